// A merge sort that forks in two, both to sort and to merge. The same code runs on rlink_fork() and
// on OpenMP tasks.
#include "bench.h"

#include <string.h>

// The items that one processor sorts or merges.
enum { LEAF = 4096 };

// With no context, a branch runs as an OpenMP task. It leaves its true span in `span`.
typedef struct sorting {
    uint32_t *items, *spare;
    size_t count;
    bool ends_in_spare;
    uint64_t span;
} sorting;

typedef struct merging {
    const uint32_t *first, *second;
    size_t first_count, second_count;
    uint32_t *merged;
    uint64_t span;
} merging;

static rlink_status fork_in_two(rlink_context *context, rlink_branch_fn *branch, void *left,
                                void *right) {
    if (context)
        return rlink_fork(context, branch, left, branch, right);
#ifdef _OPENMP
#pragma omp task
    branch(NULL, right);
    branch(NULL, left);
#pragma omp taskwait
#endif
    return RLINK_OK;
}

static uint64_t longer(uint64_t a, uint64_t b) { return a > b ? a : b; }

static rlink_status count_leaf(rlink_context *context, uint64_t steps) {
    return context ? rlink_count_steps(context, steps) : RLINK_OK;
}

// Not inlined, so that both contestants run the very same instructions.
__attribute__((noinline)) static void merge_in_order(merging job) {
    size_t i = 0, j = 0;
    while (i < job.first_count && j < job.second_count) {
        bool takes_second = job.second[j] < job.first[i];
        job.merged[i + j] = takes_second ? job.second[j] : job.first[i];
        i += !takes_second;
        j += takes_second;
    }
    memcpy(job.merged + i + j, job.first + i, (job.first_count - i) * sizeof *job.merged);
    memcpy(job.merged + job.first_count + j, job.second + j,
           (job.second_count - j) * sizeof *job.merged);
}

static rlink_status merge(rlink_context *context, void *user) {
    merging *job = user, whole = *job;
    if (whole.first_count + whole.second_count <= LEAF) {
        merge_in_order(whole);
        return count_leaf(context, job->span = whole.first_count + whole.second_count);
    }
    if (whole.first_count < whole.second_count)
        whole =
            (merging){job->second, job->first, job->second_count, job->first_count, job->merged, 0};
    size_t middle = whole.first_count / 2, low = 0, steps = 0;
    for (size_t high = whole.second_count; low < high; steps++) {
        size_t probe = (low + high) / 2;
        *(whole.second[probe] < whole.first[middle] ? &low : &high) =
            probe + (whole.second[probe] < whole.first[middle]);
    }
    merging left = {whole.first, whole.second, middle, low, whole.merged, 0};
    merging right = {whole.first + middle,        whole.second + low,
                     whole.first_count - middle,  whole.second_count - low,
                     whole.merged + middle + low, 0};
    rlink_status status = fork_in_two(context, merge, &left, &right);
    job->span = steps + longer(left.span, right.span);
    return status ? status : count_leaf(context, steps);
}

static void split(const sorting *job, sorting *left, sorting *right, merging *halves) {
    size_t half = job->count / 2, rest = job->count - half;
    bool in_spare = job->ends_in_spare;
    *left = (sorting){job->items, job->spare, half, !in_spare, 0};
    *right = (sorting){job->items + half, job->spare + half, rest, !in_spare, 0};
    const uint32_t *from = in_spare ? job->items : job->spare;
    *halves = (merging){from, from + half, half, rest, in_spare ? job->spare : job->items, 0};
}

// Returns its steps.
static uint64_t sort_in_order(const sorting *job) {
    if (job->count < 2) {
        memcpy(job->spare, job->items, job->count * sizeof *job->items);
        return 1;
    }
    sorting left, right;
    merging halves;
    split(job, &left, &right, &halves);
    uint64_t steps = sort_in_order(&left) + sort_in_order(&right) + job->count;
    merge_in_order(halves);
    return steps;
}

static rlink_status sort(rlink_context *context, void *user) {
    sorting *job = user, left, right;
    if (job->count <= LEAF)
        return count_leaf(context, job->span = sort_in_order(job));
    merging halves;
    split(job, &left, &right, &halves);
    rlink_status status = fork_in_two(context, sort, &left, &right);
    status = status ? status : merge(context, &halves);
    job->span = longer(left.span, right.span) + halves.span;
    return status;
}

typedef struct trial {
    const uint32_t *input;
    sorting job;
} trial;

static void shuffle(bench *run, void *state) {
    trial *own = state;
    memcpy(own->job.items, own->input, run->n * sizeof *own->input);
}

static void sort_on_rlink(bench *run, void *state) {
    bench_check(run, sort(run->context, &((trial *)state)->job));
}

static void expect_sorted(bench *run, const uint32_t *items) {
    size_t i = 0;
    while (i < run->n && items[i] == i)
        i++;
    bench_expect(run, i == run->n, "the items are not sorted");
}

#ifdef _OPENMP
static void sort_on_tasks(bench *run, void *state) {
#pragma omp parallel num_threads(run->threads)
#pragma omp single
    sort(NULL, &((trial *)state)->job);
}
#endif

BENCHMARK(recursion, .name = "recursion", .about = "A merge sort of n items that forks in two",
          .n = 1 << 24, .is_auxiliary = true) {
    trial state = {
        bench_permutation(run, run->n),
        {BENCH_ARRAY(run, uint32_t, run->n), BENCH_ARRAY(run, uint32_t, run->n), run->n, false, 0}};
#ifdef _OPENMP
    bench_add_rival(run, (bench_rival_spec){"openmp-tasks", sort_on_tasks, .is_parallel = true});
#endif
    bench_before_each(run, shuffle);
    bench_measure(run, sort_on_rlink, &state);
    expect_sorted(run, state.job.items);
    rlink_cost cost;
    bench_check(run, rlink_get_cost(run->context, "", &cost));
    bench_figure(run, "true_span", (double)state.job.span);
    bench_figure(run, "metered_span", (double)cost.span);
}
