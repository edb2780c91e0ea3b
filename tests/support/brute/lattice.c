// From rings or a grid to a lattice, and where points lie in it.
#include "support/brute/blocks.h"
#include "support/brute/brute.h"

#include <math.h>
#include <string.h>

static double coordinate(rlink_point point, bool is_y) { return is_y ? point.y : point.x; }

static int compare_doubles(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static size_t sort_unique(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_doubles);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || values[i] != values[kept - 1])
            values[kept++] = values[i];
    return kept;
}

// The first of the ascending `lines` that is not below `value`.
static size_t line_from(const double *lines, size_t count, double value) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (lines[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double *lines_of(const rlink_shape *shape, bool is_y, unsigned between,
                        const rlink_point *extra, size_t extra_count, size_t *count) {
    double *lines = zeroed(shape->vertex_count * (between + 1) + extra_count, sizeof *lines);
    for (size_t i = 0; i < shape->vertex_count; i++)
        lines[i] = coordinate(shape->vertices[i], is_y);
    size_t used = sort_unique(lines, shape->vertex_count), total = used;
    for (size_t gap = 0; gap + 1 < used; gap++) {
        double line = lines[gap];
        for (unsigned i = 0; i < between; i++) {
            line = line / 2 + lines[gap + 1] / 2;
            insist(lines[gap] < line && line < lines[gap + 1], "room between coordinates");
            lines[total++] = line;
        }
    }
    for (size_t i = 0; i < extra_count; i++)
        lines[total++] = coordinate(extra[i], is_y);
    *count = sort_unique(lines, total);
    return lines;
}

static brute_lattice *empty_lattice(size_t columns, size_t rows) {
    size_t nodes = columns * rows;
    char *rest = zeroed(sizeof(brute_lattice) + (columns + rows) * (sizeof(double) + sizeof(bool)) +
                            nodes * (sizeof(uint32_t) + sizeof(bool)),
                        1);
    brute_lattice *lattice = carve(&rest, 1, sizeof *lattice);
    *lattice = (brute_lattice){.columns = columns, .rows = rows, .node_count = nodes};
    lattice->x = carve(&rest, columns, sizeof(double));
    lattice->y = carve(&rest, rows, sizeof(double));
    lattice->part = carve(&rest, nodes, sizeof(uint32_t));
    lattice->inside = carve(&rest, nodes, sizeof(bool));
    lattice->is_between = carve(&rest, columns + rows, sizeof(bool));
    for (size_t node = 0; node < nodes; node++)
        lattice->part[node] = RLINK_NOT_INSIDE;
    return lattice;
}

static size_t node_at(const brute_lattice *lattice, rlink_point point) {
    return line_from(lattice->y, lattice->rows, point.y) * lattice->columns +
           line_from(lattice->x, lattice->columns, point.x);
}

// By the node at its lower left, whether a rectangle of the lattice has an odd number of edges to
// its left.
static bool *filled_rectangles(const brute_lattice *lattice, const rlink_shape *shape) {
    size_t columns = lattice->columns;
    bool *filled = zeroed(lattice->node_count, sizeof *filled);
    const rlink_point *ring = shape->vertices;
    for (size_t r = 0; r < shape->ring_count; ring += shape->ring_sizes[r++]) {
        for (size_t i = 0; i < shape->ring_sizes[r]; i++) {
            size_t a = node_at(lattice, ring[i]);
            size_t b = node_at(lattice, ring[(i + 1) % shape->ring_sizes[r]]);
            if (a % columns == b % columns)
                for (size_t node = a < b ? a : b; node < (a < b ? b : a); node += columns)
                    filled[node] ^= true;
        }
    }
    for (size_t node = 0; node < lattice->node_count; node++)
        if (node % columns > 0)
            filled[node] ^= filled[node - 1];
    return filled;
}

// Gives the next number to the part of `start`, unless it has one.
static void number_part(brute_lattice *lattice, size_t start, size_t *stack) {
    if (!lattice->inside[start] || lattice->part[start] != RLINK_NOT_INSIDE)
        return;
    size_t columns = lattice->columns, height = 0;
    lattice->part[start] = lattice->part_count;
    stack[height++] = start;
    while (height > 0) {
        size_t node = stack[--height];
        size_t around[4] = {node % columns > 0 ? node - 1 : node,
                            (node + 1) % columns > 0 ? node + 1 : node,
                            node >= columns ? node - columns : node,
                            node + columns < lattice->node_count ? node + columns : node};
        for (int i = 0; i < 4; i++) {
            if (lattice->inside[around[i]] && lattice->part[around[i]] == RLINK_NOT_INSIDE) {
                lattice->part[around[i]] = lattice->part_count;
                stack[height++] = around[i];
            }
        }
    }
    lattice->part_count++;
}

static void measure_parts(brute_lattice *lattice, const bool *filled) {
    double *areas = zeroed(lattice->part_count, sizeof *areas);
    for (size_t node = 0; node < lattice->node_count; node++) {
        if (!filled[node])
            continue;
        const double *x = lattice->x + node % lattice->columns;
        const double *y = lattice->y + node / lattice->columns;
        areas[lattice->part[node]] += lattice->is_grid ? 1 : (x[1] - x[0]) * (y[1] - y[0]);
    }
    for (uint32_t part = 0; part < lattice->part_count; part++) {
        lattice->area += areas[part];
        if (areas[part] > areas[lattice->largest_part])
            lattice->largest_part = part;
    }
    free(areas);
}

static brute_lattice *grid_lattice(const rlink_shape *shape) {
    brute_lattice *lattice = empty_lattice(shape->width, shape->height);
    lattice->is_grid = true;
    lattice->origin = shape->origin;
    lattice->step = shape->step;
    for (size_t column = 0; column < shape->width; column++)
        lattice->x[column] = shape->origin.x + (double)column * shape->step.x;
    for (size_t row = 0; row < shape->height; row++)
        lattice->y[row] = shape->origin.y + (double)row * shape->step.y;
    for (size_t node = 0; node < lattice->node_count; node++)
        lattice->inside[node] = shape->cells[node] != 0;

    size_t *stack = zeroed(lattice->node_count, sizeof *stack);
    for (size_t node = 0; node < lattice->node_count; node++)
        number_part(lattice, node, stack);
    free(stack);
    measure_parts(lattice, lattice->inside);
    return lattice;
}

brute_lattice *brute_finer_lattice(const rlink_shape *shape, unsigned between,
                                   const rlink_point *extra, size_t extra_count) {
    if (shape->cells)
        return grid_lattice(shape);
    insist(between >= 1 && shape->vertex_count >= 4, "a ring, and a line in every gap");
    size_t columns, rows;
    double *x = lines_of(shape, false, between, extra, extra_count, &columns);
    double *y = lines_of(shape, true, between, extra, extra_count, &rows);
    brute_lattice *lattice = empty_lattice(columns, rows);
    memcpy(lattice->x, x, columns * sizeof *x);
    memcpy(lattice->y, y, rows * sizeof *y);
    free(x);
    free(y);

    // The region is closed, so it holds all four corners of a filled rectangle.
    bool *filled = filled_rectangles(lattice, shape), *inside = lattice->inside;
    for (size_t node = 0; node + columns + 1 < lattice->node_count; node++)
        if (filled[node])
            inside[node] = inside[node + 1] = inside[node + columns] = inside[node + columns + 1] =
                true;

    size_t *stack = zeroed(lattice->node_count, sizeof *stack);
    memset(lattice->is_between, true, columns + rows);
    for (size_t i = 0; i < shape->vertex_count; i++) {
        size_t node = node_at(lattice, shape->vertices[i]);
        lattice->is_between[node % columns] = lattice->is_between[columns + node / columns] = false;
        number_part(lattice, node, stack);
    }
    free(stack);
    measure_parts(lattice, filled);
    free(filled);
    return lattice;
}

brute_lattice *brute_lattice_of(const rlink_shape *shape) {
    return brute_finer_lattice(shape, 1, NULL, 0);
}

rlink_point brute_point(const brute_lattice *lattice, size_t node) {
    return (rlink_point){lattice->x[node % lattice->columns], lattice->y[node / lattice->columns]};
}

static size_t line_like(const double *lines, const bool *is_between, size_t count, double value) {
    if (!(lines[0] <= value && value <= lines[count - 1]))
        return BRUTE_NO_NODE;
    size_t line = line_from(lines, count, value);
    return lines[line] == value || is_between[line] ? line : line - 1;
}

static size_t cell_holding(double origin, double step, size_t count, double value) {
    double cell = floor((value - origin) / step + 0.5);
    return cell >= 0 && cell < (double)count ? (size_t)cell : BRUTE_NO_NODE;
}

size_t brute_node(const brute_lattice *lattice, rlink_point point) {
    size_t columns = lattice->columns, rows = lattice->rows, column, row;
    if (lattice->is_grid) {
        column = cell_holding(lattice->origin.x, lattice->step.x, columns, point.x);
        row = cell_holding(lattice->origin.y, lattice->step.y, rows, point.y);
    } else {
        column = line_like(lattice->x, lattice->is_between, columns, point.x);
        row = line_like(lattice->y, lattice->is_between + columns, rows, point.y);
    }
    if (column == BRUTE_NO_NODE || row == BRUTE_NO_NODE || !lattice->inside[row * columns + column])
        return BRUTE_NO_NODE;
    return row * columns + column;
}

size_t brute_random_node(const brute_lattice *lattice, brute_random *random) {
    insist(lattice->part_count > 0, "a region that is not empty");
    size_t node;
    do
        node = brute_below(random, lattice->node_count);
    while (!lattice->inside[node]);
    return node;
}

bool brute_contains(const brute_lattice *lattice, rlink_segment segment) {
    size_t a = brute_node(lattice, segment.from), b = brute_node(lattice, segment.to);
    if (a == BRUTE_NO_NODE || b == BRUTE_NO_NODE)
        return false;
    if (segment.from.x != segment.to.x && segment.from.y != segment.to.y)
        return false;
    size_t stride = segment.from.y == segment.to.y ? 1 : lattice->columns;
    for (size_t node = a < b ? a : b; node < (a < b ? b : a); node += stride)
        if (!lattice->inside[node])
            return false;
    return true;
}
