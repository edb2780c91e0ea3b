#include "rlink/obstacles/maps/sources.h"

#include "prim/array.h"

#include <math.h>

static double low_level(const patch *part) { return level_of(part->box.low, part->axis); }

const map_sources *sort_sources(rlink_context *context, const route_end *end,
                                array_source *allocate) {
    size_t count = end->patch_count;
    map_sources *sorted = allocate(context, 1, sizeof *sorted);
    rlink_box *boxes = allocate(context, end->box_count, sizeof *boxes);
    patch *patches = allocate(context, count, sizeof *patches);
    double *reach = allocate(context, count, sizeof *reach);
    *sorted = (map_sources){{boxes, end->box_count, patches, count, .bounds = end->bounds}, reach};
    copy_items(context, end->boxes, end->box_count, sizeof *boxes, boxes);
    sort_patches(context, end, OWN_AXIS, patches);
    for (size_t i = 0; i < count; i++) {
        reach[i] = level_of(patches[i].box.high, patches[i].axis);
        if (i > 0 && slab_key(&patches[i]) == slab_key(&patches[i - 1]))
            reach[i] = fmax(reach[i], reach[i - 1]);
    }
    count_steps(context, count);
    return sorted;
}

// The number of patches in earlier slabs, and in this one that begin at or below `level`.
static size_t patches_up_to(const map_sources *sources, uint32_t key, double level) {
    size_t low = 0, high = sources->end.patch_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const patch *part = &sources->end.patches[middle];
        if (slab_key(part) < key || (slab_key(part) == key && low_level(part) <= level))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t links_to_sources(const map_sources *sources, place at, int axis) {
    const patch *patches = sources->end.patches;
    uint32_t key = slab_key(&(patch){.slab = at.slab[axis], .axis = axis});
    double level = level_of(at.point, axis);
    uint32_t links = 2;
    for (size_t i = patches_up_to(sources, key, level);
         links > 0 && i-- > 0 && slab_key(&patches[i]) == key && sources->reach[i] >= level;)
        links = box_holds(patches[i].box, at.point) ? 0 : 1;
    return links;
}
