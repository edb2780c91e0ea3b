// Sums of floats and doubles, both in double precision. Rounding depends on the order of adding, so
// the order is fixed: groups of 32 items are totaled, the totals are summed likewise in groups of
// 4, and each group goes on from the sum before it. Work O(n), span O(log n).
//
// That gives two values for the sum at the end of a group. The group's own gives way to the one
// that the next group goes on from, so that sums of items that are not negative never fall.
#include "prim/array/kernels.h"
#include "prim/minmax.h"

#include <math.h>

#ifdef __x86_64__
#include <emmintrin.h>
#endif

enum { GROUP = 32, GROUP_OF_TOTALS = 8, STEPS_PER_GROUP = 4 };

typedef struct real_sums {
    scan_run whole;
    bool has_floats;
    size_t group_size;
    double *totals;        // By group: of its items from the last start on.
    double *befores;       // By group: a copy of the sum before it, for the group alone to read.
    uint8_t *total_starts; // By group: whether it holds a start.
    double last;
} real_sums;

// A result that streams past the caches spares the read of its cache line.
SPECIALIZED void store_result(scan_run run, size_t i, double value, bool has_floats) {
    if (has_floats) {
        ((float *)run.results)[i] = (float)value;
        return;
    }
#ifdef __x86_64__
    if (run.streams) {
        _mm_stream_si64((long long *)run.results + i, (scalar){.real = value}.i64);
        return;
    }
#endif
    ((double *)run.results)[i] = value;
}

static void finish_streaming(void) {
#ifdef __x86_64__
    _mm_sfence();
#endif
}

// Adds item `first + i`. Unless `sums` is NULL, notes the sum there and writes the item's result.
// The last inclusive one of a group waits until it is final.
SPECIALIZED double add_item(scan_run run, size_t first, size_t i, size_t count, double sum,
                            double *sums, bool has_floats) {
    size_t at = first + i;
    double before = run.starts && run.starts[at] ? 0 : sum;
    sum = before + (has_floats ? ((const float *)run.items)[at] : ((const double *)run.items)[at]);
    if (sums)
        sums[i] = sum;
    if (sums && (run.kind == RLINK_EXCLUSIVE || i + 1 < count))
        store_result(run, at, run.kind == RLINK_EXCLUSIVE ? before : sum, has_floats);
    return sum;
}

SPECIALIZED double add_group(scan_run run, size_t first, size_t count, double sum, double *sums,
                             bool has_floats) {
    if (run.starts || count < GROUP) {
        for (size_t i = 0; i < count; i++)
            sum = add_item(run, first, i, count, sum, sums, has_floats);
        return sum;
    }
    // Unrolled, one group's additions overlap with the next's.
#pragma GCC unroll 32
    for (size_t i = 0; i < GROUP; i++)
        sum = add_item(run, first, i, GROUP, sum, sums, has_floats);
    return sum;
}

SPECIALIZED double scan_group(const real_sums *job, scan_run run, size_t group, size_t count,
                              bool has_floats) {
    const size_t first = group * job->group_size, lag = run.kind == RLINK_EXCLUSIVE;
    double sums[GROUP], before = group > 0 ? job->befores[group] : 0;
    double own = add_group(run, first, count, before, sums, has_floats);
    double end =
        job->totals && !isnan(own) && !isnan(job->totals[group]) ? job->totals[group] : own;
    if (!lag)
        store_result(run, first + count - 1, end, has_floats);
    // The sums just before the last give way too, if they lie between its two values.
    double low = lesser(own, end), high = greater(own, end);
    for (size_t i = count; i > 1 && !(run.starts && run.starts[first + i - 1]) &&
                           (low <= sums[i - 2]) & (sums[i - 2] <= high) & (low < high);
         i--)
        store_result(run, first + i - 2 + lag, end, has_floats);
    return end;
}

// The switch gives each case a copy of its own, in which the kind and the streaming are constants.
SPECIALIZED double scan_group_of(const real_sums *job, size_t group, size_t count,
                                 bool has_floats) {
    scan_run run = job->whole;
    switch (2 * (run.streams && !has_floats) + (run.kind == RLINK_EXCLUSIVE)) {
#define CASE(number)                                                                               \
    case number:                                                                                   \
        run.streams = (number) / 2;                                                                \
        run.kind = (number) % 2 ? RLINK_EXCLUSIVE : RLINK_INCLUSIVE;                               \
        return scan_group(job, run, group, count, has_floats)
        CASE(0);
        CASE(1);
        CASE(2);
    default:
        CASE(3);
    }
}

static size_t items_in(const real_sums *job, size_t begin, size_t end) {
    return lesser(end * job->group_size, job->whole.count) - begin * job->group_size;
}

static size_t total_groups(void *env, block groups) {
    const real_sums job = *(real_sums *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t first = group * job.group_size, count = items_in(&job, group, group + 1);
        job.totals[group] = job.has_floats ? add_group(job.whole, first, count, 0, NULL, true)
                                           : add_group(job.whole, first, count, 0, NULL, false);
        if (job.total_starts)
            job.total_starts[group] =
                plain_kernels.count_flags(job.whole.starts + first, count) > 0;
    }
    return items_in(&job, groups.begin, groups.end);
}

static size_t scan_groups(void *env, block groups) {
    const real_sums job = *(real_sums *)env;
    const scan_run run = job.whole;
    double sum = 0;
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t count = items_in(&job, group, group + 1);
        sum = job.has_floats ? scan_group_of(&job, group, count, true)
                             : scan_group_of(&job, group, count, false);
    }
    if (run.streams)
        finish_streaming();
    if (groups.end * job.group_size >= run.count)
        ((real_sums *)env)->last = sum;
    return items_in(&job, groups.begin, groups.end);
}

static double sum_in_groups(rlink_context *context, real_sums job) {
    size_t groups = blocks_of(job.whole.count, job.group_size).count;
    bool is_scan = job.whole.results;
    scratch_mark mark = scratch_begin(context);
    if (groups > 1) {
        job.totals = SCRATCH(context, double, groups);
        job.total_starts = job.whole.starts ? SCRATCH(context, uint8_t, groups) : NULL;
        parallel_for_heavy(context, groups, STEPS_PER_GROUP, total_groups, &job);
        scan_run totals = {job.totals, job.total_starts, is_scan ? job.totals : NULL, groups,
                           .kind = RLINK_INCLUSIVE};
        job.last = sum_in_groups(context, (real_sums){totals, .group_size = GROUP_OF_TOTALS});
        job.befores = is_scan ? SCRATCH(context, double, groups) : NULL;
        if (is_scan)
            copy_items(context, job.totals, groups - 1, sizeof(double), job.befores + 1);
    } else if (!is_scan) {
        job.totals = &job.last;
        parallel_for(context, groups, total_groups, &job);
    }
    if (is_scan)
        parallel_for_heavy(context, groups, STEPS_PER_GROUP, scan_groups, &job);
    scratch_end(context, mark);
    return job.last;
}

scalar sum_reals(rlink_context *context, rlink_type type, scan_run whole) {
    double sum =
        sum_in_groups(context, (real_sums){whole, type == RLINK_FLOAT, .group_size = GROUP});
    return type == RLINK_FLOAT ? (scalar){.single = (float)sum} : (scalar){.real = sum};
}
