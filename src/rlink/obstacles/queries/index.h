// The index among obstacles, which any number of threads may share.
#ifndef RLINK_OBSTACLES_QUERIES_INDEX_H
#define RLINK_OBSTACLES_QUERIES_INDEX_H

#include "rlink/obstacles/obstacles.h"
#include "rlink/obstacles/queries/landmarks.h"

struct obstacle_index {
    slab_graph graph;
    const landmark_index *landmarks; // Placed with the index, or NULL. Read by landmarks_for().
    // In a large region the first large batch places them instead, and they never change after.
    _Atomic(landmark_index *) late_landmarks;
    atomic_bool awaits_landmarks;
};

// The landmarks for a batch of so many searches, or NULL if it should sweep. If they are worth
// placing now, they stay in the index. Not for loop bodies.
const landmark_index *landmarks_for(rlink_context *context, const obstacle_index *index,
                                    size_t searches);

#endif
