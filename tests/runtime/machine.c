// Threads, block sizes and page placement on synthetic hwloc machines.
#include "prim/runtime/context.h"
#include "support/setups.h"

#include <criterion/criterion.h>
#include <hwloc.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#define TWO_SOCKETS "pack:2 numa:4 l3:2(size=32MB) l2:8(size=1MB) l1d:1(size=48KB) core:1 pu:2"
#define SMALL_CACHES "pack:1 l3:1(size=2MB) l2:4(size=128KB) l1d:1(size=16KB) core:1 pu:1"

// Only the first `cpus` hardware threads are allowed, as under a batch scheduler.
static rlink_context *put_on(rlink_context *context, const char *description, int cpus) {
    hwloc_topology_t topology;
    cr_assert_eq(hwloc_topology_init(&topology), 0);
    cr_assert_eq(hwloc_topology_set_synthetic(topology, description), 0);
    cr_assert_eq(hwloc_topology_set_flags(topology, HWLOC_TOPOLOGY_FLAG_INCLUDE_DISALLOWED), 0);
    cr_assert_eq(hwloc_topology_load(topology), 0);
    hwloc_bitmap_t allowed = hwloc_bitmap_alloc();
    hwloc_bitmap_set_range(allowed, 0, cpus - 1);
    cr_assert_eq(hwloc_topology_allow(topology, allowed, NULL, HWLOC_ALLOW_FLAG_CUSTOM), 0);
    cr_assert_eq(rlink_set_topology(context, topology), RLINK_OK);
    hwloc_bitmap_free(allowed);
    hwloc_topology_destroy(topology);
    return context;
}

static rlink_context *context_on(const char *description, int cpus) {
    return put_on(new_context(RLINK_ENGINE_AUTO, 0), description, cpus);
}

static int nodes_for_pages(const rlink_context *context) {
    return context->numa_topology
               ? hwloc_bitmap_weight(hwloc_topology_get_topology_nodeset(context->numa_topology))
               : 1;
}

Test(machine, counts_the_cores_and_nodes_that_may_be_used) {
    static const struct {
        int cpus, cores, nodes;
    } cases[] = {{256, 128, 8}, {128, 64, 4}, {34, 17, 2}, {32, 16, 1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rlink_context *context = context_on(TWO_SOCKETS, cases[i].cpus);
        const machine *found = machine_of(context);
        cr_assert_eq(found->cores, within_cpu_quota("", (unsigned)cases[i].cores));
        cr_assert_eq(found->numa_nodes, (unsigned)cases[i].nodes);
        cr_assert_eq(nodes_for_pages(context), cases[i].nodes);
        cr_assert(found->l1_bytes >= 48000 && found->l2_bytes >= 1000000 &&
                  found->l3_bytes >= 32000000);
        rlink_context_free(context);
    }
}

// This is what numactl --localalloc sets, here for the test's own process.
Test(machine, pages_are_not_spread_against_the_hosts_policy) {
    enum { LOCAL_POLICY = 4 };
    if (syscall(SYS_set_mempolicy, LOCAL_POLICY, NULL, 0UL) != 0)
        cr_skip_test("this system has no memory policies");
    rlink_context *context = context_on(TWO_SOCKETS, 256);
    cr_assert_eq(nodes_for_pages(context), 1);
    rlink_context_free(context);
}

static size_t note_first_block(void *user, size_t begin, size_t end) {
    _Atomic size_t *size = user;
    if (begin == 0)
        *size = end;
    return end - begin;
}

static size_t block_size_on(const char *description, int cpus) {
    rlink_context *context = context_on(description, cpus);
    rlink_set_threads(context, 2);
    _Atomic size_t size = 0;
    cr_assert_eq(rlink_parallel_for(context, 1 << 24, note_first_block, &size), RLINK_OK);
    rlink_context_free(context);
    return size;
}

Test(machine, blocks_follow_the_cache) {
    size_t large = block_size_on(TWO_SOCKETS, 256), small = block_size_on(SMALL_CACHES, 4);
    cr_assert(large * sizeof(double) <= (1 << 20) + 512 && large >= 7 * small, "%zu", large);
}

Test(machine, every_core_gets_blocks_and_small_jobs_wake_few) {
    rlink_context *context = context_on(TWO_SOCKETS, 256);
    rlink_set_threads(context, 128);
    block_plan plan = plan_blocks(context, 1 << 24);
    cr_assert(plan.count >= 256 && plan.count <= 512 && plan.size % 64 == 0);
    cr_assert_eq(workers_for(context, 1 << 24), 128);
    cr_assert_eq(workers_for(context, 1 << 16), 4);
    cr_assert_eq(plan_blocks(context, 1000).count, 1);
    rlink_context_free(context);
}

Test(machine, the_default_is_one_thread_per_core) {
    unsetenv("OMP_NUM_THREADS");
    rlink_context *context = context_on(TWO_SOCKETS, 2);
    unsigned threads;
    cr_assert_eq(rlink_get_threads(context, &threads), RLINK_OK);
    cr_assert_eq(threads, 1);
    rlink_context_free(context);
}

#ifdef _OPENMP
#include <omp.h>

Test(machine, openmp_may_use_every_hardware_thread) {
    rlink_context *context;
    unsigned threads;
    int cpus = omp_get_num_procs();
    omp_set_num_threads(cpus);
    cr_assert_eq(rlink_context_create(&context), RLINK_OK);
    cr_assert_eq(rlink_get_threads(put_on(context, TWO_SOCKETS, cpus), &threads), RLINK_OK);
    cr_assert_eq(threads, (unsigned)cpus);
    rlink_context_free(context);
}
#endif
