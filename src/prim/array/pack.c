// Pack: count each block's flags, sum the counts, and let each block write its own stretch.
// Work O(n), span O(log n).
#include "prim/array/kernels.h"
#include "prim/array/light.h"

typedef struct packing {
    size_t (*count_flags)(const uint8_t *keep, size_t count);
    pack_kernel *kernel; // Or NULL, if there is none for these items.
    const char *items;   // NULL to pack positions.
    const uint8_t *keep;
    size_t size;
    char *packed;
    uint64_t *counts, *ends; // By block: of its stretch of `packed`.
} packing;

static size_t count_block(void *env, block part) {
    packing *job = env;
    job->counts[part.index] = job->count_flags(job->keep + part.begin, block_size(part));
    return block_size(part);
}

static size_t pack_block(void *env, block part) {
    const packing job = *(packing *)env;
    size_t end = job.ends[part.index], kept = end - job.counts[part.index];
    if (kept == end)
        return 1;
    if (job.kernel) {
        job.kernel(job.items ? job.items + part.begin * job.size : NULL, (uint32_t)part.begin,
                   job.keep + part.begin, block_size(part), job.packed + kept * job.size,
                   end - kept);
    } else if (job.items) {
        for (size_t i = part.begin; kept < end; kept += job.keep[i++] != 0)
            copy_item(job.packed + kept * job.size, job.items + i * job.size, job.size);
    } else {
        for (size_t i = part.begin; kept < end; kept += job.keep[i++] != 0)
            ((uint64_t *)job.packed)[kept] = i;
    }
    return block_size(part);
}

// Only counts if there is nowhere to write.
static size_t pack(rlink_context *context, size_t count, packing job) {
    scratch_mark mark = scratch_begin(context);
    block_plan plan = plan_light_blocks(context, count);
    uint64_t kept = 0;
    job.count_flags = kernels_of(context)->count_flags;
    if (job.size == 4 || (job.size == 8 && job.items))
        job.kernel = kernels_of(context)->pack[job.size / 8];
    job.counts = plan.count > 1 ? SCRATCH(context, uint64_t, plan.count) : &kept;
    job.ends = plan.count > 1 ? SCRATCH(context, uint64_t, plan.count) : &kept;
    parallel_blocks(context, plan, count_block, &job);
    if (plan.count > 1)
        kept = sum_over_blocks(context, job.counts, plan.count, job.ends);
    if (job.packed)
        parallel_blocks(context, plan, pack_block, &job);
    scratch_end(context, mark);
    return kept;
}

size_t count_flags(rlink_context *context, const uint8_t *keep, size_t count) {
    return pack(context, count, (packing){.keep = keep});
}

size_t pack_positions(rlink_context *context, const uint8_t *keep, size_t count,
                      uint32_t *positions) {
    return pack(context, count, (packing){.keep = keep, .size = 4, .packed = (char *)positions});
}

size_t pack_wide_positions(rlink_context *context, const uint8_t *keep, size_t count,
                           uint64_t *positions) {
    return pack(context, count, (packing){.keep = keep, .size = 8, .packed = (char *)positions});
}

size_t pack_items(rlink_context *context, const void *items, const uint8_t *keep, size_t count,
                  size_t size, void *packed) {
    return pack(context, count,
                (packing){.items = items, .keep = keep, .size = size, .packed = packed});
}
