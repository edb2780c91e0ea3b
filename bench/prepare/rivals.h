// The rivals of `prepare`. Each builds its own form of the shape first, which is not timed.
#ifndef RLINK_BENCH_PREPARE_RIVALS_H
#define RLINK_BENCH_PREPARE_RIVALS_H

#include <rlink/region.h>

#ifdef __cplusplus
extern "C" {
#endif

// Returns NULL unless the coordinates are 32-bit integers, which Boost.Polygon needs.
struct boost_polygons *boost_polygons_of(const rlink_shape *shape);
// Slices them into rectangles both ways, and returns the area that one set covers.
double boost_slice(const struct boost_polygons *polygons);

const struct GEOSGeom_t *geos_polygons_of(const rlink_shape *shape);
bool geos_is_valid(const struct GEOSGeom_t *polygons);

#ifdef __cplusplus
}
#endif

#endif
