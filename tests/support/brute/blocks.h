// Results of the brute force: a struct and its arrays in one zeroed block.
#ifndef RLINK_TESTS_BRUTE_BLOCKS_H
#define RLINK_TESTS_BRUTE_BLOCKS_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static inline void insist(bool holds, const char *rule) {
    if (!holds) {
        fprintf(stderr, "the brute force needs %s\n", rule);
        abort();
    }
}

// Has one spare item at its end, which stands for "off the edge".
static inline void *zeroed(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    insist(memory != NULL, "more memory");
    return memory;
}

// Takes the next array from a block. Take the widest types first, to keep them aligned.
static inline void *carve(char **rest, size_t count, size_t size) {
    void *array = *rest;
    *rest += count * size;
    return array;
}

#endif
