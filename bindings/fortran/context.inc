! The context and the meter, and what the other modules share.

integer(c_int32_t), parameter :: RLINK_NONE = -1, RLINK_NO_PATH = -1, RLINK_NOT_INSIDE = -2
integer(c_int32_t), parameter :: RLINK_LARGEST_PART = -1

! Here and in the other types, `handle` is the pointer that C has.
type rlink_context
    type(c_ptr) :: handle = c_null_ptr
    logical, private :: sizes_differed = .false.
end type

type rlink_cost
    integer(c_int64_t) :: work = 0, span = 0, loops = 0
    real(c_double) :: seconds = 0
end type

type rlink_range_minima
    type(c_ptr) :: handle = c_null_ptr
end type

private :: text_of

contains

function text_of(string) result(text)
    type(c_ptr), intent(in) :: string
    character(:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: length
    call c_f_pointer(string, letters, [huge(length)])
    length = 0
    do while (letters(length + 1) /= c_null_char)
        length = length + 1
    end do
    allocate(character(length) :: text)
    text = transfer(letters(:length), text)
end function

! An absent array counts as `otherwise`.
pure integer(c_size_t) function count_of(array, otherwise)
    type(*), intent(in), optional :: array(:)
    integer(c_size_t), intent(in), optional :: otherwise
    count_of = 0
    if (present(otherwise)) count_of = otherwise
    if (present(array)) count_of = size(array, kind=c_size_t)
end function

! C cannot see that an array is too short, so this refuses the call for it.
integer function check_sizes(context, fit) result(status)
    type(rlink_context), intent(inout) :: context
    logical, intent(in) :: fit
    status = RLINK_OK
    context%sizes_differed = .not. fit
    if (fit) return
    status = c_rlink_count_steps(context%handle, 0_c_int64_t) ! Clears the last message.
    status = RLINK_INVALID_ARGUMENT
end function

function rlink_version() result(version)
    character(:), allocatable :: version
    version = text_of(c_rlink_version())
end function

function rlink_error_message(context) result(message)
    type(rlink_context), intent(in) :: context
    character(:), allocatable :: message
    message = text_of(c_rlink_error_message(context%handle))
    if (len(message) == 0 .and. context%sizes_differed) &
        message = "the sizes of the arrays do not fit each other or the region"
end function

integer function rlink_context_create(context) result(status)
#ifdef _OPENMP
    use rlink_openmp, only: count_threads, run_workers
#endif
    type(rlink_context), intent(out) :: context
    status = c_rlink_context_create(context%handle)
#ifdef _OPENMP
    call c_rlink_lend_openmp(context%handle, c_funloc(run_workers), c_funloc(count_threads))
#endif
end function

subroutine rlink_context_free(context)
    type(rlink_context), intent(inout) :: context
    call c_rlink_context_free(context%handle)
    context%handle = c_null_ptr
end subroutine

integer function rlink_set_engine(context, engine) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int), intent(in) :: engine
    status = c_rlink_set_engine(context%handle, engine)
end function

integer function rlink_set_threads(context, threads) result(status)
    type(rlink_context), intent(inout) :: context
    integer, intent(in) :: threads
    status = c_rlink_set_threads(context%handle, int(threads, c_int))
end function

integer function rlink_get_threads(context, threads) result(status)
    type(rlink_context), intent(inout) :: context
    integer, intent(out) :: threads
    integer(c_int) :: found(1)
    found = 0
    status = c_rlink_get_threads(context%handle, found)
    threads = found(1)
end function

integer function rlink_set_executor(context, executor) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int), intent(in) :: executor
    status = c_rlink_set_executor(context%handle, executor)
end function

integer function rlink_get_executor(context, executor) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int), intent(out), target :: executor
    status = c_rlink_get_executor(context%handle, c_loc(executor))
end function

integer function rlink_set_memory_limit(context, bytes) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_size_t), intent(in) :: bytes
    status = c_rlink_set_memory_limit(context%handle, bytes)
end function

integer function rlink_release_scratch(context) result(status)
    type(rlink_context), intent(inout) :: context
    status = c_rlink_release_scratch(context%handle)
end function

integer function rlink_set_meter(context, on) result(status)
    type(rlink_context), intent(inout) :: context
    logical, intent(in) :: on
    status = c_rlink_set_meter(context%handle, logical(on, c_bool))
end function

integer function rlink_begin_phase(context, name) result(status)
    type(rlink_context), intent(inout) :: context
    character(*), intent(in) :: name
    status = c_rlink_begin_phase(context%handle, trim(name)//c_null_char)
end function

integer function rlink_end_phase(context) result(status)
    type(rlink_context), intent(inout) :: context
    status = c_rlink_end_phase(context%handle)
end function

integer function rlink_count_steps(context, steps) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int64_t), intent(in) :: steps
    status = c_rlink_count_steps(context%handle, steps)
end function

integer function rlink_get_cost(context, path, cost) result(status)
    type(rlink_context), intent(inout) :: context
    character(*), intent(in) :: path
    type(rlink_cost), intent(out) :: cost
    type(c_rlink_cost) :: found
    status = c_rlink_get_cost(context%handle, trim(path)//c_null_char, found)
    if (status == RLINK_OK) cost = rlink_cost(found%work, found%span, found%loops, found%seconds)
end function
