// Sums of floats and doubles, both in double precision. Rounding depends on the order of adding, so
// the order is fixed: groups of 32 items are totaled, the totals are summed likewise in groups of
// 8, and each group goes on from the sum before it. Work O(n), span O(log n).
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
enum {
    ABREAST = 4
}; // Each addition waits for the one before, so several groups are added at once.

typedef struct real_sums {
    scan_run whole;
    bool has_floats;
    size_t group_size;
    double *totals;        // By group: of its items from the last start on.
    double *befores;       // By group: a copy of the sum before it, for the group alone to read.
    uint8_t *total_starts; // By group: whether it holds a start.
    double last;
} real_sums;

static size_t items_in(const real_sums *job, size_t begin, size_t end) {
    return lesser(end * job->group_size, job->whole.count) - begin * job->group_size;
}

// Adds to each of `groups` sums the `count` items of its group, and notes each step in `steps`,
// unless that is NULL.
SPECIALIZED void add_as(const real_sums *job, const uint8_t *starts, bool has_floats, size_t first,
                        size_t groups, size_t count, double *sums, double *steps) {
    const float *floats = job->whole.items;
    const double *doubles = job->whole.items;
    for (size_t i = 0; i < count; i++) {
        if (groups > 1)
            prefetch_ahead(has_floats ? (const void *)(floats + first + i * groups)
                                      : doubles + first + i * groups,
                           4096);
        for (size_t group = 0; group < groups; group++) {
            size_t at = first + group * GROUP + i;
            double before = starts && starts[at] ? 0 : sums[group];
            sums[group] = before + (has_floats ? floats[at] : doubles[at]);
            if (steps)
                steps[group * GROUP + i] = sums[group];
        }
    }
}

// Takes ABREAST groups if so many whole ones lie before `end`, or else one. Returns how many.
SPECIALIZED size_t add_groups(const real_sums *job, size_t group, size_t end, double *sums,
                              double *steps) {
    const uint8_t *starts = job->whole.starts;
    size_t first = group * job->group_size;
    if (starts || job->group_size < GROUP || items_in(job, group, end) < ABREAST * GROUP) {
        add_as(job, starts, job->has_floats, first, 1, items_in(job, group, group + 1), sums,
               steps);
        return 1;
    }
    if (job->has_floats)
        add_as(job, NULL, true, first, ABREAST, GROUP, sums, steps);
    else
        add_as(job, NULL, false, first, ABREAST, GROUP, sums, steps);
    return ABREAST;
}

static size_t total_groups(void *env, block groups) {
    const real_sums job = *(real_sums *)env;
    for (size_t group = groups.begin; group < groups.end;) {
        double sums[ABREAST] = {0};
        size_t taken = add_groups(&job, group, groups.end, sums, NULL);
        for (size_t i = 0; i < taken; i++, group++) {
            job.totals[group] = sums[i];
            if (job.total_starts)
                job.total_starts[group] =
                    plain_kernels.count_flags(job.whole.starts + group * job.group_size,
                                              items_in(&job, group, group + 1)) > 0;
        }
    }
    return items_in(&job, groups.begin, groups.end);
}

// The sums just before a group's last give way too, if they lie between its two values.
static double settle_end(const real_sums *job, size_t group, double *sums) {
    const uint8_t *starts = job->whole.starts;
    size_t last = items_in(job, group, group + 1) - 1;
    double own = sums[last];
    double end =
        job->totals && !isnan(own) && !isnan(job->totals[group]) ? job->totals[group] : own;
    double low = lesser(own, end), high = greater(own, end);
    sums[last] = end;
    for (size_t i = last; i > 0 && !(starts && starts[group * job->group_size + i]); i--) {
        // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): no group is empty.
        if (!((low <= sums[i - 1]) & (sums[i - 1] <= high) & (low < high)))
            break;
        sums[i - 1] = end;
    }
    return end;
}

// A result that streams past the caches spares the read of its cache line.
static void store_doubles(const double *sums, size_t count, bool streams, double *results) {
    size_t i = 0;
#ifdef __x86_64__
    for (; streams && i < count; i++)
        _mm_stream_si64((long long *)results + i, (scalar){.real = sums[i]}.i64);
#endif
    (void)streams;
    memcpy(results + i, sums + i, (count - i) * sizeof *sums);
}

static size_t scan_groups(void *env, block groups) {
    const real_sums job = *(real_sums *)env;
    const scan_run run = job.whole;
    const bool is_exclusive = run.kind == RLINK_EXCLUSIVE;
    double last = 0, steps[1 + ABREAST * GROUP];
    for (size_t group = groups.begin, taken; group < groups.end; group += taken) {
        double befores[ABREAST] = {0}, sums[ABREAST];
        for (size_t i = !group; i < ABREAST && group + i < groups.end; i++)
            befores[i] = job.befores[group + i];
        memcpy(sums, befores, sizeof sums);
        taken = add_groups(&job, group, groups.end, sums, steps + 1);
        for (size_t i = 0; i < taken; i++) {
            if (is_exclusive)
                steps[i * GROUP] = befores[i];
            last = settle_end(&job, group + i, steps + 1 + i * GROUP);
        }
        size_t first = group * job.group_size, count = items_in(&job, group, group + taken);
        for (size_t i = 0; is_exclusive && run.starts && i < count; i++)
            steps[i] = run.starts[first + i] ? 0 : steps[i];
        const double *results = steps + !is_exclusive;
        for (size_t i = 0; job.has_floats && i < count; i++)
            ((float *)run.results)[first + i] = (float)results[i];
        if (!job.has_floats)
            store_doubles(results, count, run.streams, (double *)run.results + first);
    }
#ifdef __x86_64__
    if (run.streams)
        _mm_sfence();
#endif
    if (groups.end * job.group_size >= run.count)
        ((real_sums *)env)->last = last;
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
