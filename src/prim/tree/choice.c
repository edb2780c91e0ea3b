// How a method is chosen, besides by size, and how a loop of atomic exchanges is run.
#include "prim/tree/parts.h"

enum { SAMPLES = 128, NEAR = 4096 };

// A shorter list stays so near the core that chasing it is as quick as anything.
enum { SHORTEST_FOR_RULERS = 1 << 16 };

// For each item, beside the two of a chase.
enum { STEPS_OF_SPLICING = 16 };

static bool is_near(uint32_t a, uint32_t b) { return a - b + NEAR <= 2 * NEAR; }

bool is_scattered(rlink_context *context, const uint32_t *links, size_t count, size_t width) {
    size_t far = 0;
    for (uint32_t sample = 0; count > 1 && sample < SAMPLES; sample++) {
        size_t i = sampled_index(sample, count - 1);
        const uint32_t link = links[i * width + sample % width], *next = links + (i + 1) * width;
        far += link != RLINK_NONE && !is_near(link, (uint32_t)i) && !is_near(link, next[0]) &&
               !is_near(link, next[width - 1]);
    }
    count_steps(context, SAMPLES);
    return far >= tuned_size(context, SAMPLES / 4 + 1, 0);
}

// Whether every link of a sample leads to the item beside it.
static bool lies_in_rows(const uint32_t *next, size_t count) {
    bool all = true;
    for (uint32_t sample = 0; all && sample < SAMPLES; sample++) {
        uint32_t item = sampled_index(sample, count);
        all = next[item] == item + 1 || next[item] == item - 1;
    }
    return all;
}

bool prefers_rulers(rlink_context *context, const uint32_t *next, size_t count) {
    return has_workers(context, count, WORKERS_FOR_RUNS) ||
           (has_workers(context, count, WORKERS_FOR_RULERS) && !lies_in_rows(next, count)) ||
           misses_cache(context, next, count, SHORTEST_FOR_RULERS);
}

bool splicing_pays(rlink_context *context, size_t count, size_t work) {
    size_t jumping = 2 * count * (floor_log2(count | 1) + 1);
    size_t steps = lesser(STEPS_OF_SPLICING * count + 2 * work, jumping);
    return count > 0 && has_workers(context, 16 * count, (unsigned)(steps / (2 * count)));
}

void(exchange_loop)(rlink_context *context, size_t items, loop_body *body, void *env) {
    // The lists' order shows in the steps of later loops, so the meter gets one order every time.
    if (is_pram(context) && is_metered(context))
        parallel_blocks_on(context, 1, blocks_of(items, 1), body, env);
    else
        parallel_for(context, items, body, env);
}
