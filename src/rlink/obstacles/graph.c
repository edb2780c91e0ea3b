// Lays out each map in the order in which a sweep from below meets its slabs.
#include "rlink/obstacles/graph.h"

#include "prim/array.h"

typedef struct layout {
    const slab_map *map;
    uint32_t *first_on_chord; // By rank: the position of the first slab that begins there.
    uint32_t *position;
    swept_slab *swept;
    const struct layout *other;
} layout;

// At most two slabs begin on a chord, and they have consecutive numbers.
static const slab *twin_of(const slab_map *map, size_t index) {
    const slab *own = &map->slabs[index];
    if (index > 0 && own[-1].begin == own->begin)
        return own - 1;
    return index + 1 < map->slab_count && own[1].begin == own->begin ? own + 1 : NULL;
}

static bool is_right_twin(const slab *own, const slab *twin) {
    return twin && twin->low < own->low;
}

static size_t count_on_chords(void *env, block part) {
    const layout *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const slab *own = &job->map->slabs[i], *twin = twin_of(job->map, i);
        if (!is_right_twin(own, twin))
            job->first_on_chord[own->begin] = twin ? 2 : 1;
    }
    return block_size(part);
}

static size_t place_slabs(void *env, block part) {
    const layout *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const slab *own = &job->map->slabs[i];
        job->position[i] =
            job->first_on_chord[own->begin] + is_right_twin(own, twin_of(job->map, i));
    }
    // Apart from the loop above, these stores need not wait for its cache misses.
    for (size_t i = part.begin; i < part.end; i++) {
        slab own = job->map->slabs[i];
        job->swept[job->position[i]] = (swept_slab){.low = own.low,
                                                    .high = own.high,
                                                    .above = own.end,
                                                    .slab = (uint32_t)i,
                                                    .level = own.begin};
    }
    return block_size(part);
}

// Until now `above` is the rank of the chord on top, which bears `count` slabs from `first` on.
static void find_roof(swept_slab *swept, size_t position, uint32_t first, uint32_t count) {
    swept_slab *own = &swept[position];
    own->roof_low = own->low;
    own->roof_high = own->high;
    own->above = first;
    if (count == 0)
        return;
    const swept_slab *left = &swept[first], *right = &swept[first + count - 1];
    bool passes_left = left->low <= own->low;
    if (passes_left)
        own->roof_low = left->high < own->high ? left->high : own->high;
    else
        own->above = first - 1;
    if (count == 2 || !passes_left)
        own->roof_high = right->low;
}

static size_t link_slabs(void *env, block part) {
    const layout *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const uint32_t *top = &job->first_on_chord[job->swept[i].above];
        find_roof(job->swept, i, top[0], top[1] - top[0]);
        // Its low wall opens the region, so one slab of the other map begins there.
        job->swept[i].first = job->other->first_on_chord[job->swept[i].low];
    }
    return block_size(part);
}

slab_graph build_slab_graph(rlink_context *context, const rlink_region *region,
                            array_source *allocate) {
    begin_phase(context, "graph");
    slab_graph graph = {.region = region};
    layout jobs[2];
    for (int axis = 0; axis < 2; axis++) {
        layout *job = &jobs[axis];
        *job = (layout){.map = &region->maps[axis], .other = &jobs[!axis]};
        graph.swept[axis] = job->swept =
            allocate(context, job->map->slab_count, sizeof *job->swept);
        graph.position[axis] = job->position =
            allocate(context, job->map->slab_count, sizeof *job->position);
    }

    scratch_mark mark = scratch_begin(context);
    size_t chords = (size_t)region->edge_count + 1;
    for (layout *job = jobs; job < jobs + 2; job++) {
        job->first_on_chord = SCRATCH(context, uint32_t, chords);
        fill_words(context, job->first_on_chord, chords, 0);
        parallel_for(context, job->map->slab_count, count_on_chords, job);
        exclusive_sums(context, job->first_on_chord, chords);
        parallel_for(context, job->map->slab_count, place_slabs, job);
    }
    for (layout *job = jobs; job < jobs + 2; job++)
        parallel_for(context, job->map->slab_count, link_slabs, job);
    scratch_end(context, mark);
    end_phase(context);
    return graph;
}
