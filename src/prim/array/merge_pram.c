// Cutting a merge into stretches of O(log n) items on the EREW PRAM, after Hagerup and Rüb.
// Work O(n), span O(log n).
//
// The first item of each block is a sample. The samples are few enough for Batcher's bitonic merge,
// which tells each the block of the other array that it falls into. Many may fall into one block,
// so each searches a copy of its own.
#include "prim/array/keys.h"
#include "prim/array/merge_path.h"
#include "prim/minmax.h"

typedef struct sampled_merge {
    rlink_order order;
    const char *arrays[2];
    size_t counts[2], sample_counts[2], sample_count, block_size;
    uint32_t *samples; // Twice the block's index, plus the side of its array.
    size_t gap;
    uint32_t *merged_places; // By sample.
    unsigned side;           // Whose samples are searching.
    uint32_t *positions;     // In the other array, by offset in the block and then by sample.
    char *copies;            // Of the items there.
    merge_stretch *stretches;
    uint8_t *is_out_of_order; // By place in the merged order.
} sampled_merge;

static size_t list_samples(void *env, block part);
static size_t compare_samples(void *env, block part);
static size_t note_places(void *env, block part);
static size_t ask_for_blocks(void *env, block part);
static size_t search_copies(void *env, block part);
static size_t check_stretches(void *env, block part);

merge_cuts cut_merge(rlink_context *context, const rlink_order *order, const void *first,
                     size_t first_count, const void *second, size_t second_count) {
    size_t size = bit_length(first_count + second_count) + 1;
    sampled_merge job = {*order, {first, second}, {first_count, second_count}, .block_size = size};
    for (int side = 0; side < 2; side++)
        job.sample_count += job.sample_counts[side] = blocks_of(job.counts[side], size).count;
    job.stretches = SCRATCH(context, merge_stretch, job.sample_count);
    scratch_mark mark = scratch_begin(context);
    size_t most = greater(job.sample_counts[0], job.sample_counts[1]);
    job.samples = SCRATCH(context, uint32_t, job.sample_count);
    job.merged_places = SCRATCH(context, uint32_t, 2 * most);
    job.positions = SCRATCH(context, uint32_t, most * size);
    job.copies = scratch_array(context, most * size, order->size);

    parallel_for(context, job.sample_count, list_samples, &job);
    for (job.gap = (size_t)1 << bit_length(job.sample_count) >> 1; job.gap > 0; job.gap /= 2)
        parallel_for_heavy(context, job.sample_count, 4, compare_samples, &job);
    parallel_for(context, job.sample_count, note_places, &job);
    for (job.side = 0; job.side < 2; job.side++) {
        size_t samples = job.sample_counts[job.side];
        parallel_for_heavy(context, samples, size, ask_for_blocks, &job);
        gather_runs(context, job.arrays[!job.side], order->size, job.positions, samples * size,
                    job.copies);
        parallel_for_heavy(context, samples, size, search_copies, &job);
    }
    job.is_out_of_order = SCRATCH(context, uint8_t, job.sample_count);
    parallel_for(context, job.sample_count, check_stretches, &job);
    bool is_cut = count_flags(context, job.is_out_of_order, job.sample_count) == 0;
    scratch_end(context, mark);
    return (merge_cuts){is_cut ? job.stretches : NULL, job.sample_count};
}

static const char *item_of(const sampled_merge *job, uint32_t sample) {
    return job->arrays[sample % 2] + sample / 2 * job->block_size * job->order.size;
}

// Whether `item`, which is of the other array, goes before the sample.
static bool precedes(const sampled_merge *job, const char *item, uint32_t sample) {
    const char *own = item_of(job, sample);
    return sample % 2 ? job->order.compare(job->order.user, own, item) >= 0
                      : job->order.compare(job->order.user, item, own) < 0;
}

// A sequence that falls and then rises stays bitonic if its missing end counts as infinite.
static size_t list_samples(void *env, block part) {
    const sampled_merge *job = env;
    size_t falling = job->sample_counts[0];
    for (size_t i = part.begin; i < part.end; i++)
        job->samples[i] = (uint32_t)(i < falling ? 2 * (falling - 1 - i) : 2 * (i - falling) + 1);
    return block_size(part);
}

static size_t compare_samples(void *env, block part) {
    const sampled_merge *job = env;
    for (size_t low = part.begin; low < part.end; low++) {
        size_t high = low + job->gap;
        if (low & job->gap || high >= job->sample_count)
            continue;
        uint32_t a = job->samples[low], b = job->samples[high];
        if (a % 2 == b % 2 ? b < a : precedes(job, item_of(job, b), a)) {
            job->samples[low] = b;
            job->samples[high] = a;
        }
    }
    return block_size(part);
}

static size_t note_places(void *env, block part) {
    const sampled_merge *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->merged_places[job->samples[i]] = (uint32_t)i;
    return block_size(part);
}

// The block of the other array whose sample is the last before this one. It may be empty.
static block block_around(const sampled_merge *job, size_t index) {
    size_t place = job->merged_places[2 * index + job->side];
    size_t earlier = lesser(place - lesser(index, place), job->sample_counts[!job->side]);
    return (block){.begin = (earlier - (earlier > 0)) * job->block_size,
                   .end = lesser(earlier * job->block_size, job->counts[!job->side])};
}

static size_t ask_for_blocks(void *env, block part) {
    const sampled_merge *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        block around = block_around(job, i);
        for (size_t offset = 0; offset < job->block_size; offset++)
            job->positions[offset * job->sample_counts[job->side] + i] =
                offset < block_size(around) ? (uint32_t)(around.begin + offset) : RLINK_NONE;
    }
    return block_size(part) * job->block_size;
}

static size_t search_copies(void *env, block part) {
    const sampled_merge *job = env;
    size_t steps = block_size(part), stride = job->sample_counts[job->side] * job->order.size;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t sample = (uint32_t)(2 * i + job->side), place = job->merged_places[sample];
        block around = block_around(job, i);
        size_t low = 0;
        for (size_t high = block_size(around); low < high; steps++) {
            size_t middle = (low + high) / 2;
            if (precedes(job, job->copies + middle * stride + i * job->order.size, sample))
                low = middle + 1;
            else
                high = middle;
        }
        size_t own = i * job->block_size, other = around.begin + low;
        size_t first = job->side ? other : own, second = job->side ? own : other;
        job->stretches[place].first = first;
        job->stretches[place].second = second;
        merge_stretch *before = &job->stretches[(place > 0 ? place : job->sample_count) - 1];
        before->first_end = place > 0 ? first : job->counts[0];
        before->second_end = place > 0 ? second : job->counts[1];
    }
    return steps;
}

static size_t check_stretches(void *env, block part) {
    const sampled_merge *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        merge_stretch own = job->stretches[i];
        job->is_out_of_order[i] = own.first > own.first_end || own.second > own.second_end ||
                                  (i == 0 && own.first + own.second > 0);
    }
    return block_size(part);
}
