// The synchronous step, against a direct simulation of each rule.
#include "support/setups.h"

#include <rlink/prim/step.h>

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 6000, WRITES = 2 };

// Processor i writes memory[source] + bias to each of its targets that is not RLINK_NONE.
typedef struct program {
    size_t count, words;
    uint32_t memory[MOST], source[MOST], bias[MOST], targets[MOST][WRITES];
} program;

static void run_program(void *user, size_t i, rlink_processor *processor) {
    program *p = user;
    for (int k = 0; k < WRITES; k++)
        if (p->targets[i][k] != RLINK_NONE)
            RLINK_WRITE(processor, p->memory[p->targets[i][k]],
                        p->memory[p->source[i]] + p->bias[i]);
}

// It is associative, but depends on the order.
static uint32_t splice(uint32_t left, uint32_t right) {
    return (left & 0xff00) | ((left + right) & 0xff) | (right & 0xffff0000);
}
RLINK_DEFINE_COMBINE(splice_all, uint32_t, splice)

static rlink_combine_fn *operator_of(rlink_write_rule rule) {
    return rule == RLINK_WRITE_COMBINING ? splice_all : NULL;
}

// Returns false, with `after` as it was, if the rule is broken.
static bool simulate(const program *p, rlink_write_rule rule, uint32_t *after,
                     uint32_t *most_writers) {
    static uint32_t writers[MOST], latest[MOST];
    memset(writers, 0, p->words * sizeof *writers);
    memcpy(after, p->memory, p->words * sizeof *after);
    *most_writers = 0;
    for (uint32_t i = 0; i < p->count; i++) {
        for (int k = 0; k < WRITES; k++) {
            uint32_t word = p->targets[i][k], value = p->memory[p->source[i]] + p->bias[i];
            if (word == RLINK_NONE)
                continue;
            bool is_first = writers[word] == 0;
            writers[word] += is_first || latest[word] != i;
            latest[word] = i;
            *most_writers = writers[word] > *most_writers ? writers[word] : *most_writers;
            if ((rule == RLINK_WRITE_EXCLUSIVE && writers[word] > 1) ||
                (rule == RLINK_WRITE_COMMON && !is_first && after[word] != value)) {
                memcpy(after, p->memory, p->words * sizeof *after);
                return false;
            }
            after[word] = is_first                        ? value
                          : rule == RLINK_WRITE_COMBINING ? splice(after[word], value)
                                                          : after[word];
        }
    }
    return true;
}

// Lists the accesses with the last processor first.
static rlink_status apply(rlink_context *context, program *p, rlink_write_rule rule,
                          rlink_verdict *verdict) {
    static rlink_access reads[MOST], writes[MOST * WRITES];
    size_t count = 0;
    for (uint32_t i = (uint32_t)p->count; i-- > 0;) {
        reads[i] = (rlink_access){&p->memory[p->source[i]], 0, i, 4};
        for (int k = 0; k < WRITES; k++) {
            if (p->targets[i][k] == RLINK_NONE)
                continue;
            uint32_t value = p->memory[p->source[i]] + p->bias[i];
            writes[count] = (rlink_access){&p->memory[p->targets[i][k]], i, i, 4};
            memcpy(&writes[count++].value, &value, sizeof value);
        }
    }
    return rlink_apply_step(context, RLINK_CRCW, rule, operator_of(rule), NULL, reads, p->count,
                            writes, count, verdict);
}

static uint32_t most_readers(const program *p) {
    static uint32_t readers[MOST];
    memset(readers, 0, p->words * sizeof *readers);
    uint32_t most = 0;
    for (size_t i = 0; i < p->count; i++)
        most = ++readers[p->source[i]] > most ? readers[p->source[i]] : most;
    return most;
}

static void check(size_t setup_index, program *p) {
    static uint32_t before[MOST], expected[MOST];
    rlink_context *context = context_for(setup_index);
    size_t bytes = p->words * sizeof *before;
    memcpy(before, p->memory, bytes);
    for (rlink_write_rule rule = 0; rule <= RLINK_WRITE_COMBINING; rule++) {
        uint32_t writers;
        rlink_status status =
            simulate(p, rule, expected, &writers) ? RLINK_OK : RLINK_INVALID_INPUT;
        rlink_verdict verdict;
        bool is_right =
            rlink_step(context, p->count, rule, operator_of(rule), run_program, p) == status &&
            memcmp(p->memory, expected, bytes) == 0;
        memcpy(p->memory, before, bytes);
        is_right = is_right && apply(context, p, rule, &verdict) == status &&
                   memcmp(p->memory, expected, bytes) == 0 &&
                   (status != RLINK_OK ||
                    (verdict.writers == writers && verdict.readers == most_readers(p)));
        memcpy(p->memory, before, bytes);
        if (!is_right)
            cr_assert_fail("%zu processors, %s, case %zu", p->count, rlink_write_rule_name(rule),
                           setup_index);
    }
}

Test(rules, hold_for_every_step_of_three_processors_on_two_words) {
    static program p = {3, 2, {5, 6}, .source = {0, 1, 1}};
    for (uint32_t code = 0; code < 729 * 2; code++) {
        uint32_t rest = code;
        for (int i = 0; i < 3 * WRITES; i++, rest /= 3)
            p.targets[i / WRITES][i % WRITES] = rest % 3 - 1;
        p.bias[0] = rest;
        check(code % SERIAL_SETUP_COUNT, &p);
    }
}

Test(rules, hold_for_random_steps_in_every_setup) {
    static program p;
    for (uint64_t seed = 0, state = 1; seed < (is_thorough() ? 400 : 40); seed++) {
        unsigned form = (unsigned)(seed / SETUP_COUNT % 4);
        p.count = random_below(&state, setups[seed % SETUP_COUNT].smallest_blocks ? 300 : MOST);
        p.words = form == 3 ? 3 : p.count + 1;
        for (uint32_t i = 0; i < MOST; i++) {
            p.memory[i] = (uint32_t)next_random(&state);
            p.targets[i][0] = form == 0   ? i
                              : form == 1 ? (uint32_t)p.count - i
                                          : random_below(&state, (uint32_t)p.words);
            p.targets[i][1] = form == 3 ? random_below(&state, 4) - 1 : RLINK_NONE;
            p.source[i] = form == 2 ? p.targets[i][0] / 2 : random_below(&state, (uint32_t)p.words);
            p.bias[i] = form == 2 ? 1 : i;
        }
        check(seed, &p);
    }
}

typedef struct scanning {
    uint64_t *a;
    size_t distance;
} scanning;

static void add_earlier(void *user, size_t i, rlink_processor *processor) {
    const scanning *s = user;
    if (i >= s->distance)
        RLINK_WRITE(processor, s->a[i], s->a[i - s->distance] + s->a[i]);
}

Test(rules, the_scan_in_place_is_right_and_takes_log_n_steps) {
    enum { LOG = 10, COUNT = 1 << LOG };
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        uint64_t a[COUNT];
        for (size_t i = 0; i < COUNT; i++)
            a[i] = i;
        rlink_set_meter(context, true);
        for (scanning job = {a, 1}; job.distance < COUNT; job.distance *= 2)
            cr_assert_eq(rlink_step(context, COUNT, RLINK_WRITE_EXCLUSIVE, NULL, add_earlier, &job),
                         RLINK_OK);
        for (size_t i = 0; i < COUNT; i++)
            if (a[i] != i * (i + 1) / 2)
                cr_assert_fail("%s: item %zu", setups[s].name, i);
        rlink_cost cost;
        cr_assert(!rlink_get_cost(context, "", &cost) && cost.work == (uint64_t)LOG * COUNT);
        cr_assert(setups[s].engine != RLINK_ENGINE_PRAM || (cost.span == LOG && cost.loops == LOG));
    }
}

static uint8_t bytes[16];

static void misbehave(void *user, size_t i, rlink_processor *processor) {
    const uint8_t ones[16] = {1, 1, 1, 1};
    int how = *(int *)user;
    RLINK_WRITE(processor, bytes[8 + i], 1);
    if (how == 0 && i % 2)
        RLINK_WRITE(processor, bytes[0], (uint8_t)i);
    if (how == 1 && i < 2)
        rlink_write(processor, bytes + i, ones, 4);
    if (how == 2 && i == 2)
        RLINK_WRITE(processor, bytes[8 + i], 2);
    if (how == 3 && i == 3)
        rlink_write(processor, bytes, ones, 16);
    for (int k = 0; how == 4 && i > 0 && k < RLINK_MAX_WRITES; k++)
        RLINK_WRITE(processor, bytes[0], 1);
}

Test(rules, a_bad_step_changes_nothing_and_names_its_cause) {
    const char *causes[] = {
        "not common: processors 1 and 3 write different values to the word at 0x",
        "processors 0 and 1 overlap in part", "processor 2 writes two values",
        "processor 3 writes by a null pointer, or a word that has not 1 to 8",
        "processor 1 makes more writes in one step than the limit of 8"};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_set_meter(context, true);
        for (int how = 0; how < 5; how++) {
            cr_assert_eq(rlink_step(context, 8, RLINK_WRITE_COMMON, NULL, misbehave, &how),
                         how < 4 ? RLINK_INVALID_INPUT : RLINK_TOO_LARGE);
            cr_assert(strstr(rlink_error_message(context), causes[how]), "%s",
                      rlink_error_message(context));
            cr_assert_not(memchr(bytes, 1, sizeof bytes));
        }
        cr_assert(is_metered(context) && engine_of(context) == setups[s].engine);
    }
    cr_assert_eq(rlink_step(context_for(0), 1, RLINK_WRITE_COMBINING, NULL, misbehave, NULL),
                 RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_step(context_for(0), 1, RLINK_WRITE_RACE, NULL, misbehave, NULL),
                 RLINK_INVALID_ARGUMENT);
}

Test(rules, a_listed_step_is_held_to_its_model) {
    rlink_context *context = context_for(0);
    const rlink_access pair[] = {{bytes, 0, 7, 1}, {bytes, 0, 4, 1}};
    rlink_verdict verdict;
    cr_assert_eq(rlink_apply_step(context, RLINK_EREW, RLINK_WRITE_COMMON, NULL, NULL, pair, 2,
                                  NULL, 0, &verdict),
                 RLINK_INVALID_INPUT);
    cr_assert(strstr(rlink_error_message(context), "not EREW: processors 4 and 7 both read"));
    cr_assert_eq(rlink_apply_step(context, RLINK_CREW, RLINK_WRITE_COMMON, NULL, NULL, NULL, 0,
                                  pair, 2, &verdict),
                 RLINK_INVALID_INPUT);
    // Reads come before writes, so one processor may write what another reads.
    cr_assert(!rlink_apply_step(context, RLINK_EREW, RLINK_WRITE_COMMON, NULL, NULL, pair, 1,
                                pair + 1, 1, &verdict) &&
              verdict.model == RLINK_EREW);
    cr_assert(!rlink_apply_step(context, RLINK_CRCW, RLINK_WRITE_PRIORITY, NULL, NULL, NULL, 0,
                                pair, 2, &verdict) &&
              verdict.write_rule == RLINK_WRITE_COMMON);
}

Test(rules, combiners_know_their_types) {
    int32_t small = -1;
    rlink_combiner(RLINK_INT32, RLINK_MAX)(NULL, &small, (int32_t[]){3, -7}, 2, NULL);
    cr_assert_eq(small, 3);
    uint64_t large = UINT64_MAX;
    rlink_combiner(RLINK_UINT64, RLINK_MIN)(NULL, &large, (uint64_t[]){9}, 1, NULL);
    cr_assert_eq(large, 9);
    double real = 0.5;
    rlink_combiner(RLINK_DOUBLE, RLINK_SUM)(NULL, &real, (double[]){1, 2}, 2, NULL);
    cr_assert_eq(real, 3.5);
    rlink_combiner(RLINK_DOUBLE, RLINK_MIN)(NULL, &real, (double[]){NAN, 2, 1}, 3, NULL);
    cr_assert(isnan(real) && !rlink_combiner(RLINK_FLOAT + 1, RLINK_SUM));
}

static void write_short(void *user, size_t i, rlink_processor *processor) {
    RLINK_WRITE(processor, *(int16_t *)user, (int16_t)((int)i - 2));
}

Test(rules, a_combiner_of_another_width_is_refused) {
    int16_t word = 7;
    cr_assert_eq(rlink_step(context_for(0), 5, RLINK_WRITE_COMBINING,
                            rlink_combiner(RLINK_INT32, RLINK_MIN), write_short, &word),
                 RLINK_INVALID_INPUT);
    cr_assert(word == 7 && strstr(rlink_error_message(context_for(0)), "for words of 4"));
}
