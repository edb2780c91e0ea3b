// The stable sort: picks the method for the engine and the size.
#include "prim/array/sort.h"

#include "prim/array/light.h"

enum { MOST_CACHED_PAIRS = 1 << 15 };

typedef struct small_sort {
    pair_layout layout;
    pairs data, spare;
} small_sort;

static size_t sort_whole(void *env, block all) {
    small_sort *job = env;
    return radix_sort(&job->layout, job->data, job->spare, all.end, false);
}

typedef struct order_check {
    pair_layout layout;
    pairs data;
    atomic_bool has_descent;
} order_check;

static size_t find_descent(void *env, block part) {
    order_check *check = env;
    size_t end = WITH_LAYOUT(sorted_until, check->layout, check->data, part.begin, part.end + 1);
    if (end <= part.end)
        atomic_store_explicit(&check->has_descent, true, memory_order_relaxed);
    return end - part.begin;
}

// Most arrays show within their first few keys that they are not, and then no thread is woken.
static bool is_sorted(rlink_context *context, pair_layout layout, pairs data, size_t count) {
    order_check check = {layout, data, false};
    count_steps(context, find_descent(&check, (block){.end = INSERTION_LIMIT}));
    if (!check.has_descent)
        parallel_for_light(context, count - 1, find_descent, &check);
    return !check.has_descent;
}

void sort_pairs(rlink_context *context, rlink_type key_type, void *keys, size_t value_size,
                void *values, size_t count) {
    if (count < 2)
        return;
    size_t key_size = size_of_type(key_type);
    bool is_signed = key_type == RLINK_INT32 || key_type == RLINK_INT64;
    pair_layout layout = {key_size, values ? value_size : 0, key_type == RLINK_DOUBLE,
                          (uint64_t)is_signed << (8 * key_size - 1)};
    pairs data = {keys, values};
    if (count > INSERTION_LIMIT && is_sorted(context, layout, data, count))
        return;
    scratch_mark mark = scratch_begin(context);
    pairs spare = {scratch_array(context, count + SPARE_PADDING, key_size),
                   values ? scratch_array(context, count + SPARE_PADDING, value_size) : NULL};
    if (engine_of(context) == RLINK_ENGINE_PRAM && count > INSERTION_LIMIT)
        pram_sort(context, layout, data, spare, count);
    else if (count > (has_smallest_blocks(context) ? INSERTION_LIMIT : MOST_CACHED_PAIRS))
        sample_sort(context, layout, data, spare, count);
    else
        parallel_blocks(context, one_block(count), sort_whole, &(small_sort){layout, data, spare});
    scratch_end(context, mark);
}

void sort_by_key64(rlink_context *context, uint64_t *keys, uint32_t *values, size_t count) {
    sort_pairs(context, RLINK_UINT64, keys, sizeof *values, values, count);
}

void sort_by_key32(rlink_context *context, uint32_t *keys, uint32_t *values, size_t count) {
    sort_pairs(context, RLINK_UINT32, keys, sizeof *values, values, count);
}
