// Breadth-first search over cell and direction, tuned: a link covers its whole run of cells at
// once, the state is one byte a cell, runs of one cell are never queued, queueing has no branch,
// and the search grows from both ends, the smaller first, until they meet.
#include "grid_bfs.h"

#include "prim/runtime.h"

#include <string.h>

// A cell's flags. Shifted left by the axis, COVERED and ALONE speak of its run along that axis.
enum { COVERED_FROM_START = 1, COVERED_FROM_END = 4, ALONE = 16, BLOCKED = 64 };

// A queue's entries are 2 * cell + axis.
typedef struct front {
    uint32_t *queue;
    size_t head, tail;
    unsigned covered;
    uint32_t links;
    size_t cells; // Those that it has covered.
} front;

typedef struct grid_batch {
    const rlink_point *from, *to;
    uint32_t *links;
    double *depths;
    size_t width, cell_count; // With a blocked border.
    uint8_t *fresh;
    uint8_t *cells;   // By worker.
    uint32_t *queues; // Two by worker.
} grid_batch;

static size_t queue_size(const grid_batch *job) { return job->cell_count + 3; }

// Covers the runs of one more link, and says whether the other front has covered one of them.
static inline bool grow(front *own, unsigned other_covered, uint8_t *restrict cells, size_t width,
                        bool counts_cells) {
    uint32_t *restrict queue = own->queue;
    size_t level_end = own->tail, tail = own->tail, found = 0;
    own->links++;
    for (size_t head = own->head; head < level_end; head++) {
        unsigned axis = queue[head] % 2, covered = own->covered << axis;
        size_t start = queue[head] / 2, stride = axis ? width : 1;
        if (cells[start] & covered)
            continue;
        if (cells[start] & other_covered << axis)
            return true;
        unsigned no_turn = (own->covered | ALONE) << !axis, flags;
        for (size_t cell = start; !((flags = cells[cell]) & BLOCKED); cell += stride) {
            cells[cell] = (uint8_t)(flags | covered);
            queue[tail] = (uint32_t)(2 * cell + !axis);
            tail += !(flags & no_turn);
            found += counts_cells && !(flags & 3 * own->covered);
        }
        for (size_t cell = start - stride; !((flags = cells[cell]) & BLOCKED); cell -= stride) {
            cells[cell] = (uint8_t)(flags | covered);
            queue[tail] = (uint32_t)(2 * cell + !axis);
            tail += !(flags & no_turn);
            found += counts_cells && !(flags & 3 * own->covered);
        }
    }
    own->head = level_end;
    own->tail = tail;
    own->cells += found;
    return false;
}

static uint32_t links_between(const grid_batch *job, unsigned worker, size_t start, size_t end) {
    if ((job->fresh[start] | job->fresh[end]) & BLOCKED)
        return RLINK_NOT_INSIDE;
    if (start == end)
        return 0;
    uint8_t *cells = memcpy(job->cells + worker * job->cell_count, job->fresh, job->cell_count);
    front fronts[2];
    for (unsigned i = 0; i < 2; i++) {
        fronts[i] = (front){.queue = job->queues + (2 * worker + i) * queue_size(job), .tail = 2};
        fronts[i].covered = i ? COVERED_FROM_END : COVERED_FROM_START;
        fronts[i].queue[0] = (uint32_t)(2 * (i ? end : start));
        fronts[i].queue[1] = fronts[i].queue[0] + 1;
    }
    grow(&fronts[0], COVERED_FROM_END, cells, job->width, false);
    for (unsigned side = 1;;
         side = fronts[1].tail - fronts[1].head < fronts[0].tail - fronts[0].head) {
        if (fronts[side].head == fronts[side].tail)
            return RLINK_NO_PATH;
        if (grow(&fronts[side], fronts[!side].covered, cells, job->width, false))
            return fronts[0].links + fronts[1].links - 1;
    }
}

static size_t cell_at(const grid_batch *job, rlink_point point) {
    return ((size_t)point.y + 1) * job->width + (size_t)point.x + 1;
}

static size_t answer_pairs(void *env, block part) {
    const grid_batch *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->links[i] =
            links_between(job, part.worker, cell_at(job, job->from[i]), cell_at(job, job->to[i]));
    return block_size(part);
}

static size_t find_depths(void *env, block part) {
    const grid_batch *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint8_t *cells =
            memcpy(job->cells + part.worker * job->cell_count, job->fresh, job->cell_count);
        front own = {job->queues + 2 * queue_size(job) * part.worker, .tail = 2,
                     .covered = COVERED_FROM_START};
        own.queue[0] = (uint32_t)(2 * cell_at(job, job->from[i]));
        own.queue[1] = own.queue[0] + 1;
        size_t sum = 0;
        for (size_t before = 1; own.head < own.tail; before = own.cells) {
            grow(&own, 0, cells, job->width, true);
            sum += (own.cells - before) * own.links;
        }
        job->depths[i] = (double)sum / (double)own.cells;
    }
    return block_size(part);
}

static grid_batch set_up(rlink_context *context, const rlink_shape *grid, const rlink_point *from) {
    size_t width = grid->width + 2, workers = worker_count(context);
    grid_batch job = {from, .width = width, .cell_count = width * (grid->height + 2)};
    require_at_most(context, job.cell_count, INT32_MAX, "cells");
    uint8_t *fresh = job.fresh = SCRATCH(context, uint8_t, job.cell_count);
    job.cells = SCRATCH(context, uint8_t, workers * job.cell_count);
    job.queues = SCRATCH(context, uint32_t, 2 * workers * queue_size(&job));
    memset(fresh, BLOCKED, job.cell_count);
    for (size_t row = 0; row < grid->height; row++)
        for (size_t column = 0; column < grid->width; column++)
            fresh[(row + 1) * width + column + 1] =
                grid->cells[row * grid->width + column] ? 0 : BLOCKED;
    for (size_t cell = width; cell < job.cell_count - width; cell++)
        fresh[cell] |= (fresh[cell - 1] & fresh[cell + 1] & BLOCKED ? ALONE : 0) |
                       (fresh[cell - width] & fresh[cell + width] & BLOCKED ? ALONE << 1 : 0);
    return job;
}

void grid_bfs_links(rlink_context *context, const rlink_shape *grid, const rlink_point *from,
                    const rlink_point *to, size_t count, uint32_t *links) {
    grid_batch job = set_up(context, grid, from);
    job.to = to;
    job.links = links;
    parallel_blocks(context, blocks_of(count, 4), answer_pairs, &job);
}

void grid_bfs_depths(rlink_context *context, const rlink_shape *grid, const rlink_point *points,
                     size_t count, double *depths) {
    grid_batch job = set_up(context, grid, points);
    job.depths = depths;
    parallel_blocks(context, blocks_of(count, 4), find_depths, &job);
}
