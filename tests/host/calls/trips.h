// The calls for maps, the index and many trips, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_TRIPS_H
#define RLINK_TESTS_HOST_CALLS_TRIPS_H

#include <rlink/trips.h>

// clang-format off
#define TRIPS_RESULTS(X) X(zones) X(map) X(index) X(matrix) X(field) X(depths)
#define FIELD MADE(field, field_create)
#define COSTED AFTER(route_options, set_route_turn_cost)
#define TRIPS_CALLS(X)                                                                             \
    X(map_create, GRID, JOB, CONTEXT, REGION, source, RESULT(map))                                 \
    X(map_links, GRID, QUERY, CONTEXT, MAP, IN(points), SIZE(CORNERS), OUT(0))                     \
    X(map_path, GRID, JOB, CONTEXT, MAP, far, RESULT(path))                                        \
    X(index_create, GRID, JOB, CONTEXT, REGION, RESULT(index))                                     \
    X(index_links, GRID, QUERY, CONTEXT, INDEX, IN(points), IN(points + 9), SIZE(CORNERS),         \
      OUT(0))                                                                                      \
    X(index_vertex_links, HOLES, QUERY, CONTEXT, INDEX, IN(smalls), IN(larges), SIZE(9), OUT(0))   \
    X(index_path, GRID, JOB, CONTEXT, INDEX, near, far, RESULT(path))                              \
    X(index_vertex_path, HOLES, JOB, CONTEXT, INDEX, INDEX_OF(0), INDEX_OF(6), RESULT(path))       \
    X(index_routes, GRID, JOB, CONTEXT, INDEX, IN(points), IN(points + 9), SIZE(4),                \
      AFTER(route_options, set_route_end_heading), RESULT(routes))                                 \
    X(map_create_from_boxes, GRID, JOB, CONTEXT, REGION, IN(boxes), SIZE(2), RESULT(map))          \
    X(map_cell_links, SIMPLE, QUERY, CONTEXT, (t->variant = GRID, MAP), OUT(0))                    \
    X(index_create_for, GRID, JOB, CONTEXT, REGION, OPTION(RLINK_FOR_LINKS_AND_ROUTES), COSTED,  \
      RESULT(index))                                                                               \
    X(index_route, GRID, JOB, CONTEXT, MADE(index, index_create_for), IN(boxes), SIZE(2),          \
      IN(boxes + 1), SIZE(1), COSTED, RESULT(route))                                               \
    X(index_link_matrix, GRID, JOB, CONTEXT, INDEX, IN(points), SIZE(9), IN(points + 9), SIZE(10), \
      RESULT(matrix))                                                                              \
    X(index_route_matrix, GRID, JOB, CONTEXT, INDEX, IN(points), SIZE(9), IN(points + 9), SIZE(8), \
      COSTED, RESULT(matrix))                                                                      \
    X(field_create, GRID, JOB, CONTEXT, REGION, IN(boxes), SIZE(2), COSTED, RESULT(field))         \
    X(field_costs, GRID, QUERY, CONTEXT, FIELD, IN(points), SIZE(9), OUT(0))                       \
    X(field_vertex_costs, HOLES, QUERY, CONTEXT, FIELD, OUT(0))                                    \
    X(field_cell_costs, SIMPLE, QUERY, CONTEXT, (t->variant = GRID, FIELD), OUT(0))                \
    X(field_route, GRID, JOB, CONTEXT, FIELD, far, RESULT(route))                                  \
    X(point_depths, GRID, JOB, CONTEXT, REGION, IN(points), SIZE(9), OUT(0))                       \
    X(find_depths, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), RESULT(depths))                        \
    X(map_zones, GRID, JOB, CONTEXT, MAP, RESULT(zones))
// clang-format on

#endif
