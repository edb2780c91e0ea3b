// Where one more thread changes the method, the predicted time stays about the same.
#include "prim/tree/parts.h"
#include "support/setups.h"
#include "tree/shapes.h"

#include <criterion/criterion.h>

typedef struct input {
    forest trees;
    uint32_t *links, *out, *more; // Each with room for two words to a node.
} input;

typedef rlink_status job_fn(rlink_context *context, const input *from);

static rlink_status rank_list(rlink_context *context, const input *from) {
    return rlink_rank_lists(context, from->trees.parents, from->trees.count, from->out, NULL);
}

static rlink_status add_along_list(rlink_context *context, const input *from) {
    return rlink_fold_lists(context, from->trees.parents, RLINK_UINT32, from->trees.top_down,
                            from->trees.count, RLINK_SUM, from->out);
}

static rlink_status rank_cycle(rlink_context *context, const input *from) {
    size_t count = from->trees.count;
    for (uint32_t i = 0; i < count; i++)
        from->links[from->trees.top_down[i]] = from->trees.top_down[(i + 1) % count];
    return rlink_rank_cycles(context, from->links, count, from->out, from->more);
}

static rlink_status root_edges(rlink_context *context, const input *from) {
    size_t edges = 0;
    for (uint32_t node = 0; node < from->trees.count; node++)
        if (from->trees.parents[node] != RLINK_NONE) {
            from->links[2 * edges] = node;
            from->links[2 * edges++ + 1] = from->trees.parents[node];
        }
    return rlink_root_forest(context, from->links, edges, from->trees.count, 0, from->out);
}

static rlink_status find_depths(rlink_context *context, const input *from) {
    return rlink_find_roots(context, from->trees.parents, from->trees.count, NULL, from->out);
}

static rlink_status add_subtrees(rlink_context *context, const input *from) {
    return rlink_fold_subtrees(context, from->trees.parents, RLINK_UINT32, from->trees.top_down,
                               from->trees.count, RLINK_SUM, from->out);
}

// By Brent's theorem.
static double predicted_time(job_fn *job, const input *from, unsigned threads) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    rlink_cost cost;
    rlink_set_meter(context, true);
    cr_assert_eq(job(context, from), RLINK_OK);
    rlink_get_cost(context, "", &cost);
    rlink_context_free(context);
    return (double)(cost.work - cost.span) / threads + (double)cost.span;
}

// An ordinary run looks only at the thread count where the method changes.
static void expect_no_cliff(const char *name, job_fn *job, shape kind, labeling order,
                            unsigned switch_at) {
    size_t count = is_thorough() ? 1000000 : 1 << 18;
    input from = {new_forest(count, kind + SHAPE_COUNT * order), new_words(2 * count),
                  new_words(2 * count), new_words(2 * count)};
    unsigned first = is_thorough() ? 2 : switch_at - 1, last = is_thorough() ? 40 : switch_at;
    double before = predicted_time(job, &from, first);
    for (unsigned threads = first + 1; threads <= last; threads++) {
        double after = predicted_time(job, &from, threads), change = after / before;
        double ideal = (threads - 1.0) / threads;
        cr_expect(change > 0.6 * ideal && change < 1.3, "%s takes %.2f times as long on %u threads",
                  name, change, threads);
        if (threads == switch_at)
            cr_log_info("%s: %.2f at %u threads", name, change, threads);
        before = after;
    }
    free_forest(from.trees);
    free(from.links), free(from.out), free(from.more);
}

Test(cliffs, are_not_in_lists) {
    expect_no_cliff("a list in order", rank_list, SHAPE_PATH, ASCENDING, WORKERS_FOR_RUNS);
    expect_no_cliff("a list nearly in order", rank_list, SHAPE_PATH, JITTERED, WORKERS_FOR_RULERS);
    expect_no_cliff("a shuffled list", rank_list, SHAPE_PATH, SHUFFLED, WORKERS_FOR_RULERS);
    expect_no_cliff("a list fold", add_along_list, SHAPE_PATH, ASCENDING, WORKERS_FOR_LAYOUTS);
    expect_no_cliff("a cycle in order", rank_cycle, SHAPE_PATH, ASCENDING, WORKERS_FOR_RUNS);
    expect_no_cliff("a cycle nearly in order", rank_cycle, SHAPE_PATH, JITTERED,
                    WORKERS_FOR_RULERS);
}

Test(cliffs, are_not_in_forests) {
    expect_no_cliff("a subtree fold", add_subtrees, SHAPE_DEEP, JITTERED, WORKERS_FOR_SUBTREES);
    expect_no_cliff("rooting a tree", root_edges, SHAPE_DEEP, JITTERED, WORKERS_FOR_ROOTING);
    expect_no_cliff("rooting a star", root_edges, SHAPE_STAR, ASCENDING, WORKERS_FOR_ROOTING);
    expect_no_cliff("rooting a forest", root_edges, SHAPE_FOREST, ASCENDING,
                    WORKERS_FOR_CYCLE_FOLDS);
    expect_no_cliff("shuffled depths", find_depths, SHAPE_PATH, SHUFFLED, WORKERS_FOR_SCATTERED);
    expect_no_cliff("near depths", find_depths, SHAPE_DEEP, JITTERED, WORKERS_FOR_JUMPING);
}
