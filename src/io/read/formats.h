// The formats of a scene, and how their parsers build one. Results are kept memory, unclaimed.
#ifndef RLINK_IO_READ_FORMATS_H
#define RLINK_IO_READ_FORMATS_H

#include "io/read/reader.h"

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

// Rings whose vertices follow one another in an array that has room for all of them, and the lines
// among them.
typedef struct ring_list {
    rlink_point *vertices;
    size_t vertex_count;
    size_t *sizes;
    bool *is_hole;
    size_t count, capacity;
    rlink_segment *lines;
    size_t line_count, line_capacity;
} ring_list;

// Adds a ring of the `size` vertices at `first`, which it moves to the end of the list.
void add_ring(const reader *source, ring_list *rings, const rlink_point *first, size_t size,
              bool is_hole);

// Adds the pieces of a line through `size` points. A single point makes one piece.
void add_line(const reader *source, ring_list *rings, const rlink_point *points, size_t size);

// Refuses a list without rings or lines, or a choice of a feature past the last of `feature_count`.
rlink_scene *scene_of_rings(const reader *source, const ring_list *rings, size_t feature_count);

// Refuses more vertices than a region can have, before any room is taken for them.
void check_vertex_count(const reader *source, size_t count);

// Refuses a grid that has no cells or too many.
void check_grid_size(const reader *source, uint64_t width, uint64_t height);

// A grid whose cells are at their column and row. The caller fills `*cells`.
rlink_scene *new_grid(const reader *source, size_t width, size_t height, uint8_t **cells);

#endif
