// Calls the methods among obstacles on any region, simple ones too, with chosen tactics.
#ifndef RLINK_TESTS_OBSTACLES_EXTREMES_SOLVE_H
#define RLINK_TESTS_OBSTACLES_EXTREMES_SOLVE_H

#include "rlink/obstacles/extremes/tactics.h"

// The first are the library's own choices. The rest force each method, with and without pruning.
enum { TACTICS_COUNT = 13 };
tactics tactics_number(size_t index);

// Results are freed with release_result().
rlink_status solve_diameter(rlink_context *context, const rlink_region *region, uint32_t part,
                            tactics choices, rlink_diameter **diameter);
rlink_status solve_center(rlink_context *context, const rlink_region *region, uint32_t part,
                          tactics choices, rlink_center **center);
rlink_status solve_bounds(rlink_context *context, const rlink_region *region, uint32_t part,
                          link_bounds *diameter, link_bounds *radius);

// Whether two answers agree in everything, witnesses and searches included.
bool same_diameter(const rlink_diameter *a, const rlink_diameter *b);
bool same_center(const rlink_center *a, const rlink_center *b);

// The prepared region of seed 1. Aborts on failure.
rlink_region *family_region(const char *family, size_t vertex_count);

#endif
