// Small simple polygons, each prepared on one of the setups and laid out for the brute force.
#ifndef RLINK_TESTS_SIMPLE_SCENES_H
#define RLINK_TESTS_SIMPLE_SCENES_H

#include "support/brute/brute.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <rlink/rlink.h>

typedef struct scene {
    rlink_context *context;
    const char *setup_name;
    const rlink_shape *shape;
    const rlink_region *region;
    const rlink_region_info *info;
    const brute_lattice *lattice;
    // The lattice's nodes in the polygon: vertices, points on walls and on chords, and inner ones.
    const rlink_point *points;
    const size_t *nodes;
    size_t point_count;
    bool is_general; // No two edges are in line.
    brute_random random;
} scene;

typedef void scene_check(scene *at);

// Every polyomino within 3 x 3 cells, or 4 x 4 in a thorough run.
void on_every_polyomino(scene_check *check);

// `count` seeded polygons of up to `side` x `side` cells, or 50 times as many in a thorough run.
void on_random_polygons(size_t count, size_t side, scene_check *check);

rlink_point random_point(scene *at);

// A point, a whole chord or a part of one, with its ends in either order.
rlink_segment random_source(scene *at);

// A generated polygon, prepared.
rlink_region *family_region(rlink_context *context, const char *family, size_t vertex_count);
enum { SIMPLE_FAMILY_COUNT = 6 };
extern const char *const simple_families[SIMPLE_FAMILY_COUNT];

static inline bool equal_points(rlink_point a, rlink_point b) { return a.x == b.x && a.y == b.y; }

// A passing Criterion assertion is too slow for inner loops.
#define EXPECT(at, holds, format, ...)                                                             \
    do {                                                                                           \
        if (!(holds))                                                                              \
            cr_assert_fail("%s: " format "\non %s in %s", #holds, __VA_ARGS__, (at)->setup_name,   \
                           brute_text((at)->shape));                                               \
    } while (0)

#define EXPECT_OK(context, call)                                                                   \
    do {                                                                                           \
        if ((call) != RLINK_OK)                                                                    \
            cr_assert_fail("%s: %s", #call, rlink_error_message(context));                         \
    } while (0)

#define POINT_FORMAT "(%g, %g)"
#define POINT_PARTS(point) (point).x, (point).y
#define SOURCE_FORMAT POINT_FORMAT "-" POINT_FORMAT
#define SOURCE_PARTS(source) POINT_PARTS((source).from), POINT_PARTS((source).to)

#endif
