/// \file
/// PRAM primitives on the Euler tour of a forest. Each takes O(n) work and O(log n) span on the
/// EREW PRAM, however many children a node has.
///
/// A tour of `count` nodes is an array of 2 * `count` steps: node v is entered at `tour[2 * v]` and
/// left at `tour[2 * v + 1]`. The steps are the numbers below 2 * `count`, and nest as parentheses
/// do, so rlink_match_parentheses() also yields one. Any other array gets RLINK_INVALID_INPUT.
/// Making a tour ranks a list, and costs several times as much as using it.
///
/// The rules of trees.h and generic.h hold here too. Each `results` may be the same array as
/// `items` or `values`.
#ifndef RLINK_PRIM_TOURS_H
#define RLINK_PRIM_TOURS_H

#include <rlink/prim/generic.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Finds the tour of a forest that is given by lists of children. All children of a node form one
/// list by `next_siblings`, and are visited in its order. Roots have no next sibling, and are
/// visited in order of index.
///
/// If `next_siblings` is NULL, children are in order of index, at the cost of rlink_tour_forest().
RLINK_API rlink_status rlink_euler_tour(rlink_context *context, const uint32_t *parents,
                                        const uint32_t *next_siblings, size_t count,
                                        uint32_t *tour);

/// Finds each node's depth, its places in preorder and postorder, and the size of its subtree.
/// Any output may be NULL.
RLINK_API rlink_status rlink_number_tour(rlink_context *context, const uint32_t *tour, size_t count,
                                         uint32_t *depths, uint32_t *preorder, uint32_t *postorder,
                                         uint32_t *sizes);

/// Copies the item of each node's parent, of `size` bytes, to the node's result. The results of
/// roots stay as they are.
RLINK_API rlink_status rlink_read_parents(rlink_context *context, const uint32_t *tour,
                                          size_t count, size_t size, const void *items,
                                          void *results);

/// Copies the item of each node's root, of `size` bytes, to the node's result.
RLINK_API rlink_status rlink_read_roots(rlink_context *context, const uint32_t *tour, size_t count,
                                        size_t size, const void *items, void *results);

/// As rlink_fold_paths(): combines the values from each node to its root.
RLINK_API rlink_status rlink_fold_tour_paths(rlink_context *context, const uint32_t *tour,
                                             size_t count, rlink_type type, const void *values,
                                             rlink_operation operation, void *results);

/// As rlink_fold_subtrees(): combines the values of each node and its descendants.
RLINK_API rlink_status rlink_fold_tour_subtrees(rlink_context *context, const uint32_t *tour,
                                                size_t count, rlink_type type, const void *values,
                                                rlink_operation operation, void *results);

/// As rlink_fold_paths_with(): combines the values from each node's root down to the node.
RLINK_API rlink_status rlink_fold_tour_paths_with(rlink_context *context, const uint32_t *tour,
                                                  size_t count, const rlink_operator *op,
                                                  const void *values, void *results);

/// A batch of lowest common ancestors. `walk` lists the nodes as a walk round a tree passes them,
/// and may list a node several times in a row, once for each query that names it. `depths` has the
/// depth at each of its `length` steps, or any number that rises from parent to child.
///
/// A query pairs two steps, as in rlink_minima_between_partners(). Both get the least deep node
/// from one to the other, which is their common ancestor. Other steps get RLINK_NONE.
RLINK_API rlink_status rlink_common_ancestors_on_walk(rlink_context *context, const uint32_t *walk,
                                                      const uint32_t *depths,
                                                      const uint32_t *partners, size_t length,
                                                      uint32_t *ancestors);

#ifdef __cplusplus
}
#endif

#endif
