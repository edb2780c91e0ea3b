#include "rlink/obstacles/guide.h"

#include "prim/array.h"

// The distances from one node to the landmarks. They are 0 outside the largest part, and capped so
// as to fit: neither breaks the triangle inequality. Short numbers let the compiler use vectors.
typedef struct bearings {
    int16_t to[LANDMARKS];
} bearings;

struct search_guide {
    crossing_lists lists;
    const bearings *of_node;
};

struct guided_search {
    const rlink_context *context;
    const search_guide *guide;
    uint32_t *links;   // By node, or RLINK_NONE.
    uint32_t *reached; // The nodes that have `links`. Breadth first, this is the queue.
    uint32_t reached_count, expanded_count;
    uint16_t *to_go; // By reached node: a lower bound on the links that are left.
    // A step raises `links` + `to_go` by 0, 1 or 2, so three stacks make a priority queue.
    uint32_t *stacks[3];
};

// The lists may have this many entries, and this many more for each slab.
enum { FREE_ENTRIES = 1 << 20, ENTRIES_PER_SLAB = 32, NODES_BETWEEN_POLLS = 1 << 14 };

size_t guided_search_bytes(const search_guide *guide) {
    return guide->lists.node_count * (5 * sizeof(uint32_t) + sizeof(uint16_t)) + 4096;
}

guided_search *new_guided_search(rlink_context *context, const search_guide *guide) {
    size_t nodes = guide->lists.node_count;
    guided_search *search = SCRATCH(context, guided_search, 1);
    *search = (guided_search){.context = context, .guide = guide};
    search->links = SCRATCH(context, uint32_t, nodes);
    search->reached = SCRATCH(context, uint32_t, nodes + 1);
    search->to_go = SCRATCH(context, uint16_t, nodes);
    for (int i = 0; i < 3; i++)
        search->stacks[i] = SCRATCH(context, uint32_t, nodes);
    fill_words(context, search->links, nodes, RLINK_NONE);
    return search;
}

static uint32_t node_at(const guided_search *search, place at, int axis) {
    return search->guide->lists.node[axis][at.slab[axis]];
}

static void start_at(guided_search *search, const uint32_t *nodes, uint32_t count, size_t *steps) {
    for (uint32_t i = 0; i < search->reached_count; i++)
        search->links[search->reached[i]] = RLINK_NONE;
    *steps += search->reached_count + count;
    for (uint32_t i = 0; i < count; i++) {
        search->links[nodes[i]] = 1;
        search->reached[i] = nodes[i];
    }
    search->reached_count = count;
    search->expanded_count = 0;
}

void spread_from(guided_search *search, place source, size_t *steps) {
    start_at(search, (uint32_t[]){node_at(search, source, 0), node_at(search, source, 1)}, 2,
             steps);
}

// Goes on breadth first until one of two labels is set, or the part is used up.
static void spread(guided_search *search, const uint32_t *a, const uint32_t *b, size_t *steps) {
    const crossing_lists *lists = &search->guide->lists;
    uint32_t *links = search->links, *queue = search->reached;
    uint32_t head = search->expanded_count, tail = search->reached_count;
    for (; head < tail && *a == RLINK_NONE && *b == RLINK_NONE; head++) {
        if (head % NODES_BETWEEN_POLLS == 0 && cancel_requested(search->context))
            break;
        uint32_t node = queue[head], further = links[node] + 1;
        uint32_t begin = lists->first[node], end = lists->first[node + 1];
        for (uint32_t i = begin; i < end; i++) {
            uint32_t next = lists->neighbors[i], known = links[next];
            queue[tail] = next;
            tail += known == RLINK_NONE;
            links[next] = known < further ? known : further;
        }
        *steps += 1 + end - begin;
    }
    search->expanded_count = head;
    search->reached_count = tail;
}

uint32_t spread_until(guided_search *search, place target, size_t *steps) {
    const uint32_t *a = &search->links[node_at(search, target, 0)];
    const uint32_t *b = &search->links[node_at(search, target, 1)];
    spread(search, a, b, steps);
    return *a < *b ? *a : *b;
}

// The target's two nodes, and for each landmark the nearer and the farther of their distances.
typedef struct goal {
    uint32_t nodes[2];
    bearings nearer, farther;
} goal;

static int16_t larger(int16_t a, int16_t b) { return (int16_t)(a > b ? a : b); }

static goal goal_at(const guided_search *search, place target) {
    goal aim = {.nodes = {node_at(search, target, 0), node_at(search, target, 1)}};
    const bearings *a = &search->guide->of_node[aim.nodes[0]];
    const bearings *b = &search->guide->of_node[aim.nodes[1]];
    for (int i = 0; i < LANDMARKS; i++) {
        aim.farther.to[i] = larger(a->to[i], b->to[i]);
        aim.nearer.to[i] = (int16_t)(a->to[i] + b->to[i] - aim.farther.to[i]);
    }
    return aim;
}

static inline uint16_t least_to_go(const goal *aim, const bearings *here) {
    int16_t bound = 0;
#pragma GCC unroll 1 // Once unrolled, GCC no longer turns this loop into vector instructions.
    for (int i = 0; i < LANDMARKS; i++)
        bound = larger(bound, larger((int16_t)(here->to[i] - aim->farther.to[i]),
                                     (int16_t)(aim->nearer.to[i] - here->to[i])));
    return (uint16_t)bound;
}

uint32_t search_toward(guided_search *search, place source, place target, size_t *steps) {
    const crossing_lists lists = search->guide->lists;
    const bearings *of_node = search->guide->of_node;
    const goal aim = goal_at(search, target);
    uint32_t *links = search->links, *reached = search->reached;
    uint16_t *to_go = search->to_go;

    // Stack i holds the nodes through which a path would have at least `best` + i links.
    spread_from(search, source, steps);
    uint32_t *bottom[3] = {search->stacks[0], search->stacks[1], search->stacks[2]};
    uint32_t *top[3] = {bottom[0], bottom[1], bottom[2]};
    uint32_t best = RLINK_NONE, reached_count = 2;
    for (int i = 0; i < 2; i++) {
        to_go[reached[i]] = least_to_go(&aim, &of_node[reached[i]]);
        best = to_go[reached[i]] + 1u < best ? to_go[reached[i]] + 1u : best;
    }
    for (int i = 0; i < 2; i++)
        *top[to_go[reached[i]] + 1u - best]++ = reached[i];

    size_t taken = 0;
    for (size_t turns = 1; turns % NODES_BETWEEN_POLLS || !cancel_requested(search->context);
         turns++, taken++) {
        if (top[0] == bottom[0]) {
            uint32_t *empty = bottom[0];
            bottom[0] = bottom[1], bottom[1] = bottom[2], bottom[2] = empty;
            top[0] = top[1], top[1] = top[2], top[2] = empty;
            best++;
            continue;
        }
        uint32_t node = *--top[0], further = links[node] + 1;
        if (node == aim.nodes[0] || node == aim.nodes[1])
            break;
        if (links[node] + to_go[node] != best)
            continue;
        for (uint32_t i = lists.first[node], end = lists.first[node + 1]; i < end; i++, taken++) {
            uint32_t next = lists.neighbors[i];
            if (links[next] <= further)
                continue;
            reached[reached_count] = next;
            reached_count += links[next] == RLINK_NONE;
            links[next] = further;
            to_go[next] = least_to_go(&aim, &of_node[next]);
            *top[further + to_go[next] - best]++ = next;
        }
    }
    search->reached_count = reached_count;
    *steps += taken;
    return best;
}

static uint32_t node_in_largest_part(rlink_context *context, const rlink_region *region,
                                     const crossing_lists *lists) {
    uint32_t node = 0;
    while (part_of(&region->maps[HORIZONTAL], lists->slab[node]) != region->info.largest_part)
        node++;
    count_steps(context, node);
    return node;
}

// Each landmark is the node farthest from those before it, the first from an arbitrary node.
static void place_landmarks(rlink_context *context, const search_guide *guide, uint32_t landmark,
                            bearings *of_node) {
    scratch_mark mark = scratch_begin(context);
    guided_search *search = new_guided_search(context, guide);
    uint32_t *nearest = SCRATCH(context, uint32_t, guide->lists.node_count);
    const uint32_t never = RLINK_NONE;
    for (int round = -1; round < LANDMARKS; round++) {
        size_t steps = 0;
        start_at(search, &landmark, 1, &steps);
        spread(search, &never, &never, &steps);
        uint32_t farthest = 0;
        for (uint32_t node = 0; node < guide->lists.node_count; node++) {
            uint32_t links = search->links[node] == RLINK_NONE ? 0 : search->links[node];
            if (round >= 0)
                of_node[node].to[round] = (int16_t)(links < INT16_MAX ? links : INT16_MAX);
            nearest[node] = round > 0 && nearest[node] < links ? nearest[node] : links;
            if (nearest[node] > farthest) {
                farthest = nearest[node];
                landmark = node;
            }
        }
        count_steps(context, steps + guide->lists.node_count);
        report_progress(context, "placing landmarks", (uint64_t)round + 2, LANDMARKS + 1);
    }
    scratch_end(context, mark);
}

const search_guide *build_guide(rlink_context *context, const slab_graph *graph,
                                array_source *allocate) {
    const rlink_region *region = graph->region;
    size_t slabs = (size_t)region->maps[0].slab_count + region->maps[1].slab_count;
    // The lists take up to half of the memory. The bearings and a search must fit in the rest.
    if (memory_available(context) / 2 < slabs * 2 * sizeof(bearings) + FREE_ENTRIES)
        return NULL;
    begin_phase(context, "landmarks");
    search_guide *guide = NULL;
    crossing_lists lists;
    if (list_crossings(context, graph, FREE_ENTRIES + ENTRIES_PER_SLAB * slabs, allocate, &lists)) {
        bearings *of_node = allocate(context, lists.node_count, sizeof *of_node);
        guide = allocate(context, 1, sizeof *guide);
        *guide = (search_guide){lists, of_node};
        place_landmarks(context, guide, node_in_largest_part(context, region, &lists), of_node);
    }
    end_phase(context);
    return guide;
}
