// The sort for pairs that outgrow the cache or earn threads. Splitters from a sample deal the pairs
// into buckets of like size, however skewed the keys are, and each bucket is sorted in cache. Keys
// equal to a splitter get a bucket of their own, which needs no sorting.
#include "prim/array/sort.h"

enum {
    MOST_RANGES = 1024,
    CACHED_RANGE_BITS = 13, // Ranges of about 2^13 pairs, if the threads do not want more.
    SAMPLES_PER_RANGE = 4,
    CELLS_PER_SPLITTER = 4,
    ABREAST = 4 // Keys that are searched for together, so that their loads overlap.
};

// A guide cuts the splitters' span into even cells, and a key's cell says where its search starts.
typedef struct splitter_set {
    uint64_t *keys; // Distinct and ascending, then padded with the greatest possible key.
    uint64_t low, high;
    unsigned cell_shift;
    uint16_t *guide; // By cell: the splitters in the cells before it.
    size_t window;   // A power of two above the splitters in any cell.
} splitter_set;

// Bucket 2r holds the keys between splitters r - 1 and r, and bucket 2r + 1 those equal to r.
typedef struct dealing {
    pair_layout layout;
    pairs data, spare;
    size_t ranges;
    splitter_set splitters;
    block_plan plan;
    uint16_t *buckets; // By pair.
    uint32_t *offsets; // By bucket and then block, with one more for the end.
    bool *is_sorted;   // By range.
} dealing;

static size_t bucket_start(const dealing *job, size_t bucket) {
    return job->offsets[bucket * job->plan.count];
}

static void choose_splitters(rlink_context *context, dealing *job) {
    size_t count = SAMPLES_PER_RANGE * job->ranges, distinct = 0;
    uint64_t *sample = SCRATCH(context, uint64_t, 2 * count), state = 0;
    for (size_t i = 0; i < count; i++) {
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        size_t position = (i * job->plan.items + ((state >> 32) * job->plan.items >> 32)) / count;
        sample[i] = order_at(job->layout, job->data, position);
    }
    size_t steps = radix_sort(&(pair_layout){.key_size = 8}, (pairs){(char *)sample, NULL},
                              (pairs){(char *)(sample + count), NULL}, count, false);
    uint64_t *keys = job->splitters.keys = SCRATCH(context, uint64_t, 2 * job->ranges);
    for (size_t i = SAMPLES_PER_RANGE; i < count; i += SAMPLES_PER_RANGE)
        if (distinct == 0 || sample[i] != keys[distinct - 1])
            keys[distinct++] = sample[i];
    memset(keys + distinct, 0xff, (2 * job->ranges - distinct) * sizeof *keys);
    count_steps(context, count + steps + 2 * job->ranges);
    job->ranges = distinct + 1;
}

SPECIALIZED size_t cell_of(splitter_set set, uint64_t key) {
    key = key < set.low ? set.low : key;
    return (size_t)(((key < set.high ? key : set.high) - set.low) >> set.cell_shift);
}

static void make_guide(rlink_context *context, splitter_set *set, size_t count) {
    set->low = set->keys[0];
    set->high = set->keys[count - 1];
    unsigned span_bits = bit_length(set->high - set->low);
    unsigned cell_bits = bit_length(CELLS_PER_SPLITTER * count);
    set->cell_shift = span_bits > cell_bits ? span_bits - cell_bits : 0;
    size_t cells = cell_of(*set, set->high) + 1, next = 0;
    set->guide = SCRATCH(context, uint16_t, cells);
    set->window = 2;
    for (size_t cell = 0; cell < cells; cell++) {
        set->guide[cell] = (uint16_t)next;
        while (next < count && cell_of(*set, set->keys[next]) == cell)
            next++;
        while (next - set->guide[cell] >= set->window)
            set->window *= 2;
    }
    count_steps(context, cells + count);
}

SPECIALIZED void classify(pair_layout layout, const dealing *job, size_t first, size_t count,
                          uint32_t *sizes) {
    const uint64_t *splitters = job->splitters.keys;
    uint64_t orders[ABREAST];
    size_t ranges[ABREAST];
    for (size_t i = 0; i < count; i++) {
        orders[i] = order_at(layout, job->data, first + i);
        ranges[i] = job->splitters.guide[cell_of(job->splitters, orders[i])];
    }
    for (size_t half = job->splitters.window / 2; half > 1; half /= 2)
        for (size_t i = 0; i < count; i++)
            ranges[i] += half & (0 - (size_t)(splitters[ranges[i] + half - 1] < orders[i]));
    for (size_t i = 0; i < count; i++) {
        size_t range = ranges[i] + (splitters[ranges[i]] < orders[i]);
        size_t bucket = 2 * range + (splitters[range] == orders[i]);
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
    return block_size(part) * bit_length(job.splitters.window) + 2 * job.ranges;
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
        prefetch_pair(layout, job.spare, target + SPARE_PADDING);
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
    size_t workers = workers_for(context, 8 * count);
    unsigned for_cache = bit_length((count - 1) >> CACHED_RANGE_BITS);
    unsigned for_threads = bit_length(4 * workers - 1);
    size_t ranges = (size_t)1 << (for_cache > for_threads ? for_cache : for_threads);
    job->ranges = tuned_size(context, lesser(ranges, MOST_RANGES), 4);
    // Every block has a counter for every bucket, so a few blocks per thread must do.
    size_t blocks = workers == 1 ? 1 : workers * (workers < 64 ? 4 : 1);
    job->plan = blocks_of(count, tuned_size(context, (count + blocks - 1) / blocks, 2));
}

void sample_sort(rlink_context *context, pair_layout layout, pairs data, pairs spare,
                 size_t count) {
    dealing job = {.layout = layout, .data = data, .spare = spare};
    plan_dealing(context, count, &job);
    choose_splitters(context, &job);
    make_guide(context, &job.splitters, job.ranges - 1);

    size_t counters = 2 * job.ranges * job.plan.count;
    job.buckets = SCRATCH(context, uint16_t, count);
    job.offsets = SCRATCH(context, uint32_t, counters + 1);
    job.is_sorted = SCRATCH(context, bool, job.ranges);
    zero_items(context, job.is_sorted, job.ranges, sizeof(bool));

    parallel_blocks(context, job.plan, count_buckets, &job);
    job.offsets[counters] = exclusive_sums(context, job.offsets, counters);
    parallel_blocks(context, job.plan, deal_pairs, &job);
    rlink_status status = try_sorting_buckets(context, &job);
    if (status != RLINK_OK)
        bring_back_the_rest(&job);
    pass_on(context, status);
}
