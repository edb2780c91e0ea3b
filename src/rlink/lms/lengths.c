// Shortest lengths from a point to all vertices.
//
// One path is shortest in x and in y at once, so each axis is solved alone: the travel in y is the
// sum of the heights of the horizontal slabs that the way runs through. That is a prefix sum over
// the tour, where a slab's height is added as it opens and taken away as it closes. Doubles would
// lose a short length among the long ones that cancel, so heights are summed exactly, as integers,
// one digit of some 40 bits at a time. Most inputs have one or two digits.
#include "rlink/lms/lengths.h"

#include "rlink/lms/slab_tree.h"

#include <float.h>
#include <math.h>

enum { PREFETCH_DISTANCE = 32 };

typedef struct travel_job {
    slab_tree tour;
    slab_map map;
    uint32_t middle;     // Where the tour closes the root.
    double way_out[2];   // From the source, through its slab's `begin` and `end`.
    double *heights;     // By slab: what is still to be summed of the way through it.
    slab_entry *entries; // By slab.
    int64_t *digits;     // By position in the tour.
    double unit;         // Of the current digit.
} travel_job;

// The sums leave out the source's own slab, so each entry starts with the way out of that.
static size_t write_heights(void *env, block part) {
    const travel_job job = *(const travel_job *)env;
    const slab_tree *tour = &job.tour;
    const double *coordinate = job.map.coordinate;
    const slab *slabs = job.map.slabs;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        if (index + PREFETCH_DISTANCE < part.end) {
            __builtin_prefetch(&coordinate[slabs[index + PREFETCH_DISTANCE].begin]);
            __builtin_prefetch(&coordinate[slabs[index + PREFETCH_DISTANCE].end]);
        }
        double begin = coordinate[slabs[index].begin], end = coordinate[slabs[index].end];
        job.heights[index] = end - begin;
        job.entries[index] = (slab_entry){is_entered_at_begin(tour, index) ? begin : end,
                                          job.way_out[visit_of(tour, index).open > job.middle]};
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
    size_t count = job->map.slab_count;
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

slab_entry *find_entries(rlink_context *context, const rlink_region *region, place from, int axis) {
    const slab_map *map = &region->maps[axis];
    size_t count = map->slab_count;
    slab own = map->slabs[from.slab[axis]];
    double level = level_of(from.point, axis);
    travel_job job = {
        .tour = root_tour(region, axis, from.slab[axis]),
        .map = *map,
        .way_out = {level - map->coordinate[own.begin], map->coordinate[own.end] - level},
        .entries = SCRATCH(context, slab_entry, count),
    };
    job.middle = visit_of(&job.tour, job.tour.root).close;
    scratch_mark mark = scratch_begin(context);
    job.heights = SCRATCH(context, double, count);
    job.digits = SCRATCH(context, int64_t, 2 * count);
    parallel_for(context, count, write_heights, &job);
    job.heights[job.tour.root] = 0;
    job.entries[job.tour.root] = (slab_entry){level, 0};
    sum_heights(context, &job);
    scratch_end(context, mark);
    return job.entries;
}

typedef struct vertex_job {
    int axis;
    const rlink_point *vertices;
    const slab_entry *entries;
    const uint32_t *holders;
    double *lengths;
} vertex_job;

static size_t add_vertex_travel(void *env, block part) {
    const vertex_job job = *(const vertex_job *)env;
    int axis = job.axis;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        slab_entry way_in = job.entries[job.holders ? job.holders[vertex] : vertex];
        double travel = way_in.travel + fabs(level_of(job.vertices[vertex], axis) - way_in.level);
        job.lengths[vertex] = axis == HORIZONTAL ? travel : job.lengths[vertex] + travel;
    }
    return block_size(part);
}

void add_travel(rlink_context *context, const rlink_region *region, int axis,
                const slab_entry *entries, const uint32_t *holders, double *lengths) {
    parallel_for(context, region->info.vertex_count, add_vertex_travel,
                 &(vertex_job){axis, region->info.vertices, entries, holders, lengths});
}
