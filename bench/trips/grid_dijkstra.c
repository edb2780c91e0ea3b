// Dijkstra's algorithm over cell and direction, tuned: the queue is a ring of buckets, a turn and
// the step after it are one move, opposite directions share one 32-bit label, and a blocked cell
// has the label 0, so that one comparison decides a move.
#include "grid_dijkstra.h"

#include "prim/runtime.h"

#include <rlink/distance.h>

#include <math.h>
#include <string.h>

enum { TURN_BITS = 14, BUCKETS = 16, ENTRIES_PER_CELL = 4 };

typedef struct dijkstra {
    size_t width, cell_count; // With a blocked border.
    uint32_t turn_cost;
    uint32_t *fresh;   // By cell and axis: the labels before a search.
    uint32_t *labels;  // By worker. A label is a cost, and below it the turns, and 1 more.
    uint32_t *entries; // By worker and bucket. An entry is 4 * cell + direction.

    const rlink_point *starts, *ends;
    size_t count;
    uint32_t *turns;
    double *lengths;
} dijkstra;

static size_t cell_at(const dijkstra *job, rlink_point point) {
    return ((size_t)point.y + 1) * job->width + (size_t)point.x + 1;
}

static inline void move(uint32_t *labels, uint32_t **bucket, uint32_t cell, uint32_t direction,
                        uint32_t label) {
    uint32_t *known = &labels[2 * cell + direction % 2];
    if (label < *known) {
        *known = label;
        *(*bucket)++ = 4 * cell + direction;
    }
}

static const uint32_t *search_from(const dijkstra *job, unsigned worker, rlink_point start) {
    size_t room = ENTRIES_PER_CELL * job->cell_count;
    uint32_t *labels = memcpy(job->labels + 2 * job->cell_count * worker, job->fresh,
                              2 * job->cell_count * sizeof *labels);
    uint32_t *first = job->entries + BUCKETS * room * worker, *ends[BUCKETS];
    const uint32_t stride[] = {1, (uint32_t)job->width, UINT32_MAX, 0 - (uint32_t)job->width};
    const uint32_t step = 1 << TURN_BITS, turn = (job->turn_cost + 1) * step + 1;
    for (size_t i = 0; i < BUCKETS; i++)
        ends[i] = first + i * room;
    uint32_t origin = (uint32_t)cell_at(job, start);
    labels[2 * origin] = labels[2 * origin + 1] = 1;
    for (uint32_t direction = 0; direction < 4; direction++)
        move(labels, &ends[1], origin + stride[direction], direction, 1 + step);
    for (uint32_t cost = 1, idle = 0; idle < BUCKETS; cost++) {
        uint32_t *begin = first + cost % BUCKETS * room, *end = ends[cost % BUCKETS];
        uint32_t *ahead = ends[(cost + 1) % BUCKETS];
        uint32_t *aside = ends[(cost + 1 + job->turn_cost) % BUCKETS];
        idle = begin == end ? idle + 1 : 0;
        for (const uint32_t *entry = begin; entry < end; entry++) {
            uint32_t cell = *entry / 4, direction = *entry % 4, side = (direction + 1) % 4;
            uint32_t label = labels[2 * cell + direction % 2];
            if (label >> TURN_BITS != cost)
                continue;
            move(labels, &ahead, cell + stride[direction], direction, label + step);
            move(labels, &aside, cell + stride[side], side, label + turn);
            move(labels, &aside, cell - stride[side], side ^ 2, label + turn);
        }
        ends[cost % BUCKETS] = begin;
        ends[(cost + 1) % BUCKETS] = ahead;
        ends[(cost + 1 + job->turn_cost) % BUCKETS] = aside;
    }
    return labels;
}

static uint32_t best_label(const uint32_t *labels, size_t cell) {
    return labels[2 * cell] < labels[2 * cell + 1] ? labels[2 * cell] : labels[2 * cell + 1];
}

static dijkstra set_up(rlink_context *context, const rlink_shape *grid, uint32_t turn_cost,
                       size_t workers) {
    size_t width = grid->width + 2, cells = width * (grid->height + 2);
    require_at_most(context, cells, INT32_MAX / 2, "cells");
    dijkstra job = {width,
                    cells,
                    turn_cost,
                    SCRATCH(context, uint32_t, 2 * cells),
                    SCRATCH(context, uint32_t, 2 * cells * workers),
                    .entries =
                        SCRATCH(context, uint32_t, cells * BUCKETS * ENTRIES_PER_CELL * workers)};
    memset(job.fresh, 0, 2 * cells * sizeof *job.fresh);
    for (size_t row = 0; row < grid->height; row++) {
        uint32_t *labels = job.fresh + 2 * ((row + 1) * width + 1);
        for (size_t column = 0; column < grid->width; column++)
            labels[2 * column] = labels[2 * column + 1] =
                grid->cells[row * grid->width + column] ? UINT32_MAX : 0;
    }
    return job;
}

static size_t fill_rows(void *env, block rows) {
    const dijkstra *job = env;
    for (size_t row = rows.begin; row < rows.end; row++) {
        const uint32_t *labels = search_from(job, rows.worker, job->starts[row]);
        for (size_t column = 0; column < job->count; column++) {
            uint32_t label = best_label(labels, cell_at(job, job->ends[column]));
            uint32_t turns = (label - 1) % (1 << TURN_BITS);
            job->turns[row * job->count + column] = label == UINT32_MAX ? RLINK_NO_PATH : turns;
            job->lengths[row * job->count + column] =
                label == UINT32_MAX ? INFINITY
                                    : (double)((label >> TURN_BITS) - turns * job->turn_cost);
        }
    }
    return block_size(rows);
}

void grid_dijkstra_matrix(rlink_context *context, const rlink_shape *grid, uint32_t turn_cost,
                          const rlink_point *starts, const rlink_point *ends, size_t count,
                          uint32_t *turns, double *lengths) {
    dijkstra job = set_up(context, grid, turn_cost, worker_count(context));
    job.starts = starts;
    job.ends = ends;
    job.count = count;
    job.turns = turns;
    job.lengths = lengths;
    parallel_blocks(context, blocks_of(count, 1), fill_rows, &job);
}

void grid_dijkstra_field(rlink_context *context, const rlink_shape *grid, uint32_t turn_cost,
                         rlink_point source, double *costs) {
    dijkstra job = set_up(context, grid, turn_cost, 1);
    const uint32_t *labels = search_from(&job, 0, source);
    for (size_t row = 0; row < grid->height; row++)
        for (size_t column = 0; column < grid->width; column++) {
            uint32_t label = best_label(labels, (row + 1) * job.width + column + 1);
            *costs++ = label == 0            ? NAN
                       : label == UINT32_MAX ? INFINITY
                                             : (double)(int32_t)(label >> TURN_BITS);
        }
}
