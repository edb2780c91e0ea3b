// Making a context and setting its options.
#include "prim/runtime/context.h"

#include <stdlib.h>

#define SPELL(number) #number
#define SPELL_VERSION(major, minor, patch) SPELL(major) "." SPELL(minor) "." SPELL(patch)

const char *rlink_version(void) {
    return SPELL_VERSION(RLINK_VERSION_MAJOR, RLINK_VERSION_MINOR, RLINK_VERSION_PATCH);
}

const char *rlink_status_text(rlink_status status) {
    static const char *const texts[] = {
        [RLINK_OK] = "success",
        [RLINK_INVALID_ARGUMENT] = "invalid argument",
        [RLINK_INVALID_INPUT] = "invalid input",
        [RLINK_OUTSIDE] = "outside the region",
        [RLINK_UNSUPPORTED] = "not supported",
        [RLINK_TOO_LARGE] = "too large",
        [RLINK_OUT_OF_MEMORY] = "out of memory",
        [RLINK_CANCELLED] = "cancelled",
        [RLINK_IO_ERROR] = "input or output failed",
    };
    return (size_t)status < sizeof texts / sizeof *texts ? texts[status] : "unknown status";
}

static rlink_status create_context(allocator source, rlink_context **context) {
    rlink_context fresh = {.source = source, .vectors = widest_vectors()};
    *context = take_pages(&fresh, sizeof fresh);
    if (!*context)
        return RLINK_OUT_OF_MEMORY;
    **context = fresh;
    (*context)->root = *context;
    pthread_mutex_init(&(*context)->bodies_lock, NULL);
    return RLINK_OK;
}

// The header has macros of these two names, if CFLAGS holds -fopenmp.
#undef rlink_context_create
#undef rlink_context_create_with_allocator

rlink_status rlink_context_create(rlink_context **context) {
    return context ? create_context((allocator){0}, context) : RLINK_INVALID_ARGUMENT;
}

rlink_status rlink_context_create_with_allocator(rlink_allocate_fn *allocate,
                                                 rlink_release_fn *release, void *user,
                                                 rlink_context **context) {
    if (context)
        *context = NULL;
    if (!allocate || !release || !context)
        return RLINK_INVALID_ARGUMENT;
    return create_context((allocator){allocate, release, user}, context);
}

void rlink_context_free(rlink_context *context) {
    if (!context || context != context->root)
        return;
    scratch_end(context, context->scratch_base);
    release_idle_scratch(context);
    release_meter(context);
    forget_machine(context);
    pthread_mutex_destroy(&context->bodies_lock);
    return_pages(context->source, context, sizeof *context);
}

const char *rlink_error_message(const rlink_context *context) {
    if (!context)
        return "the argument 'context' is a null pointer";
    return context->is_in_loop ? "the context is busy running a loop" : context->message;
}

rlink_status rlink_set_engine(rlink_context *context, rlink_engine engine) {
    public_call call;
    TRY(&call, context) {
        if ((unsigned)engine > RLINK_ENGINE_SEQUENTIAL)
            fail(context, RLINK_INVALID_ARGUMENT, "%d is not an engine", (int)engine);
        context->engine = engine;
    }
    return finish(&call);
}

rlink_status rlink_set_threads(rlink_context *context, unsigned threads) {
    public_call call;
    TRY(&call, context) {
        if (threads > RLINK_MAX_THREADS)
            fail(context, RLINK_INVALID_ARGUMENT, "%u threads are more than the limit of %d",
                 threads, RLINK_MAX_THREADS);
        context->threads = threads;
    }
    return finish(&call);
}

rlink_status rlink_set_memory_limit(rlink_context *context, size_t bytes) {
    public_call call;
    TRY(&call, context) {
        context->memory_limit = bytes;
        release_idle_scratch(context);
    }
    return finish(&call);
}

rlink_status rlink_take_scratch(rlink_context *context, size_t count, size_t size, void **memory) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, memory);
        *memory = scratch_array(context, count, size);
        call.mark = context->scratch;
    }
    return finish(&call);
}

rlink_status rlink_release_scratch(rlink_context *context) {
    public_call call;
    TRY(&call, context) {
        if (!call.outer)
            call.mark = context->scratch_base;
        scratch_end(context, call.mark);
        release_idle_scratch(context);
    }
    return finish(&call);
}

rlink_status rlink_set_progress(rlink_context *context, rlink_progress_fn *progress, void *user) {
    public_call call;
    TRY(&call, context) {
        context->progress = progress;
        context->progress_user = user;
    }
    return finish(&call);
}

rlink_status rlink_set_warning_handler(rlink_context *context, rlink_warning_fn *handler,
                                       void *user) {
    public_call call;
    TRY(&call, context) {
        context->warning_handler = handler;
        context->warning_user = user;
    }
    return finish(&call);
}

rlink_engine engine_of(const rlink_context *context) { return context->engine; }

vector_level vectors_of(const rlink_context *context) { return context->vectors; }

void limit_vectors(rlink_context *context, vector_level most) {
    vector_level widest = widest_vectors();
    context->vectors = most < widest ? most : widest;
}
