"""What a region is made from, and handing that to the library's builder."""
import ctypes
import json
import math
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _api
from ._arrays import Point, Reals, address, laid_out, numbers, pair, point, rows, view
from ._calls import Handle, InputError, call, make, text, warn, whole


@dataclass
class Scene:
    """Rings, a grid, boxes or lines, in arrays that can be pickled."""

    vertices: Reals | None = None
    ring_sizes: NDArray[np.uintp] | None = None
    is_hole: NDArray[np.bool_] | None = None
    cells: NDArray[Any] | None = None
    origin: Point = (0, 0)
    step: Point = (1, 1)
    boxes: Reals | None = None
    lines: Reals | None = None
    merges: bool = False
    yaw: float = 0
    pivot: Point = (0, 0)

    def copy(self) -> "Scene":
        arrays = {name: value.copy() for name, value in vars(self).items()
                  if isinstance(value, np.ndarray)}
        return replace(self, **arrays)

    def as_shape(self) -> Any:
        if self.cells is not None:
            return _api.rlink_shape(cells=address(self.cells), width=self.cells.shape[1],
                                    height=self.cells.shape[0], origin=point("origin", self.origin),
                                    step=point("step", self.step))
        if self.vertices is None or self.ring_sizes is None:
            return None
        return _api.rlink_shape(len(self.vertices), address(self.vertices), len(self.ring_sizes),
                                address(self.ring_sizes), address(self.is_hole))


def scene_of_shape(owner: object, shape: Any) -> Scene:
    """`shape` is an rlink_shape, or the rlink_region_info of a polygon."""
    if getattr(shape, "cells", None):
        return Scene(cells=view(owner, shape.cells, (shape.height, shape.width), "|u1"),
                     origin=pair(shape.origin), step=pair(shape.step))
    if shape.ring_count == 0:
        return Scene()
    rings = (shape.ring_count,)
    return Scene(view(owner, shape.vertices, (shape.vertex_count, 2)),
                 view(owner, shape.ring_sizes, rings, np.dtype(np.uintp).str),
                 view(owner, shape.is_hole, rings, "|b1") if shape.is_hole else None)


def read_options(reading: Mapping[str, Any]) -> Handle:
    options = make(_api.rlink_read_options_create, _api.rlink_read_options_free)
    for name, value in reading.items():
        if value is None:
            continue
        if isinstance(value, str):
            value = text(name, value)
        value = whole(name, value, 64) if name == "feature" else value
        call(getattr(_api, f"rlink_set_read_{name}"), options, value)
    return options


def read(source: Any, reading: Mapping[str, Any]) -> Scene:
    """`source` is a file's name, or its bytes."""
    given = (_api.rlink_input(bytes=address(np.frombuffer(source, np.uint8)), size=len(source))
             if isinstance(source, bytes) else _api.rlink_input(path=text("the path", source)))
    owner = make(_api.rlink_read_scene, _api.rlink_scene_free, given, read_options(reading))
    found = _api.rlink_scene.from_address(owner.value)
    lines = view(owner, found.lines, (found.line_count, 4)) if found.line_count else None
    return replace(scene_of_shape(owner, found.shape), lines=lines, merges=found.has_boxes,
                   yaw=found.yaw, pivot=pair(found.pivot))


def geometry_of(source: Any) -> Any:
    return source if isinstance(source, Mapping) else getattr(source, "__geo_interface__", None)


def read_geometry(geometry: Any) -> Scene:
    def plain(value: Any) -> Any:
        # Properties may hold anything, and do not matter here.
        return value.tolist() if isinstance(value, (np.ndarray, np.generic)) else None

    if geometry.get("type") == "FeatureCollection":
        geometry = {"type": "GeometryCollection",
                    "geometries": [feature["geometry"] for feature in geometry["features"]
                                   if feature["geometry"]]}
    return read(json.dumps(geometry, default=plain).encode(), {"format": "json"})


def rings(name: str, given: Any, are_apart: bool) -> Scene:
    arrays = [rows(name, ring, 2) for ring in given]
    return Scene(arrays[0] if len(arrays) == 1 else np.concatenate(arrays),
                 np.array([len(ring) for ring in arrays], np.uintp),
                 np.zeros(len(arrays), np.bool_) if are_apart else None)


def is_whole_thing(item: Any) -> bool:
    return isinstance(item, (str, bytes, os.PathLike)) or geometry_of(item) is not None


def scenes_of(name: str, source: Any, reading: Mapping[str, Any]) -> Iterator[Scene]:
    """A list of rings is one polygon, but as obstacles each is a polygon of its own."""
    if isinstance(source, (str, bytes, os.PathLike)):
        yield read(source, reading)
    elif geometry_of(source) is not None:
        yield read_geometry(geometry_of(source))
    elif len(source) == 0:
        return
    elif all(geometry_of(item) is not None for item in source):
        parts = [geometry_of(item) for item in source]
        yield read_geometry({"type": "GeometryCollection",
                             "geometries": [part.get("geometry", part) for part in parts]})
    elif not isinstance(source, np.ndarray) and any(map(is_whole_thing, source)):
        for item in source:
            yield from scenes_of(name, item, reading)
    elif np.ndim(source[0]) == 2:
        yield rings(name, source, are_apart=name == "obstacles")
    else:
        yield scene_of_array(name, numbers(name, source, "biuf"))


def scene_of_array(name: str, array: NDArray[Any]) -> Scene:
    if array.dtype == np.bool_ and array.ndim == 2:
        return Scene(cells=laid_out(array))
    if array.ndim == 2 and array.shape[1] == 2:
        return rings(name, [array], are_apart=False)
    if array.ndim in (1, 2) and array.shape[-1] == 4:
        return Scene(boxes=rows(name, array.reshape(-1, 4), 4))
    raise InputError(f"{name} has the shape {array.shape} and the type {array.dtype}, but a ring "
                     "has (n, 2) numbers, boxes have (n, 4), and a grid is Boolean")


@dataclass
class Recipe:
    """All that it takes to build a region again."""

    free: list[Scene]
    obstacles: list[Scene] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)  # By the name of each C setter.
    frame: Reals | None = None
    ends: Reals | None = None

    def is_plain_polygon(self) -> bool:
        return (len(self.free) == 1 and self.free[0].vertices is not None
                and not (self.free[0].merges or self.obstacles or self.settings))

    def copy(self) -> "Recipe":
        return Recipe([scene.copy() for scene in self.free],
                      [scene.copy() for scene in self.obstacles], self.settings,
                      None if self.frame is None else self.frame.copy(),
                      None if self.ends is None else self.ends.copy())

    def build(self) -> Handle:
        builder = make(_api.rlink_builder_create, _api.rlink_builder_free)
        shapes = [add_scene(builder, scene, _api.RLINK_FREE_SPACE) for scene in self.free]
        shapes += [add_scene(builder, scene, _api.RLINK_OBSTACLE) for scene in self.obstacles]
        for name, value in self.settings.items():
            call(getattr(_api, f"rlink_set_build_{name}"), builder, value)
        if self.frame is not None:
            call(_api.rlink_set_build_frame, builder, address(self.frame))
        if self.ends is not None:
            call(_api.rlink_add_ends, builder, address(self.ends), len(self.ends))
        return make(_api.rlink_build_region, _api.rlink_region_free, builder)


def add_scene(builder: Handle, scene: Scene, role: int) -> Any:
    """Returns the shape that the builder now refers to."""
    shape = scene.as_shape()
    if shape is not None:
        call(_api.rlink_add_shape, builder, ctypes.byref(shape), role)
    if scene.boxes is not None:
        call(_api.rlink_add_boxes, builder, address(scene.boxes), len(scene.boxes), role)
    if scene.merges:
        call(_api.rlink_set_build_merge, builder, True)
    if scene.yaw:
        call(_api.rlink_set_build_grid_turn, builder, point("pivot", scene.pivot),
             math.degrees(scene.yaw))
    if scene.lines is not None and role == _api.RLINK_OBSTACLE:
        call(_api.rlink_add_walls, builder, address(scene.lines), len(scene.lines))
    elif scene.lines is not None and shape is None:
        raise InputError("lines bound no region: as obstacles, with a clearance, they are walls")
    elif scene.lines is not None:
        warn("lines are left out, so routes may cross them: to make walls of them, give them as "
             "obstacles, with a clearance")
    return shape


def geo_polygons(scene: Scene) -> dict[str, Any]:
    """The rings of `scene` as a GeoJSON geometry."""
    polygons: list[list[Any]] = []
    if scene.vertices is not None and scene.ring_sizes is not None:
        ends = np.cumsum(scene.ring_sizes).astype(np.intp)
        for number, ring in enumerate(np.split(scene.vertices, ends[:-1])):
            if not (number > 0 if scene.is_hole is None else scene.is_hole[number]):
                polygons.append([])
            polygons[-1].append([*ring.tolist(), ring[0].tolist()])
    if len(polygons) == 1:
        return {"type": "Polygon", "coordinates": polygons[0]}
    return {"type": "MultiPolygon", "coordinates": polygons}
