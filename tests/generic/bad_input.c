// Bad links get a message that names a node, and bad functions do no harm.
#include "generic/algebra.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#define NONE RLINK_NONE
#define WORDS(...) ((const uint32_t[]){__VA_ARGS__})

static void expect_refusal(rlink_context *context, rlink_status status, const char *message) {
    cr_assert_eq(status, RLINK_INVALID_INPUT, "%s", message);
    cr_assert_str_eq(rlink_error_message(context), message);
}

Test(bad_input, links_must_be_lists_or_forests) {
    const char *cycle = "node 1 is its own ancestor, so the parents form a cycle";
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        double sums[3] = {0};
        uint32_t labels[3];
        expect_refusal(
            context,
            rlink_fold_lists_with(context, &rounding_sum, WORDS(2, 2, NONE), sums, 3, sums),
            "items 0 and 1 are both followed by item 2");
        expect_refusal(
            context,
            rlink_fold_paths_with(context, &rounding_sum, WORDS(NONE, 2, 1), sums, 3, sums), cycle);
        expect_refusal(context,
                       rlink_jump_pointers(context, NULL, WORDS(NONE, 2, 1), NULL, 3, labels, NULL),
                       cycle);
        expect_refusal(context, rlink_jump_pointers(context, NULL, WORDS(0), NULL, 1, labels, NULL),
                       "node 0 is its own ancestor, so the parents form a cycle");
        expect_refusal(context,
                       rlink_jump_pointers(context, NULL, WORDS(NONE, 3, 0), NULL, 3, labels, NULL),
                       "node 1 has parent 3, but there are only 3 nodes");
        expect_refusal(context,
                       rlink_connected_components(context, WORDS(0, 1, 2, 3), 2, 3, labels, NULL),
                       "edge 1 names node 3, but there are only 3 nodes");
    }
}

Test(bad_input, children_must_be_a_forest) {
    const struct {
        uint32_t children[6];
        const char *message;
    } cases[] = {
        {{1, NONE, NONE, 3, NONE, NONE}, "node 1 has child 3, but there are only 3 nodes"},
        {{1, 2, NONE, 2, NONE, NONE}, "nodes 0 and 1 both have child 2"},
        {{NONE, NONE, 2, 2, NONE, NONE}, "node 1 has node 2 as both its children"},
        {{NONE, NONE, 0, 1, NONE, NONE},
         "node 1 is its own descendant, so the children form a cycle"},
    };
    bilinear nodes[3] = {0};
    FOR_EACH_SETUP(s) {
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
            expect_refusal(
                context_for(s),
                rlink_contract_forest(context_for(s), &evaluation, cases[i].children, nodes, 3),
                cases[i].message);
    }
}

Test(bad_input, a_long_cycle_of_children_is_named_alike_on_every_setup) {
    enum { COUNT = 1000 };
    static uint32_t children[2 * COUNT];
    static bilinear nodes[COUNT];
    char first[200] = "";
    for (size_t node = 0; node < COUNT; node++) {
        children[2 * node] = node % 2 ? NONE : (uint32_t)node + 1;
        children[2 * node + 1] = node % 2 ? NONE : (uint32_t)(node + 2) % COUNT;
    }
    FOR_EACH_SETUP(s) {
        rlink_status status =
            rlink_contract_forest(context_for(s), &evaluation, children, nodes, COUNT);
        if (s == 0)
            strncpy(first, rlink_error_message(context_for(s)), sizeof first - 1);
        expect_refusal(context_for(s), status, first);
    }
    cr_assert(strstr(first, "is its own descendant") &&
              strtol(first + strlen("node "), NULL, 10) % 2 == 0);
}

// The new child is out of range, or has two parents, or is the root and so closes a cycle.
Test(bad_input, one_wrong_child_is_found_in_a_tree_of_any_shape_and_order) {
    uint64_t random = 1;
    for (size_t trial = 0; trial < (is_thorough() ? 20000 : 600); trial++) {
        size_t setup = trial % SETUP_COUNT;
        uint32_t count = 1 + random_below(&random, trial % 100 < SETUP_COUNT ? 20000 : 300);
        expression tree = new_expression(count, random_below(&random, MIXED_FOREST),
                                         random_below(&random, LABELING_COUNT), &random);
        uint32_t *slot = &tree.children[random_below(&random, 2 * count)], old = *slot;
        *slot = random_below(&random, 4) ? random_below(&random, count + 100) : NONE - 1;
        rlink_status status = rlink_contract_forest(context_for(setup), &evaluation, tree.children,
                                                    tree.nodes, count);
        if (status != (*slot == old ? RLINK_OK : RLINK_INVALID_INPUT))
            cr_assert_fail("%s, trial %zu", setups[setup].name, trial);
        free_expression(tree);
    }
}

Test(bad_input, a_merge_needs_sorted_arrays) {
    const affine items[] = {{.b = 1}, {.b = 3}, {.b = 2}, {.b = 0}};
    affine merged[6];
    FOR_EACH_SETUP(s) {
        expect_refusal(context_for(s),
                       rlink_merge_with(context_for(s), &by_offset, items, 4, items, 2, merged),
                       "item 2 of the first array belongs before item 1, so it is not sorted");
    }
}

// Neighbors always seem in order, so that a merge accepts them.
static int compare_wildly(void *user, const void *a, const void *b) {
    uint64_t state = ((const affine *)a)->a ^ (uint64_t)((const affine *)b)->b << 32;
    if (*(const bool *)user && (const affine *)a == (const affine *)b + 1)
        return 1;
    return (int)random_below(&state, 2) * 2 - 1;
}

Test(bad_input, a_comparison_that_is_no_order_yields_only_items_that_went_in) {
    FOR_EACH_SETUP(s) {
        for (size_t count = 2; count < (setups[s].smallest_blocks ? 1000 : 40000);
             count += count / 2 + s) {
            uint64_t random = count;
            affine *items = new_maps(count, &random), *merged = new_items(count, sizeof *merged);
            bool is_merge = true;
            rlink_order wild = {sizeof(affine), compare_wildly, &is_merge};
            cr_assert(!rlink_merge_with(context_for(s), &wild, items, count / 3, items + count / 3,
                                        count - count / 3, merged));
            is_merge = false;
            cr_assert(!rlink_sort_with(context_for(s), &wild, items, count));
            size_t whole = 0;
            for (size_t i = 0; i < count; i++)
                whole += items[i].count == 1 && merged[i].count == 1;
            cr_assert_eq(whole, count);
            free(items);
            free(merged);
        }
    }
}

typedef struct countdown {
    rlink_context *context;
    size_t left;
} countdown;

static int compare_and_cancel(void *user, const void *a, const void *b) {
    countdown *timer = user;
    if (timer->left-- == 0)
        rlink_cancel(timer->context);
    return by_offset.compare(NULL, a, b);
}

Test(bad_input, a_cancelled_sort_loses_no_item) {
    enum { COUNT = 100 };
    for (size_t setup = 0; setup < SERIAL_SETUP_COUNT; setup++) {
        for (size_t calls = 0; calls < 500; calls += 7) {
            affine items[COUNT];
            for (uint32_t i = 0; i < COUNT; i++)
                items[i] = (affine){.b = i * 37 % COUNT};
            countdown timer = {context_for(setup), calls};
            rlink_order order = {sizeof(affine), compare_and_cancel, &timer};
            cr_assert_eq(rlink_sort_with(timer.context, &order, items, COUNT), RLINK_CANCELLED);
            cr_assert(!rlink_sort_with(timer.context, &by_offset, items, COUNT));
            for (uint32_t i = 0; i < COUNT; i++)
                if (items[i].b != i)
                    cr_assert_fail("%s, after %zu comparisons", setups[setup].name, calls);
        }
    }
}
