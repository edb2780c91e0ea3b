// Answering from the index. These are the steps of the paper's Algorithms 6 to 8, on slabs.
#include "rlink/simple/chain.h"
#include "rlink/simple/index.h"

// A way up from one end of a pair. Each end has two: one for each axis of its first link.
typedef struct climb {
    uint32_t slab;  // The horizontal slab that it has reached.
    uint32_t links; // That it took, the one along `slab` included.
} climb;

typedef struct pair_state {
    const place *ends[2];
    uint32_t *answer;
    uint32_t meeting; // The lowest common ancestor of the ends' horizontal slabs.
    uint32_t meeting_level, meeting_depth;
    climb climbs[2][2]; // By end and first axis.
} pair_state;

// The distance if the ends share a slab or one is outside, and otherwise RLINK_NO_PATH.
static uint32_t links_if_plain(const place *from, const place *to) {
    if (!is_inside(*from) || !is_inside(*to))
        return RLINK_NOT_INSIDE;
    if (from->slab[HORIZONTAL] != to->slab[HORIZONTAL] &&
        from->slab[VERTICAL] != to->slab[VERTICAL])
        return RLINK_NO_PATH;
    return (uint32_t)(from->point.x != to->point.x) + (uint32_t)(from->point.y != to->point.y);
}

static void fetch_ends(const simple_index *index, const pair_state *pair) {
    for (int end = 0; end < 2; end++) {
        const uint32_t *slabs = pair->ends[end]->slab;
        __builtin_prefetch(&index->trees[HORIZONTAL].map->pieces[slabs[HORIZONTAL]]);
        __builtin_prefetch(&index->highest[slabs[VERTICAL]]);
    }
}

static void start_climbs(const simple_index *index, pair_state *pair) {
    pair->meeting = common_ancestor(&index->trees[HORIZONTAL], pair->ends[0]->slab[HORIZONTAL],
                                    pair->ends[1]->slab[HORIZONTAL]);
    __builtin_prefetch(&index->sights[pair->meeting]);
    __builtin_prefetch(&index->levels.depths[pair->meeting]);
    for (int end = 0; end < 2; end++) {
        const uint32_t *slabs = pair->ends[end]->slab;
        pair->climbs[end][HORIZONTAL] = (climb){slabs[HORIZONTAL], 1};
        pair->climbs[end][VERTICAL] = (climb){index->highest[slabs[VERTICAL]], 2};
        for (int axis = 0; axis < 2; axis++)
            __builtin_prefetch(&index->levels.depths[pair->climbs[end][axis].slab]);
    }
}

// Levels never fall on the way down the tree, so one level below the meeting slab's is short of it.
static void jump_near_meeting(const simple_index *index, pair_state *pair) {
    pair->meeting_level = index->levels.depths[pair->meeting];
    pair->meeting_depth = index->sights[pair->meeting].depth;
    for (int end = 0; end < 2; end++)
        for (int axis = 0; axis < 2; axis++) {
            climb *way = &pair->climbs[end][axis];
            uint32_t level = index->levels.depths[way->slab], goal = pair->meeting_level + 1;
            if (level > goal) {
                way->slab = level_ancestor(&index->levels, way->slab, goal);
                way->links += 2 * (level - goal);
            }
            __builtin_prefetch(&index->sights[way->slab]);
        }
}

static void fetch_last_steps(const simple_index *index, const pair_state *pair) {
    for (int end = 0; end < 2; end++)
        for (int axis = 0; axis < 2; axis++)
            __builtin_prefetch(
                &index->sights[index->sights[pair->climbs[end][axis].slab].farthest]);
}

// The end of a climb: its first vertical link to reach the meeting slab, and the link before that.
typedef struct approach {
    slab_line horizontal, vertical;
    uint32_t links;
} approach;

static approach finish_climb(const simple_index *index, const pair_state *pair, int end, int axis) {
    climb way = pair->climbs[end][axis];
    const sight *last = &index->sights[way.slab], *next = &index->sights[last->farthest];
    if (axis == VERTICAL && last->depth <= pair->meeting_depth) {
        slab first = index->trees[VERTICAL].map->slabs[pair->ends[end]->slab[VERTICAL]];
        return (approach){.vertical = {first.low, first.high, first.begin}, .links = 1};
    }
    bool goes_on = next->depth > pair->meeting_depth;
    last = goes_on ? next : last;
    return (approach){last->own, last->upward, way.links + (goes_on ? 3 : 1)};
}

static bool lines_cross(slab_line a, slab_line b) {
    return (a.low <= b.begin) & (b.begin < a.high) & (b.low <= a.begin) & (a.begin < b.high);
}

// Two paths in a tree meet only if the top of one is on the other. So if any vertical link joins
// the two horizontal ones, one of the approaches' own does.
static uint32_t join(approach a, approach b) {
    bool share = lines_cross(a.vertical, b.horizontal) | lines_cross(b.vertical, a.horizontal);
    return a.links + b.links + 1 - 2 * share;
}

static uint32_t fewest_links(const simple_index *index, const pair_state *pair) {
    approach ways[2][2];
    for (int end = 0; end < 2; end++)
        for (int axis = 0; axis < 2; axis++)
            ways[end][axis] = finish_climb(index, pair, end, axis);
    uint32_t fewest = RLINK_NO_PATH;
    for (int first = 0; first < 2; first++)
        for (int last = 0; last < 2; last++) {
            uint32_t links = join(ways[0][first], ways[1][last]);
            fewest = links < fewest ? links : fewest;
        }
    return fewest;
}

void simple_index_links(const simple_index *index, const place *from, const place *to, size_t count,
                        uint32_t *links) {
    pair_state pairs[LOCATE_BATCH];
    size_t open = 0;
    for (size_t i = 0; i < count; i++) {
        links[i] = links_if_plain(&from[i], &to[i]);
        if (links[i] == RLINK_NO_PATH) {
            pairs[open] = (pair_state){.ends = {&from[i], &to[i]}, .answer = &links[i]};
            fetch_ends(index, &pairs[open++]);
        }
    }
    for (size_t i = 0; i < open; i++)
        start_climbs(index, &pairs[i]);
    for (size_t i = 0; i < open; i++)
        jump_near_meeting(index, &pairs[i]);
    for (size_t i = 0; i < open; i++)
        fetch_last_steps(index, &pairs[i]);
    for (size_t i = 0; i < open; i++)
        *pairs[i].answer = fewest_links(index, &pairs[i]);
}

// Fills the chain with the greedy way to `to` from its first axis, and tells whether that arrives.
static bool walk_greedily(const simple_index *index, place from, place to, slab_chain *chain) {
    int axis = chain->first_axis;
    chain->slabs[0] = from.slab[axis];
    for (size_t link = 1; link < chain->links; link++) {
        crossing_path path = crossings_of(index->region, axis, chain->slabs[link - 1]);
        axis = !axis;
        chain->slabs[link] =
            nearest_on_path(&index->trees[axis], path.low, path.high, to.slab[axis]);
    }
    return chain->slabs[chain->links - 1] == to.slab[axis];
}

rlink_path simple_index_path(rlink_context *context, const simple_index *index, place from,
                             place to) {
    slab_chain chain = {.from = from.point, .to = {to.point, to.point}};
    simple_index_links(index, &from, &to, 1, &chain.links);
    scratch_mark mark = scratch_begin(context);
    chain.slabs = SCRATCH(context, uint32_t, chain.links);
    bool is_one_vertical_link = chain.links == 1 && from.point.x == to.point.x;
    for (int axis = is_one_vertical_link ? VERTICAL : HORIZONTAL; axis < 2 && chain.links; axis++) {
        chain.first_axis = axis;
        count_steps(context, chain.links);
        if (walk_greedily(index, from, to, &chain))
            break;
    }
    rlink_path path = path_along_chain(context, index->region, &chain);
    scratch_end(context, mark);
    return path;
}
