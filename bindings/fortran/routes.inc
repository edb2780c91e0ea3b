! Routes. Ends and sources are the columns of an array: of 2 rows for points, or 4 for boxes.
! The options of C are optional arguments.

type rlink_route
    type(rlink_path) :: path
    integer(c_int32_t) :: turns = RLINK_NO_PATH
    integer :: start = RLINK_NONE, end = RLINK_NONE
    real(c_double) :: start_moved = 0, end_moved = 0
end type

! Pair i, from 0, has the columns offsets(i) + 1 to offsets(i + 1) of `points`.
type rlink_routes
    integer(c_int32_t), allocatable :: turns(:), links(:)
    real(c_double), allocatable :: lengths(:), points(:, :)
    integer(c_size_t), allocatable :: offsets(:)
    real(c_double), allocatable :: start_moved(:), end_moved(:) ! Only with `nearest`.
end type

private :: find_route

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

! The options refer to the arrays, which must be the caller's own and not copies.
integer function make_options(context, options, turn_cost, heading, end_heading, stubs, nearest, &
    centered, via, apart, headings, end_headings) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_ptr), intent(out) :: options
    real(c_double), intent(in), optional :: turn_cost, apart
    integer(c_int), intent(in), optional :: heading, end_heading
    logical, intent(in), optional :: stubs, nearest, centered
    real(c_double), contiguous, intent(in), optional, target :: via(:, :)
    integer(c_int), intent(in), optional, target :: headings(:), end_headings(:)
    type(c_ptr) :: c, each(2)
    c = context%handle
    each = c_null_ptr
    if (count_of(headings) > 0) each(1) = c_loc(headings(1))
    if (count_of(end_headings) > 0) each(2) = c_loc(end_headings(1))
    status = c_rlink_route_options_create(c, options)
    if (status == RLINK_OK .and. present(turn_cost)) &
        status = c_rlink_set_route_turn_cost(c, options, turn_cost)
    if (status == RLINK_OK .and. present(heading)) &
        status = c_rlink_set_route_start_heading(c, options, heading)
    if (status == RLINK_OK .and. present(end_heading)) &
        status = c_rlink_set_route_end_heading(c, options, end_heading)
    if (status == RLINK_OK) status = c_rlink_set_route_headings(c, options, each(1), &
        count_of(headings), each(2), count_of(end_headings))
    if (status == RLINK_OK .and. present(stubs)) &
        status = c_rlink_set_route_stubs(c, options, logical(stubs, c_bool))
    if (status == RLINK_OK .and. present(nearest)) &
        status = c_rlink_set_route_nearest(c, options, logical(nearest, c_bool))
    if (status == RLINK_OK .and. present(centered)) &
        status = c_rlink_set_route_centered(c, options, logical(centered, c_bool))
    if (status == RLINK_OK .and. present(apart)) status = c_rlink_set_route_apart(c, options, apart)
    if (status /= RLINK_OK .or. .not. present(via)) return
    status = check_sizes(context, size(via, 1) == 2)
    if (status == RLINK_OK) &
        status = c_rlink_set_route_waypoints(c, options, via, size(via, 2, c_size_t))
end function

subroutine take_route(made, route)
    type(c_ptr), intent(in) :: made
    type(rlink_route), intent(inout) :: route
    type(c_rlink_route), pointer :: found
    call c_f_pointer(made, found)
    route%path%links = found%path%links
    route%path%length = found%path%length
    call copy_columns(found%path%points, 2, found%path%point_count, route%path%points)
    route%turns = found%turns
    route%start = int(found%start)
    route%end = int(found%end)
    route%start_moved = found%start_moved
    route%end_moved = found%end_moved
    call c_rlink_route_free(made)
end subroutine

! `find` takes the region or the index at `handle`. This frees the options.
integer function find_route(context, find, handle, starts, ends, options, made_options, route) &
    result(status)
    type(rlink_context), intent(inout) :: context
    procedure(c_rlink_find_route) :: find
    type(c_ptr), intent(in) :: handle, options
    real(c_double), intent(in) :: starts(:, :), ends(:, :)
    integer, intent(in) :: made_options
    type(rlink_route), intent(out) :: route
    type(c_ptr) :: made
    status = made_options
    if (status == RLINK_OK) status = check_sizes(context, are_places(starts) .and. are_places(ends))
    if (status == RLINK_OK) status = find(context%handle, handle, as_boxes(starts), &
        size(starts, 2, c_size_t), as_boxes(ends), size(ends, 2, c_size_t), options, made)
    call c_rlink_route_options_free(options)
    if (status == RLINK_OK) call take_route(made, route)
end function

integer function rlink_find_route(context, region, starts, ends, route, turn_cost, heading, &
    end_heading, stubs, nearest, centered, via) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: starts(:, :), ends(:, :)
    type(rlink_route), intent(out) :: route
    real(c_double), intent(in), optional :: turn_cost
    integer(c_int), intent(in), optional :: heading, end_heading
    logical, intent(in), optional :: stubs, nearest, centered
    real(c_double), contiguous, intent(in), optional, target :: via(:, :)
    type(c_ptr) :: options
    integer :: made_options
    made_options = make_options(context, options, turn_cost, heading, end_heading, stubs, nearest, &
        centered, via)
    status = find_route(context, c_rlink_find_route, region%handle, starts, ends, options, &
        made_options, route)
end function

integer function rlink_index_route(context, index, starts, ends, route, turn_cost, heading, &
    end_heading, stubs, nearest, centered, via) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    real(c_double), intent(in) :: starts(:, :), ends(:, :)
    type(rlink_route), intent(out) :: route
    real(c_double), intent(in), optional :: turn_cost
    integer(c_int), intent(in), optional :: heading, end_heading
    logical, intent(in), optional :: stubs, nearest, centered
    real(c_double), contiguous, intent(in), optional, target :: via(:, :)
    type(c_ptr) :: options
    integer :: made_options
    made_options = make_options(context, options, turn_cost, heading, end_heading, stubs, nearest, &
        centered, via)
    status = find_route(context, c_rlink_index_route, index%handle, starts, ends, options, &
        made_options, route)
end function

integer function rlink_find_nearest(context, region, points, nearest, from) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), contiguous, intent(in) :: points(:, :)
    real(c_double), contiguous, intent(out) :: nearest(:, :)
    real(c_double), intent(in), optional :: from(2)
    status = check_sizes(context, size(points, 1) == 2 .and. all(shape(nearest) == shape(points)))
    if (status /= RLINK_OK) return
    status = c_rlink_find_nearest(context%handle, region%handle, from, points, &
        size(points, 2, c_size_t), nearest)
end function

integer function rlink_index_routes(context, index, from, to, routes, turn_cost, heading, &
    end_heading, stubs, nearest, centered, apart, headings, end_headings) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    real(c_double), contiguous, intent(in) :: from(:, :), to(:, :)
    type(rlink_routes), intent(out) :: routes
    real(c_double), intent(in), optional :: turn_cost, apart
    integer(c_int), intent(in), optional :: heading, end_heading
    logical, intent(in), optional :: stubs, nearest, centered
    integer(c_int), contiguous, intent(in), optional, target :: headings(:), end_headings(:)
    type(c_ptr) :: options, made
    type(c_rlink_routes), pointer :: found
    integer(c_int32_t), pointer :: counts(:)
    integer(c_size_t), pointer :: offsets(:)
    real(c_double), pointer :: lengths(:)
    integer(c_size_t) :: n
    n = size(from, 2, c_size_t)
    status = check_sizes(context, size(from, 1) == 2 .and. all(shape(to) == shape(from)))
    if (status /= RLINK_OK) return
    status = make_options(context, options, turn_cost, heading, end_heading, stubs, nearest, &
        centered, apart=apart, headings=headings, end_headings=end_headings)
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
    if (c_associated(found%start_moved)) then
        call c_f_pointer(found%start_moved, lengths, [n])
        allocate(routes%start_moved(0:n - 1), source=lengths)
        call c_f_pointer(found%end_moved, lengths, [n])
        allocate(routes%end_moved(0:n - 1), source=lengths)
    end if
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
