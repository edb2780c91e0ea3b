! Building a region in one call, whose optional arguments stand for the builder of C.

! Rings, or else a grid as for rlink_prepare_grid. Without `ring_sizes` there is one ring, and
! without `is_hole` the first ring is the only shell.
type rlink_shape
    real(c_double), allocatable :: vertices(:, :)
    integer(c_size_t), allocatable :: ring_sizes(:)
    logical(c_bool), allocatable :: is_hole(:)
    integer(c_int8_t), allocatable :: cells(:, :)
    real(c_double) :: origin(2) = 0, step(2) = 1
end type

type rlink_build_info
    real(c_double) :: degrees = 0, pivot(2) = 0, clearance = 0, snap_distance = 0
end type

private :: is_whole, has_rows, view_shape, copy_shape

contains

pure logical function is_whole(given)
    type(rlink_shape), intent(in), optional :: given
    integer :: rings
    is_whole = .true.
    if (.not. present(given)) return
    is_whole = allocated(given%cells) .neqv. allocated(given%vertices)
    if (.not. allocated(given%vertices)) return
    rings = 1
    if (allocated(given%ring_sizes)) rings = size(given%ring_sizes)
    is_whole = is_whole .and. size(given%vertices, 1) == 2
    if (allocated(given%is_hole)) is_whole = is_whole .and. size(given%is_hole) == rings
end function

pure logical function has_rows(columns, rows)
    real(c_double), intent(in), optional :: columns(:, :)
    integer, intent(in) :: rows
    has_rows = .true.
    if (present(columns)) has_rows = size(columns, 1) == rows
end function

subroutine view_shape(given, view)
    type(rlink_shape), intent(in), target :: given
    type(c_rlink_shape), intent(out), target :: view
    view = c_rlink_shape(0, c_null_ptr, 0, c_null_ptr, c_null_ptr, c_null_ptr, 0, 0, &
        as_point(given%origin), as_point(given%step))
    if (allocated(given%cells)) then
        view%width = size(given%cells, 1, c_size_t)
        view%height = size(given%cells, 2, c_size_t)
        view%cells = c_loc(given%cells)
        return
    end if
    view%vertex_count = size(given%vertices, 2, c_size_t)
    view%vertices = c_loc(given%vertices)
    view%ring_count = 1
    view%ring_sizes = c_loc(view%vertex_count)
    if (allocated(given%ring_sizes)) view%ring_count = size(given%ring_sizes, kind=c_size_t)
    if (allocated(given%ring_sizes)) view%ring_sizes = c_loc(given%ring_sizes)
    if (allocated(given%is_hole)) view%is_hole = c_loc(given%is_hole)
end subroutine

! `shape`, `boxes` or the region `base` are free space. `grid_turn` is the pivot and the degrees.
integer function rlink_build_region(context, region, shape, boxes, obstacles, obstacle_boxes, &
    walls, ends, frame, merge, clearance, snap, rotation, auto_rotation, grid_turn, raster, base) &
    result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_region), intent(out) :: region
    type(rlink_region), intent(in), optional :: base
    type(rlink_shape), intent(in), optional, target :: shape, obstacles
    real(c_double), contiguous, intent(in), optional, target :: boxes(:, :), obstacle_boxes(:, :)
    real(c_double), contiguous, intent(in), optional, target :: walls(:, :), ends(:, :)
    real(c_double), intent(in), optional :: frame(4), grid_turn(3)
    logical, intent(in), optional :: merge, auto_rotation
    real(c_double), intent(in), optional :: clearance, snap, rotation, raster
    type(c_rlink_shape), target :: views(2)
    type(c_ptr) :: c, builder
    status = check_sizes(context, is_whole(shape) .and. is_whole(obstacles) .and. &
        has_rows(boxes, 4) .and. has_rows(obstacle_boxes, 4) .and. has_rows(walls, 4) .and. &
        has_rows(ends, 2))
    if (status /= RLINK_OK) return
    if (present(shape)) call view_shape(shape, views(1))
    if (present(obstacles)) call view_shape(obstacles, views(2))
    c = context%handle
    status = c_rlink_builder_create(c, builder)
    if (status == RLINK_OK .and. present(base)) status = c_rlink_add_region(c, builder, base%handle)
    if (status == RLINK_OK .and. present(shape)) &
        status = c_rlink_add_shape(c, builder, c_loc(views(1)), RLINK_FREE_SPACE)
    if (status == RLINK_OK .and. present(boxes)) &
        status = c_rlink_add_boxes(c, builder, boxes, size(boxes, 2, c_size_t), RLINK_FREE_SPACE)
    if (status == RLINK_OK .and. present(obstacles)) &
        status = c_rlink_add_shape(c, builder, c_loc(views(2)), RLINK_OBSTACLE)
    if (status == RLINK_OK .and. present(obstacle_boxes)) &
        status = c_rlink_add_boxes(c, builder, obstacle_boxes, size(obstacle_boxes, 2, c_size_t), &
            RLINK_OBSTACLE)
    if (status == RLINK_OK .and. present(walls)) &
        status = c_rlink_add_walls(c, builder, walls, size(walls, 2, c_size_t))
    if (status == RLINK_OK .and. present(ends)) &
        status = c_rlink_add_ends(c, builder, ends, size(ends, 2, c_size_t))
    if (status == RLINK_OK .and. present(frame)) &
        status = c_rlink_set_build_frame(c, builder, frame)
    if (status == RLINK_OK .and. present(merge)) &
        status = c_rlink_set_build_merge(c, builder, logical(merge, c_bool))
    if (status == RLINK_OK .and. present(clearance)) &
        status = c_rlink_set_build_clearance(c, builder, clearance)
    if (status == RLINK_OK .and. present(snap)) &
        status = c_rlink_set_build_snap(c, builder, snap)
    if (status == RLINK_OK .and. present(rotation)) &
        status = c_rlink_set_build_rotation(c, builder, rotation)
    if (status == RLINK_OK .and. present(auto_rotation)) &
        status = c_rlink_set_build_auto_rotation(c, builder, logical(auto_rotation, c_bool))
    if (status == RLINK_OK .and. present(grid_turn)) &
        status = c_rlink_set_build_grid_turn(c, builder, as_point(grid_turn(:2)), grid_turn(3))
    if (status == RLINK_OK .and. present(raster)) &
        status = c_rlink_set_build_raster(c, builder, raster)
    if (status == RLINK_OK) status = c_rlink_build_region(c, builder, region%handle)
    call c_rlink_builder_free(builder)
end function

type(rlink_build_info) function rlink_describe_build(region) result(info)
    type(rlink_region), intent(in) :: region
    type(c_rlink_build_info), pointer :: found
    type(c_ptr) :: built
    info = rlink_build_info()
    built = c_rlink_describe_build(region%handle)
    if (.not. c_associated(built)) return
    call c_f_pointer(built, found)
    info = rlink_build_info(found%degrees, as_pair(found%pivot), found%clearance, &
        found%snap_distance)
end function

subroutine copy_shape(found, copy)
    type(c_rlink_shape), intent(in) :: found
    type(rlink_shape), intent(out) :: copy
    integer(c_size_t), pointer :: ring_sizes(:)
    logical(c_bool), pointer :: is_hole(:)
    call copy_columns(found%vertices, 2, found%vertex_count, copy%vertices)
    allocate(copy%ring_sizes(found%ring_count), copy%is_hole(found%ring_count))
    if (found%ring_count == 0) return
    call c_f_pointer(found%ring_sizes, ring_sizes, [found%ring_count])
    call c_f_pointer(found%is_hole, is_hole, [found%ring_count])
    copy%ring_sizes(:) = ring_sizes
    copy%is_hole(:) = is_hole
end subroutine

! `zones` starts at 0, as the counts of links do.
integer function rlink_map_zones(context, map, zones) result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_map), intent(in) :: map
    type(rlink_shape), allocatable, intent(out) :: zones(:)
    type(c_ptr) :: made
    type(c_rlink_zones), pointer :: found
    type(c_rlink_shape), pointer :: shapes(:)
    integer(c_size_t) :: i
    status = c_rlink_map_zones(context%handle, map%handle, made)
    if (status /= RLINK_OK) return
    call c_f_pointer(made, found)
    call c_f_pointer(found%shapes, shapes, [found%count])
    allocate(zones(0:found%count - 1))
    do i = 1, found%count
        call copy_shape(shapes(i), zones(i - 1))
    end do
    call c_rlink_zones_free(made)
end function
