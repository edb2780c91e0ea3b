/// \file
/// Many trips on one map: an index that is built ahead, matrices, cost fields and mean depth.
///
/// All answers are those of the single calls. Long jobs report to the context's progress function,
/// and can be cancelled.
#ifndef RLINK_TRIPS_H
#define RLINK_TRIPS_H

#include <rlink/route.h>

#ifdef __cplusplus
extern "C" {
#endif

/// What an index is built for.
typedef enum rlink_index_use {
    RLINK_FOR_LINKS = 1,
    RLINK_FOR_ROUTES = 2,
    RLINK_FOR_LINKS_AND_ROUTES = 3
} rlink_index_use;

/// As rlink_index_create(), but builds at once, in parallel, what makes single calls fast among
/// obstacles: hub labels for link counts, and a contraction hierarchy for routes and paths.
///
/// The hierarchy is for the turn cost of `options`, or for none, and serves any headings. A simple
/// polygon needs and gets one only if `options` has a heading. Every
/// index answers every call. It searches where it has nothing that fits, as for another turn cost,
/// or where the structure would be too large, as when chords cross quadratically often.
RLINK_API rlink_status rlink_index_create_for(rlink_context *context, const rlink_region *region,
                                              rlink_index_use use,
                                              const rlink_route_options *options,
                                              rlink_index **index);

/// The bytes that `index` holds now, without those of its region. 0 for NULL.
RLINK_API size_t rlink_index_bytes(const rlink_index *index);

/// As rlink_find_route(). On an index that is built for its turn cost, it visits only a small part
/// of the region. Of several best routes it may then return another.
RLINK_API rlink_status rlink_index_route(rlink_context *context, const rlink_index *index,
                                         const rlink_box *starts, size_t start_count,
                                         const rlink_box *ends, size_t end_count,
                                         const rlink_route_options *options, rlink_route **route);

/// A row for each start and a column for each end. Each array goes row by row. This struct never
/// changes, so a caller may put one together from the rows of others.
typedef struct rlink_matrix {
    size_t rows, columns;
    /// Or RLINK_NO_PATH, or RLINK_NOT_INSIDE in the row or column of a point outside the region.
    const uint32_t *links;
    const uint32_t *turns; ///< Likewise. NULL in a matrix of link distances.
    const double *lengths; ///< Infinite where there is no route. NULL if `turns` is.
    const double *start_moved, *end_moved; ///< For each entry. NULL unless ends may be moved.
} rlink_matrix;

/// Finds the link distance from each start to each end, in parallel.
///
/// It takes a search for each start or for each end, or uses the index if that is less work.
/// Returns RLINK_OUT_OF_MEMORY before it starts if the matrix would not fit.
RLINK_API rlink_status rlink_index_link_matrix(rlink_context *context, const rlink_index *index,
                                               const rlink_point *starts, size_t start_count,
                                               const rlink_point *ends, size_t end_count,
                                               rlink_matrix **matrix);

/// Likewise the links, turns and length of the best route from each start to each end.
RLINK_API rlink_status rlink_index_route_matrix(rlink_context *context, const rlink_index *index,
                                                const rlink_point *starts, size_t start_count,
                                                const rlink_point *ends, size_t end_count,
                                                const rlink_route_options *options,
                                                rlink_matrix **matrix);

RLINK_API void rlink_matrix_free(rlink_matrix *matrix);

/// The best routes from some sources to the whole region. The cost of a place is the length +
/// turn cost * turns of the best route to it. Threads can share a field. It refers to its region,
/// which must outlive it.
typedef struct rlink_field rlink_field;

/// Builds the field of `sources`, which are as the starts of rlink_find_route(), in one search and
/// O(n) space. The `options` must have a turn cost, and may have headings.
RLINK_API rlink_status rlink_field_create(rlink_context *context, const rlink_region *region,
                                          const rlink_box *sources, size_t count,
                                          const rlink_route_options *options, rlink_field **field);

/// The cost of each point: infinite where there is no route, and NaN outside the region.
/// A point takes O(log n), and a step for each chord that crosses its two slabs. In parallel.
RLINK_API rlink_status rlink_field_costs(rlink_context *context, const rlink_field *field,
                                         const rlink_point *points, size_t count, double *costs);

/// Likewise for each vertex. Not for a grid.
RLINK_API rlink_status rlink_field_vertex_costs(rlink_context *context, const rlink_field *field,
                                                double *costs);

/// Likewise for each cell of a grid, row by row, in O(1) each. NaN where it is blocked.
RLINK_API rlink_status rlink_field_cell_costs(rlink_context *context, const rlink_field *field,
                                              double *costs);

/// The best route from the sources to `to`. Returns RLINK_OUTSIDE if that is not in the region.
RLINK_API rlink_status rlink_field_route(rlink_context *context, const rlink_field *field,
                                         rlink_point to, rlink_route **route);

RLINK_API void rlink_field_free(rlink_field *field);

/// Finds the depth of each point: its mean link distance to all points of its part, by area. On a
/// grid it is the mean over the part's cells, its own included. Space syntax calls a place of low
/// depth well integrated.
///
/// The depth is NaN outside the region, and in a part without area. In parallel.
RLINK_API rlink_status rlink_point_depths(rlink_context *context, const rlink_region *region,
                                          const rlink_point *points, size_t count, double *depths);

/// The depth of every place.
typedef struct rlink_depths {
    double least;      ///< In the part that was asked for. NaN if it has no area.
    rlink_point point; ///< A point of that part whose depth is `least`.
    /// For a grid, the depth of each cell, row by row, and NaN where it is blocked. Otherwise NULL.
    const double *cells;
    /// For any other region, boxes that tile its area, by opposite corners. The depth is the same
    /// all over the inside of each. On their borders it may be less, and so may `least`.
    size_t box_count;
    const rlink_box *boxes;
    const double *box_depths;
} rlink_depths;

/// Finds the depth of every place of every part, and where in `part` it is least.
///
/// For k crossings of a horizontal and a vertical slab, which on a grid are no more than the cells,
/// work is O(k^2) with 64 places to a machine word, and space O(k). In parallel.
RLINK_API rlink_status rlink_find_depths(rlink_context *context, const rlink_region *region,
                                         uint32_t part, rlink_depths **depths);

RLINK_API void rlink_depths_free(rlink_depths *depths);

#ifdef __cplusplus
}
#endif

#endif
