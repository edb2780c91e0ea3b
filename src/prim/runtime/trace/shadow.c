// The tracer's record of each word, kept by pages in a hash table.
#include "prim/runtime/trace/tracer.h"

#include <stdlib.h>

enum { BUCKETS = 1 << 17 };

static shadow_page **bucket_of(const shadow *records, uintptr_t number) {
    return &records->buckets[(number ^ number / BUCKETS) % BUCKETS];
}

static shadow_page *find_page(const shadow *records, uintptr_t number) {
    shadow_page *page = *bucket_of(records, number);
    while (page && page->number != number)
        page = page->next_in_bucket;
    return page;
}

// This runs inside loop bodies, where the caller's allocator may not be called.
static void *take_zeroed(shadow *records, size_t bytes) {
    void *memory = records->bytes + bytes <= records->most_bytes ? calloc(1, bytes) : NULL;
    records->bytes += memory ? bytes : 0;
    return memory;
}

static size_t bytes_of_words(unsigned word_bits) {
    return (size_t)(PAGE_BYTES >> word_bits) * sizeof(visits);
}

static shadow_page *add_page(shadow *records, uintptr_t number, unsigned word_bits) {
    shadow_page *page = take_zeroed(records, sizeof *page), **bucket = bucket_of(records, number);
    if (!page)
        return NULL;
    *page = (shadow_page){number, *bucket, records->newest, .word_bits = word_bits};
    return *bucket = records->newest = page;
}

// A new plane for words of 2^`word_bits` bytes, each with the record of the word that holds it.
static visits *copy_plane(shadow *records, const shadow_page *page, plane from,
                          unsigned word_bits) {
    visits *copy = take_zeroed(records, bytes_of_words(word_bits));
    for (size_t i = 0; copy && page->planes[from] && i < (size_t)PAGE_BYTES >> word_bits; i++)
        copy[i] = page->planes[from][i >> (page->word_bits - word_bits)];
    return copy;
}

// After a failure the page is unfit for use, and the shadow must be cleared.
static bool split_words(shadow *records, shadow_page *page, unsigned word_bits) {
    for (plane k = 0; k < PLANES; k++) {
        if (!page->planes[k])
            continue;
        visits *parts = copy_plane(records, page, k, word_bits);
        if (!parts)
            return false;
        free(page->planes[k]);
        records->bytes -= bytes_of_words(page->word_bits);
        page->planes[k] = parts;
    }
    page->word_bits = word_bits;
    return true;
}

static bool add_planes(shadow *records, shadow_page *page, unsigned kind) {
    for (plane k = 0; k < (kind & ATOMIC ? PLANES : PLAIN_READS); k++) {
        bool is_needed = kind & ATOMIC || kind & (k == READS ? READ : WRITE);
        if (is_needed && !page->planes[k] &&
            !(page->planes[k] = copy_plane(records, page, k % PLAIN_READS, page->word_bits)))
            return false;
    }
    return !(kind & ATOMIC) || (page->atomics = take_zeroed(records, sizeof *page->atomics));
}

shadow_page *shadow_of(shadow *records, uintptr_t address, unsigned word_bits, unsigned kind) {
    if (!records->buckets && !(records->buckets = calloc(BUCKETS, sizeof(shadow_page *))))
        return NULL;
    shadow_page *page = find_page(records, address >> PAGE_BITS);
    if (!page && !(page = add_page(records, address >> PAGE_BITS, word_bits)))
        return NULL;
    if (page->word_bits > word_bits && !split_words(records, page, word_bits))
        return NULL;
    bool is_ready =
        page->atomics || (!(kind & ATOMIC) && page->planes[kind == READ ? READS : WRITES]);
    return is_ready || add_planes(records, page, kind) ? page : NULL;
}

void forget_range(shadow *records, uintptr_t begin, uintptr_t end) {
    for (uintptr_t next; records->buckets && begin < end; begin = next) {
        shadow_page *page = find_page(records, begin >> PAGE_BITS);
        next = (begin | (PAGE_BYTES - 1)) + 1;
        size_t first = begin % PAGE_BYTES, last = ((end < next ? end : next) - 1) % PAGE_BYTES;
        for (plane k = 0; page && k < PLANES; k++)
            for (size_t i = first >> page->word_bits;
                 page->planes[k] && i <= last >> page->word_bits; i++)
                page->planes[k][i] = (visits){0};
    }
}

void clear_shadow(shadow *records) {
    while (records->newest) {
        shadow_page *page = records->newest;
        records->newest = page->older;
        for (plane k = 0; k < PLANES; k++)
            free(page->planes[k]);
        free(page->atomics);
        free(page);
    }
    free(records->buckets);
    records->buckets = NULL;
    records->bytes = 0;
}
