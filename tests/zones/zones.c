// Each point between walls lies in the zone of its distance by the brute force, and in no other.
#include "support/brute/brute.h"
#include "support/setups.h"

#include <rlink/rlink.h>

#include <criterion/criterion.h>

static bool holds(const rlink_shape *shape, rlink_point point) {
    bool is_inside = false;
    const rlink_point *ring = shape->vertices;
    for (size_t r = 0; r < shape->ring_count; ring += shape->ring_sizes[r++])
        for (size_t i = 0; i < shape->ring_sizes[r]; i++) {
            rlink_point a = ring[i], b = ring[(i + 1) % shape->ring_sizes[r]];
            is_inside ^= a.x > point.x && (a.y > point.y) != (b.y > point.y);
        }
    return is_inside;
}

// A point, or part of a chord, with both ends on lines through vertices.
static rlink_segment random_source(const brute_lattice *lattice, brute_random *random) {
    size_t node;
    do
        node = brute_random_node(lattice, random);
    while (!lattice->is_grid && (lattice->is_between[node % lattice->columns] ||
                                 lattice->is_between[lattice->columns + node / lattice->columns]));
    rlink_point start = brute_point(lattice, node);
    size_t kind = brute_below(random, 3);
    return (rlink_segment){start, kind == 2 ? start : brute_chord(lattice, node, (int)kind).to};
}

static void check_zones(rlink_shape *shape, uint64_t seed) {
    rlink_context *context = context_for(seed);
    rlink_region *region = brute_prepare(context, shape);
    brute_lattice *lattice = brute_lattice_of(shape);
    brute_random random = {seed};
    rlink_segment sources[2] = {random_source(lattice, &random), random_source(lattice, &random)};
    bool has_two = seed % 3 == 0;
    brute_distances *first = brute_search(lattice, sources[0]),
                    *second = brute_search(lattice, sources[has_two]);
    rlink_box boxes[2] = {{sources[0].from, sources[0].to}, {sources[1].from, sources[1].to}};
    rlink_map *map;
    rlink_zones *zones;
    cr_assert_eq(has_two ? rlink_map_create_from_boxes(context, region, boxes, 2, &map)
                         : rlink_map_create(context, region, sources[0], &map),
                 RLINK_OK);
    cr_assert_eq(rlink_map_zones(context, map, &zones), RLINK_OK);

    for (size_t node = 0; node < lattice->node_count; node++) {
        if (!lattice->is_grid && !(lattice->is_between[node % lattice->columns] &&
                                   lattice->is_between[lattice->columns + node / lattice->columns]))
            continue;
        uint32_t expected =
            first->links[node] < second->links[node] ? first->links[node] : second->links[node];
        rlink_point point = brute_point(lattice, node);
        bool is_right = expected < zones->count || expected >= RLINK_NOT_INSIDE;
        for (size_t links = 0; links < zones->count; links++)
            is_right &= holds(&zones->shapes[links], point) == (links == expected);
        if (!is_right)
            cr_assert_fail("seed %zu: (%g, %g) is %u links away in %s", (size_t)seed, point.x,
                           point.y, expected, brute_text(shape));
    }
    rlink_zones_free(zones);
    rlink_map_free(map);
    rlink_region_free(region);
    free(first);
    free(second);
    free(lattice);
    free(shape);
}

Test(zones, of_every_small_region_and_grid) {
    for (uint64_t pattern = 1; pattern < 1 << 9; pattern++) {
        check_zones(brute_pattern_region(pattern, 3, 3, BRUTE_MIXED), pattern);
        check_zones(brute_pattern_grid(pattern, 3, 3), pattern);
    }
}

Test(zones, of_random_ones) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 20000 : 150); seed++) {
        check_zones(brute_random_simple(seed, 8, 8, BRUTE_UNTIDY), seed);
        check_zones(brute_random_region(seed, 8, 8, BRUTE_UNTIDY), seed);
        check_zones(brute_random_grid(seed, 9, 9), seed);
    }
}
