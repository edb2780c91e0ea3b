// Building polygons: merge the drawing or check it, and take away the clearance.
#include "geom/building/clearance.h"
#include "geom/building/construction.h"
#include "prim/array.h"

#include <float.h>

static edge_input valid_rings(rlink_context *context, const construction *job);
static edge_input merged_rings(rlink_context *context, construction *job);
static edge_input clear_rings(rlink_context *context, const construction *job, edge_input rings,
                              boundary obstacles);
static edge_input clear_of_obstacles(rlink_context *context, construction *job);
static void require_visible_clearance(rlink_context *context, const construction *job);

rlink_region *build_polygons(rlink_context *context, construction *job) {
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
    ring_input input = rings_of_shape(&job->outline, false);
    rlink_region *region = prepare_region(context, &input);
    discard(context, (void *)job->outline.vertices);
    return region;
}

// The edges of rings that were not merged, in scratch. Fails as preparing them does.
static edge_input valid_rings(rlink_context *context, const construction *job) {
    const rlink_shape *shape = &job->outline;
    uint32_t *first_edge = SCRATCH(context, uint32_t, shape->ring_count + 1);
    edge_input rings = {shape->ring_count, 0, first_edge, .is_hole = shape->is_hole};
    for (int axis = 0; axis < 2; axis++) {
        rings.level[axis] = SCRATCH(context, double, shape->vertex_count / 2);
        rings.opens[axis] = SCRATCH(context, bool, shape->vertex_count / 2);
    }
    // The end of a call of its own frees all but the copy of the edges.
    public_call call;
    TRY(&call, context) {
        ring_input input = rings_of_shape(shape, true);
        const rlink_region *region = prepare_region(context, &input);
        copy_edges(context, region, rings);
        copy_items(context, region->ring_first_edge, rings.ring_count + 1, sizeof *first_edge,
                   first_edge);
    }
    rlink_status status = finish(&call);
    if (status == RLINK_INVALID_INPUT && job->record->is_turned)
        fail(context, status, "in the turned axes, %s", rlink_error_message(context));
    pass_on(context, status);
    rings.edge_count = first_edge[rings.ring_count];
    return rings;
}

static obstacle_set obstacles_with(const construction *job, boundary solid) {
    return (obstacle_set){solid, job->walls, job->wall_count, job->builder->clearance};
}

// The obstacles are the last that is needed of the drawing.
static boundary take_obstacles(rlink_context *context, construction *job) {
    boundary obstacles = polygons_in(context, &job->plan, OBSTACLES);
    job->walls = walls_of(context, &job->plan, &job->wall_count);
    discard_drawing(context, &job->plan);
    return obstacles;
}

// What is left of a builder's region has its clearance already.
static edge_input merged_rings(rlink_context *context, construction *job) {
    begin_phase(context, "merge");
    const rlink_region *base = job->builder->region;
    boundary free_space = base ? (boundary){0} : polygons_in(context, &job->plan, FREE_SPACE);
    boundary obstacles = take_obstacles(context, job);
    corner_set corners = base ? carve_obstacles(context, base, obstacles_with(job, obstacles))
                              : subtract(context, free_space, obstacles);
    if (corners.count == 0)
        refuse_empty(context);
    edge_input rings = rings_of(context, corners);
    end_phase(context);
    return rings;
}

static edge_input clear_rings(rlink_context *context, const construction *job, edge_input rings,
                              boundary obstacles) {
    begin_phase(context, "clearance");
    corner_set corners = keep_clear(context, rings, obstacles_with(job, obstacles));
    if (corners.count == 0)
        refuse_clearance(context, job->builder->clearance);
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
    boundary obstacles = take_obstacles(context, job), none = {0};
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
