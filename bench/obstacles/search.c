// One search among obstacles, and the calls that are built on it, each beside `prepare`.
#include "rlink/obstacles/search/search.h"
#include "bench.h"

#include <rlink/extremes.h>

enum { BATCH_PAIRS = 64 };

typedef struct search_input {
    const rlink_shape *shape;
    rlink_region *region;
    rlink_point from, to; // The first vertex, and the farthest point from it.
    uint32_t *links;
    uint32_t *pairs[2];
} search_input;

static void prepare(bench *run, void *state) {
    rlink_region *region;
    bench_check(run, rlink_prepare_shape(run->context, ((search_input *)state)->shape, &region));
    rlink_region_free(region);
}

static void measure_beside_prepare(bench *run, bench_fn *subject) {
    search_input input = {.shape = bench_shape(run)};
    bench_check(run, rlink_prepare_shape(run->context, input.shape, &input.region));
    const rlink_region_info *info = rlink_describe(input.region);
    run->n = info->vertex_count;
    input.from = info->vertices[0];
    input.links = BENCH_ARRAY(run, uint32_t, run->n + BATCH_PAIRS);
    for (int end = 0; end < 2; end++) {
        input.pairs[end] = BENCH_ARRAY(run, uint32_t, BATCH_PAIRS);
        for (size_t i = 0; i < BATCH_PAIRS; i++)
            input.pairs[end][i] = bench_random_below(run, run->n);
    }
    uint32_t farthest;
    bench_check(
        run, rlink_find_eccentricity(run->context, input.region, input.from, &farthest, &input.to));
    bench_add_rival(
        run, (bench_rival_spec){"prepare", prepare, .is_parallel = true, .is_yardstick = true});
    bench_measure(run, subject, &input);
    bench_figure(run, "eccentricity", farthest);
    bench_figure(run, "region_bytes_per_item", (double)result_bytes(input.region) / (double)run->n);
    rlink_region_free(input.region);
}

// From the prepared region: locates the source, lays out the graph, and labels every slab.
static void label_slabs(bench *run, void *state) {
    const search_input *input = state;
    begin_phase(run->context, "solve");
    place start = locate_by_scan(run->context, input->region, input->from);
    slab_graph graph = build_slab_graph(run->context, input->region, scratch_array);
    search_from(run->context, &graph, point_source(start), NULL);
    end_phase(run->context);
}

BENCHMARK(search, .name = "search", .about = "Labels every slab among obstacles", .n = 1 << 22,
          .families = HOLE_FAMILIES, .takes_region = true, .work = "n log n", .model = "none",
          .theorem = "Das and Narasimhan, result 1") {
    measure_beside_prepare(run, label_slabs);
}

static void find_path(bench *run, void *state) {
    const search_input *input = state;
    rlink_path *path;
    bench_check(run, rlink_find_path(run->context, input->region, input->to, input->from, &path));
    rlink_path_free(path);
}

BENCHMARK(obstacle_path, .name = "obstacle-path", .about = "Finds a long path among obstacles",
          .n = 1 << 22, .families = HOLE_FAMILIES, .takes_region = true, .work = "n log n",
          .model = "none", .theorem = "Das and Narasimhan, result 3") {
    measure_beside_prepare(run, find_path);
}

static void find_distances(bench *run, void *state) {
    const search_input *input = state;
    bench_check(run, rlink_vertex_distances(run->context, input->region,
                                            (rlink_segment){input->from, input->from}, input->links,
                                            NULL));
}

BENCHMARK(obstacle_distances, .name = "obstacle-distances",
          .about = "Finds the distance to every vertex among obstacles", .n = 1 << 22,
          .families = HOLE_FAMILIES, .takes_region = true, .work = "n log n", .model = "none",
          .theorem = "Das and Narasimhan, result 4") {
    measure_beside_prepare(run, find_distances);
}

static void answer_batch(bench *run, void *state) {
    const search_input *input = state;
    rlink_index *index;
    bench_check(run, rlink_index_create(run->context, input->region, &index));
    bench_check(run, rlink_index_vertex_links(run->context, index, input->pairs[0], input->pairs[1],
                                              BATCH_PAIRS, input->links));
    rlink_index_free(index);
}

BENCHMARK(obstacle_query, .name = "obstacle-query",
          .about = "Builds the index among obstacles and answers 64 pairs", .n = 1 << 16,
          .families = HOLE_FAMILIES, .takes_region = true) {
    measure_beside_prepare(run, answer_batch);
}
