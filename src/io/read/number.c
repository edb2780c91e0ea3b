#include "io/read/number.h"

#include <rlink/read.h>

#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#if RLINK_HAS_GMP
#include <gmp.h>
#endif

enum { WORD_DIGITS = 19 }; // Any integer this long fits in 64 bits.

const double powers_of_ten[EXACT_POWERS] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                            1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

__extension__ typedef unsigned __int128 uint128;

// Rounds a quotient of 55 bits or more, whose last bit may then stand for all that was left over.
static double round_quotient(uint64_t quotient, bool has_remainder, int exponent) {
    return ldexp((double)(quotient | has_remainder), exponent);
}

static double divide_words(uint64_t numerator, uint64_t denominator) {
    if (numerator == 0)
        return 0;
    int shift = 63 + __builtin_clzll(numerator) - __builtin_clzll(denominator);
    uint128 scaled = (uint128)numerator << shift;
    uint64_t quotient = (uint64_t)(scaled / denominator);
    return round_quotient(quotient, (uint128)quotient * denominator != scaled, -shift);
}

static double round_long_decimal(const char *first) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL); // This one takes no memory.
    double size = strtod_l(first, NULL, plain);
    freelocale(plain);
    return size;
}

static const char *scan_exponent(const char *at, int64_t *exponent) {
    *exponent = 0;
    if ((*at | ' ') != 'e')
        return at;
    const char *digit = at + 1 + (at[1] == '-' || at[1] == '+');
    if (!is_digit(*digit))
        return at;
    for (; is_digit(*digit); digit++)
        if (*exponent < INT64_MAX / 100)
            *exponent = 10 * *exponent + (*digit - '0');
    if (at[1] == '-')
        *exponent = -*exponent;
    return digit;
}

const char *scan_any_decimal(const char *at, double *value) {
    const char *first = at + (*at == '-' || *at == '+');
    uint64_t digits = 0;
    const char *point = scan_digits(first, &digits);
    const char *last = *point == '.' ? scan_digits(point + 1, &digits) : point;
    int64_t decimals = last == point ? 0 : last - point - 1;
    int64_t length = point - first + decimals;
    if (length == 0)
        return NULL;
    int64_t exponent;
    const char *end = scan_exponent(last, &exponent);
    exponent -= decimals;

    double size;
    if (length <= WORD_DIGITS && exponent <= 0 && exponent >= -WORD_DIGITS)
        size = divide_words(digits, (uint64_t)powers_of_ten[-exponent]);
    else if (length <= EXACT_DIGITS && exponent > 0 && exponent < EXACT_POWERS)
        size = (double)digits * powers_of_ten[exponent];
    else
        size = round_long_decimal(first);
    if (isinf(size))
        return NULL;
    *value = *at == '-' ? -size : size;
    return end;
}

#if RLINK_HAS_GMP
enum { MOST_LIMBS = MAX_FRACTION_DIGITS / WORD_DIGITS + 2 };
_Static_assert(GMP_NUMB_BITS == 64, "A limb is a word.");

// Returns the count of limbs, which is 0 for 0.
static mp_size_t scan_limbs(const char *at, mp_limb_t *limbs) {
    unsigned char digits[MAX_FRACTION_DIGITS];
    size_t count = 0;
    for (; is_digit(*at); at++)
        if (count > 0 || *at != '0')
            digits[count++] = (unsigned char)(*at - '0');
    return count > 0 ? mpn_set_str(limbs, digits, count, 10) : 0;
}

// Returns NaN if the denominator is 0. GMP aborts when memory runs out, but at these sizes its
// functions on limbs take none.
static double divide_long(const char *above, const char *below) {
    // The numerator stands this many limbs higher, so that the quotient has more than one.
    enum { SHIFT = MOST_LIMBS + 1 };
    mp_limb_t top[SHIFT + MOST_LIMBS] = {0}, bottom[MOST_LIMBS], rest[MOST_LIMBS];
    mp_limb_t quotient[SHIFT + MOST_LIMBS + 1] = {0};
    mp_size_t top_size = scan_limbs(above, top + SHIFT), bottom_size = scan_limbs(below, bottom);
    if (top_size == 0 || bottom_size == 0)
        return bottom_size == 0 ? NAN : 0;
    mpn_tdiv_qr(quotient, rest, 0, top, SHIFT + top_size, bottom, bottom_size);
    mp_size_t last = SHIFT + top_size - bottom_size;
    last -= quotient[last] == 0;
    int dropped = 64 * (int)last - __builtin_clzll(quotient[last]);
    uint128 high = (uint128)quotient[last] << 64 | quotient[last - 1];
    return round_quotient((uint64_t)(high >> (dropped - 64 * (last - 1))),
                          (int)mpn_scan1(quotient, 0) < dropped || !mpn_zero_p(rest, bottom_size),
                          dropped - 64 * SHIFT);
}
#else
#define divide_long(above, below) NAN
#endif

const char *scan_number(const char *at, double *value) {
    const char *first = at + (*at == '-' || *at == '+');
    uint64_t numerator = 0, denominator = 0;
    const char *bar = scan_digits(first, &numerator);
    if (*bar != '/')
        return scan_decimal(at, value);
    const char *end = scan_digits(bar + 1, &denominator);
    ptrdiff_t above = bar - first, below = end - bar - 1, longer = above > below ? above : below;
    if (above == 0 || longer > MAX_FRACTION_DIGITS)
        return NULL;

    double size = NAN;
    if (longer > WORD_DIGITS)
        size = divide_long(first, bar + 1);
    else if (denominator != 0)
        size = longer > EXACT_DIGITS ? divide_words(numerator, denominator)
                                     : (double)numerator / (double)denominator;
    if (isnan(size))
        return NULL;
    *value = *at == '-' ? -size : size;
    return end;
}

bool rlink_parse_number(const char *text, double *value) {
    if (!text || !value)
        return false;
    fenv_t host;
    fegetenv(&host);
    fesetenv(FE_DFL_ENV);
    double number;
    const char *end = scan_number(text, &number);
    bool is_number = end && *end == '\0';
    if (is_number)
        *value = number;
    fesetenv(&host);
    return is_number;
}
