// Folds over lists and paths with the caller's operator. Both first lay the values out in an order
// that depends on the links alone, so that an operator that rounds does so alike everywhere.
#include "prim/generic/generic.h"
#include "prim/tree.h"

// Lists are laid out one after another, and scanned as segments.

typedef struct list_layout {
    const uint32_t *next;
    uint32_t *heads, *places; // A place is first the item's rank.
    uint32_t *offsets;        // By head: first the length of its list, and then its place.
    uint8_t *starts;
} list_layout;

static size_t measure_lists(void *env, block part) {
    const list_layout job = *(list_layout *)env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job.next[i] == RLINK_NONE)
            job.offsets[job.heads[i]] = job.places[i] + 1;
    return block_size(part);
}

static size_t place_items(void *env, block part) {
    const list_layout job = *(list_layout *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        job.places[i] += job.offsets[job.heads[i]];
        if (job.heads[i] == i)
            job.starts[job.places[i]] = 1;
    }
    return block_size(part);
}

void fold_lists_with(rlink_context *context, const rlink_operator *op, const uint32_t *next,
                     const void *values, size_t count, void *results) {
    scratch_mark mark = scratch_begin(context);
    list_layout job = {next, SCRATCH(context, uint32_t, count), SCRATCH(context, uint32_t, count),
                       SCRATCH(context, uint32_t, count), SCRATCH(context, uint8_t, count)};
    rank_lists(context, next, count, job.places, job.heads);
    fill_words(context, job.offsets, count, 0);
    zero_items(context, job.starts, count, 1);
    parallel_for(context, count, measure_lists, &job);
    exclusive_sums(context, job.offsets, count);
    parallel_for(context, count, place_items, &job);

    void *in_order = scratch_array(context, count, op->size);
    scatter_items(context, values, op->size, job.places, count, in_order);
    scan_with(context, op, in_order, job.starts, count, RLINK_INCLUSIVE, in_order);
    gather_items(context, in_order, op->size, job.places, count, results);
    scratch_end(context, mark);
}

// A forest is laid out in preorder, and cut into groups. The nodes of a group that have descendants
// in later groups lie on one path, its spine. So the groups form a forest of their own, which is
// small enough for pointer jumping.

enum { GROUP = 32 };

typedef struct path_layout {
    rlink_operator op;
    const uint32_t *parents;
    uint32_t *preorder;
    size_t count;
    // By place in preorder: the value, the first ancestor outside the group, and the fold below it.
    char *values;
    uint32_t *exits;
    char *folds;
    // By group: where its spine leads, and the fold of all that is above the spine.
    uint32_t *group_parents;
    char *above;
} path_layout;

static size_t link_places(void *env, block part) {
    const path_layout job = *(path_layout *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t parent = job.parents[node];
        job.exits[job.preorder[node]] = parent == RLINK_NONE ? RLINK_NONE : job.preorder[parent];
    }
    return block_size(part);
}

static size_t fold_inside_group(void *env, block group) {
    const path_layout job = *(path_layout *)env;
    size_t size = job.op.size;
    for (size_t i = group.begin; i < group.end; i++) {
        uint32_t parent = job.exits[i];
        bool is_inside = parent != RLINK_NONE && parent >= group.begin;
        copy_item(job.folds + i * size,
                  is_inside ? job.folds + parent * size : job.values + i * size, size);
        if (is_inside) {
            combine_into(&job.op, job.folds + i * size, job.values + i * size);
            job.exits[i] = job.exits[parent];
        }
    }
    return block_size(group);
}

static size_t link_spines(void *env, block groups) {
    const path_layout job = *(path_layout *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t end = (group + 1) * GROUP < job.count ? (group + 1) * GROUP : job.count;
        uint32_t way_out = job.exits[end - 1];
        bool ends = way_out == RLINK_NONE;
        job.group_parents[group] = ends ? RLINK_NONE : way_out / GROUP;
        copy_item(job.above + group * job.op.size,
                  ends ? job.op.identity : job.folds + way_out * job.op.size, job.op.size);
    }
    return block_size(groups);
}

// The results take the place of the values.
static size_t join_with_spines(void *env, block part) {
    const path_layout job = *(path_layout *)env;
    size_t size = job.op.size;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t way_out = job.exits[i];
        char *result = job.values + i * size;
        if (way_out == RLINK_NONE) {
            copy_item(result, job.folds + i * size, size);
            continue;
        }
        copy_item(result, job.above + way_out / GROUP * size, size);
        combine_into(&job.op, result, job.folds + way_out * size);
        combine_into(&job.op, result, job.folds + i * size);
    }
    return block_size(part);
}

void fold_paths_with(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                     const void *values, size_t count, void *results) {
    scratch_mark mark = scratch_begin(context);
    block_plan groups = blocks_of(count, GROUP);
    path_layout job = {*op, parents, SCRATCH(context, uint32_t, count), .count = count};
    tour_forest(context, parents, count, (tour_numbers){.preorder = job.preorder});
    job.values = scratch_array(context, count, op->size);
    job.exits = SCRATCH(context, uint32_t, count);
    job.folds = scratch_array(context, count, op->size);
    job.group_parents = SCRATCH(context, uint32_t, groups.count);
    job.above = scratch_array(context, groups.count, op->size);

    scatter_items(context, values, op->size, job.preorder, count, job.values);
    parallel_for_heavy(context, count, CALL_WEIGHT, link_places, &job);
    parallel_blocks_on(context, workers_for(context, call_weight(op->size) * count), groups,
                       fold_inside_group, &job);
    parallel_for_heavy(context, groups.count, CALL_WEIGHT, link_spines, &job);
    jump_pointers(context, op, job.group_parents, job.above, groups.count, NULL, job.above);
    parallel_for_heavy(context, count, 2 * call_weight(op->size), join_with_spines, &job);
    gather_items(context, job.values, op->size, job.preorder, count, results);
    scratch_end(context, mark);
}
