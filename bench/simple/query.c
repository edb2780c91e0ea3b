// Batches of queries, beside as many binary searches.
#include "bench.h"
#include "geom/region.h"

#include <rlink/distance.h>

typedef struct batch {
    rlink_index *index;
    size_t count;
    rlink_point *from, *to;
    uint32_t *first, *last;
    uint32_t *links;
    size_t sorted_count;
    double *sorted, *keys;
} batch;

static double random_between(bench *run, double low, double high) {
    return low + (high - low) * (double)(bench_random(run) >> 11) * 0x1p-53;
}

// Every horizontal slab is as likely as any other, so the points spread over the whole index.
static rlink_point *random_points(bench *run, const rlink_region *region, size_t count) {
    const slab_map *map = &region->maps[HORIZONTAL];
    const double *x = region->maps[VERTICAL].coordinate, *y = map->coordinate;
    rlink_point *points = BENCH_ARRAY(run, rlink_point, count);
    for (size_t i = 0; i < count;) {
        slab holder = map->slabs[bench_random_below(run, map->slab_count)];
        if (y[holder.begin] == y[holder.end])
            continue;
        points[i].x = random_between(run, x[holder.low], x[holder.high]);
        points[i++].y = random_between(run, y[holder.begin], y[holder.end]);
    }
    return points;
}

// Branchless, and fetching both of the next probes ahead.
static size_t search_keys(void *env, block part) {
    const batch *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const double *base = job->sorted;
        for (size_t length = job->sorted_count; length > 1;) {
            size_t half = length / 2;
            length -= half;
            __builtin_prefetch(base + length / 2);
            __builtin_prefetch(base + half + length / 2);
            base += (size_t)(base[half] <= job->keys[i]) * half;
        }
        job->links[i] = (uint32_t)(base - job->sorted);
    }
    return block_size(part);
}

static void search_once_per_query(bench *run, void *state) {
    parallel_for_heavy(run->context, ((batch *)state)->count, 64, search_keys, state);
}

// One query for every four vertices.
static batch make_batch(bench *run, const rlink_region *region) {
    bench_expect(run, region->info.is_simple, "this benchmark needs a simple polygon");
    batch job = {.count = run->n / 4, .sorted_count = run->n};
    bench_check(run, rlink_index_create(run->context, region, &job.index));
    job.links = BENCH_ARRAY(run, uint32_t, job.count);
    job.sorted = BENCH_ARRAY(run, double, job.sorted_count);
    job.keys = BENCH_ARRAY(run, double, job.count);
    for (size_t i = 0; i < job.sorted_count; i++)
        job.sorted[i] = (double)i;
    for (size_t i = 0; i < job.count; i++)
        job.keys[i] = random_between(run, 0, (double)job.sorted_count);
    return job;
}

static void measure_batch(bench *run, bench_fn *subject, batch *job) {
    bench_add_rival(run, (bench_rival_spec){"binary-search", search_once_per_query,
                                            .is_parallel = true, .is_yardstick = true});
    bench_measure(run, subject, job);
    bench_figure(run, "queries", (double)job->count);
    for (size_t i = 0; i < job->count; i++)
        bench_expect(run, job->links[i] < RLINK_NOT_INSIDE, "a pair got no distance");
    rlink_index_free(job->index);
}

static void ask_points(bench *run, void *state) {
    const batch *job = state;
    bench_check(run, rlink_index_links(run->context, job->index, job->from, job->to, job->count,
                                       job->links));
}

BENCHMARK(query, .name = "query", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "n / 4 queries between random points, location included", .takes_region = true,
          .work = "n log n", .span = "log n", .model = "CREW", .theorem = "LMS Theorem 6.8",
          .paper = "log n for each, on one processor") {
    const rlink_region *region = bench_region(run);
    batch job = make_batch(run, region);
    job.from = random_points(run, region, job.count);
    job.to = random_points(run, region, job.count);
    measure_batch(run, ask_points, &job);
}

static void ask_vertices(bench *run, void *state) {
    const batch *job = state;
    bench_check(run, rlink_index_vertex_links(run->context, job->index, job->first, job->last,
                                              job->count, job->links));
}

BENCHMARK(vertex_query, .name = "vertex-query", .n = 1 << 22, .families = SIMPLE_FAMILIES,
          .about = "n / 4 queries between random vertices", .takes_region = true, .work = "n log n",
          .span = "log n", .model = "CREW", .theorem = "LMS Theorem 6.8",
          .paper = "log n for each, on one processor") {
    batch job = make_batch(run, bench_region(run));
    job.first = BENCH_ARRAY(run, uint32_t, job.count);
    job.last = BENCH_ARRAY(run, uint32_t, job.count);
    for (size_t i = 0; i < job.count; i++) {
        job.first[i] = bench_random_below(run, run->n);
        job.last[i] = bench_random_below(run, run->n);
    }
    measure_batch(run, ask_vertices, &job);
}
