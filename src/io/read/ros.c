// The YAML of a ROS map, and the image that it names.
//
// libyaml takes no allocator, so nothing may fail while it holds memory: its values are copied out
// first, and judged after it has been freed.
#include "io/files.h"
#include "io/read/image.h"

#include <limits.h>
#include <math.h>
#include <sys/stat.h>
#include <yaml.h>

enum { MAX_YAML_BYTES = 1 << 20, MAX_ANCHORS = 1000, MAX_DIRECTIVES = 100 };

typedef enum map_key {
    IMAGE,
    MODE,
    NEGATE,
    RESOLUTION,
    FREE_THRESH,
    OCCUPIED_THRESH,
    ORIGIN,
    ORIGIN_Y,
    YAW,
    KEY_COUNT
} map_key;

static const char *const key_names[KEY_COUNT] = {"image",      "mode",        "negate",
                                                 "resolution", "free_thresh", "occupied_thresh",
                                                 "origin",     "origin",      "origin"};

typedef struct map_value {
    bool is_given;
    size_t character; // Where it starts.
    char text[PATH_MAX];
} map_value;

typedef struct map_file {
    const reader *source;
    map_value values[KEY_COUNT];
    rlink_status status;
    const char *problem;
    size_t problem_character;
} map_file;

static void note_problem(map_file *file, rlink_status status, const char *problem,
                         size_t character) {
    file->status = status;
    file->problem = problem;
    file->problem_character = character;
}

static size_t size_of_tag(const yaml_event_t *event) {
    const yaml_char_t *tag =
        event->type == YAML_SCALAR_EVENT           ? event->data.scalar.tag
        : event->type == YAML_SEQUENCE_START_EVENT ? event->data.sequence_start.tag
        : event->type == YAML_MAPPING_START_EVENT  ? event->data.mapping_start.tag
                                                   : NULL;
    return tag ? strlen((const char *)tag) : 0;
}

// libyaml takes quadratic time over deep nesting, many anchors or a long tag that is used often, so
// these are counted first.
static void check_limits(map_file *file, yaml_parser_t *parser) {
    size_t depth = 0, anchors = 0, tag_bytes = 0;
    yaml_event_t event;
    for (bool is_over = false; !is_over && !file->status && yaml_parser_parse(parser, &event);) {
        yaml_event_type_t type = event.type;
        depth += type == YAML_MAPPING_START_EVENT || type == YAML_SEQUENCE_START_EVENT;
        depth -= type == YAML_MAPPING_END_EVENT || type == YAML_SEQUENCE_END_EVENT;
        anchors += (type == YAML_SCALAR_EVENT && event.data.scalar.anchor) ||
                   (type == YAML_SEQUENCE_START_EVENT && event.data.sequence_start.anchor) ||
                   (type == YAML_MAPPING_START_EVENT && event.data.mapping_start.anchor);
        tag_bytes += size_of_tag(&event);
        if (depth > RLINK_MAX_READ_DEPTH || anchors > MAX_ANCHORS || tag_bytes > MAX_YAML_BYTES)
            note_problem(file, RLINK_TOO_LARGE,
                         anchors > MAX_ANCHORS        ? "there are more anchors than the limit"
                         : tag_bytes > MAX_YAML_BYTES ? "the tags are longer in all than the limit"
                                                      : "values are nested deeper than the limit",
                         event.start_mark.index);
        is_over = type == YAML_DOCUMENT_END_EVENT || type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
}

static void note_invalid(map_file *file, const yaml_node_t *node, const char *problem) {
    note_problem(file, RLINK_INVALID_INPUT, problem, node->start_mark.index);
}

static void copy_value(map_file *file, size_t key, const yaml_node_t *node) {
    if (key >= KEY_COUNT) {
        note_invalid(file, node, "the origin has more than three numbers");
    } else if (file->values[key].is_given) {
        note_invalid(file, node, "this key is given twice");
    } else if (node->type != YAML_SCALAR_NODE) {
        note_invalid(file, node, "expected a single value, found a list or a mapping");
    } else {
        map_value *value = &file->values[key];
        value->is_given = true;
        value->character = node->start_mark.index;
        snprintf(value->text, sizeof value->text, "%s", (const char *)node->data.scalar.value);
    }
}

static bool is_named(const yaml_node_t *node, const char *name) {
    if (node->type != YAML_SCALAR_NODE)
        return false;
    const char *text = (const char *)node->data.scalar.value;
    return after_prefix(text, name) == text + node->data.scalar.length;
}

static void copy_pair(map_file *file, yaml_document_t *document, yaml_node_pair_t pair) {
    const yaml_node_t *name = yaml_document_get_node(document, pair.key);
    const yaml_node_t *value = yaml_document_get_node(document, pair.value);
    if (is_named(name, "<<"))
        note_invalid(file, name, "a merge key is not read: write its keys out");
    for (map_key key = 0; key < ORIGIN; key++)
        if (is_named(name, key_names[key]))
            copy_value(file, key, value);
    if (!is_named(name, key_names[ORIGIN]) || value->type != YAML_SEQUENCE_NODE)
        return;
    const yaml_node_item_t *items = value->data.sequence.items.start;
    for (size_t i = 0; items + i < value->data.sequence.items.top && !file->status; i++)
        copy_value(file, ORIGIN + i, yaml_document_get_node(document, items[i]));
}

// In a loaded document an alias is the node that it stands for.
static void copy_values(map_file *file, yaml_parser_t *parser) {
    yaml_document_t document;
    if (!yaml_parser_load(parser, &document))
        return;
    const yaml_node_t *root = yaml_document_get_root_node(&document);
    if (root && root->type == YAML_MAPPING_NODE)
        for (const yaml_node_pair_t *pair = root->data.mapping.pairs.start;
             pair < root->data.mapping.pairs.top && !file->status; pair++)
            copy_pair(file, &document, *pair);
    yaml_document_delete(&document);
}

static const char *place_of_character(const reader *source, size_t character) {
    const char *at = source->text;
    while (*at && ((*at & 0xC0) == 0x80 || character-- > 0))
        at++;
    return at;
}

static void scan_yaml(map_file *file, void scan(map_file *, yaml_parser_t *)) {
    const reader *source = file->source;
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        refuse_as(source, RLINK_OUT_OF_MEMORY, NULL, "out of memory");
    yaml_parser_set_input_string(&parser, (const unsigned char *)source->text, text_size(source));
    scan(file, &parser);
    yaml_error_type_t error = parser.error;
    const char *problem = parser.problem;
    const char *at = error == YAML_READER_ERROR
                         ? source->text + parser.problem_offset
                         : place_of_character(source, parser.problem_mark.index);
    yaml_parser_delete(&parser);
    if (error == YAML_MEMORY_ERROR)
        refuse_as(source, RLINK_OUT_OF_MEMORY, NULL, "out of memory");
    if (error)
        refuse(source, at, "the YAML is not valid: %s", problem);
    if (file->status)
        refuse_as(source, file->status, place_of_character(source, file->problem_character), "%s",
                  file->problem);
    count_steps(source->context, text_size(source));
}

static const char *place_of_value(const map_file *file, map_key key) {
    return place_of_character(file->source, file->values[key].character);
}

static noreturn void refuse_value(const map_file *file, map_key key, const char *wanted) {
    const char *text = file->values[key].text;
    if (!file->values[key].is_given)
        refuse(file->source, NULL, "the map lacks '%s', which must be %s", key_names[key],
               key >= ORIGIN ? "a list [x, y, yaw]" : wanted);
    refuse(file->source, place_of_value(file, key), "expected %s for '%s', found '%s'", wanted,
           key_names[key], excerpt_of(text, text + strlen(text)).text);
}

static double number_of(const map_file *file, map_key key, double least, double most,
                        const char *wanted) {
    double value;
    const char *end = scan_number(skip_space(file->values[key].text), &value);
    if (!end || *skip_space(end) || value < least || value > most)
        refuse_value(file, key, wanted);
    return value;
}

static bool value_is(const map_file *file, map_key key, const char *word) {
    const char *end = after_prefix(skip_space(file->values[key].text), word);
    return end && !*skip_space(end);
}

static bool is_negated(const map_file *file) {
    static const char *const words[][2] = {
        {"false", "true"}, {"no", "yes"}, {"n", "y"}, {"off", "on"}};
    for (size_t i = 0; i < LENGTH_OF(words); i++)
        if (value_is(file, NEGATE, words[i][0]) || value_is(file, NEGATE, words[i][1]))
            return value_is(file, NEGATE, words[i][1]);
    return !value_is(file, NEGATE, "") && number_of(file, NEGATE, 0, 1, "0 or 1") != 0;
}

static image_rule rule_of(const map_file *file) {
    if (value_is(file, MODE, "raw"))
        return (image_rule){.mode = ROS_RAW};
    image_rule rule = {.mode = value_is(file, MODE, "scale") ? ROS_SCALE : ROS_TRINARY};
    if (rule.mode == ROS_TRINARY && !value_is(file, MODE, "") && !value_is(file, MODE, "trinary"))
        refuse_value(file, MODE, "trinary, scale or raw");
    rule.negate = is_negated(file);
    rule.most_free = number_of(file, FREE_THRESH, 0, 1, "a number from 0 to 1");
    rule.least_occupied = number_of(file, OCCUPIED_THRESH, 0, 1, "a number from 0 to 1");
    return rule;
}

// Where there is no turn, some map savers write NaN or a rounding error.
static double yaw_of(const map_file *file) {
    if (value_is(file, YAW, "") || value_is(file, YAW, "nan") || value_is(file, YAW, "-nan"))
        return 0;
    double yaw = number_of(file, YAW, -INFINITY, INFINITY, "a finite number");
    return fabs(yaw) > 1e-9 ? yaw : 0;
}

// The file comes from elsewhere, so it may not make the reader wait on a pipe or a device.
static bool is_regular_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

// libyaml saw plain spaces and digits. A name with escapes is not in the text, and stays as it is.
static const char *typed_image_name(const map_file *file) {
    const char *name = file->values[IMAGE].text, *at = strstr(place_of_value(file, IMAGE), name);
    if (!at)
        return name;
    field text = {at, at + strlen(name)};
    char *typed = SCRATCH(file->source->context, char, copy_as_typed(file->source, text, NULL) + 1);
    typed[copy_as_typed(file->source, text, typed)] = '\0';
    return typed;
}

// A map saver writes the path that it was given, which goes stale when the two files are moved.
static const char *find_image(const map_file *file) {
    const reader *source = file->source;
    const char *name = typed_image_name(file), *map_path = source->input.path;
    if (!*name)
        refuse_value(file, IMAGE, "the name of an image file");
    if (!map_path && !source->input.stream)
        refuse_as(source, RLINK_UNSUPPORTED, NULL,
                  "a ROS map in memory needs a path, to find its image by");
    map_path = map_path ? map_path : "";
    const char *path = path_beside(source->context, map_path, name);
    if (is_regular_file(path))
        return path;
    const char *last_part = name + strlen(name);
    while (last_part > name && !is_one_of(last_part[-1], "/\\"))
        last_part--;
    const char *beside = path_beside(source->context, map_path, last_part);
    if (!is_regular_file(beside))
        refuse_as(source, RLINK_IO_ERROR, place_of_value(file, IMAGE),
                  "there is no image file at '%s'", path);
    warn_at(source, place_of_value(file, IMAGE),
            "'%s' beside the map is read, since there is no image file at '%s'", last_part, path);
    return beside;
}

static rlink_scene *read_image(reader *source, const char *path, image_rule rule) {
    rlink_input map = source->input;
    source->input = (rlink_input){.path = path};
    load_input(source);
    file_format format = detect_image(source);
    if (format == FORMAT_AUTO)
        refuse_as(source, RLINK_UNSUPPORTED, NULL,
                  "the map's image is not PGM, PBM, PPM, PNG or BMP: convert it to one of them");
    rlink_scene *scene = parse_image(source, format, rule);
    source->input = map;
    return scene;
}

// libyaml compares each %TAG with all before it, and reports none until it has read the last.
static void check_directives(const reader *source) {
    size_t count = 0;
    for (const char *at = source->text; (at = strstr(at, "%TAG")); at++)
        if (++count > MAX_DIRECTIVES)
            refuse_as(source, RLINK_TOO_LARGE, at,
                      "there are more %%TAG lines than the limit of %d", MAX_DIRECTIVES);
}

rlink_scene *parse_ros_map(reader *source) {
    if (text_size(source) > MAX_YAML_BYTES)
        refuse_as(source, RLINK_TOO_LARGE, NULL, "the YAML is larger than the limit of %d MiB",
                  MAX_YAML_BYTES >> 20);
    check_directives(source);
    map_file *file = SCRATCH(source->context, map_file, 1);
    memset(file, 0, sizeof *file);
    file->source = source;
    scan_yaml(file, check_limits);
    scan_yaml(file, copy_values);
    double size = number_of(file, RESOLUTION, 1e-100, 1e100, "a number above 0");
    rlink_point corner = {number_of(file, ORIGIN, -INFINITY, INFINITY, "a finite number"),
                          number_of(file, ORIGIN_Y, -INFINITY, INFINITY, "a finite number")};
    double yaw = yaw_of(file);
    image_rule rule = rule_of(file);

    rlink_scene *scene = read_image(source, find_image(file), rule);
    rlink_shape *grid = &scene->shape;

    // The origin of ROS is the outer corner of the lower left pixel.
    grid->origin =
        (rlink_point){corner.x + size / 2, corner.y + size * ((double)grid->height - 0.5)};
    grid->step = (rlink_point){size, -size};
    scene->yaw = yaw;
    scene->pivot = corner;
    return scene;
}
