// An expression tree, evaluated by rake and compress. It is Horner's rule for a long polynomial,
// 1 + x (2 + x (3 + ...)), so the tree is as deep as it is large.
#include <inttypes.h>
#include <rlink/prim.h>
#include <stdio.h>

enum { DEGREE = 20000, NODES = 4 * DEGREE + 1 };

// A sum or a product lacks two operands. With one of them in, it is a y + b of the other, y. With
// both in, it is the value b.
typedef struct node {
    enum { SUM, PRODUCT, LINEAR, VALUE } kind;
    double a, b;
} node;

static void rake(void *user, void *parent, const void *leaf, rlink_side side) {
    (void)user, (void)side; // A difference would need the side.
    node *to = parent;
    double value = ((const node *)leaf)->b;
    if (to->kind == SUM)
        *to = (node){LINEAR, 1, value};
    else if (to->kind == PRODUCT)
        *to = (node){LINEAR, value, 0};
    else
        *to = (node){VALUE, 0, to->a * value + to->b};
}

static void compress(void *user, void *parent, const void *child) {
    (void)user;
    node *outer = parent;
    const node *inner = child;
    *outer = (node){LINEAR, outer->a * inner->a, outer->a * inner->b + outer->b};
}

static node nodes[NODES];
static uint32_t children[NODES][2];

static void set_node(uint32_t index, node content, uint32_t left, uint32_t right) {
    nodes[index] = content;
    children[index][RLINK_LEFT] = left;
    children[index][RLINK_RIGHT] = right;
}

int main(void) {
    const double x = 0.999;
    double by_loop = DEGREE + 1;
    set_node(NODES - 1, (node){VALUE, 0, DEGREE + 1}, RLINK_NONE, RLINK_NONE);
    for (uint32_t power = DEGREE; power-- > 0;) {
        uint32_t first = 4 * power;
        set_node(first, (node){SUM, 0, 0}, first + 1, first + 2);
        set_node(first + 1, (node){VALUE, 0, power + 1}, RLINK_NONE, RLINK_NONE);
        set_node(first + 2, (node){PRODUCT, 0, 0}, first + 3, first + 4);
        set_node(first + 3, (node){VALUE, 0, x}, RLINK_NONE, RLINK_NONE);
        by_loop = power + 1 + x * by_loop;
    }

    const rlink_contraction rules = {sizeof(node), rake, compress, NULL};
    rlink_context *context;
    rlink_cost cost;
    if (rlink_context_create(&context))
        return 1;
    bool failed = rlink_set_engine(context, RLINK_ENGINE_PRAM) || rlink_set_meter(context, true) ||
                  rlink_contract_forest(context, &rules, (uint32_t *)children, nodes, NODES) ||
                  rlink_get_cost(context, "", &cost);
    if (failed) {
        fprintf(stderr, "%s\n", rlink_error_message(context));
    } else {
        printf("value %.3f, and by a loop %.3f\n", nodes[0].b, by_loop);
        printf("work %" PRIu64 ", span %" PRIu64 "\n", cost.work, cost.span);
        failed = nodes[0].b < by_loop - 0.001 || nodes[0].b > by_loop + 0.001;
    }
    rlink_context_free(context);
    return failed;
}
