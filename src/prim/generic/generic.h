// The primitives that take the caller's functions. They trust that indices are in range, fail by
// jumping, and give back their scratch. <rlink/prim/generic.h> says what each does.
#ifndef RLINK_PRIM_GENERIC_GENERIC_H
#define RLINK_PRIM_GENERIC_GENERIC_H

#include "prim/array/operator.h"
#include "prim/tree.h"

// This one checks the children as it goes.
void contract_forest(rlink_context *context, const rlink_contraction *rules,
                     const uint32_t *children, void *nodes, size_t count);

void sort_with(rlink_context *context, const rlink_order *order, void *items, size_t count);
void merge_with(rlink_context *context, const rlink_order *order, const void *first,
                size_t first_count, const void *second, size_t second_count, void *merged);

// The first item that goes before the one before it, or NO_OFFENDER.
size_t first_descent_with(rlink_context *context, const rlink_order *order, const void *items,
                          size_t count);

#endif
