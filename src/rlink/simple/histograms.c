// The histogram partition from the columns of its windows.
//
// A histogram is a run of columns that stand side by side on one window. Collinear edges leave
// columns without area, which are dropped, so that every ring is a simple polygon with only
// corners for vertices.
#include "rlink/simple/faster.h"
#include "rlink/simple/windows.h"

typedef struct partition_job {
    window_layout layout;
    uint32_t *columns_before; // By slot, with one more for the end: those with area.

    // A column is flat if its window has no area, and there is another behind it.
    uint32_t *flats_before; // By slot, with one more for the end.
    uint32_t *behind;       // By flat column: the slot behind it.
    uint32_t *onward;       // Likewise: that slot's column, if it is flat too.
    uint32_t *last_flats;   // Likewise: where `onward` ends.

    uint32_t column_count;
    uint32_t *column_slots;
    column *columns;
    uint32_t *histograms_before; // By column, with one more for the end: those that are complete.
    uint32_t *points_before;     // By column, with one more for the end.

    uint32_t *first_columns; // By histogram, with one more for the end.
    rlink_histogram *histograms;
    rlink_point *points;
} partition_job;

// Columns

static size_t flag_columns_with_area(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        slot held = job->layout.slots[index];
        column found = held.slab == RLINK_NONE ? (column){0} : column_in(&job->layout, held);
        job->columns_before[index] = found.from < found.to && found.base != found.top;
    }
    return block_size(part);
}

static size_t gather_columns(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t position = job->columns_before[index];
        if (position < job->columns_before[index + 1]) {
            job->column_slots[position] = (uint32_t)index;
            job->columns[position] = column_in(&job->layout, job->layout.slots[index]);
        }
    }
    return block_size(part);
}

static void find_columns(rlink_context *context, partition_job *job) {
    size_t slot_count = job->layout.slot_count;
    job->columns_before = SCRATCH(context, uint32_t, slot_count + 1);
    parallel_for(context, slot_count, flag_columns_with_area, job);
    job->column_count = starts_from_counts(context, job->columns_before, slot_count);
    job->column_slots = SCRATCH(context, uint32_t, job->column_count);
    job->columns = SCRATCH(context, column, job->column_count);
    parallel_for(context, slot_count, gather_columns, job);
}

// Parents

static uint32_t first_column_of(const partition_job *job, uint32_t window) {
    return job->columns_before[job->layout.first_slot[window]];
}

static bool has_area(const partition_job *job, uint32_t window) {
    return first_column_of(job, window) < first_column_of(job, window + 1);
}

static size_t flag_flat_columns(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        slot held = job->layout.slots[index];
        job->flats_before[index] = held.slab != RLINK_NONE && !has_area(job, held.window) &&
                                   (held.window / 2 != ON_SOURCE || has_area(job, held.window ^ 1));
    }
    return block_size(part);
}

static bool is_flat(const partition_job *job, size_t index) {
    return job->flats_before[index] < job->flats_before[index + 1];
}

static size_t look_behind_flat_columns(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        if (!is_flat(job, index))
            continue;
        uint32_t flat = job->flats_before[index];
        uint32_t behind = slot_behind(&job->layout, job->layout.slots[index]);
        job->behind[flat] = behind;
        job->onward[flat] = is_flat(job, behind) ? job->flats_before[behind] : RLINK_NONE;
    }
    return block_size(part);
}

// A link that grazes walls can lead through any number of windows that have no area.
static void skip_flat_windows(rlink_context *context, partition_job *job) {
    size_t slot_count = job->layout.slot_count;
    job->flats_before = SCRATCH(context, uint32_t, slot_count + 1);
    parallel_for(context, slot_count, flag_flat_columns, job);
    size_t count = starts_from_counts(context, job->flats_before, slot_count);
    job->behind = SCRATCH(context, uint32_t, count);
    job->last_flats = SCRATCH(context, uint32_t, count);
    scratch_mark mark = scratch_begin(context);
    job->onward = SCRATCH(context, uint32_t, count);
    parallel_for(context, slot_count, look_behind_flat_columns, job);
    forest_roots(context, job->onward, count, job->last_flats);
    scratch_end(context, mark);
}

// The first slot, from this one on back, whose column is not flat.
static uint32_t solid_slot(const partition_job *job, uint32_t index) {
    return is_flat(job, index) ? job->behind[job->last_flats[job->flats_before[index]]] : index;
}

// The histogram that holds a slot's column, or else the nearest on its window.
static uint32_t histogram_near(const partition_job *job, uint32_t index) {
    slot held = job->layout.slots[index];
    uint32_t next = job->columns_before[index];
    if (next < job->columns_before[index + 1])
        return job->histograms_before[next];
    if (!has_area(job, held.window))
        return RLINK_NONE;
    bool takes_previous = next == first_column_of(job, held.window + 1) ||
                          (next > first_column_of(job, held.window) &&
                           job->columns[next - 1].to == column_in(&job->layout, held).from);
    return job->histograms_before[next - takes_previous];
}

static uint32_t parent_of(const partition_job *job, slot held) {
    if (held.window / 2 == ON_SOURCE)
        return RLINK_NONE;
    return histogram_near(job, solid_slot(job, slot_behind(&job->layout, held)));
}

// Rings

static slot slot_of_column(const partition_job *job, size_t index) {
    return job->layout.slots[job->column_slots[index]];
}

// Whether column `index` and the one before it are of one histogram.
static bool joins_previous(const partition_job *job, size_t index) {
    return index > 0 && index < job->column_count &&
           job->columns[index - 1].to == job->columns[index].from &&
           slot_of_column(job, index - 1).window == slot_of_column(job, index).window;
}

// Each column adds the step down or up at its far side. The last one closes the ring instead.
static size_t count_ring_points(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        bool is_first = !joins_previous(job, index), is_last = !joins_previous(job, index + 1);
        bool steps = !is_last && job->columns[index].top != job->columns[index + 1].top;
        job->histograms_before[index] = is_last;
        job->points_before[index] = 2u * is_first + 2u * steps + 3u * is_last;
    }
    return block_size(part);
}

static size_t write_first_columns(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++)
        if (job->histograms_before[index] < job->histograms_before[index + 1])
            job->first_columns[job->histograms_before[index + 1]] = (uint32_t)index + 1;
    return block_size(part);
}

static size_t write_histograms(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++) {
        uint32_t first = job->first_columns[index], end = job->first_columns[index + 1];
        slot held = slot_of_column(job, first);
        int base_axis = !column_axis(&job->layout, held.window);
        double base = job->columns[first].base;
        job->histograms[index] = (rlink_histogram){
            .links = links_of_column(&job->layout, held),
            .parent = parent_of(job, held),
            .base = {point_on(base_axis, base, job->columns[first].from),
                     point_on(base_axis, base, job->columns[end - 1].to)},
            .first_point = job->points_before[first],
            .point_count = job->points_before[end] - job->points_before[first],
        };
    }
    return block_size(part);
}

static void write_ring_part(const partition_job *job, size_t index) {
    uint32_t histogram = job->histograms_before[index];
    uint32_t first = job->first_columns[histogram], end = job->first_columns[histogram + 1];
    int base_axis = !column_axis(&job->layout, slot_of_column(job, index).window);
    column own = job->columns[index];

    // Rings run counterclockwise, which for half of them is against the order of the columns.
    bool is_reversed = (base_axis == HORIZONTAL) == (own.top > own.base);
    ptrdiff_t step = is_reversed ? -1 : 1;
    size_t done = job->points_before[index] - job->points_before[first];
    rlink_point *next = job->points + (is_reversed ? job->points_before[end] - 1 - done
                                                   : job->points_before[index]);
    if (index == first) {
        next[0] = point_on(base_axis, own.base, own.from);
        next[step] = point_on(base_axis, own.top, own.from);
        next += 2 * step;
    }
    double next_top = index + 1 < end ? job->columns[index + 1].top : own.base;
    if (next_top != own.top) {
        next[0] = point_on(base_axis, own.top, own.to);
        next[step] = point_on(base_axis, next_top, own.to);
    }
    if (index + 1 == end)
        next[2 * step] = point_on(base_axis, own.base, job->columns[first].from);
}

static size_t write_rings(void *env, block part) {
    const partition_job *job = env;
    for (size_t index = part.begin; index < part.end; index++)
        if (job->points_before[index] < job->points_before[index + 1])
            write_ring_part(job, index);
    return block_size(part);
}

static rlink_partition join_columns(rlink_context *context, partition_job *job) {
    size_t count = job->column_count;
    job->histograms_before = SCRATCH(context, uint32_t, count + 1);
    job->points_before = SCRATCH(context, uint32_t, count + 1);
    parallel_for(context, count, count_ring_points, job);
    size_t histogram_count = starts_from_counts(context, job->histograms_before, count);
    size_t point_count = starts_from_counts(context, job->points_before, count);

    job->first_columns = SCRATCH(context, uint32_t, histogram_count + 1);
    job->first_columns[0] = 0;
    parallel_for(context, count, write_first_columns, job);
    job->histograms = KEPT(context, rlink_histogram, histogram_count);
    job->points = KEPT(context, rlink_point, point_count);
    parallel_for_heavy(context, histogram_count, 8, write_histograms, job);
    parallel_for_heavy(context, count, 4, write_rings, job);
    return (rlink_partition){histogram_count, job->histograms, point_count, job->points};
}

rlink_partition faster_partition(rlink_context *context, const rlink_region *region,
                                 source_place source) {
    scratch_mark mark = scratch_begin(context);
    partition_job job = {.layout = lay_out_windows(context, region, source)};
    find_columns(context, &job);
    skip_flat_windows(context, &job);
    rlink_partition partition = join_columns(context, &job);
    scratch_end(context, mark);
    return partition;
}
