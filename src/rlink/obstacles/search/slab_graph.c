// Lays out each map in the order in which a sweep from below meets its slabs.
#include "rlink/obstacles/search/slab_graph.h"

#include "prim/array.h"

typedef struct layout {
    const slab_map *map;
    uint32_t *first_on_chord; // By rank: the position of the first slab that begins there.
    uint32_t *position;
    swept_slab *swept;
    const struct layout *other;
} layout;

enum { LOOK_AHEAD = 16 };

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

static size_t find_positions(void *env, block part) {
    const layout *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        const slab *own = &job->map->slabs[i];
        job->position[i] =
            job->first_on_chord[own->begin] + is_right_twin(own, twin_of(job->map, i));
    }
    return block_size(part);
}

static size_t place_slabs(void *env, block part) {
    const layout *job = env;
    const uint32_t *first_beam = job->other->first_on_chord;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i + LOOK_AHEAD < part.end) {
            __builtin_prefetch(&job->swept[job->position[i + LOOK_AHEAD]]);
            __builtin_prefetch(&first_beam[job->map->slabs[i + LOOK_AHEAD].low]);
            __builtin_prefetch(&first_beam[job->map->slabs[i + LOOK_AHEAD].high]);
            __builtin_prefetch(&job->first_on_chord[job->map->slabs[i + LOOK_AHEAD].end]);
        }
        slab own = job->map->slabs[i];
        const uint32_t *top = &job->first_on_chord[own.end];
        job->swept[job->position[i]] = (swept_slab){.low = first_beam[own.low],
                                                    .high = first_beam[own.high],
                                                    .roof_low = top[1] - top[0],
                                                    .above = top[0],
                                                    .slab = (uint32_t)i};
    }
    return block_size(part);
}

// Until now `above` is the first of the slabs on top, and `roof_low` is how many they are.
static void find_roof(swept_slab *swept, size_t position) {
    swept_slab *own = &swept[position];
    uint32_t first = own->above, count = own->roof_low;
    own->roof_low = own->low;
    own->roof_high = own->high;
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

static size_t find_roofs(void *env, block part) {
    const layout *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i + LOOK_AHEAD < part.end)
            __builtin_prefetch(&job->swept[job->swept[i + LOOK_AHEAD].above]);
        find_roof(job->swept, i);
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
        parallel_for(context, job->map->slab_count, find_positions, job);
    }
    for (layout *job = jobs; job < jobs + 2; job++) {
        parallel_for(context, job->map->slab_count, place_slabs, job);
        parallel_for(context, job->map->slab_count, find_roofs, job);
    }
    scratch_end(context, mark);
    end_phase(context);
    return graph;
}
