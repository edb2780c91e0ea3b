// Answers about a simple polygon as seen from a segment: its partition and its intervals.
#include "answer.h"

typedef struct histogram_rings {
    const rlink_partition *partition;
    chain *rings;
} histogram_rings;

static size_t view_rings(void *env, block part) {
    const histogram_rings *all = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const rlink_histogram *histogram = &all->partition->histograms[i];
        const rlink_point *points = all->partition->points + histogram->first_point;
        all->rings[i] = ring_chain(points, histogram->point_count);
    }
    return block_size(part);
}

static uint32_t most_links(const rlink_partition *partition) {
    uint32_t most = 0;
    for (size_t i = 0; i < partition->histogram_count; i++)
        if (partition->histograms[i].links > most)
            most = partition->histograms[i].links;
    return most;
}

rlink_status rlink_write_partition(rlink_context *context, const rlink_writer *writer,
                                   const rlink_region *region, rlink_segment source,
                                   const rlink_partition *partition) {
    public_call call;
    TRY(&call, context) {
        begin_answer(context, writer);
        REQUIRE(context, region);
        REQUIRE(context, partition);
        size_t count = partition->histogram_count;
        const rlink_histogram *histograms = partition->histograms;
        chain *rings = SCRATCH(context, chain, count);
        parallel_for(context, count, view_rings, &(histogram_rings){partition, rings});
        table rows = {count,
                      {MEMBERS("links", COUNT, histograms, links),
                       MEMBERS("parent", COUNT, histograms, parent),
                       MEMBERS("base", SEGMENT, histograms, base)},
                      COLUMN("ring", CHAIN, rings)};
        answer said = {
            .headline = say("%s, up to %s away", say_count(count, "histogram", "histograms").text,
                            say_links(most_links(partition)).text),
            .detail = say("from %s", say_segment(region, source).text),
            .fields = {{.values = {.name = "histograms"}, .layout = FIELD_RECORDS}},
            .rows = rows,
            .text_lists_rows = true,
            .layers = {{"histogram", INK_OUTLINE, rows}},
            .region = region,
            .shade_from.segment = &source,
        };
        if (writer->format == FORMAT_SVG)
            said.layers[1] = single_layer("source", INK_START, COLUMN("", SEGMENT, &source));
        write_answer(context, writer, &said);
    }
    return finish_answer(&call);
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
                       single_layer("chord", INK_START, COLUMN("", SEGMENT, &intervals->chord))},
            .region = region,
            .shade_from.segment = &intervals->chord,
        };
        write_answer(context, writer, &said);
    }
    return finish_answer(&call);
}
