// The inside of the tracer. The traced library is compiled with -fsanitize=thread, so the compiler
// calls a hook before each load and store, but it is linked with these files in place of the
// sanitizer.
//
// hooks.c       takes the compiler's calls, and counts them;
// accesses.c    finds the conflicts in a loop, from the records that shadow.c keeps for each word;
// tracer.c      follows the loops, and figures.c sums them up for the caller;
// primitives.c  lists the primitives that each phase called;
// program.c     knows where the constants lie.
#ifndef RLINK_PRIM_RUNTIME_TRACE_TRACER_H
#define RLINK_PRIM_RUNTIME_TRACE_TRACER_H

#include "prim/runtime/context.h"
#include "prim/runtime/schedule/names.h"

// shadow.c

enum { PAGE_BITS = 12, PAGE_BYTES = 1 << PAGE_BITS, LINE_BITS = 6 };
enum { STAMP_BITS = 30, COUNT_BITS = 24, LEVEL_BITS = 10 };

// Iterations are numbered on from loop to loop, so a record from an earlier loop is known by its
// stamp, and nothing has to be cleared.
typedef uint32_t stamp;

// Who has read, or else written, a word.
typedef struct visits {
    __extension__ uint64_t latest : STAMP_BITS;
    __extension__ uint64_t count : COUNT_BITS; // Of iterations that ran side by side.
    __extension__ uint64_t level : LEVEL_BITS; // Of the outermost loop in which two of them did.
} visits;

// What is kept only for a page with atomic accesses.
typedef struct atomic_page {
    struct line_record {
        stamp latest;
        uint32_t writes;
    } lines[PAGE_BYTES >> LINE_BITS];
    char at_start[PAGE_BYTES]; // Each word, as it stood before the running loop wrote it.
} atomic_page;

// Until a page has an atomic access all are plain, so it needs only the first two kinds of record.
typedef enum plane { READS, WRITES, PLAIN_READS, PLAIN_WRITES, PLANES } plane;

typedef struct shadow_page {
    uintptr_t number;
    struct shadow_page *next_in_bucket, *older;
    unsigned word_bits;     // A page's words have 8 bytes until something smaller is touched.
    visits *planes[PLANES]; // Each is NULL until it is needed.
    atomic_page *atomics;
} shadow_page;

typedef struct shadow {
    shadow_page **buckets, *newest;
    size_t bytes, most_bytes;
} shadow;

typedef enum access_kind { READ = 1, WRITE = 2, ATOMIC = 4, ORDERED = 8 } access_kind;

// The page that holds `address`, with the records that this kind of access needs and words of at
// most 2^`word_bits` bytes, or NULL if there is no room for them.
shadow_page *shadow_of(shadow *records, uintptr_t address, unsigned word_bits, unsigned kind);
void forget_range(shadow *records, uintptr_t begin, uintptr_t end);
void clear_shadow(shadow *records);

// program.c

typedef struct address_range {
    uintptr_t begin, end;
} address_range;

static inline bool range_holds(address_range range, uintptr_t address) {
    return address >= range.begin && address < range.end;
}

enum { MOST_CONSTANT_RANGES = 64 };

typedef struct program_layout {
    size_t constant_count;
    address_range constants[MOST_CONSTANT_RANGES];
} program_layout;

void read_layout(program_layout *layout);
bool is_constant(const program_layout *layout, uintptr_t address);

// tracer.c

typedef enum peak_kind { READERS, WRITERS, RACES, LONGEST, ATOMICS, PEAK_KINDS } peak_kind;

typedef struct peak {
    uint64_t count;
    uintptr_t code; // Of the access that reached it.
    const void *word;
} peak;

static inline void raise_peak(peak *most, peak seen) {
    if (seen.count > most->count)
        *most = seen;
}

typedef struct loop_record {
    const char *phase;
    uintptr_t body;
    access_count accesses;
    rlink_write_rule rule;
    peak peaks[PEAK_KINDS];
} loop_record;

// An iteration whose stamp is not one more than the last one's, since that ran loops of its own.
typedef struct stamp_gap {
    stamp start;
    uint32_t iteration;
} stamp_gap;

typedef struct argument_read {
    const char *address;
    uint32_t bytes;
    stamp only_reader; // Or 0 once there are several.
} argument_read;

enum { ARGUMENT_READS = 64 };

typedef struct open_loop {
    loop_record run;
    uintptr_t frame;
    address_range arguments;
    bool writes_arguments;
    argument_read argument_reads[ARGUMENT_READS];
    stamp first;         // Of its first iteration.
    size_t first_gap;    // Of those in the tracer's list.
    bool is_watched;     // It or a loop around it has several iterations.
    uint64_t span_sum;   // Of its iterations.
    violation violation; // The first, if it has a word.

    // The iteration that is running.
    uint32_t iterations_begun;
    stamp start;
    access_count at_start;
    bool sees_writes;    // It has synchronized with another, so its loads are no longer held back.
    unsigned idle_loads; // Held back since it last touched a new word.
} open_loop;

typedef struct primitive_call {
    const char *phase;
    uintptr_t code;
    bool is_named;
    char name[48];
} primitive_call;

enum { MOST_LEVELS = 1 << LEVEL_BITS, MOST_PRIMITIVE_CALLS = 4096 };

typedef struct tracer {
    shadow shadow;
    program_layout layout;
    rlink_model model; // With `rule`, what is demanded.
    rlink_write_rule rule;
    bool has_items; // Iterations are single items, as on `pram`.
    bool ran_out_of_memory;
    stamp now;
    size_t stamps_promised;

    loop_record *loops;
    size_t loop_count, loop_room;
    stamp_gap *gaps;
    size_t gap_count, gap_room;

    // What the latest public call returned.
    rlink_trace answer;
    char phase[PLACE_BYTES], name[NAME_BYTES];
    char peak_loops[PEAK_KINDS][NAME_BYTES], peak_places[PEAK_KINDS][PLACE_BYTES];

    struct tracer *next_listener;
    const rlink_context *context;
    const struct thread_trace *thread;
    size_t call_count;
    primitive_call calls[MOST_PRIMITIVE_CALLS];

    unsigned depth;
    open_loop open[MOST_LEVELS]; // The outermost comes first.
} tracer;

// The hooks take no context, so they count for the thread.
typedef struct thread_trace {
    uint64_t work;
    uint64_t hidden;         // The work that ran beside a longer iteration, and so adds no span.
    tracer *watching;        // Set during an iteration.
    address_range arguments; // Of the next loop.
    unsigned primitive_depth;
} thread_trace;

extern _Thread_local thread_trace this_thread;

// Notes that the running iteration of `loop` and the one with the stamp `other` touch a word, which
// needs `rule`, or a concurrent read if that is the exclusive one.
void note_conflict(tracer *watcher, open_loop *loop, stamp other, rlink_write_rule rule, peak at);

// figures.c

bool lies_in(const char *phase, const char *outer);

// primitives.c

// Starts afresh with the calls of this thread, or stops if `context` is NULL.
void listen_for_primitives(tracer *watcher, const rlink_context *context);
void note_primitive(uintptr_t code);

// accesses.c

typedef struct memory_access {
    const char *address;
    size_t bytes;
    unsigned kind;
    rlink_write_rule rule; // That an atomic write needs if it is not the word's first.
    uintptr_t code;
    char *loaded; // The value of an atomic load, which the tracer may put back to an earlier one.
} memory_access;

void watch_access(tracer *watcher, const memory_access *made);

#endif
