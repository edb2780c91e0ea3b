// How a loop is cut into blocks, and how many workers it earns.
#include "prim/minmax.h"
#include "prim/runtime/loop.h"

enum {
    // A few blocks each let the other workers make up for one that is held up.
    BLOCKS_PER_WORKER = 4,
    // Blocks that begin at multiples of this share no cache line and no word of a bit set.
    BLOCK_ALIGNMENT = 64,
};

unsigned workers_for(rlink_context *context, size_t steps) {
    size_t earned = context->smallest_blocks ? steps : steps / STEPS_PER_WORKER;
    return earned < 2 ? 1 : (unsigned)lesser(earned, worker_count(context));
}

bool could_earn_more_threads(rlink_context *context, size_t items) {
    if (IS_TRACED || items < 3 || context->engine == RLINK_ENGINE_SEQUENTIAL ||
        context->threads == 1 || context->smallest_blocks)
        return false;
    unsigned workers = workers_for(context, items);
    return workers == 1 || workers < worker_count(context);
}

void use_smallest_blocks(rlink_context *context, bool on) { context->smallest_blocks = on; }

size_t tuned_size(const rlink_context *context, size_t best, size_t least) {
    return context->smallest_blocks ? least : best;
}

static size_t share_of_worker(size_t items, unsigned workers) {
    size_t size = items / (workers * (size_t)BLOCKS_PER_WORKER) + 1;
    return size < BLOCK_ALIGNMENT
               ? size
               : (size + BLOCK_ALIGNMENT - 1) / BLOCK_ALIGNMENT * BLOCK_ALIGNMENT;
}

block_plan share_out(size_t items, unsigned workers) {
    return workers == 1 ? one_block(items) : blocks_of(items, share_of_worker(items, workers));
}

block_plan plan_blocks(rlink_context *context, size_t items) {
    if (context->engine == RLINK_ENGINE_SEQUENTIAL || items < 2)
        return one_block(items);
    if (context->smallest_blocks)
        return blocks_of(items, 2);
    if (context->engine == RLINK_ENGINE_PRAM)
        return blocks_of(items, (size_t)(64 - __builtin_clzll(items)));
    return share_out(items, workers_for(context, items));
}

// Blocks of independent items need no joining, so they can be small enough to stay in cache, to
// even out the load, and to notice a cancel soon.
static size_t independent_block_size(rlink_context *context, size_t items, size_t weight,
                                     unsigned workers) {
    if (context->smallest_blocks)
        return 1;
    if (workers == 1)
        return ((size_t)1 << 18) / weight + 1;
    size_t cached = machine_of(context)->l2_bytes / sizeof(double) / weight;
    return lesser(share_of_worker(items, workers), share_of_worker(cached * BLOCKS_PER_WORKER, 1));
}

loop plan_loop(rlink_context *context, size_t items, size_t weight) {
    size_t steps = steps_of(items, weight);
    unsigned workers = workers_for(context, steps);
    block_plan plan =
        is_one_block(context, steps)
            ? one_block(items)
            : blocks_of(items, independent_block_size(context, items, weight + !weight, workers));
    bool item_by_item = context->meter.is_on && context->engine == RLINK_ENGINE_PRAM;
    return (loop){
        .context = context, .plan = plan, .workers = workers, .item_by_item = item_by_item};
}
