// One run of a command: all that it holds, from its input to its answer.
#ifndef RLINK_CLI_JOB_H
#define RLINK_CLI_JOB_H

#include "request.h"

// The picture, the saved answer, what is printed, and the meter where that has no room for it.
enum { TO_SVG, TO_OUTPUT, TO_PRINT, TO_METER, DESTINATION_COUNT };

struct job {
    const request *asked;
    rlink_context *context;
    rlink_read_options *options[INPUT_KINDS];
    rlink_route_options *route_options;
    rlink_point *waypoints;
    rlink_writer *writers[DESTINATION_COUNT];

    bool is_misused; // Wrong usage came to light only in reading.

    rlink_scene **scenes; // FILE, and then each file of obstacles, until the region is built.
    rlink_shape *shape;
    rlink_region *region;
    rlink_pairs *pairs;
    rlink_points *points[2]; // Of a matrix, its starts and any other ends.
    const char **names;      // Of both.
    rlink_segments *segments;
    rlink_weights *weights;

    rlink_route *route;
    rlink_routes *routes;
    rlink_partition *partition;
    rlink_intervals *intervals;
    rlink_diameter *diameter;
    rlink_center *center;
    rlink_cut *cut;
    rlink_matrix *matrix;
    rlink_field *field;
    rlink_depths *depths;
    uint32_t *links;
    double *lengths, *measures; // The latter are costs or depths.
    uint32_t eccentricity;
    rlink_bounds bounds; // Of a diameter or a radius.
    bool is_cut_off;     // The search for it was stopped, and left only the bounds.
    rlink_point farthest;
};

// Returns the exit status.
int run_job(const request *asked);

// Each of these returns false, or NULL, once it has reported a failure.
bool succeeds(const job *work, rlink_status status);
bool name_rows(const job *work, const char *heading, const char *const *names, size_t count);
void *new_array(const job *work, size_t count, size_t size);

rlink_input input_at(const char *path);

#endif
