// Finds the words that several iterations of a loop touch.
#include "prim/runtime/trace/tracer.h"

typedef struct access {
    uintptr_t address, code;
    size_t word_bytes;
    bool is_atomic;
} access;

static void forget_earlier_loops(const tracer *watcher, visits *seen) {
    if (seen->latest < watcher->first)
        *seen = (visits){0};
}

static bool has_other_iteration(const tracer *watcher, visits seen) {
    return seen.iterations > (seen.latest == watcher->now);
}

// Returns whether it is this iteration's first.
static bool add_visit(const tracer *watcher, visits *seen, access made) {
    seen->any_plain |= !made.is_atomic;
    if (seen->latest == watcher->now)
        return false;
    seen->latest = watcher->now;
    seen->iterations++;
    return true;
}

// Of `made` and the `earlier` visits, one or both are writes.
static bool note_clash(tracer *watcher, visits earlier, access made) {
    if (!has_other_iteration(watcher, earlier))
        return false;
    peak *races = &watcher->loop.peaks[RACES];
    if (earlier.any_plain || !made.is_atomic)
        *races = (peak){races->count + 1, races->count > 0 ? races->code : made.code};
    return true;
}

// A word has just got its second reader. Returns whether it may be a broadcast, which is settled
// when the loop ends.
static bool set_aside(tracer *watcher, access made) {
    if (is_constant(&watcher->layout, made.address))
        return true;
    if (watcher->shared_bytes + made.word_bytes > BROADCAST_BYTES)
        return false;
    bool is_argument =
        range_holds((address_range){watcher->frame, watcher->layout.stack_end}, made.address) ||
        is_in_descriptor(made.address);
    bool is_read_by_all_so_far = watcher->now == watcher->first + 1;
    if (!is_argument && !is_read_by_all_so_far)
        return false;
    watcher->shared[watcher->shared_count++] = (shared_word){made.address, made.code, is_argument};
    watcher->shared_bytes += made.word_bytes;
    return true;
}

static void watch_read(tracer *watcher, word_record *word, access made) {
    peak *readers = &watcher->loop.peaks[READERS];
    if (note_clash(watcher, word->writes, made))
        raise_peak(readers, 2, made.code);
    if (!add_visit(watcher, &word->reads, made))
        return;
    if (word->reads.iterations == 2)
        word->reads.is_set_aside = set_aside(watcher, made);
    if (!word->reads.is_set_aside)
        raise_peak(readers, word->reads.iterations, made.code);
}

static void watch_write(tracer *watcher, word_record *word, access made) {
    note_clash(watcher, word->writes, made);
    if (note_clash(watcher, word->reads, made))
        raise_peak(&watcher->loop.peaks[READERS], 2, made.code);
    if (add_visit(watcher, &word->writes, made))
        raise_peak(&watcher->loop.peaks[WRITERS], word->writes.iterations, made.code);
}

static void watch_line(tracer *watcher, shadow_page *page, access made) {
    line_record *line = &page->lines[made.address % PAGE_BYTES >> LINE_BITS];
    uint32_t before = line->latest < watcher->first ? 0 : line->atomic_writes;
    *line = (line_record){watcher->now, before + (before < UINT32_MAX)};
    raise_peak(&watcher->loop.peaks[ATOMICS], line->atomic_writes, made.code);
}

static word_record *word_at(const shadow_page *page, uintptr_t address) {
    return &page->words[address % PAGE_BYTES >> page->word_bits];
}

void watch_access(tracer *watcher, uintptr_t address, size_t bytes, unsigned kind, uintptr_t code) {
    address_range locals = {(uintptr_t)__builtin_frame_address(0), watcher->frame};
    if (range_holds(locals, address) || watcher->ran_out_of_memory)
        return;
    bool by_bytes = (address | bytes) % (1 << WORD_BITS) != 0;
    access made = {address, code, 0, kind & ATOMIC};
    shadow_page *page = NULL;
    for (; made.address < address + bytes; made.address += made.word_bytes) {
        if (!page || made.address % PAGE_BYTES == 0)
            page = shadow_of(&watcher->shadow, made.address, by_bytes);
        if (!page) {
            watcher->ran_out_of_memory = true;
            return;
        }
        made.word_bytes = (size_t)1 << page->word_bits;
        word_record *word = word_at(page, made.address);
        forget_earlier_loops(watcher, &word->reads);
        forget_earlier_loops(watcher, &word->writes);
        if (kind & READ)
            watch_read(watcher, word, made);
        if (kind & WRITE)
            watch_write(watcher, word, made);
        if (kind & WRITE && made.is_atomic && made.address == address)
            watch_line(watcher, page, made);
    }
}

void settle_broadcasts(tracer *watcher) {
    uint32_t iterations = watcher->now - watcher->first + 1;
    for (size_t i = 0; i < watcher->shared_count; i++) {
        shared_word shared = watcher->shared[i];
        const word_record *word =
            word_at(shadow_of(&watcher->shadow, shared.address, false), shared.address);
        bool is_broadcast = word->writes.iterations == 0 &&
                            (shared.is_argument || word->reads.iterations == iterations);
        if (!is_broadcast)
            raise_peak(&watcher->loop.peaks[READERS], word->reads.iterations, shared.code);
    }
    watcher->shared_count = watcher->shared_bytes = 0;
}
