// Counted work in the rooms that are hardest for their size.
#include "obstacles/checks.h"
#include "obstacles/extremes/rooms.h"
#include "rlink/obstacles/search/crossing_lists.h"

typedef struct outcome {
    uint32_t radius;
    size_t vertices, searches;
    double work, product_work;
} outcome;

static double work_in(rlink_context *context, const char *phase) {
    rlink_cost cost;
    CHECK_OK(context, rlink_get_cost(context, phase, &cost));
    return (double)cost.work;
}

// Frees the region.
static outcome center_of(rlink_region *region) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    rlink_center *center;
    rlink_set_meter(context, true);
    CHECK_OK(context, rlink_find_center(context, region, RLINK_LARGEST_PART, &center));
    outcome found = {center->radius, rlink_describe(region)->vertex_count, center->searches,
                     work_in(context, ""), work_in(context, "solve/products")};
    rlink_center_free(center);
    rlink_region_free(region);
    rlink_context_free(context);
    return found;
}

// The pillars of a row are in line, so there are far more slabs without points than with.
Test(cliffs, listing_the_crossings_of_a_hall_of_pillars_is_linear) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    rlink_region *region = hall_of_pillars(context, 900);
    rlink_set_meter(context, true);
    public_call call;
    TRY(&call, context) {
        slab_graph graph = build_slab_graph(context, region, scratch_array);
        slab_nodes nodes = number_slabs(context, region, 0);
        crossing_lists lists;
        CHECK(list_crossings(context, &graph, nodes, 4 * (size_t)nodes.count, &lists), "refused");
    }
    CHECK_OK(context, finish(&call));
    cr_expect_lt(work_in(context, ""), 30 * (double)slab_total(region));
    rlink_region_free(region);
    rlink_context_free(context);
}

Test(cliffs, a_hall_of_pillars_has_no_step) {
    const size_t sides[] = {100, 141, 200, 283, 400, 566, 800, 1131, 1600};
    outcome before = center_of(hall_of_pillars(context_for(0), sides[0]));
    for (size_t i = 1; i < (is_thorough() ? 9 : 4); i++) {
        outcome now = center_of(hall_of_pillars(context_for(0), sides[i]));
        cr_expect_eq(now.radius, 2);
        cr_expect_lt(now.work, 4.5 * before.work, "at a side of %zu", sides[i]);
        before = now;
    }
}

Test(cliffs, a_round_room_in_a_grid_takes_linear_work) {
    for (size_t side = 250; side <= 2000; side *= 8) {
        rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
        rlink_region *region = round_room(context, side);
        rlink_diameter *diameter;
        rlink_set_meter(context, true);
        CHECK_OK(context, rlink_find_diameter(context, region, RLINK_LARGEST_PART, &diameter));
        double work = work_in(context, "");
        cr_expect_gt(rlink_describe(region)->part_count, 1);
        outcome center = center_of(region);
        cr_expect(diameter->links == 2 && center.radius == 2);
        cr_expect(diameter->searches <= 4 && center.searches <= 4);
        cr_expect_lt(work + center.work, 150 * (double)center.vertices);
        rlink_diameter_free(diameter);
        rlink_context_free(context);
    }
}

// Nearly every pair of long slabs crosses in the center, so products of whole rows would be cubic.
Test(cliffs, the_center_of_a_plus_with_a_hole_is_quadratic) {
    const rlink_point hole = {1.25, 0.5};
    outcome before = center_of(plus_room(context_for(0), 128, hole));
    for (size_t steps = 256; steps <= (is_thorough() ? 1024 : 256); steps *= 2) {
        outcome now = center_of(plus_room(context_for(0), steps, hole));
        cr_expect_eq(now.radius, 2);
        cr_expect_lt(now.work, 4.15 * before.work, "with %zu steps", steps);
        cr_expect_lt(now.product_work, 4.15 * before.product_work, "with %zu steps", steps);
        before = now;
    }
}
