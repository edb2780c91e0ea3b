// Cutting a merge into independent stretches (Odeh and others' merge path). Each block of the
// output finds by binary search how many items of the first array come before it.
#ifndef RLINK_PRIM_ARRAY_MERGE_PATH_H
#define RLINK_PRIM_ARRAY_MERGE_PATH_H

#include "prim/runtime.h"

#include <rlink/prim/generic.h>

// The items of each array, by position, that are still to be merged.
typedef struct merge_stretch {
    size_t first, first_end, second, second_end;
} merge_stretch;

typedef struct merge_cuts {
    merge_stretch *stretches; // In scratch.
    size_t count;
} merge_cuts;

// Cuts the merge of two sorted arrays, each of fewer than 2^32 items, into stretches of O(log n)
// items, without a concurrent read. Of equal items, those of the first array come first.
merge_cuts cut_merge(rlink_context *context, const rlink_order *order, const void *first,
                     size_t first_count, const void *second, size_t second_count);

// Whether an item of the second array goes strictly before one of the first.
typedef bool overtaking(const void *job, size_t second, size_t first);

// How many of the first `rank` merged items come from the first array.
static inline size_t first_share(overtaking *overtakes, const void *job, merge_stretch all,
                                 size_t rank, size_t *steps) {
    size_t first_count = all.first_end - all.first, second_count = all.second_end - all.second;
    size_t low = rank > second_count ? rank - second_count : 0;
    size_t high = rank < first_count ? rank : first_count;
    for (; low < high; ++*steps) {
        size_t middle = low + (high - low) / 2;
        if (overtakes(job, all.second + rank - middle - 1, all.first + middle))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

// The items that the merge of `all` puts from `begin` to `end`. They are that many, and within
// `all`, even if the arrays are out of order.
static inline merge_stretch stretch_of(overtaking *overtakes, const void *job, merge_stretch all,
                                       size_t begin, size_t end, size_t *steps) {
    size_t before = first_share(overtakes, job, all, begin, steps);
    size_t until = first_share(overtakes, job, all, end, steps), most = before + (end - begin);
    until = until < before ? before : until > most ? most : until;
    return (merge_stretch){all.first + before, all.first + until, all.second + begin - before,
                           all.second + end - until};
}

#endif
