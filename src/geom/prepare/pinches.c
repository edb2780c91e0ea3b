// Where rings touch, four edges meet. A link may pass there, so in rank space the two pieces of
// region must flow together, which they do once each edge is joined to the other piece's wall.
#include "geom/prepare/steps.h"
#include "prim/array.h"

typedef struct pinch_search {
    draft *work;
    uint32_t *first_tie[2]; // By axis and rank: the lowest rank with the same coordinate.
    uint8_t *is_convex;     // By corner: twice the rank of its horizontal edge, plus its side.
    uint32_t *corners;      // The convex ones, in the end sorted by place.
    uint64_t *places;
    size_t count;
    atomic_bool found;
} pinch_search;

static size_t mark_ties_and_corners(void *env, block part) {
    const pinch_search *job = env;
    for (size_t rank = part.begin; rank < part.end; rank++)
        for (int i = 0; i < 2; i++) {
            const double *coordinate = job->work->region->maps[i].coordinate;
            job->first_tie[i][rank] =
                rank > 0 && coordinate[rank] != coordinate[rank - 1] ? (uint32_t)rank : 0;
            job->is_convex[2 * rank + (size_t)i] =
                !is_reflex(job->work->edges[HORIZONTAL].ranked_ends[rank], i);
        }
    return block_size(part);
}

static uint32_t wall_of(const draft *work, uint32_t corner) {
    // Only this corner is read: another thread may be changing the edge's other one.
    return work->edges[HORIZONTAL].ranked_ends[corner / 2].corner[corner % 2] >> 1;
}

static size_t name_places(void *env, block part) {
    const pinch_search *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->places[i] = (uint64_t)job->first_tie[HORIZONTAL][job->corners[i] / 2] << 32 |
                         job->first_tie[VERTICAL][wall_of(job->work, job->corners[i])];
    return block_size(part);
}

static void make_reflex(draft *work, int axis, uint32_t rank, int side, uint32_t wall) {
    const edge_list *edges = &work->edges[axis];
    edges->ranked_ends[rank].corner[side] = corner_with(wall, true);
    const slab_map *maps = work->region->maps;
    edges->ends[maps[axis].edge[rank]].corner[side] = corner_with(maps[!axis].edge[wall], true);
}

// Corners that meet in any other way are left for the sweep to refuse.
static bool begins_pinch(const pinch_search *job, size_t i) {
    const uint64_t *places = job->places;
    if (i + 1 == job->count || places[i] != places[i + 1] ||
        (i > 0 && places[i - 1] == places[i]) || (i + 2 < job->count && places[i + 2] == places[i]))
        return false;
    const bool *opens = job->work->region->maps[HORIZONTAL].opens;
    uint32_t a = job->corners[i], b = job->corners[i + 1];
    return a % 2 != b % 2 && opens[a / 2] != opens[b / 2];
}

static size_t swap_walls(void *env, block part) {
    pinch_search *job = env;
    draft *work = job->work;
    for (size_t i = part.begin; i < part.end; i++) {
        if (!begins_pinch(job, i))
            continue;
        atomic_store_explicit(&job->found, true, memory_order_relaxed);
        const uint32_t *pair = job->corners + i;
        uint32_t walls[2] = {wall_of(work, pair[0]), wall_of(work, pair[1])};
        for (int k = 0; k < 2; k++) {
            bool opens = work->region->maps[HORIZONTAL].opens[pair[k] / 2];
            make_reflex(work, HORIZONTAL, pair[k] / 2, pair[k] % 2, walls[!k]);
            make_reflex(work, VERTICAL, walls[k], opens ? LOW : HIGH, pair[!k] / 2);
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
