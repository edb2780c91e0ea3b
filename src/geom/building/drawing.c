// Gathering what a builder was given into one drawing, and naming its places in messages.
#include "geom/building/drawing.h"

#include "geom/decimals.h"
#include "geom/shape.h"
#include "prim/array.h"

#include <stdio.h>

enum { POINTS_PER_BOUND = 1 << 14 };

typedef struct gathering {
    drawing *plan;
    const addition *added;
    uint32_t ring, vertex; // Where it goes.
    offender not_finite;
} gathering;

static loop_body check_points;
static void copy_addition(rlink_context *context, gathering *job, const addition *added);
static drawing empty_drawing(rlink_context *context, const rlink_builder *builder);

drawing gather_drawing(rlink_context *context, const rlink_builder *builder) {
    drawing plan = empty_drawing(context, builder);
    gathering job = {&plan, .not_finite = NO_OFFENDER};
    const addition frame = {.count = 1, .boxes = &(rlink_box){{0, 0}, {0, 0}}};
    if (is_open_plane(builder))
        copy_addition(context, &job, &frame);
    for (layer which = FREE_SPACE; which <= WALLS; which++) {
        for (const addition *added = builder->first; added; added = added->next)
            if (added->layer == which && added->count > 0)
                copy_addition(context, &job, added);
        plan.first_ring[which + 1] = job.ring;
    }
    plan.first_vertex[job.ring] = exclusive_sums(context, plan.first_vertex, job.ring);
    plan.points = plan.given;
    parallel_for(context, plan.vertex_count, check_points, &job);
    if (job.not_finite != NO_OFFENDER)
        refuse_drawn_vertex(context, &plan, (uint32_t)job.not_finite,
                            "a coordinate is not a finite number");
    return plan;
}

static size_t vertices_in(const addition *added) {
    return added->boxes   ? 4 * added->count
           : added->walls ? 2 * added->count
           : added->count ? added->shape.vertex_count
                          : 0;
}

static size_t copy_rings(void *env, block part) {
    const gathering job = *(const gathering *)env;
    const addition *added = job.added;
    const rlink_shape *shape = &added->shape;
    rlink_point *given = job.plan->given + job.vertex;
    // A mask lies turned as the grid does.
    const rlink_builder *builder = job.plan->builder;
    bool is_turned = builder->grid_degrees != 0;
    turn grid_axes = turn_by(builder->grid_degrees, builder->grid_pivot);
    for (size_t i = part.begin; i < part.end; i++) {
        size_t size = added->boxes ? 4 : added->walls ? 2 : shape->ring_sizes[i];
        job.plan->first_vertex[job.ring + i] = (uint32_t)size;
        job.plan->is_line[job.ring + i] = added->walls != NULL;
        job.plan->is_hole[job.ring + i] =
            shape->ring_count > 0 && (shape->is_hole ? shape->is_hole[i] : i > 0);
        if (added->boxes) {
            write_corners(added->boxes[i], given + 4 * i);
            for (size_t v = 4 * i; added->mask.cells && is_turned && v < 4 * i + 4; v++)
                given[v] = turn_forward(grid_axes, given[v]);
        } else if (added->walls) {
            given[2 * i] = added->walls[i].from;
            given[2 * i + 1] = added->walls[i].to;
        }
    }
    return block_size(part);
}

static void copy_addition(rlink_context *context, gathering *job, const addition *added) {
    job->added = added;
    parallel_for(context, added->count, copy_rings, job);
    if (added->shape.ring_count > 0)
        copy_items(context, added->shape.vertices, vertices_in(added), sizeof(rlink_point),
                   job->plan->given + job->vertex);
    job->ring += (uint32_t)added->count;
    job->vertex += (uint32_t)vertices_in(added);
}

static size_t check_points(void *env, block part) {
    gathering *job = env;
    const rlink_point *given = job->plan->given;
    for (size_t v = part.begin; v < part.end; v++)
        if (!isfinite(given[v].x) || !isfinite(given[v].y))
            note_offender(&job->not_finite, v);
    return block_size(part);
}

static drawing empty_drawing(rlink_context *context, const rlink_builder *builder) {
    size_t rings = is_open_plane(builder), vertices = 4 * rings;
    for (const addition *added = builder->first; added; added = added->next) {
        if (added->layer == ENDS || added->shape.cells)
            continue;
        require_whole_rings(context, &added->shape);
        if (added->shape.ring_count > 0 && added->shape.is_hole && added->shape.is_hole[0])
            fail(context, RLINK_INVALID_INPUT, "ring 0 is a hole, but no shell comes before it");
        require_at_most(context, vertices_in(added), RLINK_MAX_VERTICES, "vertices");
        require_at_most(context, vertices += vertices_in(added), RLINK_MAX_VERTICES, "vertices");
        rings += added->count;
    }
    return (drawing){builder,
                     .ring_count = (uint32_t)rings,
                     .vertex_count = (uint32_t)vertices,
                     .first_vertex = KEPT(context, uint32_t, rings + 1),
                     .is_hole = KEPT(context, bool, rings),
                     .is_line = KEPT(context, bool, rings),
                     .given = KEPT(context, rlink_point, vertices)};
}

void discard_drawing(rlink_context *context, const drawing *plan) {
    if (plan->points != plan->given)
        discard(context, plan->points);
    discard(context, plan->given);
    discard(context, plan->is_line);
    discard(context, plan->is_hole);
    discard(context, plan->first_vertex);
}

// Rings, boxes and walls count from 0 in what one call added, and so do those calls in a layer.
noreturn void refuse_drawn_vertex(rlink_context *context, const drawing *plan, uint32_t vertex,
                                  const char *cause) {
    uint32_t ring = ring_of_vertex(plan, vertex);
    layer which = FREE_SPACE;
    while (ring >= plan->first_ring[which + 1])
        which++;
    size_t item = ring - plan->first_ring[which], ordinal = 0, sets = 0;
    const addition *holder = NULL;
    for (const addition *added = plan->builder->first; added; added = added->next) {
        if (added->layer != which)
            continue;
        if (!holder && item < added->count) {
            holder = added;
            ordinal = sets;
        }
        item -= holder ? 0 : added->count;
        sets++;
    }
    char set[48] = "";
    if (sets > 1)
        snprintf(set, sizeof set, " of set %zu", ordinal);
    const char *noun = which == WALLS ? "wall" : holder && holder->boxes ? "box" : "ring";
    fail(context, RLINK_INVALID_INPUT, "%s%s %zu%s, vertex %u %s: %s",
         which == OBSTACLES ? "obstacle " : "", noun, item, set, vertex - plan->first_vertex[ring],
         spell_point(plan->given[vertex]).text, cause);
}

// A loop over the vertices or rings from `first` on.
typedef struct inspection {
    const drawing *plan;
    uint32_t first;
    offender found;
    uint32_t *numbers;
    rlink_segment *walls;
    size_t *ring_sizes;
} inspection;

static size_t note_slants(void *env, block part) {
    inspection *job = env;
    const drawing plan = *job->plan;
    for (edge_walk edge = edge_at(&plan, job->first + part.begin);
         edge.vertex < job->first + part.end; edge = next_edge(&plan, edge)) {
        rlink_point from = plan.points[edge.vertex], to = plan.points[edge.next];
        if ((from.x != to.x) & (from.y != to.y))
            note_offender(&job->found, edge.vertex);
    }
    return block_size(part);
}

uint32_t first_slanted_edge(rlink_context *context, const drawing *plan, layer first, layer last) {
    inspection job = {plan, first_vertex_of(plan, first), .found = NO_OFFENDER};
    parallel_for(context, first_vertex_of(plan, last + 1) - job.first, note_slants, &job);
    return (uint32_t)job.found;
}

void require_straight_edges(rlink_context *context, const drawing *plan) {
    uint32_t vertex = first_slanted_edge(context, plan, FREE_SPACE, WALLS);
    if (vertex == RLINK_NONE)
        return;
    uint32_t next = edge_at(plan, vertex).next;
    rlink_point from = plan->points[vertex], to = plan->points[next];
    double lean = fmin(fmin(fabs(to.x - from.x), fabs(to.y - from.y)), DBL_MAX / 2);
    bool is_turned_already = must_rotate(plan->builder);
    char cause[320], hint[128] = "and its wall strays too far to be snapped; try";
    if (lean > plan->builder->snap)
        snprintf(hint, sizeof hint, "by at most %s; try `snap` if that is little,%s or",
                 spell_number(shortest_between(lean, 1.1 * lean)).text,
                 is_turned_already ? "" : " `rotate` if the plan is turned,");
    snprintf(cause, sizeof cause, "the edge to %s is slanted%s, %s `raster`",
             spell_point(plan->given[next]).text, is_turned_already ? " in the turned axes" : "",
             hint);
    refuse_drawn_vertex(context, plan, vertex, cause);
}

// A ring of two vertices would give the same wall twice.
static size_t count_walls(void *env, block part) {
    inspection *job = env;
    const drawing *plan = job->plan;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        uint32_t size = plan->first_vertex[ring + 1] - plan->first_vertex[ring];
        job->numbers[ring] = !plan->is_line[ring] ? 0 : size == 2 ? 1 : size;
        if (plan->is_line[ring] && (ring < plan->first_ring[OBSTACLES] || plan->is_hole[ring] ||
                                    plan->builder->clearance == 0))
            note_offender(&job->found, ring);
    }
    return block_size(part);
}

static size_t list_walls(void *env, block part) {
    const inspection *job = env;
    const drawing *plan = job->plan;
    uint32_t ring = ring_holding(job->numbers, plan->ring_count, part.begin);
    size_t steps = block_size(part);
    for (uint32_t wall = (uint32_t)part.begin; wall < part.end; wall++) {
        for (; wall >= job->numbers[ring + 1]; steps++)
            ring++;
        edge_walk edge =
            edge_in_ring(plan, ring, plan->first_vertex[ring] + wall - job->numbers[ring]);
        job->walls[wall] = (rlink_segment){plan->points[edge.vertex], plan->points[edge.next]};
    }
    return steps;
}

rlink_segment *walls_of(rlink_context *context, const drawing *plan, size_t *count) {
    scratch_mark mark = scratch_begin(context);
    inspection job = {plan, .found = NO_OFFENDER,
                      .numbers = SCRATCH(context, uint32_t, plan->ring_count + 1)};
    parallel_for(context, plan->ring_count, count_walls, &job);
    if (job.found != NO_OFFENDER)
        refuse_drawn_vertex(context, plan, plan->first_vertex[job.found],
                            job.found < plan->first_ring[OBSTACLES] || plan->is_hole[job.found]
                                ? "it has no area"
                                : "it has no area, so it is an obstacle only with a `clearance`");
    *count = job.numbers[plan->ring_count] = exclusive_sums(context, job.numbers, plan->ring_count);
    job.walls = *count > 0 ? KEPT(context, rlink_segment, *count) : NULL;
    parallel_for(context, *count, list_walls, &job);
    scratch_end(context, mark);
    return job.walls;
}

static size_t mark_shells(void *env, block part) {
    const inspection *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->numbers[ring] = job->plan->is_hole[job->first + ring] ? 0 : (uint32_t)ring;
    return block_size(part);
}

uint32_t *shells_of(rlink_context *context, const drawing *plan, layer which) {
    size_t rings = plan->first_ring[which + 1] - plan->first_ring[which];
    inspection job = {plan, plan->first_ring[which], .numbers = SCRATCH(context, uint32_t, rings)};
    parallel_for(context, rings, mark_shells, &job);
    prefix_maxima(context, job.numbers, rings);
    return job.numbers;
}

static size_t measure_rings(void *env, block part) {
    const inspection *job = env;
    const uint32_t *first = job->plan->first_vertex + job->first;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->ring_sizes[ring] = first[ring + 1] - first[ring];
    return block_size(part);
}

// A layer as a shape, of which only the `ring_sizes` are new.
static rlink_shape shape_of_layer(rlink_context *context, const drawing *plan, layer which,
                                  const rlink_point *points) {
    size_t rings = plan->first_ring[which + 1] - plan->first_ring[which];
    size_t first = first_vertex_of(plan, which), count = first_vertex_of(plan, which + 1) - first;
    inspection job = {plan, plan->first_ring[which], .ring_sizes = KEPT(context, size_t, rings)};
    parallel_for(context, rings, measure_rings, &job);
    return (rlink_shape){count, points + first, rings, job.ring_sizes,
                         .is_hole = plan->is_hole + job.first};
}

rlink_shape given_obstacles(rlink_context *context, const drawing *plan) {
    rlink_shape shape = shape_of_layer(context, plan, OBSTACLES, plan->given);
    rlink_point *vertices = KEPT(context, rlink_point, shape.vertex_count);
    bool *is_hole = KEPT(context, bool, shape.ring_count);
    copy_items(context, shape.vertices, shape.vertex_count, sizeof *vertices, vertices);
    copy_items(context, shape.is_hole, shape.ring_count, sizeof *is_hole, is_hole);
    shape.vertices = vertices;
    shape.is_hole = is_hole;
    return shape;
}

rlink_shape drawing_to_shape(rlink_context *context, const drawing *plan) {
    rlink_shape shape = shape_of_layer(context, plan, FREE_SPACE, plan->points);
    if (plan->points != plan->given)
        discard(context, plan->given);
    discard(context, plan->is_line);
    discard(context, plan->first_vertex);
    return shape;
}

typedef struct bounding {
    const rlink_point *points;
    rlink_box *boxes; // By block.
} bounding;

static size_t bound_block(void *env, block part) {
    const bounding *job = env;
    job->boxes[part.index] = bounds_of_points(job->points + part.begin, block_size(part));
    return block_size(part);
}

rlink_box bounds_of(rlink_context *context, const rlink_point *points, size_t count) {
    scratch_mark mark = scratch_begin(context);
    block_plan plan = blocks_of(count, POINTS_PER_BOUND);
    bounding job = {points, SCRATCH(context, rlink_box, plan.count)};
    parallel_blocks_on(context, workers_for(context, count), plan, bound_block, &job);
    rlink_box all = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = 0; i < plan.count; i++)
        all = box_around(all, job.boxes[i]);
    count_steps(context, plan.count);
    scratch_end(context, mark);
    return all;
}
