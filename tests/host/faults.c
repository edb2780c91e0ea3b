// Every public call is failed at each allocation, and cancelled at each point where it asks. It
// must say so, leak nothing, and then give the right answer on the same context.
#include "host/trial.h"

#include <criterion/criterion.h>
#include <string.h>

// Scratch is counted apart, since most of it comes from chunks that the context already has.
typedef enum fault_kind { ALLOCATOR, SCRATCH_ARRAY, CANCEL } fault_kind;

static struct {
    const rlink_context *context;
    fault_kind kind;
    _Atomic size_t points;
    size_t chosen; // From 1, or 0 only to count.
} fault;

static bool strikes(const rlink_context *context, fault_kind kind) {
    return context && context == fault.context && kind == fault.kind &&
           ++fault.points == fault.chosen;
}

bool allocation_fails(const trial *t) { return strikes(t->context, ALLOCATOR); }

#define LINKED_AS(prefix, name) __asm__(#prefix "rlink_private_" RLINK_RELEASE "_" #name)
array_source real_scratch_array LINKED_AS(__real_, scratch_array);
array_source wrap_scratch_array LINKED_AS(__wrap_, scratch_array);
bool real_cancel_requested(rlink_context *context) LINKED_AS(__real_, cancel_requested);
bool wrap_cancel_requested(rlink_context *context) LINKED_AS(__wrap_, cancel_requested);

void *wrap_scratch_array(rlink_context *context, size_t count, size_t size) {
    if (strikes(context, SCRATCH_ARRAY))
        fail(context, RLINK_OUT_OF_MEMORY, "out of memory");
    return real_scratch_array(context, count, size);
}

bool wrap_cancel_requested(rlink_context *context) {
    if (strikes(context, CANCEL))
        rlink_cancel(context);
    return real_cancel_requested(context);
}

static bool hear_progress(void *context, const char *task, uint64_t done, uint64_t total) {
    (void)task, (void)done, (void)total;
    return !strikes(context, CANCEL);
}

static rlink_status run_with_fault(trial *t, const public_function *function, fault_kind kind,
                                   size_t point) {
    rlink_set_progress(t->context, hear_progress, t->context);
    fault.kind = kind;
    fault.points = 0;
    fault.chosen = point;
    fault.context = t->context;
    rlink_status status = run_call(t, function);
    fault.context = NULL;
    return status;
}

static const char *judge(trial *t, const public_function *function, fault_kind kind, size_t point,
                         uint64_t digest) {
    rlink_status status = run_with_fault(t, function, kind, point);
    // A call may find a leaner way when memory is short, or on threads ask less often than before.
    if (status == RLINK_OK && kind == CANCEL && fault.points >= point)
        return "was not cancelled";
    if (status != RLINK_OK) {
        if (has_result(t)) {
            memset(t->result, 0, sizeof(void *));
            return "left its result";
        }
        if (status != (kind == CANCEL ? RLINK_CANCELLED : RLINK_OUT_OF_MEMORY))
            return "gave the wrong status";
        if (!*rlink_error_message(t->context))
            return "left no message";
        if (run_call(t, function) != RLINK_OK)
            return "failed again";
    }
    return digest_of(t) == digest ? NULL : "gave another answer";
}

// Returns how many points there are. Of more than `most`, it tries about that many, evenly spread.
static size_t strike_everywhere(const public_function *function, variant input, size_t setup,
                                fault_kind kind, size_t most) {
    trial *t = begin_trial(input, setup);
    rlink_status status = run_with_fault(t, function, kind, 0);
    cr_assert_eq(status, RLINK_OK, "%s: %s", function->name, rlink_error_message(t->context));
    size_t points = fault.points;
    uint64_t digest = digest_of(t);
    cr_expect_eq(end_trial(t), 0, "%s leaks", function->name);
    for (size_t point = points, step = 1 + points / most; point > 0;
         point -= point < step ? point : step) {
        t = begin_trial(input, setup);
        const char *complaint = judge(t, function, kind, point, digest);
        complaint = end_trial(t) > 0 ? "leaked" : complaint;
        if (complaint) {
            cr_expect_fail("%s, variant %d, %s: %s after fault %zu of %zu", function->name, input,
                           setups[setup].name, complaint, point, points);
            break;
        }
    }
    return points;
}

// With the smallest blocks a call asks about a cancel at every item, so those points are sampled.
// So are those of a picture of costs, which asks at each few of its 100,000 samples.
static void strike_every_call(fault_kind kind) {
    const size_t quick_setups[] = {0, 1, 3};
    size_t points = 0;
    FOR_EACH_CALL(function, input) {
        for (size_t i = 0; i < (is_thorough() ? SETUP_COUNT : 3); i++) {
            size_t setup = is_thorough() ? i : quick_setups[i];
            size_t most = setup == 0 || kind == ALLOCATOR ? SIZE_MAX : is_thorough() ? 200 : 10;
            if (kind == CANCEL && strcmp(function->name, "rlink_write_costs") == 0)
                most = 10;
            points += strike_everywhere(function, input, setup, kind, most);
        }
    }
    cr_assert_gt(points, 500, "the faults are not reaching the library");
}

Test(faults, the_allocator_fails_at_each_call) { strike_every_call(ALLOCATOR); }

Test(faults, scratch_runs_out_at_each_array) { strike_every_call(SCRATCH_ARRAY); }

Test(faults, a_cancel_comes_at_each_point) { strike_every_call(CANCEL); }

static void *refuse(void *user, size_t bytes) {
    (void)user, (void)bytes;
    return NULL;
}

static void never_release(void *user, void *memory, size_t bytes) {
    (void)user, (void)memory;
    cr_assert_fail("%zu bytes were released that were never allocated", bytes);
}

Test(faults, there_is_no_memory_for_a_context) {
    rlink_context *context = context_for(0);
    cr_assert_eq(rlink_context_create_with_allocator(refuse, never_release, NULL, &context),
                 RLINK_OUT_OF_MEMORY);
    cr_assert_null(context);
}

Test(memory, a_repeated_query_allocates_nothing) {
    FOR_EACH_CALL(function, input) {
        for (size_t setup = 0; function->is_query && setup < SERIAL_SETUP_COUNT; setup++) {
            trial *t = begin_trial(input, setup);
            // An index among obstacles adds its labels once, when a few batches have paid for them.
            int warm_ups = strstr(function->name, "rlink_index_") ? 8 : 1;
            for (int i = 0; i < warm_ups; i++)
                cr_assert_eq(run_call(t, function), RLINK_OK, "%s", function->name);
            size_t allocations = t->allocations;
            cr_assert_eq(run_call(t, function), RLINK_OK, "%s", function->name);
            cr_expect_eq(t->allocations, allocations, "%s, variant %d, %s", function->name, input,
                         setups[setup].name);
            end_trial(t);
        }
    }
}
