/// \file
/// Regions: closed sets bounded by axis-parallel rings, or the free cells of a grid.
#ifndef RLINK_REGION_H
#define RLINK_REGION_H

#include <rlink/context.h>

/// The most vertices in a region, or in the outline of a grid.
#define RLINK_MAX_VERTICES ((size_t)1 << 29)

/// Stands for a link count or a part where a point of a batch is not in the region.
#define RLINK_NOT_INSIDE (UINT32_MAX - 1)

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rlink_point {
    double x, y;
} rlink_point;

/// A closed segment. With equal ends it is a point.
typedef struct rlink_segment {
    rlink_point from, to;
} rlink_segment;

/// A closed box, which may be flat or a single point.
typedef struct rlink_box {
    rlink_point low, high;
} rlink_box;

/// A validated region with its horizontal and vertical maps. Threads can share it.
typedef struct rlink_region rlink_region;

/// Rings or a grid as they were read or generated, not yet validated.
typedef struct rlink_shape {
    size_t vertex_count;
    const rlink_point *vertices;
    size_t ring_count;
    const size_t *ring_sizes;
    const bool *is_hole;
    const uint8_t *cells; ///< `height` rows of `width`, nonzero where free. NULL for rings.
    size_t width, height;
    rlink_point origin, step; ///< As for rlink_prepare_grid().
} rlink_shape;

/// What a region is made of.
typedef struct rlink_region_info {
    size_t vertex_count;
    /// The caller's vertices in the caller's order, less closing repeats. Results per vertex
    /// follow them. For a grid, the outline of the free cells.
    const rlink_point *vertices;
    size_t ring_count;
    const size_t *ring_sizes;
    const bool *is_hole; ///< Each shell comes before its own holes.
    size_t hole_count;
    size_t part_count;     ///< Connected pieces, numbered in the order of the input.
    uint32_t largest_part; ///< By area; of equals, the first.
    double area;           ///< For a grid, that of its free cells.
    rlink_box bounds;      ///< Of the vertices.
    bool is_simple;        ///< One ring that never touches itself. False for a grid.
    bool is_grid;
    size_t width, height;     ///< Of a grid.
    rlink_point origin, step; ///< Of a grid.
} rlink_region_info;

/// Prepares the polygon with these vertices, as rlink_prepare_rings() does.
RLINK_API rlink_status rlink_prepare_polygon(rlink_context *context, const rlink_point *vertices,
                                             size_t count, rlink_region **region);

/// Validates rings and builds the horizontal and vertical maps of the region that they bound.
///
/// Vertex i is (`x[i * stride]`, `y[i * stride]`), read in place and not needed after the call.
/// The rings follow one another, each shell before its holes. If `is_hole` is NULL, the first ring
/// is the only shell. A ring may wind either way, repeat points and touch others at corners.
///
/// Work O(n log n). Returns RLINK_INVALID_INPUT, naming the ring and vertex from 0, for a slanted
/// edge, a coordinate that is not finite, a ring without area, edges that cross or overlap, or a
/// ring in the wrong place.
RLINK_API rlink_status rlink_prepare_rings(rlink_context *context, const double *x, const double *y,
                                           size_t stride, const size_t *ring_sizes,
                                           const bool *is_hole, size_t ring_count,
                                           rlink_region **region);

/// Prepares the free cells of a grid, between which moves go across shared sides.
///
/// The cell in column c and row r is free if `cells[r * row_stride + c]` is not 0. Its center is
/// (`origin.x + c * step.x`, `origin.y + r * step.y`), and a step may be negative. In every later
/// call a point stands for the cell that holds it, and answers run between centers. A border
/// belongs to the cell with the greater coordinate, so the grid's two high edges are outside it.
///
/// Work O(cells + n log n) for an outline of n vertices. Width and height are below 2^31.
RLINK_API rlink_status rlink_prepare_grid(rlink_context *context, const uint8_t *cells,
                                          size_t width, size_t height, size_t row_stride,
                                          rlink_point origin, rlink_point step,
                                          rlink_region **region);

/// Prepares the rings or the grid of `shape`, which is not needed after the call.
RLINK_API rlink_status rlink_prepare_shape(rlink_context *context, const rlink_shape *shape,
                                           rlink_region **region);

/// The facts about `region`, valid as long as it is. NULL for NULL.
RLINK_API const rlink_region_info *rlink_describe(const rlink_region *region);

RLINK_API void rlink_region_free(rlink_region *region);

/// Only for a shape that the library made.
RLINK_API void rlink_shape_free(rlink_shape *shape);

/// Finds the part that holds each point, or RLINK_NOT_INSIDE.
///
/// A few points take O(n) work each. For more, the region builds and keeps a search structure,
/// which its maps and indexes share, and a point takes O(log n).
RLINK_API rlink_status rlink_locate(rlink_context *context, const rlink_region *region,
                                    const rlink_point *points, size_t count, uint32_t *parts);

/// Segments that together cut a region in two.
typedef struct rlink_cut {
    size_t segment_count;
    const rlink_segment *segments;
    double weights[2]; ///< Of the vertices on each side. Those on the cut weigh nothing.
} rlink_cut;

/// Finds a cut that leaves at most 3/4 of the vertex weight on either side (de Berg, Theorems 2
/// and 3). With k holes it has at most k + 1 segments.
///
/// The segments are horizontal. Of several parts all are weighed and at most one is cut, so there
/// may be no segment.
///
/// `weights` has one finite, non-negative number per vertex, or is NULL to weigh each as 1. Any
/// other gets RLINK_INVALID_INPUT, with its position. Work O(n), and O(n log k) with k holes.
RLINK_API rlink_status rlink_find_cut(rlink_context *context, const rlink_region *region,
                                      const double *weights, size_t weight_count, rlink_cut **cut);

RLINK_API void rlink_cut_free(rlink_cut *cut);

/// The name of the `index`-th family of rlink_generate(), or NULL past the last.
RLINK_API const char *rlink_family_name(size_t index);

/// Makes a valid region of about `vertex_count` vertices: within 10% from 1,000 up.
/// The same arguments give the same shape on every machine.
RLINK_API rlink_status rlink_generate(rlink_context *context, const char *family,
                                      size_t vertex_count, uint64_t seed, rlink_shape **shape);

#ifdef __cplusplus
}
#endif

#endif
