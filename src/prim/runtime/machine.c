// What the machine offers: cores, caches and NUMA nodes from hwloc, memory and vector instructions.
#include "prim/runtime/context.h"

#include <sys/syscall.h>
#include <unistd.h>

#ifdef RLINK_HAVE_HWLOC
#include <hwloc.h>
#endif
#ifdef _OPENMP
#include <omp.h>
#endif

vector_level widest_vectors(void) {
#if defined(__x86_64__)
    // The tracer cannot see masked loads and stores.
    if (IS_TRACED || !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2"))
        return VECTOR_PLAIN;
    bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    return has_avx512 ? VECTOR_AVX512 : VECTOR_AVX2;
#else
    return VECTOR_PLAIN;
#endif
}

size_t usable_memory_bytes(void) {
    long pages = sysconf(_SC_PHYS_PAGES), page_bytes = sysconf(_SC_PAGESIZE);
    return within_memory_limit("", pages > 0 && page_bytes > 0 ? (size_t)pages * (size_t)page_bytes
                                                               : SIZE_MAX);
}

static void assume_machine(rlink_context *context) {
    forget_machine(context);
    context->machine = (machine){.cores = within_cpu_quota("", RLINK_MAX_THREADS),
                                 .numa_nodes = 1,
                                 .l1_bytes = 32 << 10,
                                 .l2_bytes = 512 << 10,
                                 .l3_bytes = 16 << 20,
                                 .memory_bytes = usable_memory_bytes()};
    context->knows_machine = true;
}

#ifdef RLINK_HAVE_HWLOC

// A runtime that binds threads has narrowed the caller's mask to one place, and will use them all.
static bool read_places(const rlink_context *context, hwloc_bitmap_t cpus) {
#ifdef _OPENMP
    enum { MOST_CPUS_IN_PLACE = 1024 };
    if (context->engine == RLINK_ENGINE_SEQUENTIAL || omp_get_proc_bind() == omp_proc_bind_false)
        return false;
    for (int place = 0; place < omp_get_num_places(); place++) {
        int ids[MOST_CPUS_IN_PLACE], count = omp_get_place_num_procs(place);
        if (count > MOST_CPUS_IN_PLACE)
            return false;
        omp_get_place_proc_ids(place, ids);
        for (int i = 0; i < count; i++)
            hwloc_bitmap_set(cpus, (unsigned)ids[i]);
    }
#else
    (void)context;
#endif
    return !hwloc_bitmap_iszero(cpus);
}

// Returns NULL if there is no memory.
static hwloc_bitmap_t usable_cpus(const rlink_context *context, hwloc_topology_t topology) {
    hwloc_bitmap_t cpus = hwloc_bitmap_alloc();
    if (!cpus)
        return NULL;
    if (!read_places(context, cpus) && hwloc_get_cpubind(topology, cpus, HWLOC_CPUBIND_THREAD) != 0)
        hwloc_bitmap_fill(cpus);
    hwloc_bitmap_and(cpus, cpus, hwloc_topology_get_allowed_cpuset(topology));
    return cpus;
}

static unsigned count_touching(hwloc_topology_t topology, hwloc_obj_type_t type,
                               hwloc_const_bitmap_t cpus) {
    unsigned count = 0;
    for (hwloc_obj_t object = NULL; (object = hwloc_get_next_obj_by_type(topology, type, object));)
        count += hwloc_bitmap_intersects(object->cpuset, cpus) != 0;
    return count;
}

static void read_cache(hwloc_topology_t topology, hwloc_obj_type_t type, hwloc_const_bitmap_t cpus,
                       size_t *bytes) {
    hwloc_obj_t cache = hwloc_get_next_obj_covering_cpuset_by_type(topology, cpus, type, NULL);
    if (cache && cache->attr->cache.size > 0)
        *bytes = (size_t)cache->attr->cache.size;
}

// A host that chose a memory policy, as with numactl, keeps it. The system is asked, since hwloc
// gives --localalloc the same name as no policy at all.
static bool has_default_memory_policy(void) {
    int policy = 0;
#ifdef SYS_get_mempolicy
    syscall(SYS_get_mempolicy, &policy, NULL, 0UL, NULL, 0UL);
#endif
    return policy == 0;
}

static void keep_nodes_of(rlink_context *context, hwloc_topology_t topology, hwloc_bitmap_t cpus) {
    if (hwloc_topology_dup(&context->numa_topology, topology) != 0)
        context->numa_topology = NULL;
    else if (hwloc_topology_restrict(context->numa_topology, cpus,
                                     HWLOC_RESTRICT_FLAG_REMOVE_CPULESS) != 0 ||
             !has_default_memory_policy())
        forget_machine(context);
}

static void read_topology(rlink_context *context, hwloc_topology_t topology) {
    hwloc_bitmap_t cpus = usable_cpus(context, topology);
    if (!cpus)
        return;
    machine *found = &context->machine;
    unsigned cores = count_touching(topology, HWLOC_OBJ_CORE, cpus);
    unsigned nodes = count_touching(topology, HWLOC_OBJ_NUMANODE, cpus);
    found->cores = cores > 0 && cores < found->cores ? cores : found->cores;
    found->numa_nodes = nodes > 0 ? nodes : 1;
    read_cache(topology, HWLOC_OBJ_L1CACHE, cpus, &found->l1_bytes);
    read_cache(topology, HWLOC_OBJ_L2CACHE, cpus, &found->l2_bytes);
    read_cache(topology, HWLOC_OBJ_L3CACHE, cpus, &found->l3_bytes);
    if (nodes > 1)
        keep_nodes_of(context, topology, cpus);
    hwloc_bitmap_free(cpus);
}

static void discover_machine(rlink_context *context) {
    hwloc_topology_t topology;
    if (hwloc_topology_init(&topology) != 0)
        return;
    // `gl` probes X displays, and `x86` moves the calling thread from core to core.
    hwloc_topology_set_components(topology, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST, "gl");
    hwloc_topology_set_components(topology, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST, "x86");
#if HWLOC_API_VERSION >= 0x00020800
    // Each would read several files for every CPU or node.
    hwloc_topology_set_flags(topology, HWLOC_TOPOLOGY_FLAG_NO_DISTANCES |
                                           HWLOC_TOPOLOGY_FLAG_NO_MEMATTRS |
                                           HWLOC_TOPOLOGY_FLAG_NO_CPUKINDS);
#endif
    if (hwloc_topology_load(topology) == 0)
        read_topology(context, topology);
    hwloc_topology_destroy(topology);
}

void forget_machine(rlink_context *context) {
    if (context->numa_topology)
        hwloc_topology_destroy(context->numa_topology);
    context->numa_topology = NULL;
}

// Any worker may take any block, so no node is nearer to a page than another, and interleaving
// spreads the traffic over all memory controllers.
void spread_over_nodes(rlink_context *context, void *memory, size_t bytes) {
    if (worker_count(context) > 1 && machine_of(context)->numa_nodes > 1 && context->numa_topology)
        hwloc_set_area_membind(context->numa_topology, memory, bytes,
                               hwloc_topology_get_topology_nodeset(context->numa_topology),
                               HWLOC_MEMBIND_INTERLEAVE, HWLOC_MEMBIND_BYNODESET);
}

#else

static void read_topology(rlink_context *context, struct hwloc_topology *topology) {
    (void)topology;
    fail(context, RLINK_UNSUPPORTED, "this build of rlink has no hwloc, so it reads no topology");
}

static void discover_machine(rlink_context *context) { (void)context; }

void forget_machine(rlink_context *context) { (void)context; }

void spread_over_nodes(rlink_context *context, void *memory, size_t bytes) {
    (void)context, (void)memory, (void)bytes;
}

#endif

const machine *machine_of(rlink_context *context) {
    if (!context->knows_machine) {
        assume_machine(context);
        discover_machine(context);
    }
    return &context->machine;
}

rlink_status rlink_set_topology(rlink_context *context, struct hwloc_topology *topology) {
    public_call call;
    TRY(&call, context) {
        assume_machine(context);
        if (topology)
            read_topology(context, topology);
    }
    return finish(&call);
}
