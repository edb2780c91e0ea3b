// Answering from the index.
#include "rlink/simple/index.h"

_Static_assert((int)LOCATE_BATCH <= (int)ANCESTOR_BATCH, "a batch of pairs is one of ancestors");

// The pairs of a batch that are not plain. Each has four climbs toward the root: from either end,
// with a first link of either axis.
typedef struct open_pairs {
    size_t count;
    uint32_t numbers[LOCATE_BATCH];         // In the batch.
    crossing_path horizontal[LOCATE_BATCH]; // The ends' slabs.
    crossing_path vertical[LOCATE_BATCH];
    uint32_t meetings[LOCATE_BATCH];  // The lowest common ancestor of the horizontal ones.
    uint32_t slabs[4 * LOCATE_BATCH]; // By climb: the horizontal slab that it has reached,
    uint32_t links[4 * LOCATE_BATCH]; // and the links that took, the one along the slab included.
} open_pairs;

static size_t climb_of(size_t pair, int end, int axis) {
    return 4 * pair + (size_t)(2 * end + axis);
}

// The distance if the ends share a slab or one is outside, and otherwise RLINK_NO_PATH.
static uint32_t links_if_plain(const place *from, const place *to) {
    if (!is_inside(*from) || !is_inside(*to))
        return RLINK_NOT_INSIDE;
    return share_slab(from, to) ? links_within_slab(from->point, to->point) : RLINK_NO_PATH;
}

static void start_climbs(const simple_index *index, open_pairs *pairs) {
    for (size_t i = 0; i < pairs->count; i++) {
        pairs->slabs[climb_of(i, 0, HORIZONTAL)] = pairs->horizontal[i].low;
        pairs->slabs[climb_of(i, 1, HORIZONTAL)] = pairs->horizontal[i].high;
        pairs->slabs[climb_of(i, 0, VERTICAL)] =
            index->rooted.summits[VERTICAL][pairs->vertical[i].low];
        pairs->slabs[climb_of(i, 1, VERTICAL)] =
            index->rooted.summits[VERTICAL][pairs->vertical[i].high];
    }
}

// Levels never fall on the way down the tree, so one level below the meeting slab's is short of it.
static void jump_near_meetings(const simple_index *index, open_pairs *pairs) {
    const uint32_t *levels = index->levels.depths;
    uint32_t goals[4 * LOCATE_BATCH];
    size_t count = 4 * pairs->count;
    for (size_t climb = 0; climb < count; climb++) {
        uint32_t level = levels[pairs->slabs[climb]], goal = levels[pairs->meetings[climb / 4]] + 1;
        goals[climb] = level < goal ? level : goal;
        pairs->links[climb] = 1 + (uint32_t)(climb % 2) + 2 * (level - goals[climb]);
    }
    level_ancestors(&index->levels, pairs->slabs, goals, count);
}

// Unless it is inlined first, GCC drops a call that only prefetches.
static inline __attribute__((always_inline)) void fetch_last_steps(const simple_index *index,
                                                                   const open_pairs *pairs) {
    for (size_t i = 0; i < pairs->count; i++)
        __builtin_prefetch(&index->records[pairs->meetings[i]]);
    for (size_t climb = 0; climb < 4 * pairs->count; climb++)
        __builtin_prefetch(&index->records[index->records[pairs->slabs[climb]].farthest]);
}

// The end of a climb: its first vertical link to reach the meeting slab, and the link before that.
typedef struct approach {
    slab_line horizontal, vertical;
    uint32_t links;
} approach;

static approach finish_climb(const simple_index *index, const open_pairs *pairs, size_t pair,
                             int end, int axis) {
    size_t climb = climb_of(pair, end, axis);
    uint32_t meeting_depth = index->records[pairs->meetings[pair]].depth;
    uint32_t reached = pairs->slabs[climb], next = index->records[reached].farthest;
    if (axis == VERTICAL && index->records[reached].depth <= meeting_depth) {
        // The very first link reaches the meeting slab.
        uint32_t first = end == 0 ? pairs->vertical[pair].low : pairs->vertical[pair].high;
        return (approach){.vertical = line_of(index->rooted.trees[VERTICAL].map->slabs[first]),
                          .links = 1};
    }
    bool goes_on = index->records[next].depth > meeting_depth;
    const slab_record *last = &index->records[choose(goes_on, next, reached)];
    return (approach){last->own, last->upward, pairs->links[climb] + 1 + 2 * goes_on};
}

static bool lines_cross(slab_line a, slab_line b) {
    return (a.low <= b.begin) & (b.begin < a.high) & (b.low <= a.begin) & (a.begin < b.high);
}

// Two paths in a tree meet only if the top of one is on the other. So if any vertical link joins
// the two horizontal ones, one of the approaches' own does.
static uint32_t join(approach a, approach b) {
    bool a_joins = lines_cross(a.vertical, b.horizontal);
    bool b_joins = lines_cross(b.vertical, a.horizontal);
    return a.links + b.links + 1 - 2u * (a_joins | b_joins);
}

static uint32_t fewest_links(const simple_index *index, const open_pairs *pairs, size_t pair) {
    approach ways[2][2];
    for (int end = 0; end < 2; end++)
        for (int axis = 0; axis < 2; axis++)
            ways[end][axis] = finish_climb(index, pairs, pair, end, axis);
    uint32_t fewest = RLINK_NO_PATH;
    for (int first = 0; first < 2; first++)
        for (int last = 0; last < 2; last++) {
            uint32_t links = join(ways[0][first], ways[1][last]);
            fewest = links < fewest ? links : fewest;
        }
    return fewest;
}

void faster_index_links(const simple_index *index, const place *from, const place *to, size_t count,
                        uint32_t *links) {
    open_pairs pairs = {0};
    for (size_t i = 0; i < count; i++) {
        links[i] = links_if_plain(&from[i], &to[i]);
        if (links[i] != RLINK_NO_PATH)
            continue;
        size_t pair = pairs.count++;
        pairs.numbers[pair] = (uint32_t)i;
        pairs.horizontal[pair] = (crossing_path){from[i].slab[HORIZONTAL], to[i].slab[HORIZONTAL]};
        pairs.vertical[pair] = (crossing_path){from[i].slab[VERTICAL], to[i].slab[VERTICAL]};
    }
    common_ancestors(&index->rooted.trees[HORIZONTAL], pairs.horizontal, pairs.count,
                     pairs.meetings);
    start_climbs(index, &pairs);
    jump_near_meetings(index, &pairs);
    fetch_last_steps(index, &pairs);
    for (size_t pair = 0; pair < pairs.count; pair++)
        links[pairs.numbers[pair]] = fewest_links(index, &pairs, pair);
}
