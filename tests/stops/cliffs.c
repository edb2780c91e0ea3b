// Inputs on which the work of a route could grow much faster than the input.
#include "building/scenes.h"

#include <rlink/route.h>

#include <math.h>

typedef struct job {
    rlink_box frame, *obstacles, *ends[2];
    size_t obstacle_count, end_count;
    bool has_locator; // As a region has once it has an index, or has located many points.
} job;

static double work_of(job made, const rlink_route_options *options) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_builder *builder;
    OK(context, rlink_builder_create(context, &builder));
    OK(context, rlink_add_boxes(context, builder, &made.frame, 1, RLINK_FREE_SPACE));
    OK(context,
       rlink_add_boxes(context, builder, made.obstacles, made.obstacle_count, RLINK_OBSTACLE));
    rlink_region *region = built(context, builder);
    if (made.has_locator)
        OK(context, rlink_locate(context, region, (rlink_point[8]){{0, 0}}, 8, (uint32_t[8]){0}));
    rlink_route *route;
    rlink_cost cost;
    rlink_set_meter(context, true);
    OK(context, rlink_find_route(context, region, made.ends[0], made.end_count, made.ends[1],
                                 made.end_count, options, &route));
    rlink_get_cost(context, "", &cost);
    cr_assert_neq(route->turns, RLINK_NO_PATH);
    rlink_route_free(route);
    rlink_region_free(region);
    rlink_context_free(context);
    free(made.obstacles);
    free(made.ends[0]);
    free(made.ends[1]);
    return (double)cost.work;
}

static job new_job(rlink_box frame, size_t obstacles, size_t ends) {
    return (job){frame,
                 calloc(obstacles, sizeof(rlink_box)),
                 {calloc(ends, sizeof(rlink_box)), calloc(ends, sizeof(rlink_box))},
                 0,
                 .end_count = ends};
}

// Each hall has pillars along two walls, whose chords all cross, and one door to the next.
static job row_of_halls(size_t boxes) {
    size_t halls = (size_t)sqrt((double)boxes), pillars = halls / 2;
    double side = 2 * (double)pillars + 5;
    job made = new_job((rlink_box){{0, 0}, {side * (double)halls, side}}, halls * (halls + 1), 1);
    for (size_t hall = 0; hall < halls; hall++) {
        double left = side * (double)hall, door = (double)(hall % 2);
        for (size_t i = 0; i < pillars; i++) {
            double at = 2 * (double)i + 3;
            made.obstacles[made.obstacle_count++] = (rlink_box){{left + at, 1}, {left + at + 1, 2}};
            made.obstacles[made.obstacle_count++] = (rlink_box){{left + 1, at}, {left + 2, at + 1}};
        }
        made.obstacles[made.obstacle_count++] =
            (rlink_box){{left + side - 1, door}, {left + side - 0.5, side - 1 + door}};
    }
    *made.ends[1] = (rlink_box){made.frame.high, made.frame.high};
    return made;
}

// Two clouds on either side of a block, or with a `shift` of 0 in the same place.
static job many_ends(size_t count, double shift) {
    job made = new_job((rlink_box){{0, 0}, {100, 100}}, 1, count);
    made.obstacles[made.obstacle_count++] = (rlink_box){{45, 10}, {55, 90}};
    uint64_t state = 1;
    for (size_t i = 0; i < 2 * count; i++) {
        rlink_point point = {shift * (double)(i % 2) + 40 * 0x1p-64 * (double)next_random(&state),
                             100 * 0x1p-64 * (double)next_random(&state)};
        made.ends[i % 2][i / 2] = (rlink_box){point, point};
    }
    return made;
}

static void expect_growth(const char *name, double small, double large) {
    cr_log_info("%s: %.0f steps, then %.1f times as many", name, small, large / small);
    cr_assert_leq(large, 20 * small, "%s: ten times the input takes %.1f times the work", name,
                  large / small);
}

static rlink_route_options *new_options(double turn_cost, rlink_heading heading) {
    rlink_context *context = context_for(0);
    rlink_route_options *options;
    OK(context, rlink_route_options_create(context, &options));
    OK(context, rlink_set_route_end_heading(context, options, heading));
    if (turn_cost >= 0)
        OK(context, rlink_set_route_turn_cost(context, options, turn_cost));
    return options;
}

Test(route_cliffs, a_turn_cost_in_a_row_of_halls) {
    rlink_route_options *options = new_options(3, RLINK_HEADING_ANY);
    expect_growth("halls", work_of(row_of_halls(6000), options),
                  work_of(row_of_halls(60000), options));
    rlink_route_options_free(options);
}

// Streets that run straight through, and two ends a few blocks apart.
static job near_ends(size_t boxes) {
    size_t side = (size_t)sqrt((double)boxes);
    job made = new_job((rlink_box){{0, 0}, {4 * (double)side, 4 * (double)side}}, side * side, 1);
    for (size_t row = 0; row < side; row++)
        for (size_t column = 0; column < side; column++) {
            rlink_point low = {4 * (double)column + 1, 4 * (double)row + 1};
            made.obstacles[made.obstacle_count++] = (rlink_box){low, {low.x + 2, low.y + 2}};
        }
    *made.ends[0] = (rlink_box){{22, 20.5}, {22, 20.5}};
    *made.ends[1] = (rlink_box){{32.5, 30}, {32.5, 30}};
    made.has_locator = true;
    return made;
}

// All that is left of the region's size is clearing a bit for each corner.
Test(route_cliffs, a_route_between_near_points_takes_less_than_a_step_for_each_box) {
    for (int has_turn_cost = 0; has_turn_cost < 2; has_turn_cost++) {
        rlink_route_options *options = new_options(has_turn_cost ? 1 : -1, RLINK_HEADING_ANY);
        double work = work_of(near_ends(40000), options);
        expect_growth("near points", work_of(near_ends(4000), options), work);
        cr_assert_lt(work, 40000);
        rlink_route_options_free(options);
    }
}

Test(route_cliffs, many_points_at_both_ends) {
    for (int mix = 0; mix < 8; mix++) {
        rlink_route_options *options =
            new_options(mix & 1 ? 3 : -1, mix & 2 ? RLINK_HEADING_MINUS_X : RLINK_HEADING_ANY);
        double shift = mix & 4 ? 0 : 60;
        expect_growth("many ends", work_of(many_ends(2000, shift), options),
                      work_of(many_ends(20000, shift), options));
        rlink_route_options_free(options);
    }
}
