// The graph of corners while its nodes are being taken out. Until the end, nodes go by their
// numbers among the reflex ones.
#ifndef RLINK_TRIPS_CONTRACTION_H
#define RLINK_TRIPS_CONTRACTION_H

#include "rlink/trips/hierarchy.h"

typedef struct arc_list {
    uint32_t first, count;
} arc_list;

// A kept array that is replaced when it is too small.
typedef struct arc_buffer {
    arc *arcs;
    size_t room;
} arc_buffer;

// One worker's, by node. While it rewrites a list, this has the arcs of that list.
typedef struct arc_table {
    route_cost *cost; // 0 for any other node.
    uint32_t *slot;
} arc_table;

typedef struct contraction {
    const route_plan *plan;
    uint32_t node_count;
    uint32_t *node, *number; // Each is the other's inverse.
    size_t most_arcs;
    _Atomic size_t arc_count, room, steps;

    uint32_t *left, *next_left, left_count; // The nodes that are not contracted yet.
    arc_list *lists, *next_lists;           // By node: the arcs that leave it.
    arc_buffer buffer, next_buffer;
    _Atomic uint32_t *in_degree, *depth;
    uint64_t *priority;
    atomic_bool *stays;

    // By place in `left`.
    uint8_t *keeps, *goes;
    uint32_t *first_kept, *first_done;
    arc_table *tables;
    unsigned workers;

    uint32_t *by_rank; // The nodes that are contracted.
    arc_buffer done;   // The arcs of the hierarchy,
    uint32_t *owner;   // and for each 2 * its node + its side.
    size_t done_count;
} contraction;

// In corner_arcs.c. Lists the arcs of the job's plan, and sets up the rest of it in scratch.
// Returns false if they would be more than about `arcs_per_node`, or too many for the memory.
bool list_arcs(rlink_context *context, contraction *job, size_t arcs_per_node);

// Takes out some nodes. Returns false, and takes none, if the arcs could become too many.
bool contract_round(rlink_context *context, contraction *job);

// Hands the arcs of the nodes that are left to the hierarchy, and ranks those last.
void retire_core(rlink_context *context, contraction *job);

// Makes room for `count` arcs, and keeps the first `kept`.
void make_room_for_arcs(rlink_context *context, arc_buffer *buffer, size_t count, size_t kept);

static inline void add_to(_Atomic uint32_t *shared, int change) {
    atomic_fetch_add_explicit(shared, (uint32_t)change, memory_order_relaxed);
}

#endif
