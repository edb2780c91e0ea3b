// The clearance of a grid. A square is a row of columns, so one pass shortens each run of free
// cells in a row, and another each run in a column.
#include "geom/building/clearance.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    // The columns that go down the grid together: whole cache lines, and at most a page.
    FEWEST_COLUMNS = 64,
    MOST_COLUMNS = 4096,
    // Vector instructions take about this many cells in a step.
    CELLS_PER_STEP = 8,
};

typedef struct erosion {
    const rlink_context *context;
    const uint8_t *cells;
    uint8_t *clear;
    size_t width, height, reach_x, reach_y;
    atomic_bool any_left;
} erosion;

static loop_body shorten_rows, shorten_columns;

bool keep_cells_clear(rlink_context *context, const uint8_t *cells, grid_frame frame,
                      double clearance, uint8_t *clear) {
    erosion job = {context,
                   cells,
                   clear,
                   frame.width,
                   frame.height,
                   cells_in_reach(clearance, frame.step.x),
                   .reach_y = cells_in_reach(clearance, frame.step.y)};
    if (2 * job.reach_x >= job.width || 2 * job.reach_y >= job.height)
        return false;
    parallel_for_heavy(context, job.height, 1 + job.width / CELLS_PER_STEP, shorten_rows, &job);

    unsigned workers = workers_for(context, job.width * job.height / CELLS_PER_STEP);
    size_t columns = tuned_size(context, FEWEST_COLUMNS, 1);
    while (columns < MOST_COLUMNS && 4 * columns * workers <= job.width)
        columns *= 2;
    parallel_blocks_on(context, workers, blocks_of(job.width, columns), shorten_columns, &job);
    return job.any_left;
}

size_t cells_in_reach(double clearance, double step) {
    double cells = ceil(clearance / fabs(step) * (1 - 4 * DBL_EPSILON) - 0.5);
    return cells < INT32_MAX ? (size_t)fmax(cells, 0) : INT32_MAX;
}

static size_t next_free_cell(const uint8_t *row, size_t at, size_t width) {
    for (uint64_t eight; at + sizeof eight <= width; at += sizeof eight) {
        memcpy(&eight, row + at, sizeof eight);
        if (eight)
            break;
    }
    while (at < width && !row[at])
        at++;
    return at;
}

static size_t shorten_rows(void *env, block part) {
    const erosion *job = env;
    size_t width = job->width, reach = job->reach_x, steps = 0;
    for (size_t r = part.begin; r < part.end; r++, steps += 1 + width / CELLS_PER_STEP) {
        const uint8_t *row = job->cells + r * width;
        uint8_t *out = memset(job->clear + r * width, 0, width);
        for (size_t at = 0; (at = next_free_cell(row, at, width)) < width; steps++) {
            const uint8_t *blocked = memchr(row + at, 0, width - at);
            size_t end = blocked ? (size_t)(blocked - row) : width;
            if (end - at > 2 * reach)
                memset(out + at + reach, 1, end - at - 2 * reach);
            at = end;
        }
    }
    return steps;
}

// Works in place: a row is written `reach_y` rows after it was read.
static size_t shorten_columns(void *env, block part) {
    erosion *job = env;
    size_t count = block_size(part), width = job->width, reach = job->reach_y;
    int32_t runs[MOST_COLUMNS], longest_short = (int32_t)(2 * reach);
    memset(runs, 0, count * sizeof *runs);
    uint8_t *first = job->clear + part.begin, any = 0;
    for (size_t r = 0; r < job->height && !cancel_requested(job->context); r++) {
        const uint8_t *row = first + r * width;
        for (size_t c = 0; c < count; c++)
            runs[c] = (runs[c] + 1) & -(int32_t)row[c];
        if (r < reach)
            continue;
        uint8_t *out = first + (r - reach) * width;
        for (size_t c = 0; c < count; c++)
            any |= out[c] = runs[c] > longest_short;
    }
    for (size_t r = job->height - reach; r < job->height; r++)
        memset(first + r * width, 0, count);
    if (any)
        atomic_store_explicit(&job->any_left, true, memory_order_relaxed);
    return job->height * (1 + count / CELLS_PER_STEP);
}
