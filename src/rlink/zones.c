// The zones of a distance map: the areas that are equally many links from its source.
//
// From 2 links on, a point is within k links if one of its slabs has a label of at most k. Slabs
// that cross differ by at most 1, so zone k is the slabs labeled k less those labeled k - 1. Only a
// first link cannot use the whole of its slab, since it has to be in line with the source.
#include "geom/building/axes.h"
#include "geom/building/merge.h"
#include "prim/array.h"
#include "rlink/handles.h"
#include "rlink/obstacles/paths.h"

// Item `slab` is a horizontal slab, and the vertical ones follow.
typedef struct zoning {
    const rlink_region *region;
    const uint32_t *labels[2];
    uint32_t *items, *item_labels; // In the order of the labels.
    uint32_t *first;               // By label: its first item.
    rlink_box *boxes;              // By item.
} zoning;

typedef struct box_run {
    rlink_box *boxes;
    size_t count;
} box_run;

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

static int axis_of_item(const zoning *job, uint32_t item) {
    return item >= job->region->maps[HORIZONTAL].slab_count;
}

static uint32_t slab_of_item(const zoning *job, uint32_t item) {
    return axis_of_item(job, item) ? item - job->region->maps[HORIZONTAL].slab_count : item;
}

static size_t read_labels(void *env, block part) {
    const zoning *job = env;
    for (uint32_t item = (uint32_t)part.begin; item < part.end; item++) {
        uint32_t label = job->labels[axis_of_item(job, item)][slab_of_item(job, item)];
        job->items[item] = item;
        job->item_labels[item] = label == RLINK_NO_PATH ? 0 : label;
    }
    return block_size(part);
}

static size_t write_boxes(void *env, block part) {
    const zoning *job = env;
    const rlink_box plane = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t item = job->items[i];
        job->boxes[i] =
            area_in(job->region, axis_of_item(job, item), slab_of_item(job, item), plane);
        if (i == 0 || job->item_labels[i - 1] < job->item_labels[i])
            job->first[job->item_labels[i]] = (uint32_t)i;
    }
    return block_size(part);
}

// Returns the greatest label. None below it is missing.
static uint32_t sort_slabs(rlink_context *context, zoning *job) {
    size_t count = slab_total(job->region);
    job->items = SCRATCH(context, uint32_t, count);
    job->item_labels = SCRATCH(context, uint32_t, count);
    job->boxes = SCRATCH(context, rlink_box, count);
    parallel_for(context, count, read_labels, job);
    sort_by_key32(context, job->item_labels, job->items, count);
    uint32_t greatest = greater(job->item_labels[count - 1], 2);
    job->first = SCRATCH(context, uint32_t, (size_t)greatest + 2);
    fill_words(context, job->first, (size_t)greatest + 2, (uint32_t)count);
    parallel_for_heavy(context, count, 8, write_boxes, job);
    return greatest;
}

// Fills `near` with what is within 0 links and within 1.
static void find_near_areas(rlink_context *context, const zoning *job, const rlink_map *map,
                            box_run near[2]) {
    const map_sources *several = map->obstacles ? map->obstacles->several : NULL;
    const source_place *single = map->obstacles ? &map->obstacles->source : &map->forest.source;
    size_t count = several ? several->end.patch_count : job->first[2] - job->first[1];
    for (int links = 0; links < 2; links++)
        near[links] = (box_run){SCRATCH(context, rlink_box, count), count};
    for (size_t i = 0; i < count; i++) {
        uint32_t item = several ? 0 : job->items[job->first[1] + i];
        patch source = several ? several->end.patches[i]
                               : (patch){.axis = axis_of_item(job, item),
                                         .slab = slab_of_item(job, item),
                                         .box = {single->low.point, single->high.point}};
        rlink_box in_line = {
            point_on(source.axis, level_of(source.box.low, source.axis), -INFINITY),
            point_on(source.axis, level_of(source.box.high, source.axis), INFINITY)};
        near[0].boxes[i] = area_in(job->region, source.axis, source.slab, source.box);
        near[1].boxes[i] = area_in(job->region, source.axis, source.slab, in_line);
    }
    count_steps(context, count);
}

static rlink_zones find_zones(rlink_context *context, const rlink_map *map) {
    zoning job = {.region = map->region};
    for (int axis = 0; axis < 2; axis++)
        job.labels[axis] = map->obstacles ? map->obstacles->links[axis] : map->forest.links[axis];
    size_t count = (size_t)sort_slabs(context, &job) + 1;
    box_run near[2], nearer = {NULL, 0};
    find_near_areas(context, &job, map, near);

    rlink_shape *shapes = KEPT(context, rlink_shape, count);
    for (size_t links = 0; links < count; links++) {
        uint32_t first = job.first[links == 2 ? 1 : links];
        box_run own =
            links < 2 ? near[links] : (box_run){job.boxes + first, job.first[links + 1] - first};
        shapes[links] = boxes_less_boxes(context, own.boxes, own.count, nearer.boxes, nearer.count);
        turn_results(context, map->region, shapes[links].vertices, shapes[links].vertex_count);
        nearer = own;
    }
    while (count > 0 && shapes[count - 1].ring_count == 0)
        count--;
    return (rlink_zones){count, shapes};
}

rlink_status rlink_map_zones(rlink_context *context, const rlink_map *map, rlink_zones **zones) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, zones);
        REQUIRE(context, map);
        begin_phase(context, "solve");
        rlink_zones *made = KEPT(context, rlink_zones, 1);
        *made = find_zones(context, map);
        end_phase(context);
        *zones = claim(context, made);
    }
    return finish(&call);
}

void rlink_zones_free(rlink_zones *zones) { release_result(zones); }
