// Traces three loops of the caller's own, and prints the PRAM model of each. Nothing is counted by
// hand: link with the package rlink-trace in place of rlink.
#include <inttypes.h>
#include <rlink/trace.h>
#include <stdio.h>

enum { COUNT = 1 << 12 };
static uint32_t items[COUNT], results[COUNT];

static size_t square(void *user, size_t begin, size_t end) {
    (void)user;
    for (size_t i = begin; i < end; i++)
        items[i] = (uint32_t)(i * i);
    return end - begin;
}

// In a heap, two children read each parent.
static size_t add_parent(void *user, size_t begin, size_t end) {
    (void)user;
    for (size_t i = begin; i < end; i++)
        results[i] = items[i / 2] + 1;
    return end - begin;
}

// This one is wrong: sixteen iterations write each result, with no atomic.
static size_t total_groups(void *user, size_t begin, size_t end) {
    (void)user;
    for (size_t i = begin; i < end; i++)
        results[i / 16] += items[i];
    return end - begin;
}

static bool trace_loops(rlink_context *context) {
    if (rlink_set_engine(context, RLINK_ENGINE_PRAM) || rlink_set_meter(context, true))
        return false;
    rlink_loop_fn *bodies[] = {square, add_parent, total_groups};
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        const rlink_trace *loop;
        if (rlink_parallel_for(context, COUNT, bodies[i], NULL) ||
            rlink_get_loop_trace(context, i, &loop))
            return false;
        printf("%s: work %" PRIu64 ", span %" PRIu64 ", %s, readers %" PRIu64 ", writers %" PRIu64
               "%s\n",
               loop->loop, loop->work, loop->span, rlink_model_name(loop->model),
               loop->readers.count, loop->writers.count, loop->races.count ? ", with a race" : "");
    }
    return true;
}

int main(void) {
    rlink_context *context;
    if (rlink_context_create(&context))
        return 1;
    bool failed = !trace_loops(context);
    if (failed)
        fprintf(stderr, "%s\n", rlink_error_message(context));
    rlink_context_free(context);
    return failed;
}
