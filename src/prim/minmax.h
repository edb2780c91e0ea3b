// The lesser and the greater of two numbers, and the nearest number in a range.
#ifndef RLINK_PRIM_MINMAX_H
#define RLINK_PRIM_MINMAX_H

#include <stdint.h>

#define DEFINE_MINMAX(name, type)                                                                  \
    static inline type lesser_##name(type a, type b) { return a < b ? a : b; }                     \
    static inline type greater_##name(type a, type b) { return a > b ? a : b; }

DEFINE_MINMAX(int, int)
DEFINE_MINMAX(unsigned, unsigned)
DEFINE_MINMAX(long, long)
DEFINE_MINMAX(unsigned_long, unsigned long)
DEFINE_MINMAX(long_long, long long)
DEFINE_MINMAX(unsigned_long_long, unsigned long long)
DEFINE_MINMAX(double, double)

// clang-format off
#define FOR_TYPE_OF(value, function)                                                               \
    _Generic((value), int: function##_int, unsigned: function##_unsigned,                          \
             long: function##_long, unsigned long: function##_unsigned_long,                       \
             long long: function##_long_long, unsigned long long: function##_unsigned_long_long,   \
             double: function##_double)
// clang-format on

// The result has the type of a + b, and each argument is evaluated once.
#define lesser(a, b) FOR_TYPE_OF((a) + (b), lesser)(a, b)
#define greater(a, b) FOR_TYPE_OF((a) + (b), greater)(a, b)

static inline double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

#endif
