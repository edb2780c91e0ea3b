// The parts of tree contraction.
#ifndef RLINK_PRIM_GENERIC_CONTRACTION_H
#define RLINK_PRIM_GENERIC_CONTRACTION_H

#include "prim/tree/parts.h"

// A binary forest, and the caller's functions on its nodes.
typedef struct expression {
    rlink_contraction rules;
    const uint32_t *children;
    char *nodes;
    uint32_t count;
} expression;

// A node is live while it waits for a child, unless it has been compressed into its parent.
typedef struct contraction {
    expression forest;
    uint8_t *has_parent, *is_live;
    uint32_t *pending; // As `children`: those that each live node waits for.
} contraction;

// A compressed node leaves such a step as a debt, which is paid once the child has its value.
typedef struct rake_step {
    uint32_t parent;
    uint32_t child; // Twice its node, plus its side.
} rake_step;

static inline char *node_at(const expression *forest, uint32_t node) {
    return forest->nodes + node * forest->rules.size;
}

static inline void rake(const expression *forest, uint32_t parent, uint32_t leaf, rlink_side side) {
    forest->rules.rake(forest->rules.user, node_at(forest, parent), node_at(forest, leaf), side);
}

static inline void take_step(const expression *forest, rake_step step) {
    rake(forest, step.parent, step.child / 2, step.child % 2);
}

static inline void compress(const expression *forest, uint32_t parent, uint32_t child) {
    forest->rules.compress(forest->rules.user, node_at(forest, parent), node_at(forest, child));
}

static inline void leave_live(const contraction *job, uint32_t node, uint32_t left,
                              uint32_t right) {
    job->is_live[node] = true;
    job->pending[2 * (size_t)node] = left;
    job->pending[2 * (size_t)node + 1] = right;
}

// These need children that are in range and have one parent each. They return false at a cycle,
// and leave their scratch to the caller.

// Contracts the whole forest, which has `links` children in all.
bool contract_pieces(rlink_context *context, contraction job, size_t links);
bool contract_live_nodes(rlink_context *context, contraction job);

bool contract_by_shunting(rlink_context *context, expression forest);

#endif
