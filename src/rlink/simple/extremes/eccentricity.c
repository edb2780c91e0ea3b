// The eccentricity of a point. One of the farthest points is always a vertex.
#include "rlink/simple/simple.h"

farthest_point simple_eccentricity(rlink_context *context, const rlink_region *region, place at) {
    scratch_mark mark = scratch_begin(context);
    uint32_t *links = SCRATCH(context, uint32_t, region->info.vertex_count);
    simple_vertex_distances(context, region, point_source(at), links, NULL);
    uint32_t vertex = position_of_max(context, links, region->info.vertex_count);
    farthest_point found = {links[vertex], region->info.vertices[vertex]};
    scratch_end(context, mark);
    return found;
}
