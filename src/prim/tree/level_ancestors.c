// The index of level ancestors. tree.h has the query, and says how it works.
#include "prim/tree/parts.h"

enum { MOST_LIFTS = 32, QUERIES_TOGETHER = 128 };

typedef struct indexing {
    const uint32_t *parent;
    uint32_t *depths;
    uint64_t *deepest; // In each subtree: the depth's complement, and then the leaf.
    uint8_t *is_top;   // Of a long path.
    size_t path_count;
    uint32_t *tops, *ladder_starts;
    uint32_t *path_of_leaf; // RLINK_NONE where that is short.
    uint32_t *way_up, *joints;

    level_node *nodes;
    uint32_t *rows, *ladders;
    size_t row_size;

    // Only for building: the path that is 2^k paths above each.
    uint32_t *lifts[MOST_LIFTS];
    unsigned lift_count;
    bool ends_early; // On a shared flag, which `pram` does without.
    uint8_t has_more;
} indexing;

static uint32_t leaf_below(const indexing *job, size_t node) {
    return (uint32_t)job->deepest[node];
}

// The nodes on its path, from this one down.
static uint32_t length_from(const indexing *job, size_t node) {
    return ~(uint32_t)(job->deepest[node] >> 32) - job->depths[node] + 1;
}

static uint32_t *row_of(const indexing *job, size_t path) {
    return job->rows + path * job->row_size;
}

// The nodes of a ladder that lie above its path.
static uint32_t extension_above(const indexing *job, uint32_t top) {
    return lesser(length_from(job, top), job->depths[top]);
}

// 1. Find the long paths.

static size_t rate_by_depth(void *env, block part) {
    const indexing *job = env;
    for (size_t node = part.begin; node < part.end; node++) {
        job->deepest[node] = (uint64_t)~job->depths[node] << 32 | node;
        job->path_of_leaf[node] = RLINK_NONE;
    }
    return block_size(part);
}

static size_t flag_tops(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        bool is_root = job.parent[node] == RLINK_NONE;
        bool parts = leaf_below(&job, is_root ? node : job.parent[node]) != leaf_below(&job, node);
        job.is_top[node] = (is_root | parts) & (length_from(&job, node) >= LONG_PATH);
    }
    return block_size(part);
}

static size_t number_paths(void *env, block part) {
    const indexing *job = env;
    for (size_t path = part.begin; path < part.end; path++) {
        uint32_t top = job->tops[path];
        job->path_of_leaf[leaf_below(job, top)] = (uint32_t)path;
        job->ladder_starts[path] = length_from(job, top) + extension_above(job, top);
    }
    return block_size(part);
}

static size_t begin_rows(void *env, block part) {
    const indexing *job = env;
    for (size_t path = part.begin; path < part.end; path++) {
        uint32_t top = job->tops[path], *row = row_of(job, path);
        row[ROW_TOP_DEPTH] = job->depths[top];
        row[ROW_LADDER] = job->ladder_starts[path] + extension_above(job, top) - job->depths[top];
    }
    return block_size(part);
}

// 2. Tie every node to one.

static uint32_t path_of(const indexing *job, size_t node) {
    return job->path_of_leaf[leaf_below(job, node)];
}

static uint32_t *rung(const indexing *job, size_t path, uint32_t depth) {
    uint32_t entry = row_of(job, path)[ROW_LADDER] + depth;
    return &job->ladders[entry];
}

static size_t place_on_ladders(void *env, block part) {
    const indexing *job = env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t path = path_of(job, node);
        job->way_up[node] = path == RLINK_NONE ? job->parent[node] : RLINK_NONE;
        if (path != RLINK_NONE)
            *rung(job, path, job->depths[node]) = (uint32_t)node;
    }
    return block_size(part);
}

static size_t describe_nodes(void *env, block part) {
    const indexing *job = env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t joint = job->joints[node], path = path_of(job, joint);
        job->nodes[node] =
            (level_node){job->parent[node], path, path == RLINK_NONE ? 0 : job->depths[joint] + 1};
    }
    return block_size(part);
}

// 3. Extend the ladders upward. A search over paths finds where each few rungs begin.

static size_t lift_paths(void *env, block part) {
    indexing *job = env;
    unsigned level = job->lift_count;
    for (size_t path = part.begin; path < part.end; path++) {
        uint32_t step = level > 0 ? job->lifts[level - 1][path] : job->parent[job->tops[path]];
        if (step != RLINK_NONE) {
            step = level > 0 ? job->lifts[level - 1][step] : job->nodes[step].path;
            if (job->ends_early)
                raise_flag(&job->has_more);
        }
        job->lifts[level][path] = step;
    }
    return block_size(part);
}

static uint32_t search_above(const indexing *job, size_t path, uint32_t depth) {
    for (unsigned level = job->lift_count; level-- > 0;) {
        uint32_t higher = job->lifts[level][path];
        if (higher != RLINK_NONE && row_of(job, higher)[ROW_TOP_DEPTH] > depth)
            path = higher;
    }
    return *rung(job, job->lifts[0][path], depth);
}

// The node that is k below the top of its path fills rungs from k above it.
static size_t extend_ladders(void *env, block part) {
    const indexing *job = env;
    size_t steps = block_size(part);
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t path = job->nodes[node].path;
        if (job->nodes[node].below_path != job->depths[node] + 1)
            continue;
        uint32_t top_depth = row_of(job, path)[ROW_TOP_DEPTH], done = job->depths[node] - top_depth;
        if (done % LONG_PATH != 0 || done >= top_depth)
            continue;
        uint32_t depth = top_depth - 1 - done, ancestor = search_above(job, path, depth);
        size_t rungs = lesser(extension_above(job, job->tops[path]) - done, LONG_PATH);
        for (uint32_t i = 0; i < rungs; i++, ancestor = job->parent[ancestor])
            *rung(job, path, depth - i) = ancestor;
        steps += job->lift_count + rungs;
    }
    return steps;
}

// 4. Find each jump on the ladder of the one before.

static size_t find_jumps(void *env, block part) {
    const indexing *job = env;
    size_t steps = block_size(part);
    for (size_t path = part.begin; path < part.end; path++) {
        uint32_t *row = row_of(job, path), top_depth = row[ROW_TOP_DEPTH];
        size_t landing = path;
        for (unsigned level = 0; top_depth >> level > 0; level++, steps++) {
            landing = job->nodes[*rung(job, landing, top_depth - (1u << level))].path;
            row[ROW_JUMPS + level] = row_of(job, landing)[ROW_LADDER];
        }
    }
    return steps;
}

static void find_long_paths(rlink_context *context, indexing *job, size_t count) {
    job->deepest = SCRATCH(context, uint64_t, count);
    job->path_of_leaf = SCRATCH(context, uint32_t, count);
    forest_depths(context, job->parent, count, job->depths);
    parallel_for(context, count, rate_by_depth, job);
    fold_subtrees(context, job->parent, RLINK_UINT64, job->deepest, count, RLINK_MIN, job->deepest);
    job->is_top = SCRATCH(context, uint8_t, count);
    parallel_for(context, count, flag_tops, job);
    job->tops = SCRATCH(context, uint32_t, count / LONG_PATH);
    job->path_count = pack_positions(context, job->is_top, count, job->tops);
    job->ladder_starts = SCRATCH(context, uint32_t, job->path_count);
    parallel_for_heavy(context, job->path_count, LONG_PATH, number_paths, job);
}

static void tie_nodes_to_paths(rlink_context *context, indexing *job, size_t count) {
    job->way_up = SCRATCH(context, uint32_t, count);
    job->joints = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, place_on_ladders, job);
    forest_roots(context, job->way_up, count, job->joints);
    parallel_for(context, count, describe_nodes, job);
}

// Paths grow longer on the way up, so no way passes more than the square root of 2n.
static void extend_all_ladders(rlink_context *context, indexing *job, size_t count) {
    unsigned most_lifts = floor_log2(count | 1) / 2 + 2;
    job->ends_early = !is_pram(context);
    for (job->has_more = true; job->has_more && job->lift_count < most_lifts; job->lift_count++) {
        job->has_more = !job->ends_early;
        job->lifts[job->lift_count] = SCRATCH(context, uint32_t, job->path_count);
        parallel_for_heavy(context, job->path_count, LONG_PATH, lift_paths, job);
    }
    parallel_for(context, count, extend_ladders, job);
}

level_index kept_level_index(rlink_context *context, const uint32_t *parent, size_t count) {
    scratch_mark mark = scratch_begin(context);
    indexing job = {.parent = parent};
    job.depths = KEPT(context, uint32_t, count);
    job.nodes = KEPT(context, level_node, count);
    find_long_paths(context, &job, count);
    job.row_size = ROW_JUMPS + floor_log2(max_of(context, job.depths, count) | 1) + 1;
    job.rows = KEPT(context, uint32_t, job.path_count * job.row_size);
    size_t rungs = exclusive_sums(context, job.ladder_starts, job.path_count);
    job.ladders = KEPT(context, uint32_t, rungs);
    parallel_for_heavy(context, job.path_count, LONG_PATH, begin_rows, &job);
    tie_nodes_to_paths(context, &job, count);
    extend_all_ladders(context, &job, count);
    parallel_for_heavy(context, job.path_count, 8 * job.row_size, find_jumps, &job);
    scratch_end(context, mark);
    return (level_index){job.depths, job.nodes, job.rows, job.ladders, job.row_size};
}

// Each pass takes every query one read further, and fetches what the next pass will read.
static void answer_together(const level_index *index, uint32_t *nodes, const uint32_t *depths,
                            size_t count) {
    const uint32_t *rungs[QUERIES_TOGETHER];
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&index->nodes[nodes[i]]);
    for (size_t i = 0; i < count; i++) {
        level_node node = index->nodes[nodes[i]];
        __builtin_prefetch(depths[i] < node.below_path ? &index->rows[node.path * index->row_size]
                                                       : &index->depths[nodes[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        bool is_on_ladder = depths[i] < index->nodes[nodes[i]].below_path;
        rungs[i] = is_on_ladder ? rung_above(index, nodes[i], depths[i]) : NULL;
        __builtin_prefetch(rungs[i]);
    }
    for (size_t i = 0; i < count; i++)
        nodes[i] = rungs[i] ? *rungs[i]
                   : depths[i] <= index->depths[nodes[i]]
                       ? level_ancestor(index, nodes[i], depths[i])
                       : RLINK_NONE;
}

void level_ancestors(const level_index *index, uint32_t *nodes, const uint32_t *depths,
                     size_t count) {
    for (size_t done = 0; done < count; done += QUERIES_TOGETHER)
        answer_together(index, nodes + done, depths + done, lesser(count - done, QUERIES_TOGETHER));
}
