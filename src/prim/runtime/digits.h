// Numbers as text, in any locale. Each function writes at `out` and returns where it stopped.
#ifndef RLINK_PRIM_RUNTIME_DIGITS_H
#define RLINK_PRIM_RUNTIME_DIGITS_H

#include "prim/runtime.h"

#include <string.h>

enum { MOST_NUMBER_BYTES = 32 };

char *spell_integer(char *out, uint64_t value) SHARED_WITH_IO(spell_integer);

// The fewest digits that read back as `value`, and of those the nearest.
char *spell_double(char *out, double value) SHARED_WITH_IO(spell_double);

static inline char *spell_bytes(char *out, const char *bytes, size_t count) {
    memcpy(out, bytes, count);
    return out + count;
}

// For short words, where a call to the C library would cost more than the copy.
static inline char *spell_text(char *out, const char *text) {
    while (*text)
        *out++ = *text++;
    return out;
}

#endif
