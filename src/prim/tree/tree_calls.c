// The public list and forest functions: they check their arguments, and call the primitives.
#include "prim/array/checks.h"
#include "prim/tree/parts.h"

#include <rlink/prim/trees.h>

struct rlink_common_ancestors {
    size_t count;
    lca_index index;
};

struct rlink_level_ancestors {
    size_t count;
    level_index index;
};

rlink_status rlink_rank_lists(rlink_context *context, const uint32_t *next, size_t count,
                              uint32_t *ranks, uint32_t *heads) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ITEMS(context, next, count);
        REQUIRE_ARRAY(context, ranks, count);
        rank_lists(context, next, count, ranks, heads);
    }
    return finish(&call);
}

rlink_status rlink_rank_cycles(rlink_context *context, const uint32_t *next, size_t count,
                               uint32_t *ranks, uint32_t *leaders) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ITEMS(context, next, count);
        REQUIRE_ARRAY(context, ranks, count);
        REQUIRE_ARRAY(context, leaders, count);
        rank_cycles(context, next, count, ranks, leaders);
    }
    return finish(&call);
}

rlink_status rlink_fold_lists(rlink_context *context, const uint32_t *next, rlink_type type,
                              const void *values, size_t count, rlink_operation operation,
                              void *results) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_ITEMS(context, next, count);
        REQUIRE_ARRAY(context, values, count);
        REQUIRE_ARRAY(context, results, count);
        require_operands(context, type, values, count, operation);
        fold_lists(context, next, type, values, count, operation, results);
    }
    return finish(&call);
}

rlink_status rlink_find_roots(rlink_context *context, const uint32_t *parents, size_t count,
                              uint32_t *roots, uint32_t *depths) {
    public_call call;
    TRY(&call, context) {
        require_parents(context, parents, count);
        if (roots)
            forest_roots(context, parents, count, roots);
        if (depths || !roots)
            forest_depths(context, parents, count,
                          depths ? depths : SCRATCH(context, uint32_t, count));
    }
    return finish(&call);
}

static void require_edges(rlink_context *context, const uint32_t *ends, size_t edge_count,
                          size_t count, uint32_t root, const uint32_t *parents) {
    require_at_most(context, count, RLINK_MAX_NODES, "nodes");
    require_at_most(context, edge_count, RLINK_MAX_NODES, "edges");
    REQUIRE_ARRAY(context, ends, edge_count);
    REQUIRE_ARRAY(context, parents, count);
    if (count > 0 && root >= count)
        fail(context, RLINK_INVALID_INPUT, "the root is node %u, but there are only %zu nodes",
             root, count);
    require_nodes(context, "edge", 2, ends, edge_count, count);
}

rlink_status rlink_root_forest(rlink_context *context, const uint32_t *ends, size_t edge_count,
                               size_t count, uint32_t root, uint32_t *parents) {
    public_call call;
    TRY(&call, context) {
        require_edges(context, ends, edge_count, count, root, parents);
        root_forest(context, ends, NULL, edge_count, count, root, parents);
    }
    return finish(&call);
}

rlink_status rlink_root_forest_by_lists(rlink_context *context, const uint32_t *ends,
                                        const uint32_t *next_ends, size_t edge_count, size_t count,
                                        uint32_t root, uint32_t *parents) {
    public_call call;
    TRY(&call, context) {
        require_edges(context, ends, edge_count, count, root, parents);
        REQUIRE_ARRAY(context, next_ends, edge_count);
        root_forest(context, ends, next_ends, edge_count, count, root, parents);
    }
    return finish(&call);
}

rlink_status rlink_tour_forest(rlink_context *context, const uint32_t *parents, size_t count,
                               uint32_t *depths, uint32_t *preorder, uint32_t *postorder,
                               uint32_t *sizes) {
    public_call call;
    TRY(&call, context) {
        require_parents(context, parents, count);
        number_forest(context, parents, count, preorder || postorder ? INDEX_ORDER : ANY_ORDER,
                      (tour_numbers){depths, preorder, postorder, sizes});
    }
    return finish(&call);
}

static void require_folding(rlink_context *context, const uint32_t *parents, rlink_type type,
                            const void *values, size_t count, rlink_operation operation,
                            const void *results) {
    require_parents(context, parents, count);
    REQUIRE_ARRAY(context, values, count);
    REQUIRE_ARRAY(context, results, count);
    require_operands(context, type, values, count, operation);
}

rlink_status rlink_fold_paths(rlink_context *context, const uint32_t *parents, rlink_type type,
                              const void *values, size_t count, rlink_operation operation,
                              void *results) {
    public_call call;
    TRY(&call, context) {
        require_folding(context, parents, type, values, count, operation, results);
        fold_paths(context, parents, type, values, count, operation, results);
    }
    return finish(&call);
}

rlink_status rlink_fold_subtrees(rlink_context *context, const uint32_t *parents, rlink_type type,
                                 const void *values, size_t count, rlink_operation operation,
                                 void *results) {
    public_call call;
    TRY(&call, context) {
        require_folding(context, parents, type, values, count, operation, results);
        fold_subtrees(context, parents, type, values, count, operation, results);
    }
    return finish(&call);
}

// Queries

// In plain steps.
enum { QUERY_WEIGHT = 8 };

typedef struct batch {
    const void *index;
    const uint32_t *firsts, *seconds;
    uint32_t *results;
} batch;

static size_t find_common_ancestors(void *env, block part) {
    const batch job = *(batch *)env;
    lowest_common_ancestors(job.index, job.firsts + part.begin, job.seconds + part.begin,
                            block_size(part), job.results + part.begin);
    return block_size(part);
}

static size_t find_level_ancestors(void *env, block part) {
    const batch job = *(batch *)env;
    memcpy(job.results + part.begin, job.firsts + part.begin, block_size(part) * sizeof(uint32_t));
    level_ancestors(job.index, job.results + part.begin, job.seconds + part.begin,
                    block_size(part));
    return block_size(part);
}

rlink_status rlink_common_ancestors_create(rlink_context *context, const uint32_t *parents,
                                           size_t count, rlink_common_ancestors **ancestors) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, ancestors);
        require_parents(context, parents, count);
        rlink_common_ancestors *built = KEPT(context, rlink_common_ancestors, 1);
        *built = (rlink_common_ancestors){count, kept_lca_index(context, parents, count)};
        *ancestors = claim(context, built);
    }
    return finish(&call);
}

rlink_status rlink_common_ancestor_batch(rlink_context *context,
                                         const rlink_common_ancestors *ancestors,
                                         const uint32_t *firsts, const uint32_t *seconds,
                                         size_t count, uint32_t *results) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, ancestors);
        REQUIRE_ITEMS(context, firsts, count);
        REQUIRE_ARRAY(context, seconds, count);
        REQUIRE_ARRAY(context, results, count);
        require_nodes(context, "query", 1, firsts, count, ancestors->count);
        require_nodes(context, "query", 1, seconds, count, ancestors->count);
        parallel_for_heavy(context, count, QUERY_WEIGHT, find_common_ancestors,
                           &(batch){&ancestors->index, firsts, seconds, results});
    }
    return finish(&call);
}

rlink_status rlink_common_ancestor(rlink_context *context, const rlink_common_ancestors *ancestors,
                                   uint32_t first, uint32_t second, uint32_t *ancestor) {
    return rlink_common_ancestor_batch(context, ancestors, &first, &second, 1, ancestor);
}

void rlink_common_ancestors_free(rlink_common_ancestors *ancestors) { release_result(ancestors); }

rlink_status rlink_level_ancestors_create(rlink_context *context, const uint32_t *parents,
                                          size_t count, rlink_level_ancestors **ancestors) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, ancestors);
        require_parents(context, parents, count);
        rlink_level_ancestors *built = KEPT(context, rlink_level_ancestors, 1);
        *built = (rlink_level_ancestors){count, kept_level_index(context, parents, count)};
        *ancestors = claim(context, built);
    }
    return finish(&call);
}

rlink_status rlink_level_ancestor_batch(rlink_context *context,
                                        const rlink_level_ancestors *ancestors,
                                        const uint32_t *nodes, const uint32_t *depths, size_t count,
                                        uint32_t *results) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, ancestors);
        REQUIRE_ITEMS(context, nodes, count);
        REQUIRE_ARRAY(context, depths, count);
        REQUIRE_ARRAY(context, results, count);
        require_nodes(context, "query", 1, nodes, count, ancestors->count);
        parallel_for_heavy(context, count, QUERY_WEIGHT, find_level_ancestors,
                           &(batch){&ancestors->index, nodes, depths, results});
    }
    return finish(&call);
}

rlink_status rlink_level_ancestor(rlink_context *context, const rlink_level_ancestors *ancestors,
                                  uint32_t node, uint32_t depth, uint32_t *ancestor) {
    return rlink_level_ancestor_batch(context, ancestors, &node, &depth, 1, ancestor);
}

void rlink_level_ancestors_free(rlink_level_ancestors *ancestors) { release_result(ancestors); }
