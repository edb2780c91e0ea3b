// What is refused, against a validity test that counts unit edges and cells.
#include "geom/prepare.h"
#include "support/brute/cases.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { SIDE = 7, MOST_RINGS = 4, MOST_VERTICES = 48 };

typedef struct rings {
    rlink_point vertices[MOST_VERTICES];
    size_t sizes[MOST_RINGS], count, vertex_count;
    bool is_hole[MOST_RINGS];
} rings;

typedef struct drawing {
    int unit_edges[2][SIDE][SIDE];
    int straight_passes[SIDE][SIDE];
    int winding[MOST_RINGS][SIDE][SIDE];
} drawing;

// Every vertex of the rings made here is a corner or a repeat, or doubles back.
static void draw_ring(drawing *picture, size_t ring, const rlink_point *vertices, size_t size) {
    int steps[MOST_VERTICES * SIDE][4], count = 0;
    for (size_t i = 0; i < size; i++) {
        int x = (int)vertices[i].x, y = (int)vertices[i].y;
        int to_x = (int)vertices[(i + 1) % size].x, to_y = (int)vertices[(i + 1) % size].y;
        int dx = (to_x > x) - (to_x < x), dy = (to_y > y) - (to_y < y);
        for (; x != to_x || y != to_y; x += dx, y += dy) {
            memcpy(steps[count++], (int[]){x, y, dx, dy}, sizeof *steps);
            picture->unit_edges[dy != 0][x - (dx < 0)][y - (dy < 0)]++;
            for (int column = x; dy && column < SIDE; column++)
                picture->winding[ring][column][y - (dy < 0)] += dy;
        }
    }
    for (int i = 0; i < count; i++) {
        const int *step = steps[i], *before = steps[(i + count - 1) % count];
        picture->straight_passes[step[0]][step[1]] += step[2] == before[2] && step[3] == before[3];
    }
}

static bool ring_has_one_inside(const drawing *picture, size_t ring) {
    int least = 0, most = 0;
    for (int x = 0; x < SIDE; x++)
        for (int y = 0; y < SIDE; y++) {
            least = picture->winding[ring][x][y] < least ? picture->winding[ring][x][y] : least;
            most = picture->winding[ring][x][y] > most ? picture->winding[ring][x][y] : most;
        }
    return most - least == 1;
}

// Returns the area, or 0 if the rings are not valid.
static int area_by_cells(const rings *input) {
    drawing picture = {0};
    const rlink_point *vertices = input->vertices;
    for (size_t ring = 0; ring < input->count; vertices += input->sizes[ring++]) {
        draw_ring(&picture, ring, vertices, input->sizes[ring]);
        if (!ring_has_one_inside(&picture, ring))
            return 0;
    }
    int area = 0;
    for (int x = 0; x < SIDE; x++)
        for (int y = 0; y < SIDE; y++) {
            int all = 0, polygon = 0;
            for (size_t ring = 0; ring < input->count; ring++) {
                int covers = (picture.winding[ring][x][y] != 0) * (input->is_hole[ring] ? -1 : 1);
                polygon = (input->is_hole[ring] ? polygon : 0) + covers;
                all += covers;
                if (polygon < 0)
                    return 0;
            }
            if (all > 1 || picture.unit_edges[0][x][y] > 1 || picture.unit_edges[1][x][y] > 1 ||
                picture.straight_passes[x][y] > 1)
                return 0;
            area += all;
        }
    return area;
}

static rings random_rings(uint64_t seed) {
    rings input = {.count = 1 + random_below(&seed, MOST_RINGS)};
    for (size_t ring = 0; ring < input.count; ring++) {
        size_t turns =
            2 + (random_below(&seed, (uint32_t)input.count) ? 0 : random_below(&seed, 4));
        bool is_frame = ring == 0 && input.count > 1 && random_below(&seed, 2);
        uint32_t reach = ring > 0 && random_below(&seed, 4) ? 3 : SIDE;
        uint32_t left = random_below(&seed, SIDE + 1 - reach);
        uint32_t bottom = random_below(&seed, SIDE + 1 - reach);
        rlink_point at[5] = {{0, 0}, {SIDE - 1, SIDE - 1}};
        turns = is_frame ? 2 : turns;
        for (size_t i = 0; i < turns && !is_frame; i++)
            do
                at[i] = (rlink_point){left + random_below(&seed, reach),
                                      bottom + random_below(&seed, reach)};
            while (i > 0 && (at[i].x == at[i - 1].x || at[i].y == at[i - 1].y));
        for (size_t i = 0; i < turns; i++) {
            input.vertices[input.vertex_count++] = at[i];
            input.vertices[input.vertex_count++] = (rlink_point){at[(i + 1) % turns].x, at[i].y};
        }
        input.sizes[ring] = 2 * turns;
        input.is_hole[ring] = ring > 0 && random_below(&seed, 2);
    }
    return input;
}

static rlink_shape shape_of(const rings *input) {
    return (rlink_shape){.vertex_count = input->vertex_count,
                         .vertices = input->vertices,
                         .ring_count = input->count,
                         .ring_sizes = input->sizes,
                         .is_hole = input->is_hole};
}

Test(refusals, agree_with_counting_cells) {
    size_t accepted = 0, cases = is_thorough() ? 5000000 : 100000;
    for (uint64_t seed = 0; seed < cases; seed++) {
        rings input = random_rings(seed);
        rlink_shape shape = shape_of(&input);
        rlink_context *context =
            context_for(seed % (seed < 300 ? SETUP_COUNT : SERIAL_SETUP_COUNT));
        rlink_region *region;
        rlink_status status = rlink_prepare_shape(context, &shape, &region);
        int area = area_by_cells(&input);
        if (area ? status != RLINK_OK || rlink_describe(region)->area != area
                 : status != RLINK_INVALID_INPUT || !strstr(rlink_error_message(context), "vertex"))
            cr_assert_fail("area %d, '%s': %s", area, rlink_error_message(context),
                           brute_text(&shape));
        accepted += area > 0 && input.count > 1;
        rlink_region_free(region);
    }
    cr_assert_gt(accepted, cases / 100);
}

Test(refusals, are_the_same_without_the_vertical_map) {
    rlink_context *context = context_for(1);
    size_t lazy_count = 0, cases = is_thorough() ? 5000000 : 200000;
    for (uint64_t seed = 0; seed < cases; seed++) {
        rings input = random_rings(seed);
        if (input.count > 1)
            continue;
        rlink_shape shape = shape_of(&input);
        rlink_region *whole, *lazy;
        char message[512];
        rlink_status status = rlink_prepare_shape(context, &shape, &whole);
        snprintf(message, sizeof message, "%s", rlink_error_message(context));
        if (prepare_shape(context, &shape, true, &lazy) != status ||
            strcmp(message, rlink_error_message(context)) != 0 ||
            (whole && (lazy->info.is_simple != whole->info.is_simple ||
                       lazy->is_lazy != whole->info.is_simple)))
            cr_assert_fail("'%s': %s", message, brute_text(&shape));
        lazy_count += lazy && lazy->is_lazy;
        rlink_region_free(whole);
        rlink_region_free(lazy);
    }
    cr_assert_gt(lazy_count, cases / 100);
}

#define BOX(x0, y0, x1, y1)                                                                        \
    {x0, y0}, {x1, y0}, {x1, y1}, { x0, y1 }

#define MERGE "; set `merge` to take the union, or `walls` if a property marks some shapes as walls"

Test(refusals, name_the_place_the_cause_and_the_remedy) {
    static const struct {
        rings input;
        const char *message;
    } cases[] = {
        {{{{0, 0}, {100, 0.01}, {100, 5}, {0, 5}}, {4}, 1, 4, {0}},
         "ring 0, vertex 0 (0, 0): the edge to (100, 0.01) is slanted, not horizontal or vertical"
         "; set `snap` if edges lean a little, `rotate` if all lean alike, or else `raster`"},
        {{{BOX(0, 0, 9, 9), BOX(1, 1, INFINITY, 2)}, {4, 4}, 2, 8, {0, 1}},
         "ring 1, vertex 1 (inf, 1): a coordinate is not a finite number"},
        {{{BOX(0, 0, 9, 9), BOX(1, 1, 2, 1)}, {4, 4}, 2, 8, {0, 1}},
         "ring 1, vertex 0 (1, 1): the ring has no area"},
        {{{{0, 0}, {6, 0}, {6, 4}, {2, 4}, {2, -3}, {0, -3}}, {6}, 1, 6, {0}},
         "ring 0, vertex 0 (0, 0): its edge crosses that of ring 0, vertex 3 at (2, 0)" MERGE},
        {{{BOX(0, 0, 9, 9), BOX(0, 2, 3, 4)}, {4, 4}, 2, 8, {0, 1}},
         "ring 0, vertex 3 (0, 9): its edge overlaps that of ring 1, vertex 0 at (0, 2)" MERGE},
        {{{BOX(0, 0, 2, 2), BOX(2, 0, 4, 2)}, {4, 4}, 2, 8, {0, 0}},
         "ring 0, vertex 1 (2, 0): its edge overlaps that of ring 1, vertex 3 at (2, 0)" MERGE},
        {{{BOX(0, 0, 4, 4), BOX(5, 1, 6, 2)}, {4, 4}, 2, 8, {0, 1}},
         "ring 1, vertex 0 (5, 1): the hole is outside its shell, ring 0"},
        {{{BOX(0, 0, 4, 4), BOX(5, 0, 9, 4), BOX(1, 1, 2, 2)}, {4, 4, 4}, 3, 12, {0, 0, 1}},
         "ring 2, vertex 0 (1, 1): the hole is outside its shell, ring 1"},
        {{{BOX(0, 0, 9, 9), BOX(1, 1, 8, 8), BOX(2, 2, 3, 3)}, {4, 4, 4}, 3, 12, {0, 1, 1}},
         "ring 2, vertex 0 (2, 2): the hole is inside another hole, ring 1" MERGE},
        {{{BOX(0, 0, 9, 9), BOX(1, 1, 8, 8)}, {4, 4}, 2, 8, {0, 0}},
         "ring 1, vertex 3 (1, 8): the shell is inside another part, ring 0" MERGE},
        {{{{0, 0}}, {0}, 0, 0, {0}}, "the region is empty: it has no rings"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        FOR_EACH_SETUP(s) {
            rlink_shape shape = shape_of(&cases[i].input);
            rlink_region *region;
            cr_assert_eq(rlink_prepare_shape(context_for(s), &shape, &region), RLINK_INVALID_INPUT);
            cr_assert_null(region);
            if (s == 0)
                cr_expect_str_eq(rlink_error_message(context_for(s)), cases[i].message, "%s",
                                 rlink_error_message(context_for(s)));
            cr_assert_str_eq(rlink_error_message(context_for(s)),
                             rlink_error_message(context_for(0)));
        }
}

Test(refusals, of_too_many_vertices_come_before_any_is_read) {
    rlink_region *region;
    cr_assert_eq(rlink_prepare_polygon(context_for(0), &(rlink_point){0, 0}, RLINK_MAX_VERTICES + 1,
                                       &region),
                 RLINK_TOO_LARGE);
    cr_assert_str_eq(rlink_error_message(context_for(0)),
                     "536870913 vertices are more than the limit of 536870912");
}

Test(refusals, of_a_shape_whose_rings_and_vertices_disagree) {
    const rlink_point square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const char *causes[] = {"the last 1 vertices are in no ring", NULL, "ring 0 runs past"};
    for (size_t size = 3; size <= 5; size += 2) {
        rlink_shape shape = {4, square, 1, .ring_sizes = &size};
        rlink_region *region;
        cr_expect_eq(rlink_prepare_shape(context_for(0), &shape, &region), RLINK_INVALID_INPUT);
        cr_expect(strstr(rlink_error_message(context_for(0)), causes[size - 3]));
    }
}
