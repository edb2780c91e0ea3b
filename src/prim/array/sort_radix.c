// The sort for pairs that fit in one core's cache. One or two counting passes order the keys by
// their cells on a scale that has a few times more cells than there are keys. The rare cells that
// are still out of order are sorted again, on a scale of their own.
#include "prim/array/deal.h"

enum { ONE_PASS_BITS = 12, TWO_PASS_BITS = 11, PROBES = 8 };

typedef struct cached_sort {
    const key_kernels *kernels;
    pair_layout layout;
    pairs data, spare;
    size_t count;
    key_scale scale;
    unsigned width, passes; // A cell's number has that many digits of so many bits.
    bool is_complete;       // No cell has two different keys.
} cached_sort;

static size_t insertion_sort(const pair_layout *layout, pairs data, size_t count);
static void plan_digits(cached_sort *job);
static size_t counting_passes(const cached_sort *job);
static size_t sort_within_cells(const cached_sort *job);

size_t radix_sort(const key_kernels *kernels, const pair_layout *layout, pairs data, pairs spare,
                  size_t count, bool into_spare) {
    cached_sort job = {kernels, *layout, data, spare, .count = count};
    size_t steps = count <= INSERTION_LIMIT ? insertion_sort(layout, data, count)
                                            : kernels->sorted_length(layout, data.keys, count);
    if (steps < count) {
        plan_digits(&job);
        steps += count + counting_passes(&job);
        if (!job.is_complete)
            steps += sort_within_cells(&job);
    }
    bool is_in_spare = job.passes == 1;
    if (is_in_spare == into_spare)
        return steps;
    copy_pairs(*layout, is_in_spare ? spare : data, count, into_spare ? spare : data);
    return steps + count;
}

SPECIALIZED size_t insert_as(pair_layout layout, pairs data, size_t count) {
    size_t steps = count;
    for (size_t i = 1; i < count; i++) {
        uint64_t key, value, order = order_at(layout, data, i);
        pairs held = {(char *)&key, (char *)&value};
        move_pair(layout, data, i, held, 0);
        size_t hole = i;
        for (; hole > 0 && order_at(layout, data, hole - 1) > order; hole--)
            move_pair(layout, data, hole - 1, data, hole);
        move_pair(layout, held, 0, data, hole);
        steps += i - hole;
    }
    return steps;
}

static size_t insertion_sort(const pair_layout *layout, pairs data, size_t count) {
    return WITH_LAYOUT(insert_as, *layout, data, count);
}

static bool crowds_low_end(const cached_sort *job, key_bounds bounds) {
    size_t crowded = 0;
    for (size_t i = 1; i < 2 * PROBES; i += 2)
        crowded += is_at_low_end(order_at(job->layout, job->data, i * job->count / (2 * PROBES)),
                                 bounds.low, bounds.high);
    return 3 * crowded > PROBES;
}

// The keys must not all be equal.
static void plan_digits(cached_sort *job) {
    key_bounds bounds = job->kernels->bounds(&job->layout, job->data.keys, job->count);
    unsigned bits =
        bit_length(bounds.high - bounds.low) - (unsigned)__builtin_ctzll(bounds.varying);
    unsigned count_bits = bit_length(job->count),
             width = lesser(TWO_PASS_BITS, (count_bits + 5) / 2);
    job->passes = bits <= lesser(ONE_PASS_BITS, count_bits) ? 1 : 2;
    job->is_complete = bits <= 2 * greater(width, lesser(TWO_PASS_BITS, count_bits - 3));
    bits = job->is_complete ? bits : 2 * width;
    job->width = (bits + job->passes - 1) / job->passes;
    job->scale = scale_for(job->layout, bounds.low, bounds.high,
                           !job->is_complete && crowds_low_end(job, bounds), bits);
}

// Returns how many it read.
static size_t read_cells(const cached_sort *job, const key_scale *scale, pairs from, size_t first,
                         uint32_t cells[CHUNK]) {
    size_t count = lesser(job->count - first, CHUNK);
    job->kernels->cells(&job->layout, pairs_from(job->layout, from, first).keys, count, scale,
                        cells);
    return count;
}

static void prefetch_bytes(const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i += 64)
        __builtin_prefetch(bytes + i, 0, 2);
}

// The keys are in cache by now, and this fetches all else that the passes will touch.
static void count_digits(const cached_sort *job, uint32_t *lows, uint32_t *highs) {
    const pair_layout layout = job->layout;
    const unsigned width = job->width;
    uint32_t cells[CHUNK];
    for (size_t first = 0; first < job->count; first += CHUNK) {
        size_t count = read_cells(job, &job->scale, job->data, first, cells);
        pairs spare = pairs_from(layout, job->spare, first);
        prefetch_bytes(spare.keys, count * layout.key_size);
        prefetch_bytes(spare.values, count * layout.value_size);
        prefetch_bytes(pairs_from(layout, job->data, first).values, count * layout.value_size);
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++) {
            uint32_t cell = cells[i];
            lows[cell & ((1u << width) - 1)]++;
            if (highs)
                highs[cell >> width]++;
        }
    }
}

// One pass ends in `spare`, and two end in `data`. This is not inlined, so that the counters leave
// the stack before the sort calls itself.
__attribute__((noinline)) static size_t counting_passes(const cached_sort *job) {
    uint32_t counters[1 << ONE_PASS_BITS], cells[CHUNK], digits = 1u << job->width;
    memset(counters, 0, sizeof *counters * job->passes * digits);
    count_digits(job, counters, job->passes == 2 ? counters + digits : NULL);
    key_scale scale = job->scale;
    scale.mask = digits - 1;
    for (size_t pass = 0; pass < job->passes; pass++, scale.shift += job->width) {
        uint32_t *next = counters + pass * digits;
        for (uint32_t digit = 0, offset = 0; digit < digits; digit++) {
            uint32_t size = next[digit];
            next[digit] = offset;
            offset += size;
        }
        pairs from = pass ? job->spare : job->data, to = pass ? job->data : job->spare;
        for (size_t first = 0; first < job->count; first += CHUNK)
            deal_chunk(&job->layout, pairs_from(job->layout, from, first),
                       read_cells(job, &scale, from, first, cells), cells, next, to, false);
    }
    return job->count + job->passes * (job->count + digits);
}

static size_t sort_within_cells(const cached_sort *job) {
    const pair_layout layout = job->layout;
    const key_scale scale = job->scale;
    const pairs data = job->data;
    size_t steps = job->count;
    for (size_t end = 0; end < job->count;) {
        end += job->kernels->sorted_length(&job->layout, pairs_from(layout, data, end).keys,
                                           job->count - end);
        if (end == job->count)
            break;
        size_t cell = cell_of(scale, order_at(layout, data, end)), begin = end - 1;
        while (begin > 0 && cell_of(scale, order_at(layout, data, begin - 1)) == cell)
            begin--;
        for (end++; end < job->count && cell_of(scale, order_at(layout, data, end)) == cell;)
            end++;
        steps += radix_sort(job->kernels, &job->layout, pairs_from(layout, data, begin),
                            pairs_from(layout, job->spare, begin), end - begin, false);
    }
    return steps;
}
