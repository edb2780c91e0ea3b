// Breadth-first search among axis-parallel segments (Das and Narasimhan, result 2).
//
// As in obstacles/search/search.c, the vertical segments of one level are beams, and one sweep
// finds the horizontal ones that they cross, visiting each in at most three levels. Segments that
// overlap on one line are found apart from that, in a tree of maxima. On many threads each level is
// swept in bands. Work O(n log n), space O(n).
#include "geom/locate.h"
#include "rlink/segments/overlaps.h"
#include "rlink/segments/visibility.h"

#include <rlink/distance.h>

// Reached segments, in ascending order of hops.
typedef struct reached_list {
    beam *beams;           // All of them, as beams for the other axis's sweep.
    uint32_t *overlapping; // Those that overlap another.
    uint32_t count, overlapping_count;
} reached_list;

// The search among the segments of one axis, which go by their ranks.
typedef struct hop_side {
    ranked_segments ranked;
    overlap_tree overlaps;
    uint32_t *hops;
    reached_list reached;
    rank_span latest, latest_overlapping; // The level that is being expanded, in `reached`.

    tile whole; // For a sweep without bands.
} hop_side;

typedef struct hop_search {
    const rlink_context *context; // Polled for cancellation.
    hop_side sides[2];
    banded_axis banded[2];
    visibility_map visible[2];
    band_sweeper *sweeper; // NULL if each axis is one band.
    // The overlapping segments of each run of finds, until they join those that are reached.
    rank_span overlapping_of_run[2][MOST_TILES];
    uint32_t *overlapping[2];
    uint32_t hops; // Of the level that is being found.
} hop_search;

enum { SEGMENTS_BETWEEN_REPORTS = 1 << 16, VISITS_BETWEEN_POLLS = 1 << 14 };

static hop_side new_side(rlink_context *context, const ranked_segments ranked[2], int axis) {
    uint32_t count = ranked[axis].count, beam_count = ranked[!axis].count;
    hop_side side = {.ranked = ranked[axis],
                     .overlaps = plant_overlap_tree(context, &ranked[axis])};
    side.hops = SCRATCH(context, uint32_t, count);
    side.reached.beams = SCRATCH(context, beam, count);
    side.reached.overlapping = SCRATCH(context, uint32_t, count);
    side.whole = (tile){axis, .end = count, .spare = SCRATCH(context, beam, beam_count),
                        .finds = SCRATCH(context, uint32_t, count)};
    side.whole.ahead = new_bit_tree(context, count);
    side.whole.lit = new_bit_tree(context, beam_count);
    fill_words(context, side.hops, count, RLINK_NO_PATH);
    return side;
}

static void label(const hop_side *side, reached_list *list, uint32_t rank, uint32_t hops) {
    if (side->hops[rank] != RLINK_NO_PATH)
        return;
    side->hops[rank] = hops;
    list->beams[list->count++] = (beam){side->ranked.spans[rank].begin, rank};
    if (side->overlaps.overlaps_another[rank])
        list->overlapping[list->overlapping_count++] = rank;
}

// Moves each beam up to the first segment that it crosses, and sorts those that cross any.
static const beam *aim_beams(const visibility_map *visible, tile *in, size_t *steps) {
    size_t count = 0;
    for (size_t i = 0; i < in->beam_count; i++) {
        in->beams[count] = (beam){visible->first_crossed[in->beams[i].x], in->beams[i].x};
        count += in->beams[count].first != RLINK_NONE;
    }
    *steps += in->beam_count;
    in->beam_count = count;
    return sort_beams(in->beams, in->spare, count, in->begin, in->end, steps);
}

// Finds the segments of a tile that its beams are the first to cross.
static size_t sweep_tile(void *env, tile *in) {
    const hop_search *search = env;
    const visibility_map *visible = &search->visible[in->axis];
    const rank_span *beam_spans = search->banded[in->axis].beam_spans;
    size_t steps = 0;
    const beam *next = aim_beams(visible, in, &steps), *end = next + in->beam_count;
    for (uint32_t at = in->begin;;) {
        at = lesser(next_visit(in, at), next < end ? next->first : RLINK_NONE);
        if (at >= in->end ||
            (++in->visits % VISITS_BETWEEN_POLLS == 0 && cancel_requested(search->context)))
            return steps + in->visits;
        erase_member(&in->ahead, at - in->begin);
        if (search->sides[in->axis].hops[at] == RLINK_NO_PATH)
            in->finds[in->find_count++] = at;
        for (; next < end && next->first == at; next++, steps++)
            insert_member(&in->lit, next->x);
        for (uint32_t i = visible->openings_of[at].begin; i < visible->openings_of[at].end; i++)
            steps += shine_through(in, beam_spans, visible->openings[i]);
    }
}

static size_t sweep_whole(hop_search *search, int axis) {
    hop_side *side = &search->sides[axis], *other = &search->sides[!axis];
    if (other->latest.begin == other->latest.end)
        return 1;
    tile in = side->whole;
    in.beams = other->reached.beams + other->latest.begin;
    in.beam_count = other->latest.end - other->latest.begin;
    size_t steps = sweep_tile(search, &in);
    for (uint32_t i = 0; i < in.find_count; i++)
        label(side, &side->reached, in.finds[i], search->hops);
    return steps + in.find_count + empty_out(&in.lit, other->ranked.count);
}

static size_t label_run(void *env, const find_run *run) {
    hop_search *search = env;
    const hop_side *side = &search->sides[run->axis];
    reached_list list = {side->reached.beams, search->overlapping[run->axis],
                         side->reached.count + run->before, run->before};
    for (uint32_t i = 0; i < run->count; i++)
        label(side, &list, run->finds[i], search->hops);
    search->overlapping_of_run[run->axis][run->index] =
        (rank_span){run->before, list.overlapping_count};
    return 1 + run->count;
}

// Returns false, having found nothing, once bands no longer pay.
static bool sweep_bands(rlink_context *context, hop_search *search) {
    band_level level = {.sweep = sweep_tile, .label = label_run, .env = search};
    for (int axis = 0; axis < 2; axis++) {
        const hop_side *side = &search->sides[axis];
        level.beams[!axis] = side->reached.beams + side->latest.begin;
        level.beam_count[!axis] = side->latest.end - side->latest.begin;
    }
    if (!sweep_in_bands(context, search->sweeper, &level))
        return false;
    for (int axis = 0; axis < 2; axis++) {
        reached_list *reached = &search->sides[axis].reached;
        size_t steps = level.run_count;
        reached->count += level.found[axis];
        for (size_t run = 0; run < level.run_count; run++)
            for (rank_span *left = &search->overlapping_of_run[axis][run]; left->begin < left->end;
                 steps++)
                reached->overlapping[reached->overlapping_count++] =
                    search->overlapping[axis][left->begin++];
        count_steps(context, steps);
    }
    return true;
}

static size_t label_overlapping(hop_side *side, uint32_t hops) {
    size_t steps = 0;
    for (uint32_t i = side->latest_overlapping.begin; i < side->latest_overlapping.end;
         i++, steps++)
        for (uint32_t rank; (rank = take_overlapping(&side->overlaps, side->reached.overlapping[i],
                                                     &steps)) != RLINK_NONE;)
            label(side, &side->reached, rank, hops);
    return steps;
}

// Finds what the segments see, within bands if those are allowed and worth it. In scratch.
static void lay_out_sweeps(rlink_context *context, hop_search *search, bool allows_bands) {
    const ranked_segments ranked[2] = {search->sides[0].ranked, search->sides[1].ranked};
    block_plan bands[2] = {one_block(ranked[0].count), one_block(ranked[1].count)};
    bool has_bands =
        allows_bands && plan_bands(context, (uint32_t[]){ranked[0].count, ranked[1].count}, bands);
    for (int axis = 0; axis < 2; axis++) {
        search->banded[axis] = (banded_axis){.bands = bands[axis]};
        search->overlapping[axis] = SCRATCH(context, uint32_t, has_bands ? ranked[axis].count : 0);
    }
    build_visibility_maps(context, ranked, search->banded, search->visible);
    search->sweeper = has_bands ? new_band_sweeper(context, search->banded) : NULL;
}

// `before_layout` lets it lay the sweeps out anew, should the levels prove too narrow for bands.
static void search_segments(rlink_context *context, hop_search *search,
                            scratch_mark before_layout) {
    hop_side *sides = search->sides;
    size_t reached = 0, reported = 0, count = (size_t)sides[0].ranked.count + sides[1].ranked.count;
    for (search->hops = 1; reached < (size_t)sides[0].reached.count + sides[1].reached.count;
         search->hops++) {
        reached = (size_t)sides[0].reached.count + sides[1].reached.count;
        if (reached - reported >= SEGMENTS_BETWEEN_REPORTS || cancel_requested(context)) {
            report_progress(context, "searching", reached, count);
            reported = reached;
        }
        for (hop_side *side = sides; side < sides + 2; side++) {
            side->latest = (rank_span){side->latest.end, side->reached.count};
            side->latest_overlapping =
                (rank_span){side->latest_overlapping.end, side->reached.overlapping_count};
        }
        if (search->sweeper && !sweep_bands(context, search)) {
            scratch_end(context, before_layout);
            lay_out_sweeps(context, search, false);
        }
        for (int axis = 0; axis < 2; axis++) {
            size_t steps = search->sweeper ? 0 : sweep_whole(search, axis);
            count_steps(context, steps + label_overlapping(&sides[axis], search->hops));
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
            label(job->side, &job->side->reached, rank, 0);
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
    rank_segments(context, segments, count, ranked);
    hop_search search = {.context = context};
    hop_side *sides = search.sides;
    for (int axis = 0; axis < 2; axis++)
        sides[axis] = new_side(context, ranked, axis);
    scratch_mark before_layout = scratch_begin(context);
    lay_out_sweeps(context, &search, true);
    end_phase(context);

    begin_phase(context, "solve");
    for (int axis = 0; axis < 2; axis++)
        parallel_for(context, ranked[axis].count, start_at_source,
                     &(hop_job){&sides[axis], source, hops});
    search_segments(context, &search, before_layout);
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
