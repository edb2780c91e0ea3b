// The primitives on lists and forests, as plain loops.
#include "prim/array.h"
#include "prim/tree.h"

#define COMBINE(type)                                                                              \
    do {                                                                                           \
        type *items = values, a = items[to], b = items[from];                                      \
        items[to] = operation == RLINK_SUM ? a + b : (operation == RLINK_MIN) == (a < b) ? a : b;  \
    } while (0)

static void combine(rlink_type type, rlink_operation operation, void *values, uint32_t to,
                    uint32_t from) {
    if (type == RLINK_DOUBLE)
        COMBINE(double);
    else if (type == RLINK_INT32)
        COMBINE(int32_t);
    else if (type == RLINK_UINT32)
        COMBINE(uint32_t);
    else if (type == RLINK_INT64)
        COMBINE(int64_t);
    else
        COMBINE(uint64_t);
}

static uint32_t *children_first(rlink_context *context, const uint32_t *parent, size_t count) {
    uint32_t *order = SCRATCH(context, uint32_t, count), *left = SCRATCH(context, uint32_t, count);
    size_t done = 0;
    fill_words(context, left, count, 0);
    for (size_t i = 0; i < count; i++)
        if (parent[i] != RLINK_NONE)
            left[parent[i]]++;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t node = i; node != RLINK_NONE && left[node] == 0;) {
            left[node] = RLINK_NONE;
            order[done++] = node;
            if ((node = parent[node]) != RLINK_NONE)
                left[node]--;
        }
    count_steps(context, 3 * count);
    if (done < count)
        fail(context, RLINK_INVALID_INPUT, "the links form a cycle");
    return order;
}

void fold_paths(rlink_context *context, const uint32_t *parent, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *order = children_first(context, parent, count);
    if (results != values)
        copy_items(context, values, count, size_of_type(type), results);
    for (size_t i = count; i-- > 0;)
        if (parent[order[i]] != RLINK_NONE)
            combine(type, operation, results, order[i], parent[order[i]]);
    scratch_end(context, mark);
}

void fold_subtrees(rlink_context *context, const uint32_t *parent, rlink_type type,
                   const void *values, size_t count, rlink_operation operation, void *results) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *order = children_first(context, parent, count);
    if (results != values)
        copy_items(context, values, count, size_of_type(type), results);
    for (size_t i = 0; i < count; i++)
        if (parent[order[i]] != RLINK_NONE)
            combine(type, operation, results, parent[order[i]], order[i]);
    scratch_end(context, mark);
}

void forest_depths(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *depths) {
    for (size_t i = 0; i < count; i++)
        depths[i] = parent[i] != RLINK_NONE;
    fold_paths(context, parent, RLINK_UINT32, depths, count, RLINK_SUM, depths);
}

void forest_roots(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *roots) {
    for (uint32_t i = 0; i < count; i++)
        roots[i] = parent[i] == RLINK_NONE ? i : 0;
    fold_paths(context, parent, RLINK_UINT32, roots, count, RLINK_SUM, roots);
}

static uint32_t *reversed(rlink_context *context, const uint32_t *next, size_t count) {
    uint32_t *previous = SCRATCH(context, uint32_t, count);
    fill_words(context, previous, count, RLINK_NONE);
    for (uint32_t i = 0; i < count; i++)
        if (next[i] != RLINK_NONE)
            previous[next[i]] = i;
    return previous;
}

void rank_lists(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                uint32_t *heads) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *previous = reversed(context, next, count);
    forest_depths(context, previous, count, ranks);
    if (heads)
        forest_roots(context, previous, count, heads);
    scratch_end(context, mark);
}

void fold_lists(rlink_context *context, const uint32_t *next, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results) {
    scratch_mark mark = scratch_begin(context);
    fold_paths(context, reversed(context, next, count), type, values, count, operation, results);
    scratch_end(context, mark);
}

void rank_cycles(rlink_context *context, const uint32_t *next, size_t count, uint32_t *ranks,
                 uint32_t *leaders) {
    fill_words(context, leaders, count, RLINK_NONE);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t item = i, rank = 0; leaders[item] == RLINK_NONE; item = next[item]) {
            leaders[item] = i;
            ranks[item] = rank++;
        }
    count_steps(context, 2 * count);
}

void tour_forest(rlink_context *context, const uint32_t *parent, size_t count,
                 tour_numbers numbers) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *depths = numbers.depths ? numbers.depths : SCRATCH(context, uint32_t, count);
    uint32_t *preorder = numbers.preorder ? numbers.preorder : SCRATCH(context, uint32_t, count);
    uint32_t *sizes = numbers.sizes ? numbers.sizes : SCRATCH(context, uint32_t, count);
    uint32_t *used = SCRATCH(context, uint32_t, count + 1);
    forest_depths(context, parent, count, depths);
    fill_words(context, sizes, count, 1);
    fold_subtrees(context, parent, RLINK_UINT32, sizes, count, RLINK_SUM, sizes);
    fill_words(context, used, count, 1);
    used[count] = 0;
    for (size_t i = 0; i < count; i++) {
        size_t above = parent[i] == RLINK_NONE ? count : parent[i];
        preorder[i] = used[above];
        used[above] += sizes[i];
    }
    fold_paths(context, parent, RLINK_UINT32, preorder, count, RLINK_SUM, preorder);
    for (size_t i = 0; numbers.postorder && i < count; i++)
        numbers.postorder[i] = preorder[i] + sizes[i] - 1 - depths[i];
    scratch_end(context, mark);
}

void root_forest(rlink_context *context, const uint32_t *ends, size_t edge_count, size_t count,
                 uint32_t root, uint32_t *parent) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *first = SCRATCH(context, uint32_t, count), *stack = SCRATCH(context, uint32_t, count);
    uint32_t *later = SCRATCH(context, uint32_t, 2 * edge_count);
    fill_words(context, first, count, RLINK_NONE);
    fill_words(context, parent, count, RLINK_NONE);
    for (uint32_t arc = 0; arc < 2 * edge_count; arc++) {
        later[arc] = first[ends[arc]];
        first[ends[arc]] = arc;
    }
    for (uint32_t i = 0; count > 0 && i <= count; i++) {
        size_t size = 0;
        for (stack[size++] = i ? i - 1 : root; size > 0;) {
            uint32_t node = stack[--size];
            for (; first[node] != RLINK_NONE; first[node] = later[first[node]])
                if (ends[first[node] ^ 1] != parent[node])
                    parent[stack[size++] = ends[first[node] ^ 1]] = node;
        }
    }
    count_steps(context, count + 4 * edge_count);
    scratch_end(context, mark);
}

static lca_index fill_index(rlink_context *context, const uint32_t *parent, size_t count,
                            uint32_t *memory) {
    copy_items(context, parent, count, sizeof *parent, memory);
    forest_depths(context, parent, count, memory + count);
    return (lca_index){memory, memory + count};
}

lca_index scratch_lca_index(rlink_context *context, const uint32_t *parent, size_t count) {
    return fill_index(context, parent, count, SCRATCH(context, uint32_t, 2 * count));
}

lca_index kept_lca_index(rlink_context *context, const uint32_t *parent, size_t count) {
    return fill_index(context, parent, count, KEPT(context, uint32_t, 2 * count));
}

level_index scratch_level_index(rlink_context *context, const uint32_t *parent, size_t count) {
    lca_index index = scratch_lca_index(context, parent, count);
    return (level_index){index.depths, index.parent};
}

level_index kept_level_index(rlink_context *context, const uint32_t *parent, size_t count) {
    lca_index index = kept_lca_index(context, parent, count);
    return (level_index){index.depths, index.parent};
}
