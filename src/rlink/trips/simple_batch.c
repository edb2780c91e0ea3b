// Routes for many pairs of points in a simple polygon, which its index gives without a search.
#include "rlink/point_arguments.h"
#include "rlink/trips/index.h"

typedef struct simple_job {
    const rlink_index *index;
    route_batch *batch;
    tariff prices;
    uint32_t *slabs; // The chains, in step with the routes' points.
} simple_job;

static size_t count_simple_links(void *env, block part) {
    const simple_job *job = env;
    size_t steps = block_size(part);
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH)
        steps += simple_index_links(&job->index->simple, job->batch->from + first,
                                    job->batch->to + first, batch_size(part, first, LOCATE_BATCH),
                                    job->batch->links + first);
    return steps;
}

static size_t write_simple_routes(void *env, block part) {
    const simple_job *job = env;
    const route_batch *batch = job->batch;
    size_t steps = block_size(part);
    for (size_t pair = part.begin; pair < part.end; pair++) {
        size_t first = batch->offsets[pair], count = batch->offsets[pair + 1] - first;
        if (count == 0)
            continue;
        slab_chain chain = {.links = batch->links[pair], .slabs = job->slabs + first};
        steps +=
            simple_index_chain(&job->index->simple, batch->from[pair], batch->to[pair], &chain);
        rlink_point *points = batch->points + first;
        points[0] = batch->from[pair].point;
        for (size_t link = 0; link < chain.links; link++) {
            int axis = axis_of_link(&chain, link);
            points[link + 1] = point_on(axis, level_of(points[link], axis),
                                        end_of_link(&chain, link, level_of(points[link], !axis)));
        }
        batch->turns[pair] = turns_through(&job->prices, points, count);
        batch->lengths[pair] = length_through(&job->prices.scale, points, count);
        steps += 2 * count;
    }
    return steps;
}

void route_simple_pairs(rlink_context *context, const rlink_index *index, route_batch *batch) {
    simple_job job = {index, batch, .prices = tariff_of(batch->region, batch->options)};
    parallel_for_heavy(context, batch->count, LOCATE_WEIGHT, count_simple_links, &job);
    make_room_for_routes(context, batch);
    size_t points = batch->offsets[batch->count];
    scratch_mark mark = scratch_begin(context);
    job.slabs = SCRATCH(context, uint32_t, points);
    parallel_for_heavy(context, batch->count, 16 * (1 + points / (batch->count + 1)),
                       write_simple_routes, &job);
    scratch_end(context, mark);
}
