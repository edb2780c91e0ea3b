// The slabs that the eccentricity bounds leave open: searches from them, and what they still allow.
#include "prim/array.h"
#include "rlink/obstacles/extremes/all_eccentricities.h"
#include "rlink/obstacles/extremes/eccentricity_bounds.h"

typedef struct measuring {
    eccentricity_bounds *known;
    uint32_t begin;
    uint8_t *is_wanted;
    uint32_t *nodes, *eccentricities; // Nodes count from `begin`.
    site *sites;
} measuring;

static size_t flag_wanted(void *env, block nodes) {
    const measuring *job = env;
    for (size_t i = nodes.begin; i < nodes.end; i++)
        job->is_wanted[i] = job->known->is_open[job->begin + i] &&
                            job->known->eccentricity[job->begin + i] == UNMEASURED;
    return block_size(nodes);
}

static size_t list_sites(void *env, block sites) {
    const measuring *job = env;
    for (size_t i = sites.begin; i < sites.end; i++)
        job->sites[i] = slab_site(job->known->graph, job->begin + job->nodes[i]);
    return block_size(sites);
}

static size_t store_eccentricities(void *env, block sites) {
    const measuring *job = env;
    for (size_t i = sites.begin; i < sites.end; i++)
        job->known->eccentricity[job->begin + job->nodes[i]] = job->eccentricities[i];
    return block_size(sites);
}

void measure_open_nodes(rlink_context *context, eccentricity_bounds *known, uint32_t begin,
                        uint32_t end) {
    scratch_mark mark = scratch_begin(context);
    measuring job = {.known = known, .begin = begin};
    job.is_wanted = SCRATCH(context, uint8_t, end - begin);
    job.nodes = SCRATCH(context, uint32_t, end - begin);
    parallel_for(context, end - begin, flag_wanted, &job);
    size_t count = pack_positions(context, job.is_wanted, end - begin, job.nodes);
    if (count > 0) {
        begin_phase(context, "measure");
        job.sites = SCRATCH(context, site, count);
        job.eccentricities = SCRATCH(context, uint32_t, count);
        parallel_for(context, count, list_sites, &job);
        find_eccentricities(context, new_bulk_search(context, known->graph, count), job.sites,
                            count, job.eccentricities, (far_rows){0});
        parallel_for(context, count, store_eccentricities, &job);
        known->radius =
            lesser(known->radius, greater(min_of(context, job.eccentricities, count), 2));
        end_phase(context);
    }
    scratch_end(context, mark);
}

void try_as_end(rlink_context *context, eccentricity_bounds *known, site crossing) {
    part_graph *graph = known->graph;
    scratch_mark mark = scratch_begin(context);
    search_team team = {0};
    grow_team(context, graph, &team, 1);
    search_result seen = {.source = crossing,
                          .labels = SCRATCH(context, uint32_t, graph->nodes.count)};
    searcher worker = {team.members->search, team.members->list, context};
    count_steps(context, search_from_site(graph, &worker, &seen));
    graph->searches++;
    report_progress(context, graph->task, graph->searches, graph->searches);
    note_pair(known, &seen);
    scratch_end(context, mark);
}

typedef struct open_values {
    const eccentricity_bounds *known;
    const uint32_t *values;
    uint32_t *kept;
} open_values;

static size_t keep_open_values(void *env, block nodes) {
    const open_values *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        job->kept[node] = job->known->is_open[node] ? job->values[node] : 0;
    return block_size(nodes);
}

uint32_t greatest_open(rlink_context *context, const eccentricity_bounds *known,
                       const uint32_t *values, int axis, uint32_t *node) {
    const part_graph *graph = known->graph;
    scratch_mark mark = scratch_begin(context);
    open_values job = {known, values, SCRATCH(context, uint32_t, graph->nodes.count)};
    parallel_for(context, graph->nodes.count, keep_open_values, &job);
    uint32_t begin = graph->nodes.first[axis];
    *node =
        begin + position_of_max(context, job.kept + begin, graph->nodes.first[axis + 1] - begin);
    uint32_t greatest = job.kept[*node];
    scratch_end(context, mark);
    return greatest;
}

void publish_bounds(rlink_context *context, const eccentricity_bounds *known) {
    const part_graph *graph = known->graph;
    if (known->goal == FOR_CENTER) {
        uint32_t least = min_of(context, known->least, graph->nodes.count);
        narrow_bounds(graph, greater(greater(least, 3) - 1, (known->widest + 1) / 2),
                      known->radius);
        return;
    }
    // An end of a wider pair lies on an open slab of each axis.
    uint32_t node, high = RLINK_NONE, low = greater(known->widest, 2);
    for (int axis = 0; axis < 2; axis++)
        high = lesser(high, greatest_open(context, known, known->most, axis, &node));
    narrow_bounds(graph, low, greater(low, high));
}
