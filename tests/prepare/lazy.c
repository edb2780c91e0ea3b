// Regions whose vertical map is built on first need, and the paths that do without it.
#include "geom/prepare.h"
#include "rlink/simple/corridor.h"
#include "support/brute/brute.h"
#include "support/setups.h"

#include <rlink/partition.h>
#include <rlink/route.h>

#include <criterion/criterion.h>
#include <math.h>

static rlink_region *lazy_region(rlink_context *context, const rlink_shape *shape) {
    rlink_region *region;
    cr_assert_eq(prepare_shape(context, shape, true, &region), RLINK_OK);
    cr_assert(region->is_lazy && !region->maps[VERTICAL].slabs);
    return region;
}

// NULL if the corridor is too long.
static rlink_path *corridor_path(rlink_context *context, const rlink_region *region,
                                 rlink_point from, rlink_point to) {
    rlink_path *volatile path = NULL;
    public_call call;
    TRY(&call, context) {
        rlink_path *found = KEPT(context, rlink_path, 1);
        if (find_corridor_path(context, region, from, to, found))
            path = claim(context, found);
    }
    cr_assert_eq(finish(&call), RLINK_OK, "%s", rlink_error_message(context));
    return path;
}

Test(lazy, paths_in_corridors_are_best_in_links_and_length) {
    size_t found = 0, cases = is_thorough() ? 20000 : 250;
    for (uint64_t seed = 0; seed < cases; seed++) {
        rlink_shape *shape = brute_random_simple(seed, 14, 14, BRUTE_UNTIDY);
        brute_lattice *lattice = brute_finer_lattice(shape, 2, NULL, 0);
        rlink_region *region = lazy_region(context_for(1), shape);
        rlink_context *context = context_for(seed % (seed < 30 ? SETUP_COUNT : SERIAL_SETUP_COUNT));
        brute_random random = {seed};
        rlink_point from = brute_point(lattice, brute_random_node(lattice, &random));
        double *lengths = brute_lengths(lattice, from);
        for (int i = 0; i < 20; i++) {
            size_t node = i ? brute_random_node(lattice, &random) : brute_node(lattice, from);
            rlink_point to = brute_point(lattice, node);
            rlink_path *path = corridor_path(context, region, from, to);
            const char *fault = path ? brute_path_fault(lattice, from, to, path) : NULL;
            if (fault || (path && fabs(path->length - lengths[node]) > 1e-12 * lengths[node]))
                cr_assert_fail("%s from (%g, %g) to (%g, %g) in %s", fault ? fault : "too long",
                               from.x, from.y, to.x, to.y, brute_text(shape));
            found += path != NULL;
            rlink_path_free(path);
        }
        cr_assert_null(region->maps[VERTICAL].slabs);
        free(lengths);
        rlink_region_free(region);
        free(lattice);
        free(shape);
    }
    cr_assert_gt(found, 2 * cases);
}

Test(lazy, paths_match_those_from_both_maps_on_every_family) {
    rlink_context *context = context_for(4);
    for (size_t f = 0; rlink_family_name(f); f++) {
        rlink_shape *shape;
        cr_assert_eq(rlink_generate(context, rlink_family_name(f), 40000, 1, &shape), RLINK_OK);
        rlink_region *whole = brute_prepare(context, shape), *region;
        cr_assert_eq(prepare_shape(context, shape, true, &region), RLINK_OK);
        cr_assert_eq(region->is_lazy, whole->info.is_simple);
        for (size_t apart = 1; region->is_lazy && apart < 30000; apart *= 3) {
            rlink_point from = shape->vertices[apart], to = shape->vertices[apart / 2];
            rlink_path *expected, *path;
            cr_assert_eq(rlink_find_path(context, whole, from, to, &expected), RLINK_OK);
            path = corridor_path(context, region, from, to);
            cr_assert(path || apart > 1000);
            cr_assert(!path ||
                      (path->links == expected->links && path->length == expected->length));
            rlink_path_free(path);
            rlink_path_free(expected);
        }
        rlink_region_free(region);
        rlink_region_free(whole);
        rlink_shape_free(shape);
    }
}

Test(lazy, paths_are_the_same_on_every_setup) {
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context_for(0), "maze", 600, 1, &shape), RLINK_OK);
    for (size_t apart = 1; apart < 500; apart *= 4) {
        rlink_path *paths[SETUP_COUNT];
        rlink_region *region = lazy_region(context_for(1), shape);
        FOR_EACH_SETUP(s) {
            cr_assert_eq(rlink_find_path(context_for(s), region, shape->vertices[0],
                                         shape->vertices[apart], &paths[s]),
                         RLINK_OK);
            cr_assert(paths[s]->links == paths[0]->links && paths[s]->length == paths[0]->length);
            if (setups[s].engine != RLINK_ENGINE_PRAM)
                cr_assert_arr_eq(paths[s]->points, paths[0]->points,
                                 paths[0]->point_count * sizeof(rlink_point));
            // Nor may it matter whether another call has built the vertical map since.
            uint32_t part;
            cr_assert_eq(rlink_locate(context_for(s), region, shape->vertices, 1, &part), RLINK_OK);
        }
        FOR_EACH_SETUP(s)
            rlink_path_free(paths[s]);
        rlink_region_free(region);
    }
    rlink_shape_free(shape);
}

enum { JOB_COUNT = 15, MOST_VERTICES = 400 };

// Runs one of the public calls that take a region, and returns a number from its answer.
static double run_job(rlink_context *context, const rlink_region *region, int job) {
    const rlink_region_info *info = rlink_describe(region);
    rlink_point from = info->vertices[0], to = info->vertices[info->vertex_count / 2];
    rlink_segment source = {from, from};
    rlink_box boxes[] = {{from, from}, {to, to}};
    uint32_t links[MOST_VERTICES] = {0}, *last = &links[info->vertex_count / 2];
    rlink_map *map = NULL;
    rlink_index *index = NULL;
    rlink_route *route = NULL;
    rlink_partition *partition = NULL;
    rlink_intervals *intervals = NULL;
    rlink_diameter *diameter = NULL;
    rlink_center *center = NULL;
    rlink_cut *cut = NULL;
    rlink_status status;
    // clang-format off
    switch (job) {
    case 0: status = rlink_vertex_distances(context, region, source, links, NULL); break;
    case 1: status = rlink_vertex_distances_from_boxes(context, region, boxes, 1, links); break;
    case 2: status = rlink_map_create(context, region, source, &map); break;
    case 3: status = rlink_map_create_from_boxes(context, region, boxes, 1, &map); break;
    case 4: status = rlink_index_create(context, region, &index); break;
    case 5: status = rlink_find_route(context, region, boxes, 1, boxes + 1, 1, NULL, &route); break;
    case 6: status = rlink_find_route(context, region, boxes, 2, boxes + 1, 1, NULL, &route); break;
    case 7: status = rlink_find_partition(context, region, source, &partition); break;
    case 8: status = rlink_find_intervals(context, region, source, &intervals); break;
    case 9: status = rlink_find_eccentricity(context, region, from, last, NULL); break;
    case 10: status = rlink_find_diameter(context, region, 0, &diameter); break;
    case 11: status = rlink_find_center(context, region, 0, &center); break;
    case 12: status = rlink_bound_diameter(context, region, 0, links, last); break;
    case 13: status = rlink_bound_radius(context, region, 0, links, last); break;
    default: status = rlink_find_cut(context, region, NULL, 0, &cut);
    }
    // clang-format on
    cr_assert_eq(status, RLINK_OK, "job %d: %s", job, rlink_error_message(context));
    cr_assert(!map || rlink_map_links(context, map, &to, 1, last) == RLINK_OK);
    cr_assert(!index || rlink_index_links(context, index, &from, &to, 1, last) == RLINK_OK);
    double answer = route       ? route->path.links
                    : partition ? (double)partition->histogram_count
                    : intervals ? intervals->links[last - links]
                    : diameter  ? diameter->links
                    : center    ? center->radius
                    : cut       ? cut->weights[0]
                                : *last;
    rlink_map_free(map);
    rlink_index_free(index);
    rlink_route_free(route);
    rlink_partition_free(partition);
    rlink_intervals_free(intervals);
    rlink_diameter_free(diameter);
    rlink_center_free(center);
    rlink_cut_free(cut);
    return answer;
}

Test(lazy, regions_serve_every_job) {
    rlink_context *context = context_for(1);
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context, "maze", MOST_VERTICES / 2, 1, &shape), RLINK_OK);
    rlink_region *whole = brute_prepare(context, shape);
    for (int job = 0; job < JOB_COUNT; job++) {
        rlink_region *region = lazy_region(context, shape);
        cr_expect_eq(run_job(context, region, job), run_job(context, whole, job), "job %d", job);
        rlink_region_free(region);
    }
    rlink_region_free(whole);
    rlink_shape_free(shape);
}
