#include "rlink/point_arguments.h"

#include "rlink/chain.h"

#include <rlink/extremes.h>
#include <rlink/prim/arrays.h>

const locator *indexed_locator(rlink_context *context, const rlink_region *region) {
    begin_phase(context, "index");
    const locator *search = locator_of(context, region);
    end_phase(context);
    return search;
}

place locate_in_axes(rlink_context *context, const rlink_region *region, const locator *search,
                     rlink_point point, const char *role) {
    place at;
    if (search)
        count_steps(context, locate_points(search, &point, 1, &at));
    else
        at = locate_by_scan(context, region, point);
    require_inside(context, region, at, role);
    return at;
}

place locate_inside(rlink_context *context, const rlink_region *region, const locator *search,
                    rlink_point point, const char *role) {
    return locate_in_axes(context, region, search, into_axes(region, point), role);
}

void locate_ends_inside(rlink_context *context, const rlink_region *region, const locator *search,
                        rlink_segment given, place ends[2]) {
    rlink_segment own = segment_into_axes(region, given);
    ends[0] = locate_in_axes(context, region, search, own.from, "the start");
    ends[1] = locate_in_axes(context, region, search, own.to, "the end");
}

typedef struct pair_turn {
    const rlink_region *region;
    const rlink_point *from, *to;
    rlink_point *own_from, *own_to;
} pair_turn;

static size_t turn_pairs(void *env, block part) {
    const pair_turn *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_segment own =
            segment_into_axes(job->region, (rlink_segment){job->from[i], job->to[i]});
        job->own_from[i] = own.from;
        job->own_to[i] = own.to;
    }
    return block_size(part);
}

void pairs_into_axes(rlink_context *context, const rlink_region *region, const rlink_point **from,
                     const rlink_point **to, size_t count) {
    if (!moves_points(region))
        return;
    pair_turn job = {region, *from, *to, SCRATCH(context, rlink_point, count),
                     SCRATCH(context, rlink_point, count)};
    parallel_for_heavy(context, count, LOCATE_WEIGHT, turn_pairs, &job);
    *from = job.own_from;
    *to = job.own_to;
}

rlink_path *claim_path(rlink_context *context, const rlink_region *region, rlink_path found) {
    turn_results(context, region, found.points, found.point_count);
    return claim(context, kept_path(context, found));
}

rlink_box *boxes_into_axes(rlink_context *context, const rlink_region *region,
                           const rlink_box *boxes, size_t count) {
    require_at_most(context, count, RLINK_MAX_ITEMS, "boxes");
    rlink_box *own = SCRATCH(context, rlink_box, count);
    for (size_t i = 0; i < count; i++) {
        rlink_segment corners =
            segment_into_axes(region, (rlink_segment){boxes[i].low, boxes[i].high});
        own[i] = (rlink_box){corners.from, corners.to};
    }
    count_steps(context, count);
    return own;
}

uint32_t chosen_part(rlink_context *context, const rlink_region *region, uint32_t part) {
    REQUIRE(context, region);
    complete_maps(context, region);
    if (part == RLINK_LARGEST_PART)
        return region->info.largest_part;
    if (part >= region->info.part_count)
        fail(context, RLINK_INVALID_ARGUMENT, "there is no part %u: the region has parts 0 to %zu",
             part, region->info.part_count - 1);
    return part;
}
