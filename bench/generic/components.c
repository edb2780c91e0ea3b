// Benchmarks of connected components.
#include "bench.h"

#include <rlink/prim/graphs.h>

#include <math.h>
#include <string.h>

enum { AHEAD = 16 };

typedef struct graph {
    uint32_t *ends, *labels, *rival_labels;
    size_t edge_count;
    uint8_t *in_forest, *rival_forest; // Or NULL.
} graph;

// `random` has twice as many edges as nodes. `grid` has 4 in 5 of the edges of a square grid, row
// by row, and `shuffled-grid` numbers its nodes at random.
#define GRAPH_FAMILIES "random grid shuffled-grid"

static graph make_graph(bench *run) {
    size_t n = run->n, width = (size_t)sqrt((double)n);
    graph made = {BENCH_ARRAY(run, uint32_t, 4 * n), BENCH_ARRAY(run, uint32_t, n),
                  .rival_labels = BENCH_ARRAY(run, uint32_t, n)};
    bool is_random = bench_family_is(run, "random");
    const uint32_t *names =
        bench_family_is(run, "shuffled-grid") ? bench_permutation(run, n) : NULL;
    for (size_t i = 0; i < 2 * n; i++) {
        size_t a = is_random ? bench_random_below(run, n) : i / 2;
        size_t b = is_random ? bench_random_below(run, n) : a + (i % 2 ? width : 1);
        if (!is_random && (b >= n || (i % 2 == 0 && b % width == 0) || bench_random(run) % 5 == 0))
            continue;
        made.ends[2 * made.edge_count] = names ? names[a] : (uint32_t)a;
        made.ends[2 * made.edge_count++ + 1] = names ? names[b] : (uint32_t)b;
    }
    return made;
}

static void label(bench *run, void *state) {
    graph *data = state;
    bench_check(run, rlink_connected_components(run->context, data->ends, data->edge_count, run->n,
                                                data->labels, data->in_forest));
}

// Rem's algorithm with splicing, the quickest in Patwary, Blair and Manne's trials. It checks
// nothing.
static void label_serially(bench *run, void *state) {
    const graph data = *(graph *)state;
    uint32_t *parents = data.rival_labels, count = (uint32_t)run->n;
    for (uint32_t node = 0; node < count; node++)
        parents[node] = node;
    for (size_t edge = 0; edge < data.edge_count; edge++) {
        if (edge + AHEAD < data.edge_count) {
            __builtin_prefetch(&parents[data.ends[2 * (edge + AHEAD)]]);
            __builtin_prefetch(&parents[data.ends[2 * (edge + AHEAD) + 1]]);
        }
        uint32_t a = data.ends[2 * edge], b = data.ends[2 * edge + 1];
        bool joins = false;
        while (!joins && parents[a] != parents[b]) {
            uint32_t higher = parents[a] > parents[b] ? a : b, above = parents[higher];
            b = a ^ b ^ higher;
            parents[higher] = parents[b];
            joins = above == higher;
            a = above;
        }
        if (data.rival_forest)
            data.rival_forest[edge] = joins;
    }
    for (uint32_t node = 0; node < count; node++)
        parents[node] = parents[parents[node]];
}

static void measure(bench *run, bool with_forest) {
    graph data = make_graph(run);
    data.in_forest = with_forest ? BENCH_ARRAY(run, uint8_t, data.edge_count) : NULL;
    data.rival_forest = with_forest ? BENCH_ARRAY(run, uint8_t, data.edge_count) : NULL;
    bench_rival(run, "serial", label_serially);
    bench_measure(run, label, &data);
    label_serially(run, &data);
    bench_expect(
        run,
        memcmp(data.labels, data.rival_labels, run->n * sizeof *data.labels) == 0 &&
            (!with_forest || memcmp(data.in_forest, data.rival_forest, data.edge_count) == 0),
        "the components differ from the serial ones");
}

BENCHMARK(components, .name = "components", .about = "Labels the connected components of a graph",
          .n = 1 << 22, .families = GRAPH_FAMILIES, .work = "n log n", .span = "log^2 n",
          .model = "CRCW", .theorem = "Boruvka") {
    measure(run, false);
}

BENCHMARK(spanning_forest, .name = "spanning-forest",
          .about = "As components, with the forest of the earliest edges", .n = 1 << 22,
          .families = GRAPH_FAMILIES, .work = "n log n", .span = "log^2 n", .model = "CRCW",
          .theorem = "Boruvka") {
    measure(run, true);
}
