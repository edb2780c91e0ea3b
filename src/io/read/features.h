// The rings, lines and points that a parser finds, feature by feature, and which of them are walls.
#ifndef RLINK_IO_READ_FEATURES_H
#define RLINK_IO_READ_FEATURES_H

#include "io/read/reader.h"

typedef struct shape_counts {
    size_t vertices, rings, lines, points;
} shape_counts;

// A parser gives `vertices` room for all that it will find. The other arrays grow.
typedef struct shape_list {
    shape_counts count, room;
    rlink_point *vertices;
    size_t *ring_sizes;
    bool *is_hole;
    rlink_segment *lines;
    rlink_box *points;
} shape_list;

// What its properties say of a feature. The greatest counts.
typedef enum marking { UNMARKED, CALLED_WALL, CHOSEN_AS_WALL } marking;

typedef struct feature_list {
    shape_list shapes, walls;
    const char *crs;        // In kept memory, or NULL.
    const char *first_line; // Where the first feature with a line stands.
    bool has_unmarked_rings;
    const char *first_called_wall;           // Where it stands, or NULL.
    char wall_property[2 * sizeof(excerpt)]; // The first "KEY=VALUE" that calls a feature a wall.
} feature_list;

// Adds a ring of the `size` vertices at `first`, which it moves to the end of the list.
void add_ring(const reader *source, shape_list *list, const rlink_point *first, size_t size,
              bool is_hole);

// Adds the pieces of a line through `size` points. A single point makes one piece.
void add_line(const reader *source, shape_list *list, const rlink_point *points, size_t size);

void add_points(const reader *source, shape_list *list, const rlink_point *points, size_t count);

// Moves all that was added to `shapes` since it had the counts `first`.
void move_to_walls(const reader *source, feature_list *features, shape_counts first);

// For loop bodies too.
marking judge_property(const rlink_read_options *options, field key, field value);

// As judge_property(), and keeps the property for a refusal to name.
marking note_property(const reader *source, feature_list *features, field key, field value);

// Ends the feature at `at`, before which `shapes` had the counts `first`.
void end_feature(const reader *source, feature_list *features, shape_counts first, marking mark,
                 const char *at);

// Refuses a coordinate system that differs from an earlier one.
void declare_crs(const reader *source, feature_list *features, field name, const char *at);

#endif
