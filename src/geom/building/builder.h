// What a builder holds.
#ifndef RLINK_GEOM_BUILDING_BUILDER_H
#define RLINK_GEOM_BUILDING_BUILDER_H

#include "geom/building/crs.h"
#include "geom/prepare.h"

#include <rlink/build.h>

// The first two are the values of rlink_role. Ends are no part of a drawing.
typedef enum layer { FREE_SPACE, OBSTACLES, WALLS, ENDS } layer;

// What one call added. Each is a result of its own, so that adding moves nothing.
typedef struct addition {
    struct addition *next;
    layer layer;
    size_t count; // Of rings, boxes, walls or ends.
    // One of these is set, unless `count` is 0. A grid has no rings.
    rlink_shape shape;
    const rlink_box *boxes;
    const rlink_segment *walls;
    const rlink_point *ends;
    rlink_shape mask; // The grid, if any, whose blocked cells the boxes are.
} addition;

struct rlink_builder {
    addition *first, *last;
    size_t shape_count;       // Of free space.
    const rlink_shape *shape; // The latest of those.
    const rlink_shape *grid;  // The latest that is a grid.
    const rlink_region *region;
    bool has_free_boxes, has_obstacles;

    bool merges, finds_rotation, has_frame, is_lazy;
    double clearance, margin, snap, degrees, raster, grid_degrees;
    rlink_point grid_pivot;
    rlink_box frame;
    crs_name crs;
};

// mask.c: boxes in kept memory that cover the blocked cells of a grid. Work O(cells).
const rlink_box *blocked_boxes(rlink_context *context, const rlink_shape *grid, size_t *count);

static inline grid_frame frame_of_grid(const rlink_shape *grid) {
    return (grid_frame){grid->width, grid->height, grid->origin, grid->step};
}

static inline bool is_open_plane(const rlink_builder *builder) {
    return builder->shape_count == 0 && !builder->has_free_boxes && !builder->region;
}

static inline bool must_merge(const rlink_builder *builder) {
    return builder->merges || builder->shape_count != 1 || builder->has_free_boxes ||
           builder->has_obstacles || builder->region;
}

static inline bool must_rotate(const rlink_builder *builder) {
    return builder->finds_rotation || builder->degrees != 0;
}

#endif
