// The scratch stack, and the kept arrays that make up results.
#include "prim/runtime/context.h"
#include "prim/runtime/sanitizer.h"

enum {
    SMALLEST_CHUNK = 32 << 10,
    LARGE_ARRAY = 64 << 10,
    // Every machine has this much, so smaller calls do not ask the system.
    SURELY_AVAILABLE = 32 << 20,
};

typedef struct scratch_chunk {
    struct scratch_chunk *next;
    size_t bytes;
    struct scratch_chunk *next_stack; // In the first chunk of a spare stack.
} scratch_chunk;

// Sits just before a kept array.
typedef struct kept_block {
    struct kept_block *next;
    void *memory;
    size_t bytes;
    allocator source;
} kept_block;

static size_t own_bytes(const rlink_context *context) {
    return context->scratch.in_use + context->kept_bytes;
}

static size_t bytes_in_use(const rlink_context *context) {
    const rlink_context *root = context->root;
    if (context == root)
        return own_bytes(context);
    return own_bytes(context) + own_bytes(root) + root->bytes_in_bodies - context->reported_bytes;
}

// Bodies run side by side under one limit, so each tells the root what it holds. Small amounts
// matter only if the caller has set the limit.
static void report_bytes(rlink_context *context, size_t bytes) {
    size_t reported = context->memory_limit || bytes >= LARGE_ARRAY ? bytes : 0;
    if (context != context->root && reported != context->reported_bytes) {
        context->root->bytes_in_bodies += reported - context->reported_bytes;
        context->reported_bytes = reported;
    }
}

void settle_memory(rlink_context *context) { report_bytes(context, own_bytes(context)); }

size_t memory_limit_of(rlink_context *context) {
    if (context->memory_limit)
        return context->memory_limit;
    if (context->root->usable_memory == 0)
        context->root->usable_memory = usable_memory_bytes();
    return context->root->usable_memory;
}

// Room for the tracer's records is set aside with each array, before any loop runs on it.
static size_t bytes_per_byte(const rlink_context *context) {
    return IS_TRACED && context->meter.is_on ? TRACED_BYTES_PER_BYTE : 1;
}

size_t memory_available(rlink_context *context) {
    size_t limit = memory_limit_of(context) / bytes_per_byte(context);
    size_t used = bytes_in_use(context);
    return limit > used ? limit - used : 0;
}

static size_t allowed_bytes(rlink_context *context, size_t count, size_t size) {
    ASSERT(!context->is_in_loop);
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 64)
        fail(context, RLINK_TOO_LARGE, "%zu items of %zu bytes cannot be addressed", count, size);
    report_bytes(context, own_bytes(context) + bytes);
    size_t needed = (bytes_in_use(context) + bytes) * bytes_per_byte(context);
    if ((context->memory_limit || needed > SURELY_AVAILABLE) && bytes > memory_available(context))
        fail(context, RLINK_OUT_OF_MEMORY, "out of memory: the %s needs over %zu bytes, and %s %zu",
             bytes_per_byte(context) > 1 ? "traced job" : "job", needed,
             context->memory_limit ? "the limit is" : "the machine has", memory_limit_of(context));
    return bytes;
}

void require_room_to_trace(rlink_context *context, size_t vertex_count) {
    // The most that a path, a map, an index or a center takes on `pram`.
    enum { BYTES_PER_VERTEX = 320 };
    if (bytes_per_byte(context) > 1)
        allowed_bytes(context, vertex_count, BYTES_PER_VERTEX);
}

static void *take_or_fail(rlink_context *context, size_t bytes) {
    void *memory = take_pages(context, bytes);
    if (!memory)
        fail(context, RLINK_OUT_OF_MEMORY, "out of memory: %zu bytes could not be allocated",
             bytes);
    return memory;
}

// The padding before an array at `address`. Large arrays of one size, walked side by side, would
// compete for the same cache sets, so `turn` staggers them.
static size_t padding(uintptr_t address, size_t bytes, size_t turn) {
    size_t stagger = bytes >= LARGE_ARRAY ? turn % 61 * CACHE_LINE : 0;
    return (0 - address) % CACHE_LINE + stagger + (ADDRESSES_ARE_CHECKED ? CACHE_LINE : 0);
}

static size_t most_padding(size_t bytes) {
    return bytes >= LARGE_ARRAY ? 63 * CACHE_LINE : 2 * CACHE_LINE;
}

// Scratch

static scratch_chunk **link_after(rlink_context *context, scratch_chunk *chunk) {
    return chunk ? &chunk->next : &context->first_chunk;
}

static void release_chunks(const rlink_context *context, scratch_chunk *first) {
    while (first) {
        scratch_chunk *chunk = first;
        first = chunk->next;
        return_pages(context->source, chunk, chunk->bytes);
    }
}

static scratch_chunk *take_spare_stack(rlink_context *root) {
    pthread_mutex_lock(&root->bodies_lock);
    scratch_chunk *first = root->spare_stacks;
    root->spare_stacks = first ? first->next_stack : NULL;
    pthread_mutex_unlock(&root->bodies_lock);
    return first;
}

void return_side_stack(rlink_context *context, scratch_chunk *first) {
    rlink_context *root = context->root;
    if (context->memory_limit) {
        release_chunks(context, first);
        return;
    }
    pthread_mutex_lock(&root->bodies_lock);
    first->next_stack = root->spare_stacks;
    root->spare_stacks = first;
    pthread_mutex_unlock(&root->bodies_lock);
}

void release_idle_scratch(rlink_context *context) {
    scratch_chunk **link = link_after(context, context->scratch.chunk);
    release_chunks(context, *link);
    *link = NULL;
    while (context == context->root && context->spare_stacks)
        release_chunks(context, take_spare_stack(context));
}

// Pages are reused only within a chunk, so where spare room is free one chunk should hold it all.
static scratch_chunk *new_chunk(rlink_context *context, size_t needed) {
    size_t bytes = needed;
    if (!context->memory_limit && needed >= LARGE_ARRAY && untouched_pages_are_free(context))
        bytes = needed * 32;
    else if (!context->memory_limit)
        bytes = needed + SMALLEST_CHUNK + context->scratch.in_use / 2;
    scratch_chunk *chunk =
        bytes > needed && needed >= LARGE_ARRAY ? take_pages(context, bytes) : NULL;
    if (!chunk) {
        bytes = needed >= LARGE_ARRAY ? needed : bytes;
        chunk = take_or_fail(context, bytes);
    }
    *chunk = (scratch_chunk){.bytes = bytes};
    forbid_access(chunk + 1, bytes - sizeof *chunk);
    return chunk;
}

// Chunks that are too small stay in place, so a call that is repeated allocates nothing.
static void move_to_chunk_with_room(rlink_context *context, size_t bytes) {
    size_t needed = sizeof(scratch_chunk) + bytes;
    if (!context->first_chunk && context != context->root)
        context->first_chunk = take_spare_stack(context->root);
    scratch_chunk **link = link_after(context, context->scratch.chunk);
    if (context->memory_limit && *link && (*link)->bytes < needed)
        release_idle_scratch(context);
    while (*link && (*link)->bytes < needed)
        link = &(*link)->next;
    if (!*link)
        *link = new_chunk(context, needed);
    context->scratch.chunk = *link;
    context->scratch.offset = sizeof(scratch_chunk);
}

void *scratch_array(rlink_context *context, size_t count, size_t size) {
    size_t bytes = allowed_bytes(context, count, size);
    scratch_mark *top = &context->scratch;
    if (!top->chunk || top->chunk->bytes - top->offset < bytes + most_padding(bytes))
        move_to_chunk_with_room(context, bytes + most_padding(bytes));
    char *room = (char *)top->chunk + top->offset;
    size_t skipped = padding((uintptr_t)room, bytes, top->in_use / CACHE_LINE);
    top->offset += skipped + bytes;
    top->in_use += bytes;
    if (top->in_use > context->scratch_peak)
        context->scratch_peak = top->in_use;
    allow_access(room + skipped, bytes);
    if (IS_TRACED)
        note_fresh_memory(room + skipped, bytes);
    return room + skipped;
}

scratch_mark scratch_begin(rlink_context *context) { return context->scratch; }

static void forbid_scratch_after(rlink_context *context, scratch_mark mark) {
    scratch_mark top = context->scratch;
    size_t offset = mark.chunk ? mark.offset : sizeof(scratch_chunk);
    for (scratch_chunk *chunk = mark.chunk ? mark.chunk : context->first_chunk; chunk && top.chunk;
         chunk = chunk->next) {
        forbid_access((char *)chunk + offset,
                      (chunk == top.chunk ? top.offset : chunk->bytes) - offset);
        if (chunk == top.chunk)
            break;
        offset = sizeof(scratch_chunk);
    }
}

void scratch_end(rlink_context *context, scratch_mark mark) {
    if (ADDRESSES_ARE_CHECKED)
        forbid_scratch_after(context, mark);
    context->scratch = mark;
}

size_t take_scratch_peak(rlink_context *context) {
    size_t peak = context->scratch_peak;
    context->scratch_peak = context->scratch.in_use;
    return peak;
}

// Kept arrays

static kept_block *block_of(const void *kept) { return (kept_block *)kept - 1; }

void *kept_array(rlink_context *context, size_t count, size_t size) {
    size_t bytes = allowed_bytes(context, count, size);
    size_t whole = sizeof(kept_block) + most_padding(bytes) + bytes;
    if (context->memory_limit)
        release_idle_scratch(context);
    char *memory = take_or_fail(context, whole);
    char *kept = memory + sizeof(kept_block);
    kept += padding((uintptr_t)kept, bytes, context->kept_bytes / CACHE_LINE);
    *block_of(kept) = (kept_block){context->call->kept, memory, whole, context->source};
    context->call->kept = block_of(kept);
    context->kept_bytes += whole;
    forbid_access(kept + bytes, (size_t)(memory + whole - (kept + bytes)));
    if (IS_TRACED)
        note_fresh_memory(kept, bytes);
    return kept;
}

static size_t bytes_of_list(const kept_block *first) {
    size_t bytes = 0;
    for (const kept_block *kept = first; kept; kept = kept->next)
        bytes += kept->bytes;
    return bytes;
}

static void release_list(kept_block *first) {
    while (first) {
        kept_block kept = *first;
        return_pages(kept.source, kept.memory, kept.bytes);
        first = kept.next;
    }
}

static kept_block *take_from_call(rlink_context *context, void *kept) {
    kept_block **link = &context->call->kept;
    while (*link != block_of(kept))
        link = &(*link)->next;
    kept_block *taken = *link;
    *link = taken->next;
    taken->next = NULL;
    context->kept_bytes -= taken->bytes;
    return taken;
}

static kept_block *take_all_from_call(rlink_context *context) {
    kept_block *first = context->call->kept;
    context->call->kept = NULL;
    context->kept_bytes -= bytes_of_list(first);
    return first;
}

void discard(rlink_context *context, void *kept) {
    if (kept)
        release_list(take_from_call(context, kept));
}

void discard_unclaimed(rlink_context *context) { release_list(take_all_from_call(context)); }

void *claim(rlink_context *context, void *result) {
    kept_block *head = take_from_call(context, result);
    head->next = take_all_from_call(context);
    return result;
}

void release_result(void *result) {
    if (result)
        release_list(block_of(result));
}

size_t result_bytes(const void *result) { return bytes_of_list(block_of(result)); }
