// An answer as one JSON object, with a key to a line.
#include "answer.h"
#include "prim/runtime/digits.h"

static void put_field(const sink *out, const answer *said, const field *item);

void put_json(const sink *out, const rlink_writer *writer, const answer *said) {
    for (size_t i = 0; i < MOST_FIELDS; i++)
        if (said->fields[i].values.name) {
            put_text(out, i ? "," : "{");
            put_field(out, said, &said->fields[i]);
        }
    if (crs_of(said->region)) {
        put_text(out, ",");
        put_field(out, said, &ONE("crs", TEXT, crs_of(said->region)));
    }
    put_meter_as_json(out, writer);
    put_text(out, "\n}\n");
}

static size_t most_value_bytes(value_type type) {
    size_t numbers = type < VALUE_POINT ? 1 : type < VALUE_BOX ? 2 : 4;
    return numbers * (MOST_NUMBER_BYTES + 3);
}

static char *spell_numbers(char *out, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        *out++ = i ? ',' : '[';
        out = spell_scalar(out, VALUE_NUMBER, &numbers[i], "null");
    }
    *out++ = ']';
    return out;
}

static char *spell_value(char *out, const column *values, size_t row) {
    const void *value = value_at(values, row);
    switch (values->type) {
    case VALUE_POINT:
        return spell_position(out, *(const rlink_point *)value, NOTATION_JSON);
    case VALUE_RANGE:
        return spell_numbers(out, value, 2);
    case VALUE_BOX:
        return spell_numbers(out, value, 4);
    case VALUE_SEGMENT:
        out = spell_position(spell_text(out, "["), ((const rlink_segment *)value)->from,
                             NOTATION_JSON);
        out =
            spell_position(spell_text(out, ","), ((const rlink_segment *)value)->to, NOTATION_JSON);
        return spell_text(out, "]");
    default:
        return spell_cell(out, values, row, NOTATION_JSON);
    }
}

static char *spell_list(char *out, const void *env, size_t begin, size_t end) {
    for (size_t row = begin; row < end; row++) {
        if (row)
            *out++ = ',';
        out = spell_value(out, env, row);
    }
    return out;
}

static char *spell_matrix(char *out, const void *env, size_t begin, size_t end) {
    const field *matrix = env;
    for (size_t cell = begin, x = begin % matrix->width; cell < end; cell++) {
        out = spell_text(out, x ? "," : cell ? "],\n    [" : "\n    [");
        out = spell_value(out, &matrix->values, cell);
        x = x + 1 < matrix->width ? x + 1 : 0;
    }
    return out;
}

static char *spell_key(char *out, const char *key) {
    return spell_text(spell_text(spell_text(out, "\""), key), "\":");
}

static char *open_record(char *out, const void *env, size_t row) {
    const table *records = env;
    out = spell_text(out, "\n    {");
    for (const column *values = records->columns; values->name; values++)
        out = spell_text(spell_value(spell_key(out, values->name), values, row), ",");
    return spell_text(spell_key(out, records->geometry.name), "[");
}

static void put_records(const sink *out, const table *records) {
    row_style style = {open_record, records, 2 * MOST_HEADING_BYTES, NOTATION_JSON, "]}",
                       ",",         NULL};
    for (const column *values = records->columns; values->name; values++)
        style.most_open_bytes += MOST_HEADING_BYTES + most_value_bytes(values->type);
    put_rows(out, records->rows, chains_of(records), &style);
}

static char *open_line(char *out, const void *env, size_t row) {
    return spell_text(out, ((const chain *)env)[row].count ? "\n    [" : "\n    null");
}

static const char *close_line(const chain *line, notation syntax) {
    (void)syntax;
    return line->count ? "]" : "";
}

static void put_field(const sink *out, const answer *said, const field *item) {
    size_t most_bytes =
        most_value_bytes(item->values.type) + most_text_bytes(&item->values, item->count);
    put_format(out, "\n  \"%s\": %s", item->values.name, item->layout == FIELD_ONE ? "" : "[");
    switch (item->layout) {
    case FIELD_ONE:
    case FIELD_LIST:
        put_pieces(out, item->count, most_bytes, spell_list, &item->values);
        put_text(out, item->layout == FIELD_ONE ? "" : "]");
        break;
    case FIELD_MATRIX:
        put_pieces(out, item->count, most_bytes + sizeof "],\n    [", spell_matrix, item);
        put_text(out, item->count > 0 ? "]\n  ]" : "]");
        break;
    case FIELD_LINES:
        put_rows(
            out, item->count, item->values.first,
            &(row_style){open_line, item->values.first, 16, NOTATION_JSON, "", ",", close_line});
        put_text(out, "\n  ]");
        break;
    case FIELD_RECORDS:
        put_records(out, &said->rows);
        put_text(out, "\n  ]");
        break;
    }
}
