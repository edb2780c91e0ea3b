! Regions, and what is found of them without a source.

type rlink_region
    type(c_ptr) :: handle = c_null_ptr
end type

type rlink_region_info
    integer :: vertex_count = 0, ring_count = 0, hole_count = 0, part_count = 0, largest_part = 0
    real(c_double) :: area = 0, bounds(4) = 0
    logical :: is_simple = .false., is_grid = .false.
end type

contains

pure type(c_rlink_point) function as_point(xy)
    real(c_double), intent(in) :: xy(2)
    as_point = c_rlink_point(xy(1), xy(2))
end function

pure function as_pair(point) result(xy)
    type(c_rlink_point), intent(in) :: point
    real(c_double) :: xy(2)
    xy = [point%x, point%y]
end function

! Of a point or a segment, whose size the caller has checked.
pure type(c_rlink_segment) function as_segment(ends)
    real(c_double), intent(in) :: ends(:)
    as_segment = c_rlink_segment(as_point(ends(:2)), as_point(ends(size(ends) - 1:)))
end function

subroutine copy_columns(first, rows, count, columns)
    type(c_ptr), intent(in) :: first
    integer, intent(in) :: rows
    integer(c_size_t), intent(in) :: count
    real(c_double), allocatable, intent(out) :: columns(:, :)
    real(c_double), pointer :: source(:, :)
    allocate(columns(rows, count))
    if (count == 0) return
    call c_f_pointer(first, source, [int(rows, c_size_t), count])
    columns(:, :) = source
end subroutine

type(rlink_region_info) function rlink_describe(region) result(info)
    type(rlink_region), intent(in) :: region
    type(c_rlink_region_info), pointer :: found
    info = rlink_region_info()
    if (.not. c_associated(region%handle)) return
    call c_f_pointer(c_rlink_describe(region%handle), found)
    info = rlink_region_info(int(found%vertex_count), int(found%ring_count), &
        int(found%hole_count), int(found%part_count), found%largest_part, found%area, &
        [as_pair(found%bounds%low), as_pair(found%bounds%high)], found%is_simple, found%is_grid)
end function

integer(c_size_t) function vertices_of(region)
    type(rlink_region), intent(in) :: region
    type(rlink_region_info) :: info
    info = rlink_describe(region)
    vertices_of = info%vertex_count
end function

integer function rlink_prepare_polygon(context, vertices, region) result(status)
    type(rlink_context), intent(inout) :: context
    real(c_double), contiguous, intent(in) :: vertices(:, :)
    type(rlink_region), intent(out) :: region
    status = check_sizes(context, size(vertices, 1) == 2)
    if (status /= RLINK_OK) return
    status = c_rlink_prepare_polygon(context%handle, vertices, size(vertices, 2, c_size_t), &
        region%handle)
end function

integer function rlink_prepare_rings(context, x, y, ring_sizes, region, is_hole) result(status)
    type(rlink_context), intent(inout) :: context
    real(c_double), contiguous, intent(in) :: x(:), y(:)
    integer, intent(in) :: ring_sizes(:)
    type(rlink_region), intent(out) :: region
    logical, intent(in), optional :: is_hole(:)
    logical(c_bool), allocatable :: holes(:)
    integer(c_size_t), allocatable :: sizes(:)
    allocate(sizes, source=int(ring_sizes, c_size_t))
    if (present(is_hole)) allocate(holes, source=logical(is_hole, c_bool))
    status = check_sizes(context, all(sizes >= 0) .and. all([count_of(x), count_of(y)] == &
        sum(sizes)) .and. count_of(is_hole, count_of(sizes)) == count_of(sizes))
    if (status /= RLINK_OK) return
    status = c_rlink_prepare_rings(context%handle, x, y, 1_c_size_t, sizes, holes, &
        count_of(sizes), region%handle)
end function

! The first index of `cells` runs along x. The first cell has its center at `origin`.
integer function rlink_prepare_grid(context, cells, origin, step, region) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int8_t), contiguous, intent(in) :: cells(:, :)
    real(c_double), intent(in) :: origin(2), step(2)
    type(rlink_region), intent(out) :: region
    status = c_rlink_prepare_grid(context%handle, cells, size(cells, 1, c_size_t), size(cells, 2, &
        c_size_t), size(cells, 1, c_size_t), as_point(origin), as_point(step), region%handle)
end function

subroutine rlink_region_free(region)
    type(rlink_region), intent(inout) :: region
    call c_rlink_region_free(region%handle)
    region%handle = c_null_ptr
end subroutine

integer function rlink_locate(context, region, points, parts) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), contiguous, intent(in) :: points(:, :)
    integer(c_int32_t), contiguous, intent(out) :: parts(:)
    status = check_sizes(context, all(shape(points) == [2, size(parts)]))
    if (status /= RLINK_OK) return
    status = c_rlink_locate(context%handle, region%handle, points, count_of(parts), parts)
end function

integer function rlink_find_cut(context, region, segments, side_weights, weights) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), allocatable, intent(out) :: segments(:, :)
    real(c_double), intent(out) :: side_weights(2)
    real(c_double), contiguous, intent(in), optional :: weights(:)
    type(c_ptr) :: made
    type(c_rlink_cut), pointer :: found
    status = c_rlink_find_cut(context%handle, region%handle, weights, count_of(weights), made)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    call copy_columns(found%segments, 4, found%segment_count, segments)
    side_weights = found%weights
    call c_rlink_cut_free(made)
end function

! `path` joins two points that are `links` apart.
integer function rlink_find_diameter(context, region, part, links, path) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    integer(c_int32_t), intent(in) :: part
    integer(c_int32_t), intent(out) :: links
    real(c_double), allocatable, intent(out) :: path(:, :)
    type(c_ptr) :: made
    type(c_rlink_diameter), pointer :: found
    type(c_rlink_path), pointer :: route
    status = c_rlink_find_diameter(context%handle, region%handle, part, made)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    links = found%links
    call c_f_pointer(found%path, route)
    call copy_columns(route%points, 2, route%point_count, path)
    call c_rlink_diameter_free(made)
end function

integer function rlink_find_center(context, region, part, radius, point, boxes) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    integer(c_int32_t), intent(in) :: part
    integer(c_int32_t), intent(out) :: radius
    real(c_double), intent(out) :: point(2)
    real(c_double), allocatable, intent(out), optional :: boxes(:, :)
    type(c_ptr) :: made
    type(c_rlink_center), pointer :: found
    status = c_rlink_find_center(context%handle, region%handle, part, made)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    radius = found%radius
    point = as_pair(found%point)
    if (present(boxes)) call copy_columns(found%boxes, 4, found%box_count, boxes)
    call c_rlink_center_free(made)
end function

integer function rlink_bound_diameter(context, region, part, bounds) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    integer(c_int32_t), intent(in) :: part
    integer(c_int32_t), intent(out) :: bounds(2)
    status = c_rlink_bound_diameter(context%handle, region%handle, part, bounds(1:1), bounds(2:2))
end function

integer function rlink_bound_radius(context, region, part, bounds) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    integer(c_int32_t), intent(in) :: part
    integer(c_int32_t), intent(out) :: bounds(2)
    status = c_rlink_bound_radius(context%handle, region%handle, part, bounds(1:1), bounds(2:2))
end function
