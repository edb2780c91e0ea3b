// Neighbors in a changing set, by a sweep over the steps that keeps the set as a tree of bits.
//
// A step toggles two bits. So the sweep splits into bands: the set at the start of each is a prefix
// XOR of the toggles in those before it. Work O(n log n / log 64).
#include "prim/minmax.h"
#include "prim/set/distribute.h"

enum {
    // Each band costs one bit per member, so many threads get only one each.
    CHEAP_BANDS = 128,
    MOST_BANDS = 512,
    STEPS_PER_POLL = 1 << 16,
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
    unsigned workers = workers_for(context, 2 * count);
    sweep job = {context, steps, plan_bands(context, count, workers), words_for(count + 2),
                 .first_straddle = NO_OFFENDER};
    job.inherited = SCRATCH(context, uint64_t, job.bands.count * job.leaves);
    scratch_mark mark = scratch_begin(context);
    job.trees = SCRATCH(context, uint64_t, workers * bit_tree_words(job.leaves));
    parallel_blocks_on(context, workers, job.bands, toggle_band, &job);
    parallel_for_heavy(context, job.leaves, job.bands.count, inherit_members, &job);
    parallel_blocks_on(context, workers, job.bands, band_sweeper(context), &job);
    scratch_end(context, mark);
    return (set_history){job.bands, job.inherited, job.leaves, job.first_straddle};
}

static block_plan plan_bands(rlink_context *context, size_t count, unsigned workers) {
    block_plan plan = plan_blocks(context, count);
    size_t most = lesser(greater(workers, CHEAP_BANDS), MOST_BANDS);
    return plan.count <= most ? plan : blocks_of(count, count / most + 1);
}

static inline void flip_bit(uint64_t *words, size_t bit) {
    words[bit / 64] ^= UINT64_C(1) << bit % 64;
}

// Leaves a band's toggles as the next band's set. The last band has no next, and clears the first
// one's instead.
static size_t toggle_band(void *env, block band) {
    const sweep job = *(const sweep *)env;
    size_t next = (band.index + 1) % job.bands.count;
    uint64_t *toggles = memset(job.inherited + next * job.leaves, 0, job.leaves * sizeof *toggles);
    for (size_t i = band.begin; next > 0 && i < band.end && !cancel_requested(job.context);)
        for (size_t end = lesser(i + STEPS_PER_POLL, band.end); i < end; i++) {
            flip_bit(toggles, member_of(job.steps[i].word[LOW]));
            flip_bit(toggles, member_of(job.steps[i].word[HIGH]));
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

// The members are mostly far apart, so whether a leaf or a word above it fills or empties cannot be
// predicted. Hence the first two levels are kept without a branch, and the others lazily.
typedef struct sparse_set {
    uint64_t *leaves;
    uint64_t *groups; // A bit for each leaf that is not empty. A word of these is a group.
    bit_tree used;    // The groups that are not empty, and some that no search has seen empty yet.
} sparse_set;

#define INLINED static inline __attribute__((always_inline))
#define SELDOM(condition) __builtin_expect(!!(condition), 0)

// The set at the start of a band, between two sentinels.
static sparse_set starting_set(const sweep *job, block band) {
    uint64_t *words = job->trees + band.worker * bit_tree_words(job->leaves);
    memcpy(words, job->inherited + band.index * job->leaves, job->leaves * sizeof *words);
    flip_bit(words, 0);
    flip_bit(words, job->bands.items + 1);
    bit_tree all = bit_tree_over(words, job->leaves);
    // A small tree has just one group, and no level above it yet.
    if (all.height == 2)
        *(all.level[all.height++] = all.level[1] + 1) = 1;
    return (sparse_set){
        words, all.level[1], {{all.level[2], all.level[3], all.level[4]}, all.height - 2}};
}

INLINED void toggle(const sparse_set *set, size_t member) {
    size_t leaf = member / 64, group = leaf / 64;
    uint64_t bit = UINT64_C(1) << member % 64, before = set->leaves[leaf];
    set->leaves[leaf] = before ^ bit;
    set->groups[group] ^= (uint64_t) !(before & ~bit) << leaf % 64;
    if (SELDOM(!has_bit(set->used.level[0], (uint32_t)group)))
        insert_member(&set->used, (uint32_t)group);
}

// The nearest group on one side that is not empty.
INLINED size_t next_group(const sparse_set *set, size_t from, int side) {
    for (uint32_t group = (uint32_t)from;; erase_member(&set->used, group)) {
        group = side == LOW ? member_below(&set->used, group) : member_above(&set->used, group);
        if (set->groups[group])
            return group;
    }
}

// These two look in the member's leaf, then in the 64 next to it, and only then climb the tree. The
// sentinels hide whatever lies past the ends of `groups`.

INLINED size_t nearest_below(const sparse_set *set, size_t member) {
    size_t leaf = member / 64, group = leaf / 64;
    uint64_t bits = set->leaves[leaf] << 1 << (~member % 64);
    if (SELDOM(bits))
        return member - 1 - (size_t)__builtin_clzll(bits);
    bits = set->groups[group] << 1 << (~leaf % 64) | (set->groups - 1)[group] >> leaf % 64;
    if (SELDOM(!bits)) {
        group = next_group(set, group, LOW);
        bits = set->groups[group];
        leaf = 64 * group + 64;
    }
    leaf -= 1 + (size_t)__builtin_clzll(bits);
    return 64 * leaf + 63 - (size_t)__builtin_clzll(set->leaves[leaf]);
}

// Unless it must be exact, a member past `limit` may be given as `limit` itself.
INLINED size_t nearest_above(const sparse_set *set, size_t member, size_t limit, bool is_exact) {
    size_t leaf = member / 64, group = leaf / 64;
    uint64_t bits = set->leaves[leaf] >> 1 >> member % 64;
    if (SELDOM(bits))
        return member + 1 + (size_t)__builtin_ctzll(bits);
    bits = set->groups[group] >> 1 >> leaf % 64 | set->groups[group + 1] << (~leaf % 64);
    if (SELDOM(!bits)) {
        if (!is_exact && limit <= member + 64 * 64)
            return limit;
        group = next_group(set, group, HIGH);
        bits = set->groups[group];
        leaf = 64 * group - 1;
    }
    leaf += 1 + (size_t)__builtin_ctzll(bits);
    return 64 * leaf + (size_t)__builtin_ctzll(set->leaves[leaf]);
}

INLINED size_t sweep_band(sweep *job, block band) {
    const sparse_set set = starting_set(job, band);
    set_step *step = job->steps + band.begin, *last = job->steps + band.end;
    while (step < last && !cancel_requested(job->context)) {
        for (set_step *end = step + lesser(last - step, STEPS_PER_POLL); step < end; step++) {
            uint32_t low_word = step->word[LOW], high_word = step->word[HIGH];
            size_t low = member_of(low_word), high = member_of(high_word);
            // The search must not see the greater member, and never sees the lesser one.
            size_t swap = (low ^ high) & (0 - (size_t)(high_word & ENTERS));
            toggle(&set, high ^ swap);
            if (low_word & IS_WANTED)
                step->word[LOW] = with_member(low_word, nearest_below(&set, low));
            size_t above = nearest_above(&set, low, high, high_word & IS_WANTED);
            step->word[HIGH] = with_member(high_word, above);
            if (SELDOM(above < high))
                note_offender(&job->first_straddle, (size_t)(step - job->steps));
            toggle(&set, low ^ swap);
        }
    }
    return job->leaves + 2 * block_size(band) * (2 + set.used.height);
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
