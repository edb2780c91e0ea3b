// Turns the bytes of a text file into UTF-8, by iconv.
#include "io/read/reader.h"

#include <errno.h>
#include <iconv.h>

typedef struct encoding {
    const char *name;
    size_t unit;    // Bytes.
    bool is_stated; // By the caller, so that a byte which does not fit it is refused.
} encoding;

static encoding encoding_of(const reader *source);
static bool is_ascii(const reader *source);
static size_t convert(const reader *source, encoding from, field bytes, char *into);

void decode_text(reader *source) {
    enum { END_OF_FILE_MARK = 0x1A };
    refuse_foreign_bytes(source);
    encoding from = encoding_of(source);
    if (from.unit == 1) {
        refuse_binary(source);
        source->text += after_prefix(source->text, "\xEF\xBB\xBF") ? 3 : 0;
        while (source->end > source->text &&
               (!source->end[-1] || source->end[-1] == END_OF_FILE_MARK))
            *--source->end = '\0';
    }
    if (from.unit > 1 || from.is_stated || !is_ascii(source)) {
        field bytes = {source->text, source->end};
        size_t size = convert(source, from, bytes, NULL);
        // Only text that is UTF-8 already keeps its size.
        if (from.unit > 1 || from.is_stated || size != text_size(source)) {
            char *old = replace_buffer(source, size);
            convert(source, from, bytes, source->text);
            discard(source->context, old);
        }
        fold_lookalikes(source);
    }
    drop_code_fence(source);
    if (!*skip_space(source->text))
        refuse(source, NULL, "the file is empty");
}

// In a pattern, 'a' stands for a character of ASCII.
static bool has_pattern(const char *bytes, const char *pattern, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (pattern[i] == 'a' ? !is_space(bytes[i]) && (bytes[i] < ' ' || bytes[i] > '~')
                              : bytes[i] != pattern[i])
            return false;
    return true;
}

// A byte-order mark names the encoding. Without one, the zero bytes of ASCII in UTF-16 and UTF-32
// do, as in section 3 of RFC 4627.
static encoding encoding_of(const reader *source) {
    static const struct {
        encoding form;
        const char *mark, *ascii;
    } wide[] = {{{"UTF-32LE", 4, false}, "\xFF\xFE\0\0", "a\0\0\0"},
                {{"UTF-32BE", 4, false}, "\0\0\xFE\xFF", "\0\0\0a"},
                {{"UTF-16LE", 2, false}, "\xFF\xFE", "a\0a\0"},
                {{"UTF-16BE", 2, false}, "\xFE\xFF", "\0a\0a"}};
    enum { SEARCHED_BYTES = 512 };
    size_t size = text_size(source);
    for (size_t i = 0; i < LENGTH_OF(wide); i++)
        if (size >= wide[i].form.unit && has_pattern(source->text, wide[i].mark, wide[i].form.unit))
            return wide[i].form;
    encoding narrow = {"UTF-8", 1, false};
    if (after_prefix(source->text, "\xEF\xBB\xBF"))
        return narrow;
    while (size > 0 && !source->text[size - 1]) // Some programs pad a file with zeros.
        size--;
    for (size_t at = 0; at + 4 <= size && at < SEARCHED_BYTES; at += 4) {
        for (size_t i = 0; i < LENGTH_OF(wide); i++)
            if (has_pattern(source->text + at, wide[i].ascii, 4))
                return wide[i].form;
        if (has_pattern(source->text + at, "aaaa", 4) && memchr(source->text + at, '\n', 4))
            break;
    }
    return *source->options->encoding ? (encoding){source->options->encoding, 1, true} : narrow;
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

bool knows_encoding(const char *name) {
    iconv_t converter = iconv_open("UTF-8", name);
    return is_open(converter) && iconv_close(converter) == 0;
}

// Appends `bytes` to `into`, unless that is NULL, and adds to `*size`. What is no character becomes
// U+FFFD. Returns the first byte of that kind, or NULL.
static const char *convert_part(iconv_t converter, size_t unit, field bytes, char *into,
                                size_t *size) {
    const char *first_bad = NULL;
    char *at = (char *)bytes.begin;
    size_t left = field_size(bytes);
    for (bool is_over = false; !is_over;) {
        enum { ROOM = 1 << 14 };
        char piece[ROOM + sizeof "\uFFFD"], *end = piece;
        size_t room = ROOM;
        is_over = left == 0; // The last round gives up what the converter has held back.
        if (iconv(converter, is_over ? NULL : &at, &left, &end, &room) == (size_t)-1 &&
            errno != E2BIG) {
            first_bad = first_bad ? first_bad : at;
            end = stpcpy(end, "\uFFFD");
            size_t passed = left < unit ? left : unit;
            at += passed;
            left -= passed;
        }
        if (into)
            memcpy(into + *size, piece, (size_t)(end - piece));
        *size += (size_t)(end - piece);
    }
    return first_bad;
}

// Each line that is not UTF-8 is taken as Windows-1252, since files get joined from both.
static size_t convert_lines(iconv_t utf8, field bytes, char *into) {
    iconv_t western = iconv_open("UTF-8", "CP1252");
    size_t size = 0, unused = 0;
    for (field line = {.end = bytes.begin}; (line.begin = line.end) < bytes.end;) {
        line.end = line_end(line.begin + 1);
        bool is_western = is_open(western) && convert_part(utf8, 1, line, NULL, &unused);
        convert_part(is_western ? western : utf8, 1, line, into, &size);
    }
    if (is_open(western))
        iconv_close(western);
    return size;
}

// Returns the size of the result, which it writes unless `into` is NULL. iconv takes no allocator,
// so nothing may fail while a converter is open.
static size_t convert(const reader *source, encoding from, field bytes, char *into) {
    iconv_t converter = iconv_open("UTF-8", from.name);
    if (!is_open(converter))
        refuse_as(source, RLINK_UNSUPPORTED, NULL, "iconv cannot read %s here", from.name);
    size_t size = 0;
    bool may_be_mixed = from.unit == 1 && !from.is_stated;
    const char *bad = convert_part(converter, from.unit, bytes, may_be_mixed ? NULL : into, &size);
    if (bad && may_be_mixed)
        size = convert_lines(converter, bytes, into);
    iconv_close(converter);
    if (bad && from.is_stated)
        refuse_byte(source, bad, "this is no character of %s, which `encoding` names", from.name);
    count_steps(source->context, size);
    return size;
}
