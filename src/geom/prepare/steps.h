// The steps of preparing a region, and what they hand on. As in region.h, comments describe the
// horizontal map.
#ifndef RLINK_GEOM_PREPARE_STEPS_H
#define RLINK_GEOM_PREPARE_STEPS_H

#include "geom/prepare.h"
#include "prim/set.h"

#include <float.h>
#include <math.h>

// How many items ahead a loop asks for memory.
enum { LOOKAHEAD = 48 };

// The walls at an edge's LOW and HIGH end: for each, twice its number, plus 1 if the corner is
// reflex.
typedef struct edge_ends {
    uint32_t corner[2];
} edge_ends;

static inline uint32_t corner_with(uint32_t wall, bool is_reflex) { return wall << 1 | is_reflex; }
static inline uint32_t wall_at(edge_ends ends, int side) { return ends.corner[side] >> 1; }
static inline bool is_reflex(edge_ends ends, int side) { return ends.corner[side] & 1; }

// `ends`, with walls named by rank.
static inline edge_ends with_ranks(edge_ends ends, const uint32_t *wall_rank) {
    return (edge_ends){{corner_with(wall_rank[wall_at(ends, LOW)], is_reflex(ends, LOW)),
                        corner_with(wall_rank[wall_at(ends, HIGH)], is_reflex(ends, HIGH))}};
}

// Whether the boundary runs along an edge from its low end to its high one.
static inline bool heads_up(int axis, bool opens) { return opens != axis; }

// The bits of an edge's kind. Most edges meet the walls before and after them in number. Only the
// others, where a ring closes or rings touch, have their ends listed.
enum { OPENS = 1, REFLEX_LOW = 2, REFLEX_HIGH = 4, IS_LISTED = 8 };

// One if it opens, and otherwise one for each reflex corner.
static inline uint32_t slabs_begun(size_t kind) {
    static const uint8_t by_kind[IS_LISTED] = {0, 1, 1, 1, 1, 1, 2, 1};
    return by_kind[kind];
}

// The edges of one axis, by number. Neighbors along the boundary are near in number and far apart
// in rank, so only the sweep works by rank: in any other step that would cost a cache miss per
// look-up.
typedef struct edge_list {
    int axis;
    double *level;
    bool *opens;
    uint8_t *kind;
    edge_ends *listed; // Most of its pages are never touched.
} edge_list;

static inline edge_ends ends_of(const edge_list *edges, uint32_t edge) {
    uint32_t kind = edges->kind[edge];
    if (__builtin_expect(kind & IS_LISTED, 0))
        return edges->listed[edge];
    uint32_t after = edge + (uint32_t)edges->axis, up = heads_up(edges->axis, kind & OPENS);
    return (edge_ends){{corner_with(after - up, kind & REFLEX_LOW),
                        corner_with(after - 1 + up, kind & REFLEX_HIGH)}};
}

// The walls that the boundary passes before and after an edge.
typedef struct edge_pair {
    size_t before, after;
} edge_pair;

static inline edge_pair edges_beside(const edge_list *edges, size_t edge) {
    uint32_t kind = edges->kind[edge];
    if (__builtin_expect(!(kind & IS_LISTED), 1))
        return (edge_pair){edge + (size_t)edges->axis - 1, edge + (size_t)edges->axis};
    bool up = heads_up(edges->axis, kind & OPENS);
    return (edge_pair){wall_at(edges->listed[edge], !up), wall_at(edges->listed[edge], up)};
}

static inline void list_ends(const edge_list *edges, uint32_t edge, edge_ends ends) {
    edges->listed[edge] = ends;
    edges->kind[edge] =
        (uint8_t)(IS_LISTED + edges->opens[edge] * OPENS + is_reflex(ends, LOW) * REFLEX_LOW +
                  is_reflex(ends, HIGH) * REFLEX_HIGH);
}

// A region in the making. Its arrays are in scratch.
typedef struct draft {
    rlink_region *region;
    // The library made the rings, from a grid or by building. They are valid and in any order, and
    // their corridors need no width.
    bool is_trusted;
    const uint32_t *ring_first_vertex; // With one more for the end. NULL for an edge_input.
    edge_list edges[2];
    bool *is_flat[2]; // By axis and slab: it has no height.
} draft;

// The ends of the edge at `rank`, with walls named by rank.
static inline edge_ends ranked_ends(const draft *work, int axis, uint32_t rank) {
    const slab_map *maps = work->region->maps;
    return with_ranks(ends_of(&work->edges[axis], maps[axis].edge[rank]), maps[!axis].rank);
}

// Where the chord from a reflex corner stops: on `wall`, as the `ordinal`-th to do so from below.
typedef struct wall_hit {
    uint32_t wall, ordinal;
} wall_hit;

// A corner is named by twice the number of its edge, plus its side.
typedef struct chords {
    wall_hit *hits;        // By corner. Only those at reflex corners are set.
    uint32_t *piece_count; // By wall. It is kept, and becomes the map's `first_piece`.
    // Kept, with room for the slabs unless rings touch. That is at least half the edges, and the
    // sweep borrows it, which spares the pages of an array of its own.
    slab *room;
    size_t room_size;
    // The lowest edge that meets a wall which is not its own, and the lowest that opens the region
    // where it is open or closes it where it is closed. RLINK_NONE in a valid region.
    uint32_t first_crossing, first_misplaced;
} chords;

// A map whose slabs name their edges and walls by number.
typedef struct slab_draft {
    edge_list edges;
    const wall_hit *hits;
    const uint32_t *first_piece;
    uint32_t *block_slabs; // By block of edges: the slabs that begin before it.
    slab *slabs;           // Without their `end`.
    slab_pieces *pieces;
    uint32_t *inner; // Right only for the edges that open.
    uint32_t
        *piece_slab; // For a piece of a low wall: twice the edge at its top, plus 1 if that opens.
} slab_draft;

// shape.c: where each ring starts, with one more for the end, in scratch. Returns NULL if a ring is
// empty or the vertices are too many, and refuse_ring_sizes() then says which.
uint64_t *ring_starts(rlink_context *context, const size_t *sizes, size_t count);
noreturn void refuse_ring_sizes(rlink_context *context, const size_t *sizes);

// outline.c: copies the vertices, and finds `level` and `opens`, with the region on the left.
void take_outline(rlink_context *context, const ring_input *input, draft *work);

// ranks.c: sorts the edges of one axis.
void rank_edges(rlink_context *context, draft *work, int axis);

// corners.c: finds `kind` and `listed`.
void join_edges(rlink_context *context, draft *work);

// pinches.c: where two convex corners touch, joins their edges into two reflex corners instead,
// which come apart in rank space. Returns whether there were any.
bool open_pinches(rlink_context *context, draft *work);

// pinches.c: whether two reflex corners touch, in a single ring whose maps are complete.
bool has_reflex_pinch(rlink_context *context, draft *work);

// pinches.c: whether horizontal edges touch or overlap, in a single ring that has that map.
bool has_touching_edges(rlink_context *context, draft *work);

// prepare.c: finds the chords and the slabs of `axis`, and leaves `is_flat` in scratch.
void build_map(rlink_context *context, draft *work, int axis);

// chords.c: fills in `found`, whose arrays the caller provides.
void find_chords(rlink_context *context, const draft *work, int axis, chords *found);

// cutting.c: fills in the last four arrays of a slab_draft.
loop_body cut_along_chords;

// slabs.c: completes the map of `axis`, and returns the horizontal one's area, on a grid in cells.
double build_slabs(rlink_context *context, draft *work, int axis, chords found);

// parts.c: finds the parts, and refuses a hole that lies in a shell other than its own.
void find_parts(rlink_context *context, const draft *work);

// largest.c: by area, and of equals the first.
uint32_t largest_part(rlink_context *context, const rlink_region *region);

// The area of a slab with these sides, on a grid in cells. `row_offset` is 1 if both the bottom row
// and the top one belong to it, and -1 if neither does.
static inline double slab_area(const rlink_region_info *info, double width, double height,
                               int row_offset) {
    if (!info->is_grid)
        return height * (width < DBL_MAX ? width : DBL_MAX);
    return (double)((int64_t)(width / fabs(info->step.x) + 1.5) *
                    ((int64_t)(height / fabs(info->step.y) + 0.5) + row_offset));
}

// What would help, as both a builder's option and the command's flag.
#define MERGE_HINT                                                                                 \
    "; set `merge` to take the union, or `walls` if a property marks some shapes as walls"
#define SLANT_HINT                                                                                 \
    "; set `snap` if edges lean a little, `rotate` if all lean alike, or else `raster`"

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
