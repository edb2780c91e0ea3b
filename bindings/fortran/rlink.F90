! rlink for Fortran. Compile this file with your own compiler, and `use rlink`.
!
! Each procedure is the C function of the same name, with native arrays and without their counts.
! As in C, functions return a status, and indices count from 0. A point is two doubles, a segment
! four, and many of either are the columns of an array.

! The C API as it is, with every function and struct named c_rlink_...
module rlink_c
    use, intrinsic :: iso_c_binding
    implicit none
#include "c_api.inc"
end module

! The OpenMP executor, as in <rlink/executor_openmp.h>, built for your compiler's own runtime.
#ifdef _OPENMP
module rlink_openmp
    use, intrinsic :: iso_c_binding
    use omp_lib
    implicit none

    abstract interface
        subroutine worker_fn(job, worker) bind(c)
            import
            type(c_ptr), value :: job
            integer(c_int), value :: worker
        end subroutine
    end interface

contains

    logical function opens_team()
        opens_team = omp_get_active_level() < omp_get_max_active_levels()
    end function

    integer(c_int) function count_threads(is_nested) bind(c, name="")
        type(c_ptr), value :: is_nested
        count_threads = omp_get_num_threads()
        if (.not. c_associated(is_nested) .and. opens_team()) count_threads = omp_get_max_threads()
    end function

    recursive subroutine run_worker(address, job, worker)
        type(c_funptr), value :: address
        type(c_ptr), value :: job
        integer(c_int), value :: worker
        procedure(worker_fn), pointer :: work
        call c_f_procpointer(address, work)
        call work(job, worker)
    end subroutine

    recursive subroutine run_workers(is_nested, workers, work, job) bind(c, name="")
        type(c_ptr), value :: is_nested, job
        integer(c_int), value :: workers
        type(c_funptr), value :: work
        integer(c_int) :: worker
        if (.not. c_associated(is_nested) .and. opens_team()) then
            !$omp parallel private(worker)
            worker = omp_get_thread_num()
            if (worker < workers) call run_worker(work, job, worker)
            !$omp end parallel
        else
            !$omp taskgroup
            do worker = 1, workers - 1
                !$omp task firstprivate(worker)
                call run_worker(work, job, worker)
                !$omp end task
            end do
            call run_worker(work, job, 0_c_int)
            !$omp end taskgroup
        end if
    end subroutine
end module
#endif

module rlink_contexts
    use rlink_c
    implicit none
#include "context.inc"
end module

#define ITEM integer(c_int32_t)
#define ITEM_TYPE RLINK_INT32
module rlink_int32_items
#include "items.inc"
end module
#undef ITEM
#undef ITEM_TYPE

#define ITEM integer(c_int64_t)
#define ITEM_TYPE RLINK_INT64
module rlink_int64_items
#include "items.inc"
end module
#undef ITEM
#undef ITEM_TYPE

#define ITEM real(c_double)
#define ITEM_TYPE RLINK_DOUBLE
module rlink_double_items
#include "items.inc"
end module
#undef ITEM
#undef ITEM_TYPE

#define ITEM real(c_float)
#define ITEM_TYPE RLINK_FLOAT
module rlink_float_items
#include "items.inc"
end module

module rlink_callbacks
    use rlink_contexts
    implicit none
#include "callbacks.inc"
end module

module rlink_indices
    use rlink_contexts
    implicit none
#include "indices.inc"
end module

module rlink_regions
    use rlink_contexts
    implicit none
#include "regions.inc"
end module

module rlink_distances
    use rlink_regions
    implicit none
#include "distances.inc"
end module

module rlink_routing
    use rlink_distances
    implicit none
#include "routes.inc"
end module

module rlink_building
    use rlink_distances
    implicit none
#include "building.inc"
end module

module rlink_trips
    use rlink_routing
    implicit none
#include "trips.inc"
end module

module rlink
    use rlink_int32_items
    use rlink_int64_items
    use rlink_double_items
    use rlink_float_items
    use rlink_callbacks
    use rlink_indices
    use rlink_routing
    use rlink_building
    use rlink_trips
    implicit none
    private :: check_sizes, count_of, as_point, as_segment, as_pair, copy_columns, vertices_of
end module
