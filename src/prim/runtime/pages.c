// Where memory comes from: the caller's allocator, malloc() for small blocks, and huge pages for
// large ones, which take far fewer faults and TLB misses.
#include "prim/runtime/context.h"
#include "prim/runtime/sanitizer.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define LARGEST_SMALL_PAGE ((size_t)64 << 10)

// So much of a huge page is worth a whole one, which saves hundreds of faults.
#define MOST_OF_A_HUGE_PAGE (HUGE_PAGE / 4 * 3)

static bool is_mapped(size_t bytes) {
    return bytes >= MOST_OF_A_HUGE_PAGE && !ADDRESSES_ARE_CHECKED;
}

static size_t round_up(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

static size_t mapped_length(size_t bytes) {
    return round_up(bytes,
                    bytes % HUGE_PAGE >= MOST_OF_A_HUGE_PAGE ? HUGE_PAGE : LARGEST_SMALL_PAGE);
}

static void *map_huge_pages(size_t bytes) {
    size_t length = mapped_length(bytes);
    char *mapped = mmap(NULL, length + HUGE_PAGE, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapped == MAP_FAILED)
        return NULL;
    size_t lead = round_up((uintptr_t)mapped, HUGE_PAGE) - (uintptr_t)mapped;
    if (lead > 0)
        munmap(mapped, lead);
    munmap(mapped + lead + length, HUGE_PAGE - lead);
#ifdef MADV_HUGEPAGE
    madvise(mapped + lead, length, MADV_HUGEPAGE);
#endif
    return mapped + lead;
}

void *take_pages(rlink_context *context, size_t bytes) {
    if (context->source.allocate)
        return context->source.allocate(context->source.user, bytes);
    if (!is_mapped(bytes))
        return malloc(bytes);
    void *memory = map_huge_pages(bytes);
    if (memory)
        spread_over_nodes(context, memory, bytes);
    return memory;
}

void return_pages(allocator source, void *memory, size_t bytes) {
    allow_access(memory, bytes);
    if (source.release)
        source.release(source.user, memory, bytes);
    else if (is_mapped(bytes))
        munmap(memory, mapped_length(bytes));
    else
        free(memory);
}

static size_t limit_on(int resource) {
    struct rlimit limit;
    return getrlimit((unsigned)resource, &limit) == 0 && limit.rlim_cur < SIZE_MAX
               ? (size_t)limit.rlim_cur
               : SIZE_MAX;
}

size_t address_space_limit(void) {
    size_t all = limit_on(RLIMIT_AS), data = limit_on(RLIMIT_DATA);
    return all < data ? all : data;
}

// After mlockall(), every new page is locked, and the system refuses to drop a locked page.
bool new_pages_are_locked(void) {
    void *page = mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED)
        return true;
    bool is_locked = madvise(page, 1, MADV_DONTNEED) != 0;
    munmap(page, 1);
    return is_locked;
}

bool untouched_pages_are_free(const rlink_context *context) {
    return !context->source.allocate && !ADDRESSES_ARE_CHECKED &&
           address_space_limit() == SIZE_MAX && !new_pages_are_locked();
}
