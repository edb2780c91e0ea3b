// The public calls: their arguments, known answers, and running out of memory.
#include "simple/extremes/checks.h"

#include <criterion/criterion.h>
#include <string.h>

static rlink_region *prepare(const rlink_point *vertices, size_t count) {
    rlink_region *region;
    cr_assert_eq(rlink_prepare_polygon(context_for(0), vertices, count, &region), RLINK_OK);
    return region;
}

static const rlink_point ell[] = {{0, 0}, {3, 0}, {3, 1}, {1, 1}, {1, 3}, {0, 3}};

Test(calls, refuse_bad_arguments) {
    rlink_context *context = context_for(0);
    rlink_region *region = prepare(ell, 6);
    rlink_diameter *diameter;
    rlink_center *center;
    uint32_t low, high;
    cr_assert_eq(rlink_find_diameter(context, region, 1, &diameter), RLINK_INVALID_ARGUMENT);
    cr_assert(!diameter && strstr(rlink_error_message(context), "no part 1"));
    cr_assert_eq(rlink_find_center(context, NULL, 0, &center), RLINK_INVALID_ARGUMENT);
    cr_assert_null(center);
    cr_assert_eq(rlink_bound_radius(context, region, 7, &low, &high), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_bound_diameter(context, region, 0, &low, NULL), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_find_eccentricity(context, region, (rlink_point){2, 2}, &low, NULL),
                 RLINK_OUTSIDE);
    cr_assert_eq(rlink_find_eccentricity(context, region, (rlink_point){3, 1}, &low, NULL),
                 RLINK_OK);
    cr_assert_eq(low, 2);
    rlink_region_free(region);
}

Test(calls, join_the_boxes_of_a_center) {
    // The slabs of this corridor are split by its teeth, but its center is one rectangle.
    const uint8_t cells[] = {1, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0,
                             1, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0};
    rlink_shape *shape = brute_cells_region(cells, 4, 6, 0, 0);
    rlink_region *region = brute_prepare(context_for(0), shape);
    rlink_center *center;
    cr_assert_eq(rlink_find_center(context_for(0), region, 0, &center), RLINK_OK);
    cr_assert(center->radius == 2 && center->box_count == 1);
    cr_assert(center->boxes[0].high.x == 1 && center->boxes[0].high.y == 6);
    rlink_center_free(center);
    rlink_region_free(region);
    free(shape);
}

typedef struct ration {
    size_t allowed, held;
} ration;

static void *take(void *user, size_t bytes) {
    ration *left = user;
    if (left->allowed == 0)
        return NULL;
    left->allowed--;
    left->held += bytes;
    return malloc(bytes);
}

static void give_back(void *user, void *memory, size_t bytes) {
    ((ration *)user)->held -= bytes;
    free(memory);
}

Test(calls, leak_nothing_when_memory_runs_out) {
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context_for(0), "funnel", 4000, 1, &shape), RLINK_OK);
    rlink_region *region = brute_prepare(context_for(0), shape);
    size_t failures = 0;
    for (rlink_status status = RLINK_OUT_OF_MEMORY; status != RLINK_OK; failures += !!status) {
        ration left = {.allowed = failures};
        rlink_context *context = NULL;
        rlink_diameter *diameter = NULL;
        rlink_center *center = NULL;
        rlink_cut *cut = NULL;
        status = rlink_context_create_with_allocator(take, give_back, &left, &context);
        status = status ? status : rlink_find_diameter(context, region, 0, &diameter);
        status = status ? status : rlink_find_center(context, region, 0, &center);
        status = status ? status : rlink_find_cut(context, region, NULL, 0, &cut);
        cr_assert(status == RLINK_OK || status == RLINK_OUT_OF_MEMORY);
        rlink_diameter_free(diameter);
        rlink_center_free(center);
        rlink_cut_free(cut);
        rlink_context_free(context);
        cr_assert_eq(left.held, 0);
    }
    cr_assert_geq(failures, 7);
    rlink_region_free(region);
    rlink_shape_free(shape);
}
