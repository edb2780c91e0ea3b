// The families with holes: rectangles in a rectangle.
#include "geom/generate/drawing.h"

#include <string.h>

static int64_t block_count(const drawing *pen) { return at_least(1, pen->goal / 4 - 1); }

static void draw_shell(drawing *pen, int64_t width, int64_t height) {
    step_to(pen, width, height);
    step_to(pen, 0, 0);
}

// Draws a hole in a box, with each side set in by `margin` and a random amount below `play`.
static void draw_block(drawing *pen, int64_t x, int64_t y, int64_t width, int64_t height,
                       int64_t margin, int64_t play) {
    int64_t inset[4];
    for (int side = 0; side < 4; side++)
        inset[side] = margin + pick_below(pen, play);
    step_to(pen, x + inset[0], y + height - inset[1]);
    step_to(pen, x + width - inset[2], y + inset[3]);
}

// Every street stays open from end to end, so all points have nearly the same eccentricity.
void draw_city(drawing *pen) {
    int64_t blocks = block_count(pen), columns = square_root(blocks);
    int64_t rows = (blocks + columns - 1) / columns, cell = cell_width(2 * columns);
    draw_shell(pen, columns * cell, rows * cell);
    for (int64_t i = 0; i < blocks; i++)
        draw_block(pen, i % columns * cell, i / columns * cell, cell, cell, cell / 16, cell / 4);
}

// Row by row, a random cell begins a rectangle of random size if none is in its way.
void draw_scatter(drawing *pen) {
    enum { LONGEST = 8, ODDS = 8 };
    int64_t blocks = block_count(pen), columns = square_root(22 * blocks) + LONGEST;
    int64_t cell = cell_width(columns / 2), rows = 0;
    int64_t *free_from = SCRATCH(pen->context, int64_t, (size_t)columns);
    memset(free_from, 0, (size_t)columns * sizeof *free_from);

    pen->vertex_count = 4; // The shell's height is known last.
    for (int64_t row = 0; blocks > 0; row++) {
        for (int64_t column = pick_below(pen, ODDS); column < columns && blocks > 0;
             column += 1 + pick_below(pen, ODDS)) {
            int64_t most = 1 + pick_below(pen, LONGEST), width = 0;
            while (width < most && column + width < columns && free_from[column + width] <= row)
                width++;
            if (width < most)
                continue;
            int64_t height = 1 + pick_below(pen, LONGEST);
            for (int64_t i = 0; i < width; i++)
                free_from[column + i] = row + height;
            rows = at_least(rows, row + height);
            draw_block(pen, column * cell, row * cell, width * cell, height * cell, 1,
                       cell / 2 - 1);
            blocks--;
        }
    }
    size_t drawn = pen->vertex_count;
    pen->vertex_count = 0;
    draw_shell(pen, columns * cell, rows * cell);
    pen->vertex_count = drawn;
}

// No block hides another, so nearly every chord crosses a fixed share of the others.
void draw_diagonal(drawing *pen) {
    enum { CELL = 12 };
    int64_t blocks = block_count(pen);
    draw_shell(pen, blocks * CELL, blocks * CELL);
    for (int64_t i = 0; i < blocks; i++)
        draw_block(pen, i * CELL, i * CELL, CELL, CELL, 1, 3);
}
