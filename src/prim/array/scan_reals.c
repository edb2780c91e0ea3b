// Sums of floats and doubles, both in double precision. Rounding depends on the order of adding, so
// the order is fixed: groups of 32 items are totaled, the totals are summed in the same way, and
// each group goes on from the sum before it. Work O(n), span O(log n).
//
// That gives two values for the sum at the end of a group. The group's own gives way to the one
// that the next group goes on from, so that sums of items that are not negative never fall.
#include "prim/array/kernels.h"
#include "prim/minmax.h"

#include <math.h>

#ifdef __x86_64__
#include <emmintrin.h>
#endif

enum { GROUP = 32, STEPS_PER_GROUP = 4 };

typedef struct real_sums {
    scan_run whole;
    bool has_floats;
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

SPECIALIZED double add_item(scan_run run, size_t i, double sum, bool has_floats) {
    double before = run.starts && run.starts[i] ? 0 : sum;
    return before + (has_floats ? ((const float *)run.items)[i] : ((const double *)run.items)[i]);
}

// Also writes each item's sum to `sums`, unless that is NULL.
SPECIALIZED double add_group(scan_run run, size_t group, double sum, double *sums,
                             bool has_floats) {
    size_t first = group * GROUP;
    if (run.starts || first + GROUP > run.count) {
        for (size_t i = 0; i < GROUP && first + i < run.count; i++) {
            sum = add_item(run, first + i, sum, has_floats);
            if (sums)
                sums[i] = sum;
        }
        return sum;
    }
    // Unrolled, one group's additions overlap with the next's.
#pragma GCC unroll 32
    for (size_t i = 0; i < GROUP; i++) {
        sum = add_item(run, first + i, sum, has_floats);
        if (sums)
            sums[i] = sum;
    }
    return sum;
}

// Replaces the last of the sums by `end`, and those just before it that lie between the two.
SPECIALIZED void meet_next_group(const uint8_t *starts, double *sums, size_t count, double end) {
    double low = lesser(sums[count - 1], end), high = greater(sums[count - 1], end);
    if (isnan(sums[count - 1]) || isnan(end))
        return;
    do
        sums[--count] = end;
    while (count > 0 && !(starts && starts[count]) &&
           (low <= sums[count - 1]) & (sums[count - 1] <= high));
}

SPECIALIZED double scan_group(const real_sums *job, size_t group, size_t count, bool has_floats) {
    const scan_run run = job->whole;
    const size_t first = group * GROUP;
    const uint8_t *starts = run.starts ? run.starts + first : NULL;
    double sums[1 + GROUP]; // Before each item, and after the last.
    sums[0] = group > 0 ? job->befores[group] : 0;
    add_group(run, group, sums[0], sums + 1, has_floats);
    if (job->totals)
        meet_next_group(starts, sums + 1, count, job->totals[group]);
    bool is_inclusive = run.kind == RLINK_INCLUSIVE;
    for (size_t i = 0; starts && !is_inclusive && i < count; i++)
        sums[i] = starts[i] ? 0 : sums[i];
    for (size_t i = 0; i < count; i++)
        store_result(run, first + i, sums[i + is_inclusive], has_floats);
    return sums[count];
}

static size_t items_in(scan_run run, block groups) {
    return (groups.end * GROUP < run.count ? groups.end * GROUP : run.count) - groups.begin * GROUP;
}

static size_t total_groups(void *env, block groups) {
    const real_sums job = *(real_sums *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        job.totals[group] = job.has_floats ? add_group(job.whole, group, 0, NULL, true)
                                           : add_group(job.whole, group, 0, NULL, false);
        if (job.total_starts)
            job.total_starts[group] =
                plain_kernels.count_flags(
                    job.whole.starts + group * GROUP,
                    items_in(job.whole, (block){.begin = group, .end = group + 1})) > 0;
    }
    return items_in(job.whole, groups);
}

static size_t scan_groups(void *env, block groups) {
    const real_sums job = *(real_sums *)env;
    const scan_run run = job.whole;
    double sum = 0;
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t count = lesser(run.count - group * GROUP, GROUP);
        if (count < GROUP)
            sum = scan_group(&job, group, count, job.has_floats);
        else
            sum = job.has_floats ? scan_group(&job, group, GROUP, true)
                                 : scan_group(&job, group, GROUP, false);
    }
    if (run.streams)
        finish_streaming();
    if (groups.end * GROUP >= run.count)
        ((real_sums *)env)->last = sum;
    return items_in(run, groups);
}

scalar sum_reals(rlink_context *context, rlink_type type, scan_run whole) {
    size_t groups = (whole.count + GROUP - 1) / GROUP;
    real_sums job = {.whole = whole, .has_floats = type == RLINK_FLOAT};
    scratch_mark mark = scratch_begin(context);
    if (groups > 1) {
        job.totals = SCRATCH(context, double, groups);
        job.total_starts = whole.starts ? SCRATCH(context, uint8_t, groups) : NULL;
        parallel_for_heavy(context, groups, STEPS_PER_GROUP, total_groups, &job);
        job.last =
            sum_reals(context, RLINK_DOUBLE,
                      (scan_run){job.totals, job.total_starts, whole.results ? job.totals : NULL,
                                 groups, .kind = RLINK_INCLUSIVE})
                .real;
        job.befores = whole.results ? SCRATCH(context, double, groups) : NULL;
        if (job.befores)
            copy_items(context, job.totals, groups - 1, sizeof(double), job.befores + 1);
    } else if (!whole.results) {
        job.totals = &job.last;
        parallel_for(context, groups, total_groups, &job);
    }
    if (whole.results)
        parallel_for_heavy(context, groups, STEPS_PER_GROUP, scan_groups, &job);
    scratch_end(context, mark);
    return job.has_floats ? (scalar){.single = (float)job.last} : (scalar){.real = job.last};
}
