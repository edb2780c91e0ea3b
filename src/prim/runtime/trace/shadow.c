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
    *page = (shadow_page){number, *bucket, records->newest, word_bits, NULL, NULL, NULL};
    return *bucket = records->newest = page;
}

// Each part of a word inherits its record.
static bool split_words(shadow *records, shadow_page *page, unsigned word_bits) {
    visits **wholes[] = {&page->reads, &page->writes}, *parts[2] = {NULL, NULL};
    for (int k = 0; k < 2; k++) {
        if (*wholes[k] && !(parts[k] = take_zeroed(records, bytes_of_words(word_bits)))) {
            free(parts[0]);
            return false;
        }
    }
    for (int k = 0; k < 2; k++) {
        if (!parts[k])
            continue;
        for (size_t i = 0; i < (size_t)PAGE_BYTES >> word_bits; i++)
            parts[k][i] = (*wholes[k])[i >> (page->word_bits - word_bits)];
        free(*wholes[k]);
        records->bytes -= bytes_of_words(page->word_bits);
        *wholes[k] = parts[k];
    }
    page->word_bits = word_bits;
    return true;
}

shadow_page *shadow_of(shadow *records, uintptr_t address, unsigned word_bits, unsigned kind) {
    if (!records->buckets && !(records->buckets = calloc(BUCKETS, sizeof(shadow_page *))))
        return NULL;
    shadow_page *page = find_page(records, address >> PAGE_BITS);
    if (!page && !(page = add_page(records, address >> PAGE_BITS, word_bits)))
        return NULL;
    if (page->word_bits > word_bits && !split_words(records, page, word_bits))
        return NULL;
    size_t bytes = bytes_of_words(page->word_bits);
    if (kind & READ && !page->reads && !(page->reads = take_zeroed(records, bytes)))
        return NULL;
    if (kind & WRITE && !page->writes && !(page->writes = take_zeroed(records, bytes)))
        return NULL;
    if (kind & WRITE && kind & ATOMIC && !page->atomics &&
        !(page->atomics = take_zeroed(records, sizeof *page->atomics)))
        return NULL;
    return page;
}

void forget_range(shadow *records, uintptr_t begin, uintptr_t end) {
    while (records->buckets && begin < end) {
        shadow_page *page = find_page(records, begin >> PAGE_BITS);
        uintptr_t next = (begin | (PAGE_BYTES - 1)) + 1, last = (end < next ? end : next) - 1;
        for (size_t i = page ? begin % PAGE_BYTES >> page->word_bits : 0;
             page && i <= last % PAGE_BYTES >> page->word_bits; i++) {
            if (page->reads)
                page->reads[i] = (visits){0};
            if (page->writes)
                page->writes[i] = (visits){0};
        }
        begin = next;
    }
}

void clear_shadow(shadow *records) {
    while (records->newest) {
        shadow_page *page = records->newest;
        records->newest = page->older;
        free(page->reads);
        free(page->writes);
        free(page->atomics);
        free(page);
    }
    free(records->buckets);
    records->buckets = NULL;
    records->bytes = 0;
}
