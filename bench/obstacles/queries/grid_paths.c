// Batches of pairs on a grid map, preparation included.
#include "grid_bfs.h"
#include "scenarios.h"

#include <string.h>

typedef struct link_counts {
    scenarios pairs;
    uint32_t *links, *rival_links;
} link_counts;

static void answer_by_slabs(bench *run, void *state) {
    const link_counts *job = state;
    const scenarios *input = &job->pairs;
    rlink_region *region;
    rlink_index *index;
    bench_check(run, rlink_prepare_shape(run->context, &input->grid, &region));
    bench_check(run, rlink_index_create(run->context, region, &index));
    bench_check(run, rlink_index_links(run->context, index, input->from, input->to, input->count,
                                       job->links));
    rlink_index_free(index);
    rlink_region_free(region);
}

static void answer_by_cells(bench *run, void *state) {
    const link_counts *job = state;
    const scenarios *input = &job->pairs;
    grid_bfs_links(run->context, &input->grid, input->from, input->to, input->count,
                   job->rival_links);
}

BENCHMARK(grid_paths, .name = "grid-paths", .n = 1 << 18, .families = "rooms", .takes_region = true,
          .about = "Prepares a grid of n cells and answers FILE.scen, or else random pairs") {
    scenarios pairs = make_scenarios(run);
    link_counts input = {pairs, BENCH_ARRAY(run, uint32_t, pairs.count),
                         BENCH_ARRAY(run, uint32_t, pairs.count)};
    bench_add_rival(run, (bench_rival_spec){"grid-bfs", answer_by_cells, .is_parallel = true});
    bench_measure(run, answer_by_slabs, &input);
    bench_figure(run, "pairs", (double)pairs.count);
    if (run->with_rivals)
        bench_expect(run,
                     !memcmp(input.links, input.rival_links, pairs.count * sizeof *input.links),
                     "the link counts differ from those of grid-bfs");
}
