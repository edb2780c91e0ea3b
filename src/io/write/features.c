// An answer's geometry as GeoJSON (RFC 7946) and as WKT.
#include "answer.h"
#include "digits.h"

typedef enum geometry_kind { KIND_POINT, KIND_LINE, KIND_POLYGON } geometry_kind;

static const struct {
    const char *open, *close;
} spellings[][3] = {
    [NOTATION_JSON] = {{"{\"type\":\"Point\",\"coordinates\":", "}"},
                       {"{\"type\":\"LineString\",\"coordinates\":[", "]}"},
                       {"{\"type\":\"Polygon\",\"coordinates\":[[", "]]}"}},
    [NOTATION_WKT] = {{"POINT (", ")"}, {"LINESTRING (", ")"}, {"POLYGON ((", "))"}},
};

static char *spell_geometry(char *out, geometry_kind kind, const rlink_point *points, size_t count,
                            notation syntax) {
    out = spell_text(out, spellings[syntax][kind].open);
    for (size_t i = 0; i < count; i++) {
        if (i)
            out = spell_text(out, syntax == NOTATION_JSON ? "," : ", ");
        out = spell_position(out, points[i], syntax);
    }
    return spell_text(out, spellings[syntax][kind].close);
}

static geometry_kind kind_of_chain(const chain *line) {
    return line->is_closed ? KIND_POLYGON : KIND_LINE;
}

// A flat box would be no valid polygon, nor a segment without length a valid line.
char *open_geometry(char *out, const column *geometry, size_t row, notation syntax) {
    const void *value = value_at(geometry, row);
    if (geometry->type == VALUE_CHAIN)
        return spell_text(out, spellings[syntax][kind_of_chain(value)].open);
    const rlink_point *ends = value;
    if (geometry->type == VALUE_POINT || (ends[0].x == ends[1].x && ends[0].y == ends[1].y))
        return spell_geometry(out, KIND_POINT, ends, 1, syntax);
    if (geometry->type == VALUE_SEGMENT || ends[0].x == ends[1].x || ends[0].y == ends[1].y)
        return spell_geometry(out, KIND_LINE, ends, 2, syntax);
    rlink_point ring[] = {
        ends[0], {ends[1].x, ends[0].y}, ends[1], {ends[0].x, ends[1].y}, ends[0]};
    return spell_geometry(out, KIND_POLYGON, ring, 5, syntax);
}

const char *geometry_close(const table *source, notation syntax) {
    const chain *chains = chains_of(source);
    return chains && source->rows ? spellings[syntax][kind_of_chain(chains)].close : "";
}

// A region's rings

typedef struct ring_list {
    const bool *is_hole;
    notation syntax;
} ring_list;

static bool is_hole(const bool *holes, size_t ring) { return holes ? holes[ring] : ring > 0; }

static char *open_ring(char *out, const void *env, size_t ring) {
    const ring_list *rings = env;
    static const char *const openings[][3] = {
        [NOTATION_JSON] = {"[", ",\n[", "],\n[["}, [NOTATION_WKT] = {"(", ",\n(", "),\n(("}};
    return spell_text(out, openings[rings->syntax][ring == 0                       ? 0
                                                   : is_hole(rings->is_hole, ring) ? 1
                                                                                   : 2]);
}

// WKT keeps the order of the vertices. GeoJSON wants shells counterclockwise and holes clockwise.
static void put_outline(const sink *out, const rlink_shape *shape, notation syntax) {
    chain *rings = SCRATCH(out->context, chain, shape->ring_count);
    size_t shells = 0;
    for (size_t i = 0, first = 0; i < shape->ring_count; first += shape->ring_sizes[i++]) {
        bool is_shell = !is_hole(shape->is_hole, i);
        rings[i] = ring_chain(shape->vertices + first, shape->ring_sizes[i]);
        if (syntax == NOTATION_JSON)
            rings[i] = wound(rings[i], is_shell);
        shells += is_shell;
    }
    bool is_json = syntax == NOTATION_JSON, is_multiple = shells > 1;
    if (shape->ring_count == 0) {
        put_text(out, is_json ? "null" : "POLYGON EMPTY");
        return;
    }
    if (is_json)
        put_format(out, "{\"type\":\"%s",
                   is_multiple ? "MultiPolygon\",\"coordinates\":[["
                               : "Polygon\",\"coordinates\":[");
    else
        put_text(out, is_multiple ? "MULTIPOLYGON ((" : "POLYGON (");
    put_rows(out, shape->ring_count, rings,
             &(row_style){open_ring, &(ring_list){shape->is_hole, syntax}, 8, syntax,
                          is_json ? "]" : ")", ""});
    put_text(out, is_json ? (is_multiple ? "]]}" : "]}") : (is_multiple ? "))" : ")"));
}

// GeoJSON

typedef struct feature_list {
    const layer *source;
    flat_table properties;
} feature_list;

static char *open_feature(char *out, const void *env, size_t row) {
    const feature_list *features = env;
    out = spell_text(out, "\n{\"type\":\"Feature\",\"properties\":{\"role\":\"");
    out = spell_text(spell_text(out, features->source->role), "\"");
    for (size_t i = 0; i < features->properties.count; i++) {
        const column *values = &features->properties.columns[i];
        out = spell_text(spell_text(spell_text(out, ",\""), values->name), "\":");
        out = spell_scalar(out, values->type, value_at(values, row), "null");
    }
    out = spell_text(out, "},\"geometry\":");
    return open_geometry(out, &features->source->rows.geometry, row, NOTATION_JSON);
}

static void put_features(const sink *out, const layer *source) {
    feature_list features = {.source = source};
    flatten(&source->rows, &features.properties);
    size_t most_bytes = MOST_GEOMETRY_BYTES + (2 + features.properties.count) *
                                                  (MOST_HEADING_BYTES + MOST_NUMBER_BYTES + 4);
    phrase close = say("%s}", geometry_close(&source->rows, NOTATION_JSON));
    put_rows(out, source->rows.rows, chains_of(&source->rows),
             &(row_style){open_feature, &features, most_bytes, NOTATION_JSON, close.text, ","});
}

void put_geojson(const sink *out, const rlink_writer *writer, const answer *said) {
    (void)writer;
    put_text(out, "{\"type\":\"FeatureCollection\",\"features\":[");
    if (said->outline) {
        put_text(out, "\n{\"type\":\"Feature\",\"properties\":{\"role\":\"region\"},\"geometry\":");
        put_outline(out, said->outline, NOTATION_JSON);
        put_text(out, "}");
    }
    const char *before = "";
    for (const layer *source = said->layers; source < said->layers + MOST_LAYERS; source++)
        if (source->role && source->rows.rows > 0) {
            put_text(out, before);
            put_features(out, source);
            before = ",";
        }
    put_text(out, "\n]}\n");
}

// WKT

static char *open_wkt(char *out, const void *env, size_t row) {
    return open_geometry(out, env, row, NOTATION_WKT);
}

static void put_geometries(const sink *out, const table *source) {
    if (source->rows != 1)
        put_text(out, source->rows ? "GEOMETRYCOLLECTION (" : "GEOMETRYCOLLECTION EMPTY");
    put_rows(out, source->rows, chains_of(source),
             &(row_style){open_wkt, &source->geometry, MOST_GEOMETRY_BYTES, NOTATION_WKT,
                          geometry_close(source, NOTATION_WKT), ",\n"});
    put_text(out, source->rows > 1 ? ")" : "");
}

void put_wkt(const sink *out, const rlink_writer *writer, const answer *said) {
    (void)writer;
    if (said->outline)
        put_outline(out, said->outline, NOTATION_WKT);
    else
        put_geometries(out, &said->layers[0].rows);
    put_text(out, "\n");
}
