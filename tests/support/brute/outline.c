// From cells to rings, and from a shape to text.
#include "support/brute/blocks.h"
#include "support/brute/cases.h"

#include <stdarg.h>

// Cells with a blocked margin. Corner i is at the lower left of cell i. Directions go east, north,
// west, south, and side d of a cell is the one walked in direction d with the cell on the left.
typedef struct board {
    ptrdiff_t stride, size, step[4];
    bool *is_free;
    bool *joins;     // By corner: rings join two cells that share only it.
    bool *is_walked; // By cell and side.
    bool *is_found;  // By cell.
    double *x, *y;   // By column and row of corners.
    unsigned style;
    brute_random random;
    size_t edges_moved;
} board;

typedef struct rings {
    rlink_point *vertices;
    size_t *sizes;
    bool *is_hole;
    size_t vertex_count, count;
} rings;

static bool one_in(board *on, size_t odds) { return brute_below(&on->random, odds) == 0; }

static bool is_pinch(const board *on, ptrdiff_t corner) {
    const bool *above = on->is_free + corner, *below = above - on->stride;
    return above[0] == below[-1] && above[-1] == below[0] && above[0] != above[-1];
}

static void fill_pinches(board *on) {
    for (bool changed = true; changed;) {
        changed = false;
        for (ptrdiff_t corner = on->stride + 1; corner < on->size; corner++)
            if (is_pinch(on, corner))
                changed = on->is_free[corner] = on->is_free[corner - 1] = true;
    }
}

// The corner at which side `side` of `cell` ends.
static ptrdiff_t end_of_side(const board *on, ptrdiff_t cell, int side) {
    return cell + (side < 2) + (side == 1 || side == 2 ? on->stride : 0);
}

static double *lines(board *on, ptrdiff_t count) {
    double *at = zeroed((size_t)count, sizeof *at);
    bool is_uneven = on->style & BRUTE_UNEVEN;
    at[0] = is_uneven ? -(double)brute_below(&on->random, 3 * (size_t)count) : -1;
    for (ptrdiff_t i = 1; i < count; i++)
        at[i] = at[i - 1] + 1 + (is_uneven ? (double)brute_below(&on->random, 8) / 2 : 0);
    return at;
}

// Writes the corners of the ring that holds side `side` of `cell`, and returns their number.
static size_t walk_ring(board *on, ptrdiff_t cell, int side, rlink_point *corners, bool *is_hole) {
    size_t count = 0;
    int left_turns = 0;
    while (!on->is_walked[4 * cell + side]) {
        on->is_walked[4 * cell + side] = true;
        ptrdiff_t corner = end_of_side(on, cell, side), ahead = cell + on->step[side];
        ptrdiff_t across = ahead + on->step[(side + 3) % 4];
        if (on->is_free[across] && (on->is_free[ahead] || on->joins[corner])) {
            cell = across;
            side = (side + 3) % 4;
            left_turns--;
        } else if (on->is_free[ahead]) {
            cell = ahead;
            continue;
        } else {
            side = (side + 1) % 4;
            left_turns++;
        }
        corners[count++] = (rlink_point){on->x[corner % on->stride], on->y[corner / on->stride]};
    }
    *is_hole = left_turns < 0;
    return count;
}

// Moves each edge by an amount of its own, which is less than half a cell.
static void move_edges(board *on, rlink_point *corners, size_t count) {
    for (size_t i = 0; i < count; i++) {
        rlink_point *a = &corners[i], *b = &corners[(i + 1) % count];
        double shift =
            (double)brute_below(&on->random, 15) / 32 + (double)++on->edges_moved / 0x1p22;
        if (a->x == b->x)
            a->x = b->x += shift;
        else
            a->y = b->y += shift;
    }
}

static void reverse(rlink_point *points, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        rlink_point kept = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = kept;
    }
}

static bool same_point(rlink_point a, rlink_point b) { return a.x == b.x && a.y == b.y; }

// Writes the ring as untidily as the style asks, in at most 3 * count + 1 points.
static size_t write_ring(board *on, const rlink_point *corners, size_t count, rlink_point *ring) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        rlink_point a = corners[i], b = corners[(i + 1) % count];
        ring[size++] = a;
        if (on->style & BRUTE_REPEATS && one_in(on, 8))
            ring[size++] = a;
        if (on->style & BRUTE_REPEATS && one_in(on, 6))
            ring[size++] = (rlink_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
    }
    insist(size >= 4, "four corners in a ring");
    if (on->style & BRUTE_WINDING) {
        size_t start;
        do
            start = 1 + brute_below(&on->random, size);
        while (same_point(ring[start - 1], ring[start % size]));
        reverse(ring, start);
        reverse(ring + start, size - start);
        if (one_in(on, 2))
            reverse(ring, size);
    }
    if (on->style & BRUTE_CLOSED && one_in(on, 2))
        ring[size++] = ring[0];
    return size;
}

// Adds the shell and the holes of the cells that rings join to `first`, which is the lowest.
static void add_polygon(board *on, ptrdiff_t first, rings *out) {
    ptrdiff_t *queue = zeroed((size_t)on->size, sizeof *queue), *queue_end = queue;
    rlink_point *corners = zeroed(4 * (size_t)on->size, sizeof *corners);
    on->is_found[first] = true;
    *queue_end++ = first;
    for (const ptrdiff_t *cell = queue; cell < queue_end; cell++) {
        for (int side = 0; side < 4; side++) {
            ptrdiff_t right = on->step[(side + 3) % 4];
            if (!on->is_free[*cell + right] && !on->is_walked[4 * *cell + side]) {
                size_t count = walk_ring(on, *cell, side, corners, &out->is_hole[out->count]);
                if (on->style & BRUTE_GENERAL)
                    move_edges(on, corners, count);
                out->sizes[out->count] =
                    write_ring(on, corners, count, out->vertices + out->vertex_count);
                out->vertex_count += out->sizes[out->count++];
            }
            bool joins = on->joins[end_of_side(on, *cell, side)];
            ptrdiff_t around[2] = {*cell + right, joins ? *cell + right + on->step[side] : *cell};
            for (int i = 0; i < 2; i++) {
                if (on->is_free[around[i]] && !on->is_found[around[i]]) {
                    on->is_found[around[i]] = true;
                    *queue_end++ = around[i];
                }
            }
        }
    }
    free(corners);
    free(queue);
}

static rlink_shape *outline(board *on) {
    size_t most_rings = (size_t)on->size, most_vertices = 13 * most_rings;
    char *rest = zeroed(sizeof(rlink_shape) + most_vertices * sizeof(rlink_point) +
                            most_rings * (sizeof(size_t) + sizeof(bool)),
                        1);
    rlink_shape *shape = carve(&rest, 1, sizeof *shape);
    rings out = {0};
    out.vertices = carve(&rest, most_vertices, sizeof(rlink_point));
    out.sizes = carve(&rest, most_rings, sizeof(size_t));
    out.is_hole = carve(&rest, most_rings, sizeof(bool));
    for (ptrdiff_t cell = 0; cell < on->size; cell++)
        if (on->is_free[cell] && !on->is_found[cell])
            add_polygon(on, cell, &out);
    insist(out.count > 0, "a free cell");
    *shape = (rlink_shape){.vertex_count = out.vertex_count,
                           .vertices = out.vertices,
                           .ring_count = out.count,
                           .ring_sizes = out.sizes,
                           .is_hole = out.is_hole};
    return shape;
}

rlink_shape *brute_cells_region(const uint8_t *cells, size_t width, size_t height, unsigned style,
                                uint64_t seed) {
    size_t size = (width + 2) * (height + 2);
    ptrdiff_t stride = (ptrdiff_t)width + 2;
    bool *flags = zeroed(7 * size, sizeof *flags);
    board on = {.stride = stride,
                .size = (ptrdiff_t)size,
                .step = {1, stride, -1, -stride},
                .is_free = flags,
                .joins = flags + size,
                .is_found = flags + 2 * size,
                .is_walked = flags + 3 * size,
                .style = style,
                .random = {seed}};
    on.x = lines(&on, stride);
    on.y = lines(&on, (ptrdiff_t)height + 2);
    for (size_t i = 0; i < width * height; i++)
        on.is_free[(i / width + 1) * (width + 2) + i % width + 1] = cells[i] != 0;
    if (style & BRUTE_GENERAL)
        fill_pinches(&on);
    for (size_t corner = 0; corner < size; corner++)
        on.joins[corner] = style & BRUTE_JOINED || (style & BRUTE_MIXED && one_in(&on, 2));

    rlink_shape *shape = outline(&on);
    free(on.x);
    free(on.y);
    free(flags);
    return shape;
}

static _Thread_local char text[16384];

__attribute__((format(printf, 2, 3))) static void append(size_t *length, const char *format, ...) {
    if (*length >= sizeof text)
        return;
    va_list arguments;
    va_start(arguments, format);
    *length += (size_t)vsnprintf(text + *length, sizeof text - *length, format, arguments);
    va_end(arguments);
}

const char *brute_text(const rlink_shape *shape) {
    size_t length = 0;
    if (shape->cells) {
        append(&length, "a grid from (%.17g, %.17g) in steps of (%.17g, %.17g):", shape->origin.x,
               shape->origin.y, shape->step.x, shape->step.y);
        for (size_t i = 0; i < shape->width * shape->height; i++)
            append(&length, "%s%c", i % shape->width ? "" : "\n", shape->cells[i] ? '.' : '@');
        return text;
    }
    append(&length, "MULTIPOLYGON (");
    const rlink_point *ring = shape->vertices;
    for (size_t r = 0; r < shape->ring_count; ring += shape->ring_sizes[r++]) {
        size_t size = shape->ring_sizes[r];
        append(&length, "%s",
               r == 0                                 ? "(("
               : !shape->is_hole || shape->is_hole[r] ? ", ("
                                                      : "), ((");
        for (size_t i = 0; i < size - same_point(ring[0], ring[size - 1]); i++)
            append(&length, "%.17g %.17g, ", ring[i].x, ring[i].y);
        append(&length, "%.17g %.17g)", ring[0].x, ring[0].y);
    }
    append(&length, "))");
    return text;
}
