#include "samples.h"

#include "support/setups.h"

#include <criterion/criterion.h>

#include <stdlib.h>

static const rlink_point corners[] = {{0, 0}, {3, 0}, {3, 2.5}, {2, 2.5},
                                      {2, 1}, {1, 1}, {1, 2.5}, {0, 2.5}};
enum { CORNER_COUNT = sizeof corners / sizeof *corners };
static const rlink_segment wall = {{0, 2.5}, {1, 2.5}};

static struct {
    rlink_region *region;
    rlink_path *path;
    rlink_partition *partition;
    rlink_intervals *intervals;
    rlink_diameter *diameter;
    rlink_center *center;
    rlink_cut *cut;
    uint32_t links[CORNER_COUNT];
} found;

static void find_answers(rlink_context *context) {
    cr_assert_eq(rlink_prepare_polygon(context, corners, CORNER_COUNT, &found.region), RLINK_OK);
    const rlink_region *region = found.region;
    cr_assert_eq(rlink_find_path(context, region, wall.from, corners[2], &found.path), RLINK_OK);
    cr_assert_eq(rlink_vertex_distances(context, region, wall, found.links, NULL), RLINK_OK);
    cr_assert_eq(rlink_find_partition(context, region, wall, &found.partition), RLINK_OK);
    cr_assert_eq(rlink_find_intervals(context, region, wall, &found.intervals), RLINK_OK);
    cr_assert_eq(rlink_find_diameter(context, region, 0, &found.diameter), RLINK_OK);
    cr_assert_eq(rlink_find_center(context, region, 0, &found.center), RLINK_OK);
    cr_assert_eq(rlink_find_cut(context, region, NULL, 0, &found.cut), RLINK_OK);
}

rlink_status write_sample(rlink_context *context, const rlink_writer *writer, size_t sample) {
    if (!found.region)
        find_answers(context_for(0));
    const rlink_region *region = found.region;
    switch (sample) {
    case 0:
        return rlink_write_path(context, writer, region, wall.from, corners[2], found.path);
    case 1:
        return rlink_write_shape(context, writer,
                                 &(rlink_shape){.vertex_count = CORNER_COUNT,
                                                .vertices = corners,
                                                .ring_count = 1,
                                                .ring_sizes = &(size_t){CORNER_COUNT}});
    case 2:
        return rlink_write_region(context, writer, region);
    case 3:
        return rlink_write_distances(context, writer, region, wall, found.links, NULL);
    case 4:
        return rlink_write_pairs(context, writer, region, &wall.from, &corners[2], 1,
                                 &found.path->links);
    case 5:
        return rlink_write_hops(context, writer, &wall, 1, 0, &(uint32_t){0});
    case 6:
        return rlink_write_partition(context, writer, region, wall, found.partition);
    case 7:
        return rlink_write_intervals(context, writer, region, found.intervals);
    case 8:
        return rlink_write_eccentricity(context, writer, region, wall.from, 3, corners[2]);
    case 9:
        return rlink_write_diameter(context, writer, region, found.diameter);
    case 10:
        return rlink_write_center(context, writer, region, found.center);
    default:
        return rlink_write_cut(context, writer, region, found.cut);
    }
}

void open_capture(capture *out, const char *format) {
    *out = (capture){0};
    out->stream = open_memstream(&out->text, &out->size);
    cr_assert_eq(
        rlink_stream_writer_create(context_for(0), out->stream, "memory", format, &out->writer),
        RLINK_OK);
}

void close_capture(capture *out) {
    rlink_writer_free(out->writer);
    fclose(out->stream);
    free(out->text);
}
