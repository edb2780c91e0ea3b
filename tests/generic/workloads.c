#include "generic/workloads.h"

#include "tree/shapes.h"

#include <stdlib.h>

inputs new_inputs(size_t count, input_shape form) {
    uint64_t random = count;
    const tree_shape trees[] = {SPLIT_AT_RANDOM, BALANCED, CATERPILLAR};
    inputs in = {.count = count,
                 .keys = new_words(count),
                 .sortable = new_words(count),
                 .sorted = new_words(count),
                 .permutation =
                     new_labels(count, form == SCATTERED ? SHUFFLED : DESCENDING, &random),
                 .next = new_words(count),
                 .parents = new_words(count),
                 .ends = new_words(2 * count),
                 .flags = new_items(count, 1),
                 .text = new_items(count, 1),
                 .reals = new_items(count, sizeof(double)),
                 .sorted_maps = new_items(count, sizeof(affine)),
                 .results = new_items(count, sizeof(affine))};
    in.maps = new_maps(count, &random);
    in.tree = new_expression(count, trees[form], form == SCATTERED ? SHUFFLED : ASCENDING, &random);
    for (uint32_t i = 0, last = (uint32_t)count - 1; i < count; i++) {
        uint32_t node = in.permutation[i], earlier = form == SCATTERED ? random_below(&random, i)
                                                     : form == CROWDED ? 0
                                                                       : i - 1;
        in.keys[i] = form == SCATTERED ? random_below(&random, last)
                     : form == CROWDED ? 1
                                       : last - i;
        in.sorted[i] = in.sorted_maps[i].b = form == CROWDED ? 1 : i % (uint32_t)(count / 2);
        in.next[node] = i < last ? in.permutation[i + 1] : RLINK_NONE;
        in.parents[node] = i ? in.permutation[earlier] : RLINK_NONE;
        in.ends[2 * (size_t)i] = node;
        in.ends[2 * (size_t)i + 1] = i ? in.parents[node] : node;
        in.sortable[i] = in.keys[i];
        in.flags[i] = in.keys[i] % 2;
        in.text[i] = (form == CROWDED ? i % 2 == 0 : i < count / 2) ? '(' : ')';
        in.reals[i] = in.keys[i] / 3.0;
    }
    in.siblings = link_by_owner(in.parents, count, count, &random);
    in.next_ends = link_by_owner(in.ends + 2, 2 * (count - 1), count, &random);
    in.tour = new_words(2 * count);
    in.partners = new_words(count);
    for (size_t i = 0; i < count; i++)
        in.partners[in.permutation[i]] = in.permutation[count - 1 - i];
    rlink_context *context = new_context(RLINK_ENGINE_SEQUENTIAL, 1);
    rlink_euler_tour(context, in.parents, in.siblings, count, in.tour);
    rlink_context_free(context);
    return in;
}

void free_inputs(inputs made) {
    void *arrays[] = {
        made.keys,    made.sortable, made.permutation, made.sorted, made.next,    made.parents,
        made.ends,    made.flags,    made.text,        made.reals,  made.maps,    made.sorted_maps,
        made.results, made.siblings, made.next_ends,   made.tour,   made.partners};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
    free_expression(made.tree);
}

static rlink_status index_minima(rlink_context *context, const inputs *in) {
    rlink_range_minima *minima;
    rlink_status status =
        rlink_range_minima_create(context, RLINK_UINT32, in->keys, in->count, &minima);
    rlink_range_minima_free(minima);
    return status;
}

// X(name, model, factors of log n in work and in span, whether it calls the trees, the call).
// clang-format off
#define EACH_WORKLOAD(X) \
    X(reduce, EREW, 0, 1, false, rlink_reduce(c, RLINK_DOUBLE, in->reals, n, RLINK_MIN, out)) \
    X(scan, EREW, 0, 1, false, \
      rlink_scan(c, RLINK_UINT32, in->keys, n, RLINK_SUM, RLINK_EXCLUSIVE, out)) \
    X(scan_reals, EREW, 0, 1, false, \
      rlink_scan(c, RLINK_DOUBLE, in->reals, n, RLINK_SUM, RLINK_INCLUSIVE, out)) \
    X(segmented_scan, EREW, 0, 1, false, \
      rlink_segmented_scan(c, RLINK_INT32, in->keys, in->flags, n, RLINK_MAX, RLINK_INCLUSIVE, out)) \
    X(pack, EREW, 0, 1, false, rlink_pack(c, RLINK_UINT32, in->keys, in->flags, n, out, &kept)) \
    X(pack_items, EREW, 0, 1, false, \
      rlink_pack_items(c, sizeof(affine), in->maps, in->flags, n, out, &kept)) \
    X(pack_positions, EREW, 0, 1, false, rlink_pack_positions(c, in->flags, n, out, &kept)) \
    X(gather, CREW, 0, 0, false, rlink_gather(c, 8, in->reals, n, in->keys, n, out)) \
    X(scatter, EREW, 0, 0, false, \
      rlink_scatter(c, 8, in->reals, in->permutation, n, RLINK_REFUSE_CONFLICTS, n, out)) \
    X(scatter_winners, CREW, 1, 2, false, \
      rlink_scatter(c, 8, in->reals, in->keys, n, RLINK_FIRST_WINS, n, out)) \
    X(sort, EREW, 1, 2, false, \
      rlink_sort(c, RLINK_INT32, in->sortable, RLINK_INT32, out, n)) \
    X(merge, EREW, 0, 1, false, \
      rlink_merge(c, RLINK_INT32, RLINK_INT32, in->sorted, NULL, n / 2, in->sorted + n / 2, NULL, \
                  n / 2, out, NULL)) \
    X(reduce_by_key, CREW, 1, 2, false, \
      rlink_reduce_by_key(c, in->keys, RLINK_DOUBLE, in->reals, n, RLINK_SUM, n, out)) \
    X(count_by_key, CREW, 1, 2, false, rlink_count_by_key(c, in->keys, n, n, out)) \
    X(nearest_smaller, EREW, 0, 1, false, \
      rlink_nearest_smaller(c, RLINK_INT32, in->keys, n, RLINK_LEFT, RLINK_LESS, out)) \
    X(nearest_no_greater, EREW, 0, 1, false, \
      rlink_nearest_smaller(c, RLINK_INT32, in->keys, n, RLINK_RIGHT, RLINK_LESS_OR_EQUAL, out)) \
    X(parentheses, EREW, 0, 1, false, rlink_match_parentheses(c, in->text, n, out)) \
    X(range_minima, EREW, 0, 1, false, index_minima(c, in)) \
    X(reduce_with, EREW, 0, 1, false, rlink_reduce_with(c, &composition, in->maps, n, out)) \
    X(scan_with, EREW, 0, 1, false, \
      rlink_scan_with(c, &composition, in->maps, in->flags, n, RLINK_EXCLUSIVE, out)) \
    X(fold_lists_with, EREW, 0, 1, true, \
      rlink_fold_lists_with(c, &composition, in->next, in->maps, n, out)) \
    X(fold_paths_with, CRCW, 1, 2, true, \
      rlink_fold_paths_with(c, &composition, in->parents, in->maps, n, out)) \
    X(jump_pointers, CREW, 1, 1, false, \
      rlink_jump_pointers(c, &composition, in->parents, in->maps, n, NULL, out)) \
    X(jump_on_lists, EREW, 1, 1, false, \
      rlink_jump_pointers(c, &composition, in->next, in->maps, n, NULL, out)) \
    X(gather_runs, EREW, 0, 1, false, rlink_gather_runs(c, 8, in->reals, n, in->sorted, n / 2, out)) \
    X(minima_between_partners, EREW, 0, 1, false, \
      rlink_minima_between_partners(c, RLINK_DOUBLE, in->reals, in->partners, n, out)) \
    X(rank_lists, EREW, 0, 1, true, rlink_rank_lists(c, in->next, n, out, (uint32_t *)out + n)) \
    X(root_by_lists, EREW, 0, 1, true, \
      rlink_root_forest_by_lists(c, in->ends + 2, in->next_ends, n - 1, n, 0, out)) \
    X(root_two_trees_by_lists, EREW, 0, 1, true, \
      rlink_root_forest_by_lists(c, in->ends + 2, in->next_ends, n - 1, n + 1, 0, out)) \
    X(euler_tour, EREW, 0, 1, true, rlink_euler_tour(c, in->parents, in->siblings, n, out)) \
    X(number_tour, EREW, 0, 1, false, rlink_number_tour(c, in->tour, n, out, NULL, NULL, NULL)) \
    X(read_parents, EREW, 0, 1, false, rlink_read_parents(c, in->tour, n, 4, in->keys, out)) \
    X(read_roots, EREW, 0, 1, false, rlink_read_roots(c, in->tour, n, 4, in->keys, out)) \
    X(tour_path_sums, EREW, 0, 1, false, \
      rlink_fold_tour_paths(c, in->tour, n, RLINK_INT32, in->keys, RLINK_SUM, out)) \
    X(tour_path_minima, EREW, 0, 1, false, \
      rlink_fold_tour_paths(c, in->tour, n, RLINK_DOUBLE, in->reals, RLINK_MIN, out)) \
    X(tour_subtree_sums, EREW, 0, 1, false, \
      rlink_fold_tour_subtrees(c, in->tour, n, RLINK_DOUBLE, in->reals, RLINK_SUM, out)) \
    X(tour_subtree_maxima, EREW, 0, 1, false, \
      rlink_fold_tour_subtrees(c, in->tour, n, RLINK_INT32, in->keys, RLINK_MAX, out)) \
    X(tour_paths_with, EREW, 0, 1, false, \
      rlink_fold_tour_paths_with(c, in->tour, n, &composition, in->maps, out)) \
    X(common_ancestors_on_walk, EREW, 0, 1, false, \
      rlink_common_ancestors_on_walk(c, in->permutation, in->keys, in->partners, n, out)) \
    X(contract_forest, EREW, 0, 1, false, \
      rlink_contract_forest(c, &evaluation, in->tree.children, in->tree.nodes, n)) \
    X(sort_with, CREW, 1, 2, false, rlink_sort_with(c, &by_offset, in->maps, n)) \
    X(merge_with, EREW, 0, 1, false, \
      rlink_merge_with(c, &by_offset, in->sorted_maps, n / 2, in->sorted_maps + n / 2, n / 2, out)) \
    X(components, CRCW, 1, 2, false, rlink_connected_components(c, in->ends, n, n, out, NULL)) \
    X(spanning_forest, CRCW, 1, 2, true, \
      rlink_connected_components(c, in->ends, n, n, out, (uint8_t *)out + 4 * n))
// clang-format on

#define DEFINE_RUN(name, model, work, span, calls_trees, call)                                     \
    static rlink_status run_##name(rlink_context *c, const inputs *in) {                           \
        __attribute__((unused)) size_t n = in->count, kept;                                        \
        __attribute__((unused)) void *out = in->results;                                           \
        return call;                                                                               \
    }
#define LIST_RUN(name, model, work, span, calls_trees, call)                                       \
    {#name, run_##name, RLINK_##model, work, span, calls_trees},

EACH_WORKLOAD(DEFINE_RUN)
const workload workloads[] = {EACH_WORKLOAD(LIST_RUN)};
const size_t workload_count = sizeof workloads / sizeof *workloads;
