// Counted work and span.
#include "tree/agree.h"

#include <criterion/criterion.h>

static rlink_cost cost_of(comparison *job, rlink_engine engine, unsigned threads, size_t count,
                          uint64_t seed) {
    rlink_context *context = new_context(engine, threads);
    rlink_cost cost;
    rlink_set_meter(context, true);
    cr_assert(!job(context, count, seed));
    rlink_get_cost(context, "", &cost);
    rlink_context_free(context);
    return cost;
}

// Over these sizes log n grows 1.6 times, and its square 2.56 times.
static void expect_optimal(comparison *job, uint64_t seed) {
    enum { SMALL = 1 << 10, LARGE = 1 << 16 };
    rlink_cost small = cost_of(job, RLINK_ENGINE_PRAM, 1, SMALL, seed);
    rlink_cost large = cost_of(job, RLINK_ENGINE_PRAM, 1, LARGE, seed);
    double work_growth = (double)large.work / LARGE / ((double)small.work / SMALL);
    double span_growth = (double)large.span / (double)small.span;
    cr_expect(work_growth < 1.2, "work per item grew %g times, seed %zu", work_growth,
              (size_t)seed);
    cr_expect(span_growth < 2.1, "span grew %g times, seed %zu", span_growth, (size_t)seed);
    cr_expect(large.work > LARGE && large.span < 3000, "span %zu", (size_t)large.span);
}

static const char *find_depths(rlink_context *context, size_t count, uint64_t seed) {
    forest trees = new_forest(count, seed);
    rlink_status status = rlink_find_roots(context, trees.parents, count, NULL, trees.top_down);
    free_forest(trees);
    return status ? "status" : NULL;
}

static const char *fold_minima(rlink_context *context, size_t count, uint64_t seed) {
    forest trees = new_forest(count, seed);
    uint32_t *keys = trees.top_down;
    bool failed =
        rlink_fold_paths(context, trees.parents, RLINK_UINT32, keys, count, RLINK_MIN, keys) ||
        rlink_fold_subtrees(context, trees.parents, RLINK_UINT32, keys, count, RLINK_MIN, keys);
    free_forest(trees);
    return failed ? "status" : NULL;
}

enum { SCATTERED = SHAPE_COUNT * SHUFFLED };

Test(cost, of_lists) {
    expect_optimal(compare_lists, 4 * SHUFFLED);
    expect_optimal(compare_cycles, SHUFFLED);
}

Test(cost, of_depths) {
    expect_optimal(find_depths, SHAPE_PATH);
    expect_optimal(find_depths, SHAPE_STAR);
    expect_optimal(find_depths, SHAPE_FOREST + SCATTERED);
}

Test(cost, of_tours) {
    expect_optimal(compare_rooting, SHAPE_FOREST);
    expect_optimal(compare_tour, SHAPE_BINARY + SCATTERED);
}

Test(cost, of_folds) { expect_optimal(fold_minima, SHAPE_PATH + SCATTERED); }

Test(cost, of_ancestors) {
    expect_optimal(compare_common_ancestors, SHAPE_DEEP);
    expect_optimal(compare_level_ancestors, SHAPE_DEEP);
}

Test(cost, is_the_same_on_any_threads) {
    rlink_cost alone = cost_of(find_depths, RLINK_ENGINE_PRAM, 1, 70000, SHAPE_BUSHY);
    rlink_cost shared = cost_of(find_depths, RLINK_ENGINE_PRAM, 2, 70000, SHAPE_BUSHY);
    cr_assert(alone.work == shared.work && alone.span == shared.span);
}

Test(cost, of_cycles_leaves_room_for_many_threads) {
    unsigned threads = is_thorough() ? 256 : 32;
    rlink_cost cost = cost_of(compare_cycles, RLINK_ENGINE_AUTO, threads, threads << 15, SHUFFLED);
    cr_expect(cost.work >= threads / 2 * cost.span, "work is %zu times the span",
              (size_t)(cost.work / cost.span));
}

Test(cost, of_nearby_parents_leaves_room_for_many_threads) {
    for (uint64_t kind = SHAPE_PATH; kind <= SHAPE_STAR; kind++) {
        rlink_cost cost =
            cost_of(find_depths, RLINK_ENGINE_AUTO, 64, 1 << 20, kind + SHAPE_COUNT * JITTERED);
        cr_expect(cost.work >= 32 * cost.span, "work is %zu times the span",
                  (size_t)(cost.work / cost.span));
    }
}
