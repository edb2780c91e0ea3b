// How the team fares beside other work: other jobs, and the host's own parallel regions.
#include "bench.h"

#include <rlink/extremes.h>
#include <rlink/prim.h>

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static void find_center(bench *run, void *shape) {
    rlink_region *region;
    rlink_center *center;
    bench_check(run, rlink_prepare_shape(run->context, *(const rlink_shape **)shape, &region));
    bench_check(run, rlink_find_center(run->context, region, RLINK_LARGEST_PART, &center));
    rlink_center_free(center);
    rlink_region_free(region);
}

static void find_center_alone(bench *run, void *shape) {
    bench_check(run, rlink_set_threads(run->context, 1));
    find_center(run, shape);
}

// It also ends if the benchmark does.
static pid_t start_busy_job(bench *run) {
    pid_t parent = getpid(), child = fork();
    bench_expect(run, child >= 0, "cannot start another process");
    if (child > 0)
        return child;
    while (getppid() == parent) {
    }
    _exit(0);
}

BENCHMARK(busy_cores, .name = "busy-cores", .n = 1 << 18, .families = SIMPLE_FAMILIES,
          .about = "Prepares a region and finds its center, while other jobs use every core",
          .takes_region = true, .is_auxiliary = true) {
    // This is the command's case. An OpenMP loop would wait for threads that have lost their core.
    bench_check(run, rlink_set_executor(run->context, RLINK_EXECUTOR_POOL));
    const rlink_shape *shape = bench_shape(run);
    unsigned count = run->threads;
    pid_t *jobs = BENCH_ARRAY(run, pid_t, count);
    for (unsigned i = 0; i < count; i++)
        jobs[i] = start_busy_job(run);
    bench_rival(run, "one-thread", find_center_alone);
    bench_measure(run, find_center, &shape);
    for (unsigned i = 0; i < count; i++) {
        kill(jobs[i], SIGKILL);
        waitpid(jobs[i], NULL, 0);
    }
}

static void fill_then_scan(bench *run, void *state) {
    uint32_t *items = state;
#ifdef _OPENMP
#pragma omp parallel for num_threads(run->threads)
#endif
    for (size_t i = 0; i < run->n; i++)
        items[i] = (uint32_t)i % 7;
    bench_check(run, rlink_scan(run->context, RLINK_UINT32, items, run->n, RLINK_SUM,
                                RLINK_INCLUSIVE, items));
}

BENCHMARK(host_team, .name = "host-team", .n = 1 << 20, .is_auxiliary = true,
          .about = "Runs a parallel region of the host's, and then a scan") {
    bench_measure(run, fill_then_scan, BENCH_ARRAY(run, uint32_t, run->n));
}

// It claims one step for an iteration, so the loop has to notice the weight by itself.
static size_t iterate_long(void *user, size_t begin, size_t end) {
    double *values = user;
    for (size_t i = begin; i < end; i++) {
        double value = (double)i;
        for (int step = 0; step < 10000; step++)
            value = 0.999 * value + 1;
        values[i] = value;
    }
    return end - begin;
}

static void run_heavy_loop(bench *run, void *values) {
    bench_check(run, rlink_parallel_for(run->context, run->n, iterate_long, values));
}

static void run_serial_loop(bench *run, void *values) { iterate_long(values, 0, run->n); }

BENCHMARK(heavy_loop, .name = "heavy-loop", .n = 1024, .is_auxiliary = true,
          .about = "Runs n long recurrences in rlink_parallel_for") {
    bench_rival(run, "serial", run_serial_loop);
    bench_measure(run, run_heavy_loop, BENCH_ARRAY(run, double, run->n));
}
