#include "obstacles/extremes/solve.h"

#include "support/brute/cases.h"
#include "support/setups.h"

tactics tactics_number(size_t index) {
    if (index-- == 0)
        return (tactics){0};
    return (tactics){.ties = (tie_method)(TIES_BY_SEARCHES + index % 3),
                     .bulk = index / 3 % 2 ? BULK_MULTI_SOURCE : BULK_ONE_BY_ONE,
                     .skips_pruning = index / 6 % 2};
}

// Bounds only narrow, so if they end at the answer they have held all along.
static void require_met(rlink_context *context, link_bounds so_far, uint32_t links) {
    if (so_far.low != links || so_far.high != links)
        fail(context, RLINK_INVALID_INPUT, "the bounds end as %u to %u, not at %u", so_far.low,
             so_far.high, links);
}

rlink_status solve_diameter(rlink_context *context, const rlink_region *region, uint32_t part,
                            tactics choices, rlink_diameter **diameter) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, diameter);
        rlink_diameter *found = KEPT(context, rlink_diameter, 1);
        link_bounds so_far = NO_BOUNDS;
        *found = obstacle_diameter_by(context, region, part, choices, &so_far);
        require_met(context, so_far, found->links);
        *diameter = claim(context, found);
    }
    return finish(&call);
}

rlink_status solve_center(rlink_context *context, const rlink_region *region, uint32_t part,
                          tactics choices, rlink_center **center) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, center);
        rlink_center *found = KEPT(context, rlink_center, 1);
        link_bounds so_far = NO_BOUNDS;
        *found = obstacle_center_by(context, region, part, choices, &so_far);
        require_met(context, so_far, found->radius);
        *center = claim(context, found);
    }
    return finish(&call);
}

rlink_status solve_bounds(rlink_context *context, const rlink_region *region, uint32_t part,
                          link_bounds *diameter, link_bounds *radius) {
    public_call call;
    TRY(&call, context) {
        *diameter = obstacle_diameter_bounds(context, region, part);
        *radius = obstacle_radius_bounds(context, region, part);
    }
    return finish(&call);
}

bool same_diameter(const rlink_diameter *a, const rlink_diameter *b) {
    bool same = a->links == b->links && a->searches == b->searches;
    for (size_t i = 0; same && i <= a->links; i++)
        same = same_point(a->path->points[i], b->path->points[i]);
    return same && same_point(a->from, b->from) && same_point(a->to, b->to);
}

bool same_center(const rlink_center *a, const rlink_center *b) {
    bool same =
        a->radius == b->radius && a->searches == b->searches && a->box_count == b->box_count;
    for (size_t i = 0; same && i < a->box_count; i++)
        same = same_point(a->boxes[i].low, b->boxes[i].low) &&
               same_point(a->boxes[i].high, b->boxes[i].high);
    return same && same_point(a->point, b->point) && same_point(a->farthest, b->farthest);
}

rlink_region *family_region(const char *family, size_t vertex_count) {
    rlink_shape *shape;
    if (rlink_generate(context_for(0), family, vertex_count, 1, &shape) != RLINK_OK)
        abort();
    rlink_region *region = brute_prepare(context_for(0), shape);
    rlink_shape_free(shape);
    return region;
}
