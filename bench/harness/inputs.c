// Arrays, random numbers and regions for the benchmarks.
#include "harness/harness.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#ifdef RLINK_BENCH_READS_FILES
#include <rlink/read.h>
#endif

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

void *bench_array(bench *run, size_t count, size_t size) {
    contest *current = contest_of(run);
    bench_expect(run, current->held_count < MOST_HELD, "too many arrays");
    // Arrays that all began on a huge page would compete for the same cache sets.
    size_t stagger = current->held_count % 16 * 5 * CACHE_LINE, bytes = count * size + stagger;
    void *memory = NULL;
    current->held_bytes += bytes;
    if (current->held_bytes > memory_available(run->context) ||
        posix_memalign(&memory, bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE, bytes + 1) != 0)
        stop(EXIT_TOO_LARGE, "out of memory: the input needs over %zu bytes", current->held_bytes);
#ifdef MADV_HUGEPAGE
    if (bytes >= HUGE_PAGE)
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    current->held[current->held_count++] = memset(memory, 0, bytes);
    return (char *)memory + stagger;
}

static void read_shape(bench *run, rlink_shape **shape) {
#ifdef RLINK_BENCH_READS_FILES
    bench_check(run, rlink_read_shape(run->context, rlink_from_path(run->file), NULL, shape));
#else
    (void)shape;
    stop(EXIT_FAILURE, "this build has no readers, so it cannot read '%s'", run->file);
#endif
}

const rlink_shape *bench_shape(bench *run) {
    rlink_shape **shape = &contest_of(run)->shape;
    if (*shape)
        return *shape;
    if (run->file)
        read_shape(run, shape);
    else
        bench_check(run, rlink_generate(run->context, run->family, run->n, run->seed, shape));
    run->n = (*shape)->cells ? (*shape)->width * (*shape)->height : (*shape)->vertex_count;
    return *shape;
}

const rlink_region *bench_region(bench *run) {
    rlink_region **region = &contest_of(run)->region;
    if (*region)
        return *region;
    // The same on every engine, and not what is measured, so it may as well be quick.
    rlink_engine engine = engine_in(run);
    bench_check(run, rlink_set_engine(run->context, RLINK_ENGINE_AUTO));
    bench_check(run, rlink_prepare_shape(run->context, bench_shape(run), region));
    bench_check(run, rlink_set_engine(run->context, engine));
    run->n = rlink_describe(*region)->vertex_count;
    return *region;
}

bool bench_family_is(const bench *run, const char *family) {
    return strcmp(run->family, family) == 0;
}

// SplitMix64.
uint64_t bench_random(bench *run) {
    uint64_t mixed = contest_of(run)->random_state += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return mixed ^ mixed >> 31;
}

uint32_t bench_random_below(bench *run, size_t bound) {
    return (uint32_t)((bench_random(run) >> 32) * bound >> 32);
}

uint32_t *bench_permutation(bench *run, size_t count) {
    uint32_t *order = BENCH_ARRAY(run, uint32_t, count);
    for (size_t i = 0; i < count; i++) {
        uint32_t place = bench_random_below(run, i + 1);
        order[i] = order[place];
        order[place] = (uint32_t)i;
    }
    return order;
}

void release_inputs(contest *current) {
    for (size_t i = 0; i < current->held_count; i++)
        free(current->held[i]);
    for (size_t i = 0; i < current->schedule_count; i++)
        rlink_schedule_free(current->schedules[i]);
    rlink_region_free(current->region);
    rlink_shape_free(current->shape);
}
