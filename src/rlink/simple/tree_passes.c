#include "rlink/simple/tree_passes.h"

typedef struct parent_job {
    slab_tree tree;
    uint32_t *results;
} parent_job;

// A pair of which neither slab is an ancestor of the other.
typedef struct parted_pair {
    uint32_t index;       // In the batch.
    uint32_t close, open; // Of the slab that the tour leaves first, and of the other.
    uint32_t found;
} parted_pair;

// Finds where the highest slab opens that closes between each pair.
static void find_least_openings(const range_minima *openings, parted_pair *pairs, size_t count) {
    uint32_t far[ANCESTOR_BATCH], candidates[ANCESTOR_BATCH][4];
    size_t far_count = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_far = pairs[i].open - pairs[i].close >= MINIMA_WINDOW;
        uint32_t last = choose(is_far, pairs[i].close + MINIMA_WINDOW - 1, pairs[i].open);
        pairs[i].found = window_min_position(openings, pairs[i].close, last);
        far[far_count] = (uint32_t)i;
        far_count += is_far;
    }
    for (size_t i = 0; i < far_count; i++)
        range_min_candidates(openings, pairs[far[i]].close, pairs[far[i]].open, candidates[i]);
    for (size_t i = 0; i < count; i++)
        pairs[i].found = openings->items[pairs[i].found];
    for (size_t i = 0; i < far_count; i++) {
        uint32_t least = pairs[far[i]].found;
        for (int other = 1; other < 4; other++) {
            uint32_t opening = openings->items[candidates[i][other]];
            least = opening < least ? opening : least;
        }
        pairs[far[i]].found = least;
    }
}

static void find_partings(const slab_tree *tree, parted_pair *pairs, size_t count, uint32_t *tops) {
    find_least_openings(&tree->openings, pairs, count);
    for (size_t i = 0; i < count; i++)
        pairs[i].found = slab_at(tree, pairs[i].found);
    for (size_t i = 0; i < count; i++) {
        tops[pairs[i].index] = pairs[i].found;
        pairs[i].found = entry_rank(tree, pairs[i].found);
    }
    for (size_t i = 0; i < count; i++)
        pairs[i].found = tree->map->edge[pairs[i].found];
    for (size_t i = 0; i < count; i++) {
        uint32_t *top = &tops[pairs[i].index];
        *top = choose(*top == tree->root, *top, tree->map->inner[pairs[i].found]);
    }
}

void common_ancestors(const slab_tree *tree, const crossing_path *paths, size_t count,
                      uint32_t *tops) {
    const slab_tree local = *tree;
    parted_pair parted[ANCESTOR_BATCH];
    size_t parted_count = 0;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&local.pieces[paths[i].low]);
        __builtin_prefetch(&local.pieces[paths[i].high]);
    }
    for (size_t i = 0; i < count; i++) {
        visit at_a = visit_of(&local, paths[i].low), at_b = visit_of(&local, paths[i].high);
        uint32_t close = at_a.close < at_b.close ? at_a.close : at_b.close;
        uint32_t open = at_a.open > at_b.open ? at_a.open : at_b.open;
        tops[i] = choose(at_a.open < at_b.open, paths[i].low, paths[i].high);
        parted[parted_count] = (parted_pair){.index = (uint32_t)i, .close = close, .open = open};
        parted_count += close < open;
    }
    find_partings(&local, parted, parted_count, tops);
}

static size_t write_parents(void *env, block part) {
    const parent_job *job = env;
    const slab_tree tree = job->tree;
    for (size_t index = part.begin; index < part.end; index++)
        job->results[index] = tree_parent(&tree, (uint32_t)index);
    return block_size(part);
}

void find_tree_parents(rlink_context *context, const slab_tree *tree, uint32_t *parents) {
    parallel_for(context, tree->map->slab_count, write_parents, &(parent_job){*tree, parents});
}

// What follows reads the tour as matched parentheses. A slab's pair encloses those of its
// descendants, but for the child that lies beside it where a way turns back.

typedef struct tour_job {
    slab_tree tree;
    const uint32_t *parents;
    uint32_t *by_position, *results;
} tour_job;

static bool is_beside_parent(const tour_job *job, uint32_t index) {
    uint32_t parent = job->parents[index];
    return parent != RLINK_NONE &&
           !encloses(visit_of(&job->tree, parent), visit_of(&job->tree, index).open);
}

static size_t write_descents(void *env, block part) {
    const tour_job job = *(const tour_job *)env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        visit own = visit_of(&job.tree, index);
        uint32_t descent = (uint32_t)(index != job.tree.root) + is_beside_parent(&job, index);
        job.by_position[own.open] = descent;
        job.by_position[own.close] = 0 - descent;
    }
    return block_size(part);
}

static size_t read_depths(void *env, block part) {
    const tour_job job = *(const tour_job *)env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
        job.results[index] = job.by_position[visit_of(&job.tree, index).open];
    return block_size(part);
}

void find_tree_depths(rlink_context *context, const slab_tree *tree, const uint32_t *parents,
                      uint32_t *depths) {
    scratch_mark mark = scratch_begin(context);
    tour_job job = {*tree, parents, SCRATCH(context, uint32_t, tree->length), depths};
    parallel_for(context, tree->map->slab_count, write_descents, &job);
    inclusive_sums(context, job.by_position, tree->length);
    parallel_for(context, tree->map->slab_count, read_depths, &job);
    scratch_end(context, mark);
}
