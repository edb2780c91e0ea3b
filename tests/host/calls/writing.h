// The calls for writing, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_WRITING_H
#define RLINK_TESTS_HOST_CALLS_WRITING_H

// clang-format off
#define WRITING_RESULTS(X) X(writer)
#define WRITING_CALLS(X)                                                                           \
    X(file_writer_create, SIMPLE, JOB, CONTEXT, IN("never-written.json"), NULL, RESULT(writer))    \
    X(stream_writer_create, SIMPLE, JOB, CONTEXT, IN(sink()), "the sink", IN(format_of(t)),        \
      RESULT(writer))                                                                              \
    X(set_write_title, SIMPLE, JOB, CONTEXT, WRITER, IN("title"))                                  \
    X(set_write_style, SIMPLE, JOB, CONTEXT, WRITER, OPTION(RLINK_STYLE_PRINT))                    \
    X(set_write_vertex, SIMPLE, JOB, CONTEXT, WRITER, 0)                                           \
    X(set_write_eaves, SIMPLE, JOB, CONTEXT, WRITER, true)                                         \
    X(set_write_role, SIMPLE, JOB, CONTEXT, WRITER, "zone")                                        \
    X(set_write_meter, SIMPLE, JOB, CONTEXT, WRITER, true, true)                                   \
    X(write_shape, HOLES, JOB, CONTEXT, WRITER, IN(&shapes[t->variant]))                           \
    X(write_region, GRID, JOB, CONTEXT, WRITER, REGION)                                            \
    X(write_path, GRID, JOB, CONTEXT, WRITER, REGION, near, far, MADE(path, find_path))            \
    X(write_distances, GRID, JOB, CONTEXT, WRITER, REGION, source, IN(smalls), NULL)               \
    X(write_pairs, HOLES, JOB, CONTEXT, WRITER, REGION, IN(points), IN(points + 1), SIZE(1), IN(smalls + 1))\
    X(set_write_names, SIMPLE, JOB, CONTEXT, WRITER, "id", names, SIZE(2))                         \
    X(write_route, GRID, JOB, CONTEXT, WRITER, REGION, IN(boxes), SIZE(2), IN(boxes + 2),          \
      SIZE(1), MADE(route, find_route))                                                            \
    X(write_routes, GRID, JOB, CONTEXT, WRITER, REGION, IN(points), IN(points + 9),                \
      MADE(routes, index_routes))                                                                  \
    X(write_distances_from_boxes, GRID, JOB, CONTEXT, WRITER, REGION, IN(boxes), SIZE(2),          \
      IN(smalls))                                                                                  \
    X(write_matrix, GRID, JOB, CONTEXT, WRITER, REGION, IN(points), IN(points + 9),                \
      MADE(matrix, index_route_matrix))                                                            \
    X(write_costs, GRID, JOB, CONTEXT, WRITER, REGION, IN(boxes), SIZE(2), IN(smalls), NULL,       \
      MADE(field, field_create), IN(numbers))                                                      \
    X(write_depths, GRID, JOB, CONTEXT, WRITER, REGION, MADE(depths, find_depths))                 \
    X(write_point_depths, HOLES, JOB, CONTEXT, WRITER, REGION, IN(points), SIZE(4), IN(numbers))   \
    X(write_hops, SIMPLE, JOB, CONTEXT, WRITER, IN(segments), SIZE(4), SIZE(0), IN(smalls))        \
    X(write_partition, SIMPLE, JOB, CONTEXT, WRITER, REGION, source, MADE(partition,               \
      find_partition))                                                                             \
    X(write_intervals, SIMPLE, JOB, CONTEXT, WRITER, REGION, MADE(intervals, find_intervals))      \
    X(write_eccentricity, GRID, JOB, CONTEXT, WRITER, REGION, near, 1, source.to)                  \
    X(write_diameter, GRID, JOB, CONTEXT, WRITER, REGION, MADE(diameter, find_diameter))           \
    X(write_center, GRID, JOB, CONTEXT, WRITER, REGION, MADE(center, find_center))                 \
    X(write_diameter_bounds, SIMPLE, JOB, CONTEXT, WRITER, REGION, 4, 6)                           \
    X(write_radius_bounds, SIMPLE, JOB, CONTEXT, WRITER, REGION, 2, 3)                             \
    X(write_cut, HOLES, JOB, CONTEXT, WRITER, REGION, MADE(cut, find_cut))
// clang-format on

#endif
