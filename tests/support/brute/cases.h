// Small regions and grids to test on. Each is a valid rlink_shape in one block, which free() takes
// back (not rlink_shape_free()), and depends on its arguments alone.
#ifndef RLINK_TESTS_BRUTE_CASES_H
#define RLINK_TESTS_BRUTE_CASES_H

#include <rlink/region.h>

#include <stdio.h>
#include <stdlib.h>

// Seeded numbers: `brute_random random = {seed};`
typedef struct brute_random {
    uint64_t state;
} brute_random;

uint64_t brute_bits(brute_random *random);
size_t brute_below(brute_random *random, size_t limit);

// How cells become rings. These combine with `|`. With none, cells are unit squares, rings have
// only corners and the region on their left, and cells that share only a corner are kept apart.
enum {
    BRUTE_UNEVEN = 1,   // Columns and rows of random sizes, about the origin.
    BRUTE_GENERAL = 2,  // No two edges in line. Cells are added where rings would touch.
    BRUTE_JOINED = 4,   // Rings join cells that share only a corner, and so may touch themselves.
    BRUTE_MIXED = 8,    // Rings join them or keep them apart at random.
    BRUTE_WINDING = 16, // Each ring winds either way and starts anywhere.
    BRUTE_REPEATS = 32, // Repeated and collinear points, but no closing repeat.
    BRUTE_CLOSED = 64,  // Some rings repeat their first point, which results per vertex leave out.
    BRUTE_UNTIDY = BRUTE_WINDING | BRUTE_REPEATS
};

// Random regions within `width` x `height` cells. All are uneven, one in eight is in general
// position, and the rest have many collinear edges. `style` adds to that.

// One ring that never touches itself: a blob, winding corridors, or something between.
rlink_shape *brute_random_simple(uint64_t seed, size_t width, size_t height, unsigned style);

// Any region: with holes, rings that touch and are linked either way, several parts, and from
// 5 x 5 cells up parts inside holes. A few come out simple.
rlink_shape *brute_random_region(uint64_t seed, size_t width, size_t height, unsigned style);

// A grid with at least one free cell. Half have a random origin and steps, some negative.
rlink_shape *brute_random_grid(uint64_t seed, size_t width, size_t height);

// Every small case. Bit `row * width + column` of a pattern is a cell, and there are at most 62.
// So the patterns are 1 to 2^(width * height) - 1, and the simple ones are listed by
//
//     for (uint64_t cells = 0; (cells = brute_next_polyomino(cells, 4, 5)) != 0;)

// The next pattern that is a simple polygon and touches row 0 and column 0, or 0 after the last.
uint64_t brute_next_polyomino(uint64_t after, size_t width, size_t height);

// The pattern also seeds whatever `style` leaves to chance.
rlink_shape *brute_pattern_region(uint64_t pattern, size_t width, size_t height, unsigned style);
rlink_shape *brute_pattern_grid(uint64_t pattern, size_t width, size_t height);

// Cases of your own, from `height` rows of `width` cells that are nonzero where free.
rlink_shape *brute_cells_region(const uint8_t *cells, size_t width, size_t height, unsigned style,
                                uint64_t seed);
rlink_shape *brute_cells_grid(const uint8_t *cells, size_t width, size_t height);

// For failure messages: rings as WKT, a grid as rows of '.' (free) and '@'. The text is cut short
// past 16 KB, and lasts until this thread's next call.
const char *brute_text(const rlink_shape *shape);

// Prepares `shape` through the public API, or prints it with the library's message and aborts.
static inline rlink_region *brute_prepare(rlink_context *context, const rlink_shape *shape) {
    rlink_region *region = NULL;
    if (rlink_prepare_shape(context, shape, &region) != RLINK_OK) {
        fprintf(stderr, "%s\nin %s\n", rlink_error_message(context), brute_text(shape));
        abort();
    }
    return region;
}

#endif
