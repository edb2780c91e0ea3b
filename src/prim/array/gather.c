// Gather and scatter, for items of any size, with their public calls.
#include "prim/array/checks.h"

enum { AHEAD = 16, HOP_WEIGHT = 4 }; // An access at random is fetched early, and is a heavy step.

typedef struct moving {
    const char *items;
    size_t size;
    const uint32_t *positions;
    char *results;
} moving;

static size_t gather_block(void *env, block part) {
    const moving job = *(moving *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i + AHEAD < part.end && job.positions[i + AHEAD] != RLINK_NONE)
            __builtin_prefetch(job.items + job.positions[i + AHEAD] * job.size);
        if (job.positions[i] != RLINK_NONE)
            copy_item(job.results + i * job.size, job.items + job.positions[i] * job.size,
                      job.size);
    }
    return block_size(part);
}

static size_t scatter_block(void *env, block part) {
    const moving job = *(moving *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        if (i + AHEAD < part.end && job.positions[i + AHEAD] != RLINK_NONE)
            __builtin_prefetch(job.results + job.positions[i + AHEAD] * job.size, 1);
        if (job.positions[i] != RLINK_NONE)
            copy_item(job.results + job.positions[i] * job.size, job.items + i * job.size,
                      job.size);
    }
    return block_size(part);
}

void gather_items(rlink_context *context, const void *items, size_t size, const uint32_t *positions,
                  size_t count, void *results) {
    parallel_for_heavy(context, count, HOP_WEIGHT, gather_block,
                       &(moving){items, size, positions, results});
}

void scatter_items(rlink_context *context, const void *items, size_t size,
                   const uint32_t *positions, size_t count, void *results) {
    parallel_for_heavy(context, count, HOP_WEIGHT, scatter_block,
                       &(moving){items, size, positions, results});
}

// To find a conflict, each item signs its place, and then looks whether its name is still there.

typedef struct signing {
    const uint32_t *positions;
    uint32_t *names;
    offender overwritten;
} signing;

static size_t sign_places(void *env, block part) {
    const uint32_t *positions = ((signing *)env)->positions;
    uint32_t *names = ((signing *)env)->names;
    for (size_t i = part.begin; i < part.end; i++)
        if (positions[i] != RLINK_NONE)
            __atomic_store_n(&names[positions[i]], (uint32_t)i, __ATOMIC_RELAXED);
    return block_size(part);
}

static size_t check_places(void *env, block part) {
    const uint32_t *positions = ((signing *)env)->positions, *names = ((signing *)env)->names;
    for (size_t i = part.begin; i < part.end; i++)
        if (positions[i] != RLINK_NONE && names[positions[i]] != i)
            note_offender(&((signing *)env)->overwritten, i);
    return block_size(part);
}

conflict first_conflict(rlink_context *context, const uint32_t *positions, size_t count,
                        size_t limit) {
    scratch_mark mark = scratch_begin(context);
    signing job = {positions, SCRATCH(context, uint32_t, limit), NO_OFFENDER};
    conflict found = {RLINK_NONE, RLINK_NONE};
    parallel_for_heavy(context, count, HOP_WEIGHT, sign_places, &job);
    parallel_for_heavy(context, count, HOP_WEIGHT, check_places, &job);
    // Who was overwritten depends on timing, so the first conflict is then sought in sequence.
    if (job.overwritten != NO_OFFENDER) {
        fill_words(context, job.names, limit, RLINK_NONE);
        for (uint32_t i = 0; i < count && found.earlier == RLINK_NONE; i++) {
            if (positions[i] == RLINK_NONE)
                continue;
            found = (conflict){job.names[positions[i]], i};
            job.names[positions[i]] = i;
        }
    }
    scratch_end(context, mark);
    return found;
}

// To settle conflicts, a stable sort by position puts the rivals side by side, in their order.

typedef struct settling {
    moving sorted;
    const uint32_t *sources;
    size_t count, to_rival; // From an item to the neighbor that would beat it, modulo 2^64.
} settling;

static size_t write_winners(void *env, block part) {
    const settling job = *(settling *)env;
    const moving move = job.sorted;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t position = move.positions[i];
        size_t rival = i + job.to_rival;
        if (position != RLINK_NONE && (rival >= job.count || move.positions[rival] != position))
            copy_item(move.results + position * move.size, move.items + job.sources[i] * move.size,
                      move.size);
    }
    return block_size(part);
}

static void scatter_winners(rlink_context *context, moving job, size_t count,
                            rlink_conflict_rule rule) {
    uint32_t *sorted = SCRATCH(context, uint32_t, count),
             *sources = SCRATCH(context, uint32_t, count);
    copy_items(context, job.positions, count, sizeof *sorted, sorted);
    fill_with_positions(context, sources, count);
    sort_by_key32(context, sorted, sources, count);
    job.positions = sorted;
    parallel_for_heavy(context, count, HOP_WEIGHT, write_winners,
                       &(settling){job, sources, count, rule == RLINK_LAST_WINS ? 1 : SIZE_MAX});
}

// The public calls

static void require_positions(rlink_context *context, const uint32_t *positions, size_t count,
                              size_t limit, const char *what) {
    require_at_most(context, limit, RLINK_MAX_ITEMS, what);
    REQUIRE_ITEMS(context, positions, count);
    size_t i = first_out_of_range(context, positions, count, limit, true);
    if (i != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "position %zu is %u, but there are only %zu %s", i,
             positions[i], limit, what);
}

static rlink_status check_and_gather(rlink_context *context, moving job, size_t item_count,
                                     size_t count, bool by_runs) {
    const void *items = job.items, *results = job.results;
    public_call call;
    TRY(&call, context) {
        REQUIRE_LONG_ARRAY(context, items, item_count, job.size);
        REQUIRE_LONG_ARRAY(context, results, count, job.size);
        require_positions(context, job.positions, count, item_count, "items");
        (by_runs ? gather_runs : gather_items)(context, items, job.size, job.positions, count,
                                               job.results);
    }
    return finish(&call);
}

rlink_status rlink_gather(rlink_context *context, size_t size, const void *items, size_t item_count,
                          const uint32_t *positions, size_t count, void *results) {
    return check_and_gather(context, (moving){items, size, positions, results}, item_count, count,
                            false);
}

rlink_status rlink_gather_runs(rlink_context *context, size_t size, const void *items,
                               size_t item_count, const uint32_t *positions, size_t count,
                               void *results) {
    return check_and_gather(context, (moving){items, size, positions, results}, item_count, count,
                            true);
}

rlink_status rlink_scatter(rlink_context *context, size_t size, const void *items,
                           const uint32_t *positions, size_t count, rlink_conflict_rule rule,
                           size_t result_count, void *results) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_OPTION(context, rule, RLINK_LAST_WINS);
        REQUIRE_LONG_ARRAY(context, items, count, size);
        REQUIRE_LONG_ARRAY(context, results, result_count, size);
        require_positions(context, positions, count, result_count, "results");
        if (rule == RLINK_REFUSE_CONFLICTS) {
            conflict found = first_conflict(context, positions, count, result_count);
            if (found.earlier != RLINK_NONE)
                fail(context, RLINK_INVALID_INPUT, "items %u and %u are both sent to position %u",
                     found.earlier, found.later, positions[found.later]);
            scatter_items(context, items, size, positions, count, results);
        } else {
            scatter_winners(context, (moving){items, size, positions, results}, count, rule);
        }
    }
    return finish(&call);
}
