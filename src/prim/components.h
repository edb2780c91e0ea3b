// Connected components, for the library's own use. It trusts its input, fails by jumping, and gives
// back its scratch.
#ifndef RLINK_PRIM_COMPONENTS_H
#define RLINK_PRIM_COMPONENTS_H

#include "prim/runtime.h"

// Labels each of `count` nodes with the least node of its component. Edge i joins ends[2i] and
// ends[2i + 1], and may be a loop or a repeat. Unless `in_forest` is NULL, it gets a flag for each
// edge: 1 if no path of earlier edges joins its ends. Labels alone are quicker.
//
// On `pram`, work is O((n + m) log n) and span O(log² n), with concurrent writes.
void connected_components(rlink_context *context, const uint32_t *ends, size_t edge_count,
                          size_t count, uint32_t *labels, uint8_t *in_forest);

#endif
