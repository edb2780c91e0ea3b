/// \file
/// Building a region from what people have: shapes that overlap, obstacles, a clearance, and plans
/// that are turned or slanted.
///
/// The region is the union of the free space less the union of the obstacles. With no free space,
/// it is the open plane within a frame. All coordinates, here and in later calls, are the caller's.
///
/// A builder copies no array. Those that it is given must stay until the last rlink_build_region().
#ifndef RLINK_BUILD_H
#define RLINK_BUILD_H

#include <rlink/region.h>

/// The most cells in a grid made by rlink_set_build_raster().
#define RLINK_MAX_RASTER_CELLS ((uint64_t)1 << 32)

#ifdef __cplusplus
extern "C" {
#endif

/// Shapes and settings. One thread at a time may change it.
typedef struct rlink_builder rlink_builder;

typedef enum rlink_role { RLINK_FREE_SPACE = 0, RLINK_OBSTACLE = 1 } rlink_role;

RLINK_API rlink_status rlink_builder_create(rlink_context *context, rlink_builder **builder);

RLINK_API void rlink_builder_free(rlink_builder *builder);

/// Adds rings or a grid. A grid that is free space must be the only such, and obstacles block each
/// cell that they overlap. A grid among obstacles stands for its blocked cells.
/// A shape declares no coordinate system: add that of its file with rlink_add_crs(), or add all
/// that the file holds with rlink_add_scene().
RLINK_API rlink_status rlink_add_shape(rlink_context *context, rlink_builder *builder,
                                       const rlink_shape *shape, rlink_role role);

/// Makes `region` the only free space, and keeps its walls and axes. It must stay until the last
/// rlink_build_region(). New obstacles get the region's clearance, or the builder's if that is
/// greater. Stubs are no longer than the least clearance that any wall got.
RLINK_API rlink_status rlink_add_region(rlink_context *context, rlink_builder *builder,
                                        const rlink_region *region);

/// Adds boxes, each given by two opposite corners. An obstacle that is flat or a point is a wall,
/// and such free space is refused.
RLINK_API rlink_status rlink_add_boxes(rlink_context *context, rlink_builder *builder,
                                       const rlink_box *boxes, size_t count, rlink_role role);

/// Adds obstacles without thickness, which need a clearance above 0.
RLINK_API rlink_status rlink_add_walls(rlink_context *context, rlink_builder *builder,
                                       const rlink_segment *walls, size_t count);

/// Adds points at which routes will start or end, so that the frame of an open plane holds them.
/// For a box, add its four corners. They change no other region.
RLINK_API rlink_status rlink_add_ends(rlink_context *context, rlink_builder *builder,
                                      const rlink_point *ends, size_t count);

/// Declares the coordinate reference system of shapes that are added, as "EPSG:32633" or by a URN
/// or URL of the OGC. One that differs from an earlier one gets RLINK_INVALID_INPUT. So does,
/// later, a clearance, rotation, raster or turn cost in a system of degrees. Nothing is projected.
RLINK_API rlink_status rlink_add_crs(rlink_context *context, rlink_builder *builder,
                                     const char *crs);

/// Sets the frame of an open plane, which is a wall like any other. In a turned region it grows to
/// a box in the region's axes. The default, NULL, is wide enough to change no route.
RLINK_API rlink_status rlink_set_build_frame(rlink_context *context, rlink_builder *builder,
                                             const rlink_box *frame);

/// Widens the default frame by `margin` on every side. A call whose answer that frame could change
/// gets RLINK_UNSUPPORTED: routes that keep apart or later obstacles that come near it, and any
/// depth. For k routes that keep d apart, a margin of k * d is enough.
RLINK_API rlink_status rlink_set_build_margin(rlink_context *context, rlink_builder *builder,
                                              double margin);

/// Takes the union of polygons that overlap or share edges, each less the union of its holes. A
/// ring holds what it winds round. Boxes, obstacles and a second shape imply this.
RLINK_API rlink_status rlink_set_build_merge(rlink_context *context, rlink_builder *builder,
                                             bool merge);

/// Keeps only the points at which a square of half side `clearance` fits, and on a grid the cells
/// at whose centers it does. A passage that fits exactly, or exactly in decimals, stays open.
RLINK_API rlink_status rlink_set_build_clearance(rlink_context *context, rlink_builder *builder,
                                                 double clearance);

/// Straightens edges that lean by at most `tolerance`, and moves no coordinate by more than that.
/// Walls that lie side by side within it become one, but for the two sides of a thin barrier.
/// A point that this leaves just outside the region is later taken as the nearest one inside.
RLINK_API rlink_status rlink_set_build_snap(rlink_context *context, rlink_builder *builder,
                                            double tolerance);

/// Makes links run at `degrees` counterclockwise from the x axis, and at right angles to that.
/// Rounding errors are snapped away. Not for a grid, whose links follow its rows and columns.
RLINK_API rlink_status rlink_set_build_rotation(rlink_context *context, rlink_builder *builder,
                                                double degrees);

/// Finds the rotation instead, from -45 to 45 degrees: that of the greatest length of edges.
RLINK_API rlink_status rlink_set_build_auto_rotation(rlink_context *context, rlink_builder *builder,
                                                     bool find);

/// Says that the grid which is the free space lies turned by `degrees` counterclockwise about
/// `pivot`, as a ROS map with a yaw does. So then does any grid among the obstacles.
RLINK_API rlink_status rlink_set_build_grid_turn(rlink_context *context, rlink_builder *builder,
                                                 rlink_point pivot, double degrees);

/// Makes a grid with cells of side `size`, so that edges may have any slant. A cell is free if it
/// lies wholly in the free space and overlaps no obstacle. The default, 0, makes no grid.
RLINK_API rlink_status rlink_set_build_raster(rlink_context *context, rlink_builder *builder,
                                              double size);

/// For a region that will serve only a few rlink_find_path(). A large simple polygon, given as one
/// shape with no other setting, is validated in full but gets its vertical map only when a call
/// needs it, which most paths do not. Threads can still share it. Of several equally good paths it
/// may give another.
RLINK_API rlink_status rlink_set_build_lazy(rlink_context *context, rlink_builder *builder,
                                            bool lazy);

/// Builds and prepares the region, which needs neither the builder nor its arrays afterwards.
/// With one shape and no setting, this is rlink_prepare_shape().
///
/// After merging, the region's rings are valid polygons by the OGC's rules: no ring touches
/// itself. With a clearance they may run along both sides of a passage without width.
///
/// Work O((n + k) log n) for n vertices given and k made, and O(cells) more for a grid. Returns
/// RLINK_INVALID_INPUT if nothing is left, and RLINK_TOO_LARGE past RLINK_MAX_VERTICES or
/// RLINK_MAX_RASTER_CELLS.
RLINK_API rlink_status rlink_build_region(rlink_context *context, const rlink_builder *builder,
                                          rlink_region **region);

/// How a region was built.
///
/// The region's own axes are the caller's, turned by `degrees` about `pivot`. A grid's origin and
/// step are given in those axes, and all else in the caller's.
typedef struct rlink_build_info {
    double degrees; ///< Counterclockwise.
    rlink_point pivot;
    double clearance;
    double snap_distance; ///< The farthest that snapping moved a vertex.
    bool is_open_plane;   ///< The outer wall is only a frame.
    /// The region before the clearance was taken from it, as rings or a grid. NULL without one.
    /// One that was built from another region has the outline of that, and the obstacles of both.
    const rlink_shape *outline;
    const rlink_shape *obstacles; ///< As given, with boxes as rings. NULL if there are none.
    size_t wall_count;
    const rlink_segment *walls;
    const char *crs; ///< As declared, in the form "EPSG:32633" if it has one. Otherwise NULL.
} rlink_build_info;

/// Valid as long as `region` is. NULL for NULL, and for a region that was only prepared.
RLINK_API const rlink_build_info *rlink_describe_build(const rlink_region *region);

#ifdef __cplusplus
}
#endif

#endif
