// The calls of <rlink/trace.h> as far as both libraries share them.
#include "prim/runtime/trace.h"

bool rlink_is_traced(void) { return IS_TRACED; }

const char *rlink_model_name(rlink_model model) {
    static const char *const names[] = {"EREW", "CREW", "CRCW"};
    return (unsigned)model <= RLINK_CRCW ? names[model] : "unknown model";
}

static noreturn void refuse_untraced(rlink_context *context) {
    fail(context, RLINK_UNSUPPORTED, "this library is not traced: link rlink-trace in its place");
}

rlink_status rlink_get_trace(rlink_context *context, const char *path, const rlink_trace **trace) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, trace);
        REQUIRE(context, path);
        if (IS_TRACED)
            *trace = trace_of_phase(context, path);
        else
            refuse_untraced(context);
    }
    return finish(&call);
}

rlink_status rlink_get_loop_trace(rlink_context *context, size_t index, const rlink_trace **trace) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, trace);
        if (IS_TRACED)
            *trace = trace_of_loop(context, index);
        else
            refuse_untraced(context);
    }
    return finish(&call);
}
