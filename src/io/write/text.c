// An answer as text for people.
#include "answer.h"
#include "prim/runtime/digits.h"

enum { MOST_SHORT_ROWS = 40, MOST_MEASURED_ROWS = 1024, GAP = 2 };

static void put_aligned_table(const sink *out, const answer *said, size_t rows);
static void put_aligned_matrix(const sink *out, const field *cells);
static void put_first_rows(const sink *out, const answer *said);

void put_plain_text(const sink *out, const rlink_writer *writer, const answer *said) {
    bool is_whole = writer->format == FORMAT_TEXT;
    if (is_whole && said->text_is_table) {
        put_aligned_table(out, said, said->rows.rows);
    } else if (is_whole && said->fields[0].layout == FIELD_MATRIX) {
        put_aligned_matrix(out, &said->fields[0]);
    } else {
        put_format(out, "%s\n%s\n", said->headline.text, said->detail.text);
        if (is_whole && said->text_lists_rows && said->rows.rows > 0)
            put_first_rows(out, said);
    }
    put_meter_as_text(out, writer);
}

static char *pad(char *out, size_t used, size_t width) {
    for (; used < width; used++)
        *out++ = ' ';
    return out;
}

// A number is rounded to hide what the steps of a grid add to it, unless `step` is 0.
static char *spell_aligned(char *out, const column *values, size_t row, size_t width, double step) {
    if (values->type == VALUE_TEXT)
        return spell_cell(out, values, row, NOTATION_PLAIN);
    char text[MOST_NUMBER_BYTES], *end;
    if (values->type == VALUE_NUMBER) {
        double number = rounded_on_grid(*(const double *)value_at(values, row), step);
        end = spell_cell(text, &COLUMN("", NUMBER, &number), 0, NOTATION_PLAIN);
    } else {
        end = spell_cell(text, values, row, NOTATION_PLAIN);
    }
    return spell_bytes(pad(out, (size_t)(end - text), width), text, (size_t)(end - text));
}

// Measured on a sample of a long column, where a rare longer value pushes its own row aside.
// A text comes last in its row, and is not aligned.
static size_t column_width(const column *values, size_t rows, size_t least, double step) {
    char text[MOST_NUMBER_BYTES];
    for (size_t row = 0; row < rows && values->type != VALUE_TEXT;
         row += rows / MOST_MEASURED_ROWS + 1) {
        size_t width = (size_t)(spell_aligned(text, values, row, 0, step) - text);
        least = width > least ? width : least;
    }
    return least;
}

typedef struct aligned_table {
    double step;
    flat_table flat;
    size_t widths[MOST_FLAT_COLUMNS];
} aligned_table;

static char *spell_aligned_rows(char *out, const void *env, size_t begin, size_t end) {
    const aligned_table *aligned = env;
    for (size_t row = begin; row < end; row++) {
        for (size_t i = 0; i < aligned->flat.count; i++)
            out = spell_aligned(pad(out, 0, i ? GAP : 0), &aligned->flat.columns[i], row,
                                aligned->widths[i], aligned->step);
        *out++ = '\n';
    }
    return out;
}

static void put_aligned_table(const sink *out, const answer *said, size_t rows) {
    aligned_table aligned = {.step = grid_step(said->region)};
    flatten(&said->rows, &aligned.flat);
    for (size_t i = 0; i < aligned.flat.count; i++) {
        const column *values = &aligned.flat.columns[i];
        aligned.widths[i] = column_width(values, rows, strlen(values->name), aligned.step);
        put_format(out, "%*s", (int)aligned.widths[i] + (i ? GAP : 0), values->name);
    }
    put_text(out, "\n");
    size_t most_bytes =
        1 + aligned.flat.count * (MOST_NUMBER_BYTES + GAP) + most_row_text_bytes(&said->rows);
    put_pieces(out, rows, most_bytes, spell_aligned_rows, &aligned);
}

typedef struct aligned_matrix {
    const field *cells;
    size_t width;
} aligned_matrix;

static char *spell_cells(char *out, const void *env, size_t begin, size_t end) {
    const aligned_matrix *matrix = env;
    const column *links = &matrix->cells->values;
    for (size_t cell = begin; cell < end; cell++) {
        if (*(const uint32_t *)value_at(links, cell) == RLINK_NOT_INSIDE)
            out = spell_text(pad(out, 1, matrix->width), "#");
        else
            out = spell_aligned(out, links, cell, matrix->width, 0);
        *out++ = (cell + 1) % matrix->cells->width ? ' ' : '\n';
    }
    return out;
}

static void put_aligned_matrix(const sink *out, const field *cells) {
    aligned_matrix matrix = {cells, column_width(&cells->values, cells->count, 1, 0)};
    put_pieces(out, cells->count, MOST_NUMBER_BYTES, spell_cells, &matrix);
}

static void put_first_rows(const sink *out, const answer *said) {
    const table *source = &said->rows;
    size_t shown = lesser(source->rows, MOST_SHORT_ROWS);
    put_text(out, "\n");
    put_aligned_table(out, said, shown);
    if (shown < source->rows)
        put_format(out, "and %s, which JSON and CSV list\n",
                   say_count(source->rows - shown, "more row", "more rows").text);
}
