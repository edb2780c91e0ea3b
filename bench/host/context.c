// What a host program pays for a context, and how small jobs scale over its own threads.
#include "bench.h"

#include <rlink/distance.h>

#ifdef RLINK_BENCH_HWLOC
#include <hwloc.h>
#endif

typedef struct startup {
    const rlink_shape *shape;
    struct hwloc_topology *topology;
} startup;

typedef enum machine_source { NOT_NEEDED, DISCOVERED, GIVEN } machine_source;

// Asking for the pool's threads makes a context look at the machine, as its first large job would.
static void make_context(bench *run, machine_source source, struct hwloc_topology *topology) {
    rlink_context *context;
    unsigned threads;
    bool is_made = rlink_context_create(&context) == RLINK_OK &&
                   rlink_set_executor(context, RLINK_EXECUTOR_POOL) == RLINK_OK &&
                   (source != GIVEN || rlink_set_topology(context, topology) == RLINK_OK) &&
                   (source == NOT_NEEDED || rlink_get_threads(context, &threads) == RLINK_OK);
    rlink_context_free(context);
    bench_expect(run, is_made, "no context could be made");
}

static void discover(bench *run, void *state) {
    (void)state;
    make_context(run, DISCOVERED, NULL);
}

static void create_only(bench *run, void *state) {
    (void)state;
    make_context(run, NOT_NEEDED, NULL);
}

static void skip_topology(bench *run, void *state) {
    (void)state;
    make_context(run, GIVEN, NULL);
}

#ifdef RLINK_BENCH_HWLOC
static void give_topology(bench *run, void *state) {
    make_context(run, GIVEN, ((startup *)state)->topology);
}
#endif

static void prepare(bench *run, void *state) {
    rlink_region *region;
    bench_check(run, rlink_prepare_shape(run->context, ((startup *)state)->shape, &region));
    rlink_region_free(region);
}

BENCHMARK(context, .name = "context", .about = "Makes a context that reads the machine's topology",
          .n = 100000, .families = SIMPLE_FAMILIES, .takes_region = true, .is_auxiliary = true) {
    startup state = {bench_shape(run), NULL};
    bench_add_rival(
        run, (bench_rival_spec){"prepare", prepare, .is_parallel = true, .is_yardstick = true});
    bench_rival(run, "create-only", create_only);
    bench_rival(run, "no-topology", skip_topology);
#ifdef RLINK_BENCH_HWLOC
    bench_expect(run,
                 hwloc_topology_init(&state.topology) == 0 &&
                     hwloc_topology_set_components(
                         state.topology, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST, "gl") == 0 &&
                     hwloc_topology_load(state.topology) == 0,
                 "hwloc found no topology");
    bench_rival(run, "host-topology", give_topology);
#endif
    bench_measure(run, discover, &state);
#ifdef RLINK_BENCH_HWLOC
    hwloc_topology_destroy(state.topology);
#endif
}

enum { SHAPE_COUNT = 64, VERTICES = 100 };

static bool cross_polygon(rlink_context *context, const rlink_shape *shape) {
    rlink_region *region = NULL;
    rlink_path *path = NULL;
    bool is_solved = rlink_prepare_shape(context, shape, &region) == RLINK_OK &&
                     rlink_find_path(context, region, shape->vertices[0],
                                     shape->vertices[shape->vertex_count / 2], &path) == RLINK_OK;
    rlink_path_free(path);
    rlink_region_free(region);
    return is_solved;
}

static void cross_all(bench *run, rlink_shape *const *shapes, unsigned threads) {
    size_t solved = 0;
    (void)threads;
#ifdef _OPENMP
#pragma omp parallel num_threads(threads) reduction(+ : solved)
#endif
    {
        rlink_context *context;
        bool has_context = rlink_context_create(&context) == RLINK_OK;
#ifdef _OPENMP
#pragma omp for schedule(dynamic, 16)
#endif
        for (size_t i = 0; i < run->n; i++)
            solved += has_context && cross_polygon(context, shapes[i % SHAPE_COUNT]);
        rlink_context_free(context);
    }
    bench_expect(run, solved == run->n, "a polygon was not solved");
}

static void on_all_threads(bench *run, void *state) { cross_all(run, state, run->threads); }
static void on_one_thread(bench *run, void *state) { cross_all(run, state, 1); }

BENCHMARK(
    small_polygons, .name = "small-polygons",
    .about = "Prepares and crosses n polygons of 100 vertices, with a context per host thread",
    .n = 4096, .families = SIMPLE_FAMILIES, .is_auxiliary = true) {
    rlink_shape *shapes[SHAPE_COUNT];
    for (size_t i = 0; i < SHAPE_COUNT; i++)
        bench_check(run,
                    rlink_generate(run->context, run->family, VERTICES, run->seed + i, &shapes[i]));
    bench_rival(run, "one-thread", on_one_thread);
    bench_measure(run, on_all_threads, shapes);
    for (size_t i = 0; i < SHAPE_COUNT; i++)
        rlink_shape_free(shapes[i]);
}
