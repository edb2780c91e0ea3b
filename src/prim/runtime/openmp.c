// What the host has told OpenMP: how many threads, where they run and how they wait.
#include "prim/runtime/team.h"

#include <ctype.h>
#include <dlfcn.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// OpenMP 5.1 renamed this policy, so no name for it suits every compiler.
enum { BIND_TO_PRIMARY = 2 };

typedef int place_size_fn(int place);
typedef void place_cpus_fn(int place, int *cpus);

static void add_place(cpu_set_t *cpus, int place, place_size_fn *size_of, place_cpus_fn *cpus_of) {
    int ids[CPU_SETSIZE], count = size_of(place);
    if (count > CPU_SETSIZE)
        return;
    cpus_of(place, ids);
    for (int i = 0; i < count; i++)
        CPU_SET((size_t)ids[i], cpus);
}

// At load

static int cpus_at_start;

// Under OMP_PROC_BIND, GCC's runtime binds the main thread to one place as it loads. If it came in
// with this library and the host runs on LLVM's, that one would take the place for the machine.
static void undo_binding_by_unused_runtime(void) {
    void *gnu = dlopen("libgomp.so.1", RTLD_LAZY | RTLD_NOLOAD);
    if (!gnu)
        return;
    int (*count_places)(void) = (int (*)(void))dlsym(gnu, "omp_get_num_places");
    place_size_fn *size_of = (place_size_fn *)dlsym(gnu, "omp_get_place_num_procs");
    place_cpus_fn *cpus_of = (place_cpus_fn *)dlsym(gnu, "omp_get_place_proc_ids");
    if (count_places && size_of && cpus_of && count_places() > 0 &&
        dlsym(RTLD_DEFAULT, "__kmpc_fork_call")) {
        cpu_set_t cpus;
        CPU_ZERO(&cpus);
        for (int place = 0; place < count_places(); place++)
            add_place(&cpus, place, size_of, cpus_of);
        sched_setaffinity(0, sizeof cpus, &cpus);
    }
    dlclose(gnu);
}

__attribute__((constructor)) static void note_process(void) {
    if (getenv("OMP_PROC_BIND") || getenv("OMP_PLACES") || getenv("GOMP_CPU_AFFINITY"))
        undo_binding_by_unused_runtime();
    cpu_set_t cpus;
    if (sched_getaffinity(0, sizeof cpus, &cpus) == 0)
        cpus_at_start = CPU_COUNT(&cpus);
}

// Settings

static unsigned as_thread_count(int count) {
    return count < 1 ? 1 : count > RLINK_MAX_THREADS ? RLINK_MAX_THREADS : (unsigned)count;
}

unsigned allowed_threads(bool is_by_default) {
    if (!omp_in_parallel())
        return as_thread_count(omp_get_thread_limit());
    // Inside the host's parallel region the cores are taken, unless it asked for nested teams.
    if (is_by_default || omp_get_active_level() >= omp_get_max_active_levels())
        return 1;
    return as_thread_count(omp_get_thread_limit() / omp_get_num_threads());
}

// The runtime's own default is the CPUs that the process had when it started.
unsigned chosen_threads(void) {
    int offered = omp_get_max_threads();
    bool is_chosen =
        getenv("OMP_NUM_THREADS") || (offered != cpus_at_start && offered != omp_get_num_procs());
    return is_chosen ? as_thread_count(offered) : 0;
}

unsigned offered_threads(void) {
    int offered = omp_get_max_threads(), cpus = omp_get_num_procs();
    return as_thread_count(offered < cpus ? offered : cpus);
}

wait_policy chosen_wait_policy(void) {
    const char *policy = getenv("OMP_WAIT_POLICY");
    if (policy && strcasecmp(policy, "passive") == 0)
        return WAITS_ASLEEP;
    return policy && strcasecmp(policy, "active") == 0 ? WAITS_AWAKE : WAITS_BRIEFLY;
}

size_t chosen_stack_bytes(void) {
    const char *setting = getenv("OMP_STACKSIZE");
    if (!setting)
        return 0;
    char *unit;
    size_t size = strtoull(setting, &unit, 10);
    unit += strspn(unit, " ");
    const char *units = "bkmg", *found = strchr(units, *unit ? tolower((unsigned char)*unit) : 'k');
    return found && size <= UINT32_MAX ? size << 10 * (found - units) : 0;
}

// Binding

// The `index`-th place that this thread may use. A partition is a run of places, which may wrap.
static void add_place_of_partition(cpu_set_t *cpus, int first, int index) {
    add_place(cpus, (first + index) % omp_get_num_places(), omp_get_place_num_procs,
              omp_get_place_proc_ids);
}

placement find_placement(unsigned threads) {
    placement where = {.binding = (int)omp_get_proc_bind()};
    int count = where.binding == omp_proc_bind_false ? 0 : omp_get_partition_num_places();
    if (count < 1 || count > CPU_SETSIZE) {
        where.binding = omp_proc_bind_false;
        sched_getaffinity(0, sizeof where.cpus, &where.cpus);
        return where;
    }
    int places[CPU_SETSIZE], own = omp_get_place_num();
    omp_get_partition_place_nums(places);
    where.first_place = places[0];
    where.place_count = count;
    where.threads = threads;
    for (int i = 0; i < count; i++) {
        add_place_of_partition(&where.cpus, where.first_place, i);
        where.home = places[i] == own ? i : where.home;
    }
    return where;
}

cpu_set_t cpus_of_worker(const placement *where, unsigned worker) {
    if (where->binding == omp_proc_bind_false)
        return where->cpus;
    int step = (int)worker, threads = (int)where->threads;
    if (where->binding == omp_proc_bind_spread && threads < where->place_count)
        step = step * where->place_count / threads;
    else if (where->binding == BIND_TO_PRIMARY)
        step = 0;
    cpu_set_t cpus;
    CPU_ZERO(&cpus);
    add_place_of_partition(&cpus, where->first_place, (where->home + step) % where->place_count);
    return cpus;
}
