// The characters of UTF-8.
#ifndef RLINK_IO_UTF8_H
#define RLINK_IO_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool continues_character(char c) { return (c & 0xC0) == 0x80; }

// The bytes of the control character at `text`, or 0. Those from U+0080 steer a terminal too.
static inline size_t control_length(const char *text) {
    const unsigned char *at = (const unsigned char *)text;
    return *at < ' ' || *at == 0x7F ? 1 : *at == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0 ? 2 : 0;
}

enum { LAST_CODE_POINT = 0x10FFFF };

static inline bool is_surrogate(uint32_t code) { return code >= 0xD800 && code < 0xE000; }

// Returns the bytes that `code` took. A byte that begins no sequence stands for itself, as in
// Latin-1. The 0 after the text stops a sequence that is cut short.
static inline size_t decode_utf8(const unsigned char *at, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = *at < 0xC0 || *at > 0xF4 ? 1 : *at < 0xE0 ? 2 : *at < 0xF0 ? 3 : 4;
    uint32_t value = *at & (0x7Fu >> length);
    size_t taken = 1;
    for (; taken < length && (at[taken] & 0xC0) == 0x80; taken++)
        value = value << 6 | (at[taken] & 0x3Fu);
    bool is_utf8 = length > 1 && taken == length && value >= least[length];
    *code = is_utf8 ? value : *at;
    return is_utf8 ? length : 1;
}

#endif
