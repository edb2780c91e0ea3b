#include "rlink/simple/intervals.h"

#include "rlink/simple/simple.h"

source_place chord_source(const rlink_region *region, int axis, uint32_t index, double level) {
    slab own = region->maps[axis].slabs[index];
    const double *walls = region->maps[!axis].coordinate;
    crossing_path ends = crossings_of(region, axis, index);
    source_place chord = {.axis = axis};
    chord.low.point = point_on(axis, level, walls[own.low]);
    chord.high.point = point_on(axis, level, walls[own.high]);
    chord.low.slab[axis] = chord.high.slab[axis] = index;
    chord.low.gap[axis] = chord.high.gap[axis] =
        gap_of(&region->maps[axis], region->edge_count, level);
    chord.low.slab[!axis] = ends.low;
    chord.high.slab[!axis] = ends.high;
    chord.low.gap[!axis] = own.low + 1;
    chord.high.gap[!axis] = own.high;
    return chord;
}

typedef struct view_job {
    const link_forest *forest;
    slab_tree across;   // Rooted at the chord's low end.
    uint32_t *farthest; // By parallel slab: the farthest ancestor that it sees, short of the chord.
    uint32_t *roots;
    rank_range *seen;
} view_job;

// The slabs that cross both the chord and a slab that sees it are where their two paths overlap.
static rank_range directly_seen(const view_job *job, uint32_t index) {
    const link_forest *forest = job->forest;
    int along = forest->source.axis;
    uint32_t chord_end = forest->source.high.slab[!along];
    crossing_path path = crossings_of(forest->region, along, index);
    const slab *slabs = job->across.map->slabs;
    return (rank_range){slabs[forest->nearest[along][index]].begin,
                        slabs[common_ancestor(&job->across, path.high, chord_end)].end};
}

static size_t look_toward_chord(void *env, block part) {
    const view_job *job = env;
    const link_forest forest = *job->forest;
    int along = forest.source.axis;
    for (size_t index = part.begin; index < part.end; index++) {
        if (forest.links[along][index] <= 2) {
            job->farthest[index] = RLINK_NONE;
            job->seen[index] = directly_seen(job, (uint32_t)index);
        } else {
            job->farthest[index] = forest.nearest[!along][forest.nearest[along][index]];
        }
    }
    return block_size(part);
}

static size_t inherit_from_roots(void *env, block part) {
    const view_job *job = env;
    for (size_t index = part.begin; index < part.end; index++)
        if (job->roots[index] != index)
            job->seen[index] = job->seen[job->roots[index]];
    return block_size(part);
}

chord_view view_from_chord(rlink_context *context, const rlink_region *region, source_place chord) {
    int along = chord.axis;
    size_t count = region->maps[along].slab_count;
    rank_range *seen = SCRATCH(context, rank_range, count);
    slab_tree across =
        build_slab_tree(context, region, !along, chord.low.slab[!along], scratch_array);
    chord_view view = {link_forest_beside(context, region, chord, &across),
                       root_tour(region, along, chord.low.slab[along]), seen};

    scratch_mark mark = scratch_begin(context);
    view_job job = {.forest = &view.forest, .across = across, .seen = seen};
    job.farthest = SCRATCH(context, uint32_t, count);
    job.roots = SCRATCH(context, uint32_t, count);
    parallel_for(context, count, look_toward_chord, &job);
    nested_roots(context, job.farthest, order_of_slabs(context, &view.forest, along), count,
                 job.roots);
    parallel_for(context, count, inherit_from_roots, &job);
    scratch_end(context, mark);
    return view;
}

static inline rlink_interval interval_of(const chord_view *view, uint32_t index) {
    const double *coordinate = view->forest.region->maps[!view->tour.axis].coordinate;
    return (rlink_interval){coordinate[view->seen[index].low], coordinate[view->seen[index].high]};
}

// The point's two slabs are one link apart. The nearer gives the fast interval, the other the slow.
point_intervals intervals_at(const chord_view *view, rlink_point point, const uint32_t slabs[2]) {
    const link_forest *forest = &view->forest;
    int along = view->tour.axis, across = !along;
    uint32_t by_along = forest->links[along][slabs[along]];
    uint32_t by_across = forest->links[across][slabs[across]];
    rlink_interval from_along = interval_of(view, slabs[along]);
    if (by_across == 1) {
        rlink_interval foot = {level_of(point, across), level_of(point, across)};
        if (is_in_line(&forest->source, point, along))
            return (point_intervals){0, foot, foot};
        return (point_intervals){1, foot, from_along};
    }
    rlink_interval from_across = interval_of(view, forest->nearest[across][slabs[across]]);
    return by_along < by_across ? (point_intervals){by_along, from_along, from_across}
                                : (point_intervals){by_across, from_across, from_along};
}

typedef struct vertex_job {
    chord_view view;
    vertex_slabs holders;
    uint32_t *links;
    rlink_interval *fast, *slow;
    int32_t *signed_links; // Negative below or left of the chord.
} vertex_job;

static size_t write_vertex_intervals(void *env, block part) {
    const vertex_job *job = env;
    const chord_view view = job->view;
    int along = view.tour.axis;
    double level = level_of(view.forest.source.low.point, along);
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        rlink_point point = view.forest.region->info.vertices[vertex];
        uint32_t slabs[2] = {job->holders.by_axis[0][vertex], job->holders.by_axis[1][vertex]};
        point_intervals found = intervals_at(&view, point, slabs);
        bool beyond = slabs[along] == view.tour.root ? level_of(point, along) > level
                                                     : is_beyond_chord(&view, slabs[along]);
        job->links[vertex] = found.links;
        job->fast[vertex] = found.fast;
        job->slow[vertex] = found.slow;
        job->signed_links[vertex] = beyond ? (int32_t)found.links : -(int32_t)found.links;
    }
    return block_size(part);
}

rlink_intervals simple_intervals(rlink_context *context, const rlink_region *region,
                                 source_place source) {
    size_t count = region->info.vertex_count;
    source_place chord = chord_source(region, source.axis, source.low.slab[source.axis],
                                      level_of(source.low.point, source.axis));
    scratch_mark mark = scratch_begin(context);
    vertex_job job = {.view = view_from_chord(context, region, chord)};
    job.holders = find_vertex_slabs(context, region, scratch_array);
    job.links = KEPT(context, uint32_t, count);
    job.fast = KEPT(context, rlink_interval, count);
    job.slow = KEPT(context, rlink_interval, count);
    job.signed_links = SCRATCH(context, int32_t, count);
    parallel_for_heavy(context, count, 4, write_vertex_intervals, &job);

    // On each side of the chord, some farthest point is a vertex.
    int32_t below = -reduce_items(context, RLINK_INT32, job.signed_links, count, RLINK_MIN).i32;
    int32_t above = reduce_items(context, RLINK_INT32, job.signed_links, count, RLINK_MAX).i32;
    scratch_end(context, mark);
    return (rlink_intervals){
        .chord = {chord.low.point, chord.high.point},
        .covering_radii = {below > 0 ? (uint32_t)below : 0, above > 0 ? (uint32_t)above : 0},
        .vertex_count = count,
        .links = job.links,
        .fast = job.fast,
        .slow = job.slow,
    };
}
