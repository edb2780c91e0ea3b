// Diameter and center in the rooms that are hardest for their size, and bounds from a call cut
// short.
#include "../../../tests/obstacles/extremes/rooms.h"
#include "bench.h"

#include <math.h>
#include <rlink/extremes.h>

enum { SEARCHES_BEFORE_CANCEL = 10 };

typedef struct room_job {
    const rlink_region *region;
    rlink_bounds bounds;
    size_t searches;
} room_job;

static void find_diameter(bench *run, void *state) {
    room_job *job = state;
    rlink_diameter *diameter;
    bench_check(run, rlink_track_diameter(run->context, job->region, RLINK_LARGEST_PART,
                                          &job->bounds, &diameter));
    job->searches = diameter->searches;
    rlink_diameter_free(diameter);
}

static void find_center(bench *run, void *state) {
    room_job *job = state;
    rlink_center *center;
    bench_check(run, rlink_track_center(run->context, job->region, RLINK_LARGEST_PART, &job->bounds,
                                        &center));
    job->searches = center->searches;
    rlink_center_free(center);
}

// The room of the family with about n vertices.
static void measure_in_room(bench *run, bench_fn *subject) {
    rlink_region *region =
        bench_family_is(run, "pillars")
            ? hall_of_pillars(run->context, (size_t)(1.5 * sqrt((double)run->n)) + 3)
        : bench_family_is(run, "round")
            ? round_room(run->context, run->n * 3 / 14 + 16)
            : plus_room(run->context, run->n / 16 + 4, (rlink_point){1.25, 0.5});
    bench_expect(run, region != NULL, "the room could not be prepared");
    run->n = rlink_describe(region)->vertex_count;
    room_job job = {.region = region};
    bench_measure(run, subject, &job);
    bench_figure(run, "links", job.bounds.low);
    bench_figure(run, "searches", (double)job.searches);
    rlink_region_free(region);
}

BENCHMARK(room_center, .name = "room-center", .about = "Finds the center of a room with many ties",
          .n = 1 << 12, .families = "pillars plus", .work = "n^2 log n", .model = "none") {
    measure_in_room(run, find_center);
}

BENCHMARK(room_diameter, .name = "room-diameter",
          .about = "Finds the diameter of a round room in a grid", .n = 1 << 14,
          .families = "round", .is_auxiliary = true) {
    measure_in_room(run, find_diameter);
}

static bool has_few_searches(void *user, const char *task, uint64_t done, uint64_t total) {
    (void)user, (void)task, (void)total;
    return done < SEARCHES_BEFORE_CANCEL;
}

static void begin_diameter(bench *run, void *state) {
    room_job *job = state;
    rlink_diameter *diameter;
    rlink_set_progress(run->context, has_few_searches, NULL);
    rlink_status status = rlink_track_diameter(run->context, job->region, RLINK_LARGEST_PART,
                                               &job->bounds, &diameter);
    rlink_set_progress(run->context, NULL, NULL);
    bench_check(run, status == RLINK_CANCELLED ? RLINK_OK : status);
    rlink_diameter_free(diameter);
}

BENCHMARK(obstacle_bounds, .name = "obstacle-bounds",
          .about = "Cancels a diameter after ten searches, and reads its bounds", .n = 1 << 20,
          .families = HOLE_FAMILIES, .takes_region = true, .is_auxiliary = true) {
    room_job job = {.region = bench_region(run)};
    bench_measure(run, begin_diameter, &job);
    bench_figure(run, "low", job.bounds.low);
    bench_figure(run, "high", job.bounds.high);
}
