// Answers about the distances from a source: in a region, and among loose segments.
#include "answer.h"

#include <rlink/prim/arrays.h>

#include <math.h>

// What is known of each vertex or cell. Only the links are sure to be there.
typedef struct measures {
    const uint32_t *links;
    const double *lengths, *costs;
} measures;

static answer describe_cells(rlink_context *context, const rlink_writer *writer,
                             const rlink_region *region, measures of) {
    const rlink_region_info *grid = rlink_describe(region);
    size_t cells = grid->width * grid->height;
    // A grid has no answers by vertex, but scripts find the same keys as for a polygon.
    answer said = {
        .fields = {MATRIX("grid", COUNT, of.links, cells, grid->width),
                   LIST("vertices", POINT, grid->vertices, 0), LIST("links", COUNT, of.links, 0),
                   MATRIX(of.costs ? "costs" : NULL, NUMBER, of.costs, cells, grid->width)},
        .text_is_table = of.costs};
    if (shows_headline(writer))
        said.headline = say_distances(of.links, cells, "cell", "cells", "link away", "links away");
    else if (holds_features(writer)
                 ? wants_role(writer, "cell")
                 : writer->format == FORMAT_CSV || (writer->format == FORMAT_TEXT && of.costs))
        said.rows = free_cell_table(context, region,
                                    (column[]){COLUMN("links", COUNT, of.links),
                                               COLUMN(of.costs ? "cost" : NULL, NUMBER, of.costs),
                                               {0}});
    said.layers[0] = layer_of_rows("cell", INK_NONE, said.rows);
    return said;
}

static answer describe_vertices(const rlink_writer *writer, const rlink_region_info *info,
                                measures of) {
    size_t count = info->vertex_count;
    answer said = {
        .fields = {LIST("vertices", POINT, info->vertices, count),
                   LIST("links", COUNT, of.links, count),
                   LIST(of.lengths ? "lengths" : NULL, NUMBER, of.lengths, count),
                   LIST(of.costs ? "costs" : NULL, NUMBER, of.costs, count)},
        .rows = {.rows = count,
                 .columns = {COLUMN("", POINT, info->vertices), COLUMN("links", COUNT, of.links),
                             COLUMN(of.lengths ? "length" : NULL, NUMBER, of.lengths),
                             COLUMN(of.costs ? "cost" : NULL, NUMBER, of.costs)}},
        .text_is_table = true,
    };
    if (shows_headline(writer))
        said.headline =
            say_distances(of.links, count, "vertex", "vertices", "link away", "links away");
    said.layers[0] = layer_of_rows("vertex", INK_NONE, said.rows);
    return said;
}

static answer describe_distances(rlink_context *context, const rlink_writer *writer,
                                 const rlink_region *region, sources from, measures of) {
    const rlink_region_info *info = rlink_describe(region);
    answer said = info->is_grid ? describe_cells(context, writer, region, of)
                                : describe_vertices(writer, info, of);
    said.detail =
        say("from %s", (from.segment ? say_segment(region, *from.segment)
                                     : say_places(region, from.boxes, from.box_count, "sources"))
                           .text);
    said.layers[1] =
        from.segment ? LAYER("source", INK_START, SEGMENT, from.segment, 1)
                     : box_layer(context, "source", INK_START, region, from.boxes, from.box_count);
    said.region = region;
    return said;
}

static const rlink_zones *zones_from(rlink_context *context, const rlink_region *region,
                                     sources from) {
    rlink_zones *zones;
    rlink_status status = rlink_map_zones(context, map_from(context, region, from), &zones);
    if (status == RLINK_TOO_LARGE)
        fail(context, status, "%s: set `role` to leave the zones out",
             rlink_error_message(context));
    pass_on(context, status);
    defer(context, release_result, zones);
    return zones;
}

static void write_distances(rlink_context *context, const rlink_writer *writer,
                            const rlink_region *region, sources from, const uint32_t *links,
                            const double *lengths) {
    REQUIRE(context, region);
    REQUIRE(context, links);
    // A point for each cell would make a file many times as large as the zones, which say the same.
    rlink_writer own = *writer;
    if (rlink_describe(region)->is_grid && !*own.role)
        memcpy(own.role, "zone", sizeof "zone");
    answer said = describe_distances(context, &own, region, from, (measures){links, lengths, NULL});
    said.shade_from = from;
    said.has_zones = true;
    if (holds_features(&own) && wants_role(&own, "zone"))
        said.zones = zones_from(context, region, from);
    write_answer(context, &own, &said);
}

rlink_status rlink_write_distances(rlink_context *context, const rlink_writer *writer,
                                   const rlink_region *region, rlink_segment source,
                                   const uint32_t *links, const double *lengths) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        write_distances(context, writer, region, (sources){.segment = &source}, links, lengths);
    }
    return finish(&call);
}

rlink_status rlink_write_distances_from_boxes(rlink_context *context, const rlink_writer *writer,
                                              const rlink_region *region, const rlink_box *boxes,
                                              size_t count, const uint32_t *links) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, boxes);
        require_at_most(context, count, RLINK_MAX_ITEMS, "sources");
        write_distances(context, writer, region, (sources){NULL, boxes, count}, links, NULL);
    }
    return finish(&call);
}

static void sample_field(rlink_context *context, const void *env, const sample_grid *at,
                         double *values) {
    pass_on(context, rlink_field_costs(context, env, at->points, at->columns * at->rows, values));
}

static phrase say_costs(const rlink_region_info *info, const double *costs) {
    size_t count = info->is_grid ? info->width * info->height : info->vertex_count;
    double most = 0;
    for (size_t i = 0; i < count; i++)
        most = isfinite(costs[i]) ? fmax(most, costs[i]) : most;
    return say("Costs up to %s", say_measure(most, PLAIN_DIGITS).text);
}

rlink_status rlink_write_costs(rlink_context *context, const rlink_writer *writer,
                               const rlink_region *region, const rlink_box *boxes, size_t count,
                               const uint32_t *links, const double *lengths,
                               const rlink_field *cost_field, const double *costs) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, boxes);
        REQUIRE(context, links);
        REQUIRE(context, cost_field);
        REQUIRE(context, costs);
        require_at_most(context, count, RLINK_MAX_ITEMS, "sources");
        const rlink_region_info *info = rlink_describe(region);
        answer said = describe_distances(context, writer, region, (sources){NULL, boxes, count},
                                         (measures){links, lengths, costs});
        if (shows_headline(writer))
            said.headline = say_costs(info, costs);
        said.heat = info->is_grid ? (heat_source){sample_cells, costs, true}
                                  : (heat_source){sample_field, cost_field, true};
        said.scale_name = "cost";
        write_answer(context, writer, &said);
    }
    return finish(&call);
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
            said.headline =
                say_distances(hops, count, "segment", "segments", "hop away", "hops away");
        said.layers[0] = layer_of_rows("segment", INK_BY_LINKS, said.rows);
        if (writer->format == FORMAT_SVG)
            said.layers[1] = LAYER("source", INK_START, SEGMENT, segments + source, 1);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}
