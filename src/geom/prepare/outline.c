// From the caller's rings to edges: repeated and collinear points go, and every ring is directed
// so that the region is on its left.
#include "geom/prepare/steps.h"
#include "prim/array.h"
#include "prim/runtime/trace.h"

#include <math.h>
#include <stdio.h>

// A vertex's heading is toward the next vertex, or 0 if that is the same point.
enum { EAST = 1, WEST = 2, NORTH = 4, SOUTH = 8 };

// How a ring's edges, in the caller's order, take their places on the boundary.
typedef struct ring_order {
    bool is_reversed, starts_vertical;
} ring_order;

typedef struct tracing {
    const ring_input *input;
    draft *work;
    size_t ring_count;
    const uint64_t *first_input; // By ring, with one more for the end.
    uint32_t *first_vertex;      // Likewise.
    uint32_t *first_corner;      // Likewise. Halved, it becomes `ring_first_edge`.
    int32_t *turns_before;       // Likewise: left turns less right turns.
    ring_order *orders;
    bool *is_hole;
    size_t *ring_sizes;
    block_plan plan;
    uint32_t *block_moves; // One past the last vertex with a heading, up to the end of each block.
    uint32_t *block_corners;
    int32_t *block_turns;
    rlink_point *vertices;
    uint32_t *vertex_edge;
    uint8_t *headings;
    offender not_finite, slanted, doubles_back, without_area;
} tracing;

static loop_body write_edges, halve_first_corners;
static void count_vertices(rlink_context *context, tracing *job);
static void refuse_bad_vertices(rlink_context *context, const tracing *job);
static void find_corners(rlink_context *context, tracing *job, size_t vertex_count);

void take_outline(rlink_context *context, const ring_input *input, draft *work) {
    rlink_region *region = work->region;
    size_t rings = input->ring_count;
    tracing job = {.input = input, .work = work, .ring_count = rings};
    job.not_finite = job.slanted = job.doubles_back = job.without_area = NO_OFFENDER;
    work->ring_first_vertex = job.first_vertex = SCRATCH(context, uint32_t, rings + 1);
    region->ring_first_edge = job.first_corner = KEPT(context, uint32_t, rings + 1);
    region->info.ring_sizes = job.ring_sizes = KEPT(context, size_t, rings);
    region->info.is_hole = job.is_hole = KEPT(context, bool, rings);
    count_vertices(context, &job);

    size_t count = region->info.vertex_count = job.first_vertex[rings];
    require_room_to_trace(context, count);
    region->info.vertices = job.vertices = KEPT(context, rlink_point, count);
    region->vertex_edge = job.vertex_edge = KEPT(context, uint32_t, count);
    find_corners(context, &job, count);
    refuse_bad_vertices(context, &job);

    region->edge_count = job.first_corner[rings] / 2;
    for (int axis = 0; axis < 2; axis++) {
        work->edges[axis].level = SCRATCH(context, double, region->edge_count);
        work->edges[axis].opens = SCRATCH(context, bool, region->edge_count);
    }
    parallel_blocks(context, job.plan, write_edges, &job);
    parallel_for(context, rings + 1, halve_first_corners, &job);
}

static rlink_point input_point(const ring_input *input, size_t index) {
    return (rlink_point){input->x[index * input->stride], input->y[index * input->stride]};
}

// Both coordinates at once, which the compiler keeps in one register if it can.
typedef double point_pair __attribute__((vector_size(16)));
typedef int64_t flag_pair __attribute__((vector_size(16)));

static uint8_t heading(point_pair from, point_pair to) {
    flag_pair ways =
        ((to > from) & (flag_pair){EAST, NORTH}) | ((to < from) & (flag_pair){WEST, SOUTH});
    return (uint8_t)(ways[0] | ways[1]);
}

static size_t drop_closing_repeats(void *env, block part) {
    tracing *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        uint32_t first = (uint32_t)job->first_input[ring],
                 last = (uint32_t)job->first_input[ring + 1] - 1;
        bool is_closed = last > first &&
                         same_point(input_point(job->input, first), input_point(job->input, last));
        job->ring_sizes[ring] = job->first_vertex[ring] = last - first + !is_closed;
    }
    return block_size(part);
}

static void count_vertices(rlink_context *context, tracing *job) {
    job->first_input = ring_starts(context, job->input->ring_sizes, job->ring_count);
    if (!job->first_input)
        refuse_ring_sizes(context, job->input->ring_sizes);
    size_t extent;
    if (__builtin_mul_overflow(job->input->stride,
                               job->first_input[job->ring_count] * sizeof(double), &extent))
        fail(context, RLINK_TOO_LARGE, "a stride of %zu cannot be addressed", job->input->stride);
    job->first_vertex[job->ring_count] = 0;
    parallel_for(context, job->ring_count, drop_closing_repeats, job);
    exclusive_sums(context, job->first_vertex, job->ring_count + 1);
}

// The vertices of one ring that lie in one block.
typedef struct stretch {
    uint32_t ring;
    size_t begin, end;
} stretch;

static stretch stretch_from(const tracing *job, block part, uint32_t ring, size_t begin) {
    size_t end = begin < part.end ? job->first_vertex[ring + 1] : part.end;
    return (stretch){ring, begin, end < part.end ? end : part.end};
}

static stretch first_stretch(const tracing *job, block part) {
    return stretch_from(job, part, ring_holding(job->first_vertex, job->ring_count, part.begin),
                        part.begin);
}

static stretch next_stretch(const tracing *job, block part, stretch run) {
    return stretch_from(job, part, run.ring + 1, run.end);
}

static void copy_stretch(tracing *job, stretch run) {
    const double *x = job->input->x, *y = job->input->y;
    size_t first = job->first_vertex[run.ring], stride = job->input->stride;
    size_t shift = job->first_input[run.ring] - first, at = (run.begin + shift) * stride;
    size_t following = run.end < job->first_vertex[run.ring + 1] ? run.end : first;
    rlink_point *vertices = job->vertices;
    uint8_t *headings = job->headings;
    // Zero times a coordinate is 0, unless that is not finite.
    point_pair here = {x[at], y[at]}, zeros = 0 * here;
    for (size_t v = run.begin; v + 1 < run.end; v++) {
        at += stride;
        point_pair next = {x[at], y[at]};
        memcpy(&vertices[v], &here, sizeof here);
        headings[v] = heading(here, next);
        zeros += 0 * next;
        here = next;
    }
    at = (following + shift) * stride;
    memcpy(&vertices[run.end - 1], &here, sizeof here);
    headings[run.end - 1] = heading(here, (point_pair){x[at], y[at]});
    for (size_t v = run.begin; isnan(zeros[0] + zeros[1]) && v < run.end; v++)
        if (!isfinite(vertices[v].x) || !isfinite(vertices[v].y))
            note_offender(&job->not_finite, v);
}

static size_t copy_vertices(void *env, block part) {
    tracing *job = env;
    for (stretch run = first_stretch(job, part); run.begin < part.end;
         run = next_stretch(job, part, run))
        copy_stretch(job, run);
    size_t end = part.end;
    while (end > part.begin && !job->headings[end - 1])
        end--;
    job->block_moves[part.index] = end > part.begin ? (uint32_t)end : 0;
    return block_size(part) + part.end - end;
}

// The last heading from vertex `begin` to `end`, or 0. It walks back through one block at most.
static unsigned last_heading(const tracing *job, size_t begin, size_t end, size_t *steps) {
    for (; end > begin && !job->headings[end - 1]; end--, ++*steps) {
        if (end % job->plan.size == 0) {
            end = job->block_moves[end / job->plan.size - 1];
            break;
        }
    }
    return end > begin ? job->headings[end - 1] : 0;
}

// The heading by which a ring arrives at a stretch.
static unsigned arrival(const tracing *job, stretch run, size_t *steps) {
    const uint32_t *ring = &job->first_vertex[run.ring];
    unsigned found = last_heading(job, ring[0], run.begin, steps);
    return found ? found : last_heading(job, ring[0], ring[1], steps);
}

static size_t count_corners(void *env, block part) {
    static const int8_t turn[16][16] = {[EAST] = {[NORTH] = 1, [SOUTH] = -1},
                                        [WEST] = {[SOUTH] = 1, [NORTH] = -1},
                                        [NORTH] = {[WEST] = 1, [EAST] = -1},
                                        [SOUTH] = {[EAST] = 1, [WEST] = -1}};
    tracing *job = env;
    const uint8_t *headings = job->headings;
    uint32_t corners = 0;
    int32_t turns = 0;
    size_t steps = block_size(part);
    for (stretch run = first_stretch(job, part); run.begin < part.end;
         run = next_stretch(job, part, run)) {
        unsigned before = arrival(job, run, &steps);
        if (run.begin == job->first_vertex[run.ring]) {
            job->first_corner[run.ring] = corners;
            job->turns_before[run.ring] = turns;
            job->orders[run.ring].starts_vertical = before & (EAST | WEST);
        }
        for (size_t v = run.begin; v < run.end; v++) {
            unsigned ahead = headings[v];
            int turned = (int)turn[before][ahead];
            if (turned) {
                corners++;
                turns += turned;
            } else if (!ahead) {
                continue;
            } else if (ahead & (ahead - 1)) {
                note_offender(&job->slanted, v);
            } else if (ahead != before) {
                note_offender(&job->doubles_back, v);
            }
            before = ahead;
        }
    }
    job->block_corners[part.index] = corners;
    job->block_turns[part.index] = turns;
    return steps;
}

static size_t add_earlier_blocks(void *env, block part) {
    tracing *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        size_t index = job->first_vertex[ring] / job->plan.size;
        job->first_corner[ring] += job->block_corners[index];
        job->turns_before[ring] += index > 0 ? job->block_turns[index - 1] : 0;
    }
    return block_size(part);
}

// A ring that does not cross itself turns by one full circle, to the left if its inside is there.
static size_t direct_rings(void *env, block part) {
    tracing *job = env;
    const ring_input *input = job->input;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        if (job->first_corner[ring + 1] == job->first_corner[ring]) {
            note_offender(&job->without_area, job->first_vertex[ring]);
            continue;
        }
        bool turns_right = job->turns_before[ring + 1] < job->turns_before[ring];
        job->is_hole[ring] = input->is_hole ? input->is_hole[ring] : ring > 0;
        job->orders[ring].is_reversed = turns_right != job->is_hole[ring];
    }
    return block_size(part);
}

static void refuse_bad_vertices(rlink_context *context, const tracing *job) {
    const draft *work = job->work;
    if (job->not_finite != NO_OFFENDER)
        refuse_vertex(context, work, (uint32_t)job->not_finite,
                      "a coordinate is not a finite number");
    if (job->slanted != NO_OFFENDER) {
        uint32_t vertex = (uint32_t)job->slanted;
        uint32_t ring = ring_holding(job->first_vertex, job->ring_count, vertex);
        uint32_t next =
            vertex + 1 < job->first_vertex[ring + 1] ? vertex + 1 : job->first_vertex[ring];
        char cause[320];
        snprintf(cause, sizeof cause,
                 "the edge to %s is slanted, not horizontal or vertical" SLANT_HINT,
                 spell_point(job->vertices[next]).text);
        refuse_vertex(context, work, vertex, cause);
    }
    if (job->without_area != NO_OFFENDER)
        refuse_vertex(context, work, (uint32_t)job->without_area, "the ring has no area");
    if (job->doubles_back != NO_OFFENDER)
        refuse_vertex(context, work, (uint32_t)job->doubles_back,
                      "the ring doubles back, so that two edges overlap" MERGE_HINT);
    if (job->is_hole[0])
        refuse_vertex(context, work, 0, "the ring is a hole, but no shell comes before it");
}

// Writes the edges that begin at the corners of a stretch, and returns the corners passed so far.
static uint32_t write_stretch(const tracing *job, stretch run, unsigned before, uint32_t corners) {
    const edge_list *edges = job->work->edges;
    double *const level[2] = {edges[HORIZONTAL].level, edges[VERTICAL].level};
    bool *const opens[2] = {edges[HORIZONTAL].opens, edges[VERTICAL].opens};
    ring_order order = job->orders[run.ring];
    size_t first = job->first_corner[run.ring], size = job->first_corner[run.ring + 1] - first;
    size_t passed = corners - first + size - 1;
    // Twice the number of the edge that the walk is on, plus its axis.
    size_t place = first + (uint32_t)(order.starts_vertical +
                                      (order.is_reversed ? 2 * size - passed : passed)) %
                               (uint32_t)size;
    size_t forward = order.is_reversed ? SIZE_MAX : 1,
           restart = order.is_reversed ? first + size - 1 : first;
    unsigned opening = order.is_reversed ? WEST | NORTH : EAST | SOUTH;
    const uint8_t *headings = job->headings;
    const rlink_point *vertices = job->vertices;
    uint32_t *vertex_edge = job->vertex_edge;
    for (size_t v = run.begin; v < run.end; v++) {
        unsigned ahead = headings[v];
        vertex_edge[v] = (uint32_t)place;
        if (!ahead || ahead == before)
            continue;
        before = ahead;
        corners++;
        place = place + forward - first < size ? place + forward : restart;
        if (!order.is_reversed)
            vertex_edge[v] = (uint32_t)place;
        level[place % 2][place / 2] = level_of(vertices[v], (int)(place % 2));
        opens[place % 2][place / 2] = ahead & opening;
    }
    return corners;
}

static size_t write_edges(void *env, block part) {
    const tracing *job = env;
    uint32_t corners = job->block_corners[part.index];
    size_t steps = block_size(part);
    for (stretch run = first_stretch(job, part); run.begin < part.end;
         run = next_stretch(job, part, run))
        corners = write_stretch(job, run, arrival(job, run, &steps), corners);
    return steps;
}

static size_t halve_first_corners(void *env, block part) {
    const tracing *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++)
        job->first_corner[ring] /= 2;
    return block_size(part);
}

static void find_corners(rlink_context *context, tracing *job, size_t vertex_count) {
    size_t rings = job->ring_count;
    job->plan = plan_short_blocks(context, vertex_count);
    job->headings = SCRATCH(context, uint8_t, vertex_count);
    job->block_moves = SCRATCH(context, uint32_t, job->plan.count);
    job->block_corners = SCRATCH(context, uint32_t, job->plan.count);
    job->block_turns = SCRATCH(context, int32_t, job->plan.count);
    job->turns_before = SCRATCH(context, int32_t, rings + 1);
    job->orders = SCRATCH(context, ring_order, rings);
    parallel_blocks(context, job->plan, copy_vertices, job);
    prefix_maxima(context, job->block_moves, job->plan.count);
    parallel_blocks(context, job->plan, count_corners, job);
    job->first_corner[rings] = exclusive_sums(context, job->block_corners, job->plan.count);
    job->turns_before[rings] = inclusive_signed_sums(context, job->block_turns, job->plan.count);
    parallel_for(context, rings, add_earlier_blocks, job);
    parallel_for(context, rings, direct_rings, job);
}
