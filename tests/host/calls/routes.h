// The calls for routes and building, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_ROUTES_H
#define RLINK_TESTS_HOST_CALLS_ROUTES_H

// clang-format off
#define ROUTES_RESULTS(X) X(route) X(routes) X(route_options) X(builder)
#define ROUTES_CALLS(X)                                                                            \
    X(route_options_create, SIMPLE, JOB, CONTEXT, RESULT(route_options))                           \
    X(set_route_turn_cost, SIMPLE, JOB, CONTEXT, ROUTING, AMOUNT(2))                               \
    X(set_route_start_heading, SIMPLE, JOB, CONTEXT, ROUTING, OPTION(RLINK_HEADING_PLUS_X))        \
    X(set_route_end_heading, SIMPLE, JOB, CONTEXT, ROUTING, OPTION(RLINK_HEADING_MINUS_Y))         \
    X(set_route_headings, SIMPLE, JOB, CONTEXT, ROUTING, NULL, SIZE(1), NULL, SIZE(2))             \
    X(set_route_stubs, SIMPLE, JOB, CONTEXT, ROUTING, true)                                        \
    X(set_route_nearest, SIMPLE, JOB, CONTEXT, ROUTING, true)                                      \
    X(set_route_waypoints, SIMPLE, JOB, CONTEXT, ROUTING, IN(points), SIZE(2))                     \
    X(set_route_centered, SIMPLE, JOB, CONTEXT, ROUTING, true)                                     \
    X(set_route_apart, SIMPLE, JOB, CONTEXT, ROUTING, AMOUNT(0.25))                                \
    X(find_route, GRID, JOB, CONTEXT, REGION, IN(boxes), SIZE(2), IN(boxes + 2), SIZE(1),          \
      AFTER(route_options, set_route_turn_cost), RESULT(route))                                    \
    X(find_nearest, GRID, JOB, CONTEXT, REGION, NULL, IN(points), SIZE(4), OUT(0))                 \
    X(builder_create, SIMPLE, JOB, CONTEXT, RESULT(builder))                                       \
    X(add_shape, GRID, JOB, CONTEXT, BUILDER, IN(&shapes[t->variant]), OPTION(RLINK_FREE_SPACE))   \
    X(add_region, SIMPLE, JOB, CONTEXT, BUILDER, REGION)                                           \
    X(add_boxes, SIMPLE, JOB, CONTEXT, BUILDER, IN(boxes), SIZE(3), OPTION(RLINK_OBSTACLE))        \
    X(add_walls, SIMPLE, JOB, CONTEXT, BUILDER, IN(segments), SIZE(4))                             \
    X(add_ends, SIMPLE, JOB, CONTEXT, BUILDER, IN(points), SIZE(4))                                \
    X(set_build_frame, SIMPLE, JOB, CONTEXT, BUILDER, boxes)                                       \
    X(set_build_lazy, SIMPLE, JOB, CONTEXT, BUILDER, true)                                         \
    X(set_build_merge, SIMPLE, JOB, CONTEXT, BUILDER, true)                                        \
    X(set_build_clearance, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(0.25))                            \
    X(set_build_margin, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(2))                                  \
    X(set_build_snap, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(0.01))                                 \
    X(set_build_rotation, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(90))                               \
    X(set_build_auto_rotation, SIMPLE, JOB, CONTEXT, BUILDER, true)                                \
    X(set_build_grid_turn, SIMPLE, JOB, CONTEXT, BUILDER, near, AMOUNT(30))                        \
    X(set_build_raster, SIMPLE, JOB, CONTEXT, BUILDER, AMOUNT(0.5))                                \
    X(build_region, GRID, JOB, CONTEXT, MADE(builder, fill_builder), RESULT(region))
// clang-format on

#endif
