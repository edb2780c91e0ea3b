"""Routes, and the structures that answer many queries: indexes and distance maps."""
import ctypes
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _api
from ._arrays import Indices, Reals, address, indices, point, rows, view
from ._calls import Handle, InputError, call, choice, make, whole
from ._shapes import geo_polygons, scene_of_shape
from .answers import Path, Routes, Zone

Heading = Literal["+x", "-x", "+y", "-y"]
HEADINGS = {None: _api.RLINK_HEADING_ANY,
            "+x": _api.RLINK_HEADING_PLUS_X, "-x": _api.RLINK_HEADING_MINUS_X,
            "+y": _api.RLINK_HEADING_PLUS_Y, "-y": _api.RLINK_HEADING_MINUS_Y}


def route_options(turn_cost: float | None, heading: Heading | None,
                  end_heading: Heading | None) -> Handle | None:
    if turn_cost is None and heading is None and end_heading is None:
        return None
    options = make(_api.rlink_route_options_create, _api.rlink_route_options_free)
    if turn_cost is not None:
        call(_api.rlink_set_route_turn_cost, options, float(turn_cost))
    if heading is not None:
        call(_api.rlink_set_route_start_heading, options, choice("heading", heading, HEADINGS))
    if end_heading is not None:
        call(_api.rlink_set_route_end_heading, options,
             choice("end_heading", end_heading, HEADINGS))
    return options


def path_of(found: Any) -> Path:
    """A copy of an rlink_path. For the few points of a usual one, that is quicker than a view."""
    count = found.point_count
    if count == 0:
        return Path(None, None, found.length, np.empty((0, 2)), None, None)
    points: Reals = np.ndarray((count, 2), np.float64, ctypes.string_at(found.points, 16 * count))
    return Path(count - 1, count - 2 if count > 1 else 0, found.length, points)


def path_between(region: Handle, owner: Handle, start: Any, end: Any) -> Path:
    path = path_of(_api.rlink_path.from_address(owner.value))
    path._write = lambda writer: call(_api.rlink_write_path, writer, region, start, end, owner)
    return path


def pairs(starts: ArrayLike, ends: ArrayLike) -> tuple[Reals, Reals]:
    first, second = rows("starts", starts, 2), rows("ends", ends, 2)
    if len(first) != len(second):
        raise InputError(f"there are {len(first)} starts, but {len(second)} ends")
    return first, second


class Index:
    """Answers queries between any two points. It keeps its region alive, and threads can share it.

    Made by `Region.index()`.
    """

    def __init__(self, region: Handle) -> None:
        self._region = region
        self._handle = make(_api.rlink_index_create, _api.rlink_index_free, region)

    def links(self, starts: ArrayLike, ends: ArrayLike) -> Indices:
        """The links between each start and its end, which are arrays of shape (n, 2)."""
        first, second = pairs(starts, ends)
        links = np.empty(len(first), np.int32)
        call(_api.rlink_index_links, self._handle, address(first), address(second), len(links),
             address(links))
        return links

    def vertex_links(self, starts: ArrayLike, ends: ArrayLike) -> Indices:
        """Likewise between vertices, named by their place in `Region.vertices`."""
        first = indices("starts", starts)
        second, links = indices("ends", ends, len(first)), np.empty_like(first)
        call(_api.rlink_index_vertex_links, self._handle, address(first), address(second),
             len(links), address(links))
        return links

    def path(self, start: Any, end: Any) -> Path:
        """The shortest of the paths with the fewest links between two points."""
        first, last = point("start", start), point("end", end)
        owner = make(_api.rlink_index_path, _api.rlink_path_free, self._handle, first, last)
        return path_between(self._region, owner, first, last)

    def routes(self, starts: ArrayLike, ends: ArrayLike, *, turn_cost: float | None = None,
               heading: Heading | None = None, end_heading: Heading | None = None) -> Routes:
        """The best route from each start to its end, with the options of `Region.path()`."""
        first, second = (points.copy() for points in pairs(starts, ends))
        owner = make(_api.rlink_index_routes, _api.rlink_routes_free, self._handle, address(first),
                     address(second), len(first), route_options(turn_cost, heading, end_heading))
        found, count, region = _api.rlink_routes.from_address(owner.value), len(first), self._region
        offsets = view(owner, found.offsets, (count + 1,), np.dtype(np.intp).str)
        routes = Routes(view(owner, found.links, (count,), "=i4"),
                        view(owner, found.turns, (count,), "=i4"),
                        view(owner, found.lengths, (count,)), offsets,
                        view(owner, found.points, (int(offsets[-1]), 2)))
        routes._write = lambda writer: call(_api.rlink_write_routes, writer, region, address(first),
                                            address(second), owner)
        return routes


class DistanceMap:
    """The distances from a source to all points. It keeps its region alive, and can be shared.

    Made by `Region.map()`.
    """

    def __init__(self, region: Handle, handle: Handle) -> None:
        self._region = region
        self._handle = handle

    def links(self, points: ArrayLike) -> Indices:
        """The links from the source to each row of an array of shape (n, 2)."""
        given = rows("points", points, 2)
        links = np.empty(len(given), np.int32)
        call(_api.rlink_map_links, self._handle, address(given), len(links), address(links))
        return links

    def path(self, start: Any) -> Path:
        """A path with the fewest links from `start` back to the source."""
        first = point("start", start)
        owner = make(_api.rlink_map_path, _api.rlink_path_free, self._handle, first)
        return path_between(self._region, owner, first, first)

    def zones(self) -> list[Zone]:
        """The areas of equal link count, nearest first, as valid polygons."""
        owner = make(_api.rlink_map_zones, _api.rlink_zones_free, self._handle)
        found = _api.rlink_zones.from_address(owner.value)
        shapes = (_api.rlink_shape * found.count).from_address(found.shapes)
        return [Zone(links, geo_polygons(scene_of_shape(owner, shape)))
                for links, shape in enumerate(shapes) if shape.ring_count > 0]


def hops(segments: ArrayLike, source: int) -> Indices:
    """The hops from one axis-parallel segment to the others, where a hop joins two that meet.

    `segments` has the shape (n, 4). One that cannot be reached gets NO_PATH.
    """
    given = rows("segments", segments, 4)
    counts = np.empty(len(given), np.int32)
    call(_api.rlink_segment_hops, address(given), len(given), whole("source", source),
         address(counts))
    return counts
