// The work/span meter. Loops add to one running total, and a phase is the difference of two
// readings of it.
#include "prim/runtime/clock.h"
#include "prim/runtime/context.h"
#include "prim/runtime/schedule.h"

#include <stdio.h>
#include <string.h>

enum { NAME_LIMIT = 31, PATH_BYTES = 160, PHASE_LIMIT = 256 };

typedef struct phase {
    char path[PATH_BYTES];
    rlink_cost cost;
    access_count accesses;
} phase;

typedef struct open_phase {
    phase *counted; // NULL if it began with the meter off, or found the table full.
    rlink_cost at_start;
    access_count accesses_at_start;
} open_phase;

typedef struct phase_table {
    double switched_on;
    access_count accesses_when_on, accesses_when_off;
    size_t count;
    open_phase open[PHASE_DEPTH_LIMIT];
    phase phases[PHASE_LIMIT];
} phase_table;

static double seconds_now(void) { return 1e-9 * (double)nanoseconds_now(); }

static rlink_cost reading(const meter *gauge) {
    rlink_cost total = gauge->total;
    if (gauge->is_on && gauge->table)
        total.seconds = seconds_now() - gauge->table->switched_on;
    return total;
}

static access_count access_reading(const meter *gauge) {
    return IS_TRACED && gauge->is_on ? accesses_so_far() : gauge->table->accesses_when_off;
}

static phase *find_phase(phase_table *table, const char *path) {
    for (size_t i = 0; i < table->count; i++)
        if (strcmp(table->phases[i].path, path) == 0)
            return &table->phases[i];
    return NULL;
}

static phase *phase_inside(phase_table *table, const phase *outer, const char *name) {
    phase fresh = {.path = ""};
    int length = snprintf(fresh.path, sizeof fresh.path, "%s%s%s", outer ? outer->path : "",
                          outer ? "/" : "", name);
    if (length >= PATH_BYTES)
        return NULL;
    phase *known = find_phase(table, fresh.path);
    if (known || table->count == PHASE_LIMIT)
        return known;
    table->phases[table->count] = fresh;
    return &table->phases[table->count++];
}

void begin_phase(rlink_context *context, const char *name) {
    meter *gauge = &context->meter;
    unsigned depth = gauge->depth++;
    if (!gauge->table || depth >= PHASE_DEPTH_LIMIT)
        return;
    open_phase *open = gauge->table->open;
    open[depth].counted = NULL;
    if (gauge->is_on)
        open[depth] = (open_phase){
            phase_inside(gauge->table, depth > 0 ? open[depth - 1].counted : NULL, name),
            reading(gauge), access_reading(gauge)};
}

void end_phase(rlink_context *context) {
    meter *gauge = &context->meter;
    unsigned depth = --gauge->depth;
    if (!gauge->table || depth >= PHASE_DEPTH_LIMIT || !gauge->table->open[depth].counted)
        return;
    rlink_cost *cost = &gauge->table->open[depth].counted->cost;
    rlink_cost start = gauge->table->open[depth].at_start, now = reading(gauge);
    cost->work += now.work - start.work;
    cost->span += now.span - start.span;
    cost->loops += now.loops - start.loops;
    cost->seconds += now.seconds - start.seconds;
    if (IS_TRACED) {
        const open_phase *open = &gauge->table->open[depth];
        access_count accesses = access_reading(gauge);
        open->counted->accesses.work += accesses.work - open->accesses_at_start.work;
        open->counted->accesses.span += accesses.span - open->accesses_at_start.span;
    }
}

const char *current_phase(const rlink_context *context) {
    const meter *gauge = &context->root->meter;
    for (unsigned depth = gauge->depth; depth-- > 0;)
        if (depth < PHASE_DEPTH_LIMIT && gauge->table->open[depth].counted)
            return gauge->table->open[depth].counted->path;
    return "";
}

access_count accesses_of_phase(const rlink_context *context, const char *path) {
    phase_table *table = context->meter.table;
    if (!table)
        return (access_count){0, 0};
    if (*path) {
        const phase *found = find_phase(table, path);
        return found ? found->accesses : (access_count){0, 0};
    }
    access_count start = table->accesses_when_on, now = access_reading(&context->meter);
    return (access_count){now.work - start.work, now.span - start.span};
}

bool is_metered(const rlink_context *context) { return context->meter.is_on; }

void count_steps(rlink_context *context, size_t steps) {
    if (context->meter.is_on) {
        context->meter.total.work += steps;
        context->meter.total.span += steps;
    }
}

void release_meter(rlink_context *context) {
    release_recorder(context);
    if (IS_TRACED)
        release_tracer(context);
    if (context->meter.table)
        return_pages(context->source, context->meter.table, sizeof(phase_table));
}

static void switch_on(rlink_context *context) {
    meter *gauge = &context->meter;
    if (IS_TRACED)
        start_tracer(context);
    if (!gauge->table)
        gauge->table = take_pages(context, sizeof(phase_table));
    if (!gauge->table)
        fail(context, RLINK_OUT_OF_MEMORY, "out of memory: no room for the meter");
    memset(gauge->table->open, 0, sizeof gauge->table->open);
    gauge->table->count = 0;
    gauge->table->switched_on = seconds_now();
    gauge->total = (rlink_cost){0};
    gauge->table->accesses_when_on = IS_TRACED ? accesses_so_far() : (access_count){0, 0};
    gauge->table->accesses_when_off = gauge->table->accesses_when_on;
}

static void switch_off(meter *gauge) {
    gauge->total = reading(gauge);
    if (gauge->table)
        gauge->table->accesses_when_off = access_reading(gauge);
}

rlink_status rlink_set_meter(rlink_context *context, bool on) {
    public_call call;
    TRY(&call, context) {
        require_root(context, "the meter");
        if (on)
            switch_on(context);
        else
            switch_off(&context->meter);
        context->meter.is_on = on;
    }
    return finish(&call);
}

rlink_status rlink_begin_phase(rlink_context *context, const char *name) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, name);
        if (!*name || strlen(name) > NAME_LIMIT || strchr(name, '/'))
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the phase name '%.40s' must have 1 to %d bytes and no '/'", name, NAME_LIMIT);
        begin_phase(context, name);
    }
    return finish(&call);
}

rlink_status rlink_end_phase(rlink_context *context) {
    public_call call;
    TRY(&call, context) {
        if (context->meter.depth == 0)
            fail(context, RLINK_INVALID_ARGUMENT, "no phase is open");
        end_phase(context);
    }
    return finish(&call);
}

rlink_status rlink_count_steps(rlink_context *context, uint64_t steps) {
    public_call call;
    TRY(&call, context) {
        count_steps(context, (size_t)steps);
    }
    return finish(&call);
}

rlink_status rlink_get_cost(rlink_context *context, const char *path, rlink_cost *cost) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, path);
        REQUIRE(context, cost);
        const phase *found = context->meter.table ? find_phase(context->meter.table, path) : NULL;
        *cost = !*path ? reading(&context->meter) : found ? found->cost : (rlink_cost){0};
    }
    return finish(&call);
}

const char *rlink_phase_path(const rlink_context *context, size_t index) {
    const phase_table *table = context ? context->meter.table : NULL;
    return table && index < table->count ? table->phases[index].path : NULL;
}
