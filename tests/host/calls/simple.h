// The calls for paths, distances, partitions and intervals, and their results. calls.c explains the
// rows.
#ifndef RLINK_TESTS_HOST_CALLS_SIMPLE_H
#define RLINK_TESTS_HOST_CALLS_SIMPLE_H

// clang-format off
#define SIMPLE_RESULTS(X) X(path) X(partition) X(intervals) X(path_steps)
#define SIMPLE_CALLS(X)                                                                            \
    X(find_path, GRID, JOB, CONTEXT, REGION, near, far, RESULT(path))                              \
    X(vertex_distances, HOLES, QUERY, CONTEXT, REGION, (rlink_segment){near, near}, OUT(0),        \
      t->variant ? NULL : SPARE(1))                                                                \
    X(find_path_steps, SIMPLE, JOB, CONTEXT, REGION, near, far, RESULT(path_steps))                \
    X(find_partition, SIMPLE, JOB, CONTEXT, REGION, source, RESULT(partition))                     \
    X(find_intervals, SIMPLE, JOB, CONTEXT, REGION, source, RESULT(intervals))
// clang-format on

#endif
