// The sort for integers without values, of which few are distinct. Equal ones cannot be told apart,
// so each block counts them in a small hash table, and the array is then written afresh.
#include "prim/array/sort.h"

enum { SLOT_BITS = 10, MOST_DISTINCT = 1 << (SLOT_BITS - 2), LEAST_COPIES = 32 };

// The keys in the order in which they were first seen.
typedef struct tally {
    size_t distinct; // Above `most` if the counting gave up.
    uint64_t keys[MOST_DISTINCT + 1];
    uint32_t counts[MOST_DISTINCT + 1];
} tally;

typedef struct counting {
    pair_layout layout;
    pairs data;
    size_t most;
    tally *tallies; // By block.
    size_t run_count;
    uint64_t *keys;
    uint32_t *ends; // Of the run of each key.
} counting;

static size_t count_block(void *env, block part);
static size_t write_runs(void *env, block part);

static rlink_status try_writing(rlink_context *context, block_plan plan, counting *job) {
    public_call call;
    TRY(&call, context) {
        parallel_blocks(context, plan, write_runs, job);
    }
    return finish(&call);
}

bool sort_by_counting(rlink_context *context, pair_layout layout, pairs data, size_t count) {
    counting job = {layout, data, .most = lesser(count / LEAST_COPIES, MOST_DISTINCT)};
    if (layout.value_size || layout.is_real || job.most == 0)
        return false;
    block_plan plan =
        blocks_of(count, lesser(count / workers_for(context, count) + 1, LONGEST_BLOCK));
    job.tallies = SCRATCH(context, tally, plan.count);
    parallel_blocks(context, plan, count_block, &job);
    job.keys = SCRATCH(context, uint64_t, plan.count * job.most);
    job.ends = SCRATCH(context, uint32_t, plan.count * job.most);
    for (const tally *own = job.tallies; own < job.tallies + plan.count; own++) {
        if (own->distinct > job.most)
            return false;
        memcpy(job.keys + job.run_count, own->keys, own->distinct * sizeof *job.keys);
        memcpy(job.ends + job.run_count, own->counts, own->distinct * sizeof *job.ends);
        job.run_count += own->distinct;
    }
    count_steps(context, job.run_count);
    sort_by_key64(context, job.keys, job.ends, job.run_count);
    inclusive_sums(context, job.ends, job.run_count);
    rlink_status status = try_writing(context, plan, &job);
    // The writing ends even after a cancel, so that the caller loses no key.
    if (status != RLINK_OK)
        write_runs(&job, (block){.end = count});
    pass_on(context, status);
    return true;
}

SPECIALIZED size_t count_as(size_t key_size, const counting *job, block part) {
    enum { SLOTS = 1 << SLOT_BITS };
    const char *keys = job->data.keys;
    const size_t most = job->most;
    uint16_t slots[SLOTS] = {0}; // One more than the place in the tally, or 0.
    tally *own = &job->tallies[part.index];
    size_t i = part.begin, distinct = 0;
    for (; i < part.end && distinct <= most; i++) {
        uint64_t key = key_at(keys, key_size, i);
        size_t slot = key * UINT64_C(0x9e3779b97f4a7c15) >> (64 - SLOT_BITS);
        while (slots[slot] && own->keys[slots[slot] - 1] != key)
            slot = (slot + 1) % SLOTS;
        if (!slots[slot]) {
            own->keys[distinct] = key;
            own->counts[distinct] = 0;
            slots[slot] = (uint16_t)++distinct;
        }
        own->counts[slots[slot] - 1]++;
    }
    own->distinct = distinct;
    for (size_t k = 0; k < distinct; k++)
        own->keys[k] ^= job->layout.flipped;
    return i - part.begin + distinct;
}

static size_t count_block(void *env, block part) {
    const counting *job = env;
    return job->layout.key_size == 4 ? count_as(4, job, part) : count_as(8, job, part);
}

static size_t write_runs(void *env, block part) {
    const counting job = *(counting *)env;
    size_t run = 0;
    for (size_t begin = part.begin; begin < part.end; run++) {
        size_t end = lesser(greater(job.ends[run], begin), part.end);
        uint64_t key = job.keys[run] ^ job.layout.flipped;
        for (size_t i = begin; job.layout.key_size == 4 && i < end; i++)
            ((uint32_t *)job.data.keys)[i] = (uint32_t)key;
        for (size_t i = begin; job.layout.key_size == 8 && i < end; i++)
            ((uint64_t *)job.data.keys)[i] = key;
        begin = end;
    }
    return run + block_size(part);
}
