! Calls every procedure of the Fortran module on a case that is small enough to work out by hand.
module own_procedures
    use rlink
    implicit none

    ! x -> a x + b
    type, bind(c) :: affine
        real(c_double) :: a, b
    end type

contains

    subroutine compose(user, total, items, count, results) bind(c)
        type(c_ptr), value :: user, results
        integer(c_size_t), value :: count
        type(affine), intent(inout) :: total
        type(affine), intent(in) :: items(count)
        type(affine), pointer :: each(:)
        integer(c_size_t) :: i
        if (c_associated(user)) error stop "wrong: the user pointer"
        call c_f_pointer(results, each, [count])
        do i = 1, count
            total = affine(items(i)%a * total%a, items(i)%a * total%b + items(i)%b)
            if (c_associated(results)) each(i) = total
        end do
    end subroutine

    integer(c_int) function by_offset(user, first, second) bind(c)
        type(c_ptr), value :: user
        type(affine), intent(in) :: first, second
        if (c_associated(user)) error stop "wrong: the user pointer"
        by_offset = nint(first%b - second%b)
    end function

    subroutine add_child(user, parent, child) bind(c)
        type(c_ptr), value :: user
        integer(c_int), intent(inout) :: parent
        integer(c_int), intent(in) :: child
        if (c_associated(user)) error stop "wrong: the user pointer"
        parent = parent + child
    end subroutine

    subroutine add_leaf(user, parent, leaf, side) bind(c)
        type(c_ptr), value :: user
        integer(c_int), intent(inout) :: parent
        integer(c_int), intent(in) :: leaf
        integer(c_int), value :: side
        if (any(side == [RLINK_LEFT, RLINK_RIGHT])) call add_child(user, parent, leaf)
    end subroutine

    integer(c_size_t) function count_visits(user, first, last) bind(c)
        type(c_ptr), value :: user
        integer(c_size_t), value :: first, last
        integer(c_int), pointer :: visits(:)
        call c_f_pointer(user, visits, [last])
        visits(first + 1:) = visits(first + 1:) + 1
        count_visits = last - first
    end function

    integer(c_int) function visit_block(user, part) bind(c)
        type(c_ptr), value :: user
        type(c_rlink_block), intent(inout) :: part
        part%steps = count_visits(user, part%begin, part%end)
        visit_block = RLINK_OK
    end function
end module

program test_module
    use own_procedures
    implicit none
    real(c_double), parameter :: u(2, 8) = &
        reshape([0, 0, 6, 0, 6, 4, 4, 4, 4, 2, 2, 2, 2, 4, 0, 4], [2, 8])
    type(rlink_context) :: context

    call ok(rlink_context_create(context))
    call test_context()
    call test_arrays()
    call test_trees()
    call test_regions()
    call test_distances()
    call test_extremes()
    call test_grouping()
    call test_callbacks()
    call test_routes()
    call test_building()
    call test_stops()
    call test_trips()
    call rlink_context_free(context)

contains

    subroutine ok(status)
        integer, intent(in) :: status
        if (status /= RLINK_OK) error stop rlink_error_message(context)
    end subroutine

    subroutine expect(holds, what)
        logical, intent(in) :: holds
        character(*), intent(in) :: what
        if (.not. holds) error stop "wrong: "//what
    end subroutine

    subroutine test_context()
        type(rlink_cost) :: cost
        integer :: threads, ranks(2), status
        call expect(index(rlink_version(), "1.") == 1, "version")
        call ok(rlink_set_engine(context, RLINK_ENGINE_PRAM))
        call ok(rlink_set_threads(context, 1))
        call ok(rlink_get_threads(context, threads))
        call expect(threads == 1, "threads")
        call ok(rlink_set_meter(context, .true.))
        call ok(rlink_begin_phase(context, "mine  "))
        call ok(rlink_count_steps(context, 7_c_int64_t))
        call ok(rlink_end_phase(context))
        call ok(rlink_get_cost(context, "mine", cost))
        call expect(cost%work == 7 .and. cost%span == 7, "cost")

        call expect(rlink_rank_lists(context, [1, 9], ranks) == RLINK_INVALID_INPUT, "refusal")
        call expect(index(rlink_error_message(context), "9") > 0, "message")
        status = rlink_rank_lists(context, [1, 2, RLINK_NONE], ranks)
        call expect(status == RLINK_INVALID_ARGUMENT, "a short array")
        call expect(index(rlink_error_message(context), "sizes") > 0, "its message")
        call ok(rlink_release_scratch(context))
        call ok(rlink_set_memory_limit(context, 2_c_size_t**30))
    end subroutine

    subroutine test_arrays()
        integer(c_int8_t), parameter :: flags(4) = int([1, 0, 1, 0], c_int8_t)
        integer :: found(4), spread_out(8), count
        integer(c_int64_t) :: total
        real(c_double) :: keys(4), sums(4)
        type(rlink_range_minima) :: minima
        call ok(rlink_reduce(context, [2_c_int64_t**40, 1_c_int64_t], RLINK_SUM, total))
        call expect(total == 2_c_int64_t**40 + 1, "reduce")
        spread_out = -1
        call ok(rlink_scan(context, [3, 1, 4, 2], RLINK_SUM, RLINK_EXCLUSIVE, spread_out(1::2)))
        call expect(all(spread_out == [0, -1, 3, -1, 4, -1, 8, -1]), "scan into a section")
        keys = [3, 1, 4, 2]
        call ok(rlink_segmented_scan(context, keys, flags, RLINK_SUM, RLINK_INCLUSIVE, sums))
        call expect(all(sums == [3, 4, 4, 6]), "segmented scan")
        call ok(rlink_pack(context, keys, flags, sums, count))
        call expect(count == 2 .and. all(sums(:2) == [3, 4]), "pack")
        call ok(rlink_pack_positions(context, flags, found, count))
        call expect(count == 2 .and. all(found(:2) == [0, 2]), "pack positions")
        call ok(rlink_nearest_smaller(context, keys, RLINK_LEFT, RLINK_LESS, found))
        call expect(all(found == [RLINK_NONE, RLINK_NONE, 1, 1]), "nearest smaller")
        call ok(rlink_match_parentheses(context, "(())", found))
        call expect(all(found == [3, 2, 1, 0]), "parentheses")
        call ok(rlink_range_minima_create(context, keys, minima))
        call ok(rlink_range_minimum_batch(context, minima, [0, 2], [3, 3], found(:2)))
        call expect(all(found(:2) == [1, 3]), "range minima")
        call rlink_range_minima_free(minima)
        found = [0, 1, 2, 3]
        call ok(rlink_sort(context, keys, found))
        call expect(all(keys == [1, 2, 3, 4] .and. found == [1, 3, 0, 2]), "sort with values")
        call ok(rlink_sort(context, found))
        call expect(all(found == [0, 1, 2, 3]), "sort")
    end subroutine

    subroutine test_trees()
        integer :: parents(4), first(4), second(4)
        type(rlink_common_ancestors) :: common
        type(rlink_level_ancestors) :: levels
        call ok(rlink_rank_lists(context, [2, RLINK_NONE, 1, 0], first, second))
        call expect(all(first == [1, 3, 2, 0] .and. second == 3), "ranks in lists")
        call ok(rlink_rank_cycles(context, [2, 3, 0, 1], first, second))
        call expect(all(first == [0, 0, 1, 1] .and. second == [0, 1, 0, 1]), "ranks in cycles")
        call ok(rlink_fold_lists(context, [2, RLINK_NONE, 1, 0], [1, 2, 4, 8], RLINK_SUM, first))
        call expect(all(first == [9, 15, 13, 8]), "fold lists")
        call ok(rlink_root_forest(context, reshape([0, 1, 2, 1, 2, 3], [2, 3]), 1, parents))
        call expect(all(parents == [1, RLINK_NONE, 1, 2]), "root forest")
        call ok(rlink_find_roots(context, parents, depths=first))
        call expect(all(first == [1, 0, 1, 2]), "depths")
        call ok(rlink_tour_forest(context, parents, postorder=first, sizes=second))
        call expect(all(first == [0, 3, 2, 1] .and. second == [1, 4, 2, 1]), "tour")
        call ok(rlink_fold_paths(context, parents, [1, 2, 4, 8], RLINK_SUM, first))
        call ok(rlink_fold_subtrees(context, parents, [1, 2, 4, 8], RLINK_SUM, second))
        call expect(all(first == [3, 2, 6, 14] .and. second == [1, 15, 12, 8]), "folds")
        call ok(rlink_common_ancestors_create(context, parents, common))
        call ok(rlink_common_ancestor_batch(context, common, [0, 2], [3, 3], first(:2)))
        call ok(rlink_level_ancestors_create(context, parents, levels))
        call ok(rlink_level_ancestor_batch(context, levels, [3, 0], [1, 2], first(3:)))
        call expect(all(first == [1, 2, 2, RLINK_NONE]), "ancestors")
        call rlink_common_ancestors_free(common)
        call rlink_level_ancestors_free(levels)
    end subroutine

    subroutine test_regions()
        real(c_double), parameter :: x(8) = [0, 6, 6, 0, 1, 2, 2, 1]
        real(c_double), parameter :: y(8) = [0, 0, 4, 4, 1, 1, 3, 3]
        integer(c_int8_t), parameter :: cells(3, 2) = &
            int(reshape([1, 0, 1, 1, 1, 1], [3, 2]), c_int8_t)
        type(rlink_region) :: region
        type(rlink_region_info) :: info
        type(rlink_path) :: path
        integer :: parts(2)
        call ok(rlink_prepare_rings(context, x, y, [4, 4], region))
        info = rlink_describe(region)
        call expect(info%hole_count == 1 .and. info%area == 22, "info")
        call expect(all(info%bounds == [0, 0, 6, 4]), "bounds")
        call ok(rlink_locate(context, region, reshape([5d0, 1d0, 1.5d0, 2d0], [2, 2]), parts))
        call expect(all(parts == [0, RLINK_NOT_INSIDE]), "locate")
        call rlink_region_free(region)
        call expect(rlink_prepare_rings(context, x, y, [4, 4], region, [.false., .false.]) &
            == RLINK_INVALID_INPUT, "a shell in a shell")
        call ok(rlink_prepare_grid(context, cells, [10d0, 0d0], [1d0, 1d0], region))
        call ok(rlink_find_path(context, region, [10d0, 0d0], [12d0, 0d0], path))
        call expect(path%links == 3 .and. path%length == 4, "a path on a grid")
        call rlink_region_free(region)
    end subroutine

    subroutine test_distances()
        type(rlink_region) :: region
        type(rlink_path) :: path
        type(rlink_map) :: map
        type(rlink_index) :: pairs
        type(rlink_intervals) :: intervals
        type(rlink_histogram), allocatable :: histograms(:)
        integer :: links(8), again(8)
        real(c_double) :: lengths(8)
        call ok(rlink_prepare_polygon(context, u, region))
        call ok(rlink_vertex_distances(context, region, [0d0, 4d0], links, lengths))
        call expect(all(links == [1, 2, 3, 3, 2, 2, 1, 0]), "distances")
        call expect(all(lengths == [4, 10, 10, 8, 6, 4, 2, 0]), "lengths")
        call ok(rlink_map_create(context, region, [0d0, 4d0], map))
        call ok(rlink_map_links(context, map, u, again))
        call ok(rlink_map_path(context, map, [6d0, 4d0], path))
        call expect(all(again == links) .and. all(path%points(:, 4) == [0, 4]), "map")
        call ok(rlink_index_create(context, region, pairs))
        call ok(rlink_index_links(context, pairs, u, spread(u(:, 8), 2, 8), again))
        call ok(rlink_index_path(context, pairs, [0d0, 4d0], [6d0, 0d0], path))
        call expect(all(again == links) .and. path%links == 2, "index")
        call ok(rlink_index_vertex_links(context, pairs, [7, 0], [2, 1], again(:2)))
        call ok(rlink_index_vertex_path(context, pairs, 7, 2, path))
        call expect(all(again(:2) == [3, 1]) .and. path%links == 3, "index of vertices")
        call ok(rlink_find_partition(context, region, [0d0, 4d0, 2d0, 4d0], histograms))
        call expect(size(histograms) == 3 .and. sum(histograms%links) == 6, "partition")
        call expect(maxval(histograms(0)%ring(1, :)) == 2, "the first histogram")
        call ok(rlink_find_intervals(context, region, [0d0, 4d0, 2d0, 4d0], intervals))
        call expect(intervals%links(3) == 3 .and. all(intervals%fast(:, 3) == [0, 2]), "intervals")
        call ok(rlink_segment_hops(context, reshape(u, [4, 4]), 0, again(:4)))
        call expect(all(again(:4) == [0, RLINK_NO_PATH, RLINK_NO_PATH, RLINK_NO_PATH]), "hops")
        call rlink_index_free(pairs)
        call rlink_map_free(map)
        call rlink_region_free(region)
    end subroutine

    subroutine test_extremes()
        type(rlink_region) :: region
        integer :: links, radius, bounds(2)
        real(c_double) :: point(2), sides(2)
        real(c_double), allocatable :: columns(:, :)
        call ok(rlink_prepare_polygon(context, u, region))
        call ok(rlink_find_diameter(context, region, RLINK_LARGEST_PART, links, columns))
        call ok(rlink_bound_diameter(context, region, RLINK_LARGEST_PART, bounds))
        call expect(links == 3 .and. size(columns, 2) == 4, "diameter")
        call expect(bounds(1) <= 3 .and. 3 <= bounds(2), "its bounds")
        call ok(rlink_find_center(context, region, RLINK_LARGEST_PART, radius, point, columns))
        call ok(rlink_bound_radius(context, region, RLINK_LARGEST_PART, bounds))
        call ok(rlink_find_eccentricity(context, region, point, links))
        call expect(radius == 2 .and. links == 2 .and. maxval(columns(4, :)) == 2, "center")
        call expect(bounds(1) <= 2 .and. 2 <= bounds(2), "its bounds")
        call ok(rlink_find_cut(context, region, columns, sides))
        call expect(size(columns, 2) == 1 .and. all(sides <= 6) .and. sum(sides) > 0, "cut")
        call rlink_region_free(region)
    end subroutine

    subroutine test_grouping()
        real(c_float) :: reals(3), sums(2), merged(4)
        integer :: values(4), counts(3), labels(4)
        integer(c_int8_t) :: in_forest(3)
        integer(c_int64_t) :: positions(3)
        integer(c_size_t) :: kept
        reals = [1.5, 3.0, 2.0]
        call ok(rlink_reduce_by_key(context, [1, 0, 1], reals, RLINK_SUM, sums))
        call ok(rlink_count_by_key(context, [2, 0, 2], counts))
        call expect(all(sums == [3.0, 3.5]) .and. all(counts == [1, 0, 2]), "by key")
        call ok(rlink_sort_descending(context, reals))
        call ok(rlink_gather(context, reals, [2, 0], sums))
        call ok(rlink_scatter(context, [7, 8], [1, 1], RLINK_LAST_WINS, counts))
        call expect(all(sums == [1.5, 3.0]) .and. all(counts == [1, 8, 2]), "gather and scatter")
        call ok(rlink_merge(context, sums, [2.0, 4.0], merged, [0, 1], [2, 3], values))
        call expect(all(merged == [1.5, 2.0, 3.0, 4.0]) .and. all(values == [0, 2, 1, 3]), "merge")
        call ok(rlink_connected_components(context, reshape([3, 1, 1, 2, 2, 3], [2, 3]), labels, &
            in_forest))
        call ok(rlink_pack_positions64(context, in_forest, positions, kept))
        call expect(all(labels == [0, 1, 1, 1]) .and. kept == 2 .and. positions(2) == 1, "forest")
    end subroutine

    subroutine test_callbacks()
        type(affine), target :: identity
        type(affine) :: steps(3), results(3), merged(6)
        type(c_rlink_operator) :: op
        type(c_rlink_order) :: order
        integer(c_int), target :: counts(3)
        integer(c_size_t) :: kept
        identity = affine(1, 0)
        steps = [affine(2, 5), affine(3, 1), affine(1, 2)]
        op = c_rlink_operator(c_sizeof(identity), c_loc(identity), c_funloc(compose), c_null_ptr)
        call ok(rlink_scan_with(context, op, steps, RLINK_INCLUSIVE, results))
        call ok(rlink_reduce_with(context, op, steps, merged(:1)))
        call expect(all(results%b == [5, 16, 18]) .and. merged(1)%b == 18, "a recurrence")
        call ok(rlink_fold_lists_with(context, op, [-1, 0, 1], steps, results))
        call expect(all(results%b == [19, 7, 2]), "a fold of a list")
        call ok(rlink_fold_paths_with(context, op, [-1, 0, 0], steps, results))
        call ok(rlink_jump_pointers(context, [-1, 0, 0], counts, op, steps, merged(:3)))
        call expect(all(results%b == [5, 16, 7] .and. merged(:3)%b == results%b), "paths")
        order = c_rlink_order(c_sizeof(identity), c_funloc(by_offset), c_null_ptr)
        call ok(rlink_sort_with(context, order, steps))
        call ok(rlink_merge_with(context, order, steps, steps, merged))
        call ok(rlink_pack_items(context, c_sizeof(identity), steps, int([0, 0, 1], c_int8_t), &
            results, kept))
        call expect(all(merged%b == [1, 1, 2, 2, 5, 5]) .and. results(kept)%b == 5, "an order")
        call ok(rlink_parallel_for(context, 3_c_size_t, c_funloc(count_visits), c_loc(counts)))
        call ok(rlink_parallel_blocks(context, 3_c_size_t, 2_c_size_t, c_funloc(visit_block), &
            c_loc(counts)))
        call ok(rlink_contract_forest(context, c_rlink_contraction(c_sizeof(counts(1)), &
            c_funloc(add_leaf), c_funloc(add_child), c_null_ptr), &
            reshape([1, -1, -1, 2, -1, -1], [2, 3]), counts))
        call expect(all(counts == [6, 4, 2]), "loops and contraction")
    end subroutine

    subroutine test_routes()
        type(rlink_region) :: region
        type(rlink_index) :: index
        type(rlink_map) :: map
        type(rlink_route) :: route
        type(rlink_routes) :: routes
        type(rlink_shape), allocatable :: zones(:)
        integer :: links(8)
        call ok(rlink_prepare_polygon(context, u, region))
        call ok(rlink_find_route(context, region, u(:, [8, 1]), real(reshape([5, 3, 6, 4], &
            [4, 1]), c_double), route, turn_cost=1d0, heading=RLINK_HEADING_PLUS_X))
        call expect(route%turns == 1 .and. route%path%length == 8 .and. route%start == 1, "route")
        call ok(rlink_index_create(context, region, index))
        call ok(rlink_index_routes(context, index, u(:, [8, 1]), u(:, [3, 2]), routes))
        call expect(all(routes%turns == [2, 0] .and. routes%lengths == [10, 6]) .and. &
            all(routes%offsets == [0, 4, 6]) .and. routes%points(1, 6) == 6, "routes")
        call ok(rlink_vertex_distances_from_boxes(context, region, u(:, [8, 3]), links))
        call ok(rlink_map_create_from_boxes(context, region, u(:, [8]), map))
        call ok(rlink_map_zones(context, map, zones))
        call expect(all(links == [1, 1, 0, 1, 2, 2, 1, 0]) .and. ubound(zones, 1) == 3, "sources")
        call expect(size(zones(1)%ring_sizes) == 0 .and. all(zones(3)%ring_sizes == [4]), "zones")
        call rlink_map_free(map)
        call rlink_index_free(index)
        call rlink_region_free(region)
    end subroutine

    subroutine test_building()
        type(rlink_region) :: region
        type(rlink_shape) :: room
        type(rlink_region_info) :: info
        type(rlink_build_info) :: built
        room%vertices = u
        call ok(rlink_build_region(context, region, room, clearance=0.5d0, &
            obstacle_boxes=real(reshape([4, 2, 6, 4], [4, 1]), c_double)))
        info = rlink_describe(region)
        built = rlink_describe_build(region)
        call expect(info%area == 7 .and. built%clearance == 0.5, "clearance")
        call rlink_region_free(region)
        call ok(rlink_build_region(context, region, obstacles=room, frame=[-1d0, -1d0, 7d0, 5d0]))
        info = rlink_describe(region)
        call expect(info%area == 28 .and. info%hole_count == 1, "the open plane")
        call rlink_region_free(region)
        call expect(rlink_build_region(context, region, boxes=u) /= RLINK_OK, "boxes of 2 rows")
    end subroutine

    subroutine test_stops()
        type(rlink_region) :: region, less
        type(rlink_index) :: index
        type(rlink_route) :: route
        type(rlink_routes) :: routes
        real(c_double) :: nearest(2, 1)
        real(c_double), parameter :: room(4, 1) = reshape([0, 0, 10, 10], [4, 1])
        real(c_double), parameter :: at(2, 4) = reshape([0, 5, 10, 5, 5, 8, 12, 8], [2, 4])
        call ok(rlink_build_region(context, region, boxes=room, clearance=1d0))
        call ok(rlink_find_route(context, region, at(:, [1]), at(:, [2]), route, stubs=.true., &
            via=at(:, [3]), centered=.true.))
        call expect(route%turns == 4 .and. route%path%length == 16, "stubs and a waypoint")
        call ok(rlink_find_nearest(context, region, at(:, [4]), nearest))
        call expect(all(nearest(:, 1) == [9, 8]), "the nearest point")
        call ok(rlink_index_create(context, region, index))
        call ok(rlink_index_routes(context, index, at(:, [3, 3]), at(:, [4, 4]), routes, &
            nearest=.true., headings=[RLINK_HEADING_PLUS_X, RLINK_HEADING_MINUS_X]))
        call expect(all(routes%turns == [0, 2] .and. routes%end_moved == 3), "headings by pair")
        call ok(rlink_build_region(context, less, base=region, obstacle_boxes=room / 2))
        call expect(rlink_find_route(context, less, at(:, [3]) / 2, at(:, [3]), route) == &
            RLINK_OUTSIDE, "a region as free space")
        call rlink_index_free(index)
        call rlink_region_free(less)
        call rlink_region_free(region)
    end subroutine

    subroutine test_trips()
        type(rlink_region) :: region
        type(rlink_shape) :: grid
        type(rlink_index) :: index
        type(rlink_matrix) :: matrix
        type(rlink_field) :: field
        type(rlink_route) :: route
        type(rlink_depths) :: depths
        real(c_double) :: costs(8), cells(3, 1)
        call ok(rlink_prepare_polygon(context, u, region))
        call ok(rlink_index_create_for(context, region, RLINK_FOR_ROUTES, index, turn_cost=1d0))
        call ok(rlink_index_link_matrix(context, index, u(:, [8]), u(:, [3, 2]), matrix))
        call expect(all(matrix%links(:, 1) == [3, 2]), "a matrix of links")
        call ok(rlink_index_route_matrix(context, index, u(:, [8]), u(:, [3, 2]), matrix, 1d0))
        call ok(rlink_index_route(context, index, u(:, [8]), u(:, [3]), route, turn_cost=1d0))
        call expect(all(matrix%lengths(:, 1) == 10) .and. route%turns == 2, "a matrix of routes")
        call ok(rlink_field_create(context, region, u(:, [8]), 1d0, field))
        call ok(rlink_field_vertex_costs(context, field, costs))
        call ok(rlink_field_costs(context, field, u(:, [3]), costs(:1)))
        call ok(rlink_field_route(context, field, u(:, 2), route))
        call expect(all(costs(:3) == [12, 11, 12]) .and. route%turns == 1, "a field")
        call ok(rlink_find_depths(context, region, depths))
        call expect(depths%least <= minval(depths%box_depths), "the depths of boxes")
        call rlink_field_free(field)
        call rlink_index_free(index)
        call rlink_region_free(region)
        grid%cells = reshape(int([1, 1, 1], c_int8_t), [3, 1])
        call ok(rlink_build_region(context, region, grid))
        call ok(rlink_field_create(context, region, u(:, [1]), 1d0, field))
        call ok(rlink_field_cell_costs(context, field, cells))
        call ok(rlink_find_depths(context, region, depths))
        call ok(rlink_point_depths(context, region, u(:, [1]), costs(:1)))
        call expect(all(cells(:, 1) == [0, 1, 2] .and. depths%cells(:, 1) == costs(1)) .and. &
            abs(costs(1) - 2d0 / 3) < 1d-12, "cells")
        call rlink_field_free(field)
        call rlink_region_free(region)
    end subroutine
end program
