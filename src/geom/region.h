// A prepared region, in rank space.
//
// Moving every edge outward by its own tiny amount changes no link distance. So the edges of each
// axis are ranked by coordinate, at a tie those that open the region before those that close it,
// and in ranks the region is in general position: no two edges are in line, and no rings touch.
// Every point of the region lies strictly between two ranks of each axis, and so strictly inside
// one slab of each map. Snapping ranks back to coordinates takes any path to one with no more
// links.
#ifndef RLINK_GEOM_REGION_H
#define RLINK_GEOM_REGION_H

#include "prim/runtime.h"

#include <rlink/region.h>

// Indexes what comes in a horizontal and a vertical kind. The other axis is `!axis`.
enum { HORIZONTAL = 0, VERTICAL = 1 };

// A rectangle of a map. The comments here and below describe the horizontal map; in the vertical
// one, x and y change places. A horizontal and a vertical slab either cross fully or are disjoint.
typedef struct slab {
    uint32_t low, high;  // Ranks of the walls, which are vertical edges, to its left and right.
    uint32_t begin, end; // Ranks of the horizontal edges whose chords bound it below and above.
} slab;

// Where the boundary passes a slab: the pieces that are its `low` and `high` walls.
typedef struct slab_pieces {
    uint32_t low, high;
} slab_pieces;

// The edges of one axis, and the slabs that their chords cut the region into.
//
// Edges are numbered along the boundary, ring by ring, with the region on their left. In a ring,
// vertical edge i follows horizontal edge i, and horizontal edge i + 1 follows that. Only where
// rings touch may an edge meet another than its successor.
//
// An edge's chord has one slab on the edge's inner side, which spans all of it, and on the outer
// side one slab for each reflex end of the edge. In a simple polygon the slabs form a tree.
typedef struct slab_map {
    const double *coordinate; // By rank: y, ascending.
    const bool *opens;        // By rank: the region lies above the edge.
    const uint32_t *edge;     // By rank: the edge's number.
    const uint32_t *rank;     // By edge.
    const uint32_t *inner;    // By edge: the slab on its inner side.

    uint32_t slab_count;
    const slab *slabs;     // Numbered in the order of their `begin` edges along the boundary.
    const bool *is_sliver; // By slab: its `begin` and `end` tie, and both open or both close.
    const uint32_t *part;  // By slab, or NULL if there is only one part.

    // Chords cut the walls into 2 * slab_count pieces, numbered along the boundary. In a simple
    // polygon they are an Euler tour of the tree of slabs.
    const uint32_t *first_piece; // By vertical edge, with one more for the end.
    const uint32_t *piece_slab;  // By piece.
    const slab_pieces *pieces;   // By slab.
} slab_map;

struct rlink_region {
    rlink_region_info info;
    uint32_t edge_count; // Of each axis.
    slab_map maps[2];
    // By ring, with one more for the end. A grid's rings are here as traced, not as in `info`.
    const uint32_t *ring_first_edge;
    // By vertex: 2 * edge + axis of an edge that it lies on. A corner has the edge that it begins.
    const uint32_t *vertex_edge;
    // What the region was built from, or NULL unless a builder made it.
    const struct build_record *built;
    // Built on first need and never changed after, so sharing the region stays safe.
    _Atomic(struct locator *) locator;
    // A lazy region is a simple polygon whose vertical map had only its ranks at first.
    bool is_lazy;
    atomic_bool has_late_map;
    _Atomic(rlink_region *) late_map_owner; // Holds the memory of the rest, once that is built.
};

// Builds what a lazy region lacks. Call it before reading the vertical slabs, unless a point has
// been located, which does so itself.
void complete_maps(rlink_context *context, const rlink_region *region);

// As `?:`, which compilers turn into a branch too often where the condition is as good as random.
static inline uint32_t choose(bool condition, uint32_t if_true, uint32_t if_false) {
    return if_false ^ ((if_true ^ if_false) & (0 - (uint32_t)condition));
}

// The coordinate that edges and links of `axis` keep constant: y for HORIZONTAL.
static inline double level_of(rlink_point point, int axis) {
    return axis == HORIZONTAL ? point.y : point.x;
}

// The point at `along` on the line of `axis` whose constant coordinate is `level`.
static inline rlink_point point_on(int axis, double level, double along) {
    return axis == HORIZONTAL ? (rlink_point){along, level} : (rlink_point){level, along};
}

static inline bool same_point(rlink_point a, rlink_point b) { return a.x == b.x && a.y == b.y; }

// The slab on the inner side of the edge of this rank.
static inline uint32_t inner_slab(const slab_map *map, uint32_t rank) {
    return map->inner[map->edge[rank]];
}

static inline uint32_t part_of(const slab_map *map, uint32_t slab_index) {
    return map->part ? map->part[slab_index] : 0;
}

// The ring r with `first[r]` <= `item` < `first[r + 1]`.
static inline uint32_t ring_holding(const uint32_t *first, size_t ring_count, size_t item) {
    size_t low = 0, high = ring_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(first[middle] <= item ? &low : &high) = middle;
    }
    return (uint32_t)low;
}

static inline bool slabs_cross(slab a, slab b) {
    return a.low <= b.begin && b.end <= a.high && b.low <= a.begin && a.end <= b.high;
}

// The levels of the points that lie between two ranks of an axis.
typedef struct level_range {
    // As between ties of one kind, two rows of a grid's centers, or two adjacent doubles.
    bool is_empty;
    double low, high; // The closure of those levels. On a grid, the first and last center.
    double sample;    // One of them.
} level_range;

// A slab holds points if its `begin` and `end` give a range that is not empty. Two slabs that
// cross and hold points share some. Only such slabs count for a diameter or a center.
level_range levels_between(const rlink_region *region, int axis, uint32_t begin, uint32_t end);

// The point that `point` stands for: itself, or on a grid the center of its cell.
rlink_point snap_point(const rlink_region *region, rlink_point point);

// The level of the line of a grid's cell centers that is nearest to `level`.
double snap_level(const rlink_region_info *grid, int axis, double level);

// "(x, y)", for messages.
typedef struct point_text {
    char text[72];
} point_text;
point_text spell_point(rlink_point point);

#endif
