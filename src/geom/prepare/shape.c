// Checking the sizes of a caller's rings. Only a refusal looks at them one by one.
#include "geom/shape.h"

#include "geom/prepare/steps.h"
#include "prim/array.h"

typedef struct size_check {
    const size_t *sizes;
    uint64_t *starts;
} size_check;

static size_t copy_sizes(void *env, block part) {
    const size_check *job = env;
    for (size_t ring = part.begin; ring < part.end; ring++) {
        size_t size = job->sizes[ring];
        job->starts[ring] = size > 0 && size <= RLINK_MAX_VERTICES ? size : RLINK_MAX_VERTICES + 1;
    }
    return block_size(part);
}

uint64_t *ring_starts(rlink_context *context, const size_t *sizes, size_t count) {
    if (count > RLINK_MAX_VERTICES)
        return NULL;
    uint64_t *starts = SCRATCH(context, uint64_t, count + 1);
    parallel_for(context, count, copy_sizes, &(size_check){sizes, starts});
    starts[count] =
        scan_items(context, RLINK_UINT64, starts, NULL, count, RLINK_SUM, RLINK_EXCLUSIVE, starts)
            .u64;
    return starts[count] <= RLINK_MAX_VERTICES ? starts : NULL;
}

static void require_some_vertices(rlink_context *context, const size_t *sizes, size_t ring) {
    if (sizes[ring] == 0)
        fail(context, RLINK_INVALID_INPUT, "ring %zu has no vertices, and so no area", ring);
}

noreturn void refuse_ring_sizes(rlink_context *context, const size_t *sizes) {
    for (size_t ring = 0, total = 0;; ring++) {
        require_some_vertices(context, sizes, ring);
        total = sizes[ring] > RLINK_MAX_VERTICES ? sizes[ring] : total + sizes[ring];
        require_at_most(context, total, RLINK_MAX_VERTICES, "vertices");
    }
}

void require_whole_rings(rlink_context *context, const rlink_shape *shape) {
    REQUIRE_ARRAY(context, shape->vertices, shape->vertex_count);
    REQUIRE_ARRAY(context, shape->ring_sizes, shape->ring_count);
    scratch_mark mark = scratch_begin(context);
    const uint64_t *starts = ring_starts(context, shape->ring_sizes, shape->ring_count);
    bool is_whole = starts && starts[shape->ring_count] == shape->vertex_count;
    scratch_end(context, mark);
    if (is_whole)
        return;
    size_t left = shape->vertex_count;
    for (size_t ring = 0; ring < shape->ring_count; left -= shape->ring_sizes[ring++]) {
        require_some_vertices(context, shape->ring_sizes, ring);
        if (shape->ring_sizes[ring] > left)
            fail(context, RLINK_INVALID_INPUT, "ring %zu runs past the last vertex", ring);
    }
    count_steps(context, shape->ring_count);
    if (left > 0)
        fail(context, RLINK_INVALID_INPUT, "the last %zu vertices are in no ring", left);
}
