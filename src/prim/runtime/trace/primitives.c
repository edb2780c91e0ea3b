// Lists the primitives that each phase called, by their public names.
#include "prim/runtime/trace/public_names.h"
#include "prim/runtime/trace/tracer.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

// The hooks take no context, and any thread may free one, so they look it up in this list.
static tracer *listeners;
static pthread_mutex_t listeners_lock = PTHREAD_MUTEX_INITIALIZER;

void listen_for_primitives(tracer *watcher, const rlink_context *context) {
    pthread_mutex_lock(&listeners_lock);
    tracer **link = &listeners;
    while (*link && *link != watcher)
        link = &(*link)->next_listener;
    if (!context && *link)
        *link = watcher->next_listener;
    else if (context)
        *link = watcher;
    watcher->context = context;
    watcher->thread = &this_thread;
    watcher->call_count = 0;
    pthread_mutex_unlock(&listeners_lock);
}

void leave_primitives(void) { this_thread.primitive_depth = 0; }

static void add_call(tracer *watcher, primitive_call call) {
    for (size_t i = watcher->call_count; i-- > 0;)
        if (watcher->calls[i].code == call.code && watcher->calls[i].phase == call.phase)
            return;
    if (watcher->call_count < MOST_PRIMITIVE_CALLS)
        watcher->calls[watcher->call_count++] = call;
}

void note_primitive(uintptr_t code) {
    pthread_mutex_lock(&listeners_lock);
    for (tracer *watcher = listeners; watcher; watcher = watcher->next_listener)
        if (watcher->thread == &this_thread && is_metered(watcher->context))
            add_call(watcher, (primitive_call){.phase = current_phase(watcher->context), code});
    pthread_mutex_unlock(&listeners_lock);
}

// Gives "" for a function that is no public primitive.
static void name_call(primitive_call *call) {
    char name[NAME_BYTES];
    name_function(call->code, name);
    // The installed library's inner functions are local, and so are named with a file.
    const char *function = strchr(name, ':') ? strchr(name, ':') + 1 : name;
    for (size_t row = 0; row < sizeof public_names / sizeof *public_names; row++)
        if (strcmp(function, public_names[row].inner) == 0)
            function = public_names[row].public_name;
    if (strncmp(function, "rlink_", strlen("rlink_")) == 0)
        snprintf(call->name, sizeof call->name, "%.47s", function);
    call->is_named = true;
}

static bool is_first_of_its_name(const tracer *watcher, const primitive_call *call,
                                 const char *path) {
    for (const primitive_call *earlier = watcher->calls; earlier < call; earlier++)
        if (strcmp(earlier->name, call->name) == 0 && lies_in(earlier->phase, path))
            return false;
    return true;
}

const char *primitive_of_phase(rlink_context *context, const char *path, size_t index) {
    tracer *watcher = context->meter.tracer;
    for (size_t i = 0; watcher && i < watcher->call_count; i++) {
        primitive_call *call = &watcher->calls[i];
        if (!lies_in(call->phase, path))
            continue;
        if (!call->is_named)
            name_call(call);
        if (*call->name && is_first_of_its_name(watcher, call, path) && index-- == 0)
            return call->name;
    }
    return NULL;
}
