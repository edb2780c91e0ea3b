// A simple polygon's histograms, with their windows and their tree.
#include "answer.h"

#include <math.h>

// More windows than this would hide the histograms.
enum { MOST_DRAWN_WINDOWS = 400 };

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

// A histogram's node in the tree lies halfway up the column over the middle of its base.
static rlink_point node_of(turn axes, const rlink_histogram *histogram, const chain *ring) {
    rlink_point from = turn_back(axes, histogram->base.from);
    rlink_point to = turn_back(axes, histogram->base.to);
    int along = fabs(to.y - from.y) > fabs(to.x - from.x), up = !along;
    double node[2] = {from.x / 2 + to.x / 2, from.y / 2 + to.y / 2}, height = 0;
    for (size_t i = 0; i < ring->count; i++) {
        rlink_point p = turn_back(axes, chain_point(ring, i));
        rlink_point q = turn_back(axes, chain_point(ring, i + 1));
        double a[2] = {p.x, p.y}, b[2] = {q.x, q.y};
        if ((a[along] <= node[along]) != (b[along] <= node[along]) &&
            fabs(a[up] - node[up]) > fabs(height))
            height = a[up] - node[up];
    }
    node[up] += height / 2;
    return turn_forward(axes, (rlink_point){node[0], node[1]});
}

// Each edge of the tree runs from a histogram's node through its window to its parent's node.
static void draw_tree(rlink_context *context, const rlink_partition *partition, const chain *rings,
                      answer *said) {
    size_t count = partition->histogram_count, window_count = 0;
    rlink_segment *windows = SCRATCH(context, rlink_segment, count);
    rlink_point *nodes = SCRATCH(context, rlink_point, count);
    rlink_point *bends = SCRATCH(context, rlink_point, 3 * count);
    chain *edges = SCRATCH(context, chain, count);
    for (size_t i = 0; i < count; i++)
        nodes[i] = node_of(axes_of(said->region), &partition->histograms[i], &rings[i]);
    for (size_t i = 0; i < count; i++) {
        uint32_t parent = partition->histograms[i].parent;
        rlink_segment base = partition->histograms[i].base;
        bends[3 * i] = nodes[i];
        edges[i] = (chain){bends + 3 * i, .count = parent == RLINK_NONE ? 1 : 3};
        if (parent == RLINK_NONE)
            continue;
        windows[window_count++] = base;
        bends[3 * i + 1] =
            (rlink_point){base.from.x / 2 + base.to.x / 2, base.from.y / 2 + base.to.y / 2};
        bends[3 * i + 2] = nodes[parent];
    }
    said->layers[0].ink = INK_NONE;
    said->layers[2] = LAYER("window", INK_GUIDE, SEGMENT, windows, window_count);
    said->layers[3] = LAYER("tree", INK_TREE, CHAIN, edges, count);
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
            said.layers[1] = LAYER("source", INK_START, SEGMENT, &source, 1);
        if (writer->format == FORMAT_SVG && count <= MOST_DRAWN_WINDOWS)
            draw_tree(context, partition, rings, &said);
        write_answer(context, writer, &said);
    }
    return finish(&call);
}
