// Range minima in constant time. A word per item answers any range within the 32 items that end
// there, and a sparse table over groups of at least log n items answers the middle of a longer one.
// Work and space O(n), span O(log n). Building is EREW.
#include "prim/array/kernels.h"
#include "prim/array/keys.h"
#include "prim/minmax.h"

enum { SMALLEST_GROUP = 8 };

_Static_assert((int)TILE == (int)MINIMA_WINDOW, "a group is one tile of the window kernel");

// A key of 4 bytes stands above its position, and a longer one apart.
typedef struct minima_row {
    uint64_t *positions, *keys;
} minima_row;

typedef struct minima_build {
    key_array keys;
    window_kernel *kernel; // NULL on `pram`: it compares each item with all 32 of its window.
    uint32_t *windows;
    size_t group_size, groups, half;
    size_t turn, turns; // On `pram`, iterations that would read one word take turns.
    uint32_t *row;      // The row being written. Its entries span two of `half` groups.
    minima_row least;   // The same row, with its keys.
    minima_row halves;  // The row before.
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
    size_t steps = block_size(groups);
    for (size_t group = groups.begin; group < groups.end; group++) {
        size_t begin = group * job.group_size, end = begin + job.group_size;
        if (job.turns > 1 && group % job.turns != job.turn)
            continue;
        if (group == job.groups)
            return steps + slide_window(&job, begin, job.keys.count);
        if (group == 0 || !job.kernel)
            slide_window(&job, begin, end);
        else
            job.kernel((const char *)job.keys.keys + begin * job.keys.size, job.windows + begin);
        uint32_t window = job.windows[end - 1] >> (MINIMA_WINDOW - job.group_size);
        size_t position = begin + (size_t)__builtin_ctz(window);
        job.row[group] = (uint32_t)position;
        uint64_t key = key_at(job.keys.keys, job.keys.size, position);
        job.least.positions[group] = position | (job.least.keys ? 0 : key << 32);
        if (job.least.keys)
            job.least.keys[group] = key;
        steps += job.group_size;
    }
    return steps;
}

SPECIALIZED void join_at(minima_build job, size_t left, bool has_long_keys) {
    size_t right = left + job.half;
    uint64_t first = job.halves.positions[left], second = job.halves.positions[right];
    uint64_t best = lesser(first, second);
    if (has_long_keys) {
        best = job.halves.keys[right] < job.halves.keys[left] ? second : first;
        job.least.keys[left] = lesser(job.halves.keys[left], job.halves.keys[right]);
    }
    job.least.positions[left] = best;
    job.row[left] = (uint32_t)best;
}

static size_t join_halves(void *env, block part) {
    const minima_build job = *(minima_build *)env;
    for (size_t left = part.begin; left < part.end; left++)
        join_at(job, left, job.least.keys);
    return block_size(part);
}

// Two entries that are `half` apart read one word, so a turn takes every other run of that length.
static size_t join_in_turn(void *env, block part) {
    const minima_build job = *(minima_build *)env;
    for (size_t i = part.begin; i < part.end; i++)
        join_at(job, 2 * i - i % job.half + job.turn * job.half, job.least.keys);
    return block_size(part);
}

static void join_on_pram(rlink_context *context, minima_build *job, size_t entries) {
    size_t in_first =
        entries / (2 * job->half) * job->half + lesser(entries % (2 * job->half), job->half);
    for (job->turn = 0; job->turn < 2; job->turn++)
        parallel_for_heavy(context, job->turn ? entries - in_first : in_first, 2, join_in_turn,
                           job);
}

static minima_row new_row(rlink_context *context, key_array keys, size_t groups) {
    return (minima_row){SCRATCH(context, uint64_t, groups),
                        keys.size == 8 ? SCRATCH(context, uint64_t, groups) : NULL};
}

range_minima build_range_minima(rlink_context *context, key_array keys, array_source *allocate) {
    bool is_pram = engine_of(context) == RLINK_ENGINE_PRAM;
    size_t size = is_pram ? greater(bit_length(keys.count), SMALLEST_GROUP) : TILE;
    size_t groups = keys.count / size, rows = bit_length(groups | 1);
    minima_build job = {keys, .group_size = size, .groups = groups};
    if (!is_pram)
        job.kernel = kernels_of(context)->windows[keys.size / 8];
    // As one array, a freed index is memory that malloc() keeps for the next, with no page faults.
    job.windows = allocate(context, keys.count + (is_pram ? 0 : groups * rows), sizeof(uint32_t));
    job.row =
        is_pram ? allocate(context, groups * rows, sizeof(uint32_t)) : job.windows + keys.count;
    range_minima minima = {NULL, job.windows, job.row, groups,
                           ((UINT64_C(1) << 36) + size - 1) / size};

    scratch_mark mark = scratch_begin(context);
    job.least = new_row(context, keys, groups);
    job.halves = new_row(context, keys, groups);
    job.turns = is_pram ? 1 + MINIMA_WINDOW / SMALLEST_GROUP : 1;
    for (job.turn = 0; job.turn < job.turns; job.turn++)
        parallel_for_heavy(context, (keys.count + size - 1) / size, size, fill_windows, &job);
    for (job.half = 1; 2 * job.half <= groups; job.half *= 2) {
        minima_row unused = job.halves;
        job.halves = job.least;
        job.least = unused;
        job.row += groups;
        if (is_pram)
            join_on_pram(context, &job, groups - 2 * job.half + 1);
        else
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
