// The sweep of an overlay. The plane is cut into vertical strips, which are swept upward, each on
// its own. Strips are at least as wide as the mean edge is long, so cutting at most triples the
// edges.
#include "geom/building/strips.h"

#include "geom/building/sweep_line.h"
#include "prim/array.h"

enum {
    // A tree of two levels, which stays in the first cache.
    CACHED_SHIFT = 12,
    STRIPS_PER_WORKER = 8,
    // Strips tell each other of their corners in batches, to stop soon after the limit.
    CORNERS_PER_REPORT = 1 << 16,
    PREFETCH_DISTANCE = 16,
};

typedef struct found_corner {
    uint32_t row;
    uint32_t column : 29; // In its strip.
    uint32_t kind : 3;
} found_corner;

typedef struct strip {
    uint32_t first_piece, piece_count;
    found_corner *corners; // By row.
    size_t room;           // If the corners are more, they are only counted.
} strip;

typedef struct strip_sweep {
    const rlink_context *context;
    const ranked_edge *edges;
    fill_rule rule;
    _Atomic uint64_t total_length; // Of the edges, in columns.
    unsigned shift;                // A strip has 2^shift columns.
    block_plan plan;
    unsigned workers;
    uint32_t *first_piece;              // By edge.
    uint32_t *piece_strip, *piece_edge; // In the end, by strip and then row.
    size_t piece_count;
    strip *strips;
    uint32_t *corner_count; // By strip. In the end, the corners before it.
    found_corner *room;
    uint32_t *first_room; // By strip, in the second sweep.
    size_t most_corners;
    _Atomic size_t corners_so_far;
    // The arrays of the sweep line, with a stretch for each strip. A sweep ends as it began, with
    // all but `touched` zero.
    int32_t *changes;
    winding_node *nodes;
    int8_t *weights;
    uint32_t *touched;
    ranked_corners sorted;
} strip_sweep;

static loop_body sort_strip;
static unsigned strip_shift(rlink_context *context, strip_sweep *job, size_t count,
                            uint32_t column_count);
static void cut_into_strips(rlink_context *context, strip_sweep *job, size_t count);
static bool find_corners(rlink_context *context, strip_sweep *job);

ranked_corners sweep_strips(rlink_context *context, const ranked_edge *edges, size_t count,
                            uint32_t column_count, fill_rule rule, size_t most_corners) {
    scratch_mark mark = scratch_begin(context);
    strip_sweep job = {context, .edges = edges, .rule = rule, .most_corners = most_corners};
    job.shift = strip_shift(context, &job, count, column_count);
    job.plan = blocks_of(column_count, (size_t)1 << job.shift);
    job.workers = lesser(workers_for(context, 4 * count), (uint32_t)job.plan.count);
    cut_into_strips(context, &job, count);
    if (!find_corners(context, &job)) {
        scratch_end(context, mark);
        return (ranked_corners){.are_too_many = true};
    }

    size_t corners = exclusive_sums(context, job.corner_count, job.plan.count);
    job.sorted =
        (ranked_corners){(uint32_t)corners / 2, KEPT(context, uint32_t, corners / 2),
                         KEPT(context, uint32_t, corners), KEPT(context, uint8_t, corners), false};
    parallel_blocks_on(context, job.workers, job.plan, sort_strip, &job);
    scratch_end(context, mark);
    return job.sorted;
}

static inline found_corner corner_at(uint32_t row, uint32_t column, unsigned kind) {
    return (found_corner){row, column & 0x1fffffff, kind & 7};
}

// Cutting the edges

static size_t measure_edges(void *env, block part) {
    strip_sweep *job = env;
    uint64_t length = 0;
    for (size_t i = part.begin; i < part.end; i++)
        length += job->edges[i].high - job->edges[i].low;
    atomic_fetch_add_explicit(&job->total_length, length, memory_order_relaxed);
    return block_size(part);
}

static unsigned strip_shift(rlink_context *context, strip_sweep *job, size_t count,
                            uint32_t column_count) {
    parallel_blocks(context, plan_short_blocks(context, count), measure_edges, job);
    size_t mean_length = job->total_length / count;
    size_t blocks = plan_blocks(context, count).count, workers = workers_for(context, count);
    size_t wanted =
        workers > 1 && blocks < workers * STRIPS_PER_WORKER ? workers * STRIPS_PER_WORKER : blocks;
    unsigned shift = 0;
    while (((size_t)1 << shift) < mean_length ||
           (shift < CACHED_SHIFT && ((size_t)wanted << shift) < column_count))
        shift++;
    return shift;
}

static size_t count_pieces(void *env, block part) {
    const strip_sweep job = *(const strip_sweep *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        ranked_edge edge = job.edges[i];
        job.first_piece[i] =
            (edge.high >> job.shift) - (edge.low >> job.shift) + (edge.low < edge.high);
    }
    return block_size(part);
}

static size_t list_pieces(void *env, block part) {
    const strip_sweep job = *(const strip_sweep *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t at = job.edges[i].low >> job.shift;
        for (uint32_t piece = job.first_piece[i]; piece < job.first_piece[i + 1]; piece++) {
            job.piece_strip[piece] = at++;
            job.piece_edge[piece] = (uint32_t)i;
        }
    }
    return block_size(part) + job.first_piece[part.end] - job.first_piece[part.begin];
}

static uint32_t pieces_before(const strip_sweep *job, size_t strip_index, size_t *steps) {
    size_t low = 0, high = job->piece_count;
    for (; low < high; ++*steps) {
        size_t middle = (low + high) / 2;
        if (job->piece_strip[middle] < strip_index)
            low = middle + 1;
        else
            high = middle;
    }
    return (uint32_t)low;
}

// Two corners for each piece are enough unless many edges cross.
static size_t share_out_pieces(void *env, block part) {
    const strip_sweep *job = env;
    size_t steps = 0;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t first = pieces_before(job, i, &steps);
        uint32_t count = pieces_before(job, i + 1, &steps) - first;
        job->strips[i] = (strip){first, count, job->room + 2 * (size_t)first, 2 * (size_t)count};
    }
    return steps;
}

static void cut_into_strips(rlink_context *context, strip_sweep *job, size_t count) {
    job->first_piece = KEPT(context, uint32_t, count + 1);
    parallel_for(context, count, count_pieces, job);
    job->piece_count = job->first_piece[count] = exclusive_sums(context, job->first_piece, count);
    job->piece_strip = KEPT(context, uint32_t, job->piece_count);
    job->piece_edge = SCRATCH(context, uint32_t, job->piece_count);
    parallel_for(context, count, list_pieces, job);
    sort_by_key32(context, job->piece_strip, job->piece_edge, job->piece_count);
    job->strips = SCRATCH(context, strip, job->plan.count);
    job->room = SCRATCH(context, found_corner, 2 * job->piece_count);
    parallel_for(context, job->plan.count, share_out_pieces, job);
    discard(context, job->first_piece);
    discard(context, job->piece_strip);
}

// Sweeping a strip

// Corners that the edges of one row make and unmake have cancelled by now. Returns the new count.
static size_t finish_row(sweep_line *line, uint32_t row, const strip *out, size_t count) {
    for (size_t i = 0; i < line->touched_count; i++) {
        uint32_t column = line->touched[i];
        int weight = (line->weights[column] - 1) / 2;
        line->weights[column] = 0;
        ASSERT(-2 <= weight && weight <= 2);
        unsigned kind = weight > 0 ? CORNER_OPENS : weight == -2 ? CORNER_EXCHANGED : 0;
        if (weight == 2 || weight == -2) {
            if (count < out->room)
                out->corners[count] = corner_at(row, column, kind | CORNER_PINCHED);
            count++;
        }
        if (count < out->room)
            out->corners[count] = corner_at(row, column, kind);
        count += weight != 0;
    }
    line->steps += line->touched_count;
    line->touched_count = 0;
    return count;
}

static sweep_line line_of_strip(const strip_sweep *job, block part) {
    size_t width = job->plan.size;
    return (sweep_line){
        winding_tree_over(job->changes + part.begin,
                          job->nodes + part.index * winding_nodes_for(width), width),
        .at_left = job->rule == FILL_ONE ? -1 : 0, .gain = job->rule == FILL_ONE ? -1 : 1,
        .weights = job->weights + part.begin, .touched = job->touched + part.begin + part.index};
}

static bool passes_limit(strip_sweep *job, size_t more) {
    return atomic_fetch_add_explicit(&job->corners_so_far, more, memory_order_relaxed) + more >
           job->most_corners;
}

static size_t sweep_strip(void *env, block part) {
    strip_sweep *job = env;
    const strip out = job->strips[part.index];
    if (job->corners_so_far > job->most_corners)
        return 1;
    const uint32_t *pieces = job->piece_edge + out.first_piece;
    const ranked_edge *edges = job->edges;
    sweep_line line = line_of_strip(job, part);
    size_t count = 0, reported = 0;
    for (uint32_t i = 0; i < out.piece_count && !cancel_requested(job->context); i++) {
        __builtin_prefetch(&edges[pieces[lesser(i + PREFETCH_DISTANCE, out.piece_count - 1)]]);
        ranked_edge edge = edges[pieces[i]];
        add_edge(&line, edge, (uint32_t)part.begin, (uint32_t)job->plan.size);
        if (i + 1 == out.piece_count || edges[pieces[i + 1]].row != edge.row)
            count = finish_row(&line, edge.row, &out, count);
        if (count - reported >= CORNERS_PER_REPORT) {
            if (passes_limit(job, count - reported))
                return line.steps;
            reported = count;
        }
    }
    passes_limit(job, count - reported);
    job->corner_count[part.index] = (uint32_t)count;
    return 1 + line.steps;
}

static size_t ask_for_room(void *env, block part) {
    const strip_sweep *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->first_room[i] = job->corner_count[i] > job->strips[i].room ? job->corner_count[i] : 0;
    return block_size(part);
}

static size_t sweep_strip_again(void *env, block part) {
    const strip_sweep *job = env;
    strip *out = &job->strips[part.index];
    if (job->corner_count[part.index] <= out->room)
        return 1;
    out->corners = job->room + job->first_room[part.index];
    out->room = job->corner_count[part.index];
    return sweep_strip(env, part);
}

// Returns false if they are too many.
static bool find_corners(rlink_context *context, strip_sweep *job) {
    size_t width = job->plan.size, strips = job->plan.count;
    unsigned workers = job->workers;
    job->changes = SCRATCH(context, int32_t, strips * width);
    job->nodes = SCRATCH(context, winding_node, strips * winding_nodes_for(width));
    job->weights = SCRATCH(context, int8_t, strips * width);
    job->touched = SCRATCH(context, uint32_t, strips * (width + 1));
    zero_items(context, job->changes, strips * width, sizeof *job->changes);
    zero_items(context, job->nodes, strips * winding_nodes_for(width), sizeof *job->nodes);
    zero_items(context, job->weights, strips * width, sizeof *job->weights);
    job->corner_count = SCRATCH(context, uint32_t, strips);
    parallel_blocks_on(context, workers, job->plan, sweep_strip, job);
    if (atomic_exchange(&job->corners_so_far, 0) > job->most_corners)
        return false;

    job->first_room = SCRATCH(context, uint32_t, strips);
    parallel_for(context, strips, ask_for_room, job);
    size_t more = exclusive_sums(context, job->first_room, strips);
    if (more == 0)
        return true;
    job->room = SCRATCH(context, found_corner, more);
    parallel_blocks_on(context, workers, job->plan, sweep_strip_again, job);
    return true;
}

static bool goes_on(const strip_sweep *job, size_t step) {
    return step % CORNERS_PER_REPORT || !cancel_requested(job->context);
}

// A counting sort by column, which keeps the order of the rows.
static size_t sort_strip(void *env, block part) {
    const strip_sweep *job = env;
    const ranked_corners out = job->sorted;
    const found_corner *corners = job->strips[part.index].corners;
    uint32_t *next = job->touched + part.begin;
    uint32_t first = job->corner_count[part.index];
    size_t end = part.index + 1 < job->plan.count ? job->corner_count[part.index + 1]
                                                  : 2 * (size_t)out.count;
    size_t count = end - first;
    memset(next, 0, block_size(part) * sizeof *next);
    for (size_t i = 0; i < count && goes_on(job, i); i++)
        next[corners[i].column]++;
    for (size_t column = 0; column < block_size(part) && goes_on(job, column); column++) {
        uint32_t size = next[column];
        next[column] = first;
        first += size;
    }
    for (size_t i = 0; i < count && goes_on(job, i); i++) {
        uint32_t place = next[corners[i].column]++;
        out.columns[place / 2] = (uint32_t)part.begin + corners[i].column;
        out.rows[place] = corners[i].row;
        out.kind[place] = corners[i].kind;
    }
    return block_size(part) + 2 * count;
}
