// From rings to a region.
#ifndef RLINK_GEOM_PREPARE_H
#define RLINK_GEOM_PREPARE_H

#include "geom/region.h"

typedef struct grid_frame {
    size_t width, height;
    rlink_point origin, step;
} grid_frame;

// As the arguments of rlink_prepare_rings().
typedef struct ring_input {
    const double *x, *y;
    size_t stride;
    const size_t *ring_sizes;
    const bool *is_hole;
    size_t ring_count;
    // Set if the rings outline free cells: along cell borders, with the cells on their left, and
    // keeping apart cells that share only a corner. They may then come in any order, `is_hole` is
    // ignored, and parts are numbered by their first ring. Each edge moves inward onto the nearest
    // line of cell centers, so that all answers run between centers.
    const grid_frame *grid;
} ring_input;

// Returns a region in kept memory, not yet claimed. The caller opens the phase "prepare".
rlink_region *prepare_region(rlink_context *context, const ring_input *input);

#endif
