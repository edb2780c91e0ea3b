// The synchronous step. The processors run as one loop, and only log their writes. The log is then
// judged by the rule, and memory changes last, so a step that is refused has changed nothing.
#include "prim/array/checks.h"
#include "prim/runtime/loop.h"
#include "prim/step/settle.h"

enum { PROCESSOR_WEIGHT = 8 };

typedef struct step {
    rlink_write_rule rule;
    rlink_combine_fn *combine;
    void *user;
    size_t count;
    rlink_step_fn *body;
    // A processor's k-th write is at k * count + number, so unused room is never touched.
    rlink_access *log;
    uint32_t *offsets; // At first the counts of writes.
    rlink_access *packed;
    offender too_many, bad_word;
    bool is_watched; // By the tracer.
} step;

struct rlink_processor {
    step *in;
    uint32_t number, writes;
};

static bool is_word(const void *word, size_t size) {
    return word && size >= 1 && size <= sizeof(uint64_t);
}

// The other bytes are 0, so that values can be compared whole.
static uint64_t value_at(const void *value, size_t size) {
    uint64_t bytes = 0;
    if (size == sizeof bytes)
        memcpy(&bytes, value, sizeof bytes);
    else if (size == sizeof(uint32_t))
        memcpy(&bytes, value, sizeof(uint32_t));
    else
        memcpy(&bytes, value, size);
    return bytes;
}

void rlink_write(rlink_processor *processor, void *word, const void *value, size_t size) {
    if (!processor)
        return;
    step *in = processor->in;
    if (!is_word(word, size) || !value)
        note_offender(&in->bad_word, processor->number);
    else if (processor->writes == RLINK_MAX_WRITES)
        note_offender(&in->too_many, processor->number);
    else
        in->log[processor->writes++ * in->count + processor->number] =
            (rlink_access){word, value_at(value, size), processor->number, (uint32_t)size};
}

static size_t run_processors(void *env, block part) {
    step *in = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_processor processor = {in, (uint32_t)i, 0};
        in->body(in->user, i, &processor);
        in->offsets[i] = processor.writes;
    }
    return block_size(part);
}

static size_t pack_writes(void *env, block part) {
    const step *in = env;
    for (size_t i = part.begin; i < part.end; i++)
        for (size_t k = 0; k < in->offsets[i + 1] - in->offsets[i]; k++)
            in->packed[in->offsets[i] + k] = in->log[k * in->count + i];
    return block_size(part);
}

// Runs what a PRAM does in hardware: uncounted, and by the fastest methods.
static void run_unmetered(rlink_context *context, void (*task)(rlink_context *, void *),
                          void *env) {
    rlink_engine engine = context->engine;
    bool was_metered = context->meter.is_on;
    // NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): the traced build reads it.
    access_count accesses = IS_TRACED ? accesses_so_far() : (access_count){0, 0};
    context->engine = engine == RLINK_ENGINE_PRAM ? RLINK_ENGINE_AUTO : engine;
    context->meter.is_on = false;
    public_call call;
    TRY(&call, context) {
        task(context, env);
    }
    rlink_status status = finish(&call);
    context->engine = engine;
    context->meter.is_on = was_metered;
    if (IS_TRACED)
        forget_accesses_since(accesses);
    pass_on(context, status);
}

static void require_rule(rlink_context *context, rlink_write_rule rule, rlink_combine_fn *combine) {
    REQUIRE_OPTION(context, rule, RLINK_WRITE_COMBINING);
    if ((rule == RLINK_WRITE_COMBINING) != (combine != NULL))
        fail(context, RLINK_INVALID_ARGUMENT, "the %s rule takes %s operator",
             rlink_write_rule_name(rule), combine ? "no" : "an");
}

// rlink_step()

static void trace_writes(rlink_context *context, const step *in, const access_list *writes,
                         rlink_write_rule needed) {
    if (!in->is_watched || writes->count == 0)
        return;
    size_t second = writes->differing != NO_OFFENDER ? writes->differing
                    : writes->shared != NO_OFFENDER  ? writes->shared
                                                     : 0;
    const rlink_access *one = &writes->items[second - (second > 0)],
                       *other = &writes->items[second];
    any_function *body = (any_function *)in->body;
    // NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): the traced build reads it.
    violation found = {one->word, {one->processor, other->processor}, needed, (uintptr_t)body};
    if (IS_TRACED)
        trace_step_writes(context, body, most_sharers(context, writes), found);
}

static void settle_log(rlink_context *context, void *env) {
    step *in = env;
    in->offsets[in->count] = 0;
    size_t count = exclusive_sums(context, in->offsets, in->count + 1);
    in->packed = SCRATCH(context, rlink_access, count);
    parallel_for(context, in->count, pack_writes, in);
    access_list writes = sort_accesses(context, in->packed, count);
    trace_writes(context, in, &writes, judge_writes(context, &writes, in->rule));
    make_writes(context, &writes, in->combine, in->user);
}

rlink_status rlink_step(rlink_context *context, size_t processors, rlink_write_rule rule,
                        rlink_combine_fn *combine, rlink_step_fn *body, void *user) {
    public_call call;
    TRY(&call, context) {
        require_rule(context, rule, combine);
        REQUIRE(context, body);
        require_at_most(context, processors, RLINK_MAX_ITEMS / RLINK_MAX_WRITES, "processors");
        step in = {rule,
                   combine,
                   user,
                   processors,
                   body,
                   .too_many = NO_OFFENDER,
                   .bad_word = NO_OFFENDER};
        in.log = SCRATCH(context, rlink_access, processors * RLINK_MAX_WRITES);
        in.offsets = SCRATCH(context, uint32_t, processors + 1);
        in.is_watched =
            IS_TRACED && is_metered(context) && engine_of(context) != RLINK_ENGINE_SEQUENTIAL;
        loop job = plan_loop(context, processors, PROCESSOR_WEIGHT);
        job.body = run_processors;
        job.env = &in;
        job.host_code = (any_function *)body;
        end_loop(context, run_iterations(&job), job.item_by_item ? processors : job.plan.count);
        if (in.bad_word != NO_OFFENDER)
            fail(context, RLINK_INVALID_INPUT,
                 "processor %zu writes by a null pointer, or a word that has not 1 to 8 bytes",
                 (size_t)in.bad_word);
        if (in.too_many != NO_OFFENDER)
            fail(context, RLINK_TOO_LARGE,
                 "processor %zu makes more writes in one step than the limit of %d",
                 (size_t)in.too_many, RLINK_MAX_WRITES);
        run_unmetered(context, settle_log, &in);
    }
    return finish(&call);
}

// rlink_apply_step()

typedef struct copying {
    const rlink_access *given;
    rlink_access *copies;
    uint32_t *processors, *places;
    offender bad_word;
} copying;

static size_t list_processors(void *env, block part) {
    copying *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->processors[i] = job->given[i].processor;
        job->places[i] = (uint32_t)i;
        if (!is_word(job->given[i].word, job->given[i].size))
            note_offender(&job->bad_word, i);
    }
    return block_size(part);
}

static size_t copy_accesses(void *env, block part) {
    const copying *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_access given = job->given[job->places[i]];
        job->copies[i] = (rlink_access){given.word, value_at(&given.value, given.size),
                                        given.processor, given.size};
    }
    return block_size(part);
}

static access_list sort_given(rlink_context *context, const rlink_access *given, size_t count,
                              const char *what) {
    copying job = {given, SCRATCH(context, rlink_access, count), SCRATCH(context, uint32_t, count),
                   SCRATCH(context, uint32_t, count), NO_OFFENDER};
    parallel_for(context, count, list_processors, &job);
    if (job.bad_word != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT,
             "%s %zu has a null pointer, or a word that has not 1 to 8 bytes", what,
             (size_t)job.bad_word);
    sort_by_key32(context, job.processors, job.places, count);
    parallel_for(context, count, copy_accesses, &job);
    return sort_accesses(context, job.copies, count);
}

typedef struct listed_step {
    rlink_model model;
    rlink_write_rule rule;
    rlink_combine_fn *combine;
    void *user;
    const rlink_access *reads, *writes;
    size_t read_count, write_count;
    rlink_verdict *verdict;
} listed_step;

static void settle_lists(rlink_context *context, void *env) {
    const listed_step *in = env;
    access_list reads = sort_given(context, in->reads, in->read_count, "read");
    access_list writes = sort_given(context, in->writes, in->write_count, "write");
    if (in->model == RLINK_EREW && reads.shared != NO_OFFENDER)
        reject_pair(context, &reads, reads.shared, "EREW", "both read");
    if (in->model != RLINK_CRCW && writes.shared != NO_OFFENDER)
        reject_pair(context, &writes, writes.shared, rlink_model_name(in->model), "both write");
    rlink_verdict found = {.write_rule = judge_writes(context, &writes, in->rule),
                           .readers = most_sharers(context, &reads),
                           .writers = most_sharers(context, &writes)};
    found.model = found.writers > 1 ? RLINK_CRCW : found.readers > 1 ? RLINK_CREW : RLINK_EREW;
    make_writes(context, &writes, in->combine, in->user);
    *in->verdict = found;
}

rlink_status rlink_apply_step(rlink_context *context, rlink_model model, rlink_write_rule rule,
                              rlink_combine_fn *combine, void *user, const rlink_access *reads,
                              size_t read_count, const rlink_access *writes, size_t write_count,
                              rlink_verdict *verdict) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_OPTION(context, model, RLINK_CRCW);
        require_rule(context, rule, combine);
        REQUIRE_ITEMS(context, reads, read_count);
        REQUIRE_ITEMS(context, writes, write_count);
        REQUIRE(context, verdict);
        run_unmetered(context, settle_lists,
                      &(listed_step){model, rule, combine, user, reads, writes, read_count,
                                     write_count, verdict});
    }
    return finish(&call);
}

rlink_status rlink_count_parallel_steps(rlink_context *context, size_t processors, size_t steps) {
    public_call call;
    TRY(&call, context) {
        require_at_most(context, processors, SIZE_MAX / 4 / (steps + !steps), "processors");
        end_loop(context, (loop_cost){.work = processors * steps, .span = processors ? steps : 0},
                 processors);
    }
    return finish(&call);
}
