#include "rlink/simple/forest.h"

// As crossings_of() for `count` slabs from `first`, but with their cache misses overlapping.
static void gather_crossings(const rlink_region *region, int axis, size_t first, size_t count,
                             crossing_path *paths) {
    const slab *slabs = region->maps[axis].slabs + first;
    const uint32_t *edge = region->maps[!axis].edge, *inner = region->maps[!axis].inner;
    for (size_t i = 0; i < count; i++)
        paths[i] = (crossing_path){edge[slabs[i].low], edge[slabs[i].high]};
    for (size_t i = 0; i < count; i++)
        paths[i] = (crossing_path){inner[paths[i].low], inner[paths[i].high]};
}

typedef struct crossing_job {
    const rlink_region *region;
    const slab_tree *tree;
    uint32_t *nearest;
    crossing_path *ends; // Or NULL, if they are not wanted.
} crossing_job;

static size_t write_nearest_crossings(void *env, block part) {
    const crossing_job *job = env;
    int axis = !job->tree->axis;
    for (size_t first = part.begin; first < part.end; first += ANCESTOR_BATCH) {
        size_t count = batch_size(part, first, ANCESTOR_BATCH);
        crossing_path room[ANCESTOR_BATCH], *paths = job->ends ? job->ends + first : room;
        gather_crossings(job->region, axis, first, count, paths);
        common_ancestors(job->tree, paths, count, job->nearest + first);
    }
    return block_size(part);
}

// For each slab of the other axis than `tree`, finds the highest in `tree` that crosses it.
static void find_nearest_crossings(rlink_context *context, const rlink_region *region,
                                   const slab_tree *tree, uint32_t *nearest, crossing_path *ends) {
    parallel_for_heavy(context, region->maps[!tree->axis].slab_count, 4, write_nearest_crossings,
                       &(crossing_job){region, tree, nearest, ends});
}

rooted_maps root_maps(rlink_context *context, const rlink_region *region, crossing_path *ends[2],
                      array_source *allocate) {
    rooted_maps rooted;
    uint32_t roots[2] = {0, crossings_of(region, HORIZONTAL, 0).low};
    for (int axis = 0; axis < 2; axis++) {
        rooted.trees[axis] = build_slab_tree(context, region, axis, roots[axis], allocate);
        rooted.summits[!axis] = allocate(context, region->maps[!axis].slab_count, sizeof(uint32_t));
        find_nearest_crossings(context, region, &rooted.trees[axis], rooted.summits[!axis],
                               ends ? ends[!axis] : NULL);
    }
    return rooted;
}

static bool is_on_source(const link_forest *forest, uint32_t index) {
    int across = !forest->source.axis;
    return touches_source(&forest->source, &forest->region->maps[across].slabs[index],
                          forest->nearest[across][index]);
}

typedef struct farthest_job {
    const link_forest *forest;
    uint32_t *farthest;
} farthest_job;

// Points each slab parallel to the source at the farthest ancestor that it sees, two links back.
static size_t write_farthest_seen(void *env, block part) {
    const farthest_job *job = env;
    const link_forest forest = *job->forest;
    int along = forest.source.axis;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t crossing = forest.nearest[along][index];
        job->farthest[index] =
            is_on_source(&forest, crossing) ? RLINK_NONE : forest.nearest[!along][crossing];
        forest.links[along][index] = index == forest.source.low.slab[along] ? 1 : 2;
    }
    return block_size(part);
}

static size_t write_links_across(void *env, block part) {
    const link_forest forest = *(const link_forest *)env;
    int along = forest.source.axis;
    for (size_t index = part.begin; index < part.end; index++)
        forest.links[!along][index] = is_on_source(&forest, (uint32_t)index)
                                          ? 1
                                          : forest.links[along][forest.nearest[!along][index]] + 1;
    return block_size(part);
}

static void find_parents_in(rlink_context *context, const link_forest *forest, int axis) {
    scratch_mark mark = scratch_begin(context);
    slab_tree tree = build_slab_tree(context, forest->region, axis, forest->source.low.slab[axis],
                                     scratch_array);
    find_nearest_crossings(context, forest->region, &tree, forest->nearest[!axis], NULL);
    scratch_end(context, mark);
}

// Only the slabs of one axis go through the primitive: the others are one link from those.
void fold_links(rlink_context *context, link_forest *forest) {
    int along = forest->source.axis;
    size_t count = forest->region->maps[along].slab_count;
    scratch_mark mark = scratch_begin(context);
    uint32_t *farthest = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, write_farthest_seen, &(farthest_job){forest, farthest});
    fold_paths(context, farthest, RLINK_UINT32, forest->links[along], count, RLINK_SUM,
               forest->links[along]);
    parallel_for(context, forest->region->maps[!along].slab_count, write_links_across, forest);
    scratch_end(context, mark);
}

static link_forest grow_beside(rlink_context *context, const rlink_region *region,
                               source_place source, const slab_tree *across,
                               array_source *allocate) {
    link_forest forest = {.region = region, .source = source};
    for (int axis = 0; axis < 2; axis++) {
        forest.nearest[axis] = allocate(context, region->maps[axis].slab_count, sizeof(uint32_t));
        forest.links[axis] = allocate(context, region->maps[axis].slab_count, sizeof(uint32_t));
    }
    if (across)
        find_nearest_crossings(context, region, across, forest.nearest[source.axis], NULL);
    else
        find_parents_in(context, &forest, !source.axis);
    find_parents_in(context, &forest, source.axis);
    fold_links(context, &forest);
    return forest;
}

link_forest grow_forest(rlink_context *context, const rlink_region *region, source_place source,
                        array_source *allocate) {
    return grow_beside(context, region, source, NULL, allocate);
}

link_forest link_forest_beside(rlink_context *context, const rlink_region *region,
                               source_place source, const slab_tree *across) {
    return grow_beside(context, region, source, across, scratch_array);
}
