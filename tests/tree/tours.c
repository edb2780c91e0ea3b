// The primitives on Euler tours against plain loops, and the input that they refuse.
#include "tree/agree.h"

#include <criterion/criterion.h>
#include <rlink/prim/tours.h>

#define NONE RLINK_NONE
#define WORDS(...) ((const uint32_t[]){__VA_ARGS__})
#define SAME(found, ...) cr_assert_arr_eq(found, WORDS(__VA_ARGS__), sizeof WORDS(__VA_ARGS__))
#define REFUSES(call, message)                                                                     \
    do {                                                                                           \
        cr_assert_eq(call, RLINK_INVALID_INPUT, "expected '%s'", message);                         \
        cr_assert_str_eq(rlink_error_message(context), message);                                   \
    } while (0)

Test(tours, visit_children_in_the_order_of_their_list) {
    FOR_EACH_SETUP(s) {
        uint32_t tour[10], found[5] = {9, 9, 9, 9, 9};
        rlink_context *context = context_for(s);
        const uint32_t *parents = WORDS(3, 3, NONE, NONE, 1);
        cr_assert(!rlink_euler_tour(context, parents, WORDS(NONE, 0, NONE, NONE, NONE), 5, tour));
        SAME(tour, 7, 8, 3, 6, 0, 1, 2, 9, 4, 5);
        cr_assert(!rlink_read_parents(context, tour, 5, 4, WORDS(10, 11, 12, 13, 14), found));
        SAME(found, 13, 13, 9, 9, 11);
        cr_assert(!rlink_euler_tour(context, parents, NULL, 5, tour));
        SAME(tour, 3, 4, 5, 8, 0, 1, 2, 9, 6, 7);
    }
}

Test(tours, name_what_is_wrong) {
    uint32_t out[8];
    FOR_EACH_SETUP(s) {
        rlink_context *context = context_for(s);
        REFUSES(rlink_euler_tour(context, WORDS(NONE, 0, 0), WORDS(NONE, 5, NONE), 3, out),
                "item 1 is followed by 5, but there are only 3 items");
        REFUSES(rlink_euler_tour(context, WORDS(NONE, 0, 1), WORDS(NONE, 2, NONE), 3, out),
                "item 1 is followed by item 2, but they are not children of one node");
        REFUSES(rlink_euler_tour(context, WORDS(NONE, 0, 0), WORDS(NONE, NONE, NONE), 3, out),
                "items 1 and 2 each end a list of the children of node 0");
        REFUSES(rlink_euler_tour(context, WORDS(NONE, 0, 0), WORDS(NONE, 2, 1), 3, out),
                "item 1 is on a cycle, so its list has no end");
        REFUSES(rlink_euler_tour(context, WORDS(1, 0), WORDS(NONE, NONE), 2, out),
                "node 0 is its own ancestor, so the parents form a cycle");
        REFUSES(rlink_read_roots(context, WORDS(0, 2), 1, 4, out, out),
                "node 0 has step 2, but the tour has only 2 steps");
        REFUSES(rlink_read_roots(context, WORDS(0, 3, 1, 3), 2, 4, out, out),
                "nodes 0 and 1 both have step 3");
        REFUSES(rlink_read_roots(context, WORDS(0, 2, 1, 3), 2, 4, out, out),
                "node 0 is entered at step 0 and left at step 2, which do not nest");
        REFUSES(rlink_common_ancestors_on_walk(context, out, out, WORDS(1, 2, 1), 3, out + 4),
                "position 0 has partner 1, whose partner it is not");
        REFUSES(rlink_root_forest_by_lists(context, WORDS(0, 1, 1, 2),
                                           WORDS(NONE, NONE, NONE, NONE), 2, 3, 0, out),
                "items 1 and 2 each end a list of the ends of node 1");
    }
}

// Whether every node with a parent is reached from its root by the lists, exactly once.
static bool is_forest(const uint32_t *parents, const uint32_t *siblings, uint32_t count) {
    for (uint32_t node = 0; node < count; node++) {
        uint32_t above = node, last = node;
        for (uint32_t i = 0; i < count && above != NONE; i++)
            above = parents[above];
        for (uint32_t i = 0; i < count && siblings[last] != NONE; i++)
            if (parents[last = siblings[last]] != parents[node] || parents[node] == NONE)
                return false;
        if (above != NONE || siblings[last] != NONE)
            return false;
        for (uint32_t other = 0; other < node; other++)
            if (parents[node] != NONE && parents[other] == parents[node] &&
                siblings[other] == siblings[node])
                return false;
    }
    return true;
}

Test(tours, accept_exactly_the_forests_among_all_links_of_three_nodes) {
    for (size_t s = 0; s < SERIAL_SETUP_COUNT; s++)
        for (uint32_t code = 0; code < 1 << 12; code++) {
            uint32_t links[6], tour[6];
            for (int i = 0; i < 6; i++)
                links[i] = (code >> 2 * i & 3) - 1;
            bool accepts = rlink_euler_tour(context_for(s), links, links + 3, 3, tour) == RLINK_OK;
            if (accepts != is_forest(links, links + 3, 3))
                cr_assert_fail("code %u on %s", code, setups[s].name);
        }
}

// A list of each node's ends may be right or not, but nothing else may be accepted.
Test(tours, rooting_accepts_only_true_lists) {
    const uint32_t ends[] = {0, 1, 1, 2};
    for (size_t s = 0; s < SERIAL_SETUP_COUNT; s++)
        for (uint32_t code = 0; code < 625; code++) {
            uint32_t next[4], parents[4];
            for (uint32_t i = 0, rest = code; i < 4; i++, rest /= 5)
                next[i] = rest % 5 - 1;
            bool is_right =
                next[0] == NONE && next[3] == NONE &&
                ((next[1] == 2 && next[2] == NONE) || (next[1] == NONE && next[2] == 1));
            for (size_t count = 3; count <= 4; count++)
                if (is_right !=
                    !rlink_root_forest_by_lists(context_for(s), ends, next, 2, count, 0, parents))
                    cr_assert_fail("code %u on %s", code, setups[s].name);
        }
}
