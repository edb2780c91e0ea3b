#include "rlink/obstacles/search/bands.h"

#include "prim/minmax.h"
#include "rlink/obstacles/search/hands.h"

enum {
    FEWEST_WORKERS = 4, // On fewer, it is as quick to sweep the two axes side by side.
    BANDS_PER_WORKER = 2,
    SMALLEST_BAND = 2048,
    STEPS_PER_POSITION = 16, // About what a search takes.
    BYTES_PER_POSITION = 160,
    FIXED_BYTES = 1 << 18,
    EXTRA_STEPS_PER_POSITION = 16,
    STEPS_PER_LEVEL = MOST_BANDS // What the narrowest level wastes.
};

// Planning

// Bands of whole words share none in a bit set. Only tests make others, which take one worker.
static block_plan cut_into_bands(uint32_t positions, size_t count, bool is_test) {
    size_t size = greater((uint32_t)blocks_of(positions, count).count, is_test ? 2 : SMALLEST_BAND);
    return blocks_of(positions, is_test && positions < 256 ? size : words_for(size) * 64);
}

bool plan_bands(rlink_context *context, const uint32_t positions[2], block_plan bands[2]) {
    size_t total = (size_t)positions[0] + positions[1];
    bool is_test = has_smallest_blocks(context);
    unsigned workers = workers_for(context, STEPS_PER_POSITION * total);
    if (engine_of(context) == RLINK_ENGINE_PRAM || (is_test && workers != 2))
        workers = MOST_BANDS;
    for (int axis = 0; axis < 2; axis++)
        bands[axis] = cut_into_bands(positions[axis],
                                     lesser(BANDS_PER_WORKER * workers, MOST_BANDS), is_test);
    if (workers >= FEWEST_WORKERS && engine_of(context) != RLINK_ENGINE_SEQUENTIAL &&
        bands[0].count > 1 && bands[1].count > 1 &&
        BYTES_PER_POSITION * total + FIXED_BYTES < memory_available(context))
        return true;
    for (int axis = 0; axis < 2; axis++)
        bands[axis] = one_block(positions[axis]);
    return false;
}

// The sweeper

typedef struct workspace {
    bit_tree lit, ahead;
} workspace;

struct band_sweeper {
    const banded_axis *axes;
    uint32_t most_positions, widest_band; // Of the two axes.
    size_t extra_steps, most_extra_steps;
    unsigned workers;
    workspace *spaces; // By worker.
    find *finds;       // By tile, with room for the widest band.
    find *merged[2];   // By axis and position.
};

static size_t most_cuts(block_plan bands) { return (bands.count + 1) / 2; }

bit_tree empty_bit_tree(uint64_t *words, uint32_t end) {
    size_t leaves = words_for((size_t)end + 1);
    memset(words, 0, leaves * sizeof *words);
    bit_tree tree = bit_tree_over(words, leaves);
    insert_member(&tree, end);
    return tree;
}

size_t empty_out(const bit_tree *set, uint32_t end) {
    size_t steps = 1;
    for (uint32_t x = 0; (x = member_from(set, x)) < end; steps++) {
        set->level[0][x / 64] = x / 64 == end / 64 ? UINT64_C(1) << end % 64 : 0;
        erase_member(set, x);
    }
    return steps;
}

typedef struct furnishing {
    workspace *spaces;
    uint64_t *words;
    uint32_t lit_end, ahead_end;
    size_t lit_words, words_each;
} furnishing;

static size_t furnish_workspace(void *env, block worker) {
    const furnishing *job = env;
    uint64_t *words = job->words + worker.begin * job->words_each;
    job->spaces[worker.begin] = (workspace){empty_bit_tree(words, job->lit_end),
                                            empty_bit_tree(words + job->lit_words, job->ahead_end)};
    return job->words_each;
}

band_sweeper *new_band_sweeper(rlink_context *context, const banded_axis axes[2]) {
    block_plan a = axes[0].bands, b = axes[1].bands;
    bool shares_words = (a.size | b.size) % 64 != 0;
    unsigned workers =
        shares_words ? 1 : workers_for(context, STEPS_PER_POSITION * (a.items + b.items));
    workers = lesser(workers, (uint32_t)(a.count + b.count));

    furnishing job = {.spaces = SCRATCH(context, workspace, workers),
                      .lit_end = greater((uint32_t)a.items, (uint32_t)b.items),
                      .ahead_end = greater((uint32_t)a.size, (uint32_t)b.size)};
    job.lit_words = bit_tree_words(words_for((size_t)job.lit_end + 1));
    job.words_each = job.lit_words + bit_tree_words(words_for((size_t)job.ahead_end + 1));
    job.words = SCRATCH(context, uint64_t, workers * job.words_each);
    parallel_blocks_on(context, workers, blocks_of(workers, 1), furnish_workspace, &job);

    band_sweeper *sweeper = SCRATCH(context, band_sweeper, 1);
    *sweeper = (band_sweeper){axes,
                              job.lit_end,
                              job.ahead_end,
                              .workers = workers,
                              .spaces = job.spaces,
                              .most_extra_steps = EXTRA_STEPS_PER_POSITION * (a.items + b.items)};
    sweeper->finds =
        SCRATCH(context, find, (a.count + most_cuts(a) + b.count + most_cuts(b)) * job.ahead_end);
    for (int axis = 0; axis < 2; axis++)
        sweeper->merged[axis] =
            SCRATCH(context, find, axes[axis].bands.count * axes[axis].bands.size);
    return sweeper;
}

// Tiles

// One of the tiles of a band. It sweeps some of the hands, and then merges some of the positions.
typedef struct tile_job {
    int axis;
    uint32_t band;
    uint32_t place, siblings; // It is number `place` of so many in its band.
    const hand *first_hand, *end_hand;
    find *finds;
    uint32_t find_count, visits;
    size_t door_steps;
    find_run merged;
} tile_job;

typedef struct level_job {
    const band_sweeper *sweeper;
    const band_level *level;
    deal dealt;
    beam *beams[2], *spare[2];
    size_t tile_load[2];               // By axis: a tile takes hands until it has this much.
    uint64_t cuts[2][MOST_BANDS];      // By axis and band: the hands with which tiles begin.
    uint8_t lit_bands[2 * MOST_BANDS]; // Each is 64 * axis + band.
    tile_job *tiles;
    size_t tile_count;
} level_job;

static size_t cut_band(void *env, block lit) {
    level_job *job = env;
    int axis = job->lit_bands[lit.begin] / MOST_BANDS,
        band = job->lit_bands[lit.begin] % MOST_BANDS;
    const hand *hands = &job->dealt.hands[job->dealt.first[axis]];
    size_t count = job->dealt.first[axis + 1] - job->dealt.first[axis];
    uint64_t cuts = 1;
    for (size_t i = 0, load = 0; i < count; load += hands[i++].load[band])
        if (load >= job->tile_load[axis] && hands[i].load[band] > 0) {
            cuts |= UINT64_C(1) << i;
            load = 0;
        }
    job->cuts[axis][band] = cuts;
    return count;
}

static void add_tiles(level_job *job, int axis, uint32_t band) {
    const hand *hands = &job->dealt.hands[job->dealt.first[axis]];
    uint64_t cuts = job->cuts[axis][band];
    for (uint32_t place = 0, siblings = (uint32_t)__builtin_popcountll(cuts); cuts; place++) {
        tile_job *own = &job->tiles[job->tile_count];
        *own = (tile_job){axis, band, place, siblings, .first_hand = hands + __builtin_ctzll(cuts)};
        cuts &= cuts - 1;
        own->end_hand =
            cuts ? hands + __builtin_ctzll(cuts) : &job->dealt.hands[job->dealt.first[axis + 1]];
        own->finds = job->sweeper->finds + job->tile_count++ * job->sweeper->widest_band;
    }
}

// Each cut takes a share of the load, so there are fewer cuts than bands.
static void cut_tiles(rlink_context *context, level_job *job) {
    size_t lit_count = 0;
    for (int axis = 0; axis < 2; axis++) {
        uint64_t lit = 0;
        size_t load = 0;
        for (size_t i = job->dealt.first[axis]; i < job->dealt.first[axis + 1]; i++) {
            lit |= job->dealt.hands[i].lit_bands;
            load += job->dealt.hands[i].total_load;
        }
        job->tile_load[axis] = load / most_cuts(job->sweeper->axes[axis].bands) + 1;
        for (; lit; lit &= lit - 1)
            job->lit_bands[lit_count++] = (uint8_t)(MOST_BANDS * axis + __builtin_ctzll(lit));
    }
    parallel_blocks_on(context, job->sweeper->workers, blocks_of(lit_count, 1), cut_band, job);
    job->tiles = SCRATCH(context, tile_job, MOST_TILES);
    for (size_t i = 0; i < lit_count; i++)
        add_tiles(job, job->lit_bands[i] / MOST_BANDS, job->lit_bands[i] % MOST_BANDS);
    count_steps(context, job->dealt.first[2] + lit_count + job->tile_count);
}

// Sweeping

// Collects the tile's starting beams from its hands, and switches on those that come from below.
static size_t take_beams(const level_job *job, const tile_job *task, tile *own) {
    const hand *first = &job->dealt.hands[job->dealt.first[own->axis]],
               *end = &job->dealt.hands[job->dealt.first[own->axis + 1]];
    size_t before = 0, steps = (size_t)(end - first);
    for (const hand *from = first; from < end; from++)
        before += from->first_starting[task->band + (from < task->first_hand)];
    own->beams = job->beams[own->axis] + before;
    own->spare = job->spare[own->axis] + before;
    for (const hand *from = task->first_hand; from < task->end_hand; from++) {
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

// Queues what the beams from below meet first. It gallops past the doors that none goes through.
static size_t enter_doors(const tile *own, const banded_axis *axis, size_t band) {
    const opening *doors = axis->entries[band].doors;
    size_t steps = 0;
    for (size_t at = 0, count = axis->entries[band].count; at < count; at++) {
        uint32_t x = member_from(&own->lit, doors[at].begin);
        if (x < doors[at].end) {
            steps += shine_through(own, axis->beam_spans, doors[at]);
            continue;
        }
        bool grows = true;
        for (size_t stride = 1; stride > 0; stride = grows ? 2 * stride : stride / 2, steps++)
            if (at + stride < count && doors[at + stride].end <= x)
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
    steps += task->door_steps = enter_doors(&own, axis, task->band);
    steps += job->level->sweep(job->level->env, &own);
    task->find_count = own.find_count;
    task->visits = own.visits;
    return steps + empty_out(&own.lit, job->sweeper->most_positions);
}

// Merging

static const find *first_find_from(const tile_job *task, uint32_t position, size_t *steps) {
    uint32_t low = 0, high = task->find_count;
    for (; low < high; ++*steps) {
        uint32_t middle = low + (high - low) / 2;
        if (task->finds[middle].position < position)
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

    // First each find goes to its own position, and then they close up.
    const bit_tree *found = &job->sweeper->spaces[tiles.worker].ahead;
    find *merged = job->sweeper->merged[task->axis] + begin;
    size_t steps = 1;
    for (const tile_job *from = task - task->place; from < task - task->place + task->siblings;
         from++)
        for (const find *at = first_find_from(from, begin, &steps);
             at < from->finds + from->find_count && at->position < end; at++, steps++) {
            uint32_t offset = at->position - begin;
            if (!has_bit(found->level[0], offset) || at->x < merged[offset].x)
                merged[offset] = *at;
            insert_member(found, offset);
        }
    uint32_t count = 0;
    for (uint32_t offset = 0; (offset = member_from(found, offset)) < end - begin;) {
        erase_member(found, offset);
        merged[count++] = merged[offset];
    }
    task->merged.finds = merged;
    task->merged.count = count;
    return steps + count;
}

static size_t label_run(void *env, block tiles) {
    const level_job *job = env;
    return job->level->label(job->level->env, &job->tiles[tiles.begin].merged);
}

// Numbers the finds. Returns the steps that went into doors, and at least those that went into
// visiting a position more than once.
static size_t tally_tiles(const level_job *job, uint32_t found[2]) {
    size_t extra_steps = 0;
    for (tile_job *task = job->tiles; task < job->tiles + job->tile_count; task++) {
        task->merged.before = found[task->axis];
        found[task->axis] += task->merged.count;
        extra_steps += task->door_steps + (task->place > 0 ? task->visits : 0);
    }
    return extra_steps;
}

bool sweep_in_bands(rlink_context *context, band_sweeper *sweeper, band_level *level) {
    scratch_mark mark = scratch_begin(context);
    unsigned workers = sweeper->workers;
    size_t beams = (size_t)level->beam_count[0] + level->beam_count[1];
    level->found[0] = level->found[1] = 0;

    // 1. Count what each band is to get.
    level_job job = {sweeper, level, .dealt = count_hands(context, workers, sweeper->axes, level)};
    sweeper->extra_steps += job.dealt.words + STEPS_PER_LEVEL;
    bool is_affordable =
        sweeper->extra_steps <= sweeper->most_extra_steps &&
        job.dealt.words * sizeof(beam_word) + 3 * beams * sizeof(beam) + FIXED_BYTES <
            memory_available(context);
    if (is_affordable) {
        // 2. Deal the beams, and cut the bands that get many into tiles.
        deal_hands(context, workers, &job.dealt);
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
