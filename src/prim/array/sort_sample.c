// The sort for pairs that outgrow the cache or earn threads. Splitters from a sample deal the pairs
// into buckets of like size, however skewed the keys are, and each bucket is sorted in cache. Keys
// equal to a splitter get a bucket of their own, which needs no sorting.
#include "prim/array/sort.h"

enum {
    MOST_LEVELS = 10,
    MOST_RANGES = 1 << MOST_LEVELS,
    CACHED_RANGE_BITS = 13, // Ranges of about 2^13 pairs, if the threads do not want more.
    SAMPLES_PER_RANGE = 4,
    ABREAST = 8 // Keys that go down the tree together, so that their loads overlap.
};

// Bucket 2r holds the keys between splitters r - 1 and r, and bucket 2r + 1 those equal to r.
typedef struct dealing {
    pair_layout layout;
    pairs data, spare;
    unsigned levels;
    size_t ranges;
    uint64_t *splitters; // Ascending. The last is the greatest possible key.
    uint64_t *tree;      // The others, as a search tree from index 1.
    block_plan plan;
    uint16_t *buckets; // By pair.
    uint32_t *offsets; // By bucket and then block, with one more for the end.
    bool *is_sorted;   // By range.
} dealing;

static size_t bucket_start(const dealing *job, size_t bucket) {
    return job->offsets[bucket * job->plan.count];
}

static void choose_splitters(rlink_context *context, dealing *job) {
    size_t count = SAMPLES_PER_RANGE * job->ranges;
    uint64_t *sample = SCRATCH(context, uint64_t, 2 * count), state = 0;
    for (size_t i = 0; i < count; i++) {
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        size_t position = (i * job->plan.items + (state >> 32) % job->plan.items) / count;
        sample[i] = order_at(job->layout, job->data, position);
    }
    size_t steps = radix_sort(&(pair_layout){.key_size = 8}, (pairs){(char *)sample, NULL},
                              (pairs){(char *)(sample + count), NULL}, count, false);
    for (size_t rank = 1; rank < job->ranges; rank++) {
        size_t node = (job->ranges + rank) >> (__builtin_ctzll(rank) + 1);
        job->tree[node] = job->splitters[rank - 1] = sample[rank * SAMPLES_PER_RANGE];
    }
    job->splitters[job->ranges - 1] = UINT64_MAX;
    count_steps(context, count + steps + job->ranges);
}

SPECIALIZED void classify(pair_layout layout, const dealing *job, size_t first, size_t count,
                          uint32_t *sizes) {
    uint64_t orders[ABREAST];
    size_t nodes[ABREAST];
    for (size_t i = 0; i < count; i++) {
        orders[i] = order_at(layout, job->data, first + i);
        nodes[i] = 1;
    }
    for (unsigned level = 0; level < job->levels; level++)
        for (size_t i = 0; i < count; i++)
            nodes[i] += nodes[i] + (job->tree[nodes[i]] < orders[i]);
    for (size_t i = 0; i < count; i++) {
        size_t range = nodes[i] - job->ranges;
        size_t bucket = 2 * range + (job->splitters[range] == orders[i]);
        job->buckets[first + i] = (uint16_t)bucket;
        sizes[bucket]++;
    }
}

SPECIALIZED size_t count_as(pair_layout layout, dealing job, block part) {
    uint32_t sizes[2 * MOST_RANGES];
    memset(sizes, 0, 2 * job.ranges * sizeof *sizes);
    size_t i = part.begin;
    for (; i + ABREAST <= part.end; i += ABREAST)
        classify(layout, &job, i, ABREAST, sizes);
    for (; i < part.end; i++)
        classify(layout, &job, i, 1, sizes);
    for (size_t bucket = 0; bucket < 2 * job.ranges; bucket++)
        job.offsets[bucket * job.plan.count + part.index] = sizes[bucket];
    return block_size(part) * job.levels + 2 * job.ranges;
}

static size_t count_buckets(void *env, block part) {
    const dealing *job = env;
    pair_layout keys = job->layout;
    keys.value_size = 0;
    return WITH_LAYOUT(count_as, keys, *job, part);
}

SPECIALIZED size_t deal_as(pair_layout layout, dealing job, block part) {
    uint32_t next[2 * MOST_RANGES];
    for (size_t bucket = 0; bucket < 2 * job.ranges; bucket++)
        next[bucket] = job.offsets[bucket * job.plan.count + part.index];
    for (size_t i = part.begin; i < part.end; i++) {
        size_t target = next[job.buckets[i]]++;
        move_pair(layout, job.data, i, job.spare, target);
        // The buckets are too many for the CPU to see that each is written in order.
        pairs soon = pairs_from(layout, job.spare, target + SPARE_PADDING);
        __builtin_prefetch(soon.keys, 1, 2);
        if (layout.value_size)
            __builtin_prefetch(soon.values, 1, 2);
    }
    return block_size(part) + 2 * job.ranges;
}

static size_t deal_pairs(void *env, block part) {
    const dealing *job = env;
    return WITH_LAYOUT(deal_as, job->layout, *job, part);
}

static size_t bring_back(const dealing *job, size_t begin, size_t end) {
    if (begin >= end)
        return 1;
    copy_pairs(job->layout, pairs_from(job->layout, job->spare, begin), end - begin,
               pairs_from(job->layout, job->data, begin));
    return end - begin;
}

// One key may be most of the array, so this goes by blocks of positions and not by buckets.
static size_t bring_back_ties(void *env, block part) {
    const dealing *job = env;
    size_t steps = 0;
    for (size_t range = 0; range < job->ranges; range++) {
        size_t begin = bucket_start(job, 2 * range + 1), end = bucket_start(job, 2 * range + 2);
        steps += bring_back(job, begin > part.begin ? begin : part.begin,
                            end < part.end ? end : part.end);
    }
    return steps;
}

static size_t sort_range(void *env, block part) {
    const dealing *job = env;
    size_t begin = bucket_start(job, 2 * part.index), end = bucket_start(job, 2 * part.index + 1);
    job->is_sorted[part.index] = true;
    return radix_sort(&job->layout, pairs_from(job->layout, job->spare, begin),
                      pairs_from(job->layout, job->data, begin), end - begin, true);
}

static rlink_status try_sorting_buckets(rlink_context *context, dealing *job) {
    public_call call;
    TRY(&call, context) {
        parallel_blocks(context, job->plan, bring_back_ties, job);
        parallel_blocks_on(context, workers_for(context, 8 * job->plan.items),
                           blocks_of(job->ranges, 1), sort_range, job);
    }
    return finish(&call);
}

// After a cancellation, so that the caller loses no pair.
static void bring_back_the_rest(const dealing *job) {
    for (size_t bucket = 0; bucket < 2 * job->ranges; bucket++)
        if (bucket % 2 || !job->is_sorted[bucket / 2])
            bring_back(job, bucket_start(job, bucket), bucket_start(job, bucket + 1));
}

static void plan_dealing(rlink_context *context, size_t count, dealing *job) {
    if (has_smallest_blocks(context)) {
        job->levels = 2;
        job->plan = plan_blocks(context, count);
        return;
    }
    size_t workers = workers_for(context, 8 * count);
    unsigned for_cache = bit_length((count - 1) >> CACHED_RANGE_BITS);
    unsigned for_threads = bit_length(4 * workers - 1);
    job->levels = for_cache > for_threads ? for_cache : for_threads;
    job->levels = job->levels < MOST_LEVELS ? job->levels : MOST_LEVELS;
    // Every block has a counter for every bucket, so a few blocks per thread must do.
    size_t blocks = workers == 1 ? 1 : workers * (workers < 64 ? 4 : 1);
    job->plan = blocks_of(count, (count + blocks - 1) / blocks);
}

void sample_sort(rlink_context *context, pair_layout layout, pairs data, pairs spare,
                 size_t count) {
    dealing job = {.layout = layout, .data = data, .spare = spare};
    plan_dealing(context, count, &job);
    job.ranges = (size_t)1 << job.levels;
    size_t counters = 2 * job.ranges * job.plan.count;
    job.splitters = SCRATCH(context, uint64_t, job.ranges);
    job.tree = SCRATCH(context, uint64_t, job.ranges);
    job.buckets = SCRATCH(context, uint16_t, count);
    job.offsets = SCRATCH(context, uint32_t, counters + 1);
    job.is_sorted = SCRATCH(context, bool, job.ranges);
    zero_items(context, job.is_sorted, job.ranges, sizeof(bool));

    choose_splitters(context, &job);
    parallel_blocks(context, job.plan, count_buckets, &job);
    job.offsets[counters] = exclusive_sums(context, job.offsets, counters);
    parallel_blocks(context, job.plan, deal_pairs, &job);
    rlink_status status = try_sorting_buckets(context, &job);
    if (status != RLINK_OK)
        bring_back_the_rest(&job);
    pass_on(context, status);
}
