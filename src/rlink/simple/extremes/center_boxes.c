// From the center's range in each slab to boxes.
#include "prim/tree.h"
#include "rlink/simple/extremes/center_rows.h"

typedef struct boxing {
    const center_rows *rows;
    uint32_t *joined, *leaders; // By row: the parent if it has the same range, and their root.
    shared_max *bottom, *top;   // By leader. `bottom` is complemented.
    uint8_t *is_box;
    uint32_t *box_rows;
    rlink_box *boxes;
} boxing;

static size_t join_equal_rows(void *env, block part) {
    const boxing *b = env;
    const center_rows *rows = b->rows;
    const double *along = rows->region->maps[!rows->axis].coordinate;
    for (size_t row = part.begin; row < part.end; row++) {
        b->joined[row] = RLINK_NONE;
        if (rows->parents[row] == RLINK_NONE)
            continue;
        rank_range own = rows->ranges[row], above = rows->ranges[rows->parents[row]];
        if (!is_empty_range(own) && !is_empty_range(above) && along[own.low] == along[above.low] &&
            along[own.high] == along[above.high])
            b->joined[row] = rows->parents[row];
    }
    return block_size(part);
}

static size_t stretch_leaders(void *env, block part) {
    const boxing *b = env;
    const slab *slabs = b->rows->region->maps[b->rows->axis].slabs;
    for (size_t row = part.begin; row < part.end; row++) {
        slab own = slabs[b->rows->slabs[row]];
        raise_to(&b->bottom[b->leaders[row]], ~own.begin);
        raise_to(&b->top[b->leaders[row]], own.end);
    }
    return block_size(part);
}

typedef struct box_levels {
    level_range across, along;
} box_levels;

static box_levels levels_of_box(const boxing *b, uint32_t leader) {
    const center_rows *rows = b->rows;
    rank_range range = rows->ranges[leader];
    return (box_levels){
        levels_between(rows->region, rows->axis, ~b->bottom[leader], b->top[leader]),
        levels_between(rows->region, !rows->axis, range.low, range.high)};
}

static size_t flag_boxes(void *env, block part) {
    const boxing *b = env;
    for (uint32_t row = (uint32_t)part.begin; row < part.end; row++) {
        b->is_box[row] = false;
        if (b->leaders[row] == row && !is_empty_range(b->rows->ranges[row])) {
            box_levels levels = levels_of_box(b, row);
            b->is_box[row] = !levels.across.is_empty && !levels.along.is_empty;
        }
    }
    return block_size(part);
}

static size_t write_boxes(void *env, block part) {
    const boxing *b = env;
    for (size_t i = part.begin; i < part.end; i++) {
        box_levels levels = levels_of_box(b, b->box_rows[i]);
        b->boxes[i] = (rlink_box){point_on(b->rows->axis, levels.across.low, levels.along.low),
                                  point_on(b->rows->axis, levels.across.high, levels.along.high)};
    }
    return block_size(part);
}

bool box_rows(rlink_context *context, center_rows rows, rlink_center *center) {
    boxing b = {.rows = &rows,
                .joined = SCRATCH(context, uint32_t, rows.count),
                .leaders = SCRATCH(context, uint32_t, rows.count),
                .bottom = scratch_maxima(context, rows.count),
                .top = scratch_maxima(context, rows.count),
                .is_box = SCRATCH(context, uint8_t, rows.count)};
    parallel_for(context, rows.count, join_equal_rows, &b);
    forest_roots(context, b.joined, rows.count, b.leaders);
    parallel_for(context, rows.count, stretch_leaders, &b);
    parallel_for(context, rows.count, flag_boxes, &b);
    b.box_rows = b.joined;
    center->box_count = pack_positions(context, b.is_box, rows.count, b.box_rows);
    if (center->box_count == 0)
        return false;

    center->boxes = b.boxes = KEPT(context, rlink_box, center->box_count);
    parallel_for(context, center->box_count, write_boxes, &b);
    box_levels first = levels_of_box(&b, b.box_rows[0]);
    center->point = point_on(rows.axis, first.across.sample, first.along.sample);
    return true;
}
