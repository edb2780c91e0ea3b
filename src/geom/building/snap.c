// Straightening edges that lean a little. Each axis is done by itself, and the comments describe
// the vertical edges.
//
// A run is a stretch of a ring whose edges are all nearly vertical, and it must get one x. Runs
// that lie side by side within the tolerance are one wall, as between two rooms, and get the same
// x. Only the two sides of a thin barrier stay apart, since it would vanish.
#include "geom/building/drawing.h"
#include "geom/decimals.h"
#include "prim/array.h"
#include "prim/components.h"

typedef struct snapping {
    const rlink_context *context;
    const drawing *plan;
    double tolerance;
    int axis, measured_axis;
    // By axis and vertex: it starts a run. Both are found before any vertex moves.
    uint8_t *starts_run[2];
    // By axis and ring: its last run goes on into its first.
    bool *wraps[2];
    const uint32_t *obstacle_shells;
    double *areas;      // By ring: positive if it runs counterclockwise.
    uint32_t *run;      // By vertex, counted from 1.
    double *extreme[2]; // By vertex: the least and greatest level of its run so far.

    size_t run_count;
    double *low[2], *high[2]; // By axis and run.
    uint32_t *first_vertex;   // By run.
    uint32_t *shape;          // By run: its ring, or for an obstacle the ring's shell.
    bool *is_solid_on_right;  // By run: as far as its own ring says.
    // By run and side, left first: the other side of a thin barrier lies there.
    atomic_bool (*is_backed)[2];

    // Each run is listed in two columns, so that any two neighbors share one. The entries are in
    // the order of their columns, and within those of their lowest y.
    uint64_t *columns;
    uint32_t *entries; // 2 * run + 1 in the right column.
    uint32_t *first_pair, *pairs;

    uint32_t *wall;               // By run.
    double *wall_low, *wall_high; // By wall.
    offender unsettled;
} snapping;

static size_t mark_runs(void *env, block part);
static void measure_runs(rlink_context *context, snapping *job);
static void find_walls(rlink_context *context, snapping *job);
static size_t move_vertices(void *env, block part);

void snap_edges(rlink_context *context, drawing *plan, double tolerance) {
    scratch_mark mark = scratch_begin(context);
    size_t count = plan->vertex_count;
    snapping job = {context,
                    plan,
                    tolerance,
                    .obstacle_shells = shells_of(context, plan, OBSTACLES),
                    .run = SCRATCH(context, uint32_t, count),
                    .unsettled = NO_OFFENDER};
    for (int i = 0; i < 2; i++) {
        job.starts_run[i] = SCRATCH(context, uint8_t, count);
        job.wraps[i] = SCRATCH(context, bool, plan->ring_count);
        job.extreme[i] = SCRATCH(context, double, count);
    }
    parallel_for(context, count, mark_runs, &job);
    job.areas = SCRATCH(context, double, plan->ring_count);
    reduce_by_key(context, job.run, RLINK_DOUBLE, job.extreme[0], count, RLINK_SUM,
                  plan->ring_count, job.areas);
    for (job.axis = 0; job.axis < 2; job.axis++) {
        scratch_mark axis_mark = scratch_begin(context);
        measure_runs(context, &job);
        find_walls(context, &job);
        parallel_for(context, count, move_vertices, &job);
        scratch_end(context, axis_mark);
    }
    if (job.unsettled != NO_OFFENDER && !plan->builder->grid && plan->builder->raster == 0)
        refuse_drawn_vertex(context, plan, (uint32_t)job.unsettled,
                            "its wall meets others that stray too far to become one with it; "
                            "change `snap`, or set `raster`");
    scratch_end(context, mark);
}

// Runs

static bool is_near(const snapping *job, double low, double high) {
    return high <= low || high <= decimal_sum(low, job->tolerance);
}

// An edge that is short both ways, such as a cut corner, shrinks to a point.
static bool joins_run(const snapping *job, rlink_point from, rlink_point to, int axis) {
    double a = level_of(from, axis), b = level_of(to, axis);
    return a == b ||
           (level_of(from, !axis) != level_of(to, !axis) && is_near(job, fmin(a, b), fmax(a, b)));
}

// How far along `axis` the edge before or after a vertex leads. Repeated points are passed over.
static double rise_beside(const drawing *plan, uint32_t ring, uint32_t vertex, bool is_after,
                          int axis) {
    uint32_t first = plan->first_vertex[ring], size = plan->first_vertex[ring + 1] - first;
    uint32_t other = vertex;
    do
        other = first + (other - first + (is_after ? 1 : size - 1)) % size;
    while (other != vertex && same_point(plan->points[other], plan->points[vertex]));
    return level_of(plan->points[other], !axis) - level_of(plan->points[vertex], !axis);
}

// Whether a short edge is the end of a thin shape, where the ring turns back.
static bool caps_thin_shape(const snapping *job, edge_walk edge, int axis) {
    rlink_point from = job->plan->points[edge.vertex], to = job->plan->points[edge.next];
    if (level_of(from, axis) == level_of(to, axis) ||
        fabs(level_of(from, !axis) - level_of(to, !axis)) > job->tolerance)
        return false;
    double before = rise_beside(job->plan, edge.ring, edge.vertex, false, axis);
    double after = rise_beside(job->plan, edge.ring, edge.next, true, axis);
    return (before < 0) == (after < 0) && fmin(fabs(before), fabs(after)) > job->tolerance;
}

// Also leaves each edge's ring in `run`, and its share of that ring's area in `extreme[0]`.
static size_t mark_runs(void *env, block part) {
    const snapping *job = env;
    const drawing *plan = job->plan;
    for (edge_walk edge = edge_at(plan, part.begin); edge.vertex < part.end;
         edge = next_edge(plan, edge)) {
        rlink_point from = plan->points[edge.vertex], to = plan->points[edge.next];
        double left = plan->points[plan->first_vertex[edge.ring]].x;
        job->run[edge.vertex] = edge.ring;
        job->extreme[0][edge.vertex] = ((from.x - left) + (to.x - left)) * (to.y - from.y);
        for (int axis = 0; axis < 2; axis++) {
            bool joins = joins_run(job, from, to, axis) && !caps_thin_shape(job, edge, axis);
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
        job->extreme[0][v] = job->extreme[1][v] =
            level_of(job->plan->points[v], job->measured_axis);
        job->run[v] = job->starts_run[job->axis][v];
    }
    return block_size(part);
}

static size_t note_extents(void *env, block part) {
    const snapping *job = env;
    for (size_t v = part.begin; v < part.end; v++) {
        if (v + 1 < job->plan->vertex_count && !job->starts_run[job->axis][v + 1])
            continue;
        job->low[job->measured_axis][job->run[v] - 1] = job->extreme[0][v];
        job->high[job->measured_axis][job->run[v] - 1] = job->extreme[1][v];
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

static size_t note_shapes(void *env, block part) {
    const snapping *job = env;
    const drawing *plan = job->plan;
    const uint32_t *first = plan->first_ring;
    for (size_t run = part.begin; run < part.end; run++) {
        uint32_t ring = ring_of_vertex(job->plan, job->first_vertex[run]);
        bool is_obstacle = first[OBSTACLES] <= ring && ring < first[WALLS];
        job->shape[run] =
            is_obstacle ? first[OBSTACLES] + job->obstacle_shells[ring - first[OBSTACLES]] : ring;
        uint32_t end = run + 1 < job->run_count ? job->first_vertex[run + 1] : plan->vertex_count;
        bool rises = level_of(plan->points[end - 1], !job->axis) >
                     level_of(plan->points[job->first_vertex[run]], !job->axis);
        bool encloses_right = (rises == (job->axis == HORIZONTAL)) == (job->areas[ring] > 0);
        job->is_solid_on_right[run] = encloses_right == (is_obstacle != plan->is_hole[ring]);
        atomic_init(&job->is_backed[run][0], false);
        atomic_init(&job->is_backed[run][1], false);
    }
    return block_size(part) * (size_t)(32 - __builtin_clz(job->plan->ring_count));
}

static void measure_runs(rlink_context *context, snapping *job) {
    size_t count = job->plan->vertex_count;
    const uint8_t *starts = job->starts_run[job->axis];
    for (job->measured_axis = 0; job->measured_axis < 2; job->measured_axis++) {
        parallel_for(context, count, load_vertices, job);
        job->run_count = inclusive_sums(context, job->run, count);
        for (int i = 0; i < 2; i++)
            scan_items(context, RLINK_DOUBLE, job->extreme[i], starts, count,
                       i ? RLINK_MAX : RLINK_MIN, RLINK_INCLUSIVE, job->extreme[i]);
        job->low[job->measured_axis] = SCRATCH(context, double, job->run_count);
        job->high[job->measured_axis] = SCRATCH(context, double, job->run_count);
        parallel_for(context, count, note_extents, job);
    }
    parallel_for(context, job->plan->ring_count, join_wrapped_runs, job);
    job->first_vertex = SCRATCH(context, uint32_t, job->run_count);
    job->shape = SCRATCH(context, uint32_t, job->run_count);
    job->is_solid_on_right = SCRATCH(context, bool, job->run_count);
    job->is_backed = scratch_array(context, job->run_count, sizeof *job->is_backed);
    pack_positions(context, starts, count, job->first_vertex);
    parallel_for(context, job->run_count, note_shapes, job);
}

// Walls

static size_t key_by_height(void *env, block part) {
    const snapping *job = env;
    for (size_t entry = part.begin; entry < part.end; entry++) {
        job->columns[entry] = key_of_double(job->low[!job->axis][entry / 2]);
        job->entries[entry] = (uint32_t)entry;
    }
    return block_size(part);
}

// A run that can be straightened is at most two tolerances wide.
static size_t key_by_column(void *env, block part) {
    const snapping *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        double level = job->low[job->axis][job->entries[i] / 2];
        double column = floor(level / (4 * job->tolerance));
        job->columns[i] = key_of_double(isfinite(column) ? column + job->entries[i] % 2 : level);
    }
    return block_size(part);
}

// The run of entry `later`, if that is in the column of `entry` and starts before its run ends.
static uint32_t run_beside(const snapping *job, size_t entry, size_t later) {
    if (later == 2 * job->run_count || job->columns[later] != job->columns[entry])
        return RLINK_NONE;
    uint32_t run = job->entries[entry] / 2, other = job->entries[later] / 2;
    return job->low[!job->axis][other] <= job->high[!job->axis][run] ? other : RLINK_NONE;
}

// Run `b` starts no lower than run `a`.
static bool runs_touch(const snapping *job, uint32_t a, uint32_t b) {
    const double *low = job->low[job->axis], *high = job->high[job->axis];
    return low[a] <= high[b] && low[b] <= high[a] &&
           job->low[!job->axis][b] <= job->high[!job->axis][a];
}

// The two edges of a small step in one shape lie end to end, and not side by side.
static bool lie_side_by_side(const snapping *job, uint32_t left, uint32_t right) {
    const double *bottom = job->low[!job->axis], *top = job->high[!job->axis];
    double overlap = fmin(top[left], top[right]) - fmax(bottom[left], bottom[right]);
    return (job->shape[left] != job->shape[right] ||
            2 * overlap >= fmin(top[left] - bottom[left], top[right] - bottom[right])) &&
           is_near(job, job->high[job->axis][left], job->low[job->axis][right]);
}

static uint32_t left_of(const snapping *job, uint32_t a, uint32_t b) {
    return job->low[job->axis][a] < job->low[job->axis][b] ? a : b;
}

static size_t find_thin_barriers(void *env, block part) {
    const snapping *job = env;
    size_t steps = block_size(part);
    for (size_t entry = part.begin; entry < part.end && !cancel_requested(job->context); entry++) {
        uint32_t a = job->entries[entry] / 2, b;
        for (size_t later = entry + 1; (b = run_beside(job, entry, later)) != RLINK_NONE;
             later++, steps++) {
            uint32_t left = left_of(job, a, b), right = a ^ b ^ left;
            if (job->shape[a] != job->shape[b] || !job->is_solid_on_right[left] ||
                job->is_solid_on_right[right] || runs_touch(job, a, b) ||
                !lie_side_by_side(job, left, right))
                continue;
            atomic_store_explicit(&job->is_backed[left][1], true, memory_order_relaxed);
            atomic_store_explicit(&job->is_backed[right][0], true, memory_order_relaxed);
        }
    }
    return steps;
}

static bool are_one_wall(const snapping *job, uint32_t a, uint32_t b) {
    uint32_t left = left_of(job, a, b), right = a ^ b ^ left;
    return runs_touch(job, a, b) ||
           (lie_side_by_side(job, left, right) &&
            !atomic_load_explicit(&job->is_backed[left][1], memory_order_relaxed) &&
            !atomic_load_explicit(&job->is_backed[right][0], memory_order_relaxed));
}

// Counts the pairs of runs that are one wall, or once there is room lists them. A run that touches
// the last one to be paired is joined through that, which keeps the pairs few where walls pile up.
static size_t pair_runs(void *env, block part) {
    const snapping *job = env;
    size_t steps = block_size(part);
    for (size_t entry = part.begin; entry < part.end && !cancel_requested(job->context); entry++) {
        uint32_t a = job->entries[entry] / 2, b, last = RLINK_NONE, count = 0;
        for (size_t later = entry + 1; (b = run_beside(job, entry, later)) != RLINK_NONE;
             later++, steps++) {
            if (!are_one_wall(job, a, b) || (last != RLINK_NONE && runs_touch(job, last, b)))
                continue;
            if (job->pairs)
                memcpy(job->pairs + 2 * ((size_t)job->first_pair[entry] + count),
                       (uint32_t[]){a, b}, 2 * sizeof a);
            last = b;
            count++;
        }
        if (!job->pairs)
            job->first_pair[entry] = count;
    }
    return steps;
}

static void find_walls(rlink_context *context, snapping *job) {
    size_t runs = job->run_count, entries = 2 * runs;
    job->columns = SCRATCH(context, uint64_t, entries);
    job->entries = SCRATCH(context, uint32_t, entries);
    parallel_for(context, entries, key_by_height, job);
    sort_by_key64(context, job->columns, job->entries, entries);
    parallel_for(context, entries, key_by_column, job);
    sort_by_key64(context, job->columns, job->entries, entries);
    parallel_for_heavy(context, entries, 8, find_thin_barriers, job);

    job->first_pair = SCRATCH(context, uint32_t, entries);
    job->pairs = NULL;
    parallel_for_heavy(context, entries, 8, pair_runs, job);
    size_t pairs = exclusive_sums(context, job->first_pair, entries);
    job->pairs = SCRATCH(context, uint32_t, 2 * pairs + 1);
    parallel_for_heavy(context, entries, 8, pair_runs, job);

    job->wall = SCRATCH(context, uint32_t, runs);
    job->wall_low = SCRATCH(context, double, runs);
    job->wall_high = SCRATCH(context, double, runs);
    connected_components(context, job->pairs, pairs, runs, job->wall, NULL);
    reduce_by_key(context, job->wall, RLINK_DOUBLE, job->low[job->axis], runs, RLINK_MIN, runs,
                  job->wall_low);
    reduce_by_key(context, job->wall, RLINK_DOUBLE, job->high[job->axis], runs, RLINK_MAX, runs,
                  job->wall_high);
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

// A run that strays too far stays as it is, for a raster to take or a refusal to name. One whose
// wall does so would leave a crack beside the other runs.
static size_t move_vertices(void *env, block part) {
    snapping *job = env;
    for (size_t v = part.begin; v < part.end; v++) {
        uint32_t run = job->run[v] - 1, wall = job->wall[run];
        double *level = level_in(&job->plan->points[v], job->axis);
        if (!settle(job, job->wall_low[wall], job->wall_high[wall], level) &&
            settle(job, job->low[job->axis][run], job->high[job->axis][run], level))
            note_offender(&job->unsettled, v);
    }
    return block_size(part);
}
