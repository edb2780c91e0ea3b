// Neighbors in a changing set, by a sweep over the steps that keeps the set as a tree of bits.
//
// A step toggles two bits. So the sweep splits into bands: the set at the start of each is a prefix
// XOR of the toggles in those before it. Work O(n log n / log 64).
#include "prim/bit_tree.h"
#include "prim/minmax.h"
#include "prim/set/distribute.h"

enum {
    // Each band costs one bit per member, so many threads get only one each.
    CHEAP_BANDS = 128,
    MOST_BANDS = 512,
    STEPS_PER_POLL = 1 << 16,
    LOOKAHEAD = 12,
};

typedef struct sweep {
    const rlink_context *context;
    set_step *steps;
    block_plan bands;
    size_t leaves;
    uint64_t *inherited; // By band: the set at its start.
    uint64_t *trees;     // By worker.
    offender first_straddle;
} sweep;

static block_plan plan_bands(rlink_context *context, size_t count, unsigned workers);
static loop_body toggle_band, inherit_members, *band_sweeper(const rlink_context *context);

set_history find_neighbors(rlink_context *context, set_step *steps, size_t count) {
    if (engine_of(context) == RLINK_ENGINE_PRAM)
        return distribute_neighbors(context, steps, count);
    scratch_mark mark = scratch_begin(context);
    unsigned workers = workers_for(context, 2 * count);
    sweep job = {context, steps, plan_bands(context, count, workers), words_for(count + 2),
                 .first_straddle = NO_OFFENDER};
    job.inherited = SCRATCH(context, uint64_t, job.bands.count * job.leaves);
    job.trees = SCRATCH(context, uint64_t, workers * bit_tree_words(job.leaves));
    parallel_blocks_on(context, workers, job.bands, toggle_band, &job);
    parallel_for_heavy(context, job.leaves, job.bands.count, inherit_members, &job);
    parallel_blocks_on(context, workers, job.bands, band_sweeper(context), &job);
    scratch_end(context, mark);
    return (set_history){job.bands, job.first_straddle};
}

static block_plan plan_bands(rlink_context *context, size_t count, unsigned workers) {
    block_plan plan = plan_blocks(context, count);
    size_t most = lesser(greater(workers, CHEAP_BANDS), MOST_BANDS);
    return plan.count <= most ? plan : blocks_of(count, count / most + 1);
}

// Leaves a band's toggles as the next band's set. The last band has no next, and clears the first
// one's instead.
static size_t toggle_band(void *env, block band) {
    const sweep job = *(const sweep *)env;
    size_t next = (band.index + 1) % job.bands.count;
    uint64_t *toggles = memset(job.inherited + next * job.leaves, 0, job.leaves * sizeof *toggles);
    for (size_t i = band.begin; next > 0 && i < band.end; i++) {
        if (i % STEPS_PER_POLL == 0 && cancel_requested(job.context))
            break;
        for (int side = LOW; side <= HIGH; side++)
            flip_bit(toggles, member_of(job.steps[i].word[side]));
    }
    return job.leaves + block_size(band);
}

static size_t inherit_members(void *env, block part) {
    const sweep job = *(const sweep *)env;
    for (size_t band = 2; band < job.bands.count; band++)
        for (size_t word = part.begin; word < part.end; word++)
            job.inherited[band * job.leaves + word] ^=
                job.inherited[(band - 1) * job.leaves + word];
    return block_size(part) * job.bands.count;
}

// The set at the start of a band, between two sentinels.
static bit_tree starting_set(const sweep *job, block band) {
    uint64_t *words = job->trees + band.worker * bit_tree_words(job->leaves);
    memcpy(words, job->inherited + band.index * job->leaves, job->leaves * sizeof *words);
    flip_bit(words, 0);
    flip_bit(words, (uint32_t)job->bands.items + 1);
    return bit_tree_over(words, job->leaves);
}

static inline uint32_t answer(uint32_t word, uint32_t neighbor, const uint64_t *inherited) {
    return neighbor << TAG_BITS | (word & (ENTERS | IS_WANTED)) |
           has_bit(inherited, neighbor) * (uint32_t)IS_INHERITED;
}

static inline __attribute__((always_inline)) size_t sweep_band(sweep *job, block band) {
    const bit_tree set = starting_set(job, band);
    const uint64_t *inherited = job->inherited + band.index * job->leaves;
    set_step *steps = job->steps;
    for (size_t i = band.begin; i < band.end; i++) {
        if (i % STEPS_PER_POLL == 0 && cancel_requested(job->context))
            break;
        set_step step = steps[i];
        uint32_t low = member_of(step.word[LOW]), high = member_of(step.word[HIGH]);
        // The search must not see the greater member, and never sees the lesser one.
        uint32_t first = high ^ ((low ^ high) & (0 - (step.word[HIGH] & ENTERS)));
        toggle_member(&set, first);
        uint32_t below = member_below(&set, low), above = member_above(&set, low);
        toggle_member(&set, first ^ low ^ high);
        if (above < high)
            note_offender(&job->first_straddle, i);
        steps[i] = (set_step){
            {answer(step.word[LOW], below, inherited), answer(step.word[HIGH], above, inherited)}};
    }
    return job->leaves + 2 * block_size(band) * set.height;
}

static size_t sweep_plainly(void *env, block band) { return sweep_band(env, band); }

#ifdef __x86_64__
// Every CPU with AVX2 has these, which shift and count bits in one step.
__attribute__((target("bmi,bmi2,lzcnt"))) static size_t sweep_with_bmi(void *env, block band) {
    return sweep_band(env, band);
}
#else
#define sweep_with_bmi sweep_plainly
#endif

static loop_body *band_sweeper(const rlink_context *context) {
    return vectors_of(context) == VECTOR_PLAIN ? sweep_plainly : sweep_with_bmi;
}
