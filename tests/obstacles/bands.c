// One search on many threads: the same answers as on one, and its counted work and span.
#include "obstacles/checks.h"
#include "rlink/obstacles/search/search.h"

static bool same_search(const slab_search *a, const slab_search *b) {
    bool same = a->level == b->level;
    for (int axis = 0; same && axis < 2; axis++) {
        const search_side *one = &a->sides[axis], *other = &b->sides[axis];
        same = one->reached_count == other->reached_count;
        for (uint32_t i = 0; same && i < one->reached_count; i++) {
            uint32_t own = one->reached[i];
            same = one->links[own] == other->links[own] &&
                   (one->links[own] == 1 || other->reached[i] == own);
        }
    }
    return same;
}

// Compares a search from random slabs on the context's threads with one by whole sweeps.
static void check_search(rlink_context *context, const rlink_region *region, uint64_t seed,
                         size_t sources) {
    public_call call;
    TRY(&call, context) {
        slab_graph graph = build_slab_graph(context, region, scratch_array);
        slab_search *whole = new_search(context, &graph), *banded = new_search(context, &graph);
        for (size_t i = 0; i < sources; i++) {
            int axis = (int)random_below(&seed, 2);
            uint32_t source = random_below(&seed, region->maps[axis].slab_count);
            add_source(whole, axis, source);
            add_source(banded, axis, source);
        }
        run_search(whole, RLINK_NO_PATH);
        run_search_on_threads(context, banded, NULL);
        CHECK(same_search(whole, banded), "the searches differ");
    }
    CHECK_OK(context, finish(&call));
}

Test(bands, change_nothing_in_random_regions) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 20000 : 300); seed++) {
        rlink_context *context = context_for(setup_of_seed(seed));
        size_t side = 3 + seed % 29;
        rlink_shape *shape = seed % 3 ? brute_random_region(seed, side, 3 + seed % 23, 0)
                                      : brute_random_grid(seed, side, side);
        rlink_region *region = brute_prepare(context, shape);
        check_search(context, region, seed, 1 + seed % 5);
        rlink_region_free(region);
        free(shape);
    }
}

Test(bands, change_nothing_in_any_family) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 7);
    for (size_t family = 0; rlink_family_name(family); family++) {
        for (int is_small = 0; is_small < 2; is_small++) {
            rlink_region *region =
                generated_region(context_for(0), rlink_family_name(family), is_small ? 500 : 20000);
            use_smallest_blocks(context, is_small);
            check_search(context, region, family, is_small ? 2 : 1 + family % 2 * 2000);
            rlink_region_free(region);
        }
    }
    rlink_context_free(context);
}

// As the benchmark `search`: locates a corner, lays out the graph and labels every slab.
static rlink_cost cost_of_search(const rlink_region *region, unsigned threads, uint64_t *hash) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    rlink_set_meter(context, true);
    public_call call;
    TRY(&call, context) {
        place start = locate_by_scan(context, region, region->info.vertices[0]);
        slab_graph graph = build_slab_graph(context, region, scratch_array);
        const slab_search *search = search_from(context, &graph, point_source(start), NULL);
        for (const search_side *side = search->sides; side < search->sides + 2; side++)
            for (uint32_t own = 0; own < side->reached_count; own++)
                *hash = (*hash * 31 + side->links[own]) * 31 + side->reached[own];
    }
    CHECK_OK(context, finish(&call));
    rlink_cost cost;
    rlink_get_cost(context, "", &cost);
    rlink_context_free(context);
    return cost;
}

// Compares 256 threads with one, and returns their work over their span.
static uint64_t parallelism_of_search(const char *family, size_t vertex_count, double most_work) {
    rlink_region *region = generated_region(context_for(0), family, vertex_count);
    uint64_t hashes[2] = {0, 0};
    rlink_cost one = cost_of_search(region, 1, &hashes[0]),
               many = cost_of_search(region, 256, &hashes[1]);
    cr_expect_eq(hashes[0], hashes[1], "%s", family);
    cr_expect_leq((double)many.work, most_work * (double)one.work, "%s", family);
    rlink_region_free(region);
    return many.work / many.span;
}

// The smaller size has the narrower levels, and so the less to spare.
Test(bands, one_search_keeps_256_threads_busy) {
    if (!has_threads() || (RLINK_ASSERTIONS && !is_thorough()))
        cr_skip_test("this build has no threads, or is slow");
    const char *families[] = {"city", "scatter", "diagonal"};
    for (int i = 0; i < 3; i++)
        cr_expect_geq(parallelism_of_search(families[i], is_thorough() ? 1 << 22 : 1 << 20, 2), 32,
                      "%s", families[i]);
}

Test(bands, waste_little_in_any_family) {
    for (size_t family = 0; rlink_family_name(family); family++)
        parallelism_of_search(rlink_family_name(family), 1 << 15, 2.5);
}
