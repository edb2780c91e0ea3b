// Diameters and centers on threads with the smallest blocks, for ThreadSanitizer. Each must equal
// the sequential one, witnesses and all.
#include "support/brute/cases.h"
#include "support/setups.h"

#include <rlink/extremes.h>

static uint64_t mix(uint64_t hash, const void *data, size_t bytes) {
    for (size_t i = 0; i < bytes; i++)
        hash = (hash ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
    return hash;
}

static uint64_t hash_answers(rlink_context *context, const rlink_region *region) {
    rlink_diameter *diameter;
    rlink_center *center;
    if (rlink_find_diameter(context, region, 0, &diameter) ||
        rlink_find_center(context, region, 0, &center))
        abort();
    uint64_t hash = center->radius;
    hash = mix(hash, diameter->path->points, diameter->path->point_count * sizeof(rlink_point));
    hash = mix(hash, center->boxes, center->box_count * sizeof(rlink_box));
    hash = mix(hash, &center->farthest, sizeof center->farthest);
    hash = mix(hash, &center->central_diagonal, sizeof center->central_diagonal);
    rlink_diameter_free(diameter);
    rlink_center_free(center);
    return hash;
}

int main(void) {
    int differences = 0;
    for (uint64_t seed = 0; seed < 8; seed++) {
        rlink_shape *shape = brute_random_simple(seed, 14, 14, 0);
        rlink_region *region = brute_prepare(context_for(0), shape);
        uint64_t expected = hash_answers(context_for(0), region);
        FOR_EACH_SETUP(s) {
            if (hash_answers(context_for(s), region) != expected)
                differences += fprintf(stderr, "an answer differs on %s\n", setups[s].name) > 0;
        }
        rlink_region_free(region);
        free(shape);
    }
    return differences;
}
