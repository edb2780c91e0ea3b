// Explaining why a point that is free is not in a region: how much room there is round it.
#include "geom/axes.h"
#include "geom/building/clearance.h"
#include "geom/decimals.h"

static double room_in_rings(rlink_context *context, const build_record *built, rlink_point point);
static double room_in_cells(rlink_context *context, const rlink_region *region, rlink_point point);

void refuse_if_in_clearance(rlink_context *context, const rlink_region *region, rlink_point point,
                            const char *role) {
    const build_record *built = region->built;
    if (!built || !built->info.outline || built->is_derived || !isfinite(point.x) ||
        !isfinite(point.y))
        return;
    double room = region->info.is_grid ? room_in_cells(context, region, point)
                                       : room_in_rings(context, built, point);
    if (room >= 0)
        fail(context, RLINK_OUTSIDE,
             "%s %s is free, but within the clearance of %s from a wall; the largest clearance "
             "that would do is %s",
             role, spell_point(out_of_axes(region, point)).text,
             spell_number(built->info.clearance).text, spell_number(room).text);
}

// A point of the record, back where it was in the region's axes.
static rlink_point recorded_point(const build_record *built, rlink_point point) {
    if (!built->is_turned)
        return point;
    point = turn_back(built->axes, point);
    return (rlink_point){round_to_places(point.x, built->places),
                         round_to_places(point.y, built->places)};
}

static double gap_to_range(double level, double a, double b) {
    return fmax(fmax(decimal_sum(fmin(a, b), -level), decimal_sum(level, -fmax(a, b))), 0);
}

// The half side of the largest square round `point` that a straight edge does not enter.
static double room_beside(rlink_point point, rlink_point from, rlink_point to) {
    return fmax(gap_to_range(point.x, from.x, to.x), gap_to_range(point.y, from.y, to.y));
}

// Negative if the point is not free.
static double room_in_rings(rlink_context *context, const build_record *built, rlink_point point) {
    const rlink_shape *outline = built->info.outline;
    const rlink_point *ring = outline->vertices;
    double room = INFINITY;
    bool is_free = false;
    for (size_t r = 0; r < outline->ring_count; ring += outline->ring_sizes[r++]) {
        rlink_point from = recorded_point(built, ring[outline->ring_sizes[r] - 1]);
        for (size_t v = 0; v < outline->ring_sizes[r]; v++) {
            notice_cancel(context, (size_t)(ring + v - outline->vertices));
            rlink_point to = recorded_point(built, ring[v]);
            room = fmin(room, room_beside(point, from, to));
            is_free ^= (from.y <= point.y) != (to.y <= point.y) && to.x < point.x;
            from = to;
        }
    }
    if (!is_free && room > 0)
        return -1;
    for (size_t i = 0; i < built->info.wall_count; notice_cancel(context, ++i))
        room = fmin(room, room_beside(point, recorded_point(built, built->info.walls[i].from),
                                      recorded_point(built, built->info.walls[i].to)));
    return room;
}

// The room from a center to the near border of the cell that is this many away.
static double room_before_cell(double cells, double step) {
    return decimal_sum(fabs(cells * step), -fabs(step) / 2);
}

static double room_in_cells(rlink_context *context, const rlink_region *region, rlink_point point) {
    const rlink_build_info *info = &region->built->info;
    const rlink_shape *grid = info->outline;
    point = snap_point(region, point);
    double x = rint((point.x - grid->origin.x) / grid->step.x), width = (double)grid->width;
    double y = rint((point.y - grid->origin.y) / grid->step.y), height = (double)grid->height;
    if (!(0 <= x && x < width && 0 <= y && y < height) ||
        !grid->cells[(size_t)y * grid->width + (size_t)x])
        return -1;
    double room = fmin(room_before_cell(fmin(x + 1, width - x), grid->step.x),
                       room_before_cell(fmin(y + 1, height - y), grid->step.y));
    double across = (double)cells_in_reach(info->clearance, grid->step.x);
    double up = (double)cells_in_reach(info->clearance, grid->step.y);
    size_t steps = 0, first_column = (size_t)fmax(x - across, 0),
           columns = (size_t)fmin(x + across + 1, width);
    for (size_t r = (size_t)fmax(y - up, 0), rows = (size_t)fmin(y + up + 1, height); r < rows; r++)
        for (size_t c = first_column; c < columns; c++, notice_cancel(context, ++steps))
            if (!grid->cells[r * grid->width + c])
                room = fmin(room, fmax(room_before_cell((double)c - x, grid->step.x),
                                       room_before_cell((double)r - y, grid->step.y)));
    return room;
}
