// Searches from the slabs that the eccentricity bounds leave open.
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
    count_steps(context, search_from_site(graph, team.members, &seen));
    graph->searches++;
    report_progress(context, graph->task, graph->searches, graph->searches);
    note_pair(known, &seen);
    scratch_end(context, mark);
}
