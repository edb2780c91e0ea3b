#include "bench.h"
#include "rivals.h"

#include <math.h>

typedef struct preparation {
    const rlink_shape *shape;
    rlink_region *region;
    const struct boost_polygons *for_boost;
    const struct GEOSGeom_t *for_geos;
    double boost_area;
} preparation;

static void forget_region(bench *run, void *state) {
    (void)run;
    preparation *job = state;
    rlink_region_free(job->region);
    job->region = NULL;
}

static void prepare(bench *run, void *state) {
    preparation *job = state;
    bench_check(run, rlink_prepare_shape(run->context, job->shape, &job->region));
}

#ifdef RLINK_BENCH_BOOST
static void slice_with_boost(bench *run, void *state) {
    (void)run;
    preparation *job = state;
    job->boost_area = boost_slice(job->for_boost);
}
#endif

#ifdef RLINK_BENCH_GEOS_VALIDITY
static void validate_with_geos(bench *run, void *state) {
    (void)run;
    geos_is_valid(((preparation *)state)->for_geos);
}
#endif

static void add_rivals(bench *run, preparation *job) {
    if (!run->with_rivals || job->shape->cells)
        return;
#ifdef RLINK_BENCH_BOOST
    job->for_boost = boost_polygons_of(job->shape);
    if (job->for_boost)
        bench_add_rival(
            run, (bench_rival_spec){"boost-polygon", slice_with_boost,
                                    .note = "both slicings, on integers, without validation"});
#endif
#ifdef RLINK_BENCH_GEOS_VALIDITY
    // GEOS compares all edges whose boxes might meet, which is quadratic on long parallel ones.
    job->for_geos = run->file || bench_family_is(run, "maze") ? geos_polygons_of(job->shape) : NULL;
    if (job->for_geos)
        bench_add_rival(run, (bench_rival_spec){"geos", validate_with_geos, .is_yardstick = true,
                                                .note = "its validity test alone"});
#endif
}

BENCHMARK(prepare, .name = "prepare", .about = "Validates a region and builds its two maps",
          .n = 1 << 22, .families = SIMPLE_FAMILIES " " HOLE_FAMILIES, .takes_region = true,
          .work = "n log n", .span = "log^2 n", .model = "CREW",
          .theorem = "distribution sweeping; LMS takes the maps as given") {
    preparation job = {.shape = bench_shape(run)};
    add_rivals(run, &job);
    bench_before_each(run, forget_region);
    bench_measure(run, prepare, &job);
    bench_expect(
        run, !job.for_boost || fabs(job.boost_area / rlink_describe(job.region)->area - 1) < 1e-9,
        "Boost.Polygon finds another area");
    rlink_region_free(job.region);
}
