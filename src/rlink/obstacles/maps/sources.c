#include "rlink/obstacles/maps/sources.h"

#include "prim/array.h"

#include <math.h>

static uint64_t key_of_slab(int axis, uint32_t slab_index) {
    return (uint64_t)axis << 32 | slab_index;
}

static uint64_t slab_key(const patch *part) { return key_of_slab(part->axis, part->slab); }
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

    scratch_mark mark = scratch_begin(context);
    uint64_t *keys = SCRATCH(context, uint64_t, count);
    uint32_t *order = SCRATCH(context, uint32_t, count);
    fill_with_positions(context, order, count);
    for (size_t i = 0; i < count; i++)
        keys[i] = key_of_double(low_level(&end->patches[i]));
    sort_by_key64(context, keys, order, count);
    for (size_t i = 0; i < count; i++)
        keys[i] = slab_key(&end->patches[order[i]]);
    sort_by_key64(context, keys, order, count);
    for (size_t i = 0; i < count; i++) {
        patches[i] = end->patches[order[i]];
        reach[i] = level_of(patches[i].box.high, patches[i].axis);
        if (i > 0 && keys[i] == keys[i - 1])
            reach[i] = fmax(reach[i], reach[i - 1]);
    }
    count_steps(context, 3 * count);
    scratch_end(context, mark);
    return sorted;
}

// The number of patches in earlier slabs, and in this one that begin at or below `level`.
static size_t patches_up_to(const map_sources *sources, uint64_t key, double level) {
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
    uint64_t key = key_of_slab(axis, at.slab[axis]);
    double level = level_of(at.point, axis);
    uint32_t links = 2;
    for (size_t i = patches_up_to(sources, key, level);
         links > 0 && i-- > 0 && slab_key(&patches[i]) == key && sources->reach[i] >= level;)
        links = box_holds(patches[i].box, at.point) ? 0 : 1;
    return links;
}
