#include "rlink/simple/index.h"

typedef struct sight_job {
    const rlink_region *region;
    uint32_t root;
    const uint32_t *upward, *highest, *depths;
    sight *sights;
    uint32_t *farthest;
} sight_job;

static size_t write_sights(void *env, block part) {
    const sight_job job = *(const sight_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t upward = job.upward[index], farthest = job.highest[upward];
        job.sights[index] = (sight){
            .own = line_of(job.region->maps[HORIZONTAL].slabs[index]),
            .upward = line_of(job.region->maps[VERTICAL].slabs[upward]),
            .farthest = farthest,
            .depth = job.depths[index],
        };
        job.farthest[index] = index == job.root ? RLINK_NONE : farthest;
    }
    return block_size(part);
}

simple_index build_simple_index(rlink_context *context, const rlink_region *region) {
    size_t count = region->maps[HORIZONTAL].slab_count;
    uint32_t root = 0;
    simple_index index = {.region = region};
    index.holders = find_vertex_slabs(context, region, kept_array);
    index.trees[HORIZONTAL] = kept_slab_tree(context, region, HORIZONTAL, root);
    index.trees[VERTICAL] =
        kept_slab_tree(context, region, VERTICAL, crossings_of(region, HORIZONTAL, root).low);

    scratch_mark mark = scratch_begin(context);
    uint32_t *upward = SCRATCH(context, uint32_t, count);
    uint32_t *highest = KEPT(context, uint32_t, region->maps[VERTICAL].slab_count);
    find_nearest_crossings(context, region, &index.trees[VERTICAL], upward);
    find_nearest_crossings(context, region, &index.trees[HORIZONTAL], highest);
    index.highest = highest;

    uint32_t *parents = SCRATCH(context, uint32_t, count);
    uint32_t *depths = SCRATCH(context, uint32_t, count);
    find_tree_parents(context, &index.trees[HORIZONTAL], parents);
    forest_depths(context, parents, count, depths);

    sight_job job = {region, root, upward, highest, depths, KEPT(context, sight, count), parents};
    parallel_for(context, count, write_sights, &job);
    index.sights = job.sights;
    index.levels = kept_level_index(context, job.farthest, count);
    scratch_end(context, mark);
    return index;
}
