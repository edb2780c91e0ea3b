// Checks on the arguments of the public primitives.
#ifndef RLINK_PRIM_ARRAY_CHECKS_H
#define RLINK_PRIM_ARRAY_CHECKS_H

#include "prim/array/operator.h"

static inline void require_option(rlink_context *context, int value, int last, const char *name) {
    if (value < 0 || value > last)
        fail(context, RLINK_INVALID_ARGUMENT, "the argument '%s' is %d, which is not from 0 to %d",
             name, value, last);
}

#define REQUIRE_OPTION(context, option, last) require_option(context, (int)(option), last, #option)
#define REQUIRE_TYPE(context, type) REQUIRE_OPTION(context, type, RLINK_FLOAT)

// For a call with 32-bit positions.
#define REQUIRE_ITEMS(context, items, count)                                                       \
    (require_at_most(context, count, RLINK_MAX_ITEMS, "items"),                                    \
     REQUIRE_ARRAY(context, items, count))

// For any other call. The limit leaves room to add and double sizes in bytes.
static inline void require_bytes(rlink_context *context, size_t count, size_t size) {
    if (size == 0)
        fail(context, RLINK_INVALID_ARGUMENT, "the size of an item is 0 bytes");
    require_at_most(context, count, SIZE_MAX / 8 / size, "items");
}

#define REQUIRE_LONG_ARRAY(context, items, count, size)                                            \
    (require_bytes(context, count, size), REQUIRE_ARRAY(context, items, count))

// The position of the first NaN, or NO_OFFENDER.
size_t first_nan(rlink_context *context, rlink_type type, const void *items, size_t count);

// Fails at the first NaN.
void require_order(rlink_context *context, rlink_type type, const void *items, size_t count);

// All that `operation` needs of its items.
void require_operands(rlink_context *context, rlink_type type, const void *items, size_t count,
                      rlink_operation operation);

// For a merge whose `which` array has `item` out of order.
noreturn void reject_descent(rlink_context *context, const char *which, size_t item);

// The position of the first index that is not below `limit`, or NO_OFFENDER.
size_t first_out_of_range(rlink_context *context, const uint32_t *indices, size_t count,
                          size_t limit, bool may_be_none);

typedef struct conflict {
    uint32_t earlier, later;
} conflict;

// The first two places that hold one position. If there are none, `earlier` is RLINK_NONE.
// Positions are below `limit`, or RLINK_NONE, which may repeat.
conflict first_conflict(rlink_context *context, const uint32_t *positions, size_t count,
                        size_t limit);

// Each position is its partner's partner, or has none.
void require_partners(rlink_context *context, const uint32_t *partners, size_t count);

void require_operator(rlink_context *context, const rlink_operator *op, size_t count);

void require_parents(rlink_context *context, const uint32_t *parents, size_t count);

// Each of `count` times `what` names `width` of the `nodes`.
void require_nodes(rlink_context *context, const char *what, size_t width, const uint32_t *nodes,
                   size_t count, size_t limit);

#endif
