// Builds the index among obstacles, and decides when its landmarks are placed.
#include "rlink/obstacles/queries/index.h"

enum { MOST_SLABS_FOR_EAGER_LANDMARKS = 1 << 19, SEARCHES_WORTH_LANDMARKS = 2 * LANDMARKS };

obstacle_index *build_obstacle_index(rlink_context *context, const rlink_region *region) {
    obstacle_index *index = KEPT(context, obstacle_index, 1);
    *index = (obstacle_index){.graph = build_slab_graph(context, region, kept_array)};
    if (engine_of(context) == RLINK_ENGINE_PRAM)
        return index;
    bool is_dense = false;
    if (slab_total(region) <= MOST_SLABS_FOR_EAGER_LANDMARKS && !has_smallest_blocks(context))
        index->landmarks = build_landmarks(context, &index->graph, &is_dense);
    index->awaits_landmarks = !index->landmarks && !is_dense;
    return index;
}

void release_late_landmarks(const obstacle_index *index) {
    release_result(atomic_load(&index->late_landmarks));
}

// A call of its own keeps their memory apart from the caller's result. Of threads that get here at
// once, the first to finish wins. A lack of memory may pass, so a later batch tries again.
static void place_late_landmarks(rlink_context *context, obstacle_index *index) {
    public_call call;
    TRY(&call, context) {
        bool is_dense = false;
        landmark_index *built = build_landmarks(context, &index->graph, &is_dense), *none = NULL;
        if (built &&
            !atomic_compare_exchange_strong(&index->late_landmarks, &none, claim(context, built)))
            release_result(built);
        if (built || is_dense)
            atomic_store(&index->awaits_landmarks, false);
    }
    pass_on(context, finish(&call));
}

const landmark_index *landmarks_for(rlink_context *context, const obstacle_index *index,
                                    size_t searches) {
    if (searches >= SEARCHES_WORTH_LANDMARKS && atomic_load(&index->awaits_landmarks))
        place_late_landmarks(context, (obstacle_index *)index);
    return index->landmarks ? index->landmarks : atomic_load(&index->late_landmarks);
}
