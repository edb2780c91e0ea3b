// Text to doubles, correctly rounded and in no locale.
//
// strtod() would be most of the time of reading, so it sees only the rare numbers that do not fit
// in machine words.
#ifndef RLINK_IO_READ_NUMBER_H
#define RLINK_IO_READ_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    EXACT_DIGITS = 15,        // Any integer this long is a double.
    EXACT_POWERS = 23,        // So are this many powers of ten.
    MAX_FRACTION_DIGITS = 300 // Above or below the bar, so that no quotient is out of range.
};

extern const double powers_of_ten[EXACT_POWERS];

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

static inline bool starts_number(char c) { return is_digit(c) || c == '-' || c == '+' || c == '.'; }

// Appends digits to `value`, which wraps around after 19 of them.
static inline const char *scan_digits(const char *at, uint64_t *value) {
    uint64_t sum = *value;
    for (; is_digit(*at); at++)
        sum = 10 * sum + (uint64_t)(*at - '0');
    *value = sum;
    return at;
}

const char *scan_any_decimal(const char *at, double *value);

// Reads a finite decimal and returns its end, or NULL if there is none.
static inline const char *scan_decimal(const char *at, double *value) {
    const char *first = at + (*at == '-');
    uint64_t digits = 0;
    const char *point = scan_digits(first, &digits);
    const char *end = *point == '.' ? scan_digits(point + 1, &digits) : point;
    if (point == first || end - first > EXACT_DIGITS || (*end | ' ') == 'e')
        return scan_any_decimal(at, value);
    double size = (double)(int64_t)digits;
    if (end != point)
        size /= powers_of_ten[end - point - 1];
    *value = first == at ? size : -size;
    return end;
}

// As scan_decimal(), but also reads a fraction of integers, such as -29/4.
const char *scan_number(const char *at, double *value);

#endif
