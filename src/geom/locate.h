// Finding the slabs that hold a point.
#ifndef RLINK_GEOM_LOCATE_H
#define RLINK_GEOM_LOCATE_H

#include "geom/region.h"
#include "prim/minmax.h"

typedef struct place {
    rlink_point point; // After snap_point(). locate_by_scan() leaves one that is outside as given.
    uint32_t gap[2];   // By axis: its level lies between ranks gap - 1 and gap.
    uint32_t slab[2];  // By axis. Both are RLINK_NONE if the point is outside or not finite.
} place;

static inline bool is_inside(place at) { return at.slab[HORIZONTAL] != RLINK_NONE; }

// Whether the edge at `rank` is below a point at `level`. No edge is below NaN.
static inline bool ranks_below(const slab_map *map, uint32_t rank, double level) {
    double coordinate = map->coordinate[rank];
    return (coordinate < level) | ((coordinate <= level) & map->opens[rank]);
}

static inline bool slab_holds(slab box, uint32_t gap, uint32_t gap_across) {
    return (box.begin < gap) & (gap <= box.end) & (box.low < gap_across) & (gap_across <= box.high);
}

// The number of edges of `map` that rank below a point at `level`. Work O(log n).
uint32_t gap_of(const slab_map *map, uint32_t edge_count, double level);

// Locates one point without a locator. Work O(n), span O(log n).
place locate_by_scan(rlink_context *context, const rlink_region *region, rlink_point point);

// The same in the horizontal map alone, which a lazy region has. The other slab is RLINK_NONE.
place locate_in_rows(rlink_context *context, const rlink_region *region, rlink_point point);

// Fails with RLINK_OUTSIDE, naming any hole that holds the point, unless it is inside.
// `role` says what the point is: "the start".
void require_inside(rlink_context *context, const rlink_region *region, place at, const char *role);

// A point or an axis-parallel segment in the region.
typedef struct source_place {
    place low, high; // Its ends, in ascending order. They are equal for a point.
    int axis;        // It lies in the slab `low.slab[axis]`. HORIZONTAL for a point.
} source_place;

static inline source_place point_source(place at) { return (source_place){at, at, HORIZONTAL}; }

// Whether the line of `axis` through `point` meets the source's bounding box.
static inline bool is_in_line(const source_place *source, rlink_point point, int axis) {
    return level_of(source->low.point, axis) <= level_of(point, axis) &&
           level_of(point, axis) <= level_of(source->high.point, axis);
}

// Takes the caller's coordinates. Fails if the source is outside, is slanted or crosses a wall.
source_place locate_source(rlink_context *context, const rlink_region *region, rlink_segment given);

// Writes the slab of `axis` that holds each vertex. Not for grids. Work O(n), and O(log n) for
// each vertex that is no corner.
void locate_vertices(rlink_context *context, const rlink_region *region, int axis, uint32_t *slabs);

typedef struct locator locator;

// The region's search structure, which the first call builds: O(n) space, O(n log n) work.
const locator *locator_of(rlink_context *context, const rlink_region *region);

// Locates points in O(log n) each on the calling thread, so a loop body may call it, and returns
// the steps taken. Searches overlap their cache misses, so pass LOCATE_BATCH at once if possible.
enum { LOCATE_BATCH = 64 };
size_t locate_points(const locator *search, const rlink_point *points, size_t count, place *places);

#endif
