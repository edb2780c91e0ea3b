// The tracer's record of each word, kept by pages in a hash table.
#include "prim/runtime/trace/tracer.h"

#include <stdlib.h>

enum { BUCKETS = 1 << 17 };

static shadow_page **bucket_of(const shadow *records, uintptr_t number) {
    return &records->buckets[(number ^ number / BUCKETS) % BUCKETS];
}

// This runs inside loop bodies, where the caller's allocator may not be called.
static void *take_zeroed(shadow *records, size_t bytes) {
    void *memory = records->bytes + bytes <= records->most_bytes ? calloc(1, bytes) : NULL;
    records->bytes += memory ? bytes : 0;
    return memory;
}

static size_t bytes_of_words(unsigned word_bits) {
    return (size_t)(PAGE_BYTES >> word_bits) * sizeof(word_record);
}

static shadow_page *add_page(shadow *records, uintptr_t number, unsigned word_bits) {
    shadow_page *page = take_zeroed(records, sizeof *page);
    word_record *words = page ? take_zeroed(records, bytes_of_words(word_bits)) : NULL;
    if (!words) {
        free(page);
        return NULL;
    }
    shadow_page **bucket = bucket_of(records, number);
    page->number = number;
    page->next_in_bucket = *bucket;
    page->older = records->newest;
    page->word_bits = word_bits;
    page->words = words;
    return *bucket = records->newest = page;
}

static shadow_page *split_into_bytes(shadow *records, shadow_page *page) {
    word_record *bytes = take_zeroed(records, bytes_of_words(0));
    if (!bytes)
        return NULL;
    for (size_t i = 0; i < PAGE_BYTES; i++)
        bytes[i] = page->words[i >> WORD_BITS];
    free(page->words);
    records->bytes -= bytes_of_words(WORD_BITS);
    page->words = bytes;
    page->word_bits = 0;
    return page;
}

shadow_page *shadow_of(shadow *records, uintptr_t address, bool by_bytes) {
    if (!records->buckets && !(records->buckets = calloc(BUCKETS, sizeof(shadow_page *))))
        return NULL;
    uintptr_t number = address >> PAGE_BITS;
    shadow_page *page = *bucket_of(records, number);
    while (page && page->number != number)
        page = page->next_in_bucket;
    if (!page)
        return add_page(records, number, by_bytes ? 0 : WORD_BITS);
    return by_bytes && page->word_bits > 0 ? split_into_bytes(records, page) : page;
}

void clear_shadow(shadow *records) {
    while (records->newest) {
        shadow_page *page = records->newest;
        records->newest = page->older;
        free(page->words);
        free(page);
    }
    free(records->buckets);
    records->buckets = NULL;
    records->bytes = 0;
}
