// A small polygon never reaches the executor.
#include "support/setups.h"

#include <criterion/criterion.h>
#include <rlink/rlink.h>

static _Atomic size_t entries;

static unsigned count_threads(void *unused) {
    (void)unused;
    entries++;
    return 7;
}

static void count_run(void *unused, unsigned workers, rlink_worker_fn *work, void *job) {
    (void)unused, (void)workers;
    entries++;
    work(job, 0);
}

static size_t entries_for(const char *family, size_t vertex_count, unsigned threads) {
    rlink_shape *shape;
    cr_assert_eq(rlink_generate(context_for(0), family, vertex_count, 1, &shape), RLINK_OK);
    entries = 0;
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, threads);
    cr_assert_eq(rlink_set_custom_executor(context, count_run, count_threads, NULL), RLINK_OK);
    rlink_point from = shape->vertices[0], to = shape->vertices[shape->vertex_count / 2];
    rlink_region *region;
    rlink_path *path;
    rlink_index *index;
    rlink_center *center;
    uint32_t links;
    cr_assert_eq(rlink_prepare_shape(context, shape, &region), RLINK_OK);
    cr_assert_eq(rlink_find_path(context, region, from, to, &path), RLINK_OK);
    cr_assert_eq(rlink_index_create(context, region, &index), RLINK_OK);
    cr_assert_eq(rlink_index_links(context, index, &from, &to, 1, &links), RLINK_OK);
    cr_assert_eq(rlink_find_center(context, region, RLINK_LARGEST_PART, &center), RLINK_OK);
    rlink_center_free(center);
    rlink_index_free(index);
    rlink_path_free(path);
    rlink_region_free(region);
    rlink_shape_free(shape);
    rlink_context_free(context);
    return entries;
}

Test(small_jobs, never_reach_the_executor) {
    static const char *const families[] = {"maze", "spiral", "staircase",
                                           "comb", "funnel", "random"};
    for (size_t f = 0; f < sizeof families / sizeof *families; f++)
        for (unsigned threads = 0; threads <= 7; threads += 7)
            cr_expect_eq(entries_for(families[f], 100, threads), 0, "%s", families[f]);
    cr_assert_gt(entries_for("maze", 70000, 2), 0);
}
