! The primitives that take items of any type, compiled once for each ITEM.

use rlink_contexts
implicit none
private
public :: rlink_reduce
public :: rlink_scan
public :: rlink_segmented_scan
public :: rlink_pack
public :: rlink_sort
public :: rlink_nearest_smaller
public :: rlink_range_minima_create
public :: rlink_fold_lists
public :: rlink_fold_paths
public :: rlink_fold_subtrees
public :: rlink_sort_descending
public :: rlink_merge
public :: rlink_gather
public :: rlink_scatter
public :: rlink_reduce_by_key

interface rlink_reduce
    module procedure reduce_items
end interface
interface rlink_scan
    module procedure scan_items
end interface
interface rlink_segmented_scan
    module procedure segmented_scan_items
end interface
interface rlink_pack
    module procedure pack_items
end interface
interface rlink_sort
    module procedure sort_items
end interface
interface rlink_nearest_smaller
    module procedure nearest_smaller_items
end interface
interface rlink_range_minima_create
    module procedure range_minima_create_items
end interface
interface rlink_fold_lists
    module procedure fold_lists_items
end interface
interface rlink_fold_paths
    module procedure fold_paths_items
end interface
interface rlink_fold_subtrees
    module procedure fold_subtrees_items
end interface
interface rlink_sort_descending
    module procedure sort_descending_items
end interface
interface rlink_merge
    module procedure merge_items
end interface
interface rlink_gather
    module procedure gather_items
end interface
interface rlink_scatter
    module procedure scatter_items
end interface
interface rlink_reduce_by_key
    module procedure reduce_by_key_items
end interface

contains

integer function reduce_items(context, items, operation, total) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    integer(c_int), intent(in) :: operation
    ITEM, intent(out) :: total
    ITEM :: found(1)
    found = 0
    status = c_rlink_reduce(context%handle, ITEM_TYPE, items, count_of(items), operation, found)
    total = found(1)
end function

integer function scan_items(context, items, operation, kind, results) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    integer(c_int), intent(in) :: operation, kind
    ITEM, contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(results) == count_of(items))
    if (status /= RLINK_OK) return
    status = c_rlink_scan(context%handle, ITEM_TYPE, items, count_of(items), operation, kind, &
        results)
end function

integer function segmented_scan_items(context, items, starts, operation, kind, results) &
    result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    integer(c_int8_t), contiguous, intent(in) :: starts(:)
    integer(c_int), intent(in) :: operation, kind
    ITEM, contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(starts) == count_of(items) .and. count_of(results) == &
        count_of(items))
    if (status /= RLINK_OK) return
    status = c_rlink_segmented_scan(context%handle, ITEM_TYPE, items, starts, count_of(items), &
        operation, kind, results)
end function

! `packed` has room for all the items.
integer function pack_items(context, items, keep, packed, packed_count) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    integer(c_int8_t), contiguous, intent(in) :: keep(:)
    ITEM, contiguous, intent(out) :: packed(:)
    integer, intent(out) :: packed_count
    integer(c_size_t) :: found(1)
    found = 0
    status = check_sizes(context, count_of(keep) == count_of(items) .and. count_of(packed) == &
        count_of(items))
    if (status /= RLINK_OK) return
    status = c_rlink_pack(context%handle, ITEM_TYPE, items, keep, count_of(items), packed, found)
    packed_count = int(found(1))
end function

integer function sort_items(context, keys, values) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(inout) :: keys(:)
    integer(c_int32_t), contiguous, intent(inout), optional :: values(:)
    status = check_sizes(context, count_of(values, count_of(keys)) == count_of(keys))
    if (status /= RLINK_OK) return
    status = c_rlink_sort(context%handle, ITEM_TYPE, keys, RLINK_INT32, values, count_of(keys))
end function

integer function nearest_smaller_items(context, items, side, comparison, positions) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    integer(c_int), intent(in) :: side, comparison
    integer(c_int32_t), contiguous, intent(out) :: positions(:)
    status = check_sizes(context, count_of(positions) == count_of(items))
    if (status /= RLINK_OK) return
    status = c_rlink_nearest_smaller(context%handle, ITEM_TYPE, items, count_of(items), side, &
        comparison, positions)
end function

integer function range_minima_create_items(context, items, minima) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    type(rlink_range_minima), intent(out) :: minima
    status = c_rlink_range_minima_create(context%handle, ITEM_TYPE, items, count_of(items), &
        minima%handle)
end function

integer function fold_lists_items(context, next, values, operation, results) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: next(:)
    ITEM, contiguous, intent(in) :: values(:)
    integer(c_int), intent(in) :: operation
    ITEM, contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(values) == count_of(next) .and. count_of(results) == &
        count_of(next))
    if (status /= RLINK_OK) return
    status = c_rlink_fold_lists(context%handle, next, ITEM_TYPE, values, count_of(next), &
        operation, results)
end function

integer function fold_paths_items(context, parents, values, operation, results) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    ITEM, contiguous, intent(in) :: values(:)
    integer(c_int), intent(in) :: operation
    ITEM, contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(values) == count_of(parents) .and. count_of(results) == &
        count_of(parents))
    if (status /= RLINK_OK) return
    status = c_rlink_fold_paths(context%handle, parents, ITEM_TYPE, values, count_of(parents), &
        operation, results)
end function

integer function fold_subtrees_items(context, parents, values, operation, results) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    ITEM, contiguous, intent(in) :: values(:)
    integer(c_int), intent(in) :: operation
    ITEM, contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(values) == count_of(parents) .and. count_of(results) == &
        count_of(parents))
    if (status /= RLINK_OK) return
    status = c_rlink_fold_subtrees(context%handle, parents, ITEM_TYPE, values, count_of(parents), &
        operation, results)
end function

integer function sort_descending_items(context, keys, values) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(inout) :: keys(:)
    integer(c_int32_t), contiguous, intent(inout), optional :: values(:)
    status = check_sizes(context, count_of(values, count_of(keys)) == count_of(keys))
    if (status /= RLINK_OK) return
    status = c_rlink_sort_descending(context%handle, ITEM_TYPE, keys, RLINK_INT32, values, &
        count_of(keys))
end function

! The three arrays of values are given together, or not at all.
integer function merge_items(context, first, second, keys, first_values, second_values, values) &
    result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: first(:), second(:)
    ITEM, contiguous, intent(out) :: keys(:)
    integer(c_int32_t), contiguous, intent(in), optional :: first_values(:), second_values(:)
    integer(c_int32_t), contiguous, intent(out), optional :: values(:)
    integer(c_size_t) :: n(3)
    n = [count_of(first), count_of(second), count_of(keys)]
    status = check_sizes(context, n(1) + n(2) == n(3) .and. all(n == [count_of(first_values, &
        n(1)), count_of(second_values, n(2)), count_of(values, n(3))]))
    if (status /= RLINK_OK) return
    status = c_rlink_merge(context%handle, ITEM_TYPE, RLINK_INT32, first, first_values, n(1), &
        second, second_values, n(2), keys, values)
end function

integer function gather_items(context, items, positions, results) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    integer(c_int32_t), contiguous, intent(in) :: positions(:)
    ITEM, contiguous, intent(inout) :: results(:)
    status = check_sizes(context, count_of(results) == count_of(positions))
    if (status /= RLINK_OK) return
    status = c_rlink_gather(context%handle, storage_size(items, c_size_t) / 8, items, &
        count_of(items), positions, count_of(positions), results)
end function

integer function scatter_items(context, items, positions, rule, results) result(status)
    type(rlink_context), intent(inout) :: context
    ITEM, contiguous, intent(in) :: items(:)
    integer(c_int32_t), contiguous, intent(in) :: positions(:)
    integer(c_int), intent(in) :: rule
    ITEM, contiguous, intent(inout) :: results(:)
    status = check_sizes(context, count_of(items) == count_of(positions))
    if (status /= RLINK_OK) return
    status = c_rlink_scatter(context%handle, storage_size(items, c_size_t) / 8, items, positions, &
        count_of(items), rule, count_of(results), results)
end function

! `results` has one item for each key, from 0.
integer function reduce_by_key_items(context, keys, values, operation, results) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: keys(:)
    ITEM, contiguous, intent(in) :: values(:)
    integer(c_int), intent(in) :: operation
    ITEM, contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(values) == count_of(keys))
    if (status /= RLINK_OK) return
    status = c_rlink_reduce_by_key(context%handle, keys, ITEM_TYPE, values, count_of(keys), &
        operation, count_of(results), results)
end function
