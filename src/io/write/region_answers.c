// Answers about a region itself: its rings, its facts and its cuts.
#include "answer.h"
#include "geom/shape.h"

#include <math.h>

static phrase say_kind(const rlink_region_info *info) {
    if (info->is_grid)
        return say("a grid of %zu by %zu cells, with free area", info->width, info->height);
    return say("a %s of area", info->is_simple ? "simple polygon" : "region");
}

enum { FACTS_IN_TABLE = 6 }; // Those that every region has.

static answer describe_region(const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    bool is_grid = info->is_grid;
    static const rlink_build_info as_given;
    const rlink_build_info *built =
        rlink_describe_build(region) ? rlink_describe_build(region) : &as_given;
    answer said = {
        .headline = say("%s, %s, %s", say_count(info->vertex_count, "vertex", "vertices").text,
                        say_count(info->hole_count, "hole", "holes").text,
                        say_count(info->part_count, "part", "parts").text),
        .detail = say(
            "%s %s, from %s to %s", say_kind(info).text, say_measure(info->area, PLAIN_DIGITS).text,
            say_point(region, info->bounds.low).text, say_point(region, info->bounds.high).text),
        .fields = {ONE("vertices", SIZE, &info->vertex_count),
                   ONE("holes", SIZE, &info->hole_count), ONE("parts", SIZE, &info->part_count),
                   ONE("area", NUMBER, &info->area), ONE("bounds", BOX, &info->bounds),
                   ONE("simple", FLAG, &info->is_simple),
                   ONE(is_grid ? "width" : NULL, SIZE, &info->width),
                   ONE(is_grid ? "height" : NULL, SIZE, &info->height),
                   ONE(is_grid ? "origin" : NULL, POINT, &info->origin),
                   ONE(is_grid ? "step" : NULL, POINT, &info->step),
                   ONE(built->degrees != 0 ? "rotation" : NULL, NUMBER, &built->degrees),
                   ONE(built->degrees != 0 ? "pivot" : NULL, POINT, &built->pivot),
                   ONE(built->clearance > 0 ? "clearance" : NULL, NUMBER, &built->clearance),
                   ONE(built != &as_given ? "snap_distance" : NULL, NUMBER, &built->snap_distance)},
        .rows = {.rows = 1},
        .region = region,
    };
    if (built->degrees != 0)
        said.detail =
            say("%s, turned by %s degrees", said.detail.text, say_measure(built->degrees, 6).text);
    for (size_t i = 0; i < FACTS_IN_TABLE; i++)
        said.rows.columns[i] = said.fields[i].values;
    return said;
}

rlink_status rlink_write_region(rlink_context *context, const rlink_writer *writer,
                                const rlink_region *region) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        answer said = describe_region(region);
        if (holds_features(writer))
            said.outline = outline_of(context, region);
        if (said.outline && rlink_describe(region)->is_grid)
            said.outline = untangled(context, said.outline);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

static void require_rings(rlink_context *context, const rlink_shape *shape) {
    REQUIRE(context, shape);
    if (shape->cells)
        fail(context, RLINK_UNSUPPORTED, "a grid has no rings to write until it is prepared");
    require_whole_rings(context, shape);
}

static table vertex_table(rlink_context *context, const rlink_shape *shape) {
    size_t *rings = SCRATCH(context, size_t, shape->vertex_count);
    for (size_t ring = 0, vertex = 0; ring < shape->ring_count; ring++)
        for (size_t i = 0; i < shape->ring_sizes[ring]; i++)
            rings[vertex++] = ring;
    count_steps(context, shape->vertex_count);
    return (table){.rows = shape->vertex_count,
                   .columns = {COLUMN("", POINT, shape->vertices), COLUMN("ring", SIZE, rings)}};
}

static void draw_shape(rlink_context *context, const rlink_writer *writer,
                       const rlink_shape *shape) {
    rlink_region *region = NULL;
    pass_on(context, rlink_prepare_shape(context, shape, &region));
    rlink_status status = rlink_write_region(context, writer, region);
    rlink_region_free(region);
    pass_on(context, status);
}

static void write_rings(rlink_context *context, const rlink_writer *writer,
                        const rlink_shape *shape) {
    answer said = {
        .headline = say_count(shape->vertex_count, "vertex", "vertices"),
        .detail = say("in %s", say_count(shape->ring_count, "ring", "rings").text),
        .outline = shape,
    };
    if (writer->format == FORMAT_CSV)
        said.rows = vertex_table(context, shape);
    write_answer(context, writer, &said);
}

rlink_status rlink_write_shape(rlink_context *context, const rlink_writer *writer,
                               const rlink_shape *shape) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        require_rings(context, shape);
        (writer->format == FORMAT_SVG ? draw_shape : write_rings)(context, writer, shape);
    }
    return finish(&call);
}

rlink_status rlink_write_cut(rlink_context *context, const rlink_writer *writer,
                             const rlink_region *region, const rlink_cut *cut) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, cut);
        size_t count = cut->segment_count;
        column segments = COLUMN("", SEGMENT, cut->segments);
        answer said = {
            .headline = say("A cut of %s", say_count(count, "segment", "segments").text),
            .detail =
                say("the sides weigh %s and %s", say_measure(cut->weights[0], PLAIN_DIGITS).text,
                    say_measure(cut->weights[1], PLAIN_DIGITS).text),
            .fields = {LIST("segments", SEGMENT, cut->segments, count),
                       LIST("weights", NUMBER, cut->weights, 2)},
            .rows = {.rows = count, .columns = {segments}},
            .text_lists_rows = true,
            .layers = {{"cut", INK_ROUTE, {.rows = count, .geometry = segments}}},
            .region = region,
        };
        write_answer(context, writer, &said);
    }
    return finish(&call);
}
