// Paints the x-axis with the segments from the top down. What a segment paints over, it sees.
#include "rlink/segments/visibility.h"

#include "geom/bit_tree.h"

typedef struct canvas {
    const ranked_segments *own, *beams;
    visibility_map map;
    bit_tree last_of_stretch; // The last x of each stretch that one segment painted.
    uint32_t *painter;        // By such an x: that segment, or RLINK_NONE.
    // By rank, a list of the beams whose span begins there, linked through `first_crossed`.
    uint32_t *first_beam;
} canvas;

typedef struct painting {
    const rlink_context *context;
    canvas canvases[2];
} painting;

enum { SEGMENTS_BETWEEN_POLLS = 1 << 14 };

static uint32_t painter_at(const canvas *on, uint32_t x) {
    return on->painter[member_from(&on->last_of_stretch, x)];
}

// Appends the visible ranges of one segment, and returns the new number of ranges.
static uint32_t paint(const canvas *on, uint32_t rank, uint32_t range_count, size_t *steps) {
    rank_span span = on->own->spans[rank];
    if (span.begin == span.end)
        return range_count;
    if (span.begin > 0) {
        on->painter[span.begin - 1] = painter_at(on, span.begin - 1);
        insert_member(&on->last_of_stretch, span.begin - 1);
    }
    for (uint32_t x = span.begin; x < span.end; ++*steps) {
        uint32_t last = member_from(&on->last_of_stretch, x);
        uint32_t end = last < span.end ? last + 1 : span.end;
        if (on->painter[last] != RLINK_NONE)
            on->map.ranges[range_count++] = (visible_range){x, end, on->painter[last]};
        if (last < span.end)
            erase_member(&on->last_of_stretch, last);
        x = end;
    }
    on->painter[span.end - 1] = rank;
    insert_member(&on->last_of_stretch, span.end - 1);
    return range_count;
}

static size_t paint_canvas(const rlink_context *context, const canvas *on) {
    uint32_t *first_crossed = on->map.first_crossed;
    for (uint32_t beam = 0; beam < on->beams->count; beam++) {
        rank_span span = on->beams->spans[beam];
        first_crossed[beam] = span.begin < span.end ? on->first_beam[span.begin] : RLINK_NONE;
        if (span.begin < span.end)
            on->first_beam[span.begin] = beam;
    }
    size_t steps = 2 * (size_t)on->beams->count + on->own->count;
    on->map.first_range[on->own->count] = 0;
    for (uint32_t rank = on->own->count; rank-- > 0;) {
        on->map.first_range[rank] = paint(on, rank, on->map.first_range[rank + 1], &steps);
        for (uint32_t beam = on->first_beam[rank], next; beam != RLINK_NONE; beam = next) {
            next = first_crossed[beam];
            uint32_t first = painter_at(on, beam);
            first_crossed[beam] = first < on->beams->spans[beam].end ? first : RLINK_NONE;
        }
        if (rank % SEGMENTS_BETWEEN_POLLS == 0 && cancel_requested(context))
            break;
    }
    return steps;
}

static size_t paint_canvases(void *env, block axes) {
    const painting *job = env;
    size_t steps = 0;
    for (size_t axis = axes.begin; axis < axes.end; axis++)
        steps += paint_canvas(job->context, &job->canvases[axis]);
    return steps;
}

void build_visibility_maps(rlink_context *context, const ranked_segments ranked[2],
                           visibility_map maps[2]) {
    for (int axis = 0; axis < 2; axis++) {
        size_t count = ranked[axis].count;
        maps[axis].ranges = SCRATCH(context, visible_range, 3 * count);
        maps[axis].first_range = SCRATCH(context, uint32_t, count + 1);
        maps[axis].first_crossed = SCRATCH(context, uint32_t, ranked[!axis].count);
    }
    scratch_mark mark = scratch_begin(context);
    painting job = {.context = context};
    for (int axis = 0; axis < 2; axis++) {
        canvas *on = &job.canvases[axis];
        *on = (canvas){.own = &ranked[axis], .beams = &ranked[!axis], .map = maps[axis]};
        on->last_of_stretch = new_bit_tree(context, on->beams->count);
        on->painter = SCRATCH(context, uint32_t, (size_t)on->beams->count + 1);
        on->painter[on->beams->count] = RLINK_NONE;
        on->first_beam = SCRATCH(context, uint32_t, on->own->count);
        fill_words(context, on->first_beam, on->own->count, RLINK_NONE);
    }
    parallel_for_heavy(context, 2, 8 * ((size_t)ranked[0].count + ranked[1].count), paint_canvases,
                       &job);
    scratch_end(context, mark);
}
