"""From files, arrays and Python's geometries to scenes."""
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _api
from ._arrays import Reals, address, geometry_of, laid_out, numbers, pair, rows, view
from ._calls import Handle, InputError, call, choice, make, text, whole
from ._shapes import Scene, scene_of_shape

LINES = {"walls": _api.RLINK_LINES_WALLS, "skip": _api.RLINK_LINES_SKIP}
FILE_TYPES = (str, bytes, os.PathLike)
WORDS_FOR_WALLS = {"wall", "walls", "obstacle", "obstacles"}


def scenes_of(name: str, source: Any, reading: Mapping[str, Any]) -> list[Scene]:
    """`name` is "shape" or "obstacles". `reading` holds options by the names of their C setters."""
    gathered = Gathering(name, reading)
    if source is not None:
        gathered.add(source)
    return [*gathered.scenes, *gathered.as_scene()]


@dataclass
class Shapes:
    """Rings, boxes, lines and points, to be joined into one array of each."""

    rings: list[Reals] = field(default_factory=list)
    is_hole: list[bool] = field(default_factory=list)
    boxes: list[Reals] = field(default_factory=list)
    lines: list[Reals] = field(default_factory=list)
    points: list[Reals] = field(default_factory=list)

    def add_polygon(self, rings: list[Reals]) -> None:
        self.rings += rings
        self.is_hole += [number > 0 for number in range(len(rings))]

    def __bool__(self) -> bool:
        return bool(self.rings or self.boxes or self.lines or self.points)

    def as_scene(self) -> Scene:
        scene = Scene(boxes=joined(self.boxes), lines=joined(self.lines),
                      points=joined(self.points))
        if not self.rings:
            return scene
        return replace(scene, vertices=joined(self.rings), is_hole=np.array(self.is_hole, np.bool_),
                       ring_sizes=np.array([len(ring) for ring in self.rings], np.uintp))


def joined(arrays: list[Reals]) -> Reals | None:
    return None if not arrays else arrays[0] if len(arrays) == 1 else np.concatenate(arrays)


class Gathering:
    """Sorts all that one argument holds. Files and grids become scenes of their own."""

    def __init__(self, name: str, reading: Mapping[str, Any]) -> None:
        self.name, self.reading = name, reading
        self.scenes: list[Scene] = []
        self.shapes, self.walls = Shapes(), Shapes()
        self.systems: list[str] = []
        self.wall_properties = listed(reading.get("walls"))
        self.called_wall: str | None = None
        self.has_unmarked = False

    def add(self, source: Any) -> None:
        if isinstance(source, FILE_TYPES):
            self.scenes.append(read(source, self.reading))
        elif isinstance(source, Scene):
            self.scenes.append(source)
        elif geometry_of(source) is not None:
            self.add_geometry(source, self.shapes)
        elif isinstance(source, np.ndarray) and source.dtype != object and source.ndim != 3:
            self.add_array(source)
        elif not isinstance(source, (tuple, list, np.ndarray)):
            self.add(np.asarray(source) if hasattr(source, "__array__") else list(source))
        elif all(map(is_number, source)) or \
                all(map(is_row, source)) and len(set(map(len, source))) == 1:
            self.add_array(numbers(self.name, source, "biuf"))
        else:
            self.add_list(source)

    def add_list(self, items: Any) -> None:
        """A list of rings is one polygon, but as obstacles each is a polygon of its own."""
        rings, others = [], 0
        for item in items:
            if is_ring(item):
                rings.append(rows(self.name, item, 2))
            elif item is not None:
                self.add(item)
                others += 1
        if self.name == "obstacles":
            self.shapes.rings += rings
            self.shapes.is_hole += [False] * len(rings)
        elif others and len(rings) > 1:
            raise InputError("shape has several rings among other things, which could be holes or "
                             "polygons: put each polygon's rings in a list of their own")
        else:
            self.shapes.add_polygon(rings)

    def add_array(self, array: NDArray[Any]) -> None:
        if array.dtype == np.bool_ and array.ndim == 2:
            self.scenes.append(Scene(cells=laid_out(array)))
        elif array.ndim == 2 and array.shape[1] == 2:
            self.shapes.add_polygon([rows(self.name, array, 2)])
        elif array.ndim in (1, 2) and array.shape[-1] == 4:
            self.shapes.boxes.append(rows(self.name, array.reshape(-1, 4), 4))
        elif array.shape == (2,) and self.name == "obstacles":
            self.shapes.points.append(rows(self.name, [[*array, *array]], 4))
        elif array.size > 0:
            raise InputError(f"{self.name} has the shape {array.shape} and the type {array.dtype}, "
                             "but a ring has (n, 2) numbers, boxes have (n, 4), and a grid is "
                             "Boolean")

    def add_geometry(self, source: Any, into: Shapes) -> None:
        waiting = [(source, into)]
        while waiting:
            item, into = waiting.pop()
            geometry = geometry_of(item)
            if geometry is None:
                raise InputError(f"{self.name} holds a {type(item).__name__} as a geometry")
            self.note_system(getattr(item, "crs", None) or geometry.get("crs"))
            kind = geometry.get("type")
            if kind == "Feature":
                inner, into = [geometry.get("geometry")], self.place_of(geometry, into)
            elif kind in ("FeatureCollection", "GeometryCollection"):
                inner = list(geometry["features" if kind == "FeatureCollection" else "geometries"])
            else:
                inner = []
                self.add_coordinates(kind, geometry.get("coordinates"), into)
            waiting += [(each, into) for each in reversed(inner) if each is not None]

    def add_coordinates(self, kind: Any, coordinates: Any, into: Shapes) -> None:
        single = str(kind).removeprefix("Multi")
        if single not in ("Polygon", "LinearRing", "LineString", "Point") or coordinates is None:
            raise InputError(f"{self.name} holds a {kind!r}, which is no geometry with coordinates")
        for part in [coordinates] if kind == single else coordinates:
            if len(part) == 0:
                continue
            if single == "Point":
                into.points.append(np.tile(self.positions([part]), 2))
            elif single == "LineString":
                line = self.positions(part if len(part) > 1 else [part[0], part[0]])
                into.lines.append(np.hstack([line[:-1], line[1:]]))
            else:
                rings = [part] if single == "LinearRing" else part
                into.add_polygon([self.positions(ring) for ring in rings if len(ring) > 0])

    def positions(self, values: Any) -> Reals:
        """Without any Z and M."""
        array = numbers(self.name, values)
        return rows(self.name, array[:, :2] if array.ndim == 2 else array, 2)

    def note_system(self, crs: Any) -> None:
        if isinstance(crs, Mapping) and "properties" in crs:
            crs = crs["properties"].get("name")
        if crs and str(crs) not in self.systems:
            self.systems.append(str(crs))

    def place_of(self, feature: Mapping[str, Any], otherwise: Shapes) -> Shapes:
        properties = feature.get("properties") or {}
        marks = [f"{key}={str(value).lower() if isinstance(value, bool) else value}"
                 for key, value in properties.items()]
        if any(mark in self.wall_properties for mark in marks):
            return self.walls
        named = [mark for mark in marks if mark.partition("=")[2].lower() in WORDS_FOR_WALLS]
        self.called_wall = self.called_wall or next(iter(named), None)
        self.has_unmarked |= not named
        return otherwise

    def settle_doubts(self) -> None:
        """By the rules for a file that is free space."""
        shapes, lines = self.shapes, self.reading.get("lines")
        if lines is not None and choice("lines", lines, LINES) == _api.RLINK_LINES_WALLS:
            self.walls.lines += shapes.lines
        if shapes.lines and lines is None:
            raise InputError("shape holds lines, which bound no region: set `lines=walls` and a "
                             "`clearance` to make them obstacles, or `lines=skip`")
        shapes.lines, shapes.points = [], []
        if not self.wall_properties and self.called_wall and self.has_unmarked:
            raise InputError("a property calls a feature a wall or an obstacle: set "
                             f"`walls={self.called_wall}` if it is one, or `walls=none`")
        if set(self.wall_properties) - {"none"} and not (self.walls or self.scenes):
            raise InputError(f"no feature has the property {' or '.join(self.wall_properties)}")

    def as_scene(self) -> list[Scene]:
        if self.name == "shape":
            self.settle_doubts()
        if not (self.shapes or self.walls):
            return []
        return [replace(self.shapes.as_scene(), systems=tuple(self.systems),
                        walls=self.walls.as_scene() if self.walls else None)]


def is_number(item: Any) -> bool:
    return isinstance(item, (int, float, np.number, np.bool_))


def is_row(item: Any) -> bool:
    """Whether `item` is a flat sequence of numbers."""
    return isinstance(item, (tuple, list, np.ndarray)) and len(item) > 0 and is_number(item[0])


def is_ring(item: Any) -> bool:
    return (isinstance(item, (tuple, list, np.ndarray)) and len(item) > 0 and is_row(item[0])
            and len(item[0]) == 2 and not isinstance(item[0][0], (bool, np.bool_)))


def listed(value: Any) -> list[Any]:
    return [] if value is None else list(value) if isinstance(value, (list, tuple)) else [value]


def read_options(reading: Mapping[str, Any]) -> Handle:
    options = make(_api.rlink_read_options_create, _api.rlink_read_options_free)
    for name, values in reading.items():
        for value in listed(values):
            if name == "lines":
                value = choice(name, value, LINES)
            elif name == "feature":
                value = whole(name, value, 64)
            call(getattr(_api, f"rlink_set_read_{name}"), options,
                 text(name, value) if isinstance(value, str) else value)
    return options


def read(source: Any, reading: Mapping[str, Any]) -> Scene:
    """`source` is a file's name, or its bytes."""
    given = (_api.rlink_input(bytes=address(np.frombuffer(source, np.uint8)), size=len(source))
             if isinstance(source, bytes) else _api.rlink_input(path=text("the path", source)))
    owner = make(_api.rlink_read_scene, _api.rlink_scene_free, given, read_options(reading))
    return replace(scene_at(owner, owner.value), original=owner)


def scene_at(owner: Handle, at: int | None) -> Scene:
    found = _api.rlink_scene.from_address(at)
    return replace(
        scene_of_shape(owner, found.shape), merges=found.has_boxes, yaw=found.yaw,
        pivot=pair(found.pivot), systems=(os.fsdecode(found.crs),) if found.crs else (),
        lines=view(owner, found.lines, (found.line_count, 4)) if found.line_count else None,
        points=view(owner, found.points, (found.point_count, 4)) if found.point_count else None,
        walls=scene_at(owner, found.walls) if found.walls else None)
