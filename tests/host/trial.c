#include "host/trial.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static void *allocate(void *user, size_t bytes) {
    trial *t = user;
    void *memory = allocation_fails(t) ? NULL : malloc(bytes);
    t->allocations++;
    t->live_bytes += memory ? bytes : 0;
    return memory;
}

static void release(void *user, void *memory, size_t bytes) {
    ((trial *)user)->live_bytes -= bytes;
    free(memory);
}

trial *begin_trial(variant kind, size_t setup) {
    trial *t = calloc(1, sizeof *t);
    if (!t || rlink_context_create_with_allocator(allocate, release, t, &t->context) ||
        rlink_set_engine(t->context, setups[setup].engine) ||
        rlink_set_threads(t->context, setups[setup].threads))
        abort();
    use_smallest_blocks(t->context, setups[setup].smallest_blocks);
    t->variant = kind;
    t->setup = setup;
    return t;
}

#define FREE_RESULT(name) rlink_##name##_free(t->made.name);

// The context goes first, since results outlive it.
size_t end_trial(trial *t) {
    rlink_context_free(t->context);
    EACH_RESULT(FREE_RESULT)
    size_t leaked = t->live_bytes;
    free(t);
    return leaked;
}

rlink_status run_call(trial *t, const public_function *function) {
    t->arguments = 0;
    t->result = NULL;
    return function->call(t);
}

void run_first(trial *t, call_fn *call) {
    rlink_context *context = t->context;
    int arguments = t->arguments, spoiled = t->spoiled;
    void *result = t->result;
    t->context = context_for(0);
    t->spoiled = 0;
    if (call(t) != RLINK_OK)
        cr_assert_fail("an input could not be made: %s", rlink_error_message(t->context));
    t->context = context;
    t->arguments = arguments;
    t->spoiled = spoiled;
    t->result = result;
}

bool spoils(trial *t, const char *text) {
    if (++t->arguments != t->spoiled)
        return false;
    t->spoiled_text = text;
    return true;
}

void *result_place(trial *t, void *place, const char *text) {
    if (spoils(t, text))
        return NULL;
    return t->result = memset(place, 0x5a, sizeof(void *));
}

bool has_result(const trial *t) {
    void *pointer = NULL;
    if (t->result)
        memcpy(&pointer, t->result, sizeof pointer);
    return pointer != NULL;
}

static uint64_t mix(uint64_t digest, const void *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        digest = (digest ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001b3);
    return digest;
}

#define MIX(result, array, count)                                                                  \
    if (t->made.result)                                                                            \
    digest = mix(digest, t->made.result->array, (count) * sizeof *t->made.result->array)

uint64_t digest_of(const trial *t) {
    uint64_t digest = has_result(t);
    for (size_t output = 0; output < 4; output++)
        for (size_t i = 0; i < OUTPUT_WORDS; i++)
            digest += t->outputs[output][i] * (2 * (output * OUTPUT_WORDS + i) + 1);
    MIX(path, points, t->made.path->point_count);
    MIX(diameter, path->points, t->made.diameter->path->point_count);
    MIX(route, path.points, t->made.route->path.point_count);
    MIX(routes, points, t->made.routes->offsets[t->made.routes->count]);
    MIX(center, boxes, t->made.center->box_count);
    MIX(partition, points, t->made.partition->point_count);
    MIX(intervals, fast, t->made.intervals->vertex_count);
    MIX(cut, segments, t->made.cut->segment_count);
    MIX(shape, vertices, t->made.shape->vertex_count);
    const rlink_region_info *info = rlink_describe(t->made.region);
    return info ? mix(digest, &info->area, sizeof info->area) : digest;
}
