#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>
#include <string.h>

static bool holds(rlink_segment segment, rlink_point point) {
    return point.y == segment.from.y && segment.from.x <= point.x && point.x <= segment.to.x;
}

static bool is_on_cut(const rlink_cut *cut, rlink_point point) {
    for (size_t i = 0; i < cut->segment_count; i++)
        if (holds(cut->segments[i], point))
            return true;
    return false;
}

static bool is_inside(const brute_lattice *lattice, size_t column, size_t row) {
    return column < lattice->columns && row < lattice->rows &&
           lattice->inside[row * lattice->columns + column];
}

// By Euler's formula, so that an obstacle between rings that only touch counts too.
static size_t count_holes(const brute_lattice *lattice) {
    size_t holes = lattice->part_count;
    for (size_t row = 0; row < lattice->rows; row++)
        for (size_t column = 0; column < lattice->columns; column++)
            if (is_inside(lattice, column, row)) {
                bool right = is_inside(lattice, column + 1, row);
                bool up = is_inside(lattice, column, row + 1);
                holes += (size_t)right + up - 1;
                holes -= right && up && is_inside(lattice, column + 1, row + 1);
            }
    return holes;
}

// Labels each node off the cut with the least node that it still connects to.
static size_t *label_pieces(const brute_lattice *lattice, const rlink_cut *cut) {
    size_t *piece = calloc(lattice->node_count + 1, sizeof *piece), columns = lattice->columns;
    cr_assert(piece);
    for (size_t node = 0; node < lattice->node_count; node++)
        piece[node] =
            lattice->inside[node] && !is_on_cut(cut, brute_point(lattice, node)) ? node : SIZE_MAX;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t node = 0; node < lattice->node_count; node++) {
            size_t next[2] = {(node + 1) % columns ? node + 1 : SIZE_MAX, node + columns};
            for (int i = 0; i < 2; i++) {
                if (next[i] >= lattice->node_count || piece[node] == SIZE_MAX ||
                    piece[next[i]] == SIZE_MAX || piece[node] == piece[next[i]])
                    continue;
                size_t least = piece[node] < piece[next[i]] ? piece[node] : piece[next[i]];
                piece[node] = piece[next[i]] = least;
                changed = true;
            }
        }
    }
    return piece;
}

// The cell that a corner of a grid's outline stands for: half a step in from both its edges.
static rlink_point corner_cell(const brute_lattice *lattice, const rlink_point *ring, size_t size,
                               size_t index) {
    rlink_point corner = ring[index], center = corner;
    rlink_point half = {fabs(lattice->step.x) / 2, fabs(lattice->step.y) / 2};
    for (int i = 0; i < 2; i++) {
        rlink_point other = ring[(index + (i ? 1 : size - 1)) % size];
        bool is_flat = other.y == corner.y;
        rlink_point left_or_below = {corner.x + (other.x > corner.x ? half.x : -half.x),
                                     corner.y + (other.y > corner.y ? half.y : -half.y)};
        double sign = brute_node(lattice, left_or_below) != BRUTE_NO_NODE ? -1 : 1;
        center.x += is_flat ? 0 : sign * half.x;
        center.y += is_flat ? sign * half.y : 0;
    }
    return center;
}

// Whether the pieces that the cut leaves can be grouped into two sides of the stated weights.
static bool sides_add_up(const brute_lattice *lattice, const rlink_region_info *info,
                         const double *weights, const rlink_cut *cut) {
    size_t *piece = label_pieces(lattice, cut), left = 0;
    size_t *piece_weight = calloc(lattice->node_count + 1, sizeof *piece_weight);
    cr_assert(piece_weight);
    for (size_t ring = 0, first = 0; ring < info->ring_count; first += info->ring_sizes[ring++]) {
        for (size_t i = 0; i < info->ring_sizes[ring]; i++) {
            rlink_point at = info->is_grid ? corner_cell(lattice, info->vertices + first,
                                                         info->ring_sizes[ring], i)
                                           : info->vertices[first + i];
            size_t own = piece[brute_node(lattice, at)], weight = (size_t)weights[first + i];
            if (own != SIZE_MAX) {
                piece_weight[own] += weight;
                left += weight;
            }
        }
    }
    bool *is_sum = calloc(left + 1, sizeof *is_sum);
    cr_assert(is_sum);
    is_sum[0] = true;
    for (size_t node = 0; node < lattice->node_count; node++)
        for (size_t sum = left; piece_weight[node] > 0 && sum >= piece_weight[node]; sum--)
            is_sum[sum] |= is_sum[sum - piece_weight[node]];
    bool adds_up =
        cut->weights[0] + cut->weights[1] == (double)left && is_sum[(size_t)cut->weights[0]];
    free(is_sum);
    free(piece_weight);
    free(piece);
    return adds_up;
}

static bool is_on_boundary(const brute_lattice *lattice, rlink_point point) {
    size_t node = brute_node(lattice, point);
    for (size_t i = 0; i < 9; i++)
        if (!is_inside(lattice, node % lattice->columns + i % 3 - 1,
                       node / lattice->columns + i / 3 - 1))
            return true;
    return false;
}

static const char *cut_fault(const rlink_shape *shape, const rlink_region_info *info,
                             const double *weights, const rlink_cut *cut) {
    double total = 0;
    for (size_t i = 0; i < info->vertex_count; i++)
        total += weights[i];
    if (4 * cut->weights[0] > 3 * total || 4 * cut->weights[1] > 3 * total)
        return "a side has more than 3/4 of the weight";

    brute_lattice *lattice = info->is_grid
                                 ? brute_lattice_of(shape)
                                 : brute_finer_lattice(shape, 1, (const rlink_point *)cut->segments,
                                                       2 * cut->segment_count);
    const char *fault = NULL;
    for (size_t i = 0; i < cut->segment_count && !fault; i++)
        if (!brute_contains(lattice, cut->segments[i]) ||
            !is_on_boundary(lattice, cut->segments[i].from) ||
            !is_on_boundary(lattice, cut->segments[i].to))
            fault = "a segment does not run from wall to wall";
    if (cut->segment_count > count_holes(lattice) + 1)
        fault = "there are too many segments";
    else if (cut->segment_count == 0 && info->part_count == 1)
        fault = "there is no segment";
    else if (!sides_add_up(lattice, info, weights, cut))
        fault = "the weights are not those of two sides";
    free(lattice);
    return fault;
}

// Weighs all vertices alike, at random, or only a few, and frees `shape`.
static void check_cut(uint64_t seed, rlink_shape *shape) {
    size_t setup_index = seed % 16 == 0 && seed < 640 ? seed / 16 : seed % SERIAL_SETUP_COUNT;
    rlink_context *context = context_for(setup_index);
    rlink_region *region = brute_prepare(context, shape);
    const rlink_region_info *info = rlink_describe(region);
    double *weights = calloc(info->vertex_count, sizeof *weights);
    cr_assert(weights);
    uint64_t state = seed, kind = random_below(&state, 3);
    for (size_t i = 0; i < info->vertex_count; i++)
        weights[i] =
            kind == 0 ? 1 : random_below(&state, 50) * (kind == 1 || !random_below(&state, 6));

    rlink_cut *cut;
    const char *fault =
        rlink_find_cut(context, region, kind ? weights : NULL, info->vertex_count, &cut)
            ? rlink_error_message(context)
            : cut_fault(shape, info, weights, cut);
    if (fault)
        cr_assert_fail("%s, with seed %zu on %s, in %s", fault, (size_t)seed,
                       setups[setup_index % SETUP_COUNT].name, brute_text(shape));
    rlink_cut_free(cut);
    free(weights);
    rlink_region_free(region);
    free(shape);
}

static uint64_t case_count(void) { return is_thorough() ? 50000 : 1500; }

Test(cut, every_small_region) {
    for (uint64_t cells = 1; cells < (is_thorough() ? 1 << 16 : 1 << 12); cells++)
        check_cut(cells, brute_pattern_region(cells, 4, 4, BRUTE_MIXED));
}

Test(cut, simple_polygons) {
    for (uint64_t seed = 0; seed < case_count(); seed++)
        check_cut(seed, brute_random_simple(seed, 3 + seed % 6, 7, seed % 3 ? BRUTE_UNTIDY : 0));
}

Test(cut, holes_and_parts) {
    for (uint64_t seed = 0; seed < case_count(); seed++)
        check_cut(seed, brute_random_region(seed, 4 + seed % 7, 8, seed % 3 ? BRUTE_UNTIDY : 0));
}

Test(cut, grids) {
    for (uint64_t seed = 0; seed < case_count(); seed++)
        check_cut(seed, brute_random_grid(seed, 1 + seed % 11, 9));
}

static const rlink_point corners[4] = {{0, 0}, {4, 0}, {4, 2}, {0, 2}};

static rlink_status cut_rectangle(const double *weights, size_t count, rlink_cut **cut) {
    rlink_region *region;
    cr_assert_eq(rlink_prepare_polygon(context_for(0), corners, 4, &region), RLINK_OK);
    rlink_status status = rlink_find_cut(context_for(0), region, weights, count, cut);
    rlink_region_free(region);
    return status;
}

Test(cut, halves_a_rectangle_at_any_scale_of_weights) {
    const double scales[] = {0, DBL_TRUE_MIN, 1, DBL_MAX / 2};
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        double weight = scales[i];
        rlink_cut *cut;
        cr_assert_eq(cut_rectangle((double[]){weight, weight, weight, weight}, 4, &cut), RLINK_OK);
        cr_assert(cut->segment_count == 1 && cut->segments[0].from.y == 1);
        cr_assert(cut->weights[0] == 2 * weight && cut->weights[1] == 2 * weight);
        rlink_cut_free(cut);
    }
}

static void expect_refusal(const double *weights, size_t count, rlink_status status,
                           const char *words) {
    rlink_cut *cut;
    cr_assert_eq(cut_rectangle(weights, count, &cut), status);
    cr_assert_null(cut);
    const char *message = rlink_error_message(context_for(0));
    cr_assert(strstr(message, words), "%s", message);
}

Test(cut, refuses_bad_weights_by_position) {
    expect_refusal((double[]){1, -2, -1, 1}, 4, RLINK_INVALID_INPUT,
                   "weight 1, of the vertex at (4, 0), is negative");
    expect_refusal((double[]){1, 1, NAN, 1}, 4, RLINK_INVALID_INPUT,
                   "weight 2, of the vertex at (4, 2), is not finite");
    expect_refusal((double[]){1, 1, 1, INFINITY}, 4, RLINK_INVALID_INPUT, "weight 3");
    expect_refusal((double[]){1, 1, 1}, 3, RLINK_INVALID_INPUT, "vertex 3 has no weight");
    expect_refusal((double[]){1, 1, 1, 1, 1}, 5, RLINK_INVALID_INPUT, "weight 4 has no vertex");
    expect_refusal((double[]){DBL_MAX, DBL_MAX, DBL_MAX, DBL_MAX}, 4, RLINK_TOO_LARGE, "add up");
}
