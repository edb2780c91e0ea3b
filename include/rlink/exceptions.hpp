/// \file
/// Carries a C++ exception from a loop body, on whichever thread, to the caller of the loop.
///
/// <rlink/context.h> includes this in C++, since an exception that unwound through the library
/// would leave its threads at work on a stack that is gone.
#ifndef RLINK_EXCEPTIONS_HPP
#define RLINK_EXCEPTIONS_HPP

#include <rlink/context.h>

extern "C++" {

#include <atomic>
#include <exception>
#include <mutex>
#include <utility>

// Of several exceptions, it keeps the one from the lowest place.
class rlink_catcher_ {
  public:
    // Returns false if `function` threw, or was left out since a place up to this one had.
    template <class Function> bool run(size_t place, Function &&function) noexcept {
        if (place >= first_place_.load(std::memory_order_relaxed))
            return false;
        try {
            function();
            return true;
        } catch (...) {
            std::lock_guard<std::mutex> guard(lock_);
            if (place < first_place_) {
                first_place_ = place;
                first_ = std::current_exception();
            }
            return false;
        }
    }

    rlink_status rethrow_or(rlink_status status) const {
        if (first_)
            std::rethrow_exception(first_);
        return status;
    }

  private:
    std::atomic<size_t> first_place_{SIZE_MAX};
    std::exception_ptr first_;
    std::mutex lock_;
};

// A body with a catcher round it. Each `run` has the type of one kind of body, and takes this
// struct as its `user`. The body is held by value, so the tracer takes its captures for arguments.
template <class Body> struct rlink_guarded_ : rlink_catcher_ {
    explicit rlink_guarded_(Body given) : body(std::move(given)) {}
    Body body;

    static size_t run_range(void *user, size_t begin, size_t end) {
        rlink_guarded_ &own = *static_cast<rlink_guarded_ *>(user);
        size_t steps = 0;
        own.run(begin, [&] { steps = own.body(begin, end); });
        return steps;
    }

    static rlink_status run_block(void *user, rlink_block *block) {
        rlink_guarded_ &own = *static_cast<rlink_guarded_ *>(user);
        rlink_status status = RLINK_INVALID_INPUT;
        own.run(block->index, [&] { status = own.body(block); });
        return status;
    }

    static rlink_status run_branch(rlink_context *context, void *user) {
        rlink_guarded_ &own = *static_cast<rlink_guarded_ *>(user);
        rlink_status status = RLINK_INVALID_INPUT;
        own.run(0, [&] { status = own.body(context); });
        return status;
    }
};

template <class Body>
rlink_status rlink_guard_for_(rlink_context *context, size_t count, Body body) {
    rlink_guarded_<Body> job(std::move(body));
    return job.rethrow_or(rlink_parallel_for(context, count, job.run_range, &job));
}

template <class Body>
rlink_status rlink_guard_blocks_(rlink_context *context, size_t count, size_t grain, Body body) {
    rlink_guarded_<Body> job(std::move(body));
    return job.rethrow_or(rlink_parallel_blocks(context, count, grain, job.run_block, &job));
}

template <class First, class Second>
rlink_status rlink_guard_fork_(rlink_context *context, First first, Second second) {
    rlink_guarded_<First> left(std::move(first));
    rlink_guarded_<Second> right(std::move(second));
    rlink_status status = rlink_fork(context, left.run_branch, &left, right.run_branch, &right);
    return right.rethrow_or(left.rethrow_or(status));
}

// The C calls, guarded. Traced code has macros of these names already, which name its bodies.
#ifndef RLINK_TRACING

inline rlink_status rlink_parallel_for_(rlink_context *context, size_t count, rlink_loop_fn *body,
                                        void *user) {
    if (!body)
        return rlink_parallel_for(context, count, body, user);
    return rlink_guard_for_(context, count,
                            [=](size_t begin, size_t end) { return body(user, begin, end); });
}

inline rlink_status rlink_parallel_blocks_(rlink_context *context, size_t count, size_t grain,
                                           rlink_block_fn *body, void *user) {
    if (!body)
        return rlink_parallel_blocks(context, count, grain, body, user);
    return rlink_guard_blocks_(context, count, grain,
                               [=](rlink_block *block) { return body(user, block); });
}

inline rlink_status rlink_fork_(rlink_context *context, rlink_branch_fn *first, void *first_user,
                                rlink_branch_fn *second, void *second_user) {
    if (!first || !second)
        return rlink_fork(context, first, first_user, second, second_user);
    return rlink_guard_fork_(
        context, [=](rlink_context *inner) { return first(inner, first_user); },
        [=](rlink_context *inner) { return second(inner, second_user); });
}

#define rlink_parallel_for(...) rlink_parallel_for_(__VA_ARGS__)
#define rlink_parallel_blocks(...) rlink_parallel_blocks_(__VA_ARGS__)
#define rlink_fork(...) rlink_fork_(__VA_ARGS__)

#endif

} // extern "C++"

#endif
