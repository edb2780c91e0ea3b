// Which cells are free: at random, or in every way.
#include "support/brute/cases.h"

#include "support/brute/blocks.h"

#include <string.h>

// Steele, Lea and Flood's SplitMix64.
uint64_t brute_bits(brute_random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

size_t brute_below(brute_random *random, size_t limit) {
    insist(limit > 0, "something to choose from");
    return brute_bits(random) % limit;
}

typedef struct field {
    size_t width, height, size;
    uint8_t *cells;
    brute_random random;
} field;

static field blocked_field(uint64_t seed, size_t width, size_t height) {
    return (field){width, height, width * height, zeroed(width * height, 1), {seed}};
}

static size_t below(field *on, size_t limit) { return brute_below(&on->random, limit); }

// The cell in one of eight directions, of which the even ones cross a side, or `size` if none.
static size_t neighbor(const field *on, size_t cell, size_t direction) {
    static const int across[8] = {1, 1, 0, -1, -1, -1, 0, 1};
    size_t column = cell % on->width + (size_t)across[direction % 8];
    size_t row = cell / on->width + (size_t)across[(direction + 6) % 8];
    return column < on->width && row < on->height ? row * on->width + column : on->size;
}

// How many sides `cell` shares with free cells, or 0 if freeing it would make a hole or a pinch.
static size_t simple_contacts(const field *on, size_t cell) {
    size_t sides = 0, arcs = 0;
    for (size_t direction = 0; direction < 8; direction++) {
        bool is_free = on->cells[neighbor(on, cell, direction)];
        sides += is_free && direction % 2 == 0;
        arcs += is_free && !on->cells[neighbor(on, cell, direction + 1)];
    }
    return arcs == 1 ? sides : 0;
}

// Grows a simple polyomino, mostly from its newest cell and with a random dislike of thickness.
static void grow_polyomino(field *on) {
    size_t *grown = zeroed(on->size, sizeof *grown), count = 0;
    size_t goal = on->size / 2 + below(on, on->size / 3 + 1);
    size_t thick_odds = (size_t)1 << 3 * below(on, 4), branch_odds = 1 + 8 * below(on, 3);
    size_t from = grown[count++] = below(on, on->size);
    on->cells[from] = 1;
    for (size_t tries = 0; count < goal && tries < 16 * on->size; tries++) {
        if (below(on, branch_odds) == 0)
            from = grown[below(on, count)];
        size_t cell = neighbor(on, from, 2 * below(on, 4));
        if (cell == on->size || on->cells[cell])
            continue;
        size_t contacts = simple_contacts(on, cell);
        if (contacts == 1 || (contacts > 1 && below(on, thick_odds) == 0)) {
            on->cells[cell] = 1;
            from = grown[count++] = cell;
        }
    }
    free(grown);
}

static void sprinkle(field *on, uint8_t value, size_t percent) {
    for (size_t cell = 0; cell < on->size; cell++)
        if (below(on, 100) < percent)
            on->cells[cell] = value;
}

static void draw_frames(field *on) {
    for (size_t cell = 0; cell < on->size; cell++) {
        size_t column = cell % on->width, row = cell / on->width;
        size_t x_depth = column < on->width - 1 - column ? column : on->width - 1 - column;
        size_t y_depth = row < on->height - 1 - row ? row : on->height - 1 - row;
        on->cells[cell] = (x_depth < y_depth ? x_depth : y_depth) % 2 == 0;
    }
}

static void draw_walls(field *on) {
    memset(on->cells, 1, on->size);
    for (size_t walls = 1 + below(on, on->size / 5 + 1); walls > 0; walls--) {
        size_t cell = below(on, on->size), direction = 2 * below(on, 4);
        for (size_t length = 1 + below(on, 4); length > 0 && cell < on->size; length--) {
            on->cells[cell] = 0;
            cell = neighbor(on, cell, direction);
        }
    }
}

static field random_field(uint64_t seed, size_t width, size_t height) {
    field on = blocked_field(seed, width, height);
    size_t kind = below(&on, 8);
    if (kind < 3) {
        sprinkle(&on, 1, 45 + below(&on, 45));
    } else if (kind < 5) {
        draw_walls(&on);
    } else if (kind < 7) {
        grow_polyomino(&on);
        sprinkle(&on, 1, 10 + below(&on, 20));
    } else {
        draw_frames(&on);
        sprinkle(&on, 0, below(&on, 8));
        sprinkle(&on, 1, below(&on, 8));
    }
    on.cells[below(&on, on.size)] = 1;
    return on;
}

static rlink_shape *random_outline(field *on, unsigned style) {
    style |= BRUTE_UNEVEN | (below(on, 8) == 0 ? BRUTE_GENERAL : 0);
    rlink_shape *shape =
        brute_cells_region(on->cells, on->width, on->height, style, brute_bits(&on->random));
    free(on->cells);
    return shape;
}

rlink_shape *brute_random_simple(uint64_t seed, size_t width, size_t height, unsigned style) {
    field on = blocked_field(seed, width, height);
    grow_polyomino(&on);
    return random_outline(&on, style);
}

rlink_shape *brute_random_region(uint64_t seed, size_t width, size_t height, unsigned style) {
    static const unsigned linkings[3] = {0, BRUTE_JOINED, BRUTE_MIXED};
    field on = random_field(seed, width, height);
    return random_outline(&on, style | linkings[below(&on, 3)]);
}

rlink_shape *brute_cells_grid(const uint8_t *cells, size_t width, size_t height) {
    char *rest = zeroed(sizeof(rlink_shape) + width * height, 1);
    rlink_shape *shape = carve(&rest, 1, sizeof *shape);
    memcpy(rest, cells, width * height);
    *shape =
        (rlink_shape){.cells = (uint8_t *)rest, .width = width, .height = height, .step = {1, 1}};
    return shape;
}

rlink_shape *brute_random_grid(uint64_t seed, size_t width, size_t height) {
    static const double steps[4] = {0.25, 3, -1, -0.5};
    field on = random_field(seed, width, height);
    rlink_shape *shape = brute_cells_grid(on.cells, width, height);
    if (below(&on, 2)) {
        shape->origin.x = (double)below(&on, 40) / 4 - 5;
        shape->origin.y = (double)below(&on, 40) / 4 - 5;
        shape->step.x = steps[below(&on, 4)];
        shape->step.y = steps[below(&on, 4)];
    }
    free(on.cells);
    return shape;
}

enum { MOST_PATTERN_CELLS = 62 };

// A connected pattern without pinches is simple if its Euler characteristic is 1.
static bool is_polyomino(uint64_t cells, size_t width, uint64_t first_column) {
    uint64_t has_left = ~first_column, has_right = ~(first_column << (width - 1));
    uint64_t right = cells >> 1 & has_right, above = cells >> width, diagonal = right >> width;
    if ((cells & diagonal & ~right & ~above) || (right & above & ~cells & ~diagonal))
        return false;
    if (__builtin_popcountll(cells) - __builtin_popcountll(cells & right) -
            __builtin_popcountll(cells & above) +
            __builtin_popcountll(cells & right & above & diagonal) !=
        1)
        return false;
    uint64_t reached = cells & -cells;
    for (uint64_t before = 0; reached != before;) {
        before = reached;
        reached |= cells & ((before << 1 & has_left) | (before >> 1 & has_right) | before << width |
                            before >> width);
    }
    return reached == cells;
}

uint64_t brute_next_polyomino(uint64_t after, size_t width, size_t height) {
    insist(width > 0 && height > 0 && width * height <= MOST_PATTERN_CELLS, "1 to 62 cells");
    uint64_t first_row = ((uint64_t)1 << width) - 1, first_column = 0;
    for (size_t row = 0; row < height; row++)
        first_column |= (uint64_t)1 << row * width;
    for (uint64_t cells = after + 1; cells >> width * height == 0; cells++)
        if (cells & first_row && cells & first_column && is_polyomino(cells, width, first_column))
            return cells;
    return 0;
}

static void unpack(uint64_t pattern, size_t size, uint8_t *cells) {
    insist(size <= MOST_PATTERN_CELLS, "at most 62 cells");
    for (size_t cell = 0; cell < size; cell++)
        cells[cell] = pattern >> cell & 1;
}

rlink_shape *brute_pattern_region(uint64_t pattern, size_t width, size_t height, unsigned style) {
    uint8_t cells[MOST_PATTERN_CELLS];
    unpack(pattern, width * height, cells);
    return brute_cells_region(cells, width, height, style, pattern);
}

rlink_shape *brute_pattern_grid(uint64_t pattern, size_t width, size_t height) {
    uint8_t cells[MOST_PATTERN_CELLS];
    unpack(pattern, width * height, cells);
    return brute_cells_grid(cells, width, height);
}
