// The calls for the primitives, and their results. calls.c explains the rows.
#ifndef RLINK_TESTS_HOST_CALLS_PRIMITIVES_H
#define RLINK_TESTS_HOST_CALLS_PRIMITIVES_H

// clang-format off
#define WORDS(...) ((const uint32_t[]){__VA_ARGS__})
#define TOUR IN(WORDS(0, 5, 1, 2, 3, 4)), SIZE(3)
#define PRIMITIVES_RESULTS(X) X(range_minima) X(common_ancestors) X(level_ancestors)
#define PRIMITIVES_CALLS(X)                                                                        \
    X(reduce, HOLES, QUERY, CONTEXT, VALUES, OPTION(RLINK_MIN), OUT(0))                            \
    X(scan, HOLES, QUERY, CONTEXT, VALUES, OPTION(RLINK_SUM), OPTION(RLINK_INCLUSIVE), OUT(0))     \
    X(segmented_scan, HOLES, QUERY, CONTEXT, TYPE, IN(numbers), IN(flags), SIZE(ITEMS),            \
      OPTION(RLINK_SUM), OPTION(RLINK_EXCLUSIVE), OUT(0))                                          \
    X(pack, HOLES, QUERY, CONTEXT, TYPE, IN(numbers), IN(flags), SIZE(ITEMS), OUT(0), OUT(1))      \
    X(pack_positions, SIMPLE, QUERY, CONTEXT, IN(flags), SIZE(ITEMS), OUT(0), OUT(1))              \
    X(sort, HOLES, QUERY, CONTEXT, TYPE, IN(unsorted(t, 0)), TYPE, unsorted(t, 1), SIZE(ITEMS))    \
    X(pack_items, SIMPLE, QUERY, CONTEXT, SIZE(3), IN(numbers), IN(flags), SIZE(ITEMS), OUT(0),    \
      OUT(1))                                                                                      \
    X(pack_positions64, SIMPLE, QUERY, CONTEXT, IN(flags), SIZE(ITEMS), OUT(0), OUT(1))            \
    X(gather, SIMPLE, QUERY, CONTEXT, SIZE(8), IN(numbers), SIZE(ITEMS), IN(next), SIZE(ITEMS),    \
      OUT(0))                                                                                      \
    X(scatter, GRID, QUERY, CONTEXT, SIZE(8), IN(numbers), IN(around), SIZE(ITEMS),                \
      OPTION(t->variant), SIZE(ITEMS), OUT(0))                                                     \
    X(sort_descending, HOLES, QUERY, CONTEXT, TYPE, IN(unsorted(t, 0)), TYPE, unsorted(t, 1),      \
      SIZE(ITEMS))                                                                                 \
    X(merge, SIMPLE, QUERY, CONTEXT, OPTION(RLINK_UINT32), RLINK_DOUBLE, IN(next), IN(numbers),    \
      SIZE(ITEMS), IN(around), IN(numbers), SIZE(9), OUT(0), SPARE(1))                             \
    X(reduce_by_key, HOLES, QUERY, CONTEXT, IN(smalls), VALUES, OPTION(RLINK_SUM), SIZE(5),        \
      OUT(0))                                                                                      \
    X(count_by_key, SIMPLE, QUERY, CONTEXT, IN(smalls), SIZE(ITEMS), SIZE(5), OUT(0))              \
    X(reduce_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(smalls), SIZE(ITEMS), OUT(0))         \
    X(scan_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(smalls), flags, SIZE(ITEMS),            \
      OPTION(RLINK_EXCLUSIVE), OUT(0))                                                             \
    X(fold_lists_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(next), IN(smalls),                \
      SIZE(ITEMS), OUT(0))                                                                         \
    X(fold_paths_with, SIMPLE, QUERY, CONTEXT, IN(&addition), IN(parents), IN(smalls),             \
      SIZE(ITEMS), OUT(0))                                                                         \
    X(jump_pointers, SIMPLE, QUERY, CONTEXT, &addition, IN(parents), IN(smalls), SIZE(ITEMS),      \
      SPARE(0), OUT(1))                                                                            \
    X(contract_forest, SIMPLE, QUERY, CONTEXT, IN(&counting), IN(children), IN(memset(SPARE(0),    \
      1, ITEMS)), SIZE(ITEMS / 2))                                                                 \
    X(sort_with, SIMPLE, QUERY, CONTEXT, IN(&by_bytes), IN(unsorted(t, 0)), SIZE(ITEMS))           \
    X(merge_with, SIMPLE, QUERY, CONTEXT, IN(&by_bytes), IN(numbers), SIZE(1), IN(numbers),        \
      SIZE(1), OUT(0))                                                                             \
    X(connected_components, HOLES, QUERY, CONTEXT, IN(ends), SIZE(ITEMS / 2), SIZE(ITEMS),         \
      OUT(0), t->variant ? SPARE(1) : NULL)                                                        \
    X(nearest_smaller, HOLES, QUERY, CONTEXT, VALUES, OPTION(RLINK_LEFT), OPTION(RLINK_LESS),      \
      OUT(0))                                                                                      \
    X(match_parentheses, SIMPLE, QUERY, CONTEXT, IN(brackets), SIZE(ITEMS), OUT(0))                \
    X(range_minima_create, HOLES, JOB, CONTEXT, VALUES, RESULT(range_minima))                      \
    X(range_minimum, HOLES, QUERY, CONTEXT, MINIMA, INDEX_OF(1), INDEX_OF(50), OUT(0))             \
    X(range_minimum_batch, HOLES, QUERY, CONTEXT, MINIMA, IN(smalls), IN(larges), SIZE(ITEMS),     \
      OUT(0))                                                                                      \
    X(rank_lists, SIMPLE, QUERY, CONTEXT, IN(next), SIZE(ITEMS), OUT(0), SPARE(1))                 \
    X(rank_cycles, SIMPLE, QUERY, CONTEXT, IN(around), SIZE(ITEMS), OUT(0), OUT(1))                \
    X(fold_lists, HOLES, QUERY, CONTEXT, IN(next), VALUES, OPTION(RLINK_SUM), OUT(0))              \
    X(find_roots, SIMPLE, QUERY, CONTEXT, IN(parents), SIZE(ITEMS), SPARE(0), SPARE(1))            \
    X(root_forest, SIMPLE, QUERY, CONTEXT, IN(ends), SIZE(ITEMS / 2), SIZE(ITEMS), INDEX_OF(3),    \
      OUT(0))                                                                                      \
    X(tour_forest, SIMPLE, QUERY, CONTEXT, IN(parents), SIZE(ITEMS), SPARE(0), SPARE(1),           \
      SPARE(2), SPARE(3))                                                                          \
    X(fold_paths, HOLES, QUERY, CONTEXT, IN(parents), VALUES, OPTION(RLINK_SUM), OUT(0))           \
    X(fold_subtrees, HOLES, JOB, CONTEXT, IN(parents), VALUES, OPTION(t->variant ? RLINK_SUM :     \
      RLINK_MAX), OUT(0))                                                                          \
    X(gather_runs, SIMPLE, QUERY, CONTEXT, SIZE(8), IN(numbers), SIZE(ITEMS), IN(smalls),          \
      SIZE(ITEMS), OUT(0))                                                                         \
    X(minima_between_partners, HOLES, QUERY, CONTEXT, TYPE, IN(numbers), IN(WORDS(2, 3, 0, 1)),    \
      SIZE(4), OUT(0))                                                                             \
    X(root_forest_by_lists, SIMPLE, QUERY, CONTEXT, IN(WORDS(0, 1, 1, 2)),                         \
      IN(WORDS(RLINK_NONE, 2, RLINK_NONE, RLINK_NONE)), SIZE(2), SIZE(4), INDEX_OF(1), OUT(0))     \
    X(euler_tour, SIMPLE, QUERY, CONTEXT, IN(WORDS(RLINK_NONE, 0, 0)),                             \
      WORDS(RLINK_NONE, 2, RLINK_NONE), SIZE(3), OUT(0))                                           \
    X(number_tour, SIMPLE, QUERY, CONTEXT, TOUR, SPARE(0), SPARE(1), SPARE(2), SPARE(3))           \
    X(read_parents, SIMPLE, QUERY, CONTEXT, TOUR, SIZE(8), IN(numbers), OUT(0))                    \
    X(read_roots, SIMPLE, QUERY, CONTEXT, TOUR, SIZE(8), IN(numbers), OUT(0))                      \
    X(fold_tour_paths, HOLES, QUERY, CONTEXT, TOUR, TYPE, IN(numbers), OPTION(RLINK_MIN), OUT(0))  \
    X(fold_tour_subtrees, HOLES, QUERY, CONTEXT, TOUR, TYPE, IN(numbers), OPTION(RLINK_MAX),       \
      OUT(0))                                                                                      \
    X(fold_tour_paths_with, SIMPLE, QUERY, CONTEXT, TOUR, IN(&addition), IN(smalls), OUT(0))       \
    X(common_ancestors_on_walk, SIMPLE, QUERY, CONTEXT, IN(next), IN(smalls),                      \
      IN(WORDS(2, 3, 0, 1)), SIZE(4), OUT(0))                                                      \
    X(common_ancestors_create, SIMPLE, JOB, CONTEXT, IN(parents), SIZE(ITEMS),                     \
      RESULT(common_ancestors))                                                                    \
    X(common_ancestor, SIMPLE, QUERY, CONTEXT, COMMON, INDEX_OF(9), INDEX_OF(50), OUT(0))          \
    X(common_ancestor_batch, SIMPLE, QUERY, CONTEXT, COMMON, IN(around), IN(larges), SIZE(ITEMS),  \
      OUT(0))                                                                                      \
    X(level_ancestors_create, SIMPLE, JOB, CONTEXT, IN(parents), SIZE(ITEMS),                      \
      RESULT(level_ancestors))                                                                     \
    X(level_ancestor, SIMPLE, QUERY, CONTEXT, LEVELS, INDEX_OF(50), 2, OUT(0))                     \
    X(level_ancestor_batch, SIMPLE, QUERY, CONTEXT, LEVELS, IN(around), IN(smalls), SIZE(ITEMS),   \
      OUT(0))
// clang-format on

#endif
