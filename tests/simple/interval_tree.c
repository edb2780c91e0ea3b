#include "simple/interval_tree.h"

#include <math.h>
#include <stdlib.h>

static bool overlaps(rlink_interval a, rlink_interval b) {
    return a.low <= b.high && b.low <= a.high;
}

static rlink_interval clip(rlink_interval a, rlink_interval b) {
    return (rlink_interval){fmax(a.low, b.low), fmin(a.high, b.high)};
}

static reach cross_slab(reach from, rlink_interval width) {
    if (overlaps(from.fast, width))
        return (reach){from.links, clip(from.fast, width), clip(from.slow, width)};
    if (overlaps(from.slow, width))
        return (reach){from.links + 1, clip(from.slow, width), width};
    return (reach){from.links + 2, width, width};
}

static rlink_interval width_of(const rlink_region *region, uint32_t index) {
    slab own = region->maps[HORIZONTAL].slabs[index];
    const double *x = region->maps[VERTICAL].coordinate;
    return (rlink_interval){x[own.low], x[own.high]};
}

typedef struct chord {
    uint32_t count, slabs[3];
} chord;

static chord *list_chords(const rlink_region *region) {
    const slab_map *map = &region->maps[HORIZONTAL];
    chord *chords = calloc(region->edge_count, sizeof *chords);
    for (uint32_t index = 0; index < map->slab_count; index++) {
        chord *below = &chords[map->slabs[index].begin], *above = &chords[map->slabs[index].end];
        below->slabs[below->count++] = index;
        above->slabs[above->count++] = index;
    }
    return chords;
}

reach *reach_every_slab(const rlink_region *region, place source) {
    const slab_map *map = &region->maps[HORIZONTAL];
    chord *chords = list_chords(region);
    reach *reaches = calloc(map->slab_count, sizeof *reaches);
    uint32_t *stack = malloc(map->slab_count * sizeof *stack), root = source.slab[HORIZONTAL];
    reaches[root] = (reach){1, {source.point.x, source.point.x}, width_of(region, root)};
    stack[0] = root;
    for (size_t count = 1; count > 0;) {
        uint32_t index = stack[--count];
        for (int side = 0; side < 2; side++) {
            const chord *next = &chords[side ? map->slabs[index].end : map->slabs[index].begin];
            for (uint32_t i = 0; i < next->count; i++)
                if (reaches[next->slabs[i]].links == 0) {
                    reaches[next->slabs[i]] =
                        cross_slab(reaches[index], width_of(region, next->slabs[i]));
                    stack[count++] = next->slabs[i];
                }
        }
    }
    free(stack);
    free(chords);
    return reaches;
}

uint32_t links_by_reach(const reach *reaches, place source, place target) {
    if (target.slab[HORIZONTAL] == source.slab[HORIZONTAL] && target.point.y == source.point.y)
        return target.point.x != source.point.x;
    reach offer = reaches[target.slab[HORIZONTAL]];
    return offer.links + !overlaps(offer.fast, (rlink_interval){target.point.x, target.point.x});
}
