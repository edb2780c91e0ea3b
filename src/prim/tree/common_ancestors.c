// Lowest common ancestors (Schieber and Vishkin). The index takes work O(n) and span O(log n), and
// a query reads four words.
//
// Number the nodes in preorder from 1. A node's label is the number in its subtree that has the
// most trailing zeros, and its height is that number's lowest bit. The nodes of one label form a
// path, and heights rise toward the root. Labels descend from each other as in the inorder of a
// complete binary tree, so their bits tell on which path two nodes' ways up meet, and from which
// paths they enter it. Of the two nodes at which they enter, the answer is the first in preorder.
#include "prim/tree/parts.h"

enum { QUERIES_TOGETHER = 256 };

// The height of a node RLINK_NONE above all roots, whose number is 0.
enum { TOP_HEIGHT = RLINK_MAX_NODES + 1 };

typedef struct lca_node {
    uint32_t number;
    uint32_t heights; // Those of the node and of all its ancestors, as bits.
} lca_node;

typedef struct indexing {
    const uint32_t *parent;
    uint32_t *preorder, *sizes;
    lca_node *nodes;
    uint64_t *above_paths; // By label: the parent of the path's top, as a key.
    uint32_t *by_label;    // First the label of that parent, and then the path's heights.
    size_t height;
} indexing;

static inline uint32_t lowest_bit(uint32_t bits) { return bits & (0 - bits); }

// Takes a float's exponent, since every x86-64 and ARM64 has vectors for that. The bit below the
// highest is cleared first, so that rounding cannot carry.
static inline uint32_t highest_bit(uint32_t bits) {
    union {
        float real;
        uint32_t bits;
    } number = {(float)(int32_t)(bits & ~(bits >> 1))};
    number.bits &= UINT32_C(0x7f800000);
    return (uint32_t)(int32_t)number.real;
}

static inline uint32_t label_of(lca_node node) {
    return ((node.number - 1) | (lowest_bit(node.heights) - 1)) + 1;
}

// Keys order nodes by their numbers.
static inline uint64_t key_of(uint32_t node, uint32_t number) {
    return (uint64_t)number << 32 | node;
}

static size_t find_heights(void *env, block part);
static size_t hang_paths(void *env, block part);
static size_t inherit_heights(void *env, block part);
static size_t store_heights(void *env, block part);

lca_index kept_lca_index(rlink_context *context, const uint32_t *parent, size_t count) {
    indexing job = {parent, .nodes = KEPT(context, lca_node, count),
                    .above_paths = KEPT(context, uint64_t, count + 1)};
    scratch_mark mark = scratch_begin(context);
    job.preorder = SCRATCH(context, uint32_t, count);
    job.sizes = SCRATCH(context, uint32_t, count + 1);
    number_forest(context, parent, count, ANY_ORDER,
                  (tour_numbers){.preorder = job.preorder, .sizes = job.sizes});
    parallel_for(context, count, find_heights, &job);
    job.by_label = job.sizes;
    fill_words(context, job.by_label, count + 1, 0);
    job.by_label[0] = TOP_HEIGHT;
    job.above_paths[0] = UINT64_MAX;
    parallel_for_heavy(context, count, 2, hang_paths, &job);
    for (job.height = highest_bit((uint32_t)count); job.height > 0; job.height /= 2)
        parallel_for(context, (count / job.height + 1) / 2, inherit_heights, &job);
    parallel_for(context, count, store_heights, &job);
    scratch_end(context, mark);
    return (lca_index){job.nodes, job.above_paths};
}

static size_t find_heights(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        uint32_t before = job.preorder[node], last = before + job.sizes[node];
        job.nodes[node] = (lca_node){before + 1, highest_bit(before ^ last)};
    }
    return block_size(part);
}

// The top of each path writes. Which nodes are tops could not be guessed, so they are listed first.
static size_t hang_paths(void *env, block part) {
    enum { BATCH = 256 };
    const indexing job = *(indexing *)env;
    for (size_t node = part.begin; node < part.end;) {
        struct {
            uint32_t label, parent;
            lca_node above;
        } tops[BATCH];
        size_t count = 0;
        for (size_t end = lesser(node + BATCH, part.end); node < end; node++) {
            uint32_t parent = tops[count].parent = job.parent[node];
            tops[count].label = label_of(job.nodes[node]);
            tops[count].above =
                parent == RLINK_NONE ? (lca_node){0, TOP_HEIGHT} : job.nodes[parent];
            count += tops[count].above.heights != job.nodes[node].heights;
        }
        for (size_t i = 0; i < count; i++) {
            job.above_paths[tops[i].label] = key_of(tops[i].parent, tops[i].above.number);
            job.by_label[tops[i].label] = label_of(tops[i].above);
        }
    }
    return block_size(part);
}

// The labels of one height are its odd multiples.
static size_t inherit_heights(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        uint32_t *own = &job.by_label[(2 * i + 1) * job.height];
        *own = job.by_label[*own] | (uint32_t)job.height;
    }
    return block_size(part);
}

static size_t store_heights(void *env, block part) {
    const indexing job = *(indexing *)env;
    for (size_t node = part.begin; node < part.end; node++)
        job.nodes[node].heights = job.by_label[label_of(job.nodes[node])];
    return block_size(part);
}

// The label of the last path on the way from `own` up to the path that it shares with `other`, or
// 0 if it lies on that one.
static inline uint32_t last_path(lca_node own, lca_node other) {
    uint32_t parting = highest_bit((label_of(own) ^ label_of(other)) | 1);
    uint32_t shared = lowest_bit(own.heights & other.heights & (0 - parting));
    uint32_t height = highest_bit(own.heights & (shared - 1));
    return (label_of(own) & (0 - height)) | height;
}

uint32_t lowest_common_ancestor(const lca_index *index, uint32_t a, uint32_t b) {
    lca_node first = index->nodes[a], second = index->nodes[b];
    uint64_t own = lesser(key_of(a, first.number), key_of(b, second.number));
    uint64_t above = lesser(index->above_paths[last_path(first, second)],
                            index->above_paths[last_path(second, first)]);
    return (uint32_t)lesser(own, above);
}

// The arithmetic has a loop of its own, for vectors, between two loops that read at random.
void lowest_common_ancestors(const lca_index *index, const uint32_t *firsts,
                             const uint32_t *seconds, size_t count, uint32_t *results) {
    const lca_index own = *index;
    lca_node first[QUERIES_TOGETHER], second[QUERIES_TOGETHER];
    uint32_t paths[2][QUERIES_TOGETHER];
    uint64_t keys[QUERIES_TOGETHER];
    for (size_t done = 0; done < count; done += QUERIES_TOGETHER) {
        size_t size = lesser(count - done, (size_t)QUERIES_TOGETHER);
#pragma GCC unroll 4
        for (size_t i = 0; i < size; i++) {
            first[i] = own.nodes[firsts[done + i]];
            second[i] = own.nodes[seconds[done + i]];
        }
        for (size_t i = 0; i < size; i++) {
            paths[0][i] = last_path(first[i], second[i]);
            paths[1][i] = last_path(second[i], first[i]);
            bool is_first = (int32_t)first[i].number < (int32_t)second[i].number;
            uint32_t a = firsts[done + i], b = seconds[done + i];
            keys[i] = key_of(is_first ? a : b, is_first ? first[i].number : second[i].number);
        }
#pragma GCC unroll 4
        for (size_t i = 0; i < size; i++) {
            uint64_t above = lesser(own.above_paths[paths[0][i]], own.above_paths[paths[1][i]]);
            results[done + i] = (uint32_t)lesser(keys[i], above);
        }
    }
}
