#include "io/read/fields.h"

static bool is_run_separator(char separator) {
    return separator == BLANKS || separator == BLANKS_AND_COMMAS;
}

static inline bool separates(char c, char separator) {
    if (is_run_separator(separator))
        return c == ' ' || c == '\t' || (c == ',' && separator == BLANKS_AND_COMMAS);
    return c == separator;
}

static inline bool ends_row(char c) { return !c || is_line_end(c); }

// The quote that closes the one at `at`, or the first of `stops` if none comes before that.
static const char *closing_quote(const char *at, const char *stops) {
    for (at += 1 + strcspn(at + 1, stops); at[0] == '"' && at[1] == '"';)
        at += 2 + strcspn(at + 2, stops);
    return at;
}

static field trimmed(const char *begin, const char *end) {
    while (begin < end && is_space(*begin))
        begin++;
    while (begin < end && is_space(end[-1]))
        end--;
    return (field){begin, end};
}

bool next_field(field_cursor *cursor, field *cell) {
    const char *at = cursor->at;
    char separator = cursor->separator;
    bool in_runs = is_run_separator(separator);
    while (in_runs ? separates(*at, separator) : *at == ' ')
        at++;
    if (cursor->is_over || (in_runs && ends_row(*at))) {
        *cell = (field){at, at};
        return false;
    }
    const char *begin = at, *quote = *at == '"' ? closing_quote(at, "\"\r\n") : NULL;
    bool is_quoted = quote && *quote == '"';
    for (at = is_quoted ? quote : at; !ends_row(*at) && !separates(*at, separator);) {
        if (at[0] == '#' && at > begin && at[-1] == ' ' && at[1] == ' ' && is_digit(*begin))
            break; // A comment after a number.
        at++;
    }
    *cell = trimmed(begin, at);
    if (is_quoted && cell->end == quote + 1)
        *cell = trimmed(begin + 1, quote);
    cursor->is_over = !separates(*at, separator);
    cursor->at = at + !cursor->is_over;
    return true;
}

field field_at(const char *line, char separator, size_t column) {
    field_cursor cursor = fields_of(line, separator);
    field cell;
    while (next_field(&cursor, &cell) && column > 0)
        column--;
    return cell;
}

field typed_field_at(const char *line, char separator, size_t column) {
    field_cursor cursor = fields_of(line, separator);
    field cell;
    const char *begin = line;
    for (; next_field(&cursor, &cell) && column > 0; column--)
        begin = cursor.at;
    if (cursor.is_over && begin == cursor.at) // The row has no such field.
        return cell;
    while (begin < cell.begin && *begin != '"')
        begin++;
    return begin < cell.begin && column == 0 ? (field){begin, strchr(cell.end, '"') + 1} : cell;
}

field unquoted(field cell) {
    cell = trimmed(cell.begin, cell.end);
    return has_quotes(cell) ? trimmed(cell.begin + 1, cell.end - 1) : cell;
}

// Whether `at` sets off a group of three digits from the one to three before it.
static bool groups_thousands(const char *first, const char *at, const char *end) {
    size_t leading = strspn(first, "0123456789");
    return *first != '0' && leading >= 1 && leading <= 3 && end - at > 3 &&
           strspn(at + 1, "0123456789") == 3;
}

static bool respelled_number(field cell, char mark, double *value) {
    char plain[128];
    if (cell.end - cell.begin >= (ptrdiff_t)sizeof plain)
        return false;
    const char *first = cell.begin + (*cell.begin == '-' || *cell.begin == '+');
    size_t length = 0;
    bool is_whole = true;
    for (const char *at = cell.begin; at < cell.end; at++) {
        if (*at == mark && at + 1 < cell.end) {
            plain[length++] = '.';
            is_whole = false;
        } else if (!is_one_of(*at, ".,' ")) {
            plain[length++] = *at;
            is_whole &= at < first || is_digit(*at);
        } else if (!is_whole || !groups_thousands(first, at, cell.end)) {
            return false;
        }
    }
    plain[length] = '\0';
    return scan_number(plain, value) == plain + length;
}

bool field_number(field cell, char mark, double *value) {
    if (cell.end - cell.begin > 2 && *cell.begin == '\'' && cell.end[-1] == '\'')
        cell = (field){cell.begin + 1, cell.end - 1};
    if (is_empty_field(cell) || !(starts_number(*cell.begin) || *cell.begin == mark))
        return false;
    return (mark == '.' && scan_number(cell.begin, value) == cell.end) ||
           respelled_number(cell, mark, value);
}

bool is_number_field(field cell) {
    double value;
    return field_number(cell, '.', &value) || field_number(cell, ',', &value);
}

bool stands_for_number(field cell) {
    static const char *const missing[] = {"nan", "na",   "n/a",      "null", "none",
                                          "inf", "-inf", "infinity", NULL};
    if (is_empty_field(cell))
        return false;
    if (is_number_field(cell) || is_among(cell.begin, cell.end, missing) || *cell.begin == '#')
        return true;
    size_t numbers = 0;
    for (const char *at = cell.begin; at < cell.end; at++) {
        if (is_letter(*at) && numbers == 0)
            return false;
        numbers += is_digit(*at) && (numbers == 0 || !(is_digit(at[-1]) || at[-1] == '.'));
    }
    return numbers == 1;
}

line_summary summarize_line(const char *line, char separator) {
    line_summary row = {0};
    field_cursor cursor = fields_of(line, separator);
    field cell;
    for (size_t column = 0; column < MOST_COLUMNS && next_field(&cursor, &cell); column++) {
        row.is_parted = column > 0;
        if (!is_empty_field(cell)) {
            row.width = column + 1;
            ++*(is_number_field(cell) ? &row.numbers : &row.texts);
        }
    }
    return row;
}

uint64_t field_label(field cell) {
    if (is_empty_field(cell))
        return 0;
    double value;
    if (scan_number(cell.begin, &value) == cell.end) {
        uint64_t bits;
        value += 0.0; // -0 is 0.
        memcpy(&bits, &value, sizeof bits);
        return ~bits;
    }
    uint64_t hash = 0xCBF29CE484222325; // FNV-1a.
    for (const char *at = cell.begin; at < cell.end; at++)
        hash = (hash ^ (unsigned char)to_lower(*at)) * 0x100000001B3;
    return hash ? hash : 1;
}

size_t count_numbered_fields(field_cursor cursor) {
    uint64_t last = 0;
    size_t count = 0, stem = 0;
    const char *first = NULL;
    for (field cell; !is_blank_line(cursor.at) && next_field(&cursor, &cell); count++) {
        if (!first) {
            first = cell.begin;
            stem = strcspn(first, "0123456789\r\n");
        }
        uint64_t number = 0;
        if ((size_t)(cell.end - cell.begin) <= stem || memcmp(cell.begin, first, stem) != 0 ||
            scan_digits(cell.begin + stem, &number) != cell.end ||
            (count == 0 ? number > 1 : number != last + 1))
            return 0;
        last = number;
    }
    return count;
}

bool is_comment_line(const char *line) {
    // Spreadsheets put these in place of a value, so the row must be refused, not passed over.
    static const char *const errors[] = {"#n/a",  "#value!", "#ref!", "#div/0!",
                                         "#num!", "#name?",  "#null!"};
    line = skip_blanks(line);
    if (*line != '#')
        return *line == '%' || after_prefix(line, "//");
    for (size_t i = 0; i < LENGTH_OF(errors); i++)
        if (after_prefix(line, errors[i]))
            return false;
    // Nor is a label such as "#1," or "#ff0000," a comment, or a number too wide for its cell.
    const char *rest = line + strspn(line, "#");
    if (rest == line + 1)
        rest += strspn(rest, "0123456789abcdefABCDEF") == 6 ? 6 : strspn(rest, "0123456789");
    return rest == line + 1 || !is_one_of(*rest, ",;\t");
}

bool is_blank_line(const char *line) { return ends_row(line[strspn(line, " \t\f,;|\"")]); }

void pass_over_line(const reader *source, const char *line, const char *what, size_t *passed) {
    enum { MOST_NAMED = 10 };
    if (++*passed <= MOST_NAMED)
        warn_at(source, line, "'%s' is passed over as %s%s",
                excerpt_of_line(skip_blanks(line)).text, what,
                *passed == MOST_NAMED ? ", and any more such lines go unnamed" : "");
}

void refuse_comment(const reader *source, const char *line) {
    refuse(source, skip_blanks(line),
           "'%s' could be a comment or a row: put its name in double quotes, or remove the line",
           excerpt_of_line(skip_blanks(line)).text);
}

static bool starts_field(const reader *source, const char *at) {
    if (at > source->text && at[-1] == ' ')
        at--;
    return at == source->text || is_one_of(at[-1], ",;|\t\r\n");
}

void join_quoted_lines(reader *source) {
    for (char *at = source->text; (at = memchr(at, '"', (size_t)(source->end - at))); at++) {
        if (!starts_field(source, at))
            continue;
        const char *quote = closing_quote(at, "\"");
        if (!*quote)
            return;
        if (quote[1] && !is_one_of(quote[1], ",;|\t\r\n "))
            at += quote - at - 1;
        else
            for (; at < quote; at++)
                if (is_line_end(*at))
                    *at = at[0] == '\r' && at[1] == '\n' ? QUOTED_RETURN : QUOTED_LINE_END;
    }
}
