"""The options of routes, and routes as the library returns them."""
import ctypes
import struct
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _api
from ._arrays import Reals, address, coordinates_of, places, rows
from ._calls import Handle, call, choice, make
from .answers import Path

Heading = Literal["+x", "-x", "+y", "-y"]
Headings = Heading | Sequence[Heading | None] | NDArray[Any] | None
HEADINGS = {None: _api.RLINK_HEADING_ANY, "": _api.RLINK_HEADING_ANY,
            "+x": _api.RLINK_HEADING_PLUS_X, "-x": _api.RLINK_HEADING_MINUS_X,
            "+y": _api.RLINK_HEADING_PLUS_Y, "-y": _api.RLINK_HEADING_MINUS_Y}
pack_box = struct.Struct("4d").pack


class Options(Handle):
    """Route options, and the arrays that they refer to."""

    arrays: list[NDArray[Any] | None]


def route_options(turn_cost: float | None = None, heading: Headings = None,
                  end_heading: Headings = None, stubs: bool = False, nearest: bool = False,
                  centered: bool = False, via: Any = None, apart: float = 0) -> Options | None:
    """None for the defaults."""
    if turn_cost is heading is end_heading is via is None \
            and not (stubs or nearest or centered or apart):
        return None
    options = Options(_api.rlink_route_options_free)
    call(_api.rlink_route_options_create, ctypes.byref(options))
    if turn_cost is not None:
        call(_api.rlink_set_route_turn_cost, options, float(turn_cost))
    for name, value in ("stubs", stubs), ("nearest", nearest), ("centered", centered):
        if value:
            call(getattr(_api, f"rlink_set_route_{name}"), options, True)
    if apart:
        call(_api.rlink_set_route_apart, options, float(apart))
    starts = set_headings(options, "heading", heading, _api.rlink_set_route_start_heading)
    ends = set_headings(options, "end_heading", end_heading, _api.rlink_set_route_end_heading)
    if starts is not None or ends is not None:
        call(_api.rlink_set_route_headings, options, address(starts), np.size(starts) * (
            starts is not None), address(ends), np.size(ends) * (ends is not None))
    waypoints = None if via is None else points_in("via", via).copy()
    if waypoints is not None:
        call(_api.rlink_set_route_waypoints, options, address(waypoints), len(waypoints))
    options.arrays = [starts, ends, waypoints]
    return options


def set_headings(options: Options, name: str, given: Headings, set_common: Any) -> Any:
    """Sets a common heading, or else returns the array of one for each point."""
    if given is None:
        return None
    if isinstance(given, str):
        return call(set_common, options, choice(name, given, HEADINGS))
    return np.array([choice(name, each, HEADINGS) for each in given], np.intc)


def points_in(name: str, given: Any) -> Reals:
    """Of one point, or of a list."""
    given = coordinates_of(given)
    if isinstance(given, np.ndarray):
        return rows(name, given[None] if given.shape == (2,) else given, 2)
    is_one = len(given) > 0 and np.isscalar(given[0])
    return rows(name, [given] if is_one else [coordinates_of(each) for each in given], 2)


def path_of(found: Any) -> Path:
    """A copy of an rlink_path. For the few points of a usual one, that is quicker than a view."""
    count = found.point_count
    if count == 0:
        return Path(None, None, found.length, np.empty((0, 2)), None, None)
    points: Reals = np.ndarray((count, 2), np.float64, ctypes.string_at(found.points, 16 * count))
    return Path(count - 1, count - 2 if count > 1 else 0, found.length, points)


def route_of(region: Handle, owner: Handle, ends: tuple[Any, int, Any, int],
             options: Options | None) -> Path:
    """`owner` holds the rlink_route between `ends`, which are two arrays of boxes, with counts."""
    found = _api.rlink_route.from_address(owner.value)
    path = path_of(found.path)
    if path:
        path.turns, path.start, path.end = found.turns, found.start, found.end
        path.moved = found.start_moved, found.end_moved
    kept = region, *ends, owner, options  # The route refers to the options' waypoints.
    path._write = lambda writer: call(_api.rlink_write_route, writer, *kept[:-1])
    return path


def best_path(region: Handle, index: Handle | None, start: Any, end: Any,
              options: Options | None) -> Path:
    try:
        (x, y), (end_x, end_y) = start, end
        ends = pack_box(x, y, x, y), 1, pack_box(end_x, end_y, end_x, end_y), 1
    except (TypeError, ValueError, struct.error):
        starts, targets = places("start", start), places("end", end)
        ends = starts.tobytes(), len(starts), targets.tobytes(), len(targets)
    owner = make(_api.rlink_find_route if index is None else _api.rlink_index_route,
                 _api.rlink_route_free, index or region, *ends, options)
    return route_of(region, owner, ends, options)


def path_between(region: Handle, owner: Handle, start: Any, end: Any) -> Path:
    path = path_of(_api.rlink_path.from_address(owner.value))
    path._write = lambda writer: call(_api.rlink_write_path, writer, region, start, end, owner)
    return path
