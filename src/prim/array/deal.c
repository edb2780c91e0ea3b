// A stable counting pass. Each block counts its pairs by bucket, a prefix sum gives it a stretch of
// every bucket, and it moves its pairs there. Work O(n + b k) for b buckets and k blocks.
#include "prim/array/deal.h"

static size_t count_block(void *env, block part);
static size_t deal_block(void *env, block part);

void deal_pairs(rlink_context *context, dealing *job) {
    size_t counters = job->bucket_count * job->plan.count;
    if (!job->offsets)
        job->offsets = SCRATCH(context, uint32_t, counters + 1);
    parallel_blocks(context, job->plan, count_block, job);
    job->offsets[counters] = exclusive_sums(context, job->offsets, counters);
    parallel_blocks(context, job->plan, deal_block, job);
}

// Returns how many it read.
static size_t read_buckets(const dealing *job, size_t first, size_t end, uint32_t buckets[CHUNK]) {
    size_t count = lesser(end - first, CHUNK);
    for (size_t i = 0; job->buckets && i < count; i++)
        buckets[i] = job->buckets[first + i];
    if (!job->buckets)
        job->kernels.cells(&job->layout, pairs_from(job->layout, job->from, first).keys, count,
                           &job->scale, buckets);
    return count;
}

static size_t count_block(void *env, block part) {
    const dealing job = *(dealing *)env;
    uint32_t sizes[MOST_BUCKETS], buckets[CHUNK];
    memset(sizes, 0, job.bucket_count * sizeof *sizes);
    for (size_t first = part.begin; first < part.end; first += CHUNK) {
        size_t count = read_buckets(&job, first, part.end, buckets), i = 0;
        for (; i + BATCH <= count; i += BATCH) {
            if (!job.buckets)
                prefetch_ahead(job.from.keys + (first + i) * job.layout.key_size, 4096);
            if (is_run(buckets + i))
                sizes[buckets[i]] += BATCH;
            else
                for (size_t k = 0; k < BATCH; k++)
                    sizes[buckets[i + k]]++;
        }
        for (; i < count; i++)
            sizes[buckets[i]]++;
    }
    for (size_t bucket = 0; bucket < job.bucket_count; bucket++)
        job.offsets[bucket * job.plan.count + part.index] = sizes[bucket];
    return block_size(part) + job.bucket_count;
}

static size_t deal_block(void *env, block part) {
    const dealing job = *(dealing *)env;
    uint32_t next[MOST_BUCKETS], buckets[CHUNK];
    for (size_t bucket = 0; bucket < job.bucket_count; bucket++)
        next[bucket] = job.offsets[bucket * job.plan.count + part.index];
    for (size_t first = part.begin; first < part.end; first += CHUNK)
        deal_chunk(&job.layout, pairs_from(job.layout, job.from, first),
                   read_buckets(&job, first, part.end, buckets), buckets, next, job.to, true);
    return block_size(part) + job.bucket_count;
}

// The buckets are too many for the CPU to see that each is written in order.
SPECIALIZED void prefetch_pair(pair_layout layout, pairs place, size_t bytes_ahead) {
    prefetch_ahead(place.keys, bytes_ahead);
    if (layout.value_size)
        prefetch_ahead(place.values, bytes_ahead);
}

SPECIALIZED void deal_batch(pair_layout layout, pairs from, const uint32_t *buckets, uint32_t *next,
                            pairs to, bool is_far) {
    size_t places[BATCH];
    for (size_t i = 0; i < BATCH; i++)
        places[i] = next[buckets[i]]++;
    for (size_t i = 0; i < BATCH; i++) {
        pairs place = pairs_from(layout, to, places[i]);
        copy_pairs(layout, pairs_from(layout, from, i), 1, place);
        if (is_far)
            prefetch_pair(layout, place, 64);
    }
}

SPECIALIZED void deal_as(pair_layout layout, pairs from, size_t count, const uint32_t *buckets,
                         uint32_t *next, pairs to, bool is_far) {
    size_t i = 0;
    for (; i + BATCH <= count; i += BATCH) {
        pairs batch = pairs_from(layout, from, i);
        if (is_far)
            prefetch_pair(layout, batch, 4096);
        if (is_run(buckets + i)) {
            copy_pairs(layout, batch, BATCH, pairs_from(layout, to, next[buckets[i]]));
            next[buckets[i]] += BATCH;
        } else if (is_far) {
            deal_batch(layout, batch, buckets + i, next, to, true);
        } else {
            deal_batch(layout, batch, buckets + i, next, to, false);
        }
    }
    for (; i < count; i++)
        move_pair(layout, from, i, to, next[buckets[i]]++);
}

void deal_chunk(const pair_layout *layout, pairs from, size_t count, const uint32_t *buckets,
                uint32_t *next, pairs to, bool is_far) {
    WITH_KEYS(deal_as, *layout, false, from, count, buckets, next, to, is_far);
}
