// Reductions, scans, reductions by key and pack against plain loops.
#include "array/arrays.h"

#include <rlink/prim/trees.h>

#include <math.h>
#include <stdlib.h>

static scalar identity(rlink_type type, rlink_operation operation) {
    const scalar greatest[] = {{.i32 = INT32_MAX},  {.u32 = UINT32_MAX}, {.i64 = INT64_MAX},
                               {.u64 = UINT64_MAX}, {.real = INFINITY},  {.single = INFINITY}};
    const scalar least[] = {{.i32 = INT32_MIN}, {.u32 = 0},          {.i64 = INT64_MIN},
                            {.u64 = 0},         {.real = -INFINITY}, {.single = -INFINITY}};
    return operation == RLINK_SUM ? (scalar){.u64 = 0}
                                  : (operation == RLINK_MIN ? greatest : least)[type];
}

static scalar combine(rlink_type type, rlink_operation operation, scalar a, scalar b) {
    if (operation != RLINK_SUM)
        return (operation == RLINK_MIN ? is_less(type, b, a) : is_less(type, a, b)) ? b : a;
    if (type == RLINK_FLOAT)
        return (scalar){.single = a.single + b.single};
    if (type == RLINK_DOUBLE)
        return (scalar){.real = a.real + b.real};
    return size_of_type(type) == 4 ? (scalar){.u32 = a.u32 + b.u32}
                                   : (scalar){.u64 = a.u64 + b.u64};
}

static bool same_bits(rlink_type type, scalar a, scalar b) {
    return size_of_type(type) == 4 ? a.u32 == b.u32 : a.u64 == b.u64;
}

// Reals to be added are made small whole numbers, whose sums are exact in any order.
static void *copy_operands(trial *test, rlink_operation operation) {
    void *copy = new_array(test->count, size_of_type(test->type));
    memcpy(copy, test->items, test->count * size_of_type(test->type));
    for (size_t i = 0; is_real(test->type) && operation == RLINK_SUM && i < test->count; i++) {
        float whole = (float)random_below(&test->random, 2001) - 1000;
        if (test->type == RLINK_FLOAT)
            ((float *)copy)[i] = whole;
        else
            ((double *)copy)[i] = whole;
    }
    return copy;
}

static void check_scan(trial *test, rlink_operation operation, const uint8_t *starts) {
    rlink_type type = test->type;
    size_t count = test->count;
    rlink_scan_kind kind = (rlink_scan_kind)random_below(&test->random, 2);
    void *items = copy_operands(test, operation), *results = new_array(count, size_of_type(type));
    bool in_place = random_below(&test->random, 2);
    const void *input = in_place ? memcpy(results, items, count * size_of_type(type)) : items;
    EXPECT_OK(test, starts
                        ? rlink_segmented_scan(test->context, type, input, starts, count, operation,
                                               kind, results)
                        : rlink_scan(test->context, type, input, count, operation, kind, results));
    scalar total = identity(type, operation), reduced = {.u64 = 1};
    for (size_t i = 0; i < count; i++) {
        scalar before = starts && starts[i] ? identity(type, operation) : total;
        total = combine(type, operation, before, item_at(type, items, i));
        EXPECT_AT(test, same_bits(type, item_at(type, results, i), kind ? before : total), i);
    }
    EXPECT_OK(test, rlink_reduce(test->context, type, items, count, operation, &reduced));
    EXPECT_AT(test, starts || same_bits(type, reduced, total), count);
    free(items);
    free(results);
}

static void check_scans(trial *test) {
    for (rlink_operation operation = RLINK_SUM; operation <= RLINK_MAX; operation++)
        check_scan(test, operation, NULL);
}

static void check_segmented_scan(trial *test) {
    uint8_t *starts = make_flags(test->count, 1u << random_below(&test->random, 9), &test->random);
    check_scan(test, (rlink_operation)random_below(&test->random, 3), starts);
    free(starts);
}

Test(sums, scans_and_reductions_match_a_loop) { run_trials(check_scans, 270000); }

Test(sums, segmented_scans_match_a_loop) { run_trials(check_segmented_scan, 270000); }

Test(sums, an_array_beyond_the_caches_is_scanned_in_one_pass) {
    size_t count = (1 << 21) + 5;
    uint64_t *items = new_array(count, 8), *results = new_array(count + 1, 8);
    for (size_t i = 0; i < count; i++)
        items[i] = i;
    for (unsigned threads = 2; threads <= 7; threads += 5) {
        trial test = {new_context(RLINK_ENGINE_AUTO, threads), .name = "one pass"};
        uint64_t *sums = results + threads % 2;
        EXPECT_OK(&test, rlink_scan(test.context, RLINK_UINT64, items, count, RLINK_SUM,
                                    RLINK_INCLUSIVE, sums));
        for (size_t i = 0; i < count; i++)
            EXPECT_AT(&test, sums[i] == i * (i + 1) / 2, i);
        rlink_context_free(test.context);
    }
    free(items);
    free(results);
}

Test(sums, rounded_sums_are_the_same_on_every_setup) {
    enum { COUNT = 40000 };
    uint64_t random = 1;
    double *items = make_items(RLINK_DOUBLE, RANDOM, COUNT, &random);
    uint8_t *starts = make_flags(COUNT, 3000, &random);
    size_t bytes = (2 * COUNT + 1) * sizeof(double);
    double *first = new_array(bytes, 1), *again = new_array(bytes, 1);
    FOR_EACH_SETUP(s) {
        trial test = {context_for(s), .name = "rounded sums"};
        double *sums = s ? again : first;
        EXPECT_OK(&test, rlink_scan(test.context, RLINK_DOUBLE, items, COUNT, RLINK_SUM,
                                    RLINK_INCLUSIVE, sums));
        EXPECT_OK(&test, rlink_segmented_scan(test.context, RLINK_DOUBLE, items, starts, COUNT,
                                              RLINK_SUM, RLINK_EXCLUSIVE, sums + COUNT));
        EXPECT_OK(&test, rlink_reduce(test.context, RLINK_DOUBLE, items, COUNT, RLINK_SUM,
                                      sums + 2 * COUNT));
        cr_assert(memcmp((char *)first, (char *)sums, bytes) == 0, "%s", setups[s].name);
    }
    free(items);
    free(starts);
    free(first);
    free(again);
}

static void check_never_falling(rlink_context *context, const double *items, const uint8_t *starts,
                                size_t count) {
    trial test = {context, .name = "rising sums"};
    double *sums = new_array(count, sizeof *sums), total;
    for (int pass = 0; pass < 2; pass++) {
        rlink_scan_kind kind = pass ? RLINK_INCLUSIVE : RLINK_EXCLUSIVE;
        EXPECT_OK(&test,
                  starts ? rlink_segmented_scan(context, RLINK_DOUBLE, items, starts, count,
                                                RLINK_SUM, kind, sums)
                         : rlink_scan(context, RLINK_DOUBLE, items, count, RLINK_SUM, kind, sums));
        for (size_t i = 1; i < count; i++)
            EXPECT_AT(&test, (starts && starts[i]) || sums[i] >= sums[i - 1], i);
    }
    EXPECT_OK(&test, rlink_reduce(context, RLINK_DOUBLE, items, count, RLINK_SUM, &total));
    EXPECT_AT(&test, starts || sums[count - 1] == total, count);
    free(sums);
}

Test(sums, of_doubles_that_are_not_negative_never_fall) {
    enum { MOST = 40000 };
    double *items = new_array(MOST, sizeof *items);
    for (size_t i = 0; i < 65; i++)
        items[i] = i < 34 ? 0.3 : 0;
    check_never_falling(context_for(0), items, NULL, 65);
    for (uint64_t seed = 0, random = 1; seed < 120; seed++) {
        size_t count = 1 + random_below(&random, seed % 4 ? 1500 : MOST);
        uint32_t sparseness = 1 + random_below(&random, 70);
        for (size_t i = 0; i < count; i++)
            items[i] = random_below(&random, sparseness) ? (double)(seed % 2) * 1e-17
                                                         : random_below(&random, 100) / 10.0;
        uint8_t *starts = seed % 3 ? NULL : make_flags(count, 20 * sparseness, &random);
        check_never_falling(context_for(seed), items, starts, count);
        free(starts);
    }
    free(items);
}

Test(sums, floats_are_added_as_doubles) {
    const float items[] = {0x1p30f, 1, 1, -0x1p30f};
    const uint32_t zeros[4] = {0}, parents[] = {RLINK_NONE, 0, 1, 2};
    FOR_EACH_SETUP(s) {
        float total, by_key, down[4], up[4], along[4];
        rlink_context *context = context_for(s);
        cr_assert(!rlink_reduce(context, RLINK_FLOAT, items, 4, RLINK_SUM, &total));
        cr_assert(
            !rlink_reduce_by_key(context, zeros, RLINK_FLOAT, items, 4, RLINK_SUM, 1, &by_key));
        cr_assert(!rlink_fold_paths(context, parents, RLINK_FLOAT, items, 4, RLINK_SUM, down));
        cr_assert(!rlink_fold_lists(context, parents, RLINK_FLOAT, items, 4, RLINK_SUM, along));
        cr_assert(!rlink_fold_subtrees(context, parents, RLINK_FLOAT, items, 4, RLINK_MAX, up));
        cr_assert(total == 2 && by_key == 2 && down[3] == 2 && along[0] == 2);
        cr_assert(up[0] == items[0] && up[1] == 1 && up[3] == items[3]);
    }
}

// Few keys or many, and often one that most items have.
static void check_reduce_by_key(trial *test) {
    rlink_type type = test->type;
    rlink_operation operation = (rlink_operation)random_below(&test->random, 3);
    size_t count = test->count, size = size_of_type(type);
    uint32_t most_bits = count > 1000 ? 18 : 8;
    uint32_t key_count =
        1 + random_below(&test->random, 1u << random_below(&test->random, most_bits));
    uint32_t common = random_below(&test->random, 2 * key_count), *keys = new_array(count, 4);
    void *values = copy_operands(test, operation), *results = new_array(key_count, size);
    uint32_t *counts = new_array(key_count, 4);
    scalar *expected = new_array(key_count, sizeof *expected);
    for (size_t key = 0; key < key_count; key++)
        expected[key] = identity(type, operation);
    for (size_t i = 0; i < count; i++) {
        keys[i] = common < key_count && i % 4 ? common : random_below(&test->random, key_count);
        expected[keys[i]] = combine(type, operation, expected[keys[i]], item_at(type, values, i));
    }
    EXPECT_OK(test, rlink_reduce_by_key(test->context, keys, type, values, count, operation,
                                        key_count, results));
    EXPECT_OK(test, rlink_count_by_key(test->context, keys, count, key_count, counts));
    for (size_t i = 0; i < count; i++)
        counts[keys[i]]--;
    for (size_t key = 0; key < key_count; key++)
        EXPECT_AT(test, same_bits(type, item_at(type, results, key), expected[key]) && !counts[key],
                  key);
    free(keys);
    free(values);
    free(results);
    free(counts);
    free(expected);
}

Test(sums, reductions_and_counts_by_key_match_a_loop) { run_trials(check_reduce_by_key, 70000); }

Test(sums, rounded_sums_by_key_are_the_same_at_every_thread_count) {
    enum { COUNT = 60000, MOST_KEYS = 30000 };
    static uint32_t keys[COUNT];
    static double first[MOST_KEYS], again[MOST_KEYS];
    uint64_t random = 1;
    double *values = make_items(RLINK_DOUBLE, RANDOM, COUNT, &random);
    for (uint32_t key_count = 3; key_count <= MOST_KEYS; key_count *= 100) {
        for (size_t i = 0; i < COUNT; i++)
            keys[i] = i % 3 ? 1 : random_below(&random, key_count);
        FOR_EACH_SETUP(s) {
            double *sums = s ? again : first;
            if (setups[s].engine == RLINK_ENGINE_PRAM)
                continue;
            cr_assert(!rlink_reduce_by_key(context_for(s), keys, RLINK_DOUBLE, values, COUNT,
                                           RLINK_SUM, key_count, sums));
            cr_assert(memcmp((char *)first, (char *)sums, key_count * sizeof *sums) == 0, "%s",
                      setups[s].name);
        }
    }
    free(values);
}

// Up to 4 threads reduce these lane by lane, and more deal them into buckets.
Test(sums, rounded_sums_of_many_keys_are_the_same_with_and_without_dealing) {
    enum { COUNT = 600000, KEYS = 140001 };
    uint64_t random = 1;
    double *values = new_array(COUNT, sizeof *values), *plain = new_array(KEYS, sizeof *plain);
    double *first = new_array(KEYS, sizeof *first), *again = new_array(KEYS, sizeof *again);
    uint32_t *keys = new_array(COUNT, sizeof *keys);
    for (size_t i = 0; i < COUNT; i++) {
        keys[i] = i % 3 ? random_below(&random, KEYS) : i % 4 ? KEYS - 1 : 20000;
        plain[keys[i]] += values[i] = random_below(&random, 1000) / 7.0;
    }
    for (unsigned threads = 1; threads <= 7; threads += threads < 2 ? 1 : 5) {
        trial test = {new_context(RLINK_ENGINE_AUTO, threads), .name = "many keys"};
        double *sums = threads > 1 ? again : first;
        EXPECT_OK(&test, rlink_reduce_by_key(test.context, keys, RLINK_DOUBLE, values, COUNT,
                                             RLINK_SUM, KEYS, sums));
        for (size_t key = 0; key < KEYS; key++)
            EXPECT_AT(&test,
                      sums[key] == first[key] && fabs(sums[key] - plain[key]) <= 1e-10 * plain[key],
                      key);
        rlink_context_free(test.context);
    }
    free(values);
    free(plain);
    free(first);
    free(again);
    free(keys);
}

static void check_internal_helpers(trial *test) {
    size_t count = test->count;
    uint32_t *words = new_array(count, 4), *copy = new_array(count, 4);
    public_call call;
    TRY(&call, test->context) {
        for (rlink_operation operation = RLINK_MIN; operation <= RLINK_MAX; operation++) {
            uint32_t best = count ? 0 : RLINK_NONE;
            for (uint32_t i = 1; i < count; i++) {
                scalar held = item_at(test->type, test->items, best);
                if (!same_bits(
                        test->type, held,
                        combine(test->type, operation, held, item_at(test->type, test->items, i))))
                    best = i;
            }
            EXPECT_AT(test,
                      position_of_extreme(test->context, test->type, test->items, count,
                                          operation) == best,
                      best);
        }
        fill_words(test->context, words, count, 3);
        EXPECT_AT(test, exclusive_sums(test->context, words, count) == 3 * count, 0);
        copy_items(test->context, words, count, sizeof *words, copy);
        fill_with_positions(test->context, words, count);
        for (size_t i = 0; i < count; i++)
            EXPECT_AT(test, words[i] == i && copy[i] == 3 * i, i);
        zero_items(test->context, copy, count, sizeof *copy);
        EXPECT_AT(test, max_of(test->context, copy, count) == 0, 0);
    }
    EXPECT_OK(test, finish(&call));
    free(words);
    free(copy);
}

Test(sums, fills_totals_and_positions_of_extremes) { run_trials(check_internal_helpers, 70000); }

static void check_pack(trial *test) {
    size_t count = test->count, size = size_of_type(test->type), kept = 0, packed_count,
           position_count;
    uint8_t *keep = make_flags(count, 1u << random_below(&test->random, 8), &test->random);
    bool invert = random_below(&test->random, 4) == 0;
    for (size_t i = 0; i < count; i++) {
        keep[i] = invert ? !keep[i] : keep[i];
        kept += keep[i] != 0;
    }
    char *packed = new_array(kept, size);
    uint32_t *positions = new_array(kept, 4);
    uint64_t *wide_positions = new_array(kept, 8);
    size_t record = 1 + random_below(&test->random, 40), record_count, wide_count;
    char *records = make_items(RLINK_UINT32, RANDOM, count * record / 4 + 1, &test->random);
    char *packed_records = new_array(kept, record);
    EXPECT_OK(test, rlink_pack_items(test->context, record, records, keep, count, packed_records,
                                     &record_count));
    EXPECT_OK(test,
              rlink_pack_positions64(test->context, keep, count, wide_positions, &wide_count));
    EXPECT_OK(test, rlink_pack(test->context, test->type, test->items, keep, count, packed,
                               &packed_count));
    EXPECT_OK(test, rlink_pack_positions(test->context, keep, count, positions, &position_count));
    public_call call;
    TRY(&call, test->context) {
        EXPECT_AT(test, count_flags(test->context, keep, count) == kept, 0);
    }
    EXPECT_OK(test, finish(&call));
    EXPECT_AT(test, packed_count == kept && position_count == kept, kept);
    EXPECT_AT(test, record_count == kept && wide_count == kept, kept);
    for (size_t i = 0, next = 0; i < count; next += keep[i++] != 0) {
        if (!keep[i])
            continue;
        const char *items = test->items;
        EXPECT_AT(test, positions[next] == i && wide_positions[next] == i, i);
        EXPECT_AT(test, memcmp(packed + next * size, items + i * size, size) == 0, i);
        EXPECT_AT(test, memcmp(packed_records + next * record, records + i * record, record) == 0,
                  i);
    }
    free(keep);
    free(packed);
    free(positions);
    free(wide_positions);
    free(records);
    free(packed_records);
}

Test(pack, matches_a_loop) { run_trials(check_pack, 270000); }
