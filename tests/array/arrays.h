// Arrays of every type and hard shape, and the runner that tries a check on them everywhere.
#ifndef RLINK_TESTS_ARRAYS_H
#define RLINK_TESTS_ARRAYS_H

#include "prim/array.h"
#include "support/setups.h"

#include <criterion/criterion.h>

typedef enum array_shape {
    RANDOM,
    FEW_VALUES, // Among them both zeros.
    EQUAL,
    ASCENDING,
    DESCENDING,
    VALLEY,
    PEAK,
    WALK,
    SAWTOOTH,
    EXTREMES,  // The type's least and greatest, and a few between.
    CLUSTERS,  // Tight ones, far apart.
    GEOMETRIC, // Of every magnitude.
    RUNS,      // Of equal items, and of every length up to a few hundred.
    OUTLIERS,  // Ascending, but for one item in 50.
    SHAPE_COUNT
} array_shape;

typedef struct trial {
    rlink_context *context;
    rlink_type type;
    size_t count;
    const void *items;
    uint64_t random;
    char name[96];
} trial;

// Exactly as large as asked, so that a sanitizer sees any overrun.
void *new_array(size_t count, size_t size);
void *make_items(rlink_type type, array_shape shape, size_t count, uint64_t *random);

// About one in `period` is set, to any value but 0.
uint8_t *make_flags(size_t count, uint32_t period, uint64_t *random);

scalar item_at(rlink_type type, const void *items, size_t index);
bool is_less(rlink_type type, scalar a, scalar b);

// Runs `check` at every size up to a few blocks on every setup and vector level, taking types and
// shapes in turn, and then on arrays of about `large` items, which earn threads.
void run_trials(void (*check)(trial *), size_t large);

// Criterion's own assertions are too slow for inner loops.
#define EXPECT_AT(test, holds, index)                                                              \
    do {                                                                                           \
        if (!(holds))                                                                              \
            cr_assert_fail("%s, at %zu: %s", (test)->name, (size_t)(index), #holds);               \
    } while (0)
#define EXPECT_OK(test, call) EXPECT_AT(test, (call) == RLINK_OK, 0)

#endif
