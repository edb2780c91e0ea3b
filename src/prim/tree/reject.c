// Finding what is wrong with input that a method has already found to be wrong.
#include "prim/tree/parts.h"

static uint32_t *unset_words(rlink_context *context, size_t count) {
    uint32_t *words = SCRATCH(context, uint32_t, count);
    fill_words(context, words, count, RLINK_NONE);
    return words;
}

static void reject_bad_links(rlink_context *context, const uint32_t *next, size_t count) {
    uint32_t *previous = unset_words(context, count);
    for (uint32_t item = 0; item < count; item++) {
        if (next[item] == RLINK_NONE)
            continue;
        if (next[item] >= count)
            fail(context, RLINK_INVALID_INPUT,
                 "item %u is followed by %u, but there are only %zu items", item, next[item],
                 count);
        if (previous[next[item]] != RLINK_NONE)
            fail(context, RLINK_INVALID_INPUT, "items %u and %u are both followed by item %u",
                 previous[next[item]], item, next[item]);
        previous[next[item]] = item;
    }
}

// An item on the first cycle that walks from item 0, 1, ... run into.
static uint32_t item_on_cycle(rlink_context *context, const uint32_t *links, size_t count) {
    uint32_t *walks = unset_words(context, count);
    for (uint32_t start = 0; start < count; start++) {
        uint32_t item = start;
        for (; item != RLINK_NONE && walks[item] == RLINK_NONE; item = links[item])
            walks[item] = start;
        if (item != RLINK_NONE && walks[item] == start)
            return item;
    }
    return RLINK_NONE;
}

void reject_lists(rlink_context *context, const uint32_t *next, size_t count) {
    reject_bad_links(context, next, count);
    fail(context, RLINK_INVALID_INPUT, "item %u is on a cycle, so its list has no end",
         item_on_cycle(context, next, count));
}

void reject_cycles(rlink_context *context, const uint32_t *next, size_t count) {
    reject_bad_links(context, next, count);
    size_t end = 0;
    while (end < count && next[end] != RLINK_NONE)
        end++;
    fail(context, RLINK_INVALID_INPUT, "item %zu is followed by nothing, so it is on no cycle",
         end);
}

void reject_forest(rlink_context *context, const uint32_t *parent, size_t count) {
    fail(context, RLINK_INVALID_INPUT, "node %u is its own ancestor, so the parents form a cycle",
         item_on_cycle(context, parent, count));
}

void reject_children(rlink_context *context, const uint32_t *children, size_t count) {
    for (size_t slot = 0; slot < 2 * count; slot++)
        if (children[slot] != RLINK_NONE && children[slot] >= count)
            fail(context, RLINK_INVALID_INPUT,
                 "node %zu has child %u, but there are only %zu nodes", slot / 2, children[slot],
                 count);
    uint32_t *parent = unset_words(context, count);
    for (uint32_t slot = 0; slot < 2 * count; slot++) {
        uint32_t node = slot / 2, child = children[slot];
        if (child == RLINK_NONE)
            continue;
        if (parent[child] == node)
            fail(context, RLINK_INVALID_INPUT, "node %u has node %u as both its children", node,
                 child);
        if (parent[child] != RLINK_NONE)
            fail(context, RLINK_INVALID_INPUT, "nodes %u and %u both have child %u", parent[child],
                 node, child);
        parent[child] = node;
    }
    fail(context, RLINK_INVALID_INPUT,
         "node %u is its own descendant, so the children form a cycle",
         item_on_cycle(context, parent, count));
}

// Each of the `count` items is in the one list of its owner, unless it has none.
static void reject_split_lists(rlink_context *context, const char *what, const uint32_t *owners,
                               const uint32_t *next, size_t count, size_t owner_count) {
    reject_bad_links(context, next, count);
    uint32_t *lasts = unset_words(context, owner_count);
    for (uint32_t item = 0; item < count; item++) {
        uint32_t owner = owners[item];
        if (next[item] != RLINK_NONE && (owner == RLINK_NONE || owners[next[item]] != owner))
            fail(context, RLINK_INVALID_INPUT,
                 "item %u is followed by item %u, but they are not %s of one node", item,
                 next[item], what);
        if (next[item] != RLINK_NONE || owner == RLINK_NONE)
            continue;
        if (lasts[owner] != RLINK_NONE)
            fail(context, RLINK_INVALID_INPUT,
                 "items %u and %u each end a list of the %s of node %u", lasts[owner], item, what,
                 owner);
        lasts[owner] = item;
    }
    if (item_on_cycle(context, next, count) != RLINK_NONE)
        reject_lists(context, next, count);
}

void reject_siblings(rlink_context *context, const uint32_t *parent, const uint32_t *next_sibling,
                     size_t count) {
    if (next_sibling)
        reject_split_lists(context, "children", parent, next_sibling, count, count);
    reject_forest(context, parent, count);
}

static uint32_t find_set(uint32_t *sets, uint32_t node) {
    for (; sets[node] != node; node = sets[node])
        sets[node] = sets[sets[node]];
    return node;
}

void reject_edges(rlink_context *context, const rooting *job) {
    if (job->next_ends)
        reject_split_lists(context, "ends", job->ends, job->next_ends, 2 * job->edge_count,
                           job->count);
    uint32_t *sets = SCRATCH(context, uint32_t, job->count);
    const uint32_t *ends = job->ends;
    fill_with_positions(context, sets, job->count);
    for (; ends + 2 < job->ends + 2 * job->edge_count; ends += 2) {
        uint32_t a = find_set(sets, ends[0]), b = find_set(sets, ends[1]);
        if (a == b)
            break;
        sets[a] = b;
    }
    fail(context, RLINK_INVALID_INPUT, "edge %zu, between nodes %u and %u, closes a cycle",
         (size_t)(ends - job->ends) / 2, ends[0], ends[1]);
}
