// The methods behind the list and forest primitives, and how one is chosen. A method that returns
// false has met input that is no list or forest, and the matching reject_ function says where.
#ifndef RLINK_PRIM_TREE_PARTS_H
#define RLINK_PRIM_TREE_PARTS_H

#include "prim/array/operator.h"
#include "prim/minmax.h"
#include "prim/tour.h"

// Choosing

// The threads at which a parallel method's predicted time falls to that of the serial one before
// it. tests/tree/cliffs.c holds each to the counted steps.
enum {
    WORKERS_FOR_RULERS = 3,    // And not a chase.
    WORKERS_FOR_SCATTERED = 4, // Contracting a scattered forest that one core's cache would hold.
    WORKERS_FOR_RUNS = 6,      // Rulers, and not a chase of items that lie in a row.
    WORKERS_FOR_ROOTING = 7,   // A tour, and not peeling on one thread.
    WORKERS_FOR_JUMPING = 8,   // And not contracting again what is left of a forest.
    WORKERS_FOR_SUBTREES = 10, // A tour, and not a serial pass from the leaves.
    WORKERS_FOR_CYCLE_FOLDS = 12, // And not a chase for each cycle's least key.
    WORKERS_FOR_LAYOUTS = 16,     // And not a chase that folds integers.
};

// Below this many items, a loop that hops about stays in cache, and threads only fight over lines.
enum { CACHED_ITEMS = 1 << 20 };

static inline bool is_pram(const rlink_context *context) {
    return engine_of(context) == RLINK_ENGINE_PRAM;
}

static inline bool has_workers(rlink_context *context, size_t count, unsigned needed) {
    return workers_for(context, count) >= tuned_size(context, needed, 3);
}

// The workers for a loop that hops about in `count` items.
static inline unsigned hopping_workers(rlink_context *context, size_t count) {
    unsigned workers = workers_for(context, count);
    return count < tuned_size(context, CACHED_ITEMS, 0) && workers < WORKERS_FOR_RULERS ? 1
                                                                                        : workers;
}

// Whether, by a sample, many links lead far from where their neighbors' links do. Each item has
// `width` links, 1 or 2. Following such links one at a time waits for a cache miss at every step.
bool is_scattered(rlink_context *context, const uint32_t *links, size_t count, size_t width);

// As is_scattered(), for at least `large` links.
static inline bool misses_cache(rlink_context *context, const uint32_t *links, size_t count,
                                size_t large) {
    return count >= tuned_size(context, large, 0) && is_scattered(context, links, count, 1);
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

// Takes a cache line from other cores in one trip, and not two. On x86-64 the builtin does that
// only for a build that names its CPU, though older ones just ignore the instruction.
__attribute__((always_inline)) static inline void fetch_to_write(const void *place) {
#ifdef __x86_64__
    __asm__("prefetchw (%0)" : : "r"(place));
#else
    __builtin_prefetch(place, 1);
#endif
}

// Distinct numbers stay distinct.
static inline uint32_t scramble(uint32_t number) {
    number = (number ^ number >> 16) * 0x85ebca6b;
    number = (number ^ number >> 13) * 0xc2b2ae35;
    return number ^ number >> 16;
}

// An index below `count`, as if at random.
static inline uint32_t sampled_index(uint32_t sample, size_t count) {
    return (uint32_t)((uint64_t)scramble(sample + 1) * count >> 32);
}

static inline unsigned floor_log2(size_t number) { return 63 - (unsigned)__builtin_clzll(number); }

static inline size_t clamp_size(size_t size, size_t least, size_t most) {
    return size < least ? least : size > most ? most : size;
}

// Runs a loop that builds lists by atomic exchange. Their order never shows in an answer.
void exchange_loop(rlink_context *context, size_t items, loop_body *body, void *env);

// The tracer takes the size of the argument block from its type, which `void *` would lose.
#ifdef RLINK_TRACING
#define exchange_loop(context, items, body, env)                                                   \
    exchange_loop(context, items, body, RLINK_ARGUMENTS(env))
#endif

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

typedef struct link_survey {
    uint32_t end_count, link_sum; // Sums wrap around, and leave out the ends.
    bool has_stray;               // Some link is out of range.
} link_survey;

// Also copies the links to `cells`, unless that is NULL.
link_survey survey_links(rlink_context *context, const uint32_t *next, size_t count,
                         uint32_t *cells);

// Leaves the heads in scratch, and copies the links to `cells` unless that is NULL. This checks
// the range of the links, but the rest only in part.
bool find_heads(rlink_context *context, const ranking *job, uint32_t *cells, list_heads *heads);

bool try_ranking(rlink_context *context, const ranking *job);
bool rank_by_chasing(rlink_context *context, const ranking *job);
bool rank_by_rulers(rlink_context *context, const ranking *job); // Takes no lengths.

// Pointer jumping takes over as soon as it needs no more than about `work` steps.
bool rank_by_splicing(rlink_context *context, const ranking *job, size_t work);
// NULL `keys` are the items' indices.
bool cycle_minima_by_splicing(rlink_context *context, const uint32_t *next, const uint32_t *keys,
                              size_t count, uint32_t *minima, size_t work);
// Whether those beat a chase.
bool splicing_pays(rlink_context *context, size_t count, size_t work);

bool rank_cycles_by_chasing(rlink_context *context, const uint32_t *next, size_t count,
                            uint32_t *ranks, uint32_t *leaders);
bool cycle_minima_by_chasing(rlink_context *context, const uint32_t *next, const uint32_t *keys,
                             size_t count, uint32_t *minima);
// Also returns false on giving up, when a long cycle has no ruler.
bool rank_cycles_by_rulers(rlink_context *context, const uint32_t *next, size_t count,
                           uint32_t *ranks, uint32_t *leaders);

// Whether to walk these lists or cycles from rulers, and not one by one.
bool prefers_rulers(rlink_context *context, const uint32_t *next, size_t count);

// As jump_pointers(). Round a cycle, each result covers the whole cycle at least once.
bool try_jumping(rlink_context *context, const rlink_operator *op, const uint32_t *parents,
                 const void *values, size_t count, uint32_t *roots, void *results);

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

static inline fold_kind kind_of_fold(rlink_type type, rlink_operation operation) {
    if (operation == RLINK_SUM)
        return size_of_type(type) == 8 ? WIDE_SUM : NARROW_SUM;
    return size_of_type(type) == 8 ? WIDE_MIN : NARROW_MIN;
}

// The bits to flip in a key for a minimum: a signed integer's sign, and all bits for a maximum.
static inline uint64_t flipped_bits(rlink_type type, rlink_operation operation) {
    uint64_t all = size_of_type(type) == 8 ? UINT64_MAX : UINT32_MAX;
    uint64_t sign = type == RLINK_INT32 || type == RLINK_INT64 ? all / 2 + 1 : 0;
    return operation == RLINK_MAX ? all ^ sign : sign;
}

typedef struct list_fold {
    fold_kind kind;
    uint64_t flipped;
    const void *values; // Integers.
    void *results;
} list_fold;

bool fold_by_chasing(rlink_context *context, const uint32_t *next, size_t count, list_fold fold);

// A forest whose keys are replaced by the results.
typedef struct folding {
    const uint32_t *parent;
    size_t count;
    fold_kind kind;
    void *keys;
} folding;

// If `counts_edges`, the keys need not be set, and the results are depths.
bool fold_paths_by_contraction(rlink_context *context, folding fold, bool counts_edges);

bool fold_subtrees_by_peeling(rlink_context *context, folding fold);
void fold_keys_on_tour(rlink_context *context, folding fold, euler_tour tour, bool over_paths);
void find_path_minima(rlink_context *context, folding fold, euler_tour tour);

// As fold_tour_paths_with(), but leaves out the node itself.
void fold_ancestors_with(rlink_context *context, euler_tour tour, const rlink_operator *op,
                         const void *values, void *results);

// Tours

typedef struct sibling_order {
    bool by_index;
    const uint32_t *next_sibling; // Or NULL.
} sibling_order;

#define ANY_ORDER ((sibling_order){.by_index = false})
#define INDEX_ORDER ((sibling_order){.by_index = true})

// Finds the steps of an euler_tour.
bool rank_tour(rlink_context *context, const uint32_t *parent, size_t count, sibling_order order,
               uint32_t *steps);
// The same, and fails if that does.
euler_tour ordered_tour(rlink_context *context, const uint32_t *parent, size_t count,
                        sibling_order order, uint32_t *steps);

void number_forest(rlink_context *context, const uint32_t *parent, size_t count,
                   sibling_order order, tour_numbers numbers);

// The arcs of a tour. Leaving RLINK_NONE, the parent of a root, gives RLINK_NONE.
static inline uint32_t entering(uint32_t node) { return 2 * node; }
static inline uint32_t leaving(uint32_t node) { return 2 * node + 1; }

// These link the arcs into one list.
void link_tour(rlink_context *context, const uint32_t *parent, size_t count, sibling_order order,
               uint32_t *next);
bool link_tour_of_siblings(rlink_context *context, const uint32_t *parent,
                           const uint32_t *next_sibling, size_t count, uint32_t *next);

typedef struct rooting {
    const uint32_t *ends;
    size_t edge_count, count;
    uint32_t root;
    uint32_t *parent;
    const uint32_t *next_ends; // Or NULL.
} rooting;

// For one tree.
bool root_by_peeling(rlink_context *context, rooting tree);

// Bad input. These run in sequence, and name the same item on every engine.

noreturn void reject_lists(rlink_context *context, const uint32_t *next, size_t count);
noreturn void reject_cycles(rlink_context *context, const uint32_t *next, size_t count);
noreturn void reject_forest(rlink_context *context, const uint32_t *parent, size_t count);
noreturn void reject_children(rlink_context *context, const uint32_t *children, size_t count);
noreturn void reject_siblings(rlink_context *context, const uint32_t *parent,
                              const uint32_t *next_sibling, size_t count);
noreturn void reject_edges(rlink_context *context, const rooting *job);

#endif
