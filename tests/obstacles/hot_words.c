// No loop among obstacles makes more than a few atomic writes for each thread to one cache line.
#include "obstacles/checks.h"

#include <rlink/trace.h>
#include <string.h>

enum { THREADS = 16, FEW = 8, PAIRS = 40, SEGMENTS = 20000 };

// The smallest blocks give small inputs threads. These loops make an atomic write for each block,
// and then have far more blocks than ever otherwise.
static bool writes_for_each_block(const char *loop) {
    return strstr(loop, "scan.c") || strstr(loop, "rulers.c") || strstr(loop, "tasks.c") ||
           strstr(loop, "farthest_crossing.c");
}

static void expect_no_hot_word(rlink_context *context, const char *job, bool is_tiny) {
    size_t loops = 0;
    for (const rlink_trace *trace;; loops++) {
        CHECK_OK(context, rlink_get_loop_trace(context, loops, &trace));
        if (!trace)
            break;
        CHECK(trace->atomics.count <= (uint64_t)FEW * THREADS ||
                  (is_tiny && writes_for_each_block(trace->loop)),
              "%s, in %s: %zu", job, trace->loop, (size_t)trace->atomics.count);
    }
    cr_expect_gt(loops, 0);
    rlink_set_meter(context, true);
}

Test(hot_words, none_in_searches_batches_and_extremes) {
    const char *families[] = {"scatter", "diagonal"};
    for (int family = 0; family < 2; family++) {
        rlink_context *context = new_context(RLINK_ENGINE_AUTO, THREADS);
        use_smallest_blocks(context, true);
        rlink_region *region = generated_region(context, families[family], 300);
        const rlink_point *vertices = rlink_describe(region)->vertices;
        uint32_t links[PAIRS];
        rlink_index *index;
        rlink_diameter *diameter;
        rlink_center *center;
        CHECK_OK(context, rlink_index_create(context, region, &index));
        rlink_set_meter(context, true);
        CHECK_OK(context,
                 rlink_index_links(context, index, vertices, vertices + 100, PAIRS, links));
        expect_no_hot_word(context, "a batch", true);
        CHECK_OK(context, rlink_find_diameter(context, region, 0, &diameter));
        expect_no_hot_word(context, "a diameter", true);
        CHECK_OK(context, rlink_find_center(context, region, 0, &center));
        expect_no_hot_word(context, "a center", true);
        rlink_center_free(center);
        rlink_diameter_free(diameter);
        rlink_index_free(index);
        rlink_region_free(region);
        rlink_context_free(context);
    }
}

Test(hot_words, none_in_hops) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, THREADS);
    static rlink_segment segments[SEGMENTS];
    static uint32_t hops[SEGMENTS];
    for (int i = 0; i < SEGMENTS; i++)
        segments[i] =
            i % 2 ? (rlink_segment){{i, 0}, {i, SEGMENTS}} : (rlink_segment){{0, i}, {SEGMENTS, i}};
    rlink_set_meter(context, true);
    CHECK_OK(context, rlink_segment_hops(context, segments, SEGMENTS, 0, hops));
    expect_no_hot_word(context, "hops", false);
    rlink_context_free(context);
}
