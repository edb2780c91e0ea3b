// Every family is valid, of the size asked for, reproducible, and as hard as its name promises.
#include "geom/region.h"
#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <string.h>

enum { FAMILIES = 10 };

static bool has_holes(size_t family) { return family >= 6 && family < 9; }

static rlink_shape *generate(const char *family, size_t count, uint64_t seed) {
    rlink_context *context = context_for(seed % SERIAL_SETUP_COUNT);
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context, family, count, seed, &shape), RLINK_OK, "%s",
                 rlink_error_message(context));
    return shape;
}

Test(generate, makes_valid_regions_of_about_the_size) {
    for (size_t family = 0; family < FAMILIES; family++) {
        const char *name = rlink_family_name(family);
        for (size_t count = 4; count < 20000; count += count < 40 ? 1 : count / 4) {
            rlink_shape *shape = generate(name, count, count);
            rlink_region *region = brute_prepare(context_for(0), shape);
            const rlink_region_info *info = rlink_describe(region);
            cr_assert_eq(info->part_count, 1);
            cr_assert_eq(info->is_simple, !has_holes(family), "%s %zu", name, count);
            cr_assert_eq(2 * (size_t)region->edge_count, shape->vertex_count, "all are corners");
            if (count >= 1000)
                cr_assert(10 * shape->vertex_count >= 9 * count &&
                              10 * shape->vertex_count <= 11 * count,
                          "%s has %zu vertices for %zu", name, shape->vertex_count, count);
            rlink_region_free(region);
            rlink_shape_free(shape);
        }
    }
    cr_assert_null(rlink_family_name(FAMILIES));
}

static uint32_t fingerprint(const char *family, uint64_t seed) {
    rlink_shape *shape = generate(family, 3000, seed);
    uint64_t hash = 0;
    for (size_t i = 0; i < shape->vertex_count; i++)
        hash = (hash * 1000003 + (uint64_t)(int64_t)shape->vertices[i].x) * 999983 +
               (uint64_t)(int64_t)shape->vertices[i].y;
    rlink_shape_free(shape);
    return (uint32_t)(hash >> 32);
}

// Published timings name a family, a size and a seed, so these must never change.
Test(generate, is_the_same_on_every_machine) {
    static const uint32_t expected[FAMILIES] = {0xadf908ce, 0xcea73cd4, 0x6df26438, 0xad62c149,
                                                0x75f82cd8, 0xf17112ce, 0x3ee66322, 0xa574128a,
                                                0xb87e293c, 0xf6827222};
    for (size_t family = 0; family < FAMILIES; family++) {
        const char *name = rlink_family_name(family);
        cr_expect_eq(fingerprint(name, 1), expected[family], "%s gives %#x", name,
                     fingerprint(name, 1));
        cr_expect_neq(fingerprint(name, 2), expected[family], "%s ignores its seed", name);
    }
}

Test(generate, refuses_bad_arguments) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    rlink_set_memory_limit(context, 1 << 20);
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context, "ma\nze", 100, 1, &shape), RLINK_INVALID_ARGUMENT);
    cr_assert_null(strchr(rlink_error_message(context), '\n'));
    for (size_t family = 0; family < FAMILIES; family++)
        cr_assert_not_null(strstr(rlink_error_message(context), rlink_family_name(family)));
    cr_assert_eq(rlink_generate(context, "maze", RLINK_MAX_VERTICES + 1, 1, &shape),
                 RLINK_TOO_LARGE);
    cr_assert_eq(rlink_generate(context, "maze", SIZE_MAX, 1, &shape), RLINK_TOO_LARGE);
    cr_assert_eq(rlink_generate(context, "maze", RLINK_MAX_VERTICES, 1, &shape),
                 RLINK_OUT_OF_MEMORY);
    cr_assert_eq(rlink_generate(context, "maze", 3, 1, &shape), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_generate(context, NULL, 100, 1, &shape), RLINK_INVALID_ARGUMENT);
    cr_assert_null(shape);
    cr_assert_eq(rlink_generate(context, "maze", 100, 1, NULL), RLINK_INVALID_ARGUMENT);
    cr_assert_eq(rlink_generate(NULL, "maze", 100, 1, &shape), RLINK_INVALID_ARGUMENT);
    rlink_context_free(context);
}

// A search from p shows that a tip has nothing past the diameter D only if d(p, tip) + e(p) <= D.
Test(generate, no_search_in_a_comb_settles_two_tips) {
    enum { TEETH = 5 };
    rlink_shape *shape = generate("comb", 24 * TEETH, 1);
    brute_lattice *lattice = brute_lattice_of(shape);
    brute_extremes *extremes = brute_extremes_of(lattice, 0);
    brute_distances *from_tip[TEETH];
    size_t tips = 0;
    for (size_t i = 1; i < shape->vertex_count; i += 2) {
        rlink_point tip = shape->vertices[i];
        if (tip.y == lattice->y[lattice->rows - 1]) {
            cr_assert_lt(tips, TEETH);
            from_tip[tips] = brute_search(lattice, (rlink_segment){tip, tip});
            cr_assert_eq(from_tip[tips++]->eccentricity, extremes->diameter);
        }
    }
    cr_assert_eq(tips, TEETH);
    for (size_t node = 0; node < lattice->node_count; node++) {
        size_t settled = 0;
        for (size_t tip = 0; tip < tips && lattice->inside[node]; tip++)
            settled +=
                from_tip[tip]->links[node] + extremes->eccentricity[node] <= extremes->diameter;
        cr_assert_leq(settled, 1);
    }
    for (size_t tip = 0; tip < tips; tip++)
        free(from_tip[tip]);
    free(extremes);
    free(lattice);
    rlink_shape_free(shape);
}

static size_t widest_row(const brute_lattice *lattice) {
    size_t widest = 0, most = 0;
    for (size_t row = 0; row < lattice->rows; row++) {
        size_t width = 0;
        for (size_t column = 0; column < lattice->columns; column++)
            width += lattice->inside[row * lattice->columns + column];
        if (lattice->is_between[lattice->columns + row] && width >= most) {
            most = width;
            widest = row;
        }
    }
    return widest;
}

static bool is_never_sooner(const uint32_t *a, const uint32_t *b, size_t columns) {
    for (size_t column = 0; column < columns; column++)
        if (a[column] < b[column])
            return false;
    return true;
}

// A source's (fast, slow) pair on a row is when its vertical links arrive there. Another source
// makes it redundant by arriving no sooner anywhere.
Test(generate, a_funnel_keeps_a_pair_alive_for_each_level) {
    enum { LEVELS = 6, VERTICES = 32 * LEVELS };
    rlink_shape *shape = generate("funnel", VERTICES, 1);
    cr_assert_eq(shape->vertex_count, VERTICES);
    brute_lattice *lattice = brute_lattice_of(shape);
    size_t row_start = widest_row(lattice) * lattice->columns, alive = 0;
    brute_distances *from[VERTICES];
    for (size_t i = 0; i < VERTICES; i++)
        from[i] = brute_search(lattice, (rlink_segment){shape->vertices[i], shape->vertices[i]});
    for (size_t i = 0; i < VERTICES; i++) {
        bool is_alive = true;
        for (size_t other = 0; other < VERTICES; other++) {
            const uint32_t *own = from[i]->arriving[VERTICAL] + row_start;
            const uint32_t *rival = from[other]->arriving[VERTICAL] + row_start;
            if (is_never_sooner(rival, own, lattice->columns) &&
                (other < i || !is_never_sooner(own, rival, lattice->columns)))
                is_alive = false;
        }
        alive += is_alive;
    }
    cr_assert_geq(alive, 2 * (LEVELS - 1), "only %zu pairs", alive);
    for (size_t i = 0; i < VERTICES; i++)
        free(from[i]);
    free(lattice);
    rlink_shape_free(shape);
}

static size_t count_crossings(const char *family, size_t count) {
    rlink_shape *shape = generate(family, count, 1);
    rlink_region *region = brute_prepare(context_for(0), shape);
    const slab_map *maps = region->maps;
    size_t crossings = 0;
    for (uint32_t across = 0; across < maps[HORIZONTAL].slab_count; across++)
        for (uint32_t upright = 0; upright < maps[VERTICAL].slab_count; upright++)
            crossings += slabs_cross(maps[HORIZONTAL].slabs[across], maps[VERTICAL].slabs[upright]);
    rlink_region_free(region);
    rlink_shape_free(shape);
    return crossings;
}

Test(generate, chords_cross_as_often_as_promised) {
    cr_assert_gt(count_crossings("diagonal", 1000), 1000 * 1000 / 8);
    cr_assert_gt(count_crossings("staircase", 1000), 1000 * 10);
    cr_assert_lt(count_crossings("maze", 1000), 1000 * 4);
}

Test(generate, a_blob_has_many_collinear_edges) {
    rlink_shape *shape = generate("random", 10000, 1);
    brute_lattice *lattice = brute_lattice_of(shape);
    cr_assert_lt(lattice->rows / 2, 10000 / 2 / 20, "under 20 edges to a line");
    free(lattice);
    rlink_shape_free(shape);
}
