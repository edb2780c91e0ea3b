// List ranking by a ruling set (Helman and JaJa). The heads and a sample of rulers cut the lists
// into pieces, which are walked and then ranked as a much shorter list.
//
// The time goes to cache misses. So a thread walks many pieces in turn, and an item is touched at
// random only once: its cell, which becomes its rank, first holds its link, and then a stamp that
// says where it is in which piece.
#include "prim/tree/parts.h"

enum { LANES = 64, LEAST_STRIDE = 32, MOST_STRIDE = 1024, PIECES_PER_LANE = 32 };

#define STAMPED UINT32_C(0x80000000)

typedef struct ruling {
    ranking list;
    list_heads heads;
    size_t stride;
    unsigned offset_bits;

    // The heads' pieces, then the rulers', then any that were split off when an offset ran out.
    uint32_t *firsts; // RLINK_NONE for a ruler that is a head, whose own piece is empty.
    uint32_t *next, *lengths, *ranks, *head_pieces;
    size_t piece_count, piece_limit;
    size_t visited;
    uint8_t is_broken;
} ruling;

typedef struct lane {
    uint32_t item, stamp; // The next to visit, and what it will get.
    uint32_t piece;
} lane;

static uint32_t first_stamp(const ruling *job, size_t piece) {
    return STAMPED | (uint32_t)(piece << job->offset_bits);
}

static uint32_t offset_mask(const ruling *job) { return (UINT32_C(1) << job->offset_bits) - 1; }

static size_t stamp_heads(void *env, block part) {
    const ruling *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        job->firsts[piece] = job->heads.items[piece];
        job->list.ranks[job->firsts[piece]] = first_stamp(job, piece);
    }
    return block_size(part);
}

static size_t stamp_rulers(void *env, block part) {
    const ruling *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        size_t item = i * job->stride + scramble((uint32_t)i) % job->stride;
        size_t piece = job->heads.count + i;
        bool is_head = job->list.ranks[item] & STAMPED;
        job->firsts[piece] = is_head ? RLINK_NONE : (uint32_t)item;
        if (!is_head)
            job->list.ranks[item] = first_stamp(job, piece);
    }
    return block_size(part);
}

static void end_piece(ruling *job, const lane *walker, uint32_t next_piece, size_t *visited) {
    job->next[walker->piece] = next_piece;
    *visited += job->lengths[walker->piece] = walker->stamp - first_stamp(job, walker->piece);
}

// Returns false if the piece is over as soon as it begins.
static bool begin_piece(ruling *job, lane *walker, size_t piece, size_t *visited) {
    uint32_t first = job->firsts[piece];
    *walker = (lane){RLINK_NONE, first_stamp(job, piece), (uint32_t)piece};
    if (first != RLINK_NONE) {
        walker->item = job->list.next[first];
        walker->stamp++;
    }
    if (walker->item == RLINK_NONE) {
        end_piece(job, walker, RLINK_NONE, visited);
        return false;
    }
    __builtin_prefetch(&job->list.ranks[walker->item], 1);
    return true;
}

// A step at which a piece ends. Returns whether the lane goes on, in a piece split off.
static bool take_rare_step(ruling *job, lane *walker, uint32_t cell, size_t *visited) {
    if (cell & STAMPED) {
        if (cell & offset_mask(job))
            raise_flag(&job->is_broken);
        end_piece(job, walker, (cell ^ STAMPED) >> job->offset_bits, visited);
        return false;
    }
    if (!(walker->stamp & offset_mask(job))) {
        size_t piece = ADD_SHARED(&job->piece_count, 1);
        if (piece >= job->piece_limit) {
            raise_flag(&job->is_broken);
            return false;
        }
        end_piece(job, walker, (uint32_t)piece, visited);
        *walker = (lane){walker->item, first_stamp(job, piece), (uint32_t)piece};
    }
    STORE_SHARED(&job->list.ranks[walker->item], walker->stamp++);
    walker->item = cell;
    if (cell == END_CELL)
        end_piece(job, walker, RLINK_NONE, visited);
    return cell != END_CELL;
}

static size_t walk_pieces(void *env, block part) {
    ruling *job = env;
    uint32_t *cells = job->list.ranks, mask = offset_mask(job);
    lane lanes[LANES];
    size_t busy = 0, piece = part.begin, visited = 0;
    do {
        while (busy < LANES && piece < part.end)
            busy += begin_piece(job, &lanes[busy], piece++, &visited);
        for (lane *walker = lanes + busy; walker-- > lanes;) {
            uint32_t cell = LOAD_SHARED(&cells[walker->item]);
            if (__builtin_expect(cell < END_CELL && (walker->stamp & mask), true)) {
                STORE_SHARED(&cells[walker->item], walker->stamp++);
                walker->item = cell;
                __builtin_prefetch(&cells[cell], 1);
            } else if (!take_rare_step(job, walker, cell, &visited)) {
                *walker = lanes[--busy];
            }
        }
    } while (busy > 0 || piece < part.end);
    ADD_SHARED(&job->visited, visited);
    return block_size(part) + visited;
}

static size_t rank_items(void *env, block part) {
    ruling *job = env;
    uint32_t *cells = job->list.ranks, *heads = job->list.heads;
    uint32_t mask = offset_mask(job), in_all = STAMPED;
    const uint32_t *piece_ranks = job->ranks;
    unsigned bits = job->offset_bits;
    for (size_t i = part.begin; i < part.end; i++)
        in_all &= cells[i];
    if (!in_all) {
        raise_flag(&job->is_broken);
        return block_size(part);
    }
    for (size_t i = part.begin; heads && i < part.end; i++)
        heads[i] = job->firsts[job->head_pieces[(cells[i] ^ STAMPED) >> bits]];
    for (size_t i = part.begin; i < part.end; i++)
        cells[i] = piece_ranks[(cells[i] ^ STAMPED) >> bits] + (cells[i] & mask);
    return block_size(part);
}

static bool rank_pieces(rlink_context *context, ruling *job) {
    job->ranks = SCRATCH(context, uint32_t, job->piece_count);
    job->head_pieces = job->list.heads ? SCRATCH(context, uint32_t, job->piece_count) : NULL;
    ranking pieces = {job->next, job->lengths, job->piece_count, job->ranks, job->head_pieces};
    return has_workers(context, job->piece_count * 8, WORKERS_FOR_TOURS)
               ? rank_by_splicing(context, &pieces)
               : rank_by_chasing(context, &pieces);
}

static bool rank_from_heads(rlink_context *context, ruling *job) {
    size_t count = job->list.count;
    bool is_tiny = has_smallest_blocks(context);
    unsigned workers = workers_for(context, count);
    if (count < CACHED_ITEMS && workers < WORKERS_FOR_TOURS && !is_tiny)
        workers = 1;
    size_t blocks = workers == 1 ? 1 : 2 * workers;
    job->stride =
        is_tiny ? 4
                : clamp_size(count / (blocks * LANES * PIECES_PER_LANE), LEAST_STRIDE, MOST_STRIDE);
    size_t rulers = count / job->stride, starts = job->heads.count + rulers;
    if (starts == 0 || starts + count > STAMPED)
        return rank_by_splicing(context, &job->list);
    job->offset_bits = is_tiny ? 1 : floor_log2((STAMPED - count) / starts);
    job->piece_count = starts;
    job->piece_limit = starts + (count >> job->offset_bits);
    job->firsts = SCRATCH(context, uint32_t, starts);
    job->next = SCRATCH(context, uint32_t, job->piece_limit);
    job->lengths = SCRATCH(context, uint32_t, job->piece_limit);

    parallel_for(context, job->heads.count, stamp_heads, job);
    parallel_for_heavy(context, rulers, 16, stamp_rulers, job);
    parallel_blocks_on(context, workers, blocks_of(starts, is_tiny ? 2 : starts / blocks + 1),
                       walk_pieces, job);
    if (job->is_broken || job->visited != count || !rank_pieces(context, job))
        return false;
    parallel_for(context, count, rank_items, job);
    return !job->is_broken;
}

bool rank_by_rulers(rlink_context *context, const ranking *job) {
    scratch_mark mark = scratch_begin(context);
    ruling state = {.list = *job};
    bool is_valid =
        find_heads(context, job, job->ranks, &state.heads) && rank_from_heads(context, &state);
    scratch_end(context, mark);
    return is_valid;
}
