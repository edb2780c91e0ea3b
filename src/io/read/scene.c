// Builds the scenes that the parsers return.
#include "io/read/formats.h"

#include <inttypes.h>

static void check_choices(const reader *source, const feature_list *features, size_t count);
static void refuse_choice_of_walls(const reader *source);
static rlink_scene *new_scene(const reader *source, const shape_list *list);
static const char *doubt_of_free_space(const reader *source, const feature_list *features);

static bool is_empty(shape_counts count) { return count.rings + count.lines + count.points == 0; }

rlink_scene *scene_of_features(const reader *source, feature_list *features, size_t count) {
    check_choices(source, features, count);
    if (is_empty(features->walls.count))
        refuse_choice_of_walls(source);
    shape_counts *found = &features->shapes.count;
    if (source->options->lines == RLINK_LINES_WALLS)
        move_to_walls(source, features,
                      (shape_counts){found->vertices, found->rings, 0, found->points});
    if (source->options->lines == RLINK_LINES_SKIP)
        found->lines = found->points = 0;
    rlink_scene *scene = new_scene(source, &features->shapes);
    scene->crs = features->crs;
    if (!is_empty(features->walls.count))
        scene->walls = new_scene(source, &features->walls);
    ((whole_scene *)scene)->doubt = doubt_of_free_space(source, features);
    return scene;
}

static void check_choices(const reader *source, const feature_list *features, size_t count) {
    size_t feature = source->options->feature;
    if (feature != RLINK_ALL_FEATURES && feature >= count)
        refuse(source, NULL, "there is no feature %zu: the file has %zu, counted from 0", feature,
               count);
    if (!is_empty(features->shapes.count) || !is_empty(features->walls.count))
        return;
    if (feature != RLINK_ALL_FEATURES)
        refuse(source, NULL, "feature %zu is empty", feature);
    refuse(source, NULL, "the file holds no polygon, or only empty ones");
}

// Where no feature has a chosen property, it was probably mistyped.
static void refuse_choice_of_walls(const reader *source) {
    const char *chosen = source->options->walls;
    if (strchr(chosen, '=') && source->options->feature == RLINK_ALL_FEATURES)
        refuse(source, NULL, "no shape has the property '%s' that `walls` names",
               excerpt_of_line(chosen).text);
}

static rlink_scene *new_scene(const reader *source, const shape_list *list) {
    whole_scene *scene = KEPT(source->context, whole_scene, 1);
    *scene = (whole_scene){.shown = {.shape = {.vertex_count = list->count.vertices,
                                               .vertices = list->vertices,
                                               .ring_count = list->count.rings,
                                               .ring_sizes = list->ring_sizes,
                                               .is_hole = list->is_hole},
                                     .line_count = list->count.lines,
                                     .lines = list->lines,
                                     .point_count = list->count.points,
                                     .points = list->points}};
    return &scene->shown;
}

static const char *doubt_of_free_space(const reader *source, const feature_list *features) {
    shape_counts found = features->shapes.count;
    if (found.rings == 0)
        return kept_refusal(source, NULL,
                            "no polygon was found, only %s, which bound no region: to route round "
                            "them, set `as_obstacles`%s",
                            features->walls.count.rings    ? "walls"
                            : found.points && !found.lines ? "points"
                                                           : "lines",
                            features->walls.count.rings ? "" : " and a `clearance`");
    if (features->first_called_wall && features->has_unmarked_rings)
        return kept_refusal(source, features->first_called_wall,
                            "a property calls this a wall or an obstacle: set `walls=%s` if it is "
                            "one, or `walls=none` if it is free space",
                            features->wall_property);
    if (found.lines > 0)
        return kept_refusal(source, features->first_line,
                            "this is a line among polygons: set `lines=walls` and a `clearance` to "
                            "keep routes off lines, or `lines=skip` to let routes cross them");
    return NULL;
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
    refuse_choice_of_walls(source);
    *cells = KEPT(source->context, uint8_t, width * height);
    rlink_scene *scene = new_scene(source, &(shape_list){0});
    scene->shape = (rlink_shape){.cells = *cells, .width = width, .height = height, .step = {1, 1}};
    return scene;
}
