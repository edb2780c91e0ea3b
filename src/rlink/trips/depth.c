// The depths of many places, 64 at a time, with a bit for each in every word of one search.
//
// Let a and b be the labels of the two slabs of a crossing. They differ by at most 1, so the lesser
// is (a + b - |a - b|) / 2, and |a - b| is 1 just where their parities differ. So the sum over the
// whole area is one term for each slab, less one for each crossing.
#include "rlink/trips/depth.h"

#include "prim/array.h"
#include "rlink/obstacles/search/crossing_lists.h"
#include "rlink/trips/cells.h"
#include "rlink/trips/tasks.h"

#include <math.h>

enum {
    PLACES_PER_SEARCH = 64,
    PLACES_WORTH_LISTS = 4,
    ENTRIES_PER_SWEEP_STEP = 256, // A search of so many for each slab is as slow as 64 sweeps.
    BYTES_PER_CROSSING = 96,
    MOST_CROSSINGS = 1 << 24 // The work is their square, and so many take days on one core.
};

// What a search knows of one slab, with a bit for each of its places.
typedef struct slab_bits {
    uint64_t seen, odd;
    uint64_t newest[2]; // By the parity of the level.
} slab_bits;

// Sums of weights by place. Eight bits at a time pick one sum, and are told apart at the end.
typedef struct tally {
    double of[8][256];
} tally;

typedef struct depth_job {
    const rlink_region *region;
    const rlink_context *context;
    crossing_lists lists;
    double *thickness, *length; // By node.
    double *area;               // By part.

    size_t count;
    uint32_t (*nodes)[2]; // By place and axis. RLINK_NONE outside.
    double *depths;

    // By worker.
    slab_bits *bits; // By node. Clear between searches.
    uint32_t *queues;
} depth_job;

double thickness_of(const rlink_region *region, int axis, uint32_t slab_index) {
    const slab_map *map = &region->maps[axis];
    slab own = map->slabs[slab_index];
    if (region->info.is_grid) {
        level_range range = levels_between(region, axis, own.begin, own.end);
        double step = fabs(level_of(region->info.step, axis));
        return range.is_empty ? 0 : floor((range.high - range.low) / step + 1.5);
    }
    int exponent;
    frexp(map->coordinate[region->edge_count - 1] / 2 - map->coordinate[0] / 2, &exponent);
    return ldexp(map->coordinate[own.end] / 2 - map->coordinate[own.begin] / 2, 400 - exponent);
}

// One search

static inline void add_to_tally(tally *sums, uint64_t places, double weight) {
    for (int byte = 0; byte < 8; byte++)
        sums->of[byte][places >> 8 * byte & 255] += weight;
}

static double sum_for_place(const tally *sums, size_t bit) {
    double sum = 0;
    for (unsigned bits = 0; bits < 256; bits++)
        sum += bits >> bit % 8 & 1 ? sums->of[bit / 8][bits] : 0;
    return sum;
}

// The nodes that a search has seen at all, and those that its last and its next level reach.
typedef struct node_queues {
    uint32_t *seen, *level[2];
    size_t seen_count, level_count[2];
} node_queues;

static inline void reach(slab_bits *bits, node_queues *queues, uint32_t node, uint64_t places,
                         unsigned parity) {
    slab_bits *own = &bits[node];
    places &= ~own->seen;
    if (!places)
        return;
    queues->seen[queues->seen_count] = queues->level[parity][queues->level_count[parity]] = node;
    queues->seen_count += own->seen == 0;
    queues->level_count[parity] += own->newest[parity] == 0;
    own->seen |= places;
    own->newest[parity] |= places;
}

static size_t add_slab_terms(const depth_job *job, slab_bits *bits, node_queues *queues,
                             tally *sums) {
    const uint32_t *first = job->lists.first, *neighbors = job->lists.neighbors;
    size_t steps = 0;
    for (uint32_t label = 1; queues->level_count[label % 2] > 0; label++) {
        unsigned parity = label % 2;
        for (size_t i = 0; i < queues->level_count[parity] && !cancel_requested(job->context);
             i++) {
            uint32_t node = queues->level[parity][i];
            uint64_t places = bits[node].newest[parity];
            bits[node].newest[parity] = 0;
            bits[node].odd |= parity ? places : 0;
            add_to_tally(sums, places, label * job->thickness[node] * job->length[node]);
            for (uint32_t entry = first[node]; entry < first[node + 1]; entry++)
                reach(bits, queues, neighbors[entry], places, !parity);
            steps += 1 + first[node + 1] - first[node];
        }
        queues->level_count[parity] = 0;
    }
    return steps;
}

static size_t add_crossing_terms(const depth_job *job, const slab_bits *bits,
                                 const node_queues *queues, tally *sums) {
    const uint32_t *first = job->lists.first, *neighbors = job->lists.neighbors;
    size_t steps = queues->seen_count;
    for (size_t i = 0; i < queues->seen_count && !cancel_requested(job->context); i++) {
        uint32_t node = queues->seen[i];
        if (node >= job->lists.nodes.first[VERTICAL])
            continue;
        for (uint32_t entry = first[node]; entry < first[node + 1]; entry++, steps++) {
            uint64_t differ = bits[node].odd ^ bits[neighbors[entry]].odd;
            if (differ)
                add_to_tally(sums, differ,
                             -job->thickness[node] * job->thickness[neighbors[entry]]);
        }
    }
    return steps;
}

static uint32_t part_of_node(const depth_job *job, uint32_t horizontal) {
    return part_of(&job->region->maps[HORIZONTAL], job->lists.nodes.slab[horizontal]);
}

static size_t search_from_places(void *env, unsigned worker, size_t task) {
    const depth_job *job = env;
    size_t nodes = job->lists.nodes.count, first = task * PLACES_PER_SEARCH;
    size_t count = lesser(job->count - first, PLACES_PER_SEARCH);
    slab_bits *bits = job->bits + worker * nodes;
    uint32_t *room = job->queues + 3 * (nodes + 1) * worker;
    node_queues queues = {room, .level = {room + nodes + 1, room + 2 * (nodes + 1)}};
    tally sums = {0};
    for (size_t i = 0; i < count; i++)
        for (int axis = 0; axis < 2 && job->nodes[first + i][0] != RLINK_NONE; axis++)
            reach(bits, &queues, job->nodes[first + i][axis], UINT64_C(1) << i, 1);
    size_t steps = add_slab_terms(job, bits, &queues, &sums);
    steps += add_crossing_terms(job, bits, &queues, &sums);
    for (size_t i = 0; i < queues.seen_count; i++)
        bits[queues.seen[i]] = (slab_bits){0};
    for (size_t i = 0; i < count; i++) {
        const uint32_t *own = job->nodes[first + i];
        job->depths[first + i] =
            own[0] == RLINK_NONE
                ? NAN
                : depth_from_sum(job->region, sum_for_place(&sums, i) / 2,
                                 job->area[part_of_node(job, own[0])],
                                 (double[]){job->thickness[own[0]], job->thickness[own[1]]},
                                 (double[]){job->length[own[0]], job->length[own[1]]});
    }
    return steps + 256 * count;
}

// Many searches

static size_t measure_thickness(void *env, block nodes) {
    const depth_job *job = env;
    for (size_t node = nodes.begin; node < nodes.end; node++)
        job->thickness[node] = thickness_of(job->region, node >= job->lists.nodes.first[VERTICAL],
                                            job->lists.nodes.slab[node]);
    return block_size(nodes);
}

typedef struct area_sums {
    const depth_job *job;
    uint32_t *part; // By horizontal node, as is `area`.
    double *area;
} area_sums;

static size_t measure_length(void *env, block nodes) {
    const area_sums *sums = env;
    const depth_job *job = sums->job;
    const uint32_t *first = job->lists.first;
    for (uint32_t node = (uint32_t)nodes.begin; node < nodes.end; node++) {
        double length = 0;
        for (uint32_t entry = first[node]; entry < first[node + 1]; entry++)
            length += job->thickness[job->lists.neighbors[entry]];
        job->length[node] = length;
        if (node < job->lists.nodes.first[VERTICAL]) {
            sums->part[node] = part_of_node(job, node);
            sums->area[node] = length * job->thickness[node];
        }
    }
    return block_size(nodes) + first[nodes.end] - first[nodes.begin];
}

static void find_depths(rlink_context *context, depth_job *job) {
    size_t nodes = job->lists.nodes.count, rows = job->lists.nodes.first[VERTICAL];
    size_t entries = job->lists.first[nodes], parts = job->region->info.part_count;
    job->context = context;
    job->thickness = SCRATCH(context, double, nodes);
    job->length = SCRATCH(context, double, nodes);
    job->area = SCRATCH(context, double, parts);
    area_sums sums = {job, SCRATCH(context, uint32_t, rows), SCRATCH(context, double, rows)};
    parallel_for_heavy(context, nodes, 8, measure_thickness, job);
    parallel_for_heavy(context, nodes, 1 + entries / nodes, measure_length, &sums);
    reduce_by_key(context, sums.part, RLINK_DOUBLE, sums.area, rows, RLINK_SUM, parts, job->area);

    task_plan plan =
        plan_tasks(context, "finding depths", blocks_of(job->count, PLACES_PER_SEARCH).count,
                   8 * (nodes + entries), nodes * (sizeof(slab_bits) + 12));
    job->bits = SCRATCH(context, slab_bits, plan.workers * nodes);
    job->queues = SCRATCH(context, uint32_t, 3 * (nodes + 1) * plan.workers);
    zero_items(context, job->bits, plan.workers * nodes, sizeof *job->bits);
    run_tasks(context, plan, search_from_places, job);
}

// Places that are given

typedef struct naming {
    const depth_job *job;
    const place *places;
} naming;

static size_t name_places(void *env, block places) {
    const naming *own = env;
    for (size_t i = places.begin; i < places.end; i++)
        for (int axis = 0; axis < 2; axis++)
            own->job->nodes[i][axis] =
                is_inside(own->places[i])
                    ? own->job->lists.nodes.node[axis][own->places[i].slab[axis]]
                    : RLINK_NONE;
    return block_size(places);
}

void depths_of_places(rlink_context *context, const rlink_region *region, const place *places,
                      size_t count, double *depths) {
    scratch_mark mark = scratch_begin(context);
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    depth_job job = {region, .count = count, .depths = depths};
    size_t share = lesser(count, PLACES_PER_SEARCH);
    if (count >= PLACES_WORTH_LISTS &&
        list_crossings(context, &graph, number_slabs(context, region, RLINK_NONE),
                       ENTRIES_PER_SWEEP_STEP * slab_total(region) * share / PLACES_PER_SEARCH,
                       &job.lists)) {
        job.nodes = scratch_array(context, count, sizeof *job.nodes);
        parallel_for(context, count, name_places, &(naming){&job, places});
        find_depths(context, &job);
    } else {
        sweep_for_depths(context, &graph, places, count, depths);
    }
    scratch_end(context, mark);
}

// All places

typedef struct depth_map {
    depth_job job; // Its places are the crossings.
    uint32_t part;
    double *candidates; // By crossing: its depth if it is in that part, and otherwise infinite.
    uint8_t *has_area;
    uint32_t *shown; // The crossings that have.
    cell_borders borders;
    double *cells, *box_depths;
    rlink_box *boxes;
} depth_map;

static size_t name_crossings(void *env, block rows) {
    const depth_job *job = env;
    const uint32_t *first = job->lists.first;
    for (uint32_t node = (uint32_t)rows.begin; node < rows.end; node++)
        for (uint32_t entry = first[node]; entry < first[node + 1]; entry++) {
            job->nodes[entry][HORIZONTAL] = node;
            job->nodes[entry][VERTICAL] = job->lists.neighbors[entry];
        }
    return block_size(rows) + first[rows.end] - first[rows.begin];
}

// As a horizontal slab.
static slab shape_of_crossing(const depth_job *job, size_t crossing) {
    const uint32_t *slab_of = job->lists.nodes.slab, *nodes = job->nodes[crossing];
    slab row = job->region->maps[HORIZONTAL].slabs[slab_of[nodes[HORIZONTAL]]];
    slab column = job->region->maps[VERTICAL].slabs[slab_of[nodes[VERTICAL]]];
    return (slab){column.begin, column.end, row.begin, row.end};
}

static size_t weigh_crossings(void *env, block crossings) {
    const depth_map *map = env;
    const depth_job *job = &map->job;
    for (size_t i = crossings.begin; i < crossings.end; i++) {
        const uint32_t *nodes = job->nodes[i];
        bool counts = part_of_node(job, nodes[0]) == map->part && !isnan(job->depths[i]);
        map->candidates[i] = counts ? job->depths[i] : INFINITY;
        map->has_area[i] = job->thickness[nodes[0]] > 0 && job->thickness[nodes[1]] > 0;
    }
    return block_size(crossings);
}

static size_t paint_cells(void *env, block crossings) {
    const depth_map *map = env;
    size_t steps = 0;
    for (size_t i = crossings.begin; i < crossings.end; i++) {
        cell_box cells = cells_of_slab(map->borders, HORIZONTAL, shape_of_crossing(&map->job, i));
        fill_box(map->cells, map->job.region->info.width, cells, map->job.depths[i]);
        steps += cell_count(cells);
    }
    return steps;
}

static size_t write_boxes(void *env, block boxes) {
    const depth_map *map = env;
    const double *x = map->job.region->maps[VERTICAL].coordinate;
    const double *y = map->job.region->maps[HORIZONTAL].coordinate;
    for (size_t i = boxes.begin; i < boxes.end; i++) {
        slab own = shape_of_crossing(&map->job, map->shown[i]);
        map->boxes[i] = (rlink_box){{x[own.low], y[own.begin]}, {x[own.high], y[own.end]}};
        map->box_depths[i] = map->job.depths[map->shown[i]];
    }
    return block_size(boxes);
}

static rlink_depths draw_depths(rlink_context *context, depth_map *map) {
    const rlink_region *region = map->job.region;
    size_t count = map->job.count, boxes = 0, cells = region->info.width * region->info.height;
    map->candidates = SCRATCH(context, double, count);
    map->has_area = SCRATCH(context, uint8_t, count);
    parallel_for(context, count, weigh_crossings, map);
    if (region->info.is_grid) {
        mark_as_blocked(context, map->cells, cells);
        map->borders = cell_borders_of(context, region);
        parallel_for_heavy(context, count, 16 + cells / count, paint_cells, map);
    } else {
        map->shown = SCRATCH(context, uint32_t, count);
        boxes = pack_positions(context, map->has_area, count, map->shown);
        map->boxes = KEPT(context, rlink_box, boxes);
        map->box_depths = KEPT(context, double, boxes);
        parallel_for(context, boxes, write_boxes, map);
    }
    uint32_t best = position_of_extreme(context, RLINK_DOUBLE, map->candidates, count, RLINK_MIN);
    slab own = shape_of_crossing(&map->job, best);
    rlink_point point = {levels_between(region, VERTICAL, own.low, own.high).sample,
                         levels_between(region, HORIZONTAL, own.begin, own.end).sample};
    bool has_least = isfinite(map->candidates[best]);
    return (rlink_depths){has_least ? map->candidates[best] : NAN,
                          has_least ? point : (rlink_point){NAN, NAN},
                          map->cells,
                          boxes,
                          map->boxes,
                          map->box_depths};
}

rlink_depths depths_of_region(rlink_context *context, const rlink_region *region, uint32_t part) {
    depth_map map = {.job.region = region, .part = part};
    depth_job *job = &map.job;
    if (region->info.is_grid)
        map.cells = KEPT(context, double, region->info.width * region->info.height);
    scratch_mark mark = scratch_begin(context);
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    size_t most = memory_available(context) / BYTES_PER_CROSSING;
    most = lesser(most, MOST_CROSSINGS);
    if (!list_crossings(context, &graph, number_slabs(context, region, RLINK_NONE), 2 * most,
                        &job->lists))
        fail(context, most < MOST_CROSSINGS ? RLINK_OUT_OF_MEMORY : RLINK_TOO_LARGE,
             "the region's slabs cross too often for the depth of every place: %s %zu crossings, "
             "so name the points whose depth is wanted",
             most < MOST_CROSSINGS ? "there is memory for at most" : "the limit is", most);
    size_t rows = job->lists.nodes.first[VERTICAL];
    job->count = job->lists.first[rows];
    job->nodes = scratch_array(context, job->count, sizeof *job->nodes);
    job->depths = SCRATCH(context, double, job->count);
    parallel_for_heavy(context, rows, 1 + job->count / rows, name_crossings, job);
    find_depths(context, job);
    rlink_depths found = draw_depths(context, &map);
    scratch_end(context, mark);
    return found;
}
