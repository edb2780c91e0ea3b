// The simple families: what they cost, and that two of them are as hard as they are meant to
// be.
#include "geom/region.h"
#include "rlink/simple/extremes/central_slabs.h"
#include "simple/extremes/checks.h"

#include <criterion/criterion.h>
#include <rlink/partition.h>

static const char *const families[] = {"maze",   "spiral", "staircase", "comb",
                                       "funnel", "random", "tunnels"};
enum { FAMILY_COUNT = sizeof families / sizeof *families };

static rlink_shape *generate(const char *family, size_t size) {
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context_for(0), family, size, 1, &shape), RLINK_OK);
    return shape;
}

static rlink_region *prepare_family(const char *family, size_t size) {
    rlink_shape *shape = generate(family, size);
    rlink_region *region = brute_prepare(context_for(0), shape);
    rlink_shape_free(shape);
    return region;
}

Test(families, agree_with_the_brute_force) {
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        for (size_t size = 40; size <= (is_thorough() ? 400 : 100); size += 30) {
            rlink_shape *shape = generate(families[family], size);
            check_extremes(family + size / 10, shape, VERTICES_ONLY);
            rlink_shape_free(shape);
        }
    }
}

// Work and span

typedef enum job { DIAMETER, CENTER, RADIUS_BOUNDS, CUT, JOB_COUNT } job;

static rlink_cost cost_of(rlink_context *context, const rlink_region *region, job kind) {
    rlink_diameter *diameter = NULL;
    rlink_center *center = NULL;
    rlink_cut *cut = NULL;
    uint32_t low, high;
    cr_assert_eq(rlink_set_meter(context, true), RLINK_OK);
    rlink_status status = kind == DIAMETER ? rlink_find_diameter(context, region, 0, &diameter)
                          : kind == CENTER ? rlink_find_center(context, region, 0, &center)
                          : kind == CUT    ? rlink_find_cut(context, region, NULL, 0, &cut)
                                           : rlink_bound_radius(context, region, 0, &low, &high);
    cr_assert_eq(status, RLINK_OK);
    rlink_diameter_free(diameter);
    rlink_center_free(center);
    rlink_cut_free(cut);
    rlink_cost cost;
    cr_assert_eq(rlink_get_cost(context, "solve", &cost), RLINK_OK);
    return cost;
}

static double per_vertex(const rlink_region *region, rlink_cost cost) {
    return (double)cost.work / (double)rlink_describe(region)->vertex_count;
}

Test(families, take_linear_work_and_logarithmic_span) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    rlink_region *tied = prepare_family("random", 1 << 10);
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        rlink_region *small = prepare_family(families[family], 1 << 10);
        rlink_region *large = prepare_family(families[family], is_thorough() ? 1 << 20 : 1 << 14);
        for (job kind = 0; kind < JOB_COUNT; kind++) {
            // Collinear edges cost one more pass, and a small maze has none. That is a large share
            // of the cheaper jobs, so they are held to a small polygon that has them.
            const rlink_region *base = kind <= CENTER ? small : tied;
            rlink_cost few = cost_of(context, base, kind), many = cost_of(context, large, kind);
            cr_expect_leq(per_vertex(large, many), 1.4 * per_vertex(base, few), "job %d on %s",
                          kind, families[family]);
            cr_expect(many.span <= 3 * few.span && many.span <= 50000,
                      "job %d on %s: span %zu, then %zu", kind, families[family], (size_t)few.span,
                      (size_t)many.span);
        }
        rlink_region_free(small);
        rlink_region_free(large);
    }
    rlink_region_free(tied);
    rlink_context_free(context);
}

// Linear work rests on this: a source is moved to a constant depth, however far it was.
Test(families, leave_every_source_near_the_middle) {
    rlink_context *context = context_for(0);
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        for (size_t size = 64; size <= (is_thorough() ? 1 << 20 : 1 << 14); size += size / 2) {
            rlink_region *region = prepare_family(families[family], size);
            public_call call;
            TRY(&call, context) {
                crossing_graph graph = build_crossing_graph(context, region);
                far_vertices sources =
                    find_central_slabs(context, &graph, search_twice(context, &graph)).sources;
                uint32_t deepest = 0;
                for (const far_vertex *v = sources.items; v < sources.items + sources.count; v++)
                    deepest = greater(deepest, greater(v->depths[0], v->depths[1]));
                cr_expect_leq(deepest, 8, "%s of %zu: %u", families[family], size, deepest);
            }
            cr_assert_eq(finish(&call), RLINK_OK);
            rlink_region_free(region);
        }
    }
}

// Hardness

// A sweep from s bounds the eccentricity of t by that of s plus their distance. If no sweep, from
// any point, brings that down to the diameter for more than one tooth, each tooth takes its own.
Test(families, comb_defeats_sweeping_until_bounds_meet) {
    enum { TEETH = 8, TOOTH_VERTICES = 24, TIP_VERTICES = 2 };
    rlink_shape *shape = generate("comb", TEETH * TOOTH_VERTICES);
    brute_lattice *lattice = brute_lattice_of(shape);
    brute_extremes *exact = extremes_from_vertices(lattice, shape);
    uint32_t *settled = calloc(lattice->node_count, sizeof *settled), tips = 0, most = 0;
    cr_assert(settled);
    for (size_t i = 0; i < shape->vertex_count; i++) {
        if (exact->eccentricity[brute_node(lattice, shape->vertices[i])] < exact->diameter)
            continue;
        tips++;
        brute_distances *from =
            brute_search(lattice, (rlink_segment){shape->vertices[i], shape->vertices[i]});
        for (size_t node = 0; node < lattice->node_count; node++) {
            settled[node] += lattice->inside[node] &&
                             exact->eccentricity[node] + from->links[node] <= exact->diameter;
            most = settled[node] > most ? settled[node] : most;
        }
        free(from);
    }
    cr_assert_geq(tips, TEETH);
    cr_assert(most >= 1 && most <= tips / TEETH, "a sweep settles %u of %u tips", most, tips);
    free(settled);
    free(exact);
    free(lattice);
    rlink_shape_free(shape);
}

static bool is_within(rlink_interval inner, rlink_interval outer) {
    return outer.low <= inner.low && inner.high <= outer.high;
}

static rlink_segment widest_chord(const rlink_region *region) {
    const slab_map *map = &region->maps[HORIZONTAL];
    slab widest = map->slabs[0];
    for (size_t i = 1; i < map->slab_count; i++)
        if (map->slabs[i].high - map->slabs[i].low > widest.high - widest.low)
            widest = map->slabs[i];
    const double *x = region->maps[VERTICAL].coordinate, y = map->coordinate[widest.end];
    return (rlink_segment){{x[widest.low], y}, {x[widest.high], y}};
}

// A pair is alive if it is among the farthest, and no other's intervals both lie within its own.
static size_t count_living_pairs(size_t size) {
    rlink_region *region = prepare_family("funnel", size);
    rlink_intervals *seen;
    cr_assert_eq(rlink_find_intervals(context_for(0), region, widest_chord(region), &seen),
                 RLINK_OK);
    size_t alive = 0;
    for (size_t i = 0; i < seen->vertex_count; i++) {
        bool is_alive = seen->links[i] + 1 >= seen->covering_radii[0];
        for (size_t j = 0; j < seen->vertex_count && is_alive; j++) {
            bool covers =
                is_within(seen->fast[j], seen->fast[i]) && is_within(seen->slow[j], seen->slow[i]);
            bool is_equal = covers && is_within(seen->fast[i], seen->fast[j]) &&
                            is_within(seen->slow[i], seen->slow[j]);
            is_alive = seen->links[j] != seen->links[i] || !covers || (is_equal && j >= i);
        }
        alive += is_alive;
    }
    rlink_intervals_free(seen);
    rlink_region_free(region);
    return alive;
}

Test(families, funnel_keeps_many_pairs_alive) {
    enum { LEVEL_VERTICES = 32 };
    for (size_t levels = 16; levels <= 64; levels *= 2)
        cr_assert_geq(count_living_pairs(levels * LEVEL_VERTICES), levels);
}
