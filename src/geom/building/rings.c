// From the corners of an overlay to edges, and to rings that never touch themselves.
#include "geom/building/overlay.h"
#include "prim/array.h"
#include "prim/tree.h"

enum { EDGES_PER_STRIDE = 64 };

typedef struct linking {
    corner_set corners;
    boundary curves;     // Its vertical edges are those of the corners.
    cycle_layout cycles; // They run backwards. A ring's leader is its leftmost vertical edge.
    atomic_bool touches_itself;
    bool *is_hole;
    edge_input rings;
} linking;

static loop_body split_at_pinches, mark_holes, place_edges;
static void find_rings(rlink_context *context, linking *job);

edge_input rings_of(rlink_context *context, corner_set corners) {
    begin_phase(context, "rings");
    size_t count = corners.count;
    linking job = {.corners = corners, .rings.edge_count = corners.count};
    for (int axis = 0; axis < 2; axis++) {
        job.rings.level[axis] = SCRATCH(context, double, count);
        job.rings.opens[axis] = SCRATCH(context, bool, count);
    }
    job.rings.ring_first_edge = job.cycles.first_edge = SCRATCH(context, uint32_t, count / 2 + 1);
    job.rings.is_hole = job.is_hole = SCRATCH(context, bool, count / 2);

    scratch_mark mark = scratch_begin(context);
    job.curves.before = job.cycles.next = SCRATCH(context, uint32_t, count);
    job.curves.level[HORIZONTAL] = SCRATCH(context, double, count);
    job.cycles.rank = SCRATCH(context, uint32_t, count);
    job.cycles.leader = SCRATCH(context, uint32_t, count);
    find_rings(context, &job);
    parallel_for(context, count, split_at_pinches, &job);
    if (job.touches_itself)
        find_rings(context, &job);

    lay_out_cycles(context, &job.cycles, count);
    job.rings.ring_count = job.cycles.ring_count;
    parallel_for(context, job.rings.ring_count, mark_holes, &job);
    parallel_for(context, count, place_edges, &job);
    scratch_end(context, mark);
    discard_corners(context, corners);
    end_phase(context);
    return job.rings;
}

// The vertical edge at which the horizontal one with this corner ends. The twins at a pinch are
// the top of one vertical edge and the bottom of the next.
static uint32_t wall_at_corner(const corner_set *corners, uint32_t corner) {
    uint32_t is_exchanged = (corners->kind[corner] & CORNER_EXCHANGED) != 0;
    return corner / 2 + choose(corner % 2, is_exchanged, 0 - is_exchanged);
}

typedef struct edge_ends {
    uint32_t from, to; // Vertical edges.
} edge_ends;

static edge_ends ends_of_pair(const corner_set *corners, size_t pair) {
    const uint32_t *ends = corners->by_row + 2 * pair;
    uint32_t left = wall_at_corner(corners, ends[0]), right = wall_at_corner(corners, ends[1]);
    uint32_t from = choose(corners->kind[ends[0]] & CORNER_OPENS, left, right);
    return (edge_ends){from, left ^ right ^ from};
}

// Loads are kept apart from the stores whose addresses depend on them, so their misses overlap.
static size_t link_edges(void *env, block part) {
    const linking *job = env;
    const corner_set corners = job->corners;
    const boundary curves = job->curves;
    for (size_t first = part.begin; first < part.end; first += EDGES_PER_STRIDE) {
        edge_ends ends[EDGES_PER_STRIDE];
        size_t count = part.end - first < EDGES_PER_STRIDE ? part.end - first : EDGES_PER_STRIDE;
        for (size_t i = 0; i < count; i++) {
            ends[i] = ends_of_pair(&corners, first + i);
            __builtin_prefetch(&curves.before[ends[i].to], 1);
            __builtin_prefetch(&curves.level[HORIZONTAL][ends[i].to], 1);
        }
        for (size_t i = 0; i < count; i++) {
            curves.before[ends[i].to] = ends[i].from;
            curves.level[HORIZONTAL][ends[i].to] = corners.y[first + i];
        }
    }
    if (curves.weight)
        memset(curves.weight + part.begin, 1, block_size(part));
    return block_size(part);
}

boundary boundary_of(rlink_context *context, corner_set corners) {
    linking job = {.corners = corners, .curves = new_boundary(context, corners.count)};
    parallel_for(context, corners.count, link_edges, &job);
    copy_items(context, corners.x, corners.count, sizeof(double), job.curves.level[VERTICAL]);
    if (corners.group) {
        job.curves.group = KEPT(context, uint32_t, corners.count);
        copy_items(context, corners.group, corners.count, sizeof(uint32_t), job.curves.group);
    }
    discard_corners(context, corners);
    return job.curves;
}

// Where a ring touches itself, joining the four edges the other way splits it in two.
static size_t split_at_pinches(void *env, block part) {
    linking *job = env;
    uint8_t *kind = job->corners.kind;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        if (!(kind[2 * edge + 1] & CORNER_PINCHED) ||
            job->cycles.leader[edge] != job->cycles.leader[edge + 1])
            continue;
        kind[2 * edge + 1] ^= CORNER_EXCHANGED;
        kind[2 * edge + 2] ^= CORNER_EXCHANGED;
        atomic_store_explicit(&job->touches_itself, true, memory_order_relaxed);
    }
    return block_size(part);
}

static void find_rings(rlink_context *context, linking *job) {
    size_t count = job->corners.count;
    parallel_for(context, count, link_edges, job);
    rank_cycles(context, job->curves.before, count, job->cycles.rank, job->cycles.leader);
}

static size_t mark_holes(void *env, block part) {
    const linking *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->is_hole[ring] =
            !(job->corners.kind[2 * (size_t)job->cycles.leaders[ring]] & CORNER_OPENS);
    return block_size(part);
}

// A ring ends with its leader, and so starts at the bottom or top of that.
static size_t place_edges(void *env, block part) {
    const linking *job = env;
    const edge_input rings = job->rings;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        uint32_t place =
            job->cycles.start[job->cycles.leader[edge] + 1] - 1 - job->cycles.rank[edge];
        rings.level[HORIZONTAL][place] = job->curves.level[HORIZONTAL][edge];
        rings.opens[HORIZONTAL][place] = job->curves.before[edge] < edge;
        rings.level[VERTICAL][place] = job->corners.x[edge];
        rings.opens[VERTICAL][place] = job->corners.kind[2 * edge] & CORNER_OPENS;
    }
    return block_size(part);
}
