// What the tests among obstacles share.
#ifndef RLINK_TESTS_OBSTACLES_CHECKS_H
#define RLINK_TESTS_OBSTACLES_CHECKS_H

#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>

// Criterion reports every assertion that passes, which is too slow for an inner loop.
#define CHECK(holds, ...)                                                                          \
    do {                                                                                           \
        if (!(holds)) {                                                                            \
            cr_assert_fail(__VA_ARGS__);                                                           \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define CHECK_OK(context, call) CHECK((call) == RLINK_OK, "%s", rlink_error_message(context))

// Threads are slow on small cases, so only one seed in eight goes through all setups.
static inline size_t setup_of_seed(uint64_t seed) {
    return seed / SERIAL_SETUP_COUNT % 8 == 7
               ? seed / 32 * SERIAL_SETUP_COUNT + seed % SERIAL_SETUP_COUNT
               : seed % SERIAL_SETUP_COUNT;
}

// False in a build without OpenMP.
static inline bool has_threads(void) { return worker_count(context_for(SETUP_COUNT - 1)) > 1; }

// A region, with what the brute force makes of it.
typedef struct test_case {
    rlink_context *context;
    rlink_shape *shape;
    rlink_region *region;
    brute_lattice *lattice;
    brute_random random;
    size_t point_count;
    rlink_point *points; // The lattice's nodes that are inside.
    size_t *nodes;
} test_case;

// Takes over `shape`. The seed picks the setup.
test_case open_case(rlink_shape *shape, uint64_t seed);
void close_case(test_case *test);

// Every third is a grid. The others have holes, rings that touch and several parts.
test_case random_case(uint64_t seed, size_t most_cells_a_side);

rlink_point random_point(test_case *test);

// The path is valid and has the fewest links, and no link can slide to shorten it.
void check_taut_path(const test_case *test, rlink_point from, rlink_point to,
                     const rlink_path *path);

// A generated region, for the caller to free.
rlink_region *generated_region(rlink_context *context, const char *family, size_t vertex_count);

#endif
