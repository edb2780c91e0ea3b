// From the layers of a drawing to strokes on a grid.
//
// A layer whose edges are all straight is merged first. Otherwise each ring gives its own strokes.
#include "geom/building/raster.h"

#include "geom/decimals.h"
#include "prim/array.h"

// Far beyond any grid, and small enough to multiply.
#define FARTHEST_CELL 0x1p100

typedef struct stroking {
    const drawing *plan;
    grid_frame frame;
    stroke *strokes;
    boundary merged;
    const rlink_segment *walls;
    // Of a layer with slants. Below, rings and vertices count from these.
    uint32_t first_ring, first_vertex;
    const uint32_t *shells;
    uint8_t *starts_ring;
    double *areas; // By vertex: twice the signed area of its ring so far.
} stroking;

static void paint_straight_layer(rlink_context *context, stroking *job, layer which, paint kind,
                                 uint8_t *cells);
static void paint_slanted_layer(rlink_context *context, stroking *job, layer which, paint kind,
                                uint8_t *cells);

void paint_layer(rlink_context *context, const drawing *plan, layer which, grid_frame frame,
                 uint8_t *cells) {
    scratch_mark mark = scratch_begin(context);
    stroking job = {.plan = plan, .frame = frame};
    paint kind = which == FREE_SPACE ? FREE_COVERED : BLOCK_OVERLAPPED;
    if (first_slanted_edge(context, plan, which, which) == RLINK_NONE)
        paint_straight_layer(context, &job, which, kind, cells);
    else
        paint_slanted_layer(context, &job, which, kind, cells);
    scratch_end(context, mark);
}

static double in_cells(double level, double origin, double step) {
    double cells =
        onto_border((level - origin) / step + 0.5, (fabs(level) + fabs(origin)) / fabs(step));
    return fmax(-FARTHEST_CELL, fmin(cells, FARTHEST_CELL));
}

static rlink_point on_grid(const grid_frame *frame, rlink_point point) {
    return (rlink_point){in_cells(point.x, frame->origin.x, frame->step.x),
                         in_cells(point.y, frame->origin.y, frame->step.y)};
}

// Borders lie on multiples of the size, and so on walls that do. Row 0 is on top, as in an image.
grid_frame raster_frame(rlink_context *context, const drawing *plan, double size) {
    rlink_box box = bounds_of(context, plan->points, first_vertex_of(plan, OBSTACLES));
    double scale = scale_of(box) / size;
    rlink_point first = {floor(onto_border(box.low.x / size, scale)),
                         floor(onto_border(box.low.y / size, scale))};
    double width = fmax(ceil(onto_border(box.high.x / size, scale)) - first.x, 1);
    double height = fmax(ceil(onto_border(box.high.y / size, scale)) - first.y, 1);
    if (!isfinite(scale) || width * height > (double)RLINK_MAX_RASTER_CELLS ||
        fmax(width, height) > RLINK_MAX_ITEMS)
        fail(context, RLINK_TOO_LARGE,
             "a raster size of %s gives more cells than the limit of %llu, or of %d in a line",
             spell_number(size).text, (unsigned long long)RLINK_MAX_RASTER_CELLS, RLINK_MAX_ITEMS);
    rlink_point origin = {decimal_sum(first.x * size, size / 2),
                          decimal_sum((first.y + height) * size, -size / 2)};
    return (grid_frame){(size_t)width, (size_t)height, origin, {size, -size}};
}

// Horizontal edge i, and the vertical one that leads to it.
static size_t stroke_boundary(void *env, block part) {
    const stroking *job = env;
    const double *x = job->merged.level[VERTICAL], *y = job->merged.level[HORIZONTAL];
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t before = job->merged.before[i];
        rlink_point corner = on_grid(&job->frame, (rlink_point){x[before], y[i]});
        rlink_point from = on_grid(&job->frame, (rlink_point){x[before], y[before]});
        rlink_point to = on_grid(&job->frame, (rlink_point){x[i], y[i]});
        job->strokes[2 * i] = (stroke){from, corner, 0, 1, true};
        job->strokes[2 * i + 1] = (stroke){corner, to, 0, 1, true};
    }
    return block_size(part);
}

static void paint_straight_layer(rlink_context *context, stroking *job, layer which, paint kind,
                                 uint8_t *cells) {
    boundary polygons = polygons_in(context, job->plan, which);
    job->merged = boundary_of(context, overlay(context, polygons, FILL_NONZERO));
    size_t count = job->merged.count;
    job->strokes = SCRATCH(context, stroke, 2 * count);
    parallel_for(context, count, stroke_boundary, job);
    discard_boundary(context, job->merged);
    paint_strokes(context, job->strokes, 2 * count, kind, job->frame, cells);
}

static size_t stroke_rings(void *env, block part) {
    const stroking *job = env;
    const drawing *plan = job->plan;
    for (edge_walk edge = edge_at(plan, job->first_vertex + part.begin);
         edge.vertex < job->first_vertex + part.end; edge = next_edge(plan, edge)) {
        size_t v = edge.vertex - job->first_vertex;
        rlink_point start = on_grid(&job->frame, plan->points[plan->first_vertex[edge.ring]]);
        rlink_point from = on_grid(&job->frame, plan->points[edge.vertex]);
        rlink_point to = on_grid(&job->frame, plan->points[edge.next]);
        job->strokes[v] = (stroke){from, to, job->shells[edge.ring - job->first_ring], 0,
                                   !plan->is_hole[edge.ring]};
        job->starts_ring[v] = edge.vertex == plan->first_vertex[edge.ring];
        job->areas[v] =
            (from.x - start.x) * (to.y - start.y) - (to.x - start.x) * (from.y - start.y);
    }
    return block_size(part);
}

static size_t direct_rings(void *env, block part) {
    const stroking *job = env;
    const drawing *plan = job->plan;
    for (edge_walk edge = edge_at(plan, job->first_vertex + part.begin);
         edge.vertex < job->first_vertex + part.end; edge = next_edge(plan, edge)) {
        double area = job->areas[plan->first_vertex[edge.ring + 1] - 1 - job->first_vertex];
        job->strokes[edge.vertex - job->first_vertex].weight =
            (area < 0) == plan->is_hole[edge.ring] ? 1 : -1;
        if (edge.next <= edge.vertex)
            plan->is_line[edge.ring] = area == 0;
    }
    return block_size(part);
}

static void paint_slanted_layer(rlink_context *context, stroking *job, layer which, paint kind,
                                uint8_t *cells) {
    job->first_ring = job->plan->first_ring[which];
    job->first_vertex = first_vertex_of(job->plan, which);
    size_t count = first_vertex_of(job->plan, which + 1) - job->first_vertex;
    job->shells = shells_of(context, job->plan, which);
    job->strokes = SCRATCH(context, stroke, count);
    job->starts_ring = SCRATCH(context, uint8_t, count);
    job->areas = SCRATCH(context, double, count);
    parallel_for(context, count, stroke_rings, job);
    scan_items(context, RLINK_DOUBLE, job->areas, job->starts_ring, count, RLINK_SUM,
               RLINK_INCLUSIVE, job->areas);
    parallel_for(context, count, direct_rings, job);
    paint_strokes(context, job->strokes, count, kind, job->frame, cells);
}

static size_t stroke_walls(void *env, block part) {
    const stroking *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->strokes[i] = (stroke){.from = on_grid(&job->frame, job->walls[i].from),
                                   .to = on_grid(&job->frame, job->walls[i].to)};
    return block_size(part);
}

void paint_walls(rlink_context *context, const rlink_segment *walls, size_t count, grid_frame frame,
                 uint8_t *cells) {
    scratch_mark mark = scratch_begin(context);
    stroking job = {.frame = frame, .strokes = SCRATCH(context, stroke, count), .walls = walls};
    parallel_for(context, count, stroke_walls, &job);
    paint_strokes(context, job.strokes, count, BLOCK_TOUCHED, frame, cells);
    scratch_end(context, mark);
}
