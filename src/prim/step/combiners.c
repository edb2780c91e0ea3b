// Sums, minima and maxima as operators, for combining writes.
#include "prim/step/settle.h"

#include <math.h>

#define ADD(a, b) ((a) + (b))
#define LEAST(a, b) ((b) < (a) ? (b) : (a))
#define GREATEST(a, b) ((b) > (a) ? (b) : (a))
#define LEAST_REAL(a, b) (isnan(b) ? (b) : LEAST(a, b))
#define GREATEST_REAL(a, b) (isnan(b) ? (b) : GREATEST(a, b))

// The inner macros name each item twice, which the loops allow, since they only read it.
#define COMBINERS(name, type, summed, least, greatest)                                             \
    RLINK_DEFINE_COMBINE(sum_##name, summed, ADD)                                                  \
    RLINK_DEFINE_COMBINE(min_##name, type, least)                                                  \
    RLINK_DEFINE_COMBINE(max_##name, type, greatest)

// Signed words are added as unsigned ones, which wrap around.
COMBINERS(int32, int32_t, uint32_t, LEAST, GREATEST)
COMBINERS(uint32, uint32_t, uint32_t, LEAST, GREATEST)
COMBINERS(int64, int64_t, uint64_t, LEAST, GREATEST)
COMBINERS(uint64, uint64_t, uint64_t, LEAST, GREATEST)
COMBINERS(double, double, double, LEAST_REAL, GREATEST_REAL)
COMBINERS(float, float, float, LEAST_REAL, GREATEST_REAL)

#define ROW(name)                                                                                  \
    { [RLINK_SUM] = sum_##name, [RLINK_MIN] = min_##name, [RLINK_MAX] = max_##name }

static rlink_combine_fn *const combiners[][RLINK_MAX + 1] = {
    [RLINK_INT32] = ROW(int32),   [RLINK_UINT32] = ROW(uint32), [RLINK_INT64] = ROW(int64),
    [RLINK_UINT64] = ROW(uint64), [RLINK_DOUBLE] = ROW(double), [RLINK_FLOAT] = ROW(float)};

rlink_combine_fn *rlink_combiner(rlink_type type, rlink_operation operation) {
    return (unsigned)type <= RLINK_FLOAT && (unsigned)operation <= RLINK_MAX
               ? combiners[type][operation]
               : NULL;
}

size_t width_of_combiner(rlink_combine_fn *combine) {
    for (rlink_type type = 0; type <= RLINK_FLOAT; type++)
        for (rlink_operation operation = 0; operation <= RLINK_MAX; operation++)
            if (combine == combiners[type][operation])
                return type == RLINK_INT32 || type == RLINK_UINT32 || type == RLINK_FLOAT ? 4 : 8;
    return 0;
}
