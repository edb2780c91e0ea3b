"""Between NumPy's arrays and the library's: shapes and types are checked, and copies avoided."""
import ctypes
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _api
from ._calls import InputError

Reals = NDArray[np.float64]
Indices = NDArray[np.int32]  # Where C has RLINK_NONE, these have -1.
Point = tuple[float, float]

_start_of = (ctypes.c_char * 0).from_buffer


def address(array: NDArray[Any] | None) -> int | None:
    if array is None:
        return None
    # A buffer is three times as quick, but read-only arrays and dates offer none.
    if array.flags.carray and array.dtype.kind in "biuf":
        return ctypes.addressof(_start_of(array))  # type: ignore[arg-type]
    return int(array.ctypes.data)


def laid_out(array: NDArray[Any], dtype: DTypeLike = None) -> NDArray[Any]:
    """The array itself if C can read it as it is, and otherwise a copy."""
    laid = np.asarray(array, dtype or (None if array.dtype.isnative else
                                       array.dtype.newbyteorder("=")), "C")
    return laid if laid.flags.aligned else laid.copy()


def numbers(name: str, values: ArrayLike, kinds: str = "iuf") -> NDArray[Any]:
    if type(values) is not np.ndarray and np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise InputError(f"{name} has masked values")
    array = np.asarray(values)
    if array.dtype.kind not in kinds and array.size > 0:
        raise TypeError(f"{name} cannot hold values of type {array.dtype}")
    return array


def rows(name: str, values: ArrayLike, width: int) -> Reals:
    """Points or segments, one to a row."""
    array = numbers(name, values)
    if array.shape == (0,):
        array = array.reshape(0, width)
    if array.ndim != 2 or array.shape[1] != width:
        raise InputError(f"{name} has the shape {array.shape}, but must have (n, {width})")
    return laid_out(array, np.float64)


def flat(name: str, array: NDArray[Any], length: int | None = None) -> NDArray[Any]:
    if array.ndim != 1 or length not in (None, len(array)):
        wanted = "n" if length is None else length
        raise InputError(f"{name} has the shape {array.shape}, but must have ({wanted},)")
    return array


def indices(name: str, values: ArrayLike, length: int | None = None) -> Indices:
    array = flat(name, numbers(name, values, "iu"), length)
    # One pass clears the usual array, which has no -1.
    if array.itemsize > 4 and array.size > 0 and int(np.bitwise_or.reduce(array)) >> 31:
        if array.min() < -1 or array.max() > np.iinfo(np.int32).max:
            raise InputError(f"{name} holds an index that is out of range")
    return laid_out(array.view(np.int32) if array.dtype == np.uint32 else array, np.int32)


def flags(name: str, values: ArrayLike, length: int | None = None) -> NDArray[np.bool_]:
    return laid_out(flat(name, numbers(name, values, "biu"), length), np.bool_)


def point(name: str, value: Any) -> Any:
    value = coordinates_of(value)
    if len(value) != 2:
        raise InputError(f"{name} must be a point (x, y)")
    return _api.rlink_point(value[0], value[1])


def geometry_of(value: Any) -> Any:
    """GeoJSON's form of a geometry or a feature, or else None."""
    return getattr(value, "__geo_interface__", value if isinstance(value, Mapping) else None)


def coordinates_of(value: Any) -> Any:
    """The x and y of a geometry such as Shapely's point, or else the value as it is."""
    geometry = None if isinstance(value, (tuple, list)) else geometry_of(value)
    if geometry is None:
        return value
    if geometry["type"] == "Feature":
        return coordinates_of(geometry["geometry"])
    if geometry["type"] != "Point":
        raise InputError(f"a {geometry['type']} is no point: give a box or a segment as 4 numbers")
    return tuple(geometry["coordinates"][:2])


def places(name: str, values: Any) -> Reals:
    """A point, a box or a list of them, each as a row of two corners."""
    values = coordinates_of(values)
    many = [values] if len(values) > 0 and np.isscalar(values[0]) else map(coordinates_of, values)
    found = [list(place) * (2 if len(place) == 2 else 1) for place in many]
    if any(len(place) != 4 for place in found):
        raise InputError(f"{name} must be a point (x, y), a box (x0, y0, x1, y1) or a list of them")
    return rows(name, found, 4)


def segment(name: str, value: Any) -> Any:
    found = places(name, value)
    if len(found) != 1:
        raise InputError(f"{name} must be one point (x, y) or segment (x1, y1, x2, y2)")
    return _api.rlink_segment.from_buffer_copy(found)


def pair(value: Any) -> Point:
    return value.x, value.y


class Borrowed:
    """Memory of the library's, and the owner that must outlive every array on it."""

    def __init__(self, owner: object, interface: dict[str, Any]) -> None:
        self.owner = owner
        self.__array_interface__ = interface


def view(owner: object, at: int | None, shape: tuple[int, ...], kind: str = "=f8") -> NDArray[Any]:
    """A read-only array on memory that `owner` holds."""
    if not at:
        return np.empty(shape, kind)
    return np.asarray(Borrowed(owner, {"data": (at, True), "shape": shape, "typestr": kind,
                                       "version": 3}))
