// Finding the piece of the boundary that holds each vertex inside an edge. The paper has only
// corners, which need no search. Both lists run along the boundary, so they are merged.
#include "prim/generic/generic.h"
#include "rlink/lms/vertices.h"

// A vertex, or the start of a piece.
typedef struct stop {
    uint32_t edge;
    int32_t tie;     // 0 for a vertex. A piece at its level starts before it, or after.
    double progress; // The level along the edge, negated if the edge runs down or left.
    uint32_t vertex, slab;
} stop;

typedef struct merge_job {
    slab_map maps[2];
    boundary around;
    const uint32_t *vertex_edge;
    const double *progress;
    const uint32_t *vertices;
    size_t count, first;
    bool is_reversed;
    uint32_t *breaks;
    stop *of_vertices, *of_pieces, *merged;
    uint64_t *last_pieces; // By merged stop: the last piece's position, and its slab.
    uint32_t *slabs[2];
} merge_job;

static void list_vertices(rlink_context *context, merge_job *job);
static size_t list_pieces(void *env, block part);
static int compare_stops(void *user, const void *a, const void *b);
static size_t offer_slabs(void *env, block part);
static size_t take_slabs(void *env, block part);

void place_inner_vertices(rlink_context *context, const rlink_region *region,
                          const uint32_t *vertices, size_t count, const double *progress,
                          uint32_t *const slabs[2]) {
    scratch_mark mark = scratch_begin(context);
    const slab_map *columns = &region->maps[VERTICAL];
    uint32_t first = columns->piece_slab[0];
    merge_job job = {
        .maps = {region->maps[0], region->maps[1]},
        .around = walk_boundary(
            context, region, wall_of(node_of(VERTICAL, first), columns->pieces[first].high == 0)),
        .vertex_edge = region->vertex_edge,
        .progress = progress,
        .vertices = vertices,
        .count = count,
        .slabs = {slabs[0], slabs[1]},
    };
    size_t piece_count = job.around.piece_count, total = count + piece_count;
    list_vertices(context, &job);
    job.of_pieces = SCRATCH(context, stop, piece_count);
    parallel_for(context, piece_count, list_pieces, &job);

    job.merged = SCRATCH(context, stop, total);
    merge_with(context, &(rlink_order){.size = sizeof(stop), .compare = compare_stops},
               job.of_vertices, count, job.of_pieces, piece_count, job.merged);
    job.last_pieces = SCRATCH(context, uint64_t, total);
    parallel_for(context, total, offer_slabs, &job);
    scan_items(context, RLINK_UINT64, job.last_pieces, NULL, total, RLINK_MAX, RLINK_INCLUSIVE,
               job.last_pieces);
    parallel_for(context, total, take_slabs, &job);
    scratch_end(context, mark);
}

static int compare_stops(void *user, const void *a, const void *b) {
    (void)user;
    const stop *first = a, *second = b;
    if (first->edge != second->edge)
        return first->edge < second->edge ? -1 : 1;
    if (first->progress != second->progress)
        return first->progress < second->progress ? -1 : 1;
    return first->tie - second->tie;
}

static stop stop_of(const merge_job *job, size_t index) {
    index %= job->count;
    uint32_t vertex = job->vertices[job->is_reversed ? job->count - 1 - index : index];
    return (stop){job->vertex_edge[vertex], 0, job->progress[vertex], vertex, RLINK_NONE};
}

static size_t flag_breaks(void *env, block part) {
    const merge_job *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        stop before = stop_of(job, i + job->count - 1), own = stop_of(job, i);
        job->breaks[i] = compare_stops(NULL, &before, &own) > 0;
    }
    return block_size(part);
}

static size_t write_vertices(void *env, block part) {
    const merge_job *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->of_vertices[i] = stop_of(job, job->first + i);
    return block_size(part);
}

// The caller's ring may wind either way and start anywhere. Taken the right way round, it goes back
// only once, where the first edge starts.
static void list_vertices(rlink_context *context, merge_job *job) {
    job->breaks = SCRATCH(context, uint32_t, job->count);
    parallel_for(context, job->count, flag_breaks, job);
    job->is_reversed = sum_of(context, job->breaks, job->count) > 1;
    if (job->is_reversed)
        parallel_for(context, job->count, flag_breaks, job);
    job->first = position_of_max(context, job->breaks, job->count);
    job->of_vertices = SCRATCH(context, stop, job->count);
    parallel_for(context, job->count, write_vertices, job);
}

static size_t list_pieces(void *env, block part) {
    const merge_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t wall = job->around.walls[piece], index = index_of(node_at(wall));
        const slab_map *map = &job->maps[axis_at(wall)];
        uint32_t rank = ascends(wall) ? map->slabs[index].begin : map->slabs[index].end;
        double level = map->coordinate[rank];
        job->of_pieces[piece] =
            (stop){job->around.edges[piece], map->opens[rank] == ascends(wall) ? -1 : 1,
                   ascends(wall) ? level : -level, RLINK_NONE, index};
    }
    return block_size(part);
}

static size_t offer_slabs(void *env, block part) {
    const merge_job *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->last_pieces[i] = job->merged[i].tie ? (uint64_t)i << 32 | job->merged[i].slab : 0;
    return block_size(part);
}

static size_t take_slabs(void *env, block part) {
    const merge_job *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const stop *own = &job->merged[i];
        if (own->tie == 0)
            job->slabs[!(own->edge & 1)][own->vertex] = (uint32_t)job->last_pieces[i];
    }
    return block_size(part);
}
