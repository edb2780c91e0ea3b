#include "rlink/simple/chain.h"

#include "prim/array.h"
#include "rlink/basics.h"

#include <math.h>

typedef struct taut_job {
    const rlink_region *region;
    slab_chain chain;
    rlink_point *points;
    double *lengths;
} taut_job;

static double clamp_to_target(const slab_chain *chain, int axis, double level) {
    return clamp(level, level_of(chain->to.low, axis), level_of(chain->to.high, axis));
}

// The level of a link is the nearest in its slab to that of the parallel link before it. Their
// slabs cross a common one and so do not overlap: any level of the earlier tells the side.
static inline double level_of_link(const taut_job *job, size_t link) {
    const slab_chain *chain = &job->chain;
    int axis = axis_of_link(chain, link);
    const slab_map *map = &job->region->maps[axis];
    const slab *own = &map->slabs[chain->slabs[link]];
    double level;
    if (link < 2) {
        level = clamp(level_of(chain->from, axis), map->coordinate[own->begin],
                      map->coordinate[own->end]);
    } else {
        bool from_below = map->slabs[chain->slabs[link - 2]].begin < own->begin;
        level = map->coordinate[from_below ? own->begin : own->end];
    }
    return link + 1 < chain->links ? level : clamp_to_target(chain, axis, level);
}

// Where along its axis a link starts or ends: the level of the link before or after it.
static inline double start_of_link(const taut_job *job, size_t link) {
    return link > 0 ? level_of_link(job, link - 1)
                    : level_of(job->chain.from, !job->chain.first_axis);
}

static size_t write_links(void *env, block part) {
    const taut_job *job = env;
    double start = start_of_link(job, part.begin), level = level_of_link(job, part.begin);
    for (size_t link = part.begin; link < part.end; link++) {
        int axis = axis_of_link(&job->chain, link);
        double end = link + 1 < job->chain.links ? level_of_link(job, link + 1)
                                                 : clamp_to_target(&job->chain, !axis, start);
        job->points[link + 1] = point_on(axis, level, end);
        job->lengths[link] = fabs(end - start);
        start = level;
        level = end;
    }
    return block_size(part);
}

rlink_path path_along_chain(rlink_context *context, const rlink_region *region,
                            const slab_chain *chain) {
    size_t links = chain->links;
    scratch_mark mark = scratch_begin(context);
    taut_job job = {region, *chain, KEPT(context, rlink_point, links + 1),
                    SCRATCH(context, double, links)};
    job.points[0] = chain->from;
    double length = 0;
    if (links > 0) {
        parallel_for(context, links, write_links, &job);
        length = reduce_items(context, RLINK_DOUBLE, job.lengths, links, RLINK_SUM).real;
    }
    scratch_end(context, mark);
    return (rlink_path){chain->links, length, links + 1, job.points};
}
