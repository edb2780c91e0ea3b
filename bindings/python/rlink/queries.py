"""The structures that answer many queries: indexes, distance maps and cost fields."""
import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _api
from ._arrays import Indices, Reals, address, indices, point, rows, view
from ._calls import Handle, InputError, call, make, whole
from ._routes import (Heading, Headings, Options, best_path, path_between, points_in, route_of,
                      route_options)
from ._shapes import geo_polygons, scene_of_shape
from .answers import Answer, Distances, Matrix, Path, Routes, Zone


def pairs(starts: ArrayLike, ends: ArrayLike) -> tuple[Reals, Reals]:
    first, second = rows("starts", starts, 2), rows("ends", ends, 2)
    if len(first) != len(second):
        raise InputError(f"there are {len(first)} starts, but {len(second)} ends")
    return first, second


class Index:
    """Answers queries between any two points. It keeps its region alive, and threads can share it.

    Made by `Region.index()`.
    """

    def __init__(self, region: Handle, handle: Handle) -> None:
        self._region = region
        self._handle = handle

    @property
    def nbytes(self) -> int:
        """The memory that it holds now, without that of its region."""
        return int(_api.rlink_index_bytes(self._handle))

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

    def path(self, start: Any, end: Any, *, turn_cost: float | None = None,
             heading: Heading | None = None, end_heading: Heading | None = None,
             stubs: bool = False, nearest: bool = False, centered: bool = False,
             via: Any = None) -> Path:
        """As `Region.path()`."""
        return best_path(self._region, self._handle, start, end, route_options(
            turn_cost, heading, end_heading, stubs, nearest, centered, via))

    def routes(self, starts: ArrayLike, ends: ArrayLike, *, turn_cost: float | None = None,
               heading: Headings = None, end_heading: Headings = None, stubs: bool = False,
               nearest: bool = False, centered: bool = False, apart: float = 0) -> Routes:
        """As `Region.routes()`."""
        first, second = (points.copy() for points in pairs(starts, ends))
        options = route_options(turn_cost, heading, end_heading, stubs, nearest, centered,
                                apart=apart)
        owner = make(_api.rlink_index_routes, _api.rlink_routes_free, self._handle, address(first),
                     address(second), len(first), options)
        return routes_of(self._region, owner, first, second, options)

    def matrix(self, starts: ArrayLike, ends: ArrayLike | None = None, *, routes: bool = False,
               turn_cost: float | None = None, heading: Headings = None,
               end_heading: Headings = None, stubs: bool = False, nearest: bool = False) -> Matrix:
        """As `Region.matrix()`."""
        first = points_in("starts", starts).copy()
        second = first if ends is None else points_in("ends", ends).copy()
        options = route_options(turn_cost, heading, end_heading, stubs, nearest)
        asked = self._handle, address(first), len(first), address(second), len(second)
        owner = (make(_api.rlink_index_route_matrix, _api.rlink_matrix_free, *asked, options)
                 if routes or options else
                 make(_api.rlink_index_link_matrix, _api.rlink_matrix_free, *asked))
        found, size = _api.rlink_matrix.from_address(owner.value), (len(first), len(second))
        matrix, region = Matrix(view(owner, found.links, size, "=i4"), None, None), self._region
        if routes or options:
            matrix.turns = view(owner, found.turns, size, "=i4")
            matrix.lengths = view(owner, found.lengths, size)
        if found.start_moved:
            matrix.moved = np.dstack([view(owner, found.start_moved, size),
                                      view(owner, found.end_moved, size)])
        matrix._write = lambda writer: call(_api.rlink_write_matrix, writer, region, address(first),
                                            address(second), owner)
        return matrix


def routes_of(region: Handle, owner: Handle, starts: Reals, ends: Reals,
              options: Options | None) -> Routes:
    found, count = _api.rlink_routes.from_address(owner.value), len(starts)
    offsets = view(owner, found.offsets, (count + 1,), np.dtype(np.intp).str)
    points = view(owner, found.points, (int(offsets[-1]), 2))
    routes = Routes(view(owner, found.links, (count,), "=i4"),
                    view(owner, found.turns, (count,), "=i4"),
                    view(owner, found.lengths, (count,)), offsets, points)
    if found.start_moved:
        routes.moved = np.column_stack([view(owner, found.start_moved, (count,)),
                                        view(owner, found.end_moved, (count,))])
    kept = owner, options  # The routes may refer to the options' headings.

    def heading_of(each: int | None, common: int, pair: int) -> int:
        return int(view(kept, each, (count,), "=i4")[pair]) if each else common

    def write_one(writer: Handle, pair: int, path: Path) -> None:
        route = _api.rlink_route(
            _api.rlink_path(-1 if path.links is None else path.links, path.length,
                            len(path.points), address(path.points)),
            -1 if path.turns is None else path.turns, 0, 0,
            heading_of(found.start_headings, found.start_heading, pair),
            heading_of(found.end_headings, found.end_heading, pair), *path.moved)
        call(_api.rlink_write_route, writer, region, np.tile(starts[pair], 2).tobytes(), 1,
             np.tile(ends[pair], 2).tobytes(), 1, ctypes.byref(route))

    routes._write = lambda writer: call(_api.rlink_write_routes, writer, region, address(starts),
                                        address(ends), kept[0])
    routes._write_one = write_one
    return routes


class Surface(Answer):
    """Knows something of every place. It saves and draws itself as `Region.distances()` does."""

    def __init__(self, region: Handle, handle: Handle, distances: Callable[[], Distances]) -> None:
        self._region = region
        self._handle = handle

        def write(writer: Handle) -> None:
            whole_answer = distances()._write
            if whole_answer is not None:
                whole_answer(writer)

        self._write = write


class CostField(Surface):
    """The best routes from a source to all points. It keeps its region alive, and can be shared.

    Made by `Region.field()`.
    """

    _sources: Reals

    def costs(self, points: ArrayLike) -> Reals:
        """The length + turn cost * turns to each point: inf with no route, and NaN outside."""
        given = points_in("points", points)
        costs = np.empty(len(given))
        call(_api.rlink_field_costs, self._handle, address(given), len(given), address(costs))
        return costs

    def path(self, end: Any) -> Path:
        """The best route from the source to `end`."""
        last = point("end", end)
        owner = make(_api.rlink_field_route, _api.rlink_route_free, self._handle, last)
        return route_of(self._region, owner, (self._sources.tobytes(), len(self._sources),
                                              (_api.rlink_point * 2)(last, last), 1), None)


class DistanceMap(Surface):
    """The distances from a source to all points. It keeps its region alive, and can be shared.

    Made by `Region.map()`.
    """

    def links(self, points: ArrayLike) -> Indices:
        """The links from the source to each row of an array of shape (n, 2)."""
        given = rows("points", points, 2)
        links = np.empty(len(given), np.int32)
        call(_api.rlink_map_links, self._handle, address(given), len(links), address(links))
        return links

    def path(self, start: Any) -> Path:
        """The shortest of the paths with the fewest links from `start` back to the source."""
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
