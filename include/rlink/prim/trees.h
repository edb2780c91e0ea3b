/// \file
/// PRAM primitives on lists and forests: ranking, rooting, Euler tours, folds and ancestors.
///
/// - Lists are given by each item's successor in `next`, and forests by each node's parent.
///   RLINK_NONE ends a list, and is a root's parent. Indices count from 0.
/// - An index out of range, a cycle, or two items with one successor gets RLINK_INVALID_INPUT, and
///   the message names an item. After a failure, what the outputs hold is unspecified.
/// - Work and span are those of the `pram` engine, and deterministic. Lists and cycles are EREW.
///   A forest that is given by parents alone is CRCW: children join their parent's list by
///   exchange. If you know each node's siblings, tours.h does without.
/// - An output may be the same array as an input only where a comment says so.
/// - Integer sums wrap around. Every result is the same on every engine, thread count and CPU.
/// - In minima and maxima, -0 equals +0, and a NaN gets RLINK_INVALID_INPUT.
#ifndef RLINK_PRIM_TREES_H
#define RLINK_PRIM_TREES_H

#include <rlink/prim/arrays.h>

/// The most nodes in a forest, so that its Euler tour has at most RLINK_MAX_ITEMS steps.
#define RLINK_MAX_NODES 1073741823

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rlink_common_ancestors rlink_common_ancestors;
typedef struct rlink_level_ancestors rlink_level_ancestors;

/// Finds how many items come before each in its list, and that list's first item unless `heads` is
/// NULL. There may be any number of lists.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_rank_lists(rlink_context *context, const uint32_t *next, size_t count,
                                        uint32_t *ranks, uint32_t *heads);

/// For a permutation `next`, finds the least item of each item's cycle, and the number of steps
/// from there to the item.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_rank_cycles(rlink_context *context, const uint32_t *next, size_t count,
                                         uint32_t *ranks, uint32_t *leaders);

/// Weighted list ranking: combines the values from the head of each item's list to the item, both
/// included. `results` may be `values`.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_fold_lists(rlink_context *context, const uint32_t *next,
                                        rlink_type type, const void *values, size_t count,
                                        rlink_operation operation, void *results);

/// Finds each node's root, and its depth, which is 0 at a root. Either output may be NULL.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_find_roots(rlink_context *context, const uint32_t *parents,
                                        size_t count, uint32_t *roots, uint32_t *depths);

/// Finds the parents in a forest of `count` nodes whose i-th edge joins `ends[2 * i]` and
/// `ends[2 * i + 1]`. One tree hangs from `root`, and every other from its least node.
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_root_forest(rlink_context *context, const uint32_t *ends,
                                         size_t edge_count, size_t count, uint32_t root,
                                         uint32_t *parents);

/// As rlink_root_forest(), given each node's edges as a list: `next_ends[i]` is the next place in
/// `ends` that names the same node as place i, or RLINK_NONE after the last.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_root_forest_by_lists(rlink_context *context, const uint32_t *ends,
                                                  const uint32_t *next_ends, size_t edge_count,
                                                  size_t count, uint32_t root, uint32_t *parents);

/// Finds each node's depth, its places in preorder and postorder, and the size of its subtree.
/// Any output may be NULL. Roots, and the children of each node, are visited in order of index.
///
/// Work O(n), span O(log n). For the two orders, add the cost of rlink_sort() on the children of
/// the nodes that have more than 8.
RLINK_API rlink_status rlink_tour_forest(rlink_context *context, const uint32_t *parents,
                                         size_t count, uint32_t *depths, uint32_t *preorder,
                                         uint32_t *postorder, uint32_t *sizes);

/// Combines the values from each node to its root, both included. `results` may be `values`.
///
/// Work O(n), span O(log n). Doubles take one pass for every 62 - log2 n binary places between
/// their highest bit and their lowest. A pass adds exactly, and then its sums are rounded.
RLINK_API rlink_status rlink_fold_paths(rlink_context *context, const uint32_t *parents,
                                        rlink_type type, const void *values, size_t count,
                                        rlink_operation operation, void *results);

/// As rlink_fold_paths(), over each node and its descendants.
RLINK_API rlink_status rlink_fold_subtrees(rlink_context *context, const uint32_t *parents,
                                           rlink_type type, const void *values, size_t count,
                                           rlink_operation operation, void *results);

/// Indexes a forest for lowest common ancestors, in 16 bytes per node.
/// Free `*ancestors` with rlink_common_ancestors_free().
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_common_ancestors_create(rlink_context *context,
                                                     const uint32_t *parents, size_t count,
                                                     rlink_common_ancestors **ancestors);

/// Finds the lowest common ancestor of two nodes, or RLINK_NONE if they are in different trees.
///
/// Constant time.
RLINK_API rlink_status rlink_common_ancestor(rlink_context *context,
                                             const rlink_common_ancestors *ancestors,
                                             uint32_t first, uint32_t second, uint32_t *ancestor);

/// As rlink_common_ancestor(), for `count` pairs.
///
/// Work O(count), span O(1).
RLINK_API rlink_status rlink_common_ancestor_batch(rlink_context *context,
                                                   const rlink_common_ancestors *ancestors,
                                                   const uint32_t *firsts, const uint32_t *seconds,
                                                   size_t count, uint32_t *results);

RLINK_API void rlink_common_ancestors_free(rlink_common_ancestors *ancestors);

/// Indexes a forest for level ancestors, in 16 to 32 bytes per node.
/// Free `*ancestors` with rlink_level_ancestors_free().
///
/// Work O(n), span O(log n).
RLINK_API rlink_status rlink_level_ancestors_create(rlink_context *context, const uint32_t *parents,
                                                    size_t count,
                                                    rlink_level_ancestors **ancestors);

/// Finds the ancestor of `node` at `depth`, or RLINK_NONE if the node is not that deep. A node is
/// its own ancestor at its own depth.
///
/// Constant time.
RLINK_API rlink_status rlink_level_ancestor(rlink_context *context,
                                            const rlink_level_ancestors *ancestors, uint32_t node,
                                            uint32_t depth, uint32_t *ancestor);

/// As rlink_level_ancestor(), for `count` queries.
///
/// Work O(count), span O(1).
RLINK_API rlink_status rlink_level_ancestor_batch(rlink_context *context,
                                                  const rlink_level_ancestors *ancestors,
                                                  const uint32_t *nodes, const uint32_t *depths,
                                                  size_t count, uint32_t *results);

RLINK_API void rlink_level_ancestors_free(rlink_level_ancestors *ancestors);

#ifdef __cplusplus
}
#endif

#endif
