// Explaining why a region is refused. The parallel steps only notice that something is wrong at
// some rank; here a plain search finds out what, in the caller's terms.
#include "geom/prepare/steps.h"

#include <stdio.h>
#include <string.h>

typedef struct extent {
    double low, high;
} extent;

static extent extent_of(const draft *work, int axis, uint32_t rank) {
    const double *along = work->region->maps[!axis].coordinate;
    edge_ends ends = ranked_ends(work, axis, rank);
    return (extent){along[wall_at(ends, LOW)], along[wall_at(ends, HIGH)]};
}

static uint32_t ring_of_edge(const draft *work, int axis, uint32_t rank) {
    const rlink_region *region = work->region;
    return ring_holding(region->ring_first_edge, region->info.ring_count,
                        region->maps[axis].edge[rank]);
}

static uint32_t vertex_on(const draft *work, int axis, uint32_t rank) {
    uint32_t vertex = work->ring_first_vertex[ring_of_edge(work, axis, rank)];
    while (work->region->vertex_edge[vertex] !=
           2 * work->region->maps[axis].edge[rank] + (uint32_t)axis)
        vertex++;
    return vertex;
}

noreturn void refuse_vertex(rlink_context *context, const draft *work, uint32_t vertex,
                            const char *cause) {
    const rlink_region_info *info = &work->region->info;
    uint32_t ring = ring_holding(work->ring_first_vertex, info->ring_count, vertex);
    fail(context, RLINK_INVALID_INPUT, "ring %u, vertex %u %s: %s", ring,
         vertex - work->ring_first_vertex[ring], spell_point(info->vertices[vertex]).text, cause);
}

static noreturn void refuse_meeting(rlink_context *context, const draft *work, uint32_t vertex,
                                    const char *verb, uint32_t other_vertex, rlink_point where) {
    uint32_t ring =
        ring_holding(work->ring_first_vertex, work->region->info.ring_count, other_vertex);
    char cause[300];
    snprintf(cause, sizeof cause, "its edge %s that of ring %u, vertex %u at %s" MERGE_HINT, verb,
             ring, other_vertex - work->ring_first_vertex[ring], spell_point(where).text);
    refuse_vertex(context, work, vertex, cause);
}

noreturn void refuse_overlap(rlink_context *context, const draft *work, int axis, uint32_t rank,
                             uint32_t other_rank) {
    double a = extent_of(work, axis, rank).low, b = extent_of(work, axis, other_rank).low;
    refuse_meeting(context, work, vertex_on(work, axis, rank), "overlaps",
                   vertex_on(work, axis, other_rank),
                   point_on(axis, work->region->maps[axis].coordinate[rank], a > b ? a : b));
}

// Refuses if the edge at `rank` overlaps one of those at the ends of `wall`.
static void refuse_any_overlap(rlink_context *context, const draft *work, int axis, uint32_t rank,
                               uint32_t wall) {
    const double *level = work->region->maps[axis].coordinate;
    for (int side = LOW; side <= HIGH; side++) {
        uint32_t other = wall_at(ranked_ends(work, !axis, wall), side);
        extent a = extent_of(work, axis, rank), b = extent_of(work, axis, other);
        if (other != rank && level[other] == level[rank] && a.low < b.high && b.low < a.high)
            refuse_overlap(context, work, axis, rank, other);
    }
}

static bool spans(edge_ends ends, uint32_t rank) {
    return wall_at(ends, LOW) < rank && rank < wall_at(ends, HIGH);
}

noreturn void refuse_crossing(rlink_context *context, const draft *work, chords found) {
    uint32_t rank = found.first_crossing;
    uint32_t wall = wall_at(ranked_ends(work, HORIZONTAL, rank), LOW) + 1;
    while (!spans(ranked_ends(work, VERTICAL, wall), rank))
        notice_cancel(context, wall++);
    refuse_any_overlap(context, work, HORIZONTAL, rank, wall);
    refuse_any_overlap(context, work, VERTICAL, wall, rank);

    const slab_map *maps = work->region->maps;
    rlink_point where = {maps[VERTICAL].coordinate[wall], maps[HORIZONTAL].coordinate[rank]};
    extent along = extent_of(work, HORIZONTAL, rank);
    // Corners that merely touch cross in rank space if one ring is on the wrong side of the other.
    if ((where.x == along.low || where.x == along.high) && found.first_misplaced != RLINK_NONE) {
        uint32_t misplaced = wall_at(ranked_ends(work, HORIZONTAL, found.first_misplaced), LOW);
        refuse_nesting(context, work, misplaced, misplaced);
    }
    refuse_meeting(context, work, vertex_on(work, HORIZONTAL, rank), "crosses",
                   vertex_on(work, VERTICAL, wall), where);
}

// Marks the other rings that enclose the middle of `wall`, by counting their walls to its left.
static const bool *rings_around(rlink_context *context, const draft *work, uint32_t wall) {
    size_t rings = work->region->info.ring_count;
    bool *encloses = memset(SCRATCH(context, bool, rings), 0, rings);
    extent own = extent_of(work, VERTICAL, wall);
    double y = own.low / 2 + own.high / 2;
    for (uint32_t other = 0; other < wall; other++) {
        notice_cancel(context, other);
        extent reach = extent_of(work, VERTICAL, other);
        if (reach.low <= y && y < reach.high)
            encloses[ring_of_edge(work, VERTICAL, other)] ^= true;
    }
    encloses[ring_of_edge(work, VERTICAL, wall)] = false;
    return encloses;
}

// A hole of `shell` that is marked, or RLINK_NONE.
static uint32_t enclosing_hole(const rlink_region_info *info, const bool *encloses,
                               uint32_t shell) {
    for (uint32_t ring = shell + 1; ring < info->ring_count && info->is_hole[ring]; ring++)
        if (encloses[ring])
            return ring;
    return RLINK_NONE;
}

static void refuse_if_misplaced(rlink_context *context, const draft *work, uint32_t wall) {
    const rlink_region_info *info = &work->region->info;
    const bool *encloses = rings_around(context, work, wall);
    uint32_t ring = ring_of_edge(work, VERTICAL, wall), shell = ring;
    while (shell > 0 && info->is_hole[shell])
        shell--;
    char cause[160] = "";
    if (shell != ring && !encloses[shell])
        snprintf(cause, sizeof cause, "the hole is outside its shell, ring %u", shell);
    else if (shell != ring && enclosing_hole(info, encloses, shell) != RLINK_NONE)
        snprintf(cause, sizeof cause, "the hole is inside another hole, ring %u" MERGE_HINT,
                 enclosing_hole(info, encloses, shell));
    for (uint32_t other = 0; other < info->ring_count && shell == ring; other++)
        if (encloses[other] && !info->is_hole[other] &&
            enclosing_hole(info, encloses, other) == RLINK_NONE)
            snprintf(cause, sizeof cause, "the shell is inside another part, ring %u" MERGE_HINT,
                     other);
    if (*cause)
        refuse_vertex(context, work, vertex_on(work, VERTICAL, wall), cause);
}

noreturn void refuse_nesting(rlink_context *context, const draft *work, uint32_t wall,
                             uint32_t other_wall) {
    refuse_if_misplaced(context, work, wall);
    refuse_if_misplaced(context, work, other_wall);
    refuse_vertex(context, work, vertex_on(work, VERTICAL, wall),
                  "the ring overlaps or crosses itself or another, and has the region on both "
                  "sides or neither" MERGE_HINT);
}
