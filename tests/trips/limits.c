// Many trips beyond the brute force: bad input, rounding, large regions and cancelling.
#include "rlink/trips/hierarchy.h"
#include "trips/large.h"

#include <math.h>
#include <string.h>

// A square from -`far` to `far`, with a hole from 4 to 6.
static rlink_region *prepare_frame(rlink_context *context, double far) {
    double x[] = {-far, far, far, -far, 4, 6, 6, 4}, y[] = {-far, -far, far, far, 4, 4, 6, 6};
    rlink_region *region;
    CHECK_OK(context, rlink_prepare_rings(context, x, y, 1, (size_t[]){4, 4}, NULL, 2, &region));
    return region;
}

static void expect_refusal(rlink_context *context, rlink_status found, rlink_status status,
                           const char *words) {
    cr_expect(found == status && strstr(rlink_error_message(context), words), "%d: %s", found,
              rlink_error_message(context));
}

Test(limits, a_point_outside_spoils_only_its_own_row_or_column) {
    rlink_context *context = context_for(0);
    rlink_region *regions[2] = {prepare_frame(context, 10)};
    CHECK_OK(context,
             rlink_prepare_polygon(context, (rlink_point[]){{0, 0}, {9, 0}, {9, 4}, {0, 4}}, 4,
                                   &regions[1]));
    const rlink_point starts[] = {{5, 5}, {1, 1}}, ends[] = {{2, 3}, {NAN, 1}, {1, 1}};
    const uint32_t out = RLINK_NOT_INSIDE;
    for (unsigned way = 0; way < 4; way++) {
        rlink_index *index =
            make_index(context, regions[way % 2], way / 2 * RLINK_FOR_LINKS_AND_ROUTES, NULL);
        rlink_matrix *links, *routes, *empty;
        CHECK_OK(context, rlink_index_link_matrix(context, index, starts, 2, ends, 3, &links));
        CHECK_OK(context,
                 rlink_index_route_matrix(context, index, starts, 2, ends, 3, NULL, &routes));
        CHECK_OK(context,
                 rlink_index_route_matrix(context, index, starts, 2, NULL, 0, NULL, &empty));
        cr_expect_arr_eq(links->links, ((uint32_t[]){out, out, out, 2, out, 0}), 24);
        cr_expect_arr_eq(routes->links, links->links, 24);
        cr_expect_arr_eq(routes->turns, ((uint32_t[]){out, out, out, 1, out, 0}), 24);
        cr_expect(isinf(routes->lengths[0]) && routes->lengths[3] == 3 && !links->turns);
        cr_expect(empty->rows == 2 && empty->columns == 0);
        rlink_matrix_free(empty);
        rlink_matrix_free(routes);
        rlink_matrix_free(links);
        rlink_index_free(index);
    }
    double values[3];
    rlink_field *field;
    CHECK_OK(context, rlink_field_create(context, regions[0], &(rlink_box){{1, 1}, {1, 1}}, 1,
                                         &cost_of_one, &field));
    CHECK_OK(context, rlink_field_costs(context, field, ends, 3, values));
    cr_expect(values[0] == 4 && isnan(values[1]) && values[2] == 0);
    CHECK_OK(context, rlink_point_depths(context, regions[1], ends, 3, values));
    cr_expect(values[0] == 2 && isnan(values[1]) && values[2] == 2);
    rlink_field_free(field);
    rlink_region_free(regions[0]);
    rlink_region_free(regions[1]);
}

Test(limits, a_table_of_cells_locates_as_the_region_does) {
    rlink_context *context = context_for(0);
    const double levels[] = {NAN, -INFINITY, -1e300, -0.75, -0.5, -0.25, 0,
                             0.5, 1,         1.5,    2.25,  2.5,  3,     1e19};
    enum { LEVELS = sizeof levels / sizeof *levels, COUNT = LEVELS * LEVELS };
    rlink_point from[COUNT] = {{0, 0}}, to[COUNT];
    for (int step = -1; step < 2; step += 2) {
        for (size_t i = 0; i < COUNT; i++)
            to[i] = (rlink_point){levels[i % LEVELS], step * levels[i / LEVELS]};
        rlink_region *region;
        uint32_t links[2][COUNT];
        CHECK_OK(context,
                 rlink_prepare_grid(context, (uint8_t[]){1, 1, 1, 1, 0, 1, 1, 1, 1}, 3, 3, 3,
                                    (rlink_point){0, 0}, (rlink_point){1, step}, &region));
        for (unsigned use = 0; use < 2; use++) {
            rlink_index *index = make_index(context, region, use * RLINK_FOR_LINKS, NULL);
            cr_expect_eq(!!index->obstacles->cell_slabs, use);
            // A single pair is too few to pay for a table.
            for (size_t i = 0; i < COUNT; i++)
                CHECK_OK(context,
                         rlink_index_links(context, index, from, to + i, 1, &links[use][i]));
            rlink_index_free(index);
        }
        cr_expect_arr_eq(links[0], links[1], sizeof links[0]);
        rlink_region_free(region);
    }
}

Test(limits, what_cannot_be_done_is_refused_before_it_starts) {
    enum { MANY = 1 << 12 };
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_region *region = prepare_frame(context, 10);
    rlink_index *index = make_index(context, region, 0, NULL);
    static rlink_point points[MANY];
    const rlink_box source = {{1, 1}, {1, 1}};
    rlink_matrix *matrix;
    rlink_field *field;
    rlink_cost cost;
    rlink_set_memory_limit(context, 16 << 20);
    rlink_set_meter(context, true);
    expect_refusal(context,
                   rlink_index_link_matrix(context, index, points, MANY, points, MANY, &matrix),
                   RLINK_OUT_OF_MEMORY, "a matrix of 4096 by 4096 needs 67108864 bytes");
    rlink_get_cost(context, "solve", &cost);
    cr_expect_eq(cost.work, 0);
    rlink_route_options apart = {.apart = 1};
    rlink_route_options headed = {.headings[1] = (rlink_heading[]){1}, .heading_counts[1] = 1};
    expect_refusal(context,
                   rlink_index_route_matrix(context, index, points, 2, points, 2, &apart, &matrix),
                   RLINK_UNSUPPORTED, "`apart`");
    expect_refusal(context,
                   rlink_index_route_matrix(context, index, points, 1, points, 2, &headed, &matrix),
                   RLINK_INVALID_ARGUMENT, "1 headings for 2 ends");
    expect_refusal(context, rlink_field_create(context, region, &source, 1, NULL, &field),
                   RLINK_INVALID_ARGUMENT, "`turn_cost`");
    rlink_index_free(index);
    rlink_region_free(region);

    rlink_depths *depths;
    region = generated_region(context, "diagonal", 4000);
    expect_refusal(context, rlink_find_depths(context, region, 0, &depths), RLINK_OUT_OF_MEMORY,
                   "cross too often");
    rlink_region_free(region);
    rlink_context_free(context);
}

Test(limits, a_vast_frame_blurs_neither_a_matrix_nor_a_field) {
    rlink_context *context = context_for(0);
    for (int digits = 9; digits < 300; digits += 48) {
        double far = pow(10, digits), costs[3];
        rlink_region *region = prepare_frame(context, far);
        const rlink_point starts[] = {{1, 4.75}, {0, 0}}, ends[] = {{9, 4.75}, {0, 0}, {far, 0}};
        for (unsigned use = 0; use <= RLINK_FOR_ROUTES; use += RLINK_FOR_ROUTES) {
            rlink_index *index = make_index(context, region, use, &cost_of_one);
            rlink_matrix *matrix;
            rlink_route *route;
            CHECK_OK(context, rlink_index_route_matrix(context, index, starts, 2, ends, 3,
                                                       &cost_of_one, &matrix));
            const double *lengths = matrix->lengths;
            cr_expect(lengths[0] == 9.5 && lengths[1] == 5.75 && lengths[3] == 13.75 &&
                          lengths[4] == 0 && fabs(lengths[5] / far - 1) < 1e-15,
                      "%g", far);
            CHECK_OK(context,
                     rlink_index_route(context, index, &(rlink_box){*starts, *starts}, 1,
                                       &(rlink_box){*ends, *ends}, 1, &cost_of_one, &route));
            cr_expect_eq(route->path.length, 9.5, "%g", far);
            rlink_route_free(route);
            rlink_matrix_free(matrix);
            rlink_index_free(index);
        }
        rlink_field *field;
        rlink_route *route;
        CHECK_OK(context, rlink_field_create(context, region, &(rlink_box){*starts, *starts}, 1,
                                             &cost_of_one, &field));
        CHECK_OK(context, rlink_field_costs(context, field, ends, 3, costs));
        CHECK_OK(context, rlink_field_route(context, field, *ends, &route));
        cr_expect(costs[0] == 11.5 && costs[1] == 6.75 && route->path.length == 9.5, "%g", far);
        rlink_route_free(route);
        rlink_field_free(field);
        rlink_region_free(region);
    }
}

// Large regions

enum { SIDE = 12, ENTRIES = SIDE * SIDE };

// Each entry is that of a batch with the same options, and some are checked by single calls.
static void expect_entries_of_pairs(rlink_context *context, const rlink_index *index,
                                    const rlink_point *points, size_t rows,
                                    const rlink_route_options *options) {
    rlink_point ends[2][ENTRIES];
    rlink_heading headings[2][ENTRIES];
    rlink_route_options by_pair = *options;
    size_t columns = ENTRIES / rows;
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; i < ENTRIES; i++) {
            size_t own = end ? i % columns : i / columns;
            ends[end][i] = points[end ? rows + own : own];
            headings[end][i] = options->headings[end] ? options->headings[end][own] : 0;
        }
        by_pair.headings[end] = options->headings[end] ? headings[end] : NULL;
        by_pair.heading_counts[end] = options->headings[end] ? ENTRIES : 0;
    }
    rlink_matrix *matrix;
    rlink_routes *routes;
    CHECK_OK(context, rlink_index_route_matrix(context, index, points, rows, points + rows, columns,
                                               options, &matrix));
    CHECK_OK(context,
             rlink_index_routes(context, index, ends[0], ends[1], ENTRIES, &by_pair, &routes));
    cr_expect_arr_eq(matrix->turns, routes->turns, ENTRIES * sizeof(uint32_t));
    for (size_t i = 0; i < ENTRIES; i++) {
        CHECK(matrix->lengths[i] == routes->lengths[i], "entry %zu", i);
        if (i % 29)
            continue;
        rlink_route_options alone = *options;
        alone.headings[0] = alone.headings[1] = NULL;
        alone.heading_counts[0] = alone.heading_counts[1] = 0;
        alone.start_heading = headings[0][i];
        alone.end_heading = headings[1][i];
        rlink_route *route;
        CHECK_OK(context,
                 rlink_find_route(context, index->region, &(rlink_box){ends[0][i], ends[0][i]}, 1,
                                  &(rlink_box){ends[1][i], ends[1][i]}, 1, &alone, &route));
        cr_expect(route->turns == matrix->turns[i] && route->path.length == matrix->lengths[i],
                  "entry %zu", i);
        rlink_route_free(route);
    }
    rlink_routes_free(routes);
    rlink_matrix_free(matrix);
}

// `diagonal` has too many crossings for a hierarchy, and `city` and `scatter` keep a core.
Test(limits, matrices_batches_and_single_routes_agree_on_every_family) {
    const char *families[] = {"city", "scatter", "diagonal", "maze"};
    rlink_heading headings[2 * SIDE];
    for (size_t i = 0; i < 2 * SIDE; i++)
        headings[i] = (rlink_heading)(i * 7 % 5);
    for (size_t round = 0; round < (is_thorough() ? 96 : 8); round++) {
        rlink_context *context = context_for(round / 4 % 2 ? 0 : SERIAL_SETUP_COUNT);
        rlink_region *region = generated_region(context, families[round % 4], 2000);
        size_t rows = round % 3 ? SIDE : 16;
        rlink_point points[3 * SIDE];
        pick_vertices(region, round, points, 3 * SIDE);
        rlink_route_options options = {.has_turn_cost = round / 4 % 3 > 0,
                                       .turn_cost = round / 4 % 3 == 1 ? 0 : 20};
        if (round % 3 != 1) {
            options.headings[0] = headings;
            options.headings[1] = headings + 3;
            options.heading_counts[0] = rows;
            options.heading_counts[1] = ENTRIES / rows;
        }
        rlink_index *index =
            make_index(context, region, round % 5 ? RLINK_FOR_ROUTES : 0, &options);
        if (round % 5 && round % 4 < 3)
            cr_expect_eq(index->hierarchy && index->hierarchy->bounds, round % 4 < 2, "round %zu",
                         round);
        expect_entries_of_pairs(context, index, points, rows, &options);
        rlink_index_free(index);
        rlink_region_free(region);
    }
}

Test(limits, a_matrix_takes_stubs_and_nearest_points) {
    rlink_context *context = context_for(0);
    const rlink_box frame = {{0, 0}, {40, 40}},
                    blocks[] = {{{8, 8}, {16, 30}}, {{24, 4}, {30, 20}}};
    rlink_builder *builder;
    rlink_region *region;
    CHECK_OK(context, rlink_builder_create(context, &builder));
    CHECK_OK(context, rlink_add_boxes(context, builder, &frame, 1, RLINK_FREE_SPACE));
    CHECK_OK(context, rlink_add_boxes(context, builder, blocks, 2, RLINK_OBSTACLE));
    CHECK_OK(context, rlink_set_build_clearance(context, builder, 1));
    CHECK_OK(context, rlink_build_region(context, builder, &region));
    rlink_index *index = make_index(context, region, 0, NULL);
    rlink_point points[2 * SIDE];
    for (size_t i = 0; i < 2 * SIDE; i++) // Ports on three walls, and points in the open.
        points[i] = (rlink_point){(double[]){8, 16, 20, 24}[i % 4], 9 + (double)(i % 11)};
    expect_entries_of_pairs(context, index, points, SIDE,
                            &(rlink_route_options){.has_stubs = true});
    expect_entries_of_pairs(context, index, points, SIDE,
                            &(rlink_route_options){.moves_ends = true});
    rlink_index_free(index);
    rlink_region_free(region);
    rlink_builder_free(builder);
}

static bool stop_at_task(void *user, const char *task, uint64_t done, uint64_t total) {
    CHECK(done <= total, "progress beyond the whole");
    return strcmp(task, user) != 0;
}

Test(limits, long_jobs_report_progress_and_stop_when_told) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    rlink_region *region = generated_region(context, "city", 1000);
    rlink_index *index = make_index(context, region, 0, NULL), *built;
    const rlink_point *points = rlink_describe(region)->vertices;
    rlink_matrix *matrix;
    rlink_depths *depths;
    rlink_set_progress(context, stop_at_task, "contracting");
    cr_expect_eq(rlink_index_create_for(context, region, RLINK_FOR_ROUTES, NULL, &built),
                 RLINK_CANCELLED);
    rlink_set_progress(context, stop_at_task, "filling the matrix");
    cr_expect_eq(rlink_index_link_matrix(context, index, points, 20, points, 20, &matrix),
                 RLINK_CANCELLED);
    cr_expect_eq(rlink_index_route_matrix(context, index, points, 20, points, 20, NULL, &matrix),
                 RLINK_CANCELLED);
    rlink_set_progress(context, stop_at_task, "finding depths");
    cr_expect_eq(rlink_find_depths(context, region, 0, &depths), RLINK_CANCELLED);
    cr_expect(!built && !matrix && !depths);
    rlink_index_free(index);
    rlink_region_free(region);
    rlink_context_free(context);
}
