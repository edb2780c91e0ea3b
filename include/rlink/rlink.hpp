/// \file
/// rlink for C++14 and later: lambdas for loops, forks and operators, owners for results, and
/// exceptions in place of statuses. Everything else is the C API, through call() and make().
///
///     rlink::context context;
///     auto region = context.make<rlink_region>(rlink_prepare_polygon, corners.data(), 8u);
///     context.parallel_for(n, [&](size_t i) { squares[i] = i * i; });
///
/// An exception from a lambda, on whichever thread, stops the work that has not begun and is thrown
/// again to the caller. The context stays usable.
#ifndef RLINK_RLINK_HPP
#define RLINK_RLINK_HPP

#include <rlink/exceptions.hpp>
#include <rlink/prim.h>
#include <rlink/rlink.h>
#include <rlink/trips.h>
#if __has_include(<rlink/io.h>)
#include <rlink/io.h>
#endif

#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace rlink {

/// A call has failed. what() is its message.
class error : public std::runtime_error {
  public:
    error(rlink_status status, const char *message)
        : std::runtime_error(message), status_(status) {}
    rlink_status status() const noexcept { return status_; }

  private:
    rlink_status status_;
};

/// Calls the `_free` function of a result.
struct deleter {
#define RLINK_OWNED(name)                                                                          \
    void operator()(rlink_##name *result) const noexcept { rlink_##name##_free(result); }
    // clang-format off
    RLINK_OWNED(context) RLINK_OWNED(shape) RLINK_OWNED(builder) RLINK_OWNED(region)
    RLINK_OWNED(path) RLINK_OWNED(map) RLINK_OWNED(index) RLINK_OWNED(route_options)
    RLINK_OWNED(route) RLINK_OWNED(routes) RLINK_OWNED(partition) RLINK_OWNED(intervals)
    RLINK_OWNED(diameter) RLINK_OWNED(center) RLINK_OWNED(cut) RLINK_OWNED(zones)
    RLINK_OWNED(range_minima) RLINK_OWNED(common_ancestors) RLINK_OWNED(level_ancestors)
    RLINK_OWNED(recording) RLINK_OWNED(schedule) RLINK_OWNED(path_steps)
    RLINK_OWNED(matrix) RLINK_OWNED(field) RLINK_OWNED(depths)
#if __has_include(<rlink/io.h>)
    RLINK_OWNED(read_options) RLINK_OWNED(scene) RLINK_OWNED(pairs) RLINK_OWNED(segments)
    RLINK_OWNED(points) RLINK_OWNED(weights) RLINK_OWNED(writer)
#endif
    // clang-format on
#undef RLINK_OWNED
};

template <class Result> using owner = std::unique_ptr<Result, deleter>;

namespace detail {

// Gives the pointer in an owner, and any other argument as it is.
template <class Owner, class = std::enable_if_t<std::is_same<
                           typename std::decay_t<Owner>::deleter_type, deleter>::value>>
auto plain(Owner &&result, int) {
    return result.get();
}
template <class Other> Other &&plain(Other &&argument, long) {
    return std::forward<Other>(argument);
}

// Static, since each source file has the default executor of its own compiler flags.
static inline rlink_context *create_context() {
    rlink_context *made;
    rlink_status status = rlink_context_create(&made);
    if (status != RLINK_OK)
        throw error(status, rlink_status_text(status));
    return made;
}

} // namespace detail

/// A context that something else owns, such as that of a loop body. It converts to the C pointer.
class context_ref {
  public:
    context_ref(rlink_context *handle) noexcept : handle_(handle) {}
    operator rlink_context *() const noexcept { return handle_; }

    /// Throws an error unless `status` is RLINK_OK.
    void check(rlink_status status) const {
        if (status != RLINK_OK)
            throw error(status, rlink_error_message(handle_));
    }

    /// Calls a C function, with this context before `arguments`. An owner stands for its result.
    template <class Function, class... Arguments>
    void call(Function function, Arguments &&...arguments) const {
        check(function(handle_, detail::plain(std::forward<Arguments>(arguments), 0)...));
    }

    /// As call(), for a function whose last argument is a new result.
    template <class Result, class Function, class... Arguments>
    owner<Result> make(Function function, Arguments &&...arguments) const {
        Result *made = nullptr;
        call(function, std::forward<Arguments>(arguments)..., &made);
        return owner<Result>(made);
    }

    /// As rlink_take_scratch().
    template <class Item> Item *scratch(size_t count) const {
        require_plain<Item>();
        void *memory;
        check(rlink_take_scratch(handle_, count, sizeof(Item), &memory));
        return static_cast<Item *>(memory);
    }

    /// Runs `body(i)` for each i below `count`, as one step each. See rlink_parallel_for().
    template <class Body> void parallel_for(size_t count, Body body) const {
        check(rlink_guard_for_(handle_, count, [run = std::move(body)](size_t begin, size_t end) {
            for (size_t i = begin; i < end; i++)
                run(i);
            return end - begin;
        }));
    }

    /// Runs `body(context_ref, rlink_block &)` for each block. See rlink_parallel_blocks().
    template <class Body> void parallel_blocks(size_t count, size_t grain, Body body) const {
        check(
            rlink_guard_blocks_(handle_, count, grain, [run = std::move(body)](rlink_block *part) {
                run(context_ref(part->context), *part);
                return RLINK_OK;
            }));
    }

    /// Runs `first(context_ref)` and `second(context_ref)`. See rlink_fork().
    template <class First, class Second> void fork(First first, Second second) const {
        check(rlink_guard_fork_(handle_, branch(std::move(first)), branch(std::move(second))));
    }

    /// Combines all items by the associative `Item combine(Item, Item)`. See rlink_reduce_with().
    template <class Item, class Combine>
    Item reduce(const Item *items, size_t count, Item identity, Combine combine) const {
        Item total = identity;
        with_operator(identity, std::move(combine), [&](const rlink_operator *op) {
            return rlink_reduce_with(handle_, op, items, count, &total);
        });
        return total;
    }

    /// See rlink_scan_with(). `results` may be `items`.
    template <class Item, class Combine>
    void scan(const Item *items, size_t count, Item identity, Combine combine, Item *results,
              rlink_scan_kind kind = RLINK_INCLUSIVE, const uint8_t *starts = nullptr) const {
        with_operator(identity, std::move(combine), [&](const rlink_operator *op) {
            return rlink_scan_with(handle_, op, items, starts, count, kind, results);
        });
    }

    /// A stable sort by `bool less(const Item &, const Item &)`. See rlink_sort_with().
    template <class Item, class Less> void sort(Item *items, size_t count, Less less) const {
        with_order<Item>(std::move(less), [&](const rlink_order *order) {
            return rlink_sort_with(handle_, order, items, count);
        });
    }

    /// Makes an operator of `combine` for `rlink_status use(const rlink_operator *)`, which passes
    /// it to any C function that takes one.
    template <class Item, class Combine, class Use>
    void with_operator(Item identity, Combine combine, Use use) const {
        rlink_guarded_<Combine> job(std::move(combine));
        rlink_operator op = {sizeof(Item), &identity, combine_all<Item, Combine>, &job};
        check(job.rethrow_or(use(&op)));
    }

    /// Likewise makes an order of `less` for `rlink_status use(const rlink_order *)`.
    template <class Item, class Less, class Use> void with_order(Less less, Use use) const {
        rlink_guarded_<Less> job(std::move(less));
        rlink_order order = {sizeof(Item), compare<Item, Less>, &job};
        check(job.rethrow_or(use(&order)));
    }

  private:
    rlink_context *handle_;

    template <class Branch> static auto branch(Branch given) {
        return [run = std::move(given)](rlink_context *inner) {
            run(context_ref(inner));
            return RLINK_OK;
        };
    }

    template <class Item> static void require_plain() {
        static_assert(std::is_trivially_copyable<Item>::value && alignof(Item) <= 64,
                      "the library copies items as bytes, and aligns them to 64 at most");
    }

    template <class Item, class Combine>
    static void combine_all(void *user, void *total, const void *items, size_t count,
                            void *results) {
        require_plain<Item>();
        auto &own = *static_cast<rlink_guarded_<Combine> *>(user);
        own.run(0, [&] {
            Item sum = *static_cast<Item *>(total);
            for (size_t i = 0; i < count; i++) {
                sum = own.body(sum, static_cast<const Item *>(items)[i]);
                if (results)
                    static_cast<Item *>(results)[i] = sum;
            }
            *static_cast<Item *>(total) = sum;
        });
    }

    template <class Item, class Less> static int compare(void *user, const void *a, const void *b) {
        require_plain<Item>();
        auto &own = *static_cast<rlink_guarded_<Less> *>(user);
        const Item &first = *static_cast<const Item *>(a), &second = *static_cast<const Item *>(b);
        int order = 0;
        own.run(0, [&] { order = own.body(first, second) ? -1 : own.body(second, first); });
        return order;
    }
};

/// A context of its own, which can be moved but not copied.
class context : public context_ref {
  public:
    /// Takes over `made`, which by default is new.
    explicit context(rlink_context *made = detail::create_context())
        : context_ref(made), owned_(made) {}

  private:
    owner<rlink_context> owned_;
};

} // namespace rlink

#endif
