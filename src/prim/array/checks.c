// Checks on the arguments of the public primitives.
#include "prim/array/checks.h"

#include "prim/array/light.h"

#include <rlink/prim/trees.h>

#include <math.h>

typedef struct nan_search {
    rlink_type type;
    const void *items;
    offender first;
} nan_search;

static size_t find_nan(void *env, block part) {
    nan_search *search = env;
    const void *items = search->items;
    bool has_floats = search->type == RLINK_FLOAT;
    for (size_t i = part.begin; i < part.end; i++) {
        if (has_floats ? isnan(((const float *)items)[i]) : isnan(((const double *)items)[i])) {
            note_offender(&search->first, i);
            break;
        }
    }
    return block_size(part);
}

size_t first_nan(rlink_context *context, rlink_type type, const void *items, size_t count) {
    nan_search search = {type, items, NO_OFFENDER};
    if (is_real(type))
        parallel_for_light(context, count, find_nan, &search);
    return search.first;
}

void require_order(rlink_context *context, rlink_type type, const void *items, size_t count) {
    size_t item = first_nan(context, type, items, count);
    if (item != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "item %zu is NaN, which has no order", item);
}

void require_operands(rlink_context *context, rlink_type type, const void *items, size_t count,
                      rlink_operation operation) {
    REQUIRE_TYPE(context, type);
    REQUIRE_OPTION(context, operation, RLINK_MAX);
    REQUIRE_LONG_ARRAY(context, items, count, size_of_type(type));
    if (operation != RLINK_SUM)
        require_order(context, type, items, count);
}

typedef struct range_check {
    const uint32_t *indices;
    uint32_t shift, limit; // A shift of 1 lets RLINK_NONE pass.
    offender first;
} range_check;

static size_t check_range(void *env, block part) {
    range_check *check = env;
    const uint32_t *indices = check->indices, shift = check->shift, limit = check->limit + shift;
    uint32_t strays = 0;
    for (size_t i = part.begin; i < part.end; i++)
        strays |= indices[i] + shift >= limit;
    for (size_t i = part.begin; strays; i++)
        if (indices[i] + shift >= limit) {
            note_offender(&check->first, i);
            break;
        }
    return block_size(part);
}

size_t first_out_of_range(rlink_context *context, const uint32_t *indices, size_t count,
                          size_t limit, bool may_be_none) {
    range_check check = {indices, may_be_none, (uint32_t)limit, NO_OFFENDER};
    parallel_for_light(context, count, check_range, &check);
    return check.first;
}

typedef struct partner_check {
    const uint32_t *echoes; // The partner of each position's partner.
    offender first;
} partner_check;

static size_t check_echoes(void *env, block part) {
    partner_check *check = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (check->echoes[i] != i)
            note_offender(&check->first, i);
    return block_size(part);
}

void require_partners(rlink_context *context, const uint32_t *partners, size_t count) {
    REQUIRE_ARRAY(context, partners, count);
    size_t i = first_out_of_range(context, partners, count, count, true);
    if (i != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT,
             "position %zu has partner %u, but there are only %zu positions", i, partners[i],
             count);
    scratch_mark mark = scratch_begin(context);
    uint32_t *copy = SCRATCH(context, uint32_t, count), *echoes = SCRATCH(context, uint32_t, count);
    partner_check check = {echoes, NO_OFFENDER};
    copy_items(context, partners, count, sizeof *copy, copy);
    fill_with_positions(context, echoes, count);
    gather_items(context, copy, sizeof *copy, partners, count, echoes);
    parallel_for_light(context, count, check_echoes, &check);
    if ((i = check.first) != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "position %zu has partner %u, whose partner it is not",
             i, partners[i]);
    scratch_end(context, mark);
}

void require_operator(rlink_context *context, const rlink_operator *op, size_t count) {
    REQUIRE(context, op);
    REQUIRE(context, op->identity);
    REQUIRE(context, op->combine);
    require_bytes(context, count, op->size);
}

void require_parents(rlink_context *context, const uint32_t *parents, size_t count) {
    require_at_most(context, count, RLINK_MAX_NODES, "nodes");
    REQUIRE_ARRAY(context, parents, count);
    size_t node = first_out_of_range(context, parents, count, count, true);
    if (node != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "node %zu has parent %u, but there are only %zu nodes",
             node, parents[node], count);
}

void require_nodes(rlink_context *context, const char *what, size_t width, const uint32_t *nodes,
                   size_t count, size_t limit) {
    size_t i = first_out_of_range(context, nodes, count * width, limit, false);
    if (i != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "%s %zu names node %u, but there are only %zu nodes",
             what, i / width, nodes[i], limit);
}

void reject_descent(rlink_context *context, const char *which, size_t item) {
    fail(context, RLINK_INVALID_INPUT,
         "item %zu of the %s array belongs before item %zu, so it is not sorted", item, which,
         item - 1);
}
