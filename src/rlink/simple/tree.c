#include "rlink/simple/tree.h"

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

slab_tree scratch_slab_tree(rlink_context *context, const rlink_region *region, int axis,
                            uint32_t root) {
    slab_tree tree = root_tour(region, axis, root);
    uint32_t *openings = SCRATCH(context, uint32_t, tree.length);
    parallel_for(context, tree.length, write_openings, &(tree_job){&tree, openings});
    tree.openings = scratch_range_minima(context, openings, tree.length);
    return tree;
}

slab_tree kept_slab_tree(rlink_context *context, const rlink_region *region, int axis,
                         uint32_t root) {
    slab_tree tree = root_tour(region, axis, root);
    uint32_t *openings = KEPT(context, uint32_t, tree.length);
    parallel_for(context, tree.length, write_openings, &(tree_job){&tree, openings});
    tree.openings = kept_range_minima(context, openings, tree.length);
    return tree;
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
