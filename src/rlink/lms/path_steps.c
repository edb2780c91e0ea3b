// The redundant polygons and the eaves of section 3, as shapes to draw.
#include "rlink/lms/way.h"

typedef struct steps_job {
    way along;
    boundary around;
    const double *walls; // By rank, in the other map.
    const rlink_point *points;
    uint32_t *depths; // By piece: the redundant slabs that are open after it.
    // By piece, with one more for the end:
    uint32_t *points_before, *rings_before;
    uint32_t *ring_ends; // By ring, after a 0.
    rlink_point *ring_points;
    size_t *ring_sizes;
    uint32_t *eaves_before; // By node, with one more for the end.
    rlink_segment *eaves, *extensions;
} steps_job;

static rlink_shape find_redundant_polygons(rlink_context *context, steps_job *job);
static size_t count_eaves(void *env, block part);
static size_t write_eaves(void *env, block part);

rlink_path_steps lms_path_steps(rlink_context *context, const rlink_region *region, place from,
                                place to) {
    rlink_shape *redundant = KEPT(context, rlink_shape, 2);
    size_t count = region->maps[HORIZONTAL].slab_count;
    scratch_mark mark = scratch_begin(context);
    uint32_t *eaves_before = SCRATCH(context, uint32_t, 2 * count + 1);
    steps_job jobs[2];
    for (int axis = 0; axis < 2; axis++) {
        boundary around =
            walk_boundary(context, region, wall_of(node_of(axis, from.slab[axis]), false));
        jobs[axis] =
            (steps_job){way_between(region, axis, from, to), around, region->maps[!axis].coordinate,
                        points_of_boundary(context, region, &around), .eaves_before = eaves_before};
        redundant[axis] = find_redundant_polygons(context, &jobs[axis]);
        parallel_for(context, count, count_eaves, &jobs[axis]);
    }
    size_t eave_count = starts_from_counts(context, eaves_before, 2 * count);
    rlink_segment *eaves = KEPT(context, rlink_segment, 2 * eave_count);
    for (int axis = 0; axis < 2; axis++) {
        jobs[axis].eaves = eaves;
        jobs[axis].extensions = eaves + eave_count;
        parallel_for(context, count, write_eaves, &jobs[axis]);
    }
    scratch_end(context, mark);
    return (rlink_path_steps){redundant, eave_count, eaves, eaves + eave_count};
}

static size_t weigh_pieces(void *env, block part) {
    const steps_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t wall = job->around.walls[piece];
        bool counts =
            axis_at(wall) == job->along.axis && is_redundant(&job->along, index_of(node_at(wall)));
        bool opens = piece < job->around.pieces[wall ^ 1];
        job->depths[piece] = !counts ? 0 : opens ? 1 : UINT32_MAX;
    }
    return block_size(part);
}

// A piece of a redundant polygon gives its start, and the last one its end too.
static size_t count_points(void *env, block part) {
    const steps_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        bool is_last = piece > 0 && job->depths[piece - 1] > 0 && job->depths[piece] == 0;
        job->points_before[piece] = is_last ? 2 : job->depths[piece] > 0;
        job->rings_before[piece] = is_last;
    }
    return block_size(part);
}

static size_t write_rings(void *env, block part) {
    const steps_job *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t first = job->points_before[piece], end = job->points_before[piece + 1];
        for (uint32_t i = first; i < end; i++)
            job->ring_points[i] = job->points[piece + i - first];
        if (end - first == 2)
            job->ring_ends[job->rings_before[piece] + 1] = end;
    }
    return block_size(part);
}

static size_t write_ring_sizes(void *env, block part) {
    const steps_job *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->ring_sizes[ring] = job->ring_ends[ring + 1] - job->ring_ends[ring];
    return block_size(part);
}

// Lemma 3.2: a piece is in no redundant polygon just if the sum of the weights before it is 0.
static rlink_shape find_redundant_polygons(rlink_context *context, steps_job *job) {
    size_t count = job->around.piece_count;
    scratch_mark mark = scratch_begin(context);
    job->depths = SCRATCH(context, uint32_t, count);
    job->points_before = SCRATCH(context, uint32_t, count + 1);
    job->rings_before = SCRATCH(context, uint32_t, count + 1);
    parallel_for(context, count, weigh_pieces, job);
    inclusive_sums(context, job->depths, count);
    parallel_for(context, count, count_points, job);
    size_t point_count = starts_from_counts(context, job->points_before, count);
    size_t ring_count = starts_from_counts(context, job->rings_before, count);

    job->ring_ends = SCRATCH(context, uint32_t, ring_count + 1);
    job->ring_ends[0] = 0;
    job->ring_points = KEPT(context, rlink_point, point_count);
    job->ring_sizes = KEPT(context, size_t, ring_count);
    bool *is_hole = KEPT(context, bool, ring_count);
    zero_items(context, is_hole, ring_count, sizeof *is_hole);
    parallel_for(context, count, write_rings, job);
    parallel_for(context, ring_count, write_ring_sizes, job);
    scratch_end(context, mark);
    return (rlink_shape){point_count, job->ring_points, ring_count, job->ring_sizes,
                         .is_hole = is_hole};
}

// An eave is an edge with two reflex ends that the way goes round. Gives the rank of the eave that
// has this slab on its inner side, or RLINK_NONE.
static uint32_t eave_beside(const way *along, uint32_t index) {
    for (int at_end = 0; at_end < 2 && is_redundant(along, index); at_end++) {
        neighbors outer = neighbors_of(&along->map, along->axis, index, at_end);
        if (outer.slabs[0] != RLINK_NONE && outer.slabs[1] != RLINK_NONE &&
            !is_redundant(along, outer.slabs[0]) && !is_redundant(along, outer.slabs[1]))
            return at_end ? along->map.slabs[index].end : along->map.slabs[index].begin;
    }
    return RLINK_NONE;
}

static size_t count_eaves(void *env, block part) {
    const steps_job *job = env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        uint32_t node = node_of(job->along.axis, index);
        job->eaves_before[node] = eave_beside(&job->along, index) != RLINK_NONE;
    }
    return block_size(part);
}

static size_t write_eaves(void *env, block part) {
    const steps_job *job = env;
    int axis = job->along.axis;
    const slab_map *map = &job->along.map;
    const double *walls = job->walls;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        uint32_t node = node_of(axis, index), rank = eave_beside(&job->along, index);
        if (rank == RLINK_NONE)
            continue;
        neighbors outer = neighbors_of(map, axis, index, !map->opens[rank]);
        slab inner = map->slabs[index], a = map->slabs[outer.slabs[0]],
             b = map->slabs[outer.slabs[1]];
        double level = map->coordinate[rank];
        job->eaves[job->eaves_before[node]] =
            (rlink_segment){point_on(axis, level, walls[lesser(a.high, b.high)]),
                            point_on(axis, level, walls[greater(a.low, b.low)])};
        job->extensions[job->eaves_before[node]] = (rlink_segment){
            point_on(axis, level, walls[inner.low]), point_on(axis, level, walls[inner.high])};
    }
    return block_size(part);
}
