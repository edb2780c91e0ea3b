// The formats of a scene, and how their parsers build one. Results are kept memory, unclaimed.
#ifndef RLINK_IO_READ_FORMATS_H
#define RLINK_IO_READ_FORMATS_H

#include "io/read/features.h"

// FORMAT_PNM, FORMAT_PNG or FORMAT_BMP, or else FORMAT_AUTO.
file_format detect_image(const reader *source);

// For decoded text.
file_format detect_text(const reader *source);

// Whether a geometry in WKT starts at `at`.
bool starts_wkt(const char *at);

// The first mark of a text grid, below its title if it has one.
const char *start_of_grid(const reader *source);

// The last character of the 0 or 1 at `at`, which may be written as 1.0 or 1.0e+00.
static inline const char *end_of_bit(const char *at) {
    double value;
    const char *end = is_one_of(at[1], ".eE") ? scan_decimal(at, &value) : NULL;
    return end && value == *at - '0' ? end - 1 : at;
}

rlink_scene *parse_wkt(reader *source);
rlink_scene *parse_pol(reader *source);
rlink_scene *parse_json(reader *source);
rlink_scene *parse_moving_ai_map(reader *source);
rlink_scene *parse_text_grid(reader *source);
rlink_scene *parse_ros_map(reader *source);

// Every scene is the start of one of these.
typedef struct whole_scene {
    rlink_scene shown;
    const char *name;  // Of the input, for messages, or NULL.
    const char *doubt; // The message that refuses it as free space, or NULL.
} whole_scene;

static inline void require_free_space(rlink_context *context, const rlink_scene *scene) {
    const char *doubt = ((const whole_scene *)scene)->doubt;
    if (doubt)
        fail(context, RLINK_INVALID_INPUT, "%s", doubt);
}

// Refuses a list without shapes, or a choice of a feature past the last of `count`.
rlink_scene *scene_of_features(const reader *source, feature_list *features, size_t count);

// Refuses more vertices than a region can have, before any room is taken for them.
void check_vertex_count(const reader *source, size_t count);

// Refuses a grid that has no cells or too many.
void check_grid_size(const reader *source, uint64_t width, uint64_t height);

// A grid whose cells are at their column and row. The caller fills `*cells`.
rlink_scene *new_grid(const reader *source, size_t width, size_t height, uint8_t **cells);

#endif
