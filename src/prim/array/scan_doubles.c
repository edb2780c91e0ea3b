// Sums of doubles. Rounding depends on the order of adding, so the order is fixed: groups of 32
// items are totaled, the totals are summed in the same way, and each group goes on from the sum
// before it. Work O(n), span O(log n).
#include "prim/array/kernels.h"

#ifdef __x86_64__
#include <emmintrin.h>
#endif

enum { GROUP = 32, STEPS_PER_GROUP = 4 };

typedef enum output { NO_RESULTS, SUMS_UP_TO, SUMS_BEFORE } output;

typedef struct double_sums {
    scan_run whole;
    double *totals;        // By group: of its items from the last start on.
    uint8_t *total_starts; // By group: whether it holds a start.
    double last;
} double_sums;

// A result that streams past the caches spares the read of its cache line.
SPECIALIZED void store_result(scan_run run, size_t i, double value) {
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

SPECIALIZED double add_item(scan_run run, size_t i, double sum, output wanted) {
    double before = run.starts && run.starts[i] ? 0 : sum;
    sum = before + ((const double *)run.items)[i];
    if (wanted != NO_RESULTS)
        store_result(run, i, wanted == SUMS_UP_TO ? sum : before);
    return sum;
}

SPECIALIZED double add_group(scan_run run, size_t group, double sum, output wanted) {
    size_t first = group * GROUP;
    if (run.starts || first + GROUP > run.count) {
        for (size_t i = first; i < first + GROUP && i < run.count; i++)
            sum = add_item(run, i, sum, wanted);
        return sum;
    }
    // Unrolled, one group's additions overlap with the next's.
#pragma GCC unroll 32
    for (size_t i = 0; i < GROUP; i++)
        sum = add_item(run, first + i, sum, wanted);
    return sum;
}

static size_t items_in(scan_run run, block groups) {
    return (groups.end * GROUP < run.count ? groups.end * GROUP : run.count) - groups.begin * GROUP;
}

static size_t total_groups(void *env, block groups) {
    const double_sums job = *(double_sums *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        job.totals[group] = add_group(job.whole, group, 0, NO_RESULTS);
        if (job.total_starts)
            job.total_starts[group] =
                plain_kernels.count_flags(
                    job.whole.starts + group * GROUP,
                    items_in(job.whole, (block){.begin = group, .end = group + 1})) > 0;
    }
    return items_in(job.whole, groups);
}

static size_t scan_groups(void *env, block groups) {
    double_sums *job = env;
    const scan_run run = job->whole;
    double sum = 0;
    for (size_t group = groups.begin; group < groups.end; group++) {
        sum = group ? job->totals[group - 1] : 0;
        sum = run.kind == RLINK_INCLUSIVE ? add_group(run, group, sum, SUMS_UP_TO)
                                          : add_group(run, group, sum, SUMS_BEFORE);
    }
    if (run.streams)
        finish_streaming();
    if (groups.end * GROUP >= run.count)
        job->last = sum;
    return items_in(run, groups);
}

double sum_doubles(rlink_context *context, scan_run whole) {
    size_t groups = (whole.count + GROUP - 1) / GROUP;
    double_sums job = {.whole = whole};
    scratch_mark mark = scratch_begin(context);
    if (groups > 1) {
        job.totals = SCRATCH(context, double, groups);
        job.total_starts = whole.starts ? SCRATCH(context, uint8_t, groups) : NULL;
        parallel_for_heavy(context, groups, STEPS_PER_GROUP, total_groups, &job);
        job.last = sum_doubles(context, (scan_run){job.totals, job.total_starts,
                                                   whole.results ? job.totals : NULL, groups,
                                                   .kind = RLINK_INCLUSIVE});
    } else if (!whole.results) {
        job.totals = &job.last;
        parallel_for(context, groups, total_groups, &job);
    }
    if (whole.results)
        parallel_for_heavy(context, groups, STEPS_PER_GROUP, scan_groups, &job);
    scratch_end(context, mark);
    return job.last;
}
