// Stubs, which join an end within the clearance to the region.
//
// A square of the clearance is free round every point of the region. So a straight piece that ends
// in the region and is no longer than the clearance enters no obstacle, and only the region's own
// edges need be asked.
#include "geom/axes.h"
#include "geom/building/edges.h"
#include "geom/decimals.h"
#include "rlink/stops/terminals.h"

static size_t stubs_toward(const rlink_region *region, rlink_box box, int outward, bool is_end,
                           terminal *tips, size_t *steps);

size_t list_stubs(const rlink_region *region, rlink_box box, bool is_end, int heading,
                  terminal *tips, size_t *steps) {
    if (!region->built || region->built->least_clearance == 0)
        return 0;
    size_t count = 0;
    for (int outward = 0; outward < HEADINGS; outward++)
        if (heading == ANY_HEADING || heading == (is_end ? opposite_heading(outward) : outward))
            count += stubs_toward(region, box, outward, is_end, tips ? tips + count : NULL, steps);
    return count;
}

// A port that was given on a wall still reaches the region after rounding or snapping moved either.
static double longest_stub(const rlink_region *region, int axis, double from) {
    const build_record *built = region->built;
    double size = fabs(from) + fabs(level_of(region->info.origin, axis)) + built->least_clearance;
    return built->least_clearance + 8 * DBL_EPSILON * size +
           (built->is_turned ? rounding_of(built) : 0) +
           (region->info.is_grid ? 0 : built->info.snap_distance);
}

// A stub from within a box would pass its side, so the shortest ones start there.
static size_t stubs_toward(const rlink_region *region, rlink_box box, int outward, bool is_end,
                           terminal *tips, size_t *steps) {
    int axis = !axis_of_heading(outward); // Of the side, and of the edges that face it.
    bool descends = is_descending(outward);
    const slab_map *map = &region->maps[axis];
    double root = level_of(descends ? box.low : box.high, axis);
    double longest = longest_stub(region, axis, root);
    size_t count = 0;
    for (uint32_t rank = gap_of(map, region->edge_count, root) - descends;
         rank < region->edge_count && fabs(map->coordinate[rank] - root) <= longest;
         rank += descends ? UINT32_MAX : 1, ++*steps) {
        if (map->opens[rank] == descends)
            continue;
        uint32_t part;
        rlink_box edge = box_of_edge(region, axis, rank, &part);
        if (level_of(edge.high, !axis) < level_of(box.low, !axis) ||
            level_of(box.high, !axis) < level_of(edge.low, !axis))
            continue;
        if (tips)
            tips[count] =
                (terminal){{nearest_in_box(edge, box.low), nearest_in_box(edge, box.high)},
                           {is_end ? opposite_heading(outward) : outward, true, .root = root},
                           .part = part,
                           .is_stub_of_point = is_point(box)};
        count++;
        if (is_point(box))
            break;
    }
    return count;
}
