// A search from many sources: up to 64 at once in the listed graph, one in each bit of a word. A
// level of all of them is one Boolean product of the matrix of crossings with 64 columns.
#ifndef RLINK_OBSTACLES_EXTREMES_MULTI_SOURCE_SEARCH_H
#define RLINK_OBSTACLES_EXTREMES_MULTI_SOURCE_SEARCH_H

#include "rlink/obstacles/extremes/all_eccentricities.h"

enum { MOST_SOURCES = 64 };

// The space of one worker.
typedef struct multi_search {
    const rlink_context *context; // Polled for cancellation.
    const crossing_lists *lists;
    // By node, the searches that have reached it at all, in the newest level, in the next, and in
    // their last.
    uint64_t *seen, *newest, *next, *last;
    uint32_t *newest_nodes, *next_nodes;
} multi_search;

size_t multi_search_bytes(const crossing_lists *lists);

// In scratch.
multi_search new_multi_search(rlink_context *context, const crossing_lists *lists);

// As find_eccentricities(), for at most MOST_SOURCES sites, and fit for a loop body. A node passes
// its word on once for each level at which some search arrives, so sites that lie close share most
// work.
size_t run_multi_search(multi_search on, const site *sites, size_t count, uint32_t *eccentricities,
                        far_rows rows);

#endif
