// Reduce and scan with an operator that is given as a function. <rlink/prim/generic.h> says what
// each does.
#ifndef RLINK_PRIM_ARRAY_OPERATOR_H
#define RLINK_PRIM_ARRAY_OPERATOR_H

#include "prim/array.h"

#include <rlink/prim/generic.h>

// What one call of the caller's function costs at least, in plain steps.
enum { CALL_WEIGHT = 4 };

// What moving or combining an item costs, in plain steps.
static inline size_t item_weight(size_t size) { return 1 + size / 32; }

static inline size_t call_weight(size_t size) { return CALL_WEIGHT - 1 + item_weight(size); }

// The library's own operators may have a NULL identity, which stands for zero bytes.
static inline void set_to_identity(const rlink_operator *op, void *item) {
    if (op->identity)
        copy_item(item, op->identity, op->size);
    else
        memset(item, 0, op->size);
}

// Appends one item to `*total`.
static inline void combine_into(const rlink_operator *op, void *total, const void *item) {
    op->combine(op->user, total, item, 1, NULL);
}

void reduce_with(rlink_context *context, const rlink_operator *op, const void *items, size_t count,
                 void *result);
void scan_with(rlink_context *context, const rlink_operator *op, const void *items,
               const uint8_t *starts, size_t count, rlink_scan_kind kind, void *results);

#endif
