#include "rlink/obstacles/search/bands.h"

#include "prim/minmax.h"
#include "rlink/obstacles/search/band_sweeper.h"
#include "rlink/obstacles/search/beam_chunks.h"

enum { STEPS_PER_LEVEL = MOST_BANDS }; // What the narrowest level wastes.

// One of the tiles of a band. It sweeps some of the chunks, and then merges some of the positions.
typedef struct tile_job {
    int axis;
    uint32_t band;
    uint32_t place, siblings; // It is number `place` of so many in its band.
    const chunk *first_chunk, *end_chunk;
    uint32_t *finds;
    uint32_t find_count, visits;
    size_t opening_steps;
    find_run merged;
} tile_job;

typedef struct level_job {
    const band_sweeper *sweeper;
    const band_level *level;
    chunked_level chunked;
    beam *beams[2], *spare[2];
    size_t tile_load[2];               // By axis: a tile takes chunks until it has this much.
    uint64_t cuts[2][MOST_BANDS];      // By axis and band: the chunks with which tiles begin.
    uint8_t lit_bands[2 * MOST_BANDS]; // Each is 64 * axis + band.
    tile_job *tiles;
    size_t tile_count;
} level_job;

static void cut_tiles(rlink_context *context, level_job *job);
static size_t sweep_tile(void *env, block tiles);
static size_t merge_finds(void *env, block tiles);
static size_t tally_tiles(const level_job *job, uint32_t found[2]);
static size_t label_run(void *env, block tiles);

bool sweep_in_bands(rlink_context *context, band_sweeper *sweeper, band_level *level) {
    scratch_mark mark = scratch_begin(context);
    unsigned workers = sweeper->workers;
    size_t beams = (size_t)level->beam_count[0] + level->beam_count[1];
    level->found[0] = level->found[1] = 0;

    // 1. Count what each band is to get.
    level_job job = {sweeper, level,
                     .chunked = count_chunks(context, workers, sweeper->axes, level)};
    sweeper->extra_steps += job.chunked.words + STEPS_PER_LEVEL;
    bool is_affordable =
        sweeper->extra_steps <= sweeper->most_extra_steps &&
        job.chunked.words * sizeof(beam_word) + 3 * beams * sizeof(beam) + FIXED_BYTES <
            memory_available(context);
    if (is_affordable) {
        // 2. Scatter the beams by band, and cut the bands that get many into tiles.
        scatter_chunks(context, workers, &job.chunked);
        cut_tiles(context, &job);

        // 3. Sweep the tiles.
        block_plan tiles = blocks_of(level->run_count = job.tile_count, 1);
        for (int axis = 0; axis < 2; axis++) {
            job.beams[axis] = SCRATCH(context, beam, level->beam_count[axis]);
            job.spare[axis] = SCRATCH(context, beam, level->beam_count[axis]);
        }
        parallel_blocks_on(context, workers, tiles, sweep_tile, &job);

        // 4. Merge what they found, and label it.
        parallel_blocks_on(context, workers, tiles, merge_finds, &job);
        sweeper->extra_steps += tally_tiles(&job, level->found);
        count_steps(context, tiles.count);
        parallel_blocks_on(context, workers, tiles, label_run, &job);
    }
    scratch_end(context, mark);
    return is_affordable;
}

// Tiles

static size_t cut_band(void *env, block lit) {
    level_job *job = env;
    int axis = job->lit_bands[lit.begin] / MOST_BANDS,
        band = job->lit_bands[lit.begin] % MOST_BANDS;
    const chunk *chunks = &job->chunked.chunks[job->chunked.first[axis]];
    size_t count = job->chunked.first[axis + 1] - job->chunked.first[axis];
    uint64_t cuts = 1;
    for (size_t i = 0, load = 0; i < count; load += chunks[i++].load[band])
        if (load >= job->tile_load[axis] && chunks[i].load[band] > 0) {
            cuts |= UINT64_C(1) << i;
            load = 0;
        }
    job->cuts[axis][band] = cuts;
    return count;
}

static void add_tiles(level_job *job, int axis, uint32_t band) {
    const chunk *chunks = &job->chunked.chunks[job->chunked.first[axis]];
    uint64_t cuts = job->cuts[axis][band];
    for (uint32_t place = 0, siblings = (uint32_t)__builtin_popcountll(cuts); cuts; place++) {
        tile_job *own = &job->tiles[job->tile_count];
        *own =
            (tile_job){axis, band, place, siblings, .first_chunk = chunks + __builtin_ctzll(cuts)};
        cuts &= cuts - 1;
        own->end_chunk = cuts ? chunks + __builtin_ctzll(cuts)
                              : &job->chunked.chunks[job->chunked.first[axis + 1]];
        own->finds = job->sweeper->finds + job->tile_count++ * job->sweeper->widest_band;
    }
}

// Each cut takes a share of the load, so there are fewer cuts than bands.
static void cut_tiles(rlink_context *context, level_job *job) {
    size_t lit_count = 0;
    for (int axis = 0; axis < 2; axis++) {
        uint64_t lit = 0;
        size_t load = 0;
        for (size_t i = job->chunked.first[axis]; i < job->chunked.first[axis + 1]; i++) {
            lit |= job->chunked.chunks[i].lit_bands;
            load += job->chunked.chunks[i].total_load;
        }
        job->tile_load[axis] = load / most_cuts(job->sweeper->axes[axis].bands) + 1;
        for (; lit; lit &= lit - 1)
            job->lit_bands[lit_count++] = (uint8_t)(MOST_BANDS * axis + __builtin_ctzll(lit));
    }
    parallel_blocks_on(context, job->sweeper->workers, blocks_of(lit_count, 1), cut_band, job);
    job->tiles = SCRATCH(context, tile_job, MOST_TILES);
    for (size_t i = 0; i < lit_count; i++)
        add_tiles(job, job->lit_bands[i] / MOST_BANDS, job->lit_bands[i] % MOST_BANDS);
    count_steps(context, job->chunked.first[2] + lit_count + job->tile_count);
}

// Sweeping

// Collects the tile's starting beams from its chunks, and switches on those that come from below.
static size_t take_beams(const level_job *job, const tile_job *task, tile *own) {
    const chunk *first = &job->chunked.chunks[job->chunked.first[own->axis]],
                *end = &job->chunked.chunks[job->chunked.first[own->axis + 1]];
    size_t before = 0, steps = (size_t)(end - first);
    for (const chunk *from = first; from < end; from++)
        before += from->first_starting[task->band + (from < task->first_chunk)];
    own->beams = job->beams[own->axis] + before;
    own->spare = job->spare[own->axis] + before;
    for (const chunk *from = task->first_chunk; from < task->end_chunk; from++) {
        const uint32_t *starting = &from->first_starting[task->band],
                       *entering = &from->first_entering[task->band];
        for (uint32_t i = starting[0]; i < starting[1]; i++)
            own->beams[own->beam_count++] = from->starting[i];
        for (uint32_t i = entering[0]; i < entering[1]; i++, steps++) {
            beam_word some = from->entering[i];
            insert_member(&own->lit, lowest_in(some.word, some.bits));
            own->lit.level[0][some.word] |= some.bits;
        }
    }
    return steps + own->beam_count;
}

// Queues what the beams from below meet first. It gallops past the openings that none goes through.
static size_t enter_openings(const tile *own, const banded_axis *axis, size_t band) {
    const opening *openings = axis->entries[band].openings;
    size_t steps = 0;
    for (size_t at = 0, count = axis->entries[band].count; at < count; at++) {
        uint32_t x = member_from(&own->lit, openings[at].begin);
        if (x < openings[at].end) {
            steps += shine_through(own, axis->beam_spans, openings[at]);
            continue;
        }
        bool grows = true;
        for (size_t stride = 1; stride > 0; stride = grows ? 2 * stride : stride / 2, steps++)
            if (at + stride < count && openings[at + stride].end <= x)
                at += stride;
            else
                grows = false;
    }
    return steps;
}

static size_t sweep_tile(void *env, block tiles) {
    const level_job *job = env;
    tile_job *task = &job->tiles[tiles.begin];
    const banded_axis *axis = &job->sweeper->axes[task->axis];
    const workspace *space = &job->sweeper->spaces[tiles.worker];
    tile own = {task->axis, task->band * (uint32_t)axis->bands.size, .lit = space->lit,
                .ahead = space->ahead, .finds = task->finds};
    own.end = lesser(own.begin + (uint32_t)axis->bands.size, (uint32_t)axis->bands.items);

    size_t steps = take_beams(job, task, &own);
    steps += task->opening_steps = enter_openings(&own, axis, task->band);
    steps += job->level->sweep(job->level->env, &own);
    task->find_count = own.find_count;
    task->visits = own.visits;
    return steps + empty_out(&own.lit, job->sweeper->most_positions);
}

// Merging

static const uint32_t *first_find_from(const tile_job *task, uint32_t position, size_t *steps) {
    uint32_t low = 0, high = task->find_count;
    for (; low < high; ++*steps) {
        uint32_t middle = low + (high - low) / 2;
        if (task->finds[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return task->finds + low;
}

// Merges what all tiles of the band found in this one's share of the positions.
static size_t merge_finds(void *env, block tiles) {
    const level_job *job = env;
    tile_job *task = &job->tiles[tiles.begin];
    task->merged =
        (find_run){task->axis, (uint32_t)tiles.begin, task->finds, .count = task->find_count};
    if (task->siblings == 1)
        return 1;
    block_plan bands = job->sweeper->axes[task->axis].bands;
    uint32_t size = (uint32_t)bands.size, unit = size % 64 ? 1 : 64;
    uint32_t begin = task->band * size + size / unit * task->place / task->siblings * unit;
    uint32_t end = task->band * size + size / unit * (task->place + 1) / task->siblings * unit;

    const bit_tree *found = &job->sweeper->spaces[tiles.worker].ahead;
    size_t steps = 1;
    for (const tile_job *from = task - task->place; from < task - task->place + task->siblings;
         from++)
        for (const uint32_t *at = first_find_from(from, begin, &steps);
             at < from->finds + from->find_count && *at < end; at++, steps++)
            insert_member(found, *at - begin);
    uint32_t *merged = job->sweeper->merged[task->axis] + begin, count = 0;
    for (uint32_t offset = 0; (offset = member_from(found, offset)) < end - begin;) {
        erase_member(found, offset);
        merged[count++] = begin + offset;
    }
    task->merged.finds = merged;
    task->merged.count = count;
    return steps + count;
}

static size_t label_run(void *env, block tiles) {
    const level_job *job = env;
    return job->level->label(job->level->env, &job->tiles[tiles.begin].merged);
}

// Numbers the finds. Returns the steps that went into openings, and at least those that went into
// visiting a position more than once.
static size_t tally_tiles(const level_job *job, uint32_t found[2]) {
    size_t extra_steps = 0;
    for (tile_job *task = job->tiles; task < job->tiles + job->tile_count; task++) {
        task->merged.before = found[task->axis];
        found[task->axis] += task->merged.count;
        extra_steps += task->opening_steps + (task->place > 0 ? task->visits : 0);
    }
    return extra_steps;
}
