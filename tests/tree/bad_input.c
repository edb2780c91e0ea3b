// Input that is no list or forest, wrong arguments, and too little memory.
#include "tree/agree.h"

#include <criterion/criterion.h>
#include <math.h>

#define NONE RLINK_NONE
#define WORDS(...) ((const uint32_t[]){__VA_ARGS__})

static void expect_refusal(rlink_context *context, rlink_status status, rlink_status expected,
                           const char *message) {
    cr_assert_eq(status, expected, "expected '%s'", message);
    cr_assert_str_eq(rlink_error_message(context), message);
}

#define REFUSES(call, message) expect_refusal(context, call, RLINK_INVALID_INPUT, message)

Test(bad_input, names_the_item) {
    uint32_t out[4], more[4];
    double values[] = {1, NAN}, sums[2];
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        REFUSES(rlink_rank_lists(context, WORDS(1, 3, NONE), 3, out, more),
                "item 1 is followed by 3, but there are only 3 items");
        REFUSES(rlink_rank_lists(context, WORDS(2, 2, NONE), 3, out, NULL),
                "items 0 and 1 are both followed by item 2");
        REFUSES(rlink_rank_lists(context, WORDS(NONE, 2, 1), 3, out, NULL),
                "item 1 is on a cycle, so its list has no end");
        REFUSES(rlink_rank_cycles(context, WORDS(0, 2, NONE), 3, out, more),
                "item 2 is followed by nothing, so it is on no cycle");
        REFUSES(rlink_find_roots(context, WORDS(NONE, 7), 2, out, more),
                "node 1 has parent 7, but there are only 2 nodes");
        REFUSES(rlink_find_roots(context, WORDS(2, NONE, 3, 2), 4, NULL, NULL),
                "node 2 is its own ancestor, so the parents form a cycle");
        REFUSES(rlink_root_forest(context, WORDS(0, 1, 1, 3), 2, 3, 0, out),
                "edge 1 names node 3, but there are only 3 nodes");
        REFUSES(rlink_root_forest(context, WORDS(0, 1, 1, 0, 2, 3), 3, 4, 0, out),
                "edge 1, between nodes 1 and 0, closes a cycle");
        REFUSES(rlink_fold_paths(context, WORDS(NONE, 0), RLINK_DOUBLE, values, 2, RLINK_MAX, sums),
                "item 1 is NaN, which has no order");
    }
}

Test(bad_input, checks_arguments) {
    rlink_context *context = context_for(0);
    uint32_t out[2];
    expect_refusal(context, rlink_rank_lists(context, NULL, 1, out, NULL), RLINK_INVALID_ARGUMENT,
                   "the argument 'next' is a null pointer");
    expect_refusal(context, rlink_root_forest(context, WORDS(0, 1), 1, 2, 2, out),
                   RLINK_INVALID_INPUT, "the root is node 2, but there are only 2 nodes");
    cr_assert_eq(rlink_find_roots(context, out, RLINK_MAX_NODES + 1, out, NULL), RLINK_TOO_LARGE);
    cr_assert_eq(rlink_fold_subtrees(context, WORDS(NONE), (rlink_type)9, out, 1, RLINK_SUM, out),
                 RLINK_INVALID_ARGUMENT);
    FOR_EACH_SETUP(s) {
        cr_assert(!rlink_rank_lists(context_for(s), NULL, 0, NULL, NULL));
        cr_assert(!rlink_root_forest(context_for(s), NULL, 0, 0, 0, NULL));
        cr_assert(!rlink_tour_forest(context_for(s), NULL, 0, NULL, NULL, NULL, NULL));
    }

    rlink_common_ancestors *common;
    rlink_level_ancestors *levels;
    cr_assert(!rlink_common_ancestors_create(context, WORDS(NONE, 0), 2, &common));
    cr_assert(!rlink_level_ancestors_create(context, WORDS(NONE, 0), 2, &levels));
    REFUSES(rlink_common_ancestor_batch(context, common, WORDS(0, 1), WORDS(1, 2), 2, out),
            "query 1 names node 2, but there are only 2 nodes");
    REFUSES(rlink_level_ancestor(context, levels, NONE, 0, out),
            "query 0 names node 4294967295, but there are only 2 nodes");
    rlink_common_ancestors_free(common);
    rlink_level_ancestors_free(levels);
}

static bool has_cycle(const uint32_t *links, size_t count) {
    for (uint32_t start = 0; start < count; start++) {
        uint32_t item = start;
        for (size_t steps = 0; steps < count && item != NONE; steps++)
            item = links[item];
        if (item != NONE)
            return true;
    }
    return false;
}

static bool has_merge(const uint32_t *links, size_t count) {
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < a; b++)
            if (links[a] != NONE && links[a] == links[b])
                return true;
    return false;
}

static void expect_verdict(rlink_status status, bool is_wrong, const char *what, size_t code) {
    if (status != (is_wrong ? RLINK_INVALID_INPUT : RLINK_OK))
        cr_assert_fail("%s gave status %d in case %zu", what, status, code);
}

static void judge_links(rlink_context *context, const uint32_t *links, size_t count, size_t code) {
    uint32_t *out = new_words(count), *more = new_words(count);
    bool cycles = has_cycle(links, count), merges = has_merge(links, count), ends = false;
    for (size_t i = 0; i < count; i++)
        ends |= links[i] == NONE;
    expect_verdict(rlink_rank_lists(context, links, count, out, more), cycles || merges, "lists",
                   code);
    expect_verdict(rlink_rank_cycles(context, links, count, out, more), ends || merges, "cycles",
                   code);
    expect_verdict(rlink_find_roots(context, links, count, out, NULL), cycles, "roots", code);
    expect_verdict(rlink_tour_forest(context, links, count, NULL, out, NULL, NULL), cycles, "tour",
                   code);
    expect_verdict(rlink_fold_subtrees(context, links, RLINK_UINT32, more, count, RLINK_SUM, out),
                   cycles, "subtrees", code);
    free(out), free(more);
}

Test(bad_input, every_small_array_of_links_is_judged_rightly) {
    const size_t cases[] = {1, 2, 9, 64, 625, 7776};
    uint32_t links[5];
    for (size_t count = 1; count <= (is_thorough() ? 5 : 4); count++)
        for (size_t code = 0; code < cases[count]; code++) {
            for (size_t i = 0, rest = code; i < count; i++, rest /= count + 1)
                links[i] = (uint32_t)(rest % (count + 1)) - 1;
            for (size_t s = 0; s < SERIAL_SETUP_COUNT; s++)
                judge_links(context_for(s), links, count, code);
        }
}

Test(bad_input, damaged_lists_and_forests_are_judged_rightly) {
    for (uint64_t code = 0; code < (is_thorough() ? 20000 : 100); code++) {
        uint64_t seed = code;
        uint32_t count = 5 + random_below(&seed, code % SETUP_COUNT < 6 ? 300 : 30);
        forest trees = new_forest(count, code % 3 ? code * SHAPE_COUNT + SHAPE_PATH : code);
        trees.parents[random_below(&seed, count)] = random_below(&seed, count);
        judge_links(context_for(code), trees.parents, count, code);
        free_forest(trees);
    }
}

Test(bad_input, every_small_graph_is_judged_rightly) {
    enum { NODES = 4 };
    uint32_t ends[2 * NODES], parents[NODES];
    for (size_t edges = 1; edges <= NODES; edges++)
        for (size_t code = 0; code < (size_t)1 << 4 * edges; code += edges == NODES ? 97 : 1) {
            uint32_t parts[NODES] = {0, 1, 2, 3};
            bool cycles = false;
            for (size_t i = 0; i < 2 * edges; i++)
                ends[i] = code >> 2 * i & 3;
            for (size_t i = 0; i < edges; i++) {
                uint32_t a = parts[ends[2 * i]], b = parts[ends[2 * i + 1]];
                cycles |= a == b;
                for (size_t node = 0; node < NODES; node++)
                    parts[node] = parts[node] == a ? b : parts[node];
            }
            for (size_t s = 0; s < SERIAL_SETUP_COUNT; s++)
                expect_verdict(rlink_root_forest(context_for(s), ends, edges, NODES, 1, parents),
                               cycles, "rooting", code);
        }
}

Test(bad_input, too_little_memory_leaves_the_context_usable) {
    comparison *const all[] = {compare_lists, compare_rooting, compare_folds,
                               compare_common_ancestors, compare_level_ancestors};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
        size_t refusals = 0;
        do
            rlink_set_memory_limit(context, 600 * ++refusals);
        while (all[i](context, 300, SHAPE_DEEP) && refusals < 1000);
        cr_assert(refusals > 1 && refusals < 1000, "primitive %zu took %zu tries", i, refusals);
        rlink_context_free(context);
    }
}
