// The primitives with the caller's functions, against plain loops.
#include "generic/algebra.h"
#include "tree/shapes.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

typedef struct trial {
    rlink_context *context;
    const char *setup;
    size_t count;
    uint64_t random;
} trial;

// Criterion's own assertions are too slow for inner loops.
#define EXPECT(test, holds)                                                                        \
    do {                                                                                           \
        if (!(holds))                                                                              \
            cr_assert_fail("%s, %zu items: %s", (test)->setup, (test)->count, #holds);             \
    } while (0)

// Every size up to a few groups, and then sizes up to one that earns threads.
static void run_trials(void (*check)(trial *)) {
    uint64_t seed = 0;
    for (int round = 0; round < (is_thorough() ? 30 : 1); round++) {
        FOR_EACH_SETUP(s) {
            bool is_serial = s < SERIAL_SETUP_COUNT;
            for (size_t count = 0; count < (is_serial ? 3000 : 1200);
                 count += is_serial && count < 140 ? 1 : count / 2 + 7)
                check(&(trial){context_for(s), setups[s].name, count, seed++});
            if (!setups[s].smallest_blocks)
                check(&(trial){context_for(s), setups[s].name, 34000 + s, seed++});
        }
    }
}

static bool are_same(const affine *a, const affine *b, size_t count) {
    return memcmp(a, b, count * sizeof *a) == 0;
}

// Half the time, the results are to take the place of the values.
static const affine *input_for(trial *test, const affine *values, affine *results) {
    return random_below(&test->random, 2) ? values
                                          : memcpy(results, values, test->count * sizeof *values);
}

static void check_scans(trial *test) {
    size_t count = test->count;
    affine *maps = new_maps(count, &test->random), *results = new_items(count, sizeof *results);
    uint8_t *flags = new_items(count, 1);
    uint32_t period = 1u << random_below(&test->random, 11);
    for (size_t i = 0; i < count; i++)
        flags[i] = random_below(&test->random, period) ? 0 : 200;
    for (int variant = 0; variant < 4; variant++) {
        const uint8_t *starts = variant / 2 ? flags : NULL;
        rlink_scan_kind kind = (rlink_scan_kind)(variant % 2);
        EXPECT(test, !rlink_scan_with(test->context, &composition, input_for(test, maps, results),
                                      starts, count, kind, results));
        affine total = {1, 0, 0}, reduced;
        for (size_t i = 0; i < count; i++) {
            affine before = starts && starts[i] ? (affine){1, 0, 0} : total;
            total = compose(before, maps[i]);
            EXPECT(test, are_same(&results[i], kind == RLINK_EXCLUSIVE ? &before : &total, 1));
        }
        EXPECT(test, !rlink_reduce_with(test->context, &composition, maps, count, &reduced));
        EXPECT(test, starts || are_same(&reduced, &total, 1));
    }
    free(maps);
    free(results);
    free(flags);
}

Test(operators, scans_and_reductions_match_a_loop) { run_trials(check_scans); }

static void check_lists(trial *test) {
    size_t count = test->count;
    uint32_t *labels =
        new_labels(count, (labeling)random_below(&test->random, LABELING_COUNT), &test->random);
    uint32_t *next = new_lists(labels, count, 1u << random_below(&test->random, 12), &test->random);
    affine *maps = new_maps(count, &test->random), *results = new_items(count, sizeof *results);
    EXPECT(test, !rlink_fold_lists_with(test->context, &composition, next,
                                        input_for(test, maps, results), count, results));
    for (size_t i = 0; i < count; i++)
        if (next[labels[i]] != RLINK_NONE)
            maps[next[labels[i]]] = compose(maps[labels[i]], maps[next[labels[i]]]);
    EXPECT(test, are_same(results, maps, count));
    free(labels);
    free(next);
    free(maps);
    free(results);
}

Test(operators, list_folds_match_a_walk) { run_trials(check_lists); }

static void check_paths(trial *test) {
    size_t count = test->count;
    forest trees = new_forest(count, test->random);
    affine *maps = new_maps(count, &test->random), *folded = new_items(count, sizeof *folded),
           *jumped = new_items(count, sizeof *jumped);
    uint32_t *roots = new_words(count),
             *in_place = memcpy(new_words(count), trees.parents, count * sizeof *roots);
    EXPECT(test, !rlink_fold_paths_with(test->context, &composition, trees.parents,
                                        input_for(test, maps, folded), count, folded));
    EXPECT(test, !rlink_jump_pointers(test->context, &composition, trees.parents,
                                      input_for(test, maps, jumped), count, roots, jumped));
    EXPECT(test, !rlink_jump_pointers(test->context, NULL, in_place, NULL, count, in_place, NULL));
    for (size_t i = 0; i < count; i++) {
        uint32_t node = trees.top_down[i], parent = trees.parents[node];
        if (parent != RLINK_NONE)
            maps[node] = compose(maps[parent], maps[node]);
        EXPECT(test, roots[node] == (parent == RLINK_NONE ? node : roots[parent]) &&
                         in_place[node] == roots[node]);
    }
    EXPECT(test, are_same(folded, maps, count) && are_same(jumped, maps, count));
    free_forest(trees);
    free(maps);
    free(folded);
    free(jumped);
    free(roots);
    free(in_place);
}

Test(operators, path_folds_and_pointer_jumping_match_a_walk) { run_trials(check_paths); }

static void check_expression(trial *test, tree_shape form, labeling order) {
    expression trees = new_expression(test->count, form, order, &test->random);
    EXPECT(test, !rlink_contract_forest(test->context, &evaluation, trees.children, trees.nodes,
                                        test->count));
    for (size_t node = 0; node < test->count; node++) {
        const uint32_t *c = trees.nodes[node].c;
        EXPECT(test, c[0] == trees.values[node] && !c[1] && !c[2] && !c[3]);
    }
    free_expression(trees);
}

static void check_contraction(trial *test) {
    for (tree_shape form = 0; form < TREE_SHAPE_COUNT; form++)
        check_expression(test, form, random_below(&test->random, LABELING_COUNT));
}

Test(contraction, gives_every_node_the_value_of_a_walk) { run_trials(check_contraction); }

Test(contraction, in_real_blocks_takes_every_shape_in_every_order) {
    trial test = {new_context(RLINK_ENGINE_AUTO, 2), "auto", is_thorough() ? 1000003 : 40001, 1};
    for (tree_shape form = 0; form < TREE_SHAPE_COUNT; form++)
        for (labeling order = 0; order < LABELING_COUNT; order++)
            check_expression(&test, form, order);
    rlink_context_free(test.context);
}

// `count` holds where an item was at first.
static bool is_stably_sorted(const affine *items, const affine *input, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (items[i].count >= count || !are_same(&items[i], &input[items[i].count], 1))
            return false;
        if (i > 0 && (items[i - 1].b == items[i].b ? items[i - 1].count >= items[i].count
                                                   : items[i - 1].b > items[i].b))
            return false;
    }
    return true;
}

static void check_order(trial *test) {
    uint32_t count = (uint32_t)test->count, cut = random_below(&test->random, count + 1);
    uint32_t values = 1u << random_below(&test->random, 16), trend = random_below(&test->random, 4);
    affine *input = new_maps(count, &test->random), *items = new_items(count, sizeof *items),
           *merged = new_items(count, sizeof *merged);
    for (uint32_t i = 0; i < count; i++) {
        input[i].b = input[i].b % values + (trend == 0 ? i : trend == 1 ? count - i : 0);
        input[i].count = i;
        items[i] = input[i];
    }
    EXPECT(test, !rlink_sort_with(test->context, &by_offset, items, cut));
    EXPECT(test, is_stably_sorted(items, input, cut));
    EXPECT(test, !rlink_sort_with(test->context, &by_offset, items + cut, count - cut));
    EXPECT(test, !rlink_merge_with(test->context, &by_offset, cut ? items : NULL, cut, items + cut,
                                   count - cut, merged));
    EXPECT(test, is_stably_sorted(merged, input, count));
    free(input);
    free(items);
    free(merged);
}

Test(orders, sort_and_merge_are_stable) { run_trials(check_order); }

// Not associative at all, so any change in what meets what shows.
static void mix_rake(void *user, void *parent, const void *leaf, rlink_side side) {
    (void)user;
    *(double *)parent = *(double *)parent / 3 + *(const double *)leaf / (2 + side);
}

static void mix_compress(void *user, void *parent, const void *child) {
    mix_rake(user, parent, child, RLINK_RIGHT);
}

Test(contraction, of_a_large_forest_rounds_alike_at_every_thread_count) {
    enum { COUNT = 140000 };
    const rlink_contraction mixing = {sizeof(double), mix_rake, mix_compress, NULL};
    double *first = new_items(COUNT, sizeof *first), *again = new_items(COUNT, sizeof *again);
    for (uint64_t is_shuffled = 0, random = 1; is_shuffled < 2; is_shuffled++) {
        expression trees =
            new_expression(COUNT, MIXED_FOREST, is_shuffled ? SHUFFLED : ASCENDING, &random);
        for (unsigned threads = 1; threads <= 7; threads += threads + 1) {
            rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
            double *values = threads == 1 ? first : again;
            for (size_t i = 0; i < COUNT; i++)
                values[i] = 1 / (1.0 + (double)(i % 997));
            cr_assert(!rlink_contract_forest(context, &mixing, trees.children, values, COUNT));
            cr_assert(memcmp((char *)first, (char *)values, COUNT * sizeof *first) == 0);
            rlink_context_free(context);
        }
        free_expression(trees);
    }
    free(first);
    free(again);
}

Test(operators, results_that_round_are_the_same_on_every_setup) {
    enum { COUNT = 9000, CALLS = 5 };
    static double values[COUNT], first[CALLS][COUNT + 1], again[CALLS][COUNT + 1];
    uint64_t random = 1;
    for (size_t i = 0; i < COUNT; i++)
        values[i] = 1 / (1.0 + random_below(&random, 1000));
    uint32_t *labels = new_labels(COUNT, SHUFFLED, &random),
             *next = new_lists(labels, COUNT, 500, &random);
    forest trees = new_forest(COUNT, SHAPE_DEEP);
    expression binary = new_expression(COUNT, MIXED_FOREST, SHUFFLED, &random);
    const rlink_contraction mixing = {sizeof(double), mix_rake, mix_compress, NULL};
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        double(*sums)[COUNT + 1] = s ? again : first;
        cr_assert(!rlink_reduce_with(context, &rounding_sum, values, COUNT, &sums[0][COUNT]));
        cr_assert(!rlink_scan_with(context, &rounding_sum, values, NULL, COUNT, RLINK_INCLUSIVE,
                                   sums[0]));
        cr_assert(!rlink_fold_lists_with(context, &rounding_sum, next, values, COUNT, sums[1]));
        cr_assert(
            !rlink_fold_paths_with(context, &rounding_sum, trees.parents, values, COUNT, sums[2]));
        cr_assert(!rlink_jump_pointers(context, &rounding_sum, trees.parents, values, COUNT, NULL,
                                       sums[3]));
        cr_assert(!rlink_contract_forest(context, &mixing, binary.children,
                                         memcpy(sums[4], values, sizeof values), COUNT));
        // The order of a contraction follows the engine and the size of the blocks.
        bool contracts_alike = setups[s].engine != RLINK_ENGINE_PRAM && !setups[s].smallest_blocks;
        size_t same = contracts_alike ? CALLS : CALLS - 1;
        cr_assert(memcmp((char *)first, (char *)sums, same * sizeof *first) == 0, "%s",
                  setups[s].name);
    }
    free(labels);
    free(next);
    free_forest(trees);
    free_expression(binary);
}
