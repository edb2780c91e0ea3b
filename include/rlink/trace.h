/// \file
/// The tracer: a PRAM, emulated by counting every load and store.
///
/// The package `rlink-trace` is a second build of the library, with the same functions. While the
/// meter is on, it runs the iterations of each parallel loop in turn, each as one processor, and
/// watches the words that they touch. An iteration is an item on the `pram` engine, and a block on
/// `auto`. Your own code is traced too, if it is compiled with the package's flags.
///
/// Each iteration is judged against memory as it stood when the loop began, so their order hides
/// nothing. Only the loop's argument block is a broadcast: the struct of up to 1 KiB that `user`
/// points to. The program's constants and an iteration's local variables are its own.
#ifndef RLINK_TRACE_H
#define RLINK_TRACE_H

#include <rlink/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The weakest PRAM that allows what ran.
typedef enum rlink_model {
    RLINK_EREW = 0, ///< No two iterations of a loop touched one word.
    RLINK_CREW = 1, ///< Several read one word, but no two wrote one.
    RLINK_CRCW = 2  ///< Several wrote one word.
} rlink_model;

/// What becomes of several writes to one word. A PRAM with one rule can run those before it.
typedef enum rlink_write_rule {
    RLINK_WRITE_EXCLUSIVE = 0, ///< A word has one writer.
    RLINK_WRITE_COMMON = 1,    ///< All its writers write the same value.
    RLINK_WRITE_ARBITRARY = 2, ///< Any one of them wins, as in atomic stores or a compare-and-swap.
    RLINK_WRITE_PRIORITY = 3,  ///< The processor with the least number wins.
    RLINK_WRITE_COMBINING = 4, ///< Each builds on the others, as in an atomic addition.
    RLINK_WRITE_RACE = 5       ///< The outcome is undefined, and no PRAM allows it.
} rlink_write_rule;

/// The greatest value of a count in any one run of a loop, and where it was reached.
typedef struct rlink_peak {
    uint64_t count;
    const char *loop;  ///< The loop's body, such as "scan.c:total_block", or "" if `count` is 0.
    const char *place; ///< The access, as the arguments "FILE 0xOFFSET" of `addr2line -e`, or "".
} rlink_peak;

/// What the tracer saw of a phase, inner phases included, or of one loop in a phase.
typedef struct rlink_trace {
    const char *phase;
    const char *loop;   ///< "" for a whole phase.
    uint64_t work;      ///< Loads and stores.
    uint64_t span;      ///< Those in sequence, where a parallel loop takes its longest iteration.
    rlink_model model;  ///< RLINK_CRCW if there is a race, which may hide further writers.
    rlink_peak readers; ///< Iterations that read one word. Another that wrote it counts too.
    rlink_peak writers; ///< Iterations that wrote one word.
    rlink_peak races;   ///< Accesses that clash with another iteration's: one is a write, and they
                        ///< are not both atomic.
    rlink_peak longest; ///< Loads and stores of one iteration.
    rlink_peak atomics; ///< Atomic writes to one cache line, in a loop of several iterations.
    rlink_write_rule write_rule; ///< The weakest that allows what ran.
    const void *most_read_word;  ///< The word that `readers` counts, which may since be freed.
} rlink_trace;

/// Whether this is the traced library. If not, the calls below return RLINK_UNSUPPORTED.
RLINK_API bool rlink_is_traced(void);

/// "EREW", "CREW" or "CRCW".
RLINK_API const char *rlink_model_name(rlink_model model);

/// "exclusive", "common", "arbitrary", "priority", "combining" or "race".
RLINK_API const char *rlink_write_rule_name(rlink_write_rule rule);

/// Demands `model` of every loop and step from now on, and of a CRCW one also `rule`. A loop that
/// breaks it runs to its end, and then its call fails with RLINK_INVALID_INPUT and a message that
/// names the loop, the word and two processors. RLINK_CRCW with RLINK_WRITE_RACE demands nothing.
///
/// It chooses the `pram` engine and switches the meter on, since the check needs both.
RLINK_API rlink_status rlink_require_model(rlink_context *context, rlink_model model,
                                           rlink_write_rule rule);

/// Names the argument block of this thread's next loop, and returns `start`. Traced C and C++ code
/// needs it only if the type of `user` does not give the size, as with `void *`.
RLINK_API void *rlink_name_arguments(const void *start, size_t bytes);

/// As rlink_name_arguments(), for RLINK_ARGUMENTS(). `whole` is the size of the object that `start`
/// lies in, or SIZE_MAX if that is unknown. The block must be that object, or else on the stack.
RLINK_API void *rlink_offer_arguments(const void *start, size_t bytes, size_t whole);

/// The trace of the phase at `path`, as for rlink_get_cost(). It covers the thread that switched
/// the meter on, which must make all calls until it is off. `*trace` is valid until the next call.
RLINK_API rlink_status rlink_get_trace(rlink_context *context, const char *path,
                                       const rlink_trace **trace);

/// The trace of the `index`-th loop to have run, summed over its runs in one phase, or NULL past
/// the last. `*trace` is valid until the next call.
RLINK_API rlink_status rlink_get_loop_trace(rlink_context *context, size_t index,
                                            const rlink_trace **trace);

/// The name of the `index`-th public primitive, such as "rlink_scan", that the phase at `path` or
/// one inside it called, or NULL past the last. Calls by one primitive of another are left out.
RLINK_API rlink_status rlink_get_primitive(rlink_context *context, const char *path, size_t index,
                                           const char **name);

#ifdef __cplusplus
}
#endif

/// Gives its argument, a pointer. In traced code it also names the struct or the lone variable
/// there as the next loop's argument block. An array is data, and never a broadcast.
#ifndef RLINK_TRACING
#define RLINK_ARGUMENTS(...) (__VA_ARGS__)
#else
// NOLINTBEGIN(bugprone-sizeof-expression)
// Only a struct can be a block in an object of unknown size.
#define RLINK_WHOLE_(is_struct, whole) ((is_struct) || (whole) != SIZE_MAX ? (whole) : 0)
#ifdef __cplusplus
extern "C++" {
template <typename T, size_t bytes = sizeof(T)> T *rlink_arguments_(T *block, size_t whole) {
    rlink_offer_arguments(block, bytes, RLINK_WHOLE_(__is_class(T), whole));
    return block;
}
inline void *rlink_arguments_(const void *block, size_t) { return rlink_name_arguments(block, 0); }
}
#define RLINK_ARGUMENTS(...)                                                                       \
    rlink_arguments_((__VA_ARGS__), __builtin_object_size((__VA_ARGS__), 1))
// These are overloads, since the commas in a lambda would split a macro's arguments.
#define RLINK_OVERLOAD_ __attribute__((always_inline)) inline rlink_status
extern "C++" {
template <typename T>
RLINK_OVERLOAD_ rlink_parallel_for(rlink_context *context, size_t count, rlink_loop_fn *body,
                                   T *user) {
    return rlink_parallel_for(context, count, body, (void *)RLINK_ARGUMENTS(user));
}
template <typename T>
RLINK_OVERLOAD_ rlink_parallel_blocks(rlink_context *context, size_t count, size_t grain,
                                      rlink_block_fn *body, T *user) {
    return rlink_parallel_blocks(context, count, grain, body, (void *)RLINK_ARGUMENTS(user));
}
}
#else
#define RLINK_SIZED_(p)                                                                            \
    __extension__ _Generic((p), void * : "", const void * : "", int : "", rlink_context * : "", default : (p))
// An array's type is not that of a pointer to its first item, and 12 is the class of structs.
#define RLINK_BLOCK_SIZES_(p)                                                                      \
    sizeof *(p)*__builtin_types_compatible_p(__typeof__(p), __typeof__(&*(p))),                    \
        RLINK_WHOLE_(__builtin_classify_type(*(p)) == 12, __builtin_object_size(p, 1))
#define RLINK_ARGUMENTS(...)                                                                       \
    rlink_offer_arguments((__VA_ARGS__), RLINK_BLOCK_SIZES_(RLINK_SIZED_((__VA_ARGS__))))
#define rlink_parallel_for(context, count, body, ...)                                              \
    rlink_parallel_for(context, count, body, RLINK_ARGUMENTS(__VA_ARGS__))
#define rlink_parallel_blocks(context, count, grain, body, ...)                                    \
    rlink_parallel_blocks(context, count, grain, body, RLINK_ARGUMENTS(__VA_ARGS__))
#endif
// NOLINTEND(bugprone-sizeof-expression)
#endif

#endif
