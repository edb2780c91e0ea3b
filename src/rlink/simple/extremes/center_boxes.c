// From the center's range in each slab to boxes.
#include "prim/tree.h"
#include "rlink/simple/extremes/center_rows.h"

typedef struct boxing {
    const center_rows *rows;
    // Rows with equal ranges stand one upon another, and so form lists. The lowest is the leader.
    uint32_t *above, *leaders; // By row.
    uint32_t *top;             // By leader.
    uint8_t *is_box;
    uint32_t *box_rows;
    rlink_box *boxes;
} boxing;

static slab slab_of_row(const center_rows *rows, size_t row) {
    return rows->region->maps[rows->axis].slabs[rows->slabs[row]];
}

// Two slabs on one side of a chord have no point in common, so only one can join the third.
static size_t join_equal_rows(void *env, block part) {
    const boxing *b = env;
    const center_rows *rows = b->rows;
    const double *along = rows->region->maps[!rows->axis].coordinate;
    for (size_t row = part.begin; row < part.end; row++) {
        uint32_t parent = rows->parents[row];
        if (parent == RLINK_NONE)
            continue;
        rank_range own = rows->ranges[row], other = rows->ranges[parent];
        if (is_empty_range(own) || is_empty_range(other) || along[own.low] != along[other.low] ||
            along[own.high] != along[other.high])
            continue;
        if (slab_of_row(rows, row).begin < slab_of_row(rows, parent).begin)
            b->above[row] = parent;
        else
            b->above[parent] = (uint32_t)row;
    }
    return block_size(part);
}

static size_t stretch_leaders(void *env, block part) {
    const boxing *b = env;
    for (size_t row = part.begin; row < part.end; row++)
        if (b->above[row] == RLINK_NONE)
            b->top[b->leaders[row]] = slab_of_row(b->rows, row).end;
    return block_size(part);
}

typedef struct box_levels {
    level_range across, along;
} box_levels;

static box_levels levels_of_box(const boxing *b, uint32_t leader) {
    const center_rows *rows = b->rows;
    rank_range range = rows->ranges[leader];
    return (box_levels){
        levels_between(rows->region, rows->axis, slab_of_row(rows, leader).begin, b->top[leader]),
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
                .above = SCRATCH(context, uint32_t, rows.count),
                .leaders = SCRATCH(context, uint32_t, rows.count),
                .top = SCRATCH(context, uint32_t, rows.count),
                .is_box = SCRATCH(context, uint8_t, rows.count)};
    fill_words(context, b.above, rows.count, RLINK_NONE);
    parallel_for(context, rows.count, join_equal_rows, &b);
    rank_lists(context, b.above, rows.count, b.top, b.leaders); // The ranks are not needed.
    parallel_for(context, rows.count, stretch_leaders, &b);
    parallel_for(context, rows.count, flag_boxes, &b);
    b.box_rows = b.above;
    center->box_count = pack_positions(context, b.is_box, rows.count, b.box_rows);
    if (center->box_count == 0)
        return false;

    center->boxes = b.boxes = KEPT(context, rlink_box, center->box_count);
    parallel_for(context, center->box_count, write_boxes, &b);
    box_levels first = levels_of_box(&b, b.box_rows[0]);
    center->point = point_on(rows.axis, first.across.sample, first.along.sample);
    return true;
}
