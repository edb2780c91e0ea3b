// Cutting a merge into independent stretches (Odeh and others' merge path). Each block of the
// output finds by binary search how many items of the first array come before it.
#ifndef RLINK_PRIM_ARRAY_MERGE_PATH_H
#define RLINK_PRIM_ARRAY_MERGE_PATH_H

#include "prim/array/kernels.h"
#include "prim/minmax.h"

#include <rlink/prim/generic.h>

// The items of each array, by position, that are still to be merged.
typedef struct merge_stretch {
    size_t first, first_end, second, second_end;
} merge_stretch;

typedef struct merge_cuts {
    merge_stretch *stretches; // In scratch. It may be NULL if the comparison is no order.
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

// Where one array goes first for a long run, a search finds the run sooner than a merge would.

enum { MOST_SHORT_RUNS = 3, LEAST_MIXED = 512, MOST_MIXED = 4096 };

typedef struct merge_walk {
    merge_stretch left;
    unsigned short_runs; // In a row.
    size_t short_items;  // In those runs.
    size_t mixed_size;   // Of the last piece that had items of both arrays, since a long run.
} merge_walk;

static inline size_t stretch_size(merge_stretch stretch) {
    return stretch.first_end - stretch.first + stretch.second_end - stretch.second;
}

// The items of one array that go before the other's first, by doubling and then halving.
SPECIALIZED merge_stretch next_run(overtaking *overtakes, const void *job, merge_stretch left) {
    bool of_second = left.first == left.first_end ||
                     (left.second < left.second_end && overtakes(job, left.second, left.first));
    size_t room = of_second ? left.second_end - left.second : left.first_end - left.first;
    size_t high = lesser(room, MOST_MIXED), low = room == stretch_size(left) ? high : 1;
    while (low < high) {
        size_t probe = lesser(2 * low, (low + high) / 2);
        if (of_second ? overtakes(job, left.second + probe, left.first)
                      : !overtakes(job, left.second, left.first + probe))
            low = probe + 1;
        else
            high = probe;
    }
    return (merge_stretch){left.first, left.first + (of_second ? 0 : low), left.second,
                           left.second + (of_second ? low : 0)};
}

// Takes the next items to be merged: a run of one array, or after a few short runs, ever more of
// both. Pieces stay in cache, and follow each other without a gap even if the arrays are unsorted.
SPECIALIZED merge_stretch next_piece(overtaking *overtakes, const void *job, size_t long_run,
                                     merge_walk *walk) {
    merge_stretch piece = walk->left;
    if (walk->short_runs < MOST_SHORT_RUNS) {
        piece = next_run(overtakes, job, piece);
        walk->short_items = stretch_size(piece) + (walk->short_runs++ ? walk->short_items : 0);
        if (stretch_size(piece) >= long_run)
            walk->mixed_size = walk->short_runs = 0;
    } else {
        size_t steps = 0;
        walk->short_runs = 0;
        walk->mixed_size = lesser(greater(4 * walk->mixed_size, LEAST_MIXED), MOST_MIXED);
        if (stretch_size(piece) > 2 * walk->mixed_size)
            piece = stretch_of(overtakes, job, piece, 0, walk->mixed_size, &steps);
    }
    walk->left.first = piece.first_end;
    walk->left.second = piece.second_end;
    return piece;
}

#endif
