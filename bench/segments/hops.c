// Breadth-first search among segments.
#include "bench.h"

#include <math.h>
#include <rlink/distance.h>

typedef struct hops_input {
    rlink_segment *segments;
    uint32_t *hops;
} hops_input;

static void find_hops(bench *run, void *state) {
    const hops_input *input = state;
    bench_check(run, rlink_segment_hops(run->context, input->segments, run->n, 0, input->hops));
}

// Random segments in a square of side n. A "short" one crosses about 8 others, and a "long" one a
// fixed share of them all. The source spans the square.
BENCHMARK(hops, .name = "hops", .about = "Searches breadth first among n segments", .n = 1 << 20,
          .families = "short long", .work = "n log n", .model = "none",
          .theorem = "Das and Narasimhan, result 2") {
    hops_input input = {BENCH_ARRAY(run, rlink_segment, run->n),
                        BENCH_ARRAY(run, uint32_t, run->n)};
    double side = (double)run->n;
    double length = floor(bench_family_is(run, "short") ? 4 * sqrt(side) : side / 8);
    for (size_t i = 0; i < run->n; i++) {
        rlink_point from = {bench_random_below(run, run->n), bench_random_below(run, run->n)};
        rlink_point to = {from.x + (i % 2 ? 0 : length), from.y + (i % 2 ? length : 0)};
        input.segments[i] = (rlink_segment){from, to};
    }
    input.segments[0] = (rlink_segment){{0, side / 2}, {side, side / 2}};
    bench_measure(run, find_hops, &input);
    size_t reached = 0;
    for (size_t i = 0; i < run->n; i++)
        reached += input.hops[i] != RLINK_NO_PATH;
    bench_figure(run, "reached", (double)reached);
}
