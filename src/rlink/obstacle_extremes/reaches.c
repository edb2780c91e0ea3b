#include "rlink/obstacle_extremes/reaches.h"

#include "rlink/obstacle_extremes/wave.h"

// Waves pay while a node has fewer neighbors than this, and listing them costs a few searches.
enum { MOST_DEGREE = 128, DEGREE_PER_SITE = 4 };

// Progress is reported each time that the workers have run this many tasks each.
enum { TASKS_PER_REPORT = 16, PRAM_REPORTS = 4 };

struct reach_finder {
    part_graph *graph;
    size_t total_searches; // When all the expected sites are done.
    unsigned workers;
    crossing_lists lists;
    wave *waves; // By worker, or NULL if the sites are searched one by one.
    search_team team;
    uint32_t *labels; // By worker and node.

    const site *sites; // These three are of the loop that is running.
    uint32_t *reaches;
    far_rows rows;
};

static bool try_waves(rlink_context *context, reach_finder *finder, size_t expected) {
    const part_graph *graph = finder->graph;
    size_t degree =
        expected < MOST_DEGREE / DEGREE_PER_SITE ? expected * DEGREE_PER_SITE : MOST_DEGREE;
    if (graph->choices.bulk == BULK_ONE_BY_ONE)
        return false;
    size_t most_entries =
        graph->choices.bulk == BULK_IN_WAVES ? UINT32_MAX : degree * graph->node_count;

    scratch_mark mark = scratch_begin(context);
    if (!list_crossings(context, &graph->slabs, most_entries, scratch_array, &finder->lists) ||
        wave_bytes(&finder->lists) > memory_available(context) / 2) {
        scratch_end(context, mark);
        return false;
    }
    finder->workers =
        affordable_workers(context, blocks_of(expected, WAVE_WIDTH).count,
                           expected * search_cost(graph) / 16, wave_bytes(&finder->lists));
    finder->waves = SCRATCH(context, wave, finder->workers);
    for (unsigned i = 0; i < finder->workers; i++)
        finder->waves[i] = new_wave(context, graph, &finder->lists);
    return true;
}

reach_finder *new_reach_finder(rlink_context *context, part_graph *graph, size_t expected) {
    reach_finder *finder = SCRATCH(context, reach_finder, 1);
    *finder = (reach_finder){.graph = graph, .total_searches = graph->searches + expected};
    if (!try_waves(context, finder, expected)) {
        grow_team(context, graph, &finder->team, expected);
        finder->workers = finder->team.size;
        finder->labels = SCRATCH(context, uint32_t, (size_t)finder->workers * graph->node_count);
    }
    return finder;
}

static size_t write_far_row(const part_graph *graph, const searcher *worker, const view *seen,
                            uint64_t *row) {
    const uint32_t *slabs = worker->list;
    size_t count = 0, steps = graph->node_count;
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (seen->labels[node] > seen->reach)
            worker->list[count++] = graph->slab[node];
    if (seen->source.node[VERTICAL] != RLINK_NONE) {
        int far_axis = seen->reach % 2 == 0 ? VERTICAL : HORIZONTAL;
        steps += find_crossing(worker->search, far_axis, slabs, count);
        slabs = worker->search->sides[!far_axis].reached;
        count = worker->search->sides[!far_axis].reached_count;
    }
    for (size_t i = 0; i < count; i++)
        row[slabs[i] / 64] |= UINT64_C(1) << slabs[i] % 64;
    return steps + count;
}

static far_rows rows_from(far_rows rows, size_t first) {
    return (far_rows){rows.words, rows.bits ? row_of(rows, first) : NULL};
}

static size_t search_one(void *env, block sites) {
    const reach_finder *finder = env;
    const part_graph *graph = finder->graph;
    const searcher *worker = &finder->team.members[sites.worker];
    view seen = {.source = finder->sites[sites.begin],
                 .labels = finder->labels + (size_t)sites.worker * graph->node_count};
    size_t steps = look_from(graph, worker, &seen);
    finder->reaches[sites.begin] = seen.reach;
    if (finder->rows.bits)
        steps += write_far_row(graph, worker, &seen, row_of(finder->rows, sites.begin));
    return steps;
}

static size_t search_wave(void *env, block sites) {
    const reach_finder *finder = env;
    return run_wave(finder->waves[sites.worker], finder->sites + sites.begin, block_size(sites),
                    finder->reaches + sites.begin, rows_from(finder->rows, sites.begin));
}

void find_reaches(rlink_context *context, reach_finder *finder, const site *sites, size_t count,
                  uint32_t *reaches, far_rows rows) {
    part_graph *graph = finder->graph;
    size_t width = finder->waves ? WAVE_WIDTH : 1;
    size_t stride = width * TASKS_PER_REPORT * finder->workers;
    // On `pram` the span must not grow with the number of reports, or depend on the threads.
    if (engine_of(context) == RLINK_ENGINE_PRAM)
        stride = width * blocks_of(count, width * PRAM_REPORTS).count;
    for (size_t done = 0; done < count; done += stride) {
        report_progress(context, graph->task, graph->searches, finder->total_searches);
        size_t size = count - done < stride ? count - done : stride;
        finder->sites = sites + done;
        finder->reaches = reaches + done;
        finder->rows = rows_from(rows, done);
        parallel_blocks_on(context, finder->workers, blocks_of(size, width),
                           finder->waves ? search_wave : search_one, finder);
        graph->searches += size;
    }
}
