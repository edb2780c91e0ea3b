// Answers about distances: paths, distances from a source, pairs and hops.
#include "answer.h"

#include <rlink/prim/arrays.h>

enum { MOST_DRAWN_PAIRS = 12 };

rlink_status rlink_write_path(rlink_context *context, const rlink_writer *writer,
                              const rlink_region *region, rlink_point from, rlink_point to,
                              const rlink_path *path) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, path);
        bool exists = path->point_count > 0;
        if (exists) {
            from = path->points[0];
            to = path->points[path->point_count - 1];
        }
        answer said = {
            .headline = exists ? say("%s, length %s", say_links(path->links).text,
                                     say_measure(path->length, PLAIN_DIGITS).text)
                               : say("No path"),
            .detail =
                say("from %s to %s%s", say_point(region, from).text, say_point(region, to).text,
                    exists ? "" : ", which are in different parts"),
            .fields = {ONE("links", COUNT, &path->links), ONE("length", NUMBER, &path->length),
                       exists ? LIST("path", POINT, path->points, path->point_count)
                              : ONE("path", COUNT, &path->links)},
            .rows = path_table(path),
            .text_lists_rows = true,
            .layers = {path_layer(context, "path", path)},
            .region = region,
        };
        if (writer->format == FORMAT_SVG) {
            said.layers[1] = single_layer("from", INK_START, COLUMN("", POINT, &from));
            said.layers[2] = single_layer("to", INK_END, COLUMN("", POINT, &to));
        }
        write_answer(context, writer, &said);
    }
    return finish_answer(&call);
}

static bool shows_headline(const rlink_writer *writer) {
    return writer->format == FORMAT_SUMMARY || writer->format == FORMAT_SVG;
}

// Such as "12 vertices, up to 5 links away, 4 with no path".
static phrase say_reach(const uint32_t *links, size_t count, const char *one, const char *many,
                        const char *unit, const char *units) {
    size_t inside = 0, unreached = 0;
    uint32_t most = 0;
    for (size_t i = 0; i < count; i++) {
        inside += links[i] != RLINK_NOT_INSIDE;
        unreached += links[i] == RLINK_NO_PATH;
        if (links[i] < RLINK_NOT_INSIDE && links[i] > most)
            most = links[i];
    }
    return say("%s, up to %s%s%s", say_count(inside, one, many).text,
               say_count(most, unit, units).text, unreached ? ", " : "",
               unreached ? say_count(unreached, "with no path", "with no path").text : "");
}

static table free_cell_table(rlink_context *context, const rlink_region_info *grid,
                             const uint32_t *links) {
    size_t cells = grid->width * grid->height, count = 0;
    for (size_t cell = 0; cell < cells; cell++)
        count += links[cell] != RLINK_NOT_INSIDE;
    rlink_point *centers = SCRATCH(context, rlink_point, count);
    uint32_t *kept = SCRATCH(context, uint32_t, count);
    for (size_t cell = 0, row = 0; cell < cells; cell++)
        if (links[cell] != RLINK_NOT_INSIDE) {
            size_t x = cell % grid->width, y = cell / grid->width;
            centers[row] = (rlink_point){grid->origin.x + (double)x * grid->step.x,
                                         grid->origin.y + (double)y * grid->step.y};
            kept[row++] = links[cell];
        }
    count_steps(context, 2 * cells);
    return (table){.rows = count,
                   .columns = {COLUMN("", POINT, centers), COLUMN("links", COUNT, kept)}};
}

static answer describe_cells(rlink_context *context, const rlink_writer *writer,
                             const rlink_region_info *grid, const uint32_t *links) {
    size_t cells = grid->width * grid->height;
    // A grid has no answers by vertex, but scripts find the same keys as for a polygon.
    answer said = {.fields = {{COLUMN("grid", COUNT, links), FIELD_MATRIX, cells, grid->width},
                              LIST("vertices", POINT, grid->vertices, 0),
                              LIST("links", COUNT, links, 0)}};
    if (shows_headline(writer))
        said.headline = say_reach(links, cells, "cell", "cells", "link away", "links away");
    else if (writer->format != FORMAT_TEXT && writer->format != FORMAT_JSON)
        said.rows = free_cell_table(context, grid, links);
    said.layers[0] = layer_of_rows("cell", INK_NONE, said.rows);
    return said;
}

static answer describe_vertices(const rlink_writer *writer, const rlink_region_info *info,
                                const uint32_t *links, const double *lengths) {
    size_t count = info->vertex_count;
    answer said = {
        .fields = {LIST("vertices", POINT, info->vertices, count),
                   LIST("links", COUNT, links, count),
                   LIST(lengths ? "lengths" : NULL, NUMBER, lengths, count)},
        .rows = {.rows = count,
                 .columns = {COLUMN("", POINT, info->vertices), COLUMN("links", COUNT, links),
                             COLUMN(lengths ? "length" : NULL, NUMBER, lengths)}},
        .text_is_table = true,
    };
    if (shows_headline(writer))
        said.headline = say_reach(links, count, "vertex", "vertices", "link away", "links away");
    said.layers[0] = layer_of_rows("vertex", INK_NONE, said.rows);
    return said;
}

rlink_status rlink_write_distances(rlink_context *context, const rlink_writer *writer,
                                   const rlink_region *region, rlink_segment source,
                                   const uint32_t *links, const double *lengths) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, links);
        const rlink_region_info *info = rlink_describe(region);
        answer said = info->is_grid ? describe_cells(context, writer, info, links)
                                    : describe_vertices(writer, info, links, lengths);
        said.detail = say("from %s", say_segment(region, source).text);
        said.layers[1] = single_layer("source", INK_START, COLUMN("", SEGMENT, &source));
        said.region = region;
        said.shade_from = &source;
        write_answer(context, writer, &said);
    }
    return finish_answer(&call);
}

static void draw_first_pairs(rlink_context *context, const rlink_point *from, const rlink_point *to,
                             size_t count, const uint32_t *links, answer *said) {
    chain *paths = SCRATCH(context, chain, MOST_DRAWN_PAIRS);
    uint32_t *path_links = SCRATCH(context, uint32_t, MOST_DRAWN_PAIRS);
    size_t shown = smaller(count, MOST_DRAWN_PAIRS), found = 0;
    for (size_t i = 0; i < shown; i++)
        if (links[i] < RLINK_NOT_INSIDE) {
            paths[found] = found_path(context, said->region, from[i], to[i], links[i]);
            path_links[found++] = links[i];
        }
    said->layers[0] = (layer){
        "path", INK_BY_LINKS, {found, {COLUMN("", COUNT, path_links)}, COLUMN("", CHAIN, paths)}};
    said->layers[1] =
        (layer){"from", INK_START, {.rows = shown, .geometry = COLUMN("", POINT, from)}};
    said->layers[2] = (layer){"to", INK_END, {.rows = shown, .geometry = COLUMN("", POINT, to)}};
    if (shown < count)
        said->detail = say("%s; the first %zu are drawn", said->detail.text, shown);
}

static layer pair_layer(rlink_context *context, const rlink_point *from, const rlink_point *to,
                        size_t count, const uint32_t *links) {
    rlink_segment *pairs = SCRATCH(context, rlink_segment, count);
    for (size_t i = 0; i < count; i++)
        pairs[i] = (rlink_segment){from[i], to[i]};
    count_steps(context, count);
    return (layer){
        "pair", INK_NONE, {count, {COLUMN("links", COUNT, links)}, COLUMN("", SEGMENT, pairs)}};
}

static phrase say_outside(const uint32_t *links, size_t count) {
    size_t outside = 0;
    for (size_t i = 0; i < count; i++)
        outside += links[i] == RLINK_NOT_INSIDE;
    return outside ? say("and %s with a point outside", say_count(outside, "pair", "pairs").text)
                   : say("every point is in the region");
}

rlink_status rlink_write_pairs(rlink_context *context, const rlink_writer *writer,
                               const rlink_region *region, const rlink_point *from,
                               const rlink_point *to, size_t count, const uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        require_at_most(context, count, RLINK_MAX_ITEMS, "pairs");
        REQUIRE_ARRAY(context, from, count);
        REQUIRE_ARRAY(context, to, count);
        REQUIRE_ARRAY(context, links, count);
        answer said = {
            .fields = {LIST("links", COUNT, links, count)},
            .rows = {.rows = count,
                     .columns = {COLUMN("from", POINT, from), COLUMN("to", POINT, to),
                                 COLUMN("links", COUNT, links)}},
            .text_is_table = true,
            .region = region,
        };
        if (shows_headline(writer)) {
            said.headline = say_reach(links, count, "pair", "pairs", "link apart", "links apart");
            said.detail = say_outside(links, count);
        }
        if (writer->format == FORMAT_SVG)
            draw_first_pairs(context, from, to, count, links, &said);
        if (writer->format == FORMAT_GEOJSON || writer->format == FORMAT_WKT)
            said.layers[0] = pair_layer(context, from, to, count, links);
        write_answer(context, writer, &said);
    }
    return finish_answer(&call);
}

rlink_status rlink_write_hops(rlink_context *context, const rlink_writer *writer,
                              const rlink_segment *segments, size_t count, size_t source,
                              const uint32_t *hops) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        require_at_most(context, count, RLINK_MAX_ITEMS, "segments");
        REQUIRE(context, segments);
        REQUIRE(context, hops);
        if (source >= count)
            fail(context, RLINK_INVALID_ARGUMENT, "there is no segment %zu among %zu", source,
                 count);
        answer said = {
            .detail = say("from segment %zu", source),
            .fields = {LIST("hops", COUNT, hops, count)},
            .rows = {.rows = count,
                     .columns = {COLUMN("", SEGMENT, segments), COLUMN("hops", COUNT, hops)}},
            .text_is_table = true,
            .scale_name = "hops",
        };
        if (shows_headline(writer))
            said.headline = say_reach(hops, count, "segment", "segments", "hop away", "hops away");
        said.layers[0] = layer_of_rows("segment", INK_BY_LINKS, said.rows);
        if (writer->format == FORMAT_SVG)
            said.layers[1] =
                single_layer("source", INK_START, COLUMN("", SEGMENT, segments + source));
        write_answer(context, writer, &said);
    }
    return finish_answer(&call);
}
