/// \file
/// The tracer: a PRAM, emulated by counting every load and store.
///
/// The package `rlink-trace` is a second build of the library, with the same functions. While the
/// meter is on, it runs the iterations of each parallel loop in turn, each as one processor, and
/// watches the words that they touch. An iteration is an item on the `pram` engine, and a block on
/// `auto`. Your own code is traced too, if it is compiled with the package's flags.
///
/// A few words of arguments count as a broadcast, and not as concurrent reads: up to 1 KiB in each
/// loop, of words that every iteration reads, that lie on the caller's stack, or that describe one
/// of the library's objects. Constants and an iteration's local variables are its own.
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

/// The greatest value of a count in any one run of a loop, and where it was reached.
typedef struct rlink_peak {
    uint64_t count;
    const char *loop;  ///< The loop's body, such as "scan.c:total_block", or "" if `count` is 0.
    const char *place; ///< The access, as the arguments "FILE 0xOFFSET" of `addr2line -e`, or "".
} rlink_peak;

/// What the tracer saw of a phase, inner phases included, or of one loop in a phase.
typedef struct rlink_trace {
    const char *phase;
    const char *loop; ///< "" for a whole phase.
    uint64_t work;    ///< Loads and stores.
    uint64_t span;    ///< Those in sequence, where a parallel loop takes its longest iteration.
    rlink_model model;
    rlink_peak readers; ///< Iterations that read one word. Another that wrote it counts too.
    rlink_peak writers; ///< Iterations that wrote one word.
    rlink_peak races;   ///< Accesses that clash with another iteration's: one is a write, and they
                        ///< are not both atomic.
    rlink_peak longest; ///< Loads and stores of one iteration.
    rlink_peak atomics; ///< Atomic writes to one cache line, in a loop of several iterations.
} rlink_trace;

/// Whether this is the traced library. If not, the calls below return RLINK_UNSUPPORTED.
RLINK_API bool rlink_is_traced(void);

/// "EREW", "CREW" or "CRCW".
RLINK_API const char *rlink_model_name(rlink_model model);

/// The trace of the phase at `path`, as for rlink_get_cost(). It covers the thread that switched
/// the meter on, which must make all calls until it is off. `*trace` is valid until the next call.
RLINK_API rlink_status rlink_get_trace(rlink_context *context, const char *path,
                                       const rlink_trace **trace);

/// The trace of the `index`-th loop to have run, summed over its runs in one phase, or NULL past
/// the last. `*trace` is valid until the next call.
RLINK_API rlink_status rlink_get_loop_trace(rlink_context *context, size_t index,
                                            const rlink_trace **trace);

#ifdef __cplusplus
}
#endif

#endif
