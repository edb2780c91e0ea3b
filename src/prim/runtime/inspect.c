// The context as the harness of the benchmarks sees it.
#include "prim/runtime/inspect.h"
#include "prim/runtime/context.h"

context_facts inspect_context(const rlink_context *context) {
    return (context_facts){context->engine, context->vectors};
}

machine inspect_machine(rlink_context *context) { return *machine_of(context); }

void restrict_vectors(rlink_context *context, vector_level most) { limit_vectors(context, most); }

context_peaks take_peaks(rlink_context *context) {
    return (context_peaks){take_scratch_peak(context), take_team_peak(context)};
}
