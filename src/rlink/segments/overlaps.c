// Two segments of one axis overlap if each ranks before the other's `overlap_end`.
#include "rlink/segments/overlaps.h"

#include "prim/array.h"
#include "prim/minmax.h"

static bool is_overlapped_from_before(const overlap_tree *tree, size_t first, uint32_t rank) {
    return first > 0 && tree->covered[first - 1] > rank;
}

static size_t write_leaves(void *env, block ranks) {
    const overlap_tree *tree = env;
    for (uint32_t rank = (uint32_t)ranks.begin; rank < ranks.end; rank++) {
        uint32_t end = tree->overlap_end[rank];
        tree->overlaps_another[rank] =
            end > rank + 1 || is_overlapped_from_before(tree, rank, rank);
        tree->maxima[tree->leaves + rank] = tree->overlaps_another[rank] ? end : 0;
    }
    return block_size(ranks);
}

typedef struct tree_row {
    uint32_t *maxima;
    size_t first;
} tree_row;

static size_t write_row(void *env, block nodes) {
    const tree_row *row = env;
    for (size_t node = row->first + nodes.begin; node < row->first + nodes.end; node++)
        row->maxima[node] = greater(row->maxima[2 * node], row->maxima[2 * node + 1]);
    return block_size(nodes);
}

overlap_tree plant_overlap_tree(rlink_context *context, const ranked_segments *ranked) {
    size_t count = ranked->count;
    overlap_tree tree = {ranked->overlap_end, .leaves = 1};
    while (tree.leaves < count)
        tree.leaves *= 2;
    tree.covered = SCRATCH(context, uint32_t, count);
    tree.overlaps_another = SCRATCH(context, bool, count);
    tree.maxima = SCRATCH(context, uint32_t, 2 * tree.leaves);
    scan_items(context, RLINK_UINT32, ranked->overlap_end, NULL, count, RLINK_MAX, RLINK_INCLUSIVE,
               tree.covered);
    parallel_for(context, count, write_leaves, &tree);
    fill_words(context, tree.maxima + tree.leaves + count, tree.leaves - count, 0);
    for (size_t first = tree.leaves / 2; first > 0; first /= 2)
        parallel_for(context, first, write_row, &(tree_row){tree.maxima, first});
    return tree;
}

// Overlaps are nearly always close by in rank, so this climbs no higher than it must.
uint32_t take_overlapping(const overlap_tree *tree, uint32_t rank, size_t *steps) {
    uint32_t *maxima = tree->maxima, end = tree->overlap_end[rank];
    size_t node = tree->leaves + rank, first = rank;
    for (size_t width = 1; first + width < end || is_overlapped_from_before(tree, first, rank);
         ++*steps) {
        node /= 2;
        width *= 2;
        first &= ~(width - 1);
    }
    if (maxima[node] <= rank)
        return RLINK_NONE;
    for (; node < tree->leaves; ++*steps)
        node = 2 * node + (maxima[2 * node] <= rank);
    uint32_t found = (uint32_t)(node - tree->leaves);
    if (found >= end)
        return RLINK_NONE;
    for (uint32_t value = 0; node > 0 && maxima[node] != value; node /= 2, ++*steps) {
        maxima[node] = value;
        value = node > 1 ? greater(value, maxima[node ^ 1]) : 0;
    }
    return found;
}
