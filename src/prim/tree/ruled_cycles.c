// Ranking cycles by a ruling set. Each piece knows its least item, so one walk finds both a cycle's
// leader and the ranks. Cycles that are too short to have a ruler are walked afterwards.
#include "prim/tree/rulers.h"

// A cycle of this many strides lacks a ruler about once in e^32 times.
enum { LONGEST_UNRULED = 32 };

// A thread has this many walks under way, and turns to the next when one leaves its cache line.
enum { LANES = 32, LINE_ITEMS = 16 };

// What the items of a piece need: a rank is `start` plus the offset, and `length` if that is
// negative. That happens before the leader in its own piece.
typedef struct placed_piece {
    uint32_t leader;
    int32_t start;
} placed_piece;

typedef struct cycle_job {
    const uint32_t *next;
    uint32_t *ranks, *leaders;
    list_pieces pieces;
    // By piece.
    uint32_t *minima, *cut_next, *piece_ranks, *head_pieces, *cycle_lengths;
    placed_piece *placed;
    // Only if some items are in no piece.
    uint8_t *is_done;
    uint32_t *closed; // By block: the items of the cycles that it ranked.
} cycle_job;

static size_t cut_before_least_pieces(void *env, block part) {
    const cycle_job job = *(cycle_job *)env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t next = job.pieces.next[piece];
        job.cut_next[piece] = job.pieces.least_items[next] == job.minima[piece] ? RLINK_NONE : next;
    }
    return block_size(part);
}

static size_t place_pieces(void *env, block part) {
    const cycle_job job = *(cycle_job *)env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        uint32_t head = job.head_pieces[piece], rank = job.piece_ranks[piece];
        job.placed[piece] = (placed_piece){job.minima[piece],
                                           (int32_t)rank - (int32_t)job.pieces.least_offsets[head]};
        if (job.cut_next[piece] == RLINK_NONE)
            job.cycle_lengths[head] = rank + job.pieces.lengths[piece];
    }
    return block_size(part);
}

static bool rank_cycles_of_pieces(rlink_context *context, cycle_job *job, size_t item_count) {
    size_t count = job->pieces.count;
    job->minima = SCRATCH(context, uint32_t, count);
    job->cut_next = SCRATCH(context, uint32_t, count);
    job->piece_ranks = SCRATCH(context, uint32_t, count);
    job->head_pieces = SCRATCH(context, uint32_t, count);
    job->cycle_lengths = SCRATCH(context, uint32_t, count);
    job->placed = SCRATCH(context, placed_piece, count);
    const uint32_t *next = job->pieces.next, *keys = job->pieces.least_items;
    if (splicing_pays(context, count, item_count)
            ? !cycle_minima_by_splicing(context, next, keys, count, job->minima, item_count)
            : !cycle_minima_by_chasing(context, next, keys, count, job->minima))
        return false;
    parallel_for_heavy(context, count, 8, cut_before_least_pieces, job);
    ranking cut = {job->cut_next, job->pieces.lengths, count, job->piece_ranks, job->head_pieces};
    if (!rank_pieces(context, &cut, item_count))
        return false;
    parallel_for_heavy(context, count, 8, place_pieces, job);
    return true;
}

static size_t rank_stamped_items(void *env, block part) {
    const cycle_job job = *(cycle_job *)env;
    unsigned bits = job.pieces.offset_bits;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t cell = job.ranks[i], piece = (cell ^ STAMPED) >> bits;
        if (job.is_done)
            job.is_done[i] = cell >= STAMPED;
        if (cell < STAMPED) {
            job.leaders[i] = RLINK_NONE;
            continue;
        }
        int32_t rank = job.placed[piece].start + (int32_t)(cell & ((UINT32_C(1) << bits) - 1));
        job.ranks[i] = (uint32_t)rank + (rank < 0 ? job.cycle_lengths[piece] : 0);
        job.leaders[i] = job.placed[piece].leader;
    }
    return block_size(part);
}

typedef struct lane {
    uint32_t start, item, length;
} lane;

// Returns whether the walk goes on. If it meets a lesser item it did not start at a leader, nor
// would one from any item that it passed.
static bool walk_on(const cycle_job *job, block part, lane *walker) {
    size_t longest = LONGEST_UNRULED * job->pieces.stride;
    for (uint32_t from = walker->item;;) {
        uint32_t item = walker->item = job->next[walker->item];
        if (++walker->length == longest || item <= walker->start)
            return false;
        if (item < part.end)
            job->is_done[item] = true;
        if (item - from + LINE_ITEMS > 2 * LINE_ITEMS) {
            __builtin_prefetch(&job->next[item]);
            return true;
        }
        from = item;
    }
}

static uint32_t rank_if_closed(const cycle_job *job, lane walker) {
    if (walker.item != walker.start)
        return 0;
    for (uint32_t rank = 0, item = walker.start; rank < walker.length; item = job->next[item]) {
        job->ranks[item] = rank++;
        job->leaders[item] = walker.start;
    }
    return walker.length;
}

static size_t rank_unruled_cycles(void *env, block part) {
    const cycle_job job = *(cycle_job *)env;
    lane lanes[LANES];
    size_t steps = block_size(part), closed = 0, busy = 0;
    for (uint32_t start = (uint32_t)part.begin; start < part.end || busy > 0;) {
        size_t waiting = busy;
        for (; start < part.end && busy < LANES; start++) {
            if (job.is_done[start])
                continue;
            lanes[busy] = (lane){start, start, 0};
            if (walk_on(&job, part, &lanes[busy])) {
                busy++;
            } else {
                closed += rank_if_closed(&job, lanes[busy]);
                steps += lanes[busy].length;
            }
        }
        while (waiting-- > 0) {
            if (walk_on(&job, part, &lanes[waiting]))
                continue;
            closed += rank_if_closed(&job, lanes[waiting]);
            steps += lanes[waiting].length;
            lanes[waiting] = lanes[--busy];
        }
    }
    job.closed[part.index] = (uint32_t)closed;
    return steps + closed;
}

static bool rank_all(rlink_context *context, cycle_job *job, size_t count) {
    link_survey links = survey_links(context, job->next, count, job->ranks);
    if (links.has_stray || links.end_count > 0 ||
        !cut_into_pieces(context, job->next, count, (list_heads){0}, job->ranks, &job->pieces) ||
        !rank_cycles_of_pieces(context, job, count))
        return false;
    if (job->pieces.visited == count) {
        // Threads that met on links that merge may have counted an item twice, and missed another.
        parallel_for(context, count, rank_stamped_items, job);
        return max_of(context, job->leaders, count) != RLINK_NONE;
    }
    block_plan plan = plan_blocks(context, count);
    job->is_done = SCRATCH(context, uint8_t, count);
    job->closed = SCRATCH(context, uint32_t, plan.count);
    parallel_for(context, count, rank_stamped_items, job);
    size_t stamped = count_flags(context, job->is_done, count);
    parallel_blocks(context, plan, rank_unruled_cycles, job);
    return stamped == job->pieces.visited &&
           stamped + sum_of(context, job->closed, plan.count) == count;
}

bool rank_cycles_by_rulers(rlink_context *context, const uint32_t *next, size_t count,
                           uint32_t *ranks, uint32_t *leaders) {
    scratch_mark mark = scratch_begin(context);
    bool is_ranked =
        rank_all(context, &(cycle_job){.next = next, .ranks = ranks, .leaders = leaders}, count);
    scratch_end(context, mark);
    return is_ranked;
}
