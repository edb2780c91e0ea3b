#include "rlink/obstacles/search/beam_chunks.h"

#include "prim/minmax.h"

enum { SMALLEST_CHUNK = 64, LOOK_AHEAD = 16 };

static size_t count_chunk(void *env, block chunks);
static size_t scatter_chunk(void *env, block chunks);

chunked_level count_chunks(rlink_context *context, unsigned workers, const banded_axis axes[2],
                           const band_level *level) {
    chunked_level made = {0};
    block_plan plans[2];
    for (int axis = 0; axis < 2; axis++) {
        uint32_t count = level->beam_count[axis],
                 smallest = (uint32_t)tuned_size(context, SMALLEST_CHUNK, 2);
        plans[axis] = blocks_of(count, greater(count / MOST_CHUNKS + 1, smallest));
        made.first[axis + 1] = made.first[axis] + plans[axis].count;
    }
    chunk *next = made.chunks = SCRATCH(context, chunk, made.first[2]);
    for (int axis = 0; axis < 2; axis++)
        for (uint32_t begin = 0, size = (uint32_t)plans[axis].size; begin < plans[axis].items;
             begin += size, next++) {
            next->axis = &axes[axis];
            next->beams = level->beams[axis] + begin;
            next->count = lesser(size, level->beam_count[axis] - begin);
        }
    parallel_blocks_on(context, workers, blocks_of(made.first[2], 1), count_chunk, made.chunks);
    for (const chunk *own = made.chunks; own < next; own++)
        made.words += own->first_entering[MOST_BANDS];
    count_steps(context, 2 * made.first[2]);
    return made;
}

void scatter_chunks(rlink_context *context, unsigned workers, const chunked_level *counted) {
    beam_word *entering = SCRATCH(context, beam_word, counted->words);
    for (chunk *own = counted->chunks; own < counted->chunks + counted->first[2]; own++) {
        own->starting = SCRATCH(context, beam, own->count);
        own->entering = entering;
        entering += own->first_entering[MOST_BANDS];
    }
    count_steps(context, counted->first[2]);
    parallel_blocks_on(context, workers, blocks_of(counted->first[2], 1), scatter_chunk,
                       counted->chunks);
}

// The beams of one word, by the first and the last band that each comes into from below.
typedef struct word_of_beams {
    uint64_t bands;
    uint64_t from_band[MOST_BANDS], to_band[MOST_BANDS];
} word_of_beams;

// Advances `next` for each band that the word comes into, writing there if `entering` is not NULL.
static void scatter_word(word_of_beams *held, uint32_t word, uint32_t *next, beam_word *entering) {
    for (uint64_t bits = 0; held->bands; held->bands &= held->bands - 1) {
        int index = __builtin_ctzll(held->bands);
        bits |= held->from_band[index];
        if (entering)
            entering[next[index]] = (beam_word){bits, word};
        next[index]++;
        bits &= ~held->to_band[index];
        held->from_band[index] = held->to_band[index] = 0;
    }
}

// Advances the chunk's two places for each band by what goes there, and writes that if the chunk
// has room.
static void scatter_beams(chunk *own) {
    word_of_beams held = {0};
    uint32_t size = (uint32_t)own->axis->bands.size;
    for (const beam *at = own->beams, *end = at + own->count; at < end; at++) {
        if (end - at > LOOK_AHEAD)
            __builtin_prefetch(&own->axis->beam_spans[at[LOOK_AHEAD].x]);
        uint32_t beam_end = own->axis->beam_spans[at->x].end;
        if (at->first < beam_end) {
            uint32_t first = at->first / size, last = (beam_end - 1) / size;
            if (own->starting)
                own->starting[own->first_starting[first]] = *at;
            own->first_starting[first]++;
            own->load[last]++;
            if (first < last) {
                held.bands |= (UINT64_C(2) << last) - (UINT64_C(2) << first);
                held.from_band[first + 1] |= UINT64_C(1) << at->x % 64;
                held.to_band[last] |= UINT64_C(1) << at->x % 64;
            }
        }
        if (at + 1 == end || at[1].x / 64 != at->x / 64)
            scatter_word(&held, at->x / 64, own->first_entering, own->entering);
    }
}

static size_t count_chunk(void *env, block chunks) {
    chunk *own = (chunk *)env + chunks.begin,
          counted = {own->axis, own->beams, .count = own->count};
    scatter_beams(&counted);
    *own = (chunk){own->axis, own->beams, .count = own->count};
    for (int index = 0; index < MOST_BANDS; index++) {
        uint32_t starting = counted.first_starting[index], entering = counted.first_entering[index];
        own->first_starting[index + 1] = own->first_starting[index] + starting;
        own->first_entering[index + 1] = own->first_entering[index] + entering;
        own->total_load += own->load[index] = counted.load[index] + starting + entering;
        own->lit_bands |= (uint64_t)(own->load[index] > 0) << index;
    }
    return own->count + own->first_entering[MOST_BANDS] + MOST_BANDS;
}

static size_t scatter_chunk(void *env, block chunks) {
    chunk own = ((const chunk *)env)[chunks.begin];
    scatter_beams(&own);
    return own.count + own.first_entering[MOST_BANDS];
}
