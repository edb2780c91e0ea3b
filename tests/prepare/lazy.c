// Regions whose vertical map is built on first need, and the paths that do without it.
#include "geom/prepare.h"
#include "rlink/simple/corridor.h"
#include "support/brute/brute.h"
#include "support/setups.h"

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
    cr_assert_gt(found, 5 * cases);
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
