! Routes. Ends and sources are the columns of an array: of 2 rows for points, or 4 for boxes.
! The options of C are optional arguments.

type rlink_route
    type(rlink_path) :: path
    integer(c_int32_t) :: turns = RLINK_NO_PATH
    integer :: start = RLINK_NONE, end = RLINK_NONE
end type

! Pair i, from 0, has the columns offsets(i) + 1 to offsets(i + 1) of `points`.
type rlink_routes
    integer(c_int32_t), allocatable :: turns(:), links(:)
    real(c_double), allocatable :: lengths(:), points(:, :)
    integer(c_size_t), allocatable :: offsets(:)
end type

private :: as_boxes, are_places, make_options

contains

pure logical function are_places(places)
    real(c_double), intent(in) :: places(:, :)
    are_places = any(size(places, 1) == [2, 4])
end function

pure function as_boxes(places) result(boxes)
    real(c_double), intent(in) :: places(:, :)
    real(c_double) :: boxes(4, size(places, 2))
    boxes(:2, :) = places(:2, :)
    boxes(3:, :) = places(size(places, 1) - 1:, :)
end function

integer function make_options(context, options, turn_cost, heading, end_heading) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_ptr), intent(out) :: options
    real(c_double), intent(in), optional :: turn_cost
    integer(c_int), intent(in), optional :: heading, end_heading
    status = c_rlink_route_options_create(context%handle, options)
    if (status == RLINK_OK .and. present(turn_cost)) &
        status = c_rlink_set_route_turn_cost(context%handle, options, turn_cost)
    if (status == RLINK_OK .and. present(heading)) &
        status = c_rlink_set_route_start_heading(context%handle, options, heading)
    if (status == RLINK_OK .and. present(end_heading)) &
        status = c_rlink_set_route_end_heading(context%handle, options, end_heading)
end function

integer function rlink_find_route(context, region, starts, ends, route, turn_cost, heading, &
    end_heading) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: starts(:, :), ends(:, :)
    type(rlink_route), intent(out) :: route
    real(c_double), intent(in), optional :: turn_cost
    integer(c_int), intent(in), optional :: heading, end_heading
    type(c_ptr) :: options, made
    type(c_rlink_route), pointer :: found
    status = check_sizes(context, are_places(starts) .and. are_places(ends))
    if (status /= RLINK_OK) return
    status = make_options(context, options, turn_cost, heading, end_heading)
    if (status == RLINK_OK) status = c_rlink_find_route(context%handle, region%handle, &
        as_boxes(starts), size(starts, 2, c_size_t), as_boxes(ends), size(ends, 2, c_size_t), &
        options, made)
    call c_rlink_route_options_free(options)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    route%path%links = found%path%links
    route%path%length = found%path%length
    call copy_columns(found%path%points, 2, found%path%point_count, route%path%points)
    route%turns = found%turns
    route%start = int(found%start)
    route%end = int(found%end)
    call c_rlink_route_free(made)
end function

integer function rlink_index_routes(context, index, from, to, routes, turn_cost, heading, &
    end_heading) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    real(c_double), contiguous, intent(in) :: from(:, :), to(:, :)
    type(rlink_routes), intent(out) :: routes
    real(c_double), intent(in), optional :: turn_cost
    integer(c_int), intent(in), optional :: heading, end_heading
    type(c_ptr) :: options, made
    type(c_rlink_routes), pointer :: found
    integer(c_int32_t), pointer :: counts(:)
    integer(c_size_t), pointer :: offsets(:)
    real(c_double), pointer :: lengths(:)
    integer(c_size_t) :: n
    n = size(from, 2, c_size_t)
    status = check_sizes(context, size(from, 1) == 2 .and. all(shape(to) == shape(from)))
    if (status /= RLINK_OK) return
    status = make_options(context, options, turn_cost, heading, end_heading)
    if (status == RLINK_OK) &
        status = c_rlink_index_routes(context%handle, index%handle, from, to, n, options, made)
    call c_rlink_route_options_free(options)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    call c_f_pointer(found%turns, counts, [n])
    allocate(routes%turns(0:n - 1), source=counts)
    call c_f_pointer(found%links, counts, [n])
    allocate(routes%links(0:n - 1), source=counts)
    call c_f_pointer(found%lengths, lengths, [n])
    allocate(routes%lengths(0:n - 1), source=lengths)
    call c_f_pointer(found%offsets, offsets, [n + 1])
    allocate(routes%offsets(0:n), source=offsets)
    call copy_columns(found%points, 2, offsets(n + 1), routes%points)
    call c_rlink_routes_free(made)
end function

integer function rlink_vertex_distances_from_boxes(context, region, sources, links) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: sources(:, :)
    integer(c_int32_t), contiguous, intent(out) :: links(:)
    integer(c_size_t) :: n
    n = vertices_of(region)
    status = check_sizes(context, are_places(sources) .and. count_of(links) == n)
    if (status /= RLINK_OK) return
    status = c_rlink_vertex_distances_from_boxes(context%handle, region%handle, as_boxes(sources), &
        size(sources, 2, c_size_t), links)
end function

integer function rlink_map_create_from_boxes(context, region, sources, map) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: sources(:, :)
    type(rlink_map), intent(out) :: map
    status = check_sizes(context, are_places(sources))
    if (status /= RLINK_OK) return
    status = c_rlink_map_create_from_boxes(context%handle, region%handle, as_boxes(sources), &
        size(sources, 2, c_size_t), map%handle)
end function
