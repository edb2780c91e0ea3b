// Several sources of a distance map. A search labels the slabs that they meet with 1, and this
// tells where in such a slab they are.
#ifndef RLINK_OBSTACLES_MAPS_SOURCES_H
#define RLINK_OBSTACLES_MAPS_SOURCES_H

#include "rlink/obstacles/routes/ends.h"

typedef struct map_sources {
    route_end end;       // Its patches are in the order of slab, axis and lowest level.
    const double *reach; // By patch: the highest level of any up to it in its slab.
} map_sources;

// A sorted copy of `end`. Work O(patches).
const map_sources *sort_sources(rlink_context *context, const route_end *end,
                                array_source *allocate);

// The links from `at` to the nearest source in its slab of `axis`, if the first runs along that: 0,
// 1 or 2. Work O(log patches), and O(1) for each in the slab that is level with another of them.
uint32_t links_to_sources(const map_sources *sources, place at, int axis);

#endif
