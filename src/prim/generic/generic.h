// The primitives that take the caller's functions. They trust that indices are in range, fail by
// jumping, and give back their scratch. <rlink/prim/generic.h> says what each does.
#ifndef RLINK_PRIM_GENERIC_GENERIC_H
#define RLINK_PRIM_GENERIC_GENERIC_H

#include "prim/array.h"

#include <rlink/prim/generic.h>

// What one call of the caller's function costs at least, in plain steps.
enum { CALL_WEIGHT = 4 };

// What moving or combining an item costs, in plain steps.
static inline size_t item_weight(size_t size) { return 1 + size / 32; }

static inline size_t call_weight(size_t size) { return CALL_WEIGHT - 1 + item_weight(size); }

// Appends one item to `*total`.
static inline void combine_into(const rlink_operator *op, void *total, const void *item) {
    op->combine(op->user, total, item, 1, NULL);
}

void reduce_with(rlink_context *context, const rlink_operator *op, const void *items, size_t count,
                 void *result);
void scan_with(rlink_context *context, const rlink_operator *op, const void *items,
               const uint8_t *starts, size_t count, rlink_scan_kind kind, void *results);

void fold_lists_with(rlink_context *context, const rlink_operator *op, const uint32_t *next,
                     const void *values, size_t count, void *results);
void fold_paths_with(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                     const void *values, size_t count, void *results);
void jump_pointers(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                   const void *values, size_t count, uint32_t *roots, void *results);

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
