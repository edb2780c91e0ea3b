// Runs rlink on TBB's threads, within whatever arena and limit the program has set.
#include <rlink/rlink.hpp>

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cstdio>
#include <vector>

static void run_on_tbb(void *, unsigned workers, rlink_worker_fn *work, void *job) {
    tbb::parallel_for(0u, workers, [=](unsigned worker) { work(job, worker); });
}

static unsigned threads_of_tbb(void *) {
    size_t limit = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    return unsigned(std::min(limit, size_t(tbb::this_task_arena::max_concurrency())));
}

int main() try {
    rlink::context context;
    context.call(rlink_set_custom_executor, run_on_tbb, threads_of_tbb, nullptr);

    std::vector<uint32_t> keys(1 << 20);
    context.parallel_for(keys.size(), [&](size_t i) { keys[i] = uint32_t(i) * 2654435761u; });
    context.call(rlink_sort, RLINK_UINT32, keys.data(), RLINK_UINT32, nullptr, keys.size());

    const rlink_point u[] = {{0, 0}, {6, 0}, {6, 4}, {4, 4}, {4, 2}, {2, 2}, {2, 4}, {0, 4}};
    auto region = context.make<rlink_region>(rlink_prepare_polygon, u, 8u);
    auto path =
        context.make<rlink_path>(rlink_find_path, region, rlink_point{1, 4}, rlink_point{5, 4});
    std::printf("%u links, and the keys are %s\n", path->links,
                std::is_sorted(keys.begin(), keys.end()) ? "sorted" : "wrong");
} catch (const std::exception &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
