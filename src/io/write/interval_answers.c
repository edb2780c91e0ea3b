// The fast and slow intervals of a simple polygon's vertices, and the paths of one vertex to them.
#include "answer.h"

#include <math.h>

static bool is_wider(rlink_interval slow, rlink_interval fast) {
    return slow.low < fast.low || slow.high > fast.high;
}

// The farthest vertex whose intervals differ, or else the farthest of all.
static size_t telling_vertex(const rlink_intervals *intervals) {
    size_t best = 0;
    uint64_t best_rank = 0;
    for (size_t i = 0; i < intervals->vertex_count; i++) {
        uint64_t rank =
            (uint64_t)is_wider(intervals->slow[i], intervals->fast[i]) << 32 | intervals->links[i];
        if (rank > best_rank) {
            best_rank = rank;
            best = i;
        }
    }
    return best;
}

// The chord in the region's own axes.
typedef struct chord_line {
    turn axes;
    bool is_level;
    double offset;
} chord_line;

static rlink_point on_chord(chord_line chord, double along) {
    return turn_forward(chord.axes, chord.is_level ? (rlink_point){along, chord.offset}
                                                   : (rlink_point){chord.offset, along});
}

static layer interval_layer(rlink_context *context, const char *role, ink pen, chord_line chord,
                            rlink_interval range) {
    rlink_segment *bar = SCRATCH(context, rlink_segment, 1);
    *bar = (rlink_segment){on_chord(chord, range.low), on_chord(chord, range.high)};
    return LAYER(role, pen, SEGMENT, bar, 1);
}

// A path of `links` that meets the chord at a right angle, from whichever side has one.
static layer arrival_layer(rlink_context *context, const char *role, ink pen,
                           const rlink_region *region, rlink_point vertex, chord_line chord,
                           double along, uint32_t links) {
    rlink_point end = on_chord(chord, along);
    chain *line = SCRATCH(context, chain, 1);
    *line = (chain){0};
    rlink_route_options *options;
    pass_on(context, rlink_route_options_create(context, &options));
    defer(context, release_result, options);
    for (rlink_heading heading = chord.is_level ? RLINK_HEADING_PLUS_Y : RLINK_HEADING_PLUS_X;
         heading <= RLINK_HEADING_MINUS_Y && line->count == 0; heading += 2) {
        rlink_route *route;
        pass_on(context, rlink_set_route_end_heading(context, options, heading));
        pass_on(context, rlink_find_route(context, region, &(rlink_box){vertex, vertex}, 1,
                                          &(rlink_box){end, end}, 1, options, &route));
        if (route->turns >= links || route->path.point_count == 0) {
            rlink_route_free(route);
            continue;
        }
        defer(context, release_result, route);
        *line = (chain){route->path.points, .count = route->path.point_count};
    }
    return LAYER(line->count > 0 ? role : NULL, pen, CHAIN, line, 1);
}

static void draw_vertex(rlink_context *context, const rlink_intervals *intervals, size_t vertex,
                        answer *said) {
    if (vertex >= intervals->vertex_count)
        fail(context, RLINK_INVALID_ARGUMENT, "there is no vertex %zu among %zu", vertex,
             intervals->vertex_count);
    const rlink_region *region = said->region;
    const rlink_point *point = &rlink_describe(region)->vertices[vertex];
    chord_line chord = {.axes = axes_of(region)};
    rlink_point from = turn_back(chord.axes, intervals->chord.from);
    rlink_point to = turn_back(chord.axes, intervals->chord.to);
    chord.is_level = fabs(to.x - from.x) >= fabs(to.y - from.y);
    chord.offset = chord.is_level ? from.y : from.x;

    uint32_t links = intervals->links[vertex];
    rlink_interval fast = intervals->fast[vertex], slow = intervals->slow[vertex];
    bool has_room_below = fast.low - slow.low > slow.high - fast.high;
    double only_slow = has_room_below ? slow.low / 2 + fast.low / 2 : fast.high / 2 + slow.high / 2;
    layer *layers = said->layers;
    layers[0] = LAYER("vertex", INK_START, POINT, point, 1);
    layers[1].ink = INK_GUIDE;
    layers[2] = interval_layer(context, "fast interval", INK_BOLD, chord, fast);
    layers[3] = arrival_layer(context, "its path", INK_ROUTE, region, *point, chord,
                              fast.low / 2 + fast.high / 2, links);
    layers[4] = interval_layer(context, "slow interval", INK_WIDE, chord, slow);
    if (is_wider(slow, fast))
        layers[5] = arrival_layer(context, "its path", INK_OTHER_ROUTE, region, *point, chord,
                                  only_slow, links + 1);
    said->detail =
        say("%s; vertex %zu is %s away", said->detail.text, vertex, say_links(links).text);
}

rlink_status rlink_write_intervals(rlink_context *context, const rlink_writer *writer,
                                   const rlink_region *region, const rlink_intervals *intervals) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, intervals);
        const rlink_point *vertices = rlink_describe(region)->vertices;
        size_t count = intervals->vertex_count;
        if (count != rlink_describe(region)->vertex_count)
            fail(context, RLINK_INVALID_ARGUMENT, "the intervals are those of another region");
        table rows = {.rows = count,
                      .columns = {COLUMN("", POINT, vertices),
                                  COLUMN("links", COUNT, intervals->links),
                                  COLUMN("fast", RANGE, intervals->fast),
                                  COLUMN("slow", RANGE, intervals->slow)}};
        answer said = {
            .headline = say("Covering radii %u and %u", intervals->covering_radii[0],
                            intervals->covering_radii[1]),
            .detail = say("of the chord %s", say_segment(region, intervals->chord).text),
            .fields = {ONE("chord", SEGMENT, &intervals->chord),
                       LIST("covering_radii", COUNT, intervals->covering_radii, 2),
                       LIST("vertices", POINT, vertices, count),
                       LIST("links", COUNT, intervals->links, count),
                       LIST("fast", RANGE, intervals->fast, count),
                       LIST("slow", RANGE, intervals->slow, count)},
            .rows = rows,
            .text_is_table = true,
            .layers = {layer_of_rows("vertex", INK_NONE, rows),
                       LAYER("chord", INK_START, SEGMENT, &intervals->chord, 1)},
            .region = region,
        };
        if (writer->format == FORMAT_SVG)
            draw_vertex(context, intervals,
                        writer->vertex == SIZE_MAX ? telling_vertex(intervals) : writer->vertex,
                        &said);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}
