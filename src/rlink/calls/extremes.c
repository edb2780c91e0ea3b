// The public calls of <rlink/extremes.h>, which pick the method that suits the region.
#include "geom/axes.h"
#include "rlink/obstacles/extremes/simple_part.h"
#include "rlink/obstacles/obstacles.h"
#include "rlink/point_arguments.h"
#include "rlink/simple/simple.h"

rlink_status rlink_find_eccentricity(rlink_context *context, const rlink_region *region,
                                     rlink_point point, uint32_t *links, rlink_point *farthest) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, region);
        REQUIRE(context, links);
        begin_phase(context, "solve");
        place at = locate_inside(context, region, NULL, point, "the point");
        farthest_point found = region->info.is_simple ? simple_eccentricity(context, region, at)
                                                      : obstacle_eccentricity(context, region, at);
        end_phase(context);
        *links = found.links;
        if (farthest)
            *farthest = out_of_axes(region, found.point);
    }
    return finish(&call);
}

static void turn_diameter(rlink_context *context, const rlink_region *region,
                          rlink_diameter *found) {
    found->from = out_of_axes(region, found->from);
    found->to = out_of_axes(region, found->to);
    turn_results(context, region, found->path->points, (size_t)found->path->links + 1);
}

rlink_status rlink_track_diameter(rlink_context *context, const rlink_region *region, uint32_t part,
                                  rlink_bounds *so_far, rlink_diameter **diameter) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, diameter);
        REQUIRE(context, so_far);
        *so_far = NO_BOUNDS;
        uint32_t chosen = chosen_part(context, region, part);
        begin_phase(context, "solve");
        rlink_diameter *result = KEPT(context, rlink_diameter, 1);
        const rlink_region *polygon = as_simple_polygon(context, region, chosen);
        *result = polygon ? simple_diameter(context, polygon)
                          : obstacle_diameter(context, region, chosen, so_far);
        *so_far = (rlink_bounds){result->links, result->links};
        turn_diameter(context, region, result);
        end_phase(context);
        *diameter = claim(context, result);
    }
    return finish(&call);
}

rlink_status rlink_find_diameter(rlink_context *context, const rlink_region *region, uint32_t part,
                                 rlink_diameter **diameter) {
    rlink_bounds unused;
    return rlink_track_diameter(context, region, part, &unused, diameter);
}

void rlink_diameter_free(rlink_diameter *diameter) { release_result(diameter); }

static void turn_center(rlink_context *context, const rlink_region *region, rlink_center *found) {
    found->point = out_of_axes(region, found->point);
    found->farthest = out_of_axes(region, found->farthest);
    turn_result_boxes(context, region, found->boxes, found->box_count);
    if (found->has_central_diagonal)
        found->central_diagonal = (rlink_segment){out_of_axes(region, found->central_diagonal.from),
                                                  out_of_axes(region, found->central_diagonal.to)};
}

rlink_status rlink_track_center(rlink_context *context, const rlink_region *region, uint32_t part,
                                rlink_bounds *so_far, rlink_center **center) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, center);
        REQUIRE(context, so_far);
        *so_far = NO_BOUNDS;
        uint32_t chosen = chosen_part(context, region, part);
        begin_phase(context, "solve");
        rlink_center *result = KEPT(context, rlink_center, 1);
        const rlink_region *polygon = as_simple_polygon(context, region, chosen);
        *result = polygon ? simple_center(context, polygon)
                          : obstacle_center(context, region, chosen, so_far);
        *so_far = (rlink_bounds){result->radius, result->radius};
        turn_center(context, region, result);
        end_phase(context);
        *center = claim(context, result);
    }
    return finish(&call);
}

rlink_status rlink_find_center(rlink_context *context, const rlink_region *region, uint32_t part,
                               rlink_center **center) {
    rlink_bounds unused;
    return rlink_track_center(context, region, part, &unused, center);
}

void rlink_center_free(rlink_center *center) { release_result(center); }

typedef link_bounds simple_bounds_fn(rlink_context *context, const rlink_region *region);
typedef link_bounds obstacle_bounds_fn(rlink_context *context, const rlink_region *region,
                                       uint32_t part);

static rlink_status find_bounds(rlink_context *context, const rlink_region *region, uint32_t part,
                                simple_bounds_fn *if_simple, obstacle_bounds_fn *otherwise,
                                uint32_t *low, uint32_t *high) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, low);
        REQUIRE(context, high);
        uint32_t chosen = chosen_part(context, region, part);
        begin_phase(context, "solve");
        const rlink_region *polygon = as_simple_polygon(context, region, chosen);
        link_bounds bounds =
            polygon ? if_simple(context, polygon) : otherwise(context, region, chosen);
        end_phase(context);
        *low = bounds.low;
        *high = bounds.high;
    }
    return finish(&call);
}

rlink_status rlink_bound_diameter(rlink_context *context, const rlink_region *region, uint32_t part,
                                  uint32_t *low, uint32_t *high) {
    return find_bounds(context, region, part, simple_diameter_bounds, obstacle_diameter_bounds, low,
                       high);
}

rlink_status rlink_bound_radius(rlink_context *context, const rlink_region *region, uint32_t part,
                                uint32_t *low, uint32_t *high) {
    return find_bounds(context, region, part, simple_radius_bounds, obstacle_radius_bounds, low,
                       high);
}
