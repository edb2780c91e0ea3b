! The path with the fewest links from one arm of a U to the other.
program first_path
    use rlink
    implicit none
    real(c_double), parameter :: u(2, 8) = &
        reshape([0, 0, 6, 0, 6, 4, 4, 4, 4, 2, 2, 2, 2, 4, 0, 4], [2, 8])
    type(rlink_context) :: context
    type(rlink_region) :: region
    type(rlink_path) :: path

    if (rlink_context_create(context) /= RLINK_OK) error stop "out of memory"
    call check(rlink_prepare_polygon(context, u, region))
    call check(rlink_find_path(context, region, [1d0, 4d0], [5d0, 4d0], path))
    print "(i0, a, f0.1)", path%links, " links, length ", path%length
    print "(2f5.1)", path%points
    call rlink_region_free(region)
    call rlink_context_free(context)

contains

    subroutine check(status)
        integer, intent(in) :: status
        if (status /= RLINK_OK) error stop rlink_error_message(context)
    end subroutine
end program
