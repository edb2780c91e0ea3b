#include "rlink/obstacles/search/beams.h"

#include <string.h>

enum { MOST_INSERTED = 24, MOST_DIGIT_BITS = 11 };

static unsigned bits_in(uint64_t value) { return 64 - (unsigned)__builtin_clzll(value | 1); }

static size_t sort_by_insertion(beam *beams, size_t count) {
    size_t steps = count;
    for (size_t i = 1; i < count; i++) {
        beam item = beams[i];
        size_t at = i;
        for (; at > 0 && beams[at - 1].first > item.first; at--, steps++)
            beams[at] = beams[at - 1];
        beams[at] = item;
    }
    return steps;
}

static size_t sort_by_digit(const beam *beams, beam *sorted, size_t count, uint32_t begin,
                            unsigned shift, unsigned bits) {
    uint32_t next[1 << MOST_DIGIT_BITS], mask = (1u << bits) - 1;
    memset(next, 0, sizeof *next << bits);
    for (size_t i = 0; i < count; i++)
        next[(beams[i].first - begin) >> shift & mask]++;
    for (uint32_t digit = 0, sum = 0; digit <= mask; digit++) {
        sum += next[digit];
        next[digit] = sum - next[digit];
    }
    for (size_t i = 0; i < count; i++)
        sorted[next[(beams[i].first - begin) >> shift & mask]++] = beams[i];
    return count + mask;
}

const beam *sort_beams(beam *beams, beam *spare, size_t count, uint32_t begin, uint32_t end,
                       size_t *steps) {
    if (count <= MOST_INSERTED) {
        *steps += sort_by_insertion(beams, count);
        return beams;
    }
    // A digit has about as many values as there are beams, so that a pass takes O(count).
    uint32_t limit = end - begin;
    unsigned widest = bits_in(count) < MOST_DIGIT_BITS ? bits_in(count) + 1 : MOST_DIGIT_BITS;
    unsigned passes = (bits_in(limit) + widest - 1) / widest;
    unsigned bits = (bits_in(limit) + passes - 1) / passes;
    beam *from = beams, *to = spare;
    for (unsigned pass = 0; pass < passes; pass++) {
        *steps += sort_by_digit(from, to, count, begin, pass * bits, bits);
        beam *sorted = to;
        to = from;
        from = sorted;
    }
    return from;
}
