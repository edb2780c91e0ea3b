#include "rivals.h"

#include <functional>
#include <map>
#include <tbb/parallel_scan.h>
#include <tbb/task_arena.h>

namespace {

using range = tbb::blocked_range<size_t>;
constexpr size_t grain = 1 << 14;

tbb::task_arena &arena_of(unsigned threads) {
    static std::map<unsigned, tbb::task_arena> arenas;
    return arenas.try_emplace(threads, int(threads)).first->second;
}

template <typename Sum, typename Body> Sum scan_with(unsigned threads, size_t count, Body body) {
    return arena_of(threads).execute(
        [&] { return tbb::parallel_scan(range(0, count, grain), Sum(0), body, std::plus<Sum>()); });
}

template <typename T> void scan(unsigned threads, const void *input, size_t count, void *output) {
    auto items = static_cast<const T *>(input);
    auto results = static_cast<T *>(output);
    scan_with<T>(threads, count, [=](const range &part, T sum, bool is_final) {
        const size_t end = part.end();
        if (is_final)
            for (size_t i = part.begin(); i < end; i++)
                results[i] = sum += items[i];
        else
            for (size_t i = part.begin(); i < end; i++)
                sum += items[i];
        return sum;
    });
}

// Without branches, and stopping at the last kept item so as not to write into the next range.
template <typename T>
size_t pack(unsigned threads, const void *input, const uint8_t *keep, size_t count, void *output) {
    auto items = static_cast<const T *>(input);
    auto packed = static_cast<T *>(output);
    return scan_with<size_t>(threads, count, [=](const range &part, size_t kept, bool is_final) {
        size_t end = part.end();
        while (end > part.begin() && !keep[end - 1])
            end--;
        if (is_final)
            for (size_t i = part.begin(); i < end; kept += keep[i++] != 0)
                packed[kept] = items[i];
        else
            for (size_t i = part.begin(); i < end; i++)
                kept += keep[i] != 0;
        return kept;
    });
}

} // namespace

void tbb_scan(unsigned threads, rlink_type type, const void *items, size_t count, void *results) {
    auto typed = type == RLINK_UINT32   ? scan<uint32_t>
                 : type == RLINK_UINT64 ? scan<uint64_t>
                                        : scan<double>;
    typed(threads, items, count, results);
}

size_t tbb_pack(unsigned threads, rlink_type type, const void *items, const uint8_t *keep,
                size_t count, void *packed) {
    auto typed = type == RLINK_UINT32 ? pack<uint32_t> : pack<uint64_t>;
    return typed(threads, items, keep, count, packed);
}

void tbb_recurrence(unsigned threads, const recurrence_step *steps, size_t count,
                    recurrence_step *results) {
    auto body = [=](const range &part, recurrence_step total, bool is_final) {
        const size_t end = part.end();
        if (is_final)
            for (size_t i = part.begin(); i < end; i++)
                results[i] = total = compose_steps(total, steps[i]);
        else
            for (size_t i = part.begin(); i < end; i++)
                total = compose_steps(total, steps[i]);
        return total;
    };
    arena_of(threads).execute([&] {
        tbb::parallel_scan(range(0, count, grain), recurrence_step{1, 0}, body, compose_steps);
    });
}
