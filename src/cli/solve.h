// Each command's own step, which leaves its answer in the job, and the call that writes it.
#ifndef RLINK_CLI_SOLVE_H
#define RLINK_CLI_SOLVE_H

#include "load.h"

typedef bool solve_step(job *work);
typedef rlink_status write_step(const job *work, const rlink_writer *writer);

solve_step solve_path, solve_distances, solve_query, solve_partition, solve_intervals,
    solve_eccentricity, solve_diameter, solve_center, solve_cut, solve_hops, solve_generate,
    solve_matrix, solve_depth;
write_step write_info, write_path, write_distances, write_query, write_partition, write_intervals,
    write_eccentricity, write_diameter, write_center, write_cut, write_hops, write_generate,
    write_matrix, write_depth;

bool make_links(job *work, size_t count);

// Loads the region, and finds the part that --part names.
bool load_part(job *work, uint32_t *part);

#endif
