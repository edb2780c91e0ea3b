#include "generic/algebra.h"

#include <stdlib.h>

static double add(double a, double b) { return a + b; }

RLINK_DEFINE_COMBINE(compose_all, affine, compose)
RLINK_DEFINE_COMBINE(add_all, double, add)

static int compare_offsets(void *user, const void *a, const void *b) {
    (void)user;
    uint32_t first = ((const affine *)a)->b, second = ((const affine *)b)->b;
    return (first > second) - (first < second);
}

static const affine unchanged = {1, 0, 0};
static const double zero = 0;

const rlink_operator composition = {sizeof(affine), &unchanged, compose_all, NULL};
const rlink_operator rounding_sum = {sizeof(double), &zero, add_all, NULL};
const rlink_order by_offset = {sizeof(affine), compare_offsets, NULL};

void *new_items(size_t count, size_t size) {
    void *items = calloc(count ? count : 1, count ? size : 1);
    if (!items)
        abort();
    return items;
}

affine *new_maps(size_t count, uint64_t *random) {
    affine *maps = new_items(count, sizeof *maps);
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = next_random(random);
        maps[i] = (affine){(uint32_t)bits | 1, (uint32_t)(bits >> 32), 1};
    }
    return maps;
}

// What the missing operand is multiplied by stays in its own place, c[1] or c[2]. The other is 0.
static void rake(void *user, void *parent, const void *leaf, rlink_side side) {
    (void)user;
    uint32_t *c = ((bilinear *)parent)->c, value = ((const bilinear *)leaf)->c[0];
    c[0] += c[1 + side] * value;
    c[2 - side] += c[3] * value;
    c[1 + side] = c[3] = 0;
}

static void compress(void *user, void *parent, const void *child) {
    (void)user;
    uint32_t *c = ((bilinear *)parent)->c;
    const uint32_t *inner = ((const bilinear *)child)->c;
    c[0] += (c[1] + c[2]) * inner[0];
    c[1] *= inner[1] + inner[2];
    c[2] *= inner[1] + inner[2];
}

const rlink_contraction evaluation = {sizeof(bilinear), rake, compress, NULL};

// Of the `below` nodes under a node, those under its left side.
static uint32_t left_share(tree_shape form, uint32_t below, uint64_t *random) {
    bool leans_left = form == LEFT_PATH || (form != RIGHT_PATH && random_below(random, 2));
    if (form == MIXED_FOREST)
        form = random_below(random, 50) ? CHAIN + random_below(random, 2) : SPLIT_AT_RANDOM;
    if (form == SPLIT_AT_RANDOM || below < 2)
        return random_below(random, below + 1);
    if (form == BALANCED)
        return below / 2;
    return leans_left ? below - (form == CATERPILLAR) : form == CATERPILLAR;
}

expression new_expression(size_t count, tree_shape form, labeling order, uint64_t *random) {
    expression made = {new_words(2 * count), new_items(count, sizeof(bilinear)), new_words(count)};
    uint32_t *labels = new_labels(count, order, random);
    uint32_t *sizes = new_words(count); // In preorder.
    for (uint32_t i = 0; i < count; i++) {
        uint32_t rest = (uint32_t)count - i;
        if (sizes[i] == 0)
            sizes[i] = form == MIXED_FOREST ? 1 + random_below(random, rest) : rest;
        uint32_t left = left_share(form, sizes[i] - 1, random), right = sizes[i] - 1 - left;
        made.children[2 * (size_t)labels[i]] = left ? labels[i + 1] : RLINK_NONE;
        made.children[2 * (size_t)labels[i] + 1] = right ? labels[i + 1 + left] : RLINK_NONE;
        if (left)
            sizes[i + 1] = left;
        if (right)
            sizes[i + 1 + left] = right;
    }
    for (size_t i = count; i-- > 0;) {
        const uint32_t *children = made.children + 2 * (size_t)labels[i];
        bool has_x = children[0] != RLINK_NONE, has_y = children[1] != RLINK_NONE;
        uint32_t x = has_x ? made.values[children[0]] : 0, y = has_y ? made.values[children[1]] : 0;
        // Odd factors forget nothing.
        uint32_t bits = (uint32_t)next_random(random), odd = bits | 1;
        bilinear node = made.nodes[labels[i]] =
            (bilinear){{bits, has_x * odd, has_y * odd * odd, (has_x && has_y) * 2 * bits}};
        made.values[labels[i]] = node.c[0] + node.c[1] * x + node.c[2] * y + node.c[3] * x * y;
    }
    free(labels);
    free(sizes);
    return made;
}

void free_expression(expression trees) {
    free(trees.children);
    free(trees.nodes);
    free(trees.values);
}
