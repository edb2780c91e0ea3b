// Link distance to all vertices by one walk round the tree of intervals (de Berg, Lemma 2).
//
// The walk is serial, but it reads one map and needs no ancestors, so on a few threads it beats
// the forest. The comments describe a horizontal source.
#include "rlink/simple/simple.h"

enum { PREFETCH_DISTANCE = 24 };

// A closed range of the gaps between ranks of x.
typedef struct gap_range {
    uint32_t low, high;
} gap_range;

// What the source offers in a slab: a vertical link is the `links`-th in `fast`, one later in
// `slow`, and two later elsewhere.
typedef struct reach {
    gap_range fast, slow;
    uint32_t links;
    uint32_t came_from; // The slab that the walk returns to.
} reach;

static gap_range clip(gap_range a, gap_range b) {
    return (gap_range){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

static gap_range choose_range(bool condition, gap_range if_true, gap_range if_false) {
    return (gap_range){choose(condition, if_true.low, if_false.low),
                       choose(condition, if_true.high, if_false.high)};
}

static gap_range width_of(slab own) { return (gap_range){own.low + 1, own.high}; }

static reach cross_slab(reach from, gap_range width) {
    gap_range fast = clip(from.fast, width), slow = clip(from.slow, width);
    bool keeps_fast = fast.low <= fast.high, keeps_slow = slow.low <= slow.high;
    return (reach){
        .fast = choose_range(keeps_fast, fast, choose_range(keeps_slow, slow, width)),
        .slow = choose_range(keeps_fast, slow, width),
        .links = from.links + 2 - keeps_fast - keeps_slow,
    };
}

typedef struct walk_job {
    const rlink_region *region;
    source_place source;
    reach *reaches;
    const uint32_t *holders;
    uint32_t *links;
} walk_job;

// A piece of the boundary either leaves the current slab or enters a new one.
static void walk_boundary(rlink_context *context, const walk_job *job) {
    const source_place *source = &job->source;
    const slab_tree tour = root_tour(job->region, source->axis, source->low.slab[source->axis]);
    const slab *slabs = tour.map->slabs;
    reach *reaches = job->reaches;
    uint32_t current = tour.root;
    reach offer = {.fast = {source->low.gap[!tour.axis], source->high.gap[!tour.axis]},
                   .slow = width_of(slabs[current]),
                   .links = 1,
                   .came_from = current};
    reaches[current] = offer;
    uint32_t position = 1;
    for (uint32_t entered = 1; entered < tour.map->slab_count; position++) {
        if (position + PREFETCH_DISTANCE < tour.length) {
            uint32_t ahead = slab_at(&tour, position + PREFETCH_DISTANCE);
            __builtin_prefetch(&slabs[ahead]);
            __builtin_prefetch(&reaches[ahead]);
        }
        uint32_t next = slab_at(&tour, position);
        if (next == current) {
            current = offer.came_from;
            offer = reaches[current];
        } else {
            offer = cross_slab(offer, width_of(slabs[next]));
            offer.came_from = current;
            reaches[next] = offer;
            current = next;
            entered++;
        }
    }
    count_steps(context, position);
}

static size_t read_vertex_links(void *env, block part) {
    const walk_job job = *(const walk_job *)env;
    const source_place *source = &job.source;
    int along = source->axis, across = !along;
    const double *walls = job.region->maps[across].coordinate;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        rlink_point point = job.region->info.vertices[vertex];
        const reach *offer = &job.reaches[job.holders[vertex]];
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
    walk_job job = {region, source, SCRATCH(context, reach, region->maps[source.axis].slab_count),
                    holders, links};
    walk_boundary(context, &job);
    parallel_for(context, region->info.vertex_count, read_vertex_links, &job);
    scratch_end(context, mark);
}
