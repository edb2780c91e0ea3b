// Replays of recordings whose times are given, so that nothing depends on a clock.
#include "prim/runtime/schedule/recording.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST = 100000 };
static strand strands[MOST];
static rlink_recording tape = {strands, 0};

static void add(event ending, uint64_t nanoseconds, uint32_t workers, uintptr_t body) {
    strands[tape.count++] = (strand){nanoseconds, body, workers, ending};
}

static rlink_schedule *replay_on(unsigned processors, double fork_nanoseconds) {
    rlink_schedule *schedule;
    cr_assert_eq(
        rlink_replay(context_for(0), &tape, processors, 1e-9 * fork_nanoseconds, &schedule),
        RLINK_OK);
    return schedule;
}

static int64_t whole(double seconds) { return llround(1e9 * seconds); }

static int64_t time_on(unsigned processors, double fork_nanoseconds) {
    rlink_schedule *schedule = replay_on(processors, fork_nanoseconds);
    int64_t took = whole(schedule->seconds);
    rlink_schedule_free(schedule);
    return took;
}

// 10 in sequence, blocks of 40, 30, 30 and 100, and 5 in sequence.
static void add_uneven_loop(uint32_t workers) {
    tape.count = 0;
    add(FORK, 10, workers, (uintptr_t)whole);
    for (int i = 0; i < 4; i++)
        add(BLOCK, (uint64_t[]){40, 30, 30, 100}[i], 0, 0);
    add(JOIN, 0, 0, 0);
    add(END, 5, 0, 0);
}

Test(replay, an_idle_processor_takes_the_next_block) {
    add_uneven_loop(UINT32_MAX);
    cr_assert_eq(time_on(1, 7), 215);
    cr_assert_eq(time_on(2, 7), 10 + 7 + 40 + 100 + 5);
    cr_assert_eq(time_on(4096, 7), 10 + 7 + 100 + 5);
    add_uneven_loop(2);
    cr_assert_eq(time_on(8, 0), 10 + 40 + 100 + 5);
    add_uneven_loop(1);
    cr_assert_eq(time_on(8, 7), 215);
}

Test(replay, the_stages_make_up_the_span) {
    add_uneven_loop(UINT32_MAX);
    rlink_schedule *schedule = replay_on(2, 7);
    const rlink_stage *stages = schedule->stages;
    cr_assert(schedule->stage_count == 3 && schedule->forks == 1 &&
              whole(schedule->span_seconds) == 115);
    cr_assert_str_eq(stages[0].name, "replay.c:whole");
    cr_assert(stages[0].runs == 1 && stages[0].blocks == 4 && whole(stages[0].work_seconds) == 200);
    cr_assert(whole(stages[0].span_seconds) == 100 && whole(stages[0].seconds) == 147);
    cr_assert_str_eq(stages[1].name, "before replay.c:whole");
    cr_assert_str_eq(stages[2].name, "the end");
    rlink_schedule_free(schedule);
}

// Adds some loops in sequence, and the event that ends them. Returns their span.
// NOLINTNEXTLINE(misc-no-recursion): it is 4 deep.
static uint64_t add_random(uint64_t *state, unsigned depth, event ending) {
    uint64_t span = 0;
    for (uint32_t loops = depth < 4 ? random_below(state, 3) : 0; loops > 0; loops--) {
        uint64_t before = random_below(state, 20), longest = 0;
        add(FORK, before, UINT32_MAX, 1 + random_below(state, 3));
        for (uint32_t blocks = random_below(state, 6); blocks > 0; blocks--) {
            uint64_t own = add_random(state, depth + 1, BLOCK);
            longest = own > longest ? own : longest;
        }
        add(JOIN, 1, 0, 0);
        span += before + longest + 1;
    }
    add(ending, random_below(state, 100), 0, 0);
    return span + strands[tape.count - 1].nanoseconds;
}

static bool adds_up(const rlink_schedule *schedule, int64_t work) {
    double seconds = 0, span = 0, busy = 0, free_from[16] = {0};
    for (size_t i = 0; i < schedule->stage_count; i++) {
        seconds += schedule->stages[i].seconds;
        span += schedule->stages[i].span_seconds;
    }
    for (const rlink_slice *slice = schedule->slices;
         slice < schedule->slices + schedule->slice_count; slice++) {
        if (slice->processor >= schedule->processors ||
            whole(slice->start) < whole(free_from[slice->processor]))
            return false;
        free_from[slice->processor] = slice->start + slice->seconds;
        busy += slice->seconds;
    }
    return whole(seconds) == whole(schedule->seconds) &&
           whole(span) == whole(schedule->span_seconds) && whole(busy) == work &&
           whole(schedule->work_seconds) == work && whole(free_from[0]) == whole(seconds);
}

Test(replay, nested_loops_keep_to_the_bounds_of_a_greedy_schedule) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        uint64_t state = seed;
        tape.count = 0;
        int64_t span = (int64_t)add_random(&state, 0, END), work = 0, p = 1 + (int64_t)seed % 16;
        for (size_t i = 0; i < tape.count; i++)
            work += (int64_t)strands[i].nanoseconds;
        int64_t took = time_on((unsigned)p, 0);
        cr_assert(took >= span && took * p >= work && took * p <= work + (p - 1) * span, "seed %zu",
                  (size_t)seed);
        rlink_schedule *schedule = replay_on((unsigned)p, 13);
        cr_assert(whole(schedule->span_seconds) == span && adds_up(schedule, work), "seed %zu",
                  (size_t)seed);
        rlink_schedule_free(schedule);
    }
}

Test(replay, the_timeline_has_a_thread_for_each_processor) {
    add_uneven_loop(UINT32_MAX);
    rlink_schedule *schedule = replay_on(2, 1000);
    char path[] = "/tmp/rlink-timeline-XXXXXX", text[2000] = "";
    int file = mkstemp(path);
    cr_assert_eq(rlink_write_timeline(context_for(0), schedule, path), RLINK_OK);
    cr_assert_gt(read(file, text, sizeof text - 1), 0);
    close(file);
    remove(path);
    cr_assert(strstr(text, "{\"name\":\"replay.c:whole\",\"ph\":\"X\",\"pid\":1,\"tid\":2,\"ts\":1."
                           "010,\"dur\":0.060}"),
              "%s", text);
    cr_assert_eq(rlink_write_timeline(context_for(0), schedule, "/"), RLINK_IO_ERROR);
    rlink_schedule_free(schedule);
}

Test(replay, bad_arguments_are_refused) {
    rlink_schedule *schedule;
    rlink_recording *recording;
    add_uneven_loop(1);
    cr_assert_eq(rlink_replay(context_for(0), &tape, 0, 0, &schedule), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_replay(context_for(0), &tape, 2, NAN, &schedule), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_finish_recording(context_for(0), &recording), RLINK_INVALID_ARGUMENT);
}
