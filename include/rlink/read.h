/// \file
/// Reading regions and tables from files, streams and memory. Part of librlink-io.
///
/// Decimals are rounded correctly, whatever the locale. Text may be UTF-8, UTF-16, UTF-32 or
/// Latin-1, with any line ends. A file that cannot be read gives RLINK_IO_ERROR. One that breaks
/// its format gives RLINK_INVALID_INPUT, and the message names the line and column, or the byte.
/// What is passed over, though it might have mattered, is told to the context's warning handler.
#ifndef RLINK_READ_H
#define RLINK_READ_H

#include <rlink/region.h>

#include <stdio.h>

/// The most bytes in an input.
#define RLINK_MAX_READ_BYTES ((uint64_t)1 << 36)

/// The most cells in a grid or image that is read.
#define RLINK_MAX_READ_CELLS ((uint64_t)1 << 32)

/// The deepest nesting in WKT, JSON or YAML.
#define RLINK_MAX_READ_DEPTH 64

/// Asks for the polygons of all features together.
#define RLINK_ALL_FEATURES SIZE_MAX

#ifdef __cplusplus
extern "C" {
#endif

/// What to read: `stream` if it is set, else `bytes` if they are, else the file at `path`.
/// In every case `path`, if set, opens each message, and a ROS map's image is sought beside it.
typedef struct rlink_input {
    const char *path;
    FILE *stream; ///< Read to its end, and left open.
    const void *bytes;
    size_t size;
} rlink_input;

RLINK_API rlink_input rlink_from_path(const char *path);
RLINK_API rlink_input rlink_from_stream(FILE *stream);
RLINK_API rlink_input rlink_from_memory(const void *bytes, size_t size);

/// Settings for reading. Wherever they are taken, NULL means the defaults.
typedef struct rlink_read_options rlink_read_options;

RLINK_API rlink_status rlink_read_options_create(rlink_context *context,
                                                 rlink_read_options **options);

RLINK_API void rlink_read_options_free(rlink_read_options *options);

/// The name of the `index`-th format of rlink_set_read_format(), or NULL past the last.
RLINK_API const char *rlink_read_format_name(size_t index);

/// Sets the format of a scene or a shape: "wkt", "pol", "json", "table", "boxes", "map", "grid",
/// "pnm", "png", "bmp" or "ros". A usual file suffix, such as "csv", does as well. The default,
/// "auto", goes by the content. Reading a format that this build lacks gives RLINK_UNSUPPORTED.
RLINK_API rlink_status rlink_set_read_format(rlink_context *context, rlink_read_options *options,
                                             const char *format);

/// Picks one feature, counted from 0, of a GeoJSON or WKT collection.
/// The default is RLINK_ALL_FEATURES.
RLINK_API rlink_status rlink_set_read_feature(rlink_context *context, rlink_read_options *options,
                                              size_t feature);

/// Sets the least brightness of a free pixel, from 0 for black to 1 for white. A value above 1 is
/// a gray level out of 255. The default is 0.5, and for a ROS map what its `free_thresh` says.
RLINK_API rlink_status rlink_set_read_threshold(rlink_context *context, rlink_read_options *options,
                                                double threshold);

/// Exchanges the free and the blocked cells of an image or a grid. Unknown cells stay unknown.
/// Any other file is read as it is, with a warning.
RLINK_API rlink_status rlink_set_read_invert(rlink_context *context, rlink_read_options *options,
                                             bool invert);

/// Frees the cells that a ROS map marks as unknown, which are otherwise blocked.
RLINK_API rlink_status rlink_set_read_free_unknown(rlink_context *context,
                                                   rlink_read_options *options, bool free_unknown);

/// Says whether the decimal mark of a table is '.' or ','. The other may then group thousands.
/// The default, 0, goes by the table, and refuses one that could mean either.
RLINK_API rlink_status rlink_set_read_decimal(rlink_context *context, rlink_read_options *options,
                                              char mark);

/// Picks the columns of a table by their headings or their numbers from 1, such as "east,north" or
/// "3,4,1". For a shape they are x, y and perhaps the ring; for boxes, pairs and segments x1,
/// y1, x2 and y2; for weights the one column. The default, NULL, goes by the headings.
RLINK_API rlink_status rlink_set_read_columns(rlink_context *context, rlink_read_options *options,
                                              const char *columns);

/// All that a file holds for building a region. Only the library makes one, so it may grow.
typedef struct rlink_scene {
    /// Rings or a grid. A file of lines alone has no rings, and no cells.
    rlink_shape shape;
    /// Whether the rings are boxes from a table. Those may overlap, and stand for their union.
    bool has_boxes;
    /// Each piece of each line, slanted or not, and each box that is flat. Ends may be equal.
    size_t line_count;
    const rlink_segment *lines;
    /// The grid of a ROS map is given as if its yaw were 0. In the world it is turned about `pivot`
    /// by `yaw` radians, counterclockwise. Any other file has a yaw of 0.
    double yaw;
    rlink_point pivot;
} rlink_scene;

/// Reads polygons, boxes, lines or a grid. Points are passed over, and a file with nothing else is
/// refused.
///
/// Work and memory are linear in the input and the result. A ROS map names another file, so it is
/// refused from memory unless `input.path` is set.
RLINK_API rlink_status rlink_read_scene(rlink_context *context, rlink_input input,
                                        const rlink_read_options *options, rlink_scene **scene);

RLINK_API void rlink_scene_free(rlink_scene *scene);

/// Reads only the rings or the grid of a scene, for rlink_prepare_shape(). Free `*shape` with
/// rlink_shape_free().
///
/// It warns of lines, which it leaves out, and of boxes, which it does not merge. It refuses a file
/// of lines alone, and with RLINK_UNSUPPORTED a map that is turned.
RLINK_API rlink_status rlink_read_shape(rlink_context *context, rlink_input input,
                                        const rlink_read_options *options, rlink_shape **shape);

/// Pairs of points, for rlink_index_links(). Only the library makes one, so it may grow.
typedef struct rlink_pairs {
    size_t count;
    const rlink_point *from, *to;
    /// What the table calls each pair, in UTF-8, and the heading of that column, such as "name" or
    /// "id". Both are NULL if it has no such column. A name may be empty.
    const char *const *names;
    const char *name_heading;
    /// The size in cells of the map that a Moving AI scenario is for. Otherwise 0.
    size_t map_width, map_height;
} rlink_pairs;

/// Reads a table with four numbers to a row, or a Moving AI scenario.
RLINK_API rlink_status rlink_read_pairs(rlink_context *context, rlink_input input,
                                        const rlink_read_options *options, rlink_pairs **pairs);

RLINK_API void rlink_pairs_free(rlink_pairs *pairs);

/// Segments, for rlink_segment_hops().
typedef struct rlink_segments {
    size_t count;
    const rlink_segment *segments;
} rlink_segments;

/// Reads a table with four numbers to a row.
RLINK_API rlink_status rlink_read_segments(rlink_context *context, rlink_input input,
                                           const rlink_read_options *options,
                                           rlink_segments **segments);

RLINK_API void rlink_segments_free(rlink_segments *segments);

/// Weights, for rlink_find_cut().
typedef struct rlink_weights {
    size_t count;
    const double *weights;
} rlink_weights;

/// Reads a table with one number to a row, or with a column headed "weight".
RLINK_API rlink_status rlink_read_weights(rlink_context *context, rlink_input input,
                                          const rlink_read_options *options,
                                          rlink_weights **weights);

RLINK_API void rlink_weights_free(rlink_weights *weights);

/// Reads all of `text` as one finite number, as the readers do: a decimal such as "-1.5e3", or a
/// fraction such as "1/3". Returns false, and leaves `*value` alone, for anything else.
RLINK_API bool rlink_parse_number(const char *text, double *value);

#ifdef __cplusplus
}
#endif

#endif
