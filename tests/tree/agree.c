#include "tree/agree.h"

#include <stdlib.h>
#include <string.h>

#define EXPECT(holds, name) (wrong = wrong || (holds) ? wrong : (name))

static bool same_words(const uint32_t *a, const uint32_t *b, size_t count) {
    return memcmp(a, b, count * sizeof *a) == 0;
}

// Values of the seed's type, with the seed's operation. Doubles are dyadic, so sums are exact.
typedef struct operands {
    rlink_type type;
    rlink_operation operation;
    size_t size;
    void *values, *expected, *found;
} operands;

static operands new_operands(size_t count, uint64_t seed) {
    uint32_t choice = random_below(&seed, 15);
    operands made = {(rlink_type)(choice % 5), (rlink_operation)(choice / 5),
                     choice % 5 < 2 ? 4 : 8,   new_words(2 * count),
                     new_words(2 * count),     new_words(2 * count)};
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = next_random(&seed);
        if (made.type == RLINK_DOUBLE)
            ((double *)made.values)[i] = (double)((int64_t)bits >> 40) / 1024;
        else
            memcpy((char *)made.values + i * made.size, &bits, made.size);
    }
    return made;
}

static void free_operands(operands made) {
    free(made.values);
    free(made.expected);
    free(made.found);
}

#define ABSORB(type)                                                                               \
    do {                                                                                           \
        type a = ((type *)made->expected)[to], b = ((type *)made->expected)[from];                 \
        ((type *)made->expected)[to] = is_sum ? a + b : is_min == (a < b) ? a : b;                 \
    } while (0)

static void absorb(const operands *made, uint32_t to, uint32_t from) {
    bool is_sum = made->operation == RLINK_SUM, is_min = made->operation == RLINK_MIN;
    if (to == RLINK_NONE || from == RLINK_NONE)
        return;
    if (made->type == RLINK_DOUBLE)
        ABSORB(double);
    else if (made->type == RLINK_INT32 && !is_sum)
        ABSORB(int32_t);
    else if (made->type == RLINK_INT64 && !is_sum)
        ABSORB(int64_t);
    else if (made->size == 4)
        ABSORB(uint32_t);
    else
        ABSORB(uint64_t);
}

typedef rlink_status fold_fn(rlink_context *, const uint32_t *, rlink_type, const void *, size_t,
                             rlink_operation, void *);

static bool fold_agrees(rlink_context *context, fold_fn *fold, const uint32_t *links, size_t count,
                        const operands *made, bool in_place) {
    const void *values = in_place ? memcpy(made->found, made->values, 8 * count) : made->values;
    return fold(context, links, made->type, values, count, made->operation, made->found) == 0 &&
           memcmp(made->found, made->expected, count * made->size) == 0;
}

const char *compare_lists(rlink_context *context, size_t count, uint64_t seed) {
    static const uint32_t lengths[] = {UINT32_MAX, 1, 3, 200};
    const char *wrong = NULL;
    uint32_t mean_length = lengths[seed % 4];
    uint32_t *labels = new_labels(count, (labeling)(seed / 4 % LABELING_COUNT), &seed);
    uint32_t *next = new_lists(labels, count, mean_length, &seed);
    uint32_t *ranks = new_words(count), *heads = new_words(count);
    EXPECT(rlink_rank_lists(context, next, count, ranks, heads) == RLINK_OK, "status");
    operands made = new_operands(count, seed);
    memcpy(made.expected, made.values, 8 * count);
    for (size_t i = 0, first = 0; i < count; i++) {
        first = i > 0 && next[labels[i - 1]] == RLINK_NONE ? i : first;
        EXPECT(ranks[labels[i]] == i - first, "ranks");
        EXPECT(heads[labels[i]] == labels[first], "heads");
        absorb(&made, next[labels[i]], labels[i]);
    }
    EXPECT(rlink_rank_lists(context, next, count, heads, NULL) == RLINK_OK, "status");
    EXPECT(same_words(ranks, heads, count), "ranks alone");
    EXPECT(fold_agrees(context, rlink_fold_lists, next, count, &made, count % 2), "list folds");
    free_operands(made);
    free(labels), free(next), free(ranks), free(heads);
    return wrong;
}

const char *compare_cycles(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    uint32_t *next = new_labels(count, (labeling)(seed % LABELING_COUNT), &seed);
    uint32_t *ranks = new_words(count), *leaders = new_words(count), *seen = new_words(count);
    EXPECT(rlink_rank_cycles(context, next, count, ranks, leaders) == RLINK_OK, "status");
    for (uint32_t first = 0; first < count; first++)
        for (uint32_t item = first, rank = 0; !seen[item]; item = next[item], rank++) {
            seen[item] = true;
            EXPECT(leaders[item] == first, "leaders");
            EXPECT(ranks[item] == rank, "ranks");
        }
    free(next), free(ranks), free(leaders), free(seen);
    return wrong;
}

static uint32_t *plain_depths(forest trees) {
    uint32_t *depths = new_words(trees.count);
    for (size_t i = 0; i < trees.count; i++) {
        uint32_t node = trees.top_down[i], parent = trees.parents[node];
        depths[node] = parent == RLINK_NONE ? 0 : depths[parent] + 1;
    }
    return depths;
}

const char *compare_roots(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    uint32_t *roots = new_words(count), *depths = new_words(count), *expected = plain_depths(trees);
    EXPECT(rlink_find_roots(context, trees.parents, count, roots, depths) == RLINK_OK, "status");
    EXPECT(same_words(depths, expected, count), "depths");
    for (uint32_t node = 0; node < count; node++) {
        uint32_t parent = trees.parents[node];
        EXPECT(roots[node] == (parent == RLINK_NONE ? node : roots[parent]), "roots");
    }
    free_forest(trees);
    free(roots), free(depths), free(expected);
    return wrong;
}

// Makes `node` a root, unless its tree is already marked as settled.
static void hang_from(uint32_t *parents, uint32_t *settled, uint32_t node) {
    uint32_t top = node;
    for (; top != RLINK_NONE && !settled[top]; top = parents[top])
        settled[top] = true;
    for (uint32_t below = RLINK_NONE; top == RLINK_NONE && node != RLINK_NONE;) {
        uint32_t above = parents[node];
        parents[node] = below;
        below = node;
        node = above;
    }
}

const char *compare_rooting(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    uint32_t *ends = new_words(2 * count), *parents = new_words(count), *settled = new_words(count);
    size_t edges = list_edges(trees, &seed, ends);
    uint32_t root = random_below(&seed, (uint32_t)count);
    EXPECT(rlink_root_forest(context, ends, edges, count, root, parents) == RLINK_OK, "status");
    for (uint32_t i = 0; count > 0 && i <= count; i++)
        hang_from(trees.parents, settled, i == 0 ? root : i - 1);
    EXPECT(same_words(parents, trees.parents, count), "parents");
    free_forest(trees);
    free(ends), free(parents), free(settled);
    return wrong;
}

// A depth-first search, which fills four arrays of `count` in the order of rlink_tour_forest().
static uint32_t *plain_tour(forest trees) {
    size_t count = trees.count;
    uint32_t *found = new_words(4 * count), *first = new_words(count + 1);
    uint32_t *sibling = new_words(count), entered = 0, left = 0;
    // Nodes count from 1 here, under a common root 0.
    for (uint32_t node = (uint32_t)count; node > 0; node--) {
        sibling[node - 1] = first[trees.parents[node - 1] + 1];
        first[trees.parents[node - 1] + 1] = node;
    }
    for (uint32_t at = 0; at != 0 || first[0] != 0;) {
        uint32_t child = first[at];
        if (child) {
            first[at] = sibling[child - 1];
            found[child - 1] = entered - left;
            found[count + child - 1] = entered++;
        } else {
            found[2 * count + at - 1] = left++;
            found[3 * count + at - 1] = entered - found[count + at - 1];
        }
        at = child ? child : trees.parents[at - 1] + 1;
    }
    free(first), free(sibling);
    return found;
}

const char *compare_tour(rlink_context *context, size_t count, uint64_t seed) {
    static const char *const names[] = {"depths", "preorder", "postorder", "sizes"};
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    uint32_t *expected = plain_tour(trees), *found[4];
    uint32_t wanted = random_below(&seed, 2) ? 15 : random_below(&seed, 16);
    for (size_t i = 0; i < 4; i++)
        found[i] = wanted >> i & 1 ? new_words(count) : NULL;
    EXPECT(
        !rlink_tour_forest(context, trees.parents, count, found[0], found[1], found[2], found[3]),
        "status");
    for (size_t i = 0; i < 4; i++) {
        EXPECT(!found[i] || same_words(found[i], expected + i * count, count), names[i]);
        free(found[i]);
    }
    free_forest(trees);
    free(expected);
    return wrong;
}

const char *compare_folds(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    operands made = new_operands(count, seed * 1000 + count);
    memcpy(made.expected, made.values, 8 * count);
    for (size_t i = 0; i < count; i++)
        absorb(&made, trees.top_down[i], trees.parents[trees.top_down[i]]);
    EXPECT(fold_agrees(context, rlink_fold_paths, trees.parents, count, &made, count % 2), "paths");
    memcpy(made.expected, made.values, 8 * count);
    for (size_t i = count; i-- > 0;)
        absorb(&made, trees.parents[trees.top_down[i]], trees.top_down[i]);
    EXPECT(fold_agrees(context, rlink_fold_subtrees, trees.parents, count, &made, count % 2),
           "subtrees");
    free_operands(made);
    free_forest(trees);
    return wrong;
}

static uint32_t plain_common_ancestor(forest trees, const uint32_t *depths, uint32_t a,
                                      uint32_t b) {
    while (a != b && a != RLINK_NONE && b != RLINK_NONE)
        if (depths[a] > depths[b])
            a = trees.parents[a];
        else
            b = trees.parents[b];
    return a == b ? a : RLINK_NONE;
}

enum { QUERIES = 200 };

const char *compare_common_ancestors(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    uint32_t *depths = plain_depths(trees), firsts[QUERIES], seconds[QUERIES], found[QUERIES];
    size_t queries = count * count < QUERIES ? count * count : QUERIES;
    for (size_t i = 0; i < queries; i++) {
        uint32_t place = random_below(&seed, (uint32_t)count);
        firsts[i] = trees.top_down[place];
        seconds[i] = trees.top_down[(place + random_below(&seed, 2u << i % 20)) % count];
    }
    rlink_common_ancestors *index;
    EXPECT(!rlink_common_ancestors_create(context, trees.parents, count, &index), "status");
    EXPECT(!rlink_common_ancestor_batch(context, index, firsts, seconds, queries, found), "status");
    for (size_t i = 0; i < queries && !wrong; i++) {
        EXPECT(found[i] == plain_common_ancestor(trees, depths, firsts[i], seconds[i]), "batch");
        uint32_t single = 0;
        EXPECT(!rlink_common_ancestor(context, index, seconds[i], firsts[i], &single), "status");
        EXPECT(single == found[i], "single");
    }
    rlink_common_ancestors_free(index);
    free_forest(trees);
    free(depths);
    return wrong;
}

// Asks a few nodes for every one of their ancestors, and for one that is too deep.
const char *compare_level_ancestors(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    uint32_t *depths = plain_depths(trees), *found = new_words(count + 1);
    uint32_t *nodes = new_words(count + 1), *levels = new_labels(count + 1, ASCENDING, &seed);
    rlink_level_ancestors *index;
    EXPECT(!rlink_level_ancestors_create(context, trees.parents, count, &index), "status");
    for (size_t turn = 0; turn < count && turn < 6 && !wrong; turn++) {
        uint32_t node = random_below(&seed, (uint32_t)count), queries = depths[node] + 2, root = 0;
        for (size_t i = 0; i < queries; i++)
            nodes[i] = node;
        EXPECT(!rlink_level_ancestor_batch(context, index, nodes, levels, queries, found),
               "status");
        EXPECT(!rlink_level_ancestor(context, index, node, 0, &root) && root == found[0], "single");
        EXPECT(found[queries - 1] == RLINK_NONE, "too deep");
        for (; node != RLINK_NONE; node = trees.parents[node])
            EXPECT(found[depths[node]] == node, "batch");
    }
    rlink_level_ancestors_free(index);
    free_forest(trees);
    free(depths), free(found), free(nodes), free(levels);
    return wrong;
}
