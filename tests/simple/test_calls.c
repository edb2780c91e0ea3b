// The public calls: what they refuse, and how they say so.
#include "simple/scenes.h"

#include <math.h>
#include <string.h>

static const rlink_point cup[] = {{0, 0}, {6, 0}, {6, 5}, {4, 5}, {4, 1}, {2, 1}, {2, 5}, {0, 5}};

static rlink_context *context;
static rlink_region *region;

static void prepare_cup(void) {
    context = context_for(0);
    EXPECT_OK(context, rlink_prepare_polygon(context, cup, 8, &region));
}

static void free_cup(void) { rlink_region_free(region); }

TestSuite(calls, .init = prepare_cup, .fini = free_cup);

#define EXPECT_REFUSAL(call, status, words)                                                        \
    do {                                                                                           \
        cr_assert_eq(call, status, "%s", rlink_error_message(context));                            \
        cr_assert(strstr(rlink_error_message(context), words), "%s",                               \
                  rlink_error_message(context));                                                   \
    } while (0)

Test(calls, refuse_a_bad_source_with_its_coordinates) {
    const struct {
        rlink_segment source;
        const char *words;
    } cases[] = {
        {{{3, 3}, {3, 3}}, "(3, 3)"},
        {{{0.5, 0.5}, {1, 2}}, "(0.5, 0.5)"},
        {{{1, 3}, {5, 3}}, "(5, 3)"},
        {{{1, 3}, {1, 7}}, "(1, 7)"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rlink_segment source = cases[i].source;
        uint32_t links[8];
        rlink_map *map;
        rlink_partition *partition;
        rlink_intervals *intervals;
        rlink_status status = rlink_vertex_distances(context, region, source, links, NULL);
        cr_assert_neq(status, RLINK_OK);
        EXPECT_REFUSAL(rlink_map_create(context, region, source, &map), status, cases[i].words);
        EXPECT_REFUSAL(rlink_find_partition(context, region, source, &partition), status,
                       cases[i].words);
        EXPECT_REFUSAL(rlink_find_intervals(context, region, source, &intervals), status,
                       cases[i].words);
        cr_assert(map == NULL && partition == NULL && intervals == NULL);
    }
}

Test(calls, refuse_a_path_to_a_point_outside) {
    rlink_point outside = {3, 4};
    rlink_index *index;
    rlink_map *map;
    rlink_path *path;
    EXPECT_OK(context, rlink_index_create(context, region, &index));
    EXPECT_OK(context, rlink_map_create(context, region, (rlink_segment){cup[0], cup[1]}, &map));
    EXPECT_REFUSAL(rlink_find_path(context, region, outside, cup[0], &path), RLINK_OUTSIDE,
                   "start");
    EXPECT_REFUSAL(rlink_find_path(context, region, cup[0], outside, &path), RLINK_OUTSIDE, "end");
    EXPECT_REFUSAL(rlink_index_path(context, index, cup[0], outside, &path), RLINK_OUTSIDE,
                   "(3, 4)");
    EXPECT_REFUSAL(rlink_map_path(context, map, outside, &path), RLINK_OUTSIDE, "(3, 4)");
    cr_assert_null(path);
    rlink_map_free(map);
    rlink_index_free(index);
}

Test(calls, let_a_point_outside_spoil_only_its_own_pair) {
    const rlink_point from[] = {{1, 4}, {3, 4}, {1, 4}, {NAN, 0}, {0, 0}};
    const rlink_point to[] = {{5, 4}, {5, 4}, {1, INFINITY}, {0, 0}, {6, 0}};
    const uint32_t expected[] = {3, RLINK_NOT_INSIDE, RLINK_NOT_INSIDE, RLINK_NOT_INSIDE, 1};
    uint32_t links[5];
    rlink_index *index;
    EXPECT_OK(context, rlink_index_create(context, region, &index));
    EXPECT_OK(context, rlink_index_links(context, index, from, to, 5, links));
    cr_assert_arr_eq(links, expected, sizeof expected);
    EXPECT_OK(context, rlink_index_links(context, index, NULL, NULL, 0, NULL));
    rlink_index_free(index);
}

Test(calls, name_a_vertex_out_of_range) {
    const uint32_t from[] = {0, 1, 9}, to[] = {7, 8, 0};
    uint32_t links[3];
    rlink_index *index;
    rlink_path *path;
    EXPECT_OK(context, rlink_index_create(context, region, &index));
    EXPECT_REFUSAL(rlink_index_vertex_links(context, index, from, to, 3, links),
                   RLINK_INVALID_ARGUMENT, "pair 1 names vertex 8");
    EXPECT_REFUSAL(rlink_index_vertex_path(context, index, 12, 0, &path), RLINK_INVALID_ARGUMENT,
                   "vertex 12");
    EXPECT_REFUSAL(rlink_index_vertex_links(context, index, from, to, SIZE_MAX, links),
                   RLINK_TOO_LARGE, "pairs");
    EXPECT_REFUSAL(rlink_index_vertex_links(context, index, from, NULL, 3, links),
                   RLINK_INVALID_ARGUMENT, "'to'");
    rlink_index_free(index);
}

Test(calls, say_what_needs_a_simple_polygon_or_a_point) {
    const double x[] = {0, 3, 3, 0, 1, 2, 2, 1}, y[] = {0, 0, 3, 3, 1, 1, 2, 2};
    rlink_region *frame;
    EXPECT_OK(context, rlink_prepare_rings(context, x, y, 1, (size_t[]){4, 4},
                                           (bool[]){false, true}, 2, &frame));
    rlink_segment edge = {{0, 0}, {3, 0}}, corner = {{0, 0}, {0, 0}};
    rlink_partition *partition;
    rlink_intervals *intervals;
    uint32_t links[8];
    double lengths[8];
    EXPECT_REFUSAL(rlink_find_partition(context, frame, edge, &partition), RLINK_UNSUPPORTED,
                   "needs a simple polygon, but this region has holes");
    EXPECT_REFUSAL(rlink_find_intervals(context, frame, edge, &intervals), RLINK_UNSUPPORTED,
                   "need a simple polygon");
    EXPECT_REFUSAL(rlink_vertex_distances(context, frame, corner, links, lengths),
                   RLINK_UNSUPPORTED, "simple polygon");
    EXPECT_REFUSAL(rlink_vertex_distances(context, region, edge, links, lengths), RLINK_UNSUPPORTED,
                   "need a point");
    rlink_region_free(frame);
}
