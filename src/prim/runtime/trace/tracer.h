// The inside of the tracer. The traced library is compiled with -fsanitize=thread, so the compiler
// calls a hook before each load and store, but it is linked with these files in place of the
// sanitizer.
//
// hooks.c     takes the compiler's calls, and counts them;
// accesses.c  finds the conflicts in a loop, from the records that shadow.c keeps for each word;
// tracer.c    follows the loops, and figures.c sums them up for the caller;
// program.c   knows where the stack and the constants lie, and what the functions are called.
#ifndef RLINK_PRIM_RUNTIME_TRACE_TRACER_H
#define RLINK_PRIM_RUNTIME_TRACE_TRACER_H

#include "prim/runtime/context.h"

// shadow.c

enum { PAGE_BITS = 12, PAGE_BYTES = 1 << PAGE_BITS, WORD_BITS = 2, LINE_BITS = 6 };

// Iterations are numbered on from loop to loop, so a record from an earlier loop is known by its
// stamp, and nothing has to be cleared.
typedef uint32_t stamp;

// Who has read, or else written, a word in this loop.
typedef struct visits {
    stamp latest;
    uint32_t iterations : 30;
    uint32_t any_plain : 1;    // Not all were atomic.
    uint32_t is_set_aside : 1; // The reads may be a broadcast.
} visits;

typedef struct word_record {
    visits reads, writes;
} word_record;

typedef struct line_record {
    stamp latest;
    uint32_t atomic_writes;
} line_record;

typedef struct shadow_page {
    uintptr_t number;
    struct shadow_page *next_in_bucket, *older;
    unsigned word_bits; // A page's words have 4 bytes until something smaller is touched, then 1.
    word_record *words;
    line_record lines[PAGE_BYTES >> LINE_BITS];
} shadow_page;

typedef struct shadow {
    shadow_page **buckets, *newest;
    size_t bytes, most_bytes;
} shadow;

// The records of the page that holds `address`, or NULL if there is no room for them.
shadow_page *shadow_of(shadow *records, uintptr_t address, bool by_bytes);
void clear_shadow(shadow *records);

// program.c

typedef struct address_range {
    uintptr_t begin, end;
} address_range;

static inline bool range_holds(address_range range, uintptr_t address) {
    return address >= range.begin && address < range.end;
}

enum { MOST_CONSTANT_RANGES = 64, NAME_BYTES = 128, PLACE_BYTES = 320 };

typedef struct program_layout {
    uintptr_t stack_end;
    size_t constant_count;
    address_range constants[MOST_CONSTANT_RANGES];
} program_layout;

void read_layout(program_layout *layout);
bool is_constant(const program_layout *layout, uintptr_t address);
bool is_in_descriptor(uintptr_t address);

// Gives "file.c:function" for a static function, and the place if the program has no symbols.
void name_function(uintptr_t code, char name[NAME_BYTES]);
void name_place(uintptr_t code, char text[PLACE_BYTES]);

// tracer.c

typedef enum peak_kind { READERS, WRITERS, RACES, LONGEST, ATOMICS, PEAK_KINDS } peak_kind;

typedef struct peak {
    uint64_t count;
    uintptr_t code; // Of the access that reached it.
} peak;

static inline void raise_peak(peak *most, uint64_t count, uintptr_t code) {
    if (count > most->count)
        *most = (peak){count, code};
}

typedef struct loop_record {
    const char *phase;
    uintptr_t body;
    access_count accesses;
    peak peaks[PEAK_KINDS];
} loop_record;

enum { BROADCAST_BYTES = 1024, MOST_PRIMITIVES = 256 };

// A word that several iterations read, and that may prove to be a broadcast.
typedef struct shared_word {
    uintptr_t address, code;
    bool is_argument;
} shared_word;

typedef struct tracer {
    shadow shadow;
    program_layout layout;

    // The loop that is running.
    loop_record loop;
    uintptr_t frame;
    stamp first, now;
    bool has_several_iterations, ran_out_of_memory;
    uint64_t work_before_iteration;
    size_t shared_count, shared_bytes;
    shared_word shared[BROADCAST_BYTES];

    loop_record *loops;
    size_t loop_count, loop_room;

    // What the latest public call returned.
    rlink_trace answer;
    char phase[PLACE_BYTES], name[NAME_BYTES];
    char peak_loops[PEAK_KINDS][NAME_BYTES], peak_places[PEAK_KINDS][PLACE_BYTES];
} tracer;

// The hooks take no context, so they count for the thread.
typedef struct thread_trace {
    uint64_t work;
    uint64_t hidden;  // The work that ran beside a longer iteration, and so adds no span.
    tracer *watching; // Set during an iteration.
    unsigned primitive_depth;
    size_t primitive_count;
    uintptr_t primitives[MOST_PRIMITIVES];
} thread_trace;

extern _Thread_local thread_trace this_thread;

// accesses.c

typedef enum access_kind { READ = 1, WRITE = 2, ATOMIC = 4 } access_kind;

void watch_access(tracer *watcher, uintptr_t address, size_t bytes, unsigned kind, uintptr_t code);

// Ends a loop: the shared words that were no broadcast count as concurrent reads.
void settle_broadcasts(tracer *watcher);

#endif
