// Counted work and span, held to the theorems.
#include "rlink/simple/faster.h"
#include "simple/scenes.h"

typedef void job_fn(rlink_context *context, const rlink_region *region);

static rlink_segment first_edge(const rlink_region *region) {
    const rlink_point *vertices = rlink_describe(region)->vertices;
    return (rlink_segment){vertices[0], vertices[1]};
}

static void find_path(rlink_context *context, const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    rlink_path *path;
    EXPECT_OK(context, rlink_find_path(context, region, info->vertices[0],
                                       info->vertices[info->vertex_count / 2], &path));
    rlink_path_free(path);
}

static void find_distances(rlink_context *context, const rlink_region *region) {
    size_t count = rlink_describe(region)->vertex_count;
    uint32_t *links = malloc(count * sizeof *links);
    double *lengths = malloc(count * sizeof *lengths);
    rlink_point point = first_edge(region).from;
    EXPECT_OK(context, rlink_vertex_distances(context, region, (rlink_segment){point, point}, links,
                                              lengths));
    free(lengths);
    free(links);
}

static void find_intervals(rlink_context *context, const rlink_region *region) {
    rlink_intervals *intervals;
    EXPECT_OK(context, rlink_find_intervals(context, region, first_edge(region), &intervals));
    rlink_intervals_free(intervals);
}

static void find_partition(rlink_context *context, const rlink_region *region) {
    rlink_partition *partition;
    EXPECT_OK(context, rlink_find_partition(context, region, first_edge(region), &partition));
    rlink_partition_free(partition);
}

static void build_index(rlink_context *context, const rlink_region *region) {
    rlink_index *index;
    EXPECT_OK(context, rlink_index_create(context, region, &index));
    rlink_index_free(index);
}

static const struct {
    const char *name, *phase;
    job_fn *run;
} jobs[] = {
    {"path", "solve", find_path},           {"distances", "solve", find_distances},
    {"intervals", "solve", find_intervals}, {"partition", "solve", find_partition},
    {"index", "index", build_index},
};

static rlink_cost cost_in(rlink_context *context, const char *phase) {
    rlink_cost cost;
    EXPECT_OK(context, rlink_get_cost(context, phase, &cost));
    return cost;
}

// Point location has bounds and tests of its own, so it is built before the meter starts.
static rlink_region *located_region(const char *family, size_t vertex_count) {
    rlink_region *region = family_region(context_for(0), family, vertex_count);
    build_index(context_for(0), region);
    return region;
}

static rlink_cost cost_of(rlink_context *context, size_t job, const rlink_region *region) {
    rlink_set_meter(context, true);
    jobs[job].run(context, region);
    return cost_in(context, jobs[job].phase);
}

static double per_vertex(uint64_t work, const rlink_region *region) {
    return (double)work / (double)rlink_describe(region)->vertex_count;
}

Test(cost, is_linear_work_and_logarithmic_span_on_pram) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    for (size_t family = 0; family < SIMPLE_FAMILY_COUNT; family++) {
        const char *name = simple_families[family];
        rlink_region *small = located_region(name, 1 << 10);
        rlink_region *large = located_region(name, is_thorough() ? 1 << 20 : 1 << 14);
        for (size_t job = 0; job < sizeof jobs / sizeof *jobs; job++) {
            rlink_cost before = cost_of(context, job, small), after = cost_of(context, job, large);
            double growth = per_vertex(after.work, large) / per_vertex(before.work, small);
            cr_expect(per_vertex(before.work, small) >= 1 && growth <= 1.25,
                      "%s in %s: work per vertex grows %g times", jobs[job].name, name, growth);
            cr_expect(after.span <= 3 * before.span && after.span <= 20000,
                      "%s in %s: span grows from %llu to %llu", jobs[job].name, name,
                      (unsigned long long)before.span, (unsigned long long)after.span);
        }
        rlink_region_free(large);
        rlink_region_free(small);
    }
    rlink_context_free(context);
}

static void check_query_costs(rlink_engine engine, uint64_t steps_per_doubling) {
    rlink_context *context = new_context(engine, 1);
    uint64_t by_vertices[2], by_points[2], short_path[2];
    for (int i = 0; i < 2; i++) {
        rlink_region *region = family_region(context_for(0), "spiral", i ? 1 << 15 : 1 << 8);
        const rlink_region_info *info = rlink_describe(region);
        uint32_t from = 0, to = (uint32_t)info->vertex_count / 2, links;
        rlink_index *index;
        rlink_path *path;
        EXPECT_OK(context, rlink_index_create(context, region, &index));

        rlink_set_meter(context, true);
        EXPECT_OK(context, rlink_index_vertex_links(context, index, &from, &to, 1, &links));
        by_vertices[i] = cost_in(context, "solve").work;
        rlink_set_meter(context, true);
        EXPECT_OK(context, rlink_index_links(context, index, &info->vertices[from],
                                             &info->vertices[to], 1, &links));
        by_points[i] = cost_in(context, "solve").work;
        rlink_set_meter(context, true);
        EXPECT_OK(context, rlink_index_vertex_path(context, index, 10, 15, &path));
        short_path[i] = cost_in(context, "solve").work;

        rlink_path_free(path);
        rlink_index_free(index);
        rlink_region_free(region);
    }
    uint64_t growth = steps_per_doubling * (15 - 8);
    cr_assert(by_vertices[0] > 0 && by_vertices[1] <= by_vertices[0] + growth);
    cr_assert(by_points[1] > by_vertices[1] && by_points[1] <= 16 * 15, "%llu steps for n = 2^15",
              (unsigned long long)by_points[1]);
    cr_assert(short_path[0] > 0 && short_path[1] <= 2 * short_path[0]);
    rlink_context_free(context);
}

Test(cost, of_a_query_does_not_follow_the_polygon) { check_query_costs(RLINK_ENGINE_AUTO, 0); }

// Algorithm 7 takes a binary search for each of the ends' four slabs.
Test(cost, of_a_query_is_logarithmic_on_pram) { check_query_costs(RLINK_ENGINE_PRAM, 4); }

// By Brent's theorem.
static double predicted_time(const rlink_region *region, unsigned threads) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    uint32_t *links = malloc(rlink_describe(region)->vertex_count * sizeof *links);
    rlink_set_meter(context, true);
    EXPECT_OK(context, rlink_vertex_distances(context, region, first_edge(region), links, NULL));
    rlink_cost cost = cost_in(context, "solve");
    free(links);
    rlink_context_free(context);
    return (double)(cost.work - cost.span) / threads + (double)cost.span;
}

Test(cost, has_no_cliff_where_the_forest_takes_over_from_the_walk) {
    rlink_region *region = family_region(context_for(0), "maze", 600000);
    double change =
        predicted_time(region, WORKERS_FOR_FOREST) / predicted_time(region, WORKERS_FOR_FOREST - 1);
    cr_expect(change > 0.5 && change < 1.3, "one more thread takes %.2f times as long", change);
    rlink_region_free(region);
}

Test(cost, of_a_long_path_from_an_index_or_a_map_has_a_short_span) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    rlink_region *region = family_region(context_for(0), "spiral", 1 << 14);
    const rlink_region_info *info = rlink_describe(region);
    rlink_point far = info->vertices[info->vertex_count / 2];
    rlink_index *index;
    rlink_map *map;
    EXPECT_OK(context, rlink_index_create(context, region, &index));
    EXPECT_OK(context,
              rlink_map_create(context, region,
                               (rlink_segment){info->vertices[0], info->vertices[0]}, &map));
    for (int uses_map = 0; uses_map < 2; uses_map++) {
        rlink_path *path;
        rlink_set_meter(context, true);
        EXPECT_OK(context, uses_map
                               ? rlink_map_path(context, map, far, &path)
                               : rlink_index_path(context, index, info->vertices[0], far, &path));
        cr_expect_gt(path->links, 8000);
        cr_expect_lt(cost_in(context, "solve").span, 300);
        rlink_path_free(path);
    }
    rlink_map_free(map);
    rlink_index_free(index);
    rlink_region_free(region);
    rlink_context_free(context);
}

static void route_with_headings(rlink_context *context, const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    rlink_point from = info->vertices[0], to = info->vertices[info->vertex_count / 2];
    rlink_route_options *options;
    rlink_route *route;
    EXPECT_OK(context, rlink_route_options_create(context, &options));
    EXPECT_OK(context, rlink_set_route_start_heading(context, options, RLINK_HEADING_PLUS_Y));
    EXPECT_OK(context, rlink_set_route_end_heading(context, options, RLINK_HEADING_MINUS_X));
    EXPECT_OK(context, rlink_find_route(context, region, &(rlink_box){from, from}, 1,
                                        &(rlink_box){to, to}, 1, options, &route));
    rlink_route_free(route);
    rlink_route_options_free(options);
}

static void search_from_several(rlink_context *context, const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    rlink_box sources[4];
    for (size_t i = 0; i < 4; i++)
        sources[i].low = sources[i].high = info->vertices[i * info->vertex_count / 7];
    uint32_t *links = malloc(info->vertex_count * sizeof *links);
    EXPECT_OK(context, rlink_vertex_distances_from_boxes(context, region, sources, 4, links));
    free(links);
}

// Many threads on few cores are slow, so a quick run takes one family, and a smaller one.
Test(cost, of_headings_and_of_several_sources_keeps_256_threads_busy) {
    if (worker_count(context_for(SETUP_COUNT - 1)) == 1 || (RLINK_ASSERTIONS && !is_thorough()))
        cr_skip_test("this build has no threads, or is slow");
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 256);
    for (size_t family = 0; family < (is_thorough() ? SIMPLE_FAMILY_COUNT : 1); family++) {
        const char *name = simple_families[family];
        rlink_region *region =
            family_region(context_for(0), name, is_thorough() ? 1 << 22 : 1 << 20);
        for (int is_route = 0; is_route < 2; is_route++) {
            rlink_set_meter(context, true);
            (is_route ? route_with_headings : search_from_several)(context, region);
            rlink_cost cost = cost_in(context, "solve");
            cr_log_info("%s in %s: %.0f", is_route ? "a route" : "sources", name,
                        (double)cost.work / (double)cost.span);
            cr_expect_geq(cost.work, (is_thorough() ? 128 : 32) * cost.span, "%s in %s",
                          is_route ? "a route" : "sources", name);
        }
        rlink_region_free(region);
    }
    rlink_context_free(context);
}
