// The YAML of a ROS map, and the image that it names.
#include "io/files.h"
#include "io/read/image.h"
#include "io/read/yaml_document.h"

#include <math.h>
#include <sys/stat.h>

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

typedef struct map_file {
    const reader *source;
    const yaml_node_t *values[KEY_COUNT]; // Scalars, or NULL.
} map_file;

static map_file find_values(const reader *source);
static double number_of(const map_file *file, map_key key, double least, double most,
                        const char *wanted);
static double yaw_of(const map_file *file);
static image_rule rule_of(const map_file *file);
static rlink_scene *read_image(reader *source, const char *path, image_rule rule);
static const char *find_image(const map_file *file);

rlink_scene *parse_ros_map(reader *source) {
    map_file found = find_values(source), *file = &found;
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

static const char *place_of_node(const map_file *file, const yaml_node_t *node) {
    return place_of_character(file->source, node->start_mark.index);
}

static const char *text_of(const map_file *file, map_key key) {
    return file->values[key] ? (const char *)file->values[key]->data.scalar.value : "";
}

static void take_value(map_file *file, size_t key, const yaml_node_t *node) {
    const char *problem = key >= KEY_COUNT    ? "the origin has more than three numbers"
                          : file->values[key] ? "this key is given twice"
                          : node->type != YAML_SCALAR_NODE
                              ? "expected a single value, found a list or a mapping"
                              : NULL;
    if (problem)
        refuse(file->source, place_of_node(file, node), "%s", problem);
    file->values[key] = node;
}

static bool is_named(const yaml_node_t *node, const char *name) {
    if (node->type != YAML_SCALAR_NODE)
        return false;
    const char *text = (const char *)node->data.scalar.value;
    return after_prefix(text, name) == text + node->data.scalar.length;
}

// In a loaded document an alias is the node that it stands for.
static void take_pair(map_file *file, yaml_document_t *document, yaml_node_pair_t pair) {
    const yaml_node_t *name = yaml_document_get_node(document, pair.key);
    const yaml_node_t *value = yaml_document_get_node(document, pair.value);
    if (is_named(name, "<<"))
        refuse(file->source, place_of_node(file, name),
               "a merge key is not read: write its keys out");
    for (map_key key = 0; key < ORIGIN; key++)
        if (is_named(name, key_names[key]))
            take_value(file, key, value);
    if (!is_named(name, key_names[ORIGIN]) || value->type != YAML_SEQUENCE_NODE)
        return;
    const yaml_node_item_t *items = value->data.sequence.items.start;
    for (size_t i = 0; items + i < value->data.sequence.items.top; i++)
        take_value(file, ORIGIN + i, yaml_document_get_node(document, items[i]));
}

static map_file find_values(const reader *source) {
    map_file file = {source, {NULL}};
    yaml_document_t *document = load_yaml(source);
    const yaml_node_t *root = yaml_document_get_root_node(document);
    if (root && root->type == YAML_MAPPING_NODE)
        for (const yaml_node_pair_t *pair = root->data.mapping.pairs.start;
             pair < root->data.mapping.pairs.top; pair++)
            take_pair(&file, document, *pair);
    return file;
}

static noreturn void refuse_value(const map_file *file, map_key key, const char *wanted) {
    if (!file->values[key])
        refuse(file->source, NULL, "the map lacks '%s', which must be %s", key_names[key],
               key >= ORIGIN ? "a list [x, y, yaw]" : wanted);
    refuse(file->source, place_of_node(file, file->values[key]), "expected %s for '%s', found '%s'",
           wanted, key_names[key], excerpt_of_field(whole_text(text_of(file, key))).text);
}

static double number_of(const map_file *file, map_key key, double least, double most,
                        const char *wanted) {
    double value;
    const char *end = scan_number(skip_space(text_of(file, key)), &value);
    if (!end || *skip_space(end) || value < least || value > most)
        refuse_value(file, key, wanted);
    return value;
}

static bool value_is(const map_file *file, map_key key, const char *word) {
    const char *end = after_prefix(skip_space(text_of(file, key)), word);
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
    const char *name = text_of(file, IMAGE),
               *at = strstr(place_of_node(file, file->values[IMAGE]), name);
    if (!at)
        return name;
    char *typed = SCRATCH(file->source->context, char, 3 * strlen(name) + 1);
    *copy_as_typed(file->source, (field){at, at + strlen(name)}, typed) = '\0';
    return typed;
}

// A map saver writes the path that it was given, which goes stale when the two files are moved.
static const char *find_image(const map_file *file) {
    const reader *source = file->source;
    if (!*text_of(file, IMAGE))
        refuse_value(file, IMAGE, "the name of an image file");
    const char *name = typed_image_name(file), *map_path = source->input.path;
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
        refuse_as(source, RLINK_IO_ERROR, place_of_node(file, file->values[IMAGE]),
                  "there is no image file at '%s'", path);
    warn_at(source, place_of_node(file, file->values[IMAGE]),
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
