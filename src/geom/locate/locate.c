// Locating a few points by a scan of the slabs, and refusing those that are outside.
#include "geom/locate.h"

#include "geom/axes.h"

#include <math.h>

// Up to this many scans cost less than building the locator.
enum { MOST_SCANS = 4 };

uint32_t gap_of(const slab_map *map, uint32_t edge_count, double level) {
    uint32_t low = 0, high = edge_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (ranks_below(map, middle, level))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

typedef struct slab_scan {
    const slab *slabs;
    uint32_t gap, gap_across;
    uint32_t found; // Slabs are disjoint, so at most one iteration writes this.
} slab_scan;

static size_t scan_slabs(void *env, block part) {
    slab_scan *job = env;
    const slab *slabs = job->slabs;
    uint32_t gap = job->gap, gap_across = job->gap_across, found = 0;
    for (uint32_t i = (uint32_t)part.begin; i < part.end; i++)
        found |= slab_holds(slabs[i], gap, gap_across) ? i + 1 : 0;
    if (found)
        job->found = found - 1;
    return block_size(part);
}

static uint32_t scan_map(rlink_context *context, const rlink_region *region, place at, int axis) {
    slab_scan job = {region->maps[axis].slabs, at.gap[axis], at.gap[!axis], RLINK_NONE};
    parallel_for(context, region->maps[axis].slab_count, scan_slabs, &job);
    return job.found;
}

place locate_in_rows(rlink_context *context, const rlink_region *region, rlink_point point) {
    place at = {snap_point(region, point), {0, 0}, {RLINK_NONE, RLINK_NONE}};
    for (int axis = 0; axis < 2; axis++)
        at.gap[axis] = gap_of(&region->maps[axis], region->edge_count, level_of(at.point, axis));
    at.slab[HORIZONTAL] = scan_map(context, region, at, HORIZONTAL);
    at.point = is_inside(at) ? at.point : point;
    return at;
}

place locate_by_scan(rlink_context *context, const rlink_region *region, rlink_point point) {
    complete_maps(context, region);
    place at = locate_in_rows(context, region, point);
    at.slab[VERTICAL] = scan_map(context, region, at, VERTICAL);
    return at;
}

static bool ring_encloses(const rlink_point *vertices, size_t size, rlink_point point) {
    bool encloses = false;
    for (size_t i = 0, before = size - 1; i < size; before = i++)
        encloses ^= vertices[i].x < point.x &&
                    (vertices[i].y <= point.y) != (vertices[before].y <= point.y);
    return encloses;
}

// The hole that holds a point which is outside the region, or RLINK_NONE. Of several that nest, it
// is the innermost: the one that reaches least far to the left.
static uint32_t hole_around(const rlink_region_info *info, rlink_point point) {
    uint32_t hole = RLINK_NONE;
    double hole_left = -INFINITY;
    const rlink_point *vertices = info->vertices;
    for (uint32_t ring = 0; ring < info->ring_count; vertices += info->ring_sizes[ring++]) {
        if (!info->is_hole[ring] || !ring_encloses(vertices, info->ring_sizes[ring], point))
            continue;
        double left = INFINITY;
        for (size_t i = 0; i < info->ring_sizes[ring]; i++)
            left = fmin(left, vertices[i].x);
        if (left > hole_left) {
            hole = ring;
            hole_left = left;
        }
    }
    return hole;
}

static noreturn void refuse_cell(rlink_context *context, const rlink_region *region,
                                 rlink_point point, const char *role) {
    const rlink_region_info *info = &region->info;
    rlink_point center = snap_point(region, point);
    double column = round((center.x - info->origin.x) / info->step.x) + 0.0;
    double row = round((center.y - info->origin.y) / info->step.y) + 0.0;
    point = out_of_axes(region, point);
    if (column < 0 || row < 0 || column >= (double)info->width || row >= (double)info->height)
        fail(context, RLINK_OUTSIDE, "%s %s is outside the grid of %zu x %zu cells", role,
             spell_point(point).text, info->width, info->height);
    fail(context, RLINK_OUTSIDE,
         "%s %s is outside the free area: the cell in column %.0f, row %.0f is blocked", role,
         spell_point(point).text, column, row);
}

void require_inside(rlink_context *context, const rlink_region *region, place at,
                    const char *role) {
    if (is_inside(at))
        return;
    const rlink_region_info *info = &region->info;
    refuse_if_in_clearance(context, region, at.point, role);
    point_text where = spell_point(out_of_axes(region, at.point));
    if (!isfinite(at.point.x) || !isfinite(at.point.y))
        fail(context, RLINK_OUTSIDE, "%s %s is outside the region: a coordinate is not finite",
             role, where.text);
    if (info->is_grid)
        refuse_cell(context, region, at.point, role);
    uint32_t hole = hole_around(info, at.point);
    if (hole != RLINK_NONE && region->built && region->built->info.obstacles)
        fail(context, RLINK_OUTSIDE, "%s %s is outside the region, in an obstacle or a hole", role,
             where.text);
    if (hole != RLINK_NONE)
        fail(context, RLINK_OUTSIDE, "%s %s is outside the region, in the hole that is ring %u",
             role, where.text, hole);
    rlink_box bounds = shown_info(region)->bounds;
    fail(context, RLINK_OUTSIDE, "%s %s is outside the region, whose bounds are %s to %s", role,
         where.text, spell_point(bounds.low).text, spell_point(bounds.high).text);
}

source_place locate_source(rlink_context *context, const rlink_region *region,
                           rlink_segment given) {
    rlink_segment source = source_into_axes(region, given);
    place from = locate_by_scan(context, region, source.from);
    if (same_point(snap_point(region, source.from), snap_point(region, source.to))) {
        require_inside(context, region, from, "the source");
        return (source_place){from, from, HORIZONTAL};
    }
    place to = locate_by_scan(context, region, source.to);
    require_inside(context, region, from, "the source's end");
    require_inside(context, region, to, "the source's end");
    point_text from_text = spell_point(given.from), to_text = spell_point(given.to);
    if (from.point.x != to.point.x && from.point.y != to.point.y)
        fail(context, RLINK_INVALID_INPUT,
             "the source from %s to %s is slanted, not horizontal or vertical%s", from_text.text,
             to_text.text, is_turned(region) ? " in the turned axes" : "");

    int axis = from.point.y == to.point.y ? HORIZONTAL : VERTICAL;
    bool ascends = level_of(from.point, !axis) < level_of(to.point, !axis);
    if (from.slab[axis] != to.slab[axis]) {
        slab box = region->maps[axis].slabs[from.slab[axis]];
        double wall = region->maps[!axis].coordinate[ascends ? box.high : box.low];
        fail(context, RLINK_OUTSIDE,
             "the source from %s to %s crosses a wall at %s and runs outside", from_text.text,
             to_text.text,
             spell_point(out_of_axes(region, point_on(axis, level_of(from.point, axis), wall)))
                 .text);
    }
    return ascends ? (source_place){from, to, axis} : (source_place){to, from, axis};
}

static uint32_t part_at(const rlink_region *region, place at) {
    return is_inside(at) ? part_of(&region->maps[HORIZONTAL], at.slab[HORIZONTAL])
                         : RLINK_NOT_INSIDE;
}

typedef struct part_search {
    const rlink_region *region;
    const locator *search;
    const rlink_point *points;
    uint32_t *parts;
} part_search;

static size_t locate_parts(void *env, block part) {
    const part_search *job = env;
    size_t steps = 0;
    for (size_t first = part.begin; first < part.end; first += LOCATE_BATCH) {
        place places[LOCATE_BATCH];
        size_t count = part.end - first < LOCATE_BATCH ? part.end - first : LOCATE_BATCH;
        rlink_point points[LOCATE_BATCH];
        for (size_t i = 0; i < count; i++)
            points[i] = into_axes(job->region, job->points[first + i]);
        steps += locate_points(job->search, points, count, places);
        for (size_t i = 0; i < count; i++)
            job->parts[first + i] = part_at(job->region, places[i]);
    }
    return steps;
}

rlink_status rlink_locate(rlink_context *context, const rlink_region *region,
                          const rlink_point *points, size_t count, uint32_t *parts) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, region);
        REQUIRE_ARRAY(context, points, count);
        REQUIRE_ARRAY(context, parts, count);
        require_at_most(context, count, SIZE_MAX / sizeof *points, "points");
        part_search job = {region, atomic_load(&region->locator), points, parts};
        if (!job.search && count > MOST_SCANS) {
            begin_phase(context, "index");
            job.search = locator_of(context, region);
            end_phase(context);
        }
        begin_phase(context, "solve");
        if (job.search)
            parallel_for_heavy(context, count, 64, locate_parts, &job);
        else
            for (size_t i = 0; i < count; i++)
                parts[i] =
                    part_at(region, locate_by_scan(context, region, into_axes(region, points[i])));
        end_phase(context);
    }
    return finish(&call);
}
