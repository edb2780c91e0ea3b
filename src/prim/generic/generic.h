// The primitives that take the caller's functions. They trust that indices are in range, fail by
// jumping, and give back their scratch. <rlink/prim/generic.h> says what each does.
#ifndef RLINK_PRIM_GENERIC_GENERIC_H
#define RLINK_PRIM_GENERIC_GENERIC_H

#include "prim/array/operator.h"
#include "prim/tree.h"

void contract_forest(rlink_context *context, const rlink_contraction *rules,
                     const uint32_t *children, void *nodes, size_t count);

// The way of `pram`. Returns false, with the nodes untouched, if their tour would be too long or
// the children form a cycle.
bool contract_by_shunting(rlink_context *context, const rlink_contraction *rules,
                          const uint32_t *children, void *nodes, size_t count);

void sort_with(rlink_context *context, const rlink_order *order, void *items, size_t count);
void merge_with(rlink_context *context, const rlink_order *order, const void *first,
                size_t first_count, const void *second, size_t second_count, void *merged);

// The first item that goes before the one before it, or NO_OFFENDER.
size_t first_descent_with(rlink_context *context, const rlink_order *order, const void *items,
                          size_t count);

#endif
