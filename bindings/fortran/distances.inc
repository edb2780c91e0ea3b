! Paths and distances. A `source` is a point or a segment. Results are copies, and need no freeing.

type rlink_map
    type(c_ptr) :: handle = c_null_ptr
end type

type rlink_index
    type(c_ptr) :: handle = c_null_ptr
end type

type rlink_path
    integer(c_int32_t) :: links = RLINK_NO_PATH
    real(c_double) :: length = 0
    real(c_double), allocatable :: points(:, :)
end type

type rlink_histogram
    integer(c_int32_t) :: links, parent
    real(c_double) :: base(4)
    real(c_double), allocatable :: ring(:, :)
end type

type rlink_intervals
    real(c_double) :: chord(4) = 0
    integer(c_int32_t) :: covering_radii(2) = 0
    integer(c_int32_t), allocatable :: links(:)
    real(c_double), allocatable :: fast(:, :), slow(:, :)
end type

private :: take_path

contains

subroutine take_path(made, path)
    type(c_ptr), intent(in) :: made
    type(rlink_path), intent(inout) :: path
    type(c_rlink_path), pointer :: found
    call c_f_pointer(made, found)
    path%links = found%links
    path%length = found%length
    call copy_columns(found%points, 2, found%point_count, path%points)
    call c_rlink_path_free(made)
end subroutine

integer function rlink_find_path(context, region, from, to, path) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: from(2), to(2)
    type(rlink_path), intent(out) :: path
    type(c_ptr) :: made
    status = c_rlink_find_path(context%handle, region%handle, as_point(from), as_point(to), made)
    if (status == RLINK_OK) call take_path(made, path)
end function

integer function rlink_vertex_distances(context, region, source, links, lengths) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: source(:)
    integer(c_int32_t), contiguous, intent(out) :: links(:)
    real(c_double), contiguous, intent(out), optional :: lengths(:)
    integer(c_size_t) :: n
    n = vertices_of(region)
    status = check_sizes(context, any(size(source) == [2, 4]) .and. all([count_of(links), &
        count_of(lengths, n)] == n))
    if (status /= RLINK_OK) return
    status = c_rlink_vertex_distances(context%handle, region%handle, as_segment(source), links, &
        lengths)
end function

integer function rlink_find_eccentricity(context, region, point, links, farthest) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: point(2)
    integer(c_int32_t), intent(out) :: links
    real(c_double), intent(out), optional :: farthest(2)
    integer(c_int32_t) :: found(1)
    found = RLINK_NO_PATH
    status = c_rlink_find_eccentricity(context%handle, region%handle, as_point(point), found, &
        farthest)
    links = found(1)
end function

integer function rlink_map_create(context, region, source, map) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: source(:)
    type(rlink_map), intent(out) :: map
    status = check_sizes(context, any(size(source) == [2, 4]))
    if (status /= RLINK_OK) return
    status = c_rlink_map_create(context%handle, region%handle, as_segment(source), map%handle)
end function

integer function rlink_map_links(context, map, points, links) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_map), intent(in) :: map
    real(c_double), contiguous, intent(in) :: points(:, :)
    integer(c_int32_t), contiguous, intent(out) :: links(:)
    status = check_sizes(context, all(shape(points) == [2, size(links)]))
    if (status /= RLINK_OK) return
    status = c_rlink_map_links(context%handle, map%handle, points, count_of(links), links)
end function

integer function rlink_map_path(context, map, from, path) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_map), intent(in) :: map
    real(c_double), intent(in) :: from(2)
    type(rlink_path), intent(out) :: path
    type(c_ptr) :: made
    status = c_rlink_map_path(context%handle, map%handle, as_point(from), made)
    if (status == RLINK_OK) call take_path(made, path)
end function

subroutine rlink_map_free(map)
    type(rlink_map), intent(inout) :: map
    call c_rlink_map_free(map%handle)
    map%handle = c_null_ptr
end subroutine

integer function rlink_index_create(context, region, index) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    type(rlink_index), intent(out) :: index
    status = c_rlink_index_create(context%handle, region%handle, index%handle)
end function

integer function rlink_index_links(context, index, from, to, links) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    real(c_double), contiguous, intent(in) :: from(:, :), to(:, :)
    integer(c_int32_t), contiguous, intent(out) :: links(:)
    status = check_sizes(context, all(shape(from) == [2, size(links)] .and. shape(to) == &
        shape(from)))
    if (status /= RLINK_OK) return
    status = c_rlink_index_links(context%handle, index%handle, from, to, count_of(links), links)
end function

integer function rlink_index_vertex_links(context, index, from, to, links) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    integer(c_int32_t), contiguous, intent(in) :: from(:), to(:)
    integer(c_int32_t), contiguous, intent(out) :: links(:)
    status = check_sizes(context, count_of(from) == count_of(links) .and. count_of(to) == &
        count_of(links))
    if (status /= RLINK_OK) return
    status = c_rlink_index_vertex_links(context%handle, index%handle, from, to, count_of(links), &
        links)
end function

integer function rlink_index_path(context, index, from, to, path) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    real(c_double), intent(in) :: from(2), to(2)
    type(rlink_path), intent(out) :: path
    type(c_ptr) :: made
    status = c_rlink_index_path(context%handle, index%handle, as_point(from), as_point(to), made)
    if (status == RLINK_OK) call take_path(made, path)
end function

integer function rlink_index_vertex_path(context, index, from, to, path) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_index), intent(in) :: index
    integer(c_int32_t), intent(in) :: from, to
    type(rlink_path), intent(out) :: path
    type(c_ptr) :: made
    status = c_rlink_index_vertex_path(context%handle, index%handle, from, to, made)
    if (status == RLINK_OK) call take_path(made, path)
end function

subroutine rlink_index_free(index)
    type(rlink_index), intent(inout) :: index
    call c_rlink_index_free(index%handle)
    index%handle = c_null_ptr
end subroutine

integer function rlink_segment_hops(context, segments, source, hops) result(status)
    type(rlink_context), intent(inout) :: context
    real(c_double), contiguous, intent(in) :: segments(:, :)
    integer, intent(in) :: source
    integer(c_int32_t), contiguous, intent(out) :: hops(:)
    status = check_sizes(context, all(shape(segments) == [4, size(hops)]))
    if (status /= RLINK_OK) return
    status = c_rlink_segment_hops(context%handle, segments, count_of(hops), int(source, c_size_t), &
        hops)
end function

! `histograms` starts at 0, as their parents do.
integer function rlink_find_partition(context, region, source, histograms) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: source(:)
    type(rlink_histogram), allocatable, intent(out) :: histograms(:)
    type(c_ptr) :: made
    type(c_rlink_partition), pointer :: found
    type(c_rlink_histogram), pointer :: each(:)
    real(c_double), pointer :: points(:, :)
    integer(c_size_t) :: i
    status = check_sizes(context, any(size(source) == [2, 4]))
    if (status /= RLINK_OK) return
    status = c_rlink_find_partition(context%handle, region%handle, as_segment(source), made)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    call c_f_pointer(found%histograms, each, [found%histogram_count])
    call c_f_pointer(found%points, points, [2_c_size_t, found%point_count])
    allocate(histograms(0:found%histogram_count - 1))
    do i = 1, found%histogram_count
        associate (from => each(i), to => histograms(i - 1))
            to%links = from%links
            to%parent = from%parent
            to%base = [as_pair(from%base%from), as_pair(from%base%to)]
            to%ring = points(:, from%first_point + 1:from%first_point + from%point_count)
        end associate
    end do
    call c_rlink_partition_free(made)
end function

integer function rlink_find_intervals(context, region, source, intervals) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(in) :: region
    real(c_double), intent(in) :: source(:)
    type(rlink_intervals), intent(out) :: intervals
    type(c_ptr) :: made
    type(c_rlink_intervals), pointer :: found
    integer(c_int32_t), pointer :: links(:)
    status = check_sizes(context, any(size(source) == [2, 4]))
    if (status /= RLINK_OK) return
    status = c_rlink_find_intervals(context%handle, region%handle, as_segment(source), made)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    call c_f_pointer(found%links, links, [found%vertex_count])
    intervals%chord = [as_pair(found%chord%from), as_pair(found%chord%to)]
    intervals%covering_radii = found%covering_radii
    intervals%links = links
    call copy_columns(found%fast, 2, found%vertex_count, intervals%fast)
    call copy_columns(found%slow, 2, found%vertex_count, intervals%slow)
    call c_rlink_intervals_free(made)
end function
