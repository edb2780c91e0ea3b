// Diameter and center among obstacles, from a prepared region.
#include "bench.h"
#include "rlink/obstacles/search/crossing_lists.h"

#include <rlink/extremes.h>

#ifdef RLINK_BENCH_IGRAPH
#include <igraph.h>
#endif

typedef struct extremes {
    const rlink_region *region;
    uint32_t links;
    size_t searches, boxes;
#ifdef RLINK_BENCH_IGRAPH
    igraph_t chords;
    igraph_real_t hops;
#endif
} extremes;

static void find_diameter(bench *run, void *state) {
    extremes *job = state;
    rlink_diameter *diameter;
    bench_check(run, rlink_find_diameter(run->context, job->region, RLINK_LARGEST_PART, &diameter));
    job->links = diameter->links;
    job->searches = diameter->searches;
    rlink_diameter_free(diameter);
}

#ifdef RLINK_BENCH_IGRAPH

// The rival gets the smallest graph that gives the answer to within one link, and gets it for free:
// the chords of the largest part, one for each slab that holds points, joined where they cross.
static void list_chords(bench *run, extremes *job) {
    const rlink_region *region = job->region;
    slab_graph graph = build_slab_graph(run->context, region, scratch_array);
    crossing_lists lists;
    if (!list_crossings(run->context, &graph,
                        number_slabs(run->context, region, region->info.largest_part), INT32_MAX,
                        &lists))
        fail(run->context, RLINK_TOO_LARGE, "the chords cross too often to be listed for igraph");

    igraph_vector_int_t ends;
    igraph_vector_int_init(&ends, 0);
    for (uint32_t node = 0; node < lists.nodes.first[VERTICAL]; node++) {
        for (uint32_t at = lists.first[node]; at < lists.first[node + 1]; at++) {
            igraph_vector_int_push_back(&ends, node);
            igraph_vector_int_push_back(&ends, lists.neighbors[at]);
        }
    }
    igraph_create(&job->chords, &ends, lists.nodes.count, IGRAPH_UNDIRECTED);
    igraph_vector_int_destroy(&ends);
    bench_figure(run, "chords", lists.nodes.count);
    bench_figure(run, "crossings", (double)igraph_ecount(&job->chords));
}

static void find_igraph_diameter(bench *run, void *state) {
    (void)run;
    extremes *job = state;
    igraph_diameter(&job->chords, &job->hops, NULL, NULL, NULL, NULL, IGRAPH_UNDIRECTED, true);
}

static void measure_beside_igraph(bench *run, extremes *job) {
    public_call call;
    TRY(&call, run->context) {
        list_chords(run, job);
    }
    bench_check(run, finish(&call));
    bench_add_rival(run, (bench_rival_spec){"igraph", find_igraph_diameter,
                                            .note = "all pairs, without pruning"});
    bench_measure(run, find_diameter, job);
    igraph_destroy(&job->chords);
    // Arseneva et al., Theorem 1. The hops are 0 if the rival was never run.
    bench_expect(run, job->hops <= 1 || job->hops == job->links || job->hops == job->links + 1,
                 "the diameter does not agree with igraph's");
}

#endif

static void measure_diameter(bench *run, extremes *job) {
#ifdef RLINK_BENCH_IGRAPH
    if (run->with_rivals) {
        measure_beside_igraph(run, job);
        return;
    }
#endif
    bench_measure(run, find_diameter, job);
}

BENCHMARK(obstacle_diameter, .name = "obstacle-diameter",
          .about = "Finds the diameter among obstacles", .n = 1 << 12, .families = HOLE_FAMILIES,
          .takes_region = true, .work = "n^2 log n", .model = "none",
          .theorem = "Arseneva et al. Theorem 3") {
    extremes job = {.region = bench_region(run)};
    measure_diameter(run, &job);
    bench_figure(run, "diameter", job.links);
    bench_figure(run, "searches", (double)job.searches);
}

static void find_center(bench *run, void *state) {
    extremes *job = state;
    rlink_center *center;
    bench_check(run, rlink_find_center(run->context, job->region, RLINK_LARGEST_PART, &center));
    job->links = center->radius;
    job->searches = center->searches;
    job->boxes = center->box_count;
    rlink_center_free(center);
}

BENCHMARK(obstacle_center, .name = "obstacle-center", .about = "Finds the center among obstacles",
          .n = 1 << 12, .families = HOLE_FAMILIES, .takes_region = true, .work = "n^3",
          .model = "none", .theorem = "Arseneva et al. Theorem 4, on bit sets") {
    extremes job = {.region = bench_region(run)};
    bench_measure(run, find_center, &job);
    bench_figure(run, "radius", job.links);
    bench_figure(run, "searches", (double)job.searches);
    bench_figure(run, "boxes", (double)job.boxes);
}
