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

enum { MAX_YAML_BYTES = 1 << 20 };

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
    map_key key; // Whose value is being read, or KEY_COUNT.
    size_t depth, top_items, list_items;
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

static void note_scalar(map_file *file, const yaml_event_t *event) {
    const char *text = (const char *)event->data.scalar.value;
    if (file->depth == 1 && file->top_items % 2 == 0) {
        file->list_items = 0;
        for (file->key = 0; file->key < KEY_COUNT; file->key++)
            if (after_prefix(text, key_names[file->key]) == text + event->data.scalar.length)
                break;
        return;
    }
    if (file->key == KEY_COUNT || file->depth != (file->key == ORIGIN ? 2 : 1))
        return;
    size_t key = file->key + file->list_items++;
    if (key >= KEY_COUNT || file->values[key].is_given) {
        note_problem(file, RLINK_INVALID_INPUT,
                     key >= KEY_COUNT ? "the origin has more than three numbers"
                                      : "this key is given twice",
                     event->start_mark.index);
        return;
    }
    map_value *value = &file->values[key];
    value->is_given = true;
    value->character = event->start_mark.index;
    snprintf(value->text, sizeof value->text, "%s", text);
}

static void note_event(map_file *file, const yaml_event_t *event) {
    switch (event->type) {
    case YAML_MAPPING_START_EVENT:
    case YAML_SEQUENCE_START_EVENT:
        if (file->depth == 2 || (file->depth == 1 && event->type == YAML_MAPPING_START_EVENT))
            file->key = KEY_COUNT;
        if (++file->depth > RLINK_MAX_READ_DEPTH)
            note_problem(file, RLINK_TOO_LARGE, "values are nested deeper than the limit",
                         event->start_mark.index);
        return;
    case YAML_MAPPING_END_EVENT:
    case YAML_SEQUENCE_END_EVENT:
        file->depth--;
        break;
    case YAML_SCALAR_EVENT:
        note_scalar(file, event);
        break;
    case YAML_ALIAS_EVENT:
        file->key = KEY_COUNT;
        break;
    default:
        return;
    }
    file->top_items += file->depth == 1;
}

static const char *place_of_character(const reader *source, size_t character) {
    const char *at = source->text;
    while (*at && ((*at & 0xC0) == 0x80 || character-- > 0))
        at++;
    return at;
}

static void scan_yaml(map_file *file) {
    const reader *source = file->source;
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        refuse_as(source, RLINK_OUT_OF_MEMORY, NULL, "out of memory");
    yaml_parser_set_input_string(&parser, (const unsigned char *)source->text, text_size(source));
    for (bool is_over = false; !is_over && !file->status;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event))
            break;
        note_event(file, &event);
        is_over = event.type == YAML_DOCUMENT_END_EVENT || event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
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

static image_rule rule_of(const map_file *file) {
    image_rule rule = {.free_below = number_of(file, FREE_THRESH, 0, 1, "a number from 0 to 1"),
                       .occupied_above =
                           number_of(file, OCCUPIED_THRESH, 0, 1, "a number from 0 to 1")};
    if (value_is(file, MODE, "") || value_is(file, MODE, "trinary"))
        rule.mode = ROS_TRINARY;
    else if (value_is(file, MODE, "scale"))
        rule.mode = ROS_SCALE;
    else if (value_is(file, MODE, "raw"))
        rule.mode = ROS_RAW;
    else
        refuse_value(file, MODE, "trinary, scale or raw");
    if (value_is(file, NEGATE, "true"))
        rule.negate = true;
    else if (!value_is(file, NEGATE, "") && !value_is(file, NEGATE, "false"))
        rule.negate = number_of(file, NEGATE, 0, 1, "0 or 1") != 0;
    return rule;
}

// Some map savers write NaN where there is no turn.
static void check_yaw(const map_file *file) {
    if (value_is(file, YAW, "") || value_is(file, YAW, "nan") || value_is(file, YAW, "-nan"))
        return;
    if (fabs(number_of(file, YAW, -INFINITY, INFINITY, "a finite number")) > 1e-9)
        refuse_as(file->source, RLINK_UNSUPPORTED, place_of_value(file, YAW),
                  "the map is turned, so its rows are not axis-parallel: set the yaw to 0 to work "
                  "in the map's own frame");
}

// The file comes from elsewhere, so it may not make the reader wait on a pipe or a device.
static const char *find_image(const map_file *file) {
    const reader *source = file->source;
    const char *name = file->values[IMAGE].text, *map_path = source->input.path;
    if (!*name)
        refuse_value(file, IMAGE, "the name of an image file");
    if (!map_path && !source->input.stream)
        refuse_as(source, RLINK_UNSUPPORTED, NULL,
                  "a ROS map in memory needs a path, to find its image by");
    const char *path = path_beside(source->context, map_path ? map_path : "", name);
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
        refuse_as(source, RLINK_IO_ERROR, place_of_value(file, IMAGE),
                  "there is no image file at '%s'", path);
    return path;
}

static rlink_shape *read_image(reader *source, const char *path, image_rule rule) {
    source->input = (rlink_input){.path = path};
    load_input(source);
    file_format format = detect_image(source);
    if (format == FORMAT_AUTO)
        refuse_as(source, RLINK_UNSUPPORTED, NULL,
                  "the map's image is not PGM, PBM, PPM or PNG: convert it to one of them");
    return format == FORMAT_PNG ? parse_png(source, rule) : parse_pnm(source, rule);
}

rlink_shape *parse_ros_map(reader *source) {
    if (text_size(source) > MAX_YAML_BYTES)
        refuse_as(source, RLINK_TOO_LARGE, NULL, "the YAML is larger than the limit of %d MiB",
                  MAX_YAML_BYTES >> 20);
    map_file *file = SCRATCH(source->context, map_file, 1);
    memset(file, 0, sizeof *file);
    file->source = source;
    file->key = KEY_COUNT;
    scan_yaml(file);
    double size = number_of(file, RESOLUTION, 1e-100, 1e100, "a number above 0");
    rlink_point corner = {number_of(file, ORIGIN, -INFINITY, INFINITY, "a finite number"),
                          number_of(file, ORIGIN_Y, -INFINITY, INFINITY, "a finite number")};
    check_yaw(file);
    image_rule rule = rule_of(file);

    // The origin of ROS is the outer corner of the lower left pixel.
    rlink_shape *shape = read_image(source, find_image(file), rule);
    shape->origin =
        (rlink_point){corner.x + size / 2, corner.y + size * ((double)shape->height - 0.5)};
    shape->step = (rlink_point){size, -size};
    return shape;
}
