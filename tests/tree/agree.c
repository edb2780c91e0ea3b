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
    // Half the time the cycles run through those labels in turn.
    if (seed / LABELING_COUNT % 2) {
        uint32_t *labels = next;
        next = new_lists(labels, count, seed / 8 % 2 ? 200 : UINT32_MAX, &seed);
        for (size_t i = 0, first = 0; i < count; i++)
            if (next[labels[i]] == RLINK_NONE) {
                next[labels[i]] = labels[first];
                first = i + 1;
            }
        free(labels);
    }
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
    uint32_t *next = link_by_owner(ends, 2 * edges, count, &seed);
    EXPECT(!rlink_root_forest_by_lists(context, ends, next, edges, count, root, settled), "status");
    EXPECT(same_words(settled, trees.parents, count), "parents by lists");
    free(next);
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

static const char *compare_folds_by(rlink_context *context, forest trees, const uint32_t *links,
                                    fold_fn *over_paths, fold_fn *over_subtrees, uint64_t seed) {
    const char *wrong = NULL;
    size_t count = trees.count;
    operands made = new_operands(count, seed * 1000 + count);
    memcpy(made.expected, made.values, 8 * count);
    for (size_t i = 0; i < count; i++)
        absorb(&made, trees.top_down[i], trees.parents[trees.top_down[i]]);
    EXPECT(fold_agrees(context, over_paths, links, count, &made, count % 2), "paths");
    memcpy(made.expected, made.values, 8 * count);
    for (size_t i = count; i-- > 0;)
        absorb(&made, trees.parents[trees.top_down[i]], trees.top_down[i]);
    EXPECT(fold_agrees(context, over_subtrees, links, count, &made, count % 2), "subtrees");
    free_operands(made);
    return wrong;
}

const char *compare_folds(rlink_context *context, size_t count, uint64_t seed) {
    forest trees = new_forest(count, seed);
    const char *wrong = compare_folds_by(context, trees, trees.parents, rlink_fold_paths,
                                         rlink_fold_subtrees, seed);
    free_forest(trees);
    return wrong;
}

static rlink_status paths_of_tour(rlink_context *context, const uint32_t *tour, rlink_type type,
                                  const void *values, size_t count, rlink_operation operation,
                                  void *results) {
    return rlink_fold_tour_paths(context, tour, count, type, values, operation, results);
}

static rlink_status subtrees_of_tour(rlink_context *context, const uint32_t *tour, rlink_type type,
                                     const void *values, size_t count, rlink_operation operation,
                                     void *results) {
    return rlink_fold_tour_subtrees(context, tour, count, type, values, operation, results);
}

const char *compare_on_tours(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    uint32_t *siblings = link_by_owner(trees.parents, count, count, &seed);
    uint32_t *tour = new_words(2 * count), *depths = plain_depths(trees), *found = new_words(count);
    EXPECT(!rlink_euler_tour(context, trees.parents, siblings, count, tour), "status");
    EXPECT(!rlink_number_tour(context, tour, count, found, NULL, NULL, NULL), "status");
    EXPECT(same_words(found, depths, count), "depths");

    size_t size = 1 + random_below(&seed, 40);
    char *items = (char *)new_words(10 * count), *above = (char *)new_words(10 * count);
    char *tops = (char *)new_words(10 * count);
    for (size_t i = 0; i < count * size; i++)
        items[i] = above[i] = (char)next_random(&seed);
    EXPECT(!rlink_read_parents(context, tour, count, size, above, above), "status");
    EXPECT(!rlink_read_roots(context, tour, count, size, items, tops), "status");
    for (size_t node = 0; node < count; node++) {
        size_t sibling = siblings[node], parent = trees.parents[node];
        size_t source = (parent == RLINK_NONE ? node : parent) * size;
        EXPECT(sibling == RLINK_NONE || tour[2 * sibling] == tour[2 * node + 1] + 1, "order");
        EXPECT(!memcmp(above + node * size, items + source, size), "parents");
        EXPECT(!memcmp(tops + node * size, (parent == RLINK_NONE ? items : tops) + source, size),
               "roots");
    }
    if (!wrong)
        wrong = compare_folds_by(context, trees, tour, paths_of_tour, subtrees_of_tour, seed);
    free_forest(trees);
    free(siblings), free(tour), free(depths), free(found), free(items), free(above), free(tops);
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

// Between trees the walk passes a node RLINK_NONE, which is above all roots.
const char *compare_walks(rlink_context *context, size_t count, uint64_t seed) {
    const char *wrong = NULL;
    forest trees = new_forest(count, seed);
    size_t length = 2 * count;
    uint32_t *tour = new_words(length), *walk = new_words(length), *levels = new_words(length);
    uint32_t *partners = new_words(length), *found = new_words(length);
    uint32_t *depths = plain_depths(trees);
    uint32_t *order = new_labels(length, seed % 3 ? JITTERED : SHUFFLED, &seed);
    EXPECT(!rlink_euler_tour(context, trees.parents, NULL, count, tour), "status");
    for (size_t i = 0; i < length; i++) {
        walk[tour[i]] = i % 2 ? trees.parents[i / 2] : (uint32_t)i / 2;
        levels[tour[i]] = depths[i / 2] + 1 - i % 2;
        partners[order[i]] = i / 2 % 5 == 4 ? RLINK_NONE : order[i ^ 1];
    }
    EXPECT(!rlink_common_ancestors_on_walk(context, walk, levels, partners, length, found),
           "status");
    for (size_t i = 0; i < length; i++) {
        uint32_t other = partners[i] == RLINK_NONE ? RLINK_NONE : walk[partners[i]];
        EXPECT(found[i] == plain_common_ancestor(trees, depths, walk[i], other), "ancestors");
    }
    free_forest(trees);
    free(tour), free(walk), free(levels), free(partners), free(found), free(depths), free(order);
    return wrong;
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
