// Reduce and scan with the caller's operator. It may round, so the order of combining is fixed:
// groups of items are totaled, the totals are scanned in the same way, and each group goes on from
// the total before it. Work O(n), span O(log n).
#include "prim/array/operator.h"

enum { GROUP = 32, GROUPS_AHEAD = 4, LINE_BYTES = 64 };

typedef struct grouped_scan {
    rlink_operator op;
    const char *items;
    const uint8_t *starts; // Or NULL.
    size_t count;
    rlink_scan_kind kind;
    char *results;
    char *totals;          // By group: of its items from the last start on.
    uint8_t *total_starts; // By group: whether it holds a start.
    char *carries;         // By group: the total before it. It is used up as the group is scanned.
} grouped_scan;

static size_t group_end(const grouped_scan *job, size_t group) {
    return (group + 1) * GROUP < job->count ? (group + 1) * GROUP : job->count;
}

// The calls hide from the CPU that memory is read in order.
__attribute__((always_inline)) static inline void
fetch_later_group(const grouped_scan *job, const char *array, size_t group) {
    size_t bytes = GROUP * job->op.size;
    if ((group + GROUPS_AHEAD + 1) * GROUP <= job->count)
        for (size_t offset = 0; offset < bytes; offset += LINE_BYTES)
            __builtin_prefetch(array + (group + GROUPS_AHEAD) * bytes + offset);
}

static size_t total_groups(void *env, block groups) {
    const grouped_scan job = *(grouped_scan *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t from = group * GROUP, end = group_end(&job, group);
        if (job.starts) {
            for (from = end - 1; from > group * GROUP && !job.starts[from];)
                from--;
            job.total_starts[group] = job.starts[from];
        }
        fetch_later_group(&job, job.items, group);
        char *total = job.totals + group * job.op.size;
        set_to_identity(&job.op, total);
        job.op.combine(job.op.user, total, job.items + from * job.op.size, end - from, NULL);
    }
    return group_end(&job, groups.end - 1) - groups.begin * GROUP;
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
        for (size_t begin = group * GROUP, last = group_end(&job, group), end; begin < last;
             begin = end) {
            for (end = job.starts ? begin + 1 : last; end < last && !job.starts[end];)
                end++;
            if (job.starts && job.starts[begin])
                set_to_identity(&job.op, carry);
            scan_run(&job, carry, begin, end);
        }
    }
    return group_end(&job, groups.end - 1) - groups.begin * GROUP;
}

void scan_with(rlink_context *context, const rlink_operator *op, const void *items,
               const uint8_t *starts, size_t count, rlink_scan_kind kind, void *results) {
    scratch_mark mark = scratch_begin(context);
    size_t groups = (count + GROUP - 1) / GROUP;
    grouped_scan job = {*op, items, starts, count, kind, .results = results};
    job.carries = scratch_array(context, groups + 1, op->size);
    job.totals = job.carries + op->size;
    set_to_identity(op, job.carries);
    if (groups > 1) {
        job.total_starts = starts ? SCRATCH(context, uint8_t, groups) : NULL;
        parallel_for_heavy(context, groups - 1, GROUP * item_weight(op->size), total_groups, &job);
        scan_with(context, op, job.totals, job.total_starts, groups - 1, RLINK_INCLUSIVE,
                  job.totals);
    }
    if (groups > 0)
        parallel_for_heavy(context, groups, GROUP * item_weight(op->size), scan_groups, &job);
    scratch_end(context, mark);
}

void reduce_with(rlink_context *context, const rlink_operator *op, const void *items, size_t count,
                 void *result) {
    scratch_mark mark = scratch_begin(context);
    while (count > 1) {
        size_t groups = (count + GROUP - 1) / GROUP;
        grouped_scan job = {*op, items, .count = count,
                            .totals = scratch_array(context, groups, op->size)};
        parallel_for_heavy(context, groups, GROUP * item_weight(op->size), total_groups, &job);
        items = job.totals;
        count = groups;
    }
    memmove(result, count ? items : op->identity, op->size);
    scratch_end(context, mark);
}
