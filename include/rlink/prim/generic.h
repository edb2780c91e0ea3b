/// \file
/// PRAM primitives on items of any size, with the caller's own operator, order or tree functions.
///
/// - The rules of arrays.h and trees.h hold here too.
/// - The caller's functions run on any of the context's threads, several at once, with the default
///   rounding. They must not use the context. A step is one item that they combine or compare.
/// - A call gets a thread for every few thousand items, or fewer large ones. For a few items whose
///   operator is slow, use rlink_parallel_blocks(). Items may need an alignment of up to 64 bytes.
/// - Which items are combined with which depends on the input alone. So results have the same bits
///   at every thread count, even if the operator rounds. They are also the same on every engine,
///   except that `pram` contracts a forest in another order.
/// - Many steps read the identity, and whatever the caller's functions read through `user`. The
///   models below take those to be constants.
/// - An operator that is not associative, or a comparison that is no order, may give any items as
///   the result. The call still ends, and stays within its arrays.
#ifndef RLINK_PRIM_GENERIC_H
#define RLINK_PRIM_GENERIC_H

#include <rlink/prim/trees.h>

#ifdef __cplusplus
extern "C" {
#endif

/// For each of `count` items in turn, sets `*total` to `*total` combined with the item, and copies
/// that to the matching place of `results`, which may be `items`, or NULL.
typedef void rlink_combine_fn(void *user, void *total, const void *items, size_t count,
                              void *results);

/// Defines the rlink_combine_fn `name` from `type combine(type left, type right)`, which the
/// compiler can then inline. For a total alone it takes items in pairs, so that steps overlap.
#define RLINK_DEFINE_COMBINE(name, type, combine)                                                  \
    static void name(void *user, void *total, const void *items, size_t count, void *results) {    \
        typedef type item_;                                                                        \
        const item_ *in_ = (const item_ *)items;                                                   \
        item_ sum_ = *(item_ *)total;                                                              \
        size_t i_ = 0;                                                                             \
        for (; results && i_ < count; i_++)                                                        \
            ((item_ *)results)[i_] = sum_ = combine(sum_, in_[i_]);                                \
        for (; i_ + 1 < count; i_ += 2)                                                            \
            sum_ = combine(sum_, combine(in_[i_], in_[i_ + 1]));                                   \
        *(item_ *)total = i_ < count ? combine(sum_, in_[i_]) : sum_;                              \
        (void)user;                                                                                \
    }

/// An associative operator. It need not be commutative.
typedef struct rlink_operator {
    size_t size;          ///< Of an item, in bytes.
    const void *identity; ///< The item that changes no other when combined with it.
    rlink_combine_fn *combine;
    void *user;
} rlink_operator;

/// Returns less than 0 if `a` goes before `b`, more than 0 if after, and otherwise 0.
typedef int rlink_compare_fn(void *user, const void *a, const void *b);

typedef struct rlink_order {
    size_t size; ///< Of an item, in bytes.
    rlink_compare_fn *compare;
    void *user;
} rlink_order;

/// Puts the value of `leaf`, which has no child left, into `parent` as its operand on `side`.
typedef void rlink_rake_fn(void *user, void *parent, const void *leaf, rlink_side side);

/// `parent` and its `child` each lack one operand. Makes `parent` the function that they compute
/// together. The operand that it then lacks is still raked in on the side where `child` was.
typedef void rlink_compress_fn(void *user, void *parent, const void *child);

/// A node stands for a function of the children that it has left, and so in the end for a value.
typedef struct rlink_contraction {
    size_t size; ///< Of a node, in bytes.
    rlink_rake_fn *rake;
    rlink_compress_fn *compress;
    void *user;
} rlink_contraction;

/// Combines all `items`, from left to right, into `*result`.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_reduce_with(rlink_context *context, const rlink_operator *op,
                                         const void *items, size_t count, void *result);

/// As rlink_segmented_scan(), or as rlink_scan() if `starts` is NULL. `results` may be `items`.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_scan_with(rlink_context *context, const rlink_operator *op,
                                       const void *items, const uint8_t *starts, size_t count,
                                       rlink_scan_kind kind, void *results);

/// Combines the values from the head of each item's list to the item, in that order and both
/// included. `results` may be `values`.
///
/// Work O(n), span O(log n), EREW.
RLINK_API rlink_status rlink_fold_lists_with(rlink_context *context, const rlink_operator *op,
                                             const uint32_t *next, const void *values, size_t count,
                                             void *results);

/// Combines the values from each node's root down to the node, in that order and both included.
/// `results` may be `values`.
///
/// Work O(n), span O(log n), CRCW, and the sort that rlink_tour_forest() needs for a preorder.
RLINK_API rlink_status rlink_fold_paths_with(rlink_context *context, const rlink_operator *op,
                                             const uint32_t *parents, const void *values,
                                             size_t count, void *results);

/// Wyllie's pointer jumping. Finds each node's root, unless `roots` is NULL, and the results of
/// rlink_fold_paths_with(), unless `op` is NULL. Each output may be its input.
///
/// Work O(n log n), span O(log n). It is EREW on lists, and CREW where nodes share a parent: there
/// rlink_read_roots() and rlink_fold_tour_paths_with() give the same without. The other engines
/// stop after log d rounds, for depth d.
RLINK_API rlink_status rlink_jump_pointers(rlink_context *context, const rlink_operator *op,
                                           const uint32_t *parents, const void *values,
                                           size_t count, uint32_t *roots, void *results);

/// Evaluates every node of a binary forest in place, by rake and compress. Node i has the children
/// `children[2 * i]` on the left and `children[2 * i + 1]` on the right, each perhaps RLINK_NONE.
/// For a forest of any degree, let those be its first child and its next sibling.
///
/// Work O(n), span O(log n), EREW. A node with two parents, or one that is its own
/// descendant, gets RLINK_INVALID_INPUT.
RLINK_API rlink_status rlink_contract_forest(rlink_context *context, const rlink_contraction *rules,
                                             const uint32_t *children, void *nodes, size_t count);

/// Sorts `items` in place. Equal items keep their order. After a failure the array still holds the
/// same items, in some order.
///
/// Work O(n log n), span O(log² n), CREW.
RLINK_API rlink_status rlink_sort_with(rlink_context *context, const rlink_order *order,
                                       void *items, size_t count);

/// As rlink_merge(), for items in the caller's order.
///
/// Work O(n), span O(log n), EREW below 2³¹ items.
RLINK_API rlink_status rlink_merge_with(rlink_context *context, const rlink_order *order,
                                        const void *first, size_t first_count, const void *second,
                                        size_t second_count, void *merged);

#ifdef __cplusplus
}
#endif

#endif
