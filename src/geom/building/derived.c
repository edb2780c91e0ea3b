// What a region takes over from the one that is its free space.
#include "geom/building/derived.h"

#include "prim/array.h"

#include <stdio.h>

rlink_builder *inherit_settings(rlink_context *context, const rlink_builder *builder) {
    const rlink_region_info *info = &builder->region->info;
    const rlink_build_info *built = rlink_describe_build(builder->region);
    rlink_builder *own = SCRATCH(context, rlink_builder, 1);
    *own = *builder;
    if (builder->shape_count > 0 || builder->has_free_boxes)
        fail(context, RLINK_UNSUPPORTED, "a region cannot be merged with other free space");
    if (must_rotate(builder) || builder->grid_degrees != 0 || builder->raster > 0)
        fail(context, RLINK_UNSUPPORTED,
             "a region that is the free space keeps its walls, so `rotate` and `raster` belong to "
             "its own building");
    if (info->is_grid) {
        rlink_shape *grid = SCRATCH(context, rlink_shape, 1);
        *grid = (rlink_shape){.width = info->width, info->height, info->origin, info->step};
        own->grid = grid;
    }
    if (built) {
        own->clearance = fmax(builder->clearance, built->clearance);
        *(info->is_grid ? &own->grid_degrees : &own->degrees) = built->degrees;
        own->grid_pivot = built->pivot;
        if (built->crs)
            pass_on(context, rlink_add_crs(context, own, built->crs));
    }
    // A clearance closes the crack that is left where an obstacle only nearly meets a wall.
    if (own->snap > 0 && own->clearance == 0 && !info->is_grid)
        fail(context, RLINK_UNSUPPORTED,
             "`snap` cannot join obstacles to the walls of a region that is built: build it anew "
             "with them");
    return own;
}

static void *joined(rlink_context *context, const void *a, size_t a_count, const void *b,
                    size_t b_count, size_t size) {
    if (a_count == 0)
        return (void *)b;
    char *both = kept_array(context, a_count + b_count, size);
    copy_items(context, a, a_count, size, both);
    copy_items(context, b, b_count, size, both + a_count * size);
    return both;
}

// A copy of `old`, followed by the rings of `added`. Either may be NULL.
static const rlink_shape *joined_shape(rlink_context *context, const rlink_shape *old,
                                       const rlink_shape *added) {
    if (!old)
        return added;
    const rlink_shape a = *old, b = added ? *added : (rlink_shape){0};
    rlink_shape *both = KEPT(context, rlink_shape, 1);
    *both = (rlink_shape){
        a.vertex_count + b.vertex_count,
        joined(context, a.vertices, a.vertex_count, b.vertices, b.vertex_count, sizeof *a.vertices),
        a.ring_count + b.ring_count,
        joined(context, a.ring_sizes, a.ring_count, b.ring_sizes, b.ring_count, sizeof(size_t)),
        joined(context, a.is_hole, a.ring_count, b.is_hole, b.ring_count, sizeof(bool)),
        joined(context, a.cells, a.width * a.height, NULL, 0, 1),
        a.width,
        a.height,
        a.origin,
        a.step};
    return both;
}

void inherit_record(rlink_context *context, const rlink_region *base, build_record *record) {
    record->is_derived = true;
    record->least_clearance = base->built ? base->built->least_clearance : 0;
    if (!base->built)
        return;
    const rlink_build_info *old = &base->built->info;
    rlink_build_info *info = &record->info;
    record->tolerance = fmax(record->tolerance, base->built->tolerance);
    info->snap_distance = fmax(info->snap_distance, old->snap_distance);
    record->has_default_frame = base->built->has_default_frame;
    record->inner_frame = base->built->inner_frame;
    info->is_open_plane = old->is_open_plane;
    info->outline = joined_shape(context, old->outline, NULL);
    info->obstacles = joined_shape(context, old->obstacles, info->obstacles);
    info->walls = joined(context, old->walls, old->wall_count, info->walls, info->wall_count,
                         sizeof *info->walls);
    info->wall_count += old->wall_count;
}
