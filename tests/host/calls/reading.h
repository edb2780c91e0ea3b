// The calls for reading, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_READING_H
#define RLINK_TESTS_HOST_CALLS_READING_H

// clang-format off
#define READING_RESULTS(X) X(read_options) X(scene) X(pairs) X(points) X(segments) X(weights)
#define READING_CALLS(X)                                                                           \
    X(read_options_create, SIMPLE, JOB, CONTEXT, RESULT(read_options))                             \
    X(set_read_format, SIMPLE, JOB, CONTEXT, OPTIONS, IN("wkt"))                                   \
    X(set_read_feature, SIMPLE, JOB, CONTEXT, OPTIONS, 0)                                          \
    X(set_read_threshold, SIMPLE, JOB, CONTEXT, OPTIONS, OPTION(0))                                \
    X(set_read_invert, SIMPLE, JOB, CONTEXT, OPTIONS, true)                                        \
    X(set_read_free_unknown, SIMPLE, JOB, CONTEXT, OPTIONS, true)                                  \
    X(set_read_decimal, SIMPLE, JOB, CONTEXT, OPTIONS, (char)OPTION(','))                          \
    X(set_read_columns, SIMPLE, JOB, CONTEXT, OPTIONS, "1,2")                                      \
    X(set_read_encoding, SIMPLE, JOB, CONTEXT, OPTIONS, "UTF-8")                                   \
    X(set_read_lines, SIMPLE, JOB, CONTEXT, OPTIONS, OPTION(RLINK_LINES_SKIP))                     \
    X(set_read_walls, SIMPLE, JOB, CONTEXT, OPTIONS, "kind=wall")                                  \
    X(read_shape, GRID, JOB, CONTEXT, TEXT(shape_texts[(t->variant + 3 * t->setup) % 6]), NULL,    \
      RESULT(shape))                                                                               \
    X(read_scene, SIMPLE, JOB, CONTEXT, TEXT("x1,y1,x2,y2\n0,0,6,4\n1,0,1,9\n"), NULL,             \
      RESULT(scene))                                                                               \
    X(read_pairs, SIMPLE, JOB, CONTEXT, TEXT("0,0,6,4\n1,0,2,2\n"), NULL, RESULT(pairs))           \
    X(add_scene, SIMPLE, JOB, CONTEXT, BUILDER, MADE(scene, read_scene), OPTION(RLINK_OBSTACLE))   \
    X(add_crs, SIMPLE, JOB, CONTEXT, BUILDER, IN("EPSG:32633"))                                    \
    X(check_pairs, SIMPLE, JOB, CONTEXT, MADE(pairs, read_pairs), REGION)                          \
    X(read_points, SIMPLE, JOB, CONTEXT, TEXT("name,x,y\nA,1,0\n"), NULL, RESULT(points))          \
    X(read_segments, SIMPLE, JOB, CONTEXT, TEXT("0 0 6 0\n1 0 1 2\n"), NULL, RESULT(segments))     \
    X(read_weights, SIMPLE, JOB, CONTEXT, TEXT("weight\n1\n2.5\n"), NULL, RESULT(weights))
// clang-format on

#endif
