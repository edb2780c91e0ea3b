// Walls so close that no point can be named between them. A polygon with whole coordinates shrinks
// until a unit is the step from one double to the next, and every answer is checked on the
// original.
#include "simple/extremes/checks.h"

#include <criterion/criterion.h>
#include <float.h>
#include <string.h>

static rlink_point shrunk(rlink_point whole) {
    return (rlink_point){1 + whole.x * DBL_EPSILON, 1 + whole.y * DBL_EPSILON};
}

static rlink_point grown(rlink_point tiny) {
    return (rlink_point){(tiny.x - 1) / DBL_EPSILON, (tiny.y - 1) / DBL_EPSILON};
}

static const char *diameter_fault(const brute_lattice *lattice, const brute_extremes *expected,
                                  const rlink_diameter *found) {
    if (found->links != expected->diameter || found->path->links != found->links)
        return "the diameter is wrong";
    return brute_links(lattice, grown(found->from), grown(found->to)) != found->links
               ? "the ends belie the diameter"
               : NULL;
}

static bool covers(const rlink_center *center, rlink_point point) {
    for (const rlink_box *box = center->boxes; box < center->boxes + center->box_count; box++)
        if (box->low.x <= point.x && point.x <= box->high.x && box->low.y <= point.y &&
            point.y <= box->high.y)
            return true;
    return false;
}

static const char *center_fault(const brute_lattice *lattice, const brute_extremes *expected,
                                const rlink_center *found) {
    rlink_point point = grown(found->point);
    if (found->radius != expected->radius || brute_eccentricity(lattice, point) != found->radius ||
        brute_links(lattice, point, grown(found->farthest)) != found->radius)
        return "the points belie the radius";
    rlink_segment chord = {grown(found->central_diagonal.from), grown(found->central_diagonal.to)};
    return chord_fault(lattice, chord, found->covering_radii);
}

static const char *point_fault(rlink_context *context, const rlink_region *region,
                               const brute_lattice *lattice, const brute_extremes *expected,
                               const rlink_center *center, size_t node) {
    rlink_point point = brute_point(lattice, node), farthest;
    uint32_t links;
    if (!lattice->inside[node] || point.x != (int)point.x || point.y != (int)point.y)
        return NULL;
    if (covers(center, shrunk(point)) != (expected->eccentricity[node] == expected->radius))
        return "the boxes are not the center";
    cr_assert(!rlink_find_eccentricity(context, region, shrunk(point), &links, &farthest));
    return links != expected->eccentricity[node] ||
                   links != brute_links(lattice, point, grown(farthest))
               ? "a farthest point belies its eccentricity"
               : NULL;
}

static void check_shrunk(size_t setup_index, const rlink_shape *whole) {
    rlink_context *context = context_for(setup_index);
    rlink_point vertices[64];
    rlink_shape tiny = *whole;
    cr_assert_leq(whole->vertex_count, 64);
    for (size_t i = 0; i < whole->vertex_count; i++)
        vertices[i] = shrunk(whole->vertices[i]);
    tiny.vertices = vertices;
    rlink_region *region = brute_prepare(context, &tiny);
    brute_lattice *lattice = brute_lattice_of(whole);
    brute_extremes *expected = extremes_from_vertices(lattice, whole);

    rlink_diameter *diameter;
    rlink_center *center;
    cr_assert(!rlink_find_diameter(context, region, 0, &diameter));
    cr_assert(!rlink_find_center(context, region, 0, &center));
    const char *fault = diameter_fault(lattice, expected, diameter);
    fault = fault ? fault : center_fault(lattice, expected, center);
    for (size_t node = 0; node < lattice->node_count && !fault; node++)
        fault = point_fault(context, region, lattice, expected, center, node);
    if (fault)
        cr_assert_fail("%s, on %s, in %s", fault, setups[setup_index].name, brute_text(whole));
    rlink_center_free(center);
    rlink_diameter_free(diameter);
    free(expected);
    free(lattice);
    rlink_region_free(region);
}

static void check_polyominoes(size_t width, size_t height, uint64_t stride) {
    uint64_t number = 0;
    for (uint64_t cells = 0; (cells = brute_next_polyomino(cells, width, height)) != 0; number++) {
        if (number % stride != 0)
            continue;
        rlink_shape *shape = brute_pattern_region(cells, width, height, 0);
        check_shrunk(number / stride % SERIAL_SETUP_COUNT, shape);
        free(shape);
    }
}

Test(adjacent_doubles, leave_every_point_true_to_its_count) {
    check_polyominoes(3, 3, 1);
    check_polyominoes(4, 5, is_thorough() ? 1 : 199);
}
