// Well-known text (OGC Simple Feature Access, part 1, section 7), with the SRID of PostGIS.
// The vertices are read first, in parallel. This walks the structure, and jumps over each ring.
#include "io/read/formats.h"
#include "io/read/wkt_table.h"
#include "io/read/wkt_vertices.h"

typedef enum geometry_kind { AREAS, LINES, POINTS, COLLECTION, CURVED } geometry_kind;

typedef struct geometry_type {
    const char *name;
    geometry_kind kind;
    int depth; // Of the parentheses around a vertex.
} geometry_type;

static const geometry_type geometry_types[] = {
    {"polygon", AREAS, 2},
    {"multipolygon", AREAS, 3},
    {"linearring", AREAS, 1},
    {"point", POINTS, 1},
    {"multipoint", POINTS, 2},
    {"linestring", LINES, 1},
    {"multilinestring", LINES, 2},
    {"geometrycollection", COLLECTION, 0},
    {"geomcollection", COLLECTION, 0},
    {"curvepolygon", CURVED, 0},
    {"multisurface", CURVED, 0},
    {"circularstring", CURVED, 0},
    {"compoundcurve", CURVED, 0},
    {"multicurve", CURVED, 0},
    {"polyhedralsurface", CURVED, 0},
};

typedef struct wkt_parser {
    reader *source;
    const char *at;
    wkt_vertices found;
    const char *counted; // `slot` and `closing` count what lies before this.
    size_t slot, closing;
    feature_list features;
    size_t feature_count;
} wkt_parser;

static bool accept(wkt_parser *parser, char mark);
static void parse_geometry(wkt_parser *parser, int nesting, marking mark);

rlink_scene *parse_wkt(reader *source) {
    const char *first = skip_space(source->text);
    const char *srid = after_word(first, "srid");
    bool is_table = !starts_wkt(first) && !(srid && *skip_blanks(srid) == '=');
    wkt_parser parser = {source, source->text, .counted = source->text};
    const uint8_t *markings = is_table ? isolate_geometries(source, &parser.features) : NULL;
    parser.found = scan_wkt_vertices(source);
    while (*(parser.at = skip_space(parser.at))) {
        if (*parser.at == '#') {
            parser.at = line_end(parser.at);
            continue;
        }
        if (is_table && accept(&parser, NO_GEOMETRY)) {
            parser.feature_count++;
            continue;
        }
        size_t offset = (size_t)(parser.at - source->text);
        parse_geometry(&parser, 0, markings ? markings[offset / SHORTEST_GEOMETRY] : UNMARKED);
        if (!accept(&parser, ';'))
            accept(&parser, ',');
    }
    count_steps(source->context, parser.closing);
    discard(source->context, parser.found.ordinates);
    discard(source->context, parser.found.closings);
    rlink_scene *scene = scene_of_features(source, &parser.features, parser.feature_count);
    scene->is_table = is_table && *chosen_geometry(source).begin;
    return scene;
}

// Reads a name and any Z or M, joined to it or not. Returns NULL if there is none at `*at`.
static const geometry_type *scan_type(const char **at) {
    for (size_t i = 0; i < LENGTH_OF(geometry_types); i++) {
        const char *end = after_prefix(*at, geometry_types[i].name);
        if (!end)
            continue;
        end = skip_space(end);
        end += to_lower(*end) == 'z';
        end += to_lower(*end) == 'm';
        *at = skip_space(end);
        return &geometry_types[i];
    }
    return NULL;
}

bool starts_wkt(const char *at) {
    if (!scan_type(&at))
        return false;
    if (*at != '(')
        return after_word(at, "empty");
    // A title such as "Polygon (ground floor)" or "Polygon (2)" is not one.
    at = skip_space(at + 1);
    double x;
    const char *after_x = scan_decimal(at, &x);
    return !*at || *at == '(' || (after_x && starts_number(*skip_space(after_x))) ||
           after_word(at, "empty") || scan_type(&at);
}

static bool accept(wkt_parser *parser, char mark) {
    parser->at = skip_space(parser->at);
    bool is_there = *parser->at == mark;
    parser->at += is_there;
    return is_there;
}

// Passes an opening parenthesis, or else the word EMPTY and returns false.
static bool open_list(wkt_parser *parser) {
    if (accept(parser, '('))
        return true;
    const char *end = after_word(parser->at, "empty");
    if (!end)
        refuse_unexpected(parser->source, parser->at, "'('");
    parser->at = end;
    return false;
}

// Passes a comma, or else a closing parenthesis and returns false.
static bool continue_list(wkt_parser *parser) {
    if (accept(parser, ','))
        return true;
    if (!accept(parser, ')'))
        refuse_unexpected(parser->source, parser->at, "',' or ')'");
    return false;
}

static int parse_vertex(wkt_parser *parser, rlink_point *point) {
    double ordinates[MOST_ORDINATES];
    int count = 0;
    do {
        const char *at = skip_space(parser->at);
        // Tools write NaN for a Z or M that they do not know.
        const char *end = count >= 2 ? after_word(at, "nan") : NULL;
        if (!end)
            end = scan_decimal(at, &ordinates[count]);
        if (!end || !(is_space(*end) || !*end || *end == ',' || *end == ')'))
            refuse_unexpected(parser->source, at, "a finite number");
        parser->at = skip_space(end);
    } while (++count < 2 || (count < MOST_ORDINATES &&
                             (starts_number(*parser->at) || after_word(parser->at, "nan"))));
    *point = (rlink_point){ordinates[0], ordinates[1]};
    return count;
}

// For the lists that the parallel scan gave up on, most of which are refused.
static size_t parse_vertices_in_order(wkt_parser *parser, rlink_point *points) {
    const char *begin = parser->at;
    size_t count = 0;
    int first_ordinates = 0;
    do {
        const char *at = skip_space(parser->at);
        int ordinates = parse_vertex(parser, &points[count]);
        if (count++ == 0)
            first_ordinates = ordinates;
        if (ordinates != first_ordinates && *parser->at)
            refuse(parser->source, at,
                   "this vertex has %d numbers, but the first of its ring has %d", ordinates,
                   first_ordinates);
    } while (continue_list(parser));
    count_steps(parser->source->context, (size_t)(parser->at - begin));
    return count;
}

// Reads the vertices after an opening parenthesis, and returns their count.
static size_t parse_vertices(wkt_parser *parser, rlink_point **points) {
    for (; parser->counted < parser->at; parser->counted++) {
        parser->slot += separates_vertices(*parser->counted);
        parser->closing += *parser->counted == ')';
    }
    wkt_closing closing = parser->found.closings[parser->closing];
    const uint8_t *ordinates = parser->found.ordinates + parser->slot;
    size_t count = closing.slot - parser->slot + 1;
    *points = parser->found.points + parser->slot;
    if (!starts_number(*skip_space(parser->at)) || !ordinates[0] || !*closing.at ||
        memcmp(ordinates, ordinates + 1, count - 1) != 0)
        return parse_vertices_in_order(parser, *points);
    parser->counted = closing.at;
    parser->slot = closing.slot;
    parser->at = closing.at + 1;
    return count;
}

static bool is_wanted(const wkt_parser *parser) {
    size_t feature = parser->source->options->feature;
    return feature == RLINK_ALL_FEATURES || feature == parser->feature_count;
}

// Returns false if the list is EMPTY.
static bool parse_nested(wkt_parser *parser, geometry_kind kind, int depth, bool is_hole) {
    const char *begin = skip_space(parser->at);
    if (!open_list(parser))
        return false;
    // A MULTIPOINT may leave out the parentheses around each point.
    if (depth == 1 || (kind != AREAS && starts_number(*skip_space(parser->at)))) {
        rlink_point *points;
        size_t count = parse_vertices(parser, &points);
        shape_list *shapes = &parser->features.shapes;
        if (!is_wanted(parser))
            return true;
        if (kind == AREAS && shapes->count.rings == 0)
            shapes->vertices = points;
        if (kind == AREAS)
            add_ring(parser->source, shapes, points, count, is_hole);
        else
            (kind == LINES ? add_line : add_points)(parser->source, shapes, points, count);
        return true;
    }
    bool has_first = parse_nested(parser, kind, depth - 1, false);
    while (continue_list(parser))
        if (parse_nested(parser, kind, depth - 1, depth == 2) && !has_first && depth == 2 &&
            kind == AREAS)
            refuse(parser->source, begin, "this polygon has a hole, but its shell is empty");
    return true;
}

const char *after_srid(const char *at) {
    const char *end = after_word(at, "srid");
    end = end ? end + strspn(end, " =-0123456789") : NULL;
    return end && *end == ';' ? skip_space(end + 1) : at;
}

// PostGIS numbers coordinate systems as the EPSG and Esri do, and an unknown one 0 or -1.
static void parse_srid(wkt_parser *parser) {
    const char *begin = parser->at = skip_space(parser->at), *at = after_word(begin, "srid");
    if (!at)
        return;
    if ((parser->at = after_srid(begin)) == begin)
        refuse_unexpected(parser->source, at + strspn(at, " =-0123456789"), "';' after the SRID");
    uint64_t code = 0;
    scan_digits(at + strspn(at, " ="), &code);
    char name[32];
    bool is_esris = (code > 37000 && code < 55000) || (code >= 102000 && code < 120000);
    snprintf(name, sizeof name, "%s:%llu", is_esris ? "ESRI" : "EPSG", (unsigned long long)code);
    if (code > 0)
        declare_crs(parser->source, &parser->features, whole_text(name), begin);
}

// A feature is a geometry at the top, or a member of a collection there.
static void parse_geometry(wkt_parser *parser, int nesting, marking mark) {
    parse_srid(parser);
    const char *begin = parser->at;
    const geometry_type *type = scan_type(&parser->at);
    if (!type)
        refuse_unexpected(parser->source, begin, "POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION");
    if (type->kind == CURVED)
        refuse_as(parser->source, RLINK_UNSUPPORTED, begin,
                  "a %s is not read: convert it to polygons", type->name);
    if (nesting == RLINK_MAX_READ_DEPTH)
        refuse_as(parser->source, RLINK_TOO_LARGE, begin,
                  "collections are nested deeper than the limit of %d", RLINK_MAX_READ_DEPTH);
    if (type->kind != COLLECTION) {
        shape_counts first = parser->features.shapes.count;
        parse_nested(parser, type->kind, type->depth, false);
        end_feature(parser->source, &parser->features, first, mark, begin);
    } else if (open_list(parser)) {
        do
            parse_geometry(parser, nesting + 1, mark);
        while (continue_list(parser));
    }
    parser->feature_count += nesting == 1 || (nesting == 0 && type->kind != COLLECTION);
}

const char *end_of_wkt(const char *at) {
    scan_type(&at);
    if (*at != '(')
        return at + strlen("empty");
    for (size_t depth = 0; *(at += strcspn(at, "()\""));) {
        if (*at == '"')
            break;
        depth = *at++ == '(' ? depth + 1 : depth - 1;
        if (depth == 0)
            break;
    }
    return at;
}
