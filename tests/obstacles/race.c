// Runs the parallel code among obstacles for ThreadSanitizer, and compares it with one thread.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <rlink/distance.h>
#include <string.h>

enum { COUNT = 600 };

typedef struct answers {
    uint32_t by_map[COUNT], by_index[COUNT], hops[COUNT];
} answers;

static bool answer(rlink_context *context, const rlink_shape *shape, answers *found) {
    rlink_point from[COUNT], to[COUNT];
    rlink_segment segments[COUNT];
    uint64_t seed = 1;
    for (size_t i = 0; i < COUNT; i++) {
        from[i] = shape->vertices[i % 2 ? 0 : random_below(&seed, (uint32_t)shape->vertex_count)];
        to[i] = shape->vertices[random_below(&seed, (uint32_t)shape->vertex_count)];
        segments[i] = (rlink_segment){to[i], i % 2 ? (rlink_point){from[i].x, to[i].y}
                                                   : (rlink_point){to[i].x, from[i].y}};
    }
    rlink_region *region = brute_prepare(context, shape);
    rlink_map *map = NULL;
    rlink_index *index = NULL;
    bool ok = !rlink_map_create(context, region, (rlink_segment){from[0], from[0]}, &map) &&
              !rlink_map_links(context, map, to, COUNT, found->by_map) &&
              !rlink_index_create(context, region, &index) &&
              !rlink_index_links(context, index, from, to, COUNT, found->by_index) &&
              !rlink_segment_hops(context, segments, COUNT, 0, found->hops);
    rlink_index_free(index);
    rlink_map_free(map);
    rlink_region_free(region);
    return ok;
}

int main(void) {
    rlink_shape *shape;
    answers expected, found;
    bool ok = !rlink_generate(context_for(0), "scatter", 1200, 1, &shape) &&
              answer(context_for(0), shape, &expected);
    for (size_t s = SERIAL_SETUP_COUNT; ok && s < SETUP_COUNT; s++) {
        ok = answer(context_for(s), shape, &found) && !memcmp(&found, &expected, sizeof found);
        if (!ok)
            fprintf(stderr, "%s gave another answer\n", setups[s].name);
    }
    rlink_shape_free(shape);
    return !ok;
}
