#include "bench.h"
#include "rivals.h"

#include <rlink/build.h>

#include <math.h>
#include <string.h>

typedef struct construction {
    rlink_builder *builder, *other_builder;
    rlink_region *region;
    const rlink_shape *shape;
    int *integer_boxes;
    double boost_area;
} construction;

static void forget_results(bench *run, void *state) {
    (void)run;
    construction *job = state;
    rlink_region_free(job->region);
    job->region = NULL;
#ifdef RLINK_BENCH_BOOST_UNION
    job->boost_area = fmax(job->boost_area, boost_take_area());
#endif
}

static void build_region(bench *run, void *state) {
    construction *job = state;
    bench_check(run, rlink_build_region(run->context, job->builder, &job->region));
}

static void measure(bench *run, construction *job) {
    bench_before_each(run, forget_results);
    bench_measure(run, build_region, job);
    const rlink_region_info *info = rlink_describe(job->region);
    bench_figure(run, "vertices_made", (double)info->vertex_count);
    bench_expect(run, job->boost_area == 0 || fabs(job->boost_area / info->area - 1) < 1e-9,
                 "Boost.Polygon finds another area");
    rlink_region_free(job->region);
    rlink_builder_free(job->builder);
    rlink_builder_free(job->other_builder);
}

#ifdef RLINK_BENCH_BOOST_UNION
static void unite_with_boost(bench *run, void *state) {
    boost_unite(((construction *)state)->integer_boxes, run->n);
}
#endif

// Two boxes overlap if their centers are within a mean side on both axes, so with one box to each
// square of that side, a box overlaps four others on average.
BENCHMARK(build_region, .name = "build-region", .n = 1 << 20, .work = "n log n",
          .about = "Takes the union of boxes that overlap four others each, and prepares it",
          .theorem = "Lipski and Preparata") {
    enum { MEAN_SIDE = 1 << 14 };
    size_t extent = (size_t)(sqrt((double)run->n) * MEAN_SIDE);
    rlink_box *boxes = BENCH_ARRAY(run, rlink_box, run->n);
    construction job = {.integer_boxes = BENCH_ARRAY(run, int, run->with_rivals ? 4 * run->n : 1)};
    for (size_t i = 0; i < run->n; i++) {
        int at[4];
        for (int axis = 0; axis < 2; axis++) {
            at[axis] = (int)bench_random_below(run, extent);
            at[axis + 2] = at[axis] + MEAN_SIDE / 2 + (int)bench_random_below(run, MEAN_SIDE);
        }
        boxes[i] = (rlink_box){{at[0], at[1]}, {at[2], at[3]}};
        if (run->with_rivals)
            memcpy(job.integer_boxes + 4 * i, at, sizeof at);
    }
    bench_check(run, rlink_builder_create(run->context, &job.builder));
    bench_check(run, rlink_add_boxes(run->context, job.builder, boxes, run->n, RLINK_FREE_SPACE));
#ifdef RLINK_BENCH_BOOST_UNION
    bench_add_rival(run, (bench_rival_spec){"boost-polygon", unite_with_boost,
                                            .note = "the union alone, on integers, with no maps"});
#endif
    measure(run, &job);
}

static rlink_builder *builder_with_clearance(bench *run, const rlink_shape *shape,
                                             double clearance) {
    rlink_builder *builder;
    bench_check(run, rlink_builder_create(run->context, &builder));
    bench_check(run, rlink_add_shape(run->context, builder, shape, RLINK_FREE_SPACE));
    bench_check(run, rlink_set_build_clearance(run->context, builder, clearance));
    return builder;
}

static void prepare_alone(bench *run, void *state) {
    construction *job = state;
    bench_check(run, rlink_prepare_shape(run->context, job->shape, &job->region));
}

// A quarter of the mean width of the free space, which closes some passages and leaves most.
static double typical_clearance(bench *run, const rlink_shape *shape) {
    rlink_region *region;
    bench_check(run, rlink_prepare_shape(run->context, shape, &region));
    double area = rlink_describe(region)->area, perimeter = 0;
    rlink_region_free(region);
    const rlink_point *ring = shape->vertices;
    for (size_t r = 0; r < shape->ring_count; ring += shape->ring_sizes[r++])
        for (size_t v = 0, before = shape->ring_sizes[r] - 1; v < shape->ring_sizes[r];
             before = v++)
            perimeter += fabs(ring[v].x - ring[before].x) + fabs(ring[v].y - ring[before].y);
    return area / perimeter / 2;
}

BENCHMARK(clearance, .name = "clearance", .n = 1 << 22, .families = "maze scatter",
          .about = "Validates a region, takes a clearance from it, and prepares what is left",
          .takes_region = true, .work = "n log n", .theorem = "Lipski and Preparata") {
    construction job = {.shape = bench_shape(run)};
    bench_expect(run, !job.shape->cells, "grid-clearance is the benchmark for grids");
    job.builder = builder_with_clearance(run, job.shape, typical_clearance(run, job.shape));
    bench_add_rival(run, (bench_rival_spec){"prepare", prepare_alone, true, true,
                                            "the same region with no clearance"});
    measure(run, &job);
}

static void build_other(bench *run, void *state) {
    construction *job = state;
    bench_check(run, rlink_build_region(run->context, job->other_builder, &job->region));
}

// A hall with 64 blocks. The wide clearance is 200 cells at the default size, and in proportion at
// others.
BENCHMARK(grid_clearance, .name = "grid-clearance", .n = 1 << 26, .work = "n",
          .about = "Takes a clearance of 200 cells from a grid, beside one of 2 cells") {
    size_t side = (size_t)sqrt((double)run->n), block = side / 64;
    uint8_t *cells = memset(BENCH_ARRAY(run, uint8_t, side * side), 1, side * side);
    for (int i = 0; i < 64; i++) {
        size_t column = bench_random_below(run, side - block);
        size_t row = bench_random_below(run, side - block);
        for (size_t r = row; r < row + block; r++)
            memset(cells + r * side + column, 0, block);
    }
    run->n = side * side;
    rlink_shape grid = {.cells = cells, side, side, {0, 0}, {1, 1}};
    construction job = {.builder = builder_with_clearance(run, &grid, 200 * (double)side / 8192),
                        .other_builder = builder_with_clearance(run, &grid, 2)};
    bench_add_rival(run, (bench_rival_spec){"two-cells", build_other, true, true,
                                            "the same grid with a clearance of 2 cells"});
    measure(run, &job);
}
