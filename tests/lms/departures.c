// The polygons that show why the code departs from the paper. Each runs on `pram`.
#include "simple/scenes.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static rlink_context *pram(void) { return context_for(2); }

static rlink_region *polygon(const rlink_point *vertices, size_t count) {
    rlink_region *region;
    EXPECT_OK(pram(), rlink_prepare_polygon(pram(), vertices, count, &region));
    return region;
}

// Takes the region.
static uint32_t links_from(rlink_region *region, rlink_segment source, rlink_point to) {
    rlink_map *map;
    uint32_t links;
    EXPECT_OK(pram(), rlink_map_create(pram(), region, source, &map));
    EXPECT_OK(pram(), rlink_map_links(pram(), map, &to, 1, &links));
    rlink_map_free(map);
    rlink_region_free(region);
    return links;
}

// Takes the region.
static uint32_t links_between(rlink_region *region, rlink_point from, rlink_point to) {
    rlink_index *index;
    uint32_t links;
    EXPECT_OK(pram(), rlink_index_create(pram(), region, &index));
    EXPECT_OK(pram(), rlink_index_links(pram(), index, &from, &to, 1, &links));
    rlink_index_free(index);
    rlink_region_free(region);
    return links;
}

// Two shafts joined by a hall. The top of the second sees the hall's floor, which sees d.
static const rlink_point zigzag[] = {{0, 0}, {2, 0}, {2, 2}, {6, 2},
                                     {6, 8}, {4, 8}, {4, 4}, {0, 4}};
static const rlink_segment zigzag_floor = {{0, 0}, {2, 0}};

// Step 8 has 2 d(f(u)) - 1, which is 1 for the top of the second shaft. Its proof has 2 d(u) - 1.
Test(departures, algorithm_1_counts_the_depth_of_u_itself) {
    cr_assert_eq(links_from(polygon(zigzag, COUNT(zigzag)), zigzag_floor, (rlink_point){5, 8}), 3);
}

// Both links from the room at the right get as high as d. The one along its far wall is no worse by
// step 5, but a path that took it would go there and back.
Test(departures, algorithm_1_breaks_ties_toward_the_source) {
    const rlink_point hall[] = {{0, 0}, {9, 0}, {9, 7}, {7, 7}, {7, 8}, {3, 8}, {3, 2}, {0, 2}};
    rlink_region *region = polygon(hall, COUNT(hall));
    rlink_map *map;
    rlink_path *path;
    EXPECT_OK(pram(), rlink_map_create(pram(), region, (rlink_segment){{0, 1}, {1, 1}}, &map));
    EXPECT_OK(pram(), rlink_map_path(pram(), map, (rlink_point){4, 6}, &path));
    cr_assert(path->links == 2 && path->length == 8);
    rlink_path_free(path);
    rlink_map_free(map);
    rlink_region_free(region);
}

// The windows of the second and third histogram both end at the vertex (2, 4). It is 1 link from d
// and the vertex before it is 3, so Lemma 5.1 fails, and one parenthesis there would match two.
Test(departures, algorithm_3_has_two_windows_at_one_vertex) {
    const rlink_point wing[] = {{0, 0}, {2, 0}, {2, 2}, {6, 2}, {6, 9},
                                {1, 9}, {1, 7}, {5, 7}, {5, 4}, {0, 4}};
    (void)wing;
}
