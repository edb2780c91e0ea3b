// Finding the angle of a plan's walls. Edges at right angles count as one direction. The narrow
// range of directions with the greatest length of edges has the walls, and its median is one of
// them. A mean over the edges that agree with that one then takes out most of its error.
#include "geom/building/drawing.h"
#include "geom/decimals.h"
#include "prim/array.h"

// In degrees: wider than the noise of a surveyed plan, and narrower than any intended slant.
#define RANGE_WIDTH 0.5

typedef struct survey {
    const drawing *plan;
    size_t count;
    double scale;     // Lengths are in this unit, so that their sums stay finite.
    uint64_t *angles; // As keys, from -45 to 45 degrees, and in the end ascending.
    uint32_t *edges;
    double *length;        // By edge.
    double *length_before; // By place, twice round: past `count` the angles are 90 more.
    double *in_range;      // By place: the length in the range that starts there.
    double median, lean;
    double *weights, *pulls; // By place.
} survey;

static loop_body measure_edges, pull_on_median;
static double folded(double degrees);
static double median_of_best_range(rlink_context *context, survey *job);

double find_rotation(rlink_context *context, const drawing *plan, double scale) {
    size_t count = plan->vertex_count;
    if (count == 0 || scale == 0)
        return 0;
    scratch_mark mark = scratch_begin(context);
    survey job = {plan,
                  count,
                  scale,
                  SCRATCH(context, uint64_t, count),
                  SCRATCH(context, uint32_t, count),
                  .length = SCRATCH(context, double, count)};
    parallel_for(context, count, measure_edges, &job);
    sort_by_key64(context, job.angles, job.edges, count);
    job.median = median_of_best_range(context, &job);

    job.lean = 2 * plan->builder->snap / scale + power_of_ten(-TRUSTED_DIGITS);
    job.weights = job.length_before;
    job.pulls = job.in_range;
    parallel_for(context, count, pull_on_median, &job);
    double weight = reduce_items(context, RLINK_DOUBLE, job.weights, count, RLINK_SUM).real;
    double pull = reduce_items(context, RLINK_DOUBLE, job.pulls, count, RLINK_SUM).real;
    scratch_end(context, mark);
    if (weight == 0)
        return 0;
    double degrees = folded(job.median + pull / weight);
    double error = DBL_EPSILON * DEGREES_PER_RADIAN * (2 + 1 / sqrt(weight));
    return shortest_between(degrees - error, degrees + error);
}

static double folded(double degrees) { return degrees - 90 * floor(degrees / 90 + 0.5); }

static size_t measure_edges(void *env, block part) {
    const survey *job = env;
    const drawing *plan = job->plan;
    for (edge_walk edge = edge_at(plan, part.begin); edge.vertex < part.end;
         edge = next_edge(plan, edge)) {
        rlink_point from = plan->given[edge.vertex], to = plan->given[edge.next];
        double x = (to.x - from.x) / job->scale, y = (to.y - from.y) / job->scale;
        job->angles[edge.vertex] = key_of_double(folded(atan2(y, x) * DEGREES_PER_RADIAN));
        job->edges[edge.vertex] = edge.vertex;
        job->length[edge.vertex] = sqrt(x * x + y * y);
    }
    return block_size(part);
}

static size_t order_lengths(void *env, block part) {
    const survey *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->length_before[i] = job->length_before[job->count + i] = job->length[job->edges[i]];
    return block_size(part);
}

static double angle_at(const survey *job, size_t place) {
    return place < job->count ? double_of_key(job->angles[place])
                              : double_of_key(job->angles[place - job->count]) + 90;
}

static double length_through(const survey *job, size_t place) {
    return job->length_before[place + 1];
}

// The first place from `low` on, less than once round, at which `value_at` exceeds `bound`.
static size_t first_above(const survey *job, double value_at(const survey *, size_t), double bound,
                          size_t low, size_t *steps) {
    for (size_t high = low + job->count; low < high; ++*steps) {
        size_t middle = (low + high) / 2;
        if (value_at(job, middle) > bound)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static size_t weigh_ranges(void *env, block part) {
    const survey *job = env;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        size_t end = first_above(job, angle_at, angle_at(job, i) + RANGE_WIDTH, i, &steps);
        job->in_range[i] = job->length_before[end] - job->length_before[i];
    }
    return steps;
}

// The error of an edge's angle falls with its length, so a least-squares fit weighs by the square.
static size_t pull_on_median(void *env, block part) {
    const survey *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        double length = job->length[job->edges[i]], off = folded(angle_at(job, i) - job->median);
        bool agrees = fabs(off) / DEGREES_PER_RADIAN * length <= job->lean;
        job->weights[i] = agrees && fabs(off) <= RANGE_WIDTH ? length * length : 0;
        job->pulls[i] = job->weights[i] * off;
    }
    return block_size(part);
}

static double median_of_best_range(rlink_context *context, survey *job) {
    size_t count = job->count, steps = 0;
    job->length_before = SCRATCH(context, double, 2 * count + 1);
    job->in_range = SCRATCH(context, double, count);
    parallel_for(context, count, order_lengths, job);
    job->length_before[2 * count] =
        scan_items(context, RLINK_DOUBLE, job->length_before, NULL, 2 * count, RLINK_SUM,
                   RLINK_EXCLUSIVE, job->length_before)
            .real;
    parallel_for(context, count, weigh_ranges, job);
    size_t best = position_of_extreme(context, RLINK_DOUBLE, job->in_range, count, RLINK_MAX);
    size_t median = first_above(job, length_through,
                                job->length_before[best] + job->in_range[best] / 2, best, &steps);
    count_steps(context, steps);
    return angle_at(job, median);
}
