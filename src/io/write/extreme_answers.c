// Answers about farthest points: eccentricity, diameter, center and their bounds.
#include "answer.h"

#include <math.h>

static const size_t *part_count(const rlink_region *region) {
    return &rlink_describe(region)->part_count;
}

static phrase say_among_parts(const rlink_region *region) {
    size_t parts = *part_count(region);
    return parts > 1 ? say(", in one of %s", say_count(parts, "part", "parts").text) : (phrase){""};
}

static layer point_layer(const char *role, ink pen, const rlink_point *point, column property) {
    return (layer){role, pen, {1, {property}, COLUMN("", POINT, point)}};
}

rlink_status rlink_write_eccentricity(rlink_context *context, const rlink_writer *writer,
                                      const rlink_region *region, rlink_point point, uint32_t links,
                                      rlink_point farthest) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        column eccentricity = COLUMN("eccentricity", COUNT, &links);
        answer said = {
            .headline = say("Eccentricity %s", say_links(links).text),
            .detail = say("from %s to %s", say_point(region, point).text,
                          say_point(region, farthest).text),
            .fields = {ONE("eccentricity", COUNT, &links), ONE("from", POINT, &point),
                       ONE("farthest", POINT, &farthest)},
            .rows = {.rows = 1,
                     .columns = {eccentricity, COLUMN("from", POINT, &point),
                                 COLUMN("farthest", POINT, &farthest)}},
            .layers = {point_layer("farthest", INK_END, &farthest, eccentricity),
                       point_layer("from", INK_START, &point, eccentricity)},
            .region = region,
            .shade_from.segment = &(rlink_segment){point, point},
        };
        if (writer->format == FORMAT_SVG)
            said.layers[2] = found_path(context, region, point, farthest, links);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

rlink_status rlink_write_diameter(rlink_context *context, const rlink_writer *writer,
                                  const rlink_region *region, const rlink_diameter *diameter) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, diameter);
        const rlink_path *path = diameter->path;
        REQUIRE(context, path);
        answer said = {
            .headline = say("Diameter %s", say_links(diameter->links).text),
            .detail = say("from %s to %s%s", say_point(region, diameter->from).text,
                          say_point(region, diameter->to).text, say_among_parts(region).text),
            .fields = {ONE("diameter", COUNT, &diameter->links),
                       ONE("from", POINT, &diameter->from), ONE("to", POINT, &diameter->to),
                       LIST("path", POINT, path->points, path->point_count),
                       ONE("parts", SIZE, part_count(region)),
                       ONE("searches", SIZE, &diameter->searches)},
            .rows = path_table(path),
            .layers = {path_layer(context, "diameter", path)},
            .region = region,
        };
        if (writer->format == FORMAT_SVG) {
            said.layers[1] = LAYER("from", INK_START, POINT, &diameter->from, 1);
            said.layers[2] = LAYER("to", INK_END, POINT, &diameter->to, 1);
        }
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

// On a grid, boxes run between the centers of cells. A picture fills the whole cells.
static const rlink_box *whole_cells(rlink_context *context, const rlink_region *region,
                                    const rlink_center *center) {
    rlink_point step = rlink_describe(region)->step;
    turn axes = axes_of(region);
    rlink_point half = {fabs(step.x) / 2, fabs(step.y) / 2};
    rlink_box *grown = SCRATCH(context, rlink_box, center->box_count);
    for (size_t i = 0; i < center->box_count; i++) {
        rlink_point a = turn_back(axes, center->boxes[i].low),
                    b = turn_back(axes, center->boxes[i].high);
        grown[i] = (rlink_box){
            turn_forward(axes, (rlink_point){fmin(a.x, b.x) - half.x, fmin(a.y, b.y) - half.y}),
            turn_forward(axes, (rlink_point){fmax(a.x, b.x) + half.x, fmax(a.y, b.y) + half.y})};
    }
    count_steps(context, center->box_count);
    return grown;
}

rlink_status rlink_write_center(rlink_context *context, const rlink_writer *writer,
                                const rlink_region *region, const rlink_center *center) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, center);
        bool has_diagonal = center->has_central_diagonal;
        bool is_drawn = writer->format == FORMAT_SVG;
        column boxes = box_column(context, region,
                                  is_drawn && rlink_describe(region)->is_grid
                                      ? whole_cells(context, region, center)
                                      : center->boxes,
                                  is_drawn || holds_features(writer) ? center->box_count : 0);
        column radius = {"radius", VALUE_COUNT, &center->radius, 0};
        answer said = {
            .headline = say("Radius %s", say_links(center->radius).text),
            .detail = say("the center is %s and holds %s%s",
                          say_count(center->box_count, "box", "boxes").text,
                          say_point(region, center->point).text, say_among_parts(region).text),
            .fields =
                {ONE("radius", COUNT, &center->radius), ONE("point", POINT, &center->point),
                 ONE("farthest", POINT, &center->farthest), ONE("parts", SIZE, part_count(region)),
                 LIST("boxes", BOX, center->boxes, center->box_count),
                 ONE(has_diagonal ? "central_diagonal" : NULL, SEGMENT, &center->central_diagonal),
                 LIST(has_diagonal ? "covering_radii" : NULL, COUNT, center->covering_radii, 2),
                 ONE("searches", SIZE, &center->searches)},
            .rows = {.rows = center->box_count, .columns = {COLUMN("", BOX, center->boxes)}},
            .text_lists_rows = true,
            .layers = {{"center", INK_AREA, {center->box_count, {radius}, boxes}},
                       point_layer("point", INK_START, &center->point, radius),
                       point_layer("farthest", INK_END, &center->farthest, radius),
                       LAYER(has_diagonal ? "central diagonal" : NULL, INK_GUIDE, SEGMENT,
                             &center->central_diagonal, 1)},
            .region = region,
        };
        if (is_drawn)
            said.layers[4] =
                found_path(context, region, center->point, center->farthest, center->radius);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

static rlink_status write_bounds(rlink_context *context, const rlink_writer *writer,
                                 const rlink_region *region, const char *measure, uint32_t low,
                                 uint32_t high) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        if (holds_features(writer))
            fail(context, RLINK_UNSUPPORTED, "bounds have no geometry to write as %s",
                 rlink_write_format_name(writer->format));
        answer said = {
            .headline = low == high ? say("%s %s", measure, say_links(high).text)
                        : high == RLINK_NO_PATH
                            ? say("%s at least %s", measure, say_links(low).text)
                            : say("%s %u to %s", measure, low, say_links(high).text),
            .detail = say("by a lower and an upper bound%s", say_among_parts(region).text),
            .fields = {ONE("low", COUNT, &low), ONE("high", COUNT, &high),
                       ONE("parts", SIZE, part_count(region))},
            .rows = {.rows = 1,
                     .columns = {COLUMN("low", COUNT, &low), COLUMN("high", COUNT, &high)}},
            .region = region,
        };
        write_answer(context, writer, &said);
    }
    return finish(&call);
}

rlink_status rlink_write_diameter_bounds(rlink_context *context, const rlink_writer *writer,
                                         const rlink_region *region, uint32_t low, uint32_t high) {
    return write_bounds(context, writer, region, "Diameter", low, high);
}

rlink_status rlink_write_radius_bounds(rlink_context *context, const rlink_writer *writer,
                                       const rlink_region *region, uint32_t low, uint32_t high) {
    return write_bounds(context, writer, region, "Radius", low, high);
}
