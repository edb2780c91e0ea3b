// The index of lowest common ancestors. tree.h has the query, and says how it works.
#include "prim/tree/parts.h"

typedef struct indexing {
    const uint32_t *parent;
    uint32_t *positions, *parents;
    uint8_t *local_depths;
    uint64_t *table;
    size_t blocks;
    uint32_t *keys; // For each position, one more than that of the parent, or 0.
    unsigned level;
} indexing;

static size_t arrange_parents(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t node = part.begin; node < part.end; node++)
        job.parents[job.positions[node]] = job.parent[node];
    return block_size(part);
}

static size_t look_up_keys(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.keys[i] = job.parents[i] == RLINK_NONE ? 0 : job.positions[job.parents[i]] + 1;
    return block_size(part);
}

static size_t index_block(void *env, block part) {
    const indexing job = *(indexing *)env;
    uint64_t least = UINT64_MAX;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t key = job.keys[i];
        uint64_t entry = (uint64_t)key << 32 | job.parents[i];
        job.local_depths[i] = key > part.begin ? (uint8_t)(job.local_depths[key - 1] + 1) : 0;
        least = entry < least ? entry : least;
    }
    job.table[part.index] = least;
    return block_size(part);
}

static size_t double_ranges(void *env, block part) {
    const indexing job = *(indexing *)env;
    const uint64_t *halves = job.table + (job.level - 1) * job.blocks;
    size_t half = (size_t)1 << (job.level - 1);
    for (size_t i = part.begin; i < part.end; i++)
        job.table[job.level * job.blocks + i] = combine_keys(WIDE_MIN, halves[i], halves[i + half]);
    return block_size(part);
}

lca_index kept_lca_index(rlink_context *context, const uint32_t *parent, size_t count) {
    block_plan plan = blocks_of(count, LCA_BLOCK);
    unsigned levels = floor_log2(plan.count | 1) + 1;
    indexing job = {.parent = parent, .blocks = plan.count};
    job.positions = kept_array(context, count, sizeof *job.positions);
    job.parents = kept_array(context, count, sizeof *job.parents);
    job.local_depths = kept_array(context, count, sizeof *job.local_depths);
    job.table = kept_array(context, levels * plan.count, sizeof *job.table);

    scratch_mark mark = scratch_begin(context);
    number_forest(context, parent, count, ANY_ORDER, (tour_numbers){.preorder = job.positions});
    job.keys = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, arrange_parents, &job);
    parallel_for(context, count, look_up_keys, &job);
    parallel_blocks_on(context, workers_for(context, count), plan, index_block, &job);
    for (job.level = 1; job.level < levels; job.level++)
        parallel_for_heavy(context, plan.count + 1 - ((size_t)1 << job.level), 4, double_ranges,
                           &job);
    scratch_end(context, mark);
    return (lca_index){job.positions, job.parents, job.local_depths, job.table, plan.count};
}

// Tops of the block's trees hang ever higher, so the last of the least deep has the best parent.
uint32_t highest_parent_in_block(const lca_index *index, uint32_t first, uint32_t last) {
    const uint8_t *depths = index->local_depths + first;
    // Signed, and counted in 16 bits, since every x86-64 and ARM64 has vectors for that.
    int16_t best = INT16_MAX, rest = (int16_t)(last - first);
    for (size_t i = 0; i <= last - first; i++, rest--) {
        int16_t key = (int16_t)((depths[i] - 128) * 256 + rest);
        best = (int16_t)(key < best ? key : best);
    }
    return index->parents[last - (uint8_t)best];
}
