// Runs batches of routes for ThreadSanitizer, and compares them with one thread.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <rlink/route.h>
#include <string.h>

static rlink_routes *route_pairs(rlink_context *context, const rlink_shape *shape, size_t count) {
    rlink_region *region = brute_prepare(context, shape);
    rlink_index *index = NULL;
    rlink_routes *routes = NULL;
    const rlink_point *to = shape->vertices + shape->vertex_count - count;
    rlink_route_options *options = NULL;
    if (!rlink_index_create(context, region, &index) &&
        !rlink_route_options_create(context, &options) &&
        !rlink_set_route_nearest(context, options, true) &&
        !rlink_set_route_centered(context, options, true))
        rlink_index_routes(context, index, shape->vertices, to, count, options, &routes);
    rlink_route_options_free(options);
    rlink_index_free(index);
    rlink_region_free(region);
    return routes;
}

static bool are_same(const rlink_routes *a, const rlink_routes *b) {
    return a && b && !memcmp(a->offsets, b->offsets, (a->count + 1) * sizeof *a->offsets) &&
           !memcmp(a->points, b->points, a->offsets[a->count] * sizeof *a->points);
}

// The larger batch builds a hierarchy, and the smaller one searches among slabs.
int main(void) {
    rlink_shape *shape;
    bool ok = !rlink_generate(context_for(0), "scatter", 600, 1, &shape);
    for (size_t count = 10; ok && count <= 200; count *= 20) {
        rlink_routes *expected = route_pairs(context_for(0), shape, count);
        for (size_t s = SERIAL_SETUP_COUNT; ok && s < SETUP_COUNT; s++) {
            rlink_routes *found = route_pairs(context_for(s), shape, count);
            ok = are_same(expected, found);
            if (!ok)
                fprintf(stderr, "%s gave other routes\n", setups[s].name);
            rlink_routes_free(found);
        }
        rlink_routes_free(expected);
    }
    rlink_shape_free(shape);
    return !ok;
}
