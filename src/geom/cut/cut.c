// The cutting theorem (de Berg, Theorems 2 and 3). Each vertex weighs on the horizontal slab that
// holds it. The slabs form a tree in which at most three meet, so some slab has at most 2/3 of the
// weight beyond each end, and the cut crosses that slab at the weighted median.
#include "geom/cut/cut.h"

#include "geom/axes.h"
#include "prim/array.h"
#include "prim/minmax.h"

#include <math.h>

enum { BELOW = 0, ABOVE = 1 };

// The sides' weights are first added up in groups of a fixed size, so that they round alike
// anywhere.
enum { GROUP = 64 };

typedef struct cutting {
    const rlink_region *region;
    const slab_map *map;
    weighted_vertices vertices;
    const uint64_t *slab_weight;
    slab_tour tour;

    uint32_t part;
    uint64_t total;    // Of that part.
    uint64_t *prefix;  // By position in its tour.
    uint64_t *heavier; // By slab: the greater of the weights beyond its two ends.
    uint32_t slab;     // That the cut crosses, or RLINK_NONE if it only parts the parts.
    double level;
    int earlier_side; // Of the parts before `part`. Those after it take the other.

    uint8_t *flags;
    uint32_t *picked;
    uint64_t *keys, *sums;
    rlink_segment *segments;
    size_t segment_count;
    double *side_weights[2]; // By group of vertices.
} cutting;

static uint64_t *running_sums(rlink_context *context, void *items, size_t count) {
    scan_items(context, RLINK_UINT64, items, NULL, count, RLINK_SUM, RLINK_INCLUSIVE, items);
    return items;
}

// The first of the ascending `sums` that is at least `goal`, as the last one is.
static uint32_t first_reaching(rlink_context *context, const uint64_t *sums, size_t count,
                               uint64_t goal) {
    size_t low = 0, high = count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (sums[middle] < goal)
            low = middle + 1;
        else
            high = middle;
        count_steps(context, 1);
    }
    return (uint32_t)low;
}

// The part

typedef struct part_weighing {
    const uint64_t *slab_weight;
    size_t slab_count;
    uint32_t *parts, *slabs; // Sorted by part.
    uint64_t *sums;          // In that order.
    uint64_t *part_sums;
} part_weighing;

static size_t weigh_in_order(void *env, block part) {
    const part_weighing job = *(part_weighing *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.sums[i] = job.slab_weight[job.slabs[i]];
    return block_size(part);
}

static size_t close_parts(void *env, block part) {
    const part_weighing job = *(part_weighing *)env;
    for (size_t i = part.begin; i < part.end; i++)
        if (i + 1 == job.slab_count || job.parts[i + 1] != job.parts[i])
            job.part_sums[job.parts[i]] = job.sums[i];
    return block_size(part);
}

// The weight of each part together with those before it.
static const uint64_t *sum_parts(rlink_context *context, const cutting *c) {
    size_t count = c->map->slab_count;
    part_weighing job = {c->slab_weight, count,
                         .part_sums = SCRATCH(context, uint64_t, c->region->info.part_count)};
    scratch_mark mark = scratch_begin(context);
    job.parts = SCRATCH(context, uint32_t, count);
    job.slabs = SCRATCH(context, uint32_t, count);
    job.sums = SCRATCH(context, uint64_t, count);
    copy_items(context, c->map->part, count, sizeof *job.parts, job.parts);
    fill_with_positions(context, job.slabs, count);
    sort_by_key32(context, job.parts, job.slabs, count);
    parallel_for(context, count, weigh_in_order, &job);
    running_sums(context, job.sums, count);
    parallel_for(context, count, close_parts, &job);
    scratch_end(context, mark);
    return job.part_sums;
}

// Picks the part at the weighted median, and finds the weights of those before and after it.
static void choose_part(rlink_context *context, cutting *c, uint64_t *before, uint64_t *after) {
    size_t count = c->region->info.part_count;
    const uint64_t *sums = sum_parts(context, c);
    c->part = first_reaching(context, sums, count, (sums[count - 1] + 1) / 2);
    *before = c->part > 0 ? sums[c->part - 1] : 0;
    *after = sums[count - 1] - sums[c->part];
    c->total = sums[c->part] - *before;
}

// The slab

static size_t spread_along_tour(void *env, block part) {
    const cutting c = *(const cutting *)env;
    for (uint32_t s = (uint32_t)part.begin; s < part.end; s++)
        if (part_of(c.map, s) == c.part)
            c.prefix[c.tour.passes[s].low] = c.slab_weight[s];
    return block_size(part);
}

static uint64_t weight_beyond(const cutting *c, uint32_t s, int side) {
    slab_pieces passes = c->tour.passes[s];
    uint64_t above = c->prefix[passes.low] - c->prefix[passes.high] - c->slab_weight[s] +
                     (passes.low < passes.high ? c->total : 0);
    return side == ABOVE ? above : c->total - c->slab_weight[s] - above;
}

static size_t weigh_ends(void *env, block part) {
    const cutting c = *(const cutting *)env;
    for (uint32_t s = (uint32_t)part.begin; s < part.end; s++) {
        c.heavier[s] = UINT64_MAX;
        if (part_of(c.map, s) == c.part) {
            uint64_t below = weight_beyond(&c, s, BELOW), above = weight_beyond(&c, s, ABOVE);
            c.heavier[s] = below > above ? below : above;
        }
    }
    return block_size(part);
}

static void choose_slab(rlink_context *context, cutting *c) {
    size_t count = c->map->slab_count;
    c->prefix = SCRATCH(context, uint64_t, 2 * count);
    c->heavier = SCRATCH(context, uint64_t, count);
    zero_items(context, c->prefix, 2 * count, sizeof *c->prefix);
    parallel_for(context, count, spread_along_tour, c);
    c->total = running_sums(context, c->prefix, 2 * count)[2 * count - 1];
    parallel_for(context, count, weigh_ends, c);
    c->slab = position_of_extreme(context, RLINK_UINT64, c->heavier, count, RLINK_MIN);
}

// The level

static size_t flag_own_vertices(void *env, block part) {
    const cutting c = *(const cutting *)env;
    for (size_t i = part.begin; i < part.end; i++)
        c.flags[i] = c.vertices.slabs[i] == c.slab;
    return block_size(part);
}

static size_t key_by_level(void *env, block part) {
    const cutting *c = env;
    for (size_t i = part.begin; i < part.end; i++)
        c->keys[i + 1] = key_of_double(c->vertices.points[c->picked[i]].y);
    return block_size(part);
}

static size_t weigh_picked(void *env, block part) {
    const cutting *c = env;
    for (size_t i = part.begin; i < part.end; i++)
        c->sums[i + 1] = whole_weight(&c->vertices, c->picked[i]);
    return block_size(part);
}

// Finds the median of the slab's own vertices, with what lies beyond each end put on that end.
// Returns the side that may be left with more than half.
static int choose_level(rlink_context *context, cutting *c) {
    size_t vertex_count = c->region->info.vertex_count;
    c->flags = SCRATCH(context, uint8_t, vertex_count);
    c->picked = SCRATCH(context, uint32_t, vertex_count);
    parallel_for(context, vertex_count, flag_own_vertices, c);
    size_t own = pack_positions(context, c->flags, vertex_count, c->picked), count = own + 2;

    c->keys = SCRATCH(context, uint64_t, count);
    c->sums = SCRATCH(context, uint64_t, count);
    parallel_for(context, own, key_by_level, c);
    sort_by_key64(context, c->keys + 1, c->picked, own);
    parallel_for(context, own, weigh_picked, c);
    uint64_t below = weight_beyond(c, c->slab, BELOW), above = weight_beyond(c, c->slab, ABOVE);
    c->keys[0] = key_of_double(c->map->coordinate[c->map->slabs[c->slab].begin]);
    c->keys[count - 1] = key_of_double(c->map->coordinate[c->map->slabs[c->slab].end]);
    c->sums[0] = below;
    c->sums[count - 1] = above;
    running_sums(context, c->sums, count);

    double low =
        double_of_key(c->keys[first_reaching(context, c->sums, count, (c->total + 1) / 2)]);
    double high = double_of_key(c->keys[first_reaching(context, c->sums, count, c->total / 2 + 1)]);
    // On a grid the cut must keep to a row of cells.
    c->level =
        low < high && !c->region->info.is_grid ? fmin(fmax(low / 2 + high / 2, low), high) : low;
    return above > below ? ABOVE : BELOW;
}

// The segments and the sides

// `is_high` says, where the cut crosses `s` itself, that the part above the cut is meant.
static int side_of(const cutting *c, uint32_t s, bool is_high) {
    uint32_t part = part_of(c->map, s);
    if (part != c->part)
        return part < c->part ? c->earlier_side : !c->earlier_side;
    if (c->slab == RLINK_NONE)
        return c->earlier_side;
    return s == c->slab ? is_high : lies_above(c->tour.passes[c->slab], c->tour.passes[s].low);
}

static rlink_segment segment_across(const cutting *c, uint32_t s, double level) {
    const double *x = c->region->maps[VERTICAL].coordinate;
    return (rlink_segment){{x[c->map->slabs[s].low], level}, {x[c->map->slabs[s].high], level}};
}

static size_t flag_parting_bridges(void *env, block part) {
    const cutting *c = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t under = c->tour.bridges[i];
        uint32_t over = c->map->inner[c->map->edge[c->map->slabs[under].end]];
        c->flags[i] = side_of(c, under, true) != side_of(c, over, false);
    }
    return block_size(part);
}

static size_t draw_bridges(void *env, block part) {
    const cutting *c = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t under = c->tour.bridges[c->picked[i]];
        c->segments[i + 1] = segment_across(c, under, c->map->coordinate[c->map->slabs[under].end]);
    }
    return block_size(part);
}

static void draw_segments(rlink_context *context, cutting *c) {
    parallel_for(context, c->tour.bridge_count, flag_parting_bridges, c);
    size_t bridges = pack_positions(context, c->flags, c->tour.bridge_count, c->picked);
    c->segments = KEPT(context, rlink_segment, bridges + 1);
    c->segments[0] = segment_across(c, c->slab, c->level);
    parallel_for(context, bridges, draw_bridges, c);
    c->segment_count = join_segments(context, c->segments, bridges + 1);
}

static size_t weigh_sides(void *env, block groups) {
    const cutting c = *(const cutting *)env;
    size_t steps = GROUP * block_size(groups), count = c.region->info.vertex_count;
    for (size_t group = groups.begin; group < groups.end; group++) {
        double total[2] = {0, 0};
        for (size_t i = group * GROUP; i < lesser((group + 1) * GROUP, count); i++) {
            rlink_point vertex = c.vertices.points[i];
            if (segments_hold(c.segments, c.segment_count, vertex, &steps))
                continue;
            double weight = c.vertices.weights ? c.vertices.weights[i] : 1;
            bool is_above = side_of(&c, c.vertices.slabs[i], vertex.y > c.level) == ABOVE;
            total[BELOW] += is_above ? 0 : weight;
            total[ABOVE] += is_above ? weight : 0;
        }
        c.side_weights[BELOW][group] = total[BELOW];
        c.side_weights[ABOVE][group] = total[ABOVE];
    }
    return steps;
}

static rlink_cut find_cut(rlink_context *context, cutting *c) {
    c->slab_weight = weigh_slabs(context, c->region, c->vertices);

    uint64_t before = 0, after = 0;
    if (c->region->info.part_count > 1)
        choose_part(context, c, &before, &after);
    uint64_t more = before > after ? before : after, less = before + after - more;
    if (more > 0 && 2 * more >= less + c->total) {
        // Whole parts balance already, with this one joining the lighter of its neighbors.
        c->part -= before > after;
    } else {
        c->tour = tour_slabs(context, c->region);
        choose_slab(context, c);
        int heavy_side = choose_level(context, c);
        c->earlier_side = before > after ? !heavy_side : heavy_side;
        draw_segments(context, c);
    }

    rlink_cut cut = {.segment_count = c->segment_count, .segments = c->segments};
    size_t groups = blocks_of(c->region->info.vertex_count, GROUP).count;
    for (int side = BELOW; side <= ABOVE; side++)
        c->side_weights[side] = SCRATCH(context, double, groups);
    parallel_for_heavy(context, groups, GROUP, weigh_sides, c);
    for (int side = BELOW; side <= ABOVE; side++)
        cut.weights[side] =
            reduce_items(context, RLINK_DOUBLE, c->side_weights[side], groups, RLINK_SUM).real;
    if (!isfinite(cut.weights[BELOW]) || !isfinite(cut.weights[ABOVE]))
        fail(context, RLINK_TOO_LARGE,
             "the weights on one side add up to more than a double holds");
    return cut;
}

rlink_status rlink_find_cut(rlink_context *context, const rlink_region *region,
                            const double *weights, size_t weight_count, rlink_cut **cut) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, cut);
        REQUIRE(context, region);
        begin_phase(context, "solve");
        cutting c = {.region = region,
                     .map = &region->maps[HORIZONTAL],
                     .vertices = weigh_vertices(context, region, weights, weight_count),
                     .slab = RLINK_NONE};
        rlink_cut *result = KEPT(context, rlink_cut, 1);
        *result = find_cut(context, &c);
        turn_results(context, region, (const rlink_point *)result->segments,
                     2 * result->segment_count);
        end_phase(context);
        *cut = claim(context, result);
    }
    return finish(&call);
}

void rlink_cut_free(rlink_cut *cut) { release_result(cut); }
