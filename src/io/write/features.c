// An answer's geometry as GeoJSON (RFC 7946) and as WKT.
#include "answer.h"
#include "prim/runtime/digits.h"

typedef enum geometry_kind { KIND_POINT, KIND_LINE, KIND_POLYGON, KIND_EMPTY } geometry_kind;

static const struct {
    const char *open, *close;
} spellings[][4] = {
    [NOTATION_JSON] = {{"{\"type\":\"Point\",\"coordinates\":", "}"},
                       {"{\"type\":\"LineString\",\"coordinates\":[", "]}"},
                       {"{\"type\":\"Polygon\",\"coordinates\":[[", "]]}"},
                       {"null", ""}},
    [NOTATION_WKT] = {{"POINT (", ")"},
                      {"LINESTRING (", ")"},
                      {"POLYGON ((", "))"},
                      {"LINESTRING EMPTY", ""}},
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
    if (line->count < 2)
        return line->count ? KIND_POINT : KIND_EMPTY;
    return line->is_closed ? KIND_POLYGON : KIND_LINE;
}

// A segment without length would be no valid line.
char *open_geometry(char *out, const column *geometry, size_t row, notation syntax) {
    const void *value = value_at(geometry, row);
    if (geometry->type == VALUE_CHAIN)
        return spell_text(out, spellings[syntax][kind_of_chain(value)].open);
    const rlink_point *ends = value;
    if (geometry->type == VALUE_POINT || (ends[0].x == ends[1].x && ends[0].y == ends[1].y))
        return spell_geometry(out, KIND_POINT, ends, 1, syntax);
    return spell_geometry(out, KIND_LINE, ends, 2, syntax);
}

const char *close_geometry(const chain *line, notation syntax) {
    return spellings[syntax][kind_of_chain(line)].close;
}

void keep_role(rlink_context *context, const rlink_writer *writer, answer *said) {
    if (!*writer->role)
        return;
    const char *other = said->outline ? "region" : said->has_zones ? "zone" : NULL;
    phrase roles = say("%s", other ? other : "");
    size_t kept = 0;
    for (size_t i = 0; i < MOST_LAYERS; i++) {
        layer source = said->layers[i];
        said->layers[i] = (layer){0};
        if (source.role)
            roles = say("%s%s%s", roles.text, *roles.text ? ", " : "", source.role);
        if (source.role && wants_role(writer, source.role))
            said->layers[kept++] = source;
    }
    if (kept == 0 && !(other && wants_role(writer, other)))
        fail(context, RLINK_INVALID_ARGUMENT, "no feature has the role '%s': this answer has %s",
             writer->role, roles.text);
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
    if (shape->ring_count == 0) {
        put_text(out, syntax == NOTATION_JSON ? "null" : "POLYGON EMPTY");
        return;
    }
    scratch_mark mark = scratch_begin(out->context);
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
    if (is_json)
        put_format(out, "{\"type\":\"%s",
                   is_multiple ? "MultiPolygon\",\"coordinates\":[["
                               : "Polygon\",\"coordinates\":[");
    else
        put_text(out, is_multiple ? "MULTIPOLYGON ((" : "POLYGON (");
    put_rows(out, shape->ring_count, rings,
             &(row_style){open_ring, &(ring_list){shape->is_hole, syntax}, 8, syntax,
                          is_json ? "]" : ")", "", NULL});
    put_text(out, is_json ? (is_multiple ? "]]}" : "]}") : (is_multiple ? "))" : ")"));
    scratch_end(out->context, mark);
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
        out = spell_cell(out, values, row, NOTATION_JSON);
    }
    out = spell_text(out, "},\"geometry\":");
    return open_geometry(out, &features->source->rows.geometry, row, NOTATION_JSON);
}

static void put_features(const sink *out, const layer *source) {
    feature_list features = {.source = source};
    flatten(&source->rows, &features.properties);
    size_t most_bytes = MOST_GEOMETRY_BYTES + (2 + features.properties.count) *
                                                  (MOST_HEADING_BYTES + MOST_NUMBER_BYTES + 4);
    most_bytes += most_row_text_bytes(&source->rows);
    put_rows(
        out, source->rows.rows, chains_of(&source->rows),
        &(row_style){open_feature, &features, most_bytes, NOTATION_JSON, "}", ",", close_geometry});
}

// The code in a name such as "EPSG:32633", or NULL.
static const char *code_of(const char *crs) {
    size_t authority = strspn(crs, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    const char *code = crs + authority + 1;
    return authority > 0 && crs[authority] == ':' && *code && !code[strspn(code, "0123456789")]
               ? code
               : NULL;
}

// RFC 7946 has dropped this member, but without it GDAL takes any coordinates for WGS 84.
static void put_crs(const sink *out, const char *crs) {
    const char *code = code_of(crs);
    phrase urn =
        code ? say("urn:ogc:def:crs:%.*s::%s", (int)(code - 1 - crs), crs, code) : say("%s", "");
    const char *name = code ? urn.text : crs;
    char *quoted = SCRATCH(out->context, char, most_text_bytes(&COLUMN("", TEXT, &name), 1));
    put_text(out, "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
    put_bytes(out, quoted, spell_quoted(quoted, name, NOTATION_JSON));
    put_text(out, "}},");
}

void put_geojson(const sink *out, const rlink_writer *writer, const answer *said) {
    (void)writer;
    put_text(out, "{\"type\":\"FeatureCollection\",");
    if (crs_of(said->region))
        put_crs(out, *crs_of(said->region));
    put_text(out, "\"features\":[");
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
    for (size_t links = 0; said->zones && links < said->zones->count; links++)
        if (said->zones->shapes[links].ring_count > 0) {
            put_format(out,
                       "%s\n{\"type\":\"Feature\",\"properties\":{\"role\":\"zone\",\"links\":%zu},"
                       "\"geometry\":",
                       before, links);
            put_outline(out, &said->zones->shapes[links], NOTATION_JSON);
            put_text(out, "}");
            before = ",";
        }
    put_text(out, "\n]}\n");
}

// WKT

static char *open_wkt(char *out, const void *env, size_t row) {
    return open_geometry(out, env, row, NOTATION_WKT);
}

// WKT has no properties, so a zone's place tells its count, and the empty ones are written too.
static void put_geometries(const sink *out, const table *source, const rlink_zones *zones) {
    size_t count = source->rows + (zones ? zones->count : 0);
    if (count != 1)
        put_text(out, count ? "GEOMETRYCOLLECTION (" : "GEOMETRYCOLLECTION EMPTY");
    put_rows(out, source->rows, chains_of(source),
             &(row_style){open_wkt, &source->geometry, MOST_GEOMETRY_BYTES, NOTATION_WKT, "", ",\n",
                          close_geometry});
    for (size_t i = source->rows; zones && i < count; i++) {
        put_text(out, i ? ",\n" : "");
        put_outline(out, &zones->shapes[i - source->rows], NOTATION_WKT);
    }
    put_text(out, count > 1 ? ")" : "");
}

void put_wkt(const sink *out, const rlink_writer *writer, const answer *said) {
    (void)writer;
    const char *crs = crs_of(said->region) ? *crs_of(said->region) : "";
    if (strncmp(crs, "EPSG:", 5) == 0 && code_of(crs))
        put_format(out, "SRID=%s;", code_of(crs));
    if (said->outline)
        put_outline(out, said->outline, NOTATION_WKT);
    else
        put_geometries(out, &said->layers[0].rows, said->zones);
    put_text(out, "\n");
}
