// Shortest lengths from a point to all vertices.
//
// One path is shortest in x and in y at once, so each axis is solved alone: the travel in y is the
// sum of the heights of the horizontal slabs that the way runs through. That is a prefix sum over
// the tour, where a slab's height is added as it opens and taken away as it closes. Doubles would
// lose a short length among the long ones that cancel, so heights are summed exactly, as integers,
// one digit of some 40 bits at a time. Most inputs have one or two digits.
#include "rlink/simple/simple.h"

#include <float.h>
#include <math.h>

enum { PREFETCH_DISTANCE = 32 };

// Where the way from the source enters a slab, and how far it has come along this axis.
typedef struct entry {
    double level, travel;
} entry;

typedef struct travel_job {
    slab_tree tour;
    double level;    // Of the source.
    double *heights; // By slab: what is still to be summed of the way through it.
    entry *entries;  // By slab.
    int64_t *digits; // By position in the tour.
    double unit;     // Of the current digit.
    const rlink_point *vertices;
    const uint32_t *holders;
    double *lengths;
} travel_job;

// The sums leave out the source's own slab, so each entry starts with the way out of that.
static size_t write_heights(void *env, block part) {
    const travel_job job = *(const travel_job *)env;
    const slab_tree *tour = &job.tour;
    const double *coordinate = tour->map->coordinate;
    const slab *slabs = tour->map->slabs;
    uint32_t middle = visit_of(tour, tour->root).close;
    double way_out[2] = {job.level - coordinate[slabs[tour->root].begin],
                         coordinate[slabs[tour->root].end] - job.level};
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        if (index + PREFETCH_DISTANCE < part.end) {
            __builtin_prefetch(&coordinate[slabs[index + PREFETCH_DISTANCE].begin]);
            __builtin_prefetch(&coordinate[slabs[index + PREFETCH_DISTANCE].end]);
        }
        job.heights[index] = coordinate[slabs[index].end] - coordinate[slabs[index].begin];
        job.entries[index] = (entry){coordinate[entry_rank(tour, index)],
                                     way_out[visit_of(tour, index).open > middle]};
    }
    return block_size(part);
}

// A height that overflowed is one digit of an infinite unit.
static size_t take_digits(void *env, block part) {
    const travel_job job = *(const travel_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        double height = job.heights[index];
        int64_t digit = isinf(height) ? 1 : (int64_t)(height / job.unit);
        if (digit > 0)
            job.heights[index] = isinf(height) ? 0 : height - (double)digit * job.unit;
        visit own = visit_of(&job.tour, (uint32_t)index);
        job.digits[own.open] = digit;
        job.digits[own.close] = -digit;
    }
    return block_size(part);
}

static size_t add_digit_sums(void *env, block part) {
    const travel_job job = *(const travel_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        int64_t sum = job.digits[visit_of(&job.tour, (uint32_t)index).open];
        job.entries[index].travel += sum > 0 ? (double)sum * job.unit : 0;
    }
    return block_size(part);
}

// The least power of two in which `count` heights of up to `greatest` sum within 63 bits.
static double unit_for(double greatest, size_t count) {
    if (isinf(greatest))
        return greatest;
    int exponent = ilogb(greatest) + ilogb((double)count) + 2 - 63;
    return fmax(ldexp(1, exponent), DBL_TRUE_MIN);
}

static void sum_heights(rlink_context *context, travel_job *job) {
    size_t count = job->tour.map->slab_count;
    for (;;) {
        double greatest = reduce_items(context, RLINK_DOUBLE, job->heights, count, RLINK_MAX).real;
        if (greatest == 0)
            return;
        job->unit = unit_for(greatest, count);
        parallel_for(context, count, take_digits, job);
        scan_items(context, RLINK_INT64, job->digits, NULL, job->tour.length, RLINK_SUM,
                   RLINK_EXCLUSIVE, job->digits);
        parallel_for(context, count, add_digit_sums, job);
    }
}

static size_t add_vertex_travel(void *env, block part) {
    const travel_job job = *(const travel_job *)env;
    int axis = job.tour.axis;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        entry way_in = job.entries[job.holders[vertex]];
        double travel = way_in.travel + fabs(level_of(job.vertices[vertex], axis) - way_in.level);
        job.lengths[vertex] = axis == HORIZONTAL ? travel : job.lengths[vertex] + travel;
    }
    return block_size(part);
}

void find_vertex_lengths(rlink_context *context, const rlink_region *region, place from,
                         vertex_slabs holders, double *lengths) {
    for (int axis = 0; axis < 2; axis++) {
        size_t count = region->maps[axis].slab_count;
        scratch_mark mark = scratch_begin(context);
        travel_job job = {
            .tour = root_tour(region, axis, from.slab[axis]),
            .level = level_of(from.point, axis),
            .heights = SCRATCH(context, double, count),
            .entries = SCRATCH(context, entry, count),
            .digits = SCRATCH(context, int64_t, 2 * count),
            .vertices = region->info.vertices,
            .holders = holders.by_axis[axis],
            .lengths = lengths,
        };
        parallel_for(context, count, write_heights, &job);
        job.heights[job.tour.root] = 0;
        job.entries[job.tour.root] = (entry){job.level, 0};
        sum_heights(context, &job);
        parallel_for(context, region->info.vertex_count, add_vertex_travel, &job);
        scratch_end(context, mark);
    }
}
