// The simple families that outline a random set of cells.
#include "geom/generate/drawing.h"

#include <string.h>

// The states of a cell. One that a maze's walk has left holds WALKED plus the direction.
enum { UNTOUCHED, FILLED, BARRED, WALKED };

// Cells with a barred margin, two cells thick. Directions go east, north, west, south.
typedef struct board {
    int64_t width, height, step[4];
    uint8_t *cells;
} board;

static board empty_board(drawing *pen, int64_t width, int64_t height) {
    board on = {width + 4, height + 4, {1, width + 4, -1, -width - 4}, NULL};
    on.cells = SCRATCH(pen->context, uint8_t, (size_t)(on.width * on.height));
    memset(on.cells, BARRED, (size_t)(on.width * on.height));
    for (int64_t row = 2; row < height + 2; row++)
        memset(on.cells + row * on.width + 2, UNTOUCHED, (size_t)width);
    return on;
}

// Follows an edge that has filled cells on its left, from beside `*cell` to its end, and turns.
static void follow_edge(const board *on, int64_t *cell, int *direction) {
    int64_t ahead = on->step[*direction], right = on->step[(*direction + 3) % 4];
    while (on->cells[*cell + ahead] == FILLED && on->cells[*cell + ahead + right] != FILLED)
        *cell += ahead;
    bool turns_right = on->cells[*cell + ahead] == FILLED;
    *cell += turns_right ? ahead + right : 0;
    *direction = (*direction + (turns_right ? 3 : 1)) % 4;
}

// Draws the outline of the filled cells, moving each edge by a random amount below `play`.
static void draw_outline(drawing *pen, const board *on, int64_t cell_size, int64_t play) {
    const uint8_t *lowest = memchr(on->cells, FILLED, (size_t)(on->width * on->height));
    int64_t start = lowest - on->cells, cell = start;
    int direction = 0;
    do {
        follow_edge(on, &cell, &direction);
        int64_t column = (uint32_t)cell % (uint32_t)on->width + (direction == 1) - 2;
        follow_edge(on, &cell, &direction);
        int64_t row = (uint32_t)cell / (uint32_t)on->width + (direction == 2) - 2;
        int64_t x = column * cell_size + pick_below(pen, play);
        step_to(pen, x, row * cell_size + pick_below(pen, play));
    } while (cell != start || direction != 0);
}

// Joins the room at `start` to the maze by a loop-erased random walk.
static void join_room(drawing *pen, const board *on, int64_t start) {
    uint8_t *cells = on->cells;
    for (int64_t room = start; cells[room] != FILLED;) {
        uint64_t bits = random_bits(pen, ~pen->choices++);
        for (int i = 0; i < 32 && cells[room] != FILLED; i++, bits >>= 2) {
            int64_t next = room + 2 * on->step[bits & 3];
            cells[room] = (uint8_t)(WALKED + (bits & 3));
            if (cells[next] != BARRED)
                room = next;
        }
    }
    for (int64_t room = start; cells[room] != FILLED;) {
        int64_t step = on->step[cells[room] - WALKED];
        cells[room] = cells[room + step] = FILLED;
        room += 2 * step;
    }
}

// Wilson's method, under which every spanning tree of the rooms is as likely. Rooms are the cells
// in even rows and columns. Returns the number of corners.
static int64_t grow_maze(drawing *pen, const board *on) {
    on->cells[on->height / 4 * 2 * on->width + on->width / 4 * 2] = FILLED;
    int64_t corners = 0;
    for (int64_t row = 2; row < on->height - 2; row += 2) {
        report_progress(pen->context, "generate", 0, (uint64_t)pen->goal);
        for (int64_t column = 2; column < on->width - 2; column += 2)
            join_room(pen, on, row * on->width + column);
    }
    for (int64_t row = 2; row < on->height - 2; row += 2) {
        report_progress(pen->context, "generate", 0, (uint64_t)pen->goal);
        for (int64_t column = 2; column < on->width - 2; column += 2) {
            const uint8_t *room = on->cells + row * on->width + column;
            for (int side = 0; side < 4; side++)
                corners += room[on->step[side]] % 2 == room[on->step[(side + 1) % 4]] % 2;
        }
    }
    return corners;
}

_Static_assert(FILLED % 2 == 1 && UNTOUCHED % 2 == 0 && BARRED % 2 == 0, "for counting corners");

// A room has about 7/4 corners. A maze that strays too far from that is drawn again.
void draw_maze(drawing *pen) {
    for (int64_t rooms = pen->goal * 4 / 7;;) {
        scratch_mark mark = scratch_begin(pen->context);
        int64_t columns = square_root(rooms), rows = at_least(1, (rooms + columns / 2) / columns);
        board on = empty_board(pen, 2 * columns - 1, 2 * rows - 1);
        int64_t corners = grow_maze(pen, &on), cell_size = cell_width(2 * columns);
        if (corners <= most_vertices(pen->goal) && corners >= pen->goal - pen->goal / 16 - 16) {
            draw_outline(pen, &on, cell_size, cell_size / 2);
            return;
        }
        rooms = rooms * pen->goal / at_least(1, corners);
        scratch_end(pen->context, mark);
    }
}

// The corners that filling `cell` adds, or NOT_SIMPLE if that would make a hole or a pinch.
enum { NOT_SIMPLE = 5 };

static int corners_gained(const board *on, int64_t cell) {
    int arcs = 0, gained = 0;
    for (int side = 0; side < 4; side++) {
        int64_t step = on->step[side], next_step = on->step[(side + 1) % 4];
        bool first = on->cells[cell + step] == FILLED, last = on->cells[cell + next_step] == FILLED;
        bool diagonal = on->cells[cell + step + next_step] == FILLED;
        arcs += (first & !diagonal) + (diagonal & !last);
        gained += first ^ diagonal ^ last ? -1 : 1;
    }
    return arcs == 1 ? gained : NOT_SIMPLE;
}

enum { BARRING_ODDS = 6, MOST_DRAWN = 32, FRONTIER_PER_DRAW = 1024, FRONTIER_PER_COLUMN = 64 };

// The cells beside a blob, some of them more than once.
typedef struct frontier {
    int64_t *cells, count, capacity;
    int64_t drawn[MOST_DRAWN], drawn_count;
} frontier;

// Takes a random cell from the frontier, or returns 0 if it is empty. From a long one several are
// drawn ahead, so that their cache misses overlap.
static int64_t draw_cell(drawing *pen, const board *on, frontier *edge) {
    if (edge->drawn_count == 0) {
        do {
            if (edge->count == 0)
                return 0;
            int64_t pick = pick_below(pen, edge->count), cell = edge->cells[pick];
            edge->cells[pick] = edge->cells[--edge->count];
            edge->drawn[edge->drawn_count++] = cell;
            for (int64_t row = -1; row <= 1; row++)
                __builtin_prefetch(on->cells + cell + row * on->width);
        } while (edge->drawn_count < MOST_DRAWN &&
                 edge->drawn_count < edge->count / FRONTIER_PER_DRAW);
    }
    return edge->drawn[--edge->drawn_count];
}

// Fills random cells beside the blob while it stays simple, and bars some, behind which cracks
// open. Returns false if it is shut in before it has enough corners.
static bool grow_blob(drawing *pen, const board *on) {
    frontier edge = {.capacity = FRONTIER_PER_COLUMN * on->width};
    edge.cells = SCRATCH(pen->context, int64_t, (size_t)edge.capacity);
    int64_t cell = on->height / 2 * on->width + on->width / 2, corners = 4;
    for (size_t filled = 1;; filled++) {
        if (filled % (1 << 20) == 0)
            report_progress(pen->context, "generate", 0, (uint64_t)pen->goal);
        on->cells[cell] = FILLED;
        if (corners + 4 > pen->goal)
            return true;
        for (int side = 0; side < 4 && edge.count < edge.capacity; side++) {
            edge.cells[edge.count] = cell + on->step[side];
            edge.count += on->cells[cell + on->step[side]] == UNTOUCHED;
        }
        int gained = NOT_SIMPLE;
        while (gained == NOT_SIMPLE) {
            cell = draw_cell(pen, on, &edge);
            if (cell == 0)
                return false;
            if (on->cells[cell] == UNTOUCHED && pick_below(pen, BARRING_ODDS) == 0)
                on->cells[cell] = BARRED;
            if (on->cells[cell] == UNTOUCHED)
                gained = corners_gained(on, cell);
        }
        corners += gained;
    }
}

void draw_blob_of(drawing *pen, int64_t cell_size, int64_t play) {
    for (int64_t side = square_root(3 * pen->goal) + 16;;) {
        scratch_mark mark = scratch_begin(pen->context);
        board on = empty_board(pen, side, side);
        if (grow_blob(pen, &on)) {
            draw_outline(pen, &on, cell_size, play);
            return;
        }
        scratch_end(pen->context, mark);
    }
}

void draw_blob(drawing *pen) { draw_blob_of(pen, 1, 1); }
