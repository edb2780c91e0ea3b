// All nearest smaller values on the EREW PRAM. Work O(n), span O(log n).
//
// Each block answers what it can alone. An item that is left over is a seeker: its answer lies in
// some left sibling of the block's subtrees, and their minima tell which. The items of that sibling
// that can be answers are its candidates. They are less than all between them and the right
// sibling, and only the last of them is less than all in it. So all candidates together are O(n).
// Both kinds are sorted by their distance from the line between the siblings, and one merge pairs
// them up.
//
// Items are ranked from the side that is searched, so that answers always lie to the left.
#include "prim/array/hypercube.h"
#include "prim/array/kernels.h"
#include "prim/array/merge_path.h"

enum { SEEKER, CANDIDATE, KINDS };

typedef struct search {
    key_array keys;
    rlink_side side;
    uint32_t tie_flip; // Makes the later of two equal items the lesser, or the earlier.
    uint32_t *positions;
    block_plan plan;
    unsigned heights;
    distinct_key *block_minima;
    const distinct_key *siblings;
    uint32_t *offsets;     // By kind, height and block: first a count, then a place in `entries`.
    distinct_key *entries; // Seekers and then candidates, or NULL while they are being counted.
    const distinct_key *candidates;
    merge_cuts cuts;
    uint32_t *choices; // By seeker: a candidate.
    distinct_key *answers;
} search;

static size_t answer_within_block(void *env, block part);
static size_t list_entries(void *env, block part);
static int compare_entries(void *user, const void *a, const void *b);
static size_t choose_candidates(void *env, block part);
static size_t write_answers(void *env, block part);

void pram_nearest_smaller(rlink_context *context, key_array keys, rlink_side side,
                          rlink_comparison comparison, uint32_t *positions) {
    scratch_mark mark = scratch_begin(context);
    search job = {keys, side, comparison == RLINK_LESS_OR_EQUAL ? 0 : RLINK_MAX_ITEMS, positions,
                  .plan = blocks_of(keys.count, 2 * plan_blocks(context, keys.count).size)};
    job.heights = heights_over(job.plan.count);
    job.block_minima = SCRATCH(context, distinct_key, job.plan.count);
    parallel_blocks(context, job.plan, answer_within_block, &job);
    if (job.plan.count > 1) {
        size_t cells = job.heights * job.plan.count;
        job.siblings = sibling_minima(context, job.block_minima, job.plan.count);
        job.offsets = SCRATCH(context, uint32_t, KINDS * cells);
        parallel_blocks(context, job.plan, list_entries, &job);
        size_t total = exclusive_sums(context, job.offsets, KINDS * cells);
        size_t seekers = job.offsets[cells];
        job.entries = SCRATCH(context, distinct_key, total);
        job.candidates = job.entries + seekers;
        parallel_blocks(context, job.plan, list_entries, &job);

        const rlink_order order = {sizeof(distinct_key), compare_entries, NULL};
        job.cuts =
            cut_merge(context, &order, job.entries, seekers, job.candidates, total - seekers);
        job.choices = SCRATCH(context, uint32_t, seekers);
        job.answers = SCRATCH(context, distinct_key, seekers);
        parallel_for_heavy(context, job.cuts.count, job.plan.size, choose_candidates, &job);
        gather_runs(context, job.candidates, sizeof(distinct_key), job.choices, seekers,
                    job.answers);
        parallel_for(context, seekers, write_answers, &job);
    }
    scratch_end(context, mark);
}

// Turns a rank into a position, and back.
static uint32_t mirrored(const search *job, size_t index) {
    bool stays = job->side == RLINK_LEFT || index == RLINK_NONE;
    return (uint32_t)(stays ? index : job->keys.count - 1 - index);
}

static distinct_key key_of(const search *job, size_t rank) {
    return (distinct_key){key_at(job->keys.keys, job->keys.size, mirrored(job, rank)),
                          (uint32_t)rank ^ job->tie_flip, 0};
}

static uint32_t answer_of(const search *job, size_t rank) {
    return mirrored(job, job->positions[mirrored(job, rank)]);
}

static size_t answer_within_block(void *env, block part) {
    const search job = *(search *)env;
    size_t steps = block_size(part);
    for (uint32_t rank = (uint32_t)part.begin; rank < part.end; rank++) {
        distinct_key own = key_of(&job, rank);
        uint32_t answer = rank > part.begin ? rank - 1 : RLINK_NONE;
        for (; answer != RLINK_NONE && !is_below(key_of(&job, answer), own); steps++)
            answer = answer_of(&job, answer);
        job.positions[mirrored(&job, rank)] = mirrored(&job, answer);
        if (answer == RLINK_NONE)
            job.block_minima[part.index] = own;
    }
    return steps;
}

// The entries of one block at one height.
typedef struct entry_list {
    distinct_key *entries; // Or NULL.
    uint32_t group, count;
} entry_list;

static void append(entry_list *list, distinct_key entry) {
    entry.group = list->group;
    if (list->entries)
        list->entries[list->count] = entry;
    list->count++;
}

// Lists the seekers from `rank` on that are above `least`, and returns the rank that it came to.
static size_t list_seekers(const search *job, size_t rank, size_t end, distinct_key least,
                           entry_list *list) {
    for (; rank < end && is_below(least, key_of(job, rank)); rank++)
        if (answer_of(job, rank) == RLINK_NONE)
            append(list, key_of(job, rank));
    return rank;
}

// As list_seekers(), down the chain of answers. `between` is the least key up to the sibling.
static uint32_t list_candidates(const search *job, uint32_t rank, distinct_key least,
                                distinct_key between, entry_list *list) {
    for (; rank != RLINK_NONE && is_below(least, key_of(job, rank)); rank = answer_of(job, rank))
        append(list, key_of(job, rank));
    if (rank != RLINK_NONE && is_below(least, between))
        append(list, key_of(job, rank));
    return rank;
}

static size_t list_entries(void *env, block part) {
    const search job = *(search *)env;
    size_t seeker = part.begin, blocks = job.plan.count, cells = job.heights * blocks;
    uint32_t candidate = (uint32_t)part.end - 1;
    distinct_key between = NO_KEY;
    for (unsigned height = 0; height < job.heights; height++) {
        size_t below = ((size_t)1 << height) - 1, row = height * blocks;
        size_t middle = (part.index | (below + 1)) & ~below;
        bool seeks = is_in_right_half(part.index, height), offers = !seeks && middle < blocks;
        // The blocks of a left sibling are listed backwards, so that their keys fall too.
        size_t cell = row + (offers ? part.index ^ below : part.index);
        uint32_t *offset = &job.offsets[(seeks ? SEEKER : CANDIDATE) * cells + cell];
        entry_list list = {job.entries ? job.entries + *offset : NULL, (uint32_t)(row + middle), 0};
        distinct_key least = job.siblings[part.index * job.heights + height];
        if (seeks) {
            seeker = list_seekers(&job, seeker, part.end, least, &list);
        } else if (offers) {
            candidate = list_candidates(&job, candidate, least, between, &list);
            between = lower_key(between, least);
        }
        if (!job.entries) {
            *offset = list.count;
            job.offsets[(seeks ? CANDIDATE : SEEKER) * cells + cell] = 0;
        }
    }
    return job.heights + (seeker - part.begin) + block_size(part);
}

static int compare_entries(void *user, const void *a, const void *b) {
    const distinct_key *first = a, *second = b;
    (void)user;
    if (first->group != second->group)
        return first->group < second->group ? -1 : 1;
    return is_below(*second, *first) ? -1 : 1;
}

// A seeker's answer is the next candidate in the merged order.
static size_t choose_candidates(void *env, block part) {
    const search job = *(search *)env;
    size_t steps = block_size(part);
    for (size_t i = part.begin; i < part.end; i++)
        for (merge_stretch left = job.cuts.stretches[i]; left.first < left.first_end; steps++) {
            if (left.second < left.second_end &&
                compare_entries(NULL, &job.candidates[left.second], &job.entries[left.first]) < 0)
                left.second++;
            else
                job.choices[left.first++] = (uint32_t)left.second;
        }
    return steps;
}

static size_t write_answers(void *env, block part) {
    const search job = *(search *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.positions[mirrored(&job, job.entries[i].tie ^ job.tie_flip)] =
            mirrored(&job, job.answers[i].tie ^ job.tie_flip);
    return block_size(part);
}
