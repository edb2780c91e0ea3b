// The functions that code compiled with -fsanitize=thread calls, and those that the linker puts in
// place of memcpy() and its kin. Each counts an access, and passes it on if a loop is running.
#include "prim/runtime/trace/tracer.h"

// The compiler and the linker choose these names.
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses)

#define HOOK(result, name, ...)                                                                    \
    RLINK_API result name(__VA_ARGS__);                                                            \
    RLINK_API result name(__VA_ARGS__)

// An address within the call of the hook.
#define CALLER ((uintptr_t)__builtin_return_address(0) - 1)

// A long access counts once for each 8 bytes.
static inline void count(memory_access made) {
    this_thread.work += (made.bytes + 7) / 8;
    tracer *watcher = this_thread.watching;
    if (!watcher)
        return;
    // The tracer's own calls of memcpy() come here too.
    this_thread.watching = NULL;
    uint64_t work = this_thread.work;
    watch_access(watcher, &made);
    this_thread.work = work;
    this_thread.watching = watcher;
}

static inline void count_access(const void *address, size_t bytes, unsigned kind, uintptr_t code) {
    count((memory_access){.address = address, .bytes = bytes, .kind = kind, .code = code});
}

HOOK(void, __tsan_init, void) {}

// Of the library's files, only those of the primitives are compiled to call these two. They list
// the outermost functions.
HOOK(void, __tsan_func_entry, void *return_address) {
    (void)return_address;
    if (this_thread.primitive_depth++ == 0)
        note_primitive(CALLER);
}

HOOK(void, __tsan_func_exit, void) {
    this_thread.primitive_depth -= this_thread.primitive_depth > 0;
}

// Loads and stores

#define ACCESS(name, bytes, kind)                                                                  \
    HOOK(void, __tsan_##name, void *address) { count_access(address, bytes, kind, CALLER); }

#define ACCESSES(bytes)                                                                            \
    ACCESS(read##bytes, bytes, READ)                                                               \
    ACCESS(write##bytes, bytes, WRITE)                                                             \
    ACCESS(unaligned_read##bytes, bytes, READ)                                                     \
    ACCESS(unaligned_write##bytes, bytes, WRITE)

ACCESSES(1)
ACCESSES(2)
ACCESSES(4)
ACCESSES(8)
ACCESSES(16)
ACCESS(vptr_read, sizeof(void *), READ)

HOOK(void, __tsan_vptr_update, void *address, void *value) {
    count_access(address, sizeof value, WRITE, CALLER);
}

HOOK(void, __tsan_read_range, void *address, size_t bytes) {
    count_access(address, bytes, READ, CALLER);
}

HOOK(void, __tsan_write_range, void *address, size_t bytes) {
    count_access(address, bytes, WRITE, CALLER);
}

// Atomics, which the hooks must also carry out. Each write says which rule it needs if another
// iteration has written the word.

static inline void count_write(const volatile void *word, size_t bytes, unsigned kind,
                               rlink_write_rule rule, uintptr_t code) {
    count((memory_access){(const char *)word, bytes, kind | WRITE | ATOMIC, rule, code, NULL});
}

static inline unsigned update_in(int order) {
    return order == __ATOMIC_RELAXED ? READ : READ | ORDERED;
}

// An exchange that changes nothing is a test-and-set that another has won.
#define UPDATE(bits, name, builtin, can_lose)                                                      \
    HOOK(uint##bits##_t, __tsan_atomic##bits##_##name, volatile uint##bits##_t *word,              \
         uint##bits##_t value, int order) {                                                        \
        count_write(word, sizeof value, update_in(order),                                          \
                    can_lose &&*word == value ? RLINK_WRITE_ARBITRARY : RLINK_WRITE_COMBINING,     \
                    CALLER);                                                                       \
        return builtin(word, value, __ATOMIC_SEQ_CST);                                             \
    }

// One that fails still tried to write.
#define COUNT_SWAP(expected)                                                                       \
    count_write(word, sizeof value, update_in(order),                                              \
                *word == (expected) ? RLINK_WRITE_COMBINING : RLINK_WRITE_ARBITRARY, CALLER)

#define COMPARE_EXCHANGE(bits, strength)                                                           \
    HOOK(int, __tsan_atomic##bits##_compare_exchange_##strength, volatile uint##bits##_t *word,    \
         uint##bits##_t *expected, uint##bits##_t value, int order, int order_on_failure) {        \
        (void)order_on_failure;                                                                    \
        COUNT_SWAP(*expected);                                                                     \
        return __atomic_compare_exchange_n(word, expected, value, false, __ATOMIC_SEQ_CST,         \
                                           __ATOMIC_SEQ_CST);                                      \
    }

#define ATOMIC_ACCESSES(bits)                                                                      \
    HOOK(uint##bits##_t, __tsan_atomic##bits##_load, const volatile uint##bits##_t *word,          \
         int order) {                                                                              \
        (void)order;                                                                               \
        uint##bits##_t value = __atomic_load_n(word, __ATOMIC_SEQ_CST);                            \
        count((memory_access){.address = (const char *)word,                                       \
                              .bytes = sizeof value,                                               \
                              .kind = READ | ATOMIC,                                               \
                              .code = CALLER,                                                      \
                              .loaded = (char *)&value});                                          \
        return value;                                                                              \
    }                                                                                              \
    HOOK(void, __tsan_atomic##bits##_store, volatile uint##bits##_t *word, uint##bits##_t value,   \
         int order) {                                                                              \
        (void)order;                                                                               \
        count_write(word, sizeof value, 0,                                                         \
                    *word == value ? RLINK_WRITE_COMMON : RLINK_WRITE_ARBITRARY, CALLER);          \
        __atomic_store_n(word, value, __ATOMIC_SEQ_CST);                                           \
    }                                                                                              \
    HOOK(uint##bits##_t, __tsan_atomic##bits##_compare_exchange_val,                               \
         volatile uint##bits##_t *word, uint##bits##_t expected, uint##bits##_t value, int order,  \
         int order_on_failure) {                                                                   \
        (void)order_on_failure;                                                                    \
        COUNT_SWAP(expected);                                                                      \
        return __sync_val_compare_and_swap(word, expected, value);                                 \
    }                                                                                              \
    COMPARE_EXCHANGE(bits, strong)                                                                 \
    COMPARE_EXCHANGE(bits, weak)                                                                   \
    UPDATE(bits, exchange, __atomic_exchange_n, true)                                              \
    UPDATE(bits, fetch_add, __atomic_fetch_add, false)                                             \
    UPDATE(bits, fetch_sub, __atomic_fetch_sub, false)                                             \
    UPDATE(bits, fetch_and, __atomic_fetch_and, false)                                             \
    UPDATE(bits, fetch_or, __atomic_fetch_or, false)                                               \
    UPDATE(bits, fetch_xor, __atomic_fetch_xor, false)                                             \
    UPDATE(bits, fetch_nand, __atomic_fetch_nand, false)

// NOLINTBEGIN(readability-non-const-parameter): the builtins write through these pointers.
ATOMIC_ACCESSES(8)
ATOMIC_ACCESSES(16)
ATOMIC_ACCESSES(32)
ATOMIC_ACCESSES(64)
// NOLINTEND(readability-non-const-parameter)

HOOK(void, __tsan_atomic_thread_fence, int order) {
    (void)order;
    __atomic_thread_fence(__ATOMIC_SEQ_CST);
}

HOOK(void, __tsan_atomic_signal_fence, int order) { (void)order; }

// The C library's loops over memory

void *__real_memmove(void *to, const void *from, size_t bytes);
void *__real_memset(void *to, int value, size_t bytes);
int __real_memcmp(const void *one, const void *other, size_t bytes);
void *__real_memchr(const void *from, int value, size_t bytes);

#define COPY(name)                                                                                 \
    HOOK(void *, name, void *to, const void *from, size_t bytes) {                                 \
        count_access(from, bytes, READ, CALLER);                                                   \
        count_access(to, bytes, WRITE, CALLER);                                                    \
        return __real_memmove(to, from, bytes);                                                    \
    }

#define FILL(name)                                                                                 \
    HOOK(void *, name, void *to, int value, size_t bytes) {                                        \
        count_access(to, bytes, WRITE, CALLER);                                                    \
        return __real_memset(to, value, bytes);                                                    \
    }

COPY(__wrap_memcpy)
COPY(__wrap_memmove)
FILL(__wrap_memset)
COPY(__tsan_memcpy)
COPY(__tsan_memmove)
FILL(__tsan_memset)

HOOK(int, __wrap_memcmp, const void *one, const void *other, size_t bytes) {
    count_access(one, bytes, READ, CALLER);
    count_access(other, bytes, READ, CALLER);
    return __real_memcmp(one, other, bytes);
}

HOOK(void *, __wrap_memchr, const void *from, int value, size_t bytes) {
    char *found = __real_memchr(from, value, bytes);
    count_access(from, found ? (size_t)(found - (const char *)from) + 1 : bytes, READ, CALLER);
    return found;
}

// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses)
