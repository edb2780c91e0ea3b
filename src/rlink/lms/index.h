// The data structure for link queries, and the queries (Algorithms 5 to 8).
#ifndef RLINK_LMS_INDEX_H
#define RLINK_LMS_INDEX_H

#include "rlink/lms/forest.h"

typedef struct lms_index {
    link_forest next; // T_next and T_next2, toward the diagonal e.
    // The boundary is an Euler tour of T_H, and the distances along it are the levels of its nodes.
    range_minima levels;
    const uint32_t *pieces; // By wall.
    // The array A: the nodes of T_next in preorder, and their depths.
    const uint32_t *in_preorder;
    range_minima depths;
    slab_tree trees[2];
    uint32_t *holders[2]; // By axis and vertex: the slab that holds it.
} lms_index;

// In kept memory.
lms_index lms_build_index(rlink_context *context, const rlink_region *region);

// A query takes O(log n) on the calling thread, and adds that to `steps`. The ends are inside, and
// their gaps are not read.
uint32_t lms_links(const lms_index *index, const place *from, const place *to, size_t *steps);

// Fills in a chain that has room in its `slabs`, on the calling thread. Returns the steps taken.
size_t lms_chain(const lms_index *index, const place *from, const place *to, slab_chain *chain);

// As climb_forest() does, this takes O(n) work for a path of more than log n links.
rlink_path lms_index_path(rlink_context *context, const lms_index *index, place from, place to);

#endif
