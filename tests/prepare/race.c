// Preparing and locating on several threads, for ThreadSanitizer.
#include "geom/locate.h"
#include "geom/prepare.h"
#include "support/brute/cases.h"
#include "support/setups.h"

#include <pthread.h>

static size_t vertices_not_found(rlink_context *context, const rlink_shape *shape) {
    rlink_region *region = brute_prepare(context, shape);
    const rlink_region_info *info = rlink_describe(region);
    uint32_t *found = malloc(info->vertex_count * sizeof *found);
    public_call call;
    TRY(&call, context) {
        locate_vertices(context, region, VERTICAL, found);
    }
    size_t lost = finish(&call) != RLINK_OK;
    lost += rlink_locate(context, region, info->vertices, info->vertex_count, found) != RLINK_OK;
    for (size_t v = 0; v < info->vertex_count; v++)
        lost += found[v] >= info->part_count;
    free(found);
    rlink_region_free(region);
    return lost;
}

static void *locate_first_vertex(void *region) {
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    uint32_t part = RLINK_NOT_INSIDE;
    rlink_locate(context, region, rlink_describe(region)->vertices, 1, &part);
    rlink_context_free(context);
    return part == 0 ? region : NULL;
}

// Each of several threads is the first to need the vertical map.
static size_t failures_on_lazy_region(void) {
    rlink_shape *shape;
    rlink_region *region;
    if (rlink_generate(context_for(0), "maze", 50000, 1, &shape) ||
        prepare_shape(context_for(0), shape, true, &region))
        return 1;
    size_t failures = !region->is_lazy;
    pthread_t threads[4];
    for (size_t i = 0; i < 4; i++)
        if (pthread_create(&threads[i], NULL, locate_first_vertex, region))
            return 1;
    for (size_t i = 0; i < 4; i++) {
        void *found = NULL;
        pthread_join(threads[i], &found);
        failures += !found;
    }
    rlink_region_free(region);
    rlink_shape_free(shape);
    return failures;
}

int main(void) {
    size_t lost = failures_on_lazy_region();
    for (uint64_t seed = 0; seed < 12; seed++) {
        rlink_shape *shape = brute_random_region(seed, 24, 24, BRUTE_UNTIDY);
        lost += vertices_not_found(context_for(SETUP_COUNT - 1 - seed % 4), shape);
        free(shape);
    }
    return lost != 0;
}
