// Reduce by key, with no atomic operation. Work O(n + k) for k keys.
//
// The items are cut into lanes. Each is reduced into a table of its own, and the tables are joined.
// If the keys are too many to give each thread a lane, they are cut into buckets, whose tables fit
// in cache, and the items are dealt to those. A bucket that gets many items has its lanes cut
// further. A bucket's items in one such stretch are a piece.
//
// The pieces decide how reals round, so theirs depend on the input alone. A few threads then fill
// the same pieces' tables without dealing, which is twice as fast.
//
// On `pram` the items are sorted by key and scanned instead.
#include "prim/array/checks.h"
#include "prim/array/deal.h"

enum {
    CACHED_KEY_BITS = 13,
    CACHED_ENTRIES = 1 << 16, // Those of a larger table are fetched ahead.
    KEYS_AHEAD = 32,
    BUCKET_BITS = 9,
    LEAST_PIECE = 4096,
    CACHED_ITEMS = 1 << 19,
    MOST_UNDEALT_KEYS = 1 << 21,
    WORKERS_FOR_REALS = 128,
    MOST_DEALT_CHUNKS = 256,
    SAMPLES_PER_CHUNK = 8,
    PADDING = 16, // Entries between two spare tables, so that they share no cache line.
};

// The results for the keys from `low`.
typedef struct table {
    char *entries;
    uint32_t low, width;
} table;

typedef struct table_kernels {
    // Returns false at a key that is not in the table.
    bool (*add_items)(table into, pairs items, size_t begin, size_t end);
    void (*add_table)(void *entries, const void *later, size_t count);
} table_kernels;

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define DEFINE_KERNELS(name, type, field, tag, operation, combined)                                \
    SPECIALIZED bool add_run_##name(table into, uint32_t key, const type *values, size_t first,    \
                                    size_t count) {                                                \
        if (key - into.low >= into.width)                                                          \
            return false;                                                                          \
        type *entry = (type *)into.entries + (key - into.low), a = *entry;                         \
        for (size_t i = 0; i < count; i++) {                                                       \
            type b = values ? values[first + i] : 1;                                               \
            a = combined;                                                                          \
        }                                                                                          \
        *entry = a;                                                                                \
        return true;                                                                               \
    }                                                                                              \
    SPECIALIZED bool add_each_##name(table into, const uint32_t *keys, const type *values,         \
                                     size_t i, size_t end) {                                       \
        bool fits = true;                                                                          \
        for (; fits && i + BATCH <= end; i += BATCH) {                                             \
            if (into.width > CACHED_ENTRIES && i + KEYS_AHEAD + BATCH <= end)                      \
                for (size_t k = i + KEYS_AHEAD; k < i + KEYS_AHEAD + BATCH; k++)                   \
                    __builtin_prefetch(                                                            \
                        (type *)into.entries + lesser(keys[k] - into.low, into.width), 1);         \
            if (is_run(keys + i))                                                                  \
                fits = add_run_##name(into, keys[i], values, i, BATCH);                            \
            else                                                                                   \
                for (size_t k = 0; fits && k < BATCH; k++)                                         \
                    fits = add_run_##name(into, keys[i + k], values, i + k, 1);                    \
        }                                                                                          \
        for (; fits && i < end; i++)                                                               \
            fits = add_run_##name(into, keys[i], values, i, 1);                                    \
        return fits;                                                                               \
    }                                                                                              \
    static bool add_items_##name(table into, pairs items, size_t begin, size_t end) {              \
        const uint32_t *keys = (const uint32_t *)items.keys;                                       \
        return items.values ? add_each_##name(into, keys, (const type *)items.values, begin, end)  \
                            : add_each_##name(into, keys, NULL, begin, end);                       \
    }                                                                                              \
    static void add_table_##name(void *entries, const void *later, size_t count) {                 \
        for (size_t i = 0; i < count; i++) {                                                       \
            type a = ((type *)entries)[i], b = ((const type *)later)[i];                           \
            ((type *)entries)[i] = combined;                                                       \
        }                                                                                          \
    }
#define LIST_KERNELS(name, type, field, tag, operation, combined)                                  \
    [tag][operation] = {add_items_##name, add_table_##name},
// NOLINTEND(bugprone-macro-parentheses)

#define EACH_REDUCTION(X) EACH_MONOID(X) X(sum_real, double, real, RLINK_DOUBLE, RLINK_SUM, a + b)
EACH_REDUCTION(DEFINE_KERNELS)
static const table_kernels kernels[TYPE_COUNT][OPERATION_COUNT] = {EACH_REDUCTION(LIST_KERNELS)};

typedef struct grouping {
    rlink_type type;
    rlink_operation operation;
    pairs items; // Without values, all are 1.
    size_t count, key_count, size;
    char *results;
    _Atomic bool has_stray; // A key that is out of range.

    size_t buckets, width;
    block_plan chunks; // Of the items. Lanes and pieces are made of whole chunks.
    size_t chunks_per_lane;
    size_t *chunks_per_piece; // By bucket: a power of two, as that of a lane is.
    dealing deal;
    char *lane_tables; // Only if there are several buckets and no dealing.

    // The first piece of a bucket is reduced into the results, and the others into spare tables.
    size_t *first_spares; // By bucket, with one more for the end.
    size_t most_spares;   // Of one bucket.
    char *spares;
} grouping;

static void reduce_by_tables(rlink_context *context, grouping *job);
static void reduce_by_sorting(rlink_context *context, grouping *job);

void reduce_by_key(rlink_context *context, const uint32_t *keys, rlink_type type,
                   const void *values, size_t count, rlink_operation operation, size_t key_count,
                   void *results) {
    scratch_mark mark = scratch_begin(context);
    pairs items = {(char *)keys, (char *)values};
    grouping job = {
        type, operation, items, count, key_count, size_of_type(type), .results = results};
    if (type == RLINK_FLOAT && operation == RLINK_SUM) {
        double *wide = SCRATCH(context, double, count), *sums = SCRATCH(context, double, key_count);
        widen_floats(context, values, count, wide);
        reduce_by_key(context, keys, RLINK_DOUBLE, wide, count, operation, key_count, sums);
        narrow_doubles(context, sums, key_count, results);
    } else if (engine_of(context) == RLINK_ENGINE_PRAM || key_count == 0 || count == 0) {
        reduce_by_sorting(context, &job);
    } else {
        reduce_by_tables(context, &job);
    }
    scratch_end(context, mark);
}

static void plan_lanes(rlink_context *context, grouping *job);
static void plan_pieces(rlink_context *context, grouping *job);
static void deal_into_buckets(rlink_context *context, grouping *job);
static size_t reduce_piece(void *env, block part);
static size_t reduce_lane(void *env, block lane);
static size_t join_tables(void *env, block keys);
static void require_keys_in_range(rlink_context *context, const grouping *job);

static void reduce_by_tables(rlink_context *context, grouping *job) {
    plan_lanes(context, job);
    plan_pieces(context, job);
    unsigned workers = workers_for(context, job->count + job->key_count);
    block_plan lanes = blocks_of(job->chunks.count, job->chunks_per_lane);
    size_t spares = job->first_spares[job->buckets];
    job->spares = scratch_array(context, spares * (job->width + PADDING), job->size);
    if (job->buckets > 1 && workers <= 2 * lanes.count &&
        job->key_count <= lesser(job->count, MOST_UNDEALT_KEYS)) {
        job->lane_tables = scratch_array(context, lanes.count * job->key_count, job->size);
        parallel_blocks_on(context, workers, lanes, reduce_lane, job);
    } else {
        if (job->buckets > 1)
            deal_into_buckets(context, job);
        parallel_blocks_on(context, workers, blocks_of(job->buckets + spares, 1), reduce_piece,
                           job);
    }
    if (job->has_stray)
        require_keys_in_range(context, job);
    if (spares > 0)
        parallel_for_heavy(context, job->key_count, job->most_spares, join_tables, job);
}

static size_t power_of_two_below(size_t most) { return (size_t)1 << bit_length(most / 2); }

// Sums of reals depend on the pieces, so their sizes are not for speed alone.
static size_t size_for(const rlink_context *context, bool is_exact, size_t best, size_t least) {
    return is_exact ? tuned_size(context, best, least) : best;
}

static void plan_lanes(rlink_context *context, grouping *job) {
    const size_t count = job->count, keys = job->key_count;
    bool is_exact = !is_real(job->type) || job->operation != RLINK_SUM;
    size_t workers = is_exact ? workers_for(context, count + keys) : WORKERS_FOR_REALS;
    unsigned least_shift = (unsigned)size_for(context, is_exact, CACHED_KEY_BITS, 2);
    unsigned key_bits = bit_length(keys - 1);
    // Whole tables serve if they are small beside the items, or if all stays in cache.
    size_t room = workers == 1 ? SIZE_MAX : count < CACHED_ITEMS ? count : count / (2 * workers);
    bool has_room = keys <= size_for(context, is_exact, room, 0);
    unsigned shift = greater(key_bits, least_shift + BUCKET_BITS) - BUCKET_BITS;
    job->width = key_bits <= least_shift || has_room ? keys : (size_t)1 << shift;
    job->buckets = (keys - 1) / job->width + 1;
    // No table is over half the size of its piece.
    size_t least = size_for(context, is_exact, greater(2 * job->width, LEAST_PIECE), 3);
    size_t chunks = workers > 1 ? 4 * workers : 1, lanes = 1;
    if (job->buckets > 1)
        chunks = power_of_two_below(lesser(lesser(chunks, MOST_DEALT_CHUNKS), count / least));
    if (!is_exact && keys <= MOST_UNDEALT_KEYS)
        lanes = power_of_two_below((count + 2 * keys - 1) / (2 * keys));
    job->chunks = blocks_of(count, greater(count / chunks + 1, least));
    job->chunks_per_lane = job->buckets > 1 ? greater(chunks / lanes, 1) : 1;
}

// A sample says how to cut each bucket, so that no piece is much larger than two chunks.
static void plan_pieces(rlink_context *context, grouping *job) {
    size_t samples = job->chunks_per_lane > 1 ? SAMPLES_PER_CHUNK * job->chunks.count : 0;
    uint32_t hits[1 << BUCKET_BITS];
    memset(hits, 0, job->buckets * sizeof *hits);
    for (size_t i = 0; i < samples; i++) {
        uint32_t key = ((const uint32_t *)job->items.keys)[sample_position(i, samples, job->count)];
        hits[lesser(key / job->width, job->buckets - 1)]++;
    }
    job->chunks_per_piece = SCRATCH(context, size_t, job->buckets);
    job->first_spares = SCRATCH(context, size_t, job->buckets + 1);
    job->first_spares[0] = 0;
    for (size_t bucket = 0; bucket < job->buckets; bucket++) {
        size_t chunks =
            lesser(power_of_two_below(2 * samples / (hits[bucket] + 1)), job->chunks_per_lane);
        job->chunks_per_piece[bucket] = chunks;
        size_t spares = (job->chunks.count - 1) / chunks;
        job->first_spares[bucket + 1] = job->first_spares[bucket] + spares;
        job->most_spares = greater(job->most_spares, spares);
    }
    count_steps(context, samples + job->buckets);
}

static void deal_into_buckets(rlink_context *context, grouping *job) {
    pair_layout layout = layout_of(RLINK_UINT32, job->items.values ? job->size : 0, false);
    size_t buckets = (size_t)1 << bit_length(job->buckets - 1);
    job->deal = (dealing){kernels_for(context, layout),
                          layout,
                          job->items,
                          spare_pairs(context, layout, job->count),
                          job->chunks,
                          buckets,
                          .scale = digit_scale(bit_length(job->width - 1), buckets)};
    deal_pairs(context, &job->deal);
    job->has_stray = bucket_start(&job->deal, job->buckets) < job->count;
}

static void fill_with_identity(const grouping *job, char *entries, size_t count) {
    scalar identity = identities[job->type][job->operation];
    if (job->size == 4)
        for (size_t i = 0; i < count; i++)
            memcpy(entries + 4 * i, &identity, 4);
    else
        for (size_t i = 0; i < count; i++)
            memcpy(entries + 8 * i, &identity, 8);
}

static void require_keys_in_range(rlink_context *context, const grouping *job) {
    const uint32_t *keys = (const uint32_t *)job->items.keys;
    size_t item = first_out_of_range(context, keys, job->count, job->key_count, false);
    if (item != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "item %zu has key %u, but there are only %zu keys", item,
             keys[item], job->key_count);
}

static table table_of(const grouping *job, size_t bucket, size_t piece) {
    size_t low = bucket * job->width;
    char *entries = piece == 0 ? job->results + low * job->size
                               : job->spares + (job->first_spares[bucket] + piece - 1) *
                                                   (job->width + PADDING) * job->size;
    return (table){entries, (uint32_t)low, (uint32_t)lesser(job->width, job->key_count - low)};
}

// Where a chunk's items of a bucket begin.
static size_t start_of(const grouping *job, size_t bucket, size_t chunk) {
    if (!job->deal.offsets)
        return lesser(chunk * job->chunks.size, job->count);
    return job->deal.offsets[bucket * job->chunks.count + lesser(chunk, job->chunks.count)];
}

static size_t add_chunks(grouping *job, size_t bucket, size_t chunk, size_t count, table into) {
    size_t begin = start_of(job, bucket, chunk), end = start_of(job, bucket, chunk + count);
    pairs items = job->deal.offsets ? job->deal.to : job->items;
    if (!kernels[job->type][job->operation].add_items(into, items, begin, end))
        job->has_stray = true;
    return end - begin;
}

static size_t reduce_piece(void *env, block part) {
    grouping *job = env;
    size_t bucket = part.index, piece = 0, steps = 0;
    if (part.index >= job->buckets) {
        size_t spare = part.index - job->buckets;
        for (bucket = 0; job->first_spares[bucket + 1] <= spare; steps++)
            bucket++;
        piece = 1 + spare - job->first_spares[bucket];
    }
    table into = table_of(job, bucket, piece);
    fill_with_identity(job, into.entries, into.width);
    size_t chunks = job->chunks_per_piece[bucket];
    return steps + into.width + add_chunks(job, bucket, piece * chunks, chunks, into);
}

// Reduces into one table for all keys, and copies a bucket's part out whenever its piece ends.
static size_t reduce_lane(void *env, block lane) {
    grouping *job = env;
    table all = {job->lane_tables + lane.index * job->key_count * job->size, 0,
                 (uint32_t)job->key_count};
    size_t steps = all.width;
    fill_with_identity(job, all.entries, all.width);
    for (size_t chunk = lane.begin; chunk < lane.end; chunk++) {
        steps += add_chunks(job, 0, chunk, 1, all) + job->buckets;
        for (size_t bucket = 0; bucket < job->buckets; bucket++) {
            size_t chunks = job->chunks_per_piece[bucket];
            if ((chunk + 1) % chunks && chunk + 1 < lane.end)
                continue;
            table piece = table_of(job, bucket, chunk / chunks);
            char *own = all.entries + piece.low * job->size;
            memcpy(piece.entries, own, piece.width * job->size);
            if (chunk + 1 < lane.end)
                fill_with_identity(job, own, piece.width);
            steps += piece.width;
        }
    }
    return steps;
}

static size_t join_tables(void *env, block keys) {
    const grouping *job = env;
    size_t steps = 0;
    for (size_t key = keys.begin, count; key < keys.end; key += count, steps++) {
        size_t bucket = key / job->width, offset = key % job->width;
        size_t spares = job->first_spares[bucket + 1] - job->first_spares[bucket];
        count = lesser(job->width - offset, keys.end - key);
        for (size_t piece = 1; piece <= spares; piece++, steps += count)
            kernels[job->type][job->operation].add_table(
                job->results + key * job->size,
                table_of(job, bucket, piece).entries + offset * job->size, count);
    }
    return steps;
}

// On `pram`

typedef struct sorted_groups {
    grouping job;
    uint32_t *keys;
    char *values;
    uint8_t *starts;
} sorted_groups;

static size_t mark_starts(void *env, block part) {
    const sorted_groups groups = *(sorted_groups *)env;
    for (size_t i = part.begin; i < part.end; i++)
        groups.starts[i] = i == 0 || groups.keys[i] != groups.keys[i - 1];
    return block_size(part);
}

static size_t clear_results(void *env, block part) {
    const grouping *job = env;
    fill_with_identity(job, job->results + part.begin * job->size, block_size(part));
    return block_size(part);
}

static size_t collect_ends(void *env, block part) {
    const sorted_groups groups = *(sorted_groups *)env;
    const grouping *job = &groups.job;
    for (size_t i = part.begin; i < part.end; i++)
        if (i + 1 == job->count || groups.starts[i + 1])
            copy_item(job->results + groups.keys[i] * job->size, groups.values + i * job->size,
                      job->size);
    return block_size(part);
}

static void reduce_by_sorting(rlink_context *context, grouping *job) {
    size_t count = job->count;
    require_keys_in_range(context, job);
    sorted_groups groups = {*job, SCRATCH(context, uint32_t, count),
                            scratch_array(context, count, job->size),
                            SCRATCH(context, uint8_t, count)};
    copy_items(context, job->items.keys, count, sizeof *groups.keys, groups.keys);
    if (job->items.values)
        copy_items(context, job->items.values, count, job->size, groups.values);
    else
        fill_words(context, (uint32_t *)groups.values, count, 1);
    sort_pairs(context, RLINK_UINT32, groups.keys, job->size, groups.values, count);
    parallel_for(context, count, mark_starts, &groups);
    scan_items(context, job->type, groups.values, groups.starts, count, job->operation,
               RLINK_INCLUSIVE, groups.values);
    parallel_for(context, job->key_count, clear_results, job);
    parallel_for(context, count, collect_ends, &groups);
}
