// Walls so close that no point can be named between them. A region with whole coordinates shrinks
// until a unit is the step from one double to the next, so its whole points are all that is left.
#include "obstacles/checks.h"
#include "obstacles/extremes/solve.h"

#include <float.h>

enum { SIDE = 5, MOST_POINTS = 64 };

static rlink_point shrunk(rlink_point whole) {
    return (rlink_point){1 + whole.x * DBL_EPSILON, 1 + whole.y * DBL_EPSILON};
}

static rlink_point grown(rlink_point tiny) {
    return (rlink_point){(tiny.x - 1) / DBL_EPSILON, (tiny.y - 1) / DBL_EPSILON};
}

typedef struct whole_points {
    const brute_lattice *lattice;
    size_t count;
    rlink_point points[MOST_POINTS];
    uint32_t eccentricity[MOST_POINTS], diameter, radius;
} whole_points;

static whole_points whole_points_of(const brute_lattice *lattice, uint32_t part) {
    whole_points all = {lattice, .radius = RLINK_NONE};
    size_t nodes[MOST_POINTS];
    for (size_t node = 0; node < lattice->node_count; node++) {
        rlink_point point = brute_point(lattice, node);
        if (lattice->part[node] == part && point.x == (int)point.x && point.y == (int)point.y) {
            nodes[all.count] = node;
            all.points[all.count++] = point;
        }
    }
    for (size_t i = 0; i < all.count; i++) {
        brute_distances *from =
            brute_search(lattice, (rlink_segment){all.points[i], all.points[i]});
        for (size_t j = 0; j < all.count; j++)
            all.eccentricity[i] = greater(all.eccentricity[i], from->links[nodes[j]]);
        all.diameter = greater(all.diameter, all.eccentricity[i]);
        all.radius = lesser(all.radius, all.eccentricity[i]);
        free(from);
    }
    return all;
}

static void check_pair(const whole_points *all, rlink_point from, rlink_point to, uint32_t links,
                       uint32_t expected) {
    CHECK(links == expected, "%u links, not %u", links, expected);
    CHECK(brute_links(all->lattice, grown(from), grown(to)) == links,
          "two points belie their %u links", links);
}

static bool covers(const rlink_center *center, rlink_point point) {
    for (const rlink_box *box = center->boxes; box < center->boxes + center->box_count; box++)
        if (box->low.x <= point.x && point.x <= box->high.x && box->low.y <= point.y &&
            point.y <= box->high.y)
            return true;
    return false;
}

static void check_part(rlink_context *context, const rlink_region *region, const whole_points *all,
                       uint32_t part, tactics choices) {
    rlink_diameter *diameter;
    rlink_center *center;
    CHECK_OK(context, solve_diameter(context, region, part, choices, &diameter));
    CHECK_OK(context, solve_center(context, region, part, choices, &center));
    check_pair(all, diameter->from, diameter->to, diameter->links, all->diameter);
    CHECK(diameter->path->links == diameter->links, "the path has other links than the diameter");
    check_pair(all, center->point, center->farthest, center->radius, all->radius);
    CHECK(covers(center, center->point), "the central point is in no box");
    for (size_t i = 0; i < all->count; i++) {
        rlink_point point = shrunk(all->points[i]), farthest;
        uint32_t links;
        CHECK(covers(center, point) == (all->eccentricity[i] == all->radius), "a wrong box");
        CHECK_OK(context, rlink_find_eccentricity(context, region, point, &links, &farthest));
        check_pair(all, point, farthest, links, all->eccentricity[i]);
    }
    release_result(diameter);
    release_result(center);
}

Test(obstacle_extremes, points_bear_out_their_counts_between_adjacent_doubles) {
    for (uint64_t seed = 1; seed <= (is_thorough() ? 20000 : 150); seed++) {
        brute_random random = {seed};
        uint64_t cells = brute_bits(&random);
        cells = (cells | cells >> 32 | 1) % (1 << SIDE * SIDE); // Three in four are free.
        rlink_shape *shape = brute_pattern_region(cells, SIDE, SIDE, BRUTE_MIXED);
        rlink_point *vertices = (rlink_point *)shape->vertices;
        for (size_t i = 0; i < shape->vertex_count; i++) { // Some gaps keep a point.
            vertices[i].x += vertices[i].x > (double)(seed % 7);
            vertices[i].y += vertices[i].y > (double)(seed / 7 % 7);
        }
        const rlink_point whole[] = {{1, 1}, {2, 2}, {3, 3}, {4, 4}, {5, 5}};
        brute_lattice *lattice = brute_finer_lattice(shape, 1, whole, SIDE);
        for (size_t i = 0; i < shape->vertex_count; i++)
            vertices[i] = shrunk(vertices[i]);
        rlink_context *context = context_for(seed % SERIAL_SETUP_COUNT);
        rlink_region *region = brute_prepare(context, shape);
        for (uint32_t part = 0; part < lattice->part_count; part++) {
            whole_points all = whole_points_of(lattice, part);
            check_part(context, region, &all, part,
                       tactics_number(seed % 2 ? 0 : seed / 2 % TACTICS_COUNT));
        }
        rlink_region_free(region);
        free(lattice);
        free(shape);
    }
}
