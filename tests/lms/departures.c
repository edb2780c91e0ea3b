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

// From the room at the left, two slabs lead down as far as d. Step 5 does not choose between them,
// but a path that took the one along the right wall would go there and back.
Test(departures, algorithm_1_breaks_ties_toward_the_source) {
    const rlink_point hall[] = {{0, 0}, {9, 0}, {9, 7}, {7, 7}, {7, 8}, {3, 8},
                                {3, 6}, {1, 6}, {1, 5}, {4, 5}, {4, 2}, {0, 2}};
    rlink_region *region = polygon(hall, COUNT(hall));
    rlink_map *map;
    rlink_path *path;
    EXPECT_OK(pram(), rlink_map_create(pram(), region, (rlink_segment){{1, 1}, {1, 1}}, &map));
    EXPECT_OK(pram(), rlink_map_path(pram(), map, (rlink_point){2, 5}, &path));
    cr_assert(path->links == 3 && path->length == 9);
    rlink_path_free(path);
    rlink_map_free(map);
    rlink_region_free(region);
}

// From a source shorter than its diagonal, the window at y = 5 ends on that at x = 4. So the
// boundary goes from the fourth histogram to the second at (4, 9), where two parentheses close.
Test(departures, algorithm_3_lets_a_window_end_on_another) {
    const rlink_point rooms[] = {{0, 0}, {4, 0}, {4, 3}, {8, 3}, {8, 9}, {2, 9}, {2, 5}, {0, 5}};
    rlink_region *region = polygon(rooms, COUNT(rooms));
    rlink_partition *found;
    EXPECT_OK(pram(),
              rlink_find_partition(pram(), region, (rlink_segment){{0, 0}, {1, 0}}, &found));
    cr_assert_eq(found->histogram_count, 4);
    const rlink_segment bases[] = {
        {{4, 5}, {8, 5}}, {{4, 3}, {4, 5}}, {{1, 0}, {4, 0}}, {{0, 0}, {1, 0}}};
    const uint32_t links[] = {3, 2, 2, 1};
    uint32_t index = 3;
    for (size_t i = 0; i < 4; i++, index = found->histograms[index].parent) {
        cr_assert_eq(found->histograms[index].links, links[i]);
        cr_assert_arr_eq(&found->histograms[index].base, &bases[i], sizeof *bases);
    }
    cr_assert_eq(index, RLINK_NONE);
    rlink_partition_free(found);
    rlink_region_free(region);
}

// The two pockets do not see each other. Step 2 looks only from the interval of s, which stops at
// the step in the ceiling, and so gives 1 + 1 + 3 links in one order of the ends.
Test(departures, algorithm_8_looks_from_both_ends) {
    const rlink_point pockets[] = {{0, 0}, {10, 0}, {10, 2}, {13, 2}, {13, 3}, {9, 3},  {9, 4},
                                   {4, 4}, {4, 8},  {1, 8},  {1, 7},  {-3, 7}, {-3, 6}, {0, 6}};
    const rlink_point high = {-2, 6.5}, low = {12, 2.5};
    cr_assert_eq(links_between(polygon(pockets, COUNT(pockets)), high, low), 3);
    cr_assert_eq(links_between(polygon(pockets, COUNT(pockets)), low, high), 3);
}
