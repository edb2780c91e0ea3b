// The public readers: load the input, pick its parser, and keep only the result.
#include "io/read/image.h"
#include "io/read/table.h"

rlink_input rlink_from_path(const char *path) { return (rlink_input){.path = path}; }

rlink_input rlink_from_stream(FILE *stream) { return (rlink_input){.stream = stream}; }

rlink_input rlink_from_memory(const void *bytes, size_t size) {
    return (rlink_input){.bytes = bytes || size > 0 ? bytes : "", .size = size};
}

static void *parse_shape(reader *source) {
    file_format format = source->options->format;
    if (format == FORMAT_AUTO || format == FORMAT_PNM) {
        file_format image = detect_image(source);
        format = format == FORMAT_AUTO ? image : format;
        if (image == FORMAT_AUTO)
            decode_text(source);
    } else if (format != FORMAT_PNG) {
        decode_text(source);
    }
    switch (format == FORMAT_AUTO ? detect_text(source) : format) {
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
        return parse_pnm(source, (image_rule){.mode = PLAIN_IMAGE});
    case FORMAT_PNG:
        return parse_png(source, (image_rule){.mode = PLAIN_IMAGE});
    case FORMAT_ROS:
        return parse_ros_map(source);
    default:
        return parse_vertex_table(source);
    }
}

static void *parse_pairs(reader *source) {
    decode_text(source);
    table rows = find_table(source, TABLE_OF_PAIRS);
    rlink_point *from = KEPT(source->context, rlink_point, rows.count);
    rlink_point *to = KEPT(source->context, rlink_point, rows.count);
    read_rows(&rows, (column_store[]){{&from->x, 2}, {&from->y, 2}, {&to->x, 2}, {&to->y, 2}},
              NULL);
    rlink_pairs *pairs = KEPT(source->context, rlink_pairs, 1);
    *pairs = (rlink_pairs){rows.count, from, to};
    return pairs;
}

static void *parse_segments(reader *source) {
    decode_text(source);
    table rows = find_table(source, TABLE_OF_PAIRS);
    rlink_segment *all = KEPT(source->context, rlink_segment, rows.count);
    read_rows(
        &rows,
        (column_store[]){{&all->from.x, 4}, {&all->from.y, 4}, {&all->to.x, 4}, {&all->to.y, 4}},
        NULL);
    rlink_segments *segments = KEPT(source->context, rlink_segments, 1);
    *segments = (rlink_segments){rows.count, all};
    return segments;
}

static void *parse_weights(reader *source) {
    decode_text(source);
    table rows = find_table(source, TABLE_OF_WEIGHTS);
    double *all = KEPT(source->context, double, rows.count);
    read_rows(&rows, (column_store[]){{all, 1}}, NULL);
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

void rlink_pairs_free(rlink_pairs *pairs) { release_result(pairs); }
void rlink_segments_free(rlink_segments *segments) { release_result(segments); }
void rlink_weights_free(rlink_weights *weights) { release_result(weights); }
