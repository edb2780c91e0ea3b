"""The PRAM primitives on NumPy arrays of one dimension. docs/primitives.md gives their bounds.

An array is read in place if it is contiguous and holds 32-bit or 64-bit integers or reals, and is
otherwise copied. No other thread may write to it during the call. Indices are 32 bits wide, and -1
names nothing: the end of a list, or the parent of a root. Sums of integers are 64 bits wide, as in
NumPy, and wrap around only there.
"""
import ctypes
import math
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _api
from ._arrays import Indices, address, flags, flat, indices, laid_out, numbers
from ._calls import Handle, InputError, call, choice, make, whole

Array = NDArray[Any]
Operation = Literal["sum", "min", "max"]

_TYPES: dict[np.dtype[Any], int] = {
    np.dtype("i4"): _api.RLINK_INT32, np.dtype("u4"): _api.RLINK_UINT32,
    np.dtype("i8"): _api.RLINK_INT64, np.dtype("u8"): _api.RLINK_UINT64,
    np.dtype("f4"): _api.RLINK_FLOAT, np.dtype("f8"): _api.RLINK_DOUBLE}
_OPERATIONS = {"sum": _api.RLINK_SUM, "min": _api.RLINK_MIN, "max": _api.RLINK_MAX}
_BRIEF_ITEMS = 1 << 16  # A call on fewer is over before anyone could press Ctrl-C.


def _items(name: str, values: ArrayLike, length: int | None = None) -> Array:
    array = laid_out(flat(name, numbers(name, values, "biuf"), length))
    if array.itemsize < 4:
        return laid_out(array, np.float32 if array.dtype.kind == "f" else np.int64)
    if array.dtype not in _TYPES:
        raise TypeError(f"{name} cannot hold values of type {array.dtype}")
    return array


def _operands(name: str, values: ArrayLike, op: Operation) -> Array:
    """Sums of integers are 64 bits wide, as NumPy's are."""
    given = _items(name, values)
    if op == "sum" and given.itemsize < 8 and given.dtype.kind in "iu":
        return laid_out(given, np.dtype(f"{given.dtype.kind}8"))
    return given


def _records(name: str, values: ArrayLike) -> tuple[Array, int]:
    """Items of any fixed size along the first axis, and that size."""
    array = np.asarray(values)
    if array.dtype.hasobject or array.ndim == 0:
        raise TypeError(f"{name} must be an array of plain data")
    return laid_out(array), array.itemsize * math.prod(array.shape[1:])


def _type(array: Array) -> int:
    return _TYPES[array.dtype]


def _run(function: Any, *arguments: Any) -> None:
    plain, items = [], 0
    for each in arguments:
        if isinstance(each, np.ndarray):
            items += each.size
            each = address(each)
        plain.append(each)
    call(function.brief if items < _BRIEF_ITEMS else function, *plain)


def _operation(op: Operation) -> int:
    return choice("op", op, _OPERATIONS)


def _new_indices(count: int, arrays: int) -> list[Indices]:
    return [np.empty(count, np.int32) for _ in range(arrays)]


def reduce(items: ArrayLike, op: Operation = "sum") -> Any:
    """Combines all items."""
    given = _operands("items", items, op)
    result = np.empty(1, given.dtype)
    _run(_api.rlink_reduce, _type(given), given, len(given), _operation(op), result)
    return result[0]


def scan(items: ArrayLike, op: Operation = "sum", *, exclusive: bool = False,
         starts: ArrayLike | None = None, out: Array | None = None) -> Array:
    """Prefix sums, minima or maxima, afresh wherever `starts` is true. `out` may be `items`.

    Sums that do not fit a 32-bit `out` are refused, and leave it as it was.
    """
    given = _operands("items", items, op)
    if out is None:
        out = np.empty(len(given), given.dtype)
    elif (out.dtype != given.dtype and out.dtype == _items("items", items).dtype
          and out.shape == given.shape and out.flags.carray):
        wide = scan(given, op, exclusive=exclusive, starts=starts, out=given)
        if not np.array_equal(wide.astype(out.dtype), wide):
            raise InputError(f"the sums do not fit out, which holds {out.dtype}")
        out[:] = wide
        return out
    elif (out.shape, out.dtype) != (given.shape, given.dtype) or not out.flags.carray:
        raise InputError(f"out must be a contiguous, writable array of {len(given)} {given.dtype}")
    elif np.may_share_memory(out, given) and address(out) != address(given):
        given = given.copy()
    rest = len(given), _operation(op), _api.RLINK_EXCLUSIVE if exclusive else _api.RLINK_INCLUSIVE
    if starts is None:
        _run(_api.rlink_scan, _type(given), given, *rest, out)
    else:
        _run(_api.rlink_segmented_scan, _type(given), given, flags("starts", starts, len(given)),
             *rest, out)
    return out


def pack(items: ArrayLike, keep: ArrayLike) -> Array:
    """The items, or rows, for which `keep` is true."""
    given, size = _records("items", items)
    packed, count = np.empty(given.shape, given.dtype), ctypes.c_size_t()
    _run(_api.rlink_pack_items, size, given, flags("keep", keep, len(given)), len(given), packed,
         ctypes.byref(count))
    return packed[:count.value]


def gather(items: ArrayLike, positions: ArrayLike) -> Array:
    """The items, or rows, at `positions`, and zeros where that is -1."""
    (given, size), places = _records("items", items), indices("positions", positions)
    results = np.zeros((len(places), *given.shape[1:]), given.dtype)
    _run(_api.rlink_gather, size, given, len(given), places, len(places), results)
    return results


def scatter(items: ArrayLike, positions: ArrayLike, count: int, *,
            conflicts: Literal["refuse", "first", "last"] = "refuse") -> Array:
    """`count` zeros, of which those at `positions` are replaced by the items, or rows."""
    given, size = _records("items", items)
    rules = {"refuse": _api.RLINK_REFUSE_CONFLICTS, "first": _api.RLINK_FIRST_WINS,
             "last": _api.RLINK_LAST_WINS}
    results = np.zeros((count, *given.shape[1:]), given.dtype)
    _run(_api.rlink_scatter, size, given, indices("positions", positions, len(given)), len(given),
         choice("conflicts", conflicts, rules), len(results), results)
    return results


def _sort(keys: Array, values: Array | None, descending: bool) -> None:
    _run(_api.rlink_sort_descending if descending else _api.rlink_sort, _type(keys), keys,
         _type(keys if values is None else values), values, len(keys))


def sort(keys: ArrayLike, *, descending: bool = False) -> Array:
    """A sorted copy. NaN is refused."""
    result = _items("keys", keys).copy()
    _sort(result, None, descending)
    return result


def argsort(keys: ArrayLike, *, descending: bool = False) -> Array:
    """The positions of the keys in sorted order. Equal keys keep theirs."""
    given = _items("keys", keys).copy()
    order = np.arange(len(given), dtype=np.int32 if len(given) < 2**31 else np.int64)
    _sort(given, order, descending)
    return order


def merge(first: ArrayLike, second: ArrayLike) -> Array:
    """Two sorted arrays of one type as one."""
    a, b = _items("first", first), _items("second", second)
    if a.dtype != b.dtype:
        raise TypeError(f"first holds {a.dtype}, but second holds {b.dtype}")
    merged = np.empty(len(a) + len(b), a.dtype)
    _run(_api.rlink_merge, _type(a), _type(a), a, None, len(a), b, None, len(b), merged, None)
    return merged


def count_by_key(keys: ArrayLike, key_count: int) -> Indices:
    """How often each key from 0 to `key_count` - 1 occurs."""
    given, counts = indices("keys", keys), np.empty(key_count, np.int32)
    _run(_api.rlink_count_by_key, given, len(given), len(counts), counts)
    return counts


def reduce_by_key(keys: ArrayLike, values: ArrayLike, key_count: int,
                  op: Operation = "sum") -> Array:
    """Combines the values that have each key from 0 to `key_count` - 1."""
    given = _operands("values", values, op)
    results = np.empty(key_count, given.dtype)
    _run(_api.rlink_reduce_by_key, indices("keys", keys, len(given)), _type(given), given,
         len(given), _operation(op), len(results), results)
    return results


def nearest_smaller(items: ArrayLike, *, side: Literal["left", "right"] = "left",
                    or_equal: bool = False) -> Indices:
    """The position of the nearest item on that side of each that is less than it."""
    given = _items("items", items)
    positions = np.empty(len(given), np.int32)
    _run(_api.rlink_nearest_smaller, _type(given), given, len(given),
         choice("side", side, {"left": _api.RLINK_LEFT, "right": _api.RLINK_RIGHT}),
         _api.RLINK_LESS_OR_EQUAL if or_equal else _api.RLINK_LESS, positions)
    return positions


def match_parentheses(text: bytes) -> Indices:
    """The position of the partner of each parenthesis."""
    if not isinstance(text, bytes):
        raise TypeError("text must be bytes")
    partners = np.empty(len(text), np.int32)
    _run(_api.rlink_match_parentheses, text, len(text), partners)
    return partners


def _two_by_item(function: Any, name: str, pointers: ArrayLike) -> tuple[Indices, Indices]:
    given = indices(name, pointers)
    first, second = _new_indices(len(given), 2)
    _run(function, given, len(given), first, second)
    return first, second


def rank_lists(successors: ArrayLike) -> tuple[Indices, Indices]:
    """How many items come before each in its list, and that list's head."""
    return _two_by_item(_api.rlink_rank_lists, "successors", successors)


def rank_cycles(permutation: ArrayLike) -> tuple[Indices, Indices]:
    """The steps to each item from the least of its cycle, and that least item."""
    return _two_by_item(_api.rlink_rank_cycles, "permutation", permutation)


def find_roots(parents: ArrayLike) -> tuple[Indices, Indices]:
    """Each node's root and its depth."""
    return _two_by_item(_api.rlink_find_roots, "parents", parents)


def jump_pointers(parents: ArrayLike) -> Indices:
    """Each node's root, by Wyllie's pointer jumping."""
    given = indices("parents", parents)
    roots = np.empty_like(given)
    _run(_api.rlink_jump_pointers, None, given, None, len(given), roots, None)
    return roots


def _fold(function: Any, name: str, pointers: ArrayLike, values: ArrayLike, op: Operation) -> Array:
    given = _operands("values", values, op)
    results = np.empty_like(given)
    _run(function, indices(name, pointers, len(given)), _type(given), given, len(given),
         _operation(op), results)
    return results


def fold_lists(successors: ArrayLike, values: ArrayLike, op: Operation = "sum") -> Array:
    """Combines the values from the head of each item's list to the item."""
    return _fold(_api.rlink_fold_lists, "successors", successors, values, op)


def fold_paths(parents: ArrayLike, values: ArrayLike, op: Operation = "sum") -> Array:
    """Combines the values from each node to its root."""
    return _fold(_api.rlink_fold_paths, "parents", parents, values, op)


def fold_subtrees(parents: ArrayLike, values: ArrayLike, op: Operation = "sum") -> Array:
    """Combines the values of each node and its descendants."""
    return _fold(_api.rlink_fold_subtrees, "parents", parents, values, op)


def _ends(edges: ArrayLike) -> Indices:
    array = np.asarray(edges)
    if array.size > 0 and array.shape[1:] != (2,):
        raise InputError(f"edges has the shape {array.shape}, but must have (m, 2)")
    return indices("edges", array.reshape(-1))


def root_forest(edges: ArrayLike, count: int, root: int = 0) -> Indices:
    """The parents in a forest. One tree hangs from `root`, and every other from its least node."""
    ends, parents = _ends(edges), np.empty(count, np.int32)
    _run(_api.rlink_root_forest, ends, len(ends) // 2, len(parents), whole("root", root), parents)
    return parents


def connected_components(edges: ArrayLike, count: int) -> Indices:
    """The least node of each node's component."""
    ends, labels = _ends(edges), np.empty(count, np.int32)
    _run(_api.rlink_connected_components, ends, len(ends) // 2, len(labels), labels, None)
    return labels


def spanning_forest(edges: ArrayLike, count: int) -> NDArray[np.bool_]:
    """Whether each edge joins two nodes that no path of earlier edges joins."""
    ends, labels = _ends(edges), np.empty(count, np.int32)
    chosen = np.empty(len(ends) // 2, np.bool_)
    _run(_api.rlink_connected_components, ends, len(chosen), len(labels), labels, chosen)
    return chosen


class Tour(NamedTuple):
    depths: Indices
    preorder: Indices
    postorder: Indices
    sizes: Indices


def tour_forest(parents: ArrayLike) -> Tour:
    """What an Euler tour tells of each node. Children are visited in order of index."""
    given = indices("parents", parents)
    tour = Tour(*_new_indices(len(given), 4))
    _run(_api.rlink_tour_forest, given, len(given), *tour)
    return tour


def _look_up(function: Any, handle: Handle, **queries: ArrayLike) -> Indices:
    (first_name, first), (second_name, second) = queries.items()
    firsts = indices(first_name, first)
    results = np.empty_like(firsts)
    _run(function, handle, firsts, indices(second_name, second, len(firsts)), len(firsts), results)
    return results


class RangeMinima:
    """An index of a copy of `items`, for range minima in constant time."""

    def __init__(self, items: ArrayLike) -> None:
        given = _items("items", items)
        self._handle = make(_api.rlink_range_minima_create, _api.rlink_range_minima_free,
                            _type(given), address(given), len(given))

    def find(self, firsts: ArrayLike, lasts: ArrayLike) -> Indices:
        """The position of the leftmost least item of each range, with both ends included."""
        return _look_up(_api.rlink_range_minimum_batch, self._handle, firsts=firsts, lasts=lasts)


class CommonAncestors:
    """An index of a forest, for lowest common ancestors in constant time."""

    def __init__(self, parents: ArrayLike) -> None:
        given = indices("parents", parents)
        self._handle = make(_api.rlink_common_ancestors_create, _api.rlink_common_ancestors_free,
                            address(given), len(given))

    def find(self, firsts: ArrayLike, seconds: ArrayLike) -> Indices:
        """The lowest common ancestor of each pair."""
        return _look_up(_api.rlink_common_ancestor_batch, self._handle, firsts=firsts,
                        seconds=seconds)


class LevelAncestors:
    """An index of a forest, for level ancestors in constant time."""

    def __init__(self, parents: ArrayLike) -> None:
        given = indices("parents", parents)
        self._handle = make(_api.rlink_level_ancestors_create, _api.rlink_level_ancestors_free,
                            address(given), len(given))

    def find(self, nodes: ArrayLike, depths: ArrayLike) -> Indices:
        """The ancestor of each node at that depth."""
        return _look_up(_api.rlink_level_ancestor_batch, self._handle, nodes=nodes, depths=depths)
