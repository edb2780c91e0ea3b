// Threads, memory, progress and cost, on regions too large for the brute force.
#include "obstacles/extremes/solve.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <string.h>

typedef struct answers {
    rlink_diameter *diameter;
    rlink_center *center;
} answers;

static answers solve(rlink_context *context, const rlink_region *region, tactics choices) {
    answers found;
    cr_assert_eq(solve_diameter(context, region, 0, choices, &found.diameter), RLINK_OK);
    cr_assert_eq(solve_center(context, region, 0, choices, &found.center), RLINK_OK);
    return found;
}

static void release(answers found) {
    release_result(found.diameter);
    release_result(found.center);
}

static uint64_t work_in(rlink_context *context, const char *phase) {
    rlink_cost cost;
    cr_assert_eq(rlink_get_cost(context, phase, &cost), RLINK_OK);
    return cost.work;
}

Test(obstacle_extremes, witnesses_do_not_depend_on_threads_or_engine) {
    const char *families[] = {"city", "scatter"};
    for (size_t family = 0; family < 2; family++) {
        rlink_region *region = family_region(families[family], 400);
        answers first = solve(context_for(0), region, (tactics){0});
        FOR_EACH_SETUP(s) {
            answers found = solve(context_for(s), region, (tactics){0});
            cr_assert(same_diameter(found.diameter, first.diameter), "%s", setups[s].name);
            cr_assert(same_center(found.center, first.center), "%s", setups[s].name);
            release(found);
        }
        release(first);
        rlink_region_free(region);
    }
}

typedef struct listener {
    size_t reports, stop_at;
    rlink_context *cancels; // If set, it stops by rlink_cancel().
    bool overshot;
} listener;

static bool listen(void *user, const char *task, uint64_t done, uint64_t total) {
    listener *heard = user;
    heard->overshot |= done > total || strlen(task) == 0;
    bool stops = ++heard->reports == heard->stop_at;
    if (stops && heard->cancels)
        rlink_cancel(heard->cancels);
    return !stops || heard->cancels;
}

Test(obstacle_extremes, stops_at_any_report) {
    rlink_region *region = family_region("city", 200);
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    listener heard;
    rlink_set_progress(context, listen, &heard);
    for (size_t number = 0; number < TACTICS_COUNT; number += 6) {
        for (int wants_center = 0; wants_center < 2; wants_center++) {
            answers found = {NULL, NULL};
            size_t stop_at = 0;
            for (rlink_status status = RLINK_CANCELLED; status != RLINK_OK;) {
                heard = (listener){.stop_at = ++stop_at};
                heard.cancels = stop_at % 2 ? context : NULL;
                status = wants_center ? solve_center(context, region, 0, tactics_number(number),
                                                     &found.center)
                                      : solve_diameter(context, region, 0, tactics_number(number),
                                                       &found.diameter);
                cr_assert_eq(status, heard.reports == stop_at ? RLINK_CANCELLED : RLINK_OK);
                cr_assert_not(heard.overshot);
            }
            cr_assert_gt(stop_at, 2);
            release(found);
        }
    }
    rlink_context_free(context);
    rlink_region_free(region);
}

Test(obstacle_extremes, a_cancelled_call_leaves_bounds_that_narrow_with_time) {
    rlink_region *region = family_region("city", 1000);
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    answers exact = solve(context, region, (tactics){0});
    listener heard;
    rlink_set_progress(context, listen, &heard);
    for (int wants_center = 0; wants_center < 2; wants_center++) {
        uint32_t links = wants_center ? exact.center->radius : exact.diameter->links;
        answers found = {NULL, NULL};
        rlink_bounds before = NO_BOUNDS, now;
        size_t stop_at = 0;
        for (; !found.center && !found.diameter; before = now) {
            heard = (listener){.stop_at = ++stop_at};
            rlink_status status =
                wants_center ? rlink_track_center(context, region, 0, &now, &found.center)
                             : rlink_track_diameter(context, region, 0, &now, &found.diameter);
            cr_assert_eq(status, heard.reports == stop_at ? RLINK_CANCELLED : RLINK_OK);
            cr_assert(before.low <= now.low && now.low <= links && links <= now.high &&
                      now.high <= before.high);
            cr_assert(stop_at < 4 || now.high <= 2 * now.low + 1, "loose at report %zu", stop_at);
        }
        cr_assert(stop_at > 4 && now.low == now.high);
        release(found);
    }
    rlink_center *center;
    cr_assert_eq(rlink_track_center(context, region, 0, NULL, &center), RLINK_INVALID_ARGUMENT);
    release(exact);
    rlink_context_free(context);
    rlink_region_free(region);
}

// Raises the limit until the job is taken on, and returns the answer. Until then it must be refused
// before it has begun.
static uint32_t answer_in_least_memory(rlink_context *context, const rlink_region *region,
                                       bool wants_center) {
    listener heard;
    rlink_set_progress(context, listen, &heard);
    answers found = {NULL, NULL};
    for (size_t limit = 4096; !found.center && !found.diameter; limit += 512) {
        heard = (listener){0};
        rlink_set_memory_limit(context, limit);
        rlink_set_meter(context, true);
        rlink_status status =
            wants_center ? solve_center(context, region, 0, (tactics){0}, &found.center)
                         : solve_diameter(context, region, 0, (tactics){0}, &found.diameter);
        cr_assert(status == RLINK_OK || (status == RLINK_OUT_OF_MEMORY && heard.reports == 0),
                  "at %zu: %s", limit, rlink_error_message(context));
    }
    uint32_t links = found.center ? found.center->radius : found.diameter->links;
    cr_assert(found.center ||
              (found.diameter->path->links == links &&
               same_point(found.diameter->path->points[links], found.diameter->to)));
    release(found);
    rlink_set_progress(context, NULL, NULL);
    rlink_set_memory_limit(context, 0);
    return links;
}

Test(obstacle_extremes, short_memory_means_a_leaner_method_or_an_early_refusal) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 2);
    for (size_t family = 0; rlink_family_name(family); family++) {
        bool is_diagonal = strcmp(rlink_family_name(family), "diagonal") == 0;
        rlink_region *region = family_region(rlink_family_name(family), is_diagonal ? 160 : 600);
        rlink_set_meter(context, true);
        answers roomy = solve(context, region, (tactics){0});
        cr_assert(!is_diagonal || work_in(context, "searches") == 0);
        cr_assert_eq(answer_in_least_memory(context, region, true), roomy.center->radius);
        cr_assert_eq(answer_in_least_memory(context, region, false), roomy.diameter->links);
        cr_assert(!is_diagonal || work_in(context, "searches") > 0);
        release(roomy);
        rlink_region_free(region);
    }
    rlink_context_free(context);
}

static uint64_t diameter_work(rlink_context *context, const char *family, size_t count,
                              tactics choices, const char *phase) {
    rlink_region *region = family_region(family, count);
    rlink_diameter *diameter;
    rlink_set_meter(context, true);
    cr_assert_eq(solve_diameter(context, region, 0, choices, &diameter), RLINK_OK);
    release_result(diameter);
    rlink_region_free(region);
    return work_in(context, phase);
}

// On a diagonal nearly all slabs tie and cross. A search from each crossing is then cubic, which
// shows that this test can fail, and the covers of Theorem 3 are not.
Test(obstacle_extremes, covers_keep_a_diameter_quadratic) {
    rlink_context *context = new_context(RLINK_ENGINE_PRAM, 1);
    tactics covers = {.bulk = BULK_ONE_BY_ONE, .ties = TIES_BY_COVERS};
    tactics searches = {.bulk = BULK_ONE_BY_ONE, .ties = TIES_BY_SEARCHES};
    cr_assert_lt(diameter_work(context, "diagonal", 512, covers, "covers"),
                 20 * diameter_work(context, "diagonal", 128, covers, "covers"));
    cr_assert_gt(diameter_work(context, "diagonal", 128, searches, "searches"),
                 40 * diameter_work(context, "diagonal", 32, searches, "searches"));
    rlink_context_free(context);
}

Test(obstacle_extremes, costs_choose_each_method) {
    rlink_context *context = new_context(RLINK_ENGINE_AUTO, 1);
    cr_assert_gt(diameter_work(context, "funnel", 512, (tactics){0}, "searches"), 0);
    cr_assert_gt(diameter_work(context, "diagonal", 256, (tactics){0}, "products"), 0);
    if (is_thorough())
        cr_assert_gt(diameter_work(context, "diagonal", 10000, (tactics){0}, "covers"), 0);
    use_smallest_blocks(context, true);
    cr_assert_gt(diameter_work(context, "diagonal", 256, (tactics){0}, "covers"), 0);
    rlink_context_free(context);
}

Test(obstacle_extremes, pruning_leaves_few_searches) {
    const char *families[] = {"city", "scatter", "comb", "maze"};
    for (size_t family = 0; family < 4; family++) {
        rlink_region *region = family_region(families[family], 4096);
        answers found = solve(context_for(0), region, (tactics){0});
        cr_expect_lt(found.diameter->searches, 200, "%s: %zu", families[family],
                     found.diameter->searches);
        cr_expect_lt(found.center->searches, 600, "%s: %zu", families[family],
                     found.center->searches);
        release(found);
        rlink_region_free(region);
    }
}

// Pruning only starts to stall, and to sample ties for witnesses, past the brute force's reach.
Test(obstacle_extremes, pruning_changes_no_answer) {
    for (size_t count = 700; count < (is_thorough() ? 4000 : 701); count += 100) {
        for (size_t family = 2; rlink_family_name(family); family++) {
            rlink_region *region = family_region(rlink_family_name(family), count);
            answers pruned = solve(context_for(0), region, (tactics){0});
            answers whole = solve(context_for(0), region, (tactics){.skips_pruning = true});
            cr_assert_eq(pruned.diameter->links, whole.diameter->links);
            pruned.center->searches = whole.center->searches;
            cr_assert(same_center(pruned.center, whole.center), "%s %zu", rlink_family_name(family),
                      count);
            release(pruned);
            release(whole);
            rlink_region_free(region);
        }
    }
}
