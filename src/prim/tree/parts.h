// The methods behind the list and forest primitives, and how one is chosen. A method that returns
// false has met input that is no list or forest, and the matching reject_ function says where.
#ifndef RLINK_PRIM_TREE_PARTS_H
#define RLINK_PRIM_TREE_PARTS_H

#include "prim/array.h"
#include "prim/tree.h"

// Choosing

// The threads from which a method beats a serial loop on input that is laid out in order.
enum { WORKERS_FOR_RULERS = 4, WORKERS_FOR_TOURS = 16 };

// Below this many items, a loop that hops about stays in cache, and threads only fight over lines.
enum { CACHED_ITEMS = 1 << 20 };

static inline bool is_pram(const rlink_context *context) {
    return engine_of(context) == RLINK_ENGINE_PRAM;
}

static inline bool has_workers(rlink_context *context, size_t count, unsigned needed) {
    return workers_for(context, count) >= (has_smallest_blocks(context) ? 3 : needed);
}

// Whether, by a sample, many links lead far from where their neighbors' links do. The links are
// `stride` apart. Following such links one at a time waits for a cache miss at every step.
bool is_scattered(rlink_context *context, const uint32_t *links, size_t count, size_t stride);

// As is_scattered(), for at least `large` links. The smallest blocks make every input so.
static inline bool misses_cache(rlink_context *context, const uint32_t *links, size_t count,
                                size_t large) {
    return has_smallest_blocks(context) ||
           (count >= large && is_scattered(context, links, count, 1));
}

// Small tools

#define LOAD_SHARED(place) __atomic_load_n(place, __ATOMIC_RELAXED)
#define STORE_SHARED(place, value) __atomic_store_n(place, value, __ATOMIC_RELAXED)
#define EXCHANGE_SHARED(place, value) __atomic_exchange_n(place, value, __ATOMIC_RELAXED)
#define ADD_SHARED(place, value) __atomic_fetch_add(place, value, __ATOMIC_RELAXED)

// Looks first, so that threads do not take the cache line from each other.
static inline void raise_flag(uint8_t *flag) {
    if (!LOAD_SHARED(flag))
        STORE_SHARED(flag, 1);
}

// Distinct numbers stay distinct.
static inline uint32_t scramble(uint32_t number) {
    number = (number ^ number >> 16) * 0x85ebca6b;
    number = (number ^ number >> 13) * 0xc2b2ae35;
    return number ^ number >> 16;
}

static inline unsigned floor_log2(size_t number) { return 63 - (unsigned)__builtin_clzll(number); }

static inline size_t clamp_size(size_t size, size_t least, size_t most) {
    return size < least ? least : size > most ? most : size;
}

// Runs a loop that builds lists by atomic exchange. Their order never shows in an answer.
void exchange_loop(rlink_context *context, size_t items, loop_body *body, void *env);

// Lists

typedef struct ranking {
    const uint32_t *next;
    const uint32_t *lengths; // What each item adds to the ranks after it, or NULL for 1.
    size_t count;
    uint32_t *ranks;
    uint32_t *heads; // May be NULL.
} ranking;

typedef struct list_heads {
    size_t count;
    const uint32_t *items;
} list_heads;

// An end among the cells that find_heads() makes.
#define END_CELL UINT32_C(0x7fffffff)

// Leaves the heads in scratch, and copies the links to `cells` unless that is NULL. This checks
// the range of the links, but the rest only in part.
bool find_heads(rlink_context *context, const ranking *job, uint32_t *cells, list_heads *heads);

bool try_ranking(rlink_context *context, const ranking *job);
bool rank_by_chasing(rlink_context *context, const ranking *job);
bool rank_by_splicing(rlink_context *context, const ranking *job);
bool rank_by_rulers(rlink_context *context, const ranking *job); // Takes no lengths.

// The least key on each item's cycle. No key is RLINK_NONE.
void cycle_minima(rlink_context *context, const uint32_t *next, const uint32_t *keys, size_t count,
                  uint32_t *minima);
// NULL `keys` are the items' indices.
bool cycle_minima_by_splicing(rlink_context *context, const uint32_t *next, const uint32_t *keys,
                              size_t count, uint32_t *minima);

// Folds. Every type and operation comes down to sums or minima of unsigned keys.

typedef enum fold_kind { NARROW_SUM, NARROW_MIN, WIDE_SUM, WIDE_MIN } fold_kind;

static inline bool is_wide(fold_kind kind) { return kind == WIDE_SUM || kind == WIDE_MIN; }
static inline bool is_sum(fold_kind kind) { return kind == NARROW_SUM || kind == WIDE_SUM; }
static inline size_t key_size(fold_kind kind) { return is_wide(kind) ? 8 : 4; }
static inline uint64_t neutral_key(fold_kind kind) { return is_sum(kind) ? 0 : UINT64_MAX; }

static inline uint64_t combine_keys(fold_kind kind, uint64_t a, uint64_t b) {
    return is_sum(kind) ? a + b : a < b ? a : b;
}

// Keys may take the place of the caller's doubles.
typedef uint64_t __attribute__((may_alias)) wide_key;

static inline uint64_t key_at(fold_kind kind, const void *keys, size_t index) {
    return is_wide(kind) ? ((const wide_key *)keys)[index] : ((const uint32_t *)keys)[index];
}

static inline void set_key(fold_kind kind, void *keys, size_t index, uint64_t key) {
    if (is_wide(kind))
        ((wide_key *)keys)[index] = key;
    else
        ((uint32_t *)keys)[index] = (uint32_t)key;
}

// Defines the loop body `name` from an inline `name`_of(kind, job, part), compiled for each kind.
#define FOR_EACH_KIND static inline __attribute__((always_inline))
#define LOOP_FOR_EACH_KIND(name, job_type)                                                         \
    static size_t name(void *env, block part) {                                                    \
        fold_kind kind = ((job_type *)env)->fold.kind;                                             \
        return kind == NARROW_SUM   ? name##_of(NARROW_SUM, env, part)                             \
               : kind == NARROW_MIN ? name##_of(NARROW_MIN, env, part)                             \
               : kind == WIDE_SUM   ? name##_of(WIDE_SUM, env, part)                               \
                                    : name##_of(WIDE_MIN, env, part);                                \
    }

// A forest whose keys are replaced by the results.
typedef struct folding {
    const uint32_t *parent;
    size_t count;
    fold_kind kind;
    void *keys;
} folding;

// If `counts_edges`, the keys need not be set, and the results are depths.
bool fold_paths_by_contraction(rlink_context *context, folding fold, bool counts_edges);
bool fold_paths_by_jumping(rlink_context *context, folding fold, unsigned workers);
void fold_paths_in_preorder(rlink_context *context, folding fold, const uint32_t *preorder);

bool fold_subtrees_by_peeling(rlink_context *context, folding fold);
void fold_subtrees_in_preorder(rlink_context *context, folding fold, tour_numbers numbers);

// Tours

typedef enum sibling_order { ANY_ORDER, INDEX_ORDER } sibling_order;

bool prefers_euler_tour(rlink_context *context, const uint32_t *parent, size_t count);
// As tour_forest(), by the best method.
void number_forest(rlink_context *context, const uint32_t *parent, size_t count,
                   sibling_order order, tour_numbers numbers);
bool try_euler_tour(rlink_context *context, const uint32_t *parent, size_t count,
                    sibling_order order, tour_numbers numbers);

// Links arc 2v, which enters node v, and arc 2v + 1, which leaves it, into one list.
void link_tour(rlink_context *context, const uint32_t *parent, size_t count, sibling_order order,
               uint32_t *next);

typedef struct rooting {
    const uint32_t *ends;
    size_t edge_count, count;
    uint32_t root;
    uint32_t *parent;
} rooting;

// For one tree. Also returns false on giving up, when few leaves at a time are left to peel.
bool root_by_peeling(rlink_context *context, const rooting *job);

// Bad input. These run in sequence, and name the same item on every engine.

noreturn void reject_lists(rlink_context *context, const uint32_t *next, size_t count);
noreturn void reject_cycles(rlink_context *context, const uint32_t *next, size_t count);
noreturn void reject_forest(rlink_context *context, const uint32_t *parent, size_t count);
noreturn void reject_edges(rlink_context *context, const rooting *job);

#endif
