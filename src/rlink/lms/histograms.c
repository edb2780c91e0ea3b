// From the lists of Algorithm 3 to polygons.
//
// Collinear edges leave columns without area, which are dropped, and the ends of the source cut the
// chord's columns. A histogram is then a run of columns that stand side by side on one window, so
// that every ring is a simple polygon with only corners for vertices.
#include "rlink/lms/histograms.h"

#include <math.h>

// The stretches of the chord, in the order in which the boundary passes them on one side.
enum { BEFORE_SOURCE, ON_SOURCE, AFTER_SOURCE, STRETCHES };

typedef struct column {
    double from, to;  // Along the window, in the direction of the boundary.
    double base, top; // The levels of the window and of the wall.
    uint32_t window, claim, stretch;
} column;

// As much of a column as tells whether it is the one nearest to a slot.
typedef struct column_end {
    double to;
    uint32_t window, histogram;
} column_end;

typedef struct drawing {
    histogram_lists lists;
    window *slot_bases;       // By slot: its window.
    uint32_t *columns_before; // By slot, with one more for the end.
    uint32_t column_count;
    column *columns;
    // By column, with one more for the end:
    uint32_t *histograms_before, *points_before;
    column_end *ends; // By column, with one more at each end.
    // By slot, with one more for the end: the last column before it, and the first from it on.
    column_end *previous, *next;
    uint32_t *found_on_source;
    uint32_t on_source[2][2]; // By side of the chord: its first and last histogram on the source.
    uint64_t *parents; // By window: its claim, and in the low half one more than a histogram.
    // By histogram:
    uint32_t *first_columns, *histogram_windows;
    uint64_t *histogram_parents;
    rlink_histogram *histograms;
    rlink_point *points;
} drawing;

static void find_columns(rlink_context *context, drawing *job);
static size_t count_ring_points(void *env, block part);
static size_t write_rings(void *env, block part);
static void find_parents(rlink_context *context, drawing *job, size_t histogram_count);
static size_t write_histograms(void *env, block part);

rlink_partition draw_histograms(rlink_context *context, const histogram_lists *lists) {
    scratch_mark mark = scratch_begin(context);
    drawing job = {.lists = *lists};
    find_columns(context, &job);

    size_t count = job.column_count;
    job.histograms_before = SCRATCH(context, uint32_t, count + 1);
    job.points_before = SCRATCH(context, uint32_t, count + 1);
    parallel_for(context, count, count_ring_points, &job);
    size_t histogram_count = starts_from_counts(context, job.histograms_before, count);
    size_t point_count = starts_from_counts(context, job.points_before, count);
    job.histograms = KEPT(context, rlink_histogram, histogram_count);
    job.points = KEPT(context, rlink_point, point_count);
    job.first_columns = SCRATCH(context, uint32_t, histogram_count + 1);
    job.first_columns[0] = 0;
    job.histogram_windows = SCRATCH(context, uint32_t, histogram_count);
    parallel_for(context, count, write_rings, &job);

    find_parents(context, &job, histogram_count);
    parallel_for(context, histogram_count, write_histograms, &job);
    scratch_end(context, mark);
    return (rlink_partition){histogram_count, job.histograms, point_count, job.points};
}

// Columns

static int base_axis(const drawing *job, uint32_t claim) {
    return job->lists.source.axis ^ (int)(claim % 2);
}

static column column_in(const drawing *job, size_t slot) {
    const window *base = &job->slot_bases[slot];
    const rlink_point *ends = &job->lists.points[job->lists.slot_pieces[slot]];
    int axis = base_axis(job, base->claim);
    return (column){level_of(ends[0], !axis),
                    level_of(ends[1], !axis),
                    base->level,
                    level_of(ends[0], axis),
                    job->lists.slot_windows[slot],
                    base->claim,
                    ON_SOURCE};
}

// Writes the parts of a slot's column that have area, and returns how many there are.
static uint32_t cut_column(const drawing *job, size_t slot, column parts[STRETCHES]) {
    column whole = parts[0] = column_in(job, slot);
    if (whole.from == whole.to || whole.base == whole.top)
        return 0;
    if (whole.claim != CHORD_CLAIM)
        return 1;
    const source_place *source = &job->lists.source;
    bool rises = whole.from < whole.to;
    double low = fmin(whole.from, whole.to), high = fmax(whole.from, whole.to);
    double cuts[STRETCHES + 1] = {
        whole.from,
        clamp(level_of(rises ? source->low.point : source->high.point, !source->axis), low, high),
        clamp(level_of(rises ? source->high.point : source->low.point, !source->axis), low, high),
        whole.to};
    uint32_t count = 0;
    for (uint32_t stretch = 0; stretch < STRETCHES; stretch++)
        if (cuts[stretch] != cuts[stretch + 1])
            parts[count++] = (column){cuts[stretch], cuts[stretch + 1], whole.base, whole.top,
                                      whole.window,  whole.claim,       stretch};
    return count;
}

static size_t count_columns(void *env, block part) {
    const drawing *job = env;
    column parts[STRETCHES];
    for (size_t slot = part.begin; slot < part.end; slot++)
        job->columns_before[slot] = cut_column(job, slot, parts);
    return block_size(part);
}

static size_t write_columns(void *env, block part) {
    const drawing *job = env;
    column parts[STRETCHES];
    for (size_t slot = part.begin; slot < part.end; slot++)
        for (uint32_t i = 0, count = cut_column(job, slot, parts); i < count; i++)
            job->columns[job->columns_before[slot] + i] = parts[i];
    return block_size(part);
}

static void find_columns(rlink_context *context, drawing *job) {
    size_t count = job->lists.slot_count;
    job->slot_bases = SCRATCH(context, window, count);
    gather_runs(context, job->lists.windows, sizeof(window), job->lists.slot_windows, count,
                job->slot_bases);
    job->columns_before = SCRATCH(context, uint32_t, count + 1);
    parallel_for(context, count, count_columns, job);
    job->column_count = starts_from_counts(context, job->columns_before, count);
    job->columns = SCRATCH(context, column, job->column_count);
    parallel_for(context, count, write_columns, job);
}

// Rings

// Whether column `index` and the one before it stand on one stretch of one window.
static bool shares_stretch(const drawing *job, size_t index) {
    const column *own = &job->columns[index];
    return index > 0 && index < job->column_count && own[-1].window == own->window &&
           own[-1].stretch == own->stretch;
}

static bool joins_previous(const drawing *job, size_t index) {
    return shares_stretch(job, index) && job->columns[index - 1].to == job->columns[index].from;
}

// Each column adds the step down or up at its far side. The last one closes the ring instead.
static size_t count_ring_points(void *env, block part) {
    const drawing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        bool is_first = !joins_previous(job, index), is_last = !joins_previous(job, index + 1);
        bool steps = !is_last && job->columns[index].top != job->columns[index + 1].top;
        job->histograms_before[index] = is_last;
        job->points_before[index] = 2u * is_first + 2u * steps + 3u * is_last;
    }
    return block_size(part);
}

static size_t write_rings(void *env, block part) {
    const drawing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        column own = job->columns[index];
        int axis = base_axis(job, own.claim);
        rlink_point *next = job->points + job->points_before[index];
        if (!joins_previous(job, index)) {
            *next++ = point_on(axis, own.base, own.from);
            *next++ = point_on(axis, own.top, own.from);
        }
        bool is_last = !joins_previous(job, index + 1);
        double next_top = is_last ? own.base : job->columns[index + 1].top;
        if (next_top != own.top) {
            next[0] = point_on(axis, own.top, own.to);
            next[1] = point_on(axis, next_top, own.to);
        }
        if (is_last) {
            job->first_columns[job->histograms_before[index] + 1] = (uint32_t)index + 1;
            job->histogram_windows[job->histograms_before[index]] = own.window;
        }
    }
    return block_size(part);
}

// Parents

static size_t note_column_ends(void *env, block part) {
    const drawing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        const column *own = &job->columns[index];
        uint32_t histogram = job->histograms_before[index];
        job->ends[index + 1] = (column_end){own->to, own->window, histogram};
        for (size_t end = 0; end < 2 && own->claim == CHORD_CLAIM; end++)
            if (own->stretch == ON_SOURCE && !shares_stretch(job, index + end))
                job->found_on_source[(own->window > 0 ? 2 : 0) + end] = histogram;
    }
    return block_size(part);
}

// The histogram that holds the column behind a window, or else the nearest on that column's window.
static uint32_t histogram_behind(const drawing *job, const window *own) {
    size_t slot = own->behind;
    if (job->columns_before[slot] < job->columns_before[slot + 1])
        return own->precedes_behind ? job->next[slot].histogram : job->previous[slot + 1].histogram;
    column flat = column_in(job, slot);
    column_end previous = job->previous[slot], next = job->next[slot];
    if (previous.window == flat.window && (previous.to == flat.from || next.window != flat.window))
        return previous.histogram;
    return next.window == flat.window ? next.histogram : RLINK_NONE;
}

// What grazes a side of the chord that has no area comes from the other side.
static size_t look_behind_windows(void *env, block part) {
    const drawing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        const window *own = &job->lists.windows[index];
        uint32_t parent =
            own->claim == CHORD_CLAIM ? job->on_source[index == 0][0] : histogram_behind(job, own);
        job->parents[index] = parent == RLINK_NONE ? 0 : (uint64_t)own->claim << 32 | (parent + 1);
    }
    return block_size(part);
}

// A link that grazes walls can lead through any number of windows that have no area. Claims rise on
// the way down, so the greatest entry on a window's path is that of the last histogram with area.
static void find_parents(rlink_context *context, drawing *job, size_t histogram_count) {
    size_t slot_count = (size_t)job->lists.slot_count + 1, count = job->column_count;
    job->ends = SCRATCH(context, column_end, count + 2);
    job->ends[0] = job->ends[count + 1] = (column_end){0, RLINK_NONE, RLINK_NONE};
    job->found_on_source = memset(SCRATCH(context, uint32_t, 4), 0xff, sizeof job->on_source);
    parallel_for(context, count, note_column_ends, job);
    memcpy(job->on_source, job->found_on_source, sizeof job->on_source);

    job->previous = SCRATCH(context, column_end, slot_count);
    job->next = SCRATCH(context, column_end, slot_count);
    gather_runs(context, job->ends, sizeof(column_end), job->columns_before, slot_count,
                job->previous);
    gather_runs(context, job->ends + 1, sizeof(column_end), job->columns_before, slot_count,
                job->next);
    job->parents = SCRATCH(context, uint64_t, job->lists.tree.count);
    parallel_for(context, job->lists.tree.count, look_behind_windows, job);
    fold_tour_paths(context, job->lists.tree, RLINK_UINT64, job->parents, RLINK_MAX, job->parents);
    job->histogram_parents = SCRATCH(context, uint64_t, histogram_count);
    gather_runs(context, job->parents, sizeof(uint64_t), job->histogram_windows, histogram_count,
                job->histogram_parents);
}

// A histogram on an extension of the source is entered from the nearest one on the source.
static uint32_t parent_on_chord(const drawing *job, const column *own) {
    if (own->stretch == ON_SOURCE)
        return RLINK_NONE;
    bool side = own->window > 0, is_after = own->stretch == AFTER_SOURCE;
    uint32_t beside = job->on_source[side][is_after];
    return beside != RLINK_NONE ? beside : job->on_source[!side][!is_after];
}

static size_t write_histograms(void *env, block part) {
    const drawing *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t first = job->first_columns[index], end = job->first_columns[index + 1];
        const column *own = &job->columns[first];
        bool is_on_chord = own->claim == CHORD_CLAIM;
        int axis = base_axis(job, own->claim);
        double to = job->columns[end - 1].to;
        job->histograms[index] = (rlink_histogram){
            .links = is_on_chord && own->stretch == ON_SOURCE ? 1 : own->claim / 2,
            .parent = is_on_chord ? parent_on_chord(job, own)
                                  : (uint32_t)job->histogram_parents[index] - 1,
            .base = {point_on(axis, own->base, fmin(own->from, to)),
                     point_on(axis, own->base, fmax(own->from, to))},
            .first_point = job->points_before[first],
            .point_count = job->points_before[end] - job->points_before[first],
        };
        job->points[job->points_before[end] - 1] = point_on(axis, own->base, own->from);
    }
    return block_size(part);
}
