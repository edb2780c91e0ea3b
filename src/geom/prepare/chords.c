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
    uint32_t *first_pending; // By block, with one more for the end.
    // The pending hits, in the end by wall and then from below.
    size_t pending_count;
    uint32_t *pending_corners, *pending_walls;
    uint32_t *run_start; // Where the hits on the same wall begin.
} chord_search;

static loop_body list_steps, record_hits;
static void number_pending_hits(rlink_context *context, chord_search *job, block_plan blocks);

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
    set_history history = find_neighbors(context, job.steps, job.count);

    fill_words(context, found->piece_count, job.count, 1);
    job.first_pending = SCRATCH(context, uint32_t, history.blocks.count + 1);
    parallel_blocks(context, history.blocks, record_hits, &job);
    found->first_crossing = (uint32_t)history.first_straddle;
    found->first_misplaced = (uint32_t)job.misplaced;
    if (history.first_straddle == NO_OFFENDER && job.misplaced == NO_OFFENDER)
        number_pending_hits(context, &job, history.blocks);
    scratch_end(context, mark);
}

// A wall runs up from a convex corner of an edge that opens, or a reflex one of an edge that
// closes.
static inline uint32_t step_word(uint32_t wall_rank, uint32_t is_reflex, uint32_t opens) {
    return (wall_rank + 1) << TAG_BITS | is_reflex * IS_WANTED | (is_reflex ^ opens) * ENTERS;
}

static size_t list_steps(void *env, block part) {
    const chord_search *job = env;
    const edge_list edges = job->edges;
    const uint32_t *numbers = job->map.edge, *wall_rank = job->walls.rank;
    const uint32_t *rank_after = wall_rank + edges.axis;
    set_step *steps = job->steps;
    // The nesting check asks what lies right of two walls that begin together.
    uint32_t asks = job->checks_nesting * (uint32_t)IS_WANTED;
    for (size_t rank = part.begin; rank < part.end; rank++) {
        if (rank + 2 * LOOKAHEAD < part.end) {
            __builtin_prefetch(&edges.kind[numbers[rank + 2 * LOOKAHEAD]]);
            __builtin_prefetch(&rank_after[numbers[rank + 2 * LOOKAHEAD]]);
        }
        size_t edge = numbers[rank];
        uint32_t kind = edges.kind[edge], a, b;
        if (__builtin_expect(kind & IS_LISTED, 0)) {
            a = wall_rank[wall_at(edges.listed[edge], LOW)];
            b = wall_rank[wall_at(edges.listed[edge], HIGH)];
        } else {
            a = (rank_after + edge)[-1];
            b = rank_after[edge];
        }
        steps[rank] =
            (set_step){{step_word(lesser(a, b), kind / REFLEX_LOW % 2, kind & OPENS),
                        step_word(greater(a, b), kind / REFLEX_HIGH % 2, kind & OPENS) | asks}};
    }
    return block_size(part);
}

// A reflex corner, and the wall where its chord stops: first as a step's word, and then by number.
typedef struct sighting {
    uint32_t corner, wall;
} sighting;

// Walls open and close by turns. Only an edge that begins two of them can spoil that.
static void check_nesting(chord_search *job, size_t begin, size_t end) {
    const set_step *steps = job->steps;
    for (size_t rank = begin; rank < end; rank++) {
        uint32_t right = member_of(steps[rank].word[HIGH]);
        if (steps[rank].word[LOW] & steps[rank].word[HIGH] & ENTERS &&
            (right > job->count || job->walls.opens[right - 1]) != job->map.opens[rank])
            note_offender(&job->misplaced, rank);
    }
}

static size_t list_sightings(const chord_search *job, size_t begin, size_t end, sighting *seen) {
    const set_step *steps = job->steps;
    const uint32_t *numbers = job->map.edge;
    const bool *opens = job->map.opens;
    size_t count = 0;
    for (size_t rank = begin; rank < end; rank++) {
        const set_step step = steps[rank];
        uint32_t corner = 2 * numbers[rank], is_opening = opens[rank];
        for (uint32_t side = LOW; side <= HIGH; side++) {
            seen[count] = (sighting){corner + side, step.word[side]};
            count += (step.word[side] & ENTERS) ^ is_opening;
        }
    }
    return count;
}

// Returns the new end of `pending`.
static uint32_t *number_own_hits(const chord_search *job, sighting *seen, size_t count,
                                 uint32_t *pending) {
    const chords found = job->found;
    const uint32_t *numbers = job->walls.edge, walls = job->count;
    size_t own_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + 2 * LOOKAHEAD < count)
            __builtin_prefetch(numbers + lesser(member_of(seen[i + 2 * LOOKAHEAD].wall), walls));
        sighting hit = seen[i];
        // A chord meets no wall only in a region that is about to be refused.
        if (member_of(hit.wall) - 1 >= walls)
            continue;
        uint32_t number = numbers[member_of(hit.wall) - 1];
        if (hit.wall & IS_INHERITED) {
            found.hits[hit.corner].wall = number;
            *pending++ = hit.corner;
        } else {
            seen[own_count++] = (sighting){hit.corner, number};
        }
    }
    for (size_t i = 0; i < own_count; i++) {
        if (i + LOOKAHEAD < own_count) {
            __builtin_prefetch(&found.piece_count[seen[i + LOOKAHEAD].wall], 1);
            __builtin_prefetch(&found.hits[seen[i + LOOKAHEAD].corner], 1);
        }
        found.hits[seen[i].corner] = (wall_hit){seen[i].wall, found.piece_count[seen[i].wall]++};
    }
    return pending;
}

static size_t record_hits(void *env, block part) {
    chord_search *job = env;
    uint32_t *first = (uint32_t *)(job->steps + part.begin), *pending = first;
    sighting seen[2 * EDGES_PER_STRIDE];
    for (size_t begin = part.begin; begin < part.end && !cancel_requested(job->context);
         begin += EDGES_PER_STRIDE) {
        size_t end = lesser(begin + EDGES_PER_STRIDE, part.end);
        if (job->checks_nesting)
            check_nesting(job, begin, end);
        pending = number_own_hits(job, seen, list_sightings(job, begin, end, seen), pending);
    }
    job->first_pending[part.index] = (uint32_t)(pending - first);
    return 2 * block_size(part);
}

static size_t gather_pending(void *env, block part) {
    const chord_search *job = env;
    const uint32_t *corners = (const uint32_t *)(job->steps + part.begin);
    uint32_t first = job->first_pending[part.index];
    uint32_t count = job->first_pending[part.index + 1] - first;
    for (size_t i = 0; i < count; i++) {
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
static void number_pending_hits(rlink_context *context, chord_search *job, block_plan blocks) {
    job->first_pending[blocks.count] = 0;
    size_t count = job->pending_count =
        exclusive_sums(context, job->first_pending, blocks.count + 1);
    if (count == 0)
        return;
    job->pending_corners = SCRATCH(context, uint32_t, count);
    job->pending_walls = SCRATCH(context, uint32_t, count);
    parallel_blocks(context, blocks, gather_pending, job);
    sort_by_key32(context, job->pending_walls, job->pending_corners, count);
    job->run_start = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, mark_runs, job);
    prefix_maxima(context, job->run_start, count);
    parallel_for(context, count, write_ordinals, job);
    parallel_for(context, count, count_pieces, job);
}
