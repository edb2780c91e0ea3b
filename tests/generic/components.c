// Connected components: labels are least nodes, and the forest is that of the earliest edges.
#include "generic/algebra.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

// Relabels a whole component for each edge that joins two.
static void label_slowly(const uint32_t *ends, size_t edge_count, size_t count, uint32_t *labels,
                         uint8_t *in_forest) {
    for (uint32_t node = 0; node < count; node++)
        labels[node] = node;
    for (size_t edge = 0; edge < edge_count; edge++) {
        // NOLINTNEXTLINE(clang-analyzer-core.*): the callers fill all ends.
        uint32_t a = labels[ends[2 * edge]], b = labels[ends[2 * edge + 1]];
        in_forest[edge] = a != b;
        for (size_t node = 0; a != b && node < count; node++)
            if (labels[node] == a || labels[node] == b)
                labels[node] = a < b ? a : b;
    }
}

static void check_graph(size_t setup, const uint32_t *ends, size_t edge_count, size_t count) {
    uint32_t *labels = new_items(count, 4), *expected = new_items(count, 4);
    uint8_t *flags = new_items(edge_count, 1), *expected_flags = new_items(edge_count, 1);
    label_slowly(ends, edge_count, count, expected, expected_flags);
    for (int with_forest = 0; with_forest < 2; with_forest++) {
        if (rlink_connected_components(context_for(setup), ends, edge_count, count, labels,
                                       with_forest ? flags : NULL) ||
            memcmp(labels, expected, count * sizeof *labels) != 0 ||
            (with_forest && memcmp(flags, expected_flags, edge_count) != 0))
            cr_assert_fail("%s: %zu nodes, %zu edges", setups[setup % SETUP_COUNT].name, count,
                           edge_count);
    }
    free(labels);
    free(expected);
    free(flags);
    free(expected_flags);
}

Test(components, every_graph_of_four_nodes_and_three_edges) {
    for (uint32_t code = 0; code < 1 << 12; code++) {
        uint32_t ends[6];
        for (int i = 0; i < 6; i++)
            ends[i] = code >> 2 * i & 3;
        for (size_t setup = 0; setup < SERIAL_SETUP_COUNT; setup++)
            check_graph(setup, ends, 3, 4);
    }
}

Test(components, random_graphs_of_any_density) {
    uint64_t random = 1;
    for (size_t seed = 0; seed < (is_thorough() ? 5000 : 200); seed++) {
        uint32_t count = 1 + random_below(&random, 300), ends[2 * 600];
        size_t edge_count = random_below(&random, 2 * count);
        // Every third graph is like a mesh: its edges are short, and nearly in order.
        for (size_t i = 0; i < 2 * edge_count; i++)
            ends[i] = seed % 3 ? random_below(&random, count)
                               : (uint32_t)(i / 2 * count / edge_count +
                                            (i % 2 ? random_below(&random, 3) : 0)) %
                                     count;
        check_graph(seed, ends, edge_count, count);
    }
}

// Multiplying by `stride` renumbers the nodes.
static void check_mesh(uint32_t stride) {
    enum { WIDTH = 300, COUNT = WIDTH * WIDTH };
    static uint32_t ends[4 * COUNT], labels[2][COUNT];
    static uint8_t flags[2][2 * COUNT];
    uint64_t random = 1;
    size_t edge_count = 0;
    for (uint32_t arc = 0; arc < 2 * (COUNT - WIDTH); arc++) {
        ends[2 * edge_count] = arc / 2 * stride % COUNT;
        ends[2 * edge_count + 1] = (arc / 2 + (arc % 2 ? WIDTH : 1)) * stride % COUNT;
        edge_count += random_below(&random, 100) < 55;
    }
    cr_assert(
        !rlink_connected_components(context_for(0), ends, edge_count, COUNT, labels[0], flags[0]));
    for (size_t s = SERIAL_SETUP_COUNT; !setups[s].smallest_blocks; s++) {
        for (int with_forest = 0; with_forest < 2; with_forest++) {
            cr_assert(!rlink_connected_components(context_for(s), ends, edge_count, COUNT,
                                                  labels[1], with_forest ? flags[1] : NULL));
            cr_assert(memcmp(labels[0], labels[1], sizeof labels[0]) == 0, "%s", setups[s].name);
        }
        cr_assert(memcmp(flags[0], flags[1], edge_count) == 0, "%s", setups[s].name);
    }
}

Test(components, a_mesh_that_earns_threads) { check_mesh(1); }

Test(components, a_mesh_whose_nodes_are_out_of_order) { check_mesh(34567); }
