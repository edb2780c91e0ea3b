#include "simple/extremes/checks.h"

#include "prim/minmax.h"

#include <criterion/criterion.h>
#include <string.h>

brute_extremes *extremes_from_vertices(const brute_lattice *lattice, const rlink_shape *shape) {
    brute_extremes *found = calloc(1, sizeof *found + lattice->node_count * sizeof(uint32_t));
    cr_assert(found);
    found->eccentricity = (uint32_t *)(found + 1);
    for (size_t i = 0; i < shape->vertex_count; i++) {
        brute_distances *from =
            brute_search(lattice, (rlink_segment){shape->vertices[i], shape->vertices[i]});
        for (size_t node = 0; node < lattice->node_count; node++)
            found->eccentricity[node] = greater(found->eccentricity[node], from->links[node]);
        found->diameter = greater(found->diameter, from->eccentricity);
        free(from);
    }
    found->radius = RLINK_NO_PATH;
    for (size_t node = 0; node < lattice->node_count; node++) {
        if (!lattice->inside[node])
            found->eccentricity[node] = RLINK_NO_PATH;
        else if (found->eccentricity[node] < found->radius)
            found->radius = found->eccentricity[node];
    }
    return found;
}

// Floods each side of a chord, and finds the most links on it.
static void covering_radii(const brute_lattice *lattice, rlink_segment chord, uint32_t radii[2]) {
    brute_distances *from = brute_search(lattice, chord);
    size_t *queue = malloc(lattice->node_count * sizeof *queue), columns = lattice->columns;
    bool *seen = calloc(lattice->node_count, sizeof *seen), is_flat = chord.from.y == chord.to.y;
    cr_assert(queue && seen);
    for (int side = 0; side < 2; side++) {
        size_t count = 0;
        radii[side] = 0;
        for (size_t node = 0; node < lattice->node_count; node++)
            if (from->links[node] == 0)
                queue[count++] = node;
        for (size_t head = 0; head < count; head++) {
            size_t node = queue[head], column = node % columns;
            size_t next[4] = {column > 0 ? node - 1 : SIZE_MAX,
                              column + 1 < columns ? node + 1 : SIZE_MAX, node - columns,
                              node + columns};
            radii[side] = greater(radii[side], from->links[node]);
            for (int way = 0; way < 4; way++) {
                bool is_allowed = from->links[node] > 0 || way == 2 * is_flat + side;
                if (is_allowed && next[way] < lattice->node_count && lattice->inside[next[way]] &&
                    from->links[next[way]] > 0 && !seen[next[way]]) {
                    seen[next[way]] = true;
                    queue[count++] = next[way];
                }
            }
        }
    }
    free(seen);
    free(queue);
    free(from);
}

static bool same_place(rlink_point a, rlink_point b) { return a.x == b.x && a.y == b.y; }

// Orders chords by how far their radii differ, and then by the larger.
static uint64_t rating_of(const uint32_t radii[2]) {
    uint32_t larger = greater(radii[0], radii[1]);
    return (uint64_t)(larger - lesser(radii[0], radii[1])) << 32 | larger;
}

static uint64_t best_rating(const brute_lattice *lattice) {
    uint64_t best = UINT64_MAX;
    for (size_t node = 0; node < lattice->node_count; node++) {
        for (int axis = 0; axis < 2 && lattice->inside[node]; axis++) {
            rlink_segment chord = brute_chord(lattice, node, axis);
            if (!same_place(chord.from, brute_point(lattice, node)))
                continue;
            uint32_t radii[2];
            covering_radii(lattice, chord, radii);
            best = rating_of(radii) < best ? rating_of(radii) : best;
        }
    }
    return best;
}

const char *chord_fault(const brute_lattice *lattice, rlink_segment given,
                        const uint32_t given_radii[2]) {
    size_t start = brute_node(lattice, given.from);
    if (start == BRUTE_NO_NODE)
        return "the central diagonal is outside";
    bool is_flat = given.from.y == given.to.y;
    rlink_segment chord = brute_chord(lattice, start, !is_flat);
    if (is_flat ? chord.from.x != given.from.x || chord.to.x != given.to.x
                : chord.from.y != given.from.y || chord.to.y != given.to.y)
        return "the central diagonal is not a whole chord";
    uint32_t radii[2];
    covering_radii(lattice, chord, radii);
    return memcmp(radii, given_radii, sizeof radii) != 0 ? "the covering radii are wrong" : NULL;
}

static const char *diagonal_fault(const brute_lattice *lattice, const rlink_center *center) {
    const uint32_t *radii = center->covering_radii;
    if (!center->has_central_diagonal)
        return "there is no central diagonal";
    const char *fault = chord_fault(lattice, center->central_diagonal, radii);
    if (fault)
        return fault;
    if (radii[0] > radii[1] + 1 || radii[1] > radii[0] + 1)
        return "the covering radii differ by more than 1";
    return rating_of(radii) > best_rating(lattice) ? "another chord is more central" : NULL;
}

static const char *bounds_fault(uint32_t low, uint32_t high, uint32_t exact) {
    if (low > exact || exact > high)
        return "the bounds do not hold";
    return high - low > 2 ? "the bounds are more than 2 apart" : NULL;
}

static const char *extremes_fault(rlink_context *context, const rlink_region *region,
                                  const brute_lattice *lattice, const brute_extremes *expected) {
    rlink_diameter *diameter;
    if (rlink_find_diameter(context, region, RLINK_LARGEST_PART, &diameter))
        return rlink_error_message(context);
    const char *fault = brute_diameter_fault(lattice, expected, diameter);
    rlink_diameter_free(diameter);
    if (fault)
        return fault;

    rlink_center *center;
    if (rlink_find_center(context, region, RLINK_LARGEST_PART, &center))
        return rlink_error_message(context);
    fault = brute_center_fault(lattice, expected, center);
    fault = fault ? fault : diagonal_fault(lattice, center);
    rlink_center_free(center);
    if (fault)
        return fault;

    uint32_t low[2], high[2], links;
    rlink_point farthest;
    size_t node = brute_random_node(lattice, &(brute_random){lattice->node_count});
    if (rlink_bound_diameter(context, region, 0, &low[0], &high[0]) ||
        rlink_bound_radius(context, region, 0, &low[1], &high[1]) ||
        rlink_find_eccentricity(context, region, brute_point(lattice, node), &links, &farthest))
        return rlink_error_message(context);
    if (links != expected->eccentricity[node] ||
        links != brute_links(lattice, brute_point(lattice, node), farthest))
        return "an eccentricity is wrong";
    fault = bounds_fault(low[0], high[0], expected->diameter);
    return fault ? fault : bounds_fault(low[1], high[1], expected->radius);
}

void check_extremes(size_t setup_index, const rlink_shape *shape, searched_from sources) {
    rlink_context *context = context_for(setup_index);
    rlink_region *region = brute_prepare(context, shape);
    brute_lattice *lattice = brute_lattice_of(shape);
    brute_extremes *expected = sources == EVERY_NODE ? brute_extremes_of(lattice, 0)
                                                     : extremes_from_vertices(lattice, shape);
    const char *fault = rlink_describe(region)->is_simple
                            ? extremes_fault(context, region, lattice, expected)
                            : "the case is not simple";
    if (fault)
        cr_assert_fail("%s, on %s, in %s", fault, setups[setup_index % SETUP_COUNT].name,
                       brute_text(shape));
    free(expected);
    free(lattice);
    rlink_region_free(region);
}

// Whether the free cells around an inner cell form one run that shares a side with it.
static bool keeps_simple(const uint8_t *cell, ptrdiff_t row) {
    const ptrdiff_t around[8] = {1, row + 1, row, row - 1, -1, -row - 1, -row, 1 - row};
    int runs = 0, sides = 0;
    for (int i = 0; i < 8; i++) {
        runs += cell[around[i]] && !cell[around[(i + 1) % 8]];
        sides += i % 2 == 0 && cell[around[i]];
    }
    return runs == 1 && sides > 0;
}

// Adds as much of a rectangle as it can without making a hole or a pinch.
static void stamp(uint8_t *cells, size_t size, size_t x, size_t y, size_t width, size_t height) {
    for (int pass = 0; pass < 4; pass++)
        for (size_t row = y; row < y + height && row + 1 < size; row++)
            for (size_t column = x; column < x + width && column + 1 < size; column++)
                if (keeps_simple(&cells[row * size + column], (ptrdiff_t)size))
                    cells[row * size + column] = 1;
}

rlink_shape *random_diagonals(uint64_t seed, size_t size) {
    brute_random random = {seed};
    uint8_t *cells = calloc(size, size);
    cr_assert(cells);
    cells[size / 2 * size + size / 2] = 1;
    size_t hub = 1 + brute_below(&random, size / 3);
    stamp(cells, size, size / 2, size / 2, hub, 1 + brute_below(&random, size / 3));
    size_t length = 2 + brute_below(&random, size / 2), variety = 1 + brute_below(&random, 3);
    for (size_t arms = 1 + brute_below(&random, 7); arms > 0; arms--) {
        size_t start = 0, way = brute_below(&random, 4);
        while (!cells[start])
            start = brute_below(&random, size * size);
        size_t x = start % size, y = start / size;
        for (size_t step = 0; step < length && x - 1 < size && y - 1 < size; step++) {
            stamp(cells, size, x, y, 2 + brute_below(&random, variety),
                  2 + brute_below(&random, variety));
            x += way & 1 ? 1 : SIZE_MAX;
            y += way & 2 ? 1 : SIZE_MAX;
        }
    }
    rlink_shape *shape =
        brute_cells_region(cells, size, size, seed % 4 == 0 ? BRUTE_UNTIDY : 0, seed);
    free(cells);
    return shape;
}
