<abi-corpus version='2.1' soname='librlink.so.1'>
  <elf-function-symbols>
    <elf-symbol name='rlink_add_boxes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_add_crs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_add_ends' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_add_region' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_add_shape' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_add_walls' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_apply_step' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_begin_phase' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_bound_diameter' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_bound_radius' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_build_region' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_builder_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_builder_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_cancel' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_center_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_combiner' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_common_ancestor' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_common_ancestor_batch' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_common_ancestors_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_common_ancestors_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_common_ancestors_on_walk' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_connected_components' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_context_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_context_create_with_allocator' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_context_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_contract_forest' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_count_by_key' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_count_parallel_steps' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_count_steps' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_cut_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_depths_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_describe' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_describe_build' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_diameter_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_end_phase' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_error_message' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_euler_tour' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_executor_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_family_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_field_cell_costs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_field_costs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_field_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_field_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_field_route' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_field_vertex_costs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_center' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_cut' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_depths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_diameter' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_eccentricity' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_intervals' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_nearest' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_partition' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_path' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_path_steps' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_roots' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_find_route' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_finish_recording' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_lists' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_lists_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_paths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_paths_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_subtrees' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_tour_paths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_tour_paths_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fold_tour_subtrees' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_fork' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_gather' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_gather_runs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_generate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_get_cost' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_get_executor' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_get_loop_trace' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_get_primitive' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_get_threads' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_get_trace' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_bytes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_create_for' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_link_matrix' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_links' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_path' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_route' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_route_matrix' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_routes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_vertex_links' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_index_vertex_path' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_intervals_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_is_traced' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_jump_pointers' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_lend_openmp' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_level_ancestor' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_level_ancestor_batch' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_level_ancestors_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_level_ancestors_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_locate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_map_cell_links' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_map_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_map_create_from_boxes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_map_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_map_links' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_map_path' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_map_zones' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_match_parentheses' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_matrix_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_measure_fork' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_merge' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_merge_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_minima_between_partners' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_model_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_name_arguments' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_nearest_smaller' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_number_tour' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_offer_arguments' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_pack' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_pack_items' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_pack_positions' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_pack_positions64' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_parallel_blocks' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_parallel_for' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_partition_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_path_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_path_steps_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_phase_path' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_point_depths' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_prepare_grid' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_prepare_polygon' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_prepare_rings' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_prepare_shape' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_range_minima_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_range_minima_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_range_minimum' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_range_minimum_batch' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_rank_cycles' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_rank_lists' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_parents' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_read_roots' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_recording_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_reduce' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_reduce_by_key' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_reduce_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_region_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_release_scratch' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_replay' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_require_model' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_root_forest' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_root_forest_by_lists' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_route_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_route_options_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_route_options_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_routes_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_scan' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_scan_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_scatter' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_schedule_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_segment_hops' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_segmented_scan' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_auto_rotation' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_clearance' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_frame' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_grid_turn' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_lazy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_margin' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_merge' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_raster' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_rotation' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_build_snap' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_custom_executor' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_engine' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_executor' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_memory_limit' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_meter' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_progress' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_apart' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_centered' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_end_heading' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_headings' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_nearest' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_start_heading' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_stubs' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_turn_cost' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_route_waypoints' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_threads' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_topology' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_set_warning_handler' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_shape_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_sort' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_sort_descending' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_sort_with' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_start_recording' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_status_text' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_step' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_take_scratch' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_tour_forest' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_track_center' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_track_diameter' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_vertex_distances' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_vertex_distances_from_boxes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_rule_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_write_timeline' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='rlink_zones_free' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='axes.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='8d482dd5' size-in-bits='1536' id='176abfc8'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <class-decl name='rlink_box' size-in-bits='256' is-struct='yes' visibility='default' id='39e08637'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='low' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='high' type-id='c186008f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_build_info' size-in-bits='704' is-struct='yes' visibility='default' id='36dce033'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='degrees' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='pivot' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='clearance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='snap_distance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='is_open_plane' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='outline' type-id='5790314e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='obstacles' type-id='5790314e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='wall_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='walls' type-id='6221d136' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='crs' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_point' size-in-bits='128' is-struct='yes' visibility='default' id='8f56171c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='x' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='y' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_region' size-in-bits='3264' is-struct='yes' visibility='default' id='965d3f36'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='info' type-id='ed5d093c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='edge_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='maps' type-id='176abfc8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2880'>
        <var-decl name='ring_first_edge' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2944'>
        <var-decl name='vertex_edge' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='3008'>
        <var-decl name='built' type-id='706d6ba6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='3136'>
        <var-decl name='is_lazy' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_region_info' size-in-bits='1280' is-struct='yes' visibility='default' id='f5b4818f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='vertex_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='vertices' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='ring_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='ring_sizes' type-id='ee21e71c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='is_hole' type-id='cfe2266a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='hole_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='part_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='largest_part' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='area' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='bounds' type-id='272132c8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='is_simple' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='840'>
        <var-decl name='is_grid' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='width' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='height' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='origin' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='step' type-id='c186008f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_segment' size-in-bits='256' is-struct='yes' visibility='default' id='a9d5a4eb'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='from' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='to' type-id='c186008f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_shape' size-in-bits='768' is-struct='yes' visibility='default' id='c65839a7'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='vertex_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='vertices' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='ring_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='ring_sizes' type-id='ee21e71c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='is_hole' type-id='cfe2266a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='cells' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='width' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='height' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='origin' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='step' type-id='c186008f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='slab' size-in-bits='128' is-struct='yes' visibility='default' id='320db661'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='low' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='high' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='begin' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='end' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='slab_map' size-in-bits='768' is-struct='yes' visibility='default' id='28e76b44'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='coordinate' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='opens' type-id='cfe2266a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='edge' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='rank' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='inner' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='slab_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='slabs' type-id='be32def2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='is_sliver' type-id='cfe2266a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='part' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='first_piece' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='piece_slab' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='pieces' type-id='02f36274' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='slab_pieces' size-in-bits='64' is-struct='yes' visibility='default' id='3737af15'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='low' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='high' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_box' type-id='39e08637' id='272132c8'/>
    <typedef-decl name='rlink_build_info' type-id='36dce033' id='011410d6'/>
    <typedef-decl name='rlink_point' type-id='8f56171c' id='c186008f'/>
    <typedef-decl name='rlink_region' type-id='965d3f36' id='93e773bf'/>
    <typedef-decl name='rlink_region_info' type-id='f5b4818f' id='ed5d093c'/>
    <typedef-decl name='rlink_segment' type-id='a9d5a4eb' id='fc044ce8'/>
    <typedef-decl name='rlink_shape' type-id='c65839a7' id='9dcb87a0'/>
    <typedef-decl name='slab' type-id='320db661' id='89276ebc'/>
    <typedef-decl name='slab_map' type-id='28e76b44' id='8d482dd5'/>
    <typedef-decl name='slab_pieces' type-id='3737af15' id='84e04aa6'/>
    <qualified-type-def type-id='c894953d' const='yes' id='4ab96a04'/>
    <pointer-type-def type-id='4ab96a04' size-in-bits='64' id='cfe2266a'/>
    <qualified-type-def type-id='f630da89' const='yes' id='1a0045a8'/>
    <pointer-type-def type-id='1a0045a8' size-in-bits='64' id='706d6ba6'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='011410d6' const='yes' id='2645ce66'/>
    <pointer-type-def type-id='2645ce66' size-in-bits='64' id='8be3c1a4'/>
    <qualified-type-def type-id='c186008f' const='yes' id='77b08cff'/>
    <pointer-type-def type-id='77b08cff' size-in-bits='64' id='3fedb34f'/>
    <qualified-type-def type-id='93e773bf' const='yes' id='e2fd926f'/>
    <pointer-type-def type-id='e2fd926f' size-in-bits='64' id='9a2d429f'/>
    <qualified-type-def type-id='fc044ce8' const='yes' id='10f40398'/>
    <pointer-type-def type-id='10f40398' size-in-bits='64' id='6221d136'/>
    <qualified-type-def type-id='9dcb87a0' const='yes' id='82ee9210'/>
    <pointer-type-def type-id='82ee9210' size-in-bits='64' id='5790314e'/>
    <qualified-type-def type-id='b59d7dce' const='yes' id='d0fa5dde'/>
    <pointer-type-def type-id='d0fa5dde' size-in-bits='64' id='ee21e71c'/>
    <qualified-type-def type-id='89276ebc' const='yes' id='a17d44ac'/>
    <pointer-type-def type-id='a17d44ac' size-in-bits='64' id='be32def2'/>
    <qualified-type-def type-id='84e04aa6' const='yes' id='72336c16'/>
    <pointer-type-def type-id='72336c16' size-in-bits='64' id='02f36274'/>
    <function-decl name='rlink_describe_build' mangled-name='rlink_describe_build' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_describe_build'>
      <parameter type-id='9a2d429f' name='region'/>
      <return type-id='8be3c1a4'/>
    </function-decl>
    <class-decl name='build_record' is-struct='yes' visibility='default' is-declaration-only='yes' id='f630da89'/>
  </abi-instr>
  <abi-instr address-size='64' path='build.c' language='LANG_C11'>
    <typedef-decl name='rlink_builder' type-id='083f25c5' id='778e30ae'/>
    <qualified-type-def type-id='778e30ae' const='yes' id='6e02bd5e'/>
    <pointer-type-def type-id='6e02bd5e' size-in-bits='64' id='a2503d9c'/>
    <class-decl name='rlink_context' size-in-bits='8128' is-struct='yes' visibility='default' id='caa8c5b5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='root' type-id='9a6f5d55' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='72'>
        <var-decl name='smallest_blocks' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='engine' type-id='3bf4b7e9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='threads' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='vectors' type-id='e7abae12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='memory_limit' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='source' type-id='f7b83ff1' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='meter' type-id='575f7255' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='progress' type-id='0d5c88d0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='progress_user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='warning_handler' type-id='7ec0857b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='warning_user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='scratch_base' type-id='407c414e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='reported_bytes' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1536'>
        <var-decl name='call' type-id='7a7b6c81' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1600'>
        <var-decl name='is_in_loop' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1664'>
        <var-decl name='scratch' type-id='407c414e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1856'>
        <var-decl name='first_chunk' type-id='f4b3af53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1920'>
        <var-decl name='scratch_peak' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1984'>
        <var-decl name='kept_bytes' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2048'>
        <var-decl name='message' type-id='9b924fd5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='6144'>
        <var-decl name='executor' type-id='27338969' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='6720'>
        <var-decl name='team' type-id='ba10ba38' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7040'>
        <var-decl name='team_peak' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7104'>
        <var-decl name='last_pool' type-id='6cc68858' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7232'>
        <var-decl name='machine' type-id='aa3d59e1' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7552'>
        <var-decl name='numa_topology' type-id='3d97d260' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7680'>
        <var-decl name='bodies_lock' type-id='7a6844eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='8064'>
        <var-decl name='spare_stacks' type-id='f4b3af53' visibility='default'/>
      </data-member>
    </class-decl>
    <function-decl name='rlink_build_region' mangled-name='rlink_build_region' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_build_region'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a2503d9c' name='builder'/>
      <parameter type-id='cbbf2852' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <class-decl name='rlink_builder' is-struct='yes' visibility='default' is-declaration-only='yes' id='083f25c5'/>
  </abi-instr>
  <abi-instr address-size='64' path='builder.c' language='LANG_C11'>
    <enum-decl name='rlink_role' id='89d86207'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_FREE_SPACE' value='0'/>
      <enumerator name='RLINK_OBSTACLE' value='1'/>
    </enum-decl>
    <typedef-decl name='rlink_role' type-id='89d86207' id='2758e6c3'/>
    <qualified-type-def type-id='272132c8' const='yes' id='efbd5698'/>
    <pointer-type-def type-id='efbd5698' size-in-bits='64' id='190f7a36'/>
    <pointer-type-def type-id='778e30ae' size-in-bits='64' id='263463b5'/>
    <pointer-type-def type-id='263463b5' size-in-bits='64' id='c378d34d'/>
    <function-decl name='rlink_builder_create' mangled-name='rlink_builder_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_builder_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c378d34d' name='builder'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_builder_free' mangled-name='rlink_builder_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_builder_free'>
      <parameter type-id='263463b5' name='builder'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_add_shape' mangled-name='rlink_add_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_add_shape'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='5790314e' name='shape'/>
      <parameter type-id='2758e6c3' name='role'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_add_region' mangled-name='rlink_add_region' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_add_region'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='9a2d429f' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_add_boxes' mangled-name='rlink_add_boxes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_add_boxes'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='190f7a36' name='boxes'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='2758e6c3' name='role'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_add_walls' mangled-name='rlink_add_walls' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_add_walls'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='6221d136' name='walls'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_add_ends' mangled-name='rlink_add_ends' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_add_ends'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='3fedb34f' name='ends'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_frame' mangled-name='rlink_set_build_frame' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_frame'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='190f7a36' name='frame'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_merge' mangled-name='rlink_set_build_merge' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_merge'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='c894953d' name='merge'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_clearance' mangled-name='rlink_set_build_clearance' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_clearance'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='a0eb0f08' name='clearance'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_margin' mangled-name='rlink_set_build_margin' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_margin'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='a0eb0f08' name='margin'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_snap' mangled-name='rlink_set_build_snap' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_snap'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='a0eb0f08' name='tolerance'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_rotation' mangled-name='rlink_set_build_rotation' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_rotation'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='a0eb0f08' name='degrees'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_auto_rotation' mangled-name='rlink_set_build_auto_rotation' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_auto_rotation'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='c894953d' name='find'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_grid_turn' mangled-name='rlink_set_build_grid_turn' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_grid_turn'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='c186008f' name='pivot'/>
      <parameter type-id='a0eb0f08' name='degrees'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_raster' mangled-name='rlink_set_build_raster' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_raster'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='a0eb0f08' name='size'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_build_lazy' mangled-name='rlink_set_build_lazy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_build_lazy'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='c894953d' name='lazy'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='crs.c' language='LANG_C11'>
    <function-decl name='rlink_add_crs' mangled-name='rlink_add_crs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_add_crs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='263463b5' name='builder'/>
      <parameter type-id='80f4b756' name='crs'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='cut.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='128' id='a60463d4'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <class-decl name='rlink_cut' size-in-bits='256' is-struct='yes' visibility='default' id='aed42d6a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='segment_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='segments' type-id='6221d136' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='weights' type-id='a60463d4' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_cut' type-id='aed42d6a' id='cccf29cd'/>
    <pointer-type-def type-id='cccf29cd' size-in-bits='64' id='7eb3a798'/>
    <pointer-type-def type-id='7eb3a798' size-in-bits='64' id='26d0fd36'/>
    <function-decl name='rlink_find_cut' mangled-name='rlink_find_cut' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_cut'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='a6370261' name='weights'/>
      <parameter type-id='b59d7dce' name='weight_count'/>
      <parameter type-id='26d0fd36' name='cut'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_cut_free' mangled-name='rlink_cut_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_cut_free'>
      <parameter type-id='7eb3a798' name='cut'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='generate.c' language='LANG_C11'>
    <pointer-type-def type-id='a1e74a3f' size-in-bits='64' id='f4199f0f'/>
    <function-decl name='rlink_family_name' mangled-name='rlink_family_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_family_name'>
      <parameter type-id='b59d7dce' name='index'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_generate' mangled-name='rlink_generate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_generate'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='80f4b756' name='family'/>
      <parameter type-id='b59d7dce' name='vertex_count'/>
      <parameter type-id='9c313c2d' name='seed'/>
      <parameter type-id='f4199f0f' name='shape'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='grid.c' language='LANG_C11'>
    <function-decl name='rlink_prepare_grid' mangled-name='rlink_prepare_grid' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_prepare_grid'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9f7200cf' name='cells'/>
      <parameter type-id='b59d7dce' name='width'/>
      <parameter type-id='b59d7dce' name='height'/>
      <parameter type-id='b59d7dce' name='row_stride'/>
      <parameter type-id='c186008f' name='origin'/>
      <parameter type-id='c186008f' name='step'/>
      <parameter type-id='cbbf2852' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='locate.c' language='LANG_C11'>
    <function-decl name='rlink_locate' mangled-name='rlink_locate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_locate'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='3fedb34f' name='points'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='parts'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='prepare_calls.c' language='LANG_C11'>
    <pointer-type-def type-id='af6b318c' size-in-bits='64' id='cbbf2852'/>
    <class-decl name='build_record' is-struct='yes' visibility='default' is-declaration-only='yes' id='f630da8a'/>
    <function-decl name='rlink_prepare_rings' mangled-name='rlink_prepare_rings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_prepare_rings'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6370261' name='x'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='b59d7dce' name='stride'/>
      <parameter type-id='ee21e71c' name='ring_sizes'/>
      <parameter type-id='cfe2266a' name='is_hole'/>
      <parameter type-id='b59d7dce' name='ring_count'/>
      <parameter type-id='cbbf2852' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_prepare_polygon' mangled-name='rlink_prepare_polygon' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_prepare_polygon'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='3fedb34f' name='vertices'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='cbbf2852' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_prepare_shape' mangled-name='rlink_prepare_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_prepare_shape'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='5790314e' name='shape'/>
      <parameter type-id='cbbf2852' name='region'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='region.c' language='LANG_C11'>
    <qualified-type-def type-id='ed5d093c' const='yes' id='c01ae42c'/>
    <pointer-type-def type-id='c01ae42c' size-in-bits='64' id='7054f572'/>
    <pointer-type-def type-id='93e773bf' size-in-bits='64' id='af6b318c'/>
    <pointer-type-def type-id='9dcb87a0' size-in-bits='64' id='a1e74a3f'/>
    <function-decl name='rlink_describe' mangled-name='rlink_describe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_describe'>
      <parameter type-id='9a2d429f' name='region'/>
      <return type-id='7054f572'/>
    </function-decl>
    <function-decl name='rlink_region_free' mangled-name='rlink_region_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_region_free'>
      <parameter type-id='af6b318c' name='region'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_shape_free' mangled-name='rlink_shape_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_shape_free'>
      <parameter type-id='a1e74a3f' name='shape'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='array_calls.c' language='LANG_C11'>
    <enum-decl name='rlink_comparison' id='4fcddac2'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_LESS' value='0'/>
      <enumerator name='RLINK_LESS_OR_EQUAL' value='1'/>
    </enum-decl>
    <enum-decl name='rlink_scan_kind' id='8e0464cd'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_INCLUSIVE' value='0'/>
      <enumerator name='RLINK_EXCLUSIVE' value='1'/>
    </enum-decl>
    <enum-decl name='rlink_side' id='e81bb178'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_LEFT' value='0'/>
      <enumerator name='RLINK_RIGHT' value='1'/>
    </enum-decl>
    <typedef-decl name='__uint8_t' type-id='002ac4a6' id='c51d6389'/>
    <typedef-decl name='rlink_comparison' type-id='4fcddac2' id='75e97176'/>
    <typedef-decl name='rlink_range_minima' type-id='3c7b274d' id='d99a7478'/>
    <typedef-decl name='rlink_scan_kind' type-id='8e0464cd' id='4b7265c9'/>
    <typedef-decl name='rlink_side' type-id='e81bb178' id='b39d38ec'/>
    <typedef-decl name='uint8_t' type-id='c51d6389' id='b96825af'/>
    <type-decl name='unsigned char' size-in-bits='8' id='002ac4a6'/>
    <qualified-type-def type-id='d99a7478' const='yes' id='30354b08'/>
    <pointer-type-def type-id='30354b08' size-in-bits='64' id='05e54686'/>
    <qualified-type-def type-id='8f92235e' const='yes' id='b9930aae'/>
    <pointer-type-def type-id='b9930aae' size-in-bits='64' id='a6798dcc'/>
    <qualified-type-def type-id='b96825af' const='yes' id='2b61797f'/>
    <pointer-type-def type-id='2b61797f' size-in-bits='64' id='9f7200cf'/>
    <pointer-type-def type-id='d99a7478' size-in-bits='64' id='d8e0b53d'/>
    <pointer-type-def type-id='d8e0b53d' size-in-bits='64' id='80bd1335'/>
    <pointer-type-def type-id='b59d7dce' size-in-bits='64' id='78c01427'/>
    <pointer-type-def type-id='8f92235e' size-in-bits='64' id='90421557'/>
    <pointer-type-def type-id='9c313c2d' size-in-bits='64' id='5d6479ae'/>
    <class-decl name='rlink_range_minima' is-struct='yes' visibility='default' is-declaration-only='yes' id='3c7b274d'/>
    <function-decl name='rlink_reduce' mangled-name='rlink_reduce' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_reduce'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='eaa32e2f' name='result'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_scan' mangled-name='rlink_scan' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_scan'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='4b7265c9' name='kind'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_segmented_scan' mangled-name='rlink_segmented_scan' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_segmented_scan'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='9f7200cf' name='starts'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='4b7265c9' name='kind'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_pack_items' mangled-name='rlink_pack_items' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_pack_items'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='9f7200cf' name='keep'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eaa32e2f' name='packed'/>
      <parameter type-id='78c01427' name='packed_count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_pack' mangled-name='rlink_pack' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_pack'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='9f7200cf' name='keep'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eaa32e2f' name='packed'/>
      <parameter type-id='78c01427' name='packed_count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_pack_positions' mangled-name='rlink_pack_positions' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_pack_positions'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9f7200cf' name='keep'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='positions'/>
      <parameter type-id='78c01427' name='packed_count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_pack_positions64' mangled-name='rlink_pack_positions64' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_pack_positions64'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9f7200cf' name='keep'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='5d6479ae' name='positions'/>
      <parameter type-id='78c01427' name='packed_count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_reduce_by_key' mangled-name='rlink_reduce_by_key' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_reduce_by_key'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='keys'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='b59d7dce' name='key_count'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_count_by_key' mangled-name='rlink_count_by_key' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_count_by_key'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='keys'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='key_count'/>
      <parameter type-id='90421557' name='counts'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_nearest_smaller' mangled-name='rlink_nearest_smaller' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_nearest_smaller'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b39d38ec' name='side'/>
      <parameter type-id='75e97176' name='comparison'/>
      <parameter type-id='90421557' name='positions'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_match_parentheses' mangled-name='rlink_match_parentheses' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_match_parentheses'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='80f4b756' name='text'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='partners'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_minima_between_partners' mangled-name='rlink_minima_between_partners' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_minima_between_partners'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='a6798dcc' name='partners'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='positions'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_range_minima_create' mangled-name='rlink_range_minima_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_range_minima_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='80bd1335' name='minima'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_range_minimum' mangled-name='rlink_range_minimum' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_range_minimum'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05e54686' name='minima'/>
      <parameter type-id='8f92235e' name='first'/>
      <parameter type-id='8f92235e' name='last'/>
      <parameter type-id='90421557' name='position'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_range_minimum_batch' mangled-name='rlink_range_minimum_batch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_range_minimum_batch'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='05e54686' name='minima'/>
      <parameter type-id='a6798dcc' name='firsts'/>
      <parameter type-id='a6798dcc' name='lasts'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='positions'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_range_minima_free' mangled-name='rlink_range_minima_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_range_minima_free'>
      <parameter type-id='d8e0b53d' name='minima'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='gather.c' language='LANG_C11'>
    <enum-decl name='rlink_conflict_rule' id='448e7404'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_REFUSE_CONFLICTS' value='0'/>
      <enumerator name='RLINK_FIRST_WINS' value='1'/>
      <enumerator name='RLINK_LAST_WINS' value='2'/>
    </enum-decl>
    <typedef-decl name='rlink_conflict_rule' type-id='448e7404' id='cee9eb88'/>
    <function-decl name='rlink_gather' mangled-name='rlink_gather' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_gather'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='item_count'/>
      <parameter type-id='a6798dcc' name='positions'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_gather_runs' mangled-name='rlink_gather_runs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_gather_runs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='item_count'/>
      <parameter type-id='a6798dcc' name='positions'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_scatter' mangled-name='rlink_scatter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_scatter'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='a6798dcc' name='positions'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='cee9eb88' name='rule'/>
      <parameter type-id='b59d7dce' name='result_count'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='sort_calls.c' language='LANG_C11'>
    <function-decl name='rlink_sort' mangled-name='rlink_sort' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_sort'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='key_type'/>
      <parameter type-id='eaa32e2f' name='keys'/>
      <parameter type-id='c63e7eef' name='value_type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_sort_descending' mangled-name='rlink_sort_descending' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_sort_descending'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='key_type'/>
      <parameter type-id='eaa32e2f' name='keys'/>
      <parameter type-id='c63e7eef' name='value_type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_merge' mangled-name='rlink_merge' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_merge'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c63e7eef' name='key_type'/>
      <parameter type-id='c63e7eef' name='value_type'/>
      <parameter type-id='eaa32e2f' name='first_keys'/>
      <parameter type-id='eaa32e2f' name='first_values'/>
      <parameter type-id='b59d7dce' name='first_count'/>
      <parameter type-id='eaa32e2f' name='second_keys'/>
      <parameter type-id='eaa32e2f' name='second_values'/>
      <parameter type-id='b59d7dce' name='second_count'/>
      <parameter type-id='eaa32e2f' name='keys'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='generic_calls.c' language='LANG_C11'>
    <class-decl name='rlink_contraction' size-in-bits='256' is-struct='yes' visibility='default' id='3d6c9e3e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='rake' type-id='449b1fa2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='compress' type-id='2ed3ca47' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_order' size-in-bits='192' is-struct='yes' visibility='default' id='42a69be2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='compare' type-id='268be5c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_compare_fn' type-id='add6e811' id='79c739cb'/>
    <typedef-decl name='rlink_compress_fn' type-id='d3554da0' id='83164498'/>
    <typedef-decl name='rlink_contraction' type-id='3d6c9e3e' id='88592ef1'/>
    <typedef-decl name='rlink_order' type-id='42a69be2' id='ff9e49e9'/>
    <typedef-decl name='rlink_rake_fn' type-id='ae51049b' id='bbc57777'/>
    <qualified-type-def type-id='88592ef1' const='yes' id='d6af6a81'/>
    <pointer-type-def type-id='d6af6a81' size-in-bits='64' id='a124eb31'/>
    <qualified-type-def type-id='ff9e49e9' const='yes' id='ea5c53d9'/>
    <pointer-type-def type-id='ea5c53d9' size-in-bits='64' id='e2582789'/>
    <pointer-type-def type-id='79c739cb' size-in-bits='64' id='268be5c4'/>
    <pointer-type-def type-id='83164498' size-in-bits='64' id='2ed3ca47'/>
    <pointer-type-def type-id='bbc57777' size-in-bits='64' id='449b1fa2'/>
    <pointer-type-def type-id='b96825af' size-in-bits='64' id='ae3e8ca6'/>
    <function-decl name='rlink_reduce_with' mangled-name='rlink_reduce_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_reduce_with'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='eece54f7' name='op'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eaa32e2f' name='result'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_scan_with' mangled-name='rlink_scan_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_scan_with'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='eece54f7' name='op'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='9f7200cf' name='starts'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='4b7265c9' name='kind'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_lists_with' mangled-name='rlink_fold_lists_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_lists_with'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='eece54f7' name='op'/>
      <parameter type-id='a6798dcc' name='next'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_paths_with' mangled-name='rlink_fold_paths_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_paths_with'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='eece54f7' name='op'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_jump_pointers' mangled-name='rlink_jump_pointers' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_jump_pointers'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='eece54f7' name='op'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='roots'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_contract_forest' mangled-name='rlink_contract_forest' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_contract_forest'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a124eb31' name='rules'/>
      <parameter type-id='a6798dcc' name='children'/>
      <parameter type-id='eaa32e2f' name='nodes'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_sort_with' mangled-name='rlink_sort_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_sort_with'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='e2582789' name='order'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_merge_with' mangled-name='rlink_merge_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_merge_with'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='e2582789' name='order'/>
      <parameter type-id='eaa32e2f' name='first'/>
      <parameter type-id='b59d7dce' name='first_count'/>
      <parameter type-id='eaa32e2f' name='second'/>
      <parameter type-id='b59d7dce' name='second_count'/>
      <parameter type-id='eaa32e2f' name='merged'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_connected_components' mangled-name='rlink_connected_components' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_connected_components'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='ends'/>
      <parameter type-id='b59d7dce' name='edge_count'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='labels'/>
      <parameter type-id='ae3e8ca6' name='in_forest'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-type size-in-bits='64' id='add6e811'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='d3554da0'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='ae51049b'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b39d38ec'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='call.c' language='LANG_C11'>
    <type-decl name='bool' size-in-bits='8' id='c894953d'/>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='320' id='36c46961'>
      <subrange length='40' type-id='f0981eeb' id='8f80b239'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='4096' id='9b924fd5'>
      <subrange length='512' type-id='f0981eeb' id='c11630dd'/>
    </array-type-def>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <enum-decl name='rlink_engine' id='e472a8dd'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_ENGINE_AUTO' value='0'/>
      <enumerator name='RLINK_ENGINE_PRAM' value='1'/>
      <enumerator name='RLINK_ENGINE_SEQUENTIAL' value='2'/>
    </enum-decl>
    <enum-decl name='rlink_executor' id='aa55941e'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_EXECUTOR_POOL' value='0'/>
      <enumerator name='RLINK_EXECUTOR_OPENMP' value='1'/>
      <enumerator name='RLINK_EXECUTOR_CUSTOM' value='2'/>
    </enum-decl>
    <enum-decl name='vector_level' id='c0281b16'>
      <underlying-type type-id='9cac1fee'/>
    </enum-decl>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <type-decl name='short int' size-in-bits='16' id='95e97e60'/>
    <class-decl name='__pthread_internal_list' size-in-bits='128' is-struct='yes' visibility='default' id='0e01899c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='__prev' type-id='4d98cd5a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='__next' type-id='4d98cd5a' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='__pthread_mutex_s' size-in-bits='320' is-struct='yes' visibility='default' id='4c734837'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='__lock' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='__count' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='__owner' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='__nusers' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='__kind' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='__spins' type-id='95e97e60' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='176'>
        <var-decl name='__elision' type-id='95e97e60' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='__list' type-id='518fb49c' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='allocator' size-in-bits='192' is-struct='yes' visibility='default' id='0e11f9ca'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='allocate' type-id='40a1c2a4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='release' type-id='4478f776' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='call_team' size-in-bits='320' is-struct='yes' visibility='default' id='7ddc918b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='is_held' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='offered' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='planned' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='running' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='has_spare_threads' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='host' type-id='2e83fe9c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='pool' type-id='48a6850b' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='executor_choice' size-in-bits='576' is-struct='yes' visibility='default' id='71269762'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='kind' type-id='6f91f79a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='is_stated' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='40'>
        <var-decl name='has_read_environment' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='thread_limit' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='pool_threads' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='forks_when_stated' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='openmp' type-id='54d4f28e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='custom' type-id='54d4f28e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='host_executor' size-in-bits='192' is-struct='yes' visibility='default' id='22a50345'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='run' type-id='8b682696' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='threads' type-id='d9ca592a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='meter' size-in-bits='576' is-struct='yes' visibility='default' id='d0102b8a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='is_on' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='total' type-id='6757d92e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='table' type-id='8f1ba2cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='depth' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='tracer' type-id='0a18715a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='recorder' type-id='b00e7b83' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_context' size-in-bits='8128' is-struct='yes' visibility='default' id='caa8c5b5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='root' type-id='9a6f5d55' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='72'>
        <var-decl name='smallest_blocks' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='engine' type-id='3bf4b7e9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='threads' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='vectors' type-id='e7abae12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='memory_limit' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='source' type-id='f7b83ff1' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='meter' type-id='575f7255' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='progress' type-id='0d5c88d0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='progress_user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='warning_handler' type-id='7ec0857b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='warning_user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='scratch_base' type-id='407c414e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='reported_bytes' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1536'>
        <var-decl name='call' type-id='7a7b6c81' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1600'>
        <var-decl name='is_in_loop' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1664'>
        <var-decl name='scratch' type-id='407c414e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1856'>
        <var-decl name='first_chunk' type-id='f4b3af53' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1920'>
        <var-decl name='scratch_peak' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1984'>
        <var-decl name='kept_bytes' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2048'>
        <var-decl name='message' type-id='9b924fd5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='6144'>
        <var-decl name='executor' type-id='27338969' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='6720'>
        <var-decl name='team' type-id='ba10ba38' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7040'>
        <var-decl name='team_peak' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7104'>
        <var-decl name='last_pool' type-id='6cc68858' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7232'>
        <var-decl name='machine' type-id='aa3d59e1' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7552'>
        <var-decl name='numa_topology' type-id='3d97d260' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='7680'>
        <var-decl name='bodies_lock' type-id='7a6844eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='8064'>
        <var-decl name='spare_stacks' type-id='f4b3af53' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_cost' size-in-bits='256' is-struct='yes' visibility='default' id='4443613b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='work' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='span' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='loops' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__pthread_list_t' type-id='0e01899c' id='518fb49c'/>
    <typedef-decl name='__uint64_t' type-id='f0981eeb' id='8910171f'/>
    <typedef-decl name='allocator' type-id='0e11f9ca' id='f7b83ff1'/>
    <typedef-decl name='call_team' type-id='7ddc918b' id='ba10ba38'/>
    <typedef-decl name='executor_choice' type-id='71269762' id='27338969'/>
    <typedef-decl name='host_executor' type-id='22a50345' id='54d4f28e'/>
    <typedef-decl name='machine' type-id='4cf78686' id='aa3d59e1'/>
    <typedef-decl name='meter' type-id='d0102b8a' id='575f7255'/>
    <typedef-decl name='pthread_mutex_t' type-id='70681f9b' id='7a6844eb'/>
    <typedef-decl name='public_call' type-id='f3ff0ab9' id='a64e54ba'/>
    <typedef-decl name='rlink_allocate_fn' type-id='3b757b4a' id='d60360e1'/>
    <typedef-decl name='rlink_context' type-id='caa8c5b5' id='6336f93e'/>
    <typedef-decl name='rlink_cost' type-id='4443613b' id='6757d92e'/>
    <typedef-decl name='rlink_engine' type-id='e472a8dd' id='3bf4b7e9'/>
    <typedef-decl name='rlink_executor' type-id='aa55941e' id='6f91f79a'/>
    <typedef-decl name='rlink_progress_fn' type-id='052e5d63' id='f26ff505'/>
    <typedef-decl name='rlink_release_fn' type-id='65c9a2a8' id='0daed869'/>
    <typedef-decl name='rlink_run_fn' type-id='5ec0c668' id='e434301d'/>
    <typedef-decl name='rlink_threads_fn' type-id='2ea97d28' id='74dffb49'/>
    <typedef-decl name='rlink_warning_fn' type-id='fda39aa9' id='018a42fe'/>
    <typedef-decl name='rlink_worker_fn' type-id='609191f2' id='9d9f7032'/>
    <typedef-decl name='scratch_mark' type-id='88f9d117' id='407c414e'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <typedef-decl name='vector_level' type-id='c0281b16' id='e7abae12'/>
    <union-decl name='pthread_mutex_t' size-in-bits='320' naming-typedef-id='7a6844eb' visibility='default' id='70681f9b'>
      <data-member access='public'>
        <var-decl name='__data' type-id='4c734837' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='__size' type-id='36c46961' visibility='default'/>
      </data-member>
      <data-member access='public'>
        <var-decl name='__align' type-id='95e97e5f' visibility='default'/>
      </data-member>
    </union-decl>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eec'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <pointer-type-def type-id='0e01899c' size-in-bits='64' id='4d98cd5a'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <qualified-type-def type-id='54d4f28e' const='yes' id='ac9c985e'/>
    <pointer-type-def type-id='ac9c985e' size-in-bits='64' id='2e83fe9c'/>
    <qualified-type-def type-id='90829c1b' const='yes' id='e60bed62'/>
    <pointer-type-def type-id='e60bed62' size-in-bits='64' id='6cc68858'/>
    <pointer-type-def type-id='9c63b642' size-in-bits='64' id='3d97d260'/>
    <pointer-type-def type-id='4c4e5d87' size-in-bits='64' id='8f1ba2cf'/>
    <pointer-type-def type-id='90829c1b' size-in-bits='64' id='48a6850b'/>
    <pointer-type-def type-id='a64e54ba' size-in-bits='64' id='7a7b6c81'/>
    <pointer-type-def type-id='6c760b73' size-in-bits='64' id='b00e7b83'/>
    <pointer-type-def type-id='d60360e1' size-in-bits='64' id='40a1c2a4'/>
    <pointer-type-def type-id='6336f93e' size-in-bits='64' id='9a6f5d55'/>
    <pointer-type-def type-id='f26ff505' size-in-bits='64' id='0d5c88d0'/>
    <pointer-type-def type-id='0daed869' size-in-bits='64' id='4478f776'/>
    <pointer-type-def type-id='e434301d' size-in-bits='64' id='8b682696'/>
    <pointer-type-def type-id='74dffb49' size-in-bits='64' id='d9ca592a'/>
    <pointer-type-def type-id='018a42fe' size-in-bits='64' id='7ec0857b'/>
    <pointer-type-def type-id='9d9f7032' size-in-bits='64' id='2d5aee79'/>
    <pointer-type-def type-id='0609eb33' size-in-bits='64' id='f4b3af53'/>
    <pointer-type-def type-id='fd1f8b7c' size-in-bits='64' id='0a18715a'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <class-decl name='hwloc_topology' is-struct='yes' visibility='default' is-declaration-only='yes' id='9c63b642'/>
    <class-decl name='phase_table' is-struct='yes' visibility='default' is-declaration-only='yes' id='4c4e5d87'/>
    <class-decl name='pool' is-struct='yes' visibility='default' is-declaration-only='yes' id='90829c1b'/>
    <class-decl name='recorder' is-struct='yes' visibility='default' is-declaration-only='yes' id='6c760b73'/>
    <class-decl name='scratch_chunk' is-struct='yes' visibility='default' is-declaration-only='yes' id='0609eb33'/>
    <class-decl name='tracer' is-struct='yes' visibility='default' is-declaration-only='yes' id='fd1f8b7c'/>
    <type-decl name='void' id='48b5725f'/>
    <class-decl name='scratch_mark' is-struct='yes' visibility='default' is-declaration-only='yes' id='88f9d117'/>
    <class-decl name='public_call' is-struct='yes' visibility='default' is-declaration-only='yes' id='f3ff0ab9'/>
    <class-decl name='machine' is-struct='yes' visibility='default' is-declaration-only='yes' id='4cf78686'/>
    <function-decl name='rlink_cancel' mangled-name='rlink_cancel' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_cancel'>
      <parameter type-id='9a6f5d55' name='context'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-type size-in-bits='64' id='052e5d63'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='9c313c2d'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='2ea97d28'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='f0981eec'/>
    </function-type>
    <function-type size-in-bits='64' id='fda39aa9'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='609191f2'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='f0981eec'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='5ec0c668'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='f0981eec'/>
      <parameter type-id='2d5aee79'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='65c9a2a8'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='3b757b4a'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='eaa32e2f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='context.c' language='LANG_C11'>
    <enum-decl name='rlink_status' id='789f6bf5'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_OK' value='0'/>
      <enumerator name='RLINK_INVALID_ARGUMENT' value='1'/>
      <enumerator name='RLINK_INVALID_INPUT' value='2'/>
      <enumerator name='RLINK_OUTSIDE' value='3'/>
      <enumerator name='RLINK_UNSUPPORTED' value='4'/>
      <enumerator name='RLINK_TOO_LARGE' value='5'/>
      <enumerator name='RLINK_OUT_OF_MEMORY' value='6'/>
      <enumerator name='RLINK_CANCELLED' value='7'/>
      <enumerator name='RLINK_IO_ERROR' value='8'/>
    </enum-decl>
    <typedef-decl name='rlink_status' type-id='789f6bf5' id='eb6a2581'/>
    <qualified-type-def type-id='6336f93e' const='yes' id='22b6fa0e'/>
    <pointer-type-def type-id='22b6fa0e' size-in-bits='64' id='ca0bc6ac'/>
    <pointer-type-def type-id='9a6f5d55' size-in-bits='64' id='9c502eed'/>
    <pointer-type-def type-id='eaa32e2f' size-in-bits='64' id='63e171df'/>
    <function-decl name='rlink_version' mangled-name='rlink_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_version'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_status_text' mangled-name='rlink_status_text' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_status_text'>
      <parameter type-id='eb6a2581' name='status'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_context_create' mangled-name='rlink_context_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_context_create'>
      <parameter type-id='9c502eed' name='context'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_context_create_with_allocator' mangled-name='rlink_context_create_with_allocator' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_context_create_with_allocator'>
      <parameter type-id='40a1c2a4' name='allocate'/>
      <parameter type-id='4478f776' name='release'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <parameter type-id='9c502eed' name='context'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_context_free' mangled-name='rlink_context_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_context_free'>
      <parameter type-id='9a6f5d55' name='context'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_error_message' mangled-name='rlink_error_message' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_error_message'>
      <parameter type-id='ca0bc6ac' name='context'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_set_engine' mangled-name='rlink_set_engine' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_engine'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='3bf4b7e9' name='engine'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_threads' mangled-name='rlink_set_threads' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_threads'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='f0981eec' name='threads'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_memory_limit' mangled-name='rlink_set_memory_limit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_memory_limit'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='bytes'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_take_scratch' mangled-name='rlink_take_scratch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_take_scratch'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='63e171df' name='memory'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_release_scratch' mangled-name='rlink_release_scratch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_release_scratch'>
      <parameter type-id='9a6f5d55' name='context'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_progress' mangled-name='rlink_set_progress' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_progress'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='0d5c88d0' name='progress'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_warning_handler' mangled-name='rlink_set_warning_handler' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_warning_handler'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='7ec0857b' name='handler'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='host_loops.c' language='LANG_C11'>
    <class-decl name='rlink_block' size-in-bits='384' is-struct='yes' visibility='default' id='4ccae3cf'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='begin' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='end' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='index' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='steps' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='worker' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='context' type-id='9a6f5d55' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_block' type-id='4ccae3cf' id='2e4519c8'/>
    <typedef-decl name='rlink_block_fn' type-id='d938404c' id='01179bc5'/>
    <typedef-decl name='rlink_branch_fn' type-id='bd57d772' id='04cad96c'/>
    <typedef-decl name='rlink_loop_fn' type-id='a82fb7c0' id='f81985ca'/>
    <pointer-type-def type-id='2e4519c8' size-in-bits='64' id='6e058007'/>
    <pointer-type-def type-id='01179bc5' size-in-bits='64' id='51c31902'/>
    <pointer-type-def type-id='04cad96c' size-in-bits='64' id='504dfedf'/>
    <pointer-type-def type-id='f81985ca' size-in-bits='64' id='94cd7095'/>
    <function-decl name='rlink_parallel_for' mangled-name='rlink_parallel_for' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_parallel_for'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='94cd7095' name='body'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_parallel_blocks' mangled-name='rlink_parallel_blocks' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_parallel_blocks'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='grain'/>
      <parameter type-id='51c31902' name='body'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fork' mangled-name='rlink_fork' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fork'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='504dfedf' name='first'/>
      <parameter type-id='eaa32e2f' name='first_user'/>
      <parameter type-id='504dfedf' name='second'/>
      <parameter type-id='eaa32e2f' name='second_user'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-type size-in-bits='64' id='bd57d772'>
      <parameter type-id='9a6f5d55'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='eb6a2581'/>
    </function-type>
    <function-type size-in-bits='64' id='d938404c'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='6e058007'/>
      <return type-id='eb6a2581'/>
    </function-type>
    <function-type size-in-bits='64' id='a82fb7c0'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='b59d7dce'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='machine.c' language='LANG_C11'>
    <class-decl name='hwloc_topology' is-struct='yes' visibility='default' is-declaration-only='yes' id='9c63b643'/>
    <function-decl name='rlink_set_topology' mangled-name='rlink_set_topology' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_topology'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='3d97d260' name='topology'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='meter.c' language='LANG_C11'>
    <pointer-type-def type-id='6757d92e' size-in-bits='64' id='e8aa82bb'/>
    <class-decl name='hwloc_topology' is-struct='yes' visibility='default' is-declaration-only='yes' id='9c63b644'/>
    <class-decl name='pool' is-struct='yes' visibility='default' is-declaration-only='yes' id='90829c1c'/>
    <class-decl name='recorder' is-struct='yes' visibility='default' is-declaration-only='yes' id='6c760b74'/>
    <class-decl name='scratch_chunk' is-struct='yes' visibility='default' is-declaration-only='yes' id='0609eb34'/>
    <class-decl name='tracer' is-struct='yes' visibility='default' is-declaration-only='yes' id='fd1f8b7d'/>
    <function-decl name='rlink_set_meter' mangled-name='rlink_set_meter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_meter'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='c894953d' name='on'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_begin_phase' mangled-name='rlink_begin_phase' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_begin_phase'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='80f4b756' name='name'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_end_phase' mangled-name='rlink_end_phase' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_end_phase'>
      <parameter type-id='9a6f5d55' name='context'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_count_steps' mangled-name='rlink_count_steps' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_count_steps'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9c313c2d' name='steps'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_get_cost' mangled-name='rlink_get_cost' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_get_cost'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='e8aa82bb' name='cost'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_phase_path' mangled-name='rlink_phase_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_phase_path'>
      <parameter type-id='ca0bc6ac' name='context'/>
      <parameter type-id='b59d7dce' name='index'/>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='record.c' language='LANG_C11'>
    <typedef-decl name='rlink_recording' type-id='d0c61139' id='2a4dca92'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='2a4dca92' size-in-bits='64' id='7bfea511'/>
    <pointer-type-def type-id='7bfea511' size-in-bits='64' id='6cde1be1'/>
    <class-decl name='hwloc_topology' is-struct='yes' visibility='default' is-declaration-only='yes' id='9c63b645'/>
    <class-decl name='phase_table' is-struct='yes' visibility='default' is-declaration-only='yes' id='4c4e5d88'/>
    <class-decl name='scratch_chunk' is-struct='yes' visibility='default' is-declaration-only='yes' id='0609eb35'/>
    <class-decl name='tracer' is-struct='yes' visibility='default' is-declaration-only='yes' id='fd1f8b7e'/>
    <function-decl name='rlink_start_recording' mangled-name='rlink_start_recording' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_start_recording'>
      <parameter type-id='9a6f5d55' name='context'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_finish_recording' mangled-name='rlink_finish_recording' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_finish_recording'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='6cde1be1' name='recording'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_recording_free' mangled-name='rlink_recording_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_recording_free'>
      <parameter type-id='7bfea511' name='recording'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_measure_fork' mangled-name='rlink_measure_fork' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_measure_fork'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='7408d286' name='seconds'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <class-decl name='rlink_recording' is-struct='yes' visibility='default' is-declaration-only='yes' id='d0c61139'/>
  </abi-instr>
  <abi-instr address-size='64' path='replay.c' language='LANG_C11'>
    <class-decl name='rlink_schedule' size-in-bits='576' is-struct='yes' visibility='default' id='2954520f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='processors' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='work_seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='span_seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='forks' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='stage_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='slice_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='stages' type-id='a1313d4b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='slices' type-id='74678e47' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_slice' size-in-bits='192' is-struct='yes' visibility='default' id='9451ca10'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='start' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='processor' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='stage' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_stage' size-in-bits='384' is-struct='yes' visibility='default' id='8380f964'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='runs' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='blocks' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='work_seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='span_seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__uint32_t' type-id='f0981eec' id='62f1140c'/>
    <typedef-decl name='rlink_schedule' type-id='2954520f' id='1eacb016'/>
    <typedef-decl name='rlink_slice' type-id='9451ca10' id='bfca1247'/>
    <typedef-decl name='rlink_stage' type-id='8380f964' id='2aa768d3'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <qualified-type-def type-id='2a4dca92' const='yes' id='8b4cb502'/>
    <pointer-type-def type-id='8b4cb502' size-in-bits='64' id='71c12df8'/>
    <qualified-type-def type-id='bfca1247' const='yes' id='62c200d7'/>
    <pointer-type-def type-id='62c200d7' size-in-bits='64' id='74678e47'/>
    <qualified-type-def type-id='2aa768d3' const='yes' id='8dcc0843'/>
    <pointer-type-def type-id='8dcc0843' size-in-bits='64' id='a1313d4b'/>
    <pointer-type-def type-id='1eacb016' size-in-bits='64' id='b9a00707'/>
    <pointer-type-def type-id='b9a00707' size-in-bits='64' id='63eb4bd7'/>
    <function-decl name='rlink_replay' mangled-name='rlink_replay' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_replay'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='71c12df8' name='recording'/>
      <parameter type-id='f0981eec' name='processors'/>
      <parameter type-id='a0eb0f08' name='fork_seconds'/>
      <parameter type-id='63eb4bd7' name='schedule'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_schedule_free' mangled-name='rlink_schedule_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_schedule_free'>
      <parameter type-id='b9a00707' name='schedule'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='timeline.c' language='LANG_C11'>
    <qualified-type-def type-id='1eacb016' const='yes' id='f292d7a6'/>
    <pointer-type-def type-id='f292d7a6' size-in-bits='64' id='69295164'/>
    <function-decl name='rlink_write_timeline' mangled-name='rlink_write_timeline' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_timeline'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='69295164' name='schedule'/>
      <parameter type-id='80f4b756' name='path'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='team.c' language='LANG_C11'>
    <pointer-type-def type-id='6f91f79a' size-in-bits='64' id='a29fa07b'/>
    <pointer-type-def type-id='f0981eec' size-in-bits='64' id='807869d3'/>
    <function-decl name='rlink_get_threads' mangled-name='rlink_get_threads' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_get_threads'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='807869d3' name='threads'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_executor' mangled-name='rlink_set_executor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_executor'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='6f91f79a' name='executor'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_custom_executor' mangled-name='rlink_set_custom_executor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_custom_executor'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='8b682696' name='run'/>
      <parameter type-id='d9ca592a' name='threads'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_lend_openmp' mangled-name='rlink_lend_openmp' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_lend_openmp'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='8b682696' name='run'/>
      <parameter type-id='d9ca592a' name='threads'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_get_executor' mangled-name='rlink_get_executor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_get_executor'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a29fa07b' name='executor'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_executor_name' mangled-name='rlink_executor_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_executor_name'>
      <parameter type-id='6f91f79a' name='executor'/>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='trace_calls.c' language='LANG_C11'>
    <enum-decl name='rlink_model' id='109b3ce0'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_EREW' value='0'/>
      <enumerator name='RLINK_CREW' value='1'/>
      <enumerator name='RLINK_CRCW' value='2'/>
    </enum-decl>
    <enum-decl name='rlink_write_rule' id='abbc8935'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_WRITE_EXCLUSIVE' value='0'/>
      <enumerator name='RLINK_WRITE_COMMON' value='1'/>
      <enumerator name='RLINK_WRITE_ARBITRARY' value='2'/>
      <enumerator name='RLINK_WRITE_PRIORITY' value='3'/>
      <enumerator name='RLINK_WRITE_COMBINING' value='4'/>
      <enumerator name='RLINK_WRITE_RACE' value='5'/>
    </enum-decl>
    <class-decl name='rlink_peak' size-in-bits='192' is-struct='yes' visibility='default' id='e77ff701'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='loop' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='place' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_trace' size-in-bits='1408' is-struct='yes' visibility='default' id='7e1cc077'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='phase' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='loop' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='work' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='span' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='model' type-id='3f9601f4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='readers' type-id='6ea21e68' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='writers' type-id='6ea21e68' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='races' type-id='6ea21e68' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='longest' type-id='6ea21e68' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='atomics' type-id='6ea21e68' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='write_rule' type-id='d083ac01' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='most_read_word' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_model' type-id='109b3ce0' id='3f9601f4'/>
    <typedef-decl name='rlink_peak' type-id='e77ff701' id='6ea21e68'/>
    <typedef-decl name='rlink_trace' type-id='7e1cc077' id='ecd5d604'/>
    <typedef-decl name='rlink_write_rule' type-id='abbc8935' id='d083ac01'/>
    <pointer-type-def type-id='80f4b756' size-in-bits='64' id='7d3cd834'/>
    <qualified-type-def type-id='ecd5d604' const='yes' id='432b4df4'/>
    <pointer-type-def type-id='432b4df4' size-in-bits='64' id='9b2b947a'/>
    <pointer-type-def type-id='9b2b947a' size-in-bits='64' id='959a79f0'/>
    <function-decl name='rlink_is_traced' mangled-name='rlink_is_traced' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_is_traced'>
      <return type-id='c894953d'/>
    </function-decl>
    <function-decl name='rlink_model_name' mangled-name='rlink_model_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_model_name'>
      <parameter type-id='3f9601f4' name='model'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_write_rule_name' mangled-name='rlink_write_rule_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write_rule_name'>
      <parameter type-id='d083ac01' name='rule'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='rlink_name_arguments' mangled-name='rlink_name_arguments' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_name_arguments'>
      <parameter type-id='eaa32e2f' name='start'/>
      <parameter type-id='b59d7dce' name='bytes'/>
      <return type-id='eaa32e2f'/>
    </function-decl>
    <function-decl name='rlink_offer_arguments' mangled-name='rlink_offer_arguments' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_offer_arguments'>
      <parameter type-id='eaa32e2f' name='start'/>
      <parameter type-id='b59d7dce' name='bytes'/>
      <parameter type-id='b59d7dce' name='whole'/>
      <return type-id='eaa32e2f'/>
    </function-decl>
    <function-decl name='rlink_require_model' mangled-name='rlink_require_model' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_require_model'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='3f9601f4' name='model'/>
      <parameter type-id='d083ac01' name='rule'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_get_trace' mangled-name='rlink_get_trace' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_get_trace'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='959a79f0' name='trace'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_get_loop_trace' mangled-name='rlink_get_loop_trace' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_get_loop_trace'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='index'/>
      <parameter type-id='959a79f0' name='trace'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_get_primitive' mangled-name='rlink_get_primitive' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_get_primitive'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='b59d7dce' name='index'/>
      <parameter type-id='7d3cd834' name='name'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='combiners.c' language='LANG_C11'>
    <enum-decl name='rlink_operation' id='92cc04c0'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_SUM' value='0'/>
      <enumerator name='RLINK_MIN' value='1'/>
      <enumerator name='RLINK_MAX' value='2'/>
    </enum-decl>
    <enum-decl name='rlink_type' id='791327fb'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_INT32' value='0'/>
      <enumerator name='RLINK_UINT32' value='1'/>
      <enumerator name='RLINK_INT64' value='2'/>
      <enumerator name='RLINK_UINT64' value='3'/>
      <enumerator name='RLINK_DOUBLE' value='4'/>
      <enumerator name='RLINK_FLOAT' value='5'/>
    </enum-decl>
    <typedef-decl name='rlink_combine_fn' type-id='259806b0' id='a467c03d'/>
    <typedef-decl name='rlink_operation' type-id='92cc04c0' id='c4ee40a4'/>
    <typedef-decl name='rlink_type' type-id='791327fb' id='c63e7eef'/>
    <pointer-type-def type-id='a467c03d' size-in-bits='64' id='0dd42112'/>
    <function-decl name='rlink_combiner' mangled-name='rlink_combiner' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_combiner'>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <return type-id='0dd42112'/>
    </function-decl>
    <function-type size-in-bits='64' id='259806b0'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='step.c' language='LANG_C11'>
    <class-decl name='rlink_access' size-in-bits='192' is-struct='yes' visibility='default' id='547fc94c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='word' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='processor' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='size' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_verdict' size-in-bits='128' is-struct='yes' visibility='default' id='605afa43'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='model' type-id='3f9601f4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='write_rule' type-id='d083ac01' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='readers' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='writers' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_access' type-id='547fc94c' id='f6f83c25'/>
    <typedef-decl name='rlink_processor' type-id='8edfc2ae' id='9a960979'/>
    <typedef-decl name='rlink_step_fn' type-id='46476cd1' id='98896482'/>
    <typedef-decl name='rlink_verdict' type-id='605afa43' id='806eb6b0'/>
    <qualified-type-def type-id='f6f83c25' const='yes' id='9206fcf5'/>
    <pointer-type-def type-id='9206fcf5' size-in-bits='64' id='c000130d'/>
    <pointer-type-def type-id='9a960979' size-in-bits='64' id='07263ee4'/>
    <pointer-type-def type-id='98896482' size-in-bits='64' id='5f251035'/>
    <pointer-type-def type-id='806eb6b0' size-in-bits='64' id='5f00d2d3'/>
    <class-decl name='rlink_processor' is-struct='yes' visibility='default' is-declaration-only='yes' id='8edfc2ae'/>
    <function-decl name='rlink_write' mangled-name='rlink_write' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_write'>
      <parameter type-id='07263ee4' name='processor'/>
      <parameter type-id='eaa32e2f' name='word'/>
      <parameter type-id='eaa32e2f' name='value'/>
      <parameter type-id='b59d7dce' name='size'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_step' mangled-name='rlink_step' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_step'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='processors'/>
      <parameter type-id='d083ac01' name='rule'/>
      <parameter type-id='0dd42112' name='combine'/>
      <parameter type-id='5f251035' name='body'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_apply_step' mangled-name='rlink_apply_step' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_apply_step'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='3f9601f4' name='model'/>
      <parameter type-id='d083ac01' name='rule'/>
      <parameter type-id='0dd42112' name='combine'/>
      <parameter type-id='eaa32e2f' name='user'/>
      <parameter type-id='c000130d' name='reads'/>
      <parameter type-id='b59d7dce' name='read_count'/>
      <parameter type-id='c000130d' name='writes'/>
      <parameter type-id='b59d7dce' name='write_count'/>
      <parameter type-id='5f00d2d3' name='verdict'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_count_parallel_steps' mangled-name='rlink_count_parallel_steps' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_count_parallel_steps'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b59d7dce' name='processors'/>
      <parameter type-id='b59d7dce' name='steps'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-type size-in-bits='64' id='46476cd1'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='07263ee4'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='tour_calls.c' language='LANG_C11'>
    <class-decl name='rlink_operator' size-in-bits='256' is-struct='yes' visibility='default' id='188e21ba'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='identity' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='combine' type-id='0dd42112' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='user' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_operator' type-id='188e21ba' id='da62be97'/>
    <qualified-type-def type-id='da62be97' const='yes' id='4f030da7'/>
    <pointer-type-def type-id='4f030da7' size-in-bits='64' id='eece54f7'/>
    <function-decl name='rlink_euler_tour' mangled-name='rlink_euler_tour' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_euler_tour'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='a6798dcc' name='next_siblings'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='tour'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_number_tour' mangled-name='rlink_number_tour' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_number_tour'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='tour'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='depths'/>
      <parameter type-id='90421557' name='preorder'/>
      <parameter type-id='90421557' name='postorder'/>
      <parameter type-id='90421557' name='sizes'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_parents' mangled-name='rlink_read_parents' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_parents'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='tour'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_read_roots' mangled-name='rlink_read_roots' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_read_roots'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='tour'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='size'/>
      <parameter type-id='eaa32e2f' name='items'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_tour_paths' mangled-name='rlink_fold_tour_paths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_tour_paths'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='tour'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_tour_subtrees' mangled-name='rlink_fold_tour_subtrees' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_tour_subtrees'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='tour'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_tour_paths_with' mangled-name='rlink_fold_tour_paths_with' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_tour_paths_with'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='tour'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='eece54f7' name='op'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_common_ancestors_on_walk' mangled-name='rlink_common_ancestors_on_walk' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_common_ancestors_on_walk'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='walk'/>
      <parameter type-id='a6798dcc' name='depths'/>
      <parameter type-id='a6798dcc' name='partners'/>
      <parameter type-id='b59d7dce' name='length'/>
      <parameter type-id='90421557' name='ancestors'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='tree_calls.c' language='LANG_C11'>
    <typedef-decl name='rlink_common_ancestors' type-id='f491f2ba' id='317ccffb'/>
    <typedef-decl name='rlink_level_ancestors' type-id='f3558079' id='7fb2a2e6'/>
    <qualified-type-def type-id='317ccffb' const='yes' id='1f7ae22b'/>
    <pointer-type-def type-id='1f7ae22b' size-in-bits='64' id='8f71c793'/>
    <qualified-type-def type-id='7fb2a2e6' const='yes' id='56eeb496'/>
    <pointer-type-def type-id='56eeb496' size-in-bits='64' id='95c683f4'/>
    <pointer-type-def type-id='317ccffb' size-in-bits='64' id='135f42d8'/>
    <pointer-type-def type-id='135f42d8' size-in-bits='64' id='70f662f6'/>
    <pointer-type-def type-id='7fb2a2e6' size-in-bits='64' id='b5e8dcd1'/>
    <pointer-type-def type-id='b5e8dcd1' size-in-bits='64' id='5893df21'/>
    <class-decl name='rlink_common_ancestors' is-struct='yes' visibility='default' is-declaration-only='yes' id='f491f2ba'/>
    <class-decl name='rlink_level_ancestors' is-struct='yes' visibility='default' is-declaration-only='yes' id='f3558079'/>
    <function-decl name='rlink_rank_lists' mangled-name='rlink_rank_lists' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_rank_lists'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='next'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='ranks'/>
      <parameter type-id='90421557' name='heads'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_rank_cycles' mangled-name='rlink_rank_cycles' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_rank_cycles'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='next'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='ranks'/>
      <parameter type-id='90421557' name='leaders'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_lists' mangled-name='rlink_fold_lists' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_lists'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='next'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_find_roots' mangled-name='rlink_find_roots' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_roots'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='roots'/>
      <parameter type-id='90421557' name='depths'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_root_forest' mangled-name='rlink_root_forest' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_root_forest'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='ends'/>
      <parameter type-id='b59d7dce' name='edge_count'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='8f92235e' name='root'/>
      <parameter type-id='90421557' name='parents'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_root_forest_by_lists' mangled-name='rlink_root_forest_by_lists' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_root_forest_by_lists'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='ends'/>
      <parameter type-id='a6798dcc' name='next_ends'/>
      <parameter type-id='b59d7dce' name='edge_count'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='8f92235e' name='root'/>
      <parameter type-id='90421557' name='parents'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_tour_forest' mangled-name='rlink_tour_forest' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_tour_forest'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='depths'/>
      <parameter type-id='90421557' name='preorder'/>
      <parameter type-id='90421557' name='postorder'/>
      <parameter type-id='90421557' name='sizes'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_paths' mangled-name='rlink_fold_paths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_paths'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_fold_subtrees' mangled-name='rlink_fold_subtrees' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_fold_subtrees'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='c63e7eef' name='type'/>
      <parameter type-id='eaa32e2f' name='values'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='c4ee40a4' name='operation'/>
      <parameter type-id='eaa32e2f' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_common_ancestors_create' mangled-name='rlink_common_ancestors_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_common_ancestors_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='70f662f6' name='ancestors'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_common_ancestor_batch' mangled-name='rlink_common_ancestor_batch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_common_ancestor_batch'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='8f71c793' name='ancestors'/>
      <parameter type-id='a6798dcc' name='firsts'/>
      <parameter type-id='a6798dcc' name='seconds'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_common_ancestor' mangled-name='rlink_common_ancestor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_common_ancestor'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='8f71c793' name='ancestors'/>
      <parameter type-id='8f92235e' name='first'/>
      <parameter type-id='8f92235e' name='second'/>
      <parameter type-id='90421557' name='ancestor'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_common_ancestors_free' mangled-name='rlink_common_ancestors_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_common_ancestors_free'>
      <parameter type-id='135f42d8' name='ancestors'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_level_ancestors_create' mangled-name='rlink_level_ancestors_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_level_ancestors_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a6798dcc' name='parents'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='5893df21' name='ancestors'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_level_ancestor_batch' mangled-name='rlink_level_ancestor_batch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_level_ancestor_batch'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='95c683f4' name='ancestors'/>
      <parameter type-id='a6798dcc' name='nodes'/>
      <parameter type-id='a6798dcc' name='depths'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='results'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_level_ancestor' mangled-name='rlink_level_ancestor' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_level_ancestor'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='95c683f4' name='ancestors'/>
      <parameter type-id='8f92235e' name='node'/>
      <parameter type-id='8f92235e' name='depth'/>
      <parameter type-id='90421557' name='ancestor'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_level_ancestors_free' mangled-name='rlink_level_ancestors_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_level_ancestors_free'>
      <parameter type-id='b5e8dcd1' name='ancestors'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='distance.c' language='LANG_C11'>
    <class-decl name='rlink_path' size-in-bits='256' is-struct='yes' visibility='default' id='7caf2579'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='links' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='length' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='point_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='points' type-id='3fedb34f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_map' type-id='d2f993f4' id='5a6919d7'/>
    <typedef-decl name='rlink_path' type-id='7caf2579' id='00954e20'/>
    <pointer-type-def type-id='5a6919d7' size-in-bits='64' id='544c50a2'/>
    <pointer-type-def type-id='544c50a2' size-in-bits='64' id='3c22c618'/>
    <pointer-type-def type-id='00954e20' size-in-bits='64' id='045d06c1'/>
    <pointer-type-def type-id='045d06c1' size-in-bits='64' id='c971e3f1'/>
    <function-decl name='rlink_find_path' mangled-name='rlink_find_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_path'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='c186008f' name='from'/>
      <parameter type-id='c186008f' name='to'/>
      <parameter type-id='c971e3f1' name='path'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_path_free' mangled-name='rlink_path_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_path_free'>
      <parameter type-id='045d06c1' name='path'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_vertex_distances' mangled-name='rlink_vertex_distances' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_vertex_distances'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='fc044ce8' name='source'/>
      <parameter type-id='90421557' name='links'/>
      <parameter type-id='7408d286' name='lengths'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_map_create' mangled-name='rlink_map_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_map_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='fc044ce8' name='source'/>
      <parameter type-id='3c22c618' name='map'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <class-decl name='rlink_map' is-struct='yes' visibility='default' is-declaration-only='yes' id='d2f993f4'/>
  </abi-instr>
  <abi-instr address-size='64' path='extremes.c' language='LANG_C11'>
    <class-decl name='rlink_bounds' size-in-bits='64' is-struct='yes' visibility='default' id='21aea8fb'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='low' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='high' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_center' size-in-bits='896' is-struct='yes' visibility='default' id='233c9b5f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='radius' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='point' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='farthest' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='box_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='boxes' type-id='190f7a36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='has_central_diagonal' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='central_diagonal' type-id='fc044ce8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='covering_radii' type-id='337c1cdd' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='searches' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_diameter' size-in-bits='448' is-struct='yes' visibility='default' id='546a0e19'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='links' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='from' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='to' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='path' type-id='e6cc9f2e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='searches' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_bounds' type-id='21aea8fb' id='dba4f172'/>
    <typedef-decl name='rlink_center' type-id='233c9b5f' id='299e38fa'/>
    <typedef-decl name='rlink_diameter' type-id='546a0e19' id='bb7816d8'/>
    <array-type-def dimensions='1' type-id='8f92235e' size-in-bits='64' id='337c1cdd'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <qualified-type-def type-id='00954e20' const='yes' id='9e3498f0'/>
    <pointer-type-def type-id='9e3498f0' size-in-bits='64' id='e6cc9f2e'/>
    <pointer-type-def type-id='dba4f172' size-in-bits='64' id='91c5f2eb'/>
    <pointer-type-def type-id='299e38fa' size-in-bits='64' id='242125c7'/>
    <pointer-type-def type-id='242125c7' size-in-bits='64' id='cd2eb417'/>
    <pointer-type-def type-id='bb7816d8' size-in-bits='64' id='dccdd551'/>
    <pointer-type-def type-id='dccdd551' size-in-bits='64' id='130710a1'/>
    <pointer-type-def type-id='c186008f' size-in-bits='64' id='3b0eff8a'/>
    <function-decl name='rlink_find_eccentricity' mangled-name='rlink_find_eccentricity' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_eccentricity'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='c186008f' name='point'/>
      <parameter type-id='90421557' name='links'/>
      <parameter type-id='3b0eff8a' name='farthest'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_track_diameter' mangled-name='rlink_track_diameter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_track_diameter'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='part'/>
      <parameter type-id='91c5f2eb' name='so_far'/>
      <parameter type-id='130710a1' name='diameter'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_find_diameter' mangled-name='rlink_find_diameter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_diameter'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='part'/>
      <parameter type-id='130710a1' name='diameter'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_diameter_free' mangled-name='rlink_diameter_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_diameter_free'>
      <parameter type-id='dccdd551' name='diameter'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_track_center' mangled-name='rlink_track_center' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_track_center'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='part'/>
      <parameter type-id='91c5f2eb' name='so_far'/>
      <parameter type-id='cd2eb417' name='center'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_find_center' mangled-name='rlink_find_center' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_center'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='part'/>
      <parameter type-id='cd2eb417' name='center'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_center_free' mangled-name='rlink_center_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_center_free'>
      <parameter type-id='242125c7' name='center'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_bound_diameter' mangled-name='rlink_bound_diameter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_bound_diameter'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='part'/>
      <parameter type-id='90421557' name='low'/>
      <parameter type-id='90421557' name='high'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_bound_radius' mangled-name='rlink_bound_radius' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_bound_radius'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='part'/>
      <parameter type-id='90421557' name='low'/>
      <parameter type-id='90421557' name='high'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='partition.c' language='LANG_C11'>
    <class-decl name='rlink_histogram' size-in-bits='448' is-struct='yes' visibility='default' id='e42c2600'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='links' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='parent' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='base' type-id='fc044ce8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='first_point' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='point_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_interval' size-in-bits='128' is-struct='yes' visibility='default' id='75205e5f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='low' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='high' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_intervals' size-in-bits='576' is-struct='yes' visibility='default' id='8df43f44'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='chord' type-id='fc044ce8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='covering_radii' type-id='337c1cdd' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='vertex_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='links' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='fast' type-id='f2ebd7d4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='slow' type-id='f2ebd7d4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_partition' size-in-bits='256' is-struct='yes' visibility='default' id='b142dfb8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='histogram_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='histograms' type-id='1d2cc46f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='point_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='points' type-id='3fedb34f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_path_steps' size-in-bits='256' is-struct='yes' visibility='default' id='b7997839'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='redundant' type-id='5790314e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='eave_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='eaves' type-id='6221d136' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='extensions' type-id='6221d136' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_histogram' type-id='e42c2600' id='26dff48f'/>
    <typedef-decl name='rlink_interval' type-id='75205e5f' id='88367e86'/>
    <typedef-decl name='rlink_intervals' type-id='8df43f44' id='62c9dbaf'/>
    <typedef-decl name='rlink_partition' type-id='b142dfb8' id='d25aeed3'/>
    <typedef-decl name='rlink_path_steps' type-id='b7997839' id='738b7ecc'/>
    <qualified-type-def type-id='26dff48f' const='yes' id='3cec6b1f'/>
    <pointer-type-def type-id='3cec6b1f' size-in-bits='64' id='1d2cc46f'/>
    <qualified-type-def type-id='88367e86' const='yes' id='234ffd76'/>
    <pointer-type-def type-id='234ffd76' size-in-bits='64' id='f2ebd7d4'/>
    <pointer-type-def type-id='62c9dbaf' size-in-bits='64' id='7ab41dd2'/>
    <pointer-type-def type-id='7ab41dd2' size-in-bits='64' id='218b2d68'/>
    <pointer-type-def type-id='d25aeed3' size-in-bits='64' id='14c474ee'/>
    <pointer-type-def type-id='14c474ee' size-in-bits='64' id='7543d08c'/>
    <pointer-type-def type-id='738b7ecc' size-in-bits='64' id='37be33f1'/>
    <pointer-type-def type-id='37be33f1' size-in-bits='64' id='9b6ba1c1'/>
    <function-decl name='rlink_find_partition' mangled-name='rlink_find_partition' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_partition'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='fc044ce8' name='source'/>
      <parameter type-id='7543d08c' name='partition'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_partition_free' mangled-name='rlink_partition_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_partition_free'>
      <parameter type-id='14c474ee' name='partition'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_find_intervals' mangled-name='rlink_find_intervals' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_intervals'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='fc044ce8' name='source'/>
      <parameter type-id='218b2d68' name='intervals'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_intervals_free' mangled-name='rlink_intervals_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_intervals_free'>
      <parameter type-id='7ab41dd2' name='intervals'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_find_path_steps' mangled-name='rlink_find_path_steps' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_path_steps'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='c186008f' name='from'/>
      <parameter type-id='c186008f' name='to'/>
      <parameter type-id='9b6ba1c1' name='steps'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_path_steps_free' mangled-name='rlink_path_steps_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_path_steps_free'>
      <parameter type-id='37be33f1' name='steps'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='queries.c' language='LANG_C11'>
    <enum-decl name='rlink_index_use' id='0385b545'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_FOR_LINKS' value='1'/>
      <enumerator name='RLINK_FOR_ROUTES' value='2'/>
      <enumerator name='RLINK_FOR_LINKS_AND_ROUTES' value='3'/>
    </enum-decl>
    <typedef-decl name='rlink_index' type-id='ef7ec5fe' id='2b4258fd'/>
    <typedef-decl name='rlink_index_use' type-id='0385b545' id='fb62b271'/>
    <typedef-decl name='rlink_route_options' type-id='e9bf8962' id='1f4f82c1'/>
    <qualified-type-def type-id='2b4258fd' const='yes' id='6ed39e0d'/>
    <pointer-type-def type-id='6ed39e0d' size-in-bits='64' id='9e21f765'/>
    <qualified-type-def type-id='1f4f82c1' const='yes' id='17de0f51'/>
    <pointer-type-def type-id='17de0f51' size-in-bits='64' id='0d925ea1'/>
    <pointer-type-def type-id='2b4258fd' size-in-bits='64' id='d7edb5a4'/>
    <pointer-type-def type-id='d7edb5a4' size-in-bits='64' id='7934ce8a'/>
    <function-decl name='rlink_index_create' mangled-name='rlink_index_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='7934ce8a' name='index'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_index_create_for' mangled-name='rlink_index_create_for' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_create_for'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='fb62b271' name='use'/>
      <parameter type-id='0d925ea1' name='options'/>
      <parameter type-id='7934ce8a' name='index'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_index_bytes' mangled-name='rlink_index_bytes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_bytes'>
      <parameter type-id='9e21f765' name='index'/>
      <return type-id='b59d7dce'/>
    </function-decl>
    <function-decl name='rlink_index_free' mangled-name='rlink_index_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_free'>
      <parameter type-id='d7edb5a4' name='index'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_index_links' mangled-name='rlink_index_links' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_links'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='3fedb34f' name='from'/>
      <parameter type-id='3fedb34f' name='to'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='links'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_index_vertex_links' mangled-name='rlink_index_vertex_links' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_vertex_links'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='a6798dcc' name='from'/>
      <parameter type-id='a6798dcc' name='to'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='links'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_index_path' mangled-name='rlink_index_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_path'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='c186008f' name='from'/>
      <parameter type-id='c186008f' name='to'/>
      <parameter type-id='c971e3f1' name='path'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_index_vertex_path' mangled-name='rlink_index_vertex_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_vertex_path'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='8f92235e' name='from'/>
      <parameter type-id='8f92235e' name='to'/>
      <parameter type-id='c971e3f1' name='path'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <class-decl name='rlink_route_options' is-struct='yes' visibility='default' is-declaration-only='yes' id='e9bf8962'/>
    <class-decl name='rlink_index' is-struct='yes' visibility='default' is-declaration-only='yes' id='ef7ec5fe'/>
  </abi-instr>
  <abi-instr address-size='64' path='routes.c' language='LANG_C11'>
    <enum-decl name='rlink_heading' id='3b90e967'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='RLINK_HEADING_ANY' value='0'/>
      <enumerator name='RLINK_HEADING_PLUS_X' value='1'/>
      <enumerator name='RLINK_HEADING_PLUS_Y' value='2'/>
      <enumerator name='RLINK_HEADING_MINUS_X' value='3'/>
      <enumerator name='RLINK_HEADING_MINUS_Y' value='4'/>
    </enum-decl>
    <class-decl name='rlink_route' size-in-bits='768' is-struct='yes' visibility='default' id='7b5151ab'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='path' type-id='00954e20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='turns' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='start' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='end' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='start_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='end_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='start_moved' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='end_moved' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='waypoint_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='waypoints' type-id='3fedb34f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='rlink_routes' size-in-bits='704' is-struct='yes' visibility='default' id='f903d708'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='turns' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='links' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='lengths' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='offsets' type-id='ee21e71c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='points' type-id='3fedb34f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='start_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='end_heading' type-id='ae9ee733' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='start_headings' type-id='466424eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='end_headings' type-id='466424eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='start_moved' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='end_moved' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_heading' type-id='3b90e967' id='ae9ee733'/>
    <typedef-decl name='rlink_route' type-id='7b5151ab' id='eb4cd89c'/>
    <typedef-decl name='rlink_routes' type-id='f903d708' id='58f9803d'/>
    <qualified-type-def type-id='ae9ee733' const='yes' id='5ea4c663'/>
    <pointer-type-def type-id='5ea4c663' size-in-bits='64' id='466424eb'/>
    <pointer-type-def type-id='eb4cd89c' size-in-bits='64' id='509d397b'/>
    <pointer-type-def type-id='509d397b' size-in-bits='64' id='38813a83'/>
    <pointer-type-def type-id='1f4f82c1' size-in-bits='64' id='b12a8f90'/>
    <pointer-type-def type-id='b12a8f90' size-in-bits='64' id='a00041ce'/>
    <pointer-type-def type-id='58f9803d' size-in-bits='64' id='15a4cb7e'/>
    <pointer-type-def type-id='15a4cb7e' size-in-bits='64' id='666c153c'/>
    <function-decl name='rlink_route_options_create' mangled-name='rlink_route_options_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_route_options_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='a00041ce' name='options'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_route_options_free' mangled-name='rlink_route_options_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_route_options_free'>
      <parameter type-id='b12a8f90' name='options'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_set_route_turn_cost' mangled-name='rlink_set_route_turn_cost' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_turn_cost'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='a0eb0f08' name='turn_cost'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_route_start_heading' mangled-name='rlink_set_route_start_heading' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_start_heading'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='ae9ee733' name='heading'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_route_end_heading' mangled-name='rlink_set_route_end_heading' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_end_heading'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='ae9ee733' name='heading'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_find_route' mangled-name='rlink_find_route' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_route'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='190f7a36' name='starts'/>
      <parameter type-id='b59d7dce' name='start_count'/>
      <parameter type-id='190f7a36' name='ends'/>
      <parameter type-id='b59d7dce' name='end_count'/>
      <parameter type-id='0d925ea1' name='options'/>
      <parameter type-id='38813a83' name='route'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_index_route' mangled-name='rlink_index_route' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_route'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='190f7a36' name='starts'/>
      <parameter type-id='b59d7dce' name='start_count'/>
      <parameter type-id='190f7a36' name='ends'/>
      <parameter type-id='b59d7dce' name='end_count'/>
      <parameter type-id='0d925ea1' name='options'/>
      <parameter type-id='38813a83' name='route'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_route_free' mangled-name='rlink_route_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_route_free'>
      <parameter type-id='509d397b' name='route'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_index_routes' mangled-name='rlink_index_routes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_routes'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='3fedb34f' name='from'/>
      <parameter type-id='3fedb34f' name='to'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='0d925ea1' name='options'/>
      <parameter type-id='666c153c' name='routes'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_routes_free' mangled-name='rlink_routes_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_routes_free'>
      <parameter type-id='15a4cb7e' name='routes'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_vertex_distances_from_boxes' mangled-name='rlink_vertex_distances_from_boxes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_vertex_distances_from_boxes'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='190f7a36' name='sources'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='links'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_map_create_from_boxes' mangled-name='rlink_map_create_from_boxes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_map_create_from_boxes'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='190f7a36' name='sources'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='3c22c618' name='map'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='zones.c' language='LANG_C11'>
    <class-decl name='rlink_zones' size-in-bits='128' is-struct='yes' visibility='default' id='60d827e5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='shapes' type-id='5790314e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_zones' type-id='60d827e5' id='668cdf52'/>
    <qualified-type-def type-id='5a6919d7' const='yes' id='23053da7'/>
    <pointer-type-def type-id='23053da7' size-in-bits='64' id='ae3fe4f7'/>
    <pointer-type-def type-id='668cdf52' size-in-bits='64' id='60818065'/>
    <pointer-type-def type-id='60818065' size-in-bits='64' id='3adcfc5d'/>
    <function-decl name='rlink_map_zones' mangled-name='rlink_map_zones' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_map_zones'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='ae3fe4f7' name='map'/>
      <parameter type-id='3adcfc5d' name='zones'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_zones_free' mangled-name='rlink_zones_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_zones_free'>
      <parameter type-id='60818065' name='zones'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='hops.c' language='LANG_C11'>
    <function-decl name='rlink_segment_hops' mangled-name='rlink_segment_hops' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_segment_hops'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='6221d136' name='segments'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='b59d7dce' name='source'/>
      <parameter type-id='90421557' name='hops'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='nearest.c' language='LANG_C11'>
    <function-decl name='rlink_find_nearest' mangled-name='rlink_find_nearest' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_nearest'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='3fedb34f' name='from'/>
      <parameter type-id='3fedb34f' name='points'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='3b0eff8a' name='nearest'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='options.c' language='LANG_C11'>
    <function-decl name='rlink_set_route_headings' mangled-name='rlink_set_route_headings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_headings'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='466424eb' name='starts'/>
      <parameter type-id='b59d7dce' name='start_count'/>
      <parameter type-id='466424eb' name='ends'/>
      <parameter type-id='b59d7dce' name='end_count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_route_stubs' mangled-name='rlink_set_route_stubs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_stubs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='c894953d' name='stubs'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_route_nearest' mangled-name='rlink_set_route_nearest' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_nearest'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='c894953d' name='nearest'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_route_waypoints' mangled-name='rlink_set_route_waypoints' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_waypoints'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='3fedb34f' name='waypoints'/>
      <parameter type-id='b59d7dce' name='count'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_route_centered' mangled-name='rlink_set_route_centered' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_centered'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='c894953d' name='centered'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_set_route_apart' mangled-name='rlink_set_route_apart' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_set_route_apart'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='b12a8f90' name='options'/>
      <parameter type-id='a0eb0f08' name='distance'/>
      <return type-id='eb6a2581'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='calls.c' language='LANG_C11'>
    <class-decl name='rlink_depths' size-in-bits='448' is-struct='yes' visibility='default' id='dec171f0'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='least' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='point' type-id='c186008f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='cells' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='box_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='boxes' type-id='190f7a36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='box_depths' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_depths' type-id='dec171f0' id='50001ed9'/>
    <typedef-decl name='rlink_field' type-id='b243467e' id='0e381ae9'/>
    <qualified-type-def type-id='0e381ae9' const='yes' id='1e7e3959'/>
    <pointer-type-def type-id='1e7e3959' size-in-bits='64' id='73b47009'/>
    <pointer-type-def type-id='50001ed9' size-in-bits='64' id='b108e986'/>
    <pointer-type-def type-id='b108e986' size-in-bits='64' id='5d07d9c4'/>
    <pointer-type-def type-id='0e381ae9' size-in-bits='64' id='9af6be54'/>
    <pointer-type-def type-id='9af6be54' size-in-bits='64' id='706de05a'/>
    <function-decl name='rlink_field_create' mangled-name='rlink_field_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_field_create'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='190f7a36' name='sources'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='0d925ea1' name='options'/>
      <parameter type-id='706de05a' name='field'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_field_costs' mangled-name='rlink_field_costs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_field_costs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='73b47009' name='field'/>
      <parameter type-id='3fedb34f' name='points'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='7408d286' name='costs'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_field_vertex_costs' mangled-name='rlink_field_vertex_costs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_field_vertex_costs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='73b47009' name='field'/>
      <parameter type-id='7408d286' name='costs'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_field_cell_costs' mangled-name='rlink_field_cell_costs' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_field_cell_costs'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='73b47009' name='field'/>
      <parameter type-id='7408d286' name='costs'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_field_route' mangled-name='rlink_field_route' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_field_route'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='73b47009' name='field'/>
      <parameter type-id='c186008f' name='to'/>
      <parameter type-id='38813a83' name='route'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_field_free' mangled-name='rlink_field_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_field_free'>
      <parameter type-id='9af6be54' name='field'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='rlink_point_depths' mangled-name='rlink_point_depths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_point_depths'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='3fedb34f' name='points'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='7408d286' name='depths'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_find_depths' mangled-name='rlink_find_depths' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_find_depths'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9a2d429f' name='region'/>
      <parameter type-id='8f92235e' name='part'/>
      <parameter type-id='5d07d9c4' name='depths'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_depths_free' mangled-name='rlink_depths_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_depths_free'>
      <parameter type-id='b108e986' name='depths'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <class-decl name='rlink_field' is-struct='yes' visibility='default' is-declaration-only='yes' id='b243467e'/>
  </abi-instr>
  <abi-instr address-size='64' path='map_calls.c' language='LANG_C11'>
    <function-decl name='rlink_map_links' mangled-name='rlink_map_links' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_map_links'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='ae3fe4f7' name='map'/>
      <parameter type-id='3fedb34f' name='points'/>
      <parameter type-id='b59d7dce' name='count'/>
      <parameter type-id='90421557' name='links'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_map_cell_links' mangled-name='rlink_map_cell_links' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_map_cell_links'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='ae3fe4f7' name='map'/>
      <parameter type-id='90421557' name='links'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_map_path' mangled-name='rlink_map_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_map_path'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='ae3fe4f7' name='map'/>
      <parameter type-id='c186008f' name='from'/>
      <parameter type-id='c971e3f1' name='path'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_map_free' mangled-name='rlink_map_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_map_free'>
      <parameter type-id='544c50a2' name='map'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='matrix_calls.c' language='LANG_C11'>
    <class-decl name='rlink_matrix' size-in-bits='448' is-struct='yes' visibility='default' id='0d65e487'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='rows' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='columns' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='links' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='turns' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='lengths' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='start_moved' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='end_moved' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='rlink_matrix' type-id='0d65e487' id='4a7180ea'/>
    <pointer-type-def type-id='4a7180ea' size-in-bits='64' id='ada1b78f'/>
    <pointer-type-def type-id='ada1b78f' size-in-bits='64' id='fa9418bf'/>
    <function-decl name='rlink_index_link_matrix' mangled-name='rlink_index_link_matrix' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_link_matrix'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='3fedb34f' name='starts'/>
      <parameter type-id='b59d7dce' name='start_count'/>
      <parameter type-id='3fedb34f' name='ends'/>
      <parameter type-id='b59d7dce' name='end_count'/>
      <parameter type-id='fa9418bf' name='matrix'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_index_route_matrix' mangled-name='rlink_index_route_matrix' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_index_route_matrix'>
      <parameter type-id='9a6f5d55' name='context'/>
      <parameter type-id='9e21f765' name='index'/>
      <parameter type-id='3fedb34f' name='starts'/>
      <parameter type-id='b59d7dce' name='start_count'/>
      <parameter type-id='3fedb34f' name='ends'/>
      <parameter type-id='b59d7dce' name='end_count'/>
      <parameter type-id='0d925ea1' name='options'/>
      <parameter type-id='fa9418bf' name='matrix'/>
      <return type-id='eb6a2581'/>
    </function-decl>
    <function-decl name='rlink_matrix_free' mangled-name='rlink_matrix_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='rlink_matrix_free'>
      <parameter type-id='ada1b78f' name='matrix'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
