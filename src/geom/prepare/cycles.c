// Laying out the cycles of a permutation one after another, as the rings of a region.
#include "geom/prepare.h"
#include "prim/array.h"

static loop_body measure_cycles, list_first_edges;

void lay_out_cycles(rlink_context *context, cycle_layout *job, size_t count) {
    job->start = SCRATCH(context, uint32_t, count + 1);
    job->is_leader = SCRATCH(context, uint8_t, count);
    job->leaders = SCRATCH(context, uint32_t, count / 2);
    parallel_for(context, count, measure_cycles, job);
    job->ring_count = pack_positions(context, job->is_leader, count, job->leaders);
    job->first_edge[job->ring_count] = job->start[count] =
        exclusive_sums(context, job->start, count);
    parallel_for(context, job->ring_count, list_first_edges, job);
}

static size_t measure_cycles(void *env, block part) {
    const cycle_layout job = *(const cycle_layout *)env;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        job.is_leader[edge] = job.rank[edge] == 0;
        if (job.rank[edge] > 0)
            job.start[edge] = 0;
        if (job.next[edge] == job.leader[edge])
            job.start[job.leader[edge]] = job.rank[edge] + 1;
    }
    return block_size(part);
}

static size_t list_first_edges(void *env, block part) {
    const cycle_layout *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->first_edge[ring] = job->start[job->leaders[ring]];
    return block_size(part);
}
