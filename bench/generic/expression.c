// The benchmark of tree contraction: a tree of sums and products modulo 2^32, numbered at random.
#include "bench.h"

#include <rlink/prim/generic.h>

#include <string.h>

// A node's value is b + a (x + y) + product x y, over the operands that it still lacks.
typedef struct formula {
    uint32_t a, b, product;
} formula;

static void rake(void *user, void *parent, const void *leaf, rlink_side side) {
    (void)user, (void)side;
    formula node = *(formula *)parent;
    uint32_t value = ((const formula *)leaf)->b;
    *(formula *)parent = (formula){node.a + node.product * value, node.b + node.a * value, 0};
}

static void compress(void *user, void *parent, const void *child) {
    (void)user;
    formula outer = *(formula *)parent, inner = *(const formula *)child;
    *(formula *)parent = (formula){outer.a * inner.a, outer.a * inner.b + outer.b, 0};
}

// For the serial walk, all of a node is in one cache line.
typedef struct packed_node {
    uint32_t children[2], value, is_product;
} packed_node;

typedef struct frame {
    uint32_t right, left_value, is_product;
} frame;

typedef struct expression {
    uint32_t root, *children;
    formula *input, *nodes;
    packed_node *packed;
    frame *stack;
    uint32_t walked_value;
} expression;

static void restore(bench *run, void *state) {
    expression *tree = state;
    memcpy(tree->nodes, tree->input, run->n * sizeof(formula));
}

static void contract(bench *run, void *state) {
    expression *tree = state;
    const rlink_contraction rules = {sizeof(formula), rake, compress, NULL};
    bench_check(run,
                rlink_contract_forest(run->context, &rules, tree->children, tree->nodes, run->n));
}

// It finds the root's value alone, and fetches each right child while it walks the left.
static void walk(bench *run, void *state) {
    (void)run;
    expression *tree = state;
    const packed_node *nodes = tree->packed;
    frame *top = tree->stack;
    for (uint32_t node = tree->root;;) {
        for (; nodes[node].children[0] != RLINK_NONE; node = nodes[node].children[0]) {
            __builtin_prefetch(&nodes[nodes[node].children[1]]);
            *++top = (frame){nodes[node].children[1], 0, nodes[node].is_product};
        }
        uint32_t value = nodes[node].value;
        for (; top > tree->stack && top->right == RLINK_NONE; top--)
            value = top->is_product ? top->left_value * value : top->left_value + value;
        if (top == tree->stack) {
            tree->walked_value = value;
            return;
        }
        node = top->right;
        *top = (frame){RLINK_NONE, value, top->is_product};
    }
}

// Of a node's `leaves`, those under its left child.
static uint32_t left_share(bench *run, uint32_t leaves, bool is_deep, bool is_balanced) {
    if (is_deep)
        return bench_random(run) % 2 ? 1 : leaves - 1;
    return is_balanced ? leaves / 2 : 1 + bench_random_below(run, leaves - 1);
}

static expression make_expression(bench *run) {
    size_t n = run->n -= run->n % 2 == 0;
    bool is_deep = bench_family_is(run, "deep"), is_balanced = bench_family_is(run, "balanced");
    const uint32_t *labels = bench_permutation(run, n);
    uint32_t *leaves = BENCH_ARRAY(run, uint32_t, n); // Under each node, in preorder.
    expression tree = {labels[0],
                       BENCH_ARRAY(run, uint32_t, 2 * n),
                       BENCH_ARRAY(run, formula, n),
                       BENCH_ARRAY(run, formula, n),
                       BENCH_ARRAY(run, packed_node, n),
                       BENCH_ARRAY(run, frame, n),
                       0};
    leaves[0] = (uint32_t)(n + 1) / 2;
    for (size_t i = 0; i < n; i++) {
        uint64_t bits = bench_random(run);
        packed_node node = {{RLINK_NONE, RLINK_NONE}, (uint32_t)bits | 1, (uint32_t)(bits >> 63)};
        if (leaves[i] > 1) {
            size_t left = leaves[i + 1] = left_share(run, leaves[i], is_deep, is_balanced);
            leaves[i + 2 * left] = leaves[i] - leaves[i + 1];
            node.children[0] = labels[i + 1];
            node.children[1] = labels[i + 2 * left];
        }
        tree.packed[labels[i]] = node;
    }
    for (size_t i = 0; i < n; i++) {
        packed_node node = tree.packed[i];
        memcpy(&tree.children[2 * i], node.children, sizeof node.children);
        tree.input[i] = node.children[0] == RLINK_NONE
                            ? (formula){0, node.value, 0}
                            : (formula){!node.is_product, 0, node.is_product};
    }
    return tree;
}

// In `random` a node's leaves are split at random, and in `deep` one child of each node is a leaf.
BENCHMARK(expression, .name = "expression", .about = "Evaluates every node of an expression tree",
          .n = 1 << 24, .families = "random balanced deep", .work = "n", .span = "log n",
          .model = "EREW", .theorem = "Abrahamson and others; Kosaraju and Delcher") {
    expression tree = make_expression(run);
    bench_add_rival(
        run, (bench_rival_spec){"serial", walk, .note = "the root's value alone, unchecked"});
    bench_before_each(run, restore);
    bench_measure(run, contract, &tree);
    walk(run, &tree);
    bench_expect(run, tree.nodes[tree.root].b == tree.walked_value,
                 "the value differs from the serial one");
}
