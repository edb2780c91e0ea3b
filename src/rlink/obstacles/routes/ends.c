#include "rlink/obstacles/routes/ends.h"

#include "geom/axes.h"
#include "prim/array.h"
#include "rlink/obstacles/routes/costs.h"
#include "rlink/point_arguments.h"

#include <math.h>

enum {
    MOST_SCANNED_POINTS = 4, // More are worth building the locator.
    MOST_PATCHES = 1 << 28   // So that their departures can be numbered in 32 bits.
};

route_end end_at_point(place at, point_end_room *room) {
    rlink_box box = {at.point, at.point};
    *room =
        (point_end_room){{{box, at.slab[0], 0, 0}, {box, at.slab[1], 1, 0}}, {at, ALL_HEADINGS, 0}};
    return (route_end){&room->patches[0].box, 1, room->patches, 2, box, &room->departure,
                       .departure_count = 1};
}

// Boxes

// The first (`side` 1) or last (-1) line of a grid's centers from `level` on. One that rounding has
// put just outside counts, as does a center at 0.1 + 0.2 for a box that ends at 0.3.
static double center_from(const rlink_region_info *grid, int axis, double level, double side) {
    double step = fabs(level_of(grid->step, axis));
    level = clamp(level, level_of(grid->bounds.low, axis) - 0x1p32 * step,
                  level_of(grid->bounds.high, axis) + 0x1p32 * step);
    double center = snap_level(grid, axis, level);
    double rounding = 0x1p-50 * (fabs(level) + fabs(level_of(grid->origin, axis)));
    return side * (level - center) > fmin(rounding, 0x1p-20 * step)
               ? snap_level(grid, axis, center + side * step)
               : center;
}

rlink_box tidy_box(const rlink_region *region, rlink_box given) {
    if (is_point(given))
        return (rlink_box){snap_point(region, given.low), snap_point(region, given.low)};
    rlink_box box = {{fmin(given.low.x, given.high.x), fmin(given.low.y, given.high.y)},
                     {fmax(given.low.x, given.high.x), fmax(given.low.y, given.high.y)}};
    const rlink_region_info *grid = &region->info;
    if (!grid->is_grid)
        return box;
    return (rlink_box){
        {center_from(grid, VERTICAL, box.low.x, 1), center_from(grid, HORIZONTAL, box.low.y, 1)},
        {center_from(grid, VERTICAL, box.high.x, -1),
         center_from(grid, HORIZONTAL, box.high.y, -1)}};
}

typedef struct box_scan {
    const rlink_region *region;
    rlink_box box;
    uint32_t of_box;
    uint32_t low[2], high[2]; // By axis: the gaps of its sides.
    int axis;
    uint8_t *meets;
    uint32_t *slabs;
    patch *patches;
} box_scan;

static size_t flag_slabs(void *env, block part) {
    const box_scan job = *(const box_scan *)env;
    const slab *slabs = job.region->maps[job.axis].slabs;
    for (size_t i = part.begin; i < part.end; i++)
        job.meets[i] = (slabs[i].begin < job.high[job.axis]) & (job.low[job.axis] <= slabs[i].end) &
                       (slabs[i].low < job.high[!job.axis]) & (job.low[!job.axis] <= slabs[i].high);
    return block_size(part);
}

static size_t cut_patches(void *env, block part) {
    const box_scan *job = env;
    const slab_map *map = &job->region->maps[job->axis], *walls = &job->region->maps[!job->axis];
    for (size_t i = part.begin; i < part.end; i++) {
        slab own = map->slabs[job->slabs[i]];
        rlink_box whole = {
            point_on(job->axis, map->coordinate[own.begin], walls->coordinate[own.low]),
            point_on(job->axis, map->coordinate[own.end], walls->coordinate[own.high])};
        rlink_box shared = {nearest_in_box(whole, job->box.low),
                            nearest_in_box(whole, job->box.high)};
        job->patches[i] = (patch){shared, job->slabs[i], job->axis, job->of_box};
    }
    return block_size(part);
}

// A list that moves to more scratch when it is full.
typedef struct patch_list {
    patch *items;
    size_t count, room;
} patch_list;

static patch *append_patches(rlink_context *context, patch_list *list, size_t more) {
    require_at_most(context, list->count + more, MOST_PATCHES, "parts of boxes in slabs");
    if (list->count + more > list->room) {
        list->room = 2 * list->count + more;
        patch *items = SCRATCH(context, patch, list->room);
        copy_items(context, list->items, list->count, sizeof *items, items);
        list->items = items;
    }
    list->count += more;
    return list->items + list->count - more;
}

static void cut_box(rlink_context *context, box_scan *job, patch_list *list) {
    const rlink_region *region = job->region;
    if (is_empty_box(job->box))
        return;
    if (!job->meets) {
        size_t most = greater(region->maps[0].slab_count, region->maps[1].slab_count);
        job->meets = SCRATCH(context, uint8_t, most);
        job->slabs = SCRATCH(context, uint32_t, most);
    }
    for (int axis = 0; axis < 2; axis++) {
        const slab_map *map = &region->maps[axis];
        job->low[axis] = gap_of(map, region->edge_count, level_of(job->box.low, axis));
        job->high[axis] = gap_of(map, region->edge_count, level_of(job->box.high, axis));
    }
    for (job->axis = 0; job->axis < 2; job->axis++) {
        size_t slabs = region->maps[job->axis].slab_count;
        parallel_for(context, slabs, flag_slabs, job);
        size_t count = pack_positions(context, job->meets, slabs, job->slabs);
        job->patches = append_patches(context, list, count);
        parallel_for(context, count, cut_patches, job);
    }
}

static bool has_clearance(const rlink_region *region) {
    return region->built && region->built->info.clearance > 0;
}

static noreturn void refuse_box(rlink_context *context, const rlink_region *region, rlink_box box,
                                const char *role) {
    fail(context, RLINK_OUTSIDE, "%s, the box from %s to %s, %s", role,
         spell_point(out_of_axes(region, box.low)).text,
         spell_point(out_of_axes(region, box.high)).text,
         !is_finite_box(box)     ? "has a coordinate that is not finite"
         : has_clearance(region) ? "has no point that keeps the clearance from the walls"
         : region->info.is_grid  ? "holds the center of no free cell"
                                 : "has no point in the region");
}

static rlink_box bounds_of_patches(const patch *patches, size_t count) {
    rlink_box all = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = 0; i < count; i++)
        all = box_with(box_with(all, patches[i].box.low), patches[i].box.high);
    return all;
}

const locator *locator_for(rlink_context *context, const rlink_region *region, size_t count) {
    return count > MOST_SCANNED_POINTS ? locator_of(context, region)
                                       : atomic_load(&region->locator);
}

static place locate_point(rlink_context *context, const rlink_region *region, const locator *search,
                          rlink_point point) {
    place at;
    if (!search)
        return locate_by_scan(context, region, point);
    count_steps(context, locate_points(search, &point, 1, &at));
    return at;
}

route_end cut_end(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                  size_t count) {
    require_at_most(context, count, MOST_PATCHES / 2, "boxes");
    complete_maps(context, region);
    const locator *search = locator_for(context, region, count);
    rlink_box *tidy = SCRATCH(context, rlink_box, count);
    departure *points = SCRATCH(context, departure, count);
    patch_list list = {SCRATCH(context, patch, 2 * count), 0, 2 * count};
    box_scan scan = {.region = region};
    size_t point_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!is_finite_box(boxes[i]))
            continue;
        scan.box = tidy[i] = tidy_box(region, boxes[i]);
        scan.of_box = i;
        if (!is_point(scan.box)) {
            cut_box(context, &scan, &list);
            continue;
        }
        place at = locate_point(context, region, search, scan.box.low);
        if (!is_inside(at))
            continue;
        points[point_count++] = (departure){at, ALL_HEADINGS, i};
        for (int axis = 0; axis < 2; axis++)
            *append_patches(context, &list, 1) = (patch){scan.box, at.slab[axis], axis, i};
    }
    count_steps(context, list.count);
    route_end end = {tidy, count, list.items, list.count,
                     .bounds = bounds_of_patches(list.items, list.count)};
    end.departures = point_count == count ? points : NULL;
    end.departure_count = point_count == count ? count : 0;
    return end;
}

size_t first_box_outside(const route_end *end) {
    size_t box = 0;
    for (const patch *part = end->patches; part < end->patches + end->patch_count; part++)
        box += part->of_box == box;
    return box;
}

route_end locate_end(rlink_context *context, const rlink_region *region, const rlink_box *boxes,
                     size_t count, const char *role) {
    require_some_box(context, count, role);
    route_end end = cut_end(context, region, boxes, count);
    size_t outside = first_box_outside(&end);
    if (outside == count)
        return end;
    rlink_point point = boxes[outside].low;
    if (is_point(boxes[outside]))
        locate_in_axes(context, region, NULL, point, role);
    refuse_box(context, region, boxes[outside], role);
}

size_t box_holding(const route_end *end, rlink_point point) {
    size_t index = 0;
    while (index + 1 < end->box_count && !box_holds(end->boxes[index], point))
        index++;
    return index;
}

// Sorting

typedef struct patch_order {
    const patch *patches;
    int axis;
    uint64_t *keys;
    uint32_t *order;
} patch_order;

static size_t key_by_level(void *env, block part) {
    const patch_order *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const patch *own = &job->patches[i];
        job->keys[i] =
            key_of_double(level_of(own->box.low, job->axis == OWN_AXIS ? own->axis : job->axis));
        job->order[i] = (uint32_t)i;
    }
    return block_size(part);
}

static size_t key_by_slab(void *env, block part) {
    const patch_order *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->keys[i] = slab_key(&job->patches[job->order[i]]);
    return block_size(part);
}

void sort_patches(rlink_context *context, const route_end *end, int axis, patch *sorted) {
    size_t count = end->patch_count;
    scratch_mark mark = scratch_begin(context);
    patch_order job = {end->patches, axis, SCRATCH(context, uint64_t, count),
                       SCRATCH(context, uint32_t, count)};
    parallel_for(context, count, key_by_level, &job);
    sort_by_key64(context, job.keys, job.order, count);
    parallel_for(context, count, key_by_slab, &job);
    sort_by_key64(context, job.keys, job.order, count);
    gather_items(context, end->patches, sizeof(patch), job.order, count, sorted);
    scratch_end(context, mark);
}

// Departures

// A first link leaves its box, and slides toward the second until it is at a corner of its patch.
// Returns how many such corners and headings the patch has, which is at most four.
static size_t list_corners(const rlink_region *region, const patch *part, departure *found) {
    int axis = part->axis;
    slab own = region->maps[axis].slabs[part->slab];
    rlink_point corners[2] = {part->box.low, part->box.high};
    size_t count = 0, levels = level_of(corners[0], axis) == level_of(corners[1], axis) ? 1 : 2;
    for (int descends = 0; descends < 2; descends++) {
        double along = level_of(corners[!descends], !axis);
        if (along == region->maps[!axis].coordinate[descends ? own.low : own.high])
            continue;
        for (size_t i = 0; i < levels; i++)
            found[count++] =
                (departure){.at.point = point_on(axis, level_of(corners[i], axis), along),
                            .headings = 1u << heading_along(axis, descends),
                            .of_box = part->of_box};
    }
    return count;
}

typedef struct departure_job {
    const locator *search;
    departure *departures;
} departure_job;

static size_t locate_departures(void *env, block part) {
    const departure_job *job = env;
    size_t steps = 0;
    for (departure *own = job->departures + part.begin; own < job->departures + part.end; own++) {
        rlink_point point = own->at.point;
        steps += locate_points(job->search, &point, 1, &own->at);
    }
    return steps;
}

void find_departures(rlink_context *context, const rlink_region *region, route_end *start) {
    if (start->departures)
        return;
    size_t count = 0;
    for (size_t i = 0; i < start->patch_count; i++)
        count += list_corners(region, &start->patches[i], (departure[4]){0});
    departure_job job = {locator_of(context, region), SCRATCH(context, departure, count)};
    for (size_t i = 0, listed = 0; i < start->patch_count; i++)
        listed += list_corners(region, &start->patches[i], job.departures + listed);
    count_steps(context, 2 * start->patch_count);
    parallel_for_heavy(context, count, LOCATE_WEIGHT, locate_departures, &job);
    start->departures = job.departures;
    start->departure_count = count;
}
