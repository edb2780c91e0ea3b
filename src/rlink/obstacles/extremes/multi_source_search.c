#include "rlink/obstacles/extremes/multi_source_search.h"

#include <string.h>

// A level with more than this fraction of all neighbors is quicker to pull than to push.
enum { PULL_SHARE = 8 };

size_t multi_search_bytes(const crossing_lists *lists) {
    return ((size_t)lists->nodes.count + 1) * (4 * sizeof(uint64_t) + 2 * sizeof(uint32_t));
}

multi_search new_multi_search(rlink_context *context, const crossing_lists *lists) {
    size_t size = (size_t)lists->nodes.count + 1;
    uint64_t *words = SCRATCH(context, uint64_t, 4 * size);
    uint32_t *nodes = SCRATCH(context, uint32_t, 2 * size);
    return (multi_search){context,          lists, words,       words + size, words + 2 * size,
                          words + 3 * size, nodes, nodes + size};
}

static size_t push(const multi_search *on, const uint64_t *words, const uint32_t *nodes,
                   size_t count, size_t *steps) {
    const uint32_t *first = on->lists->first, *neighbors = on->lists->neighbors;
    uint64_t *next = on->next;
    uint32_t *touched = on->next_nodes;
    size_t touched_count = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t word = words[nodes[i]];
        size_t begin = first[nodes[i]], end = first[nodes[i] + 1];
        for (size_t at = begin; at < end; at++) {
            uint32_t neighbor = neighbors[at];
            uint64_t before = next[neighbor];
            next[neighbor] = before | word;
            touched[touched_count] = neighbor;
            touched_count += before == 0;
        }
        *steps += 1 + end - begin;
    }
    return touched_count;
}

// Each node asks its neighbors for the searches that it lacks, and stops when it has them all.
static size_t pull(const multi_search *on, const uint64_t *words, const uint64_t offered[2],
                   const uint64_t *held, size_t *steps) {
    const crossing_lists *lists = on->lists;
    const uint32_t *first = lists->first, *neighbors = lists->neighbors;
    size_t touched_count = 0, trips = lists->nodes.count;
    for (uint32_t node = 0; node < lists->nodes.count; node++) {
        uint64_t wanted = offered[node < lists->nodes.first[VERTICAL]] & ~(held ? held[node] : 0);
        uint64_t missing = wanted;
        size_t at = first[node];
        for (size_t end = first[node + 1]; missing && at < end; at++)
            missing &= ~words[neighbors[at]];
        trips += at - first[node];
        on->next[node] = wanted & ~missing;
        on->next_nodes[touched_count] = node;
        touched_count += missing != wanted;
    }
    *steps += trips;
    return touched_count;
}

// Gives each node, in `next`, the `words` of its neighbors, which are 0 but for the given nodes. It
// may leave out what the node has in `held`. Lists the nodes that get any, and returns how many.
static size_t spread(const multi_search *on, const uint64_t *words, const uint32_t *nodes,
                     size_t count, const uint64_t *held, size_t *steps) {
    const crossing_lists *lists = on->lists;
    uint64_t offered[2] = {0, 0};
    size_t entries = 0;
    for (size_t i = 0; i < count; i++) {
        offered[nodes[i] >= lists->nodes.first[VERTICAL]] |= words[nodes[i]];
        entries += lists->first[nodes[i] + 1] - lists->first[nodes[i]];
    }
    *steps += count;
    return entries > lists->first[lists->nodes.count] / PULL_SHARE
               ? pull(on, words, offered, held, steps)
               : push(on, words, nodes, count, steps);
}

// Moves on one level, and returns the searches that still run.
static uint64_t advance(multi_search *on, size_t *newest_count, uint64_t running, size_t *steps) {
    size_t touched = spread(on, on->newest, on->newest_nodes, *newest_count, on->seen, steps),
           count = 0;
    uint64_t still_running = 0;
    for (size_t i = 0; i < touched; i++) {
        uint32_t node = on->next_nodes[i];
        uint64_t word = on->next[node] &= ~on->seen[node];
        on->seen[node] |= word;
        still_running |= word;
        on->next_nodes[count] = node;
        count += word != 0;
    }
    uint64_t finished = running & ~still_running;
    for (size_t i = 0; i < *newest_count; i++) {
        uint32_t node = on->newest_nodes[i];
        if (finished)
            on->last[node] |= on->newest[node] & finished;
        on->newest[node] = 0;
    }
    *steps += touched + *newest_count;
    *newest_count = count;

    multi_search before = *on;
    on->newest = before.next;
    on->next = before.newest;
    on->newest_nodes = before.next_nodes;
    on->next_nodes = before.newest_nodes;
    return still_running;
}

// Places the sites as level 1, and returns the number of their nodes.
static size_t start(const multi_search *on, const site *sites, size_t count) {
    size_t size = on->lists->nodes.count * sizeof(uint64_t), node_count = 0;
    memset(on->seen, 0, size);
    memset(on->newest, 0, size);
    memset(on->next, 0, size);
    memset(on->last, 0, size);
    for (size_t i = 0; i < count; i++) {
        for (int axis = 0; axis < 2; axis++) {
            if (sites[i].node[axis] == RLINK_NONE)
                continue;
            uint32_t node = sites[i].node[axis];
            if (on->seen[node] == 0)
                on->newest_nodes[node_count++] = node;
            on->newest[node] = on->seen[node] |= UINT64_C(1) << i;
        }
    }
    return node_count;
}

// Leaves in `next` the searches whose last level each node crosses.
static size_t cover_last_levels(const multi_search *on) {
    size_t count = 0, steps = on->lists->nodes.count;
    for (uint32_t node = 0; node < on->lists->nodes.count; node++) {
        on->newest_nodes[count] = node;
        count += on->last[node] != 0;
    }
    spread(on, on->last, on->newest_nodes, count, NULL, &steps);
    return steps;
}

// Swaps bit j of word i with bit i of word j, by exchanging ever smaller corners.
static void transpose(uint64_t square[64]) {
    uint64_t low = UINT32_MAX;
    for (unsigned side = 32; side > 0; side /= 2, low ^= low << side) {
        for (unsigned i = 0; i < 64; i = (i + side + 1) & ~side) {
            uint64_t differing = (square[i] >> side ^ square[i + side]) & low;
            square[i] ^= differing << side;
            square[i + side] ^= differing;
        }
    }
}

static size_t write_rows(const multi_search *on, const site *sites, size_t count, far_rows rows) {
    const crossing_lists *lists = on->lists;
    uint64_t vertical = 0;
    for (size_t i = 0; i < count; i++)
        vertical |= (uint64_t)(sites[i].node[VERTICAL] != RLINK_NONE) << i;
    size_t steps = lists->nodes.count;
    for (uint32_t node = 0; node < lists->nodes.count;) {
        uint32_t word = lists->nodes.slab[node] / 64;
        uint64_t square[64] = {0}, any = 0;
        for (; node < lists->nodes.count && lists->nodes.slab[node] / 64 == word; node++)
            any |= square[lists->nodes.slab[node] % 64] |=
                (on->last[node] & ~vertical) | (on->next[node] & vertical);
        if (!any)
            continue;
        transpose(square);
        for (size_t i = 0; i < count; i++)
            row_of(rows, i)[word] |= square[i];
        steps += 64 + count;
    }
    return steps;
}

size_t run_multi_search(multi_search on, const site *sites, size_t count, uint32_t *eccentricities,
                        far_rows rows) {
    size_t newest_count = start(&on, sites, count), steps = 2 * (size_t)on.lists->nodes.count;
    uint64_t running = count < MOST_SOURCES ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
    for (uint32_t level = 1; running; level++) {
        if (cancel_requested(on.context))
            return steps;
        uint64_t still_running = advance(&on, &newest_count, running, &steps);
        for (uint64_t word = running & ~still_running; word; word &= word - 1)
            eccentricities[__builtin_ctzll(word)] = level - 1;
        running = still_running;
    }

    // A search goes as far as its last level only if two slabs of that level cross.
    steps += cover_last_levels(&on);
    uint64_t ends_in_crossing = 0;
    for (uint32_t node = 0; node < on.lists->nodes.count; node++)
        ends_in_crossing |= on.last[node] & on.next[node];
    for (size_t i = 0; i < count; i++)
        eccentricities[i] += (uint32_t)(ends_in_crossing >> i & 1);
    return steps + (rows.bits ? write_rows(&on, sites, count, rows) : 0);
}
