// All the rings, boxes and walls of a builder as one list of rings, and the steps that work on it.
#ifndef RLINK_GEOM_BUILDING_DRAWING_H
#define RLINK_GEOM_BUILDING_DRAWING_H

#include "geom/axes.h"
#include "geom/building/builder.h"
#include "geom/building/overlay.h"

// A box has four vertices and a wall two. An open plane's free space is its frame.
// The arrays are in kept memory.
typedef struct drawing {
    const rlink_builder *builder;
    uint32_t first_ring[WALLS + 2]; // By layer, with one more for the end.
    uint32_t ring_count, vertex_count;
    uint32_t *first_vertex; // By ring, with one more for the end.
    bool *is_hole;
    // By ring: it has no area. Merging or painting a layer finds those that are not walls.
    bool *is_line;
    rlink_point *given;
    rlink_point *points; // In the region's axes, and snapped. `given` itself if neither is needed.
} drawing;

static inline uint32_t first_vertex_of(const drawing *plan, layer which) {
    return plan->first_vertex[plan->first_ring[which]];
}

static inline uint32_t ring_of_vertex(const drawing *plan, size_t vertex) {
    return ring_holding(plan->first_vertex, plan->ring_count, vertex);
}

static inline double *level_in(rlink_point *point, int axis) {
    return axis == HORIZONTAL ? &point->y : &point->x;
}

// A walk over the edges of a drawing. Edge v runs from vertex v to the next in its ring.
typedef struct edge_walk {
    uint32_t ring, vertex, next;
} edge_walk;

static inline edge_walk edge_in_ring(const drawing *plan, uint32_t ring, uint32_t vertex) {
    bool is_last = vertex + 1 == plan->first_vertex[ring + 1];
    return (edge_walk){ring, vertex, is_last ? plan->first_vertex[ring] : vertex + 1};
}

static inline edge_walk edge_at(const drawing *plan, size_t vertex) {
    return edge_in_ring(plan, ring_of_vertex(plan, vertex), (uint32_t)vertex);
}

// Past the last edge, only `vertex` means anything.
static inline edge_walk next_edge(const drawing *plan, edge_walk edge) {
    uint32_t ring = edge.ring + (edge.next <= edge.vertex && edge.ring + 1 < plan->ring_count);
    return edge_in_ring(plan, ring, edge.vertex + 1);
}

// drawing.c

// Fails if a ring is empty or a coordinate is not finite. Leaves the frame at the origin.
drawing gather_drawing(rlink_context *context, const rlink_builder *builder);
void discard_drawing(rlink_context *context, const drawing *plan);

// Fails, naming the vertex as the caller knows it.
noreturn void refuse_drawn_vertex(rlink_context *context, const drawing *plan, uint32_t vertex,
                                  const char *cause);

// The first slanted edge in the layers from `first` to `last`, or RLINK_NONE.
uint32_t first_slanted_edge(rlink_context *context, const drawing *plan, layer first, layer last);
void require_straight_edges(rlink_context *context, const drawing *plan);

// The edges of the rings without area, in kept memory. Fails if one of those is no obstacle, or if
// there is no clearance.
rlink_segment *walls_of(rlink_context *context, const drawing *plan, size_t *count);

// By ring of the layer, its shell, in scratch.
uint32_t *shells_of(rlink_context *context, const drawing *plan, layer which);

// A copy in kept memory.
rlink_shape given_obstacles(rlink_context *context, const drawing *plan);

// The rings of a drawing that has only free space. Discards the rest of it.
rlink_shape drawing_to_shape(rlink_context *context, const drawing *plan);

// Of no points, a box that is inside out.
rlink_box bounds_of(rlink_context *context, const rlink_point *points, size_t count);

static inline rlink_box box_around(rlink_box a, rlink_box b) {
    return (rlink_box){{fmin(a.low.x, b.low.x), fmin(a.low.y, b.low.y)},
                       {fmax(a.high.x, b.high.x), fmax(a.high.y, b.high.y)}};
}

static inline rlink_box box_between(rlink_point a, rlink_point b) {
    return box_around((rlink_box){a, a}, (rlink_box){b, b});
}

// The greatest size of a coordinate, or 0 for a box that is inside out.
static inline double scale_of(rlink_box box) {
    return fmax(fmax(fmax(-box.low.x, -box.low.y), fmax(box.high.x, box.high.y)), 0);
}

static inline void write_corners(rlink_box box, rlink_point corners[4]) {
    corners[0] = box.low;
    corners[1] = (rlink_point){box.high.x, box.low.y};
    corners[2] = box.high;
    corners[3] = (rlink_point){box.low.x, box.high.y};
}

// straighten.c: sets the `points`, and in the record the axes and how far snapping moved a vertex.
void straighten(rlink_context *context, drawing *plan, build_record *record);

// rotation.c: the angle of the greatest length of edges, from -45 to 45 degrees.
double find_rotation(rlink_context *context, const drawing *plan, double scale);

// snap.c: straightens edges that lean by at most `tolerance`, and joins walls that are so near.
void snap_edges(rlink_context *context, drawing *plan, double tolerance);

// frame.c: draws the frame of an open plane round all else.
void draw_frame(rlink_context *context, drawing *plan, build_record *record);

// merge.c: curves that wind at least once round each point of the layer's polygons, and round no
// other. Its edges must be straight.
boundary polygons_in(rlink_context *context, const drawing *plan, layer which);

// merge.c: the union of the free space less that of the obstacles. Discards both.
corner_set subtract(rlink_context *context, boundary free_space, boundary obstacles);

#endif
