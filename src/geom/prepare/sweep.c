// The chords of one axis, by a sweep that keeps the set of walls which the sweep line crosses.
//
// An edge toggles the two walls at its ends. So the sweep splits into bands: the set at the start
// of each is a prefix XOR of the toggles in those before it. Work O(n log n / log 64).
#include "geom/bit_tree.h"
#include "geom/prepare/chords.h"
#include "prim/array.h"
#include "prim/minmax.h"

enum {
    // Each band costs one bit per wall, so many threads get only one each.
    CHEAP_BANDS = 128,
    MOST_BANDS = 512,
    // Edges are swept and recorded in strides. Taking turns keeps the random accesses of recording
    // from pushing the set of walls out of the cache.
    STRIDE = 32768,
};

// A reflex corner, and the wall where its chord stops: first as its bit, and then by number.
typedef struct sighting {
    uint32_t corner, wall;
} sighting;

// In the sets, wall w is bit w + 1, between two sentinels.
typedef struct sweep {
    chord_search search;
    block_plan bands;
    size_t leaves, stride;
    // By rank: the edge's ends, with walls named by rank. Behind the sweep, each band overwrites
    // them with its pending corners: those whose chords hit inherited walls, and so cannot be
    // numbered until all bands are done.
    edge_ends *ends;
    uint64_t *inherited;     // By band: the set at its start.
    uint64_t *trees;         // By worker.
    sighting *sightings;     // By worker.
    uint32_t *pending_count; // By band, with one more for the end.
    uint32_t *all_pending;
} sweep;

static void fetch_edges(const sweep *job, size_t begin, size_t end) {
    const edge_list edges = job->search.edges;
    const uint32_t *numbers = job->search.map.edge, *wall_rank = job->search.walls.rank;
    const uint32_t *rank_after = wall_rank + edges.axis;
    edge_ends *ranked = job->ends;
    for (size_t rank = begin; rank < end; rank++) {
        if (rank + 2 * LOOKAHEAD < end) {
            __builtin_prefetch(&edges.kind[numbers[rank + 2 * LOOKAHEAD]]);
            __builtin_prefetch(&rank_after[numbers[rank + 2 * LOOKAHEAD]]);
        }
        size_t edge = numbers[rank];
        uint32_t kind = edges.kind[edge];
        if (__builtin_expect(kind & IS_LISTED, 0)) {
            ranked[rank] = with_ranks(edges.listed[edge], wall_rank);
            continue;
        }
        // The same as with_ranks() of ends_of(), in half the instructions.
        uint32_t a = (rank_after + edge)[-1], b = rank_after[edge];
        ranked[rank] = (edge_ends){
            {2 * lesser(a, b) + kind / REFLEX_LOW % 2, 2 * greater(a, b) + kind / REFLEX_HIGH}};
    }
}

static void toggle_walls(const edge_ends *ends, size_t count, uint64_t *set) {
    for (size_t i = 0; i < count; i++) {
        uint32_t low = wall_at(ends[i], LOW) + 1, high = wall_at(ends[i], HIGH) + 1;
        set[low / 64] ^= UINT64_C(1) << low % 64;
        set[high / 64] ^= UINT64_C(1) << high % 64;
    }
}

// Readies a band's edges for the sweep, and leaves their toggles as the next band's set. The last
// band has no next, and clears the first one's instead.
static size_t load_band(void *env, block band) {
    const sweep *job = env;
    size_t next = (band.index + 1) % job->bands.count;
    uint64_t *toggles = job->inherited + next * job->leaves;
    memset(toggles, 0, job->leaves * sizeof *toggles);
    for (size_t begin = band.begin; begin < band.end; begin += STRIDE) {
        size_t end = begin + STRIDE < band.end ? begin + STRIDE : band.end;
        fetch_edges(job, begin, end);
        if (next > 0)
            toggle_walls(job->ends + begin, end - begin, toggles);
    }
    return job->leaves + block_size(band);
}

static size_t inherit_walls(void *env, block part) {
    const sweep job = *(const sweep *)env;
    for (size_t band = 2; band < job.bands.count; band++)
        for (size_t word = part.begin; word < part.end; word++)
            job.inherited[band * job.leaves + word] ^=
                job.inherited[(band - 1) * job.leaves + word];
    return block_size(part) * job.bands.count;
}

static bit_tree walls_at_start(const sweep *job, block band) {
    uint64_t *words = job->trees + band.worker * bit_tree_words(job->leaves);
    uint32_t last = job->search.count + 1;
    memcpy(words, job->inherited + band.index * job->leaves, job->leaves * sizeof *words);
    words[0] |= 1;
    words[last / 64] |= UINT64_C(1) << last % 64;
    return bit_tree_over(words, job->leaves);
}

// Toggles the walls of the edges from `begin` to `end`, and returns how many sightings they made.
static size_t sweep_edges(const sweep *job, const bit_tree *set, uint32_t begin, uint32_t end,
                          sighting *sightings) {
    const bit_tree walls = *set;
    const chord_search search = job->search;
    const edge_ends *ranked = job->ends;
    sighting *next = sightings;
    for (size_t rank = begin; rank < end; rank++) {
        edge_ends ends = ranked[rank];
        if (rank + LOOKAHEAD / 2 < end)
            for (int side = LOW; side <= HIGH; side++)
                __builtin_prefetch(
                    &walls.level[0][wall_at(ranked[rank + LOOKAHEAD / 2], side) / 64], 1);
        uint32_t low = wall_at(ends, LOW) + 1, high = wall_at(ends, HIGH) + 1;
        // The search must not see the high wall, and never sees the low one.
        uint32_t first = choose(starts_wall(ends, HIGH, search.map.opens[rank]), low, high);
        toggle_member(&walls, first);
        neighbors near = {member_below(&walls, low), member_above(&walls, low)};
        toggle_member(&walls, first ^ low ^ high);

        uint32_t edge = search.map.edge[rank];
        *next = (sighting){2 * edge + LOW, near.left};
        next += is_reflex(ends, LOW);
        *next = (sighting){2 * edge + HIGH, near.right};
        next += is_reflex(ends, HIGH);
        check_edge(&search, (uint32_t)rank, ends, near.right);
    }
    return (size_t)(next - sightings);
}

// Returns how many of the hits are pending.
static uint32_t record_hits(const sweep *job, const uint64_t *inherited, sighting *sightings,
                            size_t count, uint32_t *pending) {
    const chords found = job->search.found;
    const uint32_t *numbers = job->search.walls.edge;
    size_t pending_count = 0, own_count = 0;
    uint32_t walls = job->search.count;
    for (size_t i = 0; i < count; i++) {
        if (i + 2 * LOOKAHEAD < count)
            __builtin_prefetch(numbers + lesser(sightings[i + 2 * LOOKAHEAD].wall - 1, walls));
        sighting seen = sightings[i];
        // A sentinel is hit only in a region that is about to be refused.
        if (seen.wall - 1 >= walls)
            continue;
        uint32_t number = numbers[seen.wall - 1];
        if (has_bit(inherited, seen.wall)) {
            found.hits[seen.corner].wall = number;
            pending[pending_count++] = seen.corner;
        } else {
            sightings[own_count++] = (sighting){seen.corner, number};
        }
    }
    for (size_t i = 0; i < own_count; i++) {
        if (i + LOOKAHEAD < own_count) {
            __builtin_prefetch(&found.piece_count[sightings[i + LOOKAHEAD].wall], 1);
            __builtin_prefetch(&found.hits[sightings[i + LOOKAHEAD].corner], 1);
        }
        sighting seen = sightings[i];
        found.hits[seen.corner] = (wall_hit){seen.wall, found.piece_count[seen.wall]++};
    }
    return (uint32_t)pending_count;
}

static uint32_t *pending_of(const sweep *job, block band) {
    return (uint32_t *)(job->ends + band.begin);
}

static size_t sweep_band(void *env, block band) {
    const sweep *job = env;
    const bit_tree walls = walls_at_start(job, band);
    uint32_t pending_count = 0;
    sighting *sightings = job->sightings + band.worker * 2 * job->stride;
    for (uint32_t begin = (uint32_t)band.begin; begin < band.end; begin += STRIDE) {
        uint32_t end = begin + STRIDE < band.end ? begin + STRIDE : (uint32_t)band.end;
        size_t count = sweep_edges(job, &walls, begin, end, sightings);
        pending_count += record_hits(job, job->inherited + band.index * job->leaves, sightings,
                                     count, pending_of(job, band) + pending_count);
    }
    job->pending_count[band.index] = pending_count;
    return job->leaves + 2 * block_size(band) * walls.height;
}

static size_t gather_pending(void *env, block band) {
    const sweep *job = env;
    uint32_t first = job->pending_count[band.index];
    uint32_t count = job->pending_count[band.index + 1] - first;
    memcpy(job->all_pending + first, pending_of(job, band), count * sizeof(uint32_t));
    return count + 1;
}

static void number_pending_hits(rlink_context *context, sweep *job, unsigned workers) {
    job->pending_count[job->bands.count] = 0;
    size_t count = exclusive_sums(context, job->pending_count, job->bands.count + 1);
    if (count == 0)
        return;
    job->all_pending = SCRATCH(context, uint32_t, count);
    parallel_blocks_on(context, workers, job->bands, gather_pending, job);
    number_hits(context, job->search.found, job->all_pending, count);
}

static block_plan plan_bands(rlink_context *context, size_t count, unsigned workers) {
    block_plan plan = plan_blocks(context, count);
    size_t most = lesser(greater(workers, CHEAP_BANDS), MOST_BANDS);
    return plan.count <= most ? plan : blocks_of(count, count / most + 1);
}

void sweep_chords(rlink_context *context, const chord_search *search) {
    size_t count = search->count;
    unsigned workers = workers_for(context, 2 * count);
    sweep job = {*search, plan_bands(context, count, workers), .leaves = words_for(count + 2)};
    job.stride = job.bands.size < STRIDE ? job.bands.size : STRIDE;
    job.ends = (edge_ends *)search->found.room;
    job.inherited = SCRATCH(context, uint64_t, job.bands.count * job.leaves);
    job.trees = SCRATCH(context, uint64_t, workers * bit_tree_words(job.leaves));
    job.sightings = SCRATCH(context, sighting, workers * 2 * job.stride);
    job.pending_count = SCRATCH(context, uint32_t, job.bands.count + 1);

    parallel_blocks_on(context, workers, job.bands, load_band, &job);
    parallel_for_heavy(context, job.leaves, job.bands.count, inherit_walls, &job);
    parallel_blocks_on(context, workers, job.bands, sweep_band, &job);
    if (is_valid_so_far(search))
        number_pending_hits(context, &job, workers);
}
