// The graph of slabs and its search, against the definition of a crossing.
#include "rlink/obstacles/search/search.h"
#include "obstacles/checks.h"
#include "rlink/obstacles/obstacles.h"
#include "rlink/obstacles/search/crossing_lists.h"

static bool cross(const rlink_region *region, int axis, uint32_t own, uint32_t other) {
    return slabs_cross(region->maps[axis].slabs[own], region->maps[!axis].slabs[other]);
}

static void check_walks_and_lists(rlink_context *context, const slab_graph *graph, int axis) {
    const rlink_region *region = graph->region;
    crossing_lists lists, refused;
    slab_nodes nodes = number_slabs(context, region, RLINK_NONE);
    CHECK(list_crossings(context, graph, nodes, SIZE_MAX, &lists), "no lists");
    size_t entries = lists.first[lists.nodes.count];
    CHECK(!list_crossings(context, graph, nodes, entries - 1, &refused), "over budget");
    for (uint32_t own = 0; own < region->maps[axis].slab_count; own++) {
        uint32_t crossers = 0, node = lists.nodes.node[axis][own];
        for (uint32_t other = 0; other < region->maps[!axis].slab_count; other++)
            crossers += cross(region, axis, own, other);
        CHECK((node != RLINK_NONE) == holds_points(region, axis, own), "a wrong node");
        uint32_t entry = node == RLINK_NONE ? 0 : lists.first[node];
        for (crossing_walk walk = walk_along(graph, axis, own); walk.at; walk_on(&walk)) {
            CHECK(crossers-- > 0 && cross(region, axis, own, walk.at->slab), "a walk strays");
            if (node != RLINK_NONE && holds_points(region, !axis, walk.at->slab))
                CHECK(lists.nodes.slab[lists.neighbors[entry++]] == walk.at->slab,
                      "a wrong neighbor");
        }
        CHECK(crossers == 0, "a walk stops short");
        CHECK(node == RLINK_NONE || entry == lists.first[node + 1], "too many neighbors");
    }
}

// Labels are distances if each past the sources is 1 more than the least that crosses it.
static void check_labels(const slab_search *search, uint32_t most_links) {
    const rlink_region *region = search->graph->region;
    for (int axis = 0; axis < 2; axis++) {
        const search_side *side = &search->sides[axis], *other = &search->sides[!axis];
        uint32_t labeled = 0;
        for (uint32_t own = 0; own < region->maps[axis].slab_count; own++) {
            uint32_t least = RLINK_NO_PATH, links = side->links[own];
            for (uint32_t i = 0; i < region->maps[!axis].slab_count; i++)
                if (other->links[i] < least && cross(region, axis, own, i))
                    least = other->links[i];
            CHECK(links == 1 || links == (least < most_links ? least + 1 : RLINK_NO_PATH),
                  "a label of %u beside %u", links, least);
            labeled += links != RLINK_NO_PATH;
        }
        CHECK(labeled == side->reached_count, "%u labeled, %u reached", labeled,
              side->reached_count);
    }
}

static void check_searches(test_case *test, const slab_graph *graph) {
    slab_search *search = new_search(test->context, graph);
    for (int round = 0; round < 4; round++) {
        int axis = round % 2;
        uint32_t sources[3], most_links = round < 2 ? 3 : RLINK_NO_PATH;
        for (int i = 0; i < 3; i++)
            sources[i] = (uint32_t)brute_below(&test->random, test->region->maps[axis].slab_count);
        find_crossing(search, axis, sources, 3);
        check_labels(search, 2);
        clear_search(search);
        add_source(search, axis, sources[0]);
        add_source(search, !axis, 0);
        run_search(search, most_links);
        CHECK(search->sides[axis].links[sources[0]] == 1, "the source is lost");
        check_labels(search, most_links);
    }
}

static void check_lean_path(test_case *test) {
    place ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = locate_by_scan(test->context, test->region, random_point(test));
    if (brute_links(test->lattice, ends[0].point, ends[1].point) == RLINK_NO_PATH)
        return;
    rlink_path path = any_obstacle_path(test->context, test->region, ends[0], ends[1]);
    const char *fault = brute_path_fault(test->lattice, ends[0].point, ends[1].point, &path);
    CHECK(!fault && path.links == brute_links(test->lattice, ends[0].point, ends[1].point),
          "%s in\n%s", fault ? fault : "too many links", brute_text(test->shape));
}

Test(search, agrees_with_the_definition_of_a_crossing) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 5000 : 100); seed++) {
        test_case test = random_case(seed, 18);
        public_call call;
        TRY(&call, test.context) {
            slab_graph graph = build_slab_graph(test.context, test.region, scratch_array);
            check_walks_and_lists(test.context, &graph, (int)(seed / 3 % 2));
            check_searches(&test, &graph);
            for (int i = 0; i < 4; i++)
                check_lean_path(&test);
        }
        CHECK_OK(test.context, finish(&call));
        close_case(&test);
    }
}

static double work_per_vertex(rlink_context *context, const char *family, size_t vertex_count) {
    rlink_region *region = generated_region(context, family, vertex_count);
    const rlink_region_info *info = rlink_describe(region);
    rlink_map *map;
    rlink_cost cost;
    rlink_set_meter(context, true);
    CHECK_OK(context,
             rlink_map_create(context, region,
                              (rlink_segment){info->vertices[0], info->vertices[0]}, &map));
    rlink_get_cost(context, "", &cost);
    double work = (double)cost.work / (double)info->vertex_count;
    rlink_map_free(map);
    rlink_region_free(region);
    return work;
}

Test(search, work_does_not_follow_the_crossings) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    const char *families[] = {"city", "scatter", "diagonal"};
    for (int i = 0; i < 3; i++)
        cr_expect_lt(work_per_vertex(context, families[i], 1 << 14),
                     1.4 * work_per_vertex(context, families[i], 1 << 10), "%s", families[i]);
    rlink_context_free(context);
}
