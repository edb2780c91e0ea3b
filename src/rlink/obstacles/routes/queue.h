// The priority queue of a search: a binary heap of nodes whose keys can be lowered.
#ifndef RLINK_OBSTACLES_ROUTES_QUEUE_H
#define RLINK_OBSTACLES_ROUTES_QUEUE_H

#include "rlink/obstacles/routes/costs.h"

// The best way to a node so far.
typedef struct node_label {
    route_cost cost;
    uint32_t parent; // The origin of the ray before it.
    uint32_t slot;   // In the heap, or RLINK_NONE.
} node_label;

typedef struct queue_entry {
    route_cost key;
    uint32_t node;
} queue_entry;

typedef struct node_queue {
    queue_entry *heap;
    node_label *labels; // By node.
    uint32_t count;
} node_queue;

static inline void put_in_slot(const node_queue *queue, uint32_t slot, queue_entry entry) {
    queue->heap[slot] = entry;
    queue->labels[entry.node].slot = slot;
}

// Adds a node, or lowers its key. It passes its equals, so that among ties the search goes deep.
static inline void enqueue(node_queue *queue, uint32_t node, route_cost key) {
    uint32_t slot = queue->labels[node].slot;
    if (slot == RLINK_NONE)
        slot = queue->count++;
    for (; slot > 0 && key <= queue->heap[(slot - 1) / 2].key; slot = (slot - 1) / 2)
        put_in_slot(queue, slot, queue->heap[(slot - 1) / 2]);
    put_in_slot(queue, slot, (queue_entry){key, node});
}

static inline uint32_t dequeue(node_queue *queue) {
    const queue_entry *heap = queue->heap;
    uint32_t first = heap[0].node, count = --queue->count, slot = 0;
    queue_entry last = heap[count];
    for (uint32_t child = 1; child < count; slot = child, child = 2 * slot + 1) {
        child += heap[child + 1].key < heap[child].key;
        if (last.key < heap[child].key || child == count)
            break;
        put_in_slot(queue, slot, heap[child]);
    }
    put_in_slot(queue, slot, last);
    queue->labels[first].slot = RLINK_NONE;
    return first;
}

#endif
