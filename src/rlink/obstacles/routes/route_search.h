// The search for a best route: A* over the corners of obstacles.
//
// Slide each inner link of a best route back toward the link before it. That adds neither length
// nor turns, and ends when the link runs along an edge, past its first corner. So the nodes are
// those corners, each with a ray along its edge, and a ray may turn onto any chord that it crosses
// from the outer side. The first ray leaves the start, and the last link lies in a slab of the end.
//
// Only the functions that take a context may allocate or fail. The others are fit for loop bodies,
// with one search per worker, and add what they do to its `steps`.
#ifndef RLINK_OBSTACLES_ROUTES_ROUTE_SEARCH_H
#define RLINK_OBSTACLES_ROUTES_ROUTE_SEARCH_H

#include "prim/bit_tree.h"
#include "rlink/obstacles/routes/bundles.h"
#include "rlink/obstacles/routes/estimates.h"
#include "rlink/obstacles/routes/queue.h"

// What any number of searches share.
typedef struct route_plan {
    const rlink_region *region;
    tariff prices;
    const chord *chords; // NULL in the plan for a lazy search.
    bool sweeps_early;   // As in the options.
} route_plan;

// The best route so far, by its end.
typedef struct route_finish {
    route_cost cost;
    // Where its last ray starts and turns, and where the route ends.
    rlink_point points[3];
    uint32_t origin;   // Of that ray, or RLINK_NONE if the route stays in one slab.
    uint32_t boxes[2]; // Of the start, only if it stays in one slab, and of the end.
    bool exists;       // If not, `cost` is only a bound.
} route_finish;

// The rays of one heading that wait for a sweep. Ranks count in the direction of travel.
typedef struct waiting_rays {
    uint32_t *bundle; // By the rank of the chord that it comes to next. Only where `ranks` has it.
    bit_tree ranks;
} waiting_rays;

typedef struct patch_bounds {
    rlink_box box;
    unsigned headings; // A bit for each with which a route may end there at no more cost.
} patch_bounds;

// The patches of an end, in a group for each slab. Without these, each patch is a group.
typedef struct patch_trees {
    const uint32_t *group_end; // By the first patch of a group.
    // By axis: each group in the order of its lowest levels.
    const patch *patches[2];
    // By axis and patch: of the range, made by halving its group, whose upper half starts there.
    const patch_bounds *bounds[2];
} patch_trees;

static inline uint32_t end_of_group(const route_end *end, uint32_t first) {
    return end->trees ? end->trees->group_end[first] : first + 1;
}

// The chords that a ray may cross one by one, on average.
enum { CROSSINGS_PER_RAY = 32 };

typedef struct route_search {
    route_plan plan;
    const rlink_context *context; // Polled for cancellation.
    size_t steps;

    // A lazy search links each chord, and empties its stops, when it first comes to it. So it takes
    // no time for the rest of the region. It gives up where it would have to sweep.
    uint64_t *is_linked; // A bit for each chord, or NULL if all are.
    bool has_given_up;

    const route_end *start, *end;
    route_estimates estimates;
    route_finish best;
    // NULL, or at a waypoint the best route for each heading with which it goes on. `best` is then
    // only a bound, the cost of the dearest.
    route_finish *arrivals;

    // Node 2 * chord + i is the edge's low (0) or high corner, with a ray toward the other.
    node_queue queue;
    uint64_t *is_reached;             // A bit for each node. Only those have labels.
    uint32_t *used_words, used_count; // Those of `is_reached` that are not 0.

    // Stop 2 * chord + descends lists the groups of the end's patches in the slabs that such a ray
    // leaves there. An entry is 2 * the group's first patch + descends, and `next_stop` goes by
    // those.
    uint32_t *stops, *next_stop;

    size_t crossings_left; // The chords that rays may still cross one by one.
    ray_pool pool;
    waiting_rays waiting[HEADINGS];
    route_cost waiting_key;        // The least key of a ray in the pool.
    size_t first_step, last_sweep; // Values of `steps`.
    size_t sweep_interval;         // The steps to take before the next sweep, if it can be put off.
    bool goes_by_levels;
} route_search;

static inline size_t node_total(const rlink_region *region) { return 2 * chord_total(region); }

static inline rlink_point corner_of_node(const route_plan *plan, uint32_t node) {
    const chord *own = &plan->chords[node / 2];
    const slab_map *maps = plan->region->maps;
    int axis = axis_of_chord(node / 2);
    return point_on(axis, maps[axis].coordinate[own->rank],
                    maps[!axis].coordinate[own->end[node % 2]]);
}

static inline void need_chord(route_search *search, uint32_t index) {
    if (!search->is_linked || has_bit(search->is_linked, index))
        return;
    search->is_linked[index / 64] |= UINT64_C(1) << index % 64;
    ((chord *)search->plan.chords)[index] =
        link_one_chord(search->plan.region, &search->plan.prices.scale, index);
    search->stops[2 * (size_t)index] = search->stops[2 * (size_t)index + 1] = RLINK_NONE;
    search->steps += 4;
}

route_plan plan_routes(rlink_context *context, const rlink_region *region,
                       const rlink_route_options *options, array_source *allocate);

// A search in scratch, for ends of up to `most_patches`, and about the bytes that it takes.
route_search *new_route_search(rlink_context *context, const route_plan *plan, size_t most_patches);
size_t route_search_bytes(const rlink_region *region);

// Ends the laziness of a search that is not under way. Work O(n), span O(1).
void link_all_chords(rlink_context *context, route_search *search);

// Searches until `best` is final. Returns false if it gave up, was cancelled, or `steps` reached
// `most_steps`. Without an `end` and `estimates`, it labels every node that it can reach. The
// start must last for as long as the labels are read.
bool try_route_search(route_search *search, const route_end *start, const route_end *end,
                      const route_estimates *estimates, size_t most_steps);

// The same without a limit, on the calling thread. It counts its steps and reports progress.
void search_with_reports(rlink_context *context, route_search *search, const route_end *start,
                         const route_end *end, const route_estimates *estimates);

// The ray of a reached node or of a departure, the point that it starts from, and its first chord.
ray ray_from(const route_search *search, uint32_t origin);
rlink_point point_of_origin(const route_search *search, uint32_t origin);
uint32_t first_chord_from(const route_search *search, uint32_t origin);

static inline uint32_t origin_of_departure(const route_search *search, size_t index, int heading) {
    return (uint32_t)(node_total(search->plan.region) + HEADINGS * index + (size_t)heading);
}

static inline route_cost cost_of_leaving(const route_search *search, uint32_t box, int heading) {
    const tariff *prices = &search->plan.prices;
    approach way = approach_to(search->start, box, prices->start_heading);
    return way.cost + prices->per_turn * turns_between(way.heading, heading);
}

// Offers the route that turns from a ray onto the chord.
void turn_onto_chord(route_search *search, const ray *from, uint32_t chord_index);

// In goals.c. Where an end has many patches, sorts them into trees, in scratch. `heading` is that
// of the options. Work O(p log p).
void plant_patch_trees(rlink_context *context, route_end *end, int heading);
void list_stops(route_search *search);
void clear_stops(route_search *search);

// In goals.c. They offer the routes from a ray to one patch of the end or to those of a stop's
// list, and those of one link or none, which may start anywhere in a patch and not only at its
// corners.
void turn_into_patch(route_search *search, const ray *from, const patch *goal);
void pass_stop(route_search *search, const ray *from, uint32_t entry);
void finish_within_slab(route_search *search, const patch *from);

// In ray_sweep.c. A ray waits before a chord, until all that wait are moved on together.
void put_off_ray(route_search *search, const ray *own, uint32_t chord_index);
void sweep_waiting_rays(route_search *search);

// In backtrack.c. Writes the points of the best route, which exists, and returns how many they are.
// There must be room for most_points(). It starts in the box_of_departure() of its start.
size_t most_points(const route_search *search);
uint32_t box_of_departure(const route_search *search);
size_t backtrack_route(const route_search *search, rlink_point *points);

#endif
