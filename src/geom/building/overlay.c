// The overlay of boundaries. Levels are replaced by ranks, so the sweep is exact, and the corners
// that it finds take their coordinates from the edges that were given.
#include "geom/building/overlay.h"

#include "geom/building/strips.h"
#include "prim/array.h"

enum { PREFETCH_DISTANCE = 24 };

// The edges of one axis in ascending order, where edges that tie share a rank.
typedef struct ranking {
    const double *level;
    const bool *comes_first; // By edge: of those at one level, these are sorted before the others.
    bool first_ranks_lower;
    const uint32_t *group;
    size_t count;
    // By place in the order.
    uint64_t *keys;
    uint32_t *edges, *groups, *ranks;
    // By rank.
    double *rank_level;
    uint32_t *rank_group;
    uint32_t rank_count;
} ranking;

typedef struct overlaying {
    boundary curves;
    fill_rule rule;
    ranking columns, rows;
    uint32_t *column; // By vertical edge.
    bool *leads_away; // By edge: it moves the winding number away from that of the rule.
    ranked_edge *by_number, *by_row;
    ranked_corners found;
    corner_set corners;
} overlaying;

static void rank_boundary(rlink_context *context, overlaying *job);
static void pair_corners(rlink_context *context, overlaying *job, bool has_groups);

corner_set overlay(rlink_context *context, boundary curves, fill_rule rule) {
    return overlay_up_to(context, curves, rule, RLINK_MAX_VERTICES);
}

corner_set overlay_up_to(rlink_context *context, boundary curves, fill_rule rule,
                         size_t most_corners) {
    if (curves.count == 0) {
        discard_boundary(context, curves);
        return (corner_set){0};
    }
    scratch_mark mark = scratch_begin(context);
    overlaying job = {.curves = curves, .rule = rule};
    begin_phase(context, "ranks");
    rank_boundary(context, &job);
    discard_boundary(context, curves);
    end_phase(context);

    begin_phase(context, "strips");
    job.found =
        sweep_strips(context, job.by_row, curves.count, job.columns.rank_count, rule, most_corners);
    end_phase(context);
    if (job.found.are_too_many && most_corners == RLINK_MAX_VERTICES)
        fail(context, RLINK_TOO_LARGE,
             "the shapes cross so often that the region has more vertices than the limit of %zu",
             RLINK_MAX_VERTICES);
    if (job.found.are_too_many) {
        scratch_end(context, mark);
        return (corner_set){.are_too_many = true};
    }

    begin_phase(context, "corners");
    pair_corners(context, &job, curves.group != NULL);
    end_phase(context);
    scratch_end(context, mark);
    return job.corners;
}

void discard_corners(rlink_context *context, corner_set corners) {
    void *arrays[] = {corners.kind, corners.by_row, corners.x, corners.y, corners.group};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        discard(context, arrays[i]);
}

static size_t fetch_groups(void *env, block part) {
    const ranking job = *(const ranking *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.groups[i] = job.group[job.edges[i] & ~FIRST_BIT];
    return block_size(part);
}

static size_t fetch_keys(void *env, block part) {
    const ranking job = *(const ranking *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.keys[i] = key_of_double(job.level[job.edges[i] & ~FIRST_BIT]);
    return block_size(part);
}

static size_t mark_new_ranks(void *env, block part) {
    const ranking job = *(const ranking *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.ranks[i] =
            i > 0 && ((job.keys[i] != job.keys[i - 1]) |
                      (job.first_ranks_lower & ((job.edges[i] ^ job.edges[i - 1]) >= FIRST_BIT)) |
                      (job.groups && job.groups[i] != job.groups[i - 1]));
    return block_size(part);
}

static size_t describe_ranks(void *env, block part) {
    const ranking job = *(const ranking *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        job.edges[i] &= ~FIRST_BIT;
        if (i > 0 && job.ranks[i] == job.ranks[i - 1])
            continue;
        job.rank_level[job.ranks[i]] = double_of_key(job.keys[i]);
        if (job.groups)
            job.rank_group[job.ranks[i]] = job.groups[i];
    }
    return block_size(part);
}

// Each group gets a range of ranks to itself. What is by place stays in scratch.
static void rank_levels(rlink_context *context, ranking *job) {
    size_t count = job->count;
    job->keys = SCRATCH(context, uint64_t, count);
    job->edges = SCRATCH(context, uint32_t, count);
    sort_levels(context, job->level, job->comes_first, count, job->keys, job->edges);
    if (job->group) {
        job->groups = SCRATCH(context, uint32_t, count);
        parallel_for(context, count, fetch_groups, job);
        sort_by_key32(context, job->groups, job->edges, count);
        parallel_for(context, count, fetch_keys, job);
    }
    job->ranks = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, mark_new_ranks, job);
    job->rank_count = inclusive_sums(context, job->ranks, count) + 1;
    parallel_for(context, count, describe_ranks, job);
}

static size_t note_columns(void *env, block part) {
    const overlaying *job = env;
    const uint32_t *edges = job->columns.edges, *ranks = job->columns.ranks;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i + PREFETCH_DISTANCE < part.end)
            __builtin_prefetch(&job->column[edges[i + PREFETCH_DISTANCE]], 1);
        job->column[edges[i]] = ranks[i];
    }
    return block_size(part);
}

static size_t find_ends(void *env, block part) {
    const overlaying job = *(const overlaying *)env;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        uint32_t from = job.column[job.curves.before[edge]], to = job.column[edge];
        uint32_t low = choose(from < to, from, to);
        bool raises = (from < to) == (job.curves.weight[edge] > 0);
        job.by_number[edge] = (ranked_edge){low, from ^ to ^ low, 0, raises};
        job.leads_away[edge] = raises == (job.rule == FILL_NONZERO);
    }
    return block_size(part);
}

static size_t order_by_row(void *env, block part) {
    const overlaying job = *(const overlaying *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i + PREFETCH_DISTANCE < part.end)
            __builtin_prefetch(&job.by_number[job.rows.edges[i + PREFETCH_DISTANCE]]);
        ranked_edge edge = job.by_number[job.rows.edges[i]];
        job.by_row[i] =
            (ranked_edge){edge.low, edge.high, job.rows.ranks[i] & INT32_MAX, edge.raises};
    }
    return block_size(part);
}

static void rank_boundary(rlink_context *context, overlaying *job) {
    const boundary curves = job->curves;
    size_t count = curves.count;
    job->columns = (ranking){curves.level[VERTICAL],
                             curves.opens[VERTICAL],
                             true,
                             curves.group,
                             count,
                             .rank_level = SCRATCH(context, double, count),
                             .rank_group = SCRATCH(context, uint32_t, curves.group ? count : 0)};
    job->rows = (ranking){curves.level[HORIZONTAL],
                          curves.opens[HORIZONTAL],
                          true,
                          NULL,
                          count,
                          .rank_level = SCRATCH(context, double, count)};
    job->by_row = SCRATCH(context, ranked_edge, count);
    scratch_mark mark = scratch_begin(context);
    job->by_number = SCRATCH(context, ranked_edge, count);
    job->leads_away = SCRATCH(context, bool, count);

    scratch_mark columns_mark = scratch_begin(context);
    rank_levels(context, &job->columns);
    job->column = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, note_columns, job);
    parallel_for(context, count, find_ends, job);
    scratch_end(context, columns_mark);

    // In this order, shapes that share an edge make no corners that the same row unmakes.
    if (!job->rows.comes_first) {
        job->rows.comes_first = job->leads_away;
        job->rows.first_ranks_lower = false;
    }
    rank_levels(context, &job->rows);
    parallel_for(context, count, order_by_row, job);
    scratch_end(context, mark);
}

static size_t look_up_levels(void *env, block part) {
    const overlaying job = *(const overlaying *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        job.corners.x[i] = job.columns.rank_level[job.found.columns[i]];
        job.corners.y[i] = job.rows.rank_level[job.found.rows[2 * i]];
        if (job.corners.group)
            job.corners.group[i] = job.columns.rank_group[job.found.columns[i]];
    }
    return block_size(part);
}

static void pair_corners(rlink_context *context, overlaying *job, bool has_groups) {
    size_t count = job->found.count;
    job->corners = (corner_set){.count = job->found.count,
                                .kind = job->found.kind,
                                .by_row = KEPT(context, uint32_t, 2 * count),
                                .x = KEPT(context, double, count),
                                .y = KEPT(context, double, count),
                                .group = has_groups ? KEPT(context, uint32_t, count) : NULL};
    fill_with_positions(context, job->corners.by_row, 2 * count);
    sort_by_key32(context, job->found.rows, job->corners.by_row, 2 * count);
    parallel_for(context, count, look_up_levels, job);
    discard(context, job->found.rows);
    discard(context, job->found.columns);
}
