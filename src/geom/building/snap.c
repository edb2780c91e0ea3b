// Straightening edges that lean a little. Each axis is done by itself, and the comments describe
// the vertical edges.
//
// A run is a stretch of a ring whose edges are all nearly vertical, and it must get one x. Runs
// whose boxes touch are one wall, as between two rooms, and should get the same x. They are found
// by splitting all runs at the gaps in x, then in y, and then in x again.
#include "geom/building/decimals.h"
#include "geom/building/drawing.h"
#include "prim/array.h"

static double *level_in(rlink_point *point, int axis) {
    return axis == HORIZONTAL ? &point->y : &point->x;
}

// Rounding errors

typedef struct rounding {
    rlink_point *points;
    int axis, places;
    uint64_t *keys;
    uint32_t *vertices, *leader; // By place in the order of levels.
} rounding;

static size_t list_levels(void *env, block part) {
    const rounding *job = env;
    for (size_t v = part.begin; v < part.end; v++) {
        job->keys[v] = key_of_double(level_of(job->points[v], job->axis));
        job->vertices[v] = (uint32_t)v;
    }
    return block_size(part);
}

static size_t mark_new_levels(void *env, block part) {
    const rounding *job = env;
    double unit = power_of_ten(-job->places);
    for (size_t i = part.begin; i < part.end; i++) {
        bool is_new = i > 0 && double_of_key(job->keys[i]) - double_of_key(job->keys[i - 1]) > unit;
        job->leader[i] = is_new ? (uint32_t)i : 0;
    }
    return block_size(part);
}

static size_t take_leaders_levels(void *env, block part) {
    const rounding *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        *level_in(&job->points[job->vertices[i]], job->axis) =
            round_to_places(double_of_key(job->keys[job->leader[i]]), job->places);
    return block_size(part);
}

void round_levels(rlink_context *context, drawing *plan, int places) {
    scratch_mark mark = scratch_begin(context);
    size_t count = plan->vertex_count;
    rounding job = {plan->points,
                    0,
                    places,
                    SCRATCH(context, uint64_t, count),
                    SCRATCH(context, uint32_t, count),
                    SCRATCH(context, uint32_t, count)};
    for (job.axis = 0; job.axis < 2; job.axis++) {
        parallel_for(context, count, list_levels, &job);
        sort_by_key64(context, job.keys, job.vertices, count);
        parallel_for(context, count, mark_new_levels, &job);
        prefix_maxima(context, job.leader, count);
        parallel_for(context, count, take_leaders_levels, &job);
    }
    scratch_end(context, mark);
}

// Leaning edges

typedef struct snapping {
    const drawing *plan;
    double tolerance;
    int axis, split_axis;
    // By axis and vertex: it starts a run. Both are found before any vertex moves.
    uint8_t *starts_run[2];
    // By axis and ring: its last run goes on into its first.
    bool *wraps[2];
    uint32_t *run;      // By vertex, counted from 1.
    double *extreme[2]; // By vertex, and later by place: the least and greatest level so far.
    size_t run_count;
    double *low[2], *high[2]; // By axis and run.
    uint32_t *wall;           // By run.
    // By place in the order of the walls, and within them of `low`.
    uint64_t *keys;
    uint32_t *order, *walls;
    uint8_t *starts_wall;
    double *wall_low, *wall_high; // By wall, counted from 1.
} snapping;

// An edge that is short both ways, such as a cut corner, shrinks to a point.
static bool joins_run(const snapping *job, rlink_point from, rlink_point to, int axis) {
    double a = level_of(from, axis), b = level_of(to, axis);
    return a == b || (level_of(from, !axis) != level_of(to, !axis) &&
                      fmax(a, b) <= decimal_sum(fmin(a, b), job->tolerance));
}

static size_t mark_runs(void *env, block part) {
    const snapping *job = env;
    const drawing *plan = job->plan;
    for (edge_walk edge = edge_at(plan, part.begin); edge.vertex < part.end;
         edge = next_edge(plan, edge)) {
        for (int axis = 0; axis < 2; axis++) {
            bool joins = joins_run(job, plan->points[edge.vertex], plan->points[edge.next], axis);
            bool closes_ring = edge.next <= edge.vertex;
            job->starts_run[axis][edge.next] = !joins || closes_ring;
            if (closes_ring)
                job->wraps[axis][edge.ring] = joins;
        }
    }
    return block_size(part);
}

static size_t load_vertices(void *env, block part) {
    const snapping *job = env;
    for (size_t v = part.begin; v < part.end; v++) {
        job->extreme[0][v] = job->extreme[1][v] = level_of(job->plan->points[v], job->split_axis);
        job->run[v] = job->starts_run[job->axis][v];
    }
    return block_size(part);
}

static size_t note_extents(void *env, block part) {
    const snapping *job = env;
    for (size_t v = part.begin; v < part.end; v++) {
        if (v + 1 < job->plan->vertex_count && !job->starts_run[job->axis][v + 1])
            continue;
        job->low[job->split_axis][job->run[v] - 1] = job->extreme[0][v];
        job->high[job->split_axis][job->run[v] - 1] = job->extreme[1][v];
    }
    return block_size(part);
}

// The two halves of a run that passes its ring's start get the same box, and so the same level.
static size_t join_wrapped_runs(void *env, block part) {
    const snapping *job = env;
    const uint32_t *first_vertex = job->plan->first_vertex;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        uint32_t a = job->run[first_vertex[ring]] - 1, b = job->run[first_vertex[ring + 1] - 1] - 1;
        for (int axis = 0; axis < 2 && job->wraps[job->axis][ring]; axis++) {
            double *low = job->low[axis], *high = job->high[axis];
            low[a] = low[b] = fmin(low[a], low[b]);
            high[a] = high[b] = fmax(high[a], high[b]);
        }
    }
    return block_size(part);
}

static void scan_within(rlink_context *context, double *levels, const uint8_t *starts, size_t count,
                        rlink_operation operation) {
    scan_items(context, RLINK_DOUBLE, levels, starts, count, operation, RLINK_INCLUSIVE, levels);
}

static void measure_runs(rlink_context *context, snapping *job) {
    size_t count = job->plan->vertex_count;
    for (job->split_axis = 0; job->split_axis < 2; job->split_axis++) {
        parallel_for(context, count, load_vertices, job);
        job->run_count = inclusive_sums(context, job->run, count);
        scan_within(context, job->extreme[0], job->starts_run[job->axis], count, RLINK_MIN);
        scan_within(context, job->extreme[1], job->starts_run[job->axis], count, RLINK_MAX);
        job->low[job->split_axis] = SCRATCH(context, double, job->run_count);
        job->high[job->split_axis] = SCRATCH(context, double, job->run_count);
        parallel_for(context, count, note_extents, job);
    }
    parallel_for(context, job->plan->ring_count, join_wrapped_runs, job);
}

static size_t list_runs(void *env, block part) {
    const snapping *job = env;
    for (size_t run = part.begin; run < part.end; run++) {
        job->keys[run] = key_of_double(job->low[job->split_axis][run]);
        job->order[run] = (uint32_t)run;
    }
    return block_size(part);
}

static size_t fetch_walls(void *env, block part) {
    const snapping *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->walls[i] = job->wall[job->order[i]];
    return block_size(part);
}

static size_t fetch_extents(void *env, block part) {
    const snapping *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->starts_wall[i] = i == 0 || job->walls[i] != job->walls[i - 1];
        job->extreme[0][i] = job->low[job->split_axis][job->order[i]];
        job->extreme[1][i] = job->high[job->split_axis][job->order[i]];
    }
    return block_size(part);
}

static size_t mark_gaps(void *env, block part) {
    const snapping *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->walls[i] = job->starts_wall[i] =
            job->starts_wall[i] || job->extreme[0][i] > job->extreme[1][i - 1];
    return block_size(part);
}

static size_t note_walls(void *env, block part) {
    const snapping *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->wall[job->order[i]] = job->walls[i];
        if (job->starts_wall[i])
            job->wall_low[job->walls[i]] = job->extreme[0][i];
        if (i + 1 == job->run_count || job->starts_wall[i + 1])
            job->wall_high[job->walls[i]] = job->extreme[1][i];
    }
    return block_size(part);
}

static void split_walls(rlink_context *context, snapping *job, int axis) {
    size_t count = job->run_count;
    job->split_axis = axis;
    parallel_for(context, count, list_runs, job);
    sort_by_key64(context, job->keys, job->order, count);
    parallel_for(context, count, fetch_walls, job);
    sort_by_key32(context, job->walls, job->order, count);
    parallel_for(context, count, fetch_extents, job);
    scan_within(context, job->extreme[1], job->starts_wall, count, RLINK_MAX);
    parallel_for(context, count, mark_gaps, job);
    inclusive_sums(context, job->walls, count);
    parallel_for(context, count, note_walls, job);
}

// Sets `level` to a short decimal within the tolerance of all from `low` to `high`, if there is
// one.
static bool settle(const snapping *job, double low, double high, double *level) {
    double least = fmax(low, decimal_sum(high, -job->tolerance));
    double most = fmin(high, decimal_sum(low, job->tolerance));
    if (least <= most)
        *level = shortest_between(least, most);
    return least <= most;
}

// A run that strays too far stays as it is, for a raster to take or a refusal to name.
static size_t move_vertices(void *env, block part) {
    const snapping *job = env;
    for (size_t v = part.begin; v < part.end; v++) {
        uint32_t run = job->run[v] - 1, wall = job->wall[run];
        double *level = level_in(&job->plan->points[v], job->axis);
        if (!settle(job, job->wall_low[wall], job->wall_high[wall], level))
            settle(job, job->low[job->axis][run], job->high[job->axis][run], level);
    }
    return block_size(part);
}

static void snap_axis(rlink_context *context, snapping *job) {
    scratch_mark mark = scratch_begin(context);
    measure_runs(context, job);
    size_t runs = job->run_count;
    job->wall = SCRATCH(context, uint32_t, runs);
    job->keys = SCRATCH(context, uint64_t, runs);
    job->order = SCRATCH(context, uint32_t, runs);
    job->walls = SCRATCH(context, uint32_t, runs);
    job->starts_wall = SCRATCH(context, uint8_t, runs);
    job->wall_low = SCRATCH(context, double, runs + 1);
    job->wall_high = SCRATCH(context, double, runs + 1);
    fill_words(context, job->wall, runs, 0);
    split_walls(context, job, job->axis);
    split_walls(context, job, !job->axis);
    split_walls(context, job, job->axis);
    parallel_for(context, job->plan->vertex_count, move_vertices, job);
    scratch_end(context, mark);
}

void snap_edges(rlink_context *context, drawing *plan, double tolerance) {
    scratch_mark mark = scratch_begin(context);
    size_t count = plan->vertex_count;
    snapping job = {plan, tolerance, .run = SCRATCH(context, uint32_t, count)};
    for (int i = 0; i < 2; i++) {
        job.starts_run[i] = SCRATCH(context, uint8_t, count);
        job.wraps[i] = SCRATCH(context, bool, plan->ring_count);
        job.extreme[i] = SCRATCH(context, double, count);
    }
    parallel_for(context, count, mark_runs, &job);
    for (job.axis = 0; job.axis < 2; job.axis++)
        snap_axis(context, &job);
    scratch_end(context, mark);
}
