// From the lists of Algorithm 3 to polygons.
//
// Collinear edges leave columns without height, which are passed over. A histogram is then a row of
// columns on one window, and on the chord within one stretch of it. So every ring is a simple
// polygon with only corners for vertices.
#include "rlink/lms/histograms.h"

#include <math.h>

// The stretches of the chord, in the order in which the boundary passes them on one side.
typedef enum stretch { BEFORE_SOURCE, ON_SOURCE, AFTER_SOURCE } stretch;

typedef struct drawing {
    histogram_lists lists;
    double source_ends[2];
    window *bases; // By column.
    // By column, with one more for the end: the histograms that are complete, and the points.
    uint32_t *histograms_before, *points_before;
    uint32_t histogram_count;
    uint8_t *ends_taller; // Likewise: a histogram ends before it, with a column at least as tall.
    uint32_t *ends[2];    // By histogram: its first and last column.
    uint32_t
        *histogram_windows; // By histogram, with RLINK_NONE before the first and after the last.
    // By run: the first histogram that does not end before it, the windows of the one before that
    // and of that one, and `ends_taller`.
    uint32_t *run_histograms, *near_windows[2];
    uint8_t *prefers_earlier;
    uint32_t *found_on_source;
    uint32_t on_source[2][2]; // By side of the chord: its first and last histogram on the source.
    uint64_t *parents; // By window: its claim, and in the low half one more than a histogram.
    uint64_t *histogram_parents;
    rlink_histogram *histograms;
    rlink_point *points;
} drawing;

static loop_body count_ring_points, note_ends, write_rings, write_histograms;
static void find_parents(rlink_context *context, drawing *job);

rlink_partition draw_histograms(rlink_context *context, const histogram_lists *lists) {
    scratch_mark mark = scratch_begin(context);
    size_t count = lists->column_count;
    const source_place *source = &lists->source;
    drawing job = {
        *lists,
        {level_of(source->low.point, !source->axis), level_of(source->high.point, !source->axis)},
        SCRATCH(context, window, count),
        SCRATCH(context, uint32_t, count + 1),
        .points_before = SCRATCH(context, uint32_t, count + 1)};
    gather_runs(context, lists->windows, sizeof(window), lists->column_windows, count, job.bases);
    parallel_for(context, count, count_ring_points, &job);
    job.histogram_count = starts_from_counts(context, job.histograms_before, count);
    size_t point_count = starts_from_counts(context, job.points_before, count);
    for (int end = 0; end < 2; end++)
        job.ends[end] = SCRATCH(context, uint32_t, job.histogram_count);
    job.ends_taller = SCRATCH(context, uint8_t, count + 1);
    job.ends_taller[0] = false;
    parallel_for(context, count, note_ends, &job);
    find_parents(context, &job);

    job.histograms = KEPT(context, rlink_histogram, job.histogram_count);
    job.points = KEPT(context, rlink_point, point_count);
    parallel_for_heavy(context, count, 4, write_rings, &job);
    parallel_for_heavy(context, job.histogram_count, 8, write_histograms, &job);
    scratch_end(context, mark);
    return (rlink_partition){job.histogram_count, job.histograms, point_count, job.points};
}

// Rings

static double height_of(const drawing *job, size_t column) {
    return fabs(job->lists.tops[column] - job->bases[column].level);
}

// Whether a column and the one before it are of one histogram.
static inline bool joins_previous(const drawing *job, size_t column) {
    if (column == 0 || column == job->lists.column_count)
        return false;
    double from = job->lists.spans[column].from;
    bool ends_source = (job->bases[column].claim == CHORD_CLAIM) &
                       ((from == job->source_ends[0]) | (from == job->source_ends[1]));
    bool has_height = lesser(height_of(job, column - 1), height_of(job, column)) > 0;
    return (job->lists.column_windows[column - 1] == job->lists.column_windows[column]) &
           has_height & !ends_source;
}

// Each column adds the step down or up at its far side. The last one closes the ring instead.
static size_t count_ring_points(void *env, block part) {
    const drawing job = *(const drawing *)env;
    bool is_first = !joins_previous(&job, part.begin);
    for (size_t column = part.begin; column < part.end; column++) {
        bool is_last = !joins_previous(&job, column + 1), has_height = height_of(&job, column) > 0;
        bool steps = job.lists.tops[column] != job.lists.tops[column + !is_last];
        job.histograms_before[column] = has_height & is_last;
        job.points_before[column] = has_height * (2u * is_first + 2u * steps + 3u * is_last);
        is_first = is_last;
    }
    return block_size(part);
}

static size_t note_ends(void *env, block part) {
    const drawing job = *(const drawing *)env;
    for (uint32_t column = (uint32_t)part.begin; column < part.end; column++) {
        uint32_t histogram = job.histograms_before[column];
        if (height_of(&job, column) > 0 && !joins_previous(&job, column))
            job.ends[0][histogram] = column;
        bool is_last = histogram < job.histograms_before[column + 1];
        if (is_last)
            job.ends[1][histogram] = column;
        uint32_t next = lesser(column + 1, job.lists.column_count - 1);
        job.ends_taller[column + 1] = is_last & (height_of(&job, column) >= height_of(&job, next));
    }
    return block_size(part);
}

static int base_axis(const drawing *job, size_t column) {
    return job->lists.source.axis ^ (int)(job->bases[column].claim % 2);
}

// A ring's first, second and last point are left to write_histograms().
static size_t write_rings(void *env, block part) {
    const drawing job = *(const drawing *)env;
    for (size_t column = part.begin; column < part.end; column++) {
        uint32_t end = job.points_before[column + 1];
        if (end == job.points_before[column])
            continue;
        bool is_last = job.histograms_before[column] < job.histograms_before[column + 1];
        double top = job.lists.tops[column], to = job.lists.spans[column].to;
        double next_top = *(is_last ? &job.bases[column].level : &job.lists.tops[column + 1]);
        if (next_top != top) {
            job.points[end - is_last - 2] = point_on(base_axis(&job, column), top, to);
            job.points[end - is_last - 1] = point_on(base_axis(&job, column), next_top, to);
        }
    }
    return block_size(part);
}

// Parents

// For a column on the chord.
static stretch stretch_of(const drawing *job, size_t column) {
    piece_span own = job->lists.spans[column];
    bool is_low = greater(own.from, own.to) <= job->source_ends[0];
    bool is_high = lesser(own.from, own.to) >= job->source_ends[1];
    return !is_low && !is_high             ? ON_SOURCE
           : is_low == (own.from < own.to) ? BEFORE_SOURCE
                                           : AFTER_SOURCE;
}

static bool is_on_source(const drawing *job, size_t column) {
    return job->bases[column].claim == CHORD_CLAIM && stretch_of(job, column) == ON_SOURCE;
}

// The side of the chord on which a histogram stands on the source, or RLINK_NONE.
static uint32_t side_on_source(const drawing *job, uint32_t index) {
    if (index >= job->histogram_count || !is_on_source(job, job->ends[0][index]))
        return RLINK_NONE;
    return job->lists.column_windows[job->ends[0][index]] > 0;
}

static size_t note_windows(void *env, block part) {
    const drawing job = *(const drawing *)env;
    for (uint32_t index = (uint32_t)part.begin; index < part.end; index++) {
        job.histogram_windows[index + 1] = job.lists.column_windows[job.ends[0][index]];
        uint32_t side = side_on_source(&job, index);
        for (uint32_t end = 0; end < 2 && side != RLINK_NONE; end++)
            if (side_on_source(&job, index + 2 * end - 1) != side)
                job.found_on_source[2 * side + end] = index;
    }
    return block_size(part);
}

// A window stands between two runs of its parent, at the side of the taller column there. If that
// has no area, the nearest histogram on the parent stands in for it.
static uint32_t histogram_behind(const drawing *job, uint32_t run) {
    uint32_t parent = job->lists.run_windows[run], later = job->run_histograms[run];
    bool has_later = job->near_windows[1][run] == parent;
    if (job->near_windows[0][run] == parent && (!has_later || job->prefers_earlier[run]))
        return later - 1;
    return has_later ? later : RLINK_NONE;
}

// What grazes a side of the chord that has no area comes from the other side.
static size_t look_behind_windows(void *env, block part) {
    const drawing job = *(const drawing *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        const window *own = &job.lists.windows[index];
        uint32_t parent = own->claim == CHORD_CLAIM ? job.on_source[index == 0][0]
                                                    : histogram_behind(&job, own->next_run);
        bool is_lost = parent == RLINK_NONE && own->claim > CHORD_CLAIM;
        job.parents[index] = is_lost ? 0 : (uint64_t)own->claim << 32 | (parent + 1);
    }
    return block_size(part);
}

static void *by_run(rlink_context *context, const drawing *job, const void *items, size_t size,
                    const uint32_t *positions) {
    void *results = scratch_array(context, 2 * job->lists.tree.count, size);
    gather_runs(context, items, size, positions, 2 * job->lists.tree.count, results);
    return results;
}

// A link that grazes walls can lead through any number of windows that have no area. Claims rise on
// the way down, so the greatest entry on a window's path is that of the last histogram with area.
static void find_parents(rlink_context *context, drawing *job) {
    size_t count = job->histogram_count, window_count = job->lists.tree.count;
    job->parents = SCRATCH(context, uint64_t, window_count);
    job->histogram_windows = SCRATCH(context, uint32_t, count + 2);
    job->histogram_windows[0] = job->histogram_windows[count + 1] = RLINK_NONE;

    job->found_on_source = memset(SCRATCH(context, uint32_t, 4), 0xff, sizeof job->on_source);
    parallel_for(context, count, note_windows, job);
    memcpy(job->on_source, job->found_on_source, sizeof job->on_source);

    scratch_mark runs = scratch_begin(context);
    const uint32_t *firsts = job->lists.first_columns;
    job->run_histograms = by_run(context, job, job->histograms_before, sizeof(uint32_t), firsts);
    job->prefers_earlier = by_run(context, job, job->ends_taller, sizeof(uint8_t), firsts);
    for (int i = 0; i < 2; i++)
        job->near_windows[i] =
            by_run(context, job, job->histogram_windows + i, sizeof(uint32_t), job->run_histograms);
    parallel_for(context, window_count, look_behind_windows, job);
    scratch_end(context, runs);

    if (reduce_items(context, RLINK_UINT64, job->parents, window_count, RLINK_MIN).u64 == 0)
        fold_tour_paths(context, job->lists.tree, RLINK_UINT64, job->parents, RLINK_MAX,
                        job->parents);
    job->histogram_parents = SCRATCH(context, uint64_t, count);
    gather_runs(context, job->parents, sizeof(uint64_t), job->histogram_windows + 1, count,
                job->histogram_parents);
}

// A histogram on an extension of the source is entered from the nearest one on the source.
static uint32_t parent_on_chord(const drawing *job, size_t column) {
    if (stretch_of(job, column) == ON_SOURCE)
        return RLINK_NONE;
    bool side = job->lists.column_windows[column] > 0;
    bool is_after = stretch_of(job, column) == AFTER_SOURCE;
    uint32_t beside = job->on_source[side][is_after];
    return beside != RLINK_NONE ? beside : job->on_source[!side][!is_after];
}

static size_t write_histograms(void *env, block part) {
    const drawing job = *(const drawing *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t first = job.ends[0][index], last = job.ends[1][index];
        uint32_t begin = job.points_before[first], end = job.points_before[last + 1];
        window base = job.bases[first];
        int axis = base_axis(&job, first);
        double from = job.lists.spans[first].from, to = job.lists.spans[last].to;
        job.histograms[index] = (rlink_histogram){
            .links = is_on_source(&job, first) ? 1 : base.claim / 2,
            .parent = base.claim == CHORD_CLAIM ? parent_on_chord(&job, first)
                                                : (uint32_t)job.histogram_parents[index] - 1,
            .base = {point_on(axis, base.level, lesser(from, to)),
                     point_on(axis, base.level, greater(from, to))},
            .first_point = begin,
            .point_count = end - begin,
        };
        job.points[begin] = job.points[end - 1] = point_on(axis, base.level, from);
        job.points[begin + 1] = point_on(axis, job.lists.tops[first], from);
    }
    return block_size(part);
}
