// Seeded lists and forests for the tests, and what plain loops say of them.
#ifndef RLINK_TESTS_TREE_SHAPES_H
#define RLINK_TESTS_TREE_SHAPES_H

#include "support/setups.h"

#include <rlink/prim/tours.h>

typedef enum shape {
    SHAPE_PATH,
    SHAPE_STAR,
    SHAPE_BINARY,
    SHAPE_BUSHY,
    SHAPE_DEEP,
    SHAPE_CATERPILLAR,
    SHAPE_STAIRS, // Paths of every length, each hanging from the top of the next longer.
    SHAPE_FOREST,
    SHAPE_COUNT
} shape;

typedef enum labeling { ASCENDING, DESCENDING, JITTERED, SHUFFLED, LABELING_COUNT } labeling;

// A different shape and labeling for each of the first FOREST_KINDS seeds.
enum { FOREST_KINDS = SHAPE_COUNT * LABELING_COUNT };

typedef struct forest {
    size_t count;
    uint32_t *parents;
    uint32_t *top_down; // Every node after its parent.
} forest;

// Zeroed, with no room to spare. Release it with free().
uint32_t *new_words(size_t count);

uint32_t *new_labels(size_t count, labeling order, uint64_t *seed);
forest new_forest(size_t count, uint64_t seed);
void free_forest(forest trees);

// Lists that run through `labels` in turn, and break off after every `mean_length` items or so.
uint32_t *new_lists(const uint32_t *labels, size_t count, uint32_t mean_length, uint64_t *seed);

// Links the items that have one owner, below `owner_count`, into a list, in a random order.
uint32_t *link_by_owner(const uint32_t *owners, size_t count, size_t owner_count, uint64_t *seed);

// The edges in random order and directions. Returns their number.
size_t list_edges(forest trees, uint64_t *seed, uint32_t *ends);

#endif
