// Range minima in constant time. A word per item answers any range within the 32 items that end
// there, and a sparse table over groups of at least log n items answers the middle of a longer one.
// Work and space O(n), span O(log n). A word has a few readers, however many items there are.
#include "prim/array/kernels.h"
#include "prim/array/keys.h"
#include "prim/minmax.h"

enum { SMALLEST_GROUP = 8 };

_Static_assert((int)TILE == (int)MINIMA_WINDOW, "a group is one tile of the window kernel");

typedef struct minima_build {
    key_array keys;
    window_kernel *kernel; // NULL on `pram`: it compares each item with all 32 of its window.
    uint32_t *windows;
    size_t group_size, groups, half;
    uint32_t *row;    // The row being written. Its entries span two of `half` groups.
    uint64_t *least;  // Its positions again, each below its key if that has 4 bytes.
    uint64_t *halves; // The same for the row before.
} minima_build;

// The window is a stack, so an item takes constant time on average. This serves where the kernel
// cannot: for a group that is short, or has nothing before it.
static size_t slide_window(const minima_build *job, size_t begin, size_t end) {
    const key_array keys = job->keys;
    size_t first = begin - lesser(begin, MINIMA_WINDOW - 1);
    uint32_t window = 0;
    for (size_t i = first; i < end; i++) {
        uint64_t key = key_at(keys.keys, keys.size, i);
        window >>= 1;
        while (window && key_at(keys.keys, keys.size, i - (size_t)__builtin_clz(window)) > key)
            window ^= 0x80000000u >> __builtin_clz(window);
        window |= 0x80000000u;
        if (i >= begin)
            job->windows[i] = window;
    }
    return end - first;
}

static size_t fill_windows(void *env, block groups) {
    const minima_build job = *(minima_build *)env;
    size_t steps = 0;
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t begin = group * job.group_size, end = begin + job.group_size;
        if (group == job.groups)
            return steps + slide_window(&job, begin, job.keys.count);
        if (group == 0 || !job.kernel)
            slide_window(&job, begin, end);
        else
            job.kernel((const char *)job.keys.keys + begin * job.keys.size, job.windows + begin);
        uint32_t window = job.windows[end - 1] >> (MINIMA_WINDOW - job.group_size);
        size_t position = begin + (size_t)__builtin_ctz(window);
        job.row[group] = (uint32_t)position;
        job.least[group] =
            position | (job.keys.size == 4 ? key_at(job.keys.keys, 4, position) << 32 : 0);
        steps += job.group_size;
    }
    return steps;
}

static size_t join_halves(void *env, block part) {
    const minima_build job = *(minima_build *)env;
    for (size_t left = part.begin; left < part.end; left++) {
        uint64_t first = job.halves[left], second = job.halves[left + job.half], best;
        if (job.keys.size == 4)
            best = second < first ? second : first;
        else
            best =
                key_at(job.keys.keys, 8, second) < key_at(job.keys.keys, 8, first) ? second : first;
        job.least[left] = best;
        job.row[left] = (uint32_t)best;
    }
    return block_size(part);
}

range_minima build_range_minima(rlink_context *context, key_array keys, array_source *allocate) {
    bool is_pram = engine_of(context) == RLINK_ENGINE_PRAM;
    size_t size = is_pram ? greater(bit_length(keys.count), SMALLEST_GROUP) : TILE;
    size_t groups = keys.count / size, rows = bit_length(groups | 1);
    minima_build job = {keys, .group_size = size, .groups = groups};
    if (!is_pram)
        job.kernel = kernels_of(context)->windows[keys.size / 8];
    job.windows = allocate(context, keys.count, sizeof(uint32_t));
    job.row = allocate(context, groups * rows, sizeof(uint32_t));
    range_minima minima = {NULL, job.windows, job.row, groups,
                           ((UINT64_C(1) << 36) + size - 1) / size};

    scratch_mark mark = scratch_begin(context);
    job.least = SCRATCH(context, uint64_t, groups);
    job.halves = SCRATCH(context, uint64_t, groups);
    parallel_for_heavy(context, (keys.count + size - 1) / size, size, fill_windows, &job);
    for (job.half = 1; 2 * job.half <= groups; job.half *= 2) {
        uint64_t *unused = job.halves;
        job.halves = job.least;
        job.least = unused;
        job.row += groups;
        parallel_for_heavy(context, groups - 2 * job.half + 1, 2, join_halves, &job);
    }
    scratch_end(context, mark);
    return minima;
}

range_minima range_minima_of(rlink_context *context, const uint32_t *items, size_t count,
                             array_source *allocate) {
    range_minima minima = build_range_minima(context, (key_array){items, 4, count}, allocate);
    minima.items = items;
    return minima;
}
