// Points where rings touch. Four edges meet there and a link may pass, so in rank space the two
// pieces of region must flow together. Reflex corners come apart by themselves. Convex ones do once
// each edge is joined to the other piece's wall.
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "prim/minmax.h"

enum { EDGES_PER_STRIDE = 512 };

// Corners are named by their horizontal edges.
typedef struct pinch_search {
    draft *work;
    uint8_t *is_suspect; // By corner.
    uint32_t *corners;   // The suspects, in the end sorted by y and then x.
    uint64_t *keys[2];   // By axis and suspect: its level.
    bool *is_repeat;     // By suspect, with one more for the end: it is where the one before it is.
    size_t count;
    offender found;
} pinch_search;

static loop_body mark_convex_corners, swap_walls, update_kinds, mark_grazed_corners, note_pinches,
    mark_grazed_edges, note_touches;
static bool search_pinches(rlink_context *context, draft *work, loop_body *mark_suspects,
                           loop_body *visit);

bool open_pinches(rlink_context *context, draft *work) {
    if (!search_pinches(context, work, mark_convex_corners, swap_walls))
        return false;
    parallel_for(context, work->region->edge_count, update_kinds, work->edges);
    return true;
}

bool has_reflex_pinch(rlink_context *context, draft *work) {
    return search_pinches(context, work, mark_grazed_corners, note_pinches);
}

bool has_touching_edges(rlink_context *context, draft *work) {
    return search_pinches(context, work, mark_grazed_edges, note_touches);
}

static size_t write_keys(void *env, block part) {
    const pinch_search *job = env;
    const edge_list rows = job->work->edges[HORIZONTAL], columns = job->work->edges[VERTICAL];
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t edge = job->corners[i] / 2,
                 wall = wall_at(ends_of(&rows, edge), (int)(job->corners[i] % 2));
        job->keys[HORIZONTAL][i] = key_of_double(rows.level[edge]);
        job->keys[VERTICAL][i] = key_of_double(columns.level[wall]);
    }
    return block_size(part);
}

static size_t mark_repeats(void *env, block part) {
    const pinch_search *job = env;
    const uint64_t *x = job->keys[VERTICAL], *y = job->keys[HORIZONTAL];
    for (size_t i = part.begin; i < part.end; i++)
        job->is_repeat[i] = i > 0 && ((x[i] ^ x[i - 1]) | (y[i] ^ y[i - 1])) == 0;
    return block_size(part);
}

static void sort_suspects(rlink_context *context, pinch_search *job) {
    size_t count = job->count;
    uint32_t *order = SCRATCH(context, uint32_t, count);
    job->corners = SCRATCH(context, uint32_t, count);
    job->keys[HORIZONTAL] = SCRATCH(context, uint64_t, count);
    job->keys[VERTICAL] = SCRATCH(context, uint64_t, count);
    pack_positions(context, job->is_suspect, 2 * (size_t)job->work->region->edge_count,
                   job->corners);
    parallel_for(context, count, write_keys, job);
    fill_with_positions(context, order, count);
    uint64_t *y = job->keys[HORIZONTAL], *x = job->keys[VERTICAL],
             *sorted = SCRATCH(context, uint64_t, count);
    copy_items(context, x, count, sizeof *x, sorted);
    sort_by_key64(context, sorted, order, count);
    gather_items(context, y, sizeof *y, order, count, sorted);
    sort_by_key64(context, sorted, order, count);
    job->keys[HORIZONTAL] = sorted;
    job->keys[VERTICAL] = y;
    gather_items(context, x, sizeof *x, order, count, job->keys[VERTICAL]);
    const uint32_t *unsorted = job->corners;
    job->corners = SCRATCH(context, uint32_t, count);
    gather_items(context, unsorted, sizeof *unsorted, order, count, job->corners);
    job->is_repeat = SCRATCH(context, bool, count + 1);
    parallel_for(context, count, mark_repeats, job);
    job->is_repeat[count] = false;
}

// Runs `mark_suspects` over the edges, and `visit` over those corners in the order of their places.
static bool search_pinches(rlink_context *context, draft *work, loop_body *mark_suspects,
                           loop_body *visit) {
    scratch_mark mark = scratch_begin(context);
    size_t edges = work->region->edge_count;
    pinch_search job = {
        .work = work, .is_suspect = SCRATCH(context, uint8_t, 2 * edges), .found = NO_OFFENDER};
    parallel_for(context, edges, mark_suspects, &job);
    job.count = count_flags(context, job.is_suspect, 2 * edges);
    if (job.count > 1) {
        sort_suspects(context, &job);
        parallel_for(context, job.count, visit, &job);
    }
    scratch_end(context, mark);
    return job.found != NO_OFFENDER;
}

// Corners that meet in any other way are left for the sweep to refuse.
static bool begins_pinch(const pinch_search *job, size_t i) {
    if (job->is_repeat[i] || !job->is_repeat[i + 1] || job->is_repeat[i + 2])
        return false;
    const bool *opens = job->work->edges[HORIZONTAL].opens;
    uint32_t a = job->corners[i], b = job->corners[i + 1];
    return a % 2 != b % 2 && opens[a / 2] != opens[b / 2];
}

// Also lists the ends of all edges, so that each corner has a word of its own to change.
static size_t mark_convex_corners(void *env, block part) {
    const pinch_search *job = env;
    const edge_list *edges = job->work->edges;
    for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++) {
        for (int axis = 0; axis < 2; axis++)
            list_ends(&edges[axis], edge, ends_of(&edges[axis], edge));
        for (int side = LOW; side <= HIGH; side++)
            job->is_suspect[2 * edge + (uint32_t)side] =
                !is_reflex(edges[HORIZONTAL].listed[edge], side);
    }
    return block_size(part);
}

static size_t swap_walls(void *env, block part) {
    pinch_search *job = env;
    const edge_list rows = job->work->edges[HORIZONTAL], columns = job->work->edges[VERTICAL];
    for (size_t i = part.begin; i < part.end; i++) {
        if (!begins_pinch(job, i))
            continue;
        note_offender(&job->found, 0);
        const uint32_t *pair = job->corners + i;
        uint32_t *corners[2] = {&rows.listed[pair[0] / 2].corner[pair[0] % 2],
                                &rows.listed[pair[1] / 2].corner[pair[1] % 2]};
        uint32_t walls[2] = {*corners[0] >> 1, *corners[1] >> 1};
        for (int k = 0; k < 2; k++) {
            *corners[k] = corner_with(walls[!k], true);
            columns.listed[walls[k]].corner[rows.opens[pair[k] / 2] ? LOW : HIGH] =
                corner_with(pair[!k] / 2, true);
        }
    }
    return block_size(part);
}

static size_t update_kinds(void *env, block part) {
    const edge_list *edges = env;
    for (int axis = 0; axis < 2; axis++)
        for (uint32_t edge = (uint32_t)part.begin; edge < part.end; edge++)
            list_ends(&edges[axis], edge, edges[axis].listed[edge]);
    return block_size(part);
}

static uint8_t has_flat_inner_slab(const draft *work, int axis, size_t edge) {
    return work->is_flat[axis][work->region->maps[axis].inner[edge]];
}

// The chords of a corner that touches another run along the other's edges.
static size_t mark_grazed_corners(void *env, block part) {
    const pinch_search *job = env;
    const draft work = *job->work;
    uint8_t *is_suspect = job->is_suspect;
    memset(is_suspect + 2 * part.begin, 0, 2 * block_size(part));
    for (size_t edge = part.begin; edge < part.end;) {
        // Which edges are grazed cannot be predicted, so they are listed first.
        uint32_t grazed[EDGES_PER_STRIDE];
        size_t count = 0;
        for (size_t end = lesser(edge + EDGES_PER_STRIDE, part.end); edge < end; edge++) {
            grazed[count] = (uint32_t)edge;
            count += has_flat_inner_slab(&work, HORIZONTAL, edge);
        }
        for (size_t i = 0; i < count; i++) {
            // NOLINTNEXTLINE(clang-analyzer-core.*): all that count are written.
            edge_ends ends = ends_of(&work.edges[HORIZONTAL], grazed[i]);
            for (int side = LOW; side <= HIGH; side++)
                is_suspect[2 * grazed[i] + (uint32_t)side] =
                    is_reflex(ends, side) &
                    has_flat_inner_slab(&work, VERTICAL, wall_at(ends, side));
        }
    }
    return block_size(part);
}

static size_t note_pinches(void *env, block part) {
    pinch_search *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (begins_pinch(job, i))
            note_offender(&job->found, 0);
    return block_size(part);
}

static size_t mark_grazed_edges(void *env, block part) {
    const pinch_search *job = env;
    const draft work = *job->work;
    uint8_t *is_suspect = job->is_suspect;
    for (size_t edge = part.begin; edge < part.end; edge++)
        is_suspect[2 * edge + LOW] = is_suspect[2 * edge + HIGH] =
            has_flat_inner_slab(&work, HORIZONTAL, edge);
    return block_size(part);
}

// Along a line of edges that keep apart, each low corner is followed by its own high one.
static size_t note_touches(void *env, block part) {
    pinch_search *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job->is_repeat[i] || job->corners[i] / 2 != job->corners[i ^ 1] / 2)
            note_offender(&job->found, 0);
    return block_size(part);
}
