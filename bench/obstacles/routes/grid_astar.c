// A* over cell and direction, tuned: the estimate counts turns as well as cells, the queue is an
// array of buckets that goes deep among ties, a turn and the step after it are one move, corridors
// are run through without the queue, opposite directions share one 32-bit label, and only the
// labels that a search touched are cleared.
#include "grid_astar.h"

#include "prim/runtime.h"

#include <rlink/distance.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    COST_BITS = 18, // A label has the length or the cost in these, and the turns in the rest.
    TURN_BITS = 32 - COST_BITS,
    BUCKETS = 1 << COST_BITS,
    LEVELS = 4, // Where turns come first, a move raises their estimate by less than this.
    MOVES_PER_CELL = 8,
    IS_FREE = 16 // In a cell's flags. Bit d says that its neighbor in direction d is.
};

typedef struct move {
    uint16_t x, y;
    uint32_t label;
    uint32_t parent; // 4 * the move before it + its own direction.
    uint32_t next;   // In its bucket. Move 0 stands for none.
} move;

typedef struct level {
    uint32_t *buckets;
    uint32_t low, high; // Only these may hold moves.
} level;

typedef struct astar {
    const uint8_t *cells;
    int width, goal_x, goal_y;
    uint32_t turn_cost, per_cell, per_turn;
    uint32_t *labels; // By cell and axis.
    move *moves;
    uint32_t move_count, most_moves, best, last;
    level levels[LEVELS];
    rlink_point *corners;
} astar;

static const int step_x[] = {1, 0, -1, 0}, step_y[] = {0, 1, 0, -1};

static inline uint32_t *label_of(const astar *search, int cell, unsigned direction) {
    return &search->labels[2 * (size_t)cell + direction % 2];
}

static inline uint32_t estimate(const astar *search, int x, int y, unsigned direction) {
    int dx = search->goal_x - x, dy = search->goal_y - y;
    bool is_behind = dx * step_x[direction] + dy * step_y[direction] < 0;
    bool is_aside = (direction % 2 ? dx : dy) != 0;
    uint32_t turns = is_aside ? 1u + is_behind : 3u * is_behind;
    return (uint32_t)(abs(dx) + abs(dy)) * search->per_cell + turns * search->per_turn;
}

// Moves on to the next cell at which a route can turn or end.
static inline void advance(astar *search, uint32_t from, unsigned direction, uint32_t label) {
    int x = search->moves[from].x, y = search->moves[from].y, cell = y * search->width + x;
    int stride = step_y[direction] * search->width + step_x[direction];
    int goal = search->goal_y * search->width + search->goal_x;
    unsigned sides = direction % 2 ? 5 : 10;
    do {
        if (!(search->cells[cell] >> direction & 1))
            return;
        cell += stride;
        x += step_x[direction];
        y += step_y[direction];
        label += search->per_cell;
    } while (!(search->cells[cell] & sides) && cell != goal);

    uint32_t *known = label_of(search, cell, direction);
    if (label >= *known || search->move_count == search->most_moves)
        return;
    uint32_t total = label + estimate(search, x, y, direction);
    if (total >= search->best)
        return;
    *known = label;
    level *own = &search->levels[search->turn_cost ? 0 : (total >> COST_BITS) % LEVELS];
    uint32_t bucket = search->turn_cost ? total >> TURN_BITS : total % BUCKETS;
    search->moves[search->move_count] =
        (move){(uint16_t)x, (uint16_t)y, label, 4 * from + direction, own->buckets[bucket]};
    if (cell == goal) {
        search->best = label;
        search->last = search->move_count;
    }
    own->buckets[bucket] = search->move_count++;
    own->low = bucket < own->low ? bucket : own->low;
    own->high = bucket > own->high ? bucket : own->high;
}

static inline void expand(astar *search, uint32_t index) {
    move own = search->moves[index];
    unsigned direction = own.parent % 4;
    if (own.label != *label_of(search, own.y * search->width + own.x, direction))
        return;
    advance(search, index, (direction + 1) % 4, own.label + search->per_turn);
    advance(search, index, (direction + 3) % 4, own.label + search->per_turn);
    advance(search, index, direction, own.label);
}

// Empties a level, whose totals are `base` and more, or returns false once none can improve.
static bool empty_level(astar *search, level *own, uint32_t base) {
    for (; own->low <= own->high; own->low++)
        for (uint32_t index; (index = own->buckets[own->low]) != 0;) {
            if (base + own->low * search->per_cell >= search->best)
                return false;
            own->buckets[own->low] = search->moves[index].next;
            expand(search, index);
        }
    *own = (level){own->buckets, BUCKETS, 0};
    return true;
}

static void clear(astar *search) {
    for (const move *own = search->moves + 1; own < search->moves + search->move_count; own++)
        *label_of(search, own->y * search->width + own->x, own->parent) = UINT32_MAX;
    for (level *own = search->levels; own < search->levels + LEVELS; own++) {
        if (own->low <= own->high)
            memset(own->buckets + own->low, 0, (own->high - own->low + 1) * sizeof *own->buckets);
        *own = (level){own->buckets, BUCKETS, 0};
    }
}

static void trace(astar *search) {
    rlink_point *corner = search->corners;
    unsigned direction = 4;
    for (const move *own = &search->moves[search->last];; own = &search->moves[own->parent / 4]) {
        if (own->parent % 4 != direction || own == search->moves)
            *corner++ = (rlink_point){own->x, own->y};
        if (own == search->moves)
            return;
        direction = own->parent % 4;
    }
}

// Returns the label of the best route, or UINT32_MAX.
static uint32_t find_route(astar *search, rlink_point from, rlink_point to) {
    search->moves[0] = (move){.x = (uint16_t)from.x, .y = (uint16_t)from.y};
    search->goal_x = (int)to.x;
    search->goal_y = (int)to.y;
    search->move_count = 1;
    search->last = 0;
    search->best = from.x == to.x && from.y == to.y ? 0 : UINT32_MAX;
    for (unsigned direction = 0; direction < 4; direction++)
        advance(search, 0, direction, 0);
    for (uint32_t turns = 0, idle = 0; idle < LEVELS; turns++) {
        level *own = &search->levels[turns % LEVELS];
        idle = own->low > own->high ? idle + 1 : 0;
        if (!empty_level(search, own, search->turn_cost ? 0 : turns << COST_BITS))
            break;
    }
    trace(search);
    clear(search);
    return search->best;
}

typedef struct astar_batch {
    const scenarios *pairs;
    astar **searches; // By worker.
    uint32_t *turns;
    double *lengths;
} astar_batch;

static bool is_free(const astar *search, rlink_point point) {
    return search->cells[(int)point.y * search->width + (int)point.x] & IS_FREE;
}

static size_t answer_pairs(void *env, block part) {
    const astar_batch *job = env;
    astar search = *job->searches[part.worker];
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_point from = job->pairs->from[i], to = job->pairs->to[i];
        bool is_inside = is_free(&search, from) && is_free(&search, to);
        uint32_t label = is_inside ? find_route(&search, from, to) : UINT32_MAX;
        uint32_t turns = search.turn_cost ? label % (1 << TURN_BITS) : label >> COST_BITS;
        uint32_t cells = (label - turns * search.per_turn) / search.per_cell;
        job->turns[i] = !is_inside ? RLINK_NOT_INSIDE : label == UINT32_MAX ? RLINK_NO_PATH : turns;
        job->lengths[i] = label == UINT32_MAX ? INFINITY : (double)cells;
    }
    return block_size(part);
}

static uint8_t *flag_cells(rlink_context *context, const rlink_shape *grid) {
    uint8_t *flags = SCRATCH(context, uint8_t, grid->width * grid->height);
    for (size_t y = 0, cell = 0; y < grid->height; y++)
        for (size_t x = 0; x < grid->width; x++, cell++)
            flags[cell] = (uint8_t)((x + 1 < grid->width && grid->cells[cell + 1]) |
                                    (y + 1 < grid->height && grid->cells[cell + grid->width]) << 1 |
                                    (x > 0 && grid->cells[cell - 1]) << 2 |
                                    (y > 0 && grid->cells[cell - grid->width]) << 3 |
                                    (grid->cells[cell] ? IS_FREE : 0));
    return flags;
}

static astar *new_astar(rlink_context *context, const rlink_shape *grid, const uint8_t *flags,
                        uint32_t turn_cost) {
    size_t cells = grid->width * grid->height;
    astar *search = SCRATCH(context, astar, 1);
    *search = (astar){.cells = flags,
                      .width = (int)grid->width,
                      .turn_cost = turn_cost,
                      .per_cell = turn_cost ? 1 << TURN_BITS : 1,
                      .per_turn = turn_cost ? (turn_cost << TURN_BITS) + 1 : 1 << COST_BITS,
                      .labels = SCRATCH(context, uint32_t, 2 * cells),
                      .moves = SCRATCH(context, move, MOVES_PER_CELL * cells),
                      .most_moves = (uint32_t)(MOVES_PER_CELL * cells),
                      .corners = SCRATCH(context, rlink_point, cells + 1)};
    memset(search->labels, 0xff, 2 * cells * sizeof *search->labels);
    for (int i = 0; i < LEVELS; i++) {
        search->levels[i] = (level){SCRATCH(context, uint32_t, BUCKETS), BUCKETS, 0};
        memset(search->levels[i].buckets, 0, BUCKETS * sizeof(uint32_t));
    }
    return search;
}

void grid_astar_routes(rlink_context *context, const scenarios *pairs, uint32_t turn_cost,
                       uint32_t *turns, double *lengths) {
    const rlink_shape *grid = &pairs->grid;
    require_at_most(context, grid->width > grid->height ? grid->width : grid->height, 1 << 13,
                    "cells a side");
    unsigned workers = worker_count(context);
    const uint8_t *flags = flag_cells(context, grid);
    astar_batch job = {pairs, SCRATCH(context, astar *, workers), turns, lengths};
    for (unsigned worker = 0; worker < workers; worker++)
        job.searches[worker] = new_astar(context, grid, flags, turn_cost);
    parallel_blocks(context, blocks_of(pairs->count, 4), answer_pairs, &job);
}
