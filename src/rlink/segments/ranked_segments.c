#include "rlink/segments/ranked_segments.h"

#include "prim/array.h"

#include <math.h>

typedef struct axis_ranking {
    const rlink_segment *segments;
    int axis;
    uint32_t count, *segment;
    uint64_t *lines, *low_ends; // By rank, as keys.
    rank_span *spans;
    uint32_t *overlap_end;
    const struct axis_ranking *other;
} axis_ranking;

typedef struct axis_flags {
    const rlink_segment *segments;
    uint8_t *is_of_axis[2];
    offender bad;
} axis_flags;

static bool is_finite(rlink_segment segment) {
    return isfinite(segment.from.x) && isfinite(segment.from.y) && isfinite(segment.to.x) &&
           isfinite(segment.to.y);
}

static size_t flag_axes(void *env, block part) {
    axis_flags *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        rlink_segment segment = job->segments[i];
        bool is_horizontal = segment.from.y == segment.to.y;
        if (!is_finite(segment) || (!is_horizontal && segment.from.x != segment.to.x))
            note_offender(&job->bad, i);
        job->is_of_axis[HORIZONTAL][i] = is_horizontal;
        job->is_of_axis[VERTICAL][i] = !is_horizontal;
    }
    return block_size(part);
}

static uint64_t key_of_end(const axis_ranking *job, size_t rank, bool high) {
    rlink_segment segment = job->segments[job->segment[rank]];
    double from = level_of(segment.from, !job->axis), to = level_of(segment.to, !job->axis);
    return key_of_double((from < to) == high ? to : from);
}

static size_t read_low_ends(void *env, block part) {
    const axis_ranking *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->low_ends[i] = key_of_end(job, i, false);
    return block_size(part);
}

static size_t read_lines(void *env, block part) {
    const axis_ranking *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        job->lines[i] = key_of_double(level_of(job->segments[job->segment[i]].from, job->axis));
    return block_size(part);
}

// How many of the ascending `keys` are less than `key`.
static uint32_t count_below(const uint64_t *keys, uint32_t count, uint64_t key, size_t *steps) {
    uint32_t below = 0;
    for (; count > 1; count -= count / 2, ++*steps)
        below += keys[below + count / 2 - 1] < key ? count / 2 : 0;
    return below + (count == 1 && keys[below] < key);
}

// The first segment after `rank` that is on a later line or begins past `high`. The search
// gallops, since the answer is nearly always close by.
static uint32_t end_of_overlaps(const axis_ranking *job, uint32_t rank, uint64_t high,
                                size_t *steps) {
    uint32_t last = rank;
    bool grows = true;
    for (uint32_t stride = 1; stride > 0; stride = grows ? 2 * stride : stride / 2, ++*steps) {
        uint32_t next = last + stride;
        if (next < job->count && job->lines[next] == job->lines[rank] &&
            job->low_ends[next] <= high)
            last = next;
        else
            grows = false;
    }
    return last + 1;
}

static size_t find_ranges(void *env, block part) {
    const axis_ranking *job = env, *other = job->other;
    size_t steps = 0;
    for (uint32_t rank = (uint32_t)part.begin; rank < part.end; rank++) {
        uint64_t low = job->low_ends[rank], high = key_of_end(job, rank, true);
        job->spans[rank] = (rank_span){count_below(other->lines, other->count, low, &steps),
                                       count_below(other->lines, other->count, high + 1, &steps)};
        job->overlap_end[rank] = end_of_overlaps(job, rank, high, &steps);
    }
    return steps;
}

void rank_segments(rlink_context *context, const rlink_segment *segments, size_t count,
                   ranked_segments ranked[2]) {
    uint32_t *order = SCRATCH(context, uint32_t, count);
    uint32_t *overlap_end = SCRATCH(context, uint32_t, count);
    rank_span *spans = SCRATCH(context, rank_span, count);

    scratch_mark mark = scratch_begin(context);
    axis_flags flags = {segments,
                        {SCRATCH(context, uint8_t, count), SCRATCH(context, uint8_t, count)},
                        NO_OFFENDER};
    parallel_for(context, count, flag_axes, &flags);
    size_t bad = flags.bad;
    if (bad != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "segment %zu, from %s to %s, %s", bad,
             spell_point(segments[bad].from).text, spell_point(segments[bad].to).text,
             is_finite(segments[bad]) ? "is slanted" : "has a coordinate that is not finite");

    axis_ranking jobs[2];
    for (int axis = 0; axis < 2; axis++) {
        uint32_t first = axis ? jobs[0].count : 0;
        axis_ranking *job = &jobs[axis];
        *job = (axis_ranking){.segments = segments, .axis = axis, .other = &jobs[!axis]};
        job->segment = order + first;
        job->spans = spans + first;
        job->overlap_end = overlap_end + first;
        job->count = (uint32_t)pack_positions(context, flags.is_of_axis[axis], count, job->segment);
        job->lines = SCRATCH(context, uint64_t, job->count);
        job->low_ends = SCRATCH(context, uint64_t, job->count);
        parallel_for(context, job->count, read_low_ends, job);
        sort_by_key64(context, job->low_ends, job->segment, job->count);
        parallel_for(context, job->count, read_lines, job);
        sort_by_key64(context, job->lines, job->segment, job->count);
        parallel_for(context, job->count, read_low_ends, job);
        ranked[axis] = (ranked_segments){job->count, job->segment, job->spans, job->overlap_end};
    }
    for (int axis = 0; axis < 2; axis++)
        parallel_for_heavy(context, jobs[axis].count, 32, find_ranges, &jobs[axis]);
    scratch_end(context, mark);
}
