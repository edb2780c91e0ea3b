#include "geom/locate.h"
#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static bool same_place(place a, place b) {
    return a.slab[0] == b.slab[0] && a.slab[1] == b.slab[1] &&
           (!is_inside(a) ||
            (a.gap[0] == b.gap[0] && a.gap[1] == b.gap[1] && same_point(a.point, b.point)));
}

// The scan runs on one thread, as there are many.
static size_t disagreements(rlink_context *context, const rlink_region *region,
                            const rlink_point *points, size_t count) {
    volatile size_t wrong = 0;
    public_call call, scans;
    TRY(&call, context) {
        place *places = SCRATCH(context, place, count);
        locate_points(locator_of(context, region), points, count, places);
        TRY(&scans, context_for(4)) {
            for (size_t i = 0; i < count; i++)
                wrong += !same_place(places[i], locate_by_scan(context_for(4), region, points[i]));
        }
        wrong += finish(&scans);
    }
    return finish(&call) + wrong;
}

static size_t misplaced_vertices(rlink_context *context, const rlink_region *region) {
    volatile size_t wrong = 0;
    size_t count = region->info.vertex_count;
    public_call call;
    TRY(&call, context) {
        place *places = SCRATCH(context, place, count);
        uint32_t *slabs = SCRATCH(context, uint32_t, count);
        locate_points(locator_of(context, region), region->info.vertices, count, places);
        for (int axis = 0; axis < 2; axis++) {
            locate_vertices(context, region, axis, slabs);
            for (size_t v = 0; v < count; v++)
                wrong += slabs[v] != places[v].slab[axis] || slabs[v] == RLINK_NONE;
        }
    }
    return finish(&call) + wrong;
}

static void check_lattice(rlink_shape *shape, size_t setup_index) {
    rlink_context *context = context_for(setup_index);
    rlink_region *region = brute_prepare(context, shape);
    brute_lattice *lattice = brute_lattice_of(shape);
    size_t count = lattice->node_count;
    rlink_point *points = malloc(count * sizeof *points);
    uint32_t *parts = malloc(count * sizeof *parts);
    for (size_t node = 0; node < count; node++)
        points[node] = brute_point(lattice, node);
    size_t wrong = rlink_locate(context, region, points, count, parts) +
                   disagreements(context, region, points, count);
    wrong += memcmp(parts, lattice->part, count * sizeof *parts) != 0;
    wrong += shape->cells ? 0 : misplaced_vertices(context, region);
    if (wrong)
        cr_assert_fail("%s: %s", setups[setup_index % SETUP_COUNT].name, brute_text(shape));
    rlink_region_free(region);
    free(parts), free(points), free(lattice), free(shape);
}

Test(locate, every_node_of_every_small_pattern) {
    for (uint64_t pattern = 1; pattern < 1 << 12; pattern++)
        check_lattice(brute_pattern_region(pattern, 4, 3, BRUTE_MIXED | BRUTE_UNTIDY),
                      pattern % SERIAL_SETUP_COUNT);
}

Test(locate, every_node_of_random_regions) {
    for (uint64_t seed = 0; seed < 150; seed++) {
        check_lattice(brute_random_simple(seed, 12, 9, BRUTE_UNTIDY), seed);
        check_lattice(brute_random_grid(seed, 15, 11), seed);
        check_lattice(brute_random_region(seed, 10 + seed % 20, 14, BRUTE_UNTIDY), seed);
    }
}

Test(locate, random_points_and_all_vertices_in_every_family) {
    enum { POINTS = 1500 };
    static rlink_point points[POINTS];
    uint64_t seed = 1;
    for (size_t f = 0; rlink_family_name(f); f++) {
        rlink_context *context = context_for(f % 3 * 2 + (f % 3 == 2));
        rlink_shape *shape;
        cr_assert_eq(rlink_generate(context, rlink_family_name(f), 70000, 2, &shape), RLINK_OK);
        rlink_region *region = brute_prepare(context, shape);
        for (size_t i = 0; i < POINTS; i++) {
            size_t v = random_below(&seed, (uint32_t)shape->vertex_count);
            size_t w = i % 2 ? v : random_below(&seed, (uint32_t)shape->vertex_count);
            points[i] = (rlink_point){shape->vertices[v].x + 0.25 * (random_below(&seed, 5) - 2.0),
                                      shape->vertices[w].y + 0.25 * (random_below(&seed, 5) - 2.0)};
        }
        points[0].x = NAN, points[1].y = NAN, points[2].x = -INFINITY, points[3].y = INFINITY;
        cr_assert_eq(disagreements(context, region, points, POINTS), 0, "%s", rlink_family_name(f));
        cr_assert_eq(misplaced_vertices(context, region), 0, "%s", rlink_family_name(f));
        rlink_region_free(region);
        rlink_shape_free(shape);
    }
}

static const char *refusal_of(const rlink_region *region, rlink_segment source) {
    public_call call;
    TRY(&call, context_for(0)) {
        locate_source(context_for(0), region, source);
    }
    finish(&call);
    return rlink_error_message(context_for(0));
}

Test(locate, a_bad_source_is_refused_with_its_coordinates) {
    static const double x[] = {0, 9, 9, 0, 3, 5, 5, 3}, y[] = {0, 0, 9, 9, 3, 3, 5, 5};
    rlink_region *region;
    cr_assert_eq(rlink_prepare_rings(context_for(0), x, y, 1, (size_t[]){4, 4}, NULL, 2, &region),
                 0);
    cr_assert_str_empty(refusal_of(region, (rlink_segment){{9, 3}, {0, 3}}));
    cr_assert_str_eq(refusal_of(region, (rlink_segment){{4, 4.5}, {4, 4.5}}),
                     "the source (4, 4.5) is outside the region, in the hole that is ring 1");
    cr_assert_str_eq(
        refusal_of(region, (rlink_segment){{1, 1}, {10, 1}}),
        "the source's end (10, 1) is outside the region, whose bounds are (0, 0) to (9, 9)");
    cr_assert_str_eq(refusal_of(region, (rlink_segment){{1, 1}, {2, 2}}),
                     "the source from (1, 1) to (2, 2) is slanted, not horizontal or vertical");
    cr_assert_str_eq(refusal_of(region, (rlink_segment){{4, 8}, {4, 1}}),
                     "the source from (4, 8) to (4, 1) crosses a wall at (4, 5) and runs outside");
    rlink_region_free(region);
}
