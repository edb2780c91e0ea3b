// The zones of a distance map: the areas that are equally many links from its source.
//
// From 2 links on, a point is within k links if one of its slabs has a label of at most k. Slabs
// that cross differ by at most 1, so zone k is the slabs labeled k less those labeled k - 1. Only a
// first link cannot use the whole of its slab, since it has to be in line with the source.
//
// All zones are found together, as the groups of two overlays, so that the many small ones keep
// the threads as busy as a large one does.
#include "geom/axes.h"
#include "geom/building/curves.h"
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "rlink/obstacles/maps/distance_map.h"
#include "rlink/trips/handles.h"

static boundary boxes_by_links(rlink_context *context, const rlink_map *map);
static boundary less_nearer_groups(rlink_context *context, boundary unions);
static rlink_zones polygons_by_group(rlink_context *context, const rlink_region *region,
                                     corner_set corners);

rlink_status rlink_map_zones(rlink_context *context, const rlink_map *map, rlink_zones **zones) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, zones);
        REQUIRE(context, map);
        begin_phase(context, "solve");
        boundary unions =
            boundary_of(context, overlay(context, boxes_by_links(context, map), FILL_NONZERO));
        corner_set corners = overlay(context, less_nearer_groups(context, unions), FILL_ONE);
        rlink_zones *made = KEPT(context, rlink_zones, 1);
        *made = polygons_by_group(context, map->region, corners);
        end_phase(context);
        *zones = claim(context, made);
    }
    return finish(&call);
}

void rlink_zones_free(rlink_zones *zones) { release_result(zones); }

// The boxes

// Item `slab` is a horizontal slab, and the vertical ones follow. Each has a box, and then come two
// for each slab of a first link: what is within 0 links, and what is within 1.
typedef struct zoning {
    const rlink_map *map;
    const map_sources *several; // Or NULL.
    size_t item_count;
    uint8_t *is_first;     // By item: its label is 1.
    uint32_t *first_items; // Those, unless the map has several sources.
    rlink_box *boxes;
    uint32_t *groups; // Two for each box, as its edges have them.
} zoning;

// Every box takes the border of a cell from the same formula, so that neighbors meet exactly.
static double cell_border(const rlink_region_info *grid, int axis, double center, double side) {
    double origin = level_of(grid->origin, axis), step = fabs(level_of(grid->step, axis));
    return origin + (rint((center - origin) / step) + side / 2) * step;
}

// The area of the points in a slab whose coordinates also lie in `within`. It may be flat.
static rlink_box area_in(const rlink_region *region, int axis, uint32_t index, rlink_box within) {
    slab shape = region->maps[axis].slabs[index];
    level_range ranges[2];
    ranges[axis] = levels_between(region, axis, shape.begin, shape.end);
    ranges[!axis] = levels_between(region, !axis, shape.low, shape.high);
    for (int side = 0; side < 2; side++) {
        level_range *range = &ranges[side];
        range->low = fmax(range->low, level_of(within.low, side));
        range->high = fmin(range->high, level_of(within.high, side));
        if (range->low > range->high)
            return (rlink_box){{0, 0}, {0, 0}};
        if (region->info.is_grid) {
            range->low = cell_border(&region->info, side, range->low, -1);
            range->high = cell_border(&region->info, side, range->high, 1);
        }
    }
    return (rlink_box){{ranges[VERTICAL].low, ranges[HORIZONTAL].low},
                       {ranges[VERTICAL].high, ranges[HORIZONTAL].high}};
}

static patch slab_of_item(const rlink_region *region, size_t item) {
    uint32_t across = region->maps[HORIZONTAL].slab_count;
    return (patch){.axis = item >= across,
                   .slab = (uint32_t)(item < across ? item : item - across)};
}

static uint32_t label_of_item(const rlink_map *map, size_t item) {
    patch own = slab_of_item(map->region, item);
    return (map->obstacles ? map->obstacles->links[own.axis]
                           : map->forest.links[own.axis])[own.slab];
}

static size_t flag_first_links(void *env, block part) {
    const zoning *job = env;
    for (size_t item = part.begin; item < part.end; item++)
        job->is_first[item] = label_of_item(job->map, item) == 1;
    return block_size(part);
}

static void put_box(const zoning *job, size_t slot, rlink_box box, uint32_t links) {
    job->boxes[slot] = box;
    job->groups[2 * slot] = job->groups[2 * slot + 1] = links;
}

static size_t write_slabs(void *env, block part) {
    const zoning *job = env;
    const rlink_region *region = job->map->region;
    const rlink_box plane = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    for (size_t item = part.begin; item < part.end; item++) {
        patch own = slab_of_item(region, item);
        uint32_t label = label_of_item(job->map, item);
        if (label == RLINK_NO_PATH)
            put_box(job, item, (rlink_box){{0, 0}, {0, 0}}, 0);
        else
            put_box(job, item, area_in(region, own.axis, own.slab, plane), greater(label, 2));
    }
    return block_size(part);
}

static size_t write_first_links(void *env, block part) {
    const zoning *job = env;
    const rlink_map *map = job->map;
    const source_place *single = map->obstacles ? &map->obstacles->source : &map->forest.source;
    for (size_t i = part.begin; i < part.end; i++) {
        patch source = job->several ? job->several->end.patches[i]
                                    : slab_of_item(map->region, job->first_items[i]);
        if (!job->several)
            source.box = (rlink_box){single->low.point, single->high.point};
        rlink_box in_line = {
            point_on(source.axis, level_of(source.box.low, source.axis), -INFINITY),
            point_on(source.axis, level_of(source.box.high, source.axis), INFINITY)};
        size_t slot = job->item_count + 2 * i;
        put_box(job, slot, area_in(map->region, source.axis, source.slab, source.box), 0);
        put_box(job, slot + 1, area_in(map->region, source.axis, source.slab, in_line), 1);
    }
    return block_size(part);
}

// Group k has boxes that are within k links, and that cover all that is not within k - 1.
static boundary boxes_by_links(rlink_context *context, const rlink_map *map) {
    scratch_mark mark = scratch_begin(context);
    const map_sources *several = map->obstacles ? map->obstacles->several : NULL;
    zoning job = {map, several, .item_count = slab_total(map->region)};
    size_t first_links = several ? several->end.patch_count : 0;
    if (!several) {
        job.is_first = SCRATCH(context, uint8_t, job.item_count);
        job.first_items = SCRATCH(context, uint32_t, job.item_count);
        parallel_for(context, job.item_count, flag_first_links, &job);
        first_links = pack_positions(context, job.is_first, job.item_count, job.first_items);
    }
    size_t count = job.item_count + 2 * first_links;
    job.boxes = SCRATCH(context, rlink_box, count);
    job.groups = KEPT(context, uint32_t, 2 * count);
    parallel_for_heavy(context, job.item_count, 8, write_slabs, &job);
    parallel_for_heavy(context, first_links, 16, write_first_links, &job);
    boundary curves = boundary_of_boxes(context, job.boxes, count, NULL);
    curves.group = job.groups;
    scratch_end(context, mark);
    return curves;
}

// The difference

typedef struct doubling {
    boundary from, to;
} doubling;

static size_t copy_twice(void *env, block part) {
    const doubling job = *(const doubling *)env;
    for (uint32_t copy = 0; copy < 2; copy++)
        for (size_t i = part.begin, first = (size_t)copy * job.from.count; i < part.end; i++) {
            for (int axis = 0; axis < 2; axis++)
                job.to.level[axis][first + i] = job.from.level[axis][i];
            job.to.before[first + i] = (uint32_t)first + job.from.before[i];
            job.to.weight[first + i] = copy ? -1 : 1;
            job.to.group[first + i] = job.from.group[i] + copy;
        }
    return 2 * block_size(part);
}

// Each group's own union, with that of the group before it wound the other way. Discards `unions`.
static boundary less_nearer_groups(rlink_context *context, boundary unions) {
    doubling job = {unions, new_boundary(context, 2 * (size_t)unions.count)};
    job.to.group = KEPT(context, uint32_t, job.to.count);
    parallel_for(context, unions.count, copy_twice, &job);
    discard_boundary(context, unions);
    return job.to;
}

// The polygons

// Zones share their borders, so they are traced apart: in place of its x, each vertical edge gets
// the number of its column, and the columns of one zone come before those of the next.
typedef struct tracing {
    corner_set corners;
    uint32_t *column; // By vertical edge.
    double *column_x;
    uint32_t *column_group;
    rlink_shape all;
    uint64_t *first_vertex; // By ring, with one more for the end.
    rlink_shape *shapes;
} tracing;

static size_t mark_columns(void *env, block part) {
    const tracing *job = env;
    const corner_set corners = job->corners;
    for (size_t i = part.begin; i < part.end; i++)
        job->column[i] =
            i > 0 && (corners.x[i] != corners.x[i - 1] || corners.group[i] != corners.group[i - 1]);
    return block_size(part);
}

static size_t number_columns(void *env, block part) {
    const tracing *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i == 0 || job->column[i] != job->column[i - 1]) {
            job->column_x[job->column[i]] = job->corners.x[i];
            job->column_group[job->column[i]] = job->corners.group[i];
        }
        job->corners.x[i] = job->column[i];
    }
    return block_size(part);
}

static size_t first_ring_of(const tracing *job, size_t links, size_t *steps) {
    size_t low = 0;
    for (size_t high = job->all.ring_count; low < high; ++*steps) {
        size_t middle = (low + high) / 2;
        if (job->column_group[(size_t)job->all.vertices[job->first_vertex[middle]].x] < links)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t share_out_rings(void *env, block part) {
    const tracing *job = env;
    size_t steps = 0, begin = first_ring_of(job, part.begin, &steps);
    for (size_t links = part.begin, end; links < part.end; links++, begin = end) {
        end = first_ring_of(job, links + 1, &steps);
        job->shapes[links] =
            (rlink_shape){job->first_vertex[end] - job->first_vertex[begin],
                          job->all.vertices + job->first_vertex[begin], end - begin,
                          job->all.ring_sizes + begin, .is_hole = job->all.is_hole + begin};
    }
    return steps;
}

static size_t restore_x(void *env, block part) {
    const tracing *job = env;
    rlink_point *vertices = (rlink_point *)job->all.vertices;
    for (size_t i = part.begin; i < part.end; i++)
        vertices[i].x = job->column_x[(size_t)vertices[i].x];
    return block_size(part);
}

static rlink_zones polygons_by_group(rlink_context *context, const rlink_region *region,
                                     corner_set corners) {
    size_t edges = corners.count;
    if (edges == 0)
        return (rlink_zones){0};
    tracing job = {corners, SCRATCH(context, uint32_t, edges), SCRATCH(context, double, edges),
                   .column_group = SCRATCH(context, uint32_t, edges)};
    size_t count = (size_t)corners.group[edges - 1] + 1;
    parallel_for(context, edges, mark_columns, &job);
    inclusive_sums(context, job.column, edges);
    parallel_for(context, edges, number_columns, &job);
    job.all = polygons_of(context, rings_of(context, corners));

    job.first_vertex = ring_starts(context, job.all.ring_sizes, job.all.ring_count);
    job.shapes = KEPT(context, rlink_shape, count);
    parallel_for_heavy(context, count, 16, share_out_rings, &job);
    parallel_for(context, job.all.vertex_count, restore_x, &job);
    turn_results(context, region, job.all.vertices, job.all.vertex_count);
    return (rlink_zones){count, job.shapes};
}
