// Painting polygons on a grid, row by row. In a row each stroke cuts a range of cells. A cell that
// no stroke cuts is wholly inside or outside, as the winding number at its center says.
//
// Where rooms share an edge or overlap, several polygons may together cover cells that each of them
// cuts. Such a run of cells is a seam, which is examined in bands between its vertices and
// crossings.
#include "geom/building/raster.h"
#include "prim/array.h"
#include "prim/minmax.h"

enum { CELLS_PER_STEP = 32, STROKES_PER_POLL = 64 };

// The part of a stroke in one row.
typedef struct cut {
    uint32_t stroke, row;
    uint32_t begin, end; // Columns. There are none if it runs along a border.
    int32_t winding;     // What it adds on its right, if it crosses the line of centers.
} cut;

// How often the shell and the other strokes of a polygon wind round a point.
typedef struct windings {
    int32_t shell, others;
} windings;

// What a seam needs of a cut.
typedef struct seam_cut {
    windings before;  // Left of it, on the line of centers.
    uint32_t leader;  // The place of its polygon's first cut in the seam.
    windings current; // Of a leader's polygon.
    double x;         // In the middle of the band.
} seam_cut;

typedef struct painting {
    const rlink_context *context;
    const stroke *strokes;
    size_t stroke_count, cut_count;
    paint kind;
    grid_frame frame;
    uint8_t *cells;
    uint64_t *first_cut; // By stroke, with one more for the end.
    cut *cuts;
    uint64_t *keys;
    uint32_t *order, *rows; // In the end by row, polygon and column.
    seam_cut *seams;        // By place in that order. NULL if there can be none.
    uint32_t *by_column;    // The places, by row and column.
} painting;

static loop_body count_cuts, make_cuts, fetch_rows, key_by_column, paint_rows;

void paint_strokes(rlink_context *context, const stroke *strokes, size_t count, paint kind,
                   grid_frame frame, uint8_t *cells) {
    scratch_mark mark = scratch_begin(context);
    painting job = {context, strokes, count, 0,
                    kind,    frame,   cells, .first_cut = SCRATCH(context, uint64_t, count + 1)};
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
    if (kind == FREE_COVERED && count > 0 && strokes[0].polygon != strokes[count - 1].polygon) {
        job.seams = SCRATCH(context, seam_cut, cuts);
        job.by_column = SCRATCH(context, uint32_t, cuts);
        parallel_for(context, cuts, key_by_column, &job);
        sort_by_key64(context, job.keys, job.by_column, cuts);
    }
    size_t cells_per_cut = frame.width * frame.height / (cuts + 1);
    parallel_for_heavy(context, cuts, 1 + cells_per_cut / CELLS_PER_STEP, paint_rows, &job);
    scratch_end(context, mark);
}

static bool is_covered(windings own) { return (own.shell != 0) + own.others > 0; }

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
    windings own = {0, 0};
    size_t steps = 0;
    for (size_t i = first; i < job->cut_count && job->rows[i] == row; i++, steps++) {
        cut next = job->cuts[job->order[i]];
        const stroke *edge = &job->strokes[next.stroke];
        done = edge->polygon == polygon ? done : 0;
        polygon = edge->polygon;
        if (job->seams)
            job->seams[i].before = own;
        if (is_covered(own))
            steps += paint_cells(job, row, done, next.begin);
        if (job->kind != FREE_COVERED)
            steps += paint_cells(job, row, greater(done, next.begin), next.end);
        done = greater(done, next.end);
        *(edge->is_shell ? &own.shell : &own.others) += next.winding;
    }
    return steps;
}

// Seams

// In cells. A gap that is no wider is rounding, as between two rooms that share a slanted edge.
#define THINNEST_GAP 0x1p-20

// A cell of a seam that is free unless some band leaves a gap in it.
enum { UNDECIDED = 2 };

typedef struct seam {
    const painting *job;
    uint32_t *places, count;
    cell_range columns;
    uint8_t *cells;     // Of its row.
    double bottom, top; // Of the band.
    size_t steps;
} seam;

static const cut *cut_at(const painting *job, uint32_t place) {
    return &job->cuts[job->order[place]];
}

static const stroke *stroke_at(const painting *job, uint32_t place) {
    return &job->strokes[cut_at(job, place)->stroke];
}

static double slope_of(const stroke *edge) {
    return edge->from.y == edge->to.y ? 0
                                      : (edge->to.x - edge->from.x) / (edge->to.y - edge->from.y);
}

static double x_of(const stroke *edge, double y) {
    y = clamp(y, fmin(edge->from.y, edge->to.y), fmax(edge->from.y, edge->to.y));
    return edge->from.x + (y - edge->from.y) * slope_of(edge);
}

static bool spans_band(const seam *own, const stroke *edge) {
    double middle = (own->bottom + own->top) / 2;
    return (edge->from.y < middle) != (edge->to.y < middle);
}

// Sorts the strokes from left to right. Returns false, and lowers the top, if two cross in the
// band.
static bool sort_band(seam *own) {
    seam_cut *cuts = own->job->seams;
    for (uint32_t i = 0; i < own->count; i++, own->steps++) {
        if (i % STROKES_PER_POLL == 0 && cancel_requested(own->job->context))
            return true;
        uint32_t place = own->places[i], slot = i;
        cuts[place].x = x_of(stroke_at(own->job, place), (own->bottom + own->top) / 2);
        for (; slot > 0 && cuts[own->places[slot - 1]].x > cuts[place].x; slot--, own->steps++)
            own->places[slot] = own->places[slot - 1];
        own->places[slot] = place;
    }
    const stroke *left = NULL;
    double top = own->top;
    for (uint32_t i = 0; i < own->count; i++) {
        const stroke *right = stroke_at(own->job, own->places[i]);
        if (!spans_band(own, right))
            continue;
        double below = left ? x_of(right, own->bottom) - x_of(left, own->bottom) : 0;
        double above = left ? x_of(right, own->top) - x_of(left, own->top) : 0;
        if (fmin(below, above) < -THINNEST_GAP && fmax(below, above) > 0) {
            double crossing = own->bottom + (own->top - own->bottom) * below / (below - above);
            if (crossing > own->bottom + THINNEST_GAP && crossing < own->top - THINNEST_GAP)
                top = fmin(top, crossing);
        }
        left = right;
    }
    bool is_sorted = top == own->top;
    own->top = top;
    return is_sorted;
}

// Blocks the cells between two strokes, where NULL stands for the end of the seam.
static void block_gap(seam *own, const stroke *left, const stroke *right) {
    double low = own->columns.end, high = own->columns.begin, widest = 0;
    double slack = THINNEST_GAP *
                   (1 + fmin(left ? fabs(slope_of(left)) : 0, right ? fabs(slope_of(right)) : 0));
    for (int i = 0; i < 2; i++) {
        double y = i ? own->top : own->bottom;
        double from = left ? x_of(left, y) : own->columns.begin;
        double to = right ? x_of(right, y) : own->columns.end;
        low = fmin(low, from);
        high = fmax(high, to);
        widest = fmax(widest, to - from);
    }
    cell_range cells =
        cells_between(own->job, low + THINNEST_GAP, high - THINNEST_GAP, own->columns.end);
    for (uint32_t column = greater(cells.begin, own->columns.begin);
         widest > slack && column < cells.end; column++, own->steps++)
        own->cells[column] = own->cells[column] == UNDECIDED ? 0 : own->cells[column];
}

static void block_gaps_of_band(seam *own) {
    seam_cut *cuts = own->job->seams;
    int covering = 0;
    for (const uint32_t *place = own->places; place < own->places + own->count; place++) {
        cuts[*place].current = cuts[*place].before;
        covering += cuts[*place].leader == *place && is_covered(cuts[*place].before);
    }
    const stroke *left = NULL;
    for (const uint32_t *place = own->places; place < own->places + own->count; place++) {
        const stroke *edge = stroke_at(own->job, *place);
        if (!spans_band(own, edge))
            continue;
        if (covering == 0)
            block_gap(own, left, edge);
        windings *polygon = &cuts[cuts[*place].leader].current;
        covering -= is_covered(*polygon);
        *(edge->is_shell ? &polygon->shell : &polygon->others) +=
            edge->from.y < edge->to.y ? -edge->weight : edge->weight;
        covering += is_covered(*polygon);
        left = edge;
    }
    if (covering == 0)
        block_gap(own, left, NULL);
}

static void paint_seam(seam *own, uint32_t row) {
    uint8_t *cells = own->cells + own->columns.begin, *end = own->cells + own->columns.end;
    for (uint8_t *cell = cells; cell < end; cell++, own->steps++)
        *cell = *cell ? *cell : UNDECIDED;
    for (own->bottom = row;
         own->bottom + THINNEST_GAP < row + 1.0 &&
         memchr(cells, UNDECIDED, (size_t)(end - cells)) && !cancel_requested(own->job->context);
         own->bottom = own->top) {
        own->top = row + 1.0;
        for (uint32_t i = 0; i < 2 * own->count; i++) {
            const stroke *edge = stroke_at(own->job, own->places[i / 2]);
            double y = i % 2 ? edge->to.y : edge->from.y;
            own->top = y > own->bottom + THINNEST_GAP ? fmin(own->top, y) : own->top;
        }
        while (!sort_band(own)) {
        }
        block_gaps_of_band(own);
    }
    for (uint8_t *cell = cells; cell < end; cell++)
        *cell = *cell != 0;
}

// A cell that no stroke cuts lies before each seam, so there the windings are the same at any
// height.
static size_t paint_seams_of_row(const painting *job, size_t first) {
    uint32_t row = job->rows[first];
    size_t steps = 0;
    while (first < job->cut_count && job->rows[first] == row) {
        uint32_t begin = cut_at(job, job->by_column[first])->begin, polygons = 0;
        seam own = {job,
                    job->by_column + first,
                    0,
                    {begin, begin},
                    .cells = job->cells + row * job->frame.width};
        for (; first < job->cut_count && job->rows[first] == row &&
               cut_at(job, job->by_column[first])->begin <= own.columns.end;
             first++, own.count++) {
            uint32_t place = job->by_column[first];
            bool leads = place == 0 || job->rows[place - 1] != row ||
                         stroke_at(job, place - 1)->polygon != stroke_at(job, place)->polygon ||
                         cut_at(job, place - 1)->begin < begin;
            job->seams[place].leader = leads ? place : job->seams[place - 1].leader;
            polygons += leads;
            own.columns.end = greater(own.columns.end, cut_at(job, place)->end);
        }
        if (polygons > 1)
            paint_seam(&own, row);
        steps += own.count + own.steps;
    }
    return steps;
}

static size_t key_by_column(void *env, block part) {
    const painting *job = env;
    for (uint32_t place = (uint32_t)part.begin; place < part.end; place++) {
        job->keys[place] = (uint64_t)job->rows[place] << 32 | cut_at(job, place)->begin;
        job->by_column[place] = place;
    }
    return block_size(part);
}

// Rows

static size_t paint_rows(void *env, block part) {
    const painting *job = env;
    size_t steps = block_size(part);
    for (size_t i = part.begin; i < part.end; i++)
        if (i == 0 || job->rows[i] != job->rows[i - 1]) {
            steps += paint_row(job, i);
            steps += job->seams ? paint_seams_of_row(job, i) : 0;
        }
    return steps;
}
