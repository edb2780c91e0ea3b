// The histogram partition: its rings, its link counts and its tree.
#include "simple/scenes.h"

#include <math.h>

typedef struct ring {
    const rlink_point *points;
    size_t edge_count;
} ring;

static ring ring_of(const rlink_partition *partition, size_t index) {
    const rlink_histogram *histogram = &partition->histograms[index];
    return (ring){partition->points + histogram->first_point, histogram->point_count - 1};
}

// Counts counterclockwise turns round a point that is on no edge.
static int winding(ring around, rlink_point point) {
    int turns = 0;
    for (size_t i = 0; i < around.edge_count; i++) {
        rlink_point a = around.points[i], b = around.points[i + 1];
        if (a.x > point.x && (a.y < point.y) != (b.y < point.y))
            turns += b.y > a.y ? 1 : -1;
    }
    return turns;
}

static bool is_on(rlink_point a, rlink_point b, rlink_point point) {
    return fmin(a.x, b.x) <= point.x && point.x <= fmax(a.x, b.x) && fmin(a.y, b.y) <= point.y &&
           point.y <= fmax(a.y, b.y);
}

static bool has_edge_through(ring around, rlink_point a, rlink_point b) {
    for (size_t i = 0; i < around.edge_count; i++)
        if (is_on(around.points[i], around.points[i + 1], a) &&
            is_on(around.points[i], around.points[i + 1], b))
            return true;
    return false;
}

// The ring is closed, turns at every point, and is a histogram: its base is one of its edges, and
// the other edges in that direction are only as long in all.
static bool is_histogram(ring around, rlink_segment base) {
    bool is_horizontal = base.from.y == base.to.y;
    double parallel = 0;
    for (size_t i = 0; i < around.edge_count; i++) {
        rlink_point a = around.points[i], b = around.points[i + 1];
        rlink_point c = around.points[(i + 2) % around.edge_count];
        if ((a.x == b.x) == (a.y == b.y) || (a.x == b.x) == (b.x == c.x))
            return false;
        parallel += is_horizontal ? fabs(a.x - b.x) : fabs(a.y - b.y);
    }
    return equal_points(around.points[0], around.points[around.edge_count]) &&
           has_edge_through(around, base.from, base.to) &&
           parallel == 2 * (base.to.x - base.from.x + base.to.y - base.from.y);
}

static bool is_in_line_with(rlink_segment source, rlink_point point) {
    return point.x == source.from.x || point.x == source.to.x || point.y == source.from.y ||
           point.y == source.to.y;
}

// Every cell of the lattice is in one histogram with its link count, or outside and in none.
static void check_cover(scene *at, rlink_segment source, const rlink_partition *partition) {
    rlink_point ends[2] = {source.from, source.to};
    brute_lattice *lattice = brute_finer_lattice(at->shape, 1, ends, 2);
    brute_distances *expected = brute_search(lattice, source);
    for (size_t node = 0; node < lattice->node_count; node++) {
        rlink_point point = brute_point(lattice, node);
        if (!lattice->is_between[node % lattice->columns] ||
            !lattice->is_between[lattice->columns + node / lattice->columns] ||
            is_in_line_with(source, point))
            continue;
        int holders = 0;
        for (size_t i = 0; i < partition->histogram_count; i++) {
            int turns = winding(ring_of(partition, i), point);
            holders += turns;
            EXPECT(at, turns == 0 || partition->histograms[i].links == expected->links[node],
                   SOURCE_FORMAT " to " POINT_FORMAT, SOURCE_PARTS(source), POINT_PARTS(point));
        }
        EXPECT(at, holders == lattice->inside[node], SOURCE_FORMAT " to " POINT_FORMAT,
               SOURCE_PARTS(source), POINT_PARTS(point));
    }
    free(expected);
    free(lattice);
}

static bool is_on_vertex_line(const scene *at, rlink_segment source) {
    for (size_t vertex = 0; vertex < at->info->vertex_count; vertex++)
        if (is_in_line_with(source, at->info->vertices[vertex]))
            return true;
    return false;
}

static void check_parent(scene *at, rlink_segment source, const rlink_partition *partition,
                         size_t index) {
    const rlink_histogram *all = partition->histograms, *own = &all[index];
    size_t root = index;
    for (size_t steps = 0; all[root].parent != RLINK_NONE; steps++) {
        uint32_t parent = all[root].parent;
        EXPECT(at,
               parent < partition->histogram_count && steps < partition->histogram_count &&
                   all[parent].links <= all[root].links,
               SOURCE_FORMAT ", histogram %zu", SOURCE_PARTS(source), root);
        root = parent;
    }
    if (!equal_points(source.from, source.to))
        EXPECT(at, all[root].links == 1 && (own->links > 1 || root == index),
               SOURCE_FORMAT ", histogram %zu", SOURCE_PARTS(source), index);

    // Without collinear edges no link grazes a wall, so a histogram stands on its parent, or on an
    // extension of the source beside it.
    if (root == index || !at->is_general || is_on_vertex_line(at, source))
        return;
    ring parent = ring_of(partition, own->parent);
    rlink_segment base = own->base;
    bool is_extension = own->links == 2 && (is_on(source.from, source.to, base.from) ||
                                            is_on(source.from, source.to, base.to));
    bool stands = has_edge_through(parent, base.from, base.to) ||
                  (is_extension && (has_edge_through(parent, base.from, base.from) ||
                                    has_edge_through(parent, base.to, base.to)));
    EXPECT(at, stands && own->links <= all[own->parent].links + 1, SOURCE_FORMAT ", histogram %zu",
           SOURCE_PARTS(source), index);
}

static void check_partitions(scene *at) {
    for (int round = 0; round < 6; round++) {
        rlink_segment source = random_source(at);
        rlink_partition *partition;
        EXPECT_OK(at->context, rlink_find_partition(at->context, at->region, source, &partition));
        for (size_t i = 0; i < partition->histogram_count; i++) {
            EXPECT(at, is_histogram(ring_of(partition, i), partition->histograms[i].base),
                   SOURCE_FORMAT ", histogram %zu", SOURCE_PARTS(source), i);
            check_parent(at, source, partition, i);
        }
        check_cover(at, source, partition);
        rlink_partition_free(partition);
    }
}

Test(partition, is_right_on_polyominoes) { on_every_polyomino(check_partitions); }
Test(partition, is_right_on_random_polygons) { on_random_polygons(150, 12, check_partitions); }

// The source's right end looks up along two walls, and only that line enters the upper room.
Test(partition, enters_a_room_along_a_grazing_line) {
    const rlink_point rooms[] = {{0, 0}, {3, 0}, {3, 2}, {5, 2}, {5, 5}, {2, 5}, {2, 3}, {0, 3}};
    rlink_context *context = context_for(0);
    rlink_region *region;
    rlink_partition *partition;
    EXPECT_OK(context, rlink_prepare_polygon(context, rooms, 8, &region));
    EXPECT_OK(context,
              rlink_find_partition(context, region, (rlink_segment){{0, 0}, {2, 0}}, &partition));
    cr_assert_eq(partition->histogram_count, 3);
    const rlink_histogram *found = partition->histograms;
    cr_assert(found[0].links == 2 && found[0].parent == 1 && found[0].base.to.x == 3);
    cr_assert(found[1].links == 1 && found[1].parent == RLINK_NONE && found[1].point_count == 5);
    cr_assert(found[2].links == 2 && found[2].parent == 0 && found[2].base.to.y == 5);
    rlink_partition_free(partition);
    rlink_region_free(region);
}
