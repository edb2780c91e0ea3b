#include "rlink/chain.h"

#include "prim/array.h"

#include <math.h>

typedef struct path_job {
    slab_chain chain;
    rlink_point *points;
    double *lengths;
    rlink_region region; // Only its maps, here so that the links need not all read the original.
} path_job;

static size_t write_links(void *env, block part) {
    const path_job *job = env;
    const slab_chain *chain = &job->chain;
    double start = start_of_link(chain, part.begin), level = level_of_link(chain, part.begin);
    for (size_t link = part.begin; link < part.end; link++) {
        double end = end_of_link(chain, link, start);
        job->points[link + 1] = point_on(axis_of_link(chain, link), level, end);
        job->lengths[link] = fabs(end - start);
        start = level;
        level = end;
    }
    return block_size(part);
}

rlink_path path_along_chain(rlink_context *context, const slab_chain *chain) {
    size_t links = chain->links;
    scratch_mark mark = scratch_begin(context);
    path_job job = {*chain, KEPT(context, rlink_point, links + 1), SCRATCH(context, double, links),
                    .region = {.maps = {chain->region->maps[0], chain->region->maps[1]}}};
    job.chain.region = &job.region;
    job.points[0] = chain->from;
    double length = 0;
    if (links > 0) {
        parallel_for(context, links, write_links, &job);
        length = reduce_items(context, RLINK_DOUBLE, job.lengths, links, RLINK_SUM).real;
    }
    scratch_end(context, mark);
    return (rlink_path){chain->links, length, links + 1, job.points};
}

rlink_path *kept_path(rlink_context *context, rlink_path found) {
    rlink_path *path = KEPT(context, rlink_path, 1);
    *path = found;
    return path;
}
