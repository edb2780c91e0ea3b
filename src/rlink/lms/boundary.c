#include "rlink/lms/boundary.h"

typedef struct boundary_job {
    slab_map maps[2];
    boundary around;
    uint32_t first; // Where the walk starts, counted from the first horizontal edge.
    // By such a count: the edge, and in the low half the pieces of the other map before it.
    uint64_t *places;
    uint32_t *const labels[2];
    uint32_t *edge_labels;
    double *edge_levels, *levels;
    rlink_point *points;
} boundary_job;

static uint32_t others_before(const slab_map maps[2], uint32_t edge) {
    return maps[edge & 1].first_piece[(edge + 1) / 2];
}

static size_t mark_edges(void *env, block part) {
    const boundary_job *job = env;
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        uint32_t others = others_before(job->maps, edge);
        job->places[job->maps[!(edge & 1)].first_piece[edge / 2] + others] =
            (uint64_t)edge << 32 | others;
    }
    return block_size(part);
}

static size_t name_pieces(void *env, block part) {
    const boundary_job *job = env;
    for (uint32_t at = (uint32_t)part.begin; at < part.end; at++) {
        uint32_t edge = (uint32_t)(job->places[at] >> 32), own = at - (uint32_t)job->places[at];
        int axis = !(edge & 1);
        uint32_t index = job->maps[axis].piece_slab[own];
        uint32_t wall = wall_of(node_of(axis, index), job->maps[axis].pieces[index].high == own);
        uint32_t piece = at - job->first + (at < job->first ? job->around.piece_count : 0);
        job->around.walls[piece] = wall;
        job->around.edges[piece] = edge;
        job->around.pieces[wall] = piece;
    }
    return block_size(part);
}

static uint32_t place_of_wall(const slab_map maps[2], uint32_t wall) {
    int axis = axis_at(wall);
    uint32_t index = index_of(node_at(wall));
    slab own = maps[axis].slabs[index];
    uint32_t edge = 2 * maps[!axis].edge[wall & 1 ? own.high : own.low] + !axis;
    slab_pieces pieces = maps[axis].pieces[index];
    return (wall & 1 ? pieces.high : pieces.low) + others_before(maps, edge);
}

boundary walk_boundary(rlink_context *context, const rlink_region *region, uint32_t first_wall) {
    uint32_t count = 4 * region->maps[HORIZONTAL].slab_count;
    boundary_job job = {
        .maps = {region->maps[0], region->maps[1]},
        .around = {count, count / 2, SCRATCH(context, uint32_t, count),
                   SCRATCH(context, uint32_t, count), SCRATCH(context, uint32_t, count + 1)},
        .first = place_of_wall(region->maps, first_wall),
    };
    scratch_mark mark = scratch_begin(context);
    job.places = SCRATCH(context, uint64_t, count);
    zero_items(context, job.places, count, sizeof *job.places);
    parallel_for(context, 2 * (size_t)region->edge_count, mark_edges, &job);
    scan_items(context, RLINK_UINT64, job.places, NULL, count, RLINK_MAX, RLINK_INCLUSIVE,
               job.places);
    parallel_for(context, count, name_pieces, &job);
    scratch_end(context, mark);
    return job.around;
}

static size_t read_edge_levels(void *env, block part) {
    const boundary_job *job = env;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        const slab_map *map = &job->maps[edge & 1];
        job->edge_levels[edge] = map->coordinate[map->rank[edge / 2]];
    }
    return block_size(part);
}

void find_edge_levels(rlink_context *context, const rlink_region *region, const uint32_t *edges,
                      size_t count, double *levels) {
    size_t edge_count = 2 * (size_t)region->edge_count;
    scratch_mark mark = scratch_begin(context);
    boundary_job job = {.maps = {region->maps[0], region->maps[1]},
                        .edge_levels = SCRATCH(context, double, edge_count)};
    parallel_for(context, edge_count, read_edge_levels, &job);
    gather_runs(context, job.edge_levels, sizeof *levels, edges, count, levels);
    scratch_end(context, mark);
}

static size_t write_points(void *env, block part) {
    const boundary_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t wall = job->around.walls[piece];
        const slab_map *map = &job->maps[axis_at(wall)];
        const slab *own = &map->slabs[index_of(node_at(wall))];
        double start = map->coordinate[ascends(wall) ? own->begin : own->end];
        job->points[piece] = point_on(axis_at(wall), start, job->levels[piece]);
    }
    return block_size(part);
}

rlink_point *points_of_boundary(rlink_context *context, const rlink_region *region,
                                const boundary *around) {
    size_t count = around->piece_count;
    boundary_job job = {.maps = {region->maps[0], region->maps[1]},
                        .around = *around,
                        .points = SCRATCH(context, rlink_point, count + 1)};
    scratch_mark mark = scratch_begin(context);
    job.levels = SCRATCH(context, double, count);
    find_edge_levels(context, region, around->edges, count, job.levels);
    parallel_for(context, count, write_points, &job);
    job.points[count] = job.points[0];
    scratch_end(context, mark);
    return job.points;
}

static size_t read_edge_labels(void *env, block part) {
    const boundary_job *job = env;
    for (size_t edge = part.begin; edge < part.end; edge++)
        job->edge_labels[edge] = job->labels[edge & 1][job->maps[edge & 1].inner[edge / 2]];
    return block_size(part);
}

uint32_t *labels_along(rlink_context *context, const rlink_region *region, const boundary *around,
                       uint32_t *const labels[2]) {
    size_t edge_count = 2 * (size_t)region->edge_count;
    uint32_t *along = SCRATCH(context, uint32_t, around->piece_count);
    scratch_mark mark = scratch_begin(context);
    boundary_job job = {.maps = {region->maps[0], region->maps[1]},
                        .labels = {labels[0], labels[1]},
                        .edge_labels = SCRATCH(context, uint32_t, edge_count)};
    parallel_for(context, edge_count, read_edge_labels, &job);
    gather_runs(context, job.edge_labels, sizeof *along, around->edges, around->piece_count, along);
    scratch_end(context, mark);
    return along;
}

typedef struct depth_job {
    boundary around;
    slab_map map;
    uint32_t root, start; // The tree's tour starts at this piece of the root.
    uint32_t *nesting;    // By step of that tour.
    uint32_t *depths;
} depth_job;

static uint32_t step_of(const depth_job *job, uint32_t piece) {
    return piece - job->start + (piece < job->start ? job->around.piece_count : 0);
}

static bool is_opening(const depth_job *job, uint32_t wall) {
    return step_of(job, job->around.pieces[wall]) < step_of(job, job->around.pieces[wall ^ 1]);
}

static size_t write_descents(void *env, block part) {
    const depth_job *job = env;
    for (uint32_t piece = (uint32_t)part.begin; piece < part.end; piece++) {
        uint32_t wall = job->around.walls[piece];
        bool counts = axis_at(wall) == axis_of(job->root) && node_at(wall) != job->root;
        job->nesting[step_of(job, piece)] = !counts ? 0 : is_opening(job, wall) ? 1 : UINT32_MAX;
    }
    return block_size(part);
}

// Where the way from the root turns back round an edge, the inner slab of its chord has a child
// beside it, at the same nesting. So each outer slab counts as half a step deeper.
static uint32_t depth_at(const depth_job *job, uint32_t piece) {
    uint32_t wall = job->around.walls[piece];
    if (axis_at(wall) != axis_of(job->root))
        return RLINK_NONE;
    if (node_at(wall) == job->root)
        return 0;
    bool opens = is_opening(job, wall), enters_at_begin = opens == ascends(wall);
    const slab *own = &job->map.slabs[index_of(node_at(wall))];
    bool is_inner = enters_at_begin ? job->map.opens[own->begin] : !job->map.opens[own->end];
    return 2 * (job->nesting[step_of(job, piece)] + !opens) + !is_inner;
}

static size_t write_depths(void *env, block part) {
    const depth_job *job = env;
    for (uint32_t piece = (uint32_t)part.begin; piece < part.end; piece++)
        job->depths[piece] = depth_at(job, piece);
    return block_size(part);
}

uint32_t *depths_on_boundary(rlink_context *context, const rlink_region *region,
                             const boundary *around, uint32_t root) {
    size_t count = around->piece_count;
    depth_job job = {*around, region->maps[axis_of(root)], root,
                     around->pieces[wall_of(root, false)],
                     .depths = SCRATCH(context, uint32_t, count)};
    scratch_mark mark = scratch_begin(context);
    job.nesting = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, write_descents, &job);
    inclusive_sums(context, job.nesting, count);
    parallel_for(context, count, write_depths, &job);
    scratch_end(context, mark);
    return job.depths;
}
