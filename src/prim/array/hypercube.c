// The minima of sibling subtrees, by an exchange along each dimension of a hypercube. For m blocks,
// work O(m log m), span O(log m), EREW.
#include "prim/array/hypercube.h"

typedef struct exchange {
    const distinct_key *minima;
    size_t blocks;
    unsigned height, heights;
    distinct_key *own; // By corner of the hypercube: the least key in its subtree of that height.
    distinct_key *siblings;
} exchange;

static size_t fill_corners(void *env, block part) {
    const exchange job = *(exchange *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.own[i] = i < job.blocks ? job.minima[i] : NO_KEY;
    return block_size(part);
}

static size_t exchange_minima(void *env, block pairs) {
    const exchange job = *(exchange *)env;
    size_t bit = (size_t)1 << job.height;
    for (size_t pair = pairs.begin; pair < pairs.end; pair++) {
        size_t left = 2 * pair - pair % bit, right = left + bit;
        distinct_key on_left = job.own[left], on_right = job.own[right];
        job.own[left] = job.own[right] = lower_key(on_left, on_right);
        if (left < job.blocks)
            job.siblings[left * job.heights + job.height] = on_right;
        if (right < job.blocks)
            job.siblings[right * job.heights + job.height] = on_left;
    }
    return block_size(pairs);
}

distinct_key *sibling_minima(rlink_context *context, const distinct_key *minima, size_t blocks) {
    exchange job = {minima, blocks, .heights = heights_over(blocks)};
    size_t corners = (size_t)1 << job.heights;
    job.siblings = SCRATCH(context, distinct_key, blocks * job.heights);
    job.own = SCRATCH(context, distinct_key, corners);
    parallel_for(context, corners, fill_corners, &job);
    for (; job.height < job.heights; job.height++)
        parallel_for_heavy(context, corners / 2, 4, exchange_minima, &job);
    return job.siblings;
}
