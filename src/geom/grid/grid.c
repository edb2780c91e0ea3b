// From a grid to a region. Sorting the ends of the borders by column pairs them up along the walls,
// which links the borders into cycles, and ranking those lays out the rings.
#include "geom/grid/borders.h"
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
    cycle_layout cycles; // Of borders. A ring's leader is its first in the grid.
    // The rings along the borders, and moved inward onto the nearest lines of centers, so that all
    // answers run between centers. They share all but their levels.
    edge_input rings, moved;
    bool *is_hole;
    const slab_map *map;
    uint32_t *parts; // By ring.
} outline;

static void trace_rings(rlink_context *context, outline *job, cell_array grid);
static loop_body note_parts;

rlink_region *prepare_grid(rlink_context *context, const uint8_t *cells, size_t row_stride,
                           grid_frame frame) {
    require_grid(context, cells, row_stride, frame);
    outline job = {frame, .is_mirrored = (frame.step.x < 0) != (frame.step.y < 0)};
    begin_phase(context, "trace");
    trace_rings(context, &job, (cell_array){cells, frame.width, frame.height, row_stride});
    end_phase(context);
    rlink_region *region = prepare_edges(context, &job.moved);
    for (int axis = 0; axis < 2; axis++) {
        discard(context, job.moved.level[axis]);
        discard(context, job.moved.opens[axis]);
    }
    // A part is one polygon, since cells that share only a corner are apart.
    scratch_mark mark = scratch_begin(context);
    if (region->info.part_count > 1 && region->info.hole_count > 0) {
        job.map = &region->maps[HORIZONTAL];
        job.parts = SCRATCH(context, uint32_t, job.rings.ring_count);
        parallel_for(context, job.rings.ring_count, note_parts, &job);
    }
    list_polygons(context, job.rings, job.parts, region);
    scratch_end(context, mark);
    for (int axis = 0; axis < 2; axis++)
        discard(context, job.rings.level[axis]);
    discard(context, job.cycles.first_edge);
    discard(context, job.is_hole);
    return region;
}

static size_t note_parts(void *env, block part) {
    const outline *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->parts[ring] = job->map->part[job->map->inner[job->rings.ring_first_edge[ring]]];
    return block_size(part);
}

// The end at which a border is left, when it is walked with the free cells on its left.
static uint32_t last_end(const outline *job, size_t border) {
    return 2 * (uint32_t)border + (job->borders.opens[border] != job->is_mirrored);
}

static size_t link_along_walls(void *env, block part) {
    const outline *job = env;
    for (size_t wall = part.begin; wall < part.end; wall++) {
        const uint32_t *ends = job->sorted_ends + 2 * wall;
        bool leaves_second = ends[1] == last_end(job, ends[1] / 2);
        job->cycles.next[ends[leaves_second] / 2] = ends[!leaves_second] / 2;
    }
    return block_size(part);
}

static void link_borders(rlink_context *context, outline *job) {
    size_t ends = 2 * job->borders.count;
    job->cycles.next = SCRATCH(context, uint32_t, job->borders.count);
    scratch_mark mark = scratch_begin(context);
    uint32_t *walls = SCRATCH(context, uint32_t, ends);
    job->sorted_ends = SCRATCH(context, uint32_t, ends);
    copy_items(context, job->borders.walls, ends, sizeof *walls, walls);
    fill_with_positions(context, job->sorted_ends, ends);
    sort_by_key32(context, walls, job->sorted_ends, ends);
    parallel_for(context, job->borders.count, link_along_walls, job);
    scratch_end(context, mark);
}

static double border_level(double origin, double step, size_t index) {
    return origin + ((double)index - 0.5) * step;
}

// `index` is the row or column after the edge, and `faces_it` says that the free cells are there.
static inline void put_edge(const outline *job, int axis, size_t edge, uint32_t index,
                            bool faces_it) {
    double origin = level_of(job->frame.origin, axis), step = level_of(job->frame.step, axis);
    job->rings.level[axis][edge] = border_level(origin, step, index);
    job->moved.level[axis][edge] = origin + (double)(index - !faces_it) * step;
    job->moved.opens[axis][edge] = faces_it != (step < 0);
}

static size_t write_edges(void *env, block part) {
    const outline job = *(const outline *)env;
    for (size_t border = part.begin; border < part.end; border++) {
        size_t edge = job.cycles.start[job.cycles.leader[border]] + job.cycles.rank[border];
        uint32_t wall = job.borders.walls[last_end(&job, border)];
        put_edge(&job, HORIZONTAL, edge, job.borders.row[border], job.borders.opens[border]);
        put_edge(&job, VERTICAL, edge, wall / 2, wall % 2);
    }
    return block_size(part);
}

static size_t mark_holes(void *env, block part) {
    const outline *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->is_hole[ring] = !job->borders.opens[job->cycles.leaders[ring]];
    return block_size(part);
}

// The rings are in kept memory, so that all the scratch is free again for preparing them.
static void trace_rings(rlink_context *context, outline *job, cell_array grid) {
    scratch_mark mark = scratch_begin(context);
    job->borders = find_borders(context, grid);
    size_t count = job->borders.count;
    if (count == 0)
        fail(context, RLINK_INVALID_INPUT,
             "the region is empty: none of the grid's %zu x %zu cells is free", grid.width,
             grid.height);
    link_borders(context, job);
    cycle_layout *cycles = &job->cycles;
    cycles->rank = SCRATCH(context, uint32_t, count);
    cycles->leader = SCRATCH(context, uint32_t, count);
    cycles->first_edge = KEPT(context, uint32_t, count / 2 + 1);
    rank_cycles(context, cycles->next, count, cycles->rank, cycles->leader);
    lay_out_cycles(context, cycles, count);

    job->is_hole = KEPT(context, bool, cycles->ring_count);
    job->rings = job->moved = (edge_input){cycles->ring_count, (uint32_t)count, cycles->first_edge,
                                           job->is_hole, .grid = &job->frame};
    for (int axis = 0; axis < 2; axis++) {
        job->rings.level[axis] = KEPT(context, double, count);
        job->moved.level[axis] = KEPT(context, double, count);
        job->moved.opens[axis] = KEPT(context, bool, count);
    }
    parallel_for(context, count, write_edges, job);
    parallel_for(context, cycles->ring_count, mark_holes, job);
    scratch_end(context, mark);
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
