// Building a region: gather the shapes, bring them into the region's axes, merge or paint them,
// take away the clearance, prepare what is left, and record how it was made.
#include "geom/building/construction.h"
#include "geom/locate.h"
#include "prim/array.h"

static bool moves_no_wall(const rlink_builder *builder);
static void check_settings(rlink_context *context, const rlink_builder *builder);
static const rlink_shape *kept_shape(rlink_context *context, rlink_shape shape);
static build_record *new_record(rlink_context *context, const rlink_builder *builder);
static void finish_record(rlink_context *context, const construction *job, rlink_region *region);
static rlink_region *unite_boxes(rlink_context *context, const rlink_builder *builder);
static rlink_region *build(rlink_context *context, const rlink_builder *builder);

rlink_status rlink_build_region(rlink_context *context, const rlink_builder *builder,
                                rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        REQUIRE(context, builder);
        const rlink_builder *own = builder->region ? inherit_settings(context, builder) : builder;
        check_settings(context, own);
        if (moves_no_wall(builder) && !must_merge(builder) && !*builder->crs.text) {
            pass_on(context, prepare_shape(context, builder->shape, builder->is_lazy, region));
        } else {
            begin_phase(context, "prepare");
            rlink_region *built = unite_boxes(context, own);
            built = built ? built : build(context, own);
            end_phase(context);
            *region = claim(context, built);
        }
    }
    return finish(&call);
}

static rlink_region *build(rlink_context *context, const rlink_builder *builder) {
    construction job = {.builder = builder, .plan = gather_drawing(context, builder)};
    if (!builder->grid && !builder->region && job.plan.first_ring[OBSTACLES] == 0)
        fail(context, RLINK_INVALID_INPUT, "the region is empty: it has no rings");
    job.record = new_record(context, builder);
    if (job.plan.first_ring[WALLS] > job.plan.first_ring[OBSTACLES])
        job.record->info.obstacles = kept_shape(context, given_obstacles(context, &job.plan));
    if (job.record->is_turned || builder->snap > 0)
        straighten(context, &job.plan, job.record);
    if (is_open_plane(builder))
        draw_frame(context, &job.plan, job.record);
    if (builder->region)
        require_room_in_frame(context, builder->region, job.plan.points, job.plan.vertex_count,
                              builder->clearance, "the obstacles");
    rlink_region *region = builder->grid || builder->raster > 0 ? build_grid(context, &job)
                                                                : build_polygons(context, &job);
    finish_record(context, &job, region);
    job.record->tolerance = builder->snap;
    if (builder->region)
        inherit_record(context, builder->region, job.record);
    // This comes last, since a failure after it would leave the locator behind.
    if (job.record->tolerance > 0 && !region->info.is_grid) {
        job.record->has_moved_walls = job.record->info.snap_distance > 0;
        locator_of(context, region);
    }
    return region;
}

static bool moves_no_wall(const rlink_builder *builder) {
    return !must_rotate(builder) && builder->clearance == 0 && builder->snap == 0 &&
           builder->raster == 0 && builder->grid_degrees == 0;
}

static void check_settings(rlink_context *context, const rlink_builder *builder) {
    const rlink_shape *grid = builder->grid;
    if (builder->has_frame && !is_open_plane(builder))
        fail(context, RLINK_UNSUPPORTED,
             "`frame` bounds an open plane, but there is free space: leave it out, or set "
             "`as_obstacles`");
    if (builder->clearance > 0 || must_rotate(builder) || builder->raster > 0)
        refuse_in_degrees(context, builder->crs.text,
                          builder->clearance > 0 ? "clearance"
                          : builder->raster > 0  ? "raster"
                                                 : "rotate");
    if (!grid && builder->grid_degrees != 0)
        fail(context, RLINK_UNSUPPORTED, "a grid's turn is set, but the free space is no grid");
    if (!grid)
        return;
    if (builder->shape_count > 1 || builder->has_free_boxes)
        fail(context, RLINK_UNSUPPORTED, "a grid cannot be merged with other free space");
    if (must_rotate(builder))
        fail(context, RLINK_UNSUPPORTED,
             "a grid cannot be rotated: its links follow its rows and columns");
    if (builder->raster > 0)
        fail(context, RLINK_UNSUPPORTED,
             "the region is a grid already, and `raster` cannot change its cells");
    if (!builder->region)
        require_grid(context, grid->cells, grid->width, frame_of_grid(grid));
    for (const addition *added = builder->first; added; added = added->next) {
        const rlink_shape *mask = &added->mask;
        if (mask->cells && mask->width == grid->width && mask->height == grid->height &&
            !(same_point(mask->origin, grid->origin) && same_point(mask->step, grid->step)))
            fail(context, RLINK_INVALID_INPUT,
                 "a mask has the map's %zu x %zu cells, but another origin or cell size: give it "
                 "those of the map, as in a YAML file of its own",
                 grid->width, grid->height);
    }
}

static const rlink_shape *kept_shape(rlink_context *context, rlink_shape shape) {
    rlink_shape *kept = KEPT(context, rlink_shape, 1);
    *kept = shape;
    return kept;
}

static build_record *new_record(rlink_context *context, const rlink_builder *builder) {
    build_record *record = KEPT(context, build_record, 1);
    *record = (build_record){
        .info = {.clearance = builder->clearance, .is_open_plane = is_open_plane(builder)},
        .is_turned = must_rotate(builder) || builder->grid_degrees != 0,
        .least_clearance = builder->clearance,
        .axes = {.cosine = 1}};
    if (*builder->crs.text) {
        crs_name *crs = KEPT(context, crs_name, 1);
        *crs = builder->crs;
        record->info.crs = crs->text;
    }
    return record;
}

static void finish_record(rlink_context *context, const construction *job, rlink_region *region) {
    build_record *record = job->record;
    region->built = record;
    record->info.walls = job->walls;
    record->info.wall_count = job->wall_count;
    if (job->builder->clearance > 0 && !job->builder->region)
        record->info.outline = kept_shape(context, job->outline);
    if (!record->is_turned)
        return;
    rlink_point *walls = (rlink_point *)job->walls, *outline = (rlink_point *)job->outline.vertices;
    turn_points(context, record->axes, walls, 2 * job->wall_count, walls);
    if (record->info.outline)
        turn_points(context, record->axes, outline, job->outline.vertex_count, outline);

    size_t count = region->info.vertex_count;
    rlink_point *vertices = KEPT(context, rlink_point, count);
    copy_items(context, region->info.vertices, count, sizeof *vertices, vertices);
    turn_results(context, region, vertices, count);
    record->shown = region->info;
    record->shown.vertices = vertices;
    record->shown.bounds = bounds_of(context, vertices, count);
}

// One array of boxes needs no drawing, which would copy it into rings first. Returns NULL for any
// other input, and where a refusal would have to name a box.
static rlink_region *unite_boxes(rlink_context *context, const rlink_builder *builder) {
    const addition *only = builder->first;
    if (!builder->has_free_boxes || only->next || only->count == 0 || !moves_no_wall(builder))
        return NULL;
    bool are_proper;
    boundary curves = boundary_of_boxes(context, only->boxes, only->count, &are_proper);
    if (!are_proper) {
        discard_boundary(context, curves);
        return NULL;
    }
    begin_phase(context, "merge");
    edge_input rings = rings_of(context, overlay(context, curves, FILL_NONZERO));
    end_phase(context);
    rlink_region *region = region_of(context, rings);
    region->built = new_record(context, builder);
    return region;
}
