// Drawing polygons and lines of any slant on a grid.
#ifndef RLINK_GEOM_BUILDING_RASTER_H
#define RLINK_GEOM_BUILDING_RASTER_H

#include "geom/building/drawing.h"

#include <float.h>

// An edge, measured in cells: the cell in column c and row r has its low corner at (c, r).
typedef struct stroke {
    rlink_point from, to;
    uint32_t polygon; // The strokes of a polygon follow one another.
    // A polygon holds the points that its shell winds round, less those that its other strokes
    // wind round with a negative weight, and plus those with a positive one.
    int32_t weight;
    bool is_shell;
} stroke;

typedef enum paint {
    FREE_COVERED,     // Frees the cells that lie wholly in the union of the polygons.
    BLOCK_OVERLAPPED, // Blocks the cells whose insides meet a polygon.
    BLOCK_TOUCHED,    // Blocks the cells that a stroke touches, even on their borders.
} paint;

// A value in cells, moved onto a border if only an error in numbers of size `scale` keeps it off.
static inline double onto_border(double cells, double scale) {
    double border = rint(cells);
    return fabs(cells - border) <= fmin(8 * DBL_EPSILON * scale, 0x1p-20) ? border : cells;
}

// paint.c. Work O(p log p) for p pairs of a stroke and a row that it meets, and a step for every
// few cells of each polygon. Where k strokes of several polygons cut a run of cells, FREE_COVERED
// takes O(k) more for each of their ends and crossings in that row.
void paint_strokes(rlink_context *context, const stroke *strokes, size_t count, paint kind,
                   grid_frame frame, uint8_t *cells);

// raster.c: a grid of cells of side `size` that holds the free space. Fails if they are too many.
grid_frame raster_frame(rlink_context *context, const drawing *plan, double size);

// raster.c: frees the cells that the free space covers, or blocks those that obstacles overlap.
void paint_layer(rlink_context *context, const drawing *plan, layer which, grid_frame frame,
                 uint8_t *cells);

// raster.c: blocks the cells that walls touch.
void paint_walls(rlink_context *context, const rlink_segment *walls, size_t count, grid_frame frame,
                 uint8_t *cells);

#endif
