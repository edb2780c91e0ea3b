// rlink_segment_hops() against a search that tries every pair.
#include "obstacles/checks.h"

#include <math.h>
#include <string.h>

static bool ranges_meet(double a, double b, double c, double d) {
    return (a < b ? a : b) <= (c < d ? d : c) && (c < d ? c : d) <= (a < b ? b : a);
}

static bool touch(rlink_segment a, rlink_segment b) {
    return ranges_meet(a.from.x, a.to.x, b.from.x, b.to.x) &&
           ranges_meet(a.from.y, a.to.y, b.from.y, b.to.y);
}

static void check_hops(size_t setup_index, const rlink_segment *segments, size_t count,
                       size_t source) {
    uint32_t *hops = calloc(3 * count, sizeof *hops), *expected = hops + count;
    uint32_t *queue = expected + count;
    memset(expected, 0xff, count * sizeof *expected);
    expected[source] = 0;
    queue[0] = (uint32_t)source;
    for (size_t head = 0, tail = 1; head < tail; head++)
        for (uint32_t i = 0; i < count; i++)
            if (expected[i] == RLINK_NO_PATH && touch(segments[i], segments[queue[head]])) {
                expected[i] = expected[queue[head]] + 1;
                queue[tail++] = i;
            }
    rlink_context *context = context_for(setup_index);
    CHECK_OK(context, rlink_segment_hops(context, segments, count, source, hops));
    for (size_t i = 0; i < count; i++)
        CHECK(hops[i] == expected[i], "case %zu: segment %zu of %zu has %u hops, not %u",
              setup_index, i, count, hops[i], expected[i]);
    free(hops);
}

// Coordinates lie about 0, which comes with either sign.
static void check_random_segments(uint64_t seed, size_t count, size_t side, size_t longest) {
    brute_random random = {seed};
    rlink_segment *segments = calloc(count, sizeof *segments);
    for (size_t i = 0; i < count; i++) {
        double sign = brute_below(&random, 2) ? 1 : -1;
        rlink_point from = {sign * (double)brute_below(&random, side / 2 + 1),
                            (double)brute_below(&random, side) - 2};
        rlink_point to = from;
        *(brute_below(&random, 2) ? &to.x : &to.y) +=
            (double)brute_below(&random, 2 * longest + 1) - (double)longest;
        segments[i] = (rlink_segment){from, to};
    }
    check_hops(setup_of_seed(seed), segments, count, brute_below(&random, count));
    free(segments);
}

Test(hops, every_three_segments_on_a_small_lattice) {
    rlink_segment all[27];
    size_t count = 0;
    for (int a = 0; a < 9; a++)
        for (int b = a; b < 9; b++) {
            div_t from = div(a, 3), to = div(b, 3);
            if (from.quot == to.quot || from.rem == to.rem)
                all[count++] = (rlink_segment){{from.rem, from.quot}, {to.rem, to.quot}};
        }
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            for (size_t c = b; c < count; c++)
                check_hops(c % SERIAL_SETUP_COUNT, (rlink_segment[]){all[b], all[a], all[c]}, 3, 1);
}

Test(hops, random_segments_that_overlap_repeat_and_touch) {
    for (uint64_t seed = 0; seed < (is_thorough() ? 50000 : 400); seed++)
        check_random_segments(seed, 1 + seed % 151, 2 + seed % 37, 1 + seed % 11);
}

Test(hops, thousands_of_segments) {
    check_random_segments(1, 9000, 20000, 900);
    check_random_segments(2, 3000, 100, 5);
}

Test(hops, a_chain_on_one_line) {
    enum { COUNT = 500 };
    rlink_segment segments[COUNT];
    for (int i = 0; i < COUNT; i++)
        segments[i] = (rlink_segment){{3, i}, {3, i + 1 + i % 3}};
    check_hops(0, segments, COUNT, COUNT / 2);
}

// Segments that all cross, and segments that all overlap, have a quadratic number of neighbors.
Test(hops, work_does_not_follow_the_edges) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    double work_per_segment[2];
    for (size_t size = 0, count = 1 << 9; size < 2; size++, count *= 16) {
        rlink_segment *segments = calloc(count, sizeof *segments);
        uint32_t *hops = calloc(count, sizeof *hops);
        for (size_t i = 0; i < count; i++) {
            double at = (double)i, far = (double)count;
            segments[i] = i % 3 == 0   ? (rlink_segment){{0, at}, {far, at}}
                          : i % 3 == 1 ? (rlink_segment){{at, 0}, {at, far}}
                                       : (rlink_segment){{at, 0}, {at + far, 0}};
        }
        rlink_cost cost;
        rlink_set_meter(context, true);
        CHECK_OK(context, rlink_segment_hops(context, segments, count, 0, hops));
        rlink_get_cost(context, "", &cost);
        work_per_segment[size] = (double)cost.work / (double)count;
        cr_expect_eq(hops[3], 2);
        free(segments);
        free(hops);
    }
    cr_expect_lt(work_per_segment[1], 1.6 * work_per_segment[0]);
    rlink_context_free(context);
}

// Compares 256 threads with one, frees the segments, and returns the work over the span.
static uint64_t parallelism_of_hops(rlink_segment *segments, size_t count) {
    uint32_t *hops = calloc(2 * count, sizeof *hops);
    rlink_cost costs[2];
    for (size_t many = 0; many < 2; many++) {
        rlink_context *context = new_context(RLINK_ENGINE_AUTO, many ? 256 : 1);
        rlink_set_meter(context, true);
        CHECK_OK(context, rlink_segment_hops(context, segments, count, 0, hops + many * count));
        rlink_get_cost(context, "", &costs[many]);
        rlink_context_free(context);
    }
    cr_expect(memcmp(hops, hops + count, count * sizeof *hops) == 0);
    cr_expect_leq(costs[1].work, 2 * costs[0].work);
    free(hops);
    free(segments);
    return costs[1].work / costs[1].span;
}

// The two families of the benchmark.
Test(hops, keeps_256_threads_busy) {
    enum { COUNT = 1 << 19 };
    if (!has_threads() || (RLINK_ASSERTIONS && !is_thorough()))
        cr_skip_test("this build has no threads, or is slow");
    for (int is_long = 0; is_long < 2; is_long++) {
        rlink_segment *segments = calloc(COUNT, sizeof *segments);
        double length = is_long ? COUNT / 8.0 : floor(4 * sqrt(COUNT));
        uint64_t seed = 1;
        for (size_t i = 0; i < COUNT; i++) {
            rlink_point from = {random_below(&seed, COUNT), random_below(&seed, COUNT)};
            segments[i] = (rlink_segment){
                from, {from.x + (i % 2 ? 0 : length), from.y + (i % 2 ? length : 0)}};
        }
        segments[0] = (rlink_segment){{0, COUNT / 2.0}, {COUNT, COUNT / 2.0}};
        cr_expect_geq(parallelism_of_hops(segments, COUNT), 32);
    }
}

// Each level is one segment, and every other one passes through all the bands.
Test(hops, gives_up_bands_on_a_serpentine) {
    enum { COUNT = 1 << 15 };
    rlink_segment *segments = calloc(COUNT, sizeof *segments);
    for (int x = 0; x < COUNT / 2; x++) {
        segments[2 * (size_t)x] = (rlink_segment){{x, 0}, {x, 1}};
        segments[2 * (size_t)x + 1] = (rlink_segment){{x, x % 2}, {x + 1, x % 2}};
    }
    parallelism_of_hops(segments, COUNT);
}

Test(hops, refusals_name_the_segment) {
    rlink_context *context = context_for(0);
    rlink_segment segments[] = {{{0, 0}, {1, 0}}, {{0, 0}, {2, 1.5}}, {{0, 0}, {0, INFINITY}}};
    uint32_t hops[3];
    cr_expect_eq(rlink_segment_hops(context, segments, 3, 0, hops), RLINK_INVALID_INPUT);
    cr_expect_str_eq(rlink_error_message(context),
                     "segment 1, from (0, 0) to (2, 1.5), is slanted");
    segments[1].to.y = 0;
    cr_expect_eq(rlink_segment_hops(context, segments, 3, 0, hops), RLINK_INVALID_INPUT);
    cr_expect_not_null(strstr(rlink_error_message(context), "segment 2,"));
    cr_expect_not_null(strstr(rlink_error_message(context), "not finite"));
    cr_expect_eq(rlink_segment_hops(context, segments, 2, 2, hops), RLINK_INVALID_ARGUMENT);
    cr_expect_not_null(strstr(rlink_error_message(context), "source is segment 2"));
    cr_expect_eq(rlink_segment_hops(context, NULL, 0, 0, NULL), RLINK_INVALID_ARGUMENT);
    cr_expect_eq(rlink_segment_hops(context, NULL, 2, 0, hops), RLINK_INVALID_ARGUMENT);
    cr_expect_eq(rlink_segment_hops(context, segments, 2, 0, NULL), RLINK_INVALID_ARGUMENT);
    cr_expect_eq(rlink_segment_hops(NULL, segments, 2, 0, hops), RLINK_INVALID_ARGUMENT);
    cr_expect_eq(rlink_segment_hops(context, segments, SIZE_MAX, 0, hops), RLINK_TOO_LARGE);
    cr_expect_eq(rlink_segment_hops(context, segments, 2, 0, hops), RLINK_OK);
    cr_expect_eq(hops[1], 1);
}
