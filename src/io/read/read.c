// The public readers: load the input, pick its parser, and keep only the result.
#include "io/read/image.h"
#include "io/read/table.h"

static void *parse_scene(reader *source), *parse_shape(reader *source);

rlink_input rlink_from_path(const char *path) { return (rlink_input){.path = path}; }

rlink_input rlink_from_stream(FILE *stream) { return (rlink_input){.stream = stream}; }

rlink_input rlink_from_memory(const void *bytes, size_t size) {
    return (rlink_input){.bytes = bytes || size > 0 ? bytes : "", .size = size};
}

// `result` points to the caller's pointer, which is the argument called `name`.
static rlink_status read_with(void *parse(reader *), rlink_context *context, rlink_input input,
                              const rlink_read_options *options, const char *name, void *result) {
    if (result)
        memcpy(result, &(void *){NULL}, sizeof(void *));
    public_call call;
    TRY(&call, context) {
        require_pointer(context, result, name);
        reader source = {context, options ? options : &default_read_options, .input = input};
        begin_phase(context, "read");
        load_input(&source);
        void *parsed = parse(&source);
        discard(context, source.buffer);
        end_phase(context);
        memcpy(result, &(void *){claim(context, parsed)}, sizeof(void *));
    }
    return finish(&call);
}

rlink_status rlink_read_scene(rlink_context *context, rlink_input input,
                              const rlink_read_options *options, rlink_scene **scene) {
    return read_with(parse_scene, context, input, options, "scene", scene);
}

rlink_status rlink_read_shape(rlink_context *context, rlink_input input,
                              const rlink_read_options *options, rlink_shape **shape) {
    return read_with(parse_shape, context, input, options, "shape", shape);
}

rlink_status rlink_read_pairs(rlink_context *context, rlink_input input,
                              const rlink_read_options *options, rlink_pairs **pairs) {
    return read_with(parse_pairs, context, input, options, "pairs", pairs);
}

rlink_status rlink_read_points(rlink_context *context, rlink_input input,
                               const rlink_read_options *options, rlink_points **points) {
    return read_with(parse_points, context, input, options, "points", points);
}

rlink_status rlink_read_segments(rlink_context *context, rlink_input input,
                                 const rlink_read_options *options, rlink_segments **segments) {
    return read_with(parse_segments, context, input, options, "segments", segments);
}

rlink_status rlink_read_weights(rlink_context *context, rlink_input input,
                                const rlink_read_options *options, rlink_weights **weights) {
    return read_with(parse_weights, context, input, options, "weights", weights);
}

void rlink_scene_free(rlink_scene *scene) { release_result(scene); }
void rlink_pairs_free(rlink_pairs *pairs) { release_result(pairs); }
void rlink_points_free(rlink_points *points) { release_result(points); }
void rlink_segments_free(rlink_segments *segments) { release_result(segments); }
void rlink_weights_free(rlink_weights *weights) { release_result(weights); }

// Scenes

// Leaves the input as the parser of that format wants it: an image as it is, and text decoded.
static file_format settle_format(reader *source) {
    file_format format = source->options->format, image = detect_image(source);
    if (format == FORMAT_PNG || format == FORMAT_BMP)
        return format;
    if (image != FORMAT_AUTO && (format == FORMAT_AUTO || format == FORMAT_PNM))
        return format == FORMAT_AUTO ? image : format;
    decode_text(source);
    return format == FORMAT_AUTO ? detect_text(source) : format;
}

static rlink_scene *parse_format(reader *source, file_format format) {
    static rlink_scene *(*const parsers[FORMAT_COUNT])(reader *) = {
        [FORMAT_WKT] = parse_wkt,        [FORMAT_POL] = parse_pol,
        [FORMAT_JSON] = parse_json,      [FORMAT_MAP] = parse_moving_ai_map,
        [FORMAT_GRID] = parse_text_grid, [FORMAT_ROS] = parse_ros_map};
    if (parsers[format])
        return parsers[format](source);
    if (format != FORMAT_TABLE && format != FORMAT_BOXES)
        return parse_image(source, format, (image_rule){.mode = PLAIN_IMAGE});
    table rows = find_table(source, format == FORMAT_BOXES ? TABLE_OF_BOXES : TABLE_OF_VERTICES);
    rlink_scene *scene =
        rows.layout.kind == TABLE_OF_BOXES ? scene_of_boxes(&rows) : scene_of_vertices(&rows);
    scene->is_table = true;
    return scene;
}

static void *parse_scene(reader *source) {
    rlink_scene *scene = parse_format(source, settle_format(source));
    if (source->options->invert && !scene->shape.cells)
        refuse(source, NULL,
               "`invert` is for grids and images: to route round these shapes, set `as_obstacles`");
    const char *path = source->input.path;
    ((whole_scene *)scene)->name = path ? kept_text(source, whole_text(path)) : NULL;
    const char **files = KEPT(source->context, const char *, source->opened_count);
    for (size_t i = 0; i < source->opened_count; i++)
        files[i] = kept_text(source, whole_text(source->opened[i]));
    scene->files = files;
    scene->file_count = source->opened_count;
    return scene;
}

// A scene starts with its shape, so either frees the whole.
static void *parse_shape(reader *source) {
    rlink_scene *scene = parse_scene(source);
    if (scene->yaw != 0 || scene->walls)
        refuse_as(source, RLINK_UNSUPPORTED, NULL,
                  "%s, which a shape cannot say: read it with rlink_read_scene()",
                  scene->walls ? "the file has walls" : "the map is turned");
    require_free_space(source->context, scene);
    if (scene->has_boxes)
        warn_at(source, NULL,
                "the boxes are read as rings, which may not overlap: rlink_read_scene() reads them "
                "for merging");
    return &scene->shape;
}
