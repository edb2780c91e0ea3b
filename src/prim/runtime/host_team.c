// Finds the host's OpenMP team, and runs loops on it. OpenMP has no call that tells whether a team
// is running, so this goes by what the process imports and how many threads it has.
#include "prim/runtime/team.h"

#include <link.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

// Clang calls the runtime on entry to any function that holds a pragma, so this one stays apart.
__attribute__((noinline)) void run_in_openmp_team(unsigned threads, unsigned workers,
                                                  team_task *task, void *env) {
#pragma omp parallel num_threads(threads)
    {
        // By this name the thread number leaves no import that could be taken for the host's.
        unsigned worker = (unsigned)omp_get_ancestor_thread_num(omp_get_level());
        if (worker < workers)
            task(env, worker);
    }
}

static bool read_fork_flag(void) {
    enum { FORKED_WITHOUT_EXEC = 0x40, FIELDS_BEFORE_FLAGS = 7 };
    char line[LINE_BYTES], *field = first_line("/proc/self", "stat", line);
    field = field ? strrchr(field, ')') : NULL;
    for (int i = 0; field && i < FIELDS_BEFORE_FLAGS; i++)
        field = strchr(field + 1, ' ');
    return field && strtoul(field, NULL, 10) & FORKED_WITHOUT_EXEC;
}

// Once the library is loaded it hears of any fork, so the answer can be kept.
bool is_forked_child(void) {
    static _Atomic enum { UNKNOWN, NO, YES } known;
    if (known == UNKNOWN)
        known = read_fork_flag() ? YES : NO;
    return known == YES;
}

// Whether the host uses OpenMP

// The names that a program or shared library imports and exports.
typedef struct name_table {
    const char *names;
    size_t bytes;
} name_table;

static name_table names_of(const struct dl_phdr_info *object) {
    const ElfW(Dyn) *entry = NULL;
    for (size_t i = 0; i < object->dlpi_phnum; i++)
        if (object->dlpi_phdr[i].p_type == PT_DYNAMIC) // NOLINTNEXTLINE(performance-no-int-to-ptr)
            entry = (const ElfW(Dyn) *)(object->dlpi_addr + object->dlpi_phdr[i].p_vaddr);
    uintptr_t names = 0, bytes = 0;
    for (; entry && entry->d_tag != DT_NULL; entry++) {
        names = entry->d_tag == DT_STRTAB ? entry->d_un.d_ptr : names;
        bytes = entry->d_tag == DT_STRSZ ? entry->d_un.d_val : bytes;
    }
    // Only some loaders turn the offset into an address.
    names += names < object->dlpi_addr ? object->dlpi_addr : 0;
    return (name_table){(const char *)names, bytes}; // NOLINT(performance-no-int-to-ptr)
}

static bool has_name(name_table table, const char *name) {
    return table.names && memmem(table.names, table.bytes, name, strlen(name));
}

static bool holds_this_code(const struct dl_phdr_info *object) {
    for (size_t i = 0; i < object->dlpi_phnum; i++)
        if ((uintptr_t)names_of - object->dlpi_addr - object->dlpi_phdr[i].p_vaddr <
            object->dlpi_phdr[i].p_memsz)
            return true;
    return false;
}

static int uses_openmp(struct dl_phdr_info *object, size_t size, void *unused) {
    (void)size, (void)unused;
    name_table table = names_of(object);
    bool is_runtime = has_name(table, "omp_test_nest_lock_");
    bool shares_work = has_name(table, "omp_get_thread_num") || has_name(table, "__kmpc_for_");
    // The library opens teams itself. A wholly static program has no names, and might do anything.
    if (holds_this_code(object))
        return shares_work || table.bytes == 0;
    return !is_runtime &&
           (shares_work || has_name(table, "GOMP_parallel") || has_name(table, "__kmpc_fork_call"));
}

static int count_loads(struct dl_phdr_info *object, size_t size, void *loads) {
    (void)size;
    *(uint64_t *)loads = object->dlpi_adds + object->dlpi_subs;
    return 1;
}

bool host_uses_openmp(void) {
    // The answer, below the count of loads and unloads for which it holds.
    static _Atomic uint64_t known = UINT64_MAX;
    uint64_t loads = 0, answer = known;
    dl_iterate_phdr(count_loads, &loads);
    if (answer >> 1 != loads)
        known = answer = loads << 1 | (dl_iterate_phdr(uses_openmp, NULL) != 0);
    return answer & 1;
}

// The size of its team

// Those of the whole process but for the pools, or 0 if unknown.
static unsigned running_threads(void) {
    enum { OTHER_LINKS = 2 }; // A folder has a link for each folder in it, and these.
    size_t others = OTHER_LINKS + threads_in_pools();
    struct stat tasks;
    if (stat("/proc/self/task", &tasks) != 0 || tasks.st_nlink < others)
        return 0;
    return (unsigned)(tasks.st_nlink - others);
}

// A team as large as the whole process ends no thread, and starts as many as the host's team lacks.
// Only the main thread gets here.
static unsigned measure_team(unsigned running) {
    static unsigned team, most_running;
    if (team > running || running > most_running) {
        unsigned limit = (unsigned)omp_get_thread_limit(), size = running < limit ? running : limit;
        run_in_openmp_team(size, 0, NULL, NULL);
        most_running = running_threads();
        unsigned started = most_running > running ? most_running - running : 0;
        team = started < size ? size - started : 1;
    }
    return team;
}

unsigned host_team_size(bool is_required) {
    enum { MOST_OTHER_THREADS = 64 };
    unsigned running = running_threads();
    if (running < 2 || omp_get_level() > 0 || is_forked_child() || !host_uses_openmp())
        return 0;
    int offered = omp_get_max_threads(), limit = omp_get_thread_limit();
    unsigned usual = (unsigned)(offered < limit ? offered : limit);
    bool is_chosen = chosen_threads() > 0;
    if (usual > RLINK_MAX_THREADS || affordable_threads(usual, usual_stack_bytes()) < usual)
        usual = 0;
    if (syscall(SYS_gettid) != getpid())
        return is_required && is_chosen ? usual : 0;

    // A team that was seen once is still there when other threads have joined it.
    static unsigned team_seen;
    if (running == usual)
        return team_seen = usual;
    bool is_likely = running > usual && usual > 0 && (is_chosen || team_seen == usual);
    if (!is_likely && !is_required)
        return 0;
    unsigned least = is_likely ? usual : 0;
    if (running > usual + MOST_OTHER_THREADS ||
        affordable_threads(running, usual_stack_bytes()) < running)
        return least;
    unsigned measured = measure_team(running);
    return measured > least ? measured : least;
}
