// The sort for pairs that fit in one core's cache. One or two counting passes order the keys by the
// leading bits of their range, a few more than it takes to tell that many keys apart. The rare runs
// that are still out of order are sorted again, each time with at least 10 bits fewer to go.
#include "prim/array/sort.h"

enum { ONE_PASS_BITS = 12, TWO_PASS_BITS = 11 };

// The digits of a key are the `passes` times `width` bits of (key - low) >> shift.
typedef struct digit_plan {
    uint64_t low;
    unsigned shift, width, passes;
    bool is_complete; // The digits hold every bit in which the keys differ.
} digit_plan;

SPECIALIZED size_t insertion_sort(pair_layout layout, pairs data, size_t count) {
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

// The keys must not all be equal. This first pass also fetches their values.
SPECIALIZED digit_plan plan_digits(pair_layout layout, pairs data, size_t count) {
    uint64_t first = order_at(layout, data, 0), low = first, high = first, varying = 0;
    for (size_t i = 0; i < count; i++) {
        if (layout.value_size)
            __builtin_prefetch(pairs_from(layout, data, i).values, 0, 2);
        uint64_t order = order_at(layout, data, i);
        low = order < low ? order : low;
        high = order > high ? order : high;
        varying |= order ^ first;
    }
    unsigned bottom = (unsigned)__builtin_ctzll(varying), top = bit_length(high - low);
    unsigned bits = top - bottom, count_bits = bit_length(count);
    if (bits <= lesser(ONE_PASS_BITS, count_bits))
        return (digit_plan){low, bottom, bits, 1, true};
    unsigned width = lesser(TWO_PASS_BITS, (count_bits + 5) / 2);
    if (bits <= 2 * width || bits <= 2 * lesser(TWO_PASS_BITS, count_bits - 3))
        return (digit_plan){low, bottom, (bits + 1) / 2, 2, true};
    return (digit_plan){low, top - 2 * width, width, 2, false};
}

SPECIALIZED size_t digits_at(pair_layout layout, digit_plan plan, pairs data, size_t i) {
    return (size_t)((order_at(layout, data, i) - plan.low) >> plan.shift);
}

static void counts_to_offsets(uint32_t *counts, size_t digits) {
    for (uint32_t digit = 0, offset = 0; digit < digits; digit++) {
        uint32_t count = counts[digit];
        counts[digit] = offset;
        offset += count;
    }
}

// One pass ends in `spare`, and two end in `data`.
SPECIALIZED size_t counting_passes(pair_layout layout, digit_plan plan, pairs data, pairs spare,
                                   size_t count) {
    uint32_t next[1 << ONE_PASS_BITS];
    size_t digits = (size_t)1 << plan.width, mask = digits - 1;
    uint32_t *next_high = next + digits;
    memset(next, 0, plan.passes * digits * sizeof *next);
    for (size_t i = 0; i < count; i++) {
        prefetch_pair(layout, spare, i);
        size_t both = digits_at(layout, plan, data, i);
        next[both & mask]++;
        if (plan.passes == 2)
            next_high[both >> plan.width]++;
    }
    counts_to_offsets(next, digits);
    for (size_t i = 0; i < count; i++)
        move_pair(layout, data, i, spare, next[digits_at(layout, plan, data, i) & mask]++);
    if (plan.passes == 2) {
        counts_to_offsets(next_high, digits);
        plan.shift += plan.width;
        for (size_t i = 0; i < count; i++)
            move_pair(layout, spare, i, data, next_high[digits_at(layout, plan, spare, i)]++);
    }
    return count + plan.passes * (count + digits);
}

// Not inlined, so that the counters leave the stack before the sort calls itself.
__attribute__((noinline)) static size_t run_counting_passes(const pair_layout *layout,
                                                            digit_plan plan, pairs data,
                                                            pairs spare, size_t count) {
    return WITH_LAYOUT(counting_passes, *layout, plan, data, spare, count);
}

SPECIALIZED size_t sort_tied_runs(pair_layout layout, digit_plan plan, pairs data, pairs spare,
                                  size_t count) {
    size_t steps = count;
    for (size_t end = 0; end < count && (end = sorted_until(layout, data, end, count)) < count;) {
        size_t digits = digits_at(layout, plan, data, end), begin = end - 1;
        while (begin > 0 && digits_at(layout, plan, data, begin - 1) == digits)
            begin--;
        while (end < count && digits_at(layout, plan, data, end) == digits)
            end++;
        pair_layout copy = layout;
        pairs run = pairs_from(layout, data, begin);
        steps += end - begin <= INSERTION_LIMIT
                     ? insertion_sort(layout, run, end - begin)
                     : radix_sort(&copy, run, pairs_from(layout, spare, begin), end - begin, false);
    }
    return steps;
}

SPECIALIZED size_t sort_as(pair_layout layout, pairs data, pairs spare, size_t count,
                           bool into_spare) {
    size_t steps = count <= INSERTION_LIMIT ? insertion_sort(layout, data, count)
                                            : sorted_until(layout, data, 0, count);
    bool is_in_spare = false;
    if (count > INSERTION_LIMIT && steps < count) {
        pair_layout copy = layout;
        digit_plan plan = plan_digits(layout, data, count);
        steps += count + run_counting_passes(&copy, plan, data, spare, count);
        if (!plan.is_complete)
            steps += sort_tied_runs(layout, plan, data, spare, count);
        is_in_spare = plan.passes == 1;
    }
    if (is_in_spare == into_spare)
        return steps;
    copy_pairs(layout, is_in_spare ? spare : data, count, into_spare ? spare : data);
    return steps + count;
}

size_t radix_sort(const pair_layout *layout, pairs data, pairs spare, size_t count,
                  bool into_spare) {
    return WITH_LAYOUT(sort_as, *layout, data, spare, count, into_spare);
}
