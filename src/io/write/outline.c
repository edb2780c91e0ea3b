// The rings of a region, for drawing and for other programs to read.
#include "answer.h"

#include <math.h>

const rlink_shape *outline_of(rlink_context *context, const rlink_region *region) {
    const rlink_region_info *info = rlink_describe(region);
    rlink_shape *outline = SCRATCH(context, rlink_shape, 1);
    *outline = (rlink_shape){.vertex_count = info->vertex_count,
                             .vertices = info->vertices,
                             .ring_count = info->ring_count,
                             .ring_sizes = info->ring_sizes,
                             .is_hole = info->is_hole};
    return outline;
}

chain ring_chain(const rlink_point *points, size_t count) {
    bool repeats = count > 1 && same_point(points[0], points[count - 1]);
    return (chain){points, count - repeats, .is_closed = true};
}

// The leftmost of the lowest points.
static size_t lowest_corner(const rlink_point *points, size_t count) {
    size_t corner = 0;
    for (size_t i = 1; i < count; i++)
        if (points[i].y < points[corner].y ||
            (points[i].y == points[corner].y && points[i].x < points[corner].x))
            corner = i;
    return corner;
}

static double bearing(rlink_point from, rlink_point to) {
    return atan2(to.y - from.y, to.x - from.x);
}

chain wound(chain ring, bool counterclockwise) {
    const rlink_point *points = ring.points;
    size_t corner = lowest_corner(points, ring.count);
    // A counterclockwise ring turns left there.
    size_t next = corner, before = corner;
    for (size_t step = 1; step < ring.count && same_point(points[next], points[corner]); step++)
        next = (corner + step) % ring.count;
    for (size_t step = 1; step < ring.count && same_point(points[before], points[corner]); step++)
        before = (corner + ring.count - step) % ring.count;
    bool turns_left =
        bearing(points[corner], points[next]) < bearing(points[corner], points[before]);
    ring.runs_backward = turns_left != counterclockwise;
    return ring;
}

typedef struct ring_splitter {
    rlink_point *trail; // The vertices of the current ring that are in no loop yet.
    uint32_t *slots;    // A hash table of places in `trail`, which may be stale.
    rlink_point *vertices;
    size_t vertex_count, *ring_sizes, ring_count;
} ring_splitter;

static size_t hash_of(rlink_point point) {
    uint64_t bits[2];
    memcpy(bits, &(rlink_point){point.x + 0.0, point.y + 0.0}, sizeof bits); // Without -0.
    uint64_t mixed = (bits[0] ^ bits[0] >> 32) * UINT64_C(0x9e3779b97f4a7c15) + bits[1];
    return (size_t)((mixed ^ mixed >> 32) * UINT64_C(0xbf58476d1ce4e5b9) >> 32);
}

static void add_loop(ring_splitter *job, const rlink_point *points, size_t count) {
    memcpy(job->vertices + job->vertex_count, points, count * sizeof *points);
    job->vertex_count += count;
    job->ring_sizes[job->ring_count++] = count;
}

// Walks the ring from `start`, and cuts off a loop whenever it comes back to a vertex. The loop
// through `start` is the first that it adds.
static void split_ring(ring_splitter *job, const rlink_point *ring, size_t count, size_t start) {
    size_t length = 0, slot_count = 2 * count;
    size_t first_ring = job->ring_count++, first_vertex = job->vertex_count;
    memset(job->slots, 0xff, slot_count * sizeof *job->slots);
    for (size_t i = 0; i < count; i++) {
        rlink_point point = ring[(start + i) % count];
        size_t slot = hash_of(point) % slot_count;
        while (job->slots[slot] < length && !same_point(job->trail[job->slots[slot]], point))
            slot = (slot + 1) % slot_count;
        if (job->slots[slot] < length) {
            add_loop(job, job->trail + job->slots[slot], length - job->slots[slot]);
            length = job->slots[slot];
        }
        job->slots[slot] = (uint32_t)length;
        job->trail[length++] = point;
    }
    rlink_point *loops = job->vertices + first_vertex;
    memmove(loops + length, loops, (count - length) * sizeof *loops);
    memcpy(loops, job->trail, length * sizeof *loops);
    job->vertex_count += length;
    job->ring_sizes[first_ring] = length;
}

const rlink_shape *untangled(rlink_context *context, const rlink_shape *shape) {
    size_t count = shape->vertex_count, most_rings = count / 4;
    rlink_shape *result = SCRATCH(context, rlink_shape, 1);
    bool *is_hole = SCRATCH(context, bool, most_rings);
    ring_splitter job = {.vertices = SCRATCH(context, rlink_point, count),
                         .ring_sizes = SCRATCH(context, size_t, most_rings)};
    scratch_mark mark = scratch_begin(context);
    job.trail = SCRATCH(context, rlink_point, count);
    job.slots = SCRATCH(context, uint32_t, 2 * count);
    const rlink_point *ring = shape->vertices;
    for (size_t i = 0; i < shape->ring_count; ring += shape->ring_sizes[i++]) {
        // The lowest corner of a shell is on its outer loop, and its other loops are holes.
        size_t first = job.ring_count, size = shape->ring_sizes[i];
        split_ring(&job, ring, size, lowest_corner(ring, size));
        for (size_t loop = first; loop < job.ring_count; loop++)
            is_hole[loop] = shape->is_hole[i] || loop > first;
    }
    count_steps(context, count);
    scratch_end(context, mark);
    *result =
        (rlink_shape){count, job.vertices, job.ring_count, job.ring_sizes, .is_hole = is_hole};
    return result;
}
