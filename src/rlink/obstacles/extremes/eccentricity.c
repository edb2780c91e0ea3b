// The farthest point from a point among obstacles.
#include "rlink/obstacles/extremes/farthest_crossing.h"
#include "rlink/obstacles/obstacles.h"

static double level_in(const rlink_region *region, int axis, uint32_t slab_index) {
    slab shape = region->maps[axis].slabs[slab_index];
    return levels_between(region, axis, shape.begin, shape.end).sample;
}

// Where the source's own two slabs hold every point, one of their corners is farthest.
static farthest_point farthest_corner(const rlink_region *region, place from) {
    farthest_point farthest = {0, from.point};
    for (int axis = 0; axis < 2; axis++) {
        slab shape = region->maps[axis].slabs[from.slab[axis]];
        for (int corner = 0; corner < 4; corner++) {
            rlink_point point =
                point_on(axis, region->maps[axis].coordinate[corner & 1 ? shape.end : shape.begin],
                         region->maps[!axis].coordinate[corner & 2 ? shape.high : shape.low]);
            uint32_t links = links_within_slab(from.point, point);
            if (links > farthest.links)
                farthest = (farthest_point){links, point};
        }
    }
    return farthest;
}

farthest_point obstacle_eccentricity(rlink_context *context, const rlink_region *region, place at) {
    scratch_mark mark = scratch_begin(context);
    slab_graph graph = build_slab_graph(context, region, scratch_array);
    slab_search *search = search_from(context, &graph, point_source(at), NULL);
    uint32_t *list = SCRATCH(context, uint32_t, slab_total(region));
    size_t steps = 0;
    far_crossing far = farthest_crossing(&(searcher){search, list, context}, 0, &steps);
    count_steps(context, steps);
    scratch_end(context, mark);
    if (cancel_requested(context)) // The last sweep may have stopped short, so this fails.
        report_progress(context, "searching", 1, 1);
    if (far.links < 2)
        return farthest_corner(region, at);
    return (farthest_point){far.links,
                            {level_in(region, VERTICAL, far.slab[VERTICAL]),
                             level_in(region, HORIZONTAL, far.slab[HORIZONTAL])}};
}
