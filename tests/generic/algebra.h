// The caller's side of the tests: an operator, an order, expression trees, and inputs for them.
#ifndef RLINK_TESTS_GENERIC_ALGEBRA_H
#define RLINK_TESTS_GENERIC_ALGEBRA_H

#include "tree/shapes.h"

#include <rlink/prim.h>

// The map from x to a x + b, modulo 2^32. Composing is exact, and not commutative. The odd size
// takes no shortcut in a copy.
typedef struct affine {
    uint32_t a, b, count;
} affine;

static inline affine compose(affine first, affine then) {
    return (affine){first.a * then.a, first.b * then.a + then.b, first.count + then.count};
}

extern const rlink_operator composition;
extern const rlink_operator rounding_sum; // Of doubles.
extern const rlink_order by_offset;       // Of affine maps.

// Zeroed, with no room to spare. Release these with free().
void *new_items(size_t count, size_t size);
affine *new_maps(size_t count, uint64_t *random);

// A node's value is c[0] + c[1] x + c[2] y + c[3] x y, for the values x and y of its children.
typedef struct bilinear {
    uint32_t c[4];
} bilinear;

extern const rlink_contraction evaluation;

typedef enum tree_shape {
    SPLIT_AT_RANDOM,
    BALANCED,
    CHAIN,
    CATERPILLAR,
    LEFT_PATH,
    RIGHT_PATH,
    MIXED_FOREST,
    TREE_SHAPE_COUNT
} tree_shape;

typedef struct expression {
    uint32_t *children;
    bilinear *nodes;
    uint32_t *values; // By a serial walk.
} expression;

expression new_expression(size_t count, tree_shape form, labeling order, uint64_t *random);
void free_expression(expression trees);

#endif
