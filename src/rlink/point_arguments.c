#include "rlink/point_arguments.h"

const locator *indexed_locator(rlink_context *context, const rlink_region *region) {
    begin_phase(context, "index");
    const locator *search = locator_of(context, region);
    end_phase(context);
    return search;
}

place locate_inside(rlink_context *context, const rlink_region *region, const locator *search,
                    rlink_point point, const char *role) {
    place at;
    if (search)
        count_steps(context, locate_points(search, &point, 1, &at));
    else
        at = locate_by_scan(context, region, point);
    require_inside(context, region, at, role);
    return at;
}
