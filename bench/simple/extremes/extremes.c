// Farthest points and cuts, each beside the time that it takes to prepare the same polygon.
#include "bench.h"

#include <rlink/rlink.h>

typedef struct polygon {
    const rlink_shape *shape;
    rlink_region *region;
    uint32_t answer;
} polygon;

static void prepare_again(bench *run, void *state) {
    const polygon *input = state;
    rlink_region *region;
    bench_check(run, rlink_prepare_shape(run->context, input->shape, &region));
    rlink_region_free(region);
}

static void measure_beside_prepare(bench *run, bench_fn *subject, const char *answer) {
    polygon input = {.shape = bench_shape(run)};
    bench_check(run, rlink_prepare_shape(run->context, input.shape, &input.region));
    bench_add_rival(run, (bench_rival_spec){"prepare", prepare_again, .is_parallel = true,
                                            .is_yardstick = true});
    bench_measure(run, subject, &input);
    bench_figure(run, answer, input.answer);
    rlink_region_free(input.region);
}

static void find_diameter(bench *run, void *state) {
    polygon *input = state;
    rlink_diameter *found;
    bench_check(run, rlink_find_diameter(run->context, input->region, RLINK_LARGEST_PART, &found));
    input->answer = found->links;
    rlink_diameter_free(found);
}

static void find_center(bench *run, void *state) {
    polygon *input = state;
    rlink_center *found;
    bench_check(run, rlink_find_center(run->context, input->region, RLINK_LARGEST_PART, &found));
    input->answer = found->radius;
    rlink_center_free(found);
}

static void find_eccentricity(bench *run, void *state) {
    polygon *input = state;
    rlink_point from = rlink_describe(input->region)->vertices[0];
    bench_check(run,
                rlink_find_eccentricity(run->context, input->region, from, &input->answer, NULL));
}

static void bound_diameter(bench *run, void *state) {
    polygon *input = state;
    uint32_t low, high;
    bench_check(run,
                rlink_bound_diameter(run->context, input->region, RLINK_LARGEST_PART, &low, &high));
    input->answer = high - low;
}

static void bound_radius(bench *run, void *state) {
    polygon *input = state;
    uint32_t low, high;
    bench_check(run,
                rlink_bound_radius(run->context, input->region, RLINK_LARGEST_PART, &low, &high));
    input->answer = high - low;
}

static void find_cut(bench *run, void *state) {
    polygon *input = state;
    rlink_cut *found;
    bench_check(run, rlink_find_cut(run->context, input->region, NULL, 0, &found));
    input->answer = (uint32_t)found->weights[found->weights[1] > found->weights[0]];
    rlink_cut_free(found);
}

#define LINEAR_IN_SIMPLE_POLYGONS                                                                  \
    .n = 1 << 22, .families = SIMPLE_FAMILIES, .takes_region = true, .work = "n", .span = "log n", \
    .model = "CREW"

// The journal version has linear work, on the CREW PRAM.
#define AS_IN_THE_REPORT .paper = "n log log n, log n log log n, EREW"

BENCHMARK(diameter, .name = "diameter", .about = "Finds the link diameter, with a path",
          LINEAR_IN_SIMPLE_POLYGONS, .theorem = "LMS Theorem 7.2", AS_IN_THE_REPORT) {
    measure_beside_prepare(run, find_diameter, "diameter");
}

BENCHMARK(center, .name = "center", .about = "Finds the radius, the center and a central diagonal",
          LINEAR_IN_SIMPLE_POLYGONS, .theorem = "LMS Theorems 8.1 and 8.2", AS_IN_THE_REPORT) {
    measure_beside_prepare(run, find_center, "radius");
}

BENCHMARK(eccentricity, .name = "eccentricity", .about = "Finds the farthest point from a vertex",
          LINEAR_IN_SIMPLE_POLYGONS, .theorem = "LMS Theorem 4.3", .paper = "n, log n, EREW") {
    measure_beside_prepare(run, find_eccentricity, "eccentricity");
}

BENCHMARK(diameter_bounds, .name = "diameter-bounds", .about = "Bounds the diameter within 2",
          LINEAR_IN_SIMPLE_POLYGONS, .theorem = "compare de Berg, Theorem 6") {
    measure_beside_prepare(run, bound_diameter, "gap");
}

BENCHMARK(radius_bounds, .name = "radius-bounds", .about = "Bounds the radius within 2",
          LINEAR_IN_SIMPLE_POLYGONS, .theorem = "compare de Berg, Theorem 6") {
    measure_beside_prepare(run, bound_radius, "gap");
}

BENCHMARK(cut, .name = "cut", .about = "Finds a balanced cut", LINEAR_IN_SIMPLE_POLYGONS,
          .theorem = "de Berg, Theorem 3", .paper = "n, on one processor") {
    measure_beside_prepare(run, find_cut, "heavier_side");
}
