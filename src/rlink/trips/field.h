// A field: the labels of one whole search from some sources. Results are in kept memory.
#ifndef RLINK_TRIPS_FIELD_H
#define RLINK_TRIPS_FIELD_H

#include "rlink/trips/corner_graph.h"

#include <rlink/trips.h>

struct rlink_field {
    route_tree tree;
    rlink_route_options options;
    const locator *search;
    route_end sources;
    const measured_patch *patches; // Those of the sources.
    // For each chord, a list of the patches whose slabs end there. Both hold RLINK_NONE at its end.
    const uint32_t *first_patch, *next_patch;
};

rlink_field *build_field(rlink_context *context, const rlink_region *region, route_end sources,
                         const rlink_route_options *options);

// The best route to a place that is inside.
rlink_path route_in_field(rlink_context *context, const rlink_field *field, place to);

// The points are in the region's axes.
void costs_at_points(rlink_context *context, const rlink_field *field, const rlink_point *points,
                     size_t count, double *costs);

// In field_cells.c.
void costs_of_cells(rlink_context *context, const rlink_field *field, double *costs);

#endif
