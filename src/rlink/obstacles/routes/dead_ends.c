#include "rlink/obstacles/routes/dead_ends.h"

dead_ends find_dead_ends(rlink_context *context, const route_plan *plan) {
    uint32_t count = (uint32_t)chord_total(plan->region), leaf_count = 0;
    peeled_chord *peeled = SCRATCH(context, peeled_chord, count);
    scratch_mark mark = scratch_begin(context);
    uint8_t *degree = SCRATCH(context, uint8_t, count);
    uint32_t *leaves = SCRATCH(context, uint32_t, count);
    // Until a chord is peeled, its `parent` is the exclusive or of the neighbors that are left.
    for (uint32_t i = 0; i < count; i++) {
        const chord *own = &plan->chords[i];
        peeled[i] = (peeled_chord){RLINK_NONE, own->inward};
        degree[i] = 1;
        for (int end = 0; end < 2; end++)
            if (own->outward[end] != RLINK_NONE) {
                peeled[i].parent ^= own->outward[end];
                degree[i]++;
            }
        if (degree[i] == 1)
            leaves[leaf_count++] = i;
    }
    for (uint32_t order = 0; order < leaf_count; order++) {
        uint32_t leaf = leaves[order], parent = peeled[leaf].parent;
        if (degree[leaf] == 0) // The last chord of a tree stays, as its root.
            continue;
        peeled[leaf].order = order;
        peeled[parent].parent ^= leaf;
        if (--degree[parent] == 1)
            leaves[leaf_count++] = parent;
    }
    count_steps(context, (size_t)count + leaf_count);
    scratch_end(context, mark);
    return (dead_ends){peeled, leaf_count < count};
}

static void set_open(const dead_ends *forest, uint32_t *stops, size_t index, bool is_open) {
    stops[2 * index] = stops[2 * index + 1] =
        is_open || forest->chords[index].order == RLINK_NONE ? RLINK_NONE : CLOSED_CHORD;
}

typedef struct closing {
    const dead_ends *forest;
    uint32_t *stops;
} closing;

static size_t close_chords(void *env, block chords) {
    const closing *job = env;
    for (size_t i = chords.begin; i < chords.end; i++)
        set_open(job->forest, job->stops, i, false);
    return block_size(chords);
}

void close_dead_ends(rlink_context *context, const dead_ends *forest, route_search *search) {
    parallel_for(context, chord_total(search->plan.region), close_chords,
                 &(closing){forest, search->stops});
}

void set_way_open(const dead_ends *forest, route_search *search, place from, place to,
                  bool is_open) {
    const peeled_chord *chords = forest->chords;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t at[2];
        for (int end = 0; end < 2; end++)
            for (int descends = 0; descends < 2; descends++) {
                at[end] =
                    exit_of_slab(search->plan.region, axis, (end ? to : from).slab[axis], descends);
                set_open(forest, search->stops, at[end], is_open);
            }
        // A parent is peeled after its children, so the two climbs meet if they can.
        for (; chords[at[0]].order != chords[at[1]].order; search->steps++) {
            uint32_t *lower = &at[chords[at[1]].order < chords[at[0]].order];
            *lower = chords[*lower].parent;
            set_open(forest, search->stops, *lower, is_open);
        }
    }
}
