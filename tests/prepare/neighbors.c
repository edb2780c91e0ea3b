// The primitive that finds the chords, against a plain array of flags.
#include "prim/set.h"
#include "support/setups.h"

#include <criterion/criterion.h>

// Each member is in two steps. Swaps within `reach` make stays and gaps of about that length.
static set_step *random_steps(uint64_t seed, uint32_t count, uint32_t reach) {
    uint32_t *members = malloc(2 * sizeof *members * count);
    for (uint32_t i = 0; i < 2 * count; i++)
        members[i] = (i + 1) / 2 % count + 1;
    for (uint32_t i = 0; i < 2 * count; i++) {
        uint32_t other = (i + random_below(&seed, reach)) % (2 * count), moved = members[other];
        if (moved != members[i ^ 1] && members[i] != members[other ^ 1]) {
            members[other] = members[i];
            members[i] = moved;
        }
    }
    set_step *steps = malloc(count * sizeof *steps);
    bool *is_in = calloc(count + 1, 1);
    for (uint32_t i = 0; i < 2 * count; i++) {
        is_in[members[i]] ^= true;
        steps[i / 2].word[members[i] > members[i ^ 1]] = members[i] << TAG_BITS |
                                                         is_in[members[i]] * ENTERS |
                                                         random_below(&seed, 2) * IS_WANTED;
    }
    free(is_in);
    free(members);
    return steps;
}

static void check_in_call(rlink_context *context, uint64_t seed, uint32_t count, uint32_t reach) {
    set_step *steps = random_steps(seed, count, reach), *answers = random_steps(seed, count, reach);
    set_history history = find_neighbors(context, answers, count);
    // By member: one more than the step in which it entered, or 0 while it is out.
    size_t *since = calloc(count + 2, sizeof *since), first_straddle = NO_OFFENDER, wrong = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t low = member_of(steps[i].word[LOW]), high = member_of(steps[i].word[HIGH]);
        since[low] = since[high] = 0;
        uint32_t near[2] = {low, low};
        while (near[LOW] > 0 && !since[near[LOW]])
            near[LOW]--;
        while (near[HIGH] <= count && !since[near[HIGH]])
            near[HIGH]++;
        if (near[HIGH] < high && first_straddle == NO_OFFENDER)
            first_straddle = i;
        for (int side = LOW; side <= HIGH; side++) {
            uint32_t asked = steps[i].word[side], answer = answers[i].word[side];
            bool is_old = since[near[side]] && since[near[side]] <= i - i % history.blocks.size;
            wrong +=
                (asked ^ answer) & (ENTERS | IS_WANTED) ||
                (asked & IS_WANTED &&
                 (member_of(answer) != near[side] ||
                  (is_old && !may_be_inherited(&history, i / history.blocks.size, near[side]))));
            since[member_of(asked)] = asked & ENTERS ? i + 1 : 0;
        }
    }
    cr_assert(wrong == 0 && history.first_straddle == first_straddle, "seed %d, %u steps, reach %u",
              (int)seed, count, reach);
    free(since);
    free(answers);
    free(steps);
}

static void check_steps(uint64_t seed, uint32_t count, uint32_t reach) {
    public_call call;
    TRY(&call, context_for(seed)) {
        check_in_call(context_for(seed), seed, count, reach);
    }
    cr_assert_eq(finish(&call), RLINK_OK);
}

Test(neighbors, are_those_that_a_search_finds) {
    for (uint32_t seed = 0; seed < 1200; seed++)
        check_steps(seed, 2 + seed / 8, 1 + seed % 7 * (seed % 41));
    for (uint32_t seed = 0; seed < 2 * SETUP_COUNT; seed++)
        check_steps(seed, 9000, seed < SETUP_COUNT ? 4 : 9000);
}
