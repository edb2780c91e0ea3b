// Answers about the way between two ends: one path or route, and batches of pairs.
#include "answer.h"

#include <rlink/prim/arrays.h>

// More routes than this, or more points on them, would hide one another in a picture.
enum { MOST_DRAWN_ROUTES = 500, MOST_DRAWN_POINTS = 20000 };

// The headings at one end of some routes: one for each, or else one for all.
typedef struct end_headings {
    const rlink_point *points;
    const rlink_heading *each;
    rlink_heading common;
} end_headings;

// An arrow for each heading that was asked for, at the two ends of `count` routes.
static layer heading_layer(rlink_context *context, const end_headings ends[2], size_t count) {
    uint32_t *arrows = SCRATCH(context, uint32_t, 2 * count);
    rlink_point *tails = SCRATCH(context, rlink_point, 2 * count);
    size_t rows = 0;
    for (const end_headings *end = ends; end < ends + 2; end++)
        for (size_t i = 0; i < count; i++) {
            arrows[rows] = end->each ? end->each[i] : end->common;
            tails[rows] = end->points[i];
            rows += arrows[rows] != RLINK_HEADING_ANY;
        }
    return (layer){
        "heading", INK_HEADING, {rows, {COLUMN("", COUNT, arrows)}, COLUMN("", POINT, tails)}};
}

typedef struct route_ends {
    const rlink_box *starts, *ends;
    size_t start_count, end_count;
} route_ends;

static phrase say_route(const rlink_route *route, bool has_heading) {
    const rlink_path *path = &route->path;
    if (path->point_count == 0)
        return say("No path");
    phrase turns =
        has_heading ? say(", %s", say_count(route->turns, "turn", "turns").text) : (phrase){""};
    return say("%s%s, length %s", say_links(path->links).text, turns.text,
               say_measure(path->length, PLAIN_DIGITS).text);
}

static phrase say_end(const char *name, size_t index, size_t count, double moved) {
    phrase which = count > 1 ? say(" (%s %zu)", name, index) : (phrase){""};
    return moved > 0 ? say("%s (moved by %s)", which.text, say_measure(moved, PLAIN_DIGITS).text)
                     : which;
}

static phrase say_ends(const rlink_region *region, route_ends asked, const rlink_route *route) {
    const rlink_path *path = &route->path;
    if (path->point_count == 0)
        return say("from %s to %s, which are %s",
                   say_places(region, asked.starts, asked.start_count, "starts").text,
                   say_places(region, asked.ends, asked.end_count, "ends").text,
                   route->waypoint_count > 0 ? "not all in one part with the waypoints"
                                             : "in different parts");
    return say("from %s%s to %s%s", say_point(region, path->points[0]).text,
               say_end("start", route->start, asked.start_count, route->start_moved).text,
               say_point(region, path->points[path->point_count - 1]).text,
               say_end("end", route->end, asked.end_count, route->end_moved).text);
}

// Fills three layers.
static void draw_eaves(rlink_context *context, const rlink_region *region, const rlink_path *path,
                       layer *added) {
    rlink_path_steps *steps;
    pass_on(context, rlink_find_path_steps(context, region, path->points[0],
                                           path->points[path->point_count - 1], &steps));
    defer(context, release_result, steps);
    const rlink_shape *kinds = steps->redundant;
    chain *rings = SCRATCH(context, chain, kinds[0].ring_count + kinds[1].ring_count);
    size_t count = 0;
    for (const rlink_shape *kind = kinds; kind < kinds + 2; kind++)
        for (size_t i = 0, first = 0; i < kind->ring_count; first += kind->ring_sizes[i++])
            rings[count++] = wound(ring_chain(kind->vertices + first, kind->ring_sizes[i]), true);
    added[0] = LAYER("redundant", INK_CUT_OFF, CHAIN, rings, count);
    added[1] = LAYER("eave", INK_WIDE, SEGMENT, steps->eaves, steps->eave_count);
    added[2] = LAYER("extension", INK_GUIDE, SEGMENT, steps->extensions, steps->eave_count);
}

static void write_route(rlink_context *context, const rlink_writer *writer,
                        const rlink_region *region, route_ends asked, const rlink_route *route) {
    const rlink_path *path = &route->path;
    bool has_moved = route->start_moved > 0 || route->end_moved > 0;
    bool exists = path->point_count > 0, has_choice = asked.start_count > 1 || asked.end_count > 1;
    uint32_t start = exists ? (uint32_t)route->start : RLINK_NO_PATH,
             end = exists ? (uint32_t)route->end : RLINK_NO_PATH;
    answer said = {
        .headline =
            say_route(route, route->start_heading || route->end_heading || route->waypoint_count),
        .detail = say_ends(region, asked, route),
        .fields = {ONE("links", COUNT, &path->links), ONE("turns", COUNT, &route->turns),
                   ONE("length", NUMBER, &path->length),
                   exists ? LIST("path", POINT, path->points, path->point_count)
                          : ONE("path", COUNT, &path->links),
                   ONE(has_choice ? "start" : NULL, COUNT, &start),
                   ONE(has_choice ? "end" : NULL, COUNT, &end),
                   ONE(has_moved ? "start_moved" : NULL, NUMBER, &route->start_moved),
                   ONE(has_moved ? "end_moved" : NULL, NUMBER, &route->end_moved)},
        .rows = path_table(path),
        .text_lists_rows = true,
        .layers = {path_layer(context, "path", path)},
        .region = region,
    };
    said.layers[0].rows.columns[2] = COLUMN("turns", COUNT, &route->turns);
    said.layers[0].rows.columns[3] = said.fields[6].values;
    said.layers[0].rows.columns[4] = said.fields[7].values;
    if (writer->format == FORMAT_SVG) {
        said.layers[1] =
            box_layer(context, "from", INK_START, region, asked.starts, asked.start_count);
        said.layers[2] = box_layer(context, "to", INK_END, region, asked.ends, asked.end_count);
        if (exists)
            said.layers[3] = heading_layer(
                context,
                (end_headings[]){{path->points, NULL, route->start_heading},
                                 {&path->points[path->point_count - 1], NULL, route->end_heading}},
                1);
        said.layers[4] = LAYER("via", INK_TREE, POINT, route->waypoints, route->waypoint_count);
        if (exists && writer->shows_eaves)
            draw_eaves(context, region, path, &said.layers[5]);
    }
    write_answer(context, writer, &said);
}

rlink_status rlink_write_route(rlink_context *context, const rlink_writer *writer,
                               const rlink_region *region, const rlink_box *starts,
                               size_t start_count, const rlink_box *ends, size_t end_count,
                               const rlink_route *route) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, starts);
        REQUIRE(context, ends);
        REQUIRE(context, route);
        require_at_most(context, start_count, RLINK_MAX_ITEMS, "starts");
        require_at_most(context, end_count, RLINK_MAX_ITEMS, "ends");
        write_route(context, writer, region, (route_ends){starts, ends, start_count, end_count},
                    route);
    }
    return finish(&call);
}

rlink_status rlink_write_path(rlink_context *context, const rlink_writer *writer,
                              const rlink_region *region, rlink_point from, rlink_point to,
                              const rlink_path *path) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, path);
        rlink_route route = {.path = *path, .turns = path->links - (path->point_count > 1)};
        write_route(context, writer, region,
                    (route_ends){&(rlink_box){from, from}, &(rlink_box){to, to}, 1, 1}, &route);
    }
    return finish(&call);
}

// Batches

static phrase say_outside(const uint32_t *links, size_t count) {
    size_t outside = 0;
    for (size_t i = 0; i < count; i++)
        outside += links[i] == RLINK_NOT_INSIDE;
    return outside ? say("and %s with a point outside", say_count(outside, "pair", "pairs").text)
                   : say("every point is in the region");
}

static answer describe_pairs(rlink_context *context, const rlink_writer *writer,
                             const rlink_region *region, const rlink_point *from,
                             const rlink_point *to, size_t count, const uint32_t *links) {
    REQUIRE(context, region);
    require_at_most(context, count, RLINK_MAX_ITEMS, "pairs");
    REQUIRE_ARRAY(context, from, count);
    REQUIRE_ARRAY(context, to, count);
    REQUIRE_ARRAY(context, links, count);
    const char *const *names = names_for(context, writer, count, "pairs");
    answer said = {
        .fields = {LIST("links", COUNT, links, count),
                   LIST(names ? "names" : NULL, TEXT, names, count)},
        .rows = {.rows = count,
                 .columns = {COLUMN("from", POINT, from), COLUMN("to", POINT, to),
                             COLUMN("links", COUNT, links),
                             [MOST_COLUMNS - 1] =
                                 COLUMN(names ? writer->name_heading : NULL, TEXT, names)}},
        .text_is_table = true,
        .region = region,
    };
    if (shows_headline(writer)) {
        said.headline = say_distances(links, count, "pair", "pairs", "link apart", "links apart");
        said.detail = say_outside(links, count);
    }
    return said;
}

// `routes` may be those of the first pairs alone.
static void draw_routes(rlink_context *context, const rlink_point *from, const rlink_point *to,
                        const rlink_routes *routes, answer *said) {
    size_t shown = lesser(routes->count, MOST_DRAWN_ROUTES);
    while (shown > 1 && routes->offsets[shown] > MOST_DRAWN_POINTS)
        shown--;
    said->layers[0] = (layer){
        "path", INK_BY_LINKS, {shown, {COLUMN("", COUNT, routes->links)}, said->rows.geometry}};
    said->layers[1] = LAYER("from", INK_START, POINT, from, shown);
    said->layers[2] = LAYER("to", INK_END, POINT, to, shown);
    said->layers[3] =
        heading_layer(context,
                      (end_headings[]){{from, routes->start_headings, routes->start_heading},
                                       {to, routes->end_headings, routes->end_heading}},
                      shown);
    if (shown < said->rows.rows)
        said->detail = say("%s; the first %zu are drawn", said->detail.text, shown);
}

static void add_routes(rlink_context *context, const rlink_writer *writer, const rlink_point *from,
                       const rlink_point *to, const rlink_routes *routes, answer *said) {
    size_t count = routes->count;
    chain *lines = SCRATCH(context, chain, count);
    for (size_t i = 0; i < count; i++) {
        size_t points = routes->offsets[i + 1] - routes->offsets[i];
        lines[i] = (chain){points ? routes->points + routes->offsets[i] : NULL, .count = points};
    }
    count_steps(context, count);
    said->fields[2] = LIST("turns", COUNT, routes->turns, count);
    said->fields[3] = LIST("lengths", NUMBER, routes->lengths, count);
    said->fields[4] = (field){COLUMN("paths", CHAIN, lines), FIELD_LINES, count, 0};
    said->rows.columns[3] = COLUMN("turns", COUNT, routes->turns);
    said->rows.columns[4] = COLUMN("length", NUMBER, routes->lengths);
    if (routes->start_moved) {
        said->fields[5] = LIST("start_moved", NUMBER, routes->start_moved, count);
        said->fields[6] = LIST("end_moved", NUMBER, routes->end_moved, count);
        said->rows.columns[5] = said->fields[5].values;
        said->rows.columns[6] = said->fields[6].values;
    }
    said->rows.geometry = COLUMN("path", CHAIN, lines);
    said->layers[0] = (layer){"pair", INK_NONE, said->rows};
    if (writer->format == FORMAT_SVG)
        draw_routes(context, from, to, routes, said);
}

rlink_status rlink_write_routes(rlink_context *context, const rlink_writer *writer,
                                const rlink_region *region, const rlink_point *from,
                                const rlink_point *to, const rlink_routes *routes) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, routes);
        answer said =
            describe_pairs(context, writer, region, from, to, routes->count, routes->links);
        add_routes(context, writer, from, to, routes, &said);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

static rlink_routes *found_routes(rlink_context *context, const rlink_region *region,
                                  const rlink_point *from, const rlink_point *to, size_t count) {
    rlink_index *index = NULL;
    rlink_routes *routes = NULL;
    pass_on(context, rlink_index_create(context, region, &index));
    rlink_status status = rlink_index_routes(context, index, from, to, count, NULL, &routes);
    rlink_index_free(index);
    pass_on(context, status);
    defer(context, release_result, routes);
    return routes;
}

rlink_status rlink_write_pairs(rlink_context *context, const rlink_writer *writer,
                               const rlink_region *region, const rlink_point *from,
                               const rlink_point *to, size_t count, const uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        answer said = describe_pairs(context, writer, region, from, to, count, links);
        size_t routed = holds_features(writer) ? count : lesser(count, MOST_DRAWN_ROUTES);
        if (holds_features(writer) || writer->format == FORMAT_SVG)
            add_routes(context, writer, from, to, found_routes(context, region, from, to, routed),
                       &said);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}
