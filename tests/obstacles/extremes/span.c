// The jobs that read one search or a few keep a large machine busy, by counted steps.
#include "obstacles/checks.h"

#include <rlink/rlink.h>

// Returns a digest of its answer.
typedef double job_fn(rlink_context *context, const rlink_region *region);

static double eccentricity(rlink_context *context, const rlink_region *region) {
    uint32_t links;
    rlink_point far;
    CHECK_OK(context, rlink_find_eccentricity(context, region, rlink_describe(region)->vertices[0],
                                              &links, &far));
    return links + 31 * (far.x + 31 * far.y);
}

static double diameter_bounds(rlink_context *context, const rlink_region *region) {
    uint32_t low, high;
    CHECK_OK(context, rlink_bound_diameter(context, region, RLINK_LARGEST_PART, &low, &high));
    return low + 1e6 * high;
}

static double zones(rlink_context *context, const rlink_region *region) {
    rlink_point corner = rlink_describe(region)->vertices[0];
    rlink_map *map;
    rlink_zones *found;
    CHECK_OK(context,
             rlink_map_create(context_for(0), region, (rlink_segment){corner, corner}, &map));
    CHECK_OK(context, rlink_map_zones(context, map, &found));
    double digest = 0;
    for (size_t i = 0; i < found->count; i++)
        digest += (double)(i * found->shapes[i].vertex_count);
    rlink_zones_free(found);
    rlink_map_free(map);
    return digest;
}

static rlink_cost cost_of(job_fn *job, const rlink_region *region, unsigned threads,
                          double *digest) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    rlink_set_meter(context, true);
    *digest = job(context, region);
    rlink_cost cost;
    rlink_get_cost(context, "", &cost);
    rlink_context_free(context);
    return cost;
}

// Many threads on few cores are slow, so a quick run takes only the first family.
static void check_span(job_fn *job, const char *const *families, size_t vertices) {
    if (!has_threads() || (RLINK_ASSERTIONS && !is_thorough()))
        cr_skip_test("this build has no threads, or is slow");
    for (size_t i = 0; families[i] && (i == 0 || is_thorough()); i++) {
        rlink_region *region = generated_region(context_for(0), families[i], vertices);
        double digests[2];
        rlink_cost many = cost_of(job, region, 256, &digests[0]);
        rlink_cost one = cost_of(job, region, 1, &digests[1]);
        cr_expect_eq(digests[0], digests[1], "%s", families[i]);
        cr_expect_geq(many.work, 32 * many.span, "%s", families[i]);
        cr_expect_leq(2 * many.work, 5 * one.work, "%s", families[i]);
        rlink_region_free(region);
    }
}

Test(span, eccentricity) {
    check_span(eccentricity, (const char *[]){"scatter", "city", "diagonal", NULL}, 1 << 20);
}

Test(span, bounds_on_the_diameter) {
    check_span(diameter_bounds, (const char *[]){"city", "scatter", "diagonal", NULL},
               is_thorough() ? 1 << 20 : 1 << 18);
}

// The zones of `diagonal` have quadratically many vertices.
Test(span, zones) {
    check_span(zones, (const char *[]){"maze", "spiral", "city", "scatter", NULL},
               is_thorough() ? 1 << 20 : 1 << 17);
}
