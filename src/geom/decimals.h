// Rounding to short decimals. People type lengths in decimals, so where arithmetic leaves a value
// a rounding error away from one, that decimal is what they meant.
#ifndef RLINK_GEOM_DECIMALS_H
#define RLINK_GEOM_DECIMALS_H

#include <rlink/region.h>

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    // Few enough that a step in the last is hundreds of rounding errors.
    TRUSTED_DIGITS = 13,
    // Greater powers of ten are not doubles.
    MOST_PLACES = 22,
};

static inline double power_of_ten(int exponent) {
    static const double powers[MOST_PLACES + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (abs(exponent) > MOST_PLACES)
        return pow(10, exponent);
    return exponent < 0 ? 1 / powers[-exponent] : powers[exponent];
}

// The decimal places that leave TRUSTED_DIGITS in a number of this size, which is finite.
static inline int trusted_places(double size) {
    int binary;
    frexp(size, &binary);
    int decade = (int)floor(binary * 0.30102999566398120);
    return TRUSTED_DIGITS - decade - (size >= power_of_ten(decade));
}

// The double that the nearest decimal with this many places would be read as.
static inline double round_to_places(double value, int places) {
    if (abs(places) > MOST_PLACES) {
        // No product rounds only once here, but reading the decimal does. It has no point, and so
        // is the same in every locale.
        char text[48];
        double digits = rint(value * power_of_ten(places / 2) * power_of_ten(places - places / 2));
        if (!(fabs(digits) < 0x1p53))
            return value;
        snprintf(text, sizeof text, "%llde%d", (long long)digits, -places);
        return strtod(text, NULL);
    }
    double scale = power_of_ten(abs(places));
    return 0.0 + (places < 0 ? rint(value / scale) * scale : rint(value * scale) / scale);
}

// The short decimal that `value` is but for the rounding of numbers as large as it or `other`, or
// else `value` itself.
static inline double nearby_decimal(double value, double other) {
    double size = fabs(value) > fabs(other) ? fabs(value) : fabs(other);
    double rounded = round_to_places(value, trusted_places(size));
    return fabs(rounded - value) <= 4 * DBL_EPSILON * size ? rounded : value;
}

// The sum as in decimals, so that 0.1 + 0.1 is 0.3 - 0.1. It never falls as `level` rises.
static inline double decimal_sum(double level, double offset) {
    return nearby_decimal(level + offset, offset);
}

static inline rlink_box widened(rlink_box box, double margin) {
    return (rlink_box){{decimal_sum(box.low.x, -margin), decimal_sum(box.low.y, -margin)},
                       {decimal_sum(box.high.x, margin), decimal_sum(box.high.y, margin)}};
}

// The number from `low` to `high` with the fewest digits.
static inline double shortest_between(double low, double high) {
    double middle = low + (high - low) / 2;
    if (low == high)
        return low;
    int last = trusted_places(fmax(fabs(low), fabs(high)));
    for (int places = last - TRUSTED_DIGITS; places <= last + 2; places++) {
        double rounded = round_to_places(middle, places);
        if (low <= rounded && rounded <= high)
            return rounded;
    }
    return middle;
}

#endif
