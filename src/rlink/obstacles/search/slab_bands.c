#include "rlink/obstacles/search/slab_bands.h"

enum { BEAMS_AT_ONCE = 512 };

typedef struct banding {
    const slab_graph *graph;
    int axis;
    banded_axis *banded;
    rank_span *beam_spans;
    // An opening goes by 2 * position for the left of a roof, and 1 more for the right. Each band
    // first lists those that lead out of it, from twice its first position on.
    uint32_t *exits, first_exit[MOST_BANDS + 1];
    uint32_t *numbers; // All of them.
    uint64_t *keys;    // In step with those: the band entered, and then the place from the left.
    opening *openings;
} banding;

// A beam ends in the slab on the inner side of its high wall.
static size_t find_beam_spans(void *env, block beams) {
    const banding *job = env;
    const slab_map *maps = job->graph->region->maps;
    const swept_slab *swept = job->graph->swept[!job->axis];
    rank_span *spans = job->beam_spans;
    // Each look-up is a cache miss that waits for the one before, so each gets a loop of its own.
    for (size_t begin = beams.begin, end; begin < beams.end; begin = end) {
        end = begin + BEAMS_AT_ONCE < beams.end ? begin + BEAMS_AT_ONCE : beams.end;
        for (size_t x = begin; x < end; x++)
            spans[x] = (rank_span){swept[x].low, maps[!job->axis].slabs[swept[x].slab].high};
        for (size_t x = begin; x < end; x++)
            spans[x].end = inner_slab(&maps[job->axis], spans[x].end);
        for (size_t x = begin; x < end; x++)
            spans[x].end = job->graph->position[job->axis][spans[x].end] + 1;
    }
    return block_size(beams);
}

static opening opening_of(const banding *job, size_t number) {
    const swept_slab *own = &job->graph->swept[job->axis][number / 2];
    return number % 2 ? (opening){own->roof_high, own->high, own->above + 1}
                      : (opening){own->low, own->roof_low, own->above};
}

static size_t list_exits(void *env, block band) {
    banding *job = env;
    uint32_t *exits = job->exits + 2 * band.begin, count = 0;
    for (size_t position = band.begin; position < band.end; position++)
        for (size_t number = 2 * position; number < 2 * position + 2; number++) {
            opening gap = opening_of(job, number);
            exits[count] = (uint32_t)number;
            count += gap.begin < gap.end && gap.next >= band.end;
        }
    job->first_exit[band.index] = count;
    return block_size(band);
}

static size_t write_opening_keys(void *env, block band) {
    const banding *job = env;
    const uint32_t *exit = job->exits + 2 * band.begin, *first = &job->first_exit[band.index];
    uint64_t beams = job->graph->region->maps[!job->axis].slab_count;
    for (size_t i = first[0]; i < first[1]; i++) {
        opening gap = opening_of(job, job->numbers[i] = *exit++);
        job->keys[i] = gap.next / job->banded->bands.size * beams + gap.begin;
    }
    return 1 + first[1] - first[0];
}

// The first opening of each band notes where it is.
static size_t list_openings(void *env, block openings) {
    const banding *job = env;
    size_t size = job->banded->bands.size;
    for (size_t i = openings.begin; i < openings.end; i++) {
        job->openings[i] = opening_of(job, job->numbers[i]);
        size_t index = job->openings[i].next / size;
        if (i == 0 || opening_of(job, job->numbers[i - 1]).next / size != index)
            job->banded->entries[index].openings = &job->openings[i];
    }
    return block_size(openings);
}

static void find_openings(rlink_context *context, banding *job) {
    block_plan bands = job->banded->bands;
    job->exits = SCRATCH(context, uint32_t, 2 * bands.items);
    parallel_blocks(context, bands, list_exits, job);
    size_t count = job->first_exit[bands.count] =
        exclusive_sums(context, job->first_exit, bands.count);
    job->openings = SCRATCH(context, opening, count);

    scratch_mark mark = scratch_begin(context);
    job->numbers = SCRATCH(context, uint32_t, count);
    job->keys = SCRATCH(context, uint64_t, count);
    parallel_blocks(context, bands, write_opening_keys, job);
    sort_by_key64(context, job->keys, job->numbers, count);
    parallel_for_heavy(context, count, 16, list_openings, job);
    scratch_end(context, mark);

    const opening *end = job->openings + count;
    for (size_t index = MOST_BANDS; index-- > 0;) {
        opening_list *list = &job->banded->entries[index];
        if (list->openings) {
            list->count = (size_t)(end - list->openings);
            end = list->openings;
        }
    }
    count_steps(context, MOST_BANDS);
}

const banded_axis *band_slabs(rlink_context *context, const slab_graph *graph,
                              const block_plan bands[2]) {
    banded_axis *axes = SCRATCH(context, banded_axis, 2);
    for (int axis = 0; axis < 2; axis++) {
        banding job = {graph, axis, &axes[axis],
                       .beam_spans = SCRATCH(context, rank_span, bands[!axis].items)};
        axes[axis] = (banded_axis){bands[axis], .beam_spans = job.beam_spans};
        parallel_for_heavy(context, bands[!axis].items, 4, find_beam_spans, &job);
        find_openings(context, &job);
    }
    return axes;
}
