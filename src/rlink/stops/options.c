// The public calls that make and set the options of a route.
#include "prim/array.h"
#include "rlink/obstacles/routes/costs.h"

#include <math.h>

rlink_status rlink_route_options_create(rlink_context *context, rlink_route_options **options) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, options);
        rlink_route_options *made = KEPT(context, rlink_route_options, 1);
        *made = (rlink_route_options){0};
        *options = claim(context, made);
    }
    return finish(&call);
}

void rlink_route_options_free(rlink_route_options *options) { release_result(options); }

rlink_status rlink_set_route_turn_cost(rlink_context *context, rlink_route_options *options,
                                       double turn_cost) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        if (!isfinite(turn_cost) || turn_cost < 0)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the turn cost must be a finite length of 0 or more, not %s",
                 spell_number(turn_cost).text);
        options->has_turn_cost = true;
        options->turn_cost = turn_cost;
    }
    return finish(&call);
}

static rlink_status set_heading(rlink_context *context, rlink_route_options *options, bool is_start,
                                rlink_heading heading) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        if ((unsigned)heading > RLINK_HEADING_MINUS_Y)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the %s heading %d is unknown: the headings are 0 for any, and 1 to 4 for +x, +y, "
                 "-x and -y",
                 is_start ? "start" : "end", (int)heading);
        *(is_start ? &options->start_heading : &options->end_heading) = heading;
    }
    return finish(&call);
}

rlink_status rlink_set_route_start_heading(rlink_context *context, rlink_route_options *options,
                                           rlink_heading heading) {
    return set_heading(context, options, true, heading);
}

rlink_status rlink_set_route_end_heading(rlink_context *context, rlink_route_options *options,
                                         rlink_heading heading) {
    return set_heading(context, options, false, heading);
}

static void require_headings(rlink_context *context, const rlink_heading *headings, size_t count,
                             const char *role) {
    require_at_most(context, count, RLINK_MAX_ITEMS, "headings");
    for (size_t i = 0; headings && i < count; i++)
        if ((unsigned)headings[i] > RLINK_HEADING_MINUS_Y)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the heading %d of %s %zu is unknown: the headings are 0 for any, and 1 to 4 for "
                 "+x, +y, -x and -y",
                 (int)headings[i], role, i);
}

rlink_status rlink_set_route_headings(rlink_context *context, rlink_route_options *options,
                                      const rlink_heading *starts, size_t start_count,
                                      const rlink_heading *ends, size_t end_count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        require_headings(context, starts, start_count, "start");
        require_headings(context, ends, end_count, "end");
        options->headings[0] = starts;
        options->headings[1] = ends;
        options->heading_counts[0] = start_count;
        options->heading_counts[1] = end_count;
    }
    return finish(&call);
}

rlink_status rlink_set_route_stubs(rlink_context *context, rlink_route_options *options,
                                   bool stubs) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        options->has_stubs = stubs;
    }
    return finish(&call);
}

rlink_status rlink_set_route_nearest(rlink_context *context, rlink_route_options *options,
                                     bool nearest) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        options->moves_ends = nearest;
    }
    return finish(&call);
}

rlink_status rlink_set_route_waypoints(rlink_context *context, rlink_route_options *options,
                                       const rlink_point *waypoints, size_t count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        REQUIRE_ARRAY(context, waypoints, count);
        require_at_most(context, count, RLINK_MAX_WAYPOINTS, "waypoints");
        options->waypoints = waypoints;
        options->waypoint_count = count;
    }
    return finish(&call);
}

rlink_status rlink_set_route_centered(rlink_context *context, rlink_route_options *options,
                                      bool centered) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        options->is_centered = centered;
    }
    return finish(&call);
}

rlink_status rlink_set_route_apart(rlink_context *context, rlink_route_options *options,
                                   double distance) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        if (!isfinite(distance) || distance < 0)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the distance between routes must be a finite length of 0 or more, not %s",
                 spell_number(distance).text);
        options->apart = distance;
    }
    return finish(&call);
}
