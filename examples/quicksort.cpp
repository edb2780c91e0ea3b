// A recursive algorithm in C++: each level uses primitives and scratch, and then forks in two.
#include <rlink/rlink.hpp>

#include <algorithm>
#include <cstdio>
#include <vector>

static void quicksort(rlink::context_ref context, uint32_t *keys, size_t count) {
    if (count <= 64)
        return context.sort(keys, count, std::less<uint32_t>());
    struct ranks {
        size_t less, greater;
    };
    uint32_t pivot = keys[count / 2];
    ranks *before = context.scratch<ranks>(count);
    uint32_t *parted = context.scratch<uint32_t>(count);
    context.parallel_for(count, [=](size_t i) {
        before[i] = {keys[i]<pivot, keys[i]> pivot};
        parted[i] = pivot;
    });
    auto add = [](ranks a, ranks b) { return ranks{a.less + b.less, a.greater + b.greater}; };
    context.scan(before, count, ranks{0, 0}, add, before);
    context.parallel_for(count, [=](size_t i) {
        if (keys[i] != pivot)
            parted[keys[i] < pivot ? before[i].less - 1 : count - before[i].greater] = keys[i];
    });
    context.parallel_for(count, [=](size_t i) { keys[i] = parted[i]; });
    ranks all = before[count - 1];
    context.fork([=](rlink::context_ref inner) { quicksort(inner, keys, all.less); },
                 [=](rlink::context_ref inner) {
                     quicksort(inner, keys + count - all.greater, all.greater);
                 });
}

int main() try {
    std::vector<uint32_t> keys(1 << 16);
    for (uint32_t i = 0; i < keys.size(); i++)
        keys[i] = i * i * 2654435761u >> 8;
    rlink::context context;
    rlink_cost cost;
    context.call(rlink_set_engine, RLINK_ENGINE_PRAM);
    context.call(rlink_set_meter, true);
    quicksort(context, keys.data(), keys.size());
    context.call(rlink_get_cost, "", &cost);
    std::printf("%s: work %zu, span %zu\n",
                std::is_sorted(keys.begin(), keys.end()) ? "sorted" : "wrong", size_t(cost.work),
                size_t(cost.span));
} catch (const rlink::error &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
