// The public calls that set the options for ends and stops.
#include "prim/array.h"
#include "rlink/obstacles/routes/costs.h"

#include <math.h>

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
