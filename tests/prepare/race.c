// Preparing and locating on several threads, for ThreadSanitizer.
#include "geom/locate.h"
#include "support/brute/cases.h"
#include "support/setups.h"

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

int main(void) {
    size_t lost = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        rlink_shape *shape = brute_random_region(seed, 24, 24, BRUTE_UNTIDY);
        lost += vertices_not_found(context_for(SETUP_COUNT - 1 - seed % 4), shape);
        free(shape);
    }
    return lost != 0;
}
