// Taking obstacles out of a prepared region, in one overlay. The region's edges are read from rank
// space, where its passages without width are as good as any other.
#include "geom/building/derived.h"
#include "geom/building/edges.h"
#include "geom/decimals.h"
#include "prim/array.h"

typedef struct carving {
    const rlink_region *region;
    boundary solid; // Obstacles that never overlap.
    const rlink_segment *walls;
    double clearance;
    rlink_box *boxes;
    size_t box_count;
    uint32_t *wall_before; // By rank of a horizontal edge: the vertical one that leads to it.
    boundary curves;       // Those of the region, then of the solid obstacles, then of the boxes.
} carving;

static corner_set carve(rlink_context *context, carving *job);
static size_t widen_edges(void *env, block part);

// An obstacle with its clearance is itself and a box round each of its edges.
corner_set carve_obstacles(rlink_context *context, const rlink_region *region, boundary obstacles,
                           const rlink_segment *walls, size_t wall_count, double clearance) {
    scratch_mark mark = scratch_begin(context);
    carving job = {region, boundary_of(context, overlay(context, obstacles, FILL_NONZERO)), walls,
                   .clearance = clearance};
    job.box_count = clearance > 0 ? 2 * (size_t)job.solid.count + wall_count : 0;
    job.boxes = SCRATCH(context, rlink_box, job.box_count);
    parallel_for_heavy(context, job.box_count, 16, widen_edges, &job);
    corner_set corners = carve(context, &job);
    scratch_end(context, mark);
    return corners;
}

corner_set carve_open_boxes(rlink_context *context, const rlink_region *region,
                            const rlink_box *boxes, size_t count) {
    return carve(context, &(carving){region, .clearance = 1, .boxes = (rlink_box *)boxes,
                                     .box_count = count});
}

static size_t widen_edges(void *env, block part) {
    const carving *job = env;
    const double *x = job->solid.level[VERTICAL], *y = job->solid.level[HORIZONTAL];
    size_t edges = 2 * (size_t)job->solid.count;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_segment edge;
        if (i < edges) {
            size_t own = i / 2, before = job->solid.before[own];
            edge = (rlink_segment){{x[before], y[own]},
                                   {x[i % 2 ? own : before], y[i % 2 ? own : before]}};
        } else {
            edge = job->walls[i - edges];
        }
        job->boxes[i] = widened(box_between(edge.from, edge.to), job->clearance);
    }
    return block_size(part);
}

// The rank of the horizontal edge at which a vertical one starts or ends. One that opens the region
// runs downward.
static uint32_t rank_at_end(const rlink_region *region, uint32_t wall, bool is_last) {
    const slab_map *columns = &region->maps[VERTICAL];
    edge_extent extent = extent_of_edge(region, VERTICAL, wall);
    return columns->opens[columns->rank[wall]] == is_last ? extent.low : extent.high;
}

static size_t note_walls_before(void *env, block part) {
    const carving *job = env;
    for (uint32_t wall = (uint32_t)part.begin; wall < part.end; wall++)
        job->wall_before[rank_at_end(job->region, wall, true)] = wall;
    return block_size(part);
}

static void put_edge(const boundary *curves, int axis, size_t edge, double level, bool opens) {
    curves->level[axis][edge] = level;
    if (curves->opens[axis])
        curves->opens[axis][edge] = opens;
}

static size_t list_region(void *env, block part) {
    const carving *job = env;
    const slab_map *maps = job->region->maps;
    for (uint32_t wall = (uint32_t)part.begin; wall < part.end; wall++) {
        uint32_t ranks[2] = {rank_at_end(job->region, wall, false), maps[VERTICAL].rank[wall]};
        for (int axis = 0; axis < 2; axis++)
            put_edge(&job->curves, axis, wall, maps[axis].coordinate[ranks[axis]],
                     maps[axis].opens[ranks[axis]]);
        job->curves.before[wall] = job->wall_before[ranks[HORIZONTAL]];
        job->curves.weight[wall] = 1;
    }
    return block_size(part);
}

// With a clearance these edges lie within the boxes, so their order at a tie does not matter.
static size_t list_solid(void *env, block part) {
    const carving *job = env;
    uint32_t first = job->region->edge_count;
    for (size_t i = part.begin; i < part.end; i++) {
        for (int axis = 0; axis < 2; axis++)
            put_edge(&job->curves, axis, first + i, job->solid.level[axis][i], false);
        job->curves.before[first + i] = first + job->solid.before[i];
        job->curves.weight[first + i] = -1;
    }
    return block_size(part);
}

// Each is a hole: clockwise, along its bottom and then its top.
static size_t list_boxes(void *env, block part) {
    const carving *job = env;
    uint32_t first = job->region->edge_count + job->solid.count;
    for (uint32_t i = (uint32_t)(2 * part.begin); i < 2 * part.end; i++) {
        rlink_point corner = i % 2 ? job->boxes[i / 2].high : job->boxes[i / 2].low;
        for (int axis = 0; axis < 2; axis++)
            put_edge(&job->curves, axis, first + i, level_of(corner, axis), i % 2);
        job->curves.before[first + i] = first + (i ^ 1);
        job->curves.weight[first + i] = 1;
    }
    return block_size(part);
}

static corner_set carve(rlink_context *context, carving *job) {
    size_t edges = job->region->edge_count;
    job->curves = new_boundary(context, edges + job->solid.count + 2 * job->box_count);
    for (int axis = 0; axis < 2 && job->clearance > 0; axis++)
        job->curves.opens[axis] = KEPT(context, bool, job->curves.count);
    scratch_mark mark = scratch_begin(context);
    job->wall_before = SCRATCH(context, uint32_t, edges);
    parallel_for(context, edges, note_walls_before, job);
    parallel_for(context, edges, list_region, job);
    scratch_end(context, mark);
    parallel_for(context, job->solid.count, list_solid, job);
    parallel_for(context, job->box_count, list_boxes, job);
    discard_boundary(context, job->solid);
    return overlay(context, job->curves, FILL_ONE);
}

typedef struct cell_copy {
    const rlink_region *region;
    const uint8_t *cells;
    size_t row_stride;
    uint8_t *copy;
} cell_copy;

// The first cell and the number of cells between two ranks of an axis.
static size_t cells_between(const rlink_region *region, int axis, uint32_t begin, uint32_t end,
                            size_t *first) {
    level_range centers = levels_between(region, axis, begin, end);
    double origin = level_of(region->info.origin, axis), step = level_of(region->info.step, axis);
    double a = rint((centers.low - origin) / step), b = rint((centers.high - origin) / step);
    *first = centers.is_empty ? 0 : (size_t)fmin(a, b);
    return centers.is_empty ? 0 : (size_t)fabs(b - a) + 1;
}

static size_t copy_slabs(void *env, block part) {
    const cell_copy *job = env;
    size_t steps = block_size(part), row, column;
    for (size_t i = part.begin; i < part.end; i++) {
        slab own = job->region->maps[HORIZONTAL].slabs[i];
        size_t rows = cells_between(job->region, HORIZONTAL, own.begin, own.end, &row);
        size_t columns = cells_between(job->region, VERTICAL, own.low, own.high, &column);
        for (; rows > 0; rows--, row++, steps += 1 + columns / 8)
            memcpy(job->copy + row * job->region->info.width + column,
                   job->cells + row * job->row_stride + column, columns);
    }
    return steps;
}

void copy_free_cells(rlink_context *context, const rlink_region *region, const uint8_t *cells,
                     size_t row_stride, uint8_t *copy) {
    zero_items(context, copy, region->info.width * region->info.height, 1);
    parallel_for_heavy(context, region->maps[HORIZONTAL].slab_count, 16, copy_slabs,
                       &(cell_copy){region, cells, row_stride, copy});
}
