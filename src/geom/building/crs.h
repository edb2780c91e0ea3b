// The coordinate reference system that shapes are declared to be in.
#ifndef RLINK_GEOM_BUILDING_CRS_H
#define RLINK_GEOM_BUILDING_CRS_H

#include "prim/runtime.h"

// Such as "EPSG:32633". It is empty if none is declared.
typedef struct crs_name {
    char text[256];
} crs_name;

// Fails if `crs`, which may be NULL, is in degrees, where a step east is shorter than a step north.
// `option` is the setting that takes them to be equal.
void refuse_in_degrees(rlink_context *context, const char *crs, const char *option);

#endif
