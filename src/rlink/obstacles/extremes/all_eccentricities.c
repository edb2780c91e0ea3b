#include "rlink/obstacles/extremes/all_eccentricities.h"

#include "rlink/obstacles/extremes/multi_source_search.h"

// Searching from many sources at once pays while a node has fewer neighbors than this, and listing
// them costs a few searches.
enum { MOST_DEGREE = 128, DEGREE_PER_SITE = 4 };

// Between two reports of progress, this many tasks run for each block that the work would fill.
enum { TASKS_PER_BLOCK = 4 };

struct bulk_search {
    part_graph *graph;
    size_t total_searches; // When all the expected sites are done.
    unsigned workers;
    crossing_lists lists;
    multi_search *multi_searches; // By worker, or NULL if the sites are searched one by one.
    search_team team;
    uint32_t *labels; // By worker and node.

    const site *sites; // These three are of the loop that is running.
    uint32_t *eccentricities;
    far_rows rows;
};

static bool try_multi_search(rlink_context *context, bulk_search *bulk, size_t expected) {
    const part_graph *graph = bulk->graph;
    size_t degree =
        expected < MOST_DEGREE / DEGREE_PER_SITE ? expected * DEGREE_PER_SITE : MOST_DEGREE;
    if (graph->choices.bulk == BULK_ONE_BY_ONE)
        return false;
    size_t most_entries =
        graph->choices.bulk == BULK_MULTI_SOURCE ? UINT32_MAX : degree * graph->nodes.count;

    scratch_mark mark = scratch_begin(context);
    if (!list_crossings(context, &graph->slabs, graph->nodes, most_entries, &bulk->lists) ||
        multi_search_bytes(&bulk->lists) > memory_available(context) / 2) {
        scratch_end(context, mark);
        return false;
    }
    bulk->workers =
        affordable_workers(context, blocks_of(expected, MOST_SOURCES).count,
                           expected * search_cost(graph) / 16, multi_search_bytes(&bulk->lists));
    bulk->multi_searches = SCRATCH(context, multi_search, bulk->workers);
    for (unsigned i = 0; i < bulk->workers; i++)
        bulk->multi_searches[i] = new_multi_search(context, &bulk->lists);
    return true;
}

bulk_search *new_bulk_search(rlink_context *context, part_graph *graph, size_t expected) {
    bulk_search *bulk = SCRATCH(context, bulk_search, 1);
    *bulk = (bulk_search){.graph = graph, .total_searches = graph->searches + expected};
    if (!try_multi_search(context, bulk, expected)) {
        grow_team(context, graph, &bulk->team, expected);
        bulk->workers = bulk->team.size;
        bulk->labels = SCRATCH(context, uint32_t, (size_t)bulk->workers * graph->nodes.count);
    }
    return bulk;
}

static size_t write_far_row(const part_graph *graph, const searcher *worker,
                            const search_result *seen, uint64_t *row) {
    const uint32_t *slabs = worker->list;
    size_t count = 0, steps = graph->nodes.count;
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        if (seen->labels[node] > seen->eccentricity)
            worker->list[count++] = graph->nodes.slab[node];
    if (seen->source.node[VERTICAL] != RLINK_NONE) {
        int far_axis = seen->eccentricity % 2 == 0 ? VERTICAL : HORIZONTAL;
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
    const bulk_search *bulk = env;
    const part_graph *graph = bulk->graph;
    const searcher *worker = &bulk->team.members[sites.worker];
    search_result seen = {.source = bulk->sites[sites.begin],
                          .labels = bulk->labels + (size_t)sites.worker * graph->nodes.count};
    size_t steps = search_from_site(graph, worker, &seen);
    bulk->eccentricities[sites.begin] = seen.eccentricity;
    if (bulk->rows.bits)
        steps += write_far_row(graph, worker, &seen, row_of(bulk->rows, sites.begin));
    return steps;
}

static size_t search_many(void *env, block sites) {
    const bulk_search *bulk = env;
    return run_multi_search(bulk->multi_searches[sites.worker], bulk->sites + sites.begin,
                            block_size(sites), bulk->eccentricities + sites.begin,
                            rows_from(bulk->rows, sites.begin));
}

void find_eccentricities(rlink_context *context, bulk_search *bulk, const site *sites, size_t count,
                         uint32_t *eccentricities, far_rows rows) {
    part_graph *graph = bulk->graph;
    size_t width = bulk->multi_searches ? MOST_SOURCES : 1;
    size_t stride =
        width * TASKS_PER_BLOCK * plan_blocks(context, count * search_cost(graph)).count;
    for (size_t done = 0; done < count; done += stride) {
        report_progress(context, graph->task, graph->searches, bulk->total_searches);
        size_t size = count - done < stride ? count - done : stride;
        bulk->sites = sites + done;
        bulk->eccentricities = eccentricities + done;
        bulk->rows = rows_from(rows, done);
        parallel_blocks_on(context, bulk->workers, blocks_of(size, width),
                           bulk->multi_searches ? search_many : search_one, bulk);
        graph->searches += size;
    }
}
