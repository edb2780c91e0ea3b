// The stable sort: picks the method for the engine and the size.
#include "prim/array/sort.h"

enum { MOST_CACHED_PAIRS = 1 << 15 };

typedef struct small_sort {
    pair_layout layout;
    pairs data, spare;
} small_sort;

static size_t sort_whole(void *env, block all) {
    small_sort *job = env;
    return radix_sort(&job->layout, job->data, job->spare, all.end, false);
}

void sort_pairs(rlink_context *context, rlink_type key_type, void *keys, size_t value_size,
                void *values, size_t count) {
    if (count < 2)
        return;
    size_t key_size = size_of_type(key_type);
    bool is_signed = key_type == RLINK_INT32 || key_type == RLINK_INT64;
    pair_layout layout = {key_size, values ? value_size : 0, key_type == RLINK_DOUBLE,
                          (uint64_t)is_signed << (8 * key_size - 1)};
    scratch_mark mark = scratch_begin(context);
    pairs data = {keys, values};
    pairs spare = {scratch_array(context, count + SPARE_PADDING, key_size),
                   values ? scratch_array(context, count + SPARE_PADDING, value_size) : NULL};
    if (engine_of(context) == RLINK_ENGINE_PRAM && count > INSERTION_LIMIT)
        pram_sort(context, layout, data, spare, count);
    else if (count > (has_smallest_blocks(context) ? INSERTION_LIMIT : MOST_CACHED_PAIRS))
        sample_sort(context, layout, data, spare, count);
    else
        parallel_blocks(context, blocks_of(count, count), sort_whole,
                        &(small_sort){layout, data, spare});
    scratch_end(context, mark);
}

void sort_by_key64(rlink_context *context, uint64_t *keys, uint32_t *values, size_t count) {
    sort_pairs(context, RLINK_UINT64, keys, sizeof *values, values, count);
}

void sort_by_key32(rlink_context *context, uint32_t *keys, uint32_t *values, size_t count) {
    sort_pairs(context, RLINK_UINT32, keys, sizeof *values, values, count);
}
