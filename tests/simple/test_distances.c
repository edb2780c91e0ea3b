// Distances from one source: to the vertices, on a map, and as intervals on a chord.
#include "simple/scenes.h"

#include <math.h>

static void check_vertices(scene *at, rlink_segment source, const brute_distances *expected) {
    size_t count = at->info->vertex_count;
    bool is_point = equal_points(source.from, source.to);
    uint32_t *links = malloc(count * sizeof *links);
    double *lengths = is_point ? malloc(count * sizeof *lengths) : NULL;
    double *shortest = is_point ? brute_lengths(at->lattice, source.from) : NULL;
    EXPECT_OK(at->context, rlink_vertex_distances(at->context, at->region, source, links, lengths));
    for (size_t vertex = 0; vertex < count; vertex++) {
        size_t node = brute_node(at->lattice, at->info->vertices[vertex]);
        EXPECT(at, links[vertex] == expected->links[node], SOURCE_FORMAT " to vertex %zu is %u",
               SOURCE_PARTS(source), vertex, links[vertex]);
        if (is_point)
            EXPECT(at, lengths[vertex] == shortest[node], POINT_FORMAT " to vertex %zu is %g",
                   POINT_PARTS(source.from), vertex, lengths[vertex]);
    }
    free(shortest);
    free(lengths);
    free(links);
}

static void check_way_back(scene *at, const rlink_map *map, rlink_segment source,
                           const brute_distances *expected) {
    rlink_point from = random_point(at);
    rlink_path *path;
    EXPECT_OK(at->context, rlink_map_path(at->context, map, from, &path));
    rlink_point end = path->points[path->point_count - 1];
    const char *fault = brute_path_fault(at->lattice, from, end, path);
    EXPECT(at, fault == NULL, POINT_FORMAT " to " SOURCE_FORMAT ": %s", POINT_PARTS(from),
           SOURCE_PARTS(source), fault);
    bool ends_on_source = expected->links[brute_node(at->lattice, end)] == 0;
    EXPECT(at, ends_on_source && path->links == expected->links[brute_node(at->lattice, from)],
           POINT_FORMAT " to " SOURCE_FORMAT, POINT_PARTS(from), SOURCE_PARTS(source));
    rlink_path_free(path);
}

static void check_map(scene *at, rlink_segment source, const brute_distances *expected) {
    rlink_map *map;
    EXPECT_OK(at->context, rlink_map_create(at->context, at->region, source, &map));
    const brute_lattice *lattice = at->lattice;
    rlink_point *points = malloc(lattice->node_count * sizeof *points);
    uint32_t *links = malloc(lattice->node_count * sizeof *links);
    for (size_t node = 0; node < lattice->node_count; node++)
        points[node] = brute_point(lattice, node);
    EXPECT_OK(at->context, rlink_map_links(at->context, map, points, lattice->node_count, links));
    for (size_t node = 0; node < lattice->node_count; node++)
        EXPECT(at, links[node] == expected->links[node], SOURCE_FORMAT " to " POINT_FORMAT " is %u",
               SOURCE_PARTS(source), POINT_PARTS(points[node]), links[node]);
    for (int round = 0; round < 4; round++)
        check_way_back(at, map, source, expected);
    free(links);
    free(points);
    rlink_map_free(map);
}

static void check_distances(scene *at) {
    for (int round = 0; round < 6; round++) {
        rlink_segment source = random_source(at);
        brute_distances *expected = brute_search(at->lattice, source);
        check_vertices(at, source, expected);
        check_map(at, source, expected);
        free(expected);
    }
}

Test(distances, are_right_on_polyominoes) { on_every_polyomino(check_distances); }
Test(distances, are_right_on_random_polygons) { on_random_polygons(150, 12, check_distances); }

// The walk round the boundary goes far up the tower before it comes to the near corners.
Test(distances, keep_short_lengths_exact_among_long_ones) {
    const double tiny = 0x1p-300, huge = 0x1.fffffffp300;
    const rlink_point hook[] = {{0, 0},           {5 * tiny, 0},        {5 * tiny, huge},
                                {4 * tiny, huge}, {4 * tiny, 2 * tiny}, {tiny, 2 * tiny},
                                {tiny, 7 * tiny}, {0, 7 * tiny}};
    const double expected[] = {0, 5 * tiny, huge, huge, 6 * tiny, 3 * tiny, 8 * tiny, 7 * tiny};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        rlink_region *region;
        uint32_t links[8];
        double lengths[8];
        EXPECT_OK(context, rlink_prepare_polygon(context, hook, 8, &region));
        EXPECT_OK(context, rlink_vertex_distances(
                               context, region, (rlink_segment){hook[0], hook[0]}, links, lengths));
        cr_assert_arr_eq(lengths, expected, sizeof expected, "on %s", setups[s].name);
        rlink_region_free(region);
    }
}

Test(distances, make_only_lengths_that_overflow_infinite) {
    const double far = 1.5e308;
    const rlink_point steps[] = {{0, -1.6e308}, {1, -1.6e308}, {1, -far},    {2, -far},
                                 {2, far},      {3, far},      {3, 1.6e308}, {0, 1.6e308}};
    rlink_context *context = context_for(0);
    rlink_region *region;
    uint32_t links[8];
    double lengths[8];
    EXPECT_OK(context, rlink_prepare_polygon(context, steps, 8, &region));
    EXPECT_OK(context, rlink_vertex_distances(context, region, (rlink_segment){steps[0], steps[0]},
                                              links, lengths));
    cr_assert_eq(lengths[1], 1);
    cr_assert_eq(lengths[3], 1.6e308 - far);
    cr_assert_eq(lengths[6], INFINITY);
    cr_assert_eq(links[6], 2);
    rlink_region_free(region);
}

// Where on the chord a search arrives at a right angle with at most `links`.
static rlink_interval arrivals(const scene *at, const brute_distances *search, rlink_segment chord,
                               uint32_t links) {
    bool is_horizontal = chord.from.y == chord.to.y;
    size_t stride = is_horizontal ? 1 : at->lattice->columns;
    size_t last = brute_node(at->lattice, chord.to);
    rlink_interval found = {INFINITY, -INFINITY};
    for (size_t node = brute_node(at->lattice, chord.from); node <= last; node += stride)
        if (search->arriving[is_horizontal][node] <= links) {
            rlink_point point = brute_point(at->lattice, node);
            double along = is_horizontal ? point.x : point.y;
            found = (rlink_interval){fmin(found.low, along), fmax(found.high, along)};
        }
    return found;
}

static bool equal_intervals(rlink_interval a, rlink_interval b) {
    return a.low == b.low && a.high == b.high;
}

// The greatest distance among the nodes that a flood reaches from one side of the chord.
static uint32_t covering_radius(const scene *at, const brute_distances *from_chord,
                                rlink_segment chord, bool above) {
    const brute_lattice *lattice = at->lattice;
    size_t columns = lattice->columns, count = 0;
    size_t *stack = malloc(lattice->node_count * sizeof *stack);
    bool *is_seen = calloc(lattice->node_count, sizeof *is_seen);
    for (size_t node = 0; node < lattice->node_count; node++)
        if ((is_seen[node] = from_chord->links[node] == 0))
            stack[count++] = node;
    size_t leaving = 2 * (size_t)(chord.from.y == chord.to.y) + above;
    uint32_t radius = 0;
    while (count > 0) {
        size_t node = stack[--count];
        radius = from_chord->links[node] > radius ? from_chord->links[node] : radius;
        size_t next[4] = {node % columns > 0 ? node - 1 : node,
                          node % columns + 1 < columns ? node + 1 : node,
                          node >= columns ? node - columns : node,
                          node + columns < lattice->node_count ? node + columns : node};
        for (size_t way = 0; way < 4; way++)
            if ((from_chord->links[node] > 0 || way == leaving) && lattice->inside[next[way]] &&
                !is_seen[next[way]]) {
                is_seen[next[way]] = true;
                stack[count++] = next[way];
            }
    }
    free(is_seen);
    free(stack);
    return radius;
}

static void check_vertex_intervals(scene *at, const rlink_intervals *found, size_t vertex) {
    rlink_point point = at->info->vertices[vertex];
    brute_distances *search = brute_search(at->lattice, (rlink_segment){point, point});
    uint32_t links = found->links[vertex];
    rlink_interval fast = arrivals(at, search, found->chord, links > 0 ? links : 1);
    rlink_interval slow = arrivals(at, search, found->chord, links + 1);
    EXPECT(at, equal_intervals(found->fast[vertex], fast), SOURCE_FORMAT " from vertex %zu",
           SOURCE_PARTS(found->chord), vertex);
    EXPECT(at, equal_intervals(found->slow[vertex], slow), SOURCE_FORMAT " from vertex %zu",
           SOURCE_PARTS(found->chord), vertex);
    free(search);
}

static void check_intervals(scene *at) {
    for (int round = 0; round < 3; round++) {
        rlink_segment source = random_source(at);
        rlink_segment chord = brute_chord(at->lattice, brute_node(at->lattice, source.from),
                                          source.from.y != source.to.y);
        rlink_intervals *found;
        EXPECT_OK(at->context, rlink_find_intervals(at->context, at->region, source, &found));
        EXPECT(at,
               equal_points(found->chord.from, chord.from) &&
                   equal_points(found->chord.to, chord.to),
               SOURCE_FORMAT, SOURCE_PARTS(source));
        EXPECT(at, found->vertex_count == at->info->vertex_count, "%zu", found->vertex_count);
        brute_distances *expected = brute_search(at->lattice, chord);
        for (int side = 0; side < 2; side++)
            EXPECT(at, found->covering_radii[side] == covering_radius(at, expected, chord, side),
                   SOURCE_FORMAT ", side %d", SOURCE_PARTS(chord), side);
        for (size_t vertex = 0; vertex < found->vertex_count; vertex++) {
            size_t node = brute_node(at->lattice, at->info->vertices[vertex]);
            EXPECT(at, found->links[vertex] == expected->links[node],
                   SOURCE_FORMAT " from vertex %zu", SOURCE_PARTS(chord), vertex);
            check_vertex_intervals(at, found, vertex);
        }
        free(expected);
        rlink_intervals_free(found);
    }
}

Test(intervals, are_right_on_polyominoes) { on_every_polyomino(check_intervals); }
Test(intervals, are_right_on_random_polygons) { on_random_polygons(100, 10, check_intervals); }
