#include "table_writer.h"

#include "io/utf8.h"
#include "prim/runtime/digits.h"

#include <math.h>

void flatten(const table *source, flat_table *flat) {
    static const char *const part_names[VALUE_CHAIN][5] = {
        [VALUE_POINT] = {"x", "y"},
        [VALUE_RANGE] = {"low", "high"},
        [VALUE_BOX] = {"x0", "y0", "x1", "y1"},
        [VALUE_SEGMENT] = {"x1", "y1", "x2", "y2"},
    };
    flat->count = 0;
    for (const column *whole = source->columns; whole < source->columns + MOST_COLUMNS; whole++) {
        if (!whole->name)
            continue;
        const char *const *parts = part_names[whole->type];
        if (!parts[0])
            flat->columns[flat->count++] = *whole;
        for (size_t i = 0; parts[i]; i++) {
            char *heading = flat->headings[flat->count];
            snprintf(heading, MOST_HEADING_BYTES, "%s%s%s", whole->name, *whole->name ? "_" : "",
                     parts[i]);
            const double *first = source->rows ? (const double *)whole->first + i : NULL;
            flat->columns[flat->count++] = (column){heading, VALUE_NUMBER, first, whole->stride};
        }
    }
}

char *spell_scalar(char *out, value_type type, const void *value, const char *missing) {
    if (type == VALUE_COUNT && *(const uint32_t *)value < RLINK_NOT_INSIDE)
        return spell_integer(out, *(const uint32_t *)value);
    if (type == VALUE_NUMBER && isfinite(*(const double *)value))
        return spell_double(out, *(const double *)value);
    if (type == VALUE_SIZE)
        return spell_integer(out, *(const size_t *)value);
    if (type == VALUE_FLAG)
        return spell_text(out, *(const bool *)value ? "true" : "false");
    return spell_text(out, missing);
}

enum { MOST_ESCAPE_BYTES = 6, MOST_CHAIN_END_BYTES = 8 };

// A spreadsheet would compute a cell that starts with one of these, unless it is a plain number.
static bool looks_like_formula(const char *text) {
    static const char *const signs[] = {"=", "+", "-", "@", "\uff1d", "\uff0b", "\uff0d", "\uff20"};
    text += strspn(text, " \t\r\n");
    if (*text && strchr("+-", *text) && !text[1 + strspn(text + 1, "0123456789.")])
        return false;
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (strncmp(text, signs[i], strlen(signs[i])) == 0)
            return true;
    return false;
}

char *spell_quoted(char *out, const char *text, notation syntax) {
    bool is_formula = syntax == NOTATION_CSV && looks_like_formula(text);
    // Some spreadsheets also split at a semicolon or a tab.
    bool has_quotes = syntax == NOTATION_JSON || is_formula ||
                      (syntax == NOTATION_CSV && strpbrk(text, ",;\"\t\r\n"));
    out = spell_text(out, is_formula ? "\"'" : has_quotes ? "\"" : "");
    for (; *text; text++) {
        size_t control = control_length(text);
        text += control == 2;
        if (syntax == NOTATION_JSON && (control || *text == '"' || *text == '\\')) {
            out = spell_text(out, "\\u00");
            *out++ = "0123456789abcdef"[(unsigned char)*text >> 4];
            *out++ = "0123456789abcdef"[*text & 15];
        } else if (syntax == NOTATION_CSV && *text == '"') {
            out = spell_text(out, "\"\"");
        } else {
            bool is_shown = !control || (syntax == NOTATION_CSV && strchr("\t\r\n", *text));
            *out++ = (char)(is_shown ? *text : ' ');
        }
    }
    return spell_text(out, has_quotes ? "\"" : "");
}

size_t most_text_bytes(const column *values, size_t rows) {
    if (!values->name || values->type != VALUE_TEXT)
        return 0;
    size_t longest = 0;
    for (size_t row = 0; row < rows; row++) {
        size_t length = strlen(*(const char *const *)value_at(values, row));
        longest = length > longest ? length : longest;
    }
    return MOST_ESCAPE_BYTES * longest + 3;
}

size_t most_row_text_bytes(const table *source) {
    size_t bytes = 0;
    for (size_t i = 0; i < MOST_COLUMNS; i++)
        bytes += most_text_bytes(&source->columns[i], source->rows);
    return bytes;
}

char *spell_cell(char *out, const column *values, size_t row, notation syntax) {
    const void *value = value_at(values, row);
    if (values->type == VALUE_TEXT)
        return spell_quoted(out, *(const char *const *)value, syntax);
    return spell_scalar(out, values->type, value,
                        syntax == NOTATION_JSON  ? "null"
                        : syntax == NOTATION_CSV ? ""
                                                 : "-");
}

static char *spell_coordinate(char *out, double value) {
    return isfinite(value) ? spell_double(out, value) : spell_text(out, "null");
}

char *spell_position(char *out, rlink_point point, notation syntax) {
    if (syntax == NOTATION_JSON)
        *out++ = '[';
    out = spell_coordinate(out, point.x);
    *out++ = syntax == NOTATION_JSON ? ',' : ' ';
    out = spell_coordinate(out, point.y);
    if (syntax == NOTATION_JSON)
        *out++ = ']';
    return out;
}

static char *open_row(char *out, const row_style *style, size_t row) {
    return style->open(row ? spell_text(out, style->between) : out, style->env, row);
}

static char *spell_rows(char *out, const void *env, size_t begin, size_t end) {
    const row_style *style = env;
    for (size_t row = begin; row < end; row++)
        out = spell_text(open_row(out, style, row), style->close);
    return out;
}

// Rows with chains are shared out by their points, as one chain may hold nearly all of them. An
// empty chain counts as one point.
typedef struct chained_rows {
    const row_style *style;
    const chain *chains;
    const size_t *starts; // Of each row among all points, and then their number.
    size_t rows;
} chained_rows;

static size_t row_of_point(const chained_rows *all, size_t point) {
    size_t low = 0, high = all->rows;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(all->starts[middle] <= point ? &low : &high) = middle;
    }
    return low;
}

static char *spell_chained_points(char *out, const void *env, size_t begin, size_t end) {
    const chained_rows *all = env;
    const row_style *style = all->style;
    size_t row = row_of_point(all, begin);
    for (size_t point = begin; point < end; point++) {
        size_t position = point - all->starts[row];
        if (position == 0)
            out = open_row(out, style, row);
        else
            out = spell_text(out, style->syntax == NOTATION_JSON ? "," : ", ");
        const chain *line = &all->chains[row];
        if (line->count > 0)
            out = spell_position(out, chain_point(line, position), style->syntax);
        if (point + 1 == all->starts[row + 1]) {
            if (style->end_chain)
                out = spell_text(out, style->end_chain(line, style->syntax));
            out = spell_text(out, style->close);
            row++;
        }
    }
    return out;
}

void put_rows(const sink *out, size_t rows, const chain *chains, const row_style *style) {
    size_t most_bytes = strlen(style->between) + style->most_open_bytes + strlen(style->close);
    if (!chains) {
        put_pieces(out, rows, most_bytes, spell_rows, style);
        return;
    }
    size_t *starts = SCRATCH(out->context, size_t, rows + 1);
    starts[0] = 0;
    for (size_t row = 0; row < rows; row++)
        starts[row + 1] = starts[row] + chain_length(&chains[row]) + (chains[row].count == 0);
    count_steps(out->context, rows);
    put_pieces(out, starts[rows], most_bytes + 2 * (MOST_NUMBER_BYTES + 2) + MOST_CHAIN_END_BYTES,
               spell_chained_points, &(chained_rows){style, chains, starts, rows});
}
