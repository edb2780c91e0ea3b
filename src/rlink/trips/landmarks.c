#include "rlink/trips/landmarks.h"

#include "prim/array.h"
#include "rlink/trips/two_core.h"

enum { LANDMARKS = 16 };

// The distances from one node to the landmarks. They are 0 outside the largest part, and capped so
// as to fit: neither breaks the triangle inequality. Short numbers let the compiler use vectors.
typedef struct landmark_distances {
    int16_t to[LANDMARKS];
} landmark_distances;

struct landmark_index {
    two_core core;
    const landmark_distances *of_node;
};

struct landmark_search {
    const rlink_context *context;
    const landmark_index *landmarks;
    core_entry source;
    uint32_t *links;   // By core node, or RLINK_NONE.
    uint32_t *reached; // The nodes that have `links`. Breadth first, this is the queue.
    uint32_t reached_count, expanded_count;
    uint16_t *to_go; // By reached node: a lower bound on the links that are left.
    // A step raises `links` + `to_go` by 0, 1 or 2, so three stacks make a priority queue.
    uint32_t *stacks[3];
};

enum {
    FREE_ENTRIES = 1 << 20, // The lists may have this many entries,
    ENTRIES_PER_SLAB = 32,  // and this many more for each slab.
    WORDS_PER_SLAB = 48,    // More than building the landmarks takes, besides the entries.
    MANY_NEIGHBORS = 16,
    NODES_BETWEEN_POLLS = 1 << 14
};

size_t landmark_search_bytes(const landmark_index *landmarks) {
    return landmarks->core.count * (5 * sizeof(uint32_t) + sizeof(uint16_t)) + 4096;
}

landmark_search *new_landmark_search(rlink_context *context, const landmark_index *landmarks) {
    size_t nodes = landmarks->core.count;
    landmark_search *search = SCRATCH(context, landmark_search, 1);
    *search = (landmark_search){.context = context, .landmarks = landmarks};
    search->links = SCRATCH(context, uint32_t, nodes);
    search->reached = SCRATCH(context, uint32_t, nodes + 1);
    search->to_go = SCRATCH(context, uint16_t, nodes);
    for (int i = 0; i < 3; i++)
        search->stacks[i] = SCRATCH(context, uint32_t, nodes);
    fill_words(context, search->links, nodes, RLINK_NONE);
    return search;
}

static void start_at(landmark_search *search, const uint32_t *nodes, uint32_t count,
                     size_t *steps) {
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

void spread_from(landmark_search *search, place source, size_t *steps) {
    search->source = enter_core(&search->landmarks->core, source);
    const uint32_t *nodes = search->source.nodes;
    start_at(search, nodes, nodes[0] == nodes[1] ? 1 : 2, steps);
}

// Goes on breadth first until one of two labels is set, or the part is used up.
static void spread(landmark_search *search, const uint32_t *a, const uint32_t *b, size_t *steps) {
    const two_core *core = &search->landmarks->core;
    uint32_t *links = search->links, *queue = search->reached;
    uint32_t head = search->expanded_count, tail = search->reached_count;
    for (; head < tail && *a == RLINK_NONE && *b == RLINK_NONE; head++) {
        if (head % NODES_BETWEEN_POLLS == 0 && cancel_requested(search->context))
            break;
        uint32_t node = queue[head], further = links[node] + 1;
        uint32_t begin = core->first[node], end = core->first[node + 1];
        // Few of many neighbors are new, so there a branch is well predicted, and saves two stores.
        for (uint32_t i = begin; end - begin > MANY_NEIGHBORS && i < end; i++)
            if (__builtin_expect(links[core->neighbors[i]] == RLINK_NONE, 0))
                links[queue[tail++] = core->neighbors[i]] = further;
        for (uint32_t i = begin; end - begin <= MANY_NEIGHBORS && i < end; i++) {
            uint32_t next = core->neighbors[i], known = links[next];
            queue[tail] = next;
            tail += known == RLINK_NONE;
            links[next] = known < further ? known : further;
        }
        *steps += 1 + end - begin;
    }
    search->expanded_count = head;
    search->reached_count = tail;
}

uint32_t spread_until(landmark_search *search, place target, size_t *steps) {
    core_entry entry = enter_core(&search->landmarks->core, target);
    if (in_one_tree(search->source, entry))
        return links_in_tree(&search->landmarks->core, search->source, entry);
    const uint32_t *a = &search->links[entry.nodes[0]], *b = &search->links[entry.nodes[1]];
    spread(search, a, b, steps);
    return search->source.links + (*a < *b ? *a : *b) + entry.links;
}

// The target's two nodes, and for each landmark the nearer and the farther of their distances.
typedef struct goal {
    uint32_t nodes[2];
    landmark_distances nearer, farther;
} goal;

static int16_t larger(int16_t a, int16_t b) { return (int16_t)(a > b ? a : b); }

static goal goal_at(const landmark_search *search, core_entry target) {
    goal aim = {.nodes = {target.nodes[0], target.nodes[1]}};
    const landmark_distances *a = &search->landmarks->of_node[aim.nodes[0]];
    const landmark_distances *b = &search->landmarks->of_node[aim.nodes[1]];
    for (int i = 0; i < LANDMARKS; i++) {
        aim.farther.to[i] = larger(a->to[i], b->to[i]);
        aim.nearer.to[i] = (int16_t)(a->to[i] + b->to[i] - aim.farther.to[i]);
    }
    return aim;
}

static inline uint16_t least_to_go(const goal *aim, const landmark_distances *here) {
    int16_t bound = 0;
#pragma GCC unroll 1 // Once unrolled, GCC no longer turns this loop into vector instructions.
    for (int i = 0; i < LANDMARKS; i++)
        bound = larger(bound, larger((int16_t)(here->to[i] - aim->farther.to[i]),
                                     (int16_t)(aim->nearer.to[i] - here->to[i])));
    return (uint16_t)bound;
}

// A* from the nodes that the search was started at. Returns the target's label.
static uint32_t head_for(landmark_search *search, core_entry target, size_t *steps) {
    const uint32_t *first = search->landmarks->core.first,
                   *neighbors = search->landmarks->core.neighbors;
    const landmark_distances *of_node = search->landmarks->of_node;
    const goal aim = goal_at(search, target);
    uint32_t *links = search->links, *reached = search->reached;
    uint16_t *to_go = search->to_go;

    // Stack i holds the nodes through which a path would have at least `best` + i links.
    uint32_t *bottom[3] = {search->stacks[0], search->stacks[1], search->stacks[2]};
    uint32_t *top[3] = {bottom[0], bottom[1], bottom[2]};
    uint32_t best = RLINK_NONE, reached_count = search->reached_count;
    for (uint32_t i = 0; i < reached_count; i++) {
        to_go[reached[i]] = least_to_go(&aim, &of_node[reached[i]]);
        best = to_go[reached[i]] + 1u < best ? to_go[reached[i]] + 1u : best;
    }
    for (uint32_t i = 0; i < reached_count; i++)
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
        for (uint32_t i = first[node], end = first[node + 1]; i < end; i++, taken++) {
            uint32_t next = neighbors[i];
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

uint32_t search_toward(landmark_search *search, place source, place target, size_t *steps) {
    spread_from(search, source, steps);
    core_entry entry = enter_core(&search->landmarks->core, target);
    if (in_one_tree(search->source, entry))
        return links_in_tree(&search->landmarks->core, search->source, entry);
    return search->source.links + head_for(search, entry, steps) + entry.links;
}

// Each landmark is the node farthest from those before it, the first from an arbitrary node.
static void place_landmarks(rlink_context *context, const landmark_index *landmarks,
                            landmark_distances *of_node) {
    scratch_mark mark = scratch_begin(context);
    landmark_search *search = new_landmark_search(context, landmarks);
    uint32_t *nearest = SCRATCH(context, uint32_t, landmarks->core.count);
    uint32_t landmark = landmarks->core.in_largest_part;
    const uint32_t never = RLINK_NONE;
    for (int round = -1; round < LANDMARKS; round++) {
        size_t steps = 0;
        start_at(search, &landmark, 1, &steps);
        spread(search, &never, &never, &steps);
        uint32_t farthest = 0;
        for (uint32_t node = 0; node < landmarks->core.count; node++) {
            uint32_t links = search->links[node] == RLINK_NONE ? 0 : search->links[node];
            if (round >= 0)
                of_node[node].to[round] = (int16_t)(links < INT16_MAX ? links : INT16_MAX);
            nearest[node] = round > 0 && nearest[node] < links ? nearest[node] : links;
            if (nearest[node] > farthest) {
                farthest = nearest[node];
                landmark = node;
            }
        }
        count_steps(context, steps + landmarks->core.count);
        report_progress(context, "placing landmarks", (uint64_t)round + 2, LANDMARKS + 1);
    }
    scratch_end(context, mark);
}

landmark_index *build_landmarks(rlink_context *context, const slab_graph *graph) {
    const rlink_region *region = graph->region;
    size_t slabs = slab_total(region);
    size_t words = memory_available(context) / sizeof(uint32_t);
    if (words < (WORDS_PER_SLAB + 8) * slabs + FREE_ENTRIES)
        return NULL;
    // The lists, the core's copy of them, and a margin.
    size_t affordable = (words - WORDS_PER_SLAB * slabs) / 3;
    size_t worthwhile = FREE_ENTRIES + ENTRIES_PER_SLAB * slabs;
    begin_phase(context, "landmarks");
    slab_nodes nodes = number_slabs(context, region, RLINK_NONE);
    scratch_mark mark = scratch_begin(context);
    landmark_index *landmarks = NULL;
    crossing_lists lists;
    if (list_crossings(context, graph, nodes, lesser(affordable, worthwhile), &lists)) {
        landmarks = KEPT(context, landmark_index, 1);
        landmarks->core = peel_to_two_core(context, region, &lists);
        landmark_distances *of_node = KEPT(context, landmark_distances, landmarks->core.count);
        landmarks->of_node = of_node;
        place_landmarks(context, landmarks, of_node);
    }
    scratch_end(context, mark);
    end_phase(context);
    return landmarks;
}
