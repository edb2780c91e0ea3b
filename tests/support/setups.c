#include "support/setups.h"

#include <stdlib.h>
#include <string.h>

const setup setups[SETUP_COUNT] = {
    {"sequential", RLINK_ENGINE_SEQUENTIAL, 1, false},
    {"auto, 1 thread, smallest blocks", RLINK_ENGINE_AUTO, 1, true},
    {"pram, 1 thread", RLINK_ENGINE_PRAM, 1, false},
    {"pram, 1 thread, smallest blocks", RLINK_ENGINE_PRAM, 1, true},
    {"auto, 2 threads", RLINK_ENGINE_AUTO, 2, false},
    {"auto, 7 threads", RLINK_ENGINE_AUTO, 7, false},
    {"auto, 2 threads, smallest blocks", RLINK_ENGINE_AUTO, 2, true},
    {"auto, 7 threads, smallest blocks", RLINK_ENGINE_AUTO, 7, true},
    {"pram, 2 threads, smallest blocks", RLINK_ENGINE_PRAM, 2, true},
    {"pram, 7 threads, smallest blocks", RLINK_ENGINE_PRAM, 7, true},
};

rlink_context *new_context(rlink_engine engine, unsigned threads) {
    rlink_context *context;
    if (rlink_context_create(&context) || rlink_set_engine(context, engine) ||
        rlink_set_threads(context, threads))
        abort();
    return context;
}

rlink_context *context_for(size_t index) {
    static rlink_context *contexts[SETUP_COUNT];
    index %= SETUP_COUNT;
    if (!contexts[index]) {
        contexts[index] = new_context(setups[index].engine, setups[index].threads);
        use_smallest_blocks(contexts[index], setups[index].smallest_blocks);
    }
    return contexts[index];
}

bool is_thorough(void) {
    const char *value = getenv("RLINK_TEST_THOROUGH");
    return value && strcmp(value, "1") == 0;
}

uint64_t next_random(uint64_t *state) {
    uint64_t mixed = *state += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return mixed ^ mixed >> 31;
}

uint32_t random_below(uint64_t *state, uint32_t bound) {
    return (uint32_t)((next_random(state) >> 32) * bound >> 32);
}
