// The public functions on Euler tours: they check their arguments, and call the primitives.
#include "prim/array/checks.h"
#include "prim/tree/parts.h"

#include <rlink/prim/tours.h>

static euler_tour checked_tour(rlink_context *context, const uint32_t *tour, size_t count);

rlink_status rlink_euler_tour(rlink_context *context, const uint32_t *parents,
                              const uint32_t *next_siblings, size_t count, uint32_t *tour) {
    public_call call;
    TRY(&call, context) {
        require_parents(context, parents, count);
        REQUIRE_ARRAY(context, tour, count);
        ordered_tour(context, parents, count, (sibling_order){true, next_siblings}, tour);
    }
    return finish(&call);
}

rlink_status rlink_number_tour(rlink_context *context, const uint32_t *tour, size_t count,
                               uint32_t *depths, uint32_t *preorder, uint32_t *postorder,
                               uint32_t *sizes) {
    public_call call;
    TRY(&call, context) {
        number_tour(context, checked_tour(context, tour, count),
                    (tour_numbers){depths, preorder, postorder, sizes});
    }
    return finish(&call);
}

static rlink_status check_and_read(rlink_context *context, const uint32_t *tour, size_t count,
                                   size_t size, const void *items, void *results, bool of_roots) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_LONG_ARRAY(context, items, count, size);
        REQUIRE_ARRAY(context, results, count);
        euler_tour checked = checked_tour(context, tour, count);
        if (count > 0)
            (of_roots ? read_roots : read_parents)(context, checked, items, size, results);
    }
    return finish(&call);
}

rlink_status rlink_read_parents(rlink_context *context, const uint32_t *tour, size_t count,
                                size_t size, const void *items, void *results) {
    return check_and_read(context, tour, count, size, items, results, false);
}

rlink_status rlink_read_roots(rlink_context *context, const uint32_t *tour, size_t count,
                              size_t size, const void *items, void *results) {
    return check_and_read(context, tour, count, size, items, results, true);
}

static rlink_status check_and_fold(rlink_context *context, const uint32_t *tour, size_t count,
                                   rlink_type type, const void *values, rlink_operation operation,
                                   void *results, bool over_paths) {
    public_call call;
    TRY(&call, context) {
        euler_tour checked = checked_tour(context, tour, count);
        REQUIRE_ARRAY(context, values, count);
        REQUIRE_ARRAY(context, results, count);
        require_operands(context, type, values, count, operation);
        (over_paths ? fold_tour_paths : fold_tour_subtrees)(context, checked, type, values,
                                                            operation, results);
    }
    return finish(&call);
}

rlink_status rlink_fold_tour_paths(rlink_context *context, const uint32_t *tour, size_t count,
                                   rlink_type type, const void *values, rlink_operation operation,
                                   void *results) {
    return check_and_fold(context, tour, count, type, values, operation, results, true);
}

rlink_status rlink_fold_tour_subtrees(rlink_context *context, const uint32_t *tour, size_t count,
                                      rlink_type type, const void *values,
                                      rlink_operation operation, void *results) {
    return check_and_fold(context, tour, count, type, values, operation, results, false);
}

rlink_status rlink_fold_tour_paths_with(rlink_context *context, const uint32_t *tour, size_t count,
                                        const rlink_operator *op, const void *values,
                                        void *results) {
    public_call call;
    TRY(&call, context) {
        require_operator(context, op, count);
        REQUIRE_ARRAY(context, values, count);
        REQUIRE_ARRAY(context, results, count);
        fold_tour_paths_with(context, checked_tour(context, tour, count), op, values, results);
    }
    return finish(&call);
}

rlink_status rlink_common_ancestors_on_walk(rlink_context *context, const uint32_t *walk,
                                            const uint32_t *depths, const uint32_t *partners,
                                            size_t length, uint32_t *ancestors) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ITEMS(context, walk, length);
        REQUIRE_ARRAY(context, depths, length);
        REQUIRE_ARRAY(context, ancestors, length);
        require_partners(context, partners, length);
        common_ancestors_on_walk(context, walk, depths, partners, length, ancestors);
    }
    return finish(&call);
}

// Distinct steps nest if each node is left after it is entered, and at the depth that it began.

typedef struct nesting_check {
    const uint32_t *steps;
    uint32_t *depths; // After each step.
    offender first;
} nesting_check;

static size_t mark_steps(void *env, block part) {
    const nesting_check *check = env;
    for (size_t i = part.begin; i < part.end; i++)
        check->depths[check->steps[i]] = i % 2 ? UINT32_MAX : 1;
    return block_size(part);
}

static size_t check_nesting(void *env, block part) {
    nesting_check *check = env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t enter = check->steps[2 * node], leave = check->steps[2 * node + 1];
        if (leave < enter || check->depths[leave] + 1 != check->depths[enter])
            note_offender(&check->first, node);
    }
    return block_size(part);
}

static euler_tour checked_tour(rlink_context *context, const uint32_t *tour, size_t count) {
    require_at_most(context, count, RLINK_MAX_NODES, "nodes");
    REQUIRE_ARRAY(context, tour, count);
    size_t steps = 2 * count, i = first_out_of_range(context, tour, steps, steps, false);
    if (i != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "node %zu has step %u, but the tour has only %zu steps",
             i / 2, tour[i], steps);
    conflict found = first_conflict(context, tour, steps, steps);
    if (found.earlier != RLINK_NONE)
        fail(context, RLINK_INVALID_INPUT, "nodes %u and %u both have step %u", found.earlier / 2,
             found.later / 2, tour[found.later]);
    scratch_mark mark = scratch_begin(context);
    nesting_check check = {tour, SCRATCH(context, uint32_t, steps), NO_OFFENDER};
    parallel_for(context, steps, mark_steps, &check);
    inclusive_sums(context, check.depths, steps);
    parallel_for(context, count, check_nesting, &check);
    if ((i = check.first) != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT,
             "node %zu is entered at step %u and left at step %u, which do not nest", i,
             tour[2 * i], tour[2 * i + 1]);
    scratch_end(context, mark);
    return (euler_tour){count, tour};
}
