! Prints the default executor, a recursive sum on it, and the threads that came to a meeting.
module branches
    use rlink
    implicit none

    type, bind(c) :: range
        integer(c_int) :: first, last, total
    end type

    logical, volatile :: has_come(0:1) = .false.

contains

    recursive integer(c_int) function add_up(handle, whole) bind(c) result(status)
        type(c_ptr), value :: handle
        type(range), intent(inout) :: whole
        type(range), target :: left, right
        type(rlink_context) :: context
        status = RLINK_OK
        whole%total = whole%first
        if (whole%first == whole%last) return
        left = range(whole%first, (whole%first + whole%last) / 2, 0)
        right = range(left%last + 1, whole%last, 0)
        context%handle = handle
        status = rlink_fork(context, c_funloc(add_up), c_loc(left), c_funloc(add_up), c_loc(right))
        whole%total = left%total + right%total
    end function

    integer(c_int) function meet(user, part) bind(c) result(status)
        type(c_ptr), value :: user
        type(c_rlink_block), intent(in) :: part
        integer(c_int64_t) :: start, now, rate
        status = merge(RLINK_INVALID_INPUT, RLINK_OK, c_associated(user))
        has_come(part%worker) = .true.
        call system_clock(start, rate)
        now = start
        do while (.not. (has_come(0) .and. has_come(1)) .and. now - start < 20 * rate)
            call system_clock(now)
        end do
    end function
end module

program executor
    use branches
    implicit none
    type(rlink_context) :: context
    type(range) :: numbers = range(0, 1023, 0)
    integer(c_int) :: found
    if (rlink_context_create(context) /= RLINK_OK) error stop "no context"
    if (rlink_get_executor(context, found) /= RLINK_OK) error stop "no executor"
    if (add_up(context%handle, numbers) /= RLINK_OK) error stop "no sum"
    if (rlink_parallel_blocks(context, 2_c_size_t, 1_c_size_t, c_funloc(meet), c_null_ptr) &
        /= RLINK_OK) error stop "no meeting"
    print '(2a, i0, a, i0, a)', trim(merge("openmp", "pool  ", found == RLINK_EXECUTOR_OPENMP)), &
        ": ", numbers%total, ", on ", count(has_come), " threads"
    call rlink_context_free(context)
end program
