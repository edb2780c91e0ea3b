// Painting polygons on a grid, row by row. In a row each stroke cuts a range of cells. A cell that
// no stroke cuts is wholly inside or outside, as the winding number at its center says.
#include "geom/building/raster.h"
#include "prim/array.h"
#include "prim/minmax.h"

enum { CELLS_PER_STEP = 32 };

// The part of a stroke in one row.
typedef struct cut {
    uint32_t stroke, row;
    uint32_t begin, end; // Columns. There are none if it runs along a border.
    int32_t winding;     // What it adds on its right, if it crosses the line of centers.
} cut;

typedef struct painting {
    const stroke *strokes;
    size_t stroke_count, cut_count;
    paint kind;
    grid_frame frame;
    uint8_t *cells;
    uint64_t *first_cut; // By stroke, with one more for the end.
    cut *cuts;
    uint64_t *keys;
    uint32_t *order, *rows; // In the end by row, polygon and column.
} painting;

typedef struct cell_range {
    uint32_t begin, end;
} cell_range;

static cell_range cells_between(const painting *job, double a, double b, size_t count) {
    double low = fmin(a, b), high = fmax(a, b);
    bool is_closed = job->kind == BLOCK_TOUCHED;
    return (cell_range){
        (uint32_t)clamp(is_closed ? ceil(low) - 1 : floor(low), 0, (double)count),
        (uint32_t)clamp(is_closed ? floor(high) + 1 : ceil(high), 0, (double)count)};
}

static cell_range rows_of(const painting *job, const stroke *edge) {
    return cells_between(job, edge->from.y, edge->to.y, job->frame.height);
}

static size_t count_cuts(void *env, block part) {
    const painting *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        cell_range rows = rows_of(job, &job->strokes[i]);
        job->first_cut[i] = rows.end - rows.begin;
    }
    return block_size(part);
}

// Where a stroke that rises from `low` to `high` passes the level `y`.
static double x_at(rlink_point low, rlink_point high, double y) {
    double run = high.x - low.x, rise = high.y - low.y;
    double scale = fabs(low.x) + fabs(high.x) + fabs(run / rise) * (fabs(low.y) + fabs(high.y));
    return run == 0 ? low.x : onto_border(low.x + (y - low.y) / rise * run, scale);
}

static cut cut_row(const painting *job, uint32_t index, uint32_t row) {
    const stroke *edge = &job->strokes[index];
    bool rises = edge->from.y < edge->to.y;
    rlink_point low = rises ? edge->from : edge->to, high = rises ? edge->to : edge->from;
    double bottom = row, top = bottom + 1, center = bottom + 0.5;
    double enters = low.y >= bottom ? low.x : x_at(low, high, bottom);
    double leaves = high.y <= top ? high.x : x_at(low, high, top);
    cell_range columns = cells_between(job, enters, leaves, job->frame.width);
    bool crosses = low.y <= center && center < high.y;
    return (cut){index, row, columns.begin, columns.end,
                 !crosses ? 0
                 : rises  ? -edge->weight
                          : edge->weight};
}

static size_t make_cuts(void *env, block part) {
    const painting *job = env;
    size_t index = 0, steps = block_size(part);
    for (size_t high = job->stroke_count; high - index > 1; steps++) {
        size_t middle = (index + high) / 2;
        *(job->first_cut[middle] <= part.begin ? &index : &high) = middle;
    }
    for (size_t i = part.begin; i < part.end; i++) {
        for (; i >= job->first_cut[index + 1]; steps++)
            index++;
        const stroke *edge = &job->strokes[index];
        uint32_t row = rows_of(job, edge).begin + (uint32_t)(i - job->first_cut[index]);
        job->cuts[i] = cut_row(job, (uint32_t)index, row);
        job->keys[i] = (uint64_t)edge->polygon << 32 | job->cuts[i].begin;
        job->order[i] = (uint32_t)i;
    }
    return steps;
}

static size_t fetch_rows(void *env, block part) {
    const painting *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->rows[i] = job->cuts[job->order[i]].row;
    return block_size(part);
}

static size_t paint_cells(const painting *job, uint32_t row, uint32_t begin, uint32_t end) {
    if (begin >= end)
        return 0;
    memset(job->cells + row * job->frame.width + begin, job->kind == FREE_COVERED, end - begin);
    return (end - begin) / CELLS_PER_STEP;
}

// Paints the row whose cuts start at `first`.
static size_t paint_row(const painting *job, size_t first) {
    uint32_t row = job->rows[first], polygon = RLINK_NONE, done = 0;
    int32_t shell = 0, others = 0;
    size_t steps = 0;
    for (size_t i = first; i < job->cut_count && job->rows[i] == row; i++, steps++) {
        cut next = job->cuts[job->order[i]];
        const stroke *edge = &job->strokes[next.stroke];
        done = edge->polygon == polygon ? done : 0;
        polygon = edge->polygon;
        if ((shell != 0) + others > 0)
            steps += paint_cells(job, row, done, next.begin);
        if (job->kind != FREE_COVERED)
            steps += paint_cells(job, row, greater(done, next.begin), next.end);
        done = greater(done, next.end);
        *(edge->is_shell ? &shell : &others) += next.winding;
    }
    return steps;
}

static size_t paint_rows(void *env, block part) {
    const painting *job = env;
    size_t steps = block_size(part);
    for (size_t i = part.begin; i < part.end; i++)
        if (i == 0 || job->rows[i] != job->rows[i - 1])
            steps += paint_row(job, i);
    return steps;
}

void paint_strokes(rlink_context *context, const stroke *strokes, size_t count, paint kind,
                   grid_frame frame, uint8_t *cells) {
    scratch_mark mark = scratch_begin(context);
    painting job = {
        strokes, count, 0, kind, frame, cells, .first_cut = SCRATCH(context, uint64_t, count + 1)};
    parallel_for(context, count, count_cuts, &job);
    size_t cuts = job.cut_count = job.first_cut[count] =
        scan_items(context, RLINK_UINT64, job.first_cut, NULL, count, RLINK_SUM, RLINK_EXCLUSIVE,
                   job.first_cut)
            .u64;
    require_at_most(context, cuts, RLINK_MAX_VERTICES, "meetings of an edge and a row of cells");
    job.cuts = SCRATCH(context, cut, cuts);
    job.keys = SCRATCH(context, uint64_t, cuts);
    job.order = SCRATCH(context, uint32_t, cuts);
    job.rows = SCRATCH(context, uint32_t, cuts);
    parallel_for(context, cuts, make_cuts, &job);
    sort_by_key64(context, job.keys, job.order, cuts);
    parallel_for(context, cuts, fetch_rows, &job);
    sort_by_key32(context, job.rows, job.order, cuts);
    size_t cells_per_cut = frame.width * frame.height / (cuts + 1);
    parallel_for_heavy(context, cuts, 1 + cells_per_cut / CELLS_PER_STEP, paint_rows, &job);
    scratch_end(context, mark);
}
