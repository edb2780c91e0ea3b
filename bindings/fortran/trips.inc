! Many trips: matrices, cost fields and depths. As Fortran sees C's rows, entry (j, i) of a matrix
! is from start i to end j, and entry (x, y) of a grid is that of column x in row y.

type rlink_matrix
    integer(c_int32_t), allocatable :: links(:, :), turns(:, :)
    real(c_double), allocatable :: lengths(:, :)
end type

type rlink_field
    type(c_ptr) :: handle = c_null_ptr
    type(c_ptr), private :: region = c_null_ptr
end type

! A grid has `cells`, and any other region has `boxes` and their depths.
type rlink_depths
    real(c_double) :: least = 0, point(2) = 0
    real(c_double), allocatable :: cells(:, :), boxes(:, :), box_depths(:)
end type

private :: take_matrix, grid_shape

contains

integer function rlink_index_create_for(context, region, use, index, turn_cost) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    integer(c_int), intent(in) :: use
    type(rlink_index), intent(out) :: index
    real(c_double), intent(in), optional :: turn_cost
    type(c_ptr) :: options
    status = make_options(context, options, turn_cost)
    if (status == RLINK_OK) &
        status = c_rlink_index_create_for(context%handle, region%handle, use, options, index%handle)
    call c_rlink_route_options_free(options)
end function

subroutine take_matrix(made, matrix)
    type(c_ptr), intent(in) :: made
    type(rlink_matrix), intent(inout) :: matrix
    type(c_rlink_matrix), pointer :: found
    integer(c_int32_t), pointer :: counts(:, :)
    call c_f_pointer(made, found)
    call c_f_pointer(found%links, counts, [found%columns, found%rows])
    matrix%links = counts
    if (c_associated(found%turns)) then
        call c_f_pointer(found%turns, counts, [found%columns, found%rows])
        matrix%turns = counts
        call copy_columns(found%lengths, int(found%columns), found%rows, matrix%lengths)
    end if
    call c_rlink_matrix_free(made)
end subroutine

integer function rlink_index_link_matrix(context, index, starts, ends, matrix) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    real(c_double), contiguous, intent(in) :: starts(:, :), ends(:, :)
    type(rlink_matrix), intent(out) :: matrix
    type(c_ptr) :: made
    status = check_sizes(context, size(starts, 1) == 2 .and. size(ends, 1) == 2)
    if (status == RLINK_OK) status = c_rlink_index_link_matrix(context%handle, index%handle, &
        starts, size(starts, 2, c_size_t), ends, size(ends, 2, c_size_t), made)
    if (status == RLINK_OK) call take_matrix(made, matrix)
end function

integer function rlink_index_route_matrix(context, index, starts, ends, matrix, turn_cost, &
    heading, end_heading, stubs, nearest, headings, end_headings) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    real(c_double), contiguous, intent(in) :: starts(:, :), ends(:, :)
    type(rlink_matrix), intent(out) :: matrix
    real(c_double), intent(in), optional :: turn_cost
    integer(c_int), intent(in), optional :: heading, end_heading
    logical, intent(in), optional :: stubs, nearest
    integer(c_int), contiguous, intent(in), optional, target :: headings(:), end_headings(:)
    type(c_ptr) :: options, made
    status = check_sizes(context, size(starts, 1) == 2 .and. size(ends, 1) == 2)
    if (status /= RLINK_OK) return
    status = make_options(context, options, turn_cost, heading, end_heading, stubs, nearest, &
        headings=headings, end_headings=end_headings)
    if (status == RLINK_OK) status = c_rlink_index_route_matrix(context%handle, index%handle, &
        starts, size(starts, 2, c_size_t), ends, size(ends, 2, c_size_t), options, made)
    call c_rlink_route_options_free(options)
    if (status == RLINK_OK) call take_matrix(made, matrix)
end function

integer function rlink_field_create(context, region, sources, turn_cost, field, heading) &
    result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: sources(:, :), turn_cost
    type(rlink_field), intent(out) :: field
    integer(c_int), intent(in), optional :: heading
    type(c_ptr) :: options
    status = check_sizes(context, are_places(sources))
    if (status /= RLINK_OK) return
    field%region = region%handle
    status = make_options(context, options, turn_cost, heading)
    if (status == RLINK_OK) status = c_rlink_field_create(context%handle, region%handle, &
        as_boxes(sources), size(sources, 2, c_size_t), options, field%handle)
    call c_rlink_route_options_free(options)
end function

integer function rlink_field_costs(context, field, points, costs) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_field), intent(in) :: field
    real(c_double), contiguous, intent(in) :: points(:, :)
    real(c_double), contiguous, intent(out) :: costs(:)
    status = check_sizes(context, all(shape(points) == [2, size(costs)]))
    if (status /= RLINK_OK) return
    status = c_rlink_field_costs(context%handle, field%handle, points, count_of(costs), costs)
end function

integer function rlink_field_vertex_costs(context, field, costs) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_field), intent(in) :: field
    real(c_double), contiguous, intent(out) :: costs(:)
    status = check_sizes(context, count_of(costs) == vertices_of(rlink_region(field%region)))
    if (status == RLINK_OK) status = c_rlink_field_vertex_costs(context%handle, field%handle, costs)
end function

function grid_shape(region) result(extent)
    type(c_ptr), intent(in) :: region
    integer(c_size_t) :: extent(2)
    type(c_rlink_region_info), pointer :: info
    extent = 0
    if (.not. c_associated(region)) return
    call c_f_pointer(c_rlink_describe(region), info)
    extent = [info%width, info%height]
end function

integer function rlink_field_cell_costs(context, field, costs) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_field), intent(in) :: field
    real(c_double), contiguous, intent(out) :: costs(:, :)
    status = check_sizes(context, all(shape(costs, c_size_t) == grid_shape(field%region)))
    if (status == RLINK_OK) status = c_rlink_field_cell_costs(context%handle, field%handle, costs)
end function

integer function rlink_field_route(context, field, to, route) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_field), intent(in) :: field
    real(c_double), intent(in) :: to(2)
    type(rlink_route), intent(out) :: route
    type(c_ptr) :: made
    status = c_rlink_field_route(context%handle, field%handle, as_point(to), made)
    if (status == RLINK_OK) call take_route(made, route)
end function

subroutine rlink_field_free(field)
    type(rlink_field), intent(inout) :: field
    call c_rlink_field_free(field%handle)
    field = rlink_field()
end subroutine

integer function rlink_point_depths(context, region, points, depths) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), contiguous, intent(in) :: points(:, :)
    real(c_double), contiguous, intent(out) :: depths(:)
    status = check_sizes(context, all(shape(points) == [2, size(depths)]))
    if (status /= RLINK_OK) return
    status = c_rlink_point_depths(context%handle, region%handle, points, count_of(depths), depths)
end function

integer function rlink_find_depths(context, region, depths, part) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    type(rlink_depths), intent(out) :: depths
    integer(c_int32_t), intent(in), optional :: part
    type(c_ptr) :: made
    type(c_rlink_depths), pointer :: found
    real(c_double), pointer :: values(:)
    integer(c_size_t) :: extent(2)
    integer(c_int32_t) :: chosen
    chosen = RLINK_LARGEST_PART
    if (present(part)) chosen = part
    status = c_rlink_find_depths(context%handle, region%handle, chosen, made)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    depths%least = found%least
    depths%point = as_pair(found%point)
    if (c_associated(found%cells)) then
        extent = grid_shape(region%handle)
        call copy_columns(found%cells, int(extent(1)), extent(2), depths%cells)
    else
        call copy_columns(found%boxes, 4, found%box_count, depths%boxes)
        call c_f_pointer(found%box_depths, values, [found%box_count])
        depths%box_depths = values
    end if
    call c_rlink_depths_free(made)
end function
