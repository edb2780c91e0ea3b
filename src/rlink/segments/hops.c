// Breadth-first search among axis-parallel segments (Das and Narasimhan, result 2).
//
// As in obstacles/search.c, the vertical segments of one level are beams, and one sweep finds the
// horizontal ones that they cross, visiting each in at most three levels. Segments that overlap on
// one line are found apart from that, in a tree of maxima. Work O(n log n), space O(n).
#include "geom/bit_tree.h"
#include "geom/locate.h"
#include "rlink/segments/visibility.h"

#include <rlink/distance.h>

// The search among the segments of one axis, which go by their ranks.
typedef struct hop_side {
    ranked_segments ranked;
    visibility_map visible;
    uint32_t *hops;
    uint32_t *reached, reached_count; // In ascending order of hops.
    rank_span latest;                 // The level that is being expanded, in `reached`.

    bit_tree ahead, lit;  // The segments that the sweep has yet to visit, and the beams it carries.
    uint32_t *first_beam; // A list of the beams that cross this segment first,
    uint32_t *next_beam;  // linked by their own ranks.

    // A binary tree of maxima whose leaves, from `leaves` on, are the `overlap_end` of the segments
    // that overlap another and have not been found that way yet, and otherwise 0.
    uint32_t *overlaps;
    size_t leaves;
    bool *overlaps_another;
} hop_side;

enum { SEGMENTS_BETWEEN_REPORTS = 1 << 16, VISITS_BETWEEN_POLLS = 1 << 14 };

static void plant_overlap_tree(rlink_context *context, hop_side *side) {
    for (side->leaves = 1; side->leaves < side->ranked.count;)
        side->leaves *= 2;
    uint32_t *tree = side->overlaps = SCRATCH(context, uint32_t, 2 * side->leaves);
    side->overlaps_another = SCRATCH(context, bool, side->ranked.count);
    fill_words(context, tree + side->leaves, side->leaves, 0);
    for (uint32_t rank = 0, covered = 0; rank < side->ranked.count; rank++) {
        uint32_t end = side->ranked.overlap_end[rank];
        side->overlaps_another[rank] = covered > rank || end > rank + 1;
        tree[side->leaves + rank] = side->overlaps_another[rank] ? end : 0;
        covered = greater(covered, end);
    }
    for (size_t node = side->leaves - 1; node > 0; node--)
        tree[node] = greater(tree[2 * node], tree[2 * node + 1]);
    count_steps(context, side->ranked.count + side->leaves);
}

static hop_side new_side(rlink_context *context, ranked_segments ranked, visibility_map visible,
                         uint32_t beam_count) {
    hop_side side = {.ranked = ranked, .visible = visible};
    side.hops = SCRATCH(context, uint32_t, ranked.count);
    side.reached = SCRATCH(context, uint32_t, ranked.count);
    side.ahead = new_bit_tree(context, ranked.count);
    side.lit = new_bit_tree(context, beam_count);
    side.first_beam = SCRATCH(context, uint32_t, ranked.count);
    side.next_beam = SCRATCH(context, uint32_t, beam_count);
    fill_words(context, side.hops, ranked.count, RLINK_NO_PATH);
    fill_words(context, side.first_beam, ranked.count, RLINK_NONE);
    plant_overlap_tree(context, &side);
    return side;
}

static void label(hop_side *side, uint32_t rank, uint32_t hops) {
    if (side->hops[rank] == RLINK_NO_PATH) {
        side->hops[rank] = hops;
        side->reached[side->reached_count++] = rank;
    }
}

// Two segments of one axis overlap if each ranks before the other's `overlap_end`.
static size_t label_overlapping(hop_side *side, uint32_t rank, uint32_t hops) {
    uint32_t *tree = side->overlaps;
    size_t steps = 1;
    while (side->overlaps_another[rank] && tree[1] > rank) {
        size_t node = 1;
        for (; node < side->leaves; steps++)
            node = 2 * node + (tree[2 * node] <= rank);
        if (node - side->leaves >= side->ranked.overlap_end[rank])
            break;
        label(side, (uint32_t)(node - side->leaves), hops);
        for (tree[node] = 0; (node /= 2) > 0; steps++)
            tree[node] = greater(tree[2 * node], tree[2 * node + 1]);
    }
    return steps;
}

// Sends the sweep on if a beam passes through the range, and drops beams that fall short.
static size_t shine_through(const hop_side *side, const rank_span *beam_spans,
                            visible_range opening) {
    size_t steps = 1;
    for (uint32_t x = opening.begin; (x = member_from(&side->lit, x)) < opening.end; steps++) {
        if (opening.next < beam_spans[x].end) {
            insert_member(&side->ahead, opening.next);
            break;
        }
        erase_member(&side->lit, x);
    }
    return steps;
}

// Reaches the segments of `side` that the latest level of `beams` crosses.
static size_t label_crossed(const rlink_context *context, hop_side *side, const hop_side *beams,
                            uint32_t hops) {
    size_t steps = 3 * (size_t)(beams->latest.end - beams->latest.begin);
    for (uint32_t i = beams->latest.begin; i < beams->latest.end; i++) {
        uint32_t beam = beams->reached[i], first = side->visible.first_crossed[beam];
        if (first != RLINK_NONE) {
            side->next_beam[beam] = side->first_beam[first];
            side->first_beam[first] = beam;
            insert_member(&side->ahead, first);
        }
    }
    for (uint32_t at = 0, visits = 0; (at = member_from(&side->ahead, at)) != side->ranked.count;
         steps++) {
        erase_member(&side->ahead, at);
        label(side, at, hops);
        for (uint32_t beam = side->first_beam[at]; beam != RLINK_NONE; beam = side->next_beam[beam])
            insert_member(&side->lit, beam);
        side->first_beam[at] = RLINK_NONE;
        for (uint32_t i = side->visible.first_range[at + 1]; i < side->visible.first_range[at]; i++)
            steps += shine_through(side, beams->ranked.spans, side->visible.ranges[i]);
        if (++visits % VISITS_BETWEEN_POLLS == 0 && cancel_requested(context))
            break;
    }
    for (uint32_t i = beams->latest.begin; i < beams->latest.end; i++)
        erase_member(&side->lit, beams->reached[i]);
    return steps;
}

static void search_segments(rlink_context *context, hop_side sides[2], size_t count) {
    size_t reached = 0, reported = 0;
    for (uint32_t hops = 1; reached < (size_t)sides[0].reached_count + sides[1].reached_count;
         hops++) {
        reached = (size_t)sides[0].reached_count + sides[1].reached_count;
        if (reached - reported >= SEGMENTS_BETWEEN_REPORTS || cancel_requested(context)) {
            report_progress(context, "searching", reached, count);
            reported = reached;
        }
        for (hop_side *side = sides; side < sides + 2; side++)
            side->latest = (rank_span){side->latest.end, side->reached_count};
        for (int axis = 0; axis < 2; axis++) {
            hop_side *side = &sides[axis];
            size_t steps = label_crossed(context, side, &sides[!axis], hops);
            for (uint32_t i = side->latest.begin; i < side->latest.end; i++)
                steps += label_overlapping(side, side->reached[i], hops);
            count_steps(context, steps);
        }
    }
}

typedef struct hop_job {
    hop_side *side;
    size_t source;
    uint32_t *hops;
} hop_job;

static size_t start_at_source(void *env, block part) {
    const hop_job *job = env;
    for (uint32_t rank = (uint32_t)part.begin; rank < part.end; rank++)
        if (job->side->ranked.segment[rank] == job->source)
            label(job->side, rank, 0);
    return block_size(part);
}

static size_t write_hops(void *env, block part) {
    const hop_job *job = env;
    for (size_t rank = part.begin; rank < part.end; rank++)
        job->hops[job->side->ranked.segment[rank]] = job->side->hops[rank];
    return block_size(part);
}

static void find_hops(rlink_context *context, const rlink_segment *segments, size_t count,
                      size_t source, uint32_t *hops) {
    begin_phase(context, "prepare");
    ranked_segments ranked[2];
    visibility_map visible[2];
    rank_segments(context, segments, count, ranked);
    build_visibility_maps(context, ranked, visible);
    end_phase(context);

    begin_phase(context, "solve");
    hop_side sides[2];
    for (int axis = 0; axis < 2; axis++) {
        sides[axis] = new_side(context, ranked[axis], visible[axis], ranked[!axis].count);
        parallel_for(context, ranked[axis].count, start_at_source,
                     &(hop_job){&sides[axis], source, hops});
    }
    search_segments(context, sides, count);
    for (int axis = 0; axis < 2; axis++)
        parallel_for(context, ranked[axis].count, write_hops,
                     &(hop_job){&sides[axis], source, hops});
    end_phase(context);
}

rlink_status rlink_segment_hops(rlink_context *context, const rlink_segment *segments, size_t count,
                                size_t source, uint32_t *hops) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ARRAY(context, segments, count);
        REQUIRE_ARRAY(context, hops, count);
        require_at_most(context, count, RLINK_MAX_VERTICES, "segments");
        if (source >= count)
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the source is segment %zu, but there are %zu segments, counted from 0", source,
                 count);
        find_hops(context, segments, count, source, hops);
    }
    return finish(&call);
}
