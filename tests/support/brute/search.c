// Distances on the lattice, straight from their definitions.
#include "support/brute/blocks.h"
#include "support/brute/brute.h"

#include <math.h>

// The nodes `first`, `first + stride`, ... `last`: as far as a link can go.
typedef struct run {
    size_t first, last, stride;
    int axis;
} run;

static run run_through(const brute_lattice *lattice, size_t node, int axis) {
    size_t columns = lattice->columns, stride = axis == 0 ? 1 : columns;
    size_t line_first = axis == 0 ? node - node % columns : node % columns;
    size_t line_last = line_first + stride * ((axis == 0 ? columns : lattice->rows) - 1);
    run found = {node, node, stride, axis};
    while (found.first > line_first && lattice->inside[found.first - stride])
        found.first -= stride;
    while (found.last < line_last && lattice->inside[found.last + stride])
        found.last += stride;
    return found;
}

rlink_segment brute_chord(const brute_lattice *lattice, size_t node, int axis) {
    run chord = run_through(lattice, node, axis);
    return (rlink_segment){brute_point(lattice, chord.first), brute_point(lattice, chord.last)};
}

static uint32_t lesser(uint32_t a, uint32_t b) { return a < b ? a : b; }

// Lays link number `links` through `node`, unless an earlier one runs there.
static void lay_link(const brute_lattice *lattice, uint32_t *arriving, size_t node, int axis,
                     uint32_t links, run **queue_end) {
    if (arriving[node] != RLINK_NO_PATH)
        return;
    run link = run_through(lattice, node, axis);
    for (size_t at = link.first; at <= link.last; at += link.stride)
        arriving[at] = links;
    *(*queue_end)++ = link;
}

static brute_distances *search_from(const brute_lattice *lattice, run source) {
    size_t nodes = lattice->node_count;
    char *rest = zeroed(sizeof(brute_distances) + 3 * nodes * sizeof(uint32_t), 1);
    brute_distances *found = carve(&rest, 1, sizeof *found);
    uint32_t **arriving = found->arriving;
    found->links = carve(&rest, nodes, sizeof(uint32_t));
    arriving[0] = carve(&rest, nodes, sizeof(uint32_t));
    arriving[1] = carve(&rest, nodes, sizeof(uint32_t));
    for (size_t node = 0; node < nodes; node++)
        arriving[0][node] = arriving[1][node] =
            lattice->inside[node] ? RLINK_NO_PATH : RLINK_NOT_INSIDE;

    run *queue = malloc(2 * nodes * sizeof *queue), *queue_end = queue;
    insist(queue != NULL, "more memory");
    for (size_t node = source.first; node <= source.last; node += source.stride)
        for (int axis = 0; axis < 2; axis++)
            lay_link(lattice, arriving[axis], node, axis, 1, &queue_end);
    for (const run *link = queue; link < queue_end; link++) {
        uint32_t next = arriving[link->axis][link->first] + 1;
        for (size_t node = link->first; node <= link->last; node += link->stride)
            lay_link(lattice, arriving[!link->axis], node, !link->axis, next, &queue_end);
    }
    free(queue);

    for (size_t node = 0; node < nodes; node++)
        found->links[node] = lesser(arriving[0][node], arriving[1][node]);
    for (size_t node = source.first; node <= source.last; node += source.stride)
        found->links[node] = 0;
    uint32_t most = 0;
    for (size_t node = 0; node < nodes; node++) {
        uint32_t links = found->links[node] < RLINK_NOT_INSIDE ? found->links[node] : 0;
        most = links > most ? links : most;
    }
    found->eccentricity = most;
    return found;
}

static brute_distances *search_from_node(const brute_lattice *lattice, size_t node) {
    insist(node != BRUTE_NO_NODE, "a source in the region");
    return search_from(lattice, (run){node, node, 1, 0});
}

static size_t exact_node(const brute_lattice *lattice, rlink_point point) {
    size_t node = brute_node(lattice, point);
    insist(node != BRUTE_NO_NODE, "a source in the region");
    rlink_point at = brute_point(lattice, node);
    insist(lattice->is_grid || (at.x == point.x && at.y == point.y),
           "a source on nodes: see brute_finer_lattice()");
    return node;
}

brute_distances *brute_search(const brute_lattice *lattice, rlink_segment source) {
    size_t a = exact_node(lattice, source.from), b = exact_node(lattice, source.to);
    insist(
        brute_contains(lattice, (rlink_segment){brute_point(lattice, a), brute_point(lattice, b)}),
        "an axis-parallel source in the region");
    int axis = a / lattice->columns != b / lattice->columns;
    return search_from(lattice,
                       (run){a < b ? a : b, a < b ? b : a, axis ? lattice->columns : 1, axis});
}

uint32_t brute_links(const brute_lattice *lattice, rlink_point from, rlink_point to) {
    size_t start = brute_node(lattice, from), end = brute_node(lattice, to);
    if (start == BRUTE_NO_NODE || end == BRUTE_NO_NODE)
        return RLINK_NOT_INSIDE;
    brute_distances *found = search_from_node(lattice, start);
    uint32_t links = found->links[end];
    free(found);
    // Points in one gap have their nodes in line, though they themselves may not be.
    if (links < 2 && !lattice->is_grid)
        return (uint32_t)(from.x != to.x) + (from.y != to.y);
    return links;
}

uint32_t brute_eccentricity(const brute_lattice *lattice, rlink_point point) {
    brute_distances *found = search_from_node(lattice, brute_node(lattice, point));
    uint32_t eccentricity = found->eccentricity;
    free(found);
    return eccentricity;
}

static bool relax(const brute_lattice *lattice, double *lengths, size_t a, size_t b, double step) {
    if (!lattice->inside[a] || !lattice->inside[b])
        return false;
    size_t near = lengths[a] < lengths[b] ? a : b, far = a + b - near;
    if (lengths[far] <= lengths[near] + fabs(step))
        return false;
    lengths[far] = lengths[near] + fabs(step);
    return true;
}

// Bellman and Ford's method, sweeping forward and backward in turn.
double *brute_lengths(const brute_lattice *lattice, rlink_point source) {
    size_t nodes = lattice->node_count, columns = lattice->columns;
    double *lengths = zeroed(nodes, sizeof *lengths);
    for (size_t node = 0; node < nodes; node++)
        lengths[node] = INFINITY;
    lengths[exact_node(lattice, source)] = 0;
    for (bool changed = true, backward = false; changed; backward = !backward) {
        changed = false;
        for (size_t i = 0; i < nodes; i++) {
            size_t node = backward ? nodes - 1 - i : i;
            const double *x = lattice->x + node % columns, *y = lattice->y + node / columns;
            if (node % columns + 1 < columns)
                changed |= relax(lattice, lengths, node, node + 1, x[1] - x[0]);
            if (node + columns < nodes)
                changed |= relax(lattice, lengths, node, node + columns, y[1] - y[0]);
        }
    }
    return lengths;
}

brute_extremes *brute_extremes_of(const brute_lattice *lattice, uint32_t part) {
    if (part == RLINK_LARGEST_PART)
        part = lattice->largest_part;
    insist(part < lattice->part_count, "a part that exists");
    char *rest = zeroed(sizeof(brute_extremes) + lattice->node_count * sizeof(uint32_t), 1);
    brute_extremes *found = carve(&rest, 1, sizeof *found);
    found->eccentricity = carve(&rest, lattice->node_count, sizeof(uint32_t));
    found->radius = RLINK_NO_PATH;
    for (size_t node = 0; node < lattice->node_count; node++) {
        found->eccentricity[node] = RLINK_NO_PATH;
        if (lattice->part[node] != part)
            continue;
        brute_distances *distances = search_from_node(lattice, node);
        uint32_t eccentricity = found->eccentricity[node] = distances->eccentricity;
        free(distances);
        found->radius = lesser(found->radius, eccentricity);
        if (eccentricity > found->diameter)
            found->diameter = eccentricity;
    }
    return found;
}
