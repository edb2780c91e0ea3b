// Checks on the arguments of the public primitives.
#ifndef RLINK_PRIM_ARRAY_CHECKS_H
#define RLINK_PRIM_ARRAY_CHECKS_H

#include "prim/array.h"

static inline void require_option(rlink_context *context, int value, int last, const char *name) {
    if (value < 0 || value > last)
        fail(context, RLINK_INVALID_ARGUMENT, "the argument '%s' is %d, which is not from 0 to %d",
             name, value, last);
}

#define REQUIRE_OPTION(context, option, last) require_option(context, (int)(option), last, #option)
#define REQUIRE_ITEMS(context, items, count)                                                       \
    (require_at_most(context, count, RLINK_MAX_ITEMS, "items"),                                    \
     REQUIRE_ARRAY(context, items, count))

// Fails at the first NaN.
void require_order(rlink_context *context, rlink_type type, const void *items, size_t count);

// All that `operation` needs of its items.
void require_operands(rlink_context *context, rlink_type type, const void *items, size_t count,
                      rlink_operation operation);

#endif
