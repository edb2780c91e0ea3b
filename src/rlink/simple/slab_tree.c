#include "rlink/simple/slab_tree.h"

slab_tree root_tour(const rlink_region *region, int axis, uint32_t root) {
    const slab_map *map = &region->maps[axis];
    slab_pieces pieces = map->pieces[root];
    return (slab_tree){
        .map = map,
        .axis = axis,
        .root = root,
        // The boundary runs down left walls, but leftward along top walls.
        .start = axis == HORIZONTAL ? pieces.low : pieces.high,
        .length = 2 * map->slab_count,
    };
}

typedef struct tree_job {
    const slab_tree *tree;
    uint32_t *results;
} tree_job;

static size_t write_openings(void *env, block part) {
    const tree_job *job = env;
    const slab_tree tree = *job->tree;
    for (size_t position = part.begin; position < part.end; position++)
        job->results[position] = visit_of(&tree, slab_at(&tree, (uint32_t)position)).open;
    return block_size(part);
}

slab_tree build_slab_tree(rlink_context *context, const rlink_region *region, int axis,
                          uint32_t root, array_source *allocate) {
    slab_tree tree = root_tour(region, axis, root);
    uint32_t *openings = allocate(context, tree.length, sizeof *openings);
    parallel_for(context, tree.length, write_openings, &(tree_job){&tree, openings});
    tree.openings = range_minima_of(context, openings, tree.length, allocate);
    return tree;
}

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
        __builtin_prefetch(&local.map->pieces[paths[i].low]);
        __builtin_prefetch(&local.map->pieces[paths[i].high]);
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
    const tree_job *job = env;
    const slab_tree tree = *job->tree;
    for (size_t index = part.begin; index < part.end; index++)
        job->results[index] = tree_parent(&tree, (uint32_t)index);
    return block_size(part);
}

void find_tree_parents(rlink_context *context, const slab_tree *tree, uint32_t *parents) {
    parallel_for(context, tree->map->slab_count, write_parents, &(tree_job){tree, parents});
}
