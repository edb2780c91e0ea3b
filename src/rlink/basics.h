// Small pieces that the methods for simple polygons and those among obstacles share.
#ifndef RLINK_BASICS_H
#define RLINK_BASICS_H

#include "geom/locate.h"

// scratch_array() or kept_array().
typedef void *array_source(rlink_context *context, size_t count, size_t size);

static inline uint32_t lesser(uint32_t a, uint32_t b) { return a < b ? a : b; }
static inline uint32_t greater(uint32_t a, uint32_t b) { return a > b ? a : b; }

static inline double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

static inline source_place point_source(place at) { return (source_place){at, at, HORIZONTAL}; }

// The distance between two points of one slab.
static inline uint32_t links_within_slab(rlink_point a, rlink_point b) {
    return (uint32_t)(a.x != b.x) + (a.y != b.y);
}

#endif
