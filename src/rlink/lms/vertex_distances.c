// Algorithm 2: the link distance from a diagonal to all vertices (Theorem 4.2), and from that and
// the intervals, the distance from a point or a segment (Theorem 4.3 and Corollary 4.4).
#include "rlink/lms/intervals.h"
#include "rlink/lms/lengths.h"

typedef struct vertex_job {
    source_place source;
    const rlink_point *vertices;
    uint32_t *by_axis[2];
    const rlink_interval *fast;
    const uint32_t *to_chord;
    uint32_t *links;
} vertex_job;

static void measure_from_diagonal(rlink_context *context, const rlink_region *region,
                                  const vertex_reader *reader, vertex_job *job);
static void measure_by_intervals(rlink_context *context, const rlink_region *region,
                                 const vertex_reader *reader, vertex_job *job);

void lms_vertex_distances(rlink_context *context, const rlink_region *region, source_place source,
                          uint32_t *links, double *lengths) {
    scratch_mark mark = scratch_begin(context);
    vertex_reader reader = reader_of_vertices(context, region);
    vertex_job job = {source, region->info.vertices, .links = links};
    source_place chord = chord_through(region, &source);
    if (same_point(chord.low.point, source.low.point) &&
        same_point(chord.high.point, source.high.point))
        measure_from_diagonal(context, region, &reader, &job);
    else
        measure_by_intervals(context, region, &reader, &job);

    for (int axis = 0; lengths && axis < 2; axis++) {
        scratch_mark travel = scratch_begin(context);
        slab_entry *entries = SCRATCH(context, slab_entry, reader.vertex_count);
        read_at_vertices(context, &reader, axis, find_entries(context, region, source.low, axis),
                         sizeof *entries, entries);
        add_travel(context, region, axis, entries, NULL, lengths);
        scratch_end(context, travel);
    }
    scratch_end(context, mark);
}

static size_t take_better_start(void *env, block part) {
    const vertex_job *job = env;
    int along = job->source.axis;
    for (size_t vertex = part.begin; vertex < part.end; vertex++)
        job->links[vertex] = arrival_by(&job->source, job->vertices[vertex],
                                        job->by_axis[along][vertex], job->by_axis[!along][vertex])
                                 .links;
    return block_size(part);
}

static void measure_from_diagonal(rlink_context *context, const rlink_region *region,
                                  const vertex_reader *reader, vertex_job *job) {
    // 1 and 2. Algorithm 1 gives the distances of the vertex's two slabs.
    boundary around = boundary_from(context, region, &job->source);
    link_forest forest = lms_slab_distances(context, region, &around, job->source, scratch_array);
    for (int axis = 0; axis < 2; axis++) {
        job->by_axis[axis] = SCRATCH(context, uint32_t, reader->vertex_count);
        read_at_vertices(context, reader, axis, forest.links[axis], sizeof(uint32_t),
                         job->by_axis[axis]);
    }
    // 3 and 4. A path starts vertically or horizontally, whichever is better.
    parallel_for(context, reader->vertex_count, take_better_start, job);
}

static size_t add_link_along_chord(void *env, block part) {
    const vertex_job *job = env;
    double low = level_of(job->source.low.point, !job->source.axis);
    double high = level_of(job->source.high.point, !job->source.axis);
    for (size_t vertex = part.begin; vertex < part.end; vertex++)
        job->links[vertex] =
            job->to_chord[vertex] + (job->fast[vertex].high < low || high < job->fast[vertex].low);
    return block_size(part);
}

// A vertex is as far from the source as from its chord if its fast interval meets the source.
// Otherwise it takes one more link, along the chord.
static void measure_by_intervals(rlink_context *context, const rlink_region *region,
                                 const vertex_reader *reader, vertex_job *job) {
    scratch_mark mark = scratch_begin(context);
    interval_table table =
        blank_intervals(context, region, chord_through(region, &job->source), scratch_array);
    lms_intervals(context, region, reader, &table);
    job->to_chord = table.links;
    job->fast = table.fast;
    parallel_for(context, table.count, add_link_along_chord, job);
    scratch_end(context, mark);
}
