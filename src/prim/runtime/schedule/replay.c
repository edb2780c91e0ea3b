// Replays a recording by greedy list scheduling (Graham): an idle processor takes the next block of
// the latest loop that has one left, and whoever ends a loop's last block goes on after the loop.
#include "prim/runtime/schedule/names.h"
#include "prim/runtime/schedule/recording.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// What a replay keeps for each strand.
typedef struct strand_state {
    uint32_t stage;
    uint32_t loop;  // The FORK of the loop that it lies in, or RLINK_NONE.
    uint32_t next;  // For a block's first strand: that of the next block, or the loop's JOIN.
    uint32_t cause; // The strand whose end let it start, or RLINK_NONE.
    uint32_t processor;
    uint32_t waiting, running; // For a FORK: the next block to start, and how many are under way.
    uint64_t start, end;       // In nanoseconds.
} strand_state;

typedef struct replay {
    const strand *strands;
    strand_state *states;
    size_t count;
    rlink_stage *stages;
    size_t stage_count;

    uint64_t fork_cost, forks;
    uint32_t *running, *idle, *open; // A heap of strands by their end, and two stacks.
    size_t running_count, idle_count, open_count;
    uint32_t *order; // The strands, as they ended.
} replay;

static void link_strands(rlink_context *context, replay *job);
static void simulate(replay *job, size_t processors, uint64_t fork_cost);
static double share_out_time(const replay *job, bool is_span);
static void list_slices(rlink_context *context, const replay *job, rlink_schedule *schedule);

static rlink_schedule *schedule_of(rlink_context *context, const rlink_recording *recording,
                                   unsigned processors, uint64_t fork_cost) {
    size_t count = recording->count, most = count > processors ? count : processors;
    replay job = {recording->strands,
                  SCRATCH(context, strand_state, count),
                  count,
                  .running = SCRATCH(context, uint32_t, count),
                  .idle = SCRATCH(context, uint32_t, most),
                  .open = SCRATCH(context, uint32_t, count),
                  .order = SCRATCH(context, uint32_t, count)};
    link_strands(context, &job);
    rlink_schedule *schedule = KEPT(context, rlink_schedule, 1);
    *schedule = (rlink_schedule){.processors = processors};
    for (size_t i = 0; i < job.stage_count; i++)
        schedule->work_seconds += job.stages[i].work_seconds;

    simulate(&job, count, 0);
    schedule->span_seconds = share_out_time(&job, true);
    simulate(&job, processors, fork_cost);
    schedule->seconds = share_out_time(&job, false);
    schedule->forks = job.forks;
    list_slices(context, &job, schedule);
    return schedule;
}

rlink_status rlink_replay(rlink_context *context, const rlink_recording *recording,
                          unsigned processors, double fork_seconds, rlink_schedule **schedule) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, schedule);
        REQUIRE(context, recording);
        if (processors < 1 || processors > RLINK_MAX_THREADS)
            fail(context, RLINK_INVALID_ARGUMENT, "a replay takes 1 to %d processors, not %u",
                 RLINK_MAX_THREADS, processors);
        if (!(fork_seconds >= 0 && fork_seconds <= 1))
            fail(context, RLINK_INVALID_ARGUMENT, "a fork must cost 0 to 1 seconds, not %s",
                 spell_number(fork_seconds).text);
        *schedule = claim(context, schedule_of(context, recording, processors,
                                               (uint64_t)llround(1e9 * fork_seconds)));
    }
    return finish(&call);
}

void rlink_schedule_free(rlink_schedule *schedule) { release_result(schedule); }

// The loops

// Stage 0 is the end. The code before the k-th body is stage 2k + 1, and its loop is the next.
static void name_stages(rlink_context *context, replay *job, const uintptr_t *bodies,
                        size_t body_count) {
    enum { ROOM = NAME_BYTES + 8 };
    job->stage_count = 2 * body_count + 1;
    job->stages = KEPT(context, rlink_stage, job->stage_count);
    char *names = kept_array(context, body_count, ROOM);
    job->stages[0] = (rlink_stage){.name = "the end"};
    for (size_t k = 0; k < body_count; k++) {
        char name[NAME_BYTES], *text = names + k * ROOM;
        name_function(bodies[k], name);
        snprintf(text, ROOM, "before %s", name);
        job->stages[2 * k + 1] = (rlink_stage){.name = text};
        job->stages[2 * k + 2] = (rlink_stage){.name = text + sizeof "before"};
    }
}

static uint32_t stage_of_loop(uintptr_t *bodies, size_t *body_count, uintptr_t body) {
    size_t k = *body_count;
    while (k > 0 && bodies[k - 1] != body)
        k--;
    if (k == 0) {
        bodies[*body_count] = body;
        k = ++*body_count;
    }
    return (uint32_t)(2 * k);
}

// Until the replay, a FORK's `waiting` is its latest block, and its `running` the loop's stage.
static void link_strands(rlink_context *context, replay *job) {
    uintptr_t *bodies = SCRATCH(context, uintptr_t, job->count);
    size_t body_count = 0;
    strand_state *states = job->states;
    for (uint32_t i = 0, loop = RLINK_NONE; i < job->count; i++) {
        states[i] = (strand_state){loop == RLINK_NONE ? 0 : states[loop].running, .loop = loop};
        if (job->strands[i].ending == FORK) {
            states[i].running = stage_of_loop(bodies, &body_count, job->strands[i].body);
            states[i].stage = loop == RLINK_NONE ? states[i].running - 1 : states[i].stage;
            states[i].waiting = i + 1;
            loop = i;
        } else if (job->strands[i].ending == BLOCK) {
            states[loop].waiting = states[states[loop].waiting].next = i + 1;
        } else if (job->strands[i].ending == JOIN) {
            loop = states[loop].loop;
        }
    }
    name_stages(context, job, bodies, body_count);
    for (size_t i = 0; i < job->count; i++) {
        rlink_stage *stage = &job->stages[states[i].stage];
        stage->work_seconds += 1e-9 * (double)job->strands[i].nanoseconds;
        stage->blocks += job->strands[i].ending == BLOCK;
        stage->runs += job->strands[i].ending == JOIN || states[i].loop == RLINK_NONE;
    }
}

// The simulation

static bool ends_before(const replay *job, uint32_t one, uint32_t other) {
    uint64_t a = job->states[one].end, b = job->states[other].end;
    return a < b || (a == b && one < other);
}

// A fork is charged only if another processor could take part.
static void start_strand(replay *job, uint32_t index, uint32_t cause, uint32_t processor) {
    strand_state *state = &job->states[index];
    const strand *recorded = &job->strands[index];
    bool wakes_others = recorded->ending == FORK && recorded->workers > 1 && job->idle_count > 0 &&
                        recorded[1].ending != JOIN && job->strands[state[1].next].ending != JOIN;
    job->forks += wakes_others;
    state->cause = cause;
    state->processor = processor;
    state->start = cause == RLINK_NONE ? 0 : job->states[cause].end;
    state->end = state->start + recorded->nanoseconds + (wakes_others ? job->fork_cost : 0);
    size_t place = job->running_count++;
    for (; place > 0 && ends_before(job, index, job->running[(place - 1) / 2]);
         place = (place - 1) / 2)
        job->running[place] = job->running[(place - 1) / 2];
    job->running[place] = index;
}

static uint32_t take_first_to_end(replay *job) {
    uint32_t *heap = job->running, first = heap[0], last = heap[--job->running_count];
    size_t place = 0;
    for (size_t child = 1; child < job->running_count; place = child, child = 2 * child + 1) {
        child += child + 1 < job->running_count && ends_before(job, heap[child + 1], heap[child]);
        if (ends_before(job, last, heap[child]))
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return first;
}

static bool has_blocks_left(const replay *job, uint32_t fork) {
    return job->strands[job->states[fork].waiting].ending != JOIN;
}

static void start_blocks(replay *job, uint32_t fork, uint32_t cause) {
    strand_state *loop = &job->states[fork];
    while (job->idle_count > 0 && has_blocks_left(job, fork) &&
           loop->running < job->strands[fork].workers) {
        uint32_t first = loop->waiting;
        loop->waiting = job->states[first].next;
        loop->running++;
        start_strand(job, first, cause, job->idle[--job->idle_count]);
    }
}

// The open loops are those that had a block to give and no processor for it. One that is held back
// by its own count of workers is not among them, since its next block starts when one of them ends.
static void serve_open_loops(replay *job, uint32_t cause) {
    while (job->open_count > 0 && job->idle_count > 0) {
        uint32_t fork = job->open[job->open_count - 1];
        start_blocks(job, fork, cause);
        job->open_count -= job->idle_count > 0;
    }
}

// The code between loops stays on processor 0, which by then is this one or is idle.
static uint32_t swap_for_first(replay *job, uint32_t processor) {
    for (size_t i = job->idle_count; processor != 0 && i-- > 0;) {
        if (job->idle[i] == 0) {
            job->idle[i] = processor;
            break;
        }
    }
    return 0;
}

static void end_strand(replay *job, uint32_t index) {
    strand_state *state = &job->states[index];
    event ending = job->strands[index].ending;
    if (ending == JOIN)
        start_strand(job, index + 1, index, state->processor);
    if (ending == JOIN || ending == END)
        return;
    uint32_t fork = ending == FORK ? index : state->loop;
    strand_state *loop = &job->states[fork];
    loop->waiting = ending == FORK ? index + 1 : loop->waiting;
    loop->running = ending == FORK ? 0 : loop->running - 1;
    if (loop->running == 0 && !has_blocks_left(job, fork)) {
        bool is_outermost = loop->loop == RLINK_NONE;
        start_strand(job, loop->waiting, index,
                     is_outermost ? swap_for_first(job, state->processor) : state->processor);
        return;
    }
    job->idle[job->idle_count++] = state->processor;
    start_blocks(job, fork, index);
    if (ending == FORK && job->idle_count == 0 && has_blocks_left(job, fork))
        job->open[job->open_count++] = fork;
    serve_open_loops(job, index);
}

static void simulate(replay *job, size_t processors, uint64_t fork_cost) {
    job->fork_cost = fork_cost;
    job->forks = job->running_count = job->open_count = 0;
    for (job->idle_count = 0; job->idle_count + 1 < processors; job->idle_count++)
        job->idle[job->idle_count] = (uint32_t)(processors - 1 - job->idle_count);
    start_strand(job, 0, RLINK_NONE, 0);
    for (size_t i = 0; i < job->count; i++)
        end_strand(job, job->order[i] = take_first_to_end(job));
}

// The results

// Follows the chain of causes back from the end, and returns its length.
static double share_out_time(const replay *job, bool is_span) {
    for (uint32_t i = (uint32_t)job->count - 1; i != RLINK_NONE; i = job->states[i].cause) {
        const strand_state *state = &job->states[i];
        uint64_t own = job->strands[i].nanoseconds;
        rlink_stage *stage = &job->stages[state->stage];
        *(is_span ? &stage->span_seconds : &stage->seconds) += 1e-9 * (double)own;
        if (job->strands[i].ending == FORK)
            job->stages[state[1].stage].seconds += 1e-9 * (double)(state->end - state->start - own);
    }
    return 1e-9 * (double)job->states[job->count - 1].end;
}

static int compare_spans(const void *one, const void *other) {
    const rlink_stage *a = *(rlink_stage *const *)one, *b = *(rlink_stage *const *)other;
    return a->span_seconds != b->span_seconds ? (a->span_seconds < b->span_seconds ? 1 : -1)
                                              : (a > b) - (a < b);
}

// Returns each stage's new place. Those that never ran are dropped.
static uint32_t *sort_stages(rlink_context *context, const replay *job, rlink_schedule *schedule) {
    rlink_stage **sorted = SCRATCH(context, rlink_stage *, job->stage_count);
    size_t count = 0;
    for (size_t i = 0; i < job->stage_count; i++)
        if (job->stages[i].runs > 0)
            sorted[count++] = &job->stages[i];
    qsort((void *)sorted, count, sizeof(rlink_stage *), compare_spans);
    rlink_stage *stages = KEPT(context, rlink_stage, count);
    uint32_t *places = SCRATCH(context, uint32_t, job->stage_count);
    for (uint32_t i = 0; i < count; i++) {
        stages[i] = *sorted[i];
        places[sorted[i] - job->stages] = i;
    }
    schedule->stages = stages;
    schedule->stage_count = count;
    return places;
}

// Strands of one stage that follow each other on a processor make one slice.
static void list_slices(rlink_context *context, const replay *job, rlink_schedule *schedule) {
    const uint32_t *places = sort_stages(context, job, schedule);
    rlink_slice *slices = KEPT(context, rlink_slice, job->count);
    struct latest {
        rlink_slice *slice;
        uint64_t end;
    } *latest = SCRATCH(context, struct latest, schedule->processors);
    for (unsigned p = 0; p < schedule->processors; p++)
        latest[p] = (struct latest){NULL, 0};
    for (size_t i = 0; i < job->count; i++) {
        const strand_state *state = &job->states[job->order[i]];
        uint64_t took = job->strands[job->order[i]].nanoseconds;
        struct latest *own = &latest[state->processor];
        if (!own->slice || own->end != state->start || own->slice->stage != places[state->stage]) {
            own->slice = &slices[schedule->slice_count++];
            *own->slice = (rlink_slice){1e-9 * (double)state->start, 0, state->processor,
                                        places[state->stage]};
        }
        own->end = state->start + took;
        own->slice->seconds = 1e-9 * (double)own->end - own->slice->start;
    }
    schedule->slices = slices;
}
