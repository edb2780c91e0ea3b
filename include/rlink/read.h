/// \file
/// Reading regions and tables from files, streams and memory. Part of librlink-io.
///
/// Decimals are rounded correctly, whatever the locale. Text may be UTF-8, UTF-16, UTF-32 or
/// Windows-1252, with any line ends. A file that cannot be read gives RLINK_IO_ERROR. One that
/// breaks its format gives RLINK_INVALID_INPUT, and the message names the line and column, or the
/// byte. So does one that could be read in two ways, and the message names the option that settles
/// it.
#ifndef RLINK_READ_H
#define RLINK_READ_H

#include <rlink/build.h>
#include <rlink/route.h>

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
/// a gray level out of 255. The default is 0.5, and for a ROS map what its `free_thresh` says. By
/// default gray 205 is unknown in a trinary ROS map, and among no other grays than 0, 254 and 255.
RLINK_API rlink_status rlink_set_read_threshold(rlink_context *context, rlink_read_options *options,
                                                double threshold);

/// Exchanges the free and the blocked cells of an image or a grid. Unknown cells stay unknown.
/// Any other file is then refused.
RLINK_API rlink_status rlink_set_read_invert(rlink_context *context, rlink_read_options *options,
                                             bool invert);

/// Frees the cells that a ROS map or its image marks as unknown, which are otherwise blocked.
RLINK_API rlink_status rlink_set_read_free_unknown(rlink_context *context,
                                                   rlink_read_options *options, bool free_unknown);

/// Says whether the decimal mark of a table is '.' or ','. The other may then group thousands.
/// The default, 0, goes by the table, and refuses one that could mean either.
RLINK_API rlink_status rlink_set_read_decimal(rlink_context *context, rlink_read_options *options,
                                              char mark);

/// Picks the columns of a table by their headings or their numbers from 1, such as "east,north" or
/// "3,4,1". For a shape they are x, y and perhaps the ring; for boxes, pairs and segments x1,
/// y1, x2 and y2; for weights the one column. The default, NULL, goes by the headings.
///
/// Columns may instead be given roles, such as "x=4,y=5,width=2,height=3" or "height=length". A
/// role is any heading that the table could have had, or "skip".
RLINK_API rlink_status rlink_set_read_columns(rlink_context *context, rlink_read_options *options,
                                              const char *columns);

/// Names the encoding of text as iconv does, such as "SHIFT_JIS". The default, NULL, is UTF-16 or
/// UTF-32 where the first characters show it, and else UTF-8. A file without UTF-8 in it is read as
/// Windows-1252, with a warning. A byte-order mark outranks this option.
RLINK_API rlink_status rlink_set_read_encoding(rlink_context *context, rlink_read_options *options,
                                               const char *encoding);

/// What to do with the lines of a scene.
typedef enum rlink_lines {
    RLINK_LINES_KEEP = 0,  ///< Leave them in it. They are refused if it is added as free space.
    RLINK_LINES_WALLS = 1, ///< Move them to its `walls`.
    RLINK_LINES_SKIP = 2   ///< Leave them out, and its points too.
} rlink_lines;

RLINK_API rlink_status rlink_set_read_lines(rlink_context *context, rlink_read_options *options,
                                            rlink_lines lines);

/// Moves the features that have a property, given as "KEY=VALUE", to the `walls` of a scene. It is
/// a property in GeoJSON, and a column in a table. Each call adds one more, and
/// NULL forgets them all. A file in which no feature has one of them is refused.
///
/// Without any, a scene is refused as free space if a property calls some of its features walls or
/// obstacles. "none" says that they are free space all the same.
RLINK_API rlink_status rlink_set_read_walls(rlink_context *context, rlink_read_options *options,
                                            const char *property);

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
    /// Each point, as a box without area.
    size_t point_count;
    const rlink_box *points;
    /// The rings, lines and points that the options make obstacles, or NULL.
    const struct rlink_scene *walls;
    /// The coordinate reference system that the file declares, for rlink_add_crs(), or NULL.
    const char *crs;
    /// The path of each file that was opened, such as a ROS map and its image.
    size_t file_count;
    const char *const *files;
    bool is_table; ///< Whether rlink_set_read_columns() applied to it.
} rlink_scene;

/// Reads polygons, boxes, lines, points or a grid.
///
/// Work and memory are linear in the input and the result. A ROS map names another file, so it is
/// refused from memory unless `input.path` is set.
RLINK_API rlink_status rlink_read_scene(rlink_context *context, rlink_input input,
                                        const rlink_read_options *options, rlink_scene **scene);

RLINK_API void rlink_scene_free(rlink_scene *scene);

/// Adds all of `scene` to `builder`, with its walls, its yaw and its coordinate system. The scene
/// must stay until the last rlink_build_region().
///
/// Among obstacles, lines and points count too, and a grid stands for its blocked cells. As free
/// space, points add nothing, and lines get RLINK_INVALID_INPUT: see rlink_set_read_lines().
RLINK_API rlink_status rlink_add_scene(rlink_context *context, rlink_builder *builder,
                                       const rlink_scene *scene, rlink_role role);

/// Reads only the rings or the grid of a scene, for rlink_prepare_shape(). Free `*shape` with
/// rlink_shape_free().
///
/// It refuses what rlink_add_scene() refuses as free space, and with RLINK_UNSUPPORTED a scene that
/// has walls or is turned. A shape has no coordinate system, and its boxes are not merged.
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
    /// The columns "heading" and "end_heading". Each is NULL if the table lacks it.
    const rlink_heading *headings, *end_headings;
} rlink_pairs;

/// Reads a table with four numbers to a row, or a Moving AI scenario.
RLINK_API rlink_status rlink_read_pairs(rlink_context *context, rlink_input input,
                                        const rlink_read_options *options, rlink_pairs **pairs);

RLINK_API void rlink_pairs_free(rlink_pairs *pairs);

/// Returns RLINK_INVALID_INPUT if `pairs` are a scenario for a map of another size than `region`.
RLINK_API rlink_status rlink_check_pairs(rlink_context *context, const rlink_pairs *pairs,
                                         const rlink_region *region);

/// Points, such as the starts of a matrix. Only the library makes one, so it may grow.
typedef struct rlink_points {
    size_t count;
    const rlink_point *points;
    const char *const *names; ///< As for pairs.
    const char *name_heading;
} rlink_points;

/// Reads a table with x and y in each row, and perhaps a name.
RLINK_API rlink_status rlink_read_points(rlink_context *context, rlink_input input,
                                         const rlink_read_options *options, rlink_points **points);

RLINK_API void rlink_points_free(rlink_points *points);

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
