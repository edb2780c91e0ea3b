// The pieces of geometry that several answers share.
#include "answer.h"

#include <string.h>

layer single_layer(const char *role, ink pen, column geometry) {
    return (layer){role, pen, {.rows = 1, .geometry = geometry}};
}

table path_table(const rlink_path *path) {
    return (table){.rows = path->point_count, .columns = {COLUMN("", POINT, path->points)}};
}

layer path_layer(rlink_context *context, const char *role, const rlink_path *path) {
    chain *line = SCRATCH(context, chain, 1);
    *line = (chain){.points = path->points, .count = path->point_count};
    table rows = {
        .rows = path->point_count > 0,
        .columns = {COLUMN("links", COUNT, &path->links), COLUMN("length", NUMBER, &path->length)},
        .geometry = line->count > 1 ? COLUMN("", CHAIN, line) : COLUMN("", POINT, path->points),
    };
    return (layer){role, INK_ROUTE, rows};
}

layer layer_of_rows(const char *role, ink pen, table rows) {
    rows.geometry = rows.columns[0];
    memmove(rows.columns, rows.columns + 1, (MOST_COLUMNS - 1) * sizeof(column));
    rows.columns[MOST_COLUMNS - 1] = (column){0};
    return (layer){role, pen, rows};
}

chain found_path(rlink_context *context, const rlink_region *region, rlink_point from,
                 rlink_point to, uint32_t links) {
    // The room is taken first, so that nothing can fail while the path is still to be freed.
    size_t room = (size_t)links + 1;
    rlink_point *points = SCRATCH(context, rlink_point, room);
    rlink_path *path = NULL;
    pass_on(context, rlink_find_path(context, region, from, to, &path));
    bool agrees = path->point_count == room;
    if (agrees)
        memcpy(points, path->points, room * sizeof *points);
    rlink_path_free(path);
    if (!agrees)
        fail(context, RLINK_INVALID_ARGUMENT, "%s and %s are not %s apart",
             say_point(region, from).text, say_point(region, to).text, say_links(links).text);
    return (chain){.points = points, .count = room};
}
