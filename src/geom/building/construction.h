// A region while it is being built.
#ifndef RLINK_GEOM_BUILDING_CONSTRUCTION_H
#define RLINK_GEOM_BUILDING_CONSTRUCTION_H

#include "geom/building/derived.h"

typedef struct construction {
    const rlink_builder *builder;
    drawing plan;
    build_record *record;
    // The record's outline and walls, in the region's axes until the end.
    rlink_shape outline;
    rlink_segment *walls;
    size_t wall_count;
} construction;

// Each turns the drawing, which it discards, into the region, and sets the outline and the walls.
rlink_region *build_polygons(rlink_context *context, construction *job);
rlink_region *build_grid(rlink_context *context, construction *job);

static inline noreturn void refuse_empty(rlink_context *context) {
    fail(context, RLINK_INVALID_INPUT,
         "the region is empty: holes and obstacles leave no free space");
}

static inline noreturn void refuse_clearance(rlink_context *context, double clearance) {
    fail(context, RLINK_INVALID_INPUT,
         "the region is empty: a clearance of %s leaves nothing, as no place is that far from "
         "every wall",
         spell_number(clearance).text);
}

#endif
