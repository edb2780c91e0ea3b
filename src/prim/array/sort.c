// The stable sort: picks the method for the engine and the size.
#include "prim/array/sort.h"

#include "prim/array/light.h"

enum { MOST_CACHED_PAIRS = 1 << 15, SMALLEST_HALVED = 1000 };

typedef struct sort_job {
    key_kernels kernels;
    pair_layout layout;
    pairs data, spare;
    offender descent;
    size_t turn, turns; // On `pram`, neighbors take turns, so that they never read one key.
} sort_job;

static void sort_halves(rlink_context *context, pair_layout layout, pairs data, size_t count);
static void sort_by_size(rlink_context *context, pair_layout layout, pairs data, size_t count);

void sort_in_layout(rlink_context *context, pair_layout layout, pairs data, size_t count) {
    bool is_pram = engine_of(context) == RLINK_ENGINE_PRAM;
    bool is_short = count <= INSERTION_LIMIT;
    // Looking for a descent takes concurrent reads and writes.
    if (count < 2 ||
        (!is_short && !is_pram && first_descent(context, layout, data, count) == NO_OFFENDER))
        return;
    scratch_mark mark = scratch_begin(context);
    if (count > (is_pram ? RLINK_MAX_ITEMS : tuned_size(context, RLINK_MAX_ITEMS, SMALLEST_HALVED)))
        sort_halves(context, layout, data, count);
    else if (is_pram && !is_short)
        sort_by_digits(context, layout, data, spare_pairs(context, layout, count), count);
    else if (!sort_by_counting(context, layout, data, count))
        sort_by_size(context, layout, data, count);
    scratch_end(context, mark);
}

void sort_pairs(rlink_context *context, rlink_type key_type, void *keys, size_t value_size,
                void *values, size_t count) {
    sort_in_layout(context, layout_of(key_type, values ? value_size : 0, false),
                   (pairs){keys, values}, count);
}

void sort_by_key64(rlink_context *context, uint64_t *keys, uint32_t *values, size_t count) {
    sort_pairs(context, RLINK_UINT64, keys, sizeof *values, values, count);
}

void sort_by_key32(rlink_context *context, uint32_t *keys, uint32_t *values, size_t count) {
    sort_pairs(context, RLINK_UINT32, keys, sizeof *values, values, count);
}

static size_t sort_whole(void *env, block all) {
    sort_job *job = env;
    return radix_sort(&job->kernels, &job->layout, job->data, job->spare, all.end, false);
}

static void sort_by_size(rlink_context *context, pair_layout layout, pairs data, size_t count) {
    sort_job job = {kernels_for(context, layout), layout, data,
                    .spare = spare_pairs(context, layout, count)};
    if (count <= tuned_size(context, MOST_CACHED_PAIRS, INSERTION_LIMIT))
        parallel_blocks(context, one_block(count), sort_whole, &job);
    else
        sample_sort(context, layout, data, job.spare, count);
}

// The methods count in 32 bits, which keeps their counters in cache. So a longer array is halved.
static void sort_halves(rlink_context *context, pair_layout layout, pairs data, size_t count) {
    size_t half = count / 2;
    pairs second = pairs_from(layout, data, half);
    sort_in_layout(context, layout, data, half);
    sort_in_layout(context, layout, second, count - half);
    pairs merged = spare_pairs(context, layout, count);
    merge_pairs(context, layout, data, half, second, count - half, merged);
    bring_pairs_back(context, layout, merged, count, data, RLINK_OK);
}

static size_t find_descent(void *env, block part) {
    sort_job *check = env;
    if (check->turns > 1 && block_size(part) == 1 && part.begin % 2 != check->turn)
        return 1;
    const char *keys = pairs_from(check->layout, check->data, part.begin).keys;
    size_t end =
        part.begin + check->kernels.sorted_length(&check->layout, keys, block_size(part) + 1);
    if (end <= part.end)
        note_offender(&check->descent, end);
    return end - part.begin;
}

size_t first_descent(rlink_context *context, pair_layout layout, pairs data, size_t count) {
    sort_job check = {kernels_for(context, layout), layout, data, .descent = NO_OFFENDER};
    check.turns = engine_of(context) == RLINK_ENGINE_PRAM ? 2 : 1;
    // Most arrays have one among their first few keys, and then no thread is woken.
    if (count > INSERTION_LIMIT)
        count_steps(context, find_descent(&check, (block){.end = INSERTION_LIMIT}));
    if (count < 2 || check.descent != NO_OFFENDER)
        return check.descent;
    for (; check.turn < check.turns; check.turn++)
        parallel_for_light(context, count - 1, find_descent, &check);
    return check.descent;
}

static rlink_status try_copying(rlink_context *context, pair_layout layout, pairs from,
                                size_t count, pairs to) {
    public_call call;
    TRY(&call, context) {
        copy_items(context, from.keys, count, layout.key_size, to.keys);
        if (layout.value_size)
            copy_items(context, from.values, count, layout.value_size, to.values);
    }
    return finish(&call);
}

void bring_pairs_back(rlink_context *context, pair_layout layout, pairs spare, size_t count,
                      pairs data, rlink_status status) {
    if (status == RLINK_OK)
        status = try_copying(context, layout, spare, count, data);
    if (status != RLINK_OK)
        copy_pairs(layout, spare, count, data);
    pass_on(context, status);
}

pairs spare_pairs(rlink_context *context, pair_layout layout, size_t count) {
    return (pairs){scratch_array(context, count, layout.key_size),
                   layout.value_size ? scratch_array(context, count, layout.value_size) : NULL};
}
