// The inner functions that do the work of a public primitive, which the library calls without the
// checks. The tracer lists each under its public name. It lists a public call as itself.
#ifndef RLINK_PRIM_RUNTIME_TRACE_PUBLIC_NAMES_H
#define RLINK_PRIM_RUNTIME_TRACE_PUBLIC_NAMES_H

static const struct {
    const char *inner, *public_name;
} public_names[] = {
    {"reduce_items", "rlink_reduce"},
    {"position_of_extreme", "rlink_reduce"},
    {"count_flags", "rlink_reduce"},
    {"scan_items", "rlink_scan"},
    {"pack_items", "rlink_pack"},
    {"pack_positions", "rlink_pack_positions"},
    {"pack_wide_positions", "rlink_pack_positions"},
    {"gather_items", "rlink_gather"},
    {"scatter_items", "rlink_scatter"},
    {"sort_pairs", "rlink_sort"},
    {"sort_by_key32", "rlink_sort"},
    {"sort_by_key64", "rlink_sort"},
    {"reduce_by_key", "rlink_reduce_by_key"},
    {"nearest_smaller", "rlink_nearest_smaller"},
    {"nearest_smaller_keys", "rlink_nearest_smaller"},
    {"match_parentheses", "rlink_match_parentheses"},
    {"range_minima_of", "rlink_range_minima_create"},
    {"rank_lists", "rlink_rank_lists"},
    {"fold_lists", "rlink_fold_lists"},
    {"rank_cycles", "rlink_rank_cycles"},
    {"forest_roots", "rlink_find_roots"},
    {"forest_depths", "rlink_tour_forest"},
    {"tour_forest", "rlink_tour_forest"},
    {"root_forest", "rlink_root_forest"},
    {"fold_paths", "rlink_fold_paths"},
    {"fold_subtrees", "rlink_fold_subtrees"},
    {"kept_lca_index", "rlink_common_ancestors_create"},
    {"lowest_common_ancestors", "rlink_common_ancestor_batch"},
    {"kept_level_index", "rlink_level_ancestors_create"},
    {"level_ancestors", "rlink_level_ancestor_batch"},
    {"reduce_with", "rlink_reduce_with"},
    {"scan_with", "rlink_scan_with"},
    {"fold_lists_with", "rlink_fold_lists_with"},
    {"fold_paths_with", "rlink_fold_paths_with"},
    {"jump_pointers", "rlink_jump_pointers"},
    {"contract_forest", "rlink_contract_forest"},
    {"sort_with", "rlink_sort_with"},
    {"merge_with", "rlink_merge_with"},
    {"connected_components", "rlink_connected_components"},
};

#endif
