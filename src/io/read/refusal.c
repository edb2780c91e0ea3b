// Messages that name the input, the place and the cause. Places are found only when one is needed.
#include "io/read/reader.h"

#include <stdarg.h>

enum { CAUSE_BYTES = 280, PLACE_BYTES = 64, NAME_BYTES = 160 };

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

typedef enum place_kind { BY_BYTE, BY_LINE, BY_COLUMN } place_kind;

static void spell_place(const reader *source, const char *at, place_kind kind, char *place) {
    size_t line = 1, column = 1;
    for (const char *c = source->text; c < at && kind != BY_BYTE; c++) {
        bool ends_line = *c == '\n' || *c == QUOTED_LINE_END || (*c == '\r' && c[1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + !continues_character(*c);
    }
    if (kind == BY_BYTE)
        snprintf(place, PLACE_BYTES, "byte %zu: ", (size_t)(at - source->text));
    else if (kind == BY_LINE)
        snprintf(place, PLACE_BYTES, "line %zu: ", line);
    else
        snprintf(place, PLACE_BYTES, "line %zu, column %zu: ", line, column);
}

typedef struct message {
    char text[NAME_BYTES + PLACE_BYTES + CAUSE_BYTES + 8];
} message;

__attribute__((format(printf, 4, 0))) static message compose(const reader *source, const char *at,
                                                             place_kind kind, const char *format,
                                                             va_list arguments) {
    char place[PLACE_BYTES] = "", cause[CAUSE_BYTES];
    if (at)
        spell_place(source, at, kind, place);
    vsnprintf(cause, sizeof cause, format, arguments);
    const char *path = source->input.path ? source->input.path : "", *name = path;
    if (strlen(path) > NAME_BYTES)
        for (name = path + strlen(path) - NAME_BYTES; continues_character(*name);)
            name++;
    message line;
    snprintf(line.text, sizeof line.text, "%s%.*s%s%s%s", name == path ? "" : "...", NAME_BYTES,
             name, *name ? ": " : "", place, cause);
    // Control characters would break the line, or reach the user's terminal.
    for (char *c = line.text; *c; c++)
        memset(c, is_space(*c) ? ' ' : '?', control_length(c));
    return line;
}

// Declares `line`, from the arguments after `format`.
#define COMPOSE(line, kind)                                                                        \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    message line = compose(source, at, kind, format, arguments);                                   \
    va_end(arguments)

void refuse_as(const reader *source, rlink_status status, const char *at, const char *format, ...) {
    COMPOSE(line, BY_COLUMN);
    fail(source->context, status, "%s", line.text);
}

void refuse_byte(const reader *source, const char *at, const char *format, ...) {
    COMPOSE(line, BY_BYTE);
    fail(source->context, RLINK_INVALID_INPUT, "%s", line.text);
}

const char *kept_refusal(const reader *source, const char *at, const char *format, ...) {
    COMPOSE(line, BY_COLUMN);
    return kept_text(source, whole_text(line.text));
}

void warn_at(const reader *source, const char *at, const char *format, ...) {
    COMPOSE(line, BY_LINE);
    report_warning(source->context, "%s", line.text);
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
