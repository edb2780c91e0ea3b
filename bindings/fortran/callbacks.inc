! The calls that run the caller's own procedures, which are bind(c) and given by c_funloc().
!
! Items may be of any interoperable type. Its c_sizeof() goes in the c_rlink_operator, c_rlink_order
! or c_rlink_contraction, whose fields are those of C.

contains

recursive integer function rlink_parallel_for(context, count, body, user) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_size_t), intent(in) :: count
    type(c_funptr), value :: body
    type(c_ptr), value :: user
    status = c_rlink_parallel_for(context%handle, count, body, user)
end function

recursive integer function rlink_parallel_blocks(context, count, grain, body, user) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_size_t), intent(in) :: count, grain
    type(c_funptr), value :: body
    type(c_ptr), value :: user
    status = c_rlink_parallel_blocks(context%handle, count, grain, body, user)
end function

! A branch is given the `handle` of its context, and a block has it as its `context`.
recursive integer function rlink_fork(context, first, first_user, second, second_user) &
        result(status)
    type(rlink_context), intent(inout) :: context
    type(c_funptr), value :: first, second
    type(c_ptr), value :: first_user, second_user
    status = c_rlink_fork(context%handle, first, first_user, second, second_user)
end function

! `total` is an array of one item.
integer function rlink_reduce_with(context, op, items, total) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_rlink_operator), intent(in), target :: op
    type(*), contiguous, intent(in) :: items(:)
    type(*), contiguous, intent(inout) :: total(:)
    status = check_sizes(context, count_of(total) == 1)
    if (status /= RLINK_OK) return
    status = c_rlink_reduce_with(context%handle, c_loc(op), items, count_of(items), total)
end function

integer function rlink_scan_with(context, op, items, kind, results, starts) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_rlink_operator), intent(in), target :: op
    type(*), contiguous, intent(in) :: items(:)
    integer(c_int), intent(in) :: kind
    type(*), contiguous, intent(inout) :: results(:)
    integer(c_int8_t), contiguous, intent(in), optional :: starts(:)
    status = check_sizes(context, all([count_of(results), count_of(starts, count_of(items))] == &
        count_of(items)))
    if (status /= RLINK_OK) return
    status = c_rlink_scan_with(context%handle, c_loc(op), items, starts, count_of(items), kind, &
        results)
end function

integer function rlink_fold_lists_with(context, op, next, values, results) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_rlink_operator), intent(in), target :: op
    integer(c_int32_t), contiguous, intent(in) :: next(:)
    type(*), contiguous, intent(in) :: values(:)
    type(*), contiguous, intent(inout) :: results(:)
    status = check_sizes(context, all([count_of(values), count_of(results)] == count_of(next)))
    if (status /= RLINK_OK) return
    status = c_rlink_fold_lists_with(context%handle, c_loc(op), next, values, count_of(next), &
        results)
end function

integer function rlink_fold_paths_with(context, op, parents, values, results) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_rlink_operator), intent(in), target :: op
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    type(*), contiguous, intent(in) :: values(:)
    type(*), contiguous, intent(inout) :: results(:)
    status = check_sizes(context, all([count_of(values), count_of(results)] == count_of(parents)))
    if (status /= RLINK_OK) return
    status = c_rlink_fold_paths_with(context%handle, c_loc(op), parents, values, &
        count_of(parents), results)
end function

integer function rlink_jump_pointers(context, parents, roots, op, values, results) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    integer(c_int32_t), contiguous, intent(out), optional :: roots(:)
    type(c_rlink_operator), intent(in), target, optional :: op
    type(*), contiguous, intent(in), optional :: values(:)
    type(*), contiguous, intent(inout), optional :: results(:)
    type(c_ptr) :: rule
    integer(c_size_t) :: n
    n = count_of(parents)
    rule = c_null_ptr
    if (present(op)) rule = c_loc(op)
    status = check_sizes(context, all([count_of(roots, n), count_of(values, n), count_of(results, &
        n)] == n))
    if (status /= RLINK_OK) return
    status = c_rlink_jump_pointers(context%handle, rule, parents, values, n, roots, results)
end function

! Each column of `children` is the left and the right child of a node.
integer function rlink_contract_forest(context, rules, children, nodes) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_rlink_contraction), intent(in), target :: rules
    integer(c_int32_t), contiguous, intent(in) :: children(:, :)
    type(*), contiguous, intent(inout) :: nodes(:)
    status = check_sizes(context, all(shape(children, c_size_t) == [2_c_size_t, count_of(nodes)]))
    if (status /= RLINK_OK) return
    status = c_rlink_contract_forest(context%handle, c_loc(rules), children, nodes, &
        count_of(nodes))
end function

integer function rlink_sort_with(context, order, items) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_rlink_order), intent(in), target :: order
    type(*), contiguous, intent(inout) :: items(:)
    status = c_rlink_sort_with(context%handle, c_loc(order), items, count_of(items))
end function

integer function rlink_merge_with(context, order, first, second, merged) result(status)
    type(rlink_context), intent(inout) :: context
    type(c_rlink_order), intent(in), target :: order
    type(*), contiguous, intent(in) :: first(:), second(:)
    type(*), contiguous, intent(inout) :: merged(:)
    status = check_sizes(context, count_of(merged) == count_of(first) + count_of(second))
    if (status /= RLINK_OK) return
    status = c_rlink_merge_with(context%handle, c_loc(order), first, count_of(first), second, &
        count_of(second), merged)
end function

! `packed` has room for all the items, which have `size` bytes each.
integer function rlink_pack_items(context, size, items, keep, packed, packed_count) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_size_t), intent(in) :: size
    type(*), contiguous, intent(in) :: items(:)
    integer(c_int8_t), contiguous, intent(in) :: keep(:)
    type(*), contiguous, intent(inout) :: packed(:)
    integer(c_size_t), intent(out) :: packed_count
    integer(c_size_t) :: found(1)
    found = 0
    status = check_sizes(context, all([count_of(keep), count_of(packed)] == count_of(items)))
    if (status /= RLINK_OK) return
    status = c_rlink_pack_items(context%handle, size, items, keep, count_of(items), packed, found)
    packed_count = found(1)
end function
