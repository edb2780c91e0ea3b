// What all formats share: the input in memory, the options, and refusals that name a place.
#ifndef RLINK_IO_READ_READER_H
#define RLINK_IO_READ_READER_H

#include "io/read/number.h"
#include "io/utf8.h"
#include "prim/runtime.h"

#include <rlink/read.h>

#include <string.h>

typedef enum file_format {
    FORMAT_AUTO,
    FORMAT_WKT,
    FORMAT_POL,
    FORMAT_JSON,
    FORMAT_TABLE,
    FORMAT_MAP,
    FORMAT_GRID,
    FORMAT_PNM,
    FORMAT_PNG,
    FORMAT_ROS,
    FORMAT_BOXES,
    FORMAT_BMP,
    FORMAT_COUNT
} file_format;

struct rlink_read_options {
    file_format format;
    size_t feature;
    bool has_threshold;
    double threshold; // From 0 to 1.
    bool invert, free_unknown;
    char decimal;
    rlink_lines lines;
    char columns[512], encoding[64];
    char walls[2048]; // Each property ends in a 0, and an empty one ends the list.
};

extern const rlink_read_options default_read_options;

// A stretch of text. As a field of a table, it is without its quotes or the blanks around it.
typedef struct field {
    const char *begin, *end;
} field;

// A plain character in the text, and the one that was typed there.
typedef struct lookalike {
    const char *at;
    char typed[4];
} lookalike;

typedef struct reader {
    rlink_context *context;
    const rlink_read_options *options;
    rlink_input input;
    char *buffer;          // Kept memory, which parsers may write to.
    char *text, *end;      // Within it. `*end` is 0, and decoded text holds no other.
    lookalike *lookalikes; // In the order of the text.
    size_t lookalike_count;
    const char *opened[2]; // The paths that were read: at most a map and its image.
    size_t opened_count;
} reader;

// Loading (load.c)

// Replaces the buffer with the bytes of `source->input`, and refuses an empty input.
void load_input(reader *source);

// Replaces the buffer with one of `size` bytes, and returns the old one for the caller to discard.
char *replace_buffer(reader *source, size_t size);

// A copy in kept memory, with a final 0.
char *kept_text(const reader *source, field text);

// Decoding (encoding.c, lookalikes.c)

// Makes the text UTF-8 with plain spaces, signs and digits, and refuses one that is blank or
// binary.
void decode_text(reader *source);

bool knows_encoding(const char *name);

void fold_lookalikes(reader *source);
void fold_string(char *text); // Likewise, so that it can be compared with the text.

// Copies `text` as it was typed, which takes at most two more bytes for each lookalike, and returns
// the end of the copy.
char *copy_as_typed(const reader *source, field text, char *into);

// Text that was copied from a Markdown page may bring its code fence along.
void drop_code_fence(reader *source);

// Formats that are not read (foreign.c). Each refusal names the format and a way to convert it.

void refuse_foreign_bytes(const reader *source);
void refuse_binary(const reader *source);
void refuse_foreign_text(const reader *source);

// Refusals and warnings (refusal.c)

// Fails with the input's name and the place of `at`, which may be NULL. The place is a line and
// column in text, and a byte for refuse_byte().
#define refuse(source, ...) refuse_as(source, RLINK_INVALID_INPUT, __VA_ARGS__)
noreturn void refuse_byte(const reader *source, const char *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
noreturn void refuse_as(const reader *source, rlink_status status, const char *at,
                        const char *format, ...) __attribute__((format(printf, 4, 5)));

// What refuse() would say, in kept memory.
const char *kept_refusal(const reader *source, const char *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Says what was `wanted` at `at`, and what stands there instead.
noreturn void refuse_unexpected(const reader *source, const char *at, const char *wanted);

// Warns with the input's name and the line of `at`, which may be NULL.
void warn_at(const reader *source, const char *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// A short, printable copy of the user's text, for a message.
typedef struct excerpt {
    char text[48];
} excerpt;
excerpt excerpt_of(const char *begin, const char *end);

// Text

// Stands for a line end inside quotes, so that it ends no row but still counts as a line.
#define QUOTED_LINE_END '\v'
#define QUOTED_RETURN '\f' // Before a line feed.

static inline size_t field_size(field text) { return (size_t)(text.end - text.begin); }
static inline field whole_text(const char *text) { return (field){text, text + strlen(text)}; }

static inline size_t text_size(const reader *source) {
    return (size_t)(source->end - source->text);
}

// The end of the part of the text that its format is told by.
static inline const char *end_of_head(const reader *source) {
    enum { HEAD_BYTES = 1 << 16 };
    return text_size(source) < HEAD_BYTES ? source->end : source->text + HEAD_BYTES;
}

static inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
static inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
static inline bool is_letter(char c) { return (c | ' ') >= 'a' && (c | ' ') <= 'z'; }
static inline char to_lower(char c) { return (char)(is_letter(c) ? c | ' ' : c); }
static inline bool is_one_of(char c, const char *set) { return c && strchr(set, c); }

static inline const char *skip_space(const char *at) {
    while (is_space(*at))
        at++;
    return at;
}

static inline const char *skip_blanks(const char *at) {
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

static inline const char *line_end(const char *at) { return at + strcspn(at, "\r\n"); }

static inline excerpt excerpt_of_field(field text) { return excerpt_of(text.begin, text.end); }
static inline excerpt excerpt_of_line(const char *at) { return excerpt_of(at, line_end(at)); }

// The start of the next line, blank or not, or else the end of the text.
static inline const char *line_below(const char *at) {
    at = line_end(at);
    return at + (at[0] != '\0') + (at[0] == '\r' && at[1] == '\n');
}

// The first mark of the next line that has any.
static inline const char *next_line(const char *at) { return skip_space(line_end(at)); }

// What follows `prefix`, which is in lower case, if `at` starts with it in any case. Else NULL.
static inline const char *after_prefix(const char *at, const char *prefix) {
    for (; *prefix; at++, prefix++)
        if (to_lower(*at) != *prefix)
            return NULL;
    return at;
}

// As after_prefix(), where no more letters may follow.
static inline const char *after_word(const char *at, const char *word) {
    const char *end = after_prefix(at, word);
    return end && !is_letter(*end) ? end : NULL;
}

// Whether the text from `begin` to `end` is in any case one of `words`, which end with NULL.
static inline bool is_among(const char *begin, const char *end, const char *const *words) {
    for (; *words; words++)
        if (after_prefix(begin, *words) == end)
            return true;
    return false;
}

// In any case.
static inline bool are_same_text(field a, field b) {
    size_t size = field_size(a), same = 0;
    while (size == field_size(b) && same < size &&
           to_lower(a.begin[same]) == to_lower(b.begin[same]))
        same++;
    return size == field_size(b) && same == size;
}

// Turns text into spaces, but for its line ends, so that what follows keeps its place.
static inline void blank_out(reader *source, const char *begin, const char *end) {
    for (char *at = source->text + (begin - source->text); at < end; at++)
        if (!is_line_end(*at))
            *at = ' ';
}

// The engine's blocks, over `bytes` of text, of which a number or a vertex takes several.
static inline block_plan plan_text(rlink_context *context, size_t bytes) {
    enum { BYTES_PER_ITEM = 16 };
    return blocks_of(bytes, BYTES_PER_ITEM * plan_blocks(context, bytes / BYTES_PER_ITEM + 1).size);
}

// Turns a count for each block into the sum of those before it, and returns the total.
static inline size_t counts_to_offsets(rlink_context *context, size_t *counts, size_t blocks) {
    size_t total = 0;
    for (size_t i = 0; i < blocks; i++) {
        size_t count = counts[i];
        counts[i] = total;
        total += count;
    }
    count_steps(context, blocks);
    return total;
}

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
