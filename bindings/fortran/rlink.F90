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

module rlink
    use rlink_int32_items
    use rlink_int64_items
    use rlink_double_items
    use rlink_float_items
    use rlink_callbacks
    use rlink_indices
    use rlink_routing
    use rlink_building
    implicit none
    private :: check_sizes, count_of, as_point, as_segment, as_pair, copy_columns, vertices_of
end module
