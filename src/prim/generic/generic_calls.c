// The public functions on the caller's items, and on graphs: they check their arguments, and call
// the primitives.
#include "prim/array/checks.h"
#include "prim/components.h"
#include "prim/generic/generic.h"
#include "prim/tour.h"

#include <rlink/prim/graphs.h>

static void require_folding(rlink_context *context, const rlink_operator *op, const void *values,
                            size_t count, const void *results) {
    require_operator(context, op, count);
    REQUIRE_ARRAY(context, values, count);
    REQUIRE_ARRAY(context, results, count);
}

rlink_status rlink_reduce_with(rlink_context *context, const rlink_operator *op, const void *items,
                               size_t count, void *result) {
    public_call call;
    TRY(&call, context) {
        require_operator(context, op, count);
        REQUIRE_ARRAY(context, items, count);
        REQUIRE(context, result);
        reduce_with(context, op, items, count, result);
    }
    return finish(&call);
}

rlink_status rlink_scan_with(rlink_context *context, const rlink_operator *op, const void *items,
                             const uint8_t *starts, size_t count, rlink_scan_kind kind,
                             void *results) {
    public_call call;
    TRY(&call, context) {
        require_operator(context, op, count);
        REQUIRE_OPTION(context, kind, RLINK_EXCLUSIVE);
        REQUIRE_ARRAY(context, items, count);
        REQUIRE_ARRAY(context, results, count);
        scan_with(context, op, items, starts, count, kind, results);
    }
    return finish(&call);
}

rlink_status rlink_fold_lists_with(rlink_context *context, const rlink_operator *op,
                                   const uint32_t *next, const void *values, size_t count,
                                   void *results) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ITEMS(context, next, count);
        require_folding(context, op, values, count, results);
        fold_lists_with(context, op, next, values, count, results);
    }
    return finish(&call);
}

rlink_status rlink_fold_paths_with(rlink_context *context, const rlink_operator *op,
                                   const uint32_t *parents, const void *values, size_t count,
                                   void *results) {
    public_call call;
    TRY(&call, context) {
        require_parents(context, parents, count);
        require_folding(context, op, values, count, results);
        fold_tour_paths_with(context, tour_of(context, parents, NULL, count, scratch_array), op,
                             values, results);
    }
    return finish(&call);
}

rlink_status rlink_jump_pointers(rlink_context *context, const rlink_operator *op,
                                 const uint32_t *parents, const void *values, size_t count,
                                 uint32_t *roots, void *results) {
    public_call call;
    TRY(&call, context) {
        require_parents(context, parents, count);
        if (op)
            require_folding(context, op, values, count, results);
        jump_pointers(context, op, parents, values, count, roots, results);
    }
    return finish(&call);
}

rlink_status rlink_contract_forest(rlink_context *context, const rlink_contraction *rules,
                                   const uint32_t *children, void *nodes, size_t count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, rules);
        REQUIRE(context, rules->rake);
        REQUIRE(context, rules->compress);
        REQUIRE_LONG_ARRAY(context, nodes, count, rules->size);
        require_at_most(context, count, RLINK_MAX_NODES, "nodes");
        REQUIRE_ARRAY(context, children, count);
        contract_forest(context, rules, children, nodes, count);
    }
    return finish(&call);
}

rlink_status rlink_sort_with(rlink_context *context, const rlink_order *order, void *items,
                             size_t count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, order);
        REQUIRE(context, order->compare);
        REQUIRE_LONG_ARRAY(context, items, count, order->size);
        sort_with(context, order, items, count);
    }
    return finish(&call);
}

static void require_sorted(rlink_context *context, const char *which, const rlink_order *order,
                           const void *items, size_t count) {
    size_t item = first_descent_with(context, order, items, count);
    if (item != NO_OFFENDER)
        reject_descent(context, which, item);
}

rlink_status rlink_merge_with(rlink_context *context, const rlink_order *order, const void *first,
                              size_t first_count, const void *second, size_t second_count,
                              void *merged) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, order);
        REQUIRE(context, order->compare);
        REQUIRE_LONG_ARRAY(context, first, first_count, order->size);
        REQUIRE_LONG_ARRAY(context, second, second_count, order->size);
        REQUIRE_ARRAY(context, merged, first_count + second_count);
        require_sorted(context, "first", order, first, first_count);
        require_sorted(context, "second", order, second, second_count);
        merge_with(context, order, first, first_count, second, second_count, merged);
    }
    return finish(&call);
}

rlink_status rlink_connected_components(rlink_context *context, const uint32_t *ends,
                                        size_t edge_count, size_t count, uint32_t *labels,
                                        uint8_t *in_forest) {
    public_call call;
    TRY(&call, context) {
        require_at_most(context, count, RLINK_MAX_NODES, "nodes");
        require_at_most(context, edge_count, RLINK_MAX_ITEMS, "edges");
        REQUIRE_ARRAY(context, ends, edge_count);
        REQUIRE_ARRAY(context, labels, count);
        require_nodes(context, "edge", 2, ends, edge_count, count);
        connected_components(context, ends, edge_count, count, labels, in_forest);
    }
    return finish(&call);
}
