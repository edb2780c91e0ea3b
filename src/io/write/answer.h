// An answer is described once, and every format is written from that description.
#ifndef RLINK_IO_WRITE_ANSWER_H
#define RLINK_IO_WRITE_ANSWER_H

#include "table_writer.h"

#include <rlink/write.h>

enum { MOST_FIELDS = 10, MOST_LAYERS = 4, MOST_TITLE_BYTES = 120 };

typedef enum output_format {
    FORMAT_TEXT,
    FORMAT_SUMMARY,
    FORMAT_JSON,
    FORMAT_CSV,
    FORMAT_GEOJSON,
    FORMAT_WKT,
    FORMAT_SVG,
    FORMAT_COUNT
} output_format;

struct rlink_writer {
    output_format format;
    bool shows_seconds, shows_cost;
    char title[MOST_TITLE_BYTES + 1];
    FILE *stream; // Or NULL, for the file called `name`.
    char name[];
};

typedef enum field_layout {
    FIELD_ONE,
    FIELD_LIST,    // Of `count` values.
    FIELD_MATRIX,  // Of `count` values, `width` to a row.
    FIELD_RECORDS, // The rows of the answer's table.
} field_layout;

// A key of the JSON object, which is the name of `values`.
typedef struct field {
    column values;
    field_layout layout;
    size_t count, width;
} field;

#define ONE(name, type, pointer) ((field){COLUMN(name, type, pointer), FIELD_ONE, 1, 0})
#define LIST(name, type, array, count) ((field){COLUMN(name, type, array), FIELD_LIST, count, 0})

// How a picture draws a layer.
typedef enum ink {
    INK_NONE,
    INK_ROUTE,    // A bold line.
    INK_START,    // A dot, or a bold segment.
    INK_END,      // A dot of another color.
    INK_AREA,     // Filled.
    INK_GUIDE,    // A dashed line.
    INK_OUTLINE,  // A faint line.
    INK_BY_LINKS, // A line in the color of the count in its first column.
} ink;

// Geometries of one kind, with their properties. A layer without a role is left out.
typedef struct layer {
    const char *role;
    ink ink;
    table rows;
} layer;

typedef struct phrase {
    char text[256];
} phrase;

typedef struct answer {
    phrase headline, detail;   // For text and pictures.
    field fields[MOST_FIELDS]; // For JSON.
    table rows;                // For CSV.
    bool text_is_table;        // Text is all the rows and no more, or the first field's matrix.
    bool text_lists_rows;      // Text ends with the first few rows.

    // For GeoJSON and pictures. WKT holds the first alone.
    layer layers[MOST_LAYERS];
    const rlink_shape *outline; // For GeoJSON and WKT, in place of layers.

    const rlink_region *region;      // That a picture draws, if any.
    const rlink_segment *shade_from; // Whose distances color it, if any.
    const char *scale_name;          // What its colors count, if not links.
} answer;

// Writes one whole document, or fails.
void write_answer(rlink_context *context, const rlink_writer *writer, const answer *said);

// A public call opens with the first, which checks the writer, and ends with the second in place
// of finish(). All between them counts under the phase "write".
void begin_answer(rlink_context *context, const rlink_writer *writer);
rlink_status finish_answer(public_call *call);

// Phrases for people

phrase say(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Such as "1 link" or "2,500 links".
phrase say_count(size_t count, const char *one, const char *many);
phrase say_links(size_t count);

// A measure, rounded to so many significant digits.
enum { PLAIN_DIGITS = 12 }; // Enough to hide only the rounding of sums.
phrase say_measure(double value, int digits);

// A point or a segment as the command takes it.
phrase say_point(const rlink_region *region, rlink_point point);
phrase say_segment(const rlink_region *region, rlink_segment segment);

// Pieces that several answers share

layer single_layer(const char *role, ink pen, column geometry);

// The rows as a layer whose geometry is their first column.
layer layer_of_rows(const char *role, ink pen, table rows);

// Finds a path to draw between points that are known to be `links` apart.
chain found_path(rlink_context *context, const rlink_region *region, rlink_point from,
                 rlink_point to, uint32_t links);

// The points of `path` as a table, and as a line with its links and length.
table path_table(const rlink_path *path);
layer path_layer(rlink_context *context, const char *role, const rlink_path *path);

rlink_point center_of_cell(const rlink_region_info *grid, rlink_point inside);

// The rings of a region, as a shape in scratch.
const rlink_shape *outline_of(rlink_context *context, const rlink_region *region);

// The same area with no ring that touches itself, as GEOS wants it, in scratch. The rings must have
// only corners for vertices, and keep apart what meets only at a corner, as those of a grid do.
const rlink_shape *untangled(rlink_context *context, const rlink_shape *shape);

// The formats

static inline bool holds_features(const rlink_writer *writer) {
    return writer->format == FORMAT_GEOJSON || writer->format == FORMAT_WKT;
}

// The cost of one of the library's phases, where the writer is to show it.
typedef struct phase_reading {
    const char *name;
    bool has_seconds, has_cost;
    rlink_cost cost;
} phase_reading;

enum { PHASE_COUNT = 4 };

void read_phases(rlink_context *context, const rlink_writer *writer,
                 phase_reading phases[PHASE_COUNT]);

void put_plain_text(const sink *out, const rlink_writer *writer, const answer *said);
void put_json(const sink *out, const rlink_writer *writer, const answer *said);
void put_csv(const sink *out, const rlink_writer *writer, const answer *said);
void put_geojson(const sink *out, const rlink_writer *writer, const answer *said);
void put_wkt(const sink *out, const rlink_writer *writer, const answer *said);
void put_svg(const sink *out, const rlink_writer *writer, const answer *said);

// The start of a row's geometry, which for a chain stops before the points, and what then ends it.
enum { MOST_GEOMETRY_BYTES = 400 };
char *open_geometry(char *out, const column *geometry, size_t row, notation syntax);
const char *geometry_close(const table *source, notation syntax);

#endif
