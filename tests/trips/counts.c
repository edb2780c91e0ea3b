// The counted work and span of many trips.
#include "trips/large.h"

static rlink_cost cost_of_phase(rlink_context *context, const char *phase) {
    rlink_cost cost;
    rlink_get_cost(context, phase, &cost);
    rlink_set_meter(context, true);
    return cost;
}

// A grid with `side` by `side` boxes of 2 by 2 cells, and aisles of `aisle` cells between them.
static rlink_region *prepare_lattice(rlink_context *context, size_t side, size_t aisle) {
    size_t pitch = aisle + 2, width = pitch * side + 1;
    uint8_t *cells = malloc(width * width);
    for (size_t i = 0; i < width * width; i++)
        cells[i] = i % width % pitch < aisle || i / width % pitch < aisle;
    rlink_region *region;
    CHECK_OK(context, rlink_prepare_grid(context, cells, width, width, width, (rlink_point){0, 0},
                                         (rlink_point){1, 1}, &region));
    free(cells);
    return region;
}

// A short route for every tenth box.
static uint64_t work_of_short_routes(rlink_context *context, size_t side) {
    size_t count = side * side / 10;
    rlink_point *points = malloc(2 * count * sizeof *points);
    uint64_t seed = 1;
    for (size_t i = 0; i < count; i++) {
        points[i].x = 2 + 4.0 * random_below(&seed, (uint32_t)side - 3);
        points[i].y = 4.0 * random_below(&seed, (uint32_t)side - 3);
        points[count + i] = (rlink_point){points[i].x + 8, points[i].y + 9};
    }
    rlink_region *region = prepare_lattice(context, side, 2);
    rlink_routes *routes;
    rlink_index *index = make_index(context, region, 0, NULL);
    rlink_set_meter(context, true);
    CHECK_OK(context, rlink_index_routes(context, index, points, points + count, count,
                                         &cost_of_one, &routes));
    cr_expect(routes->turns[0] == 2 && routes->lengths[0] == 17);
    rlink_routes_free(routes);
    rlink_index_free(index);
    rlink_region_free(region);
    free(points);
    return cost_of_phase(context, "solve").work;
}

Test(counts, short_routes_in_a_batch_do_not_pay_for_the_whole_region) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    uint64_t small = work_of_short_routes(context, 50), large = work_of_short_routes(context, 158);
    cr_log_info("short routes: %.1f times the work", (double)large / (double)small);
    cr_expect_leq(large, 12 * small, "%g times", (double)large / (double)small);
    rlink_context_free(context);
}

// Its ends lie in two aisles that run the same way, so it has two turns and no detour.
Test(counts, a_route_across_a_lattice_touches_only_its_aisles) {
    enum { BOXES = 20 };
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_region *region = prepare_lattice(context, BOXES, 2);
    rlink_index *index = make_index(context, region, RLINK_FOR_ROUTES, &cost_of_one);
    rlink_route *route;
    rlink_set_meter(context, true);
    CHECK_OK(context, rlink_index_route(context, index, &(rlink_box){{6, 4}, {6, 4}}, 1,
                                        &(rlink_box){{70, 72}, {70, 72}}, 1, &cost_of_one, &route));
    cr_expect(route->turns == 2 && route->path.length == 132);
    uint64_t work = cost_of_phase(context, "solve").work;
    cr_expect_leq(work, 40 * BOXES, "%zu steps", (size_t)work);
    rlink_route_free(route);
    rlink_index_free(index);
    rlink_region_free(region);
    rlink_context_free(context);
}

Test(counts, a_route_of_few_turns_links_few_chords) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_region *region = generated_region(context, "city", 1 << 15);
    rlink_point ends[2];
    rlink_path *path;
    pick_vertices(region, 1, ends, 2);
    rlink_set_meter(context, true);
    CHECK_OK(context, rlink_find_path(context, region, ends[0], ends[1], &path));
    rlink_cost search, chords;
    rlink_get_cost(context, "solve/search", &search);
    rlink_get_cost(context, "solve/chords", &chords);
    cr_expect(search.work > 0 && chords.work == 0);
    rlink_path_free(path);
    rlink_region_free(region);
    rlink_context_free(context);
}

Test(counts, an_index_makes_a_route_far_less_work) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_region *region = generated_region(context, "scatter", 8000);
    rlink_point points[32];
    pick_vertices(region, 1, points, 32);
    uint64_t work[2];
    for (unsigned is_built = 0; is_built < 2; is_built++) {
        rlink_index *index = make_index(context, region, is_built * RLINK_FOR_ROUTES, &cost_of_one);
        cr_expect_leq(rlink_index_bytes(index), 1536 * rlink_describe(region)->vertex_count,
                      "%zu bytes", rlink_index_bytes(index));
        rlink_set_meter(context, true);
        for (size_t i = 0; i < 32; i += 2) {
            rlink_route *route;
            CHECK_OK(context, rlink_index_route(context, index, &(rlink_box){points[i], points[i]},
                                                1, &(rlink_box){points[i + 1], points[i + 1]}, 1,
                                                &cost_of_one, &route));
            rlink_route_free(route);
        }
        work[is_built] = cost_of_phase(context, "solve").work;
        rlink_index_free(index);
    }
    cr_expect_lt(10 * work[1], work[0], "%g times", (double)work[0] / (double)work[1]);
    rlink_region_free(region);
    rlink_context_free(context);
}

static void expect_parallel(rlink_context *context, const char *job, uint64_t least) {
    rlink_cost cost = cost_of_phase(context, "solve");
    cr_log_info("%s: work over span is %.0f", job, (double)cost.work / (double)cost.span);
    cr_expect_geq(cost.work, least * cost.span, "%s", job);
}

// Locating a cell would take tens of steps.
static void count_cells_of_lattice(size_t side, size_t aisle) {
    rlink_region *region = prepare_lattice(context_for(0), side, aisle);
    size_t cells = rlink_describe(region)->width * rlink_describe(region)->height;
    void *values = malloc(cells * sizeof(double));
    rlink_map *map;
    rlink_field *field;
    CHECK_OK(context_for(0), rlink_map_create(context_for(0), region, (rlink_segment){0}, &map));
    CHECK_OK(context_for(0),
             rlink_field_create(context_for(0), region, &(rlink_box){0}, 1, &cost_of_one, &field));
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    rlink_set_meter(context, true);
    for (int are_costs = 0; are_costs < 2; are_costs++) {
        CHECK_OK(context, are_costs ? rlink_field_cell_costs(context, field, values)
                                    : rlink_map_cell_links(context, map, values));
        rlink_cost cost = cost_of_phase(context, "solve");
        cr_log_info("%.1f steps for each cell, and %.0f for each of the span",
                    (double)cost.work / (double)cells, (double)cost.work / (double)cost.span);
        cr_expect_leq(cost.work, (are_costs ? 10 : 4) * cells);
        cr_expect_geq(cost.work, 32 * cost.span);
    }
    rlink_context_free(context);
    rlink_field_free(field);
    rlink_map_free(map);
    rlink_region_free(region);
    free(values);
}

Test(counts, all_cells_take_a_few_steps_each_in_parallel) { count_cells_of_lattice(48, 18); }

Test(counts, the_cells_of_one_large_slab_are_shared_out_too) { count_cells_of_lattice(1, 958); }

Test(counts, a_batch_of_256_queries_has_work_for_256_threads) {
    enum { COUNT = 256 };
    if (!has_threads())
        cr_skip_test("this build has no threads");
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, COUNT);
    const char *families[] = {"city", "scatter", "diagonal"};
    for (int i = 0; i < 3; i++) {
        rlink_region *region =
            generated_region(context_for(0), families[i], is_thorough() ? 1 << 20 : 1 << 12);
        rlink_index *index = make_index(context_for(0), region, 0, NULL);
        rlink_point points[2 * COUNT];
        uint32_t links[COUNT];
        pick_vertices(region, 1, points, 2 * COUNT);
        rlink_set_meter(context, true);
        CHECK_OK(context, rlink_index_links(context, index, points, points + COUNT, COUNT, links));
        expect_parallel(context, families[i], 32);
        rlink_index_free(index);
        rlink_region_free(region);
    }
    rlink_context_free(context);
}

Test(counts, zones_of_a_large_simple_polygon_have_work_for_256_threads) {
    if (!has_threads() || !is_thorough())
        cr_skip_test("this build has no threads, or the run is a quick one");
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 256);
    rlink_region *region = generated_region(context_for(0), "maze", 1 << 22);
    rlink_point corner = rlink_describe(region)->vertices[0];
    rlink_map *map;
    rlink_zones *zones;
    CHECK_OK(context, rlink_map_create(context, region, (rlink_segment){corner, corner}, &map));
    rlink_set_meter(context, true);
    CHECK_OK(context, rlink_map_zones(context, map, &zones));
    expect_parallel(context, "zones", 128);
    rlink_zones_free(zones);
    rlink_map_free(map);
    rlink_region_free(region);
    rlink_context_free(context);
}

Test(counts, matrices_and_depths_have_work_for_256_threads) {
    enum { COUNT = 256 };
    if (!has_threads())
        cr_skip_test("this build has no threads");
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, COUNT);
    rlink_region *region = generated_region(context_for(0), "scatter", 16000);
    rlink_index *index = make_index(context_for(0), region, RLINK_FOR_ROUTES, &cost_of_one);
    rlink_point points[2 * COUNT];
    rlink_matrix *matrix;
    rlink_depths *depths;
    pick_vertices(region, 1, points, 2 * COUNT);
    rlink_set_meter(context, true);
    CHECK_OK(context, rlink_index_route_matrix(context, index, points, COUNT, points + COUNT, COUNT,
                                               &cost_of_one, &matrix));
    expect_parallel(context, "a matrix", 64);
    rlink_matrix_free(matrix);
    rlink_index_free(index);
    rlink_region_free(region);

    region = generated_region(context_for(0), "scatter", 4000);
    CHECK_OK(context, rlink_find_depths(context, region, 0, &depths));
    expect_parallel(context, "depths", 64);
    rlink_depths_free(depths);
    rlink_region_free(region);
    rlink_context_free(context);
}
