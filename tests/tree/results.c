// The primitives against plain loops.
#include "tree/agree.h"

#include <criterion/criterion.h>
#include <float.h>
#include <math.h>

static void expect_agreement(comparison *compare, size_t setup_index, size_t count, uint64_t seed) {
    const char *wrong = compare(context_for(setup_index), count, seed);
    if (wrong)
        cr_assert_fail("%s: wrong for %zu items, seed %zu, on %s", wrong, count, (size_t)seed,
                       setups[setup_index % SETUP_COUNT].name);
}

static void compare_everywhere(comparison *compare) {
    for (size_t count = 0; count <= (is_thorough() ? 300 : 20); count++)
        for (uint64_t seed = 0; seed < FOREST_KINDS; seed++)
            for (size_t s = 0; s < SERIAL_SETUP_COUNT; s++)
                expect_agreement(compare, s, count, seed);
    for (uint64_t seed = 0; seed < (is_thorough() ? 40 : 1) * FOREST_KINDS; seed++) {
        expect_agreement(compare, seed / 3, 21 + 17 * seed, seed);
        expect_agreement(compare, seed % SERIAL_SETUP_COUNT + seed / 8 % 2, 1500 + seed, seed);
    }
}

// Large enough for the methods that real block sizes choose, with few threads and with many.
static void compare_large(comparison *compare, size_t count, unsigned threads, uint64_t seed) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    const char *wrong = compare(context, count, seed);
    cr_assert(!wrong, "%s: wrong for %zu items, seed %zu, on %u threads", wrong, count,
              (size_t)seed, threads);
    rlink_context_free(context);
}

static void compare_all(comparison *compare, uint64_t seed) {
    compare_everywhere(compare);
    compare_large(compare, 70001, 2, seed);
    compare_large(compare, 1 << 18, 16, seed % SHAPE_COUNT + SHAPE_COUNT * JITTERED);
    for (seed = 0; is_thorough() && seed < FOREST_KINDS; seed++)
        compare_large(compare, 4200001, seed % 3 ? 2 : 40, seed);
}

enum { SHUFFLED_DEEP = SHAPE_COUNT * SHUFFLED + SHAPE_DEEP, ONE_SHUFFLED_LIST = 4 * SHUFFLED };

Test(lists, agree_with_a_chase) { compare_all(compare_lists, ONE_SHUFFLED_LIST); }
Test(cycles, agree_with_a_chase) { compare_all(compare_cycles, SHUFFLED); }
Test(roots, agree_with_a_walk) { compare_all(compare_roots, SHAPE_COUNT * JITTERED + SHAPE_PATH); }
Test(rooting, agrees_with_reversed_paths) { compare_all(compare_rooting, SHUFFLED_DEEP); }
Test(tour, agrees_with_a_search) { compare_all(compare_tour, SHAPE_FOREST); }
Test(folds, agree_with_a_walk) { compare_all(compare_folds, SHAPE_DEEP); }
Test(tours, agree_with_a_walk) { compare_all(compare_on_tours, SHUFFLED_DEEP); }
Test(walks, agree_with_a_climb) { compare_everywhere(compare_walks); }
Test(common_ancestors, agree_with_a_climb) { compare_all(compare_common_ancestors, SHAPE_DEEP); }
Test(level_ancestors, agree_with_a_climb) { compare_all(compare_level_ancestors, SHUFFLED_DEEP); }

// Rulers miss most short cycles, whether their items are near each other or not.
Test(cycles, agree_where_they_are_short) {
    enum { COUNT = 70000 };
    uint32_t *next = new_words(COUNT), *ranks = new_words(COUNT), *leaders = new_words(COUNT);
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 4);
    for (uint64_t round = 0, seed = 1; round < 4 * LABELING_COUNT; round++) {
        uint32_t length = (uint32_t[]){1, 4, 35, 200}[round % 4];
        uint32_t *labels = new_labels(COUNT, (labeling)(round / 4), &seed);
        for (uint32_t i = 0; i < COUNT; i++)
            next[labels[i]] = labels[i / length * length + (i + 1) % length];
        cr_assert(!rlink_rank_cycles(context, next, COUNT, ranks, leaders));
        size_t wrong = 0;
        for (uint32_t i = 0; i < COUNT; i++)
            wrong += leaders[i] > i || leaders[next[i]] != leaders[i] ||
                     (ranks[i] == 0) != (leaders[i] == i) ||
                     ranks[next[i]] != (ranks[i] + 1) % length;
        cr_assert_eq(wrong, 0, "cycles of %u", length);
        next[labels[0]] = labels[COUNT / 2];
        cr_assert_eq(rlink_rank_cycles(context, next, COUNT, ranks, leaders), RLINK_INVALID_INPUT);
        free(labels);
    }
    rlink_context_free(context);
    free(next), free(ranks), free(leaders);
}

static void expect_path_sums(const double *values, const double *expected, size_t count) {
    uint32_t parents[8];
    double sums[8];
    for (uint32_t node = 0; node < count; node++)
        parents[node] = node - 1;
    FOR_EACH_SETUP(s) {
        memcpy(sums, values, count * sizeof *sums);
        cr_assert(
            !rlink_fold_paths(context_for(s), parents, RLINK_DOUBLE, sums, count, RLINK_SUM, sums));
        for (size_t i = 0; i < count; i++)
            cr_assert(sums[i] == expected[i] || (isnan(sums[i]) && isnan(expected[i])),
                      "sum %zu is %g, not %g, on %s", i, sums[i], expected[i], setups[s].name);
    }
}

Test(folds, lose_no_small_double_beside_a_large_one) {
    expect_path_sums((double[]){0x1p-1074, 1e300, 0.1, -1e300, -0.1},
                     (double[]){0x1p-1074, 1e300, 1e300, 0.1, 0x1p-1074}, 5);
    expect_path_sums((double[]){0, -0.0}, (double[]){0, 0}, 2);
}

Test(folds, add_infinities_as_ieee_does) {
    expect_path_sums((double[]){1, INFINITY, 2, -INFINITY}, (double[]){1, INFINITY, INFINITY, NAN},
                     4);
    expect_path_sums((double[]){-INFINITY, 1, NAN}, (double[]){-INFINITY, -INFINITY, NAN}, 3);
    expect_path_sums((double[]){DBL_MAX, DBL_MAX}, (double[]){DBL_MAX, INFINITY}, 2);
}

Test(folds, round_doubles_alike_everywhere) {
    enum { COUNT = 500 };
    uint64_t seed = SHUFFLED_DEEP;
    forest trees = new_forest(COUNT, seed);
    double values[COUNT], sums[COUNT], first[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        values[i] = ldexp((double)next_random(&seed), -(int)random_below(&seed, 90));
    FOR_EACH_SETUP(s) {
        cr_assert(!rlink_fold_paths(context_for(s), trees.parents, RLINK_DOUBLE, values, COUNT,
                                    RLINK_SUM, s == 0 ? first : sums));
        for (size_t i = 0; s > 0 && i < COUNT; i++)
            cr_assert(sums[i] == first[i], "on %s", setups[s].name);
    }
    for (uint32_t node = 0; node < COUNT; node++) {
        long double sum = 0;
        for (uint32_t at = node; at != RLINK_NONE; at = trees.parents[at])
            sum += values[at];
        cr_assert(fabsl(first[node] - sum) <= 2 * DBL_EPSILON * sum);
    }
    free_forest(trees);
}
