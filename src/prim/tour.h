// The primitives on a forest whose Euler tour is known. They trust their input, fail by jumping,
// and give back their scratch. On `pram` each takes O(n) work and O(log n) span, and is EREW.
// Only tour_of() ranks a list, and so costs several times as much as each of the others.
#ifndef RLINK_PRIM_TOUR_H
#define RLINK_PRIM_TOUR_H

#include "prim/tree.h"

#include <rlink/prim/generic.h>

// Node v is entered at steps[2v] and left at steps[2v + 1]. The steps are the numbers below
// 2 * count, and nest as parentheses do.
typedef struct euler_tour {
    size_t count;
    const uint32_t *steps;
} euler_tour;

// The children of each node form one list by `next_sibling`, and are visited in that order. Roots
// have no next sibling, and are visited in order of index. With a NULL `next_sibling` children are
// too, and `pram` is CRCW.
euler_tour tour_of(rlink_context *context, const uint32_t *parent, const uint32_t *next_sibling,
                   size_t count, array_source *allocate);

// Where to put what an Euler tour finds. Any may be NULL.
typedef struct tour_numbers {
    uint32_t *depths, *preorder, *postorder, *sizes;
} tour_numbers;

void number_tour(rlink_context *context, euler_tour tour, tour_numbers numbers);

// Copies the item of each node's parent to the node's result, and leaves those of roots as they
// are. `results` may be `items`.
void read_parents(rlink_context *context, euler_tour tour, const void *items, size_t size,
                  void *results);

// Copies the item of each node's root to the node's result. `results` may be `items`.
void read_roots(rlink_context *context, euler_tour tour, const void *items, size_t size,
                void *results);

// As fold_paths() and fold_subtrees().
void fold_tour_paths(rlink_context *context, euler_tour tour, rlink_type type, const void *values,
                     rlink_operation operation, void *results);
void fold_tour_subtrees(rlink_context *context, euler_tour tour, rlink_type type,
                        const void *values, rlink_operation operation, void *results);

// Combines the values from each node's root down to the node. `results` may be `values`.
void fold_tour_paths_with(rlink_context *context, euler_tour tour, const rlink_operator *op,
                          const void *values, void *results);

// `walk` has the node at each step of an Euler tour, and may stay at a node. `depths` are also by
// step, and may be any keys that rise from parent to child. Finds the lowest common ancestor of the
// nodes at each step and at its partner, or RLINK_NONE if the step has no partner.
void common_ancestors_on_walk(rlink_context *context, const uint32_t *walk, const uint32_t *depths,
                              const uint32_t *partners, size_t length, uint32_t *results);

#endif
