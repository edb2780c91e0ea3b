// The segments of a cut. Bridges from holes whose tops are in line may overlap, so they are joined.
#include "geom/cut/cut.h"

#include "prim/array.h"

typedef struct joining {
    const rlink_segment *given;
    rlink_segment *joined;
    size_t count;
    int key_axis;
    uint32_t *order, *firsts;
    uint64_t *keys;
    uint8_t *starts;
    double *reach; // The greatest x so far on the same line.
    size_t joined_count;
} joining;

static size_t make_keys(void *env, block part) {
    const joining *j = env;
    for (size_t i = part.begin; i < part.end; i++)
        j->keys[i] = key_of_double(level_of(j->given[j->order[i]].from, j->key_axis));
    return block_size(part);
}

static size_t mark_lines(void *env, block part) {
    const joining *j = env;
    for (size_t i = part.begin; i < part.end; i++) {
        j->starts[i] = i == 0 || j->keys[i] != j->keys[i - 1];
        j->reach[i] = j->given[j->order[i]].to.x;
    }
    return block_size(part);
}

static size_t mark_gaps(void *env, block part) {
    const joining *j = env;
    for (size_t i = part.begin; i < part.end; i++)
        j->starts[i] = j->starts[i] || j->given[j->order[i]].from.x > j->reach[i - 1];
    return block_size(part);
}

static size_t write_joined(void *env, block part) {
    const joining *j = env;
    for (size_t i = part.begin; i < part.end; i++) {
        size_t last = (i + 1 < j->joined_count ? j->firsts[i + 1] : j->count) - 1;
        rlink_point from = j->given[j->order[j->firsts[i]]].from;
        j->joined[i] = (rlink_segment){from, {j->reach[last], from.y}};
    }
    return block_size(part);
}

size_t join_segments(rlink_context *context, rlink_segment *segments, size_t count) {
    if (count <= 1)
        return count;
    scratch_mark mark = scratch_begin(context);
    rlink_segment *given = SCRATCH(context, rlink_segment, count);
    joining j = {.given = given,
                 .joined = segments,
                 .count = count,
                 .order = SCRATCH(context, uint32_t, count),
                 .firsts = SCRATCH(context, uint32_t, count),
                 .keys = SCRATCH(context, uint64_t, count),
                 .starts = SCRATCH(context, uint8_t, count),
                 .reach = SCRATCH(context, double, count)};
    copy_items(context, segments, count, sizeof *segments, given);
    fill_with_positions(context, j.order, count);
    for (j.key_axis = VERTICAL; j.key_axis >= HORIZONTAL; j.key_axis--) {
        parallel_for(context, count, make_keys, &j);
        sort_by_key64(context, j.keys, j.order, count);
    }
    parallel_for(context, count, mark_lines, &j);
    scan_items(context, RLINK_DOUBLE, j.reach, j.starts, count, RLINK_MAX, RLINK_INCLUSIVE,
               j.reach);
    parallel_for(context, count, mark_gaps, &j);
    j.joined_count = pack_positions(context, j.starts, count, j.firsts);
    parallel_for(context, j.joined_count, write_joined, &j);
    scratch_end(context, mark);
    return j.joined_count;
}
