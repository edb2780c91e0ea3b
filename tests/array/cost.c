// Counted work and span stay within the stated bounds.
#include "array/arrays.h"

#include <stdlib.h>

typedef enum primitive {
    REDUCE,
    SCAN,
    SEGMENTED,
    PACK,
    NEAREST,
    PARENTHESES,
    MINIMA,
    SORT
} primitive;

static rlink_status run_primitive(rlink_context *context, primitive which, rlink_type type,
                                  void *items, size_t count, uint8_t *flags, void *results) {
    size_t kept;
    rlink_range_minima *minima;
    switch (which) {
    case REDUCE:
        return rlink_reduce(context, type, items, count, RLINK_SUM, results);
    case SCAN:
        return rlink_scan(context, type, items, count, RLINK_SUM, RLINK_EXCLUSIVE, results);
    case SEGMENTED:
        return rlink_segmented_scan(context, type, items, flags, count, RLINK_MIN, RLINK_INCLUSIVE,
                                    results);
    case PACK:
        return rlink_pack(context, type, items, flags, count, results, &kept);
    case NEAREST:
        return rlink_nearest_smaller(context, type, items, count, RLINK_LEFT, RLINK_LESS, results);
    case PARENTHESES:
        memset(memset(flags, ')', count), '(', count / 2);
        return rlink_match_parentheses(context, (char *)flags, count, results);
    case MINIMA: {
        rlink_status status = rlink_range_minima_create(context, type, items, count, &minima);
        rlink_range_minima_free(minima);
        return status;
    }
    default:
        return rlink_sort(context, type, items, RLINK_UINT32, results, count);
    }
}

static rlink_cost cost_of(rlink_context *context, primitive which, rlink_type type,
                          array_shape shape, size_t count) {
    uint64_t random = count;
    void *items = make_items(type, shape, count, &random), *results = new_array(count, 8);
    uint8_t *flags = make_flags(
        which == SEGMENTED || which == PACK || which == PARENTHESES ? count : 0, 2, &random);
    rlink_cost cost;
    cr_assert_eq(rlink_set_meter(context, true), RLINK_OK);
    cr_assert_eq(run_primitive(context, which, type, items, count, flags, results), RLINK_OK);
    cr_assert_eq(rlink_get_cost(context, "", &cost), RLINK_OK);
    free(items);
    free(results);
    free(flags);
    return cost;
}

Test(cost, pram_takes_linear_work_and_logarithmic_span) {
    const array_shape shapes[] = {RANDOM, EQUAL, DESCENDING, VALLEY, PEAK, SAWTOOTH};
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    for (primitive which = REDUCE; which <= SORT; which++) {
        for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
            for (size_t log = 8; log <= 16; log += 4) {
                rlink_type type = i % 2 ? RLINK_DOUBLE : RLINK_UINT32;
                size_t count = (size_t)1 << log;
                bool merges = which == NEAREST || which == PARENTHESES;
                size_t passes = which == SORT ? 2 * size_of_type(type) : merges ? 3 : 1;
                rlink_cost cost = cost_of(context, which, type, shapes[i], count);
                cr_expect(cost.work >= count && cost.work <= 12 * passes * count &&
                              cost.span <= 26 * passes * log,
                          "primitive %d, shape %d, 2^%zu items: work %zu, span %zu", which,
                          shapes[i], log, (size_t)cost.work, (size_t)cost.span);
            }
        }
    }
    rlink_context_free(context);
}

Test(cost, auto_has_work_for_256_threads) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 256);
    for (primitive which = REDUCE; which <= SORT; which++) {
        rlink_cost cost = which == SORT ? cost_of(context, which, RLINK_DOUBLE, GEOMETRIC, 1 << 21)
                                        : cost_of(context, which, RLINK_UINT32, WALK, 1 << 22);
        cr_expect(cost.work >= 128 * cost.span, "primitive %d: work %zu, span %zu", which,
                  (size_t)cost.work, (size_t)cost.span);
    }
    rlink_context_free(context);
}
