/// \file
/// Writing answers as text, JSON, CSV, GeoJSON, WKT and pictures. Part of librlink-io.
///
/// Each `rlink_write_` call writes one whole document, in any format. Numbers have the fewest
/// digits that read back exactly, whatever the locale, and long lists are spelled in parallel.
/// A full disk gives RLINK_IO_ERROR, as does a closed pipe if the program ignores SIGPIPE.
#ifndef RLINK_WRITE_H
#define RLINK_WRITE_H

#include <rlink/extremes.h>
#include <rlink/partition.h>
#include <rlink/trips.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Where answers go, and in what format. It holds no file open between calls.
typedef struct rlink_writer rlink_writer;

/// The name of the `index`-th format, or NULL past the last: "text" and the shorter "summary" for
/// people, then "json", "csv", "geojson", "wkt" and "svg".
RLINK_API const char *rlink_write_format_name(size_t index);

/// Makes a writer whose every document replaces the file at `path`, whole or not at all.
/// A NULL `format` goes by the path's suffix. Fails at once if the file cannot be made.
/// A file that the process already writes to, such as /dev/stdout, is continued instead.
/// A relative path follows the working directory at each write.
RLINK_API rlink_status rlink_file_writer_create(rlink_context *context, const char *path,
                                                const char *format, rlink_writer **writer);

/// Makes a writer to `stream`, which it flushes after each document and leaves open.
/// Messages call the stream by `name`.
RLINK_API rlink_status rlink_stream_writer_create(rlink_context *context, FILE *stream,
                                                  const char *name, const char *format,
                                                  rlink_writer **writer);

RLINK_API void rlink_writer_free(rlink_writer *writer);

/// Sets the words that name the input on a picture. The first 120 bytes are kept.
RLINK_API rlink_status rlink_set_write_title(rlink_context *context, rlink_writer *writer,
                                             const char *title);

typedef enum rlink_style {
    RLINK_STYLE_COLOR = 0, ///< The default.
    RLINK_STYLE_PRINT = 1  ///< Black and gray on white, and no heading.
} rlink_style;

RLINK_API rlink_status rlink_set_write_style(rlink_context *context, rlink_writer *writer,
                                             rlink_style style);

/// Picks the vertex, counted from 0, whose intervals and paths the picture of
/// rlink_write_intervals() shows. The default, SIZE_MAX, is a far one whose two intervals differ.
RLINK_API rlink_status rlink_set_write_vertex(rlink_context *context, rlink_writer *writer,
                                              size_t vertex);

/// Makes the picture of a path in a simple polygon show what rlink_find_path_steps() finds: the
/// redundant polygons, the eaves and their extensions.
RLINK_API rlink_status rlink_set_write_eaves(rlink_context *context, rlink_writer *writer,
                                             bool eaves);

/// Keeps GeoJSON and WKT to the features with this role, such as "zone" or "vertex", since a
/// shapefile holds only one kind of geometry. Writing an answer without that role fails, and names
/// those that it has. NULL sets the default: all roles, but of distances on a grid only the zones.
RLINK_API rlink_status rlink_set_write_role(rlink_context *context, rlink_writer *writer,
                                            const char *role);

/// Makes text and JSON end with the seconds, or the work and span, of the library's phases, as
/// the meter of the writing context has them. Writing itself counts under the phase "write".
RLINK_API rlink_status rlink_set_write_meter(rlink_context *context, rlink_writer *writer,
                                             bool seconds, bool cost);

/// Gives each pair or point of a batch a name in UTF-8, in a last column under `heading`, or under
/// "name" if that is NULL or no plain word. The names must stay until the last write. NULL sets
/// none.
RLINK_API rlink_status rlink_set_write_names(rlink_context *context, rlink_writer *writer,
                                             const char *heading, const char *const *names,
                                             size_t count);

/// Writes rings: text is WKT, and JSON is GeoJSON. rlink_read_shape() reads back all formats but
/// "summary" and "svg". Returns RLINK_UNSUPPORTED for a grid.
RLINK_API rlink_status rlink_write_shape(rlink_context *context, const rlink_writer *writer,
                                         const rlink_shape *shape);

/// Writes the facts about `region`, or in GeoJSON, WKT and SVG its outline.
RLINK_API rlink_status rlink_write_region(rlink_context *context, const rlink_writer *writer,
                                          const rlink_region *region);

/// Writes the `path` that was asked for between `from` and `to`, or that there is none.
RLINK_API rlink_status rlink_write_path(rlink_context *context, const rlink_writer *writer,
                                        const rlink_region *region, rlink_point from,
                                        rlink_point to, const rlink_path *path);

/// Writes the `route` that rlink_find_route() found between these ends, or that there is none.
RLINK_API rlink_status rlink_write_route(rlink_context *context, const rlink_writer *writer,
                                         const rlink_region *region, const rlink_box *starts,
                                         size_t start_count, const rlink_box *ends,
                                         size_t end_count, const rlink_route *route);

/// Writes the distances from `source`. `links` has one per vertex, or on a grid one per cell, row
/// by row. `lengths` may be NULL. A picture, GeoJSON and WKT also hold the zones, for which they
/// build the map of `source`.
RLINK_API rlink_status rlink_write_distances(rlink_context *context, const rlink_writer *writer,
                                             const rlink_region *region, rlink_segment source,
                                             const uint32_t *links, const double *lengths);

/// As rlink_write_distances(), from the nearest of several boxes.
RLINK_API rlink_status rlink_write_distances_from_boxes(rlink_context *context,
                                                        const rlink_writer *writer,
                                                        const rlink_region *region,
                                                        const rlink_box *boxes, size_t count,
                                                        const uint32_t *links);

/// Writes the `routes` that rlink_index_routes() found between these pairs.
RLINK_API rlink_status rlink_write_routes(rlink_context *context, const rlink_writer *writer,
                                          const rlink_region *region, const rlink_point *from,
                                          const rlink_point *to, const rlink_routes *routes);

/// Writes the distances of pairs of points. A picture, GeoJSON and WKT find and hold their routes.
RLINK_API rlink_status rlink_write_pairs(rlink_context *context, const rlink_writer *writer,
                                         const rlink_region *region, const rlink_point *from,
                                         const rlink_point *to, size_t count,
                                         const uint32_t *links);

/// Writes the `matrix` between these starts and ends. If the writer has names, they are those of
/// the starts and then those of the ends.
RLINK_API rlink_status rlink_write_matrix(rlink_context *context, const rlink_writer *writer,
                                          const rlink_region *region, const rlink_point *starts,
                                          const rlink_point *ends, const rlink_matrix *matrix);

/// As rlink_write_distances(), with the `costs` that `cost_field` gives the vertices or cells. A
/// picture colors the region by cost, and GeoJSON and WKT hold no zones.
RLINK_API rlink_status rlink_write_costs(rlink_context *context, const rlink_writer *writer,
                                         const rlink_region *region, const rlink_box *boxes,
                                         size_t count, const uint32_t *links, const double *lengths,
                                         const rlink_field *cost_field, const double *costs);

/// Writes the depth of every place. A picture is a heat map.
RLINK_API rlink_status rlink_write_depths(rlink_context *context, const rlink_writer *writer,
                                          const rlink_region *region, const rlink_depths *depths);

/// Writes the depths of some points, and the first of those whose depth is least.
RLINK_API rlink_status rlink_write_point_depths(rlink_context *context, const rlink_writer *writer,
                                                const rlink_region *region,
                                                const rlink_point *points, size_t count,
                                                const double *depths);

RLINK_API rlink_status rlink_write_hops(rlink_context *context, const rlink_writer *writer,
                                        const rlink_segment *segments, size_t count, size_t source,
                                        const uint32_t *hops);

RLINK_API rlink_status rlink_write_partition(rlink_context *context, const rlink_writer *writer,
                                             const rlink_region *region, rlink_segment source,
                                             const rlink_partition *partition);

RLINK_API rlink_status rlink_write_intervals(rlink_context *context, const rlink_writer *writer,
                                             const rlink_region *region,
                                             const rlink_intervals *intervals);

RLINK_API rlink_status rlink_write_eccentricity(rlink_context *context, const rlink_writer *writer,
                                                const rlink_region *region, rlink_point point,
                                                uint32_t links, rlink_point farthest);

RLINK_API rlink_status rlink_write_diameter(rlink_context *context, const rlink_writer *writer,
                                            const rlink_region *region,
                                            const rlink_diameter *diameter);

RLINK_API rlink_status rlink_write_center(rlink_context *context, const rlink_writer *writer,
                                          const rlink_region *region, const rlink_center *center);

RLINK_API rlink_status rlink_write_diameter_bounds(rlink_context *context,
                                                   const rlink_writer *writer,
                                                   const rlink_region *region, uint32_t low,
                                                   uint32_t high);

RLINK_API rlink_status rlink_write_radius_bounds(rlink_context *context, const rlink_writer *writer,
                                                 const rlink_region *region, uint32_t low,
                                                 uint32_t high);

RLINK_API rlink_status rlink_write_cut(rlink_context *context, const rlink_writer *writer,
                                       const rlink_region *region, const rlink_cut *cut);

#ifdef __cplusplus
}
#endif

#endif
