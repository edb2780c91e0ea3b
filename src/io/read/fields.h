// The fields of a row of a table (RFC 4180, with any separator), and the numbers in them.
#ifndef RLINK_IO_READ_FIELDS_H
#define RLINK_IO_READ_FIELDS_H

#include "io/read/reader.h"

// Separators besides ',', ';', '|' and a tab. A run of them counts as one.
#define BLANKS ' '
#define BLANKS_AND_COMMAS '*'

enum { MOST_COLUMNS = 1024 };

typedef struct field_cursor {
    const char *at;
    char separator;
    bool is_over;
} field_cursor;

static inline field_cursor fields_of(const char *line, char separator) {
    return (field_cursor){line, separator, false};
}

static inline bool is_empty_field(field cell) { return cell.begin == cell.end; }

// Past the last field it returns false, and gives an empty one at the end of the line.
bool next_field(field_cursor *cursor, field *cell);

field field_at(const char *line, char separator, size_t column);

// Likewise, but with its quotes.
field typed_field_at(const char *line, char separator, size_t column);

static inline bool has_quotes(field cell) {
    return field_size(cell) >= 2 && *cell.begin == '"' && cell.end[-1] == '"';
}

// Without the blanks around it and, if there are any, the quotes.
field unquoted(field cell);

// Reads a number with the decimal `mark`, whose thousands may be set off.
bool field_number(field cell, char mark, double *value);

// With either mark.
bool is_number_field(field cell);

// Whether the field is a number, or what may stand in the place of one, such as "NaN" or "2kg".
bool stands_for_number(field cell);

typedef struct line_summary {
    size_t width; // Up to the last field that is not empty.
    size_t numbers, texts;
    bool is_parted; // Whether the separator occurs.
} line_summary;

line_summary summarize_line(const char *line, char separator);

// The same for equal numbers or equal texts, and 0 only for an empty field.
uint64_t field_label(field cell);

// The count of the fields that are left, if they only number their columns, as "V1,V2" or "0,1,2"
// do. Otherwise 0.
size_t count_numbered_fields(field_cursor cursor);

bool is_comment_line(const char *line);

// What a comment says, or all of another line.
static inline const char *after_comment_mark(const char *line) {
    return is_comment_line(line) ? line + strspn(line, " \t#%/") : line;
}

static inline bool has_digit(const char *line) {
    return is_digit(line[strcspn(line, "0123456789\r\n")]);
}

// Whether the line holds nothing but separators and quotes.
bool is_blank_line(const char *line);

// Warns that a line which could be a row is passed over as `what`, and counts it in `*passed`.
// Only the first few are named.
void pass_over_line(const reader *source, const char *line, const char *what, size_t *passed);

// For a line that starts as a comment does, but would be a whole row if that began its name.
noreturn void refuse_comment(const reader *source, const char *line);

// Makes each row one line, by putting QUOTED_LINE_END for the line ends inside quotes.
void join_quoted_lines(reader *source);

#endif
