#include "rivals.h"

#include <geos_c.h>
#include <stdlib.h>

static GEOSContextHandle_t geos;

static GEOSGeometry *ring_of(const rlink_point *vertices, size_t size) {
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(geos, (unsigned)size + 1, 2);
    for (unsigned i = 0; i <= size; i++)
        GEOSCoordSeq_setXY_r(geos, points, i, vertices[i % size].x, vertices[i % size].y);
    return GEOSGeom_createLinearRing_r(geos, points);
}

const GEOSGeometry *geos_polygons_of(const rlink_shape *shape) {
    GEOSGeometry **rings = calloc(shape->ring_count, sizeof(GEOSGeometry *));
    if (!rings)
        return NULL;
    geos = GEOS_init_r();
    const rlink_point *vertices = shape->vertices;
    for (size_t ring = 0; ring < shape->ring_count; vertices += shape->ring_sizes[ring++])
        rings[ring] = ring_of(vertices, shape->ring_sizes[ring]);
    unsigned polygons = 0;
    for (size_t shell = 0, end; shell < shape->ring_count; shell = end) {
        for (end = shell + 1; end < shape->ring_count && shape->is_hole[end];)
            end++;
        rings[polygons++] = GEOSGeom_createPolygon_r(geos, rings[shell], rings + shell + 1,
                                                     (unsigned)(end - shell - 1));
    }
    GEOSGeometry *all = GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, rings, polygons);
    free(rings);
    return all;
}

bool geos_is_valid(const GEOSGeometry *polygons) { return GEOSisValid_r(geos, polygons) == 1; }
