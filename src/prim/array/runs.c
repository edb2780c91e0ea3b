// A gather in which equal positions stand side by side, so that one read serves each run of them.
// Work O(n), span O(log n), EREW.
//
// The last position of each group makes a smaller gather of the same kind. Its results are what
// the next groups need for the runs that reach into them.
#include "prim/array.h"
#include "prim/minmax.h"

enum { GROUP = 8 };

typedef struct run_gather {
    const char *items;
    size_t size;
    const uint32_t *positions;
    size_t count;
    char *results;
    uint32_t *before; // By group: the position just before it.
    char *carried;    // By group: the item there.
} run_gather;

static size_t look_back(void *env, block groups) {
    const run_gather job = *(run_gather *)env;
    for (size_t group = groups.begin; group < groups.end; group++)
        job.before[group] = group > 0 ? job.positions[group * GROUP - 1] : RLINK_NONE;
    return block_size(groups);
}

static size_t copy_along_runs(void *env, block groups) {
    const run_gather job = *(run_gather *)env;
    for (size_t group = groups.begin; group < groups.end; group++) {
        uint32_t held = job.before[group];
        const char *item = job.carried + group * job.size;
        for (size_t i = group * GROUP; i < lesser((group + 1) * GROUP, job.count); i++) {
            uint32_t position = job.positions[i];
            if (position == RLINK_NONE)
                continue;
            item = position == held ? item : job.items + position * job.size;
            held = position;
            copy_item(job.results + i * job.size, item, job.size);
        }
    }
    return GROUP * block_size(groups);
}

void gather_runs(rlink_context *context, const void *items, size_t size, const uint32_t *positions,
                 size_t count, void *results) {
    if (engine_of(context) != RLINK_ENGINE_PRAM) {
        gather_items(context, items, size, positions, count, results);
        return;
    }
    scratch_mark mark = scratch_begin(context);
    size_t groups = blocks_of(count, GROUP).count;
    run_gather job = {items, size, positions, count, .results = results};
    job.before = SCRATCH(context, uint32_t, groups);
    job.carried = scratch_array(context, groups, size);
    parallel_for(context, groups, look_back, &job);
    if (groups > 1)
        gather_runs(context, items, size, job.before, groups, job.carried);
    parallel_for_heavy(context, groups, GROUP, copy_along_runs, &job);
    scratch_end(context, mark);
}
