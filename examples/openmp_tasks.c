// A program that is made of OpenMP tasks. Each calls rlink, whose loops become further tasks.
//
// The default executor does that too. This one also puts them ahead of the program's other tasks.
#include <omp.h>
#include <rlink/prim.h>
#include <stdio.h>

enum { ARRAYS = 4, KEYS = 1 << 18 };

static void run_as_tasks(void *user, unsigned workers, rlink_worker_fn *work, void *job) {
    (void)user;
#pragma omp taskloop grainsize(1) priority(1)
    // NOLINTNEXTLINE(clang-diagnostic-*): Clang 14 warns of its own code for a task loop.
    for (unsigned worker = 0; worker < workers; worker++)
        work(job, worker);
}

static unsigned threads_of_team(void *user) {
    (void)user;
    return (unsigned)omp_get_num_threads();
}

static bool fill_and_sort(uint32_t *keys, uint32_t seed) {
    for (uint32_t i = 0; i < KEYS; i++)
        keys[i] = (i + seed) * 2654435761u;
    rlink_context *context = NULL;
    bool is_sorted = !rlink_context_create(&context) &&
                     !rlink_set_custom_executor(context, run_as_tasks, threads_of_team, NULL) &&
                     !rlink_sort(context, RLINK_UINT32, keys, RLINK_UINT32, NULL, KEYS);
    rlink_context_free(context);
    for (size_t i = 1; i < KEYS; i++)
        is_sorted = is_sorted && keys[i - 1] <= keys[i];
    return is_sorted;
}

int main(void) {
    static uint32_t keys[ARRAYS][KEYS];
    int sorted = 0;
#pragma omp parallel
#pragma omp single
#pragma omp taskloop grainsize(1) reduction(+ : sorted)
    // NOLINTNEXTLINE(clang-diagnostic-*): Clang 14 warns of its own code for a task loop.
    for (uint32_t i = 0; i < ARRAYS; i++)
        sorted += fill_and_sort(keys[i], i);
    printf("%d arrays are sorted\n", sorted);
    return sorted != ARRAYS;
}
