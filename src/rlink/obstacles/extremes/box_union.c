#include "rlink/obstacles/extremes/box_union.h"

#include "prim/array.h"

#include <math.h>

// Extends `box` along `axis` over `next`, if they are equally wide and it begins in `box` or, on a
// grid, in the next cell.
static bool absorb(const rlink_region *region, rlink_box *box, rlink_box next, int axis) {
    double slack = region->info.is_grid ? 1.5 * fabs(level_of(region->info.step, !axis)) : 0;
    double begin = level_of(next.low, !axis), end = level_of(box->high, !axis);
    if (level_of(box->low, axis) != level_of(next.low, axis) ||
        level_of(box->high, axis) != level_of(next.high, axis) ||
        begin < level_of(box->low, !axis) || begin > end + slack)
        return false;
    if (level_of(next.high, !axis) > end)
        box->high = next.high;
    return true;
}

static void resize(rlink_context *context, box_list *list, size_t capacity) {
    rlink_box *boxes = KEPT(context, rlink_box, capacity);
    if (list->boxes) {
        copy_items(context, list->boxes, list->count, sizeof *boxes, boxes);
        discard(context, list->boxes);
    }
    *list = (box_list){list->count, capacity, boxes};
}

void add_box(rlink_context *context, const rlink_region *region, box_list *list, rlink_box box) {
    if (list->count > 0 && absorb(region, &list->boxes[list->count - 1], box, HORIZONTAL))
        return;
    if (list->count == list->capacity) {
        require_at_most(context, list->count, INT32_MAX, "boxes of a center");
        resize(context, list, 2 * list->capacity + 16);
    }
    list->boxes[list->count++] = box;
}

typedef struct box_order {
    const rlink_box *boxes;
    uint32_t *order;
    uint64_t *keys;
    int axis;
    bool by_high;
} box_order;

static size_t write_keys(void *env, block boxes) {
    const box_order *job = env;
    for (size_t i = boxes.begin; i < boxes.end; i++) {
        const rlink_box *box = &job->boxes[job->order[i]];
        job->keys[i] = key_of_double(level_of(job->by_high ? box->high : box->low, job->axis));
    }
    return block_size(boxes);
}

// Sorting brings together the boxes between the same two lines of `axis`, in order along them.
static void join_along(rlink_context *context, const rlink_region *region, box_list *list,
                       int axis) {
    scratch_mark mark = scratch_begin(context);
    size_t count = list->count;
    rlink_box *unsorted = SCRATCH(context, rlink_box, count);
    copy_items(context, list->boxes, count, sizeof *unsorted, unsorted);
    box_order job = {.boxes = unsorted, .order = SCRATCH(context, uint32_t, count)};
    job.keys = SCRATCH(context, uint64_t, count);
    fill_with_positions(context, job.order, count);
    for (int pass = 0; pass < 3; pass++) {
        job.axis = pass == 0 ? !axis : axis;
        job.by_high = pass == 1;
        parallel_for(context, count, write_keys, &job);
        sort_by_key64(context, job.keys, job.order, count);
    }

    list->count = 0;
    for (size_t i = 0; i < count; i++)
        if (i == 0 || !absorb(region, &list->boxes[list->count - 1], unsorted[job.order[i]], axis))
            list->boxes[list->count++] = unsorted[job.order[i]];
    count_steps(context, count);
    scratch_end(context, mark);
}

void join_boxes(rlink_context *context, const rlink_region *region, box_list *list) {
    // The union is right as it is, so this is left undone where memory is short.
    if (list->count * 4 * sizeof(rlink_box) + (1 << 16) > memory_available(context))
        return;
    join_along(context, region, list, HORIZONTAL);
    join_along(context, region, list, VERTICAL);
    resize(context, list, list->count);
}
