// The rival of `build-region`.
#ifndef RLINK_BENCH_BUILD_RIVALS_H
#define RLINK_BENCH_BUILD_RIVALS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// Takes the union of boxes, each four integers x0, y0, x1 and y1, as polygons with holes.
void boost_unite(const int *boxes, size_t count);

// Frees those polygons, and returns their area.
double boost_take_area(void);

#ifdef __cplusplus
}
#endif

#endif
