#include "tree/shapes.h"

#include <stdlib.h>

uint32_t *new_words(size_t count) {
    uint32_t *words = calloc(count + !count, sizeof *words);
    if (!words)
        abort();
    return words;
}

static void swap_words(uint32_t *a, uint32_t *b) {
    uint32_t held = *a;
    *a = *b;
    *b = held;
}

uint32_t *new_labels(size_t count, labeling order, uint64_t *seed) {
    uint32_t *labels = new_words(count);
    for (uint32_t i = 0; i < count; i++) {
        labels[i] = order == DESCENDING ? (uint32_t)count - 1 - i : i;
        uint32_t reach = order == SHUFFLED || i < 40 ? i + 1 : 40;
        if (order == JITTERED || order == SHUFFLED)
            swap_words(&labels[i], &labels[i - random_below(seed, reach)]);
    }
    return labels;
}

static uint32_t parent_on_stairs(uint32_t node, uint32_t count) {
    uint32_t length = 1, top = 0;
    while (length * (length + 3) / 2 < count)
        length++;
    for (length++; top + length <= node; length -= 2 * (length > 2))
        top += length;
    return node == top ? top - (length + 2 <= top ? length + 2 : top) : node - 1;
}

static uint32_t parent_in(shape kind, uint32_t node, uint32_t count, uint64_t *seed) {
    switch (kind) {
    case SHAPE_PATH:
        return node - 1;
    case SHAPE_STAR:
        return 0;
    case SHAPE_BINARY:
        return (node - 1) / 2;
    case SHAPE_BUSHY:
        return random_below(seed, node);
    case SHAPE_DEEP:
        return random_below(seed, 24) ? node - 1 : random_below(seed, node);
    case SHAPE_CATERPILLAR:
        return (node - 1) / 3 * 3;
    case SHAPE_STAIRS:
        return parent_on_stairs(node, count);
    default:
        return random_below(seed, 8) ? node - 1 - random_below(seed, node < 9 ? node : 9)
                                     : RLINK_NONE;
    }
}

forest new_forest(size_t count, uint64_t seed) {
    shape kind = (shape)(seed % SHAPE_COUNT);
    labeling order = (labeling)(seed / SHAPE_COUNT % LABELING_COUNT);
    forest trees = {count, new_words(count), new_labels(count, order, &seed)};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t parent = i == 0 ? RLINK_NONE : parent_in(kind, i, (uint32_t)count, &seed);
        trees.parents[trees.top_down[i]] = parent == RLINK_NONE ? parent : trees.top_down[parent];
    }
    return trees;
}

void free_forest(forest trees) {
    free(trees.parents);
    free(trees.top_down);
}

uint32_t *new_lists(const uint32_t *labels, size_t count, uint32_t mean_length, uint64_t *seed) {
    uint32_t *next = new_words(count);
    for (size_t i = 0; i < count; i++)
        next[labels[i]] =
            i + 1 == count || random_below(seed, mean_length) == 0 ? RLINK_NONE : labels[i + 1];
    return next;
}

size_t list_edges(forest trees, uint64_t *seed, uint32_t *ends) {
    uint32_t *order = new_labels(trees.count, SHUFFLED, seed);
    size_t edges = 0;
    for (size_t i = 0; i < trees.count; i++) {
        uint32_t node = order[i], side = random_below(seed, 2);
        if (trees.parents[node] == RLINK_NONE)
            continue;
        ends[2 * edges + side] = node;
        ends[2 * edges + !side] = trees.parents[node];
        edges++;
    }
    free(order);
    return edges;
}

uint32_t *link_by_owner(const uint32_t *owners, size_t count, size_t owner_count, uint64_t *seed) {
    uint32_t *order = new_labels(count, SHUFFLED, seed), *next = new_words(count);
    uint32_t *latest = new_words(owner_count); // Counted from 1.
    for (size_t i = 0; i < count; i++) {
        uint32_t item = order[i], owner = owners[item];
        next[item] = owner == RLINK_NONE ? RLINK_NONE : latest[owner] - 1;
        if (owner != RLINK_NONE)
            latest[owner] = item + 1;
    }
    free(order), free(latest);
    return next;
}
