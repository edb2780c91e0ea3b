// Folds over paths and subtrees for every type and operation, in terms of unsigned keys.
#include "prim/tree/parts.h"

#include <math.h>

typedef struct forest {
    const uint32_t *parent;
    size_t count;
    bool over_paths;
    const uint32_t *steps; // Of its Euler tour, or NULL if the fold does without.
} forest;

static bool needs_tour(rlink_context *context, const forest *trees) {
    return is_pram(context) || (!trees->over_paths &&
                                (has_workers(context, trees->count, WORKERS_FOR_SUBTREES) ||
                                 misses_cache(context, trees->parent, trees->count, CACHED_ITEMS)));
}

static void fold_keys(rlink_context *context, const forest *trees, fold_kind kind, void *keys) {
    folding fold = {trees->parent, trees->count, kind, keys};
    if (trees->steps)
        fold_keys_on_tour(context, fold, (euler_tour){fold.count, trees->steps}, trees->over_paths);
    else if (trees->over_paths ? !fold_paths_by_contraction(context, fold, false)
                               : !fold_subtrees_by_peeling(context, fold))
        reject_forest(context, trees->parent, trees->count);
}

// Minima and maxima

typedef struct recoding {
    fold_kind kind;
    bool is_double;
    uint64_t flipped;
    const void *values;
    void *keys;
} recoding;

static size_t encode_values(void *env, block part) {
    const recoding job = *(recoding *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint64_t key = job.is_double ? key_of_double(((const double *)job.values)[i])
                                     : key_at(job.kind, job.values, i);
        set_key(job.kind, job.keys, i, key ^ job.flipped);
    }
    return block_size(part);
}

static size_t decode_keys(void *env, block part) {
    const recoding job = *(recoding *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint64_t key = key_at(job.kind, job.keys, i) ^ job.flipped;
        if (job.is_double)
            ((double *)job.keys)[i] = double_of_key(key);
        else
            set_key(job.kind, job.keys, i, key);
    }
    return block_size(part);
}

static void fold_extremes(rlink_context *context, const forest *trees, rlink_type type,
                          const void *values, rlink_operation operation, void *results) {
    recoding job = {kind_of_fold(type, operation), type == RLINK_DOUBLE,
                    flipped_bits(type, operation), values, results};
    parallel_for(context, trees->count, encode_values, &job);
    fold_keys(context, trees, job.kind, results);
    parallel_for(context, trees->count, decode_keys, &job);
}

// Sums of doubles. The values are cut at fixed binary places into digits, short enough to be added
// exactly as integers in any order. Each place takes one fold, and most inputs need one or two.

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1075, SPECIAL_EXPONENT = 0x7ff };

typedef struct split_double {
    bool is_negative;
    int exponent; // Of the last bit of the significand, which is 0 if the value is not finite.
    uint64_t significand;
} split_double;

static split_double split(double value) {
    uint64_t bits, leading = UINT64_C(1) << FRACTION_BITS;
    memcpy(&bits, &value, sizeof bits);
    int biased = (int)(bits >> FRACTION_BITS & SPECIAL_EXPONENT);
    uint64_t significand = (bits & (leading - 1)) | (biased ? leading : 0);
    return (split_double){bits >> 63, biased + !biased - EXPONENT_BIAS,
                          biased == SPECIAL_EXPONENT ? 0 : significand};
}

typedef struct digit_sums {
    const double *values;
    double *results;
    uint64_t *digits;
    int32_t *lowest_bits, *highest_bits; // Of each block.
    uint8_t has_special;
    int first_place, place, width;
} digit_sums;

static size_t find_bit_range(void *env, block part) {
    digit_sums *job = env;
    int lowest = INT16_MAX, highest = INT16_MIN;
    for (size_t i = part.begin; i < part.end; i++) {
        split_double value = split(job->values[i]);
        if (!isfinite(job->values[i]))
            raise_flag(&job->has_special);
        if (value.significand == 0)
            continue;
        int low = value.exponent + __builtin_ctzll(value.significand);
        int high = value.exponent + (int)floor_log2(value.significand);
        lowest = low < lowest ? low : lowest;
        highest = high > highest ? high : highest;
    }
    job->lowest_bits[part.index] = lowest;
    job->highest_bits[part.index] = highest;
    return block_size(part);
}

static size_t cut_digits(void *env, block part) {
    const digit_sums job = *(digit_sums *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        split_double value = split(job.values[i]);
        int shift = value.exponent - job.place;
        uint64_t digit = shift <= -64 || shift >= 64 ? 0
                         : shift < 0                 ? value.significand >> -shift
                                                     : value.significand << shift;
        digit &= (UINT64_C(1) << job.width) - 1;
        job.digits[i] = value.is_negative ? 0 - digit : digit;
    }
    return block_size(part);
}

static size_t add_digits(void *env, block part) {
    const digit_sums job = *(digit_sums *)env;
    double unit = ldexp(1, job.place);
    for (size_t i = part.begin; i < part.end; i++)
        job.results[i] = (job.place > job.first_place ? job.results[i] : 0) +
                         (double)(int64_t)job.digits[i] * unit;
    return block_size(part);
}

// Positive infinities are counted in the low half, negative ones in the high, and NaNs in both.
static size_t count_specials(void *env, block part) {
    const digit_sums job = *(digit_sums *)env;
    for (size_t i = part.begin; i < part.end; i++)
        job.digits[i] = (job.values[i] < INFINITY ? 0 : 1) +
                        (job.values[i] > -INFINITY ? 0 : UINT64_C(1) << 32);
    return block_size(part);
}

static size_t apply_specials(void *env, block part) {
    const digit_sums job = *(digit_sums *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        bool above = (uint32_t)job.digits[i], below = job.digits[i] >> 32;
        if (above || below)
            job.results[i] = !below ? INFINITY : !above ? -INFINITY : NAN;
    }
    return block_size(part);
}

static void add_doubles(rlink_context *context, const forest *trees, const double *values,
                        double *results) {
    size_t count = trees->count;
    block_plan plan = plan_blocks(context, count);
    digit_sums job = {.values = values, .results = results, .width = 62 - (int)floor_log2(count)};
    job.digits = SCRATCH(context, uint64_t, count);
    job.lowest_bits = SCRATCH(context, int32_t, plan.count);
    job.highest_bits = SCRATCH(context, int32_t, plan.count);
    parallel_blocks(context, plan, find_bit_range, &job);
    int low = reduce_items(context, RLINK_INT32, job.lowest_bits, plan.count, RLINK_MIN).i32;
    int high = reduce_items(context, RLINK_INT32, job.highest_bits, plan.count, RLINK_MAX).i32;
    if (low > high)
        low = high = 0;
    if (results == values && (high - low >= job.width || job.has_special)) {
        double *copy = SCRATCH(context, double, count);
        copy_items(context, values, count, sizeof *values, copy);
        job.values = copy;
    }
    for (job.place = job.first_place = low; job.place <= high; job.place += job.width) {
        parallel_for(context, count, cut_digits, &job);
        fold_keys(context, trees, WIDE_SUM, job.digits);
        parallel_for(context, count, add_digits, &job);
    }
    if (job.has_special) {
        parallel_for(context, count, count_specials, &job);
        fold_keys(context, trees, WIDE_SUM, job.digits);
        parallel_for(context, count, apply_specials, &job);
    }
}

static void fold_values(rlink_context *context, forest trees, rlink_type type, const void *values,
                        rlink_operation operation, void *results) {
    size_t count = trees.count;
    if (count == 0)
        return;
    scratch_mark mark = scratch_begin(context);
    if (!trees.steps && needs_tour(context, &trees))
        trees.steps = ordered_tour(context, trees.parent, count, ANY_ORDER,
                                   SCRATCH(context, uint32_t, 2 * count))
                          .steps;
    if (type == RLINK_FLOAT) {
        double *wide = SCRATCH(context, double, count);
        widen_floats(context, values, count, wide);
        fold_values(context, trees, RLINK_DOUBLE, wide, operation, wide);
        narrow_doubles(context, wide, count, results);
    } else if (operation != RLINK_SUM) {
        fold_extremes(context, &trees, type, values, operation, results);
    } else if (type == RLINK_DOUBLE) {
        add_doubles(context, &trees, values, results);
    } else {
        if (results != values)
            copy_items(context, values, count, size_of_type(type), results);
        fold_keys(context, &trees, kind_of_fold(type, operation), results);
    }
    scratch_end(context, mark);
}

void fold_paths(rlink_context *context, const uint32_t *parent, rlink_type type, const void *values,
                size_t count, rlink_operation operation, void *results) {
    fold_values(context, (forest){parent, count, true, NULL}, type, values, operation, results);
}

void fold_subtrees(rlink_context *context, const uint32_t *parent, rlink_type type,
                   const void *values, size_t count, rlink_operation operation, void *results) {
    fold_values(context, (forest){parent, count, false, NULL}, type, values, operation, results);
}

void fold_tour_paths(rlink_context *context, euler_tour tour, rlink_type type, const void *values,
                     rlink_operation operation, void *results) {
    fold_values(context, (forest){NULL, tour.count, true, tour.steps}, type, values, operation,
                results);
}

void fold_tour_subtrees(rlink_context *context, euler_tour tour, rlink_type type,
                        const void *values, rlink_operation operation, void *results) {
    fold_values(context, (forest){NULL, tour.count, false, tour.steps}, type, values, operation,
                results);
}

void depths_by_lists(rlink_context *context, const uint32_t *parent, const uint32_t *next_sibling,
                     size_t count, uint32_t *depths) {
    scratch_mark mark = scratch_begin(context);
    if (!is_pram(context)) {
        if (!fold_paths_by_contraction(context, (folding){parent, count, NARROW_SUM, depths}, true))
            reject_forest(context, parent, count);
    } else if (next_sibling) {
        number_tour(context, tour_of(context, parent, next_sibling, count, scratch_array),
                    (tour_numbers){.depths = depths});
    } else {
        number_forest(context, parent, count, ANY_ORDER, (tour_numbers){.depths = depths});
    }
    scratch_end(context, mark);
}

void forest_depths(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *depths) {
    depths_by_lists(context, parent, NULL, count, depths);
}

// Only a root weighs anything, so the sum along a path names it.
static size_t weigh_roots(void *env, block part) {
    const folding fold = *(folding *)env;
    for (size_t node = part.begin; node < part.end; node++)
        set_key(NARROW_SUM, fold.keys, node, fold.parent[node] == RLINK_NONE ? node : 0);
    return block_size(part);
}

void roots_by_lists(rlink_context *context, const uint32_t *parent, const uint32_t *next_sibling,
                    size_t count, uint32_t *roots) {
    scratch_mark mark = scratch_begin(context);
    forest trees = {parent, count, true, NULL};
    if (next_sibling && is_pram(context))
        trees.steps = tour_of(context, parent, next_sibling, count, scratch_array).steps;
    parallel_for(context, count, weigh_roots, &(folding){parent, count, NARROW_SUM, roots});
    fold_values(context, trees, RLINK_UINT32, roots, RLINK_SUM, roots);
    scratch_end(context, mark);
}

void forest_roots(rlink_context *context, const uint32_t *parent, size_t count, uint32_t *roots) {
    roots_by_lists(context, parent, NULL, count, roots);
}
