// The columns of Algorithm 3's lists, in coordinates.
//
// Collinear edges leave columns without width, which are dropped here. The ends of the source cut
// the chord's columns, since those on its extensions take one more link.
#include "rlink/lms/histograms.h"

// The levels of a slab's two chords.
typedef struct extent {
    double levels[2];
} extent;

typedef struct column_job {
    slab_map maps[2];
    boundary_runs runs;
    histogram_lists lists;
    extent *extents; // By node.
    // Columns are first numbered along the boundary.
    uint32_t *numbers; // By piece, with one more for the end: that of its first column.
    uint32_t *pieces;  // By that number.
    uint32_t *shifts;  // By run in the lists: that number, less the column's place in the lists.
    uint32_t *column_runs, *column_shifts, *column_edges;
} column_job;

static loop_body read_extents, level_windows, count_columns, measure_runs, name_pieces,
    mark_first_columns, write_spans;

void list_columns(rlink_context *context, const rlink_region *region, const boundary_runs *runs,
                  histogram_lists *lists) {
    scratch_mark mark = scratch_begin(context);
    size_t piece_count = runs->around.piece_count, run_count = 2 * lists->tree.count;
    uint32_t *edges = SCRATCH(context, uint32_t, lists->column_count);
    scratch_mark spans = scratch_begin(context);
    column_job job = {{region->maps[0], region->maps[1]},
                      *runs,
                      *lists,
                      SCRATCH(context, extent, runs->around.node_count),
                      .numbers = runs->labels,
                      .column_edges = edges};
    parallel_for_heavy(context, runs->around.node_count / 2, 2, read_extents, &job);
    parallel_for(context, lists->tree.count, level_windows, &job);

    // Count the columns along the boundary, and then along the lists.
    parallel_for(context, piece_count, count_columns, &job);
    size_t count = lists->column_count = starts_from_counts(context, job.numbers, piece_count);
    job.pieces = SCRATCH(context, uint32_t, count);
    parallel_for(context, piece_count, name_pieces, &job);
    job.shifts = SCRATCH(context, uint32_t, run_count);
    parallel_for(context, run_count, measure_runs, &job);
    starts_from_counts(context, lists->first_columns, run_count);

    // Each column learns its run, and from that its window and its piece.
    job.column_runs = SCRATCH(context, uint32_t, count);
    job.column_shifts = SCRATCH(context, uint32_t, count);
    fill_words(context, job.column_runs, count, 0);
    parallel_for(context, run_count, mark_first_columns, &job);
    prefix_maxima(context, job.column_runs, count);
    gather_runs(context, lists->run_windows, sizeof(uint32_t), job.column_runs, count,
                lists->column_windows);
    gather_runs(context, job.shifts, sizeof(uint32_t), job.column_runs, count, job.column_shifts);
    parallel_for(context, count, write_spans, &job);
    scratch_end(context, spans);
    find_edge_levels(context, region, edges, count, lists->tops);
    scratch_end(context, mark);
}

// Ranks are scattered in memory, so all that needs them is looked up at once.
static size_t read_extents(void *env, block part) {
    const column_job *job = env;
    for (int axis = 0; axis < 2; axis++) {
        const slab_map map = job->maps[axis];
        for (uint32_t index = (uint32_t)part.begin; index < part.end; index++)
            job->extents[node_of(axis, index)] = (extent){
                {map.coordinate[map.slabs[index].begin], map.coordinate[map.slabs[index].end]}};
    }
    return 2 * block_size(part);
}

static inline piece_span span_of(const column_job *job, uint32_t piece) {
    uint32_t wall = job->runs.around.walls[piece];
    const double *levels = job->extents[node_at(wall)].levels;
    return (piece_span){levels[!ascends(wall)], levels[ascends(wall)]};
}

static size_t level_windows(void *env, block part) {
    const column_job job = *(const column_job *)env;
    for (size_t index = part.begin; index < part.end; index++) {
        window *own = &job.lists.windows[index];
        uint32_t behind = job.runs.behind[index];
        piece_span beside = span_of(&job, own->claim == CHORD_CLAIM ? 0 : behind / 2);
        own->level = own->claim == CHORD_CLAIM
                         ? level_of(job.lists.source.low.point, job.lists.source.axis)
                     : behind % 2 ? beside.from
                                  : beside.to;
    }
    return block_size(part);
}

// Writes the parts that have width, and returns how many there are.
static uint32_t cut_at_source(const source_place *source, piece_span whole, piece_span parts[3]) {
    double ends[2] = {level_of(source->low.point, !source->axis),
                      level_of(source->high.point, !source->axis)};
    bool rises = whole.from < whole.to;
    double low = lesser(whole.from, whole.to), high = greater(whole.from, whole.to);
    double cuts[4] = {whole.from, clamp(ends[!rises], low, high), clamp(ends[rises], low, high),
                      whole.to};
    uint32_t count = 0;
    for (int i = 0; i < 3; i++)
        if (cuts[i] != cuts[i + 1])
            parts[count++] = (piece_span){cuts[i], cuts[i + 1]};
    return count;
}

static size_t count_columns(void *env, block part) {
    const column_job job = *(const column_job *)env;
    for (uint32_t piece = (uint32_t)part.begin; piece < part.end; piece++) {
        const double *levels = job.extents[node_at(job.runs.around.walls[piece])].levels;
        uint32_t count = job.runs.is_column[piece] & (levels[0] != levels[1]);
        piece_span parts[3];
        if (job.runs.labels[piece] == CHORD_CLAIM && count > 0)
            count = cut_at_source(&job.lists.source, span_of(&job, piece), parts);
        job.numbers[piece] = count;
    }
    return block_size(part);
}

static size_t name_pieces(void *env, block part) {
    const column_job job = *(const column_job *)env;
    for (uint32_t piece = (uint32_t)part.begin; piece < part.end; piece++)
        for (uint32_t number = job.numbers[piece]; number < job.numbers[piece + 1]; number++)
            job.pieces[number] = piece;
    return block_size(part);
}

static size_t measure_runs(void *env, block part) {
    const column_job job = *(const column_job *)env;
    for (size_t run = part.begin; run < part.end; run++) {
        uint32_t first = job.numbers[job.runs.first_pieces[run]], rank = job.runs.ranks[run];
        job.lists.first_columns[rank] = job.numbers[job.runs.first_pieces[run + 1]] - first;
        job.shifts[rank] = first;
    }
    return block_size(part);
}

static size_t mark_first_columns(void *env, block part) {
    const column_job job = *(const column_job *)env;
    for (uint32_t run = (uint32_t)part.begin; run < part.end; run++) {
        uint32_t first = job.lists.first_columns[run];
        job.shifts[run] -= first;
        if (first < job.lists.first_columns[run + 1])
            job.column_runs[first] = run;
    }
    return block_size(part);
}

static size_t write_spans(void *env, block part) {
    const column_job job = *(const column_job *)env;
    for (uint32_t column = (uint32_t)part.begin; column < part.end; column++) {
        uint32_t number = column + job.column_shifts[column], piece = job.pieces[number];
        piece_span parts[3] = {span_of(&job, piece)};
        if (job.numbers[piece + 1] - job.numbers[piece] > 1)
            cut_at_source(&job.lists.source, parts[0], parts);
        job.lists.spans[column] = parts[number - job.numbers[piece]];
        job.column_edges[column] = job.runs.around.edges[piece];
    }
    return block_size(part);
}
