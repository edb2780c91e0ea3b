// What the tests of large regions share.
#ifndef RLINK_TESTS_TRIPS_LARGE_H
#define RLINK_TESTS_TRIPS_LARGE_H

#include "obstacles/routes/trips.h"
#include "rlink/trips/index.h"

#include <rlink/rlink.h>

static const rlink_route_options cost_of_one = {.has_turn_cost = true, .turn_cost = 1};

static inline rlink_index *make_index(rlink_context *context, const rlink_region *region,
                                      unsigned use, const rlink_route_options *options) {
    rlink_index *index;
    CHECK_OK(context, use ? rlink_index_create_for(context, region, use, options, &index)
                          : rlink_index_create(context, region, &index));
    return index;
}

static inline void pick_vertices(const rlink_region *region, uint64_t seed, rlink_point *points,
                                 size_t count) {
    const rlink_region_info *info = rlink_describe(region);
    for (size_t i = 0; i < count; i++)
        points[i] = info->vertices[random_below(&seed, (uint32_t)info->vertex_count)];
}

#endif
