// The index among obstacles, which any number of threads may share, and the jobs that use it. They
// take places that may be outside. Results are in kept memory, not yet claimed.
#ifndef RLINK_TRIPS_INDEX_H
#define RLINK_TRIPS_INDEX_H

#include "geom/axes.h"
#include "geom/building/crs.h"
#include "rlink/obstacles/routes/route.h"
#include "rlink/trips/handles.h"

typedef struct hub_labels hub_labels;

struct obstacle_index {
    slab_graph graph;
    const hub_labels *labels;   // Built with the index, or NULL. Read by labels_for().
    const uint32_t *cell_slabs; // Only with those, and may be NULL.
    // Otherwise calls search until that has cost as much as labels might, and then build them.
    _Atomic(hub_labels *) late_labels;
    _Atomic size_t searched, next_try; // In steps.
};

obstacle_index *build_obstacle_index(rlink_context *context, const rlink_region *region,
                                     bool with_labels);

// The labels for a job whose searches would take about `steps`, or NULL if it should search. If
// they are worth building now, they stay in the index. Not for loop bodies.
const hub_labels *labels_for(rlink_context *context, const obstacle_index *index, size_t steps);

// The hierarchy for the turn cost of `options`, or NULL if it would be too large or of no use.
const route_hierarchy *build_lasting_hierarchy(rlink_context *context, const rlink_region *region,
                                               const rlink_route_options *options);

// The index's hierarchy, if it has one for these prices.
const route_hierarchy *hierarchy_for(const rlink_index *index, const tariff *prices);

static inline const slab_graph *graph_of(const rlink_index *index) {
    return index->obstacles ? &index->obstacles->graph : NULL;
}

// RLINK_NOT_INSIDE, RLINK_NO_PATH, or 0 if a path joins the two.
static inline uint32_t why_no_path(const rlink_region *region, place from, place to) {
    const slab_map *rows = &region->maps[HORIZONTAL];
    if (!is_inside(from) || !is_inside(to))
        return RLINK_NOT_INSIDE;
    return part_of(rows, from.slab[0]) != part_of(rows, to.slab[0]) ? RLINK_NO_PATH : 0;
}

// Writes the links between two places if that takes no search, and returns whether it did.
static inline bool answer_at_once(const rlink_region *region, place from, place to,
                                  uint32_t *links) {
    if ((*links = why_no_path(region, from, to)) != 0)
        return true;
    *links = links_within_slab(from.point, to.point);
    return from.slab[0] == to.slab[0] || from.slab[1] == to.slab[1];
}

void obstacle_index_links(rlink_context *context, const obstacle_index *index, const place *from,
                          const place *to, size_t count, uint32_t *links);

// Between two points of a simple polygon, one path has both the fewest links and the least length.
// So it is the best at any turn cost, unless a heading favors another.
static inline bool needs_no_search(const rlink_region *region, const rlink_route_options *options) {
    return region->info.is_simple && options->start_heading == RLINK_HEADING_ANY &&
           options->end_heading == RLINK_HEADING_ANY;
}

static inline void require_unit_for_turn_cost(rlink_context *context, const rlink_region *region,
                                              const rlink_route_options *options) {
    if (options->turn_cost > 0 && region->built)
        refuse_in_degrees(context, region->built->info.crs, "turn_cost");
}

static inline void require_heading_count(rlink_context *context, const rlink_route_options *options,
                                         int side, size_t count) {
    if (options->headings[side] && options->heading_counts[side] != count)
        fail(context, RLINK_INVALID_ARGUMENT, "there are %zu headings for %zu %s",
             options->heading_counts[side], count, side ? "ends" : "starts");
}

// As best_route(), in any region.
rlink_path indexed_route(rlink_context *context, const rlink_index *index, route_end start,
                         route_end end, const rlink_route_options *options);

// The pairs, and the kept arrays of rlink_routes that a method fills.
typedef struct route_batch {
    const rlink_region *region;
    const rlink_route_options *options;
    const place *from, *to;
    size_t count;
    const rlink_heading *headings[2]; // By pair, at its start and its end. NULL means the options'.
    uint32_t *turns, *links;
    double *lengths;
    size_t *offsets;
    rlink_point *points;
    const rlink_point **stored; // NULL, or by pair: where a method has put its route.
} route_batch;

// At a start (0) or an end (1). `given` may be NULL, for that of the options.
static inline int heading_among(const rlink_route_options *options, const rlink_heading *given,
                                int side, size_t index) {
    return (int)(given ? given[index] : side ? options->end_heading : options->start_heading) - 1;
}

static inline int heading_of_pair(const route_batch *batch, int side, size_t pair) {
    return heading_among(batch->options, batch->headings[side], side, pair);
}

// Once `links` is filled, fills `offsets` and allocates `points`, and copies any `stored` routes.
void make_room_for_routes(rlink_context *context, route_batch *batch);

// In any region.
void route_located_pairs(rlink_context *context, const rlink_index *index, route_batch *batch);

// Its method where needs_no_search() holds and no pair has a heading.
void route_simple_pairs(rlink_context *context, const rlink_index *index, route_batch *batch);

// The places of a matrix, and the arrays that a method fills.
typedef struct matrix_job {
    const place *starts, *ends;
    size_t rows, columns;
    uint32_t *links, *turns;
    double *lengths;
} matrix_job;

// A matrix as its searches see it. They start from the side that has fewer places.
typedef struct matrix_view {
    const place *sources, *targets;
    size_t source_count, target_count;
    size_t source_stride, target_stride;
    bool is_reversed;
} matrix_view;

static inline matrix_view view_of(const matrix_job *job) {
    if (job->rows <= job->columns)
        return (matrix_view){job->starts,  job->ends, job->rows, job->columns,
                             job->columns, 1,         false};
    return (matrix_view){job->ends, job->starts, job->columns, job->rows, 1, job->columns, true};
}

void fill_link_matrix(rlink_context *context, const rlink_index *index, const matrix_job *matrix);
void fill_route_matrix(rlink_context *context, const rlink_index *index, const matrix_job *matrix,
                       const rlink_route_options *options);

#endif
