! The primitives on positions, lists and forests. Queries come in batches, of any size.

type rlink_common_ancestors
    type(c_ptr) :: handle = c_null_ptr
end type

type rlink_level_ancestors
    type(c_ptr) :: handle = c_null_ptr
end type

contains

! `positions` has room for all the flags.
integer function rlink_pack_positions(context, keep, positions, packed_count) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int8_t), contiguous, intent(in) :: keep(:)
    integer(c_int32_t), contiguous, intent(out) :: positions(:)
    integer, intent(out) :: packed_count
    integer(c_size_t) :: found(1)
    found = 0
    status = check_sizes(context, count_of(positions) == count_of(keep))
    if (status /= RLINK_OK) return
    status = c_rlink_pack_positions(context%handle, keep, count_of(keep), positions, found)
    packed_count = int(found(1))
end function

integer function rlink_match_parentheses(context, text, partners) result(status)
    type(rlink_context), intent(inout) :: context
    character(*), intent(in) :: text
    integer(c_int32_t), contiguous, intent(out) :: partners(:)
    status = check_sizes(context, count_of(partners) == len(text, c_size_t))
    if (status /= RLINK_OK) return
    status = c_rlink_match_parentheses(context%handle, text, count_of(partners), partners)
end function

integer function rlink_rank_lists(context, next, ranks, heads) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: next(:)
    integer(c_int32_t), contiguous, intent(out) :: ranks(:)
    integer(c_int32_t), contiguous, intent(out), optional :: heads(:)
    status = check_sizes(context, count_of(ranks) == count_of(next) .and. count_of(heads, &
        count_of(next)) == count_of(next))
    if (status /= RLINK_OK) return
    status = c_rlink_rank_lists(context%handle, next, count_of(next), ranks, heads)
end function

integer function rlink_rank_cycles(context, next, ranks, leaders) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: next(:)
    integer(c_int32_t), contiguous, intent(out) :: ranks(:), leaders(:)
    status = check_sizes(context, count_of(ranks) == count_of(next) .and. count_of(leaders) == &
        count_of(next))
    if (status /= RLINK_OK) return
    status = c_rlink_rank_cycles(context%handle, next, count_of(next), ranks, leaders)
end function

integer function rlink_find_roots(context, parents, roots, depths) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    integer(c_int32_t), contiguous, intent(out), optional :: roots(:), depths(:)
    status = check_sizes(context, count_of(roots, count_of(parents)) == count_of(parents) .and. &
        count_of(depths, count_of(parents)) == count_of(parents))
    if (status /= RLINK_OK) return
    status = c_rlink_find_roots(context%handle, parents, count_of(parents), roots, depths)
end function

! Each column of `ends` is an edge.
integer function rlink_root_forest(context, ends, root, parents) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: ends(:, :)
    integer(c_int32_t), intent(in) :: root
    integer(c_int32_t), contiguous, intent(out) :: parents(:)
    status = check_sizes(context, size(ends, 1) == 2)
    if (status /= RLINK_OK) return
    status = c_rlink_root_forest(context%handle, ends, size(ends, 2, c_size_t), count_of(parents), &
        root, parents)
end function

integer function rlink_tour_forest(context, parents, depths, preorder, postorder, sizes) &
    result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    integer(c_int32_t), contiguous, intent(out), optional :: depths(:), preorder(:)
    integer(c_int32_t), contiguous, intent(out), optional :: postorder(:), sizes(:)
    integer(c_size_t) :: n
    n = count_of(parents)
    status = check_sizes(context, all([count_of(depths, n), count_of(preorder, n), &
        count_of(postorder, n), count_of(sizes, n)] == n))
    if (status /= RLINK_OK) return
    status = c_rlink_tour_forest(context%handle, parents, n, depths, preorder, postorder, sizes)
end function

integer function rlink_range_minimum_batch(context, minima, firsts, lasts, positions) &
    result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_range_minima), intent(in) :: minima
    integer(c_int32_t), contiguous, intent(in) :: firsts(:), lasts(:)
    integer(c_int32_t), contiguous, intent(out) :: positions(:)
    status = check_sizes(context, count_of(lasts) == count_of(firsts) .and. count_of(positions) == &
        count_of(firsts))
    if (status /= RLINK_OK) return
    status = c_rlink_range_minimum_batch(context%handle, minima%handle, firsts, lasts, &
        count_of(firsts), positions)
end function

subroutine rlink_range_minima_free(minima)
    type(rlink_range_minima), intent(inout) :: minima
    call c_rlink_range_minima_free(minima%handle)
    minima%handle = c_null_ptr
end subroutine

integer function rlink_common_ancestors_create(context, parents, ancestors) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    type(rlink_common_ancestors), intent(out) :: ancestors
    status = c_rlink_common_ancestors_create(context%handle, parents, count_of(parents), &
        ancestors%handle)
end function

integer function rlink_common_ancestor_batch(context, ancestors, firsts, seconds, results) &
    result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_common_ancestors), intent(in) :: ancestors
    integer(c_int32_t), contiguous, intent(in) :: firsts(:), seconds(:)
    integer(c_int32_t), contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(seconds) == count_of(firsts) .and. count_of(results) == &
        count_of(firsts))
    if (status /= RLINK_OK) return
    status = c_rlink_common_ancestor_batch(context%handle, ancestors%handle, firsts, seconds, &
        count_of(firsts), results)
end function

subroutine rlink_common_ancestors_free(ancestors)
    type(rlink_common_ancestors), intent(inout) :: ancestors
    call c_rlink_common_ancestors_free(ancestors%handle)
    ancestors%handle = c_null_ptr
end subroutine

integer function rlink_level_ancestors_create(context, parents, ancestors) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: parents(:)
    type(rlink_level_ancestors), intent(out) :: ancestors
    status = c_rlink_level_ancestors_create(context%handle, parents, count_of(parents), &
        ancestors%handle)
end function

integer function rlink_level_ancestor_batch(context, ancestors, nodes, depths, results) &
    result(status)
    type(rlink_context), intent(inout) :: context
    type(rlink_level_ancestors), intent(in) :: ancestors
    integer(c_int32_t), contiguous, intent(in) :: nodes(:), depths(:)
    integer(c_int32_t), contiguous, intent(out) :: results(:)
    status = check_sizes(context, count_of(depths) == count_of(nodes) .and. count_of(results) == &
        count_of(nodes))
    if (status /= RLINK_OK) return
    status = c_rlink_level_ancestor_batch(context%handle, ancestors%handle, nodes, depths, &
        count_of(nodes), results)
end function

subroutine rlink_level_ancestors_free(ancestors)
    type(rlink_level_ancestors), intent(inout) :: ancestors
    call c_rlink_level_ancestors_free(ancestors%handle)
    ancestors%handle = c_null_ptr
end subroutine

integer function rlink_pack_positions64(context, keep, positions, packed_count) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int8_t), contiguous, intent(in) :: keep(:)
    integer(c_int64_t), contiguous, intent(out) :: positions(:)
    integer(c_size_t), intent(out) :: packed_count
    integer(c_size_t) :: found(1)
    found = 0
    status = check_sizes(context, count_of(positions) == count_of(keep))
    if (status /= RLINK_OK) return
    status = c_rlink_pack_positions64(context%handle, keep, count_of(keep), positions, found)
    packed_count = found(1)
end function

! `counts` has one item for each key, from 0.
integer function rlink_count_by_key(context, keys, counts) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: keys(:)
    integer(c_int32_t), contiguous, intent(out) :: counts(:)
    status = c_rlink_count_by_key(context%handle, keys, count_of(keys), count_of(counts), counts)
end function

! Each column of `ends` is an edge, and `labels` has one item for each node.
integer function rlink_connected_components(context, ends, labels, in_forest) result(status)
    type(rlink_context), intent(inout) :: context
    integer(c_int32_t), contiguous, intent(in) :: ends(:, :)
    integer(c_int32_t), contiguous, intent(out) :: labels(:)
    integer(c_int8_t), contiguous, intent(out), optional :: in_forest(:)
    integer(c_size_t) :: edges
    edges = size(ends, 2, c_size_t)
    status = check_sizes(context, size(ends, 1) == 2 .and. count_of(in_forest, edges) == edges)
    if (status /= RLINK_OK) return
    status = c_rlink_connected_components(context%handle, ends, edges, count_of(labels), labels, &
        in_forest)
end function
