// Faults that users of other routers and polygon tools report, each with its right value.
#include "obstacles/checks.h"

#include <math.h>
#include <string.h>

enum { MOST_BOXES = 8 };

// A room and obstacles, all wound counterclockwise. The last `island_count` are rooms again.
static rlink_region *boxes(rlink_context *context, const rlink_box *box, size_t count,
                           size_t island_count) {
    rlink_point vertices[4 * MOST_BOXES];
    size_t sizes[MOST_BOXES];
    bool is_hole[MOST_BOXES];
    for (size_t i = 0; i < count; i++) {
        vertices[4 * i] = box[i].low;
        vertices[4 * i + 1] = (rlink_point){box[i].high.x, box[i].low.y};
        vertices[4 * i + 2] = box[i].high;
        vertices[4 * i + 3] = (rlink_point){box[i].low.x, box[i].high.y};
        sizes[i] = 4;
        is_hole[i] = i > 0 && i < count - island_count;
    }
    return brute_prepare(context,
                         &(rlink_shape){4 * count, vertices, count, sizes, is_hole, .cells = NULL});
}

// Asks for a path, a map and a batch.
static void expect_route(rlink_context *context, const rlink_region *region, rlink_point from,
                         rlink_point to, uint32_t links, double length) {
    rlink_path *path;
    rlink_map *map;
    rlink_index *index;
    uint32_t by_map, by_index;
    CHECK_OK(context, rlink_find_path(context, region, from, to, &path));
    CHECK_OK(context, rlink_map_create(context, region, (rlink_segment){from, from}, &map));
    CHECK_OK(context, rlink_map_links(context, map, &to, 1, &by_map));
    CHECK_OK(context, rlink_index_create(context, region, &index));
    CHECK_OK(context, rlink_index_links(context, index, &from, &to, 1, &by_index));
    cr_expect(path->links == links && by_map == links && by_index == links &&
                  path->length == length,
              "(%g, %g) to (%g, %g): %u, %u and %u links, of length %g", from.x, from.y, to.x, to.y,
              path->links, by_map, by_index, path->length);
    cr_expect_eq(path->point_count, links == RLINK_NO_PATH ? 0 : links + 1);
    rlink_path_free(path);
    rlink_map_free(map);
    rlink_index_free(index);
}

#define ROUTE(x1, y1, x2, y2, links, length)                                                       \
    expect_route(context, region, (rlink_point){x1, y1}, (rlink_point){x2, y2}, links, length)

static const rlink_box room_with_pillar[] = {{{0, 0}, {40, 40}}, {{10, 10}, {20, 20}}};

Test(faults, no_way_through_gives_no_route) {
    const rlink_box moated[] = {{{0, 0}, {9, 9}}, {{2, 2}, {7, 7}}, {{4, 4}, {5, 5}}};
    const uint8_t corner_only[] = {1, 0, 0, 1};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region = boxes(context, moated, 3, 1);
        ROUTE(1, 4, 4, 4, RLINK_NO_PATH, INFINITY);
        rlink_region_free(region);
        CHECK_OK(context, rlink_prepare_grid(context, corner_only, 2, 2, 2, (rlink_point){0, 0},
                                             (rlink_point){1, 1}, &region));
        ROUTE(0, 0, 1, 1, RLINK_NO_PATH, INFINITY);
        rlink_region_free(region);
    }
}

Test(faults, the_same_input_gives_the_same_route) {
    rlink_path *first = NULL;
    for (size_t run = 0; run <= SETUP_COUNT; run++) {
        rlink_context *context = context_for(run);
        rlink_region *region = generated_region(context, "scatter", 1000);
        const rlink_region_info *info = rlink_describe(region);
        rlink_path *path;
        CHECK_OK(context, rlink_find_path(context, region, info->vertices[300],
                                          info->vertices[info->vertex_count - 300], &path));
        rlink_region_free(region);
        first = first ? first : path;
        cr_assert(path->links > 3 && path->links == first->links);
        cr_expect_arr_eq(path->points, first->points, path->point_count * sizeof *path->points);
        if (path != first)
            rlink_path_free(path);
    }
    rlink_path_free(first);
}

Test(faults, an_end_on_a_wall_is_inside) {
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region = boxes(context, room_with_pillar, 2, 0);
        ROUTE(10, 12, 20, 12, 3, 14);
        ROUTE(10, 15, 0, 15, 1, 10);
        ROUTE(10, 10, 20, 20, 2, 20);
        ROUTE(10, 12, 10, 18, 1, 6);
        ROUTE(15, 20, 15, 20, 0, 0);
        rlink_region_free(region);
    }
}

Test(faults, a_hole_wound_like_its_shell_is_an_obstacle) {
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region = boxes(context, room_with_pillar, 2, 0);
        ROUTE(5, 15, 25, 15, 3, 30);
        rlink_region_free(region);
    }
}

Test(faults, obstacles_in_line_leave_the_chord_that_grazes_them) {
    const rlink_box in_line[] = {
        {{0, 0}, {12, 10}}, {{1, 1}, {3, 5}}, {{5, 5}, {7, 9}}, {{9, 1}, {11, 5}}};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region = boxes(context, in_line, 4, 0);
        ROUTE(0, 5, 12, 5, 1, 12);
        ROUTE(0, 6, 12, 4, 3, 14);
        ROUTE(0, 4, 12, 5, 2, 13);
        rlink_region_free(region);
    }
}

Test(faults, a_link_passes_where_obstacles_touch) {
    // The four obstacles enclose the square from (2, 2) to (4, 4), but for its corners.
    const rlink_box touching[] = {
        {{-1, -1}, {7, 7}}, {{2, 0}, {4, 2}}, {{4, 2}, {6, 4}}, {{2, 4}, {4, 6}}, {{0, 2}, {2, 4}}};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region = boxes(context, touching, 5, 0);
        ROUTE(-1, 2, 7, 2, 1, 8);
        ROUTE(3, 3, 1, 1, 3, 4);
        ROUTE(3, 3, 1, 2, 2, 3);
        rlink_region_free(region);
    }
}

// Four polygons touch at corners. The link down the short corridor slides from x = 14 to x = 16.
Test(faults, a_link_slides_past_corners_that_touch) {
    const rlink_point vertices[] = {
        {14, -1}, {14, -3}, {0, -3},  {0, -1},  {55, -1}, {16, -1}, {16, -3}, {59, -3},
        {59, 22}, {0, 22},  {0, 3},   {4, 3},   {4, 18},  {55, 18}, {33, 14}, {9, 14},
        {9, 3},   {14, 3},  {14, -1}, {16, -1}, {16, 3},  {49, 3},  {49, 5},  {10, 5},
        {10, 11}, {33, 11}, {49, 5},  {51, 5},  {51, 14}, {37, 14}, {37, 11}, {49, 11}};
    const rlink_shape shape = {
        32, vertices, 4, (size_t[]){4, 10, 12, 6}, (bool[4]){false}, .cells = NULL};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region = brute_prepare(context, &shape);
        ROUTE(43, 4, 2, 4, 6, 27 + 5 + 39 + 19 + 53 + 14);
        rlink_region_free(region);
    }
}

Test(faults, an_end_in_an_obstacle_is_refused_with_the_hole) {
    const rlink_box two_pillars[] = {{{0, 0}, {9, 9}}, {{1, 1}, {3, 3}}, {{5, 5}, {7, 7}}};
    rlink_context *context = context_for(0);
    rlink_region *region = boxes(context, two_pillars, 3, 0);
    rlink_path *path;
    cr_expect_eq(
        rlink_find_path(context, region, (rlink_point){0, 0}, (rlink_point){6, 6.5}, &path),
        RLINK_OUTSIDE);
    const char *message = rlink_error_message(context);
    cr_expect(strstr(message, "(6, 6.5)") && strstr(message, "hole") && strstr(message, "ring 2"),
              "%s", message);
    cr_expect_null(path);
    ROUTE(0, 0, 9, 9, 2, 18);
    rlink_region_free(region);
}
