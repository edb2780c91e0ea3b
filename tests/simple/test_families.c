// Larger polygons of every family, against the tree of intervals and between setups.
#include "simple/interval_tree.h"
#include "simple/scenes.h"

#include <math.h>
#include <string.h>

typedef struct sample {
    const char *family;
    rlink_region *region;
    const rlink_point *vertices;
    uint32_t count;
    place *places; // Of the vertices.
} sample;

static sample make_sample(size_t family) {
    rlink_context *context = context_for(0);
    sample made = {.family = simple_families[family]};
    made.region = family_region(context, made.family, is_thorough() ? 200000 : 1500);
    made.vertices = made.region->info.vertices;
    made.count = (uint32_t)made.region->info.vertex_count;
    made.places = malloc(made.count * sizeof *made.places);
    public_call call;
    TRY(&call, context) {
        const locator *search = locator_of(context, made.region);
        for (uint32_t vertex = 0; vertex < made.count; vertex++)
            locate_points(search, &made.vertices[vertex], 1, &made.places[vertex]);
    }
    EXPECT_OK(context, finish(&call));
    return made;
}

// The families share the setups out among themselves, unless the run is thorough.
static bool is_left_out(size_t family, size_t s) {
    return !is_thorough() && s > 0 && (s + family) % 3 != 0;
}

static void free_sample(sample made) {
    free(made.places);
    rlink_region_free(made.region);
}

#define EXPECT_IN(made, s, holds)                                                                  \
    do {                                                                                           \
        if (!(holds))                                                                              \
            cr_assert_fail("%s in %s on %s", #holds, (made)->family, setups[s].name);              \
    } while (0)

static void check_from_vertex(const sample *made, size_t s, uint32_t source, uint32_t target) {
    rlink_context *context = context_for(s);
    uint32_t count = made->count, *links = malloc(4 * (size_t)count * sizeof *links);
    uint32_t *answers = links + count, *from = answers + count, *to = from + count;
    double *lengths = malloc(count * sizeof *lengths);
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        from[vertex] = source;
        to[vertex] = vertex;
    }
    rlink_point start = made->vertices[source];
    rlink_index *index;
    rlink_path *path, *indexed;
    EXPECT_OK(context, rlink_vertex_distances(context, made->region, (rlink_segment){start, start},
                                              links, lengths));
    EXPECT_OK(context, rlink_index_create(context, made->region, &index));
    EXPECT_OK(context, rlink_index_vertex_links(context, index, from, to, count, answers));
    EXPECT_OK(context,
              rlink_find_path(context, made->region, start, made->vertices[target], &path));
    EXPECT_OK(context, rlink_index_vertex_path(context, index, source, target, &indexed));

    reach *reaches = reach_every_slab(made->region, made->places[source]);
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        uint32_t expected = links_by_reach(reaches, made->places[source], made->places[vertex]);
        EXPECT_IN(made, s, links[vertex] == expected && answers[vertex] == expected);
    }
    EXPECT_IN(made, s, path->links == links[target] && indexed->links == links[target]);
    EXPECT_IN(made, s, fabs(path->length - lengths[target]) <= 1e-12 * lengths[target]);
    EXPECT_IN(made, s, fabs(indexed->length - lengths[target]) <= 1e-12 * lengths[target]);
    free(reaches);
    rlink_path_free(indexed);
    rlink_path_free(path);
    rlink_index_free(index);
    free(lengths);
    free(links);
}

Test(families, agree_with_the_tree_of_intervals) {
    uint64_t random = 1;
    for (size_t family = 0; family < SIMPLE_FAMILY_COUNT; family++) {
        sample made = make_sample(family);
        FOR_EACH_SETUP(s) {
            if (is_left_out(family, s))
                continue;
            uint32_t source = random_below(&random, made.count);
            check_from_vertex(&made, s, source, random_below(&random, made.count));
        }
        free_sample(made);
    }
}

static bool equal_bytes(const void *a, const void *b, size_t count, size_t size) {
    return memcmp(a, b, count * size) == 0;
}

// What a vertex offers in the chord's slab is its pair of intervals.
Test(families, have_the_intervals_that_the_tree_gives) {
    uint64_t random = 2;
    for (size_t family = 0; family < SIMPLE_FAMILY_COUNT; family++) {
        sample made = make_sample(family);
        FOR_EACH_SETUP(s) {
            if (is_left_out(family, s))
                continue;
            place on_chord = made.places[random_below(&random, made.count)];
            rlink_segment source = {on_chord.point, on_chord.point};
            rlink_intervals *found;
            EXPECT_OK(context_for(s),
                      rlink_find_intervals(context_for(s), made.region, source, &found));
            for (int round = 0; round < 5; round++) {
                uint32_t vertex = random_below(&random, made.count);
                reach *reaches = reach_every_slab(made.region, made.places[vertex]);
                reach offer = reaches[on_chord.slab[HORIZONTAL]];
                rlink_interval fast = found->fast[vertex], slow = found->slow[vertex];
                if (found->links[vertex] > 0) {
                    EXPECT_IN(&made, s, found->links[vertex] == offer.links);
                    EXPECT_IN(&made, s, fast.low == offer.fast.low && fast.high == offer.fast.high);
                    EXPECT_IN(&made, s, slow.low == offer.slow.low && slow.high == offer.slow.high);
                }
                free(reaches);
            }
            rlink_intervals_free(found);
        }
        free_sample(made);
    }
}

static double area_of(const rlink_partition *partition) {
    double area = 0;
    for (size_t i = 0; i < partition->histogram_count; i++) {
        const rlink_point *ring = partition->points + partition->histograms[i].first_point;
        for (size_t j = 0; j + 1 < partition->histograms[i].point_count; j++)
            area += (ring[j].x - ring[0].x) * (ring[j + 1].y - ring[j].y);
    }
    return area;
}

Test(families, have_the_same_partition_and_path_at_any_thread_count) {
    for (size_t family = 0; family < SIMPLE_FAMILY_COUNT; family++) {
        sample made = make_sample(family);
        rlink_segment edge = {made.vertices[made.count / 3], made.vertices[made.count / 3 + 1]};
        rlink_partition *partitions[SETUP_COUNT] = {0};
        rlink_path *paths[SETUP_COUNT] = {0};
        size_t firsts[2] = {SETUP_COUNT, SETUP_COUNT};
        FOR_EACH_SETUP(s) {
            if (is_left_out(family, s))
                continue;
            rlink_context *context = context_for(s);
            EXPECT_OK(context, rlink_find_partition(context, made.region, edge, &partitions[s]));
            EXPECT_OK(context,
                      rlink_find_path(context, made.region, edge.to, made.vertices[0], &paths[s]));
            // The two methods may differ in order, and in which of the best paths they take.
            size_t *alike = &firsts[setups[s].engine == RLINK_ENGINE_PRAM];
            size_t first_alike = *alike = *alike < s ? *alike : s;
            const rlink_partition *first = partitions[first_alike], *own = partitions[s];
            EXPECT_IN(
                &made, s,
                own->histogram_count == first->histogram_count &&
                    equal_bytes(own->histograms, first->histograms, own->histogram_count,
                                sizeof *own->histograms) &&
                    equal_bytes(own->points, first->points, own->point_count, sizeof *own->points));
            EXPECT_IN(&made, s,
                      paths[s]->links == paths[0]->links && paths[s]->length == paths[0]->length &&
                          equal_bytes(paths[s]->points, paths[first_alike]->points,
                                      paths[s]->point_count, sizeof(rlink_point)));
        }
        double area = made.region->info.area;
        cr_assert_float_eq(area_of(partitions[0]), area, 1e-9 * area, "in %s", made.family);
        FOR_EACH_SETUP(s) {
            rlink_partition_free(partitions[s]);
            rlink_path_free(paths[s]);
        }
        free_sample(made);
    }
}
