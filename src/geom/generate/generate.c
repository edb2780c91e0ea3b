// Regions for tests and benchmarks, by family.
#include "geom/generate/drawing.h"

#include <stdio.h>
#include <string.h>

typedef struct shape_family {
    const char *name;
    void (*draw)(drawing *pen);
    bool has_holes;
} shape_family;

static const shape_family families[] = {
    {"maze", draw_maze, false},
    {"spiral", draw_spiral, false},
    {"staircase", draw_staircase, false},
    {"comb", draw_comb, false},
    {"funnel", draw_funnel, false},
    {"random", draw_blob, false},
    {"city", draw_city, true},
    {"scatter", draw_scatter, true},
    {"diagonal", draw_diagonal, true},
    {"tunnels", draw_tunnels, false},
};

enum { FAMILY_COUNT = sizeof families / sizeof *families };

const char *rlink_family_name(size_t index) {
    return index < FAMILY_COUNT ? families[index].name : NULL;
}

static const shape_family *family_named(rlink_context *context, const char *name) {
    char known[16 * FAMILY_COUNT];
    size_t length = 0;
    for (size_t i = 0; i < FAMILY_COUNT; i++) {
        if (strcmp(name, families[i].name) == 0)
            return &families[i];
        length += (size_t)snprintf(known + length, sizeof known - length, "%s%s", i ? ", " : "",
                                   families[i].name);
    }
    int shown = (int)strcspn(name, "\r\n");
    fail(context, RLINK_INVALID_ARGUMENT, "there is no family '%.*s': choose from %s",
         shown < 40 ? shown : 40, name, known);
}

static rlink_shape *generate(rlink_context *context, const shape_family *family, int64_t goal,
                             uint64_t seed) {
    drawing pen = {.context = context, .goal = goal, .seed = mixed(seed)};
    pen.vertices = KEPT(context, rlink_point, (size_t)most_vertices(goal));
    family->draw(&pen);
    count_steps(context, pen.vertex_count);

    size_t ring_size = family->has_holes ? 4 : pen.vertex_count;
    size_t ring_count = pen.vertex_count / ring_size;
    size_t *ring_sizes = KEPT(context, size_t, ring_count);
    bool *is_hole = KEPT(context, bool, ring_count);
    for (size_t ring = 0; ring < ring_count; ring++) {
        rlink_point *corners = pen.vertices + ring * ring_size;
        corners[0].y = corners[ring_size - 1].y;
        ring_sizes[ring] = ring_size;
        is_hole[ring] = ring > 0;
    }
    rlink_shape *shape = KEPT(context, rlink_shape, 1);
    *shape = (rlink_shape){.vertex_count = pen.vertex_count,
                           .vertices = pen.vertices,
                           .ring_count = ring_count,
                           .ring_sizes = ring_sizes,
                           .is_hole = is_hole};
    return shape;
}

rlink_status rlink_generate(rlink_context *context, const char *family, size_t vertex_count,
                            uint64_t seed, rlink_shape **shape) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, shape);
        REQUIRE(context, family);
        const shape_family *chosen = family_named(context, family);
        require_at_most(context, vertex_count, RLINK_MAX_VERTICES, "vertices");
        if (vertex_count < 4)
            fail(context, RLINK_INVALID_ARGUMENT, "a region has at least 4 vertices, not %zu",
                 vertex_count);
        *shape = claim(context, generate(context, chosen, (int64_t)vertex_count, seed));
    }
    return finish(&call);
}
