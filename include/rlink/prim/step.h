/// \file
/// The synchronous step of a PRAM: all reads come before all writes, and a rule settles the writes
/// to one word. With it a textbook's program runs as printed. This is the scan in place:
///
///     static void add_earlier(void *user, size_t i, rlink_processor *processor) {
///         const struct scan *s = user;
///         if (i >= s->distance)
///             RLINK_WRITE(processor, s->a[i], s->a[i - s->distance] + s->a[i]);
///     }
///     ...
///     for (s.distance = 1; s.distance < n; s.distance *= 2)
///         rlink_step(context, n, RLINK_WRITE_EXCLUSIVE, NULL, add_earlier, &s);
///
/// - A word has 1 to 8 bytes. Results are the same on every engine and thread count.
/// - A step that breaks its rule changes no memory, and gets RLINK_INVALID_INPUT with a message
///   that names the word and two processors. So does one whose words overlap in part.
/// - A step that is cancelled may have made some of its writes.
/// - A processor may write a word twice only with one value, unless the rule combines them.
#ifndef RLINK_PRIM_STEP_H
#define RLINK_PRIM_STEP_H

#include <rlink/prim/generic.h>
#include <rlink/trace.h>

/// The most words that one processor may write in rlink_step().
#define RLINK_MAX_WRITES 8

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rlink_processor rlink_processor;

/// What the processor with this `number` does in a step. It reads memory as usual, and changes it
/// only by RLINK_WRITE(). It runs on any of the context's threads, and must not use the context.
typedef void rlink_step_fn(void *user, size_t number, rlink_processor *processor);

/// Runs `body` on each of `processors`, and then makes their writes.
///
/// Under RLINK_WRITE_COMBINING a word gets the values written to it, without its old one, combined
/// in the order of the processors. `combine` is given `user`, and must be associative. The other
/// rules take NULL. RLINK_WRITE_ARBITRARY may pick any writer.
///
/// The meter counts one step for each processor, so the span on `pram` is 1. Settling the writes is
/// the machine's job, and is not counted. It takes a sort, unless the words ascend.
RLINK_API rlink_status rlink_step(rlink_context *context, size_t processors, rlink_write_rule rule,
                                  rlink_combine_fn *combine, rlink_step_fn *body, void *user);

/// Stores the `size` bytes at `value` in `word` when the step ends.
RLINK_API void rlink_write(rlink_processor *processor, void *word, const void *value, size_t size);

/// The sum, minimum or maximum of words of `type`, or NULL if there is no such type or operation.
/// Integer sums wrap around, and the minimum or maximum with a NaN is NaN.
RLINK_API rlink_combine_fn *rlink_combiner(rlink_type type, rlink_operation operation);

/// One read or write in a step. This struct never changes.
typedef struct rlink_access {
    void *word;
    uint64_t value; ///< What is written, in its first `size` bytes.
    uint32_t processor;
    uint32_t size;
} rlink_access;

/// The weakest PRAM that allows a step. This struct never changes.
typedef struct rlink_verdict {
    rlink_model model;
    rlink_write_rule write_rule;
    uint32_t readers, writers; ///< The most processors that read, or wrote, one word.
} rlink_verdict;

/// As rlink_step(), for a caller that has made the step's reads itself, and lists them with its
/// writes, in any order. So it can give a verdict without the tracer. It refuses a step that
/// `model` does not allow, as it does one that breaks `rule`. The meter counts nothing.
RLINK_API rlink_status rlink_apply_step(rlink_context *context, rlink_model model,
                                        rlink_write_rule rule, rlink_combine_fn *combine,
                                        void *user, const rlink_access *reads, size_t read_count,
                                        const rlink_access *writes, size_t write_count,
                                        rlink_verdict *verdict);

/// Counts `steps` that each of `processors` ran side by side, outside the library.
RLINK_API rlink_status rlink_count_parallel_steps(rlink_context *context, size_t processors,
                                                  size_t steps);

#ifdef __cplusplus
}
#endif

/// `word = value`, when the step ends.
#define RLINK_WRITE(processor, word, ...)                                                          \
    do {                                                                                           \
        __typeof__(word) *rlink_word_ = &(word), rlink_value_ = (__VA_ARGS__);                     \
        rlink_write(processor, rlink_word_, &rlink_value_, sizeof rlink_value_);                   \
    } while (0)

#if defined(RLINK_TRACING) && defined(__cplusplus)
extern "C++" template <typename T>
RLINK_OVERLOAD_ rlink_step(rlink_context *context, size_t processors, rlink_write_rule rule,
                           rlink_combine_fn *combine, rlink_step_fn *body, T *user) {
    return rlink_step(context, processors, rule, combine, body, (void *)RLINK_ARGUMENTS(user));
}
#elif defined(RLINK_TRACING)
#define rlink_step(context, processors, rule, combine, body, ...)                                  \
    rlink_step(context, processors, rule, combine, body, RLINK_ARGUMENTS(__VA_ARGS__))
#elif defined(RLINK_EXCEPTIONS_HPP)
extern "C++" {
// Carries an exception from a body to the caller, as <rlink/exceptions.hpp> does for the loops.
struct rlink_guarded_step_ : rlink_catcher_ {
    rlink_combine_fn *combine;
    rlink_step_fn *body;
    void *user;

    // A write by a null pointer has the step refused, so that it changes nothing.
    static void run_processor(void *step, size_t number, rlink_processor *processor) {
        rlink_guarded_step_ &own = *static_cast<rlink_guarded_step_ *>(step);
        if (!own.run(number, [&] { own.body(own.user, number, processor); }))
            rlink_write(processor, nullptr, nullptr, 0);
    }

    static void run_combine(void *step, void *total, const void *items, size_t count,
                            void *results) {
        rlink_guarded_step_ &own = *static_cast<rlink_guarded_step_ *>(step);
        own.combine(own.user, total, items, count, results);
    }
};

inline rlink_status rlink_step_(rlink_context *context, size_t processors, rlink_write_rule rule,
                                rlink_combine_fn *combine, rlink_step_fn *body, void *user) {
    // The library knows its own combiners by their addresses, and they take no `user`.
    bool takes_user = combine != nullptr;
    for (int type = 0; type <= RLINK_FLOAT; type++)
        for (int operation = 0; operation <= RLINK_MAX; operation++)
            takes_user &= combine != rlink_combiner(rlink_type(type), rlink_operation(operation));
    rlink_guarded_step_ step;
    step.combine = combine;
    step.body = body;
    step.user = user;
    return step.rethrow_or(rlink_step(context, processors, rule,
                                      takes_user ? step.run_combine : combine,
                                      body ? step.run_processor : body, &step));
}
}
#define rlink_step(...) rlink_step_(__VA_ARGS__)
#endif

#endif
