// The public array functions: they check their arguments, and call the primitives.
#include "prim/array/checks.h"
#include "prim/array/kernels.h"
#include "prim/array/keys.h"
#include "prim/array/light.h"
#include "prim/array/sort.h"

struct rlink_range_minima {
    key_array keys;
    range_minima index;
};

typedef struct key_making {
    rlink_type type;
    const void *items;
    void *keys;
} key_making;

static size_t make_keys(void *env, block part) {
    const key_making job = *(key_making *)env;
    pair_layout layout = layout_of(job.type, 0, false);
    for (size_t i = part.begin; i < part.end; i++) {
        uint64_t key = order_at(layout, (pairs){(char *)job.items, NULL}, i);
        if (layout.key_size == 8)
            ((uint64_t *)job.keys)[i] = key;
        else
            ((uint32_t *)job.keys)[i] = (uint32_t)key;
    }
    return block_size(part);
}

// Unsigned keys that order as the items do.
static key_array keys_of(rlink_context *context, rlink_type type, const void *items, size_t count,
                         array_source *allocate) {
    require_order(context, type, items, count);
    key_making job = {type, items, allocate(context, count, size_of_type(type))};
    parallel_for_light(context, count, make_keys, &job);
    return (key_array){job.keys, size_of_type(type), count};
}

rlink_status rlink_reduce(rlink_context *context, rlink_type type, const void *items, size_t count,
                          rlink_operation operation, void *result) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, result);
        require_operands(context, type, items, count, operation);
        scalar total = reduce_items(context, type, items, count, operation);
        memcpy(result, &total, size_of_type(type));
    }
    return finish(&call);
}

static void check_and_scan(rlink_context *context, rlink_type type, const void *items,
                           const uint8_t *starts, size_t count, rlink_operation operation,
                           rlink_scan_kind kind, void *results) {
    REQUIRE_OPTION(context, kind, RLINK_EXCLUSIVE);
    REQUIRE_ARRAY(context, results, count);
    require_operands(context, type, items, count, operation);
    scan_items(context, type, items, starts, count, operation, kind, results);
}

rlink_status rlink_scan(rlink_context *context, rlink_type type, const void *items, size_t count,
                        rlink_operation operation, rlink_scan_kind kind, void *results) {
    public_call call;
    TRY(&call, context) {
        check_and_scan(context, type, items, NULL, count, operation, kind, results);
    }
    return finish(&call);
}

rlink_status rlink_segmented_scan(rlink_context *context, rlink_type type, const void *items,
                                  const uint8_t *starts, size_t count, rlink_operation operation,
                                  rlink_scan_kind kind, void *results) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ARRAY(context, starts, count);
        check_and_scan(context, type, items, starts, count, operation, kind, results);
    }
    return finish(&call);
}

rlink_status rlink_pack_items(rlink_context *context, size_t size, const void *items,
                              const uint8_t *keep, size_t count, void *packed,
                              size_t *packed_count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, packed_count);
        *packed_count = 0;
        REQUIRE_LONG_ARRAY(context, items, count, size);
        REQUIRE_ARRAY(context, keep, count);
        size_t kept = pack_items(context, items, keep, count, size, packed);
        REQUIRE_ARRAY(context, packed, kept);
        *packed_count = kept;
    }
    return finish(&call);
}

rlink_status rlink_pack(rlink_context *context, rlink_type type, const void *items,
                        const uint8_t *keep, size_t count, void *packed, size_t *packed_count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, packed_count);
        *packed_count = 0;
        REQUIRE_TYPE(context, type);
        pass_on(context, rlink_pack_items(context, size_of_type(type), items, keep, count, packed,
                                          packed_count));
    }
    return finish(&call);
}

rlink_status rlink_pack_positions(rlink_context *context, const uint8_t *keep, size_t count,
                                  uint32_t *positions, size_t *packed_count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, packed_count);
        *packed_count = 0;
        REQUIRE_ITEMS(context, keep, count);
        size_t kept = pack_positions(context, keep, count, positions);
        REQUIRE_ARRAY(context, positions, kept);
        *packed_count = kept;
    }
    return finish(&call);
}

rlink_status rlink_pack_positions64(rlink_context *context, const uint8_t *keep, size_t count,
                                    uint64_t *positions, size_t *packed_count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, packed_count);
        *packed_count = 0;
        REQUIRE_LONG_ARRAY(context, keep, count, sizeof *positions);
        size_t kept = pack_wide_positions(context, keep, count, positions);
        REQUIRE_ARRAY(context, positions, kept);
        *packed_count = kept;
    }
    return finish(&call);
}

rlink_status rlink_reduce_by_key(rlink_context *context, const uint32_t *keys, rlink_type type,
                                 const void *values, size_t count, rlink_operation operation,
                                 size_t key_count, void *results) {
    public_call call;
    TRY(&call, context) {
        require_at_most(context, key_count, RLINK_MAX_ITEMS, "keys");
        REQUIRE_ITEMS(context, keys, count);
        REQUIRE_ARRAY(context, values, count);
        REQUIRE_ARRAY(context, results, key_count);
        require_operands(context, type, values, count, operation);
        reduce_by_key(context, keys, type, values, count, operation, key_count, results);
    }
    return finish(&call);
}

rlink_status rlink_count_by_key(rlink_context *context, const uint32_t *keys, size_t count,
                                size_t key_count, uint32_t *counts) {
    public_call call;
    TRY(&call, context) {
        require_at_most(context, key_count, RLINK_MAX_ITEMS, "keys");
        REQUIRE_ITEMS(context, keys, count);
        REQUIRE_ARRAY(context, counts, key_count);
        reduce_by_key(context, keys, RLINK_UINT32, NULL, count, RLINK_SUM, key_count, counts);
    }
    return finish(&call);
}

rlink_status rlink_nearest_smaller(rlink_context *context, rlink_type type, const void *items,
                                   size_t count, rlink_side side, rlink_comparison comparison,
                                   uint32_t *positions) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_TYPE(context, type);
        REQUIRE_OPTION(context, side, RLINK_RIGHT);
        REQUIRE_OPTION(context, comparison, RLINK_LESS_OR_EQUAL);
        REQUIRE_ITEMS(context, items, count);
        REQUIRE_ARRAY(context, positions, count);
        key_array keys = type == RLINK_UINT32 || type == RLINK_UINT64
                             ? (key_array){items, size_of_type(type), count}
                             : keys_of(context, type, items, count, scratch_array);
        nearest_smaller_keys(context, keys, side, comparison, positions);
    }
    return finish(&call);
}

rlink_status rlink_match_parentheses(rlink_context *context, const char *text, size_t count,
                                     uint32_t *partners) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ITEMS(context, text, count);
        REQUIRE_ARRAY(context, partners, count);
        match_parentheses(context, text, count, partners);
    }
    return finish(&call);
}

rlink_status rlink_minima_between_partners(rlink_context *context, rlink_type type,
                                           const void *items, const uint32_t *partners,
                                           size_t count, uint32_t *positions) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_TYPE(context, type);
        REQUIRE_ITEMS(context, items, count);
        REQUIRE_ARRAY(context, positions, count);
        require_partners(context, partners, count);
        paired_minima_of_keys(context, keys_of(context, type, items, count, scratch_array),
                              partners, positions, NULL);
    }
    return finish(&call);
}

rlink_status rlink_range_minima_create(rlink_context *context, rlink_type type, const void *items,
                                       size_t count, rlink_range_minima **minima) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, minima);
        REQUIRE_TYPE(context, type);
        REQUIRE_ITEMS(context, items, count);
        rlink_range_minima *built = KEPT(context, rlink_range_minima, 1);
        built->keys = keys_of(context, type, items, count, kept_array);
        built->index = build_range_minima(context, built->keys, kept_array);
        *minima = claim(context, built);
    }
    return finish(&call);
}

typedef struct range_batch {
    const rlink_range_minima *minima;
    const uint32_t *firsts, *lasts;
    uint32_t *positions;
    offender bad_range;
} range_batch;

static uint32_t least_position(const rlink_range_minima *minima, uint32_t first, uint32_t last) {
    if (last - first < MINIMA_WINDOW)
        return window_min_position(&minima->index, first, last);
    uint32_t candidates[4];
    range_min_candidates(&minima->index, first, last, candidates);
    uint32_t best = candidates[0];
    uint64_t least = key_at(minima->keys.keys, minima->keys.size, best);
    for (int i = 1; i < 4; i++) {
        uint64_t key = key_at(minima->keys.keys, minima->keys.size, candidates[i]);
        best = key < least ? candidates[i] : best;
        least = key < least ? key : least;
    }
    return best;
}

static size_t answer_ranges(void *env, block part) {
    range_batch *batch = env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t first = batch->firsts[i], last = batch->lasts[i];
        if (first > last || last >= batch->minima->keys.count)
            note_offender(&batch->bad_range, i);
        else
            batch->positions[i] = least_position(batch->minima, first, last);
    }
    return block_size(part);
}

static void find_minima(rlink_context *context, const rlink_range_minima *minima,
                        const uint32_t *firsts, const uint32_t *lasts, size_t count,
                        uint32_t *positions) {
    REQUIRE(context, minima);
    range_batch batch = {minima, firsts, lasts, positions, NO_OFFENDER};
    parallel_for_heavy(context, count, 4, answer_ranges, &batch);
    size_t bad = batch.bad_range;
    if (bad != NO_OFFENDER && firsts[bad] > lasts[bad])
        fail(context, RLINK_INVALID_INPUT, "range %zu, from %u to %u, ends before it starts", bad,
             firsts[bad], lasts[bad]);
    if (bad != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "range %zu, from %u to %u, runs past the %zu items", bad,
             firsts[bad], lasts[bad], minima->keys.count);
}

rlink_status rlink_range_minimum(rlink_context *context, const rlink_range_minima *minima,
                                 uint32_t first, uint32_t last, uint32_t *position) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, position);
        find_minima(context, minima, &first, &last, 1, position);
    }
    return finish(&call);
}

rlink_status rlink_range_minimum_batch(rlink_context *context, const rlink_range_minima *minima,
                                       const uint32_t *firsts, const uint32_t *lasts, size_t count,
                                       uint32_t *positions) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ITEMS(context, firsts, count);
        REQUIRE_ARRAY(context, lasts, count);
        REQUIRE_ARRAY(context, positions, count);
        find_minima(context, minima, firsts, lasts, count, positions);
    }
    return finish(&call);
}

void rlink_range_minima_free(rlink_range_minima *minima) { release_result(minima); }
