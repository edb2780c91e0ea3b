// Link distance to all vertices by a walk round the tree of intervals (de Berg, Lemma 2).
//
// Only two threads can share the walk, one from each end of the tour. But it reads one map and
// needs no ancestors, so on a few threads it beats the forest. The comments describe a horizontal
// source.
#include "rlink/simple/faster.h"

enum { PREFETCH_DISTANCE = 24 };

// Entering a slab clips two intervals and pushes the trail.
enum { STEPS_TO_ENTER = 3 };

// A closed range of the gaps between ranks of x.
typedef struct gap_range {
    uint32_t low, high;
} gap_range;

// What the source offers in a slab: a vertical link is the `links`-th in `fast`, one later in
// `slow`, and two later elsewhere.
typedef struct interval_state {
    gap_range fast, slow;
    uint32_t links;
} interval_state;

static gap_range clip(gap_range a, gap_range b) {
    return (gap_range){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

static gap_range choose_range(bool condition, gap_range if_true, gap_range if_false) {
    return (gap_range){choose(condition, if_true.low, if_false.low),
                       choose(condition, if_true.high, if_false.high)};
}

static gap_range width_of(slab own) { return (gap_range){own.low + 1, own.high}; }

static interval_state cross_slab(interval_state from, gap_range width) {
    gap_range fast = clip(from.fast, width), slow = clip(from.slow, width);
    bool keeps_fast = fast.low <= fast.high, keeps_slow = slow.low <= slow.high;
    return (interval_state){
        .fast = choose_range(keeps_fast, fast, choose_range(keeps_slow, slow, width)),
        .slow = choose_range(keeps_fast, slow, width),
        .links = from.links + 2 - keeps_fast - keeps_slow,
    };
}

// A slab on the way from the source to where a walk is.
typedef struct stop {
    uint32_t slab;
    interval_state offer;
} stop;

typedef struct walk_job {
    const rlink_region *region;
    source_place source;
    slab_tree tour;
    uint32_t meeting; // The first position that is left to the backward walk.
    stop *trails[2];  // By direction.
    interval_state *states;
    const uint32_t *holders;
    uint32_t *links;
} walk_job;

// A piece of the boundary either leaves the current slab or enters a new one. Both walks enter the
// slabs above their meeting, so each records just those whose opening piece it passes.
static inline size_t walk(const walk_job *job, bool is_backward) {
    const slab_tree tour = job->tour;
    const slab *slabs = tour.map->slabs;
    interval_state *states = job->states;
    stop *trail = job->trails[is_backward], here = *trail++;
    uint32_t step = is_backward ? UINT32_MAX : 1, position = is_backward ? tour.length - 1 : 1;
    uint32_t count = is_backward ? tour.length - job->meeting : job->meeting - 1, passed = 0;
    uint32_t entered = 1;
    for (; passed < count && (is_backward || entered < tour.map->slab_count);
         passed++, position += step) {
        if (passed + PREFETCH_DISTANCE < count) {
            uint32_t ahead = slab_at(&tour, position + step * PREFETCH_DISTANCE);
            __builtin_prefetch(&slabs[ahead]);
            __builtin_prefetch(&states[ahead], 1);
        }
        uint32_t next = slab_at(&tour, position);
        if (next == here.slab) {
            if (is_backward)
                states[next] = here.offer;
            here = *--trail;
        } else {
            *trail++ = here;
            here = (stop){next, cross_slab(here.offer, width_of(slabs[next]))};
            if (!is_backward)
                states[next] = here.offer;
            entered++;
        }
    }
    return passed + (size_t)STEPS_TO_ENTER * (entered - 1);
}

static size_t walk_one_way(void *env, block way) {
    return way.index ? walk(env, true) : walk(env, false);
}

static void find_states(rlink_context *context, walk_job *job) {
    scratch_mark mark = scratch_begin(context);
    const source_place *source = &job->source;
    const slab_tree *tour = &job->tour;
    interval_state first = {.fast = {source->low.gap[!tour->axis], source->high.gap[!tour->axis]},
                            .slow = width_of(tour->map->slabs[tour->root]),
                            .links = 1};
    job->states[tour->root] = first;
    unsigned ways = workers_for(context, tour->length) > 1 ? 2 : 1;
    job->meeting = tour->length / ways;
    for (unsigned way = 0; way < ways; way++) {
        // The root stands under itself, since a walk goes on past its closing piece.
        job->trails[way] = SCRATCH(context, stop, tour->map->slab_count + 1);
        job->trails[way][0] = (stop){tour->root, first};
    }
    parallel_blocks_on(context, ways, blocks_of(ways, 1), walk_one_way, job);
    scratch_end(context, mark);
}

static size_t read_vertex_links(void *env, block part) {
    const walk_job job = *(const walk_job *)env;
    const source_place *source = &job.source;
    int along = source->axis, across = !along;
    const double *walls = job.region->maps[across].coordinate;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        if (vertex + PREFETCH_DISTANCE < part.end) {
            gap_range soon = job.states[job.holders[vertex + PREFETCH_DISTANCE]].fast;
            __builtin_prefetch(&walls[soon.low - 1]);
            __builtin_prefetch(&walls[soon.high]);
        }
        rlink_point point = job.region->info.vertices[vertex];
        const interval_state *offer = &job.states[job.holders[vertex]];
        double x = level_of(point, across);
        bool is_fast = (walls[offer->fast.low - 1] <= x) & (x <= walls[offer->fast.high]);
        job.links[vertex] = offer->links + !is_fast;
        if (offer->links > 1)
            continue;
        // The source's ends lie anywhere in their gaps, and a first link may also extend it.
        bool is_on_chord =
            job.holders[vertex] == source->low.slab[along] && is_in_line(source, point, along);
        job.links[vertex] =
            (uint32_t)!is_on_chord + !(is_fast && is_in_line(source, point, across));
    }
    return block_size(part);
}

void walk_to_vertices(rlink_context *context, const rlink_region *region, source_place source,
                      const uint32_t *holders, uint32_t *links) {
    scratch_mark mark = scratch_begin(context);
    walk_job job = {.region = region,
                    .source = source,
                    .tour = root_tour(region, source.axis, source.low.slab[source.axis]),
                    .states =
                        SCRATCH(context, interval_state, region->maps[source.axis].slab_count),
                    .holders = holders,
                    .links = links};
    find_states(context, &job);
    parallel_for(context, region->info.vertex_count, read_vertex_links, &job);
    scratch_end(context, mark);
}
