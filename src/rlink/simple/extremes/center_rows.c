// The center's range in each slab that may meet it. Those slabs are its rows.
//
// A cell is within k of a source unless both its slabs miss the source's balls of radius k, which
// is to say that neither crosses a ball of radius k - 1. If the slab radius is r, every ball of
// radius r - 1 meets a straight path. So do the crossings of each central slab, and by Helly's
// theorem two such subtrees meet just if they meet on that path.
#include "rlink/simple/extremes/center_rows.h"

// All these use the caller's scratch, and r is the slab radius.

// With central slabs on both axes: the balls of radius r - 1, on stacks that hold those slabs.
static pair_set find_central_crosses(rlink_context *context, const central_slabs *found);

// The cells within r - 1 of every point, and those within r.
static center_rows rows_within_one_less(rlink_context *context, const central_slabs *found,
                                        const pair_set *crosses);
static center_rows rows_within_radius(rlink_context *context, const central_slabs *found,
                                      const pair_set *crosses);

// With central slabs on one axis: the cells within r of every point.
static center_rows rows_on_one_axis(rlink_context *context, const central_slabs *found);

// The distance is r - 1 or r. As in the paper, the lower value is tried first.
uint32_t find_center_boxes(rlink_context *context, const central_slabs *found,
                           rlink_center *center) {
    if (!meets_on_both_axes(found)) {
        box_rows(context, rows_on_one_axis(context, found), center);
        return found->radius;
    }
    pair_set crosses = find_central_crosses(context, found);
    // No point has all others within one link, so a distance of 0 is no better than 1.
    if (found->radius > 1) {
        scratch_mark mark = scratch_begin(context);
        bool exists = box_rows(context, rows_within_one_less(context, found, &crosses), center);
        scratch_end(context, mark);
        if (exists)
            return found->radius - 1;
    }
    box_rows(context, rows_within_radius(context, found, &crosses), center);
    return found->radius;
}

typedef struct row_job {
    const crossing_graph *graph;
    const pair_set *pairs;
    stack bounds; // What makes a slab a row.
    stack whole;  // The rows that are central from wall to wall.
    int side;     // Of `whole`, on which rows are being clipped.
    slab_tree tree;
    uint8_t *is_row;  // By slab.
    uint32_t *row_of; // By slab, for rows only.
    center_rows rows;
} row_job;

static uint32_t row_node(const row_job *job, size_t row) {
    return node_of(job->rows.axis, job->rows.slabs[row]);
}

static rank_range overlap(rank_range a, rank_range b) {
    return (rank_range){greater(a.low, b.low), lesser(a.high, b.high)};
}

// The levels of the slabs in a stack that cross `node`. There must be some.
static rank_range crossings_on(const row_job *job, const stack *path, uint32_t node) {
    const crossing_graph *graph = job->graph;
    return (rank_range){slab_of(graph, step_toward(graph, &path->ends[0].to, node)).begin,
                        slab_of(graph, step_toward(graph, &path->ends[1].to, node)).end};
}

static size_t flag_members(void *env, block part) {
    const row_job *job = env;
    const slab *slabs = job->graph->region->maps[job->rows.axis].slabs;
    for (size_t index = part.begin; index < part.end; index++)
        job->is_row[index] = is_in_stack(&job->bounds, slabs[index]);
    return block_size(part);
}

static size_t flag_crossers(void *env, block part) {
    const row_job *job = env;
    const slab *slabs = job->graph->region->maps[job->rows.axis].slabs;
    const stack *path = &job->bounds;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        uint32_t node = node_of(job->rows.axis, index);
        job->is_row[index] =
            slabs[index].low < path->levels.high && path->levels.low < slabs[index].high &&
            is_in_stack(path,
                        slab_of(job->graph, step_toward(job->graph, &path->ends[0].to, node)));
    }
    return block_size(part);
}

static size_t number_rows(void *env, block part) {
    const row_job *job = env;
    for (uint32_t row = (uint32_t)part.begin; row < part.end; row++)
        job->row_of[job->rows.slabs[row]] = row;
    return block_size(part);
}

static size_t link_rows(void *env, block part) {
    const row_job *job = env;
    for (size_t row = part.begin; row < part.end; row++) {
        uint32_t parent = tree_parent(&job->tree, job->rows.slabs[row]);
        job->rows.parents[row] = parent == RLINK_NONE ? RLINK_NONE : job->row_of[parent];
    }
    return block_size(part);
}

// The rows are the slabs in `bounds` if that is of their axis, and else those that cross it.
static row_job gather_rows(rlink_context *context, const central_slabs *found, int axis,
                           stack bounds) {
    const crossing_graph *graph = found->sources.graph;
    size_t slab_count = graph->node_count / 2;
    row_job job = {
        .graph = graph,
        .bounds = bounds,
        .whole = central_stack(found, axis),
        .tree = root_tour(graph->region, axis, index_of(found->at_radius[axis].ends[0])),
        .is_row = SCRATCH(context, uint8_t, slab_count),
        .row_of = SCRATCH(context, uint32_t, slab_count),
        .rows = {graph->region, axis, .slabs = SCRATCH(context, uint32_t, slab_count)},
    };
    parallel_for(context, slab_count, bounds.axis == axis ? flag_members : flag_crossers, &job);
    job.rows.count = (uint32_t)pack_positions(context, job.is_row, slab_count, job.rows.slabs);
    job.rows.parents = SCRATCH(context, uint32_t, job.rows.count);
    job.rows.ranges = SCRATCH(context, rank_range, job.rows.count);
    parallel_for(context, job.rows.count, number_rows, &job);
    parallel_for(context, job.rows.count, link_rows, &job);
    return job;
}

// Central slabs on both axes

static pair_set find_central_crosses(rlink_context *context, const central_slabs *found) {
    pair_rule rule = {.radii = {found->radius - 1, found->radius - 1}};
    for (int axis = 0; axis < 2; axis++) {
        // The central slab nearest to its own bridge crosses the central slabs and the bridge of
        // the other axis.
        stack central = central_stack(found, axis);
        uint32_t transversal =
            nearest_in_stack(found->sources.graph, &central, found->one_less[axis].ends[0]);
        rule.stacks[!axis] = stack_across(found, transversal, transversal);
    }
    return find_range_pairs(context, &found->sources, rule);
}

static size_t clip_to_crosses(void *env, block part) {
    const row_job *job = env;
    for (size_t row = part.begin; row < part.end; row++) {
        slab own = slab_of(job->graph, row_node(job, row));
        job->rows.ranges[row] =
            overlap(crossings_on(job, &job->pairs->rule.stacks[VERTICAL], row_node(job, row)),
                    left_by_misses(job->pairs, (rank_range){own.begin, own.end}));
    }
    return block_size(part);
}

static center_rows rows_within_one_less(rlink_context *context, const central_slabs *found,
                                        const pair_set *crosses) {
    row_job job = gather_rows(context, found, HORIZONTAL, central_stack(found, HORIZONTAL));
    job.pairs = crosses;
    parallel_for_heavy(context, job.rows.count, 8, clip_to_crosses, &job);
    return job.rows;
}

// The slab of a stack that begins at `rank`, or that ends there.
static uint32_t stacked_at(const crossing_graph *graph, const stack *path, uint32_t rank,
                           bool begins) {
    uint32_t inner = node_of(path->axis, inner_slab(&graph->region->maps[path->axis], rank));
    bool is_above = slab_of(graph, inner).begin == rank;
    return is_above == begins ? inner : next_along(graph, inner, path->transversals[0], begins);
}

static rank_range range_crossing_both(const crossing_graph *graph, uint32_t a, uint32_t b) {
    crossing_path ends = shared_crossings(graph, a, b);
    if (!nodes_cross(graph, ends.low, b))
        return (rank_range){0, 0};
    return (rank_range){slab_of(graph, ends.low).begin, slab_of(graph, ends.high).end};
}

// Where a vertical slab is too far from some sources, the horizontal one must reach their balls.
static size_t clip_to_balls(void *env, block part) {
    const row_job *job = env;
    const crossing_graph *graph = job->graph;
    const stack *stacks = job->pairs->rule.stacks, *columns = &stacks[VERTICAL];
    for (size_t row = part.begin; row < part.end; row++) {
        uint32_t node = row_node(job, row);
        slab own = slab_of(graph, node);
        job->rows.ranges[row] = (rank_range){own.low, own.high};
        if (is_in_stack(&job->whole, own))
            continue;
        rank_range needed =
            left_by_misses(job->pairs, crossings_on(job, &stacks[HORIZONTAL], node));
        uint32_t entry = nearest_in_stack(graph, columns, node), right = entry, left = entry;
        if (slab_of(graph, entry).begin < needed.low)
            right = stacked_at(graph, columns, needed.low, true);
        if (slab_of(graph, entry).end > needed.high)
            left = stacked_at(graph, columns, needed.high, false);
        // A slab that reaches either of these passes the entry.
        rank_range range = range_crossing_both(graph, node, right != entry ? right : left);
        if (right != entry && left != entry)
            range = overlap(range, range_crossing_both(graph, node, left));
        job->rows.ranges[row] = range;
    }
    return block_size(part);
}

static center_rows rows_within_radius(rlink_context *context, const central_slabs *found,
                                      const pair_set *crosses) {
    row_job job = gather_rows(context, found, VERTICAL, central_stack(found, HORIZONTAL));
    job.pairs = crosses;
    parallel_for_heavy(context, job.rows.count, 16, clip_to_balls, &job);
    return job.rows;
}

// Central slabs on one axis

static size_t clip_to_slow_intervals(void *env, block part) {
    const row_job *job = env;
    for (size_t row = part.begin; row < part.end; row++) {
        slab own = slab_of(job->graph, row_node(job, row));
        if (is_in_stack(&job->whole, own)) {
            job->rows.ranges[row] = (rank_range){own.low, own.high};
        } else if ((own.begin >= job->whole.levels.high) == job->side) {
            rank_range seen = crossings_on(job, &job->pairs->rule.stacks[0], row_node(job, row));
            job->rows.ranges[row] = overlap(seen, left_by_misses(job->pairs, seen));
        }
    }
    return block_size(part);
}

static center_rows rows_on_one_axis(rlink_context *context, const central_slabs *found) {
    int axis = balls_meet(found->at_radius[HORIZONTAL]) ? HORIZONTAL : VERTICAL;
    const uint32_t *apart = found->at_radius[!axis].ends;
    row_job job = gather_rows(context, found, axis, stack_across(found, apart[0], apart[1]));
    for (job.side = 0; job.side < 2; job.side++) {
        scratch_mark mark = scratch_begin(context);
        uint32_t last = job.whole.ends[job.side].to.at.node[axis];
        stack chord = stack_across(found, last, last);
        pair_set intervals =
            find_range_pairs(context, &found->sources,
                             (pair_rule){{chord, chord}, {found->radius - 1, found->radius}});
        job.pairs = &intervals;
        parallel_for_heavy(context, job.rows.count, 8, clip_to_slow_intervals, &job);
        scratch_end(context, mark);
    }
    return job.rows;
}
