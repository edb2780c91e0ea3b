// The steps of preparing a region, and what they hand on. As in region.h, comments describe the
// horizontal map.
#ifndef RLINK_GEOM_PREPARE_STEPS_H
#define RLINK_GEOM_PREPARE_STEPS_H

#include "geom/prepare.h"

#include <float.h>
#include <math.h>

// How many items ahead a loop asks for memory.
enum { LOOKAHEAD = 24 };

// Indexes what comes in a pair, for the left and the right end of an edge.
enum { LOW = 0, HIGH = 1 };

// The walls that meet an edge: for each, twice its number, plus 1 if the corner is reflex.
typedef struct edge_ends {
    uint32_t corner[2];
} edge_ends;

static inline uint32_t corner_with(uint32_t wall, bool is_reflex) { return wall << 1 | is_reflex; }
static inline uint32_t wall_at(edge_ends ends, int side) { return ends.corner[side] >> 1; }
static inline bool is_reflex(edge_ends ends, int side) { return ends.corner[side] & 1; }

// The edges of one axis, by number. Neighbors along the boundary are near in number and far apart
// in rank, so only the sweep works by rank: in any other step that would cost a cache miss per
// look-up.
typedef struct edge_list {
    double *level;
    bool *opens;
    edge_ends *ends;
} edge_list;

// A region in the making. Its arrays are in scratch.
typedef struct draft {
    rlink_region *region;
    // The library made the rings, from a grid or by building. They are valid and in any order, and
    // their corridors need no width.
    bool is_trusted;
    const uint32_t *ring_first_vertex; // With one more for the end. NULL for an edge_input.
    edge_list edges[2];
    bool *is_flat[2]; // By axis and slab: it has no height. Only while the region seems simple.
} draft;

// The ends of the edge at `rank`, with walls named by rank.
static inline edge_ends ranked_ends(const draft *work, int axis, uint32_t rank) {
    const slab_map *maps = work->region->maps;
    edge_ends ends = work->edges[axis].ends[maps[axis].edge[rank]];
    for (int side = LOW; side <= HIGH; side++)
        ends.corner[side] =
            corner_with(maps[!axis].rank[wall_at(ends, side)], is_reflex(ends, side));
    return ends;
}

// Where the chord from a reflex corner stops: on `wall`, as the `ordinal`-th to do so from below.
typedef struct wall_hit {
    uint32_t wall, ordinal;
} wall_hit;

typedef union chord_ends {
    edge_ends ranked; // Before the sweep passes: the edge's ends, with walls named by rank.
    wall_hit hit[2];  // After it. Only those at reflex corners mean anything.
} chord_ends;

typedef struct chords {
    chord_ends *ends;    // By edge.
    uint32_t *hit_count; // By wall.
    // The lowest edge that meets a wall which is not its own, and the lowest that opens the region
    // where it is open or closes it where it is closed. RLINK_NONE in a valid region.
    uint32_t first_crossing, first_misplaced;
} chords;

// outline.c: copies the vertices, and finds `level` and `opens`, with the region on the left.
void trace_outline(rlink_context *context, const ring_input *input, draft *work);

// ranks.c: sorts the edges of one axis.
void rank_edges(rlink_context *context, draft *work, int axis);

// corners.c: finds `ends`.
void join_edges(rlink_context *context, draft *work);

// pinches.c: where two convex corners touch, joins their edges into two reflex corners instead,
// which come apart in rank space. Returns whether there were any.
bool open_pinches(rlink_context *context, draft *work);

// pinches.c: whether two reflex corners touch, in a single ring whose maps are complete.
bool has_reflex_pinch(rlink_context *context, draft *work);

// sweep.c: the result is in scratch.
chords sweep_chords(rlink_context *context, const draft *work, int axis);

// slabs.c: completes the map of `axis`, and returns its area, on a grid in cells.
double build_slabs(rlink_context *context, draft *work, int axis, chords found);

// parts.c: finds the parts, and refuses a hole that lies in a shell other than its own.
void find_parts(rlink_context *context, draft *work);

// The area of a slab with these sides, on a grid in cells. `row_offset` is 1 if both the bottom row
// and the top one belong to it, and -1 if neither does.
static inline double slab_area(const rlink_region_info *info, double width, double height,
                               int row_offset) {
    if (!info->is_grid)
        return height * (width < DBL_MAX ? width : DBL_MAX);
    return (round(width / fabs(info->step.x)) + 1) *
           (round(height / fabs(info->step.y)) + row_offset);
}

// What would help, as both a builder's option and the command's flag.
#define MERGE_HINT "; to take the union, build the region with merging (--merge)"
#define SLANT_HINT                                                                                 \
    "; build the region with snapping (--snap) if edges lean a little, a turned frame (--rotate) " \
    "if all lean alike, or else a raster (--raster)"

// faults.c. Each fails, naming the place in the caller's terms.
noreturn void refuse_vertex(rlink_context *context, const draft *work, uint32_t vertex,
                            const char *cause);
noreturn void refuse_crossing(rlink_context *context, const draft *work, chords found);
noreturn void refuse_overlap(rlink_context *context, const draft *work, int axis, uint32_t rank,
                             uint32_t other_rank);
// One of two vertical edges, which may be the same, belongs to a ring in the wrong place.
noreturn void refuse_nesting(rlink_context *context, const draft *work, uint32_t wall,
                             uint32_t other_wall);

#endif
