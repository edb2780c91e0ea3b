// The public calls for fields and depths.
#include "rlink/trips/depth.h"
#include "rlink/trips/field.h"
#include "rlink/trips/index.h"
#include "rlink/trips/points.h"

// Fields

rlink_status rlink_field_create(rlink_context *context, const rlink_region *region,
                                const rlink_box *sources, size_t count,
                                const rlink_route_options *options, rlink_field **field) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, field);
        REQUIRE(context, region);
        REQUIRE_ARRAY(context, sources, count);
        if (!options || !options->has_turn_cost)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "a cost is length + turn cost * turns, so set `turn_cost`, to 0 for length alone");
        if (options->has_stubs || options->moves_ends || options->is_centered ||
            options->apart > 0 || options->waypoint_count > 0 || options->headings[0] ||
            options->headings[1])
            fail(context, RLINK_UNSUPPORTED,
                 "a field takes a turn cost and the two common headings, and no other option");
        require_unit_for_turn_cost(context, region, options);
        indexed_locator(context, region);
        begin_phase(context, "solve");
        route_end start = locate_end(
            context, region, boxes_into_axes(context, region, sources, count), count, "the source");
        rlink_field *made = build_field(context, region, start, options);
        end_phase(context);
        *field = claim(context, made);
    }
    return finish(&call);
}

rlink_status rlink_field_costs(rlink_context *context, const rlink_field *field,
                               const rlink_point *points, size_t count, double *costs) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, field);
        REQUIRE_ARRAY(context, points, count);
        REQUIRE_ARRAY(context, costs, count);
        require_at_most(context, count, RLINK_MAX_ITEMS, "points");
        begin_phase(context, "solve");
        costs_at_points(context, field,
                        points_in_axes(context, field->tree.plan.region, points, count), count,
                        costs);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_field_vertex_costs(rlink_context *context, const rlink_field *field,
                                      double *costs) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, field);
        REQUIRE(context, costs);
        const rlink_region_info *info = &field->tree.plan.region->info;
        if (info->is_grid)
            fail(context, RLINK_UNSUPPORTED, "the answers on a grid are about cells, not vertices");
        begin_phase(context, "solve");
        costs_at_points(context, field, info->vertices, info->vertex_count, costs);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_field_cell_costs(rlink_context *context, const rlink_field *field,
                                    double *costs) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, field);
        REQUIRE(context, costs);
        const route_plan *plan = &field->tree.plan;
        size_t cells = plan->region->info.width * plan->region->info.height;
        if (!plan->region->info.is_grid)
            fail(context, RLINK_UNSUPPORTED, "only a grid has cells, so name points or vertices");
        begin_phase(context, "solve");
        // A turn cost can be too large to count in units of length.
        if (plan->prices.turns_come_first)
            costs_at_points(context, field, points_in_axes(context, plan->region, NULL, cells),
                            cells, costs);
        else
            costs_of_cells(context, field, costs);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_field_route(rlink_context *context, const rlink_field *field, rlink_point to,
                               rlink_route **route) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, route);
        REQUIRE(context, field);
        const route_plan *plan = &field->tree.plan;
        rlink_route *made = KEPT(context, rlink_route, 1);
        begin_phase(context, "solve");
        rlink_path path = route_in_field(
            context, field, locate_inside(context, plan->region, field->search, to, "the end"));
        *made = (rlink_route){path,
                              RLINK_NO_PATH,
                              SIZE_MAX,
                              SIZE_MAX,
                              .start_heading = field->options.start_heading,
                              .end_heading = field->options.end_heading};
        if (path.links != RLINK_NO_PATH) {
            made->turns = turns_through(&plan->prices, path.points, path.point_count);
            made->start = box_holding(&field->sources, path.points[0]);
            made->end = 0;
        }
        turn_results(context, plan->region, path.points, path.point_count);
        end_phase(context);
        *route = claim(context, made);
    }
    return finish(&call);
}

void rlink_field_free(rlink_field *field) { release_result(field); }

// Depths

static void require_bounded(rlink_context *context, const rlink_region *region) {
    if (region->built && region->built->has_default_frame)
        fail(context, RLINK_UNSUPPORTED,
             "a depth is a mean over an area, so an open plane needs a `frame`");
}

rlink_status rlink_point_depths(rlink_context *context, const rlink_region *region,
                                const rlink_point *points, size_t count, double *depths) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, region);
        REQUIRE_ARRAY(context, points, count);
        REQUIRE_ARRAY(context, depths, count);
        require_bounded(context, region);
        require_at_most(context, count, RLINK_MAX_ITEMS, "points");
        const locator *search = indexed_locator(context, region);
        begin_phase(context, "solve");
        if (count > 0)
            depths_of_places(
                context, region,
                locate_all(context, search, points_in_axes(context, region, points, count), count),
                count, depths);
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_find_depths(rlink_context *context, const rlink_region *region, uint32_t part,
                               rlink_depths **depths) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, depths);
        uint32_t own = chosen_part(context, region, part);
        require_bounded(context, region);
        rlink_depths *made = KEPT(context, rlink_depths, 1);
        begin_phase(context, "solve");
        *made = depths_of_region(context, region, own);
        if (!isnan(made->least))
            made->point = out_of_axes(region, made->point);
        turn_result_boxes(context, region, made->boxes, made->box_count);
        end_phase(context);
        *depths = claim(context, made);
    }
    return finish(&call);
}

void rlink_depths_free(rlink_depths *depths) { release_result(depths); }
