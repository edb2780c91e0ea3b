// Hub labels for link counts (Cohen, Halperin, Kaplan and Zwick). Each slab has a short list of
// hubs with its distances to them, and some shortest chain between two slabs passes a hub of both.
#ifndef RLINK_TRIPS_HUB_LABELS_H
#define RLINK_TRIPS_HUB_LABELS_H

#include "rlink/obstacles/search/slab_graph.h"

typedef struct hub_entry {
    uint32_t hub, distance;
} hub_entry;

// Never change once built.
typedef struct hub_labels {
    size_t hub_count;
    size_t first_vertical; // The labels of the horizontal slabs come first.
    const uint32_t *first; // By label, with one more for the end.
    const hub_entry *entries;
} hub_labels;

// In kept memory. Returns NULL, and keeps nothing, if they would be too large for the region or for
// the memory, or would take more than about `most_steps`.
hub_labels *build_hub_labels(rlink_context *context, const slab_graph *graph, size_t most_steps);

typedef struct hub_label {
    const hub_entry *begin, *end;
} hub_label;

static inline hub_label label_of(const hub_labels *labels, place at, int axis) {
    const uint32_t *first = &labels->first[(axis ? labels->first_vertical : 0) + at.slab[axis]];
    return (hub_label){labels->entries + first[0], labels->entries + first[1]};
}

// A table has a distance for each hub. This one stands for none, and sums with it do not overflow.
#define NO_HUB_DISTANCE (UINT32_C(1) << 31)

// Each of these is fit for a loop body, and adds to `steps`. A table needs no clearing, but at the
// hubs of the places that are to be read from it.

static inline void clear_hubs(const hub_labels *labels, place at, uint32_t *table, size_t *steps) {
    for (int axis = 0; axis < 2; axis++) {
        hub_label own = label_of(labels, at, axis);
        for (const hub_entry *entry = own.begin; entry < own.end; entry++)
            table[entry->hub] = NO_HUB_DISTANCE;
        *steps += (size_t)(own.end - own.begin);
    }
}

static inline void enter_hubs(const hub_labels *labels, place at, uint32_t *table, size_t *steps) {
    hub_label first = label_of(labels, at, HORIZONTAL), second = label_of(labels, at, VERTICAL);
    for (const hub_entry *entry = second.begin; entry < second.end; entry++)
        table[entry->hub] = NO_HUB_DISTANCE;
    for (const hub_entry *entry = first.begin; entry < first.end; entry++)
        table[entry->hub] = entry->distance;
    for (const hub_entry *entry = second.begin; entry < second.end; entry++)
        table[entry->hub] = lesser(table[entry->hub], entry->distance);
    *steps += (size_t)(first.end - first.begin + second.end - second.begin);
}

// The links to `at` from the place that was entered, which is in its part and in neither of its
// slabs.
static inline uint32_t links_by_hubs(const hub_labels *labels, place at, const uint32_t *table,
                                     size_t *steps) {
    uint32_t least = NO_HUB_DISTANCE;
    for (int axis = 0; axis < 2; axis++) {
        hub_label own = label_of(labels, at, axis);
        for (const hub_entry *entry = own.begin; entry < own.end; entry++)
            least = lesser(least, table[entry->hub] + entry->distance);
        *steps += (size_t)(own.end - own.begin);
    }
    return least + 1;
}

#endif
