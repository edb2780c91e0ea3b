// Building a region: gather the shapes, bring them into the region's axes, merge or paint them,
// take away the clearance, prepare what is left, and record how it was made.
#include "geom/building/clearance.h"
#include "geom/building/derived.h"
#include "geom/building/merge.h"
#include "geom/building/raster.h"
#include "geom/locate.h"
#include "prim/array.h"

typedef struct construction {
    const rlink_builder *builder;
    drawing plan;
    build_record *record;
    // The record's outline and walls, in the region's axes until the end.
    rlink_shape outline;
    rlink_segment *walls;
    size_t wall_count;
} construction;

static bool moves_no_wall(const rlink_builder *builder) {
    return !must_rotate(builder) && builder->clearance == 0 && builder->snap == 0 &&
           builder->raster == 0 && builder->grid_degrees == 0;
}

static grid_frame frame_of_grid(const rlink_shape *grid) {
    return (grid_frame){grid->width, grid->height, grid->origin, grid->step};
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

// Polygons

typedef struct edge_copy {
    const rlink_region *region;
    edge_input rings;
} edge_copy;

static size_t copy_edges(void *env, block part) {
    const edge_copy *job = env;
    for (int axis = 0; axis < 2; axis++) {
        const slab_map map = job->region->maps[axis];
        for (size_t edge = part.begin; edge < part.end; edge++) {
            job->rings.level[axis][edge] = map.coordinate[map.rank[edge]];
            job->rings.opens[axis][edge] = map.opens[map.rank[edge]];
        }
    }
    return 2 * block_size(part);
}

static rlink_region *prepare_rings(rlink_context *context, const rlink_shape *shape,
                                   bool may_be_lazy) {
    return prepare_region(context, &(ring_input){.x = &shape->vertices->x,
                                                 .y = &shape->vertices->y,
                                                 .stride = 2,
                                                 .ring_sizes = shape->ring_sizes,
                                                 .is_hole = shape->is_hole,
                                                 .ring_count = shape->ring_count,
                                                 .may_be_lazy = may_be_lazy});
}

// Prepares the rings in a call of its own, whose end frees all but the copy of their edges.
static rlink_status copy_if_valid(rlink_context *context, const rlink_shape *shape, edge_copy *job,
                                  uint32_t *first_edge) {
    public_call call;
    TRY(&call, context) {
        job->region = prepare_rings(context, shape, true);
        job->rings.edge_count = job->region->edge_count;
        parallel_for(context, job->region->edge_count, copy_edges, job);
        copy_items(context, job->region->ring_first_edge, shape->ring_count + 1, sizeof *first_edge,
                   first_edge);
    }
    return finish(&call);
}

// The edges of rings that were not merged, in scratch. Fails as preparing them does.
static edge_input valid_rings(rlink_context *context, const construction *job) {
    const rlink_shape *shape = &job->outline;
    uint32_t *first_edge = SCRATCH(context, uint32_t, shape->ring_count + 1);
    edge_copy copy = {.rings = {.ring_count = shape->ring_count,
                                .ring_first_edge = first_edge,
                                .is_hole = shape->is_hole}};
    for (int axis = 0; axis < 2; axis++) {
        copy.rings.level[axis] = SCRATCH(context, double, shape->vertex_count / 2);
        copy.rings.opens[axis] = SCRATCH(context, bool, shape->vertex_count / 2);
    }
    rlink_status status = copy_if_valid(context, shape, &copy, first_edge);
    if (status == RLINK_INVALID_INPUT && job->record->is_turned)
        fail(context, status, "in the turned axes, %s", rlink_error_message(context));
    pass_on(context, status);
    return copy.rings;
}

static noreturn void refuse_empty(rlink_context *context) {
    fail(context, RLINK_INVALID_INPUT,
         "the region is empty: holes and obstacles leave no free space");
}

// What is left of a builder's region has its clearance already.
static edge_input merged_rings(rlink_context *context, construction *job) {
    begin_phase(context, "merge");
    boundary free_space =
        job->builder->region ? (boundary){0} : polygons_in(context, &job->plan, FREE_SPACE);
    boundary obstacles = polygons_in(context, &job->plan, OBSTACLES);
    job->walls = walls_of(context, &job->plan, &job->wall_count);
    discard_drawing(context, &job->plan);
    const rlink_builder *builder = job->builder;
    corner_set corners = builder->region
                             ? carve_obstacles(context, builder->region, obstacles, job->walls,
                                               job->wall_count, builder->clearance)
                             : subtract(context, free_space, obstacles);
    if (corners.count == 0)
        refuse_empty(context);
    edge_input rings = rings_of(context, corners);
    end_phase(context);
    return rings;
}

static noreturn void refuse_clearance(rlink_context *context, double clearance) {
    fail(context, RLINK_INVALID_INPUT,
         "the region is empty: a clearance of %s leaves nothing, as no place is that far from "
         "every wall",
         spell_number(clearance).text);
}

static edge_input clear_rings(rlink_context *context, const construction *job, edge_input rings,
                              boundary obstacles) {
    begin_phase(context, "clearance");
    double clearance = job->builder->clearance;
    corner_set corners =
        keep_clear(context, rings, job->walls, job->wall_count, obstacles, clearance);
    if (corners.count == 0)
        refuse_clearance(context, clearance);
    rings = rings_of(context, corners);
    end_phase(context);
    return rings;
}

// Gives up once the corners are far more than `edges`.
static corner_set subtract_unless_mesh(rlink_context *context, boundary free_space,
                                       boundary obstacles, size_t edges) {
    enum { CORNERS_PER_EDGE = 16 };
    begin_phase(context, "merge");
    size_t most = CORNERS_PER_EDGE * edges;
    corner_set corners =
        overlay_up_to(context, curves_less_curves(context, free_space, obstacles), FILL_ONE,
                      most < RLINK_MAX_VERTICES ? most : RLINK_MAX_VERTICES - 1);
    end_phase(context);
    return corners;
}

// Obstacles that cross can leave quadratically many gaps, which the clearance may close. Then they
// are widened before they are merged, and the outline has them only if the region is as intricate.
static edge_input clear_of_obstacles(rlink_context *context, construction *job) {
    enum { FREE_EDGES = 1 << 12 };
    begin_phase(context, "merge");
    boundary free_space = boundary_of(
        context, overlay(context, polygons_in(context, &job->plan, FREE_SPACE), FILL_NONZERO));
    boundary obstacles = polygons_in(context, &job->plan, OBSTACLES), none = {0};
    job->walls = walls_of(context, &job->plan, &job->wall_count);
    discard_drawing(context, &job->plan);
    end_phase(context);
    size_t edges = FREE_EDGES + (size_t)free_space.count + obstacles.count;
    corner_set outline =
        subtract_unless_mesh(context, free_space, obstacles, tuned_size(context, edges, 0));
    edge_input clear = {0}, rings = {0};
    if (outline.are_too_many) {
        rings = rings_of(context,
                         overlay(context, curves_less_curves(context, free_space, none), FILL_ONE));
        clear = clear_rings(context, job, rings, obstacles);
        outline = subtract_unless_mesh(context, free_space, obstacles, edges + clear.edge_count);
    }
    discard_boundary(context, free_space);
    discard_boundary(context, obstacles);
    job->record->is_derived = outline.are_too_many;
    if (!outline.are_too_many && outline.count == 0)
        refuse_empty(context);
    rings = outline.are_too_many ? rings : rings_of(context, outline);
    job->outline = polygons_of(context, rings);
    return clear.edge_count > 0 ? clear : clear_rings(context, job, rings, none);
}

// A wall that did not move would have no thickness, and would block nothing.
static void require_visible_clearance(rlink_context *context, const construction *job) {
    double clearance = job->builder->clearance;
    double scale = scale_of(bounds_of(context, job->plan.points, job->plan.vertex_count));
    if (clearance > DBL_MAX - scale)
        refuse_clearance(context, clearance);
    if (clearance < 16 * DBL_EPSILON * scale)
        fail(context, RLINK_INVALID_INPUT,
             "a clearance of %s is lost in rounding beside a coordinate of %s",
             spell_number(clearance).text, spell_number(scale).text);
}

static rlink_region *build_polygons(rlink_context *context, construction *job) {
    bool has_clearance = job->builder->clearance > 0;
    if (job->record->is_turned || job->builder->snap > 0 || must_merge(job->builder))
        require_straight_edges(context, &job->plan);
    if (has_clearance)
        require_visible_clearance(context, job);

    if (has_clearance && job->builder->has_obstacles && !job->builder->region)
        return region_of(context, clear_of_obstacles(context, job));
    if (must_merge(job->builder)) {
        edge_input rings = merged_rings(context, job);
        if (!has_clearance || job->builder->region)
            return region_of(context, rings);
        job->outline = polygons_of(context, rings);
        return region_of(context, clear_rings(context, job, rings, (boundary){0}));
    }
    job->outline = drawing_to_shape(context, &job->plan);
    if (has_clearance)
        return region_of(context,
                         clear_rings(context, job, valid_rings(context, job), (boundary){0}));
    // A refusal must say that its coordinates are turned.
    if (job->record->is_turned)
        valid_rings(context, job);
    rlink_region *region = prepare_rings(context, &job->outline, false);
    discard(context, (void *)job->outline.vertices);
    return region;
}

// Grids

static uint8_t *paint_cells(rlink_context *context, construction *job, grid_frame frame) {
    begin_phase(context, "raster");
    size_t words = (frame.width * frame.height + 3) / 4;
    uint8_t *cells = KEPT(context, uint8_t, 4 * words);
    if (job->builder->region) {
        fill_words(context, (uint32_t *)cells, words, UINT32_C(0x01010101));
    } else if (job->builder->grid) {
        copy_items(context, job->builder->grid->cells, frame.width * frame.height, 1, cells);
    } else {
        require_grid(context, cells, frame.width, frame);
        zero_items(context, cells, frame.width * frame.height, 1);
        paint_layer(context, &job->plan, FREE_SPACE, frame, cells);
    }
    paint_layer(context, &job->plan, OBSTACLES, frame, cells);
    job->walls = walls_of(context, &job->plan, &job->wall_count);
    paint_walls(context, job->walls, job->wall_count, frame, cells);
    discard_drawing(context, &job->plan);
    end_phase(context);
    return cells;
}

// The obstacles are painted on a free grid with a margin, so that only they get the clearance.
static rlink_region *carve_grid(rlink_context *context, construction *job) {
    double clearance = job->builder->clearance;
    grid_frame frame = frame_of_grid(job->builder->grid);
    size_t columns = cells_in_reach(clearance, frame.step.x);
    size_t rows = cells_in_reach(clearance, frame.step.y);
    if (2 * columns >= frame.width || 2 * rows >= frame.height)
        refuse_clearance(context, clearance);
    grid_frame wider = {frame.width + 2 * columns,
                        frame.height + 2 * rows,
                        {frame.origin.x - (double)columns * frame.step.x,
                         frame.origin.y - (double)rows * frame.step.y},
                        frame.step};
    uint8_t *cells = paint_cells(context, job, wider);
    uint8_t *clear = SCRATCH(context, uint8_t, wider.width * wider.height);
    if (!keep_cells_clear(context, cells, wider, clearance, clear))
        refuse_empty(context);
    copy_free_cells(context, job->builder->region, clear + rows * wider.width + columns,
                    wider.width, cells);
    rlink_region *region = prepare_grid(context, cells, frame.width, frame);
    discard(context, cells);
    return region;
}

static rlink_region *build_grid(rlink_context *context, construction *job) {
    const rlink_builder *builder = job->builder;
    if (builder->region)
        return carve_grid(context, job);
    grid_frame frame = builder->grid ? frame_of_grid(builder->grid)
                                     : raster_frame(context, &job->plan, builder->raster);
    uint8_t *cells = paint_cells(context, job, frame);
    if (builder->clearance == 0) {
        rlink_region *region = prepare_grid(context, cells, frame.width, frame);
        discard(context, cells);
        return region;
    }
    job->outline =
        (rlink_shape){.cells = cells, frame.width, frame.height, frame.origin, frame.step};
    uint8_t *clear = SCRATCH(context, uint8_t, frame.width * frame.height);
    begin_phase(context, "clearance");
    if (!keep_cells_clear(context, cells, frame, builder->clearance, clear))
        refuse_clearance(context, builder->clearance);
    end_phase(context);
    return prepare_grid(context, clear, frame.width, frame);
}

// The record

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
