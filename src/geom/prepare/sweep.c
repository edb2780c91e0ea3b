// The chords of one axis, by a sweep that keeps the set of walls which the sweep line crosses.
//
// An edge toggles the two walls at its ends. So the sweep splits into bands: the set at the start
// of each is a prefix XOR of the toggles in those before it. Work O(n log n / log 64).
#include "geom/prepare/bit_tree.h"
#include "geom/prepare/steps.h"
#include "prim/array.h"

// Each band costs one bit per wall.
enum { MOST_BANDS = 256 };

// In the sets, wall w is bit w + 1, between two sentinels.
typedef struct sweep {
    const edge_ends *edges, *walls; // By rank.
    const bool *opens, *wall_opens; // By rank.
    uint32_t count;
    block_plan bands;
    size_t leaves;
    uint64_t *inherited; // By band: the set at its start.
    uint64_t *trees;     // By worker.
    chords found;
    // Hits on inherited walls, which cannot be numbered until all bands are done. Each is twice
    // its edge's rank, plus its side. A band lists its own from twice its first rank.
    uint32_t *pending, *pending_count;
    offender crossing, misplaced;
} sweep;

static size_t inherit_walls(void *env, block part) {
    const sweep job = *(const sweep *)env;
    for (size_t band = 0; band < job.bands.count; band++)
        memset(job.inherited + band * job.leaves + part.begin, 0, block_size(part) * 8);
    size_t end = part.end * 64 < job.count + 1 ? part.end * 64 : job.count + 1;
    for (size_t bit = part.begin * 64 + !part.begin; bit < end && job.bands.count > 1; bit++)
        for (int side = LOW; side <= HIGH; side++) {
            size_t band = wall_at(job.walls[bit - 1], side) / (uint32_t)job.bands.size + 1;
            if (band < job.bands.count)
                job.inherited[band * job.leaves + bit / 64] ^= UINT64_C(1) << bit % 64;
        }
    for (size_t band = 1; band < job.bands.count; band++)
        for (size_t word = part.begin; word < part.end; word++)
            job.inherited[band * job.leaves + word] ^=
                job.inherited[(band - 1) * job.leaves + word];
    return block_size(part) * (64 + job.bands.count);
}

static bit_tree walls_at_start(const sweep *job, block band) {
    uint64_t *words = job->trees + band.worker * bit_tree_words(job->leaves);
    memcpy(words, job->inherited + band.index * job->leaves, job->leaves * sizeof *words);
    words[0] |= 1;
    words[(job->count + 1) / 64] |= UINT64_C(1) << (job->count + 1) % 64;
    return bit_tree_over(words, job->leaves);
}

// Records that the chord from one corner stops at the wall with this bit. Returns whether the hit
// is pending.
static inline bool record_hit(const sweep *job, const uint64_t *inherited, uint32_t bit,
                              wall_hit *hit) {
    hit->wall = bit - 1;
    if (has_bit(inherited, bit))
        return true;
    // A sentinel is hit only in a region that is about to be refused.
    if (hit->wall < job->count)
        hit->ordinal = ++job->found.hit_count[hit->wall];
    return false;
}

static size_t sweep_band(void *env, block band) {
    sweep *shared = env;
    const sweep *job = shared;
    const bit_tree walls = walls_at_start(job, band);
    const uint64_t *inherited = job->inherited + band.index * job->leaves;
    uint32_t *pending = job->pending + 2 * band.begin, pending_count = 0;
    for (uint32_t rank = (uint32_t)band.begin; rank < band.end; rank++) {
        edge_ends ends = job->edges[rank];
        uint32_t low = wall_at(ends, LOW) + 1, high = wall_at(ends, HIGH) + 1;
        wall_hit *hits = job->found.ends[rank].hit;
        bool opens = job->opens[rank];

        uint32_t next = member_above(&walls, low);
        if (next < high)
            note_offender(&shared->crossing, rank);
        if (is_reflex(ends, HIGH)) {
            next = opens ? member_above(&walls, high) : next;
            pending[pending_count] = 2 * rank + HIGH;
            pending_count += record_hit(job, inherited, next, &hits[HIGH]);
        }
        if (is_reflex(ends, LOW)) {
            pending[pending_count] = 2 * rank + LOW;
            pending_count += record_hit(job, inherited, member_below(&walls, low), &hits[LOW]);
        }
        // Walls open and close by turns. Only an edge that starts two of them can spoil that.
        if (is_reflex(ends, LOW) != opens && is_reflex(ends, HIGH) != opens &&
            (next > job->count || job->wall_opens[next - 1]) != opens)
            note_offender(&shared->misplaced, rank);
        toggle_member(&walls, low);
        toggle_member(&walls, high);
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

static wall_hit *hit_of(const sweep *job, uint32_t corner) {
    return &job->found.ends[corner / 2].hit[corner % 2];
}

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

static block_plan plan_bands(rlink_context *context, size_t count) {
    block_plan plan = plan_blocks(context, count);
    return plan.count > MOST_BANDS ? blocks_of(count, count / MOST_BANDS + 1) : plan;
}

chords sweep_chords(rlink_context *context, const draft *work, int axis) {
    const slab_map *maps = work->region->maps;
    uint32_t count = work->region->edge_count;
    sweep job = {.edges = work->edges[axis].ranked_ends,
                 .walls = work->edges[!axis].ranked_ends,
                 .opens = maps[axis].opens,
                 .wall_opens = maps[!axis].opens,
                 .count = count,
                 .bands = plan_bands(context, count),
                 .leaves = words_for(count + 2),
                 .crossing = NO_OFFENDER,
                 .misplaced = NO_OFFENDER};
    job.found.ends = SCRATCH(context, chord_ends, count);
    job.found.hit_count = SCRATCH(context, uint32_t, count);
    scratch_mark mark = scratch_begin(context);
    unsigned workers = workers_for(context, 2 * (size_t)count);
    job.inherited = SCRATCH(context, uint64_t, job.bands.count * job.leaves);
    job.trees = SCRATCH(context, uint64_t, workers * bit_tree_words(job.leaves));
    job.pending = SCRATCH(context, uint32_t, 2 * (size_t)count);
    job.pending_count = SCRATCH(context, uint32_t, job.bands.count + 1);

    fill_words(context, job.found.hit_count, count, 0);
    parallel_for_heavy(context, job.leaves, 64, inherit_walls, &job);
    parallel_blocks_on(context, workers, job.bands, sweep_band, &job);
    job.found.first_crossing = (uint32_t)job.crossing;
    job.found.first_misplaced = (uint32_t)job.misplaced;
    if (job.crossing == NO_OFFENDER && job.misplaced == NO_OFFENDER)
        number_pending_hits(context, &job, workers);
    scratch_end(context, mark);
    return job.found;
}
