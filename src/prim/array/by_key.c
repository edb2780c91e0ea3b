// Reduce by key, with no atomic operation.
//
// The items are cut into pieces. Each piece is reduced into a table of its own, and the tables are
// joined. If the keys are too many for that, the items are first dealt into buckets, each for a
// range of keys whose table fits in cache. Work O(n + k) for k keys.
//
// On `pram` the items are sorted by key and scanned instead.
#include "prim/array/checks.h"
#include "prim/array/deal.h"
enum {
    CACHED_KEY_BITS = 13,
    BUCKET_BITS = 9,
    LEAST_PIECE = 4096,
    CACHED_ITEMS = 1 << 19,
    // The pieces decide how reals round, so they are cut as for this many threads.
    WORKERS_FOR_REALS = 128,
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

    dealing deal; // Only if there are several buckets, each for `width` keys.
    size_t buckets, width, piece_size;

    // The first piece of a bucket is reduced into the results, and the others into spare tables.
    uint32_t *first_spares; // By bucket, with one more for the end.
    char *spares;
} grouping;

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

static void deal_into_buckets(rlink_context *context, grouping *job) {
    dealing *deal = &job->deal;
    deal->layout = layout_of(RLINK_UINT32, job->items.values ? job->size : 0, false);
    deal->kernels = kernels_for(context, deal->layout);
    deal->from = job->items;
    deal->to = spare_pairs(context, deal->layout, job->count);
    deal->plan = plan_blocks(context, job->count);
    deal->bucket_count = (size_t)1 << bit_length(job->buckets - 1);
    deal->scale = digit_scale(bit_length(job->width - 1), deal->bucket_count);
    deal_pairs(context, deal);
    job->has_stray = bucket_start(deal, job->buckets) < job->count;
}

static size_t start_of(const grouping *job, size_t bucket) {
    return job->buckets > 1 ? bucket_start(&job->deal, bucket) : bucket * job->count;
}

static size_t width_of(const grouping *job, size_t bucket) {
    return bucket + 1 < job->buckets ? job->width : job->key_count - bucket * job->width;
}

static char *spare_table(const grouping *job, size_t spare) {
    // Whole cache lines lie between the tables.
    return job->spares + spare * (job->width + 16) * job->size;
}

static size_t reduce_piece(void *env, block part) {
    grouping *job = env;
    size_t bucket = part.index, piece = 0, steps = 0;
    char *entries;
    if (part.index < job->buckets) {
        entries = job->results + bucket * job->width * job->size;
    } else {
        size_t spare = part.index - job->buckets;
        for (bucket = 0; job->first_spares[bucket + 1] <= spare; steps++)
            bucket++;
        piece = 1 + spare - job->first_spares[bucket];
        entries = spare_table(job, spare);
    }
    table into = {entries, (uint32_t)(bucket * job->width), (uint32_t)width_of(job, bucket)};
    size_t begin = start_of(job, bucket) + piece * job->piece_size, end = start_of(job, bucket + 1);
    end = end - begin > job->piece_size ? begin + job->piece_size : end;
    fill_with_identity(job, entries, into.width);
    pairs items = job->buckets > 1 ? job->deal.to : job->items;
    if (!kernels[job->type][job->operation].add_items(into, items, begin, end))
        job->has_stray = true;
    return steps + into.width + end - begin;
}

static size_t join_tables(void *env, block keys) {
    const grouping *job = env;
    size_t steps = 0;
    for (size_t key = keys.begin, count; key < keys.end; key += count, steps++) {
        size_t bucket = key / job->width, offset = key % job->width;
        count = job->width - offset < keys.end - key ? job->width - offset : keys.end - key;
        for (size_t spare = job->first_spares[bucket]; spare < job->first_spares[bucket + 1];
             spare++, steps += count)
            kernels[job->type][job->operation].add_table(
                job->results + key * job->size, spare_table(job, spare) + offset * job->size,
                count);
    }
    return steps;
}

// Sums of reals depend on the pieces, so their sizes are not for speed alone.
static size_t size_for(const rlink_context *context, bool is_exact, size_t best, size_t least) {
    return is_exact ? tuned_size(context, best, least) : best;
}

static void plan_pieces(rlink_context *context, grouping *job) {
    bool is_exact = !is_real(job->type) || job->operation != RLINK_SUM;
    size_t workers =
        is_exact ? workers_for(context, job->count + job->key_count) : WORKERS_FOR_REALS;
    unsigned least_shift = (unsigned)size_for(context, is_exact, CACHED_KEY_BITS, 2);
    unsigned key_bits = bit_length(job->key_count - 1);
    // Whole tables serve if they are small beside the items, or if all stays in cache.
    size_t room = workers == 1                ? SIZE_MAX
                  : job->count < CACHED_ITEMS ? job->count
                                              : job->count / (2 * workers);
    bool has_room = job->key_count <= size_for(context, is_exact, room, 0);
    unsigned shift = key_bits > least_shift + BUCKET_BITS ? key_bits - BUCKET_BITS : least_shift;
    job->width = key_bits <= least_shift || has_room ? job->key_count : (size_t)1 << shift;
    job->buckets = (job->key_count - 1) / job->width + 1;
    // A bucket of up to twice the mean is one piece. No table is over half the size of its piece.
    size_t pieces = job->buckets > 1 ? 1 << (BUCKET_BITS - 1) : workers > 1 ? 4 * workers : 1;
    job->piece_size =
        size_for(context, is_exact,
                 greater(greater(job->count / pieces + 1, 2 * job->width), LEAST_PIECE), 3);
}

static void reduce_by_tables(rlink_context *context, grouping *job) {
    plan_pieces(context, job);
    if (job->buckets > 1)
        deal_into_buckets(context, job);
    job->first_spares = SCRATCH(context, uint32_t, job->buckets + 1);
    size_t most_spares = 0, spares = job->first_spares[0] = 0;
    for (size_t bucket = 0; bucket < job->buckets; bucket++) {
        size_t size = start_of(job, bucket + 1) - start_of(job, bucket);
        size_t own = size ? (size - 1) / job->piece_size : 0;
        most_spares = greater(most_spares, own);
        spares += own;
        job->first_spares[bucket + 1] = (uint32_t)spares;
    }
    count_steps(context, job->buckets);
    job->spares = scratch_array(context, spares * (job->width + 16), job->size);
    parallel_blocks_on(context, workers_for(context, job->count + job->key_count),
                       blocks_of(job->buckets + spares, 1), reduce_piece, job);
    if (job->has_stray)
        require_keys_in_range(context, job);
    if (spares > 0)
        parallel_for_heavy(context, job->key_count, most_spares, join_tables, job);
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
    } else if (engine_of(context) == RLINK_ENGINE_PRAM || key_count == 0) {
        reduce_by_sorting(context, &job);
    } else {
        reduce_by_tables(context, &job);
    }
    scratch_end(context, mark);
}
