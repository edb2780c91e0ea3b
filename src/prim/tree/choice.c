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
        size_t i = (size_t)((uint64_t)scramble(sample + 1) * (count - 1) >> 32);
        const uint32_t link = links[i * width + sample % width], *next = links + (i + 1) * width;
        far += link != RLINK_NONE && !is_near(link, (uint32_t)i) && !is_near(link, next[0]) &&
               !is_near(link, next[width - 1]);
    }
    count_steps(context, SAMPLES);
    return far >= tuned_size(context, SAMPLES / 4 + 1, 0);
}

bool prefers_rulers(rlink_context *context, const uint32_t *next, size_t count) {
    return has_workers(context, count, WORKERS_FOR_RULERS) ||
           misses_cache(context, next, count, SHORTEST_FOR_RULERS);
}

bool splicing_pays(rlink_context *context, size_t count, size_t work) {
    size_t jumping = 2 * count * (floor_log2(count | 1) + 1);
    size_t steps = lesser(STEPS_OF_SPLICING * count + 2 * work, jumping);
    return count > 0 && has_workers(context, 16 * count, (unsigned)(steps / (2 * count)));
}

bool prefers_euler_tour(rlink_context *context, const uint32_t *parent, size_t count,
                        unsigned workers) {
    return is_pram(context) || has_workers(context, count, workers) ||
           misses_cache(context, parent, count, CACHED_ITEMS);
}

void(exchange_loop)(rlink_context *context, size_t items, loop_body *body, void *env) {
    // The lists' order shows in the steps of later loops, so the meter gets one order every time.
    if (is_pram(context) && is_metered(context))
        parallel_blocks_on(context, 1, blocks_of(items, 1), body, env);
    else
        parallel_for(context, items, body, env);
}
