// Turns the bytes of a text file into UTF-8, by iconv.
#include "io/read/reader.h"

#include <errno.h>
#include <iconv.h>

static const char *encoding_of(const reader *source);
static const char *convert(reader *source, const char *encoding);
static void require_fit(const reader *source, const char *bad, const char *encoding);
static void trim_marks(reader *source), convert_unnamed(reader *source);
static bool is_ascii(const reader *source);

void decode_text(reader *source) {
    refuse_foreign_bytes(source);
    const char *encoding = encoding_of(source);
    if (encoding)
        require_fit(source, convert(source, encoding), encoding);
    else
        refuse_binary(source);
    trim_marks(source);
    if (!is_ascii(source)) {
        if (!encoding)
            convert_unnamed(source);
        fold_lookalikes(source);
    }
    drop_code_fence(source);
    if (!*skip_space(source->text))
        refuse(source, NULL, "the file is empty");
}

static void require_fit(const reader *source, const char *bad, const char *encoding) {
    if (bad)
        refuse_byte(source, bad, "this is no character of %s: set `encoding` to that of the file",
                    encoding);
}

// A byte-order mark before the text, and zeros or the end-of-file mark of DOS after it.
static void trim_marks(reader *source) {
    source->text += after_prefix(source->text, "\uFEFF") ? 3 : 0;
    while (source->end > source->text && (!source->end[-1] || source->end[-1] == '\x1A'))
        *--source->end = '\0';
}

// In a pattern, 'a' stands for a character of ASCII.
static bool has_pattern(const char *bytes, const char pattern[4]) {
    for (size_t i = 0; i < 4; i++)
        if (pattern[i] == 'a' ? !is_space(bytes[i]) && (bytes[i] < ' ' || bytes[i] > '~')
                              : bytes[i] != pattern[i])
            return false;
    return true;
}

// A byte-order mark names the encoding, or else the caller does. Failing both, the zero bytes of
// ASCII show UTF-16 and UTF-32, as in section 3 of RFC 4627. Returns NULL for any other text.
static const char *encoding_of(const reader *source) {
    static const struct {
        const char *name, *mark, *ascii;
        size_t mark_size;
    } wide[] = {{"UTF-32LE", "\xFF\xFE\0\0", "a\0\0\0", 4},
                {"UTF-32BE", "\0\0\xFE\xFF", "\0\0\0a", 4},
                {"UTF-16LE", "\xFF\xFE", "a\0a\0", 2},
                {"UTF-16BE", "\xFE\xFF", "\0a\0a", 2}};
    enum { SEARCHED_BYTES = 512 };
    const char *text = source->text, *end = source->end;
    for (size_t i = 0; i < LENGTH_OF(wide); i++)
        if (text_size(source) >= wide[i].mark_size &&
            !memcmp(text, wide[i].mark, wide[i].mark_size))
            return wide[i].name;
    if (after_prefix(text, "\uFEFF"))
        return NULL;
    if (*source->options->encoding)
        return source->options->encoding;
    while (end > text && !end[-1]) // Some programs pad a file with zeros.
        end--;
    for (const char *at = text; end - at >= 4 && at - text < SEARCHED_BYTES; at += 4) {
        for (size_t i = 0; i < LENGTH_OF(wide); i++)
            if (has_pattern(at, wide[i].ascii))
                return wide[i].name;
        if (has_pattern(at, "aaaa") && memchr(at, '\n', 4))
            break;
    }
    return NULL;
}

typedef struct ascii_job {
    const char *text;
    atomic_bool has_other;
} ascii_job;

static size_t check_ascii(void *env, block part) {
    ascii_job *job = env;
    const unsigned char *bytes = (const unsigned char *)job->text;
    unsigned char bits = 0;
    for (size_t i = part.begin; i < part.end; i++)
        bits |= (unsigned char)(bytes[i] | (bytes[i] - 1)); // A 0 sets the top bit too.
    if (bits & 0x80)
        atomic_store_explicit(&job->has_other, true, memory_order_relaxed);
    return block_size(part);
}

static bool is_ascii(const reader *source) {
    ascii_job job = {.text = source->text};
    parallel_blocks(source->context, plan_text(source->context, text_size(source)), check_ascii,
                    &job);
    return !job.has_other;
}

static bool is_open(iconv_t converter) { return (intptr_t)converter != -1; }
static void close_converter(void *converter) { iconv_close(converter); }

bool knows_encoding(const char *name) {
    iconv_t converter = iconv_open("UTF-8", name);
    return is_open(converter) && iconv_close(converter) == 0;
}

// Makes the text UTF-8 and returns NULL, or else returns its first byte that is no character.
static const char *convert(reader *source, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (!is_open(converter))
        refuse_as(source, RLINK_UNSUPPORTED, NULL, "iconv cannot read %s here", encoding);
    defer(source->context, close_converter, converter);
    // A first pass checks the text and measures the result. Its last round gives up what the
    // converter has held back.
    char *at = source->text, piece[1 << 14], *end;
    size_t left = text_size(source), size = 0, room;
    for (bool is_over = false; !is_over; size += (size_t)(end - piece)) {
        end = piece, room = sizeof piece, is_over = left == 0;
        if (iconv(converter, is_over ? NULL : &at, &left, &end, &room) == (size_t)-1 &&
            errno != E2BIG)
            return at;
    }
    count_steps(source->context, size);
    if (strcmp(encoding, "UTF-8") == 0)
        return NULL;
    at = source->text, left = text_size(source);
    char *old = replace_buffer(source, size);
    end = source->text;
    iconv(converter, &at, &left, &end, &size);
    iconv(converter, NULL, NULL, &end, &size);
    discard(source->context, old);
    return NULL;
}

// It is UTF-8, or else Windows-1252, which holds Latin-1. A text with characters of both is
// refused.
static void convert_unnamed(reader *source) {
    const char *bad = convert(source, "UTF-8");
    if (!bad)
        return;
    uint32_t code;
    bool has_utf8 = false;
    for (const char *at = source->text; at < source->end && !has_utf8; at++)
        has_utf8 = decode_utf8((const unsigned char *)at, &code) > 1;
    if (has_utf8 || convert(source, "CP1252"))
        require_fit(source, bad, "UTF-8");
    warn_at(
        source, NULL,
        "the text is not UTF-8, so it is read as Windows-1252: set `encoding` if it is in another");
}
