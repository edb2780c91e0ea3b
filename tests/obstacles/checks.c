#include "obstacles/checks.h"

#include <math.h>

test_case open_case(rlink_shape *shape, uint64_t seed) {
    test_case test = {
        .context = context_for(setup_of_seed(seed)), .shape = shape, .random = {seed}};
    test.region = brute_prepare(test.context, shape);
    test.lattice = brute_lattice_of(shape);
    test.points = calloc(test.lattice->node_count, sizeof *test.points);
    test.nodes = calloc(test.lattice->node_count, sizeof *test.nodes);
    for (size_t node = 0; node < test.lattice->node_count; node++)
        if (test.lattice->inside[node]) {
            test.points[test.point_count] = brute_point(test.lattice, node);
            test.nodes[test.point_count++] = node;
        }
    return test;
}

void close_case(test_case *test) {
    rlink_region_free(test->region);
    free(test->shape);
    free(test->lattice);
    free(test->points);
    free(test->nodes);
}

test_case random_case(uint64_t seed, size_t most_cells_a_side) {
    brute_random random = {seed};
    size_t width = 3 + brute_below(&random, most_cells_a_side - 2);
    size_t height = 3 + brute_below(&random, most_cells_a_side - 2);
    return open_case(seed % 3 ? brute_random_region(seed, width, height, BRUTE_UNTIDY)
                              : brute_random_grid(seed, width, height),
                     seed);
}

rlink_point random_point(test_case *test) {
    return test->points[brute_below(&test->random, test->point_count)];
}

// A short way from `from` to `to`: one cell, or less than any gap between coordinates.
static double nudge(double from, double to, bool is_grid, double cell) {
    return from == to ? 0 : copysign(is_grid ? cell : 0x1p-20, to - from);
}

void check_taut_path(const test_case *test, rlink_point from, rlink_point to,
                     const rlink_path *path) {
    const brute_lattice *lattice = test->lattice;
    const char *fault = brute_path_fault(lattice, from, to, path);
    for (size_t i = 1; !fault && i + 2 < path->point_count; i++) {
        const rlink_point *p = &path->points[i];
        double dx = nudge(p[0].x, p[-1].x, lattice->is_grid, lattice->step.x);
        double dy = nudge(p[0].y, p[-1].y, lattice->is_grid, lattice->step.y);
        bool turns_back = dx * (p[2].x - p[1].x) + dy * (p[2].y - p[1].y) > 0;
        rlink_segment slid = {{p[0].x + dx, p[0].y + dy}, {p[1].x + dx, p[1].y + dy}};
        if (turns_back && brute_contains(lattice, slid))
            fault = "a link can slide to shorten the path";
    }
    CHECK(!fault, "from (%g, %g) to (%g, %g): %s in\n%s", from.x, from.y, to.x, to.y, fault,
          brute_text(test->shape));
}

rlink_region *generated_region(rlink_context *context, const char *family, size_t vertex_count) {
    rlink_shape *shape;
    CHECK_OK(context, rlink_generate(context, family, vertex_count, 1, &shape));
    rlink_region *region = brute_prepare(context, shape);
    rlink_shape_free(shape);
    return region;
}
