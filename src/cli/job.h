// One run of a command: its inputs, its own step and its outputs. A failure ends the process, which
// also frees what lasts to the end.
#ifndef RLINK_CLI_JOB_H
#define RLINK_CLI_JOB_H

#include "terminal.h"

// solve.c, and trips.c for the commands with many trips

void run_info(void), run_path(void), run_distances(void), run_partition(void), run_intervals(void),
    run_eccentricity(void), run_diameter(void), run_center(void), run_cut(void), run_hops(void),
    run_generate(void), run_query(void), run_matrix(void), run_depth(void);

extern rlink_route_options *route_options;

void set_up_routes(void);

// The part that --part names.
uint32_t part_asked_for(const rlink_region *region);

// reading.c

void set_up_reading(void);

// Which input --columns is for depends on whether FILE is a table, as it is taken to be until it
// has been read.
const rlink_read_options *options_for(input_kind kind, bool file_is_table);

rlink_input input_at(const char *path);

static inline bool reads_pairs(void) { return asked.command->run == run_query; }

// load.c

typedef struct inputs {
    rlink_region *region;
    rlink_pairs *pairs;
    rlink_points *points[2]; // Of a matrix, its starts and any other ends.
    rlink_weights *weights;
} inputs;

extern inputs loaded;

// Reads every input that the command names, and builds the region. An open plane gets a frame
// that holds the ends.
const rlink_region *load_region(void);

// output.c

void set_up_writing(void);
void name_rows(const char *heading, const char *const *names, size_t count);

// Writes the answer wherever it is wanted, by a function of <rlink/write.h>.
#define WRITE(function, ...)                                                                       \
    for (const rlink_writer *writer; (writer = begin_writing());)                                  \
    end_writing(function(context, writer, __VA_ARGS__))

// Returns the next writer, or NULL past the last.
const rlink_writer *begin_writing(void);
void end_writing(rlink_status status);

#endif
