// The chords of one axis, by a sweep that keeps the set of walls which the sweep line crosses.
//
// An edge toggles the two walls at its ends. So the sweep splits into bands: the set at the start
// of each is a prefix XOR of the toggles in those before it. Work O(n log n / log 64).
#include "geom/bit_tree.h"
#include "geom/prepare/steps.h"
#include "prim/array.h"

enum {
    // Each band costs one bit per wall.
    MOST_BANDS = 512,
    // Edges are fetched, swept and recorded in strides. Taking turns keeps the random accesses of
    // the other two from pushing the set of walls out of the cache.
    STRIDE = 16384,
};

// A reflex corner, named as in `pending`, and the bit of the wall where its chord stops.
typedef struct sighting {
    uint32_t corner, bit;
} sighting;

// In the sets, wall w is bit w + 1, between two sentinels.
typedef struct sweep {
    edge_list edges;
    const edge_ends *wall_ends;
    slab_map map, walls; // Only their ranks are known yet.
    uint32_t count;
    block_plan bands;
    unsigned band_shift;
    bool checks_nesting;
    size_t leaves;
    uint64_t *inherited; // By band: the set at its start.
    uint64_t *trees;     // By worker, as are the next two.
    edge_ends *fetched;
    sighting *sightings;
    size_t stride;
    chords found;
    // Hits on inherited walls, which cannot be numbered until all bands are done. Each is twice
    // its edge's number, plus its side. A band lists its own from twice its first rank.
    uint32_t *pending, *pending_count;
    offender crossing, misplaced;
} sweep;

static void toggle_in_next_band(const sweep *job, uint32_t rank, uint32_t wall_rank) {
    size_t band = (rank >> job->band_shift) + 1, bit = wall_rank + 1;
    if (band < job->bands.count)
        __atomic_fetch_xor(&job->inherited[band * job->leaves + bit / 64], UINT64_C(1) << bit % 64,
                           __ATOMIC_RELAXED);
}

// Readies each edge for the sweep, and notes the wall with its number if that leaves its band.
static size_t load_edges(void *env, block part) {
    const sweep job = *(const sweep *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        edge_ends ends = job.edges.ends[i];
        for (int side = LOW; side <= HIGH; side++)
            ends.corner[side] =
                corner_with(job.walls.rank[wall_at(ends, side)], is_reflex(ends, side));
        job.found.ends[i] = (chord_ends){.hit = {{0, 0}, {0, 0}}};
        job.found.ends[i].ranked = ends;
        job.found.hit_count[i] = 0;

        uint32_t bottom = job.map.rank[wall_at(job.wall_ends[i], LOW)];
        uint32_t top = job.map.rank[wall_at(job.wall_ends[i], HIGH)];
        if ((bottom ^ top) >> job.band_shift) {
            toggle_in_next_band(&job, bottom, job.walls.rank[i]);
            toggle_in_next_band(&job, top, job.walls.rank[i]);
        }
    }
    return block_size(part);
}

static size_t inherit_walls(void *env, block part) {
    const sweep job = *(const sweep *)env;
    for (size_t band = 1; band < job.bands.count; band++)
        for (size_t word = part.begin; word < part.end; word++)
            job.inherited[band * job.leaves + word] ^=
                job.inherited[(band - 1) * job.leaves + word];
    return block_size(part) * job.bands.count;
}

static bit_tree walls_at_start(const sweep *job, block band) {
    uint64_t *words = job->trees + band.worker * bit_tree_words(job->leaves);
    memcpy(words, job->inherited + band.index * job->leaves, job->leaves * sizeof *words);
    words[0] |= 1;
    words[(job->count + 1) / 64] |= UINT64_C(1) << (job->count + 1) % 64;
    return bit_tree_over(words, job->leaves);
}

static void fetch_edges(const sweep *job, uint32_t begin, uint32_t end, edge_ends *edges) {
    const uint32_t *numbers = job->map.edge;
    const chord_ends *ends = job->found.ends;
    for (uint32_t rank = begin; rank < end; rank++) {
        __builtin_prefetch(
            &ends[numbers[rank + 2 * LOOKAHEAD < end ? rank + 2 * LOOKAHEAD : rank]]);
        edges[rank - begin] = ends[numbers[rank]].ranked;
    }
}

// Toggles the walls of the edges from `begin` to `end`, and returns how many sightings they made.
static size_t sweep_edges(sweep *job, const bit_tree *set, uint32_t begin, uint32_t end,
                          const edge_ends *edges, sighting *sightings) {
    const bit_tree walls = *set;
    size_t count = 0;
    for (uint32_t rank = begin; rank < end; rank++) {
        edge_ends soon = edges[(rank + LOOKAHEAD / 2 < end ? rank + LOOKAHEAD / 2 : rank) - begin];
        __builtin_prefetch(&walls.level[0][wall_at(soon, LOW) / 64], 1);
        __builtin_prefetch(&walls.level[0][wall_at(soon, HIGH) / 64], 1);
        uint32_t edge = job->map.edge[rank];
        edge_ends ends = edges[rank - begin];
        uint32_t low = wall_at(ends, LOW) + 1, high = wall_at(ends, HIGH) + 1;
        bool opens = job->map.opens[rank];
        bool starts_low = is_reflex(ends, LOW) != opens,
             starts_high = is_reflex(ends, HIGH) != opens;

        toggle_member(&walls, high, !starts_high);
        uint32_t left = member_below(&walls, low), right = member_above(&walls, low);
        toggle_member(&walls, high, starts_high);
        toggle_member(&walls, low, true);

        sightings[count] = (sighting){2 * edge + LOW, left};
        count += is_reflex(ends, LOW);
        sightings[count] = (sighting){2 * edge + HIGH, right};
        count += is_reflex(ends, HIGH);
        if (right < high)
            note_offender(&job->crossing, rank);
        // Walls open and close by turns. Only an edge that starts two of them can spoil that.
        if (job->checks_nesting && starts_low && starts_high &&
            (right > job->count || job->walls.opens[right - 1]) != opens)
            note_offender(&job->misplaced, rank);
    }
    return count;
}

static wall_hit *hit_of(const sweep *job, uint32_t corner) {
    return &job->found.ends[corner / 2].hit[corner % 2];
}

// Returns how many of the hits are pending.
static uint32_t record_hits(const sweep *job, const uint64_t *inherited, const sighting *sightings,
                            size_t count, uint32_t *pending) {
    uint32_t pending_count = 0;
    const uint32_t *numbers = job->walls.edge;
    uint32_t last = job->count - 1;
    for (size_t i = 0; i < count; i++) {
        if (i + 2 * LOOKAHEAD < count) {
            uint32_t soon = sightings[i + LOOKAHEAD].bit - 1,
                     later = sightings[i + 2 * LOOKAHEAD].bit - 1;
            __builtin_prefetch(&numbers[later < last ? later : last]);
            __builtin_prefetch(&job->found.hit_count[numbers[soon < last ? soon : last]]);
            __builtin_prefetch(&inherited[sightings[i + LOOKAHEAD].bit / 64]);
            __builtin_prefetch(hit_of(job, sightings[i + LOOKAHEAD].corner), 1);
        }
        // A sentinel is hit only in a region that is about to be refused.
        if (sightings[i].bit - 1 > last)
            continue;
        wall_hit *hit = hit_of(job, sightings[i].corner);
        hit->wall = job->walls.edge[sightings[i].bit - 1];
        if (has_bit(inherited, sightings[i].bit))
            pending[pending_count++] = sightings[i].corner;
        else
            hit->ordinal = ++job->found.hit_count[hit->wall];
    }
    return pending_count;
}

static size_t sweep_band(void *env, block band) {
    sweep *job = env;
    const bit_tree walls = walls_at_start(job, band);
    uint32_t pending_count = 0;
    edge_ends *edges = job->fetched + band.worker * job->stride;
    sighting *sightings = job->sightings + band.worker * 2 * job->stride;
    for (uint32_t begin = (uint32_t)band.begin; begin < band.end; begin += STRIDE) {
        uint32_t end = begin + STRIDE < band.end ? begin + STRIDE : (uint32_t)band.end;
        fetch_edges(job, begin, end, edges);
        size_t count = sweep_edges(job, &walls, begin, end, edges, sightings);
        pending_count += record_hits(job, job->inherited + band.index * job->leaves, sightings,
                                     count, job->pending + 2 * band.begin + pending_count);
    }
    job->pending_count[band.index] = pending_count;
    return job->leaves + 2 * block_size(band) * walls.height;
}

typedef struct late_hits {
    const sweep *from;
    uint32_t *walls, *corners; // In the end, by wall and then from below.
    uint32_t *run_start;       // Where the hits on the same wall begin.
    size_t count;
} late_hits;

static size_t gather_pending(void *env, block band) {
    const late_hits *late = env;
    const sweep *job = late->from;
    uint32_t first = job->pending_count[band.index];
    uint32_t count = job->pending_count[band.index + 1] - first;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t corner = late->corners[first + i] = job->pending[2 * band.begin + i];
        late->walls[first + i] = hit_of(job, corner)->wall;
    }
    return count + 1;
}

static size_t mark_runs(void *env, block part) {
    const late_hits *late = env;
    for (size_t i = part.begin; i < part.end; i++)
        late->run_start[i] = i > 0 && late->walls[i] != late->walls[i - 1] ? (uint32_t)i : 0;
    return block_size(part);
}

static size_t number_late_hits(void *env, block part) {
    const late_hits *late = env;
    for (size_t i = part.begin; i < part.end; i++)
        hit_of(late->from, late->corners[i])->ordinal =
            late->from->found.hit_count[late->walls[i]] + (uint32_t)i - late->run_start[i] + 1;
    return block_size(part);
}

static size_t count_late_hits(void *env, block part) {
    const late_hits *late = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (i + 1 == late->count || late->walls[i] != late->walls[i + 1])
            late->from->found.hit_count[late->walls[i]] += (uint32_t)i - late->run_start[i] + 1;
    return block_size(part);
}

static void number_pending_hits(rlink_context *context, const sweep *job, unsigned workers) {
    job->pending_count[job->bands.count] = 0;
    late_hits late = {job,
                      .count = exclusive_sums(context, job->pending_count, job->bands.count + 1)};
    if (late.count == 0)
        return;
    late.walls = SCRATCH(context, uint32_t, late.count);
    late.corners = SCRATCH(context, uint32_t, late.count);
    parallel_blocks_on(context, workers, job->bands, gather_pending, &late);
    sort_by_key32(context, late.walls, late.corners, late.count);
    late.run_start = job->pending;
    parallel_for(context, late.count, mark_runs, &late);
    prefix_maxima(context, late.run_start, late.count);
    parallel_for(context, late.count, number_late_hits, &late);
    parallel_for(context, late.count, count_late_hits, &late);
}

// Bands have a power of two of edges, so that a shift finds the band of a rank.
static unsigned band_shift(rlink_context *context, size_t count) {
    size_t size = plan_blocks(context, count).size;
    unsigned shift = 0;
    while (((size_t)1 << shift) < size || count >> shift >= MOST_BANDS)
        shift++;
    return shift;
}

chords sweep_chords(rlink_context *context, const draft *work, int axis) {
    const slab_map *maps = work->region->maps;
    uint32_t count = work->region->edge_count;
    unsigned shift = band_shift(context, count);
    sweep job = {.edges = work->edges[axis],
                 .wall_ends = work->edges[!axis].ends,
                 .map = maps[axis],
                 .walls = maps[!axis],
                 .count = count,
                 .bands = blocks_of(count, (size_t)1 << shift),
                 .band_shift = shift,
                 .leaves = words_for(count + 2),
                 // One ring that does not cross itself has nothing to nest in.
                 .checks_nesting = axis == HORIZONTAL && !work->region->info.is_simple,
                 .crossing = NO_OFFENDER,
                 .misplaced = NO_OFFENDER};
    job.found.ends = SCRATCH(context, chord_ends, count);
    job.found.hit_count = SCRATCH(context, uint32_t, count);
    scratch_mark mark = scratch_begin(context);
    unsigned workers = workers_for(context, 2 * (size_t)count);
    job.inherited = SCRATCH(context, uint64_t, job.bands.count * job.leaves);
    job.trees = SCRATCH(context, uint64_t, workers * bit_tree_words(job.leaves));
    job.stride = job.bands.size < STRIDE ? job.bands.size : STRIDE;
    job.fetched = SCRATCH(context, edge_ends, workers * job.stride);
    job.sightings = SCRATCH(context, sighting, workers * 2 * job.stride);
    job.pending = SCRATCH(context, uint32_t, 2 * (size_t)count);
    job.pending_count = SCRATCH(context, uint32_t, job.bands.count + 1);

    zero_items(context, job.inherited, job.bands.count * job.leaves, sizeof *job.inherited);
    parallel_for(context, count, load_edges, &job);
    parallel_for_heavy(context, job.leaves, job.bands.count, inherit_walls, &job);
    parallel_blocks_on(context, workers, job.bands, sweep_band, &job);
    job.found.first_crossing = (uint32_t)job.crossing;
    job.found.first_misplaced = (uint32_t)job.misplaced;
    if (job.crossing == NO_OFFENDER && job.misplaced == NO_OFFENDER)
        number_pending_hits(context, &job, workers);
    scratch_end(context, mark);
    return job.found;
}
