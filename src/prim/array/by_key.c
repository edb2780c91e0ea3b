// Reduce by key, with no atomic operation.
//
// The items are cut into pieces. Each piece is reduced into a table of its own, and the tables are
// joined. If the keys are too many for that, the items are first dealt into buckets, each for a
// range of keys whose table fits in cache. Work O(n + k) for k keys.
//
// On `pram` the items are sorted by key and scanned instead.
#include "prim/array/checks.h"
#include "prim/array/sort.h"

enum {
    CACHED_KEY_BITS = 13,
    BUCKET_BITS = 9,
    MOST_BUCKETS = 1 << BUCKET_BITS,
    BATCH = 4,
    LEAST_PIECE = 4096,
    CACHED_ITEMS = 1 << 19,
    // The pieces decide how reals round, so they are cut as for this many threads.
    WORKERS_FOR_REALS = 128,
};

// Items whose keys and values each lie some bytes apart.
typedef struct keyed_items {
    const char *keys, *values;
    size_t key_stride, value_stride; // Values that lie 0 bytes apart are all 1.
} keyed_items;

// The results for the keys from `low`.
typedef struct table {
    char *entries;
    uint32_t low, width;
} table;

typedef struct table_kernels {
    // Returns where it stopped: at `end`, or at a key that is not in the table.
    size_t (*add_items)(table into, keyed_items items, size_t begin, size_t end);
    void (*add_table)(void *entries, const void *later, size_t count);
} table_kernels;

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
#define DEFINE_KERNELS(name, type, field, tag, operation, combined)                                \
    SPECIALIZED size_t add_each_##name(table into, keyed_items items, size_t begin, size_t end) {  \
        _Pragma("GCC unroll 4") for (size_t i = begin; i < end; i++) {                             \
            uint32_t key = *(const uint32_t *)(items.keys + i * items.key_stride) - into.low;      \
            if (key >= into.width)                                                                 \
                return i;                                                                          \
            type a = ((type *)into.entries)[key], b;                                               \
            memcpy(&b, items.values + i * items.value_stride, sizeof b);                           \
            ((type *)into.entries)[key] = combined;                                                \
        }                                                                                          \
        return end;                                                                                \
    }                                                                                              \
    static size_t add_items_##name(table into, keyed_items items, size_t begin, size_t end) {      \
        keyed_items plain = {items.keys, items.values, 4, sizeof(type)};                           \
        if (items.value_stride == 0)                                                               \
            return add_each_##name(                                                                \
                into, (keyed_items){items.keys, (const char *)&(type){1}, 4, 0}, begin, end);      \
        return items.key_stride == 4 ? add_each_##name(into, plain, begin, end)                    \
                                     : add_each_##name(into, items, begin, end);                   \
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
    keyed_items items;
    size_t count, key_count, size;
    char *results;
    offender stray;

    // A bucket has the keys that agree above `shift` bits.
    unsigned shift;
    size_t buckets, width, piece_size;
    block_plan dealing;
    uint32_t *offsets; // By bucket and then block of `dealing`, with one more for the end.
    char *dealt;       // Each key, followed by its value.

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

static void reject_stray(rlink_context *context, const grouping *job) {
    size_t item = job->stray;
    if (item != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "item %zu has key %u, but there are only %zu keys", item,
             ((const uint32_t *)job->items.keys)[item], job->key_count);
}

// Dealing

static size_t count_block(void *env, block part) {
    grouping *job = env;
    const uint32_t *keys = (const uint32_t *)job->items.keys, key_count = (uint32_t)job->key_count;
    const unsigned shift = job->shift;
    uint32_t sizes[MOST_BUCKETS];
    memset(sizes, 0, job->buckets * sizeof *sizes);
    for (size_t i = part.begin; i < part.end; i++) {
        if (keys[i] >= key_count) {
            note_offender(&job->stray, i);
            break;
        }
        sizes[keys[i] >> shift]++;
    }
    for (size_t bucket = 0; bucket < job->buckets; bucket++)
        job->offsets[bucket * job->dealing.count + part.index] = sizes[bucket];
    return block_size(part) + job->buckets;
}

// Many CPUs hold a load back until the address of each store before it is known. So a few keys are
// read, and given their places, before any is written.
SPECIALIZED void deal_batch(size_t size, keyed_items items, unsigned shift, char **next,
                            size_t first, size_t count) {
    uint32_t keys[BATCH];
    char *places[BATCH];
    for (size_t i = 0; i < count; i++)
        keys[i] = ((const uint32_t *)items.keys)[first + i];
    for (size_t i = 0; i < count; i++) {
        places[i] = next[keys[i] >> shift];
        next[keys[i] >> shift] = places[i] + 4 + size;
    }
    for (size_t i = 0; i < count; i++) {
        memcpy(places[i], &keys[i], 4);
        memcpy(places[i] + 4, items.values + (first + i) * items.value_stride, size);
        // The buckets are too many for the CPU to see that each is written in order.
        __builtin_prefetch(places[i] + SPARE_PADDING * (4 + size) / 2, 1);
    }
}

SPECIALIZED void deal_as(size_t size, const grouping *job, block part) {
    const keyed_items items = job->items;
    const unsigned shift = job->shift;
    char *next[MOST_BUCKETS];
    for (size_t bucket = 0; bucket < job->buckets; bucket++)
        next[bucket] =
            job->dealt + job->offsets[bucket * job->dealing.count + part.index] * (4 + size);
    size_t i = part.begin;
    for (; i + BATCH <= part.end; i += BATCH)
        deal_batch(size, items, shift, next, i, BATCH);
    for (; i < part.end; i++)
        deal_batch(size, items, shift, next, i, 1);
}

static size_t deal_block(void *env, block part) {
    const grouping *job = env;
    job->size == 4 ? deal_as(4, job, part) : deal_as(8, job, part);
    return block_size(part) + job->buckets;
}

static void deal_into_buckets(rlink_context *context, grouping *job) {
    job->dealing = plan_blocks(context, job->count);
    size_t counters = job->buckets * job->dealing.count, stride = 4 + job->size;
    job->offsets = SCRATCH(context, uint32_t, counters + 1);
    job->dealt = scratch_array(context, job->count + SPARE_PADDING, stride);
    parallel_blocks(context, job->dealing, count_block, job);
    reject_stray(context, job);
    job->offsets[counters] = exclusive_sums(context, job->offsets, counters);
    parallel_blocks(context, job->dealing, deal_block, job);
    job->items = (keyed_items){job->dealt, job->dealt + 4, stride, stride};
}

// Reducing

static size_t bucket_start(const grouping *job, size_t bucket) {
    return job->offsets ? job->offsets[bucket * job->dealing.count] : bucket * job->count;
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
    size_t begin = bucket_start(job, bucket) + piece * job->piece_size,
           end = bucket_start(job, bucket + 1);
    end = end - begin > job->piece_size ? begin + job->piece_size : end;
    fill_with_identity(job, entries, into.width);
    size_t stop = kernels[job->type][job->operation].add_items(into, job->items, begin, end);
    if (stop < end)
        note_offender(&job->stray, stop);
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
    job->shift = key_bits > least_shift + BUCKET_BITS ? key_bits - BUCKET_BITS : least_shift;
    job->width = key_bits <= least_shift || has_room ? job->key_count : (size_t)1 << job->shift;
    job->buckets = (job->key_count - 1) / job->width + 1;
    // A bucket of up to twice the mean is one piece. No table is over half the size of its piece.
    size_t pieces = job->buckets > 1 ? MOST_BUCKETS / 2 : workers > 1 ? 4 * workers : 1;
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
        size_t size = bucket_start(job, bucket + 1) - bucket_start(job, bucket);
        size_t own = size ? (size - 1) / job->piece_size : 0;
        most_spares = greater(most_spares, own);
        spares += own;
        job->first_spares[bucket + 1] = (uint32_t)spares;
    }
    count_steps(context, job->buckets);
    job->spares = scratch_array(context, spares * (job->width + 16), job->size);
    parallel_blocks_on(context, workers_for(context, job->count + job->key_count),
                       blocks_of(job->buckets + spares, 1), reduce_piece, job);
    reject_stray(context, job);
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

static size_t copy_pairs_of(void *env, block part) {
    const sorted_groups groups = *(sorted_groups *)env;
    const grouping *job = &groups.job;
    for (size_t i = part.begin; i < part.end; i++) {
        groups.keys[i] = ((const uint32_t *)job->items.keys)[i];
        copy_item(groups.values + i * job->size, job->items.values + i * job->items.value_stride,
                  job->size);
    }
    return block_size(part);
}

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
    job->stray = first_out_of_range(context, (const uint32_t *)job->items.keys, count,
                                    job->key_count, false);
    reject_stray(context, job);
    sorted_groups groups = {*job, SCRATCH(context, uint32_t, count),
                            scratch_array(context, count, job->size),
                            SCRATCH(context, uint8_t, count)};
    parallel_for(context, count, copy_pairs_of, &groups);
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
    static const uint32_t one = 1;
    scratch_mark mark = scratch_begin(context);
    size_t size = size_of_type(type);
    keyed_items items = {(const char *)keys, values ? values : &one, sizeof *keys,
                         values ? size : 0};
    grouping job = {type, operation, items, count, key_count, size, results, .stray = NO_OFFENDER};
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
