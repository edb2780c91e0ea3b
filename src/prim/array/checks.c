#include "prim/array/checks.h"

#include "prim/array/light.h"

#include <math.h>

typedef struct nan_search {
    const double *items;
    offender first;
} nan_search;

static size_t find_nan(void *env, block part) {
    nan_search *search = env;
    const double *items = search->items;
    for (size_t i = part.begin; i < part.end; i++) {
        if (isnan(items[i])) {
            note_offender(&search->first, i);
            break;
        }
    }
    return block_size(part);
}

void require_order(rlink_context *context, rlink_type type, const void *items, size_t count) {
    if (type != RLINK_DOUBLE)
        return;
    nan_search search = {items, NO_OFFENDER};
    parallel_for_light(context, count, find_nan, &search);
    if (search.first != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "item %zu is NaN, which has no order",
             (size_t)search.first);
}

void require_operands(rlink_context *context, rlink_type type, const void *items, size_t count,
                      rlink_operation operation) {
    REQUIRE_OPTION(context, type, RLINK_DOUBLE);
    REQUIRE_OPTION(context, operation, RLINK_MAX);
    REQUIRE_ITEMS(context, items, count);
    if (operation != RLINK_SUM)
        require_order(context, type, items, count);
}
