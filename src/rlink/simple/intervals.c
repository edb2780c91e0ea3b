// Fast and slow intervals from the roots of the breadth-first forest.
#include "rlink/simple/faster.h"

// How the polygon looks from a chord.
typedef struct chord_view {
    link_forest forest;
    slab_tree tour;         // Of the chord's axis, from its slab.
    const rank_range *seen; // By slab parallel to the chord, as in a slab_view.
} chord_view;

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

static chord_view view_from_chord(rlink_context *context, const rlink_region *region,
                                  source_place chord) {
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
    forest_roots(context, job.farthest, count, job.roots);
    parallel_for(context, count, inherit_from_roots, &job);
    scratch_end(context, mark);
    return view;
}

static inline rlink_interval interval_of(const chord_view *view, uint32_t index) {
    const double *coordinate = view->forest.region->maps[!view->tour.axis].coordinate;
    return (rlink_interval){coordinate[view->seen[index].low], coordinate[view->seen[index].high]};
}

typedef struct vertex_job {
    chord_view view;
    vertex_slabs holders;
    interval_table table;
} vertex_job;

static size_t write_vertex_intervals(void *env, block part) {
    const vertex_job job = *(const vertex_job *)env;
    const chord_view *view = &job.view;
    int along = view->tour.axis, across = !along;
    uint32_t middle = visit_of(&view->tour, view->tour.root).close;
    for (size_t vertex = part.begin; vertex < part.end; vertex++) {
        uint32_t own = job.holders.by_axis[along][vertex];
        uint32_t crossing = job.holders.by_axis[across][vertex];
        chord_side side = visit_of(&view->tour, own).open > middle ? ABOVE_CHORD : BELOW_CHORD;
        write_intervals(
            &job.table, vertex,
            (slab_view){view->forest.links[along][own],
                        own == view->tour.root ? ON_BOTH_SIDES : side, interval_of(view, own)},
            (slab_view){view->forest.links[across][crossing],
                        .seen = interval_of(view, view->forest.nearest[across][crossing])});
    }
    return block_size(part);
}

rlink_intervals faster_intervals(rlink_context *context, const rlink_region *region,
                                 source_place chord) {
    scratch_mark mark = scratch_begin(context);
    vertex_job job = {.view = view_from_chord(context, region, chord)};
    job.holders = find_vertex_slabs(context, region, scratch_array);
    job.table = blank_intervals(context, region, chord, kept_array);
    parallel_for_heavy(context, job.table.count, 4, write_vertex_intervals, &job);
    rlink_intervals found = finish_intervals(context, &job.table);
    scratch_end(context, mark);
    return found;
}
