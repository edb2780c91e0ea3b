// From a grid to a region. Sorting the ends of the borders by column pairs them up along the walls,
// which links the borders into cycles, and ranking those lays out the rings.
#include "geom/grid/borders.h"
#include "geom/grid/order.h"
#include "geom/prepare.h"
#include "prim/array.h"
#include "prim/tree.h"

#include <float.h>
#include <math.h>

typedef struct outline {
    grid_frame frame;
    row_borders borders;
    bool is_mirrored;
    uint32_t *sorted_ends;
    uint32_t *next, *rank, *leader; // By border. A ring's leader is its first in the grid.
    uint32_t *ring_start;           // By leader: the borders in its ring, and then in those before.
    uint8_t *is_leader;
    uint32_t *leaders; // By ring.
    size_t ring_count;
    size_t *ring_sizes;
    rlink_point *vertices;
} outline;

// The end at which a border is left, when it is walked with the free cells on its left.
static uint32_t last_end(const outline *job, size_t border) {
    return 2 * (uint32_t)border + (job->borders.opens[border] != job->is_mirrored);
}

static size_t link_along_walls(void *env, block part) {
    const outline *job = env;
    for (size_t wall = part.begin; wall < part.end; wall++) {
        const uint32_t *ends = job->sorted_ends + 2 * wall;
        bool leaves_second = ends[1] == last_end(job, ends[1] / 2);
        job->next[ends[leaves_second] / 2] = ends[!leaves_second] / 2;
    }
    return block_size(part);
}

static void link_borders(rlink_context *context, outline *job) {
    size_t ends = 2 * job->borders.count;
    job->next = SCRATCH(context, uint32_t, job->borders.count);
    scratch_mark mark = scratch_begin(context);
    uint32_t *walls = SCRATCH(context, uint32_t, ends);
    job->sorted_ends = SCRATCH(context, uint32_t, ends);
    copy_items(context, job->borders.walls, ends, sizeof *walls, walls);
    fill_with_positions(context, job->sorted_ends, ends);
    sort_by_key32(context, walls, job->sorted_ends, ends);
    parallel_for(context, job->borders.count, link_along_walls, job);
    scratch_end(context, mark);
}

static size_t measure_rings(void *env, block part) {
    const outline *job = env;
    for (size_t border = part.begin; border < part.end; border++) {
        job->is_leader[border] = job->rank[border] == 0;
        if (job->rank[border] > 0)
            job->ring_start[border] = 0;
        if (job->next[border] == job->leader[border])
            job->ring_start[job->leader[border]] = job->rank[border] + 1;
    }
    return block_size(part);
}

static size_t write_ring_sizes(void *env, block part) {
    const outline *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->ring_sizes[ring] = 2 * (size_t)job->ring_start[job->leaders[ring]];
    return block_size(part);
}

static double border_level(double origin, double step, size_t index) {
    return origin + ((double)index - 0.5) * step;
}

static size_t write_vertices(void *env, block part) {
    const outline *job = env;
    const rlink_point origin = job->frame.origin, step = job->frame.step;
    for (size_t border = part.begin; border < part.end; border++) {
        size_t place = job->ring_start[job->leader[border]] + job->rank[border];
        uint32_t last = last_end(job, border);
        double y = border_level(origin.y, step.y, job->borders.row[border]);
        job->vertices[2 * place] =
            (rlink_point){border_level(origin.x, step.x, job->borders.walls[last ^ 1] / 2), y};
        job->vertices[2 * place + 1] =
            (rlink_point){border_level(origin.x, step.x, job->borders.walls[last] / 2), y};
    }
    return block_size(part);
}

// The rings are in kept memory, so that all the scratch is free again for preparing them.
static void lay_out_rings(rlink_context *context, outline *job) {
    size_t count = job->borders.count;
    job->rank = SCRATCH(context, uint32_t, count);
    job->leader = SCRATCH(context, uint32_t, count);
    rank_cycles(context, job->next, count, job->rank, job->leader);

    job->ring_start = SCRATCH(context, uint32_t, count);
    job->is_leader = SCRATCH(context, uint8_t, count);
    job->leaders = SCRATCH(context, uint32_t, count / 2);
    parallel_for(context, count, measure_rings, job);
    job->ring_count = pack_positions(context, job->is_leader, count, job->leaders);
    job->ring_sizes = KEPT(context, size_t, job->ring_count);
    parallel_for(context, job->ring_count, write_ring_sizes, job);

    exclusive_sums(context, job->ring_start, count);
    job->vertices = KEPT(context, rlink_point, 2 * count);
    parallel_for(context, count, write_vertices, job);
}

rlink_region *prepare_grid(rlink_context *context, const uint8_t *cells, size_t row_stride,
                           grid_frame frame) {
    require_grid(context, cells, row_stride, frame);
    cell_array grid = {cells, frame.width, frame.height, row_stride};
    begin_phase(context, "trace");
    scratch_mark mark = scratch_begin(context);
    outline job = {frame, find_borders(context, grid),
                   .is_mirrored = (frame.step.x < 0) != (frame.step.y < 0)};
    if (job.borders.count == 0)
        fail(context, RLINK_INVALID_INPUT,
             "the region is empty: none of the grid's %zu x %zu cells is free", grid.width,
             grid.height);
    link_borders(context, &job);
    lay_out_rings(context, &job);
    scratch_end(context, mark);
    end_phase(context);

    rlink_region *region = prepare_region(context, &(ring_input){.x = &job.vertices->x,
                                                                 .y = &job.vertices->y,
                                                                 .stride = 2,
                                                                 .ring_sizes = job.ring_sizes,
                                                                 .ring_count = job.ring_count,
                                                                 .grid = &frame});
    discard(context, job.vertices);
    discard(context, job.ring_sizes);
    group_rings_by_part(context, region);
    return region;
}

static void require_cells(rlink_context *context, cell_array grid) {
    if (grid.width == 0 || grid.height == 0)
        fail(context, RLINK_INVALID_INPUT, "the region is empty: the grid has %zu x %zu cells",
             grid.width, grid.height);
    require_pointer(context, grid.cells != NULL, "cells");
    require_at_most(context, grid.width, RLINK_MAX_ITEMS, "columns");
    require_at_most(context, grid.height, RLINK_MAX_ITEMS, "rows");
    if (grid.row_stride < grid.width)
        fail(context, RLINK_INVALID_ARGUMENT, "the row stride of %zu is less than the width of %zu",
             grid.row_stride, grid.width);
    if (grid.row_stride > PTRDIFF_MAX / grid.height)
        fail(context, RLINK_TOO_LARGE, "%zu rows with a stride of %zu cannot be addressed",
             grid.height, grid.row_stride);
}

// A step must span several doubles everywhere, or centers and borders would run together.
static void require_axis(rlink_context *context, char axis, double origin, double step,
                         size_t cells) {
    double first = border_level(origin, step, 0), last = border_level(origin, step, cells);
    const char *fault = NULL;
    if (!isfinite(last - first))
        fault = "coordinates that are not finite";
    else if (fabs(step) < DBL_MIN || fabs(step) < 0x1p-48 * fmax(fabs(first), fabs(last)))
        fault = "cells too close to tell apart";
    if (fault)
        fail(context, RLINK_INVALID_ARGUMENT,
             "the grid's origin of %s and step of %s in %c give %s", spell_number(origin).text,
             spell_number(step).text, axis, fault);
}

void require_grid(rlink_context *context, const uint8_t *cells, size_t row_stride,
                  grid_frame frame) {
    require_cells(context, (cell_array){cells, frame.width, frame.height, row_stride});
    require_axis(context, 'x', frame.origin.x, frame.step.x, frame.width);
    require_axis(context, 'y', frame.origin.y, frame.step.y, frame.height);
}

rlink_status rlink_prepare_grid(rlink_context *context, const uint8_t *cells, size_t width,
                                size_t height, size_t row_stride, rlink_point origin,
                                rlink_point step, rlink_region **region) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, region);
        begin_phase(context, "prepare");
        rlink_region *prepared =
            prepare_grid(context, cells, row_stride, (grid_frame){width, height, origin, step});
        end_phase(context);
        *region = claim(context, prepared);
    }
    return finish(&call);
}
