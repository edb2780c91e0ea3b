// Measures the work and span of the caller's own code: a sum of squares, in sequence and then as a
// parallel loop and a reduction.
#include <inttypes.h>
#include <rlink/prim.h>
#include <stdio.h>

enum { COUNT = 1 << 16 };
static uint64_t squares[COUNT];

static size_t fill_squares(void *user, size_t begin, size_t end) {
    uint64_t *items = user;
    for (size_t i = begin; i < end; i++)
        items[i] = (uint64_t)i * i;
    return end - begin;
}

static bool sum_in_sequence(rlink_context *context, uint64_t *sum) {
    *sum = 0;
    for (uint64_t i = 0; i < COUNT; i++)
        *sum += i * i;
    return !rlink_count_steps(context, COUNT);
}

static bool sum_in_parallel(rlink_context *context, uint64_t *sum) {
    return !rlink_parallel_for(context, COUNT, fill_squares, squares) &&
           !rlink_reduce(context, RLINK_UINT64, squares, COUNT, RLINK_SUM, sum);
}

static bool measure(rlink_context *context, const char *phase,
                    bool method(rlink_context *, uint64_t *)) {
    uint64_t sum;
    rlink_cost cost;
    if (rlink_begin_phase(context, phase) || !method(context, &sum) || rlink_end_phase(context) ||
        rlink_get_cost(context, phase, &cost))
        return false;
    printf("%s: sum %" PRIu64 ", work %" PRIu64 ", span %" PRIu64 "\n", phase, sum, cost.work,
           cost.span);
    return true;
}

int main(void) {
    rlink_context *context;
    if (rlink_context_create(&context))
        return 1;
    bool failed = rlink_set_engine(context, RLINK_ENGINE_PRAM) || rlink_set_meter(context, true) ||
                  !measure(context, "sequence", sum_in_sequence) ||
                  !measure(context, "parallel", sum_in_parallel);
    if (failed)
        fprintf(stderr, "%s\n", rlink_error_message(context));
    rlink_context_free(context);
    return failed;
}
