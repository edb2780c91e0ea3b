// The pieces of geometry that several answers share.
#include "answer.h"

#include <float.h>
#include <math.h>
#include <string.h>

table path_table(const rlink_path *path) {
    return (table){.rows = path->point_count, .columns = {COLUMN("", POINT, path->points)}};
}

layer path_layer(rlink_context *context, const char *role, const rlink_path *path) {
    chain *line = SCRATCH(context, chain, 1);
    *line = (chain){.points = path->points, .count = path->point_count};
    table rows = {
        .rows = path->point_count > 0,
        .columns = {COLUMN("links", COUNT, &path->links), COLUMN("length", NUMBER, &path->length)},
        .geometry = COLUMN("", CHAIN, line),
    };
    return (layer){role, INK_ROUTE, rows};
}

const char *const *crs_of(const rlink_region *region) {
    const rlink_build_info *built = rlink_describe_build(region);
    return built && built->crs ? &built->crs : NULL;
}

turn axes_of(const rlink_region *region) {
    const rlink_build_info *built = rlink_describe_build(region);
    return built && built->degrees != 0 ? turn_by(built->degrees, built->pivot)
                                        : turn_by(0, (rlink_point){0, 0});
}

// A box that is flat but for the rounding of a turn is a line or a point.
static chain outline_of_box(turn axes, rlink_box box, rlink_point corners[4]) {
    rlink_point low = turn_back(axes, box.low), high = turn_back(axes, box.high);
    double size = fabs(low.x) + fabs(low.y) + fabs(high.x) + fabs(high.y) + fabs(axes.pivot.x) +
                  fabs(axes.pivot.y);
    double rounding = axes.cosine == 1 ? 0 : 8 * DBL_EPSILON * size;
    bool is_flat = fabs(high.x - low.x) <= rounding || fabs(high.y - low.y) <= rounding;
    corners[0] = box.low;
    corners[1] = is_flat ? box.high : turn_forward(axes, (rlink_point){high.x, low.y});
    corners[2] = box.high;
    corners[3] = turn_forward(axes, (rlink_point){low.x, high.y});
    return is_flat ? (chain){corners, .count = same_point(box.low, box.high) ? 1 : 2}
                   : wound(ring_chain(corners, 4), true);
}

column box_column(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                  size_t count) {
    turn axes = axes_of(region);
    chain *outlines = SCRATCH(context, chain, count);
    rlink_point *corners = SCRATCH(context, rlink_point, 4 * count);
    for (size_t i = 0; i < count; i++)
        outlines[i] = outline_of_box(axes, boxes[i], corners + 4 * i);
    count_steps(context, count);
    return COLUMN("", CHAIN, outlines);
}

layer box_layer(rlink_context *context, const char *role, ink pen, const rlink_region *region,
                const rlink_box *boxes, size_t count) {
    return (layer){
        role, pen, {.rows = count, .geometry = box_column(context, region, boxes, count)}};
}

static void free_map(void *map) { rlink_map_free(map); }

const rlink_map *map_from(rlink_context *context, const rlink_region *region, sources from) {
    rlink_map *map = NULL;
    pass_on(context, from.segment ? rlink_map_create(context, region, *from.segment, &map)
                                  : rlink_map_create_from_boxes(context, region, from.boxes,
                                                                from.box_count, &map));
    defer(context, free_map, map);
    return map;
}

layer layer_of_rows(const char *role, ink pen, table rows) {
    rows.geometry = rows.columns[0];
    memmove(rows.columns, rows.columns + 1, (MOST_COLUMNS - 1) * sizeof(column));
    rows.columns[MOST_COLUMNS - 1] = (column){0};
    return (layer){role, pen, rows};
}

layer found_path(rlink_context *context, const rlink_region *region, rlink_point from,
                 rlink_point to, uint32_t links) {
    rlink_path *path;
    pass_on(context, rlink_find_path(context, region, from, to, &path));
    defer(context, release_result, path);
    if (path->point_count != (size_t)links + 1)
        fail(context, RLINK_INVALID_ARGUMENT, "%s and %s are not %s apart",
             say_point(region, from).text, say_point(region, to).text, say_links(links).text);
    chain *line = SCRATCH(context, chain, 1);
    *line = (chain){path->points, .count = path->point_count};
    return LAYER("path", INK_ROUTE, CHAIN, line, 1);
}
