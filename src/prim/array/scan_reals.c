// Sums of floats and doubles, both in double precision. Rounding depends on the order of adding, so
// the order is fixed: groups of 32 items are totaled, the totals are summed in the same way, and
// each group goes on from the sum before it. Work O(n), span O(log n).
#include "prim/array/kernels.h"

#ifdef __x86_64__
#include <emmintrin.h>
#endif

enum { GROUP = 32, STEPS_PER_GROUP = 4 };

typedef enum output { NO_RESULTS, SUMS_UP_TO, SUMS_BEFORE } output;

typedef struct real_sums {
    scan_run whole;
    bool has_floats;
    double *totals;        // By group: of its items from the last start on.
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

SPECIALIZED double add_item(scan_run run, size_t i, double sum, output wanted, bool has_floats) {
    double before = run.starts && run.starts[i] ? 0 : sum;
    sum = before + (has_floats ? ((const float *)run.items)[i] : ((const double *)run.items)[i]);
    if (wanted != NO_RESULTS)
        store_result(run, i, wanted == SUMS_UP_TO ? sum : before, has_floats);
    return sum;
}

SPECIALIZED double add_group_of(scan_run run, size_t group, double sum, output wanted,
                                bool has_floats) {
    size_t first = group * GROUP;
    if (run.starts || first + GROUP > run.count) {
        for (size_t i = first; i < first + GROUP && i < run.count; i++)
            sum = add_item(run, i, sum, wanted, has_floats);
        return sum;
    }
    // Unrolled, one group's additions overlap with the next's.
#pragma GCC unroll 32
    for (size_t i = 0; i < GROUP; i++)
        sum = add_item(run, first + i, sum, wanted, has_floats);
    return sum;
}

SPECIALIZED double add_group(const real_sums *job, size_t group, double sum, output wanted) {
    return job->has_floats ? add_group_of(job->whole, group, sum, wanted, true)
                           : add_group_of(job->whole, group, sum, wanted, false);
}

static size_t items_in(scan_run run, block groups) {
    return (groups.end * GROUP < run.count ? groups.end * GROUP : run.count) - groups.begin * GROUP;
}

static size_t total_groups(void *env, block groups) {
    const real_sums job = *(real_sums *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        job.totals[group] = add_group(&job, group, 0, NO_RESULTS);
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
        sum = group ? job.totals[group - 1] : 0;
        sum = run.kind == RLINK_INCLUSIVE ? add_group(&job, group, sum, SUMS_UP_TO)
                                          : add_group(&job, group, sum, SUMS_BEFORE);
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
    } else if (!whole.results) {
        job.totals = &job.last;
        parallel_for(context, groups, total_groups, &job);
    }
    if (whole.results)
        parallel_for_heavy(context, groups, STEPS_PER_GROUP, scan_groups, &job);
    scratch_end(context, mark);
    return job.has_floats ? (scalar){.single = (float)job.last} : (scalar){.real = job.last};
}
