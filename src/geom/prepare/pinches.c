// Points where rings touch. Four edges meet there and a link may pass, so in rank space the two
// pieces of region must flow together. Reflex corners come apart by themselves. Convex ones do once
// each edge is joined to the other piece's wall.
#include "geom/prepare/steps.h"
#include "prim/array.h"

// A corner is named by twice the number of its horizontal edge, plus its side.
typedef struct pinch_search {
    draft *work;
    uint8_t *is_suspect;    // By corner.
    uint32_t *first_tie[2]; // By axis and rank: the lowest rank with the same coordinate.
    uint32_t *corners;      // The suspects, in the end sorted by place.
    uint64_t *places;
    size_t count;
    atomic_bool found;
} pinch_search;

// Reads only this corner, as another thread may be changing the edge's other one.
static uint32_t wall_of(const draft *work, uint32_t corner) {
    return work->edges[HORIZONTAL].ends[corner / 2].corner[corner % 2] >> 1;
}

static size_t mark_ties(void *env, block part) {
    const pinch_search *job = env;
    for (int axis = 0; axis < 2; axis++) {
        const double *coordinate = job->work->region->maps[axis].coordinate;
        for (size_t i = part.begin; i < part.end; i++)
            job->first_tie[axis][i] = i > 0 && coordinate[i] != coordinate[i - 1] ? (uint32_t)i : 0;
    }
    return block_size(part);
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

static void sort_suspects(rlink_context *context, pinch_search *job) {
    size_t edges = job->work->region->edge_count;
    for (int axis = 0; axis < 2; axis++)
        job->first_tie[axis] = SCRATCH(context, uint32_t, edges);
    parallel_for(context, edges, mark_ties, job);
    for (int axis = 0; axis < 2; axis++)
        prefix_maxima(context, job->first_tie[axis], edges);
    job->corners = SCRATCH(context, uint32_t, job->count);
    job->places = SCRATCH(context, uint64_t, job->count);
    pack_positions(context, job->is_suspect, 2 * edges, job->corners);
    parallel_for(context, job->count, name_places, job);
    sort_by_key64(context, job->places, job->corners, job->count);
}

// Runs `mark_suspects` over the edges, and `visit` over those corners in the order of their places.
static bool search_pinches(rlink_context *context, draft *work, loop_body *mark_suspects,
                           loop_body *visit) {
    scratch_mark mark = scratch_begin(context);
    size_t edges = work->region->edge_count;
    pinch_search job = {.work = work, .is_suspect = SCRATCH(context, uint8_t, 2 * edges)};
    parallel_for(context, edges, mark_suspects, &job);
    job.count = count_flags(context, job.is_suspect, 2 * edges);
    if (job.count > 1) {
        sort_suspects(context, &job);
        parallel_for(context, job.count, visit, &job);
    }
    scratch_end(context, mark);
    return job.found;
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

static size_t mark_convex_corners(void *env, block part) {
    const pinch_search *job = env;
    const edge_ends *ends = job->work->edges[HORIZONTAL].ends;
    for (size_t edge = part.begin; edge < part.end; edge++)
        for (int side = LOW; side <= HIGH; side++)
            job->is_suspect[2 * edge + (size_t)side] = !is_reflex(ends[edge], side);
    return block_size(part);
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
    return search_pinches(context, work, mark_convex_corners, swap_walls);
}

static bool has_flat_inner_slab(const draft *work, int axis, size_t edge) {
    return work->is_flat[axis][work->region->maps[axis].inner[edge]];
}

// The chords of a corner that touches another run along the other's edges.
static size_t mark_grazed_corners(void *env, block part) {
    const pinch_search *job = env;
    const edge_ends *ends = job->work->edges[HORIZONTAL].ends;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        bool is_grazed = has_flat_inner_slab(job->work, HORIZONTAL, edge);
        for (int side = LOW; side <= HIGH; side++)
            job->is_suspect[2 * edge + (size_t)side] =
                is_grazed && is_reflex(ends[edge], side) &&
                has_flat_inner_slab(job->work, VERTICAL, wall_at(ends[edge], side));
    }
    return block_size(part);
}

static size_t note_pinches(void *env, block part) {
    pinch_search *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (begins_pinch(job, i))
            atomic_store_explicit(&job->found, true, memory_order_relaxed);
    return block_size(part);
}

bool has_reflex_pinch(rlink_context *context, draft *work) {
    return search_pinches(context, work, mark_grazed_corners, note_pinches);
}
