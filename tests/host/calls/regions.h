// The calls for regions and their extremes, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_REGIONS_H
#define RLINK_TESTS_HOST_CALLS_REGIONS_H

// clang-format off
#define REGIONS_RESULTS(X) X(diameter) X(center) X(cut) X(region) X(shape)
#define REGIONS_CALLS(X)                                                                           \
    X(prepare_polygon, SIMPLE, JOB, CONTEXT, IN(points), SIZE(CORNERS), RESULT(region))            \
    X(prepare_rings, SIMPLE, JOB, CONTEXT, IN(&points[CORNERS].x), IN(&points[CORNERS].y),         \
      SIZE(2), IN(hole_sizes), is_hole, SIZE(3), RESULT(region))                                   \
    X(prepare_grid, SIMPLE, JOB, CONTEXT, IN(cells), SIZE(7), SIZE(5), SIZE(7), near, far,         \
      RESULT(region))                                                                              \
    X(prepare_shape, GRID, JOB, CONTEXT, IN(&shapes[t->variant]), RESULT(region))                  \
    X(generate, GRID, JOB, CONTEXT, IN(rlink_family_name(3 * (size_t)t->variant)), SIZE(60), 1,    \
      RESULT(shape))                                                                               \
    X(locate, GRID, QUERY, CONTEXT, REGION, IN(points), SIZE(t->variant == HOLES ? 2 : 28),        \
      OUT(0))                                                                                      \
    X(find_cut, HOLES, JOB, CONTEXT, REGION, numbers, SIZE(shapes[t->variant].vertex_count),       \
      RESULT(cut))                                                                                 \
    X(vertex_distances_from_boxes, HOLES, QUERY, CONTEXT, REGION, IN(boxes), SIZE(2), OUT(0))      \
    X(segment_hops, SIMPLE, QUERY, CONTEXT, IN(segments), SIZE(4), SIZE(0), OUT(0))                \
    X(find_eccentricity, GRID, JOB, CONTEXT, REGION, near, OUT(0), SPARE(1))                       \
    X(find_diameter, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), RESULT(diameter))                    \
    X(find_center, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), RESULT(center))                        \
    X(track_diameter, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), RESULT(diameter))           \
    X(track_center, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), RESULT(center))               \
    X(bound_diameter, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), OUT(1))                     \
    X(bound_radius, GRID, JOB, CONTEXT, REGION, INDEX_OF(0), OUT(0), OUT(1))
// clang-format on

#endif
