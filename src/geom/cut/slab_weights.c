// The weight of each slab, without a word that many iterations write.
//
// The boundary passes a slab along its two walls, and along at most two edges. So its vertices come
// in at most four runs, or five if a ring starts within one. Each run is added up first.
#include "geom/cut/cut.h"

#include "prim/array.h"

enum { LAST_RUN = 4, TURN_COUNT, NO_TURN = TURN_COUNT };

typedef struct weighing {
    const rlink_region *region;
    slab_map rows, columns;
    size_t count;
    weighted_vertices vertices;
    uint64_t *slab_weights;
    // By vertex: its run's weight so far, and when that is added if the run ends there.
    uint64_t *sums;
    uint8_t *starts, *turns;
    int turn;
} weighing;

// Which of its slab's four sides a vertex lies along. One that is on a wall may count with the edge
// before that, if the slab has both.
static uint8_t side_of_slab(const weighing *job, size_t vertex) {
    const slab_map *rows = &job->rows, *columns = &job->columns;
    uint32_t index = job->vertices.slabs[vertex], wall = job->region->vertex_edge[vertex] / 2;
    uint32_t edge = rows->inner[wall] == index
                        ? wall
                        : level_edge_of(job->region, vertex, job->vertices.points[vertex].y);
    if (edge != RLINK_NONE && rows->inner[edge] == index)
        return rows->rank[edge] == rows->slabs[index].begin;
    return 2 + (columns->rank[wall] == rows->slabs[index].low);
}

static size_t mark_runs(void *env, block part) {
    const weighing job = *(const weighing *)env;
    const uint32_t *slabs = job.vertices.slabs;
    for (size_t i = part.begin; i < part.end; i++) {
        job.sums[i] = whole_weight(&job.vertices, i);
        job.starts[i] = i == 0 || slabs[i - 1] != slabs[i];
        job.turns[i] = i + 1 == job.count ? LAST_RUN
                                          : (uint8_t)choose(slabs[i + 1] != slabs[i],
                                                            side_of_slab(&job, i), NO_TURN);
    }
    return block_size(part);
}

// In a simple polygon no two of these additions meet. Where rings touch, a few may.
static size_t add_runs_in_turn(void *env, block part) {
    const weighing job = *(const weighing *)env;
    const uint8_t *end = job.turns + part.end;
    for (const uint8_t *at = job.turns + part.begin;
         (at = memchr(at, job.turn, (size_t)(end - at))); at++) {
        ptrdiff_t i = at - job.turns;
        __atomic_fetch_add(&job.slab_weights[job.vertices.slabs[i]], job.sums[i], __ATOMIC_RELAXED);
    }
    return block_size(part);
}

uint64_t *weigh_slabs(rlink_context *context, const rlink_region *region,
                      weighted_vertices vertices) {
    size_t count = region->info.vertex_count, slab_count = region->maps[HORIZONTAL].slab_count;
    weighing job = {region,
                    region->maps[HORIZONTAL],
                    region->maps[VERTICAL],
                    count,
                    vertices,
                    .slab_weights = SCRATCH(context, uint64_t, slab_count)};
    zero_items(context, job.slab_weights, slab_count, sizeof *job.slab_weights);
    scratch_mark mark = scratch_begin(context);
    job.sums = SCRATCH(context, uint64_t, count);
    job.starts = SCRATCH(context, uint8_t, count);
    job.turns = SCRATCH(context, uint8_t, count);
    parallel_for(context, count, mark_runs, &job);
    scan_items(context, RLINK_UINT64, job.sums, job.starts, count, RLINK_SUM, RLINK_INCLUSIVE,
               job.sums);
    for (job.turn = 0; job.turn < TURN_COUNT; job.turn++)
        parallel_for(context, count, add_runs_in_turn, &job);
    scratch_end(context, mark);
    return job.slab_weights;
}
