// Turns text as people save it into the one form that the parsers know.
#include "io/read/reader.h"
#include "io/utf8.h"

enum {
    REPLACEMENT = 0xFFFD,
    BYTE_ORDER_MARK = 0xFEFF,
    FULL_WIDTH = 0xFEE0, // Added to ASCII.

    END_OF_FILE_MARK = 0x1A,
    SAMPLE_BYTES = 512
};

typedef struct encoding {
    size_t unit; // Bytes. With 1, what is not UTF-8 is Latin-1.
    bool is_big_endian;
} encoding;

static uint32_t unit_at(const unsigned char *at, encoding form) {
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit; i++)
        unit = unit << 8 | at[form.is_big_endian ? i : form.unit - 1 - i];
    return unit;
}

static bool is_plain_text(uint32_t code) {
    return code < 0x7F && (code >= ' ' || is_space((char)code));
}

// Goes by a byte-order mark, or else by most of the first units being ASCII.
static bool is_encoded_as(const reader *source, encoding form) {
    const unsigned char *bytes = (const unsigned char *)source->text;
    size_t units =
        (text_size(source) < SAMPLE_BYTES ? text_size(source) : SAMPLE_BYTES) / form.unit;
    size_t plain = 0;
    for (size_t i = 0; i < units; i++)
        plain += is_plain_text(unit_at(bytes + i * form.unit, form));
    return units > 0 && (unit_at(bytes, form) == BYTE_ORDER_MARK || 2 * plain > units);
}

static void refuse_binary(const reader *source) {
    const char *first = NULL;
    size_t controls = 0, seen = 0;
    for (const char *at = source->text; at < source->end && seen < SAMPLE_BYTES; at++, seen++)
        if ((unsigned char)*at < ' ' && !is_space(*at) && controls++ == 0)
            first = at;
    if (controls > 8 + seen / 16)
        refuse_byte(source, first, "the file holds binary data, where text was expected");
}

static encoding find_encoding(const reader *source) {
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    refuse_foreign_bytes(source);
    for (size_t i = 0; i < LENGTH_OF(wide); i++)
        if (is_encoded_as(source, wide[i]))
            return wide[i];
    refuse_binary(source);
    return (encoding){1, false};
}

static size_t decode_wide(const unsigned char *at, size_t left, encoding form, uint32_t *code) {
    *code = left < form.unit ? REPLACEMENT : unit_at(at, form);
    if (form.unit == 2 && left >= 4 && *code >> 10 == 0x36 && unit_at(at + 2, form) >> 10 == 0x37) {
        *code = 0x10000 + ((*code & 0x3FF) << 10 | (unit_at(at + 2, form) & 0x3FF));
        return 4;
    }
    return form.unit;
}

// Word processors, web pages and East Asian keyboards put these where ASCII was meant.
static uint32_t plain_form(uint32_t code) {
    if (code == 0xA0 || code == 0x2009 || code == 0x202F)
        return ' ';
    if (code == 0x2212)
        return '-';
    if (code >= FULL_WIDTH + '-' && code <= FULL_WIDTH + '9' && code != FULL_WIDTH + '/')
        return code - FULL_WIDTH;
    bool is_control = code == 0 || (code >= 0x80 && code < 0xA0);
    return is_control || is_surrogate(code) || code > LAST_CODE_POINT ? REPLACEMENT : code;
}

static size_t encode_utf8(uint32_t code, char *into) {
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        into[i] = (char)(0x80 | (code & 0x3F));
    into[0] = (char)(length == 1 ? code : code | 0xFF00u >> length);
    return length;
}

// Returns the size of the result, which it writes unless `into` is NULL.
static size_t transcode(const char *text, size_t size, encoding form, char *into) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t written = 0;
    for (size_t i = 0; i < size;) {
        uint32_t code;
        char unused[4];
        i += form.unit == 1 ? decode_utf8(bytes + i, &code)
                            : decode_wide(bytes + i, size - i, form, &code);
        if (code != BYTE_ORDER_MARK)
            written += encode_utf8(plain_form(code), into ? into + written : unused);
    }
    return written;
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

// Text that was copied from a Markdown page may bring its code fence along.
static void drop_code_fence(reader *source) {
    const char *first = skip_space(source->text), *last = source->end;
    if (!after_prefix(first, "```"))
        return;
    blank_out(source, first, line_end(first));
    while (last > first && (is_space(last[-1]) || last[-1] == '`'))
        last--;
    blank_out(source, last, source->end);
}

void decode_text(reader *source) {
    encoding form = find_encoding(source);
    if (form.unit == 1) {
        if (after_prefix(source->text, "\xEF\xBB\xBF"))
            source->text += 3;
        while (source->end > source->text &&
               (!source->end[-1] || source->end[-1] == END_OF_FILE_MARK))
            *--source->end = '\0';
    }
    if (form.unit > 1 || !is_ascii(source)) {
        const char *text = source->text;
        size_t size = text_size(source);
        char *old = replace_buffer(source, transcode(text, size, form, NULL));
        transcode(text, size, form, source->text);
        discard(source->context, old);
        count_steps(source->context, 2 * size);
    }
    drop_code_fence(source);
    if (!*skip_space(source->text))
        refuse(source, NULL, "the file is empty");
}
