// Finds the words that iterations touch side by side.
//
// Iterations run in turn, so one could see what an earlier one wrote, which on a PRAM it would not.
// Each way to see it is dealt with: an atomic load gets the value from the start of the loop, an
// atomic update is a concurrent write, and a plain load is a race.
#include "prim/runtime/trace/tracer.h"

#include <string.h>

enum { MOST_VISITS = (1 << COUNT_BITS) - 1, MOST_IDLE_LOADS = 1024 };

// The visits to a word that ran beside the running iteration.
typedef struct rivals {
    open_loop *loop; // In which they did, or NULL if there are none.
    stamp one;       // One of them if it is known, or else a later stamp.
    bool has_latest;
} rivals;

typedef struct word_access {
    const memory_access *made;
    const char *word;
    size_t offset, bytes; // In its page.
    shadow_page *page;
    stamp oldest; // Visits before this were to other data, or in other loops.
} word_access;

static open_loop *innermost(tracer *watcher) { return &watcher->open[watcher->depth - 1]; }

// Two stamps ran side by side if they lie in different iterations of a loop that is still open.
static inline rivals rivals_in(tracer *watcher, visits seen, stamp oldest) {
    rivals found = {NULL, (stamp)seen.latest, false};
    if (found.one < oldest)
        return found;
    open_loop *around = innermost(watcher);
    while (found.one < around->first)
        around--;
    if (found.one < around->start)
        return (rivals){around, found.one, true};
    if (seen.count > 1 && &watcher->open[seen.level] <= around)
        return (rivals){&watcher->open[seen.level], found.one, false};
    return found;
}

static inline void add_visit(tracer *watcher, visits *seen, rivals others) {
    open_loop *inner = innermost(watcher);
    bool is_own = (stamp)seen->latest >= inner->start;
    unsigned count = others.loop ? (unsigned)seen->count : 1;
    unsigned level = others.loop ? (unsigned)(others.loop - watcher->open) : 0;
    if (count > 1 && seen->level < level)
        level = (unsigned)seen->level;
    count += others.has_latest && count < MOST_VISITS;
    *seen = (visits){watcher->now & ((1u << STAMP_BITS) - 1), count & MOST_VISITS,
                     level & (MOST_LEVELS - 1)};
    if (!is_own)
        inner->idle_loads = 0;
}

static bool is_broadcast(tracer *watcher, const char *word) {
    for (unsigned level = watcher->depth; level-- > 0;)
        if (range_holds(watcher->open[level].arguments, (uintptr_t)word))
            return true;
    return is_constant(&watcher->layout, (uintptr_t)word);
}

static peak peak_at(const word_access *at, uint64_t count) {
    return (peak){count, at->made->code, at->word};
}

static visits *record_of(const word_access *at, plane kind) {
    return &at->page->planes[kind][at->offset >> at->page->word_bits];
}

static rivals plain_rivals(tracer *watcher, const word_access *at, plane kind) {
    return rivals_in(watcher, *record_of(at, kind), at->oldest);
}

// Of this access and those of `others`, one or both are writes. `plain` has those of the others
// that are not atomic.
static void note_clash(tracer *watcher, const word_access *at, rivals others, plane plain,
                       rlink_write_rule rule) {
    rivals racing = at->made->kind & ATOMIC ? plain_rivals(watcher, at, plain) : others;
    if (racing.loop)
        note_conflict(watcher, racing.loop, racing.one, RLINK_WRITE_RACE, peak_at(at, 1));
    else
        note_conflict(watcher, others.loop, others.one, rule, peak_at(at, 1));
}

// An iteration that keeps loading a word, and touches nothing new, waits for another. It is let
// through, so that it ends, but no PRAM step can wait.
static void hold_back_load(tracer *watcher, const word_access *at, rivals writers) {
    open_loop *inner = innermost(watcher);
    if (inner->sees_writes || !writers.has_latest || plain_rivals(watcher, at, PLAIN_WRITES).loop)
        return;
    memcpy(at->made->loaded + (at->word - at->made->address),
           at->page->atomics->at_start + at->offset, at->bytes);
    inner->sees_writes = ++inner->idle_loads > MOST_IDLE_LOADS;
    if (inner->sees_writes && watcher->has_items)
        note_conflict(watcher, writers.loop, writers.one, RLINK_WRITE_RACE, peak_at(at, 1));
}

static void watch_atomic_write(tracer *watcher, const word_access *at, bool is_first) {
    atomic_page *page = at->page->atomics;
    if (is_first)
        memcpy(page->at_start + at->offset, at->word, at->bytes);
    // Real threads would mostly have seen the earlier write, and left this one out.
    bool is_needless = innermost(watcher)->idle_loads > 0 && at->made->rule < RLINK_WRITE_COMBINING;
    if (at->word != at->made->address || is_needless)
        return;
    struct line_record *line = &page->lines[at->offset >> LINE_BITS];
    uint32_t before = line->latest < at->oldest ? 0 : line->writes;
    *line = (struct line_record){watcher->now, before + (before < UINT32_MAX)};
    raise_peak(&innermost(watcher)->run.peaks[ATOMICS], peak_at(at, line->writes));
}

static void watch_write(tracer *watcher, const word_access *at, visits *writes, rivals writers) {
    const memory_access *made = at->made;
    open_loop *inner = innermost(watcher);
    if (made->kind & ATOMIC)
        watch_atomic_write(watcher, at,
                           !writers.has_latest && (stamp)writes->latest < inner->start);
    if (writers.loop) {
        note_clash(watcher, at, writers, PLAIN_WRITES, made->rule);
        // It may have taken a lock, and must then see what the lock guards.
        inner->sees_writes |= (made->kind & ORDERED) != 0;
    }
    add_visit(watcher, writes, writers);
    raise_peak(&(writers.loop ? writers.loop : inner)->run.peaks[WRITERS],
               peak_at(at, writes->count));
}

static inline void watch_word(tracer *watcher, const word_access *at, visits *reads,
                              visits *writes) {
    const memory_access *made = at->made;
    rivals readers = rivals_in(watcher, *reads, at->oldest);
    rivals writers = rivals_in(watcher, *writes, at->oldest);
    if (made->kind & READ)
        add_visit(watcher, reads, readers);
    if (made->kind & WRITE)
        watch_write(watcher, at, writes, writers);
    if (at->page->atomics && !(made->kind & ATOMIC)) {
        visits *plain = record_of(at, made->kind == READ ? PLAIN_READS : PLAIN_WRITES);
        add_visit(watcher, plain, rivals_in(watcher, *plain, at->oldest));
    }

    // A word that one iteration reads and another writes has two readers, and is no broadcast.
    rivals crossed = made->kind & WRITE && readers.loop ? readers
                     : made->kind & READ                ? writers
                                                        : (rivals){0};
    if (crossed.loop) {
        note_clash(watcher, at, crossed,
                   made->kind & WRITE && readers.loop ? PLAIN_READS : PLAIN_WRITES,
                   RLINK_WRITE_EXCLUSIVE);
        raise_peak(&crossed.loop->run.peaks[READERS],
                   peak_at(at, reads->count > 2 ? reads->count : 2));
        if (made->loaded)
            hold_back_load(watcher, at, writers);
    } else if (made->kind & READ) {
        peak *most = &(readers.loop ? readers.loop : innermost(watcher))->run.peaks[READERS];
        if (reads->count <= most->count || (readers.loop && is_broadcast(watcher, at->word)))
            return;
        *most = peak_at(at, reads->count);
        if (readers.loop)
            note_conflict(watcher, readers.loop, readers.one, RLINK_WRITE_EXCLUSIVE, *most);
    }
}

static inline bool are_equal(visits one, visits other) {
    return __builtin_memcmp(&one, &other, sizeof one) == 0;
}

// A word with the same past as the one before it has the same future, which saves judging it.
static inline void watch_in_page(tracer *watcher, word_access *at, const char *end) {
    shadow_page *page = at->page;
    visits none = {0}, before[2] = {none, none}, after[2] = {none, none};
    at->bytes = (size_t)1 << page->word_bits;
    at->offset = (uintptr_t)at->word % PAGE_BYTES;
    for (bool may_repeat = false; at->word < end && at->offset < PAGE_BYTES;
         at->word += at->bytes, at->offset += at->bytes) {
        visits *reads = page->planes[READS] ? record_of(at, READS) : &none;
        visits *writes = page->planes[WRITES] ? record_of(at, WRITES) : &none;
        if (may_repeat && are_equal(*reads, before[0]) && are_equal(*writes, before[1])) {
            *reads = after[0], *writes = after[1];
            continue;
        }
        before[0] = *reads, before[1] = *writes;
        watch_word(watcher, at, reads, writes);
        after[0] = *reads, after[1] = *writes;
        may_repeat = !page->atomics;
    }
}

// Most reads are of arguments. Once two iterations have read one, more of them tell nothing new
// until the block is written.
static inline bool is_known_broadcast(open_loop *inner, const memory_access *made) {
    if (!range_holds(inner->arguments, (uintptr_t)made->address))
        return false;
    inner->writes_arguments |= (made->kind & WRITE) != 0;
    if (made->kind != READ || inner->writes_arguments)
        return false;
    argument_read *known = &inner->argument_reads[(uintptr_t)made->address / 4 % ARGUMENT_READS];
    if (known->address != made->address || known->bytes != made->bytes)
        *known = (argument_read){made->address, (uint32_t)made->bytes, inner->start};
    else if (known->only_reader == 0)
        return true;
    else if (known->only_reader != inner->start)
        known->only_reader = 0;
    return false;
}

void watch_access(tracer *watcher, const memory_access *made) {
    // The stack of an iteration is shared only by the loops inside it.
    uintptr_t address = (uintptr_t)made->address;
    unsigned level = 0;
    if (address >= (uintptr_t)__builtin_frame_address(0))
        while (level < watcher->depth && address < watcher->open[level].frame)
            level++;
    if (level == watcher->depth || watcher->ran_out_of_memory ||
        is_known_broadcast(innermost(watcher), made))
        return;
    unsigned word_bits = (unsigned)__builtin_ctzll(address | made->bytes | 8);
    word_access at = {made, made->address, 0, 0, NULL, watcher->open[level].first};
    for (const char *end = made->address + made->bytes; at.word < end;) {
        at.page = shadow_of(&watcher->shadow, (uintptr_t)at.word, word_bits, made->kind);
        if (!at.page) {
            watcher->ran_out_of_memory = true;
            return;
        }
        watch_in_page(watcher, &at, end);
    }
}

void note_fresh_memory(const void *array, size_t bytes) {
    tracer *watcher = this_thread.watching;
    if (!watcher || watcher->ran_out_of_memory)
        return;
    // The compiler may clear the records by memset(), which the tracer would see.
    access_count before = accesses_so_far();
    this_thread.watching = NULL;
    forget_range(&watcher->shadow, (uintptr_t)array, (uintptr_t)array + bytes);
    this_thread.watching = watcher;
    forget_accesses_since(before);
}
