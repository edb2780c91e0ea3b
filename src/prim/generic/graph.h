// The methods for connected components.
#ifndef RLINK_PRIM_GENERIC_GRAPH_H
#define RLINK_PRIM_GENERIC_GRAPH_H

#include "prim/runtime.h"

typedef struct edge_list {
    const uint32_t *ends;
    size_t edge_count, count;
} edge_list;

// A concurrent write in which the least value wins. It looks first, so a thread that offers rising
// values writes at most once.
static inline void lower_to(_Atomic uint32_t *shared, uint32_t value) {
    uint32_t seen = atomic_load_explicit(shared, memory_order_relaxed);
    while (value < seen && !atomic_compare_exchange_weak_explicit(
                               shared, &seen, value, memory_order_relaxed, memory_order_relaxed)) {
    }
}

// As connected_components(), on one thread.
void label_alone(rlink_context *context, edge_list graph, uint32_t *labels, uint8_t *in_forest);

// These two leave each component as a shallow tree, whose root is its own parent.

// Also sets the flags of connected_components(), unless `in_forest` is NULL.
void roots_by_hooking(rlink_context *context, edge_list graph, uint32_t *roots, uint8_t *in_forest);

// The trees may leave out a node, if they hold its delegate: a lesser node of its component. Any
// other node is its own delegate. Returns false, with nothing done, if one thread would be quicker.
bool unite_together(rlink_context *context, edge_list graph, uint32_t *delegates,
                    uint32_t *parents);

#endif
