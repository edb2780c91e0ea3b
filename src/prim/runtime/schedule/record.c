// Times the loops and blocks of a run, and measures what a fork costs.
#include "prim/runtime/clock.h"
#include "prim/runtime/schedule.h"
#include "prim/runtime/schedule/recording.h"

#include <stdlib.h>
#include <string.h>

// Strands are numbered in 32 bits.
enum { FIRST_ROOM = 4096, MOST_STRANDS = INT32_MAX };

typedef struct recorder {
    rlink_context *owner;
    strand *strands; // NULL once they have outgrown the memory.
    size_t count, room, most;
    unsigned threads;
    uint64_t strand_start, clock_cost;
} recorder;

static void drop_strands(recorder *tape) {
    if (tape->strands)
        return_pages(tape->owner->source, tape->strands, tape->room * sizeof(strand));
    tape->strands = NULL;
}

// Touching the new room here keeps its page faults out of the times.
static void grow(recorder *tape, size_t room) {
    strand *larger = room <= tape->most ? take_pages(tape->owner, room * sizeof(strand)) : NULL;
    if (larger)
        memset(larger, 0, room * sizeof(strand));
    if (larger && tape->count > 0)
        memcpy(larger, tape->strands, tape->count * sizeof(strand));
    drop_strands(tape);
    tape->strands = larger;
    tape->room = room;
    tape->strand_start = nanoseconds_now();
}

static void end_strand(recorder *tape, strand ended) {
    if (!tape->strands)
        return;
    uint64_t now = nanoseconds_now(), took = now - tape->strand_start;
    ended.nanoseconds = took > tape->clock_cost ? took - tape->clock_cost : 0;
    tape->strand_start = now;
    tape->strands[tape->count++] = ended;
    if (tape->count == tape->room)
        grow(tape, 2 * tape->room);
}

void record_loop(rlink_context *context, any_function *body, unsigned workers) {
    recorder *tape = context->meter.recorder;
    // A loop that took every thread would take more, if there were more.
    unsigned most = workers > 1 && workers >= tape->threads ? UINT32_MAX : workers + !workers;
    end_strand(tape, (strand){.body = (uintptr_t)body, .workers = most, .ending = FORK});
}

void record_block(rlink_context *context) {
    end_strand(context->meter.recorder, (strand){.ending = BLOCK});
}

void record_join(rlink_context *context) {
    end_strand(context->meter.recorder, (strand){.ending = JOIN});
}

void release_recorder(rlink_context *context) {
    recorder *tape = context->meter.recorder;
    if (!tape)
        return;
    drop_strands(tape);
    return_pages(context->source, tape, sizeof *tape);
    context->meter.recorder = NULL;
}

static uint64_t cost_of_clock(void) {
    enum { TRIES = 8, READINGS = 16 };
    uint64_t least = UINT64_MAX;
    for (int i = 0; i < TRIES; i++) {
        uint64_t start = nanoseconds_now(), end = start;
        for (int k = 0; k < READINGS; k++)
            end = nanoseconds_now();
        least = end - start < least ? end - start : least;
    }
    return least / READINGS;
}

rlink_status rlink_start_recording(rlink_context *context) {
    public_call call;
    TRY(&call, context) {
        require_root(context, "a recording");
        release_recorder(context);
        // The old list and the new one are both held while it grows.
        size_t most = memory_limit_of(context) / sizeof(strand) / 3 * 2;
        unsigned threads = worker_count(context);
        recorder *tape = context->meter.recorder = take_pages(context, sizeof *tape);
        if (tape) {
            *tape = (recorder){.owner = context,
                               .most = most < MOST_STRANDS ? most : MOST_STRANDS,
                               .threads = threads,
                               .clock_cost = cost_of_clock()};
            grow(tape, FIRST_ROOM);
        }
        if (!tape || !tape->strands) {
            release_recorder(context);
            fail(context, RLINK_OUT_OF_MEMORY, "out of memory: no room for a recording");
        }
    }
    return finish(&call);
}

static rlink_recording *copy_recording(rlink_context *context, recorder *tape) {
    end_strand(tape, (strand){.ending = END});
    if (!tape->strands)
        fail(context, RLINK_OUT_OF_MEMORY,
             "out of memory: the recording outgrew its room after %zu loops and blocks",
             tape->count);
    rlink_recording *recording = KEPT(context, rlink_recording, 1);
    strand *strands = KEPT(context, strand, tape->count);
    *recording = (rlink_recording){memcpy(strands, tape->strands, tape->count * sizeof(strand)),
                                   tape->count};
    return claim(context, recording);
}

static void end_recording(void *context) { release_recorder(context); }

rlink_status rlink_finish_recording(rlink_context *context, rlink_recording **recording) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, recording);
        require_root(context, "a recording");
        if (!context->meter.recorder)
            fail(context, RLINK_INVALID_ARGUMENT, "no recording is under way");
        defer(context, end_recording, context);
        *recording = copy_recording(context, context->meter.recorder);
    }
    return finish(&call);
}

void rlink_recording_free(rlink_recording *recording) { release_result(recording); }

// The cost of a fork. An empty loop could end before the other threads arrive, so each block lasts
// a fixed time, and the cost is what the loop takes beyond that.

enum { BLOCK_NANOSECONDS = 30000, FORKS = 101 };

static size_t pass_time(void *env, block part) {
    (void)env;
    for (uint64_t end = nanoseconds_now() + BLOCK_NANOSECONDS; nanoseconds_now() < end;) {
    }
    return block_size(part);
}

static int compare_times(const void *one, const void *other) {
    uint64_t a = *(const uint64_t *)one, b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

rlink_status rlink_measure_fork(rlink_context *context, double *seconds) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, seconds);
        if (context->meter.recorder)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "a fork cannot be timed during a recording, which uses one thread");
        unsigned workers = worker_count(context);
        uint64_t times[FORKS];
        for (int i = 0; i < FORKS; i++) {
            uint64_t start = nanoseconds_now();
            parallel_blocks_on(context, workers, blocks_of(workers, 1), pass_time, NULL);
            times[i] = nanoseconds_now() - start - BLOCK_NANOSECONDS;
        }
        qsort(times, FORKS, sizeof *times, compare_times);
        uint64_t median = times[FORKS / 2];
        *seconds = 1e-9 * (double)median;
    }
    return finish(&call);
}
