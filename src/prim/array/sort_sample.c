// The sort for pairs that outgrow the cache or earn threads. Splitters from a sample deal the pairs
// into buckets of like size, however skewed the keys are, and each bucket is sorted in cache. Keys
// equal to a splitter get a bucket of their own, which needs no sorting.
#include "prim/array/deal.h"

enum {
    CACHED_RANGE_BITS = 13, // Ranges of about 2^13 pairs, if the threads do not want more.
    SAMPLES_PER_RANGE = 4,
    CELLS_PER_SPLITTER = 8,
    ABREAST = 4 // Keys that are searched for together, so that their loads overlap.
};

// A guide cuts the splitters' span into cells, and a key's cell says where its search starts.
typedef struct splitter_set {
    uint64_t *keys; // Distinct and ascending, then padded with the greatest possible key.
    key_scale scale;
    uint16_t *guide; // By cell: the splitters in the cells before it.
    size_t window;   // A power of two above the splitters in any cell.
} splitter_set;

// Bucket 2r holds the keys between splitters r - 1 and r, and bucket 2r + 1 those equal to r.
typedef struct splitting {
    dealing deal;
    size_t ranges;
    splitter_set splitters;
    bool *is_sorted; // By range.
} splitting;

static block_plan plan_ranges(rlink_context *context, size_t count, size_t *ranges);
static void choose_splitters(rlink_context *context, splitting *job);
static void make_guide(rlink_context *context, splitting *job);
static size_t classify_block(void *env, block part);
static rlink_status try_sorting_buckets(rlink_context *context, splitting *job);
static void bring_back_the_rest(const splitting *job);

void sample_sort(rlink_context *context, pair_layout layout, pairs data, pairs spare,
                 size_t count) {
    splitting job = {.deal = {kernels_for(context, layout), layout, data, spare,
                              .buckets = SCRATCH(context, uint16_t, count)}};
    job.deal.plan = plan_ranges(context, count, &job.ranges);
    choose_splitters(context, &job);
    make_guide(context, &job);
    job.is_sorted = SCRATCH(context, bool, job.ranges);
    zero_items(context, job.is_sorted, job.ranges, sizeof(bool));

    parallel_blocks(context, job.deal.plan, classify_block, &job);
    job.deal.bucket_count = 2 * job.ranges;
    deal_pairs(context, &job.deal);
    rlink_status status = try_sorting_buckets(context, &job);
    if (status != RLINK_OK)
        bring_back_the_rest(&job);
    pass_on(context, status);
}

static block_plan plan_ranges(rlink_context *context, size_t count, size_t *ranges) {
    size_t workers = workers_for(context, 8 * count);
    unsigned for_cache = bit_length((count - 1) >> CACHED_RANGE_BITS);
    unsigned for_threads = bit_length(4 * workers - 1);
    size_t wanted = (size_t)1 << greater(for_cache, for_threads);
    *ranges = tuned_size(context, lesser(wanted, MOST_BUCKETS / 2), 4);
    // Every block has a counter for every bucket, so a few blocks per thread must do.
    size_t blocks = workers == 1 ? 1 : workers * (workers < 64 ? 4 : 1);
    return blocks_of(count,
                     tuned_size(context, lesser((count + blocks - 1) / blocks, LONGEST_BLOCK), 2));
}

static void choose_splitters(rlink_context *context, splitting *job) {
    size_t count = SAMPLES_PER_RANGE * job->ranges, distinct = 0;
    uint64_t *sample = SCRATCH(context, uint64_t, 2 * count);
    for (size_t i = 0; i < count; i++)
        sample[i] = order_at(job->deal.layout, job->deal.from,
                             sample_position(i, count, job->deal.plan.items));
    size_t steps = radix_sort(&kernels_of(context)->keys[1], &(pair_layout){.key_size = 8},
                              (pairs){(char *)sample, NULL},
                              (pairs){(char *)(sample + count), NULL}, count, false);
    uint64_t *keys = job->splitters.keys = SCRATCH(context, uint64_t, 2 * job->ranges);
    for (size_t i = SAMPLES_PER_RANGE; i < count; i += SAMPLES_PER_RANGE)
        if (distinct == 0 || sample[i] != keys[distinct - 1])
            keys[distinct++] = sample[i];
    memset(keys + distinct, 0xff, (2 * job->ranges - distinct) * sizeof *keys);
    count_steps(context, count + steps + 2 * job->ranges);
    job->ranges = distinct + 1;
}

static void make_guide(rlink_context *context, splitting *job) {
    splitter_set *set = &job->splitters;
    size_t count = job->ranges - 1;
    uint64_t low = set->keys[0], high = set->keys[count - 1];
    set->scale =
        scale_for(job->deal.layout, low, high, is_at_low_end(set->keys[count / 2], low, high),
                  bit_length(CELLS_PER_SPLITTER * count));
    size_t cells = cell_of(set->scale, high) + 1, next = 0;
    set->guide = SCRATCH(context, uint16_t, cells);
    set->window = 2;
    for (size_t cell = 0; cell < cells; cell++) {
        set->guide[cell] = (uint16_t)next;
        while (next < count && cell_of(set->scale, set->keys[next]) == cell)
            next++;
        while (next - set->guide[cell] >= set->window)
            set->window *= 2;
    }
    count_steps(context, cells + count);
}

SPECIALIZED void classify(pair_layout layout, splitter_set set, pairs from, size_t count,
                          const uint32_t *cells, uint16_t *buckets) {
    uint64_t orders[ABREAST];
    size_t ranges[ABREAST];
    for (size_t i = 0; i < count; i++) {
        orders[i] = order_at(layout, from, i);
        ranges[i] = set.guide[cells[i]];
    }
    for (size_t half = set.window / 2; half > 1; half /= 2)
        for (size_t i = 0; i < count; i++)
            ranges[i] += half & (0 - (size_t)(set.keys[ranges[i] + half - 1] < orders[i]));
    for (size_t i = 0; i < count; i++) {
        size_t range = ranges[i] + (set.keys[ranges[i]] < orders[i]);
        buckets[i] = (uint16_t)(2 * range + (set.keys[range] == orders[i]));
    }
}

SPECIALIZED size_t classify_as(pair_layout layout, const splitting *job, block part) {
    const splitter_set set = job->splitters;
    uint32_t cells[CHUNK];
    for (size_t first = part.begin; first < part.end; first += CHUNK) {
        size_t count = lesser(part.end - first, CHUNK), i = 0;
        pairs from = pairs_from(layout, job->deal.from, first);
        uint16_t *buckets = job->deal.buckets + first;
        job->deal.kernels.cells(&job->deal.layout, from.keys, count, &job->splitters.scale, cells);
        for (; i + ABREAST <= count; i += ABREAST)
            classify(layout, set, pairs_from(layout, from, i), ABREAST, cells + i, buckets + i);
        for (; i < count; i++)
            classify(layout, set, pairs_from(layout, from, i), 1, cells + i, buckets + i);
    }
    return block_size(part) * bit_length(set.window);
}

static size_t classify_block(void *env, block part) {
    const splitting *job = env;
    pair_layout keys = job->deal.layout;
    keys.value_size = 0;
    return WITH_LAYOUT(classify_as, keys, job, part);
}

static size_t bring_back(const splitting *job, size_t begin, size_t end) {
    if (begin >= end)
        return 1;
    copy_pairs(job->deal.layout, pairs_from(job->deal.layout, job->deal.to, begin), end - begin,
               pairs_from(job->deal.layout, job->deal.from, begin));
    return end - begin;
}

// One key may be most of the array, so this goes by blocks of positions and not by buckets.
static size_t bring_back_ties(void *env, block part) {
    const splitting *job = env;
    size_t steps = 0;
    for (size_t range = 0; range < job->ranges; range++) {
        size_t begin = bucket_start(&job->deal, 2 * range + 1),
               end = bucket_start(&job->deal, 2 * range + 2);
        steps += bring_back(job, greater(begin, part.begin), lesser(end, part.end));
    }
    return steps;
}

static size_t sort_range(void *env, block part) {
    const splitting *job = env;
    size_t begin = bucket_start(&job->deal, 2 * part.index),
           end = bucket_start(&job->deal, 2 * part.index + 1);
    job->is_sorted[part.index] = true;
    return radix_sort(&job->deal.kernels, &job->deal.layout,
                      pairs_from(job->deal.layout, job->deal.to, begin),
                      pairs_from(job->deal.layout, job->deal.from, begin), end - begin, true);
}

static rlink_status try_sorting_buckets(rlink_context *context, splitting *job) {
    public_call call;
    TRY(&call, context) {
        parallel_blocks(context, job->deal.plan, bring_back_ties, job);
        parallel_blocks_on(context, workers_for(context, 8 * job->deal.plan.items),
                           blocks_of(job->ranges, 1), sort_range, job);
    }
    return finish(&call);
}

// After a cancellation, so that the caller loses no pair.
static void bring_back_the_rest(const splitting *job) {
    for (size_t bucket = 0; bucket < 2 * job->ranges; bucket++)
        if (bucket % 2 || !job->is_sorted[bucket / 2])
            bring_back(job, bucket_start(&job->deal, bucket), bucket_start(&job->deal, bucket + 1));
}
