/// \file
/// PRAM primitives on undirected graphs. The rules of trees.h hold here too.
#ifndef RLINK_PRIM_GRAPHS_H
#define RLINK_PRIM_GRAPHS_H

#include <rlink/prim/trees.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Labels each of `count` nodes with the least node of its connected component. The i-th edge joins
/// `ends[2 * i]` and `ends[2 * i + 1]`, and may be a loop or a repeat.
///
/// Unless `in_forest` is NULL, it gets a flag for each edge: 1 if no path of earlier edges joins
/// its ends. Those edges are a spanning forest, and a minimum one if the edges are sorted by
/// weight. Labels alone are quicker on several threads.
///
/// For m edges, work O((n + m) log n) and span O(log² n), CRCW: the least value written wins.
RLINK_API rlink_status rlink_connected_components(rlink_context *context, const uint32_t *ends,
                                                  size_t edge_count, size_t count, uint32_t *labels,
                                                  uint8_t *in_forest);

#ifdef __cplusplus
}
#endif

#endif
