// The index of lowest common ancestors. tree.h says how it works.
#include "prim/tree/parts.h"

enum { QUERIES_TOGETHER = 64, CACHE_LINE = 64, BYTES_PER_STEP = 16, LOOKAHEAD = 24 };
enum { MOST_TABULATED = 1 << 17 }; // Its table has 10 MB.

_Static_assert(LCA_BLOCK - 1 <= UINT8_MAX, "a depth within a block fits a byte");

typedef struct indexing {
    const uint32_t *parent;
    uint32_t *positions, *parents;
    uint8_t *local_depths;
    uint64_t *table;
    size_t blocks;
    uint32_t *keys; // For each position, one more than that of the parent, or 0.
    unsigned level;
} indexing;

static size_t arrange_parents(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t node = part.begin; node < part.end; node++)
        job.parents[job.positions[node]] = job.parent[node];
    return block_size(part);
}

static size_t look_up_keys(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.keys[i] = job.parents[i] == RLINK_NONE ? 0 : job.positions[job.parents[i]] + 1;
    return block_size(part);
}

static size_t index_block(void *env, block part) {
    const indexing job = *(indexing *)env;
    uint64_t least = UINT64_MAX;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t key = job.keys[i];
        uint64_t entry = (uint64_t)key << 32 | job.parents[i];
        job.local_depths[i] = key > part.begin ? (uint8_t)(job.local_depths[key - 1] + 1) : 0;
        least = entry < least ? entry : least;
    }
    job.table[part.index] = least;
    return block_size(part);
}

static size_t double_ranges(void *env, block part) {
    const indexing job = *(indexing *)env;
    const uint64_t *halves = job.table + (job.level - 1) * job.blocks;
    size_t half = (size_t)1 << (job.level - 1);
    for (size_t i = part.begin; i < part.end; i++)
        job.table[job.level * job.blocks + i] = combine_keys(WIDE_MIN, halves[i], halves[i + half]);
    return block_size(part);
}

lca_index kept_lca_index(rlink_context *context, const uint32_t *parent, size_t count) {
    block_plan plan = blocks_of(count, LCA_BLOCK);
    unsigned levels = floor_log2(plan.count | 1) + 1;
    indexing job = {.parent = parent, .blocks = plan.count};
    job.positions = kept_array(context, count, sizeof *job.positions);
    job.parents = kept_array(context, count, sizeof *job.parents);
    job.local_depths = kept_array(context, count, sizeof *job.local_depths);
    job.table = kept_array(context, levels * plan.count, sizeof *job.table);

    scratch_mark mark = scratch_begin(context);
    number_forest(context, parent, count, ANY_ORDER, (tour_numbers){.preorder = job.positions});
    job.keys = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, arrange_parents, &job);
    parallel_for(context, count, look_up_keys, &job);
    parallel_blocks_on(context, workers_for(context, count), plan, index_block, &job);
    for (job.level = 1; job.level < levels; job.level++)
        parallel_for_heavy(context, plan.count + 1 - ((size_t)1 << job.level), 4, double_ranges,
                           &job);
    scratch_end(context, mark);
    return (lca_index){job.positions, job.parents, job.local_depths,
                       job.table,     plan.count,  .count = count};
}

typedef struct tabulation {
    lca_index index;
    uint32_t *row, *nodes;
    size_t half;
} tabulation;

static size_t fill_first_row(void *env, block part) {
    const tabulation job = *(tabulation *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t parent = job.index.parents[i];
        job.row[i] = parent == RLINK_NONE ? 0 : job.index.positions[parent] + 1;
        job.nodes[job.index.positions[i] + 1] = (uint32_t)i;
    }
    return block_size(part);
}

static size_t fill_next_row(void *env, block part) {
    const tabulation job = *(tabulation *)env;
    uint32_t *restrict next = job.row + job.index.count;
    for (size_t i = part.begin; i < part.end; i++)
        next[i] = lesser(job.row[i], job.row[i + job.half]);
    return block_size(part);
}

void tabulate_if_small(rlink_context *context, lca_index *index) {
    size_t count = index->count;
    if (count > tuned_size(context, MOST_TABULATED, 0) || engine_of(context) == RLINK_ENGINE_PRAM)
        return;
    tabulation job = {*index, KEPT(context, uint32_t, (floor_log2(count | 1) + 1) * count),
                      KEPT(context, uint32_t, count + 1), 1};
    index->ranges = job.row;
    index->nodes = job.nodes;
    job.nodes[0] = RLINK_NONE;
    parallel_for(context, count, fill_first_row, &job);
    for (; 2 * job.half <= count; job.half *= 2, job.row += count)
        parallel_for(context, count + 1 - 2 * job.half, fill_next_row, &job);
}

static size_t look_up_ranges(lca_index index, const uint32_t *firsts, const uint32_t *seconds,
                             size_t count, uint32_t *results) {
    for (size_t i = 0; i < count; i++) {
        if (i + LOOKAHEAD < count) {
            __builtin_prefetch(&index.positions[firsts[i + LOOKAHEAD]]);
            __builtin_prefetch(&index.positions[seconds[i + LOOKAHEAD]]);
        }
        uint32_t a = index.positions[firsts[i]], b = index.positions[seconds[i]];
        uint32_t before = lesser(a, b), last = a ^ b ^ before, key = a + 1;
        if (a != b) {
            unsigned level = floor_log2(last - before);
            const uint32_t *row = index.ranges + level * index.count;
            key = lesser(row[before + 1], row[last + 1 - (1u << level)]);
        }
        results[i] = index.nodes[key];
    }
    return count;
}

// Tops of the block's trees hang ever higher, so the last of the least deep has the best parent.
static uint32_t best_position_in_block(const lca_index *index, uint32_t first, uint32_t last) {
    const uint8_t *depths = index->local_depths + first;
    // Signed, and counted in 16 bits, since every x86-64 and ARM64 has vectors for that.
    int16_t best = INT16_MAX, rest = (int16_t)(last - first);
    for (size_t i = 0; i <= last - first; i++, rest--) {
        int16_t key = (int16_t)((depths[i] - 128) * 256 + rest);
        best = (int16_t)(key < best ? key : best);
    }
    return last - (uint8_t)best;
}

// Part of a block that a query has to look into.
typedef struct block_search {
    uint32_t query, first, last, found;
} block_search;

typedef struct query_group {
    uint32_t firsts[QUERIES_TOGETHER], lasts[QUERIES_TOGETHER]; // Positions.
    uint64_t best[QUERIES_TOGETHER];
    block_search searches[2 * QUERIES_TOGETHER];
    size_t search_count;
} query_group;

// One of the two entries that cover the whole blocks inside a range.
static inline const uint64_t *covering_entry(const lca_index *index, uint32_t first, uint32_t last,
                                             bool is_left) {
    uint32_t begin = first / LCA_BLOCK + 1, end = last / LCA_BLOCK;
    unsigned level = floor_log2(end - begin);
    return &index->table[level * index->blocks + (is_left ? begin : end - (1u << level))];
}

static inline bool has_whole_blocks(uint32_t first, uint32_t last) {
    return first / LCA_BLOCK + 1 < last / LCA_BLOCK;
}

// Part of a block matters only if the whole block could improve on the best so far.
static inline void plan_search(const lca_index *index, query_group *group, uint32_t query,
                               uint32_t first, uint32_t last) {
    if (index->table[first / LCA_BLOCK] >= group->best[query])
        return;
    group->searches[group->search_count++] = (block_search){query, first, last, 0};
    for (uint32_t at = first; at < first + LCA_BLOCK; at += CACHE_LINE)
        __builtin_prefetch(&index->local_depths[at < last ? at : last]);
}

static void search_whole_blocks(const lca_index *index, query_group *group, uint32_t query) {
    uint32_t first = group->firsts[query], last = group->lasts[query];
    if (first > last)
        return;
    if (has_whole_blocks(first, last))
        group->best[query] = combine_keys(WIDE_MIN, *covering_entry(index, first, last, true),
                                          *covering_entry(index, first, last, false));
    uint32_t end_of_first = first | (LCA_BLOCK - 1);
    plan_search(index, group, query, first, last < end_of_first ? last : end_of_first);
    if (last > end_of_first)
        plan_search(index, group, query, last / LCA_BLOCK * LCA_BLOCK, last);
}

static size_t search_inside_blocks(const lca_index *index, query_group *group) {
    size_t steps = 0;
    block_search *end = group->searches + group->search_count;
    for (block_search *search = group->searches; search < end; search++) {
        search->found = best_position_in_block(index, search->first, search->last);
        __builtin_prefetch(&index->parents[search->found]);
        steps += 2 + (search->last - search->first) / BYTES_PER_STEP;
    }
    for (block_search *search = group->searches; search < end; search++) {
        search->found = index->parents[search->found];
        __builtin_prefetch(&index->positions[search->found == RLINK_NONE ? 0 : search->found]);
    }
    for (block_search *search = group->searches; search < end; search++) {
        uint64_t key = search->found == RLINK_NONE ? 0 : index->positions[search->found] + 1;
        uint64_t *best = &group->best[search->query];
        *best = combine_keys(WIDE_MIN, *best, key << 32 | search->found);
    }
    return steps;
}

// Each pass takes every query one read further, and fetches what the next pass will read.
static size_t answer_together(const lca_index *index, const uint32_t *firsts,
                              const uint32_t *seconds, size_t count, uint32_t *results) {
    query_group group;
    group.search_count = 0;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&index->positions[firsts[i]]);
        __builtin_prefetch(&index->positions[seconds[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t a = index->positions[firsts[i]], b = index->positions[seconds[i]];
        uint32_t before = a < b ? a : b, first = before + 1, last = a ^ b ^ before;
        group.firsts[i] = first;
        group.lasts[i] = last;
        group.best[i] = a == b ? firsts[i] : UINT64_MAX;
        if (has_whole_blocks(first, last)) {
            __builtin_prefetch(covering_entry(index, first, last, true));
            __builtin_prefetch(covering_entry(index, first, last, false));
            __builtin_prefetch(&index->table[first / LCA_BLOCK]);
            __builtin_prefetch(&index->table[last / LCA_BLOCK]);
        }
    }
    for (uint32_t i = 0; i < count; i++)
        search_whole_blocks(index, &group, i);
    size_t steps = count + search_inside_blocks(index, &group);
    for (size_t i = 0; i < count; i++)
        results[i] = (uint32_t)group.best[i];
    return steps;
}

size_t lowest_common_ancestors(const lca_index *index, const uint32_t *firsts,
                               const uint32_t *seconds, size_t count, uint32_t *results) {
    if (index->ranges)
        return look_up_ranges(*index, firsts, seconds, count, results);
    size_t steps = 0;
    for (size_t done = 0; done < count; done += QUERIES_TOGETHER)
        steps += answer_together(index, firsts + done, seconds + done,
                                 clamp_size(count - done, 0, QUERIES_TOGETHER), results + done);
    return steps;
}
