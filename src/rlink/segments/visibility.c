// Paints the x-axis with the segments of a band, from the top down. What a segment paints over, it
// sees, and what is left at the end is seen from below.
#include "rlink/segments/visibility.h"

#include "prim/minmax.h"

// What the bands of one axis share.
typedef struct axis_painting {
    const ranked_segments *own, *beams;
    banded_axis *banded;
    visibility_map map;
    opening *openings;
    uint32_t *beam_order, *beam_begins; // The beams, by where their spans begin.
    size_t leaves, painters_each;       // Of one canvas.
    uint64_t *words;
    uint32_t *counts, *painters;
} axis_painting;

typedef struct painting {
    const rlink_context *context;
    axis_painting axes[2];
} painting;

typedef struct canvas {
    bit_tree last_of_stretch; // The last x of each stretch that one segment painted.
    uint32_t *painters;       // By such an x: that segment, or RLINK_NONE.
    // With several bands, `painters` has room only for the x at which a stretch of this one can
    // end. Here are a bit for each of those, and by word how many come before. Otherwise NULL.
    uint64_t *may_end;
    uint32_t *ends_before;
} canvas;

enum { SEGMENTS_BETWEEN_POLLS = 1 << 14 };

static uint32_t *painter_of(const canvas *on, uint32_t last) {
    if (!on->may_end)
        return &on->painters[last];
    return &on->painters[on->ends_before[last / 64] +
                         (uint32_t)__builtin_popcountll(bits_below(on->may_end, last))];
}

static uint32_t painter_at(const canvas *on, uint32_t x) {
    return *painter_of(on, member_from(&on->last_of_stretch, x));
}

static size_t words_per_canvas(const axis_painting *job) {
    return bit_tree_words(job->leaves) + (job->banded->bands.count > 1 ? job->leaves : 0);
}

static canvas blank_canvas(const axis_painting *job, size_t index, rank_span ranks, size_t *steps) {
    uint64_t *words = job->words + index * words_per_canvas(job);
    canvas on = {empty_bit_tree(words, job->beams->count),
                 .painters = job->painters + index * job->painters_each};
    *steps += words_per_canvas(job);
    if (job->banded->bands.count > 1) {
        on.may_end = memset(words + bit_tree_words(job->leaves), 0, job->leaves * sizeof *words);
        on.ends_before = job->counts + index * job->leaves;
        for (uint32_t rank = ranks.begin; rank < ranks.end; rank++, ++*steps) {
            rank_span span = job->own->spans[rank];
            uint32_t left = greater(span.begin, 1) - 1, right = greater(span.end, 1) - 1;
            on.may_end[left / 64] |= UINT64_C(1) << left % 64;
            on.may_end[right / 64] |= UINT64_C(1) << right % 64;
        }
        for (uint32_t word = 0, count = 0; word < job->leaves; word++, ++*steps) {
            on.ends_before[word] = count;
            count += (uint32_t)__builtin_popcountll(on.may_end[word]);
        }
    }
    *painter_of(&on, job->beams->count) = RLINK_NONE;
    return on;
}

// Appends what is seen from `span` to `openings`, and returns their new number. It takes those
// stretches off the canvas.
static uint32_t uncover(const canvas *on, rank_span span, opening *openings, uint32_t count,
                        size_t *steps) {
    for (uint32_t x = span.begin; x < span.end; ++*steps) {
        uint32_t last = member_from(&on->last_of_stretch, x), painter = *painter_of(on, last);
        uint32_t end = last < span.end ? last + 1 : span.end;
        if (painter != RLINK_NONE)
            openings[count++] = (opening){x, end, painter};
        if (last < span.end)
            erase_member(&on->last_of_stretch, last);
        x = end;
    }
    return count;
}

static void end_stretch(const canvas *on, uint32_t last, uint32_t painter) {
    *painter_of(on, last) = painter;
    insert_member(&on->last_of_stretch, last);
}

// Appends the openings of one segment, and returns the new number of openings.
static uint32_t paint(const axis_painting *job, const canvas *on, uint32_t rank, uint32_t count,
                      size_t *steps) {
    rank_span span = job->own->spans[rank];
    if (span.begin == span.end)
        return count;
    if (span.begin > 0)
        end_stretch(on, span.begin - 1, painter_at(on, span.begin - 1));
    count = uncover(on, span, job->map.openings, count, steps);
    end_stretch(on, span.end - 1, rank);
    return count;
}

static uint32_t beams_that_begin_below(const axis_painting *job, uint32_t rank, size_t *steps) {
    uint32_t low = 0, high = job->beams->count;
    for (; low < high; ++*steps) {
        uint32_t middle = low + (high - low) / 2;
        if (job->beam_begins[middle] < rank)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t paint_band(const rlink_context *context, const axis_painting *job, size_t index) {
    uint32_t size = (uint32_t)job->banded->bands.size, begin = (uint32_t)index * size;
    rank_span ranks = {begin, lesser(begin + size, job->own->count)};
    size_t steps = 0;
    canvas on = blank_canvas(job, index, ranks, &steps);
    uint32_t beams_left = beams_that_begin_below(job, ranks.end, &steps), count = 3 * begin;
    for (uint32_t rank = ranks.end; rank-- > begin; steps++) {
        job->map.openings_of[rank].begin = count;
        job->map.openings_of[rank].end = count = paint(job, &on, rank, count, &steps);
        for (; beams_left > 0 && job->beam_begins[beams_left - 1] == rank; steps++) {
            uint32_t x = job->beam_order[--beams_left], first = painter_at(&on, x);
            job->map.first_crossed[x] = first < job->beams->spans[x].end ? first : RLINK_NONE;
        }
        if (rank % SEGMENTS_BETWEEN_POLLS == 0 && cancel_requested(context))
            break;
    }
    if (index > 0) {
        opening *openings = job->openings + 2 * (size_t)begin;
        count = uncover(&on, (rank_span){0, job->beams->count}, openings, 0, &steps);
        job->banded->entries[index] = (opening_list){openings, count};
    }
    return steps;
}

static size_t paint_bands(void *env, block bands) {
    const painting *job = env;
    size_t horizontal = job->axes[HORIZONTAL].banded->bands.count;
    int axis = bands.begin >= horizontal;
    return paint_band(job->context, &job->axes[axis], bands.begin - (axis ? horizontal : 0));
}

static size_t list_beams(void *env, block beams) {
    const axis_painting *job = env;
    for (size_t x = beams.begin; x < beams.end; x++) {
        job->beam_order[x] = (uint32_t)x;
        job->beam_begins[x] = job->beams->spans[x].begin;
        job->map.first_crossed[x] = RLINK_NONE;
    }
    return block_size(beams);
}

static void set_up_canvases(rlink_context *context, axis_painting *job) {
    size_t beams = job->beams->count;
    job->beam_order = SCRATCH(context, uint32_t, beams);
    job->beam_begins = SCRATCH(context, uint32_t, beams);
    parallel_for(context, beams, list_beams, job);
    sort_by_key32(context, job->beam_begins, job->beam_order, beams);

    block_plan bands = job->banded->bands;
    job->leaves = words_for(beams + 1);
    job->painters_each = (bands.count > 1 ? 2 * bands.size : beams) + 1;
    job->words = SCRATCH(context, uint64_t, bands.count * words_per_canvas(job));
    job->counts = SCRATCH(context, uint32_t, bands.count * job->leaves);
    job->painters = SCRATCH(context, uint32_t, bands.count * job->painters_each);
}

void build_visibility_maps(rlink_context *context, const ranked_segments ranked[2],
                           banded_axis banded[2], visibility_map maps[2]) {
    painting job = {.context = context};
    for (int axis = 0; axis < 2; axis++) {
        size_t count = ranked[axis].count;
        maps[axis].openings = SCRATCH(context, opening, 3 * count);
        maps[axis].openings_of = SCRATCH(context, rank_span, count);
        maps[axis].first_crossed = SCRATCH(context, uint32_t, ranked[!axis].count);
        banded[axis].beam_spans = ranked[!axis].spans;
        job.axes[axis] = (axis_painting){
            &ranked[axis], &ranked[!axis], &banded[axis], maps[axis],
            .openings = SCRATCH(context, opening, banded[axis].bands.count > 1 ? 2 * count : 0)};
    }
    scratch_mark mark = scratch_begin(context);
    for (int axis = 0; axis < 2; axis++)
        set_up_canvases(context, &job.axes[axis]);
    parallel_blocks_on(
        context, workers_for(context, 16 * ((size_t)ranked[0].count + ranked[1].count)),
        blocks_of(banded[0].bands.count + banded[1].bands.count, 1), paint_bands, &job);
    scratch_end(context, mark);
}
