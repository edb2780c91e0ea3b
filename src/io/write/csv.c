// An answer as CSV (RFC 4180).
#include "answer.h"
#include "prim/runtime/digits.h"

typedef struct csv_table {
    flat_table flat;
    const column *geometry;
} csv_table;

static char *open_csv_row(char *out, const void *env, size_t row) {
    const csv_table *csv = env;
    for (size_t i = 0; i < csv->flat.count; i++)
        out = spell_cell(spell_text(out, i ? "," : ""), &csv->flat.columns[i], row, NOTATION_CSV);
    if (csv->geometry->name)
        out = open_geometry(spell_text(out, ",\""), csv->geometry, row, NOTATION_WKT);
    return out;
}

void put_csv(const sink *out, const rlink_writer *writer, const answer *said) {
    (void)writer;
    const table *source = &said->rows;
    csv_table csv = {.geometry = &source->geometry};
    flatten(source, &csv.flat);
    for (size_t i = 0; i < csv.flat.count; i++)
        put_format(out, "%s%s", i ? "," : "", csv.flat.columns[i].name);
    // GIS programs take a column of this name for the geometry.
    put_text(out, csv.geometry->name ? ",WKT\n" : "\n");

    size_t most_bytes = csv.flat.count * (MOST_NUMBER_BYTES + 1) + most_row_text_bytes(source) +
                        (csv.geometry->name ? MOST_GEOMETRY_BYTES : 0);
    put_rows(out, source->rows, chains_of(source),
             &(row_style){open_csv_row, &csv, most_bytes, NOTATION_WKT,
                          csv.geometry->name ? "\"\n" : "\n", "", close_geometry});
}
