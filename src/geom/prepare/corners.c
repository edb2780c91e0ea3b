// Which edges meet at each corner. Along a ring they simply follow one another. But where rings
// touch, four edges meet and a link may pass, so in rank space the two pieces of region must flow
// together. They do once each edge is joined to the other piece's wall.
#include "geom/prepare/steps.h"
#include "prim/array.h"

// A corner is convex at the low end of an edge if the wall there opens, and at the high end if it
// closes.
static inline edge_ends ends_between(const bool *wall_opens, bool heads_up, uint32_t before,
                                     uint32_t after) {
    uint32_t low = choose(0 - (uint32_t)heads_up, before, after), high = before ^ after ^ low;
    return (edge_ends){{corner_with(low, !wall_opens[low]), corner_with(high, wall_opens[high])}};
}

static size_t follow_rings(void *env, block part) {
    const draft *work = env;
    const edge_list rows = work->edges[HORIZONTAL], columns = work->edges[VERTICAL];
    const uint32_t *first = work->region->ring_first_edge;
    uint32_t ring = ring_holding(first, work->region->info.ring_count, part.begin);
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        ring += edge == first[ring + 1];
        uint32_t before = (edge == first[ring] ? first[ring + 1] : edge) - 1;
        uint32_t after = edge + 1 == first[ring + 1] ? first[ring] : edge + 1;
        rows.ends[edge] = ends_between(columns.opens, rows.opens[edge], before, edge);
        columns.ends[edge] = ends_between(rows.opens, !columns.opens[edge], edge, after);
    }
    return 2 * block_size(part);
}

void join_edges(rlink_context *context, draft *work) {
    for (int axis = 0; axis < 2; axis++)
        work->edges[axis].ends = SCRATCH(context, edge_ends, work->region->edge_count);
    parallel_for(context, work->region->edge_count, follow_rings, work);
}

typedef struct pinch_search {
    draft *work;
    uint32_t *first_tie[2]; // By axis and rank: the lowest rank with the same coordinate.
    uint8_t *is_convex;     // By corner: twice the number of its horizontal edge, plus its side.
    uint32_t *corners;      // The convex ones, in the end sorted by place.
    uint64_t *places;
    size_t count;
    atomic_bool found;
} pinch_search;

static size_t mark_ties_and_corners(void *env, block part) {
    const pinch_search *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        for (int axis = 0; axis < 2; axis++) {
            const double *coordinate = job->work->region->maps[axis].coordinate;
            job->first_tie[axis][i] = i > 0 && coordinate[i] != coordinate[i - 1] ? (uint32_t)i : 0;
        }
        job->is_convex[2 * i + LOW] = !is_reflex(job->work->edges[HORIZONTAL].ends[i], LOW);
        job->is_convex[2 * i + HIGH] = !is_reflex(job->work->edges[HORIZONTAL].ends[i], HIGH);
    }
    return block_size(part);
}

// Reads only this corner, as another thread may be changing the edge's other one.
static uint32_t wall_of(const draft *work, uint32_t corner) {
    return work->edges[HORIZONTAL].ends[corner / 2].corner[corner % 2] >> 1;
}

static size_t name_places(void *env, block part) {
    const pinch_search *job = env;
    const slab_map *maps = job->work->region->maps;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t row = maps[HORIZONTAL].rank[job->corners[i] / 2];
        uint32_t column = maps[VERTICAL].rank[wall_of(job->work, job->corners[i])];
        job->places[i] =
            (uint64_t)job->first_tie[HORIZONTAL][row] << 32 | job->first_tie[VERTICAL][column];
    }
    return block_size(part);
}

// Corners that meet in any other way are left for the sweep to refuse.
static bool begins_pinch(const pinch_search *job, size_t i) {
    const uint64_t *places = job->places;
    if (i + 1 == job->count || places[i] != places[i + 1] ||
        (i > 0 && places[i - 1] == places[i]) || (i + 2 < job->count && places[i + 2] == places[i]))
        return false;
    const bool *opens = job->work->edges[HORIZONTAL].opens;
    uint32_t a = job->corners[i], b = job->corners[i + 1];
    return a % 2 != b % 2 && opens[a / 2] != opens[b / 2];
}

static size_t swap_walls(void *env, block part) {
    pinch_search *job = env;
    const edge_list rows = job->work->edges[HORIZONTAL], columns = job->work->edges[VERTICAL];
    for (size_t i = part.begin; i < part.end; i++) {
        if (!begins_pinch(job, i))
            continue;
        atomic_store_explicit(&job->found, true, memory_order_relaxed);
        const uint32_t *pair = job->corners + i;
        uint32_t walls[2] = {wall_of(job->work, pair[0]), wall_of(job->work, pair[1])};
        for (int k = 0; k < 2; k++) {
            uint32_t edge = pair[k] / 2;
            rows.ends[edge].corner[pair[k] % 2] = corner_with(walls[!k], true);
            columns.ends[walls[k]].corner[rows.opens[edge] ? LOW : HIGH] =
                corner_with(pair[!k] / 2, true);
        }
    }
    return block_size(part);
}

bool open_pinches(rlink_context *context, draft *work) {
    scratch_mark mark = scratch_begin(context);
    size_t edges = work->region->edge_count;
    pinch_search job = {.work = work, .is_convex = SCRATCH(context, uint8_t, 2 * edges)};
    for (int axis = 0; axis < 2; axis++)
        job.first_tie[axis] = SCRATCH(context, uint32_t, edges);
    parallel_for(context, edges, mark_ties_and_corners, &job);
    for (int axis = 0; axis < 2; axis++)
        prefix_maxima(context, job.first_tie[axis], edges);

    job.count = count_flags(context, job.is_convex, 2 * edges);
    job.corners = SCRATCH(context, uint32_t, job.count);
    job.places = SCRATCH(context, uint64_t, job.count);
    pack_positions(context, job.is_convex, 2 * edges, job.corners);
    parallel_for(context, job.count, name_places, &job);
    sort_by_key64(context, job.places, job.corners, job.count);
    parallel_for(context, job.count, swap_walls, &job);
    scratch_end(context, mark);
    return job.found;
}
