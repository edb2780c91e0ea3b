// Reduce and scan with the caller's operator. It may round, so the order of combining is fixed:
// groups of items are totaled, the totals are scanned in the same way, and each group goes on from
// the total before it. Work O(n), span O(log n).
#include "prim/array/operator.h"

// Totals are few, so their groups can be small, which keeps the span down.
enum { GROUP = 32, GROUP_OF_TOTALS = 4, GROUPS_AHEAD = 4, LINE_BYTES = 64, CACHED_BYTES = 1 << 18 };

typedef struct grouped_scan {
    rlink_operator op;
    const char *items;
    const uint8_t *starts; // Or NULL.
    size_t count, group_size;
    rlink_scan_kind kind;
    char *results;
    char *totals;          // By group: of its items from the last start on.
    uint8_t *total_starts; // By group: whether it holds a start.
    char *carries;         // By group: the total before it. It is used up as the group is scanned.
} grouped_scan;

static size_t group_end(const grouped_scan *job, size_t group) {
    return (group + 1) * job->group_size < job->count ? (group + 1) * job->group_size : job->count;
}

// The calls hide from the CPU that memory is read in order.
__attribute__((always_inline)) static inline void
fetch_later_group(const grouped_scan *job, const char *array, size_t group) {
    size_t bytes = job->group_size * job->op.size;
    if (job->count * job->op.size > CACHED_BYTES &&
        (group + GROUPS_AHEAD + 1) * job->group_size <= job->count)
        for (size_t offset = 0; offset < bytes; offset += LINE_BYTES)
            __builtin_prefetch(array + (group + GROUPS_AHEAD) * bytes + offset);
}

static size_t total_groups(void *env, block groups) {
    const grouped_scan job = *(grouped_scan *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t from = group * job.group_size, end = group_end(&job, group);
        if (job.starts) {
            for (from = end - 1; from > group * job.group_size && !job.starts[from];)
                from--;
            job.total_starts[group] = job.starts[from];
        }
        fetch_later_group(&job, job.items, group);
        char *total = job.totals + group * job.op.size;
        set_to_identity(&job.op, total);
        job.op.combine(job.op.user, total, job.items + from * job.op.size, end - from, NULL);
    }
    return group_end(&job, groups.end - 1) - groups.begin * job.group_size;
}

static void scan_run(const grouped_scan *job, char *carry, size_t begin, size_t end) {
    size_t size = job->op.size, count = end - begin;
    const char *items = job->items + begin * size;
    char *results = job->results + begin * size;
    // An exclusive scan is an inclusive one, a place further on.
    if (job->kind == RLINK_EXCLUSIVE) {
        if (items == results)
            items = memmove(results + size, items, (count - 1) * size);
        copy_item(results, carry, size);
        results += size;
        count--;
    }
    if (count > 0)
        job->op.combine(job->op.user, carry, items, count, results);
}

static size_t scan_groups(void *env, block groups) {
    const grouped_scan job = *(grouped_scan *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        fetch_later_group(&job, job.items, group);
        fetch_later_group(&job, job.results, group);
        char *carry = job.carries + group * job.op.size;
        for (size_t begin = group * job.group_size, last = group_end(&job, group), end;
             begin < last; begin = end) {
            for (end = job.starts ? begin + 1 : last; end < last && !job.starts[end];)
                end++;
            if (job.starts && job.starts[begin])
                set_to_identity(&job.op, carry);
            scan_run(&job, carry, begin, end);
        }
    }
    return group_end(&job, groups.end - 1) - groups.begin * job.group_size;
}

static void scan_in_groups(rlink_context *context, grouped_scan job) {
    scratch_mark mark = scratch_begin(context);
    size_t groups = blocks_of(job.count, job.group_size).count;
    size_t weight = job.group_size * item_weight(job.op.size);
    job.carries = scratch_array(context, groups + 1, job.op.size);
    job.totals = job.carries + job.op.size;
    set_to_identity(&job.op, job.carries);
    if (groups > 1) {
        job.total_starts = job.starts ? SCRATCH(context, uint8_t, groups) : NULL;
        parallel_for_heavy(context, groups - 1, weight, total_groups, &job);
        scan_in_groups(context,
                       (grouped_scan){job.op, job.totals, job.total_starts, groups - 1,
                                      GROUP_OF_TOTALS, RLINK_INCLUSIVE, .results = job.totals});
    }
    if (groups > 0)
        parallel_for_heavy(context, groups, weight, scan_groups, &job);
    scratch_end(context, mark);
}

void scan_with(rlink_context *context, const rlink_operator *op, const void *items,
               const uint8_t *starts, size_t count, rlink_scan_kind kind, void *results) {
    scan_in_groups(context,
                   (grouped_scan){*op, items, starts, count, GROUP, kind, .results = results});
}

void reduce_with(rlink_context *context, const rlink_operator *op, const void *items, size_t count,
                 void *result) {
    scratch_mark mark = scratch_begin(context);
    for (size_t size = GROUP; count > 1; size = GROUP_OF_TOTALS) {
        size_t groups = blocks_of(count, size).count;
        grouped_scan job = {*op, items, .count = count, .group_size = size,
                            .totals = scratch_array(context, groups, op->size)};
        parallel_for_heavy(context, groups, size * item_weight(op->size), total_groups, &job);
        items = job.totals;
        count = groups;
    }
    memmove(result, count ? items : op->identity, op->size);
    scratch_end(context, mark);
}
