// The breadth-first forest as lists of children, and paths in it.
//
// Any number of slabs can have one parent, but they stand side by side along it. So a slab's next
// sibling is a neighbor in its own map, and the lists need no sorting and no concurrent write.
#include "rlink/lms/boundary.h"

typedef struct listing {
    slab_map maps[2];
    source_place source;
    const uint32_t *nearest[2];
    uint32_t past_roots[2]; // By axis: the sibling after the slabs that touch the source.
    child_lists lists;
} listing;

static uint32_t sibling_after(const listing *job, int axis, uint32_t index) {
    neighbors next = neighbors_of(&job->maps[axis], axis, index, true);
    for (int i = 0; i < 2; i++)
        if (next.slabs[i] != RLINK_NONE &&
            job->nearest[axis][next.slabs[i]] == job->nearest[axis][index])
            return node_of(axis, next.slabs[i]);
    return RLINK_NONE;
}

static size_t link_siblings(void *env, block part) {
    const listing *job = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        int axis = axis_of(node);
        uint32_t index = index_of(node), first_root = job->source.low.slab[axis];
        uint32_t nearest = job->nearest[axis][index], next = sibling_after(job, axis, index);
        bool is_root = axis == job->source.axis
                           ? index == first_root
                           : touches_source(&job->source, &job->maps[axis].slabs[index], nearest);
        next = next == node_of(axis, first_root) ? job->past_roots[axis] : next;
        job->lists.parent[node] = is_root ? RLINK_NONE : node_of(!axis, nearest);
        job->lists.next_sibling[node] = is_root ? RLINK_NONE : next;
    }
    return block_size(part);
}

child_lists list_children(rlink_context *context, const link_forest *forest) {
    const slab_map *maps = forest->region->maps;
    size_t count = 2 * (size_t)maps[HORIZONTAL].slab_count;
    listing job = {
        .maps = {maps[0], maps[1]},
        .source = forest->source,
        .nearest = {forest->nearest[0], forest->nearest[1]},
        .lists = {SCRATCH(context, uint32_t, count), SCRATCH(context, uint32_t, count)},
    };
    for (int axis = 0; axis < 2; axis++)
        job.past_roots[axis] = sibling_after(&job, axis, forest->source.high.slab[axis]);
    parallel_for(context, count, link_siblings, &job);
    return job.lists;
}

void number_by_tour(rlink_context *context, child_lists lists, const numbered_forest *forest) {
    scratch_mark mark = scratch_begin(context);
    euler_tour tour =
        tour_of(context, lists.parent, lists.next_sibling, forest->count, scratch_array);
    number_tour(context, tour,
                (tour_numbers){forest->depths, forest->preorder, .sizes = forest->sizes});
    scratch_end(context, mark);
}

typedef struct ancestry {
    numbered_forest forest;
    uint32_t position, depth; // Of the start.
    uint32_t count;
    uint32_t *slabs;
    ptrdiff_t stride;
} ancestry;

static size_t write_ancestors(void *env, block part) {
    const ancestry *job = env;
    for (uint32_t node = (uint32_t)part.begin; node < part.end; node++) {
        uint32_t steps = job->depth - job->forest.depths[node];
        if (job->position - job->forest.preorder[node] < job->forest.sizes[node] &&
            steps < job->count)
            job->slabs[job->stride * (ptrdiff_t)steps] = index_of(node);
    }
    return block_size(part);
}

void follow_forest(const link_forest *forest, uint32_t start, uint32_t count, uint32_t *slabs,
                   ptrdiff_t stride) {
    for (uint32_t steps = 0, node = start; steps < count; steps++) {
        slabs[stride * (ptrdiff_t)steps] = index_of(node);
        node = node_of(!axis_of(node), forest->nearest[axis_of(node)][index_of(node)]);
    }
}

void climb_forest(rlink_context *context, const link_forest *forest, uint32_t start, uint32_t count,
                  uint32_t *slabs, ptrdiff_t stride) {
    if (count > 2 && forest->numbers.count > 0 && forest->numbers.count >> lesser(count, 31) == 0) {
        const numbered_forest *numbers = &forest->numbers;
        ancestry job = {*numbers, numbers->preorder[start], numbers->depths[start], count, slabs,
                        stride};
        parallel_for(context, numbers->count, write_ancestors, &job);
        return;
    }
    follow_forest(forest, start, count, slabs, stride);
    count_steps(context, count);
}
