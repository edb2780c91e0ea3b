// Neighbors in a changing set, by distribution sweeping (Goodrich, Tsay, Vengroff and Vitter),
// which walks down a segment tree over the steps one level at a time. Work O(n log n), span O(log^2
// n).
//
// A node is a range of steps, and lists their changes by member. The stay of each member in the set
// spans some of the node's children, and every step during the stay lies in a child that it spans
// at some level. So on each level a change looks left and right in its node's list for the nearest
// members that span its own child, which is a prefix maximum. A stable partition then makes the
// children's lists.
#include "prim/set/distribute.h"

#include "prim/array.h"
#include "prim/minmax.h"

// A step has two changes, so a batch is the list of a lowest node, and none straddles two nodes.
enum { CHILD_BITS = 4, CHILDREN = 1 << CHILD_BITS, BATCH = 2 * CHILDREN };

typedef struct set_change {
    uint32_t step, far_step; // Its own, and that of the member's other change.
    uint32_t member;         // Twice the member, plus its side in the step.
} set_change;

// The nearest members so far. The one above counts down from `beyond`, so that 0 is none for both.
typedef struct neighbors {
    uint32_t below, above;
} neighbors;

// The tables have an entry for each batch and child. A node's entries are together, by child and
// then by batch.
typedef struct distribution {
    set_step *steps;
    uint32_t beyond; // One more than the greatest member.
    set_change *changes, *partitioned;
    block_plan batches;
    unsigned shift; // A child has 2^shift steps.
    size_t entries;
    uint32_t *places; // The changes, and then where they go.
    // The last member that spans the child, and then the last in earlier batches. A second table
    // follows, in which both the entries and the members count from the right.
    uint32_t *nearest;
    uint8_t *is_first; // By entry of `nearest`: it begins the entries of a child.
    neighbors *near;   // By step.
    offender first_straddle;
} distribution;

static loop_body list_changes, summarize_batch, look_and_partition, write_answers;

set_history distribute_neighbors(rlink_context *context, set_step *steps, size_t count) {
    scratch_mark mark = scratch_begin(context);
    distribution job = {steps, (uint32_t)count + 1, .batches = blocks_of(2 * count, BATCH),
                        .first_straddle = NO_OFFENDER};
    job.entries = job.batches.count * CHILDREN;
    job.near = SCRATCH(context, neighbors, count);
    job.changes = SCRATCH(context, set_change, 2 * count);
    job.partitioned = SCRATCH(context, set_change, 2 * count);
    job.places = SCRATCH(context, uint32_t, job.entries);
    job.nearest = SCRATCH(context, uint32_t, 2 * job.entries);
    job.is_first = SCRATCH(context, uint8_t, 2 * job.entries);
    parallel_for(context, count, list_changes, &job);

    unsigned step_bits = 32 - (unsigned)__builtin_clz((uint32_t)count - 1);
    for (unsigned level = (step_bits + CHILD_BITS - 1) / CHILD_BITS; level-- > 0;) {
        job.shift = level * CHILD_BITS;
        parallel_blocks(context, job.batches, summarize_batch, &job);
        exclusive_sums(context, job.places, job.entries);
        scan_items(context, RLINK_UINT32, job.nearest, job.is_first, 2 * job.entries, RLINK_MAX,
                   RLINK_EXCLUSIVE, job.nearest);
        parallel_blocks(context, job.batches, look_and_partition, &job);
        set_change *spent = job.changes;
        job.changes = job.partitioned;
        job.partitioned = spent;
    }
    parallel_for(context, count, write_answers, &job);
    scratch_end(context, mark);
    return (set_history){plan_blocks(context, count), .first_straddle = job.first_straddle};
}

static size_t list_changes(void *env, block part) {
    const distribution *job = env;
    for (size_t step = part.begin; step < part.end; step++) {
        for (uint32_t side = LOW; side <= HIGH; side++) {
            uint32_t word = job->steps[step].word[side];
            uint32_t place = 2 * (member_of(word) - 1) + (word & ENTERS);
            job->changes[place].step = job->changes[place ^ 1].far_step = (uint32_t)step;
            job->changes[place].member = 2 * member_of(word) + side;
        }
        job->near[step] = (neighbors){0, 0};
    }
    return block_size(part);
}

// Where a batch's entries are: that of child c is `first` + c * `stride`.
typedef struct batch_entries {
    size_t first, stride;
    bool is_leftmost, is_rightmost;
} batch_entries;

static batch_entries entries_of(const distribution *job, size_t batch) {
    size_t leftmost = batch >> job->shift << job->shift, stride = (size_t)1 << job->shift;
    if (stride > job->batches.count - leftmost)
        stride = job->batches.count - leftmost;
    return (batch_entries){leftmost * CHILDREN + batch - leftmost, stride, batch == leftmost,
                           batch == leftmost + stride - 1};
}

static size_t mirrored_entry(const distribution *job, size_t entry) {
    return 2 * job->entries - 1 - entry;
}

static uint32_t child_of(const distribution *job, set_change change) {
    return change.step >> job->shift & (CHILDREN - 1);
}

// Sets bit i of `spanning[c]` if the member of the batch's i-th change spans child c.
static void find_spanning(const distribution *job, block batch, uint32_t spanning[CHILDREN + 1]) {
    memset(spanning, 0, (CHILDREN + 1) * sizeof *spanning);
    for (size_t i = 0; i < block_size(batch); i++) {
        set_change change = job->changes[batch.begin + i];
        int64_t own = child_of(job, change);
        int64_t far = own + (change.far_step >> job->shift) - (change.step >> job->shift);
        int64_t begin = (own < far ? own : far) + 1, end = own < far ? far : own;
        uint32_t bit = (uint32_t)(own != far) << i;
        spanning[begin > 0 ? begin : 0] ^= bit;
        spanning[end < CHILDREN ? end : CHILDREN] ^= bit;
    }
    for (size_t child = 1; child < CHILDREN; child++)
        spanning[child] ^= spanning[child - 1];
}

// Of the members of some changes of a batch, the last and the first, as in `nearest`. 0 for none.

static uint32_t last_member(const distribution *job, block batch, uint32_t bits) {
    return bits ? job->changes[batch.begin + 31 - (size_t)__builtin_clz(bits)].member / 2 : 0;
}

static uint32_t first_member(const distribution *job, block batch, uint32_t bits) {
    return bits ? job->beyond - job->changes[batch.begin + (size_t)__builtin_ctz(bits)].member / 2
                : 0;
}

static size_t summarize_batch(void *env, block batch) {
    const distribution *job = env;
    uint32_t spanning[CHILDREN + 1], sizes[CHILDREN] = {0};
    find_spanning(job, batch, spanning);
    for (size_t i = batch.begin; i < batch.end; i++)
        sizes[child_of(job, job->changes[i])]++;
    batch_entries at = entries_of(job, batch.index);
    for (size_t child = 0, entry = at.first; child < CHILDREN; child++, entry += at.stride) {
        job->places[entry] = sizes[child];
        job->nearest[entry] = last_member(job, batch, spanning[child]);
        job->is_first[entry] = at.is_leftmost;
        job->nearest[mirrored_entry(job, entry)] = first_member(job, batch, spanning[child]);
        job->is_first[mirrored_entry(job, entry)] = at.is_rightmost;
    }
    return block_size(batch) + CHILDREN;
}

static size_t look_and_partition(void *env, block batch) {
    const distribution *job = env;
    uint32_t spanning[CHILDREN + 1], placed[CHILDREN] = {0};
    find_spanning(job, batch, spanning);
    batch_entries at = entries_of(job, batch.index);
    for (size_t i = 0; i < block_size(batch); i++) {
        set_change change = job->changes[batch.begin + i];
        size_t child = child_of(job, change), entry = at.first + child * at.stride;
        job->partitioned[job->places[entry] + placed[child]++] = change;
        if (change.member % 2 == HIGH)
            continue;
        uint32_t before = spanning[child] & ((UINT32_C(1) << i) - 1);
        uint32_t left = greater(last_member(job, batch, before), job->nearest[entry]);
        uint32_t right = greater(first_member(job, batch, spanning[child] ^ before),
                                 job->nearest[mirrored_entry(job, entry)]);
        neighbors *near = &job->near[change.step];
        *near = (neighbors){greater(left, near->below), greater(right, near->above)};
    }
    return block_size(batch) + CHILDREN;
}

static size_t write_answers(void *env, block part) {
    distribution *job = env;
    for (size_t step = part.begin; step < part.end; step++) {
        uint32_t *word = job->steps[step].word, above = job->beyond - job->near[step].above;
        if (above < member_of(word[HIGH]))
            note_offender(&job->first_straddle, step);
        word[LOW] = with_member(word[LOW], job->near[step].below);
        word[HIGH] = with_member(word[HIGH], above);
    }
    return block_size(part);
}
