// A host in C++, built with and without OpenMP.
#include "host/scenario.h"

#include <rlink/rlink.hpp>

#include <algorithm>
#include <string>
#include <thread>
#include <vector>

#ifdef HAS_TBB
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#endif

namespace {

constexpr size_t COUNT = 200000;

struct mishap {
    size_t place;
};

template <class Exception, class Function> Exception thrown_by(Function function) {
    try {
        function();
    } catch (const Exception &caught) {
        return caught;
    }
    fail_check("nothing was thrown", __FILE__, __LINE__);
}

size_t add_up(rlink::context_ref context, size_t begin, size_t end, size_t first_bad) {
    if (end - begin == 1)
        return begin < first_bad ? begin : throw mishap{begin};
    size_t middle = (begin + end) / 2, left, right;
    context.fork([&](rlink::context_ref inner) { left = add_up(inner, begin, middle, first_bad); },
                 [&](rlink::context_ref inner) { right = add_up(inner, middle, end, first_bad); });
    return left + right;
}

void use_every_lambda(rlink::context_ref context) {
    struct record {
        size_t key, place;
    };
    std::vector<record> records(COUNT);
    context.parallel_for(COUNT, [&](size_t i) { records[i] = {i * 7919 % 100, i}; });
    auto expected = records;
    auto by_key = [](const record &a, const record &b) { return a.key < b.key; };
    context.sort(records.data(), COUNT, by_key);
    std::stable_sort(expected.begin(), expected.end(), by_key);

    // The operator is not commutative: it adds keys, and keeps the last place.
    auto join = [](record a, record b) {
        return record{a.key + b.key, b.place == COUNT ? a.place : b.place};
    };
    record sum = {0, COUNT}, total = context.reduce(records.data(), COUNT, sum, join);
    context.scan(records.data(), COUNT, sum, join, records.data());
    for (size_t i = 0; i < COUNT; i++) {
        sum = join(sum, expected[i]);
        CHECK(records[i].key == sum.key && records[i].place == sum.place);
    }
    CHECK(total.key == sum.key && total.place == sum.place);
    CHECK(add_up(context, 0, 1024, SIZE_MAX) == 1023 * 512);
}

void throw_from_every_lambda(rlink::context_ref context) {
    auto from = [](size_t first_bad, size_t i) { return i < first_bad ? i : throw mishap{i}; };
    for (size_t bad : {size_t(0), COUNT / 2, COUNT - 1}) {
        CHECK(thrown_by<mishap>([&] {
                  context.parallel_for(COUNT, [&](size_t i) { from(bad, i); });
              }).place == bad);
        CHECK(thrown_by<mishap>([&] { add_up(context, 0, 500, bad % 500); }).place == bad % 500);
    }

    std::vector<size_t> items(COUNT);
    context.parallel_for(COUNT, [&](size_t i) { items[i] = COUNT - 1 - i; });
    thrown_by<mishap>([&] {
        context.reduce(items.data(), COUNT, size_t(0),
                       [&](size_t a, size_t b) { return std::max(a, from(COUNT / 2, b)); });
    });
    thrown_by<mishap>([&] {
        context.sort(items.data(), COUNT, [&](size_t a, size_t b) { return a < from(1000, b); });
    });
    std::sort(items.begin(), items.end());
    for (size_t i = 0; i < COUNT; i++)
        CHECK(items[i] == i);
}

// The calling thread's block waits until another thread has come to throw.
void throw_from_another_thread(rlink::context_ref context) {
    std::atomic<int> arrived{0};
    std::thread::id caller = std::this_thread::get_id();
    auto failure = thrown_by<rlink::error>([&] {
        context.parallel_blocks(2, 1, [&](rlink::context_ref inner, rlink_block &) {
            for (arrived++; arrived < 2;)
                std::this_thread::yield();
            if (std::this_thread::get_id() != caller)
                inner.call(rlink_end_phase);
        });
    });
    CHECK(failure.status() == RLINK_INVALID_ARGUMENT &&
          std::string(failure.what()) == "no phase is open");
}

void throw_through_the_c_calls(rlink_context *context) {
    rlink_loop_fn *in_range = [](void *, size_t begin, size_t end) {
        return end <= COUNT / 2 ? end - begin : throw mishap{1};
    };
    rlink_block_fn *in_block = [](void *, rlink_block *part) {
        return part->index < 5 ? RLINK_OK : throw mishap{part->index};
    };
    rlink_branch_fn *in_branch = [](rlink_context *, void *user) {
        return user ? throw mishap{2} : RLINK_OK;
    };
    CHECK(thrown_by<mishap>([&] { rlink_parallel_for(context, COUNT, in_range, nullptr); }).place ==
          1);
    CHECK(thrown_by<mishap>([&] {
              rlink_parallel_blocks(context, 64, 1, in_block, nullptr);
          }).place == 5);
    CHECK(thrown_by<mishap>([&] {
              rlink_fork(context, in_branch, nullptr, in_branch, context);
          }).place == 2);
    CHECK(rlink_parallel_blocks(context, 5, 1, in_block, nullptr) == RLINK_OK);
    CHECK(rlink_parallel_for(context, COUNT, nullptr, nullptr) == RLINK_INVALID_ARGUMENT);
}

void throw_from_a_step(rlink_context *context) {
    struct job {
        size_t first_bad, sum;
    } shared = {COUNT / 2, 7};
    rlink_step_fn *add_one = [](void *user, size_t number, rlink_processor *processor) {
        job &own = *static_cast<job *>(user);
        RLINK_WRITE(processor, own.sum, number < own.first_bad ? 1 : throw mishap{number});
    };
    rlink_combine_fn *add = [](void *user, void *total, const void *items, size_t count,
                               void *results) {
        CHECK(static_cast<job *>(user)->first_bad == COUNT);
        rlink_combiner(RLINK_UINT64, RLINK_SUM)(nullptr, total, items, count, results);
    };
    auto step = [&](rlink_combine_fn *combine) {
        return rlink_step(context, COUNT, RLINK_WRITE_COMBINING, combine, add_one, &shared);
    };
    CHECK(thrown_by<mishap>([&] { step(add); }).place == COUNT / 2 && shared.sum == 7);
    shared.first_bad = COUNT;
    CHECK(step(rlink_combiner(RLINK_UINT32, RLINK_SUM)) == RLINK_INVALID_INPUT);
    CHECK(step(add) == RLINK_OK && shared.sum == COUNT);
}

void exceptions_reach_the_caller() {
    rlink::context context;
    rlink_executor executor;
    context.call(rlink_get_executor, &executor);
#ifdef _OPENMP
    CHECK(executor == RLINK_EXECUTOR_OPENMP);
#else
    CHECK(executor == RLINK_EXECUTOR_POOL);
#endif
    throw_from_another_thread(context);
    throw_through_the_c_calls(context);
    throw_from_a_step(context);
    throw_from_every_lambda(context);
    use_every_lambda(context);
}

void results_are_owned() {
    static size_t held;
    rlink_context *counted;
    CHECK(rlink_context_create_with_allocator(
              [](void *, size_t bytes) { return held += bytes, malloc(bytes); },
              [](void *, void *memory, size_t bytes) { held -= bytes, free(memory); }, nullptr,
              &counted) == RLINK_OK);
    {
        rlink::context first(counted), context = std::move(first);
        auto shape = context.make<rlink_shape>(rlink_generate, "maze", 100u, 1u);
        auto region = context.make<rlink_region>(rlink_prepare_shape, shape);
        rlink_point from = shape->vertices[0], outside = {-1e9, 0};
        CHECK(context.make<rlink_path>(rlink_find_path, region, from, from)->links == 0);
        CHECK(thrown_by<rlink::error>([&] {
                  context.make<rlink_path>(rlink_find_path, region, from, outside);
              }).status() == RLINK_OUTSIDE);
        CHECK(held > 0);
    }
    CHECK(held == 0);
}

#ifdef HAS_TBB
void run_on_tbb(size_t limit) {
    tbb::global_control control(tbb::global_control::max_allowed_parallelism, limit);
    static std::atomic<size_t> loops;
    rlink_run_fn *run = [](void *, unsigned workers, rlink_worker_fn *work, void *job) {
        loops++;
        tbb::parallel_for(0u, workers, [=](unsigned worker) { work(job, worker); });
    };
    rlink::context context;
    context.call(rlink_set_custom_executor, run, nullptr, nullptr);
    throw_from_every_lambda(context);
    use_every_lambda(context);
    CHECK(loops > 0 && process_figure("Threads:") <= limit);
}
#endif

const scenario scenarios[] = {
    {"exceptions", exceptions_reach_the_caller, "OMP_NUM_THREADS=4", nullptr},
    {"owners", results_are_owned, nullptr, nullptr},
#ifdef HAS_TBB
    {"tbb-alone", [] { run_on_tbb(1); }, "OMP_NUM_THREADS=4", nullptr},
    {"tbb", [] { run_on_tbb(2); }, "OMP_NUM_THREADS=4", nullptr},
#endif
};

} // namespace

int main(int argc, char **argv) {
    return run_scenarios(scenarios, sizeof scenarios / sizeof *scenarios, argc, argv);
}
