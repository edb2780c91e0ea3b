// Algorithms 6 to 8: the link distance between two points (Lemma 6.6).
//
// Outside the histogram H where their pockets meet, each end's greedy way to the diagonal is also
// its greedy way to the other end. The ways from its two slabs give its fast and slow interval.
#include "rlink/lms/index.h"

#include "rlink/lms/boundary.h"

// From two links outside H, a link enters it, three cross it by way of its base, and one leaves it.
enum { MOST_ACROSS = 6 };

// An end's way from one of its slabs to a slab that sees H's window.
typedef struct climb {
    uint32_t start, top; // Nodes.
    uint32_t steps;
} climb;

typedef struct answer {
    uint32_t links;
    climb climbs[2];              // From each end.
    uint32_t across[MOST_ACROSS]; // The slabs from the first climb's top up to the second's.
} answer;

static uint32_t piece_of_histogram(const lms_index *index, const place *at);
static climb climb_to_level(const lms_index *index, uint32_t node, uint32_t level, size_t *steps);
static void join_climbs(const lms_index *index, climb first, const climb lasts[2], const place *to,
                        answer *best);

// Algorithm 6, for ends that share no slab.
static answer ask(const lms_index *index, const place *from, const place *to, size_t *steps) {
    // 1 and 2. Find the ends' histograms, and the level of their lowest common ancestor H.
    uint32_t a = piece_of_histogram(index, from), b = piece_of_histogram(index, to);
    uint32_t level = range_min(&index->levels, lesser(a, b), greater(a, b));

    // 4. Find each end's intervals on its window of H. 3. An end within H has no way to go.
    climb firsts[2], lasts[2];
    for (int axis = 0; axis < 2; axis++) {
        firsts[axis] = climb_to_level(index, node_of(axis, from->slab[axis]), level + 2, steps);
        lasts[axis] = climb_to_level(index, node_of(axis, to->slab[axis]), level + 2, steps);
    }

    // 5. Add the links that join them.
    answer best = {.links = RLINK_NO_PATH};
    for (int axis = 0; axis < 2; axis++)
        join_climbs(index, firsts[axis], lasts, to, &best);
    *steps += (size_t)2 * MOST_ACROSS;
    return best;
}

// The point's nearer slab has a column to each side of its next slab, which ends at a wall.
static uint32_t piece_of_histogram(const lms_index *index, const place *at) {
    const link_forest *next = &index->next;
    int axis =
        next->links[VERTICAL][at->slab[VERTICAL]] <= next->links[HORIZONTAL][at->slab[HORIZONTAL]];
    const slab *crossing = next->region->maps[!axis].slabs;
    bool is_high =
        crossing[at->slab[!axis]].begin > crossing[next->nearest[axis][at->slab[axis]]].begin;
    return index->pieces[wall_of(node_of(axis, at->slab[axis]), is_high)];
}

// Algorithm 7: a binary search in A for the last node whose common ancestor with this one is high
// enough. That is the ancestor itself.
static climb climb_to_level(const lms_index *index, uint32_t node, uint32_t level, size_t *steps) {
    uint32_t own = index->next.links[axis_of(node)][index_of(node)];
    if (own <= level)
        return (climb){node, node, 0};
    uint32_t position = index->next.numbers.preorder[node], low = 0, high = position;
    for (; high - low > 1; ++*steps) {
        uint32_t middle = low + (high - low) / 2;
        *(range_min(&index->depths, middle, position) < level ? &low : &high) = middle;
    }
    return (climb){node, index->in_preorder[low], own - level};
}

// Algorithm 8 lists cases of the two windows, but not all. The greedy path needs no cases.
static void join_climbs(const lms_index *index, climb first, const climb lasts[2], const place *to,
                        answer *best) {
    const rlink_region *region = index->next.region;
    answer tried = {.climbs = {first}};
    uint32_t reached = index_of(first.top);
    int axis = axis_of(first.top);
    for (uint32_t count = 1; count <= MOST_ACROSS; count++, axis = !axis) {
        tried.across[count - 1] = reached;
        for (int last = 0; last < 2; last++) {
            tried.climbs[1] = lasts[last];
            tried.links = first.steps + count + 1 + lasts[last].steps;
            if (tried.links < best->links && axis_of(lasts[last].top) != axis &&
                slabs_cross(region->maps[axis].slabs[reached],
                            region->maps[!axis].slabs[index_of(lasts[last].top)]))
                *best = tried;
        }
        crossing_path path = crossings_of(region, axis, reached);
        reached = nearest_on_path(&index->trees[!axis], path.low, path.high, to->slab[!axis]);
    }
}

uint32_t lms_links(const lms_index *index, const place *from, const place *to, size_t *steps) {
    return share_slab(from, to) ? links_within_slab(from->point, to->point)
                                : ask(index, from, to, steps).links;
}

// Fills in all of a chain but the climbs, and returns those.
static answer join_chain(const lms_index *index, const place *from, const place *to,
                         slab_chain *chain, size_t *steps) {
    *chain = (slab_chain){
        index->next.region, from->point, {to->point, to->point}, .slabs = chain->slabs};
    if (chain_within_slab(chain, from, to))
        return (answer){0};
    answer found = ask(index, from, to, steps);
    chain->links = found.links;
    chain->first_axis = axis_of(found.climbs[0].start);
    uint32_t first = found.climbs[0].steps, last = found.links - 1 - found.climbs[1].steps;
    for (uint32_t link = first; link < last; link++)
        chain->slabs[link] = found.across[link - first];
    chain->slabs[last] = index_of(found.climbs[1].top);
    return found;
}

size_t lms_chain(const lms_index *index, const place *from, const place *to, slab_chain *chain) {
    size_t steps = 1;
    answer found = join_chain(index, from, to, chain, &steps);
    for (int end = 0; end < 2 && found.links > 0; end++)
        follow_forest(&index->next, found.climbs[end].start, found.climbs[end].steps,
                      chain->slabs + (end ? found.links - 1 : 0), end ? -1 : 1);
    return steps + found.links;
}

rlink_path lms_index_path(rlink_context *context, const lms_index *index, place from, place to) {
    scratch_mark mark = scratch_begin(context);
    size_t steps = 1;
    slab_chain chain = {.slabs = SCRATCH(context, uint32_t, lms_links(index, &from, &to, &steps))};
    answer found = join_chain(index, &from, &to, &chain, &steps);
    count_steps(context, steps);
    for (int end = 0; end < 2 && found.links > 0; end++)
        climb_forest(context, &index->next, found.climbs[end].start, found.climbs[end].steps,
                     chain.slabs + (end ? found.links - 1 : 0), end ? -1 : 1);
    rlink_path path = path_along_chain(context, &chain);
    scratch_end(context, mark);
    return path;
}
