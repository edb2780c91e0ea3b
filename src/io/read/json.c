// GeoJSON (RFC 7946), CG:SHOP instances, HouseExpo plans, and plain arrays of rings.
//
// Keys come in any order, so an array is known by what it holds: numbers make a position,
// positions a ring, and rings a polygon. An object that turns out to be a line takes its rings
// back.
//
// GeoJSON may have foreign members (section 6.1) named as those of the other forms, such as
// "holes". So a file is first read strictly, by GeoJSON's own keys, and read again with all keys
// if one of its objects is not GeoJSON.
#include "io/read/formats.h"
#include "io/read/json_tokens.h"

typedef enum member {
    OTHER_MEMBER,
    TYPE,
    PROPERTIES,
    CRS,
    X,
    Y,
    COORDINATES,
    GEOMETRY,
    GEOMETRIES,
    FEATURES,
    OUTER_BOUNDARY,
    VERTS,
    HOLES
} member;

static const char *const member_names[] = {
    "",           "type",     "properties",     "crs",   "x",    "y", "coordinates", "geometry",
    "geometries", "features", "outer_boundary", "verts", "holes"};

// What a finished value is. An array of each of the first few is the next.
typedef enum value_kind { NOTHING, NUMBER, POSITION, RING, POLYGON, POLYGONS, OBJECT } value_kind;

// What an object is about, if it holds no geometry but is read all the same.
typedef enum topic { NO_TOPIC, FEATURE_PROPERTIES, CRS_ITSELF, CRS_PROPERTIES } topic;

// An open array or object.
typedef struct frame {
    bool is_object, is_skipped;
    topic about;
    const char *at;
    shape_counts first;
    size_t first_feature;
    marking mark;      // By its properties.
    rlink_point point; // For an object with coordinates, only if it `is_at_point`.
    bool is_at_point;
    size_t item_count;    // Of an array.
    value_kind item_kind; // Of an array.
    member key;           // Of an object: the latest.
    unsigned members;     // Of an object: a bit for each that it has.
    size_t rings_before_shell, vertices_before_shell;
    excerpt type;
} frame;

typedef struct json_parser {
    reader *source;
    yajl_handle yajl;
    bool is_strict;
    frame frames[RLINK_MAX_READ_DEPTH];
    size_t depth;
    feature_list features;
    char key[256];  // The latest in an object with a topic, perhaps cut short.
    size_t pending; // Vertices after the last ring, of one that is still open.
    size_t feature_count;
    size_t closed;
} json_parser;

static size_t count_openings(reader *source);
static bool read_values(json_parser *parser);

rlink_scene *parse_json(reader *source) {
    rlink_context *context = source->context;
    size_t most_vertices = count_openings(source);
    count_steps(context, text_size(source));
    check_vertex_count(source, most_vertices);
    json_parser *parser = SCRATCH(context, json_parser, 1);
    *parser = (json_parser){source, .is_strict = strstr(source->text, "\"coordinates\""),
                            .features.shapes.vertices = KEPT(context, rlink_point, most_vertices)};
    if (!read_values(parser)) {
        shape_list shapes = parser->features.shapes;
        shapes.count = (shape_counts){0};
        *parser = (json_parser){source, .features.shapes = shapes};
        read_values(parser);
    }
    return scene_of_features(source, &parser->features, parser->feature_count);
}

static const char *token_place(const json_parser *parser, size_t length) {
    return place_of_token(parser->source, parser->yajl, length);
}

static frame *top_frame(json_parser *parser) {
    return parser->depth > 0 ? &parser->frames[parser->depth - 1] : NULL;
}

static bool has_member(const frame *object, member key) { return object->members >> key & 1; }

static bool is_geojson_key(member key) {
    return key <= CRS || (key >= COORDINATES && key <= FEATURES);
}

static bool has_type(const frame *object, const char *name) {
    const char *end = after_prefix(skip_space(object->type.text), name);
    return end && !*skip_space(end);
}

static void add_item(json_parser *parser, frame *array, value_kind kind, size_t token_length) {
    static const char *const names[] = {"an empty array", "a number",  "a position",
                                        "a ring",         "a polygon", "a list of polygons",
                                        "an object"};
    if (array->item_kind != NOTHING && array->item_kind != kind)
        refuse(parser->source, token_place(parser, token_length), "expected %s, found %s",
               names[array->item_kind], names[kind]);
    array->item_kind = kind;
    array->item_count++;
}

// The GeoJSON of 2008 names a coordinate system, or links to it, and older files give its code.
static void take_crs(json_parser *parser, field value, const char *at) {
    static const char *const keys[] = {"name", "href", "code", NULL};
    if (!is_among(parser->key, line_end(parser->key), keys) || field_size(value) == 0)
        return;
    char name[32];
    if (field_size(value) < 10 && is_digit(*value.begin) && is_digit(value.end[-1])) {
        snprintf(name, sizeof name, "EPSG:%.*s", (int)field_size(value), value.begin);
        value = whole_text(name);
    }
    declare_crs(parser->source, &parser->features, value, at);
}

static void take_property(json_parser *parser, frame *feature, field value) {
    marking said = note_property(parser->source, &parser->features, whole_text(parser->key), value);
    feature->mark = said > feature->mark ? said : feature->mark;
}

// Takes any value but an array or an object. A number may be in quotes.
static int on_scalar(json_parser *parser, const char *text, size_t length, size_t token_length) {
    frame *open = top_frame(parser);
    field value = {text, text + length};
    if (!open)
        refuse(parser->source, NULL, "expected an object or an array, found '%s'",
               excerpt_of_field(value).text);
    if (open->about == FEATURE_PROPERTIES)
        take_property(parser, open - 1, value);
    if (open->about == CRS_PROPERTIES)
        take_crs(parser, value, token_place(parser, token_length));
    if (open->is_skipped)
        return 1;
    if (open->key == CRS && token_length > length + 1 && length > 0)
        declare_crs(parser->source, &parser->features, value, token_place(parser, token_length));
    if (open->is_object && open->key == TYPE)
        open->type = excerpt_of_field(value);
    if (open->is_object && open->key == VERTS) // A count, and no ring.
        open->members &= ~(1u << VERTS);
    if (open->is_object && open->key != X && open->key != Y)
        return 1;
    size_t axis = open->is_object ? open->key == Y : open->item_count;
    if (!open->is_object)
        add_item(parser, open, NUMBER, token_length);
    if (axis >= 4)
        refuse(parser->source, token_place(parser, token_length),
               "a position has more than 4 numbers");
    if (axis >= 2)
        return 1;
    const char *end = scan_number(skip_blanks(text), axis ? &open->point.y : &open->point.x);
    if (!end || (end != text + length && skip_blanks(end) != text + length))
        refuse(parser->source, token_place(parser, token_length),
               "expected a finite number, found '%s'", excerpt_of_field(value).text);
    return 1;
}

static int on_number(void *env, const char *text, size_t length) {
    return on_scalar(env, text, length, length);
}

static int on_string(void *env, const unsigned char *text, size_t length) {
    return on_scalar(env, (const char *)text, length, length + 2);
}

static int on_null(void *env) { return on_number(env, "null", 4); }

static int on_boolean(void *env, int value) {
    return on_number(env, value ? "true" : "false", value ? 4 : 5);
}

static bool names_member(const json_parser *parser, const char *text, size_t length, member key) {
    return after_prefix(text, member_names[key]) == text + length &&
           (!parser->is_strict ||
            (is_geojson_key(key) && memcmp(text, member_names[key], length) == 0));
}

static int on_key(void *env, const unsigned char *text, size_t length) {
    json_parser *parser = env;
    frame *object = top_frame(parser);
    object->key = OTHER_MEMBER;
    if (object->about) {
        size_t size = length < sizeof parser->key ? length : sizeof parser->key - 1;
        *(char *)mempcpy(parser->key, text, size) = '\0';
    }
    for (member key = TYPE; key <= HOLES && !object->is_skipped && !object->key; key++)
        if (names_member(parser, (const char *)text, length, key))
            object->key = key;
    if (object->key && has_member(object, object->key))
        refuse(parser->source, token_place(parser, length + 2), "the key \"%s\" is given twice",
               member_names[object->key]);
    object->members |= 1u << object->key;
    return 1;
}

static topic topic_in(const json_parser *parser, const frame *parent) {
    if (parent->about == CRS_ITSELF && strcmp(parser->key, "properties") == 0)
        return CRS_PROPERTIES;
    return parent->key == PROPERTIES ? FEATURE_PROPERTIES
           : parent->key == CRS      ? CRS_ITSELF
                                     : NO_TOPIC;
}

static int open_frame(json_parser *parser, bool is_object) {
    frame *parent = top_frame(parser);
    if (parser->depth == RLINK_MAX_READ_DEPTH)
        refuse_as(parser->source, RLINK_TOO_LARGE, token_place(parser, 1),
                  "values are nested deeper than the limit of %d", RLINK_MAX_READ_DEPTH);
    bool is_skipped =
        parent && (parent->is_skipped || (parent->is_object && parent->key < COORDINATES));
    if (is_skipped && !parent->is_skipped && (parent->key == X || parent->key == Y))
        refuse_unexpected(parser->source, token_place(parser, 1), "a finite number");
    shape_counts count = parser->features.shapes.count;
    if (!is_skipped && parent && (parent->key == OUTER_BOUNDARY || parent->key == VERTS)) {
        parent->rings_before_shell = count.rings - parent->first.rings;
        parent->vertices_before_shell = count.vertices - parent->first.vertices;
    }
    parser->frames[parser->depth++] =
        (frame){is_object,
                is_skipped,
                parent && is_object ? topic_in(parser, parent) : NO_TOPIC,
                is_object ? token_place(parser, 1) : NULL,
                count,
                .first_feature = parser->feature_count};
    return 1;
}

static int on_start_object(void *env) { return open_frame(env, true); }
static int on_start_array(void *env) { return open_frame(env, false); }

// `add` is add_line() or add_points().
static void turn_rings_into(json_parser *parser, const frame *closed,
                            void add(const reader *, shape_list *, const rlink_point *, size_t)) {
    shape_list *shapes = &parser->features.shapes;
    const rlink_point *points = shapes->vertices + closed->first.vertices;
    for (size_t i = closed->first.rings; i < shapes->count.rings; points += shapes->ring_sizes[i++])
        add(parser->source, shapes, points, shapes->ring_sizes[i]);
    if (closed->is_at_point)
        add(parser->source, shapes, &closed->point, 1);
    shapes->count.rings = closed->first.rings;
    shapes->count.vertices = closed->first.vertices;
}

// Moves the first `moved` of `count` items to the end.
static void rotate_items(rlink_context *context, void *items, size_t moved, size_t count,
                         size_t size) {
    scratch_mark mark = scratch_begin(context);
    char *first = items, *copy = memcpy(scratch_array(context, moved, size), items, moved * size);
    memmove(first, first + moved * size, (count - moved) * size);
    memcpy(first + (count - moved) * size, copy, moved * size);
    scratch_end(context, mark);
}

static bool has_shell(const frame *object) {
    return has_member(object, OUTER_BOUNDARY) || has_member(object, VERTS);
}

static void close_instance(json_parser *parser, const frame *instance) {
    shape_list *rings = &parser->features.shapes;
    size_t count = rings->count.rings - instance->first.rings;
    if (has_member(instance, OUTER_BOUNDARY) && has_member(instance, VERTS))
        refuse(parser->source, token_place(parser, 1),
               "this object has both an \"outer_boundary\" and \"verts\"");
    if (!has_shell(instance) || count == instance->rings_before_shell)
        refuse(parser->source, token_place(parser, 1),
               "this object lacks an \"outer_boundary\" or \"verts\" with points");
    if (instance->rings_before_shell > 0) {
        rotate_items(parser->source->context, rings->ring_sizes + instance->first.rings,
                     instance->rings_before_shell, count, sizeof *rings->ring_sizes);
        rotate_items(parser->source->context, rings->vertices + instance->first.vertices,
                     instance->vertices_before_shell,
                     rings->count.vertices - instance->first.vertices, sizeof *rings->vertices);
    }
    for (size_t i = 0; i < count; i++)
        rings->is_hole[instance->first.rings + i] = i > 0;
}

static value_kind close_object(json_parser *parser, const frame *object) {
    if (object->members >> COORDINATES == 0 && (has_member(object, X) || has_member(object, Y))) {
        if (!has_member(object, X) || !has_member(object, Y))
            refuse(parser->source, token_place(parser, 1), "this point lacks \"x\" or \"y\"");
        return POSITION;
    }
    if (has_shell(object) || has_member(object, HOLES)) {
        close_instance(parser, object);
    } else if (has_type(object, "point") || has_type(object, "multipoint")) {
        turn_rings_into(parser, object, add_points);
    } else if (has_type(object, "linestring") || has_type(object, "multilinestring")) {
        turn_rings_into(parser, object, add_line);
    } else if (has_type(object, "polygon") || has_type(object, "multipolygon")) {
        if (!has_member(object, COORDINATES))
            refuse(parser->source, token_place(parser, 1), "this polygon lacks \"coordinates\"");
        if (object->is_at_point)
            refuse(parser->source, object->at, "this polygon has one position, and no ring");
    } else if (has_member(object, COORDINATES) && has_member(object, TYPE)) {
        refuse(parser->source, token_place(parser, 1), "'%s' is not a type of geometry",
               object->type.text);
    }
    return OBJECT;
}

static value_kind close_array(json_parser *parser, const frame *array) {
    shape_list *rings = &parser->features.shapes;
    switch (array->item_kind) {
    case NOTHING:
        return NOTHING;
    case NUMBER:
        if (array->item_count < 2)
            refuse(parser->source, token_place(parser, 1), "a position needs two numbers");
        return POSITION;
    case POSITION:
        add_ring(parser->source, rings, rings->vertices + rings->count.vertices, parser->pending,
                 false);
        parser->pending = 0;
        return RING;
    case RING:
        for (size_t i = array->first.rings + 1; i < rings->count.rings; i++)
            rings->is_hole[i] = true;
        return POLYGON;
    default:
        return array->item_kind == OBJECT ? OBJECT : POLYGONS;
    }
}

// A feature is an object in a list at the top, or else a whole value at the top.
static bool is_feature(const json_parser *parser, const frame *closed, value_kind kind) {
    const frame *root = parser->frames;
    if (parser->depth == 0)
        return parser->feature_count == closed->first_feature && !has_member(closed, FEATURES);
    if (!closed->is_object || kind != OBJECT)
        return false;
    return root->is_object
               ? parser->depth == 2 && (root->key == FEATURES || root->key == GEOMETRIES)
               : parser->depth == 1;
}

static int on_close(void *env) {
    json_parser *parser = env;
    const frame *closed = &parser->frames[--parser->depth];
    if (++parser->closed % (1 << 20) == 0)
        report_progress(parser->source->context, "read", yajl_get_bytes_consumed(parser->yajl),
                        text_size(parser->source));
    if (closed->is_skipped)
        return 1;
    if (parser->is_strict && closed->is_object &&
        !(has_member(closed, TYPE) && closed->members >> COORDINATES))
        return 0;
    value_kind kind =
        closed->is_object ? close_object(parser, closed) : close_array(parser, closed);
    frame *parent = top_frame(parser);
    shape_list *shapes = &parser->features.shapes;
    if (parent && !parent->is_object && (kind != NOTHING || parent->item_kind == POSITION)) {
        add_item(parser, parent, kind, 1);
        if (kind == POSITION)
            shapes->vertices[shapes->count.vertices + parser->pending++] = closed->point;
    }
    if (parent && parent->key == COORDINATES && kind == POSITION) {
        parent->point = closed->point;
        parent->is_at_point = true;
    }
    if (!is_feature(parser, closed, kind))
        return 1;
    size_t wanted = parser->source->options->feature;
    if (parser->feature_count++ != wanted && wanted != RLINK_ALL_FEATURES)
        shapes->count = closed->first;
    end_feature(parser->source, &parser->features, closed->first, closed->mark, closed->at);
    return 1;
}

// Returns a bound on the positions. Blanks the separators of a sequence of texts (RFC 8142).
static size_t count_openings(reader *source) {
    size_t count = 0;
    for (const char *at = source->text, *end = source->end; at < end; at++)
        count += (*at | ' ') == '{';
    for (char *at = source->text; (at = memchr(at, '\x1E', (size_t)(source->end - at)));)
        *at = ' ';
    return count;
}

// Returns false if a strict reading meets an object that is not GeoJSON.
static bool read_values(json_parser *parser) {
    static const yajl_callbacks callbacks = {.yajl_null = on_null,
                                             .yajl_boolean = on_boolean,
                                             .yajl_number = on_number,
                                             .yajl_string = on_string,
                                             .yajl_start_map = on_start_object,
                                             .yajl_map_key = on_key,
                                             .yajl_end_map = on_close,
                                             .yajl_start_array = on_start_array,
                                             .yajl_end_array = on_close};
    if (!scan_json(parser->source, &callbacks, parser, &parser->yajl))
        return false;
    if (parser->depth > 0 || yajl_complete_parse(parser->yajl) != yajl_status_ok)
        refuse(parser->source, parser->source->end, "the file ends before the JSON does");
    return true;
}
