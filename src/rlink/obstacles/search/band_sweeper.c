// Plans the bands of a search, and sets up the memory of its workers.
#include "rlink/obstacles/search/band_sweeper.h"

#include "prim/minmax.h"

enum {
    FEWEST_BLOCKS = 14, // With fewer, it is as quick to sweep the two axes side by side.
    SMALLEST_BAND = 2048,
    STEPS_PER_POSITION = 16, // About what a search takes.
    BYTES_PER_POSITION = 160,
    EXTRA_STEPS_PER_POSITION = 16
};

// Planning

// Bands of whole words share none in a bit set. Only tests make others, which take one worker.
static block_plan cut_into_bands(rlink_context *context, uint32_t positions, size_t count) {
    size_t size = greater((uint32_t)blocks_of(positions, count).count,
                          (uint32_t)tuned_size(context, SMALLEST_BAND, 2));
    return blocks_of(positions, size < 64 && positions < 256 ? size : words_for(size) * 64);
}

bool plan_bands(rlink_context *context, const uint32_t positions[2], block_plan bands[2]) {
    size_t total = (size_t)positions[0] + positions[1];
    // The two axes share the blocks into which the runtime would cut so much work.
    size_t blocks = plan_blocks(context, STEPS_PER_POSITION * total).count;
    for (int axis = 0; axis < 2; axis++)
        bands[axis] =
            cut_into_bands(context, positions[axis], lesser((blocks + 1) / 2, (size_t)MOST_BANDS));
    if (blocks >= FEWEST_BLOCKS && bands[0].count > 1 && bands[1].count > 1 &&
        BYTES_PER_POSITION * total + FIXED_BYTES < memory_available(context))
        return true;
    for (int axis = 0; axis < 2; axis++)
        bands[axis] = one_block(positions[axis]);
    return false;
}

// The sweeper

bit_tree empty_bit_tree(uint64_t *words, uint32_t end) {
    size_t leaves = words_for((size_t)end + 1);
    memset(words, 0, leaves * sizeof *words);
    bit_tree tree = bit_tree_over(words, leaves);
    insert_member(&tree, end);
    return tree;
}

size_t empty_out(const bit_tree *set, uint32_t end) {
    size_t steps = 1;
    for (uint32_t x = 0; (x = member_from(set, x)) < end; steps++) {
        set->level[0][x / 64] = x / 64 == end / 64 ? UINT64_C(1) << end % 64 : 0;
        erase_member(set, x);
    }
    return steps;
}

typedef struct workspace_setup {
    workspace *spaces;
    uint64_t *words;
    uint32_t lit_end, ahead_end;
    size_t lit_words, words_each;
} workspace_setup;

static size_t clear_workspace(void *env, block worker) {
    const workspace_setup *job = env;
    uint64_t *words = job->words + worker.begin * job->words_each;
    job->spaces[worker.begin] = (workspace){empty_bit_tree(words, job->lit_end),
                                            empty_bit_tree(words + job->lit_words, job->ahead_end)};
    return job->words_each;
}

band_sweeper *new_band_sweeper(rlink_context *context, const banded_axis axes[2]) {
    block_plan a = axes[0].bands, b = axes[1].bands;
    bool shares_words = (a.size | b.size) % 64 != 0;
    unsigned workers =
        shares_words ? 1 : workers_for(context, STEPS_PER_POSITION * (a.items + b.items));
    workers = lesser(workers, (uint32_t)(a.count + b.count));

    workspace_setup job = {.spaces = SCRATCH(context, workspace, workers),
                           .lit_end = greater((uint32_t)a.items, (uint32_t)b.items),
                           .ahead_end = greater((uint32_t)a.size, (uint32_t)b.size)};
    job.lit_words = bit_tree_words(words_for((size_t)job.lit_end + 1));
    job.words_each = job.lit_words + bit_tree_words(words_for((size_t)job.ahead_end + 1));
    job.words = SCRATCH(context, uint64_t, workers * job.words_each);
    parallel_blocks_on(context, workers, blocks_of(workers, 1), clear_workspace, &job);

    band_sweeper *sweeper = SCRATCH(context, band_sweeper, 1);
    *sweeper = (band_sweeper){axes,
                              job.lit_end,
                              job.ahead_end,
                              .workers = workers,
                              .spaces = job.spaces,
                              .most_extra_steps = EXTRA_STEPS_PER_POSITION * (a.items + b.items)};
    sweeper->finds = SCRATCH(context, uint32_t,
                             (a.count + most_cuts(a) + b.count + most_cuts(b)) * job.ahead_end);
    for (int axis = 0; axis < 2; axis++)
        sweeper->merged[axis] =
            SCRATCH(context, uint32_t, axes[axis].bands.count * axes[axis].bands.size);
    return sweeper;
}
