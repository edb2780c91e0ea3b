// The benchmark of tree contraction: a tree of sums and products modulo 2^32.
#include "bench.h"

#include <rlink/prim/generic.h>

#include <string.h>

// A node's value is b + a (x + y) + product x y, over the operands that it still lacks. With `a`
// beside `b`, GCC would add the two in a vector register, which triples the latency of a rake.
typedef struct formula {
    uint32_t a, product, b;
} formula;

static void rake(void *user, void *parent, const void *leaf, rlink_side side) {
    (void)user, (void)side;
    formula node = *(formula *)parent;
    uint32_t value = ((const formula *)leaf)->b;
    *(formula *)parent = (formula){node.a + node.product * value, 0, node.b + node.a * value};
}

static void compress(void *user, void *parent, const void *child) {
    (void)user;
    formula outer = *(formula *)parent, inner = *(const formula *)child;
    *(formula *)parent = (formula){outer.a * inner.a, 0, outer.a * inner.b + outer.b};
}

// For the serial walk, all of a node is in one cache line. It leaves its result in `value`.
typedef struct packed_node {
    uint32_t children[2], value, is_product;
} packed_node;

typedef struct frame {
    uint32_t right, left_value;
    uint32_t node; // Twice the node, plus whether it is a product.
} frame;

typedef struct expression {
    uint32_t root, *children;
    formula *input, *nodes;
    packed_node *packed, *walked;
    frame *stack;
    uint32_t *parents; // For peeling: twice the parent, plus the side.
    uint8_t *waiting;
} expression;

static void restore(bench *run, void *state) {
    expression *tree = state;
    memcpy(tree->walked, tree->packed, run->n * sizeof(packed_node));
    memcpy(tree->nodes, tree->input, run->n * sizeof(formula));
}

static void contract(bench *run, void *state) {
    expression *tree = state;
    const rlink_contraction rules = {sizeof(formula), rake, compress, NULL};
    bench_check(run,
                rlink_contract_forest(run->context, &rules, tree->children, tree->nodes, run->n));
}

// It fetches each right child while it walks the left.
static inline void walk(const expression *tree, bool keeps_all) {
    packed_node *nodes = tree->walked;
    frame *top = tree->stack;
    for (uint32_t node = tree->root;;) {
        for (; nodes[node].children[0] != RLINK_NONE; node = nodes[node].children[0]) {
            if (nodes[node].children[1] != RLINK_NONE)
                __builtin_prefetch(&nodes[nodes[node].children[1]]);
            *++top = (frame){nodes[node].children[1], nodes[node].value,
                             (keeps_all ? 2 * node : 0) + nodes[node].is_product};
        }
        uint32_t value = nodes[node].value;
        for (; top > tree->stack && top->right == RLINK_NONE; top--) {
            value = top->node % 2 ? top->left_value * value : top->left_value + value;
            if (keeps_all)
                nodes[top->node / 2].value = value;
        }
        if (top == tree->stack) {
            nodes[tree->root].value = value;
            return;
        }
        node = top->right;
        *top = (frame){RLINK_NONE, value, top->node};
    }
}

static void walk_all(bench *run, void *state) { (void)run, walk(state, true); }
static void walk_to_root(bench *run, void *state) { (void)run, walk(state, false); }

// Rakes each node as soon as its children have been, with the function inlined.
static void peel(bench *run, void *state) {
    const expression tree = *(expression *)state;
    const uint32_t count = (uint32_t)run->n;
    tree.parents[tree.root] = RLINK_NONE;
    for (uint32_t node = 0; node < count; node++) {
        uint32_t left = tree.children[2 * (size_t)node],
                 right = tree.children[2 * (size_t)node + 1];
        tree.waiting[node] = (uint8_t)((left != RLINK_NONE) + (right != RLINK_NONE));
        if (left != RLINK_NONE)
            tree.parents[left] = 2 * node + RLINK_LEFT;
        if (right != RLINK_NONE)
            tree.parents[right] = 2 * node + RLINK_RIGHT;
    }
    for (uint32_t scan = count; scan-- > 0;)
        for (uint32_t node = scan; node >= scan && !tree.waiting[node] && node != tree.root;) {
            uint32_t slot = tree.parents[node];
            rake(NULL, &tree.nodes[slot / 2], &tree.nodes[node], slot % 2);
            tree.waiting[node = slot / 2]--;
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
    bool is_path = bench_family_is(run, "path"), is_balanced = bench_family_is(run, "balanced");
    bool is_deep = bench_family_is(run, "deep") || bench_family_is(run, "caterpillar");
    bool is_shuffled = bench_family_is(run, "deep") || bench_family_is(run, "random");
    uint32_t *labels = is_shuffled ? bench_permutation(run, n) : BENCH_ARRAY(run, uint32_t, n);
    for (uint32_t i = 0; !is_shuffled && i < n; i++)
        labels[i] = i;
    uint32_t *leaves = BENCH_ARRAY(run, uint32_t, n); // Under each node, in preorder.
    expression tree = {labels[0],
                       BENCH_ARRAY(run, uint32_t, 2 * n),
                       BENCH_ARRAY(run, formula, n),
                       BENCH_ARRAY(run, formula, n),
                       BENCH_ARRAY(run, packed_node, n),
                       BENCH_ARRAY(run, packed_node, n),
                       BENCH_ARRAY(run, frame, n),
                       BENCH_ARRAY(run, uint32_t, n),
                       BENCH_ARRAY(run, uint8_t, n)};
    leaves[0] = (uint32_t)(n + 1) / 2;
    for (size_t i = 0; i < n; i++) {
        uint64_t bits = bench_random(run);
        packed_node node = {{RLINK_NONE, RLINK_NONE}, (uint32_t)bits | 1, (uint32_t)(bits >> 63)};
        if (is_path && i + 1 < n) {
            node = (packed_node){{labels[i + 1], RLINK_NONE}, node.value, false};
        } else if (leaves[i] > 1) {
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
        tree.input[i] =
            node.children[0] == RLINK_NONE
                ? (formula){0, 0, node.value}
                : (formula){!node.is_product, node.is_product, is_path ? node.value : 0};
    }
    return tree;
}

// In `random` a node's leaves are split at random, and in `deep` one child of each node is a leaf.
// Both are numbered at random, and the other families in preorder.
BENCHMARK(expression, .name = "expression", .about = "Evaluates every node of an expression tree",
          .n = 1 << 24, .families = "random deep path caterpillar balanced", .work = "n",
          .span = "log n", .model = "EREW",
          .theorem = "Abrahamson and others; Kosaraju and Delcher") {
    expression tree = make_expression(run);
    bench_add_rival(run, (bench_rival_spec){"serial", walk_all, .note = "inlined, and unchecked"});
    bench_add_rival(run,
                    (bench_rival_spec){"root-alone", walk_to_root, .is_yardstick = true,
                                       .note = "the same walk, which keeps only the root's value"});
    bench_add_rival(run, (bench_rival_spec){"peeling", peel, .note = "inlined, and unchecked"});
    bench_before_each(run, restore);
    bench_measure(run, contract, &tree);
    formula *found = tree.nodes;
    tree.nodes = tree.input;
    peel(run, &tree);
    memcpy(tree.walked, tree.packed, run->n * sizeof(packed_node));
    walk_all(run, &tree);
    bool agrees = true;
    for (size_t node = 0; node < run->n; node++)
        agrees &= found[node].b == tree.nodes[node].b && found[node].b == tree.walked[node].value;
    bench_expect(run, agrees, "the values differ from the serial ones");
}
