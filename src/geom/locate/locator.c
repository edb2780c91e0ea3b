#include "geom/locate.h"

struct locator {
    const rlink_region *region;
};

const locator *locator_of(rlink_context *context, const rlink_region *region) {
    locator *known = atomic_load(&region->locator);
    if (known)
        return known;
    public_call call;
    TRY(&call, context) {
        locator *built = KEPT(context, locator, 1);
        built->region = region;
        claim(context, built);
        if (!atomic_compare_exchange_strong(&((rlink_region *)region)->locator, &known, built))
            release_result(built);
    }
    pass_on(context, finish(&call));
    return atomic_load(&region->locator);
}

size_t locate_points(const locator *search, const rlink_point *points, size_t count,
                     place *places) {
    const rlink_region *region = search->region;
    for (size_t i = 0; i < count; i++) {
        place at = {snap_point(region, points[i]), {0, 0}, {RLINK_NONE, RLINK_NONE}};
        for (int axis = 0; axis < 2; axis++)
            at.gap[axis] =
                gap_of(&region->maps[axis], region->edge_count, level_of(at.point, axis));
        for (int axis = 0; axis < 2; axis++)
            for (uint32_t s = 0; s < region->maps[axis].slab_count; s++)
                if (slab_holds(region->maps[axis].slabs[s], at.gap[axis], at.gap[!axis]))
                    at.slab[axis] = s;
        places[i] = at;
    }
    return count * region->edge_count * 2;
}
