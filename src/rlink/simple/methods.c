// The one place that chooses between the algorithms of the paper and the faster methods.
#include "rlink/lms/index.h"
#include "rlink/simple/corridor.h"
#include "rlink/simple/faster.h"
#include "rlink/simple/index.h"

static bool follows_paper(const rlink_context *context) {
    return engine_of(context) == RLINK_ENGINE_PRAM;
}

bool find_corridor_path(rlink_context *context, const rlink_region *region, rlink_point from,
                        rlink_point to, rlink_path *path) {
    return region->is_lazy && !follows_paper(context) &&
           path_from_rows(context, region, from, to, path);
}

link_forest kept_link_forest(rlink_context *context, const rlink_region *region,
                             source_place source) {
    if (!follows_paper(context))
        return grow_forest(context, region, source, kept_array);
    scratch_mark mark = scratch_begin(context);
    boundary around = boundary_from(context, region, &source);
    link_forest forest = lms_slab_distances(context, region, &around, source, kept_array);
    scratch_end(context, mark);
    return forest;
}

void count_links(rlink_context *context, link_forest *forest) {
    if (follows_paper(context))
        lms_count_links(context, forest, scratch_array);
    else
        fold_links(context, forest);
}

uint32_t *siblings_in(rlink_context *context, const link_forest *forest) {
    return follows_paper(context) ? list_children(context, forest).next_sibling : NULL;
}

bool prefers_spreading(rlink_context *context, const rlink_region *region) {
    unsigned workers = workers_for(context, region->maps[HORIZONTAL].slab_count);
    return region->info.is_simple &&
           (follows_paper(context) || workers >= tuned_size(context, WORKERS_FOR_FOREST, 1));
}

// A sort is far quicker than the Euler tour that saves it, but takes O(n log n) work.
bool prefers_sorting(const rlink_context *context) { return !follows_paper(context); }

void simple_vertex_distances(rlink_context *context, const rlink_region *region,
                             source_place source, uint32_t *links, double *lengths) {
    (follows_paper(context) ? lms_vertex_distances
                            : faster_vertex_distances)(context, region, source, links, lengths);
}

static link_forest faster_slab_distances(rlink_context *context, const rlink_region *region,
                                         const boundary *around, source_place source,
                                         array_source *allocate) {
    (void)around;
    return grow_forest(context, region, source, allocate);
}

rlink_partition simple_partition(rlink_context *context, const rlink_region *region,
                                 source_place source) {
    return lms_partition(context, region, source,
                         follows_paper(context) ? lms_slab_distances : faster_slab_distances);
}

rlink_intervals simple_intervals(rlink_context *context, const rlink_region *region,
                                 source_place source) {
    source_place chord = chord_through(region, &source);
    if (!follows_paper(context))
        return faster_intervals(context, region, chord);
    scratch_mark mark = scratch_begin(context);
    interval_table table = blank_intervals(context, region, chord, kept_array);
    vertex_reader reader = reader_of_vertices(context, region);
    lms_intervals(context, region, &reader, &table);
    rlink_intervals found = finish_intervals(context, &table);
    scratch_end(context, mark);
    return found;
}

simple_index build_simple_index(rlink_context *context, const rlink_region *region) {
    if (!follows_paper(context))
        return build_faster_index(context, region);
    lms_index *made = KEPT(context, lms_index, 1);
    *made = lms_build_index(context, region);
    return (simple_index){region, .holders = {{made->holders[0], made->holders[1]}}, .lms = made};
}

// An index answers by the method that built it, on any engine.

size_t simple_index_links(const simple_index *index, const place *from, const place *to,
                          size_t count, uint32_t *links) {
    size_t steps = 0;
    if (!index->lms)
        faster_index_links(index, from, to, count, links);
    for (size_t i = 0; index->lms && i < count; i++)
        links[i] = is_inside(from[i]) && is_inside(to[i])
                       ? lms_links(index->lms, &from[i], &to[i], &steps)
                       : RLINK_NOT_INSIDE;
    return steps;
}

size_t simple_index_chain(const simple_index *index, place from, place to, slab_chain *chain) {
    return index->lms ? lms_chain(index->lms, &from, &to, chain)
                      : faster_index_chain(index, from, to, chain);
}

rlink_path simple_index_path(rlink_context *context, const simple_index *index, place from,
                             place to) {
    return index->lms ? lms_index_path(context, index->lms, from, to)
                      : faster_index_path(context, index, from, to);
}
