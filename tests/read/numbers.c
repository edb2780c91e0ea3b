#include "io/read/number.h"
#include "reading.h"

#include <fenv.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static double parsed(const char *text) {
    double value = NAN;
    rlink_parse_number(text, &value);
    return value;
}

static void check_like_strtod(const char *text) {
    double got = parsed(text), expected = strtod(text, NULL);
    if (isinf(expected) ? !isnan(got) : got != expected || signbit(got) != signbit(expected))
        cr_assert_fail("%s gives %a, not %a", text, got, expected);
}

Test(numbers, random_decimals_round_as_strtod_does) {
    uint64_t seed = 1;
    for (size_t i = 0; i < (is_thorough() ? 20000000u : 200000u); i++) {
        char text[64] = "-";
        size_t length = random_below(&seed, 2), digits = 1 + random_below(&seed, 24);
        size_t point = random_below(&seed, (uint32_t)digits + 4);
        for (size_t d = 0; d < digits; d++) {
            if (d == point)
                text[length++] = '.';
            text[length++] = (char)('0' + random_below(&seed, 10));
        }
        int range = (const int[]){0, 0, 30, 340}[i % 4];
        if (range)
            sprintf(text + length, "e%d", (int)random_below(&seed, 2 * (uint32_t)range) - range);
        check_like_strtod(text);
    }
}

Test(numbers, halfway_cases_round_to_even) {
    uint64_t seed = 2;
    for (size_t i = 0; i < 20000; i++) {
        // An odd number of 54 bits lies halfway between two doubles, and so does its half.
        uint64_t odd = next_random(&seed) >> 10 | (uint64_t)1 << 53 | 1;
        static const char *const forms[] = {"%" PRIu64 ".5", "%" PRIu64 ".501", "%" PRIu64 ".499",
                                            "%" PRIu64 ".5000000000001"};
        char text[64];
        sprintf(text, forms[i % 4], odd / 2);
        check_like_strtod(text);
    }
    char text[2048];
    sprintf(text, "9007199254740993.%01500d", 0);
    cr_assert_eq(parsed(text), 9007199254740992.0);
    sprintf(text, "9007199254740993.%01500d", 1);
    cr_assert_eq(parsed(text), 9007199254740994.0);
}

Test(numbers, extremes) {
    const char *texts[] = {"0",
                           "-0",
                           "+.5",
                           "5.",
                           "1E+2",
                           "4.9e-324",
                           "2.4e-324",
                           "2.2250738585072011e-308",
                           "1.7976931348623158e308",
                           "1.7976931348623159e308",
                           "1e99999999999999999999999",
                           "0e99999999999999999999999",
                           "1e-99999999999999999999999",
                           "18446744073709551616",
                           "9382936226149849604"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        check_like_strtod(texts[i]);
}

Test(numbers, what_is_not_a_number) {
    const char *texts[] = {"",
                           "-",
                           ".",
                           "e5",
                           "1e",
                           "1e+",
                           "--1",
                           "0x10",
                           "nan",
                           "inf",
                           "1 ",
                           "1,5",
                           "1/0",
                           "0/0",
                           "1/",
                           "/2",
                           "1.5/2",
                           "1/-2",
                           "100000000000000000000000/0"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        cr_expect(isnan(parsed(texts[i])), "%s", texts[i]);
    char text[512];
    sprintf(text, "1%0299d/1", 0);
    cr_expect_eq(parsed(text), 1e299);
    sprintf(text, "1/1%0299d", 0);
    cr_expect_eq(parsed(text), 1e-299);
    sprintf(text, "1%0300d/1", 0);
    cr_expect(isnan(parsed(text)));
}

Test(numbers, equal_fractions_give_the_same_double) {
    uint64_t seed = 3;
    for (size_t i = 0; i < 5000; i++) {
        uint64_t p = random_below(&seed, 1 << 20), q = 1 + random_below(&seed, 1 << 20);
        uint64_t factor = 1 + (next_random(&seed) >> (20 + i % 44));
        char text[128];
        sprintf(text, "-%" PRIu64 "/%" PRIu64, p * factor, q * factor);
        cr_assert_eq(parsed(text), -(double)p / (double)q, "%s", text);
        if (!RLINK_HAS_GMP)
            continue;
        sprintf(text, "%" PRIu64 "%020" PRIu64 "/%" PRIu64 "%020" PRIu64, p * factor, p, q * factor,
                q);
        cr_assert_eq(parsed(text), (double)p / (double)q, "%s", text);
    }
    if (!RLINK_HAS_GMP)
        return;
    for (int zeros = 0; zeros < MAX_FRACTION_DIGITS - 1; zeros++) {
        char text[2 * MAX_FRACTION_DIGITS], decimal[16];
        sprintf(text, "7%0*d/0001", zeros + 1, 0);
        sprintf(decimal, "7e%d", zeros + 1);
        cr_assert_eq(parsed(text), strtod(decimal, NULL), "%s", text);
        sprintf(text, "7/1%0*d", zeros + 1, 0);
        sprintf(decimal, "7e-%d", zeros + 1);
        cr_assert_eq(parsed(text), strtod(decimal, NULL), "%s", text);
    }
    cr_expect_eq(parsed("0/100000000000000000000000"), 0);
    cr_expect_eq(parsed("90071992547409930000000/10000000"), 9007199254740992.0);
    cr_expect_eq(parsed("90071992547409930000001/10000000"), 9007199254740994.0);
}

Test(numbers, the_hosts_rounding_mode_changes_nothing) {
    fesetround(FE_DOWNWARD);
    double alone = parsed("0.1");
    rlink_weights *table;
    cr_assert(!rlink_read_weights(context_for(0), rlink_from_memory("0.1", 3), NULL, &table));
    cr_assert_eq(fegetround(), FE_DOWNWARD);
    fesetround(FE_TONEAREST);
    cr_assert(alone == 0.1 && table->weights[0] == 0.1);
    rlink_weights_free(table);
}
