// The maps of valid regions: their shape, and that they do not depend on the engine or threads.
#include "geom/prepare.h"
#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

// Each wall is cut into pieces that follow one another, and each slab has one on either side.
static bool pieces_tile_walls(const rlink_region *region, int axis) {
    const slab_map *map = &region->maps[axis], *walls = &region->maps[!axis];
    for (uint32_t wall = 0; wall < region->edge_count; wall++) {
        uint32_t rank = walls->rank[wall];
        bool is_low = walls->opens[rank], climbs = is_low == (axis == VERTICAL);
        for (uint32_t piece = map->first_piece[wall]; piece < map->first_piece[wall + 1]; piece++) {
            uint32_t index = map->piece_slab[piece];
            slab box = map->slabs[index];
            if ((is_low ? box.low : box.high) != rank || box.begin >= box.end ||
                (is_low ? map->pieces[index].low : map->pieces[index].high) != piece)
                return false;
            if (piece == map->first_piece[wall])
                continue;
            slab before = map->slabs[map->piece_slab[piece - 1]];
            if (climbs ? before.end != box.begin : before.begin != box.end)
                return false;
        }
    }
    return map->first_piece[region->edge_count] == 2 * map->slab_count;
}

static bool inner_slabs_touch_their_edges(const rlink_region *region, int axis) {
    const slab_map *map = &region->maps[axis];
    for (uint32_t rank = 0; rank < region->edge_count; rank++) {
        slab box = map->slabs[map->inner[map->edge[rank]]];
        if (map->rank[map->edge[rank]] != rank || (map->opens[rank] ? box.begin : box.end) != rank)
            return false;
    }
    return true;
}

static bool pieces_nest_like_parentheses(const slab_map *map) {
    uint32_t *open = malloc(2 * sizeof *open * map->slab_count), depth = 0;
    for (uint32_t piece = 0; piece < 2 * map->slab_count; piece++) {
        if (depth > 0 && open[depth - 1] == map->piece_slab[piece])
            depth--;
        else
            open[depth++] = map->piece_slab[piece];
    }
    free(open);
    return depth == 0;
}

static bool vertices_lie_on_their_edges(const rlink_region *region) {
    for (size_t v = 0; v < region->info.vertex_count; v++) {
        int axis = (int)(region->vertex_edge[v] & 1);
        const slab_map *map = &region->maps[axis];
        if (map->coordinate[map->rank[region->vertex_edge[v] / 2]] !=
            level_of(region->info.vertices[v], axis))
            return false;
    }
    return true;
}

static bool is_well_formed(const rlink_region *region) {
    for (int axis = 0; axis < 2; axis++)
        if (!pieces_tile_walls(region, axis) || !inner_slabs_touch_their_edges(region, axis) ||
            (region->info.is_simple && !pieces_nest_like_parentheses(&region->maps[axis])))
            return false;
    return vertices_lie_on_their_edges(region);
}

static bool same_maps(const rlink_region *a, const rlink_region *b) {
    bool same = a->info.area == b->info.area && a->edge_count == b->edge_count;
    for (int axis = 0; axis < 2 && same; axis++) {
        const slab_map *first = &a->maps[axis], *second = &b->maps[axis];
        same = first->slab_count == second->slab_count &&
               !memcmp(first->slabs, second->slabs, first->slab_count * sizeof(slab)) &&
               !memcmp(first->pieces, second->pieces, first->slab_count * sizeof(slab_pieces));
    }
    return same;
}

static bool is_one_ring_that_never_touches_itself(const rlink_shape *shape) {
    const rlink_point *ring = shape->vertices;
    size_t count = shape->vertex_count;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < a; b++)
            if (same_point(ring[a], ring[b]) && !same_point(ring[a], ring[(a + 1) % count]) &&
                !same_point(ring[b], ring[b + 1]))
                return false;
    return shape->ring_count == 1;
}

// Prepares without the vertical map where that is possible, and then adds it.
static rlink_region *prepare_in_two_steps(rlink_context *context, const rlink_shape *shape) {
    rlink_region *region;
    cr_assert_eq(prepare_shape(context, shape, true, &region), RLINK_OK);
    public_call call;
    TRY(&call, context) {
        complete_maps(context, region);
    }
    cr_assert_eq(finish(&call), RLINK_OK);
    return region;
}

static void check_region(rlink_shape *shape, size_t setup_index) {
    rlink_context *context = context_for(setup_index);
    rlink_region *region = shape->ring_count == 1 && setup_index / SETUP_COUNT % 2 == 0
                               ? prepare_in_two_steps(context, shape)
                               : brute_prepare(context, shape);
    rlink_region *reference = brute_prepare(context_for(0), shape);
    brute_lattice *lattice = brute_lattice_of(shape);
    const rlink_region_info *info = rlink_describe(region);
    if (!is_well_formed(region) || !same_maps(region, reference) ||
        fabs(info->area / lattice->area - 1) > 1e-13 || info->part_count != lattice->part_count ||
        info->largest_part != lattice->largest_part ||
        info->is_simple != is_one_ring_that_never_touches_itself(shape))
        cr_assert_fail("%s: %s", setups[setup_index % SETUP_COUNT].name, brute_text(shape));
    rlink_region_free(region);
    rlink_region_free(reference);
    free(lattice);
    free(shape);
}

Test(maps, of_every_pattern_of_cells) {
    for (uint64_t pattern = 1; pattern < 1 << 16;
         pattern += is_thorough() || pattern < 4096 ? 1 : 11)
        check_region(brute_pattern_region(pattern, 4, 4, BRUTE_MIXED | BRUTE_UNTIDY),
                     pattern % SERIAL_SETUP_COUNT);
}

Test(maps, of_one_ring_that_joins_cells_at_their_corners) {
    const uint8_t staircase[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    FOR_EACH_SETUP(s) {
        rlink_shape *shape = brute_cells_region(staircase, 3, 3, BRUTE_JOINED | BRUTE_UNTIDY, s);
        cr_assert(shape->ring_count == 1 && !is_one_ring_that_never_touches_itself(shape));
        check_region(shape, s);
    }
}

Test(maps, of_random_regions) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        check_region(brute_random_simple(seed, 9, 8, BRUTE_UNTIDY | BRUTE_CLOSED), seed);
        check_region(brute_random_region(seed, 12, 11, BRUTE_UNTIDY | BRUTE_CLOSED), seed);
    }
}

Test(maps, of_every_family_on_every_setup) {
    for (size_t f = 0; rlink_family_name(f); f++) {
        for (size_t n = 2000; n <= 200000; n *= 100) {
            rlink_shape *shape;
            cr_assert_eq(rlink_generate(context_for(0), rlink_family_name(f), n, 1, &shape), 0);
            rlink_region *reference = brute_prepare(context_for(0), shape);
            cr_assert(is_well_formed(reference), "%s", rlink_family_name(f));
            FOR_EACH_SETUP(s) {
                if (n > 2000 && setups[s].smallest_blocks)
                    continue;
                rlink_region *region = brute_prepare(context_for(s), shape);
                cr_assert(same_maps(region, reference), "%s, %s", rlink_family_name(f),
                          setups[s].name);
                rlink_region_free(region);
            }
            rlink_region_free(reference);
            rlink_shape_free(shape);
        }
    }
}

Test(maps, keep_the_callers_vertices_less_the_closing_repeat) {
    static const double table[][3] = {{0, 0, 9}, {0, 2, 9}, {0, 2, 9},   {1, 2, 9},
                                      {4, 2, 9}, {4, 0, 9}, {-0.0, 0, 9}};
    rlink_region *region;
    cr_assert_eq(rlink_prepare_rings(context_for(0), &table[0][0], &table[0][1], 3, &(size_t){7},
                                     NULL, 1, &region),
                 RLINK_OK);
    const rlink_region_info *info = rlink_describe(region);
    cr_assert(info->vertex_count == 6 && info->area == 8 && info->is_simple && !info->hole_count);
    cr_assert(same_point(info->bounds.high, (rlink_point){4, 2}));
    for (size_t v = 0; v < 6; v++)
        cr_assert(same_point(info->vertices[v], (rlink_point){table[v][0], table[v][1]}));
    rlink_region_free(region);
}

Test(maps, find_the_largest_part_at_any_scale) {
    const double sides[] = {5e-324, 1e-200, 1, 1e156, 2e307};
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        double s = sides[i];
        const double x[] = {-2 * s, -s, -s, -2 * s, 0, 7 * s, 7 * s, 0};
        const double y[] = {0, 0, s, s, -7 * s, -7 * s, 7 * s, 7 * s};
        rlink_region *region;
        cr_assert_eq(rlink_prepare_rings(context_for(0), x, y, 1, (size_t[]){4, 4},
                                         (bool[]){false, false}, 2, &region),
                     RLINK_OK);
        cr_expect_eq(rlink_describe(region)->largest_part, 1, "%g", s);
        rlink_region_free(region);
    }
}
