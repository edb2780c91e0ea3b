// The lesser and the greater of two indices, and the nearest number in a range.
#ifndef RLINK_PRIM_MINMAX_H
#define RLINK_PRIM_MINMAX_H

#include <stdint.h>

static inline uint32_t lesser(uint32_t a, uint32_t b) { return a < b ? a : b; }
static inline uint32_t greater(uint32_t a, uint32_t b) { return a > b ? a : b; }

static inline double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

#endif
