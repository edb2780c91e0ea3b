// Tarjan and Vishkin's biconnected components. A node stands for the edge to its parent in a
// spanning tree. Such edges are linked if they share a cycle, and the links' components are found.
#include <inttypes.h>
#include <rlink/prim.h>
#include <stdio.h>

enum { RINGS = 1000, NODES = 5 * RINGS, EDGES = 6 * RINGS - 1, ARCS = 2 * EDGES };
#define EDGE_BYTES (2 * sizeof(uint32_t))

// Arc a runs from ends[a] to ends[a ^ 1].
static uint32_t ends[ARCS], tree[ARCS], reached[ARCS], links[ARCS];
static uint32_t parents[NODES], order[NODES], sizes[NODES], low[NODES], high[NODES], labels[NODES];
static uint8_t in_tree[EDGES];

// Where each arc leads in preorder, counting an arc of the tree as leading nowhere.
static size_t follow_arcs(void *user, size_t begin, size_t end) {
    (void)user;
    for (size_t arc = begin; arc < end; arc++)
        reached[arc] = order[ends[in_tree[arc / 2] ? arc : arc ^ 1]];
    return end - begin;
}

// An edge of the tree is linked to the one above if an edge leaves the upper subtree from the
// lower. Any other edge links its ends if neither is above the other. A loop links nothing.
static size_t link_edges(void *user, size_t begin, size_t end) {
    (void)user;
    for (size_t edge = begin; edge < end; edge++) {
        bool is_turned = order[ends[2 * edge]] > order[ends[2 * edge + 1]];
        uint32_t v = ends[2 * edge + is_turned], w = ends[2 * edge + !is_turned];
        uint32_t past_v = order[v] + sizes[v];
        bool is_linked =
            in_tree[edge] ? low[w] < order[v] || high[w] >= past_v : order[w] >= past_v;
        links[2 * edge] = is_linked ? v : w;
        links[2 * edge + 1] = w;
    }
    return end - begin;
}

// The least or greatest place in preorder that an edge reaches from each subtree.
static bool reach(rlink_context *c, rlink_operation extreme, uint32_t *places) {
    return !rlink_reduce_by_key(c, ends, RLINK_UINT32, reached, ARCS, extreme, NODES, places) &&
           !rlink_fold_subtrees(c, parents, RLINK_UINT32, places, NODES, extreme, places);
}

// Afterwards an edge is in the component that labels its end that is later in preorder.
static bool label_components(rlink_context *c) {
    size_t branches;
    return !rlink_connected_components(c, ends, EDGES, NODES, labels, in_tree) &&
           !rlink_pack_items(c, EDGE_BYTES, ends, in_tree, EDGES, tree, &branches) &&
           !rlink_root_forest(c, tree, branches, NODES, 0, parents) &&
           !rlink_tour_forest(c, parents, NODES, NULL, order, NULL, sizes) &&
           !rlink_parallel_for(c, ARCS, follow_arcs, NULL) && reach(c, RLINK_MIN, low) &&
           reach(c, RLINK_MAX, high) && !rlink_parallel_for(c, EDGES, link_edges, NULL) &&
           !rlink_connected_components(c, links, EDGES, NODES, labels, NULL);
}

int main(void) {
    // Rings of five nodes, with a bridge from each to the next.
    for (uint32_t edge = 0; edge < EDGES; edge++) {
        uint32_t first = edge / 6 * 5, turn = edge % 6, *pair = &ends[2 * (size_t)edge];
        pair[0] = first + (turn < 5 ? (turn + 3) % 5 : 2);
        pair[1] = first + (turn < 5 ? (turn + 4) % 5 : 5);
    }
    rlink_context *context;
    rlink_cost cost;
    if (rlink_context_create(&context))
        return 1;
    bool failed = rlink_set_engine(context, RLINK_ENGINE_PRAM) || rlink_set_meter(context, true) ||
                  !label_components(context) || rlink_get_cost(context, "", &cost);
    if (failed) {
        fprintf(stderr, "%s\n", rlink_error_message(context));
    } else {
        int found = 0;
        for (uint32_t node = 0; node < NODES; node++)
            found += labels[node] == node && parents[node] != RLINK_NONE;
        printf("%d biconnected components, in %d rings and %d bridges\n", found, RINGS, RINGS - 1);
        printf("work %" PRIu64 ", span %" PRIu64 "\n", cost.work, cost.span);
        failed = found != 2 * RINGS - 1;
    }
    rlink_context_free(context);
    return failed;
}
