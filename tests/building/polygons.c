// Union, difference and clearance against the brute force.
#include "geom/building/curves.h"
#include "geom/building/drawing.h"
#include "scenes.h"

#include <math.h>
#include <string.h>

static rlink_shape rings_in(const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    return (rlink_shape){info->vertex_count, info->vertices, info->ring_count, info->ring_sizes,
                         .is_hole = info->is_hole};
}

static void expect_same_points(rlink_context *context, const rlink_region *region,
                               const brute_lattice *lattice, uint64_t seed) {
    rlink_point *points = malloc(lattice->node_count * sizeof *points);
    uint32_t *parts = malloc(lattice->node_count * sizeof *parts);
    for (size_t node = 0; node < lattice->node_count; node++)
        points[node] = brute_point(lattice, node);
    OK(context, rlink_locate(context, region, points, lattice->node_count, parts));
    for (size_t node = 0; node < lattice->node_count; node++)
        if ((parts[node] != RLINK_NOT_INSIDE) != lattice->inside[node])
            cr_assert_fail("seed %lu at (%g, %g)", seed, points[node].x, points[node].y);
    cr_assert_eq(rlink_describe(region)->part_count, lattice->part_count, "seed %lu", seed);
    free(points);
    free(parts);
}

// Preparing them again shows that each hole lies in its own shell.
static void expect_valid_polygons(rlink_context *context, const scene *from, rlink_shape rings,
                                  uint64_t seed) {
    rlink_region_free(brute_prepare(context, &rings));
    size_t shells = 0, side = (size_t)from->side, touches = 0;
    const rlink_point *ring = rings.vertices;
    for (size_t r = 0; r < rings.ring_count; ring += rings.ring_sizes[r++]) {
        shells += !rings.is_hole[r];
        for (size_t a = 0; a < rings.ring_sizes[r]; a++)
            for (size_t b = 0; b < a; b++)
                touches += same_point(ring[a], ring[b]);
    }
    uint8_t *cells = malloc(side * side);
    for (size_t row = 0; row < side; row++)
        for (size_t column = 0; column < side; column++)
            cells[row * side + column] =
                square_fits(from, (rlink_point){(double)column + 0.5, (double)row + 0.5}, 0.5);
    rlink_shape *grid = brute_cells_grid(cells, side, side);
    brute_lattice *squares = brute_lattice_of(grid);
    cr_assert(touches == 0 && shells == squares->part_count, "seed %lu: %s", seed,
              brute_text(&rings));
    free(squares);
    free(grid);
    free(cells);
}

static void expect_same_distances(rlink_context *context, const rlink_region *region,
                                  const brute_lattice *lattice, uint64_t seed) {
    brute_random random = {seed};
    size_t source = brute_random_node(lattice, &random);
    rlink_point from = brute_point(lattice, source);
    brute_distances *expected = brute_search(lattice, (rlink_segment){from, from});
    for (int i = 0; i < 4; i++) {
        size_t node = brute_random_node(lattice, &random);
        cr_assert_eq(links_between(context, region, from, brute_point(lattice, node)),
                     expected->links[node], "seed %lu", seed);
    }
    uint32_t links[MOST_VERTICES];
    OK(context, rlink_vertex_distances(context, region, (rlink_segment){from, from}, links, NULL));
    const rlink_region_info *info = rlink_describe(region);
    for (size_t v = 0; v < info->vertex_count; v++)
        if (links[v] != expected->links[brute_node(lattice, info->vertices[v])])
            cr_assert_fail("seed %lu, vertex %zu", seed, v);
    free(expected);
}

static void expect_same_extremes(rlink_context *context, const rlink_region *region,
                                 const brute_lattice *lattice, uint64_t seed) {
    brute_extremes *expected = brute_extremes_of(lattice, 0);
    rlink_diameter *diameter;
    rlink_center *center;
    OK(context, rlink_find_diameter(context, region, 0, &diameter));
    OK(context, rlink_find_center(context, region, 0, &center));
    cr_assert_eq(diameter->links, expected->diameter, "seed %lu", seed);
    cr_assert_eq(center->radius, expected->radius, "seed %lu", seed);
    rlink_diameter_free(diameter);
    rlink_center_free(center);
    free(expected);
}

static void check_scene(const scene *from, size_t setup_index, uint64_t seed) {
    rlink_context *context = context_for(setup_index);
    rlink_shape *sampled = sampled_region(from);
    if (!sampled) {
        expect_refusal(context, builder_of(context, from), RLINK_INVALID_INPUT, "is empty");
        return;
    }
    brute_lattice *lattice = brute_lattice_of(sampled);
    rlink_region *region = built(context, builder_of(context, from));
    expect_same_points(context, region, lattice, seed);
    expect_same_distances(context, region, lattice, seed);
    if (from->clearance == 0)
        expect_valid_polygons(context, from, rings_in(region), seed);
    else if (lattice->part_count == 1 && from->side <= 6 && seed % 4 == 0)
        expect_same_extremes(context, region, lattice, seed);
    rlink_region_free(region);
    free(lattice);
    free(sampled);
}

// The squares of the pattern are free, or else are obstacles in a box.
static scene scene_of_pattern(uint64_t pattern, int width, int height, rlink_role role) {
    scene made = {.side = width > height ? width : height};
    if (role == RLINK_OBSTACLE)
        draw_box(&made.rings[RLINK_FREE_SPACE], false, 0, 0, width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (pattern >> (y * width + x) & 1)
                draw_box(&made.rings[role], false, x, y, x + 1, y + 1);
    return made;
}

Test(build, every_small_pattern_of_squares) {
    int height = is_thorough() ? 4 : 3;
    for (uint64_t pattern = 1; pattern < UINT64_C(1) << 4 * height; pattern++) {
        scene from = scene_of_pattern(pattern, 4, height, pattern / 4 % 2);
        check_scene(&from, pattern % SERIAL_SETUP_COUNT, pattern);
    }
}

Test(build, every_small_pattern_with_a_clearance) {
    int width = is_thorough() ? 4 : 3;
    for (uint64_t pattern = 0; pattern < UINT64_C(1) << width * width; pattern++) {
        scene from = scene_of_pattern(pattern, width, width, RLINK_OBSTACLE);
        for (int halves = 1; halves <= 2; halves++) {
            from.clearance = halves / 2.0;
            check_scene(&from, pattern % SERIAL_SETUP_COUNT, pattern);
        }
    }
}

Test(build, random_unions_and_differences) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 30000 : 600); seed++) {
        scene from = random_scene(seed, 4 + (int)(seed % 13), 0);
        check_scene(&from, seed % 5 ? seed % SERIAL_SETUP_COUNT : seed / 5, seed);
    }
}

Test(build, random_clearances) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 15000 : 300); seed++) {
        scene from = random_scene(seed, 4 + (int)(seed % 11), 0.5 * (double)(1 + seed % 3));
        check_scene(&from, seed % 5 ? seed % SERIAL_SETUP_COUNT : seed / 5, seed);
    }
}

static void expect_same_rings(rlink_shape a, rlink_shape b) {
    cr_assert(a.vertex_count == b.vertex_count && a.ring_count == b.ring_count);
    cr_assert_arr_eq(a.vertices, b.vertices, a.vertex_count * sizeof *a.vertices);
    cr_assert_arr_eq(a.ring_sizes, b.ring_sizes, a.ring_count * sizeof *a.ring_sizes);
    cr_assert_arr_eq(a.is_hole, b.is_hole, a.ring_count * sizeof *a.is_hole);
}

static rlink_region *cleared(rlink_context *context, const rlink_shape *shape, bool merge) {
    rlink_builder *builder;
    rlink_region *region;
    OK(context, rlink_builder_create(context, &builder));
    OK(context, rlink_add_shape(context, builder, shape, RLINK_FREE_SPACE));
    OK(context, rlink_set_build_merge(context, builder, merge));
    OK(context, rlink_set_build_clearance(context, builder, 0.5));
    rlink_build_region(context, builder, &region);
    rlink_builder_free(builder);
    return region;
}

Test(build, a_clearance_needs_no_merging_of_valid_rings) {
    size_t compared = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        rlink_shape *shape = brute_random_region(seed, 7, 7, BRUTE_UNTIDY | BRUTE_CLOSED);
        rlink_context *context = context_for(seed % SERIAL_SETUP_COUNT);
        rlink_region *plain = cleared(context, shape, false),
                     *merged = cleared(context, shape, true);
        cr_assert_eq(!plain, !merged);
        if (plain)
            expect_same_rings(rings_in(plain), rings_in(merged));
        compared += plain != NULL;
        rlink_region_free(plain);
        rlink_region_free(merged);
        free(shape);
    }
    cr_assert_gt(compared, 200);
}

enum { WIDE = 9000, LOW = 24, WIDE_BOXES = 12000 };

// Enough columns for a winding tree of three levels, where some boxes are long.
static double scatter_boxes(uint64_t seed, uint32_t longest, rlink_box boxes[WIDE_BOXES]) {
    static uint8_t cells[LOW][WIDE];
    memset(cells, 0, sizeof cells);
    for (size_t i = 0; i < WIDE_BOXES; i++) {
        uint32_t width = 1 + random_below(&seed, i < WIDE_BOXES / 2 ? longest : 4);
        uint32_t height = 1 + random_below(&seed, 3);
        uint32_t x = random_below(&seed, WIDE - width), y = random_below(&seed, LOW - height);
        boxes[i] = (rlink_box){{x, y}, {x + width, y + height}};
        for (uint32_t row = y; row < y + height; row++)
            memset(&cells[row][x], i < WIDE_BOXES / 2, width);
    }
    double area = 0;
    for (size_t row = 0; row < LOW; row++)
        for (size_t column = 0; column < WIDE; column++)
            area += cells[row][column];
    return area;
}

static rlink_status compare_with_bare_rings(rlink_context *context, const rlink_box *boxes,
                                            const rlink_region *region) {
    public_call call;
    TRY(&call, context) {
        size_t half = WIDE_BOXES / 2;
        corner_set corners = subtract(context, boundary_of_boxes(context, boxes, half, NULL),
                                      boundary_of_boxes(context, boxes + half, half, NULL));
        expect_same_rings(polygons_of(context, rings_of(context, corners)), rings_in(region));
    }
    return finish(&call);
}

Test(build, many_boxes_give_the_same_rings_on_every_setup) {
    static rlink_box boxes[WIDE_BOXES];
    const uint32_t lengths[] = {20, WIDE - 1};
    for (size_t i = 0; i < 2; i++) {
        double area = scatter_boxes(i, lengths[i], boxes);
        rlink_region *first = NULL;
        // The short boxes make so many vertices that the smallest blocks on threads are slow.
        for (size_t s = 0; s < (i > 0 || is_thorough() ? SETUP_COUNT : SERIAL_SETUP_COUNT); s++) {
            rlink_context *context = context_for(s);
            rlink_builder *builder;
            OK(context, rlink_builder_create(context, &builder));
            for (rlink_role role = RLINK_FREE_SPACE; role <= RLINK_OBSTACLE; role++)
                OK(context, rlink_add_boxes(context, builder, boxes + role * (size_t)WIDE_BOXES / 2,
                                            WIDE_BOXES / 2, role));
            rlink_region *region = built(context, builder);
            cr_assert_eq(rlink_describe(region)->area, area, "%s", setups[s].name);
            first = first ? first : region;
            expect_same_rings(rings_in(first), rings_in(region));
            if (region != first)
                rlink_region_free(region);
        }
        rlink_shape rings = rings_in(first);
        rlink_region_free(brute_prepare(context_for(0), &rings));
        OK(context_for(0), compare_with_bare_rings(context_for(0), boxes, first));
        rlink_region_free(first);
    }
}

// n bars each way, on their own or under a box that hides them.
static rlink_builder *crossing_bars(rlink_context *context, rlink_box *boxes, size_t n,
                                    bool are_hidden) {
    double end = 2 * (double)n;
    for (size_t i = 0; i < n; i++) {
        double at = 2 * (double)i;
        boxes[2 * i] = (rlink_box){{at, 0}, {at + 1, end}};
        boxes[2 * i + 1] = (rlink_box){{end, at}, {0, at + 1}};
    }
    boxes[2 * n] = (rlink_box){{0, 0}, {end, end}};
    rlink_builder *builder;
    OK(context, rlink_builder_create(context, &builder));
    OK(context, rlink_add_boxes(context, builder, boxes, 2 * n + are_hidden, RLINK_FREE_SPACE));
    return builder;
}

Test(build, crossing_bars_make_a_square_number_of_holes) {
    rlink_box boxes[2 * 40 + 1];
    FOR_EACH_SETUP(s) {
        rlink_region *region =
            built(context_for(s), crossing_bars(context_for(s), boxes, 40, false));
        cr_assert_eq(rlink_describe(region)->hole_count, 39 * 39);
        rlink_region_free(region);
    }
}

Test(build, crossings_that_are_hidden_cost_nothing) {
    enum { BARS = 8000 };
    static rlink_box boxes[2 * BARS + 1];
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_cost cost;
    rlink_set_meter(context, true);
    rlink_region *region = built(context, crossing_bars(context, boxes, BARS, true));
    OK(context, rlink_get_cost(context, "", &cost));
    cr_assert_eq(rlink_describe(region)->vertex_count, 4);
    cr_assert_lt(cost.work, (uint64_t)BARS * BARS / 4);
    rlink_region_free(region);
    rlink_context_free(context);
}

Test(build, too_many_crossings_are_refused_in_little_memory) {
    enum { BARS = 30000 };
    static rlink_box boxes[2 * BARS + 1];
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    rlink_set_memory_limit(context, 32 << 20);
    expect_refusal(context, crossing_bars(context, boxes, 1200, false), RLINK_OUT_OF_MEMORY,
                   "out of memory");
    if (is_thorough())
        expect_refusal(context, crossing_bars(context, boxes, BARS, false), RLINK_TOO_LARGE,
                       "more vertices than the limit");
    rlink_context_free(context);
}
