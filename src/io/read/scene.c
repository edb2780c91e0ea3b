// Builds the scenes that the parsers return.
#include "io/read/formats.h"

#include <inttypes.h>

static void *regrow(rlink_context *context, void *old, size_t count, size_t capacity, size_t size) {
    void *grown = kept_array(context, capacity, size);
    if (old) {
        memcpy(grown, old, count * size);
        discard(context, old);
    }
    return grown;
}

void add_ring(const reader *source, ring_list *rings, const rlink_point *first, size_t size,
              bool is_hole) {
    if (rings->count == rings->capacity) {
        rings->capacity = 2 * rings->capacity + 16;
        rings->sizes = regrow(source->context, rings->sizes, rings->count, rings->capacity,
                              sizeof *rings->sizes);
        rings->is_hole = regrow(source->context, rings->is_hole, rings->count, rings->capacity,
                                sizeof *rings->is_hole);
    }
    rlink_point *place = rings->vertices + rings->vertex_count;
    if (place != first) {
        memmove(place, first, size * sizeof *first);
        count_steps(source->context, size);
    }
    rings->vertex_count += size;
    rings->sizes[rings->count] = size;
    rings->is_hole[rings->count++] = is_hole;
}

void add_line(const reader *source, ring_list *rings, const rlink_point *points, size_t size) {
    if (rings->line_count + size > rings->line_capacity) {
        rings->line_capacity = 2 * rings->line_capacity + size;
        rings->lines = regrow(source->context, rings->lines, rings->line_count,
                              rings->line_capacity, sizeof *rings->lines);
    }
    for (size_t i = size > 1; i < size; i++)
        rings->lines[rings->line_count++] = (rlink_segment){points[i - (size > 1)], points[i]};
    count_steps(source->context, size);
}

rlink_scene *scene_of_rings(const reader *source, const ring_list *rings, size_t feature_count) {
    size_t feature = source->options->feature;
    if (feature != RLINK_ALL_FEATURES && feature >= feature_count)
        refuse(source, NULL, "there is no feature %zu: the file has %zu, counted from 0", feature,
               feature_count);
    bool is_empty = rings->count == 0 && rings->line_count == 0;
    if (is_empty && feature != RLINK_ALL_FEATURES)
        refuse(source, NULL, "feature %zu is empty or is not a polygon", feature);
    if (is_empty)
        refuse(source, NULL, "the file holds no polygon, or only empty ones");
    rlink_scene *scene = KEPT(source->context, rlink_scene, 1);
    *scene = (rlink_scene){.shape = {.vertex_count = rings->vertex_count,
                                     .vertices = rings->vertices,
                                     .ring_count = rings->count,
                                     .ring_sizes = rings->sizes,
                                     .is_hole = rings->is_hole},
                           .line_count = rings->line_count,
                           .lines = rings->lines};
    return scene;
}

void check_vertex_count(const reader *source, size_t count) {
    // A ring of four may repeat its first vertex.
    if (count > RLINK_MAX_VERTICES + RLINK_MAX_VERTICES / 4)
        refuse_as(source, RLINK_TOO_LARGE, NULL, "%zu vertices are more than the limit of %zu",
                  count, RLINK_MAX_VERTICES);
}

void check_grid_size(const reader *source, uint64_t width, uint64_t height) {
    if (width == 0 || height == 0)
        refuse(source, NULL, "a grid of %" PRIu64 " by %" PRIu64 " cells is empty", width, height);
    if (width > RLINK_MAX_READ_CELLS / height)
        refuse_as(source, RLINK_TOO_LARGE, NULL,
                  "%" PRIu64 " by %" PRIu64 " cells are more than the limit of %" PRIu64, width,
                  height, RLINK_MAX_READ_CELLS);
}

rlink_scene *new_grid(const reader *source, size_t width, size_t height, uint8_t **cells) {
    check_grid_size(source, width, height);
    *cells = KEPT(source->context, uint8_t, width * height);
    rlink_scene *scene = KEPT(source->context, rlink_scene, 1);
    *scene =
        (rlink_scene){.shape = {.cells = *cells, .width = width, .height = height, .step = {1, 1}}};
    return scene;
}
