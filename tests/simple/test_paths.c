// Paths between two points, found alone and from the index, and batches of queries.
#include "simple/scenes.h"

// Takes the path.
static void expect_best(scene *at, rlink_point from, rlink_point to, double shortest,
                        rlink_path *path) {
    const char *fault = brute_path_fault(at->lattice, from, to, path);
    EXPECT(at, fault == NULL, POINT_FORMAT " to " POINT_FORMAT ": %s", POINT_PARTS(from),
           POINT_PARTS(to), fault);
    EXPECT(at, path->length == shortest, POINT_FORMAT " to " POINT_FORMAT " is %g, not %g",
           POINT_PARTS(from), POINT_PARTS(to), path->length, shortest);
    rlink_path_free(path);
}

static void check_paths(scene *at) {
    rlink_index *index;
    EXPECT_OK(at->context, rlink_index_create(at->context, at->region, &index));
    for (int round = 0; round < 3; round++) {
        uint32_t first = (uint32_t)brute_below(&at->random, at->info->vertex_count);
        rlink_point from = round == 0 ? at->info->vertices[first] : random_point(at);
        double *lengths = brute_lengths(at->lattice, from);
        for (int target = 0; target < 6; target++) {
            uint32_t last = (uint32_t)brute_below(&at->random, at->info->vertex_count);
            rlink_point to = round == 0 ? at->info->vertices[last] : random_point(at);
            double shortest = lengths[brute_node(at->lattice, to)];
            rlink_path *path;
            EXPECT_OK(at->context, rlink_find_path(at->context, at->region, from, to, &path));
            expect_best(at, from, to, shortest, path);
            EXPECT_OK(at->context,
                      round == 0 ? rlink_index_vertex_path(at->context, index, first, last, &path)
                                 : rlink_index_path(at->context, index, from, to, &path));
            expect_best(at, from, to, shortest, path);
        }
        free(lengths);
    }
    rlink_index_free(index);
}

Test(paths, are_best_in_links_and_length_on_polyominoes) { on_every_polyomino(check_paths); }
Test(paths, are_best_in_links_and_length_on_random_polygons) {
    on_random_polygons(150, 12, check_paths);
}

// Asks from `source` to every point of the polygon.
static void check_queries_from(scene *at, const rlink_index *index, rlink_point source) {
    rlink_point *from = malloc(at->point_count * sizeof *from);
    uint32_t *links = malloc(at->point_count * sizeof *links);
    for (size_t i = 0; i < at->point_count; i++)
        from[i] = source;
    EXPECT_OK(at->context,
              rlink_index_links(at->context, index, from, at->points, at->point_count, links));
    brute_distances *expected = brute_search(at->lattice, (rlink_segment){source, source});
    for (size_t i = 0; i < at->point_count; i++)
        EXPECT(at, links[i] == expected->links[at->nodes[i]],
               POINT_FORMAT " to " POINT_FORMAT " is %u, not %u", POINT_PARTS(source),
               POINT_PARTS(at->points[i]), links[i], expected->links[at->nodes[i]]);
    free(expected);
    free(links);
    free(from);
}

static void check_all_pairs(scene *at) {
    rlink_index *index;
    EXPECT_OK(at->context, rlink_index_create(at->context, at->region, &index));
    for (size_t i = 0; i < at->point_count; i++)
        check_queries_from(at, index, at->points[i]);
    rlink_index_free(index);
}

static void check_some_pairs(scene *at) {
    rlink_index *index;
    EXPECT_OK(at->context, rlink_index_create(at->context, at->region, &index));
    for (int round = 0; round < 6; round++)
        check_queries_from(at, index, random_point(at));
    rlink_index_free(index);
}

Test(queries, are_right_for_all_pairs_on_polyominoes) { on_every_polyomino(check_all_pairs); }
Test(queries, are_right_for_all_pairs_on_random_polygons) {
    on_random_polygons(16, 6, check_all_pairs);
}
Test(queries, are_right_on_larger_polygons) { on_random_polygons(30, 16, check_some_pairs); }

static void check_vertex_pairs(scene *at) {
    rlink_index *index;
    EXPECT_OK(at->context, rlink_index_create(at->context, at->region, &index));
    uint32_t count = (uint32_t)at->info->vertex_count;
    uint32_t *from = malloc(3 * (size_t)count * sizeof *from), *to = from + count;
    uint32_t *links = to + count;
    for (uint32_t source = 0; source < count; source++) {
        for (uint32_t i = 0; i < count; i++) {
            from[i] = source;
            to[i] = i;
        }
        EXPECT_OK(at->context,
                  rlink_index_vertex_links(at->context, index, from, to, count, links));
        rlink_point point = at->info->vertices[source];
        brute_distances *expected = brute_search(at->lattice, (rlink_segment){point, point});
        for (uint32_t i = 0; i < count; i++)
            EXPECT(at, links[i] == expected->links[brute_node(at->lattice, at->info->vertices[i])],
                   "vertex %u to %u is %u", source, i, links[i]);
        free(expected);
    }
    free(from);
    rlink_index_free(index);
}

Test(queries, are_right_between_all_vertices) { on_random_polygons(60, 9, check_vertex_pairs); }
