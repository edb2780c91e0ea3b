// Larger regions: shared searches, short memory, progress and cancelling.
#include "obstacles/checks.h"

#include <rlink/trips.h>

#include <string.h>

enum { PAIRS = 40 };

typedef struct large_case {
    rlink_context *context;
    rlink_region *region;
    rlink_point from[PAIRS], to[PAIRS];
    bool builds_ahead;
} large_case;

static large_case open_large(rlink_engine engine, const char *family, size_t vertex_count) {
    large_case test = {.context = new_context(engine, 2)};
    test.region = generated_region(test.context, family, vertex_count);
    const rlink_region_info *info = rlink_describe(test.region);
    brute_random random = {1};
    for (size_t i = 0; i < PAIRS; i++) {
        test.from[i] = info->vertices[brute_below(&random, info->vertex_count)];
        test.to[i] = info->vertices[brute_below(&random, info->vertex_count)];
    }
    return test;
}

static void close_large(large_case *test) {
    rlink_region_free(test->region);
    rlink_context_free(test->context);
}

static rlink_status answer(const large_case *test, uint32_t *links) {
    rlink_index *index;
    rlink_status status =
        test->builds_ahead
            ? rlink_index_create_for(test->context, test->region, RLINK_FOR_LINKS, NULL, &index)
            : rlink_index_create(test->context, test->region, &index);
    if (status == RLINK_OK)
        status = rlink_index_links(test->context, index, test->from, test->to, PAIRS, links);
    rlink_index_free(index);
    return status;
}

static uint64_t work_of_answer(const large_case *test) {
    uint32_t links[PAIRS];
    rlink_cost cost;
    rlink_set_meter(test->context, true);
    CHECK_OK(test->context, answer(test, links));
    rlink_get_cost(test->context, "solve/search", &cost);
    return cost.work;
}

// `diagonal` has too many crossings to list, and the others may get labels.
Test(limits, batches_agree_with_paths_on_every_family) {
    const char *families[] = {"city", "scatter", "diagonal"};
    for (int family = 0; family < 3; family++) {
        large_case test = open_large(RLINK_ENGINE_AUTO, families[family], 5000);
        uint32_t links[PAIRS];
        CHECK_OK(test.context, answer(&test, links));
        for (size_t i = 0; i < PAIRS; i++) {
            rlink_path *path;
            CHECK_OK(test.context,
                     rlink_find_path(test.context, test.region, test.from[i], test.to[i], &path));
            cr_expect_eq(links[i], path->links, "%s, pair %zu", families[family], i);
            rlink_path_free(path);
        }
        close_large(&test);
    }
}

Test(limits, searches_that_have_paid_for_labels_leave_them_in_the_index) {
    large_case test = open_large(RLINK_ENGINE_SEQUENTIAL, "scatter", 2000);
    uint32_t links[PAIRS], first[PAIRS];
    rlink_index *index;
    CHECK_OK(test.context, rlink_index_create(test.context, test.region, &index));
    size_t bytes = rlink_index_bytes(index);
    rlink_cost labeling, searching;
    for (int batch = 0; batch < 100; batch++) {
        rlink_set_meter(test.context, true);
        CHECK_OK(test.context, rlink_index_links(test.context, index, test.from, test.to,
                                                 batch < 99 ? 4 : PAIRS, batch ? links : first));
        rlink_get_cost(test.context, "solve/labels", &labeling);
        rlink_get_cost(test.context, "solve/search", &searching);
        if (batch == 0)
            cr_expect(labeling.work == 0 && searching.work > 0);
    }
    cr_expect(labeling.work == 0 && searching.work == 0 && rlink_index_bytes(index) > bytes);
    cr_expect_arr_eq(links, first, 4 * sizeof *links);
    rlink_index_free(index);
    close_large(&test);
}

Test(limits, pairs_share_searches_that_stop_early) {
    large_case test = open_large(RLINK_ENGINE_SEQUENTIAL, "scatter", 5000);
    const rlink_region_info *info = rlink_describe(test.region);
    uint64_t apart = 0;
    for (size_t i = 0; i < PAIRS; i++) {
        large_case alone = test;
        for (size_t j = 0; j < PAIRS; j++)
            alone.from[j] = test.from[i], alone.to[j] = test.to[i];
        apart += work_of_answer(&alone);
    }
    for (size_t i = 0; i < PAIRS; i++)
        *(i % 2 ? &test.from[i] : &test.to[i]) = info->vertices[100];
    cr_expect_lt(work_of_answer(&test), apart / 5);
    for (size_t i = 0; i < PAIRS; i++) { // Opposite corners of one obstacle.
        test.from[i] = info->vertices[100 * (i + 1)];
        test.to[i] = info->vertices[100 * (i + 1) + 2];
    }
    cr_expect_lt(work_of_answer(&test), apart / 5);
    close_large(&test);
}

Test(limits, short_memory_takes_a_leaner_method_or_is_refused) {
    large_case test = open_large(RLINK_ENGINE_AUTO, "scatter", 20000);
    uint32_t expected[PAIRS], links[PAIRS];
    CHECK_OK(test.context, answer(&test, expected));
    test.builds_ahead = true;
    bool was_lean = false;
    rlink_status status = RLINK_OK;
    for (size_t limit = 16 << 20; status == RLINK_OK; limit = limit / 2) {
        rlink_cost searching;
        rlink_set_memory_limit(test.context, limit);
        rlink_set_meter(test.context, true);
        memset(links, 0, sizeof links);
        status = answer(&test, links);
        if (status == RLINK_OK) {
            cr_expect_arr_eq(links, expected, sizeof links);
            rlink_get_cost(test.context, "solve/search", &searching);
            was_lean = searching.work > 0;
        }
    }
    cr_expect_eq(status, RLINK_OUT_OF_MEMORY);
    cr_expect(was_lean);
    close_large(&test);
}

typedef struct listener {
    const char *task;
    size_t reports, most_reports;
    uint64_t done;
} listener;

static bool listen_to_task(void *user, const char *task, uint64_t done, uint64_t total) {
    listener *heard = user;
    if (strcmp(task, heard->task) != 0)
        return true;
    CHECK(heard->done < done && done <= total, "progress out of order");
    heard->done = done;
    return ++heard->reports < heard->most_reports;
}

static uint64_t work_of_map(const large_case *test, listener *heard, rlink_status expected) {
    rlink_map *map;
    rlink_cost cost;
    rlink_set_progress(test->context, listen_to_task, heard);
    rlink_set_meter(test->context, true);
    cr_expect_eq(rlink_map_create(test->context, test->region,
                                  (rlink_segment){test->from[0], test->from[0]}, &map),
                 expected);
    rlink_map_free(map);
    rlink_get_cost(test->context, "", &cost);
    return cost.work;
}

Test(limits, searches_report_progress_and_stop_when_told) {
    large_case test = open_large(RLINK_ENGINE_PRAM, "scatter", 100000);
    listener stops = {"searching", .most_reports = 1}, waits = {"searching", .most_reports = 99};
    uint64_t stopped = work_of_map(&test, &stops, RLINK_CANCELLED);
    cr_expect_lt(stopped, work_of_map(&test, &waits, RLINK_OK));
    cr_expect_eq(stops.reports, 1);
    cr_expect_geq(waits.reports, 2);
    close_large(&test);
}

Test(limits, a_map_that_cannot_fit_is_refused_before_its_search) {
    large_case test = open_large(RLINK_ENGINE_AUTO, "scatter", 20000);
    rlink_map *map = NULL;
    size_t refusals = 0;
    for (size_t limit = 1 << 20; !map && limit < 1 << 24; limit += limit / 16) {
        rlink_cost search;
        rlink_set_memory_limit(test.context, limit);
        rlink_set_meter(test.context, true);
        rlink_status status = rlink_map_create(test.context, test.region,
                                               (rlink_segment){test.from[0], test.from[0]}, &map);
        refusals += status == RLINK_OUT_OF_MEMORY;
        rlink_get_cost(test.context, "solve/search", &search);
        cr_expect_eq(search.work > 0, status == RLINK_OK, "with %zu bytes", limit);
    }
    cr_expect(map && refusals > 0);
    rlink_map_free(map);
    close_large(&test);
}

Test(limits, batches_report_progress_and_stop_when_told) {
    large_case test = open_large(RLINK_ENGINE_AUTO, "city", 2000);
    uint32_t links[PAIRS];
    const char *tasks[] = {"labeling hubs", "answering pairs"};
    test.builds_ahead = true;
    for (int i = 0; i < 2; i++) {
        rlink_set_progress(test.context, listen_to_task, &(listener){tasks[i], .most_reports = 1});
        cr_expect_eq(answer(&test, links), RLINK_CANCELLED, "%s", tasks[i]);
    }
    rlink_set_progress(test.context, NULL, NULL);
    cr_expect_eq(answer(&test, links), RLINK_OK);
    close_large(&test);
}
