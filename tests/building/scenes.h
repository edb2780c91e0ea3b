// Scenes on small integer coordinates, and a brute force for what is built from them, which looks
// at every unit square by itself.
#ifndef RLINK_TESTS_BUILD_SCENES_H
#define RLINK_TESTS_BUILD_SCENES_H

#include "support/brute/brute.h"
#include "support/setups.h"

#include <rlink/build.h>

#include <criterion/criterion.h>

enum { MOST_RINGS = 64, MOST_VERTICES = 1024, MOST_WALLS = 8 };

typedef struct ring_list {
    size_t ring_count, vertex_count;
    size_t sizes[MOST_RINGS];
    bool is_hole[MOST_RINGS];
    rlink_point vertices[MOST_VERTICES];
} ring_list;

// The free space lies from 0 to `side` on both axes.
typedef struct scene {
    int side;
    ring_list rings[2]; // By role.
    size_t wall_count;
    rlink_segment walls[MOST_WALLS];
    double clearance; // A multiple of 1/2.
} scene;

void draw_ring(ring_list *list, bool is_hole, const rlink_point *vertices, size_t count);
void draw_box(ring_list *list, bool is_hole, double x0, double y0, double x1, double y1);
rlink_shape shape_of(const ring_list *list);

// Boxes and rings that cross themselves and each other, some with holes. With a clearance, walls.
scene random_scene(uint64_t seed, int side, double clearance);

// Whether a point that is on no edge is in the union of the polygons.
bool polygons_hold(const ring_list *list, rlink_point point);

// Whether a square of half side `reach` round `center` is free. For 0, whether the point is.
bool square_fits(const scene *from, rlink_point center, double reach);

// The points of the region a quarter apart, as a grid that has the same link distances. NULL if
// there are none. free() takes it back.
rlink_shape *sampled_region(const scene *from);

// A builder with the scene, merged. `from` must outlive it.
rlink_builder *builder_of(rlink_context *context, const scene *from);

// Builds the region and frees the builder. The first must succeed, and the second fail.
rlink_region *built(rlink_context *context, rlink_builder *builder);
void expect_refusal(rlink_context *context, rlink_builder *builder, rlink_status status,
                    const char *words);

#define OK(context, call) cr_assert_eq(call, RLINK_OK, "%s", rlink_error_message(context))

uint32_t links_between(rlink_context *context, const rlink_region *region, rlink_point from,
                       rlink_point to);

#endif
