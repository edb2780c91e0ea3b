// Union and difference, as a series of overlays: each ring by itself, each shell less its holes,
// all the free space, and that less the obstacles. After the first, the winding numbers of each
// lie on one side of its fill rule, so that edges which cross out of sight cost nothing.
#include "geom/building/curves.h"
#include "geom/building/drawing.h"
#include "prim/array.h"

typedef struct layer_job {
    drawing plan;
    uint32_t first_ring, first_vertex; // Of the layer. Below, rings and vertices count from these.
    size_t ring_count, vertex_count;
    uint32_t *first_edge; // By vertex: the horizontal edges before it.
    const uint32_t *shells;
    boundary curves; // Its groups are rings at first, and then shells.
    atomic_bool has_other_than_boxes;
} layer_job;

static loop_body direct_boxes, note_rings_with_area, group_by_shell;
static void list_edges(rlink_context *context, layer_job *job);
static boundary fill(rlink_context *context, boundary curves, fill_rule rule);

boundary polygons_in(rlink_context *context, const drawing *plan, layer which) {
    scratch_mark mark = scratch_begin(context);
    layer_job job = {*plan, plan->first_ring[which], .first_vertex = first_vertex_of(plan, which)};
    job.ring_count = plan->first_ring[which + 1] - job.first_ring;
    job.vertex_count = first_vertex_of(plan, which + 1) - job.first_vertex;
    list_edges(context, &job);
    parallel_for(context, job.ring_count, direct_boxes, &job);
    if (job.has_other_than_boxes) {
        job.curves = fill(context, job.curves, FILL_NONZERO);
        parallel_for(context, job.curves.count, note_rings_with_area, &job);
    }
    if (count_flags(context, (const uint8_t *)plan->is_hole + job.first_ring, job.ring_count) > 0) {
        job.shells = shells_of(context, plan, which);
        parallel_for(context, job.curves.count, group_by_shell, &job);
        job.curves = fill(context, job.curves, FILL_ONE);
    }
    discard(context, job.curves.group);
    job.curves.group = NULL;
    scratch_end(context, mark);
    return job.curves;
}

static size_t mark_horizontal_edges(void *env, block part) {
    const layer_job *job = env;
    const drawing plan = job->plan;
    for (edge_walk edge = edge_at(&plan, job->first_vertex + part.begin);
         edge.vertex < job->first_vertex + part.end; edge = next_edge(&plan, edge))
        job->first_edge[edge.vertex - job->first_vertex] =
            plan.points[edge.vertex].x != plan.points[edge.next].x;
    return block_size(part);
}

static uint32_t first_edge_of_ring(const layer_job *job, size_t ring) {
    return job->first_edge[job->plan.first_vertex[job->first_ring + ring] - job->first_vertex];
}

static size_t list_horizontal_edges(void *env, block part) {
    const layer_job *job = env;
    const drawing plan = job->plan;
    const boundary curves = job->curves;
    for (edge_walk edge = edge_at(&plan, job->first_vertex + part.begin);
         edge.vertex < job->first_vertex + part.end; edge = next_edge(&plan, edge)) {
        const uint32_t *number = job->first_edge + (edge.vertex - job->first_vertex);
        uint32_t i = number[0], ring = edge.ring - job->first_ring;
        if (number[1] == i)
            continue;
        curves.level[HORIZONTAL][i] = plan.points[edge.next].y;
        curves.level[VERTICAL][i] = plan.points[edge.next].x;
        curves.before[i] =
            (i == first_edge_of_ring(job, ring) ? first_edge_of_ring(job, ring + 1) : i) - 1;
        curves.weight[i] = 1;
        curves.group[i] = ring;
    }
    return block_size(part);
}

static void list_edges(rlink_context *context, layer_job *job) {
    job->first_edge = SCRATCH(context, uint32_t, job->vertex_count + 1);
    parallel_for(context, job->vertex_count, mark_horizontal_edges, job);
    size_t count = job->first_edge[job->vertex_count] =
        exclusive_sums(context, job->first_edge, job->vertex_count);
    job->curves = new_boundary(context, count);
    job->curves.group = KEPT(context, uint32_t, count);
    parallel_for(context, job->vertex_count, list_horizontal_edges, job);
}

// Makes each box wind once round its inside, and takes all else for lines so far.
static size_t direct_boxes(void *env, block part) {
    layer_job *job = env;
    const double *x = job->curves.level[VERTICAL], *y = job->curves.level[HORIZONTAL];
    for (size_t ring = part.begin; ring < part.end; ring++) {
        uint32_t i = first_edge_of_ring(job, ring), size = first_edge_of_ring(job, ring + 1) - i;
        job->plan.is_line[job->first_ring + ring] = size != 2 || y[i] == y[i + 1];
        if (size == 2)
            job->curves.weight[i] = job->curves.weight[i + 1] =
                (x[i] > x[i + 1]) == (y[i] < y[i + 1]) ? 1 : -1;
        else if (size > 2 &&
                 !atomic_load_explicit(&job->has_other_than_boxes, memory_order_relaxed))
            atomic_store_explicit(&job->has_other_than_boxes, true, memory_order_relaxed);
    }
    return block_size(part);
}

// The overlay lists edges by group.
static size_t note_rings_with_area(void *env, block part) {
    const layer_job *job = env;
    const uint32_t *group = job->curves.group;
    for (size_t i = part.begin; i < part.end; i++)
        if (i == 0 || group[i] != group[i - 1])
            job->plan.is_line[job->first_ring + group[i]] = false;
    return block_size(part);
}

static size_t group_by_shell(void *env, block part) {
    const layer_job *job = env;
    const boundary curves = job->curves;
    for (size_t i = part.begin; i < part.end; i++) {
        if (job->plan.is_hole[job->first_ring + curves.group[i]])
            curves.weight[i] = (int8_t)-curves.weight[i];
        curves.group[i] = job->shells[curves.group[i]];
    }
    return block_size(part);
}

static boundary fill(rlink_context *context, boundary curves, fill_rule rule) {
    return boundary_of(context, overlay(context, curves, rule));
}

corner_set subtract(rlink_context *context, boundary free_space, boundary obstacles) {
    if (obstacles.count == 0) {
        discard_boundary(context, obstacles);
        return overlay(context, free_space, FILL_NONZERO);
    }
    boundary merged = fill(context, free_space, FILL_NONZERO);
    boundary both = curves_less_curves(context, merged, obstacles);
    discard_boundary(context, merged);
    discard_boundary(context, obstacles);
    return overlay(context, both, FILL_ONE);
}
