// Filling and copying arrays. Work O(n), span O(1).
#include "prim/array.h"
#include "prim/array/light.h"

typedef struct filling {
    void *items;
    const void *source;
    size_t size;
    uint32_t value;
} filling;

static size_t write_value(void *env, block part) {
    const filling job = *(filling *)env;
    for (size_t i = part.begin; i < part.end; i++)
        ((uint32_t *)job.items)[i] = job.value;
    return block_size(part);
}

static size_t write_positions(void *env, block part) {
    for (uint32_t i = (uint32_t)part.begin; i < (uint32_t)part.end; i++)
        ((uint32_t *)env)[i] = i;
    return block_size(part);
}

static size_t write_zeros(void *env, block part) {
    const filling *job = env;
    memset((char *)job->items + part.begin * job->size, 0, block_size(part) * job->size);
    return block_size(part);
}

static size_t write_copy(void *env, block part) {
    const filling *job = env;
    size_t offset = part.begin * job->size;
    memcpy((char *)job->items + offset, (const char *)job->source + offset,
           block_size(part) * job->size);
    return block_size(part);
}

void fill_words(rlink_context *context, uint32_t *items, size_t count, uint32_t value) {
    parallel_for_light(context, count, write_value, &(filling){.items = items, .value = value});
}

void fill_with_positions(rlink_context *context, uint32_t *items, size_t count) {
    parallel_for_light(context, count, write_positions, items);
}

void zero_items(rlink_context *context, void *items, size_t count, size_t size) {
    parallel_for_light(context, count, write_zeros, &(filling){.items = items, .size = size});
}

void copy_items(rlink_context *context, const void *items, size_t count, size_t size, void *copy) {
    parallel_for_light(context, count, write_copy,
                       &(filling){.items = copy, .source = items, .size = size});
}

static size_t write_wide(void *env, block part) {
    const filling job = *(filling *)env;
    for (size_t i = part.begin; i < part.end; i++)
        ((double *)job.items)[i] = ((const float *)job.source)[i];
    return block_size(part);
}

static size_t write_narrow(void *env, block part) {
    const filling job = *(filling *)env;
    for (size_t i = part.begin; i < part.end; i++)
        ((float *)job.items)[i] = (float)((const double *)job.source)[i];
    return block_size(part);
}

void widen_floats(rlink_context *context, const float *items, size_t count, double *wide) {
    parallel_for_light(context, count, write_wide, &(filling){.items = wide, .source = items});
}

void narrow_doubles(rlink_context *context, const double *items, size_t count, float *narrow) {
    parallel_for_light(context, count, write_narrow, &(filling){.items = narrow, .source = items});
}
