// Routes with all their steps, where memory runs out at each allocation in turn.
#include "building/scenes.h"

#include <rlink/route.h>

typedef struct budget {
    size_t allocations, failing, bytes_held;
} budget;

static void *allocate(void *user, size_t bytes) {
    budget *own = user;
    if (++own->allocations == own->failing)
        return NULL;
    own->bytes_held += bytes;
    return malloc(bytes);
}

static void release(void *user, void *memory, size_t bytes) {
    ((budget *)user)->bytes_held -= bytes;
    free(memory);
}

// Nets that must go round each other, and then a route through the first as an obstacle.
static rlink_status wire(rlink_context *context, uint32_t turns[3]) {
    const rlink_box room = {{0, 0}, {20, 10}}, block = {{9, 6}, {11, 8}}, port = {{0, 2}, {0, 2}};
    const rlink_point from[] = {{6, 3}, {0, 3}}, to[] = {{14, 3}, {25, 3}}, waypoints[] = {{2, 9}};
    const rlink_segment wall = {from[0], to[0]};
    rlink_builder *builders[2] = {NULL, NULL};
    rlink_region *regions[2] = {NULL, NULL};
    rlink_route_options *options = NULL;
    rlink_index *index = NULL;
    rlink_routes *routes = NULL;
    rlink_route *route = NULL;
    rlink_status status = RLINK_OK;
#define STEP(call) status = status ? status : (call)
    STEP(rlink_builder_create(context, &builders[0]));
    STEP(rlink_add_boxes(context, builders[0], &room, 1, RLINK_FREE_SPACE));
    STEP(rlink_add_boxes(context, builders[0], &block, 1, RLINK_OBSTACLE));
    STEP(rlink_set_build_clearance(context, builders[0], 0.5));
    STEP(rlink_build_region(context, builders[0], &regions[0]));
    STEP(rlink_index_create(context, regions[0], &index));
    STEP(rlink_route_options_create(context, &options));
    STEP(rlink_set_route_stubs(context, options, true));
    STEP(rlink_set_route_nearest(context, options, true));
    STEP(rlink_set_route_centered(context, options, true));
    STEP(rlink_set_route_apart(context, options, 1));
    STEP(rlink_index_routes(context, index, from, to, 2, options, &routes));
    STEP(rlink_builder_create(context, &builders[1]));
    STEP(rlink_add_region(context, builders[1], regions[0]));
    STEP(rlink_add_walls(context, builders[1], &wall, 1));
    STEP(rlink_build_region(context, builders[1], &regions[1]));
    STEP(rlink_set_route_waypoints(context, options, waypoints, 1));
    STEP(rlink_find_route(context, regions[1], &port, 1, &block, 1, options, &route));
    for (int i = 0; i < 3 && !status; i++)
        turns[i] = i < 2 ? routes->turns[i] : route->turns;
    rlink_route_free(route);
    rlink_routes_free(routes);
    rlink_index_free(index);
    rlink_route_options_free(options);
    for (int i = 0; i < 2; i++) {
        rlink_region_free(regions[i]);
        rlink_builder_free(builders[i]);
    }
    return status;
}

Test(stop_faults, each_allocation_may_fail_and_nothing_leaks) {
    for (budget own = {.failing = 1};; own = (budget){.failing = own.failing + 1}) {
        rlink_context *context = NULL;
        uint32_t turns[3];
        rlink_status status =
            rlink_context_create_with_allocator(allocate, release, &own, &context);
        status = status ? status : wire(context, turns);
        rlink_context_free(context);
        cr_assert_eq(own.bytes_held, 0, "at allocation %zu", own.failing);
        cr_assert(status == RLINK_OK || status == RLINK_OUT_OF_MEMORY);
        if (status == RLINK_OK)
            cr_assert_arr_eq(turns, ((uint32_t[]){0, 3, 3}), sizeof turns);
        if (own.allocations < own.failing) {
            cr_assert(status == RLINK_OK && own.failing > 100);
            break;
        }
    }
}
