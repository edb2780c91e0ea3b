// Numbers are held against the C library, which is slow but rounds correctly.
#include "prim/runtime/digits.h"
#include "support/setups.h"

#include <criterion/criterion.h>

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static number_text spelled(double value) {
    number_text number;
    *spell_double(number.text, value) = '\0';
    return number;
}

static int significant_digits(const char *text) {
    int count = 0;
    for (text += strspn(text, "-0."); *text && *text != 'e'; text++)
        count += *text != '.';
    return count;
}

static void check_fraction(double value) {
    number_text number = spelled(value);
    int digits = significant_digits(number.text);
    char nearest[64], shorter[64];
    snprintf(nearest, sizeof nearest, "%.*e", digits - 1, value);
    snprintf(shorter, sizeof shorter, "%.*e", digits > 1 ? digits - 2 : 0, value);
    if (strtod(number.text, NULL) != value)
        cr_assert_fail("%a is spelled %s", value, number.text);
    if (value != floor(value) && digits > 1 && strtod(shorter, NULL) == value)
        cr_assert_fail("%s is shorter than %s", shorter, number.text);
    if (strtod(nearest, NULL) == value && strtold(nearest, NULL) != strtold(number.text, NULL))
        cr_assert_fail("%s is nearer to %a than %s", nearest, value, number.text);
}

Test(digits, known_values) {
    static const struct {
        double value;
        const char *text;
    } cases[] = {{0, "0"},
                 {-0.0, "0"},
                 {-7, "-7"},
                 {0.1, "0.1"},
                 {0.1 + 0.2, "0.30000000000000004"},
                 {-2.5, "-2.5"},
                 {1.0 / 3, "0.3333333333333333"},
                 {0.000015, "0.000015"},
                 {100.001, "100.001"},
                 {0x1p52 - 0.5, "4503599627370495.5"},
                 {0x1p53 - 1, "9007199254740991"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        number_text number = spelled(cases[i].value);
        cr_expect_str_eq(number.text, cases[i].text);
    }
}

Test(digits, integers_of_every_length) {
    for (uint64_t power = 1, length = 1; length <= 20; power *= 10, length++)
        for (uint64_t value = power - 1; value <= power + 1; value++) {
            char got[MOST_NUMBER_BYTES], want[MOST_NUMBER_BYTES];
            *spell_integer(got, value) = '\0';
            snprintf(want, sizeof want, "%" PRIu64, value);
            cr_assert_str_eq(got, want);
        }
}

// Below a power of two the doubles lie twice as close.
Test(digits, powers_of_two_and_their_neighbors) {
    for (int exponent = -30; exponent < 53; exponent++) {
        double power = ldexp(1, exponent);
        check_fraction(power);
        check_fraction(nextafter(power, 0));
        check_fraction(nextafter(power, INFINITY));
    }
}

Test(digits, extremes_read_back) {
    static const double values[] = {DBL_MAX, -DBL_MAX, DBL_MIN, DBL_TRUE_MIN, 0x1p53, 1e22, 1e-7};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        cr_expect_eq(strtod(spelled(values[i]).text, NULL), values[i]);
}

Test(digits, random_values_are_shortest_and_nearest) {
    uint64_t state = 1;
    for (int i = 0; i < (is_thorough() ? 5000000 : 20000); i++) {
        double mantissa = (double)(next_random(&state) >> 11);
        check_fraction(ldexp(mantissa, -(int)random_below(&state, 76)));
        // Few bits make ties, and few digits make trailing zeros.
        check_fraction(ldexp(floor(mantissa / 0x1p33), -(int)random_below(&state, 40)));
        check_fraction(-(double)random_below(&state, 1000000) / pow(10, random_below(&state, 12)));
    }
}
