// An answer is described once, and every format is written from that description.
#ifndef RLINK_IO_WRITE_ANSWER_H
#define RLINK_IO_WRITE_ANSWER_H

#include "geom/turn.h"
#include "table_writer.h"

#include <rlink/build.h>
#include <rlink/write.h>

enum { MOST_FIELDS = 14, MOST_LAYERS = 8, MOST_TITLE_BYTES = 120 };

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
    bool shows_seconds, shows_cost, shows_eaves;
    rlink_style style;
    size_t vertex;                 // Whose intervals a picture shows, or SIZE_MAX for any.
    char role[MOST_HEADING_BYTES]; // Of the only features to write, or empty.
    char title[MOST_TITLE_BYTES + 1];
    char name_heading[MOST_HEADING_BYTES];
    const char *const *names; // The caller's, one for each pair, or NULL.
    size_t name_count;
    FILE *stream; // Or NULL, for the file called `name`.
    const char *name;
};

typedef enum field_layout {
    FIELD_ONE,
    FIELD_LIST,    // Of `count` values.
    FIELD_MATRIX,  // Of `count` values, `width` to a row.
    FIELD_LINES,   // Of `count` chains, each a list of points or null.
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
#define MATRIX(name, type, array, count, width)                                                    \
    ((field){COLUMN(name, type, array), FIELD_MATRIX, count, width})

// How a picture draws a layer. Each ink lies on top of those before it.
typedef enum ink {
    INK_NONE,
    INK_OUTLINE,     // A faint line.
    INK_CUT_OFF,     // A pale area.
    INK_AREA,        // Filled.
    INK_BY_LINKS,    // A line in the color of the count in its first column.
    INK_WIDE,        // A pale bar, under any line.
    INK_BOLD,        // A dark bar.
    INK_GUIDE,       // A dashed line.
    INK_TREE,        // A thin line, with a small dot at its start.
    INK_OTHER_ROUTE, // A dotted line.
    INK_ROUTE,       // A bold line.
    INK_HEADING,     // An arrow from a point, for the rlink_heading in its first column.
    INK_END,         // A dot, a bold segment or a box.
    INK_START,       // The same in another color.
    INK_COUNT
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

// What distances are measured from: a segment, or else boxes.
typedef struct sources {
    const rlink_segment *segment;
    const rlink_box *boxes;
    size_t box_count;
} sources;

static inline bool has_sources(sources from) { return from.segment || from.boxes; }

// The points at which a picture samples a region: each of `xs` with each of `ys`, which ascend.
typedef struct sample_grid {
    const rlink_region *region;
    size_t columns, rows;
    const double *xs, *ys;     // In the region's own axes.
    const rlink_point *points; // Row by row, in the caller's.
} sample_grid;

// A measure of every place, such as a cost: NaN outside, and infinite where there is no path.
typedef void sampler(rlink_context *context, const void *env, const sample_grid *at,
                     double *values);

typedef struct heat_source {
    sampler *sample;
    const void *env;
    bool is_gradual; // It changes between the lines through vertices too.
} heat_source;

// For the values of a grid's cells, row by row.
sampler sample_cells;

typedef struct answer {
    phrase headline, detail;   // For text and pictures.
    field fields[MOST_FIELDS]; // For JSON.
    table rows;                // For CSV.
    bool text_is_table;   // Text is all the rows. Otherwise it is the first field, if that is a
                          // matrix.
    bool text_lists_rows; // Text ends with the first few rows.

    // For GeoJSON and pictures. WKT holds the first alone.
    layer layers[MOST_LAYERS];
    const rlink_shape *outline; // For GeoJSON and WKT, in place of layers.
    const rlink_zones *zones;   // For GeoJSON and WKT, after the layers. Found only if wanted.
    bool has_zones;

    const rlink_region *region; // That a picture draws, if any.
    sources shade_from;         // Whose distances color it, if any.
    heat_source heat;           // Or what else colors it.
    const char *scale_name;     // What its colors count, if not links.
} answer;

// Writes one whole document, or fails.
void write_answer(rlink_context *context, const rlink_writer *writer, const answer *said);

// A public call opens with this, which checks the writer. The rest of the call counts under the
// phase "write".
void begin_answer(rlink_context *context, const rlink_writer *writer);

// Phrases for people

phrase say(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Such as "1 link" or "2,500 links".
phrase say_count(size_t count, const char *one, const char *many);
phrase say_links(size_t count);

// A measure, rounded to so many significant digits.
enum { PLAIN_DIGITS = 12 }; // Enough to hide only the rounding of sums.
phrase say_measure(double value, int digits);

// Only on a grid does a rounded point surely name the same place. Any other region has the step 0,
// which rounds nothing.
double grid_step(const rlink_region *region);
double rounded_on_grid(double value, double step);

// Such as "12 vertices, up to 5 links away, 4 with no path".
phrase say_distances(const uint32_t *links, size_t count, const char *one, const char *many,
                     const char *unit, const char *units);

// One point or box, or else how many there are, such as "3 starts".
phrase say_places(const rlink_region *region, const rlink_box *places, size_t count,
                  const char *many);

// A point or a segment as the command takes it.
phrase say_point(const rlink_region *region, rlink_point point);
phrase say_segment(const rlink_region *region, rlink_segment segment);

// Pieces that several answers share

// A layer of `count` geometries without properties.
#define LAYER(role, pen, type, array, count)                                                       \
    ((layer){role, pen, {count, .geometry = COLUMN("", type, array)}})

// Boxes as geometry. In a turned region each is given by two opposite corners.
column box_column(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                  size_t count);
layer box_layer(rlink_context *context, const char *role, ink pen, const rlink_region *region,
                const rlink_box *boxes, size_t count);

// The coordinate reference system that the region's input declared, or NULL.
const char *const *crs_of(const rlink_region *region);

// What takes the region's own axes to the caller's.
turn axes_of(const rlink_region *region);

// It lasts until the call ends.
const rlink_map *map_from(rlink_context *context, const rlink_region *region, sources from);

// The rows as a layer whose geometry is their first column.
layer layer_of_rows(const char *role, ink pen, table rows);

// Finds a path to draw between points that are known to be `links` apart.
layer found_path(rlink_context *context, const rlink_region *region, rlink_point from,
                 rlink_point to, uint32_t links);

// The center of each free cell, with its values in the columns `by_cell`, which end with a nameless
// one. The first tells the blocked cells, by RLINK_NOT_INSIDE or NaN.
table free_cell_table(rlink_context *context, const rlink_region *region, const column *by_cell);

// The writer's names, which must be NULL or one for each of `count` things.
const char *const *names_for(rlink_context *context, const rlink_writer *writer, size_t count,
                             const char *things);

// The points of `path` as a table, and as a line with its links and length.
table path_table(const rlink_path *path);
layer path_layer(rlink_context *context, const char *role, const rlink_path *path);

// The closed chain of a ring, which may or may not repeat its first point.
chain ring_chain(const rlink_point *points, size_t count);

// The same ring, made to run counterclockwise or clockwise where y points up.
chain wound(chain ring, bool counterclockwise);

// The rings of a region, as a shape in scratch.
const rlink_shape *outline_of(rlink_context *context, const rlink_region *region);

// The same area with no ring that touches itself, as GEOS wants it, in scratch. The rings must have
// only corners for vertices, and keep apart what meets only at a corner, as those of a grid do.
const rlink_shape *untangled(rlink_context *context, const rlink_shape *shape);

// Leaves only the layers and zones that have the writer's role, if it has one.
void keep_role(rlink_context *context, const rlink_writer *writer, answer *said);

static inline bool wants_role(const rlink_writer *writer, const char *role) {
    return !*writer->role || strcmp(writer->role, role) == 0;
}

// The formats

static inline bool shows_headline(const rlink_writer *writer) {
    return writer->format == FORMAT_SUMMARY || writer->format == FORMAT_SVG;
}

static inline bool holds_features(const rlink_writer *writer) {
    return writer->format == FORMAT_GEOJSON || writer->format == FORMAT_WKT;
}

void put_plain_text(const sink *out, const rlink_writer *writer, const answer *said);
void put_json(const sink *out, const rlink_writer *writer, const answer *said);
void put_csv(const sink *out, const rlink_writer *writer, const answer *said);
void put_geojson(const sink *out, const rlink_writer *writer, const answer *said);
void put_wkt(const sink *out, const rlink_writer *writer, const answer *said);
void put_svg(const sink *out, const rlink_writer *writer, const answer *said);

// The seconds and the cost of each phase, as far as the writer shows them.
void put_meter_as_text(const sink *out, const rlink_writer *writer);
void put_meter_as_json(const sink *out, const rlink_writer *writer);

// The start of a row's geometry, which for a chain stops before the points, and what then ends it.
enum { MOST_GEOMETRY_BYTES = 400 };
char *open_geometry(char *out, const column *geometry, size_t row, notation syntax);
const char *close_geometry(const chain *line, notation syntax);

#endif
