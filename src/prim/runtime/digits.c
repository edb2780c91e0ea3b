// The C library has no shortest conversion, and searching for one with printf is far too slow for
// millions of coordinates. Those of ordinary size are converted exactly in 128-bit integers.
#include "prim/runtime/digits.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const uint64_t powers_of_ten[] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
    100000000000000000,
    1000000000000000000,
    10000000000000000000U,
};

static int digit_count(uint64_t value) {
    // 1233 / 4096 is just under log10(2).
    int fewest = (64 - __builtin_clzll(value | 1)) * 1233 >> 12;
    return fewest + ((value | 1) >= powers_of_ten[fewest]);
}

// Writes exactly `count` digits, with leading zeros.
static char *spell_digits(char *out, uint64_t value, int count) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    int left = count;
    for (; left >= 2; left -= 2, value /= 100)
        memcpy(out + left - 2, pairs + 2 * (value % 100), 2);
    if (left)
        *out = (char)('0' + value);
    return out + count;
}

char *spell_integer(char *out, uint64_t value) {
    return spell_digits(out, value, digit_count(value));
}

__extension__ typedef unsigned __int128 wide;

// `digits` / 10^`places`.
typedef struct decimal {
    uint64_t digits;
    int places;
} decimal;

static wide power_of_five(int exponent) {
    int half = exponent / 2, rest = exponent - half;
    return (wide)(powers_of_ten[half] >> half) * (powers_of_ten[rest] >> rest);
}

static decimal without_zeros(decimal number, int zeros) {
    if (number.digits % powers_of_ten[zeros])
        return number;
    return (decimal){number.digits / powers_of_ten[zeros], number.places - zeros};
}

// For a value from 2^-20 to 2^52 that is no integer. Scaled so that neighboring doubles lie 1 to
// 10 apart, the numbers that read back as it include at most one multiple of ten. That one is the
// shortest, and without it the nearest integer is.
static decimal shortest_decimal(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t fraction = bits & (((uint64_t)1 << 52) - 1);
    int binary_places = 1075 - (int)(bits >> 52);
    int places = (binary_places * 1233 >> 12) + 1;

    wide quarter_gap = power_of_five(places);
    int shift = binary_places + 2 - places;
    wide scaled = 4 * (wide)(fraction | (uint64_t)1 << 52) * quarter_gap;
    uint64_t below = (uint64_t)((scaled - (fraction ? 2 : 1) * quarter_gap) >> shift);
    uint64_t highest = (uint64_t)((scaled + 2 * quarter_gap) >> shift);

    if (highest / 10 * 10 > below) {
        decimal number = {highest / 10, places - 1};
        return without_zeros(without_zeros(without_zeros(without_zeros(number, 8), 4), 2), 1);
    }
    wide half = (wide)1 << (shift - 1), is_odd = (scaled >> shift) & 1;
    return (decimal){(uint64_t)((scaled + half - 1 + is_odd) >> shift), places};
}

static char *spell_fraction(char *out, double value) {
    decimal number = shortest_decimal(value);
    uint64_t whole = (uint64_t)value;
    out = spell_integer(out, whole);
    *out++ = '.';
    uint64_t rest = whole ? number.digits - whole * powers_of_ten[number.places] : number.digits;
    return spell_digits(out, rest, number.places);
}

// The C library serves for the rare values that are very large or very small.
static char *spell_extreme(char *out, double value) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL), host = uselocale(plain);
    char text[MOST_NUMBER_BYTES];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    uselocale(host);
    freelocale(plain);
    return spell_text(out, text);
}

char *spell_double(char *out, double value) {
    if (value < 0)
        *out++ = '-';
    value = fabs(value);
    if (value < 0x1p53 && value == (double)(int64_t)value)
        return spell_integer(out, (uint64_t)(int64_t)value);
    if (value >= 0x1p-20 && value < 0x1p52)
        return spell_fraction(out, value);
    return spell_extreme(out, value);
}

number_text spell_number(double value) {
    number_text spelled;
    *spell_double(spelled.text, value) = '\0';
    return spelled;
}
