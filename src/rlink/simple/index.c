#include "rlink/simple/index.h"

typedef struct record_job {
    const rlink_region *region;
    const rooted_maps *rooted;
    const uint32_t *depths;
    slab_record *records;
    uint32_t *farthest;
} record_job;

static size_t write_records(void *env, block part) {
    const record_job job = *(const record_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t upward = job.rooted->summits[HORIZONTAL][index];
        uint32_t farthest = job.rooted->summits[VERTICAL][upward];
        job.farthest[index] = index == job.rooted->trees[HORIZONTAL].root ? RLINK_NONE : farthest;
        job.records[index] = (slab_record){
            .own = line_of(job.region->maps[HORIZONTAL].slabs[index]),
            .upward = line_of(job.region->maps[VERTICAL].slabs[upward]),
            .farthest = farthest,
            .depth = job.depths[index],
        };
    }
    return block_size(part);
}

simple_index build_faster_index(rlink_context *context, const rlink_region *region) {
    size_t count = region->maps[HORIZONTAL].slab_count;
    simple_index index = {region, .rooted = root_maps(context, region, NULL, kept_array)};
    index.holders = find_vertex_slabs(context, region, kept_array);

    scratch_mark mark = scratch_begin(context);
    uint32_t *parents = SCRATCH(context, uint32_t, count);
    scratch_mark depths_mark = scratch_begin(context);
    uint32_t *depths = SCRATCH(context, uint32_t, count);
    find_tree_parents(context, &index.rooted.trees[HORIZONTAL], parents);
    find_tree_depths(context, &index.rooted.trees[HORIZONTAL], parents, depths);
    record_job job = {region, &index.rooted, depths, KEPT(context, slab_record, count), parents};
    parallel_for(context, count, write_records, &job);
    index.records = job.records;
    scratch_end(context, depths_mark);
    index.levels = kept_level_index(context, job.farthest, count);
    scratch_end(context, mark);
    discard(context, index.rooted.summits[HORIZONTAL]);
    index.rooted.summits[HORIZONTAL] = NULL;
    return index;
}
