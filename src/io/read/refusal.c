// Messages that name the input, the place and the cause. Places are found only when one is needed.
#include "io/read/reader.h"

#include <stdarg.h>

enum { CAUSE_BYTES = 280, PLACE_BYTES = 64, NAME_BYTES = 160 };

static bool continues_character(char c) { return (c & 0xC0) == 0x80; }

// Control characters would break the line, or reach the user's terminal.
static void make_printable(char *text) {
    for (unsigned char *at = (unsigned char *)text; *at; at++) {
        if (at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0)
            at[0] = at[1] = '?';
        else if (*at < ' ' || *at == 0x7F)
            *at = is_space((char)*at) ? ' ' : '?';
    }
}

excerpt excerpt_of(const char *begin, const char *end) {
    excerpt copy;
    size_t length = (size_t)(end - begin), room = sizeof copy.text - sizeof "...";
    bool is_cut = length > room;
    if (is_cut)
        for (length = room; length > 0 && continues_character(begin[length]);)
            length--;
    snprintf(copy.text, sizeof copy.text, "%.*s%s", (int)length, begin, is_cut ? "..." : "");
    return copy;
}

typedef struct position {
    size_t line, column;
} position;

static position position_of(const reader *source, const char *at) {
    size_t line = 1, column = 1;
    for (const char *c = source->text; c < at; c++) {
        if (*c == '\n' || *c == QUOTED_LINE_END || (*c == '\r' && c[1] != '\n')) {
            line++;
            column = 1;
        } else {
            column += !continues_character(*c);
        }
    }
    return (position){line, column};
}

typedef struct message {
    char text[NAME_BYTES + PLACE_BYTES + CAUSE_BYTES + 8];
} message;

static message compose(const reader *source, const char *place, const char *cause) {
    const char *path = source->input.path ? source->input.path : "", *name = path;
    if (strlen(path) > NAME_BYTES)
        for (name = path + strlen(path) - NAME_BYTES; continues_character(*name);)
            name++;
    message line;
    snprintf(line.text, sizeof line.text, "%s%.*s%s%s%s", name == path ? "" : "...", NAME_BYTES,
             name, *name ? ": " : "", place, cause);
    make_printable(line.text);
    return line;
}

#define FORMAT_CAUSE(cause, format)                                                                \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf(cause, sizeof(cause), format, arguments);                                        \
        va_end(arguments);                                                                         \
    } while (0)

static message compose_at(const reader *source, const char *at, const char *cause) {
    char place[PLACE_BYTES] = "";
    if (at) {
        position found = position_of(source, at);
        snprintf(place, sizeof place, "line %zu, column %zu: ", found.line, found.column);
    }
    return compose(source, place, cause);
}

void refuse_as(const reader *source, rlink_status status, const char *at, const char *format, ...) {
    char cause[CAUSE_BYTES];
    FORMAT_CAUSE(cause, format);
    fail(source->context, status, "%s", compose_at(source, at, cause).text);
}

const char *kept_refusal(const reader *source, const char *at, const char *format, ...) {
    char cause[CAUSE_BYTES];
    FORMAT_CAUSE(cause, format);
    message line = compose_at(source, at, cause);
    return kept_text(source, whole_text(line.text));
}

void warn_at(const reader *source, const char *at, const char *format, ...) {
    char cause[CAUSE_BYTES], place[PLACE_BYTES] = "";
    FORMAT_CAUSE(cause, format);
    if (at)
        snprintf(place, sizeof place, "line %zu: ", position_of(source, at).line);
    report_warning(source->context, "%s", compose(source, place, cause).text);
}

void refuse(const reader *source, const char *at, const char *format, ...) {
    char cause[CAUSE_BYTES];
    FORMAT_CAUSE(cause, format);
    refuse_as(source, RLINK_INVALID_INPUT, at, "%s", cause);
}

void refuse_byte(const reader *source, const char *at, const char *format, ...) {
    char cause[CAUSE_BYTES], place[PLACE_BYTES];
    FORMAT_CAUSE(cause, format);
    snprintf(place, sizeof place, "byte %zu: ", (size_t)(at - source->text));
    fail(source->context, RLINK_INVALID_INPUT, "%s", compose(source, place, cause).text);
}

void refuse_unexpected(const reader *source, const char *at, const char *wanted) {
    if (!*skip_space(at))
        refuse(source, at, "expected %s, but the file ends", wanted);
    if (is_line_end(*at))
        refuse(source, at, "expected %s, but the line ends", wanted);
    size_t length = strcspn(at, " \t\r\n,()");
    bool needs_gmp = !RLINK_HAS_GMP && length > 20 && memchr(at, '/', length);
    refuse(source, at, "expected %s, found '%s'%s", wanted,
           excerpt_of(at, at + (length ? length : 1)).text,
           needs_gmp ? ": this rlink was built without GMP, which reads long fractions" : "");
}
