// What the methods for connected components share.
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

// Finds for each node the root that stands for its component, and the flags of
// connected_components() unless `in_forest` is NULL.
void roots_by_hooking(rlink_context *context, edge_list graph, uint32_t *roots, uint8_t *in_forest);

#endif
