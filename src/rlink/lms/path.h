// The path between two points of a simple polygon (Lingas, Maheshwari and Sack, section 3).
#ifndef RLINK_LMS_PATH_H
#define RLINK_LMS_PATH_H

#include "rlink/chain.h"

// Finds a path with the fewest links and the least length, in kept memory. If `most` is 2, it also
// finds one that is as good and has the other axis at each end, if there is one. Returns how many
// that makes. Work O(n), span O(log n), EREW.
size_t lms_paths(rlink_context *context, const rlink_region *region, place from, place to,
                 size_t most, rlink_path *paths);

#endif
