// The calls of <rlink/trace.h> as far as both libraries share them.
#include "prim/runtime/trace.h"

bool rlink_is_traced(void) { return IS_TRACED; }

const char *rlink_model_name(rlink_model model) {
    static const char *const names[] = {"EREW", "CREW", "CRCW"};
    return (unsigned)model <= RLINK_CRCW ? names[model] : "unknown model";
}

const char *rlink_write_rule_name(rlink_write_rule rule) {
    static const char *const names[] = {"exclusive", "common",    "arbitrary",
                                        "priority",  "combining", "race"};
    return (unsigned)rule <= RLINK_WRITE_RACE ? names[rule] : "unknown rule";
}

void *rlink_name_arguments(const void *start, size_t bytes) {
    if (IS_TRACED)
        name_arguments(start, bytes);
    return (void *)start;
}

// A struct on the heap may be the first of an array, whose size the compiler could not see.
void *rlink_offer_arguments(const void *start, size_t bytes, size_t whole) {
    bool is_block = whole == bytes || (IS_TRACED && whole == SIZE_MAX && is_on_stack(start));
    return rlink_name_arguments(start, is_block ? bytes : 0);
}

static noreturn void refuse_untraced(rlink_context *context) {
    fail(context, RLINK_UNSUPPORTED, "this library is not traced: link rlink-trace in its place");
}

rlink_status rlink_require_model(rlink_context *context, rlink_model model, rlink_write_rule rule) {
    public_call call;
    TRY(&call, context) {
        if ((unsigned)model > RLINK_CRCW || (unsigned)rule > RLINK_WRITE_RACE)
            fail(context, RLINK_INVALID_ARGUMENT, "there is no model %d with write rule %d",
                 (int)model, (int)rule);
        if (IS_TRACED)
            require_model(context, model, rule);
        else
            refuse_untraced(context);
    }
    return finish(&call);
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

rlink_status rlink_get_primitive(rlink_context *context, const char *path, size_t index,
                                 const char **name) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, name);
        REQUIRE(context, path);
        if (IS_TRACED)
            *name = primitive_of_phase(context, path, index);
        else
            refuse_untraced(context);
    }
    return finish(&call);
}
