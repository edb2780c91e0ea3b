// The nearest point of a region, by L1 distance. From outside it lies on an edge, so the edges are
// tried in the order of their ranks, outward in all four directions, until none can be nearer.
#include "geom/building/edges.h"
#include "rlink/point_arguments.h"
#include "rlink/stops/terminals.h"

#include <float.h>

static double distance_to_box(rlink_point point, rlink_box box) {
    rlink_point other = nearest_in_box(box, point);
    return fabs(point.x - other.x) + fabs(point.y - other.y);
}

static bool comes_before(rlink_point a, rlink_point b) {
    return a.x != b.x ? a.x < b.x : a.y < b.y;
}

terminal nearest_on_walls(const rlink_region *region, rlink_box given, part_set parts,
                          size_t *steps) {
    // From beyond the bounds all is farther by the same amount, which could drown the differences.
    rlink_box box = {nearest_in_box(region->info.bounds, given.low),
                     nearest_in_box(region->info.bounds, given.high)};
    double size = fmax(fabs(box.low.x) + fabs(box.low.y), fabs(box.high.x) + fabs(box.high.y));
    terminal best = {.way.heading = ANY_HEADING};
    double least = INFINITY, slack = 0; // Distances within the slack are equal but for rounding.
    uint32_t ranks[HEADINGS];
    for (int way = 0; way < HEADINGS; way++)
        ranks[way] =
            gap_of(&region->maps[way % 2], region->edge_count, level_of(box.low, way % 2)) -
            is_descending(way);
    for (int way = 0, idle = 0; idle < HEADINGS; way = (way + 1) % HEADINGS, ++*steps) {
        int axis = way % 2;
        uint32_t rank = ranks[way], part;
        double level = rank < region->edge_count ? region->maps[axis].coordinate[rank] : NAN;
        double gap =
            is_descending(way) ? level_of(box.low, axis) - level : level - level_of(box.high, axis);
        idle = gap <= least + slack ? 0 : idle + 1;
        if (idle > 0)
            continue;
        ranks[way] += is_descending(way) ? UINT32_MAX : 1;
        rlink_point point = nearest_in_box(box_of_edge(region, axis, rank, &part), box.low);
        double distance = distance_to_box(point, box);
        if (distance > least + slack || !has_part(parts, part) ||
            (distance >= least - slack && !comes_before(point, best.box.low)))
            continue;
        least = distance;
        slack = 4 * DBL_EPSILON * (size + distance);
        best.box = (rlink_box){point, point};
        best.part = part;
    }
    best.moved = distance_to_box(best.box.low, given);
    return best;
}

typedef struct nearest_job {
    const rlink_context *context;
    const rlink_region *region;
    const locator *search;
    part_set parts;
    const rlink_point *points;
    rlink_point *nearest;
    offender not_finite;
} nearest_job;

static size_t move_points(void *env, block part) {
    nearest_job *job = env;
    const rlink_region *region = job->region;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end && !cancel_requested(job->context); i++) {
        rlink_point point = snap_point(region, into_axes(region, job->points[i]));
        if (!is_finite_box((rlink_box){point, point})) {
            note_offender(&job->not_finite, i);
            continue;
        }
        place at;
        steps += locate_points(job->search, &point, 1, &at);
        if (!is_inside(at) || !has_part(job->parts, part_at(region, at)))
            point = nearest_on_walls(region, (rlink_box){point, point}, job->parts, &steps).box.low;
        job->nearest[i] = out_of_axes(region, point);
    }
    return steps;
}

rlink_status rlink_find_nearest(rlink_context *context, const rlink_region *region,
                                const rlink_point *from, const rlink_point *points, size_t count,
                                rlink_point *nearest) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, region);
        REQUIRE_ARRAY(context, points, count);
        REQUIRE_ARRAY(context, nearest, count);
        require_at_most(context, count, MAX_BATCH, "points");
        uint32_t part;
        nearest_job job = {
            context, region,     indexed_locator(context, region), {&part, from != NULL}, points,
            nearest, NO_OFFENDER};
        begin_phase(context, "solve");
        if (from)
            part = part_at(region, locate_inside(context, region, job.search, *from, "the start"));
        parallel_for_heavy(context, count, 4 * LOCATE_WEIGHT, move_points, &job);
        if (job.not_finite != NO_OFFENDER)
            fail(context, RLINK_INVALID_INPUT, "point %zu %s has a coordinate that is not finite",
                 (size_t)job.not_finite, spell_point(points[job.not_finite]).text);
        end_phase(context);
    }
    return finish(&call);
}
