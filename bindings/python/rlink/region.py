"""Regions, and the jobs on them."""
import ctypes
import os
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _api
from ._arrays import (Indices, Point, Reals, address, flat, geometry_of, laid_out, numbers, pair,
                      places, point, rows, segment, view)
from ._calls import Handle, InputError, OutsideError, call, make, text, whole
from ._inputs import read, scenes_of
from ._routes import Heading, Headings, best_path, path_of, points_in, route_options
from ._shapes import Recipe, geo_polygons, scene_of_shape
from .answers import (Answer, Bounds, Center, Cut, Depths, Diameter, Distances, Eccentricity,
                      Histogram, Intervals, Matrix, Partition, Path, Routes)
from .queries import CostField, DistanceMap, Index

SomeAnswer = TypeVar("SomeAnswer", bound=Answer)
IndexKey = tuple[bool, float | None] | None  # For routes or not, and the turn cost. Or plain.
NONE = 2**32 - 1  # RLINK_NONE, which is also RLINK_LARGEST_PART.


def ends_of(found: Any) -> Reals:
    return np.array([pair(found.from_), pair(found.to)])


class Region(Answer):
    """A validated region, ready for every job. It never changes, so threads can share it.

    `shape` and `obstacles` each take:

    - a ring, as an array of shape (n, 2), or a list of rings. In `shape` the first is the shell
      and the rest are holes;
    - boxes, as an array of shape (n, 4), which may overlap;
    - anything with `__geo_interface__`, such as Shapely's geometries. Lines and points are
      obstacles only with a clearance;
    - a file's name, or its content as bytes, in any format that the command reads;
    - a Boolean grid that is true where free. Its cell [r, c] has its center at
      (origin[0] + c * step[0], origin[1] + r * step[1]);
    - a list of any of these.

    Lines in `shape` are refused, unless `lines` is "walls" or "skip". `walls` is one "KEY=VALUE" or
    a list of them, and makes obstacles of the features of `shape` that have such a property.

    With no `shape` the obstacles stand in the open plane. It is cut off at the box `frame`, or
    else so widely that no route between the points and boxes in `ends` changes. `margin` adds room
    for routes that keep apart, and for later obstacles.

    `merge` joins polygons that overlap. `clearance` keeps that far from every wall. `snap`
    straightens edges that lean by at most that much. `rotate` is the angle of the links in degrees,
    or "auto". `raster` makes a grid with cells of that size from edges of any slant.
    """

    def __init__(self, shape: Any = None, *, obstacles: Any = None, merge: bool = False,
                 clearance: float = 0, snap: float = 0, rotate: float | Literal["auto"] = 0,
                 raster: float = 0, frame: ArrayLike | None = None, ends: Any = None,
                 origin: Point = (0, 0), step: Point = (1, 1),
                 lines: Literal["walls", "skip"] | None = None,
                 walls: str | list[str] | None = None, margin: float = 0) -> None:
        if (shape is None) == (frame is None and ends is None):
            raise InputError("give either a shape, or for the open plane a frame or the ends")
        if isinstance(shape, Region) and not (shape.is_grid or snap or rotate or raster) \
                and obstacles is not None and 0 <= clearance <= shape._built("clearance"):
            self._take_out(shape, obstacles, 0)
            return
        free = scenes_of("shape", shape, {"lines": lines, "walls": walls})
        blocked = scenes_of("obstacles", obstacles, {})
        if shape is not None and not free:
            raise InputError("the region is empty: it has no rings")
        if tuple(origin) != (0, 0) or tuple(step) != (1, 1):
            grids = [scene for scene in free + blocked
                     if scene.cells is not None and scene.original is None]
            if not grids:
                raise InputError("origin and step are only for a Boolean grid")
            for grid in grids:
                grid.origin, grid.step = pair(point("origin", origin)), pair(point("step", step))
        settings = {"merge": bool(merge), "clearance": float(clearance), "snap": float(snap),
                    "raster": float(raster), "margin": float(margin),
                    "auto_rotation": rotate == "auto",
                    "rotation": 0 if rotate == "auto" else float(rotate)}
        corners = None if ends is None else places("ends", ends)[:, [0, 1, 0, 3, 2, 1, 2, 3]]
        self._build(Recipe(free, blocked,
                           {name: value for name, value in settings.items() if value},
                           None if frame is None else rows("frame", np.reshape(frame, (1, -1)), 4),
                           None if corners is None else laid_out(corners.reshape(-1, 2))))

    def _take_out(self, base: "Region", obstacles: Any, clearance: float) -> None:
        last = base._recipe or base._plain_recipe().copy()
        self._build(Recipe([], scenes_of("obstacles", obstacles, {}), {"clearance": clearance},
                           earlier=(*last.earlier, replace(last, earlier=()))), base._handle)

    def _plain_recipe(self) -> Recipe:
        return Recipe([scene_of_shape(self._handle, self._info)])

    def without(self, obstacles: Any, *, clearance: float = 0) -> "Region":
        """This region less some more obstacles, which is far quicker than building it again.

        Routes keep the region's own clearance from the new obstacles, or `clearance` if it is more.
        """
        region = Region.__new__(Region)
        region._take_out(self, obstacles, float(clearance))
        return region

    def _build(self, recipe: Recipe, base: Handle | None = None) -> None:
        if hasattr(self, "_handle"):
            raise TypeError("a region never changes")
        handle = self._handle = recipe.build(base)
        # A plain polygon is its own recipe, which saves a copy of its vertices.
        self._recipe = None if recipe.is_plain_polygon() else recipe.copy()
        self._info = _api.rlink_region_info.from_address(_api.rlink_describe(handle))
        self._indexes: dict[IndexKey, Index] = {}
        self._write = lambda writer: call(_api.rlink_write_region, writer, handle)

    @classmethod
    def read(cls, path: "str | os.PathLike[str]", *, format: str | None = None,
             feature: int | None = None, threshold: float | None = None, invert: bool = False,
             free_unknown: bool = False, decimal: Literal[".", ","] | None = None,
             columns: str | None = None, encoding: str | None = None,
             lines: Literal["walls", "skip"] | None = None, walls: str | list[str] | None = None,
             **building: Any) -> "Region":
        """Reads a file with the options of the command's flags. The others are as for `Region`."""
        return cls(read(path, {"format": format, "feature": feature, "threshold": threshold,
                               "invert": invert, "free_unknown": free_unknown, "decimal": decimal,
                               "columns": columns, "encoding": encoding, "lines": lines,
                               "walls": walls}), **building)

    @classmethod
    def generate(cls, family: str, vertices: int, *, seed: int = 1, **building: Any) -> "Region":
        """A region of about that many vertices, such as a "maze" or a "city"."""
        owner = make(_api.rlink_generate, _api.rlink_shape_free, text("family", family),
                     whole("vertices", vertices, 64), whole("seed", seed, 64))
        return cls(scene_of_shape(owner, _api.rlink_shape.from_address(owner.value)), **building)

    def __reduce__(self) -> tuple[Callable[[Recipe], "Region"], tuple[Recipe]]:
        return rebuild, (self._recipe or self._plain_recipe(),)

    def __repr__(self) -> str:
        return f"<Region: {len(self.vertices)} vertices, {self.holes} holes, {self.parts} parts>"

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        if not self.is_grid:
            return geo_polygons(scene_of_shape(self._handle, self._info))
        geometry: dict[str, Any] = super().__geo_interface__["features"][0]["geometry"]
        return geometry

    @property
    def vertices(self) -> Reals:
        """In the order that results per vertex follow."""
        return view(self._handle, self._info.vertices, (self._info.vertex_count, 2))

    @property
    def holes(self) -> int:
        return int(self._info.hole_count)

    @property
    def parts(self) -> int:
        """The number of connected pieces."""
        return int(self._info.part_count)

    @property
    def area(self) -> float:
        return float(self._info.area)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        box = self._info.bounds
        return box.low.x, box.low.y, box.high.x, box.high.y

    @property
    def is_simple(self) -> bool:
        """Whether it is one ring that never touches itself."""
        return bool(self._info.is_simple)

    @property
    def is_grid(self) -> bool:
        return bool(self._info.is_grid)

    @property
    def origin(self) -> Point:
        """The center of a grid's cell [0, 0], in the region's own axes."""
        return pair(self._grid().origin)

    @property
    def step(self) -> Point:
        """From one column of a grid to the next, and from one row to the next."""
        return pair(self._grid().step)

    def _grid(self) -> Any:
        if not self.is_grid:
            raise AttributeError("only a grid has an origin and a step")
        return self._info

    @property
    def crs(self) -> str | None:
        """The coordinate reference system that the input declares, such as "EPSG:32633"."""
        name = self._built("crs")
        return os.fsdecode(name) if name else None

    @property
    def rotation(self) -> float:
        """The angle of the links, in degrees counterclockwise."""
        return float(self._built("degrees"))

    @property
    def snap_distance(self) -> float:
        """The farthest that snapping moved a vertex."""
        return float(self._built("snap_distance"))

    def _built(self, name: str) -> Any:
        built = _api.rlink_describe_build(self._handle)
        return getattr(_api.rlink_build_info.from_address(built), name) if built else 0

    def _written_by(self, answer: SomeAnswer, function: Any, *arguments: Any) -> SomeAnswer:
        """The answer keeps `arguments` alive, among which arrays stand for their addresses."""
        region = self._handle
        answer._write = lambda writer: call(function, writer, region, *(
            address(value) if isinstance(value, np.ndarray) else value for value in arguments))
        return answer

    def locate(self, points: ArrayLike) -> Indices:
        """The part that holds each row of an array of shape (n, 2), or NOT_INSIDE."""
        given = rows("points", points, 2)
        parts = np.empty(len(given), np.int32)
        call(_api.rlink_locate, self._handle, address(given), len(parts), address(parts))
        return parts

    def nearest(self, points: ArrayLike, start: Any = None) -> Reals:
        """The point of the region that is nearest to each of `points`, by L1 distance.

        With a `start`, it is the nearest of those that can be reached from there.
        """
        given = points_in("points", points)
        found = np.empty_like(given)
        call(_api.rlink_find_nearest, self._handle,
             None if start is None else ctypes.byref(point("start", start)), address(given),
             len(given), address(found))
        return found

    def path(self, start: Any, end: Any, *, turn_cost: float | None = None,
             heading: Heading | None = None, end_heading: Heading | None = None,
             stubs: bool = False, nearest: bool = False, centered: bool = False,
             via: Any = None) -> Path:
        """The route with the fewest turns, and of those the shortest.

        Each end is a point (x, y), a box (x0, y0, x1, y1) or a list of them. With a `turn_cost` the
        route has the least length + turn_cost * turns. With a heading at an end, turning on the
        spot there counts.

        With `stubs` an end may lie within the clearance, as a port on a wall does. `nearest` moves
        an end that cannot be reached. `centered` keeps free links to the middle of their room.
        `via` is a waypoint or a list of them, which the route passes in order.
        """
        index = self._indexes.get((True, turn_cost))
        return best_path(self._handle, index._handle if index else None, start, end, route_options(
            turn_cost, heading, end_heading, stubs, nearest, centered, via))

    def index(self, *, links: bool = False, routes: bool = False,
              turn_cost: float | None = None) -> Index:
        """The index for queries between any two points, which the region keeps and uses.

        Among obstacles, a plain one builds only what a batch pays for. For many single calls, have
        it built at once: for `links`, or for `routes` with that `turn_cost` or with none.
        """
        routes = routes or turn_cost is not None
        keys: list[IndexKey] = [(False, None)] if links else []
        keys += [(True, turn_cost)] if routes else [] if links else [None]
        found = {self._indexes.get(key) for key in keys}
        index = found.pop()
        if index is not None and not found:
            return index
        use = _api.RLINK_FOR_LINKS * links + _api.RLINK_FOR_ROUTES * routes
        if use:
            handle = make(_api.rlink_index_create_for, _api.rlink_index_free, self._handle, use,
                          route_options(turn_cost))
        else:
            handle = make(_api.rlink_index_create, _api.rlink_index_free, self._handle)
        index = Index(self._handle, handle)
        self._indexes |= dict.fromkeys(keys, index)
        return index

    def _index_for(self, routes: bool, turn_cost: float | None) -> Index:
        return self._indexes.get((routes or turn_cost is not None, turn_cost)) or self.index()

    def query(self, starts: ArrayLike, ends: ArrayLike) -> Indices:
        """The links between each start and its end, which are arrays of shape (n, 2)."""
        return self._index_for(False, None).links(starts, ends)

    def routes(self, starts: ArrayLike, ends: ArrayLike, *, turn_cost: float | None = None,
               heading: Headings = None, end_heading: Headings = None, stubs: bool = False,
               nearest: bool = False, centered: bool = False, apart: float = 0) -> Routes:
        """The best route from each start to its end, with the options of `path()`.

        A heading may be a list, with one or None for each pair. With `apart` the routes are found
        in order, and each keeps that far from those before it and from the ends of all others.
        """
        return self._index_for(True, turn_cost).routes(
            starts, ends, turn_cost=turn_cost, heading=heading, end_heading=end_heading,
            stubs=stubs, nearest=nearest, centered=centered, apart=apart)

    def matrix(self, starts: ArrayLike, ends: ArrayLike | None = None, *, routes: bool = False,
               turn_cost: float | None = None, heading: Headings = None,
               end_heading: Headings = None, stubs: bool = False, nearest: bool = False) -> Matrix:
        """The links from each start to each end, or without `ends` to each start.

        With `routes` or any of their options, it has the turns and lengths of the best routes too.
        """
        return self._index_for(routes, turn_cost).matrix(
            starts, ends, routes=routes, turn_cost=turn_cost, heading=heading,
            end_heading=end_heading, stubs=stubs, nearest=nearest)

    def map(self, source: Any) -> DistanceMap:
        """The distances from a point, a segment, or the nearest of a list of points and boxes."""
        boxes = sources_in(source)
        if boxes is None:
            handle = make(_api.rlink_map_create, _api.rlink_map_free, self._handle,
                          segment("source", source))
        else:
            handle = make(_api.rlink_map_create_from_boxes, _api.rlink_map_free, self._handle,
                          address(boxes), len(boxes))
        kept = places("source", source)[0] if boxes is None else boxes
        return DistanceMap(self._handle, handle, lambda: self.distances(kept))

    def field(self, source: Any, turn_cost: float, *, heading: Heading | None = None) -> CostField:
        """The best routes to all places from a point, a box, or the best of a list of them."""
        boxes = places("source", source)
        handle = make(_api.rlink_field_create, _api.rlink_field_free, self._handle, address(boxes),
                      len(boxes), route_options(turn_cost, heading))
        field = CostField(self._handle, handle, lambda: self._with_costs(
            self.distances(boxes), boxes, handle))
        field._sources = boxes
        return field

    def distances(self, source: Any, *, turn_cost: float | None = None,
                  heading: Heading | None = None) -> Distances:
        """The links to every vertex, or on a grid to every cell, from a source as for `map()`.

        With a `turn_cost`, also the cost of the best route to each, which starts with `heading`.
        """
        if turn_cost is not None:
            field = self.field(source, turn_cost, heading=heading)
            return self._with_costs(self.distances(source), field._sources, field._handle)
        if heading is not None:
            raise InputError("a heading needs a turn_cost, since it changes only the costs")
        boxes, info, lengths = sources_in(source), self._info, None
        single = segment("source", source) if boxes is None else None
        links = np.empty((info.height, info.width) if self.is_grid else info.vertex_count, np.int32)
        if self.is_grid:
            call(_api.rlink_map_cell_links, self.map(source)._handle, address(links))
        elif boxes is not None:
            call(_api.rlink_vertex_distances_from_boxes, self._handle, address(boxes), len(boxes),
                 address(links))
        elif single is not None:
            if self.is_simple and pair(single.from_) == pair(single.to):
                lengths = np.empty(len(links))
            call(_api.rlink_vertex_distances, self._handle, single, address(links),
                 address(lengths))
        answer = Distances(links, lengths)
        if boxes is None:
            return self._written_by(answer, _api.rlink_write_distances, single, links, lengths)
        return self._written_by(answer, _api.rlink_write_distances_from_boxes, boxes, len(boxes),
                                links)

    def _with_costs(self, answer: Distances, sources: Reals, field: Handle) -> Distances:
        answer.costs = np.empty(answer.links.shape)
        call(_api.rlink_field_cell_costs if self.is_grid else _api.rlink_field_vertex_costs, field,
             address(answer.costs))
        return self._written_by(answer, _api.rlink_write_costs, sources, len(sources), answer.links,
                                answer.lengths, field, answer.costs)

    def depth(self, at: ArrayLike | None = None, *, part: Any = None) -> Depths:
        """The mean link distance to all points of its part, for each of `at` or else everywhere.

        The least is that among `at`, or else that in a part as for `diameter()`.
        """
        if at is not None:
            points = points_in("at", at).copy()
            depths = np.empty(len(points))
            call(_api.rlink_point_depths, self._handle, address(points), len(points),
                 address(depths))
            answer = Depths(np.nan, None, depths)
            if not np.isnan(depths).all():
                x, y = points[np.nanargmin(depths)].tolist()
                answer.least, answer.point = float(np.nanmin(depths)), (x, y)
            return self._written_by(answer, _api.rlink_write_point_depths, points, len(points),
                                    depths)
        owner = make(_api.rlink_find_depths, _api.rlink_depths_free, self._handle,
                     self._part_at(part))
        found, info = _api.rlink_depths.from_address(owner.value), self._info
        answer = Depths(found.least, pair(found.point),
                        view(owner, found.cells, (info.height, info.width)) if self.is_grid else
                        view(owner, found.box_depths, (found.box_count,)),
                        None if self.is_grid else view(owner, found.boxes, (found.box_count, 4)))
        return self._written_by(answer, _api.rlink_write_depths, owner)

    def partition(self, source: Any) -> Partition:
        """A simple polygon's histograms of equal distance from the segment (x1, y1, x2, y2)."""
        given = segment("source", source)
        owner = make(_api.rlink_find_partition, _api.rlink_partition_free, self._handle, given)
        found = _api.rlink_partition.from_address(owner.value)
        points = view(owner, found.points, (found.point_count, 2))
        every = (_api.rlink_histogram * found.histogram_count).from_address(found.histograms)
        histograms = [
            Histogram(each.links, None if each.parent == NONE else each.parent, ends_of(each.base),
                      points[each.first_point:each.first_point + each.point_count])
            for each in every]
        return self._written_by(Partition(histograms), _api.rlink_write_partition, given, owner)

    def intervals(self, source: Any) -> Intervals:
        """Where each vertex of a simple polygon best reaches the chord through a segment."""
        owner = make(_api.rlink_find_intervals, _api.rlink_intervals_free, self._handle,
                     segment("source", source))
        found = _api.rlink_intervals.from_address(owner.value)
        count, radii = found.vertex_count, found.covering_radii
        answer = Intervals(ends_of(found.chord), (radii[0], radii[1]),
                           view(owner, found.links, (count,), "=i4"),
                           view(owner, found.fast, (count, 2)), view(owner, found.slow, (count, 2)))
        return self._written_by(answer, _api.rlink_write_intervals, owner)

    def eccentricity(self, start: Any) -> Eccentricity:
        """The most links from a point to any other in its part."""
        given, links, farthest = point("start", start), ctypes.c_uint32(), _api.rlink_point()
        call(_api.rlink_find_eccentricity, self._handle, given, ctypes.byref(links),
             ctypes.byref(farthest))
        return self._written_by(Eccentricity(links.value, pair(farthest)),
                                _api.rlink_write_eccentricity, given, links, farthest)

    def _part_at(self, inside: Any) -> int:
        if inside is None:
            return NONE
        part = int(self.locate([pair(point("part", inside))])[0])
        if part < 0:
            raise OutsideError(f"the point {inside} that names the part is outside the region")
        return part

    def diameter(self, *, part: Any = None) -> Diameter:
        """The most links between two points of the largest part, or of that around a point."""
        owner = make(_api.rlink_find_diameter, _api.rlink_diameter_free, self._handle,
                     self._part_at(part))
        found = _api.rlink_diameter.from_address(owner.value)
        answer = Diameter(found.links, path_of(_api.rlink_path.from_address(found.path)),
                          found.searches, self.parts)
        self._written_by(answer.path, _api.rlink_write_diameter, owner)
        return self._written_by(answer, _api.rlink_write_diameter, owner)

    def center(self, *, part: Any = None) -> Center:
        """The least eccentricity in a part, as for `diameter()`, and all points that have it."""
        owner = make(_api.rlink_find_center, _api.rlink_center_free, self._handle,
                     self._part_at(part))
        found = _api.rlink_center.from_address(owner.value)
        has_diagonal, radii = found.has_central_diagonal, found.covering_radii
        answer = Center(found.radius, pair(found.point), pair(found.farthest),
                        view(owner, found.boxes, (found.box_count, 4)),
                        ends_of(found.central_diagonal) if has_diagonal else None,
                        (radii[0], radii[1]) if has_diagonal else None, found.searches, self.parts)
        return self._written_by(answer, _api.rlink_write_center, owner)

    def _bounds(self, find: Any, write: Any, part: Any) -> Bounds:
        low, high = ctypes.c_uint32(), ctypes.c_uint32()
        call(find, self._handle, self._part_at(part), ctypes.byref(low), ctypes.byref(high))
        return self._written_by(Bounds(low.value, high.value, self.parts), write, low, high)

    def diameter_bounds(self, *, part: Any = None) -> Bounds:
        """Bounds on the diameter, from a few searches."""
        return self._bounds(_api.rlink_bound_diameter, _api.rlink_write_diameter_bounds, part)

    def radius_bounds(self, *, part: Any = None) -> Bounds:
        """Bounds on the radius, from a few searches."""
        return self._bounds(_api.rlink_bound_radius, _api.rlink_write_radius_bounds, part)

    def cut(self, weights: ArrayLike | None = None) -> Cut:
        """Segments that leave at most 3/4 of the vertices' weight on either side."""
        given = None if weights is None else laid_out(
            flat("weights", numbers("weights", weights), len(self.vertices)), np.float64)
        owner = make(_api.rlink_find_cut, _api.rlink_cut_free, self._handle, address(given),
                     0 if given is None else len(given))
        found = _api.rlink_cut.from_address(owner.value)
        answer = Cut(view(owner, found.segments, (found.segment_count, 4)),
                     (found.weights[0], found.weights[1]))
        return self._written_by(answer, _api.rlink_write_cut, owner)


def sources_in(source: Any) -> Reals | None:
    """The boxes of a list of sources, or None for a single point or segment."""
    is_single = geometry_of(source) is not None or (len(source) > 0 and np.isscalar(source[0]))
    return None if is_single else places("source", source)


def rebuild(recipe: Recipe) -> Region:
    region = Region.__new__(Region)
    region._build(recipe)
    return region
