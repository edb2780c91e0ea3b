// The chords of one axis. Going up, an edge begins or ends the walls at its two ends, and its
// chords stop at the nearest walls beside those. The hits on each wall are then numbered from
// below.
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "prim/minmax.h"

enum { EDGES_PER_STRIDE = 1024 };

typedef struct chord_search {
    const rlink_context *context;
    edge_list edges;
    slab_map map, walls; // Only their ranks are known yet.
    uint32_t count;
    bool checks_nesting;
    chords found;
    offender misplaced;
    // By rank: the edge's walls, as members that are one more than their ranks, and then the walls
    // beside them. In the end each block overwrites them with its pending corners: those whose
    // chords hit walls from earlier blocks, and so cannot be numbered until all blocks are done.
    set_step *steps;
    set_history history;
    uint32_t *first_pending; // By block, with one more for the end.
    // The pending hits, in the end by wall and then from below.
    size_t pending_count;
    uint32_t *pending_corners, *pending_walls;
    uint32_t *run_start; // Where the hits on the same wall begin.
} chord_search;

static loop_body list_steps, check_nesting, record_hits;
static void number_pending_hits(rlink_context *context, chord_search *job);

void find_chords(rlink_context *context, const draft *work, int axis, chords *found) {
    scratch_mark mark = scratch_begin(context);
    const rlink_region *region = work->region;
    // One ring that does not cross itself has nothing to nest in, and a grid is always valid.
    bool checks_nesting = axis == HORIZONTAL && !region->info.is_simple && !region->info.is_grid;
    chord_search job = {context,
                        work->edges[axis],
                        region->maps[axis],
                        region->maps[!axis],
                        region->edge_count,
                        checks_nesting,
                        *found,
                        NO_OFFENDER,
                        .steps = (set_step *)found->room};
    parallel_for(context, job.count, list_steps, &job);
    job.history = find_neighbors(context, job.steps, job.count);
    found->first_crossing = (uint32_t)job.history.first_straddle;
    if (checks_nesting)
        parallel_for(context, job.count, check_nesting, &job);
    found->first_misplaced = (uint32_t)job.misplaced;
    if (found->first_crossing == RLINK_NONE && found->first_misplaced == RLINK_NONE) {
        fill_words(context, found->piece_count, job.count, 1);
        job.first_pending = SCRATCH(context, uint32_t, job.history.blocks.count + 1);
        parallel_blocks(context, job.history.blocks, record_hits, &job);
        number_pending_hits(context, &job);
    }
    scratch_end(context, mark);
}

// A wall runs up from a convex corner of an edge that opens, or a reflex one of an edge that
// closes.
#define WALL_TAGS(kind, reflex) ((kind) & (reflex) ? IS_WANTED | (~(kind)&ENTERS) : (kind)&ENTERS)
#define TAGS(kind)                                                                                 \
    {                                                                                              \
        { WALL_TAGS(kind, REFLEX_LOW), WALL_TAGS(kind, REFLEX_HIGH) }                              \
    }

static size_t list_steps(void *env, block part) {
    const chord_search *job = env;
    set_step tags[] = {TAGS(0), TAGS(1), TAGS(2), TAGS(3), TAGS(4), TAGS(5), TAGS(6), TAGS(7)};
    if (job->checks_nesting)
        tags[OPENS].word[HIGH] |= IS_WANTED;
    const edge_list edges = job->edges;
    const uint32_t *rank = job->map.rank, *wall_rank = job->walls.rank;
    set_step *steps = job->steps;
    for (size_t edge = part.begin; edge < part.end; edge++) {
        if (edge + LOOKAHEAD < part.end)
            __builtin_prefetch(&steps[rank[edge + LOOKAHEAD]], 1);
        edge_pair walls = edges_beside(&edges, edge);
        size_t kind = edges.kind[edge] % IS_LISTED;
        uint32_t a = wall_rank[walls.before] + 1, b = wall_rank[walls.after] + 1;
        steps[rank[edge]] = (set_step){{(lesser(a, b) << TAG_BITS) + tags[kind].word[LOW],
                                        (greater(a, b) << TAG_BITS) + tags[kind].word[HIGH]}};
    }
    return block_size(part);
}

// Walls open and close by turns. Only an edge that begins two of them can spoil that.
static size_t check_nesting(void *env, block part) {
    chord_search *job = env;
    const set_step *steps = job->steps;
    const bool *opens = job->map.opens, *wall_opens = job->walls.opens;
    uint32_t count = job->count;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        const set_step step = steps[rank];
        uint32_t right = member_of(step.word[HIGH]) - 1;
        bool right_opens = (right == count) | wall_opens[lesser(right, count - 1)];
        if (step.word[LOW] & step.word[HIGH] & ENTERS & (right_opens ^ opens[rank]))
            note_offender(&job->misplaced, rank);
    }
    return block_size(part);
}

// Numbers the hits of a stride of edges on walls that began in its block, and returns the new end
// of `pending`.
static uint32_t *record_stride(const chord_search *job, block stride, uint32_t *pending) {
    const chords found = job->found;
    uint32_t corners[2 * EDGES_PER_STRIDE], members[2 * EDGES_PER_STRIDE],
        walls[2 * EDGES_PER_STRIDE];
    const set_history history = job->history;
    size_t count = 0;
    for (size_t rank = stride.begin; rank < stride.end; rank++) {
        const set_step step = job->steps[rank];
        uint32_t corner = 2 * job->map.edge[rank], opens = job->map.opens[rank];
        for (uint32_t side = LOW; side <= HIGH; side++) {
            corners[count] = corner + side;
            members[count] = member_of(step.word[side]);
            count += (step.word[side] & ENTERS) ^ opens;
        }
    }
    // NOLINTBEGIN(clang-analyzer-core.*): all that count are written.
    // A hit misses the cache twice in a row, so the loop works on three hits at different stages.
    const uint32_t *numbers = job->walls.edge;
    size_t lag = lesser(count / 16, LOOKAHEAD);
    for (size_t first = 0; first < count + 2 * lag; first++) {
        size_t second = first - lag, i = second - lag;
        if (first < count)
            __builtin_prefetch(&numbers[members[first] - 1]);
        if (second < count) {
            walls[second] = numbers[members[second] - 1];
            __builtin_prefetch(&found.piece_count[walls[second]], 1);
            __builtin_prefetch(&found.hits[corners[second]], 1);
        }
        if (i >= count)
            continue;
        found.hits[corners[i]].wall = walls[i];
        if (may_be_inherited(&history, stride.index, members[i]))
            *pending++ = corners[i];
        else
            found.hits[corners[i]].ordinal = found.piece_count[walls[i]]++;
    }
    // NOLINTEND(clang-analyzer-core.*)
    return pending;
}

static size_t record_hits(void *env, block part) {
    const chord_search *job = env;
    uint32_t *first = (uint32_t *)(job->steps + part.begin), *pending = first;
    for (size_t begin = part.begin; begin < part.end && !cancel_requested(job->context);
         begin += EDGES_PER_STRIDE)
        pending = record_stride(
            job, (block){begin, lesser(begin + EDGES_PER_STRIDE, part.end), .index = part.index},
            pending);
    job->first_pending[part.index] = (uint32_t)(pending - first);
    return 2 * block_size(part);
}

static size_t gather_pending(void *env, block part) {
    const chord_search *job = env;
    const uint32_t *corners = (const uint32_t *)(job->steps + part.begin);
    uint32_t first = job->first_pending[part.index];
    uint32_t count = job->first_pending[part.index + 1] - first;
    for (size_t i = 0; i < count && (i % EDGES_PER_STRIDE || !cancel_requested(job->context));
         i++) {
        job->pending_corners[first + i] = corners[i];
        job->pending_walls[first + i] = job->found.hits[corners[i]].wall;
    }
    return count + 1;
}

static size_t mark_runs(void *env, block part) {
    const chord_search *job = env;
    const uint32_t *walls = job->pending_walls;
    for (size_t i = part.begin; i < part.end; i++)
        job->run_start[i] = i > 0 && walls[i] != walls[i - 1] ? (uint32_t)i : 0;
    return block_size(part);
}

static size_t write_ordinals(void *env, block part) {
    const chord_search *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->found.hits[job->pending_corners[i]].ordinal =
            job->found.piece_count[job->pending_walls[i]] + (uint32_t)i - job->run_start[i];
    return block_size(part);
}

static size_t count_pieces(void *env, block part) {
    const chord_search *job = env;
    const uint32_t *walls = job->pending_walls;
    for (size_t i = part.begin; i < part.end; i++)
        if (i + 1 == job->pending_count || walls[i] != walls[i + 1])
            job->found.piece_count[walls[i]] += (uint32_t)i - job->run_start[i] + 1;
    return block_size(part);
}

// They come after the hits that the walls have counted already.
static void number_pending_hits(rlink_context *context, chord_search *job) {
    const block_plan blocks = job->history.blocks;
    job->first_pending[blocks.count] = 0;
    size_t count = job->pending_count =
        exclusive_sums(context, job->first_pending, blocks.count + 1);
    if (count == 0)
        return;
    // Unless rings touch, the slabs' room holds both lists behind the steps.
    bool has_room = job->count + count <= 2 * job->found.room_size;
    job->pending_corners =
        has_room ? (uint32_t *)(job->steps + job->count) : SCRATCH(context, uint32_t, 2 * count);
    job->pending_walls = job->pending_corners + count;
    parallel_blocks(context, blocks, gather_pending, job);
    sort_by_key32(context, job->pending_walls, job->pending_corners, count);
    job->run_start = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, mark_runs, job);
    prefix_maxima(context, job->run_start, count);
    parallel_for(context, count, write_ordinals, job);
    parallel_for(context, count, count_pieces, job);
}
