// A second way to all distances, for polygons too large for the brute force: one serial pass over
// the tree of intervals, which reads only the horizontal map.
#ifndef RLINK_TESTS_SIMPLE_INTERVAL_TREE_H
#define RLINK_TESTS_SIMPLE_INTERVAL_TREE_H

#include "geom/locate.h"

#include <rlink/partition.h>

// A vertical link at x is the `links`-th from the source for x in `fast`, one later in `slow`, and
// two later elsewhere.
typedef struct reach {
    uint32_t links;
    rlink_interval fast, slow;
} reach;

// What `source` offers in each horizontal slab. Free it with free().
reach *reach_every_slab(const rlink_region *region, place source);

uint32_t links_by_reach(const reach *reaches, place source, place target);

#endif
