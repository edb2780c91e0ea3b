#include "rlink/lms/slab_tree.h"

slab_tree root_tour(const rlink_region *region, int axis, uint32_t root) {
    const slab_map *map = &region->maps[axis];
    slab_pieces pieces = map->pieces[root];
    return (slab_tree){
        .map = map,
        .piece_slab = map->piece_slab,
        .pieces = map->pieces,
        .axis = axis,
        .root = root,
        // The boundary runs down left walls, but leftward along top walls.
        .start = axis == HORIZONTAL ? pieces.low : pieces.high,
        .length = 2 * map->slab_count,
    };
}

typedef struct tree_job {
    slab_tree tree;
    uint32_t *results;
} tree_job;

static size_t write_openings(void *env, block part) {
    const tree_job *job = env;
    const slab_tree tree = job->tree;
    for (size_t position = part.begin; position < part.end; position++)
        job->results[position] = visit_of(&tree, slab_at(&tree, (uint32_t)position)).open;
    return block_size(part);
}

slab_tree build_slab_tree(rlink_context *context, const rlink_region *region, int axis,
                          uint32_t root, array_source *allocate) {
    slab_tree tree = root_tour(region, axis, root);
    uint32_t *openings = allocate(context, tree.length, sizeof *openings);
    parallel_for(context, tree.length, write_openings, &(tree_job){tree, openings});
    tree.openings = range_minima_of(context, openings, tree.length, allocate);
    return tree;
}
