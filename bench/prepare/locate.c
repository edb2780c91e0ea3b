#include "geom/locate.h"
#include "bench.h"

typedef struct location {
    rlink_region *region;
    rlink_point *points;
    uint32_t *parts;
} location;

static void forget_locator(bench *run, void *state) {
    (void)run;
    release_result(atomic_exchange(&((location *)state)->region->locator, NULL));
}

static void build(bench *run, void *state) {
    locator_of(run->context, ((location *)state)->region);
}

static rlink_point middle_of(const rlink_region *region, slab box) {
    return (rlink_point){levels_between(region, VERTICAL, box.low, box.high).sample,
                         levels_between(region, HORIZONTAL, box.begin, box.end).sample};
}

static void check_against_scans(bench *run, const rlink_region *region) {
    const slab_map *map = &region->maps[HORIZONTAL];
    for (int i = 0; i < 8; i++) {
        rlink_point point = middle_of(region, map->slabs[bench_random_below(run, map->slab_count)]);
        place found, expected = locate_by_scan(run->context, region, point);
        locate_points(region->locator, &point, 1, &found);
        bench_expect(run, found.slab[0] == expected.slab[0] && found.slab[1] == expected.slab[1],
                     "a point's slabs differ from those of a scan");
    }
}

BENCHMARK(locator, .name = "locator", .about = "Builds the structure for point location",
          .n = 1 << 22, .families = SIMPLE_FAMILIES " " HOLE_FAMILIES, .takes_region = true,
          .work = "n log n", .span = "log^2 n", .model = "EREW", .paper = "n, log n, EREW",
          .theorem = "an interval tree as a wavelet matrix") {
    location job = {.region = (rlink_region *)bench_region(run)};
    bench_before_each(run, forget_locator);
    bench_measure(run, build, &job);
    check_against_scans(run, job.region);
    bench_figure(run, "bytes_per_vertex",
                 (double)result_bytes(job.region->locator) / (double)run->n);
}

static void locate(bench *run, void *state) {
    location *job = state;
    bench_check(run, rlink_locate(run->context, job->region, job->points, run->n, job->parts));
}

BENCHMARK(locate, .name = "locate",
          .about = "Locates n points, each in the middle of a random slab", .n = 1 << 22,
          .families = SIMPLE_FAMILIES " " HOLE_FAMILIES, .takes_region = true, .work = "n log n",
          .span = "log n", .theorem = "O(log n) per point") {
    location job = {.region = (rlink_region *)bench_region(run)};
    job.points = BENCH_ARRAY(run, rlink_point, run->n);
    job.parts = BENCH_ARRAY(run, uint32_t, run->n);
    const slab_map *map = &job.region->maps[HORIZONTAL];
    for (size_t i = 0; i < run->n; i++)
        job.points[i] = middle_of(job.region, map->slabs[bench_random_below(run, map->slab_count)]);
    locate(run, &job);
    bench_measure(run, locate, &job);
    check_against_scans(run, job.region);
}
