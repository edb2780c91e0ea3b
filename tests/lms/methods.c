// The algorithms of the paper, on `pram`, against the faster methods of the other engines.
#include "rlink/trips/handles.h"
#include "simple/scenes.h"

#include <math.h>
#include <string.h>

// Runs are indexed by method: the faster one, and then the paper's.
typedef struct contest {
    rlink_context *contexts[2];
    const rlink_region *region;
    const rlink_region_info *info;
    const char *name;
    rlink_segment source;
} contest;

#define EXPECT_ALIKE(at, holds)                                                                    \
    do {                                                                                           \
        if (!(holds))                                                                              \
            cr_assert_fail("%s from " SOURCE_FORMAT " in %s", #holds, SOURCE_PARTS((at)->source),  \
                           (at)->name);                                                            \
    } while (0)

static bool are_equal(const void *a, const void *b, size_t count, size_t size) {
    return memcmp(a, b, count * size) == 0;
}

static void compare_distances(const contest *at) {
    size_t count = at->info->vertex_count, slab_count = at->region->maps[0].slab_count;
    uint32_t *links = malloc(2 * count * sizeof *links);
    double *lengths = calloc(2 * count, sizeof *lengths);
    bool is_point = equal_points(at->source.from, at->source.to);
    rlink_map *maps[2];
    for (size_t i = 0; i < 2; i++) {
        rlink_context *context = at->contexts[i];
        EXPECT_OK(context,
                  rlink_vertex_distances(context, at->region, at->source, links + i * count,
                                         is_point ? lengths + i * count : NULL));
        EXPECT_OK(context, rlink_map_create(context, at->region, at->source, &maps[i]));
    }
    EXPECT_ALIKE(at, are_equal(links, links + count, count, sizeof *links));
    EXPECT_ALIKE(at, are_equal(lengths, lengths + count, count, sizeof *lengths));
    const link_forest *a = &maps[0]->forest, *b = &maps[1]->forest;
    for (int axis = 0; axis < 2; axis++) {
        EXPECT_ALIKE(at, are_equal(a->links[axis], b->links[axis], slab_count, sizeof *links));
        EXPECT_ALIKE(at, are_equal(a->nearest[axis], b->nearest[axis], slab_count, sizeof *links));
    }
    rlink_map_free(maps[0]);
    rlink_map_free(maps[1]);
    free(lengths);
    free(links);
}

static void compare_intervals(const contest *at) {
    rlink_intervals *found[2];
    for (int i = 0; i < 2; i++)
        EXPECT_OK(at->contexts[i],
                  rlink_find_intervals(at->contexts[i], at->region, at->source, &found[i]));
    const rlink_intervals *a = found[0], *b = found[1];
    EXPECT_ALIKE(at, are_equal(a->covering_radii, b->covering_radii, 2, sizeof(uint32_t)));
    for (size_t v = 0; v < a->vertex_count; v++)
        EXPECT_ALIKE(at, a->links[v] == b->links[v] && a->fast[v].low == b->fast[v].low &&
                             a->fast[v].high == b->fast[v].high &&
                             a->slow[v].low == b->slow[v].low &&
                             a->slow[v].high == b->slow[v].high);
    rlink_intervals_free(found[0]);
    rlink_intervals_free(found[1]);
}

static void compare_partitions(const contest *at) {
    rlink_partition *found[2];
    for (int i = 0; i < 2; i++)
        EXPECT_OK(at->contexts[i],
                  rlink_find_partition(at->contexts[i], at->region, at->source, &found[i]));
    const rlink_partition *a = found[0], *b = found[1];
    EXPECT_ALIKE(at, a->histogram_count == b->histogram_count && a->point_count == b->point_count);
    EXPECT_ALIKE(
        at, are_equal(a->histograms, b->histograms, a->histogram_count, sizeof *a->histograms));
    EXPECT_ALIKE(at, are_equal(a->points, b->points, a->point_count, sizeof *a->points));
    rlink_partition_free(found[0]);
    rlink_partition_free(found[1]);
}

// Paths need only be equally good. An index answers on the engine that did not build it, too.
static void compare_paths(const contest *at, rlink_index *const indexes[2], rlink_point to) {
    rlink_path *paths[4];
    for (int i = 0; i < 2; i++) {
        rlink_context *context = at->contexts[i];
        EXPECT_OK(context, rlink_find_path(context, at->region, at->source.from, to, &paths[i]));
        EXPECT_OK(context,
                  rlink_index_path(context, indexes[!i], at->source.from, to, &paths[2 + i]));
    }
    for (int i = 3; i >= 0; i--) {
        EXPECT_ALIKE(at, paths[i]->links == paths[0]->links &&
                             fabs(paths[i]->length - paths[0]->length) <= 1e-12 * paths[0]->length);
        rlink_path_free(paths[i]);
    }
}

static void compare_methods(const contest *at, uint64_t seed) {
    compare_distances(at);
    compare_intervals(at);
    compare_partitions(at);
    rlink_index *indexes[2];
    for (int i = 0; i < 2; i++)
        EXPECT_OK(at->contexts[i], rlink_index_create(at->contexts[i], at->region, &indexes[i]));
    for (int round = 0; round < 4; round++)
        compare_paths(at, indexes,
                      at->info->vertices[random_below(&seed, (uint32_t)at->info->vertex_count)]);
    rlink_index_free(indexes[0]);
    rlink_index_free(indexes[1]);
}

enum { PRAM_SETUP = 2 };

static void compare_in_scene(scene *at) {
    for (size_t round = 0; round < 2; round++)
        compare_methods(&(contest){{context_for(round), context_for(PRAM_SETUP + round)},
                                   at->region,
                                   at->info,
                                   brute_text(at->shape),
                                   random_source(at)},
                        round);
}

Test(methods, agree_on_polyominoes) { on_every_polyomino(compare_in_scene); }
Test(methods, agree_on_random_polygons) { on_random_polygons(100, 16, compare_in_scene); }

Test(methods, agree_on_every_family) {
    uint64_t random = 1;
    for (size_t family = 0; family <= SIMPLE_FAMILY_COUNT; family++) {
        const char *name = family < SIMPLE_FAMILY_COUNT ? simple_families[family] : "tunnels";
        rlink_region *region = family_region(context_for(0), name, is_thorough() ? 100000 : 1000);
        const rlink_region_info *info = rlink_describe(region);
        for (uint32_t is_edge = 0; is_edge < 2; is_edge++) {
            uint32_t first = random_below(&random, (uint32_t)info->vertex_count - 1);
            rlink_segment source = {info->vertices[first], info->vertices[first + is_edge]};
            rlink_context *pram = context_for(is_edge ? PRAM_SETUP : SETUP_COUNT - 1 - family % 2);
            compare_methods(&(contest){{context_for(0), pram}, region, info, name, source}, random);
        }
        rlink_region_free(region);
    }
}
