// Random programs of nested loops, whose verdicts a comparison of all pairs of accesses checks.
#include "support/setups.h"

#include <rlink/trace.h>

#include <criterion/criterion.h>

#define UNTRACED __attribute__((no_sanitize("thread"), noinline))

enum { BYTES = 32, DEPTH = 3, MOST = 4096 };

typedef struct deed {
    unsigned offset, size;
    bool is_write, is_atomic;
    unsigned depth, loops[DEPTH], iterations[DEPTH]; // Those around it.
} deed;

static struct {
    uint64_t state;
    unsigned most_depth, write_odds, plain_odds, loop_count;
    deed place, deeds[MOST];
    size_t count;
} program;

static uint64_t memory[BYTES / 8];

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define TOUCH(type)                                                                                \
    if (size == sizeof(type) && is_atomic)                                                         \
        is_write ? __atomic_store_n((type *)word, 1, __ATOMIC_RELAXED)                             \
                 : (void)__atomic_load_n((type *)word, __ATOMIC_RELAXED);                          \
    else if (size == sizeof(type))                                                                 \
        is_write ? (void)(*(volatile type *)word = 1) : (void)(read = *(volatile type *)word);
// NOLINTEND(bugprone-macro-parentheses)

__attribute__((noinline)) static uint64_t touch(void *word, unsigned size, bool is_write,
                                                bool is_atomic) {
    uint64_t read = 0;
    TOUCH(uint8_t) TOUCH(uint16_t) TOUCH(uint32_t) TOUCH(uint64_t) return read;
}

static rlink_status run_block(void *user, rlink_block *part);

UNTRACED static unsigned draw(unsigned bound) {
    program.state = program.state * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)(program.state >> 33) % bound;
}

UNTRACED static rlink_status run_loop(rlink_context *context) {
    program.place.loops[program.place.depth++] = program.loop_count++;
    rlink_status status = rlink_parallel_blocks(context, 1 + draw(3), 1, run_block, NULL);
    program.place.depth--;
    return status;
}

// A struct is copied field by field, since the tracer would see a call of memcpy().
UNTRACED static rlink_status run_block(void *user, rlink_block *part) {
    (void)user;
    const volatile deed *place = &program.place;
    program.place.iterations[place->depth - 1] = (unsigned)part->index;
    for (unsigned left = draw(4); left > 0; left--) {
        if (place->depth < program.most_depth && draw(3) == 0) {
            run_loop(part->context);
            continue;
        }
        deed *made = &program.deeds[program.count++];
        made->size = 1u << draw(4);
        made->offset = draw(BYTES / made->size) * made->size;
        made->is_write = draw(8) < program.write_odds;
        made->is_atomic = draw(8) >= program.plain_odds;
        for (made->depth = 0; made->depth < place->depth; made->depth++) {
            made->loops[made->depth] = place->loops[made->depth];
            made->iterations[made->depth] = place->iterations[made->depth];
        }
        touch((char *)memory + made->offset, made->size, made->is_write, made->is_atomic);
    }
    return RLINK_OK;
}

static bool conflict(const deed *a, const deed *b) {
    if (a->offset >= b->offset + b->size || b->offset >= a->offset + a->size)
        return false;
    for (unsigned k = 0; k < a->depth && k < b->depth && a->loops[k] == b->loops[k]; k++)
        if (a->iterations[k] != b->iterations[k])
            return true;
    return false;
}

static rlink_model true_model(bool *has_race) {
    rlink_model model = RLINK_EREW;
    *has_race = false;
    for (const deed *a = program.deeds; a < program.deeds + program.count; a++) {
        for (const deed *b = program.deeds; b < a; b++) {
            if (!conflict(a, b))
                continue;
            *has_race |= (a->is_write || b->is_write) && !(a->is_atomic && b->is_atomic);
            model = *has_race || (a->is_write && b->is_write) || model == RLINK_CRCW ? RLINK_CRCW
                                                                                     : RLINK_CREW;
        }
    }
    return model;
}

Test(random, verdicts_are_those_of_all_pairs) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    size_t seen[4] = {0};
    for (uint64_t seed = 0; seed < (is_thorough() ? 100000 : 6000); seed++) {
        program.state = seed;
        program.state = next_random(&program.state);
        program.count = 0;
        program.most_depth = 1 + seed % DEPTH;
        program.write_odds = seed / 3 % 5 * 2;
        program.plain_odds = (unsigned[]){0, 1, 2, 8}[seed / 15 % 4];
        const rlink_trace *trace;
        bool has_run = !rlink_set_meter(context, true) && !run_loop(context);
        if (rlink_get_trace(context, "", &trace) || !has_run)
            cr_assert_fail("%s", rlink_error_message(context));
        bool has_race;
        rlink_model model = true_model(&has_race);
        if (trace->model != model || (trace->races.count > 0) != has_race)
            cr_assert_fail("seed %zu is %s, race %d, but traced as %s with %zu races", (size_t)seed,
                           rlink_model_name(model), has_race, rlink_model_name(trace->model),
                           (size_t)trace->races.count);
        seen[model + has_race]++;
    }
    cr_assert(seen[0] > 100 && seen[1] > 100 && seen[2] > 100 && seen[3] > 100);
    rlink_context_free(context);
}
