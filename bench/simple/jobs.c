// The jobs for simple polygons, each beside preparing the same polygon.
#include "bench.h"
#include "geom/locate.h"

#include <rlink/rlink.h>

#include <stdlib.h>

typedef struct scene {
    const rlink_shape *shape;
    rlink_region *region;
    const rlink_point *vertices;
    uint32_t *links;
    double *lengths;
    rlink_point target;
    size_t index_bytes;
} scene;

static void prepare_again(bench *run, void *state) {
    const scene *at = state;
    rlink_region *region;
    bench_check(run, rlink_prepare_shape(run->context, at->shape, &region));
    rlink_region_free(region);
}

static scene make_scene(bench *run) {
    scene at = {.shape = bench_shape(run)};
    bench_check(run, rlink_prepare_shape(run->context, at.shape, &at.region));
    const rlink_region_info *info = rlink_describe(at.region);
    bench_expect(run, info->is_simple, "this benchmark needs a simple polygon");
    run->n = info->vertex_count;
    at.vertices = info->vertices;
    at.links = BENCH_ARRAY(run, uint32_t, run->n);
    return at;
}

static void measure_beside_prepare(bench *run, bench_fn *subject, scene *at) {
    bench_add_rival(run, (bench_rival_spec){"prepare", prepare_again, .is_parallel = true,
                                            .is_yardstick = true});
    bench_measure(run, subject, at);
    rlink_region_free(at->region);
}

static void find_distances(bench *run, void *state) {
    const scene *at = state;
    rlink_segment source = {at->vertices[0], at->vertices[0]};
    bench_check(run,
                rlink_vertex_distances(run->context, at->region, source, at->links, at->lengths));
}

BENCHMARK(distances, .name = "distances", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "Links and lengths from a point to every vertex", .takes_region = true,
          .work = "n", .span = "log n", .model = "EREW, 8 readers", .theorem = "LMS Theorem 4.3",
          .paper = "n, log n, EREW") {
    scene at = make_scene(run);
    at.lengths = BENCH_ARRAY(run, double, run->n);
    measure_beside_prepare(run, find_distances, &at);
}

static rlink_segment first_edge(const scene *at) {
    return (rlink_segment){at->vertices[0], at->vertices[1]};
}

static void find_segment_distances(bench *run, void *state) {
    const scene *at = state;
    bench_check(run,
                rlink_vertex_distances(run->context, at->region, first_edge(at), at->links, NULL));
}

BENCHMARK(segment_distances, .name = "segment-distances", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "Links from an edge to every vertex", .takes_region = true, .work = "n",
          .span = "log n", .model = "EREW, 8 readers", .theorem = "LMS Corollary 4.4",
          .paper = "n, log n, EREW") {
    scene at = make_scene(run);
    measure_beside_prepare(run, find_segment_distances, &at);
}

static void find_path(bench *run, void *state) {
    const scene *at = state;
    rlink_path *path;
    bench_check(run, rlink_find_path(run->context, at->region, at->vertices[0], at->target, &path));
    rlink_path_free(path);
}

BENCHMARK(path, .name = "path", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "The path from a vertex to the farthest one", .takes_region = true, .work = "n",
          .span = "log n", .model = "EREW, 8 readers", .theorem = "LMS Theorem 3.6",
          .paper = "n, log n, EREW") {
    scene at = make_scene(run);
    find_distances(run, &at);
    size_t farthest = 0;
    for (size_t vertex = 1; vertex < run->n; vertex++)
        farthest = at.links[vertex] > at.links[farthest] ? vertex : farthest;
    at.target = at.vertices[farthest];
    measure_beside_prepare(run, find_path, &at);
    bench_figure(run, "links", at.links[farthest]);
}

static void find_intervals(bench *run, void *state) {
    const scene *at = state;
    rlink_intervals *intervals;
    bench_check(run, rlink_find_intervals(run->context, at->region, first_edge(at), &intervals));
    rlink_intervals_free(intervals);
}

BENCHMARK(intervals, .name = "intervals", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "Fast and slow intervals of every vertex on a chord", .takes_region = true,
          .work = "n", .span = "log n", .model = "EREW, 8 readers", .theorem = "LMS Lemma 6.3",
          .paper = "n, log n, EREW") {
    scene at = make_scene(run);
    measure_beside_prepare(run, find_intervals, &at);
}

static void find_partition(bench *run, void *state) {
    const scene *at = state;
    rlink_partition *partition;
    bench_check(run, rlink_find_partition(run->context, at->region, first_edge(at), &partition));
    rlink_partition_free(partition);
}

BENCHMARK(partition, .name = "partition", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "The histogram partition from an edge", .takes_region = true, .work = "n",
          .span = "log n", .model = "EREW, 8 readers", .theorem = "LMS Theorem 5.4",
          .paper = "n, log n, EREW") {
    scene at = make_scene(run);
    measure_beside_prepare(run, find_partition, &at);
}

// A region keeps its locator, so each run needs that taken away to pay for a whole index.
static void forget_locator(bench *run, void *state) {
    (void)run;
    release_result(atomic_exchange(&((scene *)state)->region->locator, NULL));
}

static void build_index(bench *run, void *state) {
    scene *at = state;
    rlink_index *index;
    bench_check(run, rlink_index_create(run->context, at->region, &index));
    at->index_bytes = result_bytes(index) + result_bytes(at->region->locator);
    rlink_index_free(index);
}

// The bounds are those of point location. The rest has n and log n: see docs/bounds.md.
BENCHMARK(index, .name = "index", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "Builds the query index, with point location", .takes_region = true,
          .work = "n log n", .span = "log^2 n", .model = "EREW, 8 readers",
          .theorem = "LMS Theorem 6.7", .paper = "n, log n, EREW") {
    scene at = make_scene(run);
    bench_before_each(run, forget_locator);
    measure_beside_prepare(run, build_index, &at);
    bench_figure(run, "index_bytes_per_vertex", (double)at.index_bytes / (double)run->n);
}
