// List ranking by a ruling set (Helman and JaJa). The heads and a sample of rulers cut the lists
// into pieces, which are walked and then ranked as a much shorter list.
//
// The time goes to cache misses. So a thread walks many pieces in turn, and an item is touched at
// random only once: its cell, which becomes its rank, first holds its link, and then a stamp that
// says where it is in which piece.
#include "prim/tree/rulers.h"

enum { LANES = 64, LEAST_STRIDE = 32, MOST_STRIDE = 1024, PIECES_PER_LANE = 32 };

// Closer rulers leave fewer cycles without one.
enum { MOST_STRIDE_ON_CYCLES = 64 };

// A block reserves numbers for split pieces in batches, so that threads seldom meet at the counter.
enum { BATCHES_PER_BLOCK = 8 };

typedef struct ruling {
    const uint32_t *next;
    uint32_t *cells;
    list_heads heads;
    list_pieces pieces;
    size_t piece_limit, batch;
    uint8_t is_broken;
} ruling;

typedef struct lane {
    uint32_t item, stamp; // The next to visit, and what it will get.
    uint32_t piece;
    uint64_t least; // On cycles: the piece's least item so far, above its stamp.
} lane;

// What one block keeps while it walks.
typedef struct walk {
    ruling *job;
    size_t visited;
    size_t spare, spare_end; // Numbers for pieces that it splits off.
} walk;

static uint32_t first_stamp(const ruling *job, size_t piece) {
    return STAMPED | (uint32_t)(piece << job->pieces.offset_bits);
}

static uint32_t offset_mask(const ruling *job) {
    return (UINT32_C(1) << job->pieces.offset_bits) - 1;
}

static size_t stamp_heads(void *env, block part) {
    const ruling *job = env;
    for (size_t piece = part.begin; piece < part.end; piece++) {
        job->pieces.firsts[piece] = job->heads.items[piece];
        job->cells[job->heads.items[piece]] = first_stamp(job, piece);
    }
    return block_size(part);
}

static size_t stamp_rulers(void *env, block part) {
    const ruling *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        size_t item = i * job->pieces.stride + scramble((uint32_t)i) % job->pieces.stride;
        size_t piece = job->heads.count + i;
        bool is_head = job->cells[item] & STAMPED;
        job->pieces.firsts[piece] = is_head ? RLINK_NONE : (uint32_t)item;
        if (!is_head)
            job->cells[item] = first_stamp(job, piece);
    }
    return block_size(part);
}

static lane lane_at(const ruling *job, uint32_t item, size_t piece) {
    return (lane){item, first_stamp(job, piece), (uint32_t)piece, (uint64_t)END_CELL << 32};
}

static inline void note_least(lane *walker) {
    uint64_t entry = (uint64_t)walker->item << 32 | walker->stamp;
    walker->least = entry < walker->least ? entry : walker->least;
}

static void end_piece(walk *own, const lane *walker, uint32_t next_piece) {
    const list_pieces *pieces = &own->job->pieces;
    uint32_t piece = walker->piece;
    pieces->next[piece] = next_piece;
    own->visited += pieces->lengths[piece] = walker->stamp - first_stamp(own->job, piece);
    if (pieces->least_items) {
        pieces->least_items[piece] = (uint32_t)(walker->least >> 32);
        pieces->least_offsets[piece] = (uint32_t)walker->least & offset_mask(own->job);
    }
}

// Returns false if the piece is over as soon as it begins.
static bool begin_piece(walk *own, lane *walker, size_t piece) {
    const ruling *job = own->job;
    *walker = lane_at(job, job->pieces.firsts[piece], piece);
    if (walker->item != RLINK_NONE) {
        note_least(walker);
        walker->item = job->next[walker->item];
        walker->stamp++;
    }
    if (walker->item == RLINK_NONE) {
        end_piece(own, walker, RLINK_NONE);
        return false;
    }
    __builtin_prefetch(&job->cells[walker->item], 1);
    return true;
}

static bool split_piece(walk *own, lane *walker) {
    ruling *job = own->job;
    if (own->spare == own->spare_end) {
        size_t first = ADD_SHARED(&job->pieces.count, job->batch);
        if (first + job->batch > job->piece_limit) {
            raise_flag(&job->is_broken);
            return false;
        }
        own->spare = first;
        own->spare_end = first + job->batch;
    }
    end_piece(own, walker, (uint32_t)own->spare);
    *walker = lane_at(job, walker->item, own->spare++);
    return true;
}

// A step at which a piece ends. Returns whether the lane goes on, in a piece split off.
static bool take_rare_step(walk *own, lane *walker, uint32_t cell) {
    ruling *job = own->job;
    if (cell & STAMPED) {
        if (cell & offset_mask(job))
            raise_flag(&job->is_broken);
        end_piece(own, walker, (cell ^ STAMPED) >> job->pieces.offset_bits);
        return false;
    }
    if (!(walker->stamp & offset_mask(job)) && !split_piece(own, walker))
        return false;
    note_least(walker);
    STORE_SHARED(&job->cells[walker->item], walker->stamp++);
    walker->item = cell;
    if (cell == END_CELL)
        end_piece(own, walker, RLINK_NONE);
    return cell != END_CELL;
}

FOR_EACH_KIND size_t walk_pieces(ruling *job, block part, bool on_cycles) {
    uint32_t *cells = job->cells, mask = offset_mask(job);
    lane lanes[LANES];
    walk own = {.job = job};
    size_t busy = 0, piece = part.begin;
    do {
        while (busy < LANES && piece < part.end)
            busy += begin_piece(&own, &lanes[busy], piece++);
        for (lane *walker = lanes + busy; walker-- > lanes;) {
            uint32_t cell = LOAD_SHARED(&cells[walker->item]);
            if (__builtin_expect(cell < END_CELL && (walker->stamp & mask), true)) {
                if (on_cycles)
                    note_least(walker);
                STORE_SHARED(&cells[walker->item], walker->stamp++);
                walker->item = cell;
                __builtin_prefetch(&cells[cell], 1);
            } else if (!take_rare_step(&own, walker, cell)) {
                *walker = lanes[--busy];
            }
        }
    } while (busy > 0 || piece < part.end);
    // Numbers that are left over become empty lists or cycles.
    for (; own.spare < own.spare_end; own.spare++) {
        lane idle = lane_at(job, RLINK_NONE, own.spare);
        end_piece(&own, &idle, on_cycles ? idle.piece : RLINK_NONE);
    }
    ADD_SHARED(&job->pieces.visited, own.visited);
    return block_size(part) + own.visited;
}

static size_t walk_lists(void *env, block part) { return walk_pieces(env, part, false); }
static size_t walk_cycles(void *env, block part) { return walk_pieces(env, part, true); }

bool cut_into_pieces(rlink_context *context, const uint32_t *next, size_t count, list_heads heads,
                     uint32_t *cells, list_pieces *pieces) {
    unsigned workers = hopping_workers(context, count);
    size_t blocks = workers == 1 ? 1 : 2 * workers;
    size_t stride = clamp_size(count / (blocks * LANES * PIECES_PER_LANE), LEAST_STRIDE,
                               heads.count > 0 ? MOST_STRIDE : MOST_STRIDE_ON_CYCLES);
    stride = tuned_size(context, stride, 4);
    size_t rulers = count / stride, starts = heads.count + rulers;
    block_plan plan = blocks_of(starts, tuned_size(context, starts / blocks + 1, 2));
    size_t reserved = count + count / BATCHES_PER_BLOCK;
    if (starts == 0 || starts + plan.count + reserved > STAMPED)
        return false;

    unsigned bits =
        (unsigned)tuned_size(context, floor_log2((STAMPED - reserved) / (starts + plan.count)), 1);
    ruling job = {next, cells, heads,
                  .pieces = {.count = starts, .stride = stride, .offset_bits = bits}};
    job.batch = (count >> bits) / (BATCHES_PER_BLOCK * plan.count) + 1;
    job.piece_limit = starts + (count >> bits) + job.batch * plan.count;
    job.pieces.firsts = SCRATCH(context, uint32_t, starts);
    job.pieces.next = SCRATCH(context, uint32_t, job.piece_limit);
    job.pieces.lengths = SCRATCH(context, uint32_t, job.piece_limit);
    if (heads.count == 0) {
        job.pieces.least_items = SCRATCH(context, uint32_t, job.piece_limit);
        job.pieces.least_offsets = SCRATCH(context, uint32_t, job.piece_limit);
    }
    parallel_for(context, heads.count, stamp_heads, &job);
    parallel_for_heavy(context, rulers, 16, stamp_rulers, &job);
    parallel_blocks_on(context, workers, plan, heads.count ? walk_lists : walk_cycles, &job);
    *pieces = job.pieces;
    return !job.is_broken;
}

bool rank_pieces(rlink_context *context, const ranking *pieces, size_t item_count) {
    return splicing_pays(context, pieces->count, item_count)
               ? rank_by_splicing(context, pieces, item_count)
               : rank_by_chasing(context, pieces);
}

typedef struct reading {
    ranking list;
    list_pieces pieces;
    uint32_t *piece_ranks, *head_pieces;
    uint8_t is_broken;
} reading;

static size_t rank_items(void *env, block part) {
    reading *job = env;
    uint32_t *cells = job->list.ranks, *heads = job->list.heads;
    unsigned bits = job->pieces.offset_bits;
    uint32_t mask = (UINT32_C(1) << bits) - 1, in_all = STAMPED;
    const uint32_t *piece_ranks = job->piece_ranks;
    for (size_t i = part.begin; i < part.end; i++)
        in_all &= cells[i];
    if (!in_all) {
        raise_flag(&job->is_broken);
        return block_size(part);
    }
    for (size_t i = part.begin; heads && i < part.end; i++)
        heads[i] = job->pieces.firsts[job->head_pieces[(cells[i] ^ STAMPED) >> bits]];
    for (size_t i = part.begin; i < part.end; i++)
        cells[i] = piece_ranks[(cells[i] ^ STAMPED) >> bits] + (cells[i] & mask);
    return block_size(part);
}

static bool rank_from_heads(rlink_context *context, const ranking *list, list_heads heads) {
    reading job = {.list = *list};
    if (!cut_into_pieces(context, list->next, list->count, heads, list->ranks, &job.pieces))
        return rank_by_splicing(context, list, list->count);
    size_t count = job.pieces.count;
    job.piece_ranks = SCRATCH(context, uint32_t, count);
    job.head_pieces = list->heads ? SCRATCH(context, uint32_t, count) : NULL;
    ranking pieces = {job.pieces.next, job.pieces.lengths, count, job.piece_ranks, job.head_pieces};
    if (job.pieces.visited != list->count || !rank_pieces(context, &pieces, list->count))
        return false;
    parallel_for(context, list->count, rank_items, &job);
    return !job.is_broken;
}

bool rank_by_rulers(rlink_context *context, const ranking *job) {
    scratch_mark mark = scratch_begin(context);
    list_heads heads;
    bool is_valid = find_heads(context, job, job->ranks, &heads) &&
                    (heads.count > 0 ? rank_from_heads(context, job, heads) : job->count == 0);
    scratch_end(context, mark);
    return is_valid;
}
