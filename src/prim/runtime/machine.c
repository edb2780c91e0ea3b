// What the machine offers: cores, caches and NUMA nodes from hwloc, memory and vector instructions.
#include "prim/runtime/team.h"

#include <sys/syscall.h>
#include <unistd.h>

#ifdef RLINK_HAVE_HWLOC
#include <hwloc.h>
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

cpu_set_t own_cpus(void) {
    cpu_set_t cpus;
    if (sched_getaffinity(0, sizeof cpus, &cpus) != 0)
        CPU_ZERO(&cpus);
    return cpus;
}

static void assume_machine(rlink_context *context) {
    cpu_set_t cpus = own_cpus();
    long count = CPU_COUNT(&cpus) > 0 ? CPU_COUNT(&cpus) : sysconf(_SC_NPROCESSORS_ONLN);
    forget_machine(context);
    context->machine = (machine){.cores = count > 0 ? (unsigned)count : 1,
                                 .numa_nodes = 1,
                                 .l1_bytes = 32 << 10,
                                 .l2_bytes = 512 << 10,
                                 .l3_bytes = 16 << 20,
                                 .memory_bytes = usable_memory_bytes()};
}

static void apply_quota(rlink_context *context) {
    context->machine.cores = within_cpu_quota("", context->machine.cores);
    context->knows_machine = true;
}

#ifdef RLINK_HAVE_HWLOC

typedef struct team_cpus {
    hwloc_topology_t topology;
    hwloc_bitmap_t all;
    pthread_mutex_t lock;
} team_cpus;

static void add_own_cpus(void *job, unsigned worker) {
    (void)worker;
    team_cpus *team = job;
    hwloc_bitmap_t own = hwloc_bitmap_alloc();
    pthread_mutex_lock(&team->lock);
    if (!own || hwloc_get_cpubind(team->topology, own, HWLOC_CPUBIND_THREAD) != 0)
        hwloc_bitmap_fill(team->all);
    else
        hwloc_bitmap_or(team->all, team->all, own);
    pthread_mutex_unlock(&team->lock);
    hwloc_bitmap_free(own);
}

// Returns NULL if there is no memory.
static hwloc_bitmap_t usable_cpus(rlink_context *context, hwloc_topology_t topology) {
    team_cpus team = {topology, hwloc_bitmap_alloc(), PTHREAD_MUTEX_INITIALIZER};
    if (!team.all)
        return NULL;
    add_own_cpus(&team, 0);
    // OpenMP may have bound each thread to one place, so the others add theirs.
    if (!context->is_in_loop && executor_of(context) == RLINK_EXECUTOR_OPENMP &&
        worker_count(context) > (unsigned)hwloc_bitmap_weight(team.all))
        run_on_team(context, worker_count(context), add_own_cpus, &team);
    hwloc_bitmap_and(team.all, team.all, hwloc_topology_get_allowed_cpuset(topology));
    return team.all;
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
    found->cores = cores > 0 ? cores : found->cores;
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
    if (worker_count(context) == 1 || machine_of(context)->numa_nodes == 1)
        return;
    hwloc_topology_t nodes = context->root->numa_topology;
    if (nodes)
        hwloc_set_area_membind(nodes, memory, bytes, hwloc_topology_get_topology_nodeset(nodes),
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
    rlink_context *root = context->root;
    if (!root->knows_machine) {
        pthread_mutex_lock(&root->bodies_lock);
        if (!root->knows_machine) {
            assume_machine(root);
            discover_machine(root);
            apply_quota(root);
        }
        pthread_mutex_unlock(&root->bodies_lock);
    }
    return &root->machine;
}

rlink_status rlink_set_topology(rlink_context *context, struct hwloc_topology *topology) {
    public_call call;
    TRY(&call, context) {
        require_root(context, "the topology");
        assume_machine(context);
        if (topology)
            read_topology(context, topology);
        apply_quota(context);
    }
    return finish(&call);
}
