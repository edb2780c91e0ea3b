// What the families of rlink_generate() draw with. Every choice is made in integers, so a shape is
// the same on every machine, and every coordinate fits in 32 bits.
#ifndef RLINK_GEOM_GENERATE_DRAWING_H
#define RLINK_GEOM_GENERATE_DRAWING_H

#include "prim/runtime.h"

#include <rlink/region.h>

typedef struct drawing {
    rlink_context *context;
    int64_t goal;     // Of vertices. A family draws at most most_vertices().
    uint64_t seed;    // Already mixed, so that near seeds share nothing.
    uint64_t choices; // Made so far by pick_below().
    rlink_point *vertices;
    size_t vertex_count;
    double y; // Where the pen is.
} drawing;

static inline int64_t most_vertices(int64_t goal) {
    int64_t most = goal + goal / 16 + 64;
    return most < (int64_t)RLINK_MAX_VERTICES ? most : (int64_t)RLINK_MAX_VERTICES;
}

// Families without holes draw one ring. The others draw rectangles, of which the first is the
// shell.
void draw_maze(drawing *pen);
void draw_spiral(drawing *pen);
void draw_staircase(drawing *pen);
void draw_comb(drawing *pen);
void draw_funnel(drawing *pen);
void draw_blob(drawing *pen);
void draw_city(drawing *pen);
void draw_scatter(drawing *pen);
void draw_diagonal(drawing *pen);
void draw_tunnels(drawing *pen);

// As draw_blob(), with larger cells, and each edge moved by a random amount below `play`.
void draw_blob_of(drawing *pen, int64_t cell_size, int64_t play);

// Draws a horizontal edge to `x`, then a vertical one to `y`. A ring begins where it ends, so its
// first corner gets its height last.
static inline void step_to(drawing *pen, int64_t x, int64_t y) {
    if (pen->vertex_count % (1 << 20) == 0)
        report_progress(pen->context, "generate", pen->vertex_count, (uint64_t)pen->goal);
    pen->vertices[pen->vertex_count++] = (rlink_point){(double)x, pen->y};
    pen->y = (double)y;
    pen->vertices[pen->vertex_count++] = (rlink_point){(double)x, pen->y};
}

// The finalizer of Steele, Lea and Flood's SplitMix64.
static inline uint64_t mixed(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

static inline uint64_t random_bits(const drawing *pen, uint64_t index) {
    return mixed(pen->seed + index * 0x9e3779b97f4a7c15);
}

static inline int64_t scaled(uint64_t bits, int64_t limit) {
    return (int64_t)((bits >> 32) * (uint64_t)limit >> 32);
}

// A random number below `limit`, which is at most 2^32. Call it once in an expression, since C
// leaves the order of calls open.
static inline int64_t pick_below(drawing *pen, int64_t limit) {
    return scaled(random_bits(pen, ~pen->choices++), limit);
}

// As pick_below(), but the same whenever `index` is.
static inline int64_t jitter(const drawing *pen, int64_t index, int64_t limit) {
    return scaled(random_bits(pen, (uint64_t)index), limit);
}

static inline int64_t at_least(int64_t least, int64_t value) {
    return value < least ? least : value;
}

// Rounded down, and at least 1.
static inline int64_t square_root(int64_t value) {
    int64_t root = 1;
    while ((root + 1) * (root + 1) <= value)
        root++;
    return root;
}

// The width of a cell in a row of `cells`: enough that jittered edges are seldom in line.
static inline int64_t cell_width(int64_t cells) {
    int64_t width = 8 * cells + 8, widest = INT32_MAX / 16 / (cells + 2) * 8;
    return width < widest ? width : widest;
}

#endif
