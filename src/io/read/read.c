// The public readers: load the input, pick its parser, and keep only the result.
#include "io/read/image.h"
#include "io/read/table.h"

rlink_input rlink_from_path(const char *path) { return (rlink_input){.path = path}; }

rlink_input rlink_from_stream(FILE *stream) { return (rlink_input){.stream = stream}; }

rlink_input rlink_from_memory(const void *bytes, size_t size) {
    return (rlink_input){.bytes = bytes || size > 0 ? bytes : "", .size = size};
}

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
    switch (format) {
    case FORMAT_WKT:
        return parse_wkt(source);
    case FORMAT_POL:
        return parse_pol(source);
    case FORMAT_JSON:
        return parse_json(source);
    case FORMAT_MAP:
        return parse_moving_ai_map(source);
    case FORMAT_GRID:
        return parse_text_grid(source);
    case FORMAT_PNM:
    case FORMAT_PNG:
    case FORMAT_BMP:
        return parse_image(source, format, (image_rule){.mode = PLAIN_IMAGE});
    case FORMAT_ROS:
        return parse_ros_map(source);
    default:
        break;
    }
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

static void *parse_pairs(reader *source) {
    decode_text(source);
    return parse_pair_table(source);
}

static void *parse_points(reader *source) {
    decode_text(source);
    return parse_point_table(source);
}

static void *parse_segments(reader *source) {
    decode_text(source);
    table rows = find_pair_table(source);
    rlink_segment *all = KEPT(source->context, rlink_segment, rows.count);
    read_rows(
        &rows,
        (column_store[]){{&all->from.x, 4}, {&all->from.y, 4}, {&all->to.x, 4}, {&all->to.y, 4}},
        NULL, NULL);
    rlink_segments *segments = KEPT(source->context, rlink_segments, 1);
    *segments = (rlink_segments){rows.count, all};
    return segments;
}

static void *parse_weights(reader *source) {
    decode_text(source);
    table rows = find_table(source, TABLE_OF_WEIGHTS);
    double *all = KEPT(source->context, double, rows.count);
    read_rows(&rows, (column_store[]){{all, 1}}, NULL, NULL);
    rlink_weights *weights = KEPT(source->context, rlink_weights, 1);
    *weights = (rlink_weights){rows.count, all};
    return weights;
}

// `source` changes inside TRY and is read after a failure, so it must not be a local of this frame.
static rlink_status try_reading(void *parse(reader *), reader *source, const char *missing_result,
                                void **result) {
    rlink_context *context = source->context;
    public_call call;
    TRY(&call, context) {
        require_pointer(context, !missing_result, missing_result);
        begin_phase(context, "read");
        load_input(source);
        void *parsed = parse(source);
        discard(context, source->buffer);
        end_phase(context);
        *result = claim(context, parsed);
    }
    return finish(&call);
}

// `missing_result` names the caller's result argument if that is a null pointer.
static rlink_status read_with(void *parse(reader *), rlink_context *context, rlink_input input,
                              const rlink_read_options *options, const char *missing_result,
                              void **result) {
    reader source = {context, options ? options : &default_read_options, input, .file = -1};
    rlink_status status = try_reading(parse, &source, missing_result, result);
    close_input(&source);
    return status;
}

rlink_status rlink_read_scene(rlink_context *context, rlink_input input,
                              const rlink_read_options *options, rlink_scene **scene) {
    void *result = NULL;
    rlink_status status =
        read_with(parse_scene, context, input, options, scene ? NULL : "scene", &result);
    if (scene)
        *scene = result;
    return status;
}

rlink_status rlink_read_shape(rlink_context *context, rlink_input input,
                              const rlink_read_options *options, rlink_shape **shape) {
    void *result = NULL;
    rlink_status status =
        read_with(parse_shape, context, input, options, shape ? NULL : "shape", &result);
    if (shape)
        *shape = result;
    return status;
}

rlink_status rlink_read_pairs(rlink_context *context, rlink_input input,
                              const rlink_read_options *options, rlink_pairs **pairs) {
    void *result = NULL;
    rlink_status status =
        read_with(parse_pairs, context, input, options, pairs ? NULL : "pairs", &result);
    if (pairs)
        *pairs = result;
    return status;
}

rlink_status rlink_read_points(rlink_context *context, rlink_input input,
                               const rlink_read_options *options, rlink_points **points) {
    void *result = NULL;
    rlink_status status =
        read_with(parse_points, context, input, options, points ? NULL : "points", &result);
    if (points)
        *points = result;
    return status;
}

rlink_status rlink_read_segments(rlink_context *context, rlink_input input,
                                 const rlink_read_options *options, rlink_segments **segments) {
    void *result = NULL;
    rlink_status status =
        read_with(parse_segments, context, input, options, segments ? NULL : "segments", &result);
    if (segments)
        *segments = result;
    return status;
}

rlink_status rlink_read_weights(rlink_context *context, rlink_input input,
                                const rlink_read_options *options, rlink_weights **weights) {
    void *result = NULL;
    rlink_status status =
        read_with(parse_weights, context, input, options, weights ? NULL : "weights", &result);
    if (weights)
        *weights = result;
    return status;
}

void rlink_scene_free(rlink_scene *scene) { release_result(scene); }
void rlink_pairs_free(rlink_pairs *pairs) { release_result(pairs); }
void rlink_points_free(rlink_points *points) { release_result(points); }
void rlink_segments_free(rlink_segments *segments) { release_result(segments); }
void rlink_weights_free(rlink_weights *weights) { release_result(weights); }
