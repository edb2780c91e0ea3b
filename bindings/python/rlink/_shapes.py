"""What a region is made from, and handing that to the library's builder.

Pickles name these classes. A new field needs a default, which older pickles then get.
"""
import ctypes
import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _api
from ._arrays import Point, Reals, address, pair, point, view
from ._calls import Handle, call, make, text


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
    points: Reals | None = None  # As boxes.
    walls: "Scene | None" = None
    systems: tuple[str, ...] = ()  # Of coordinates, as declared.
    original: Handle | None = None  # A file as it was read, whose refusals can name its lines.

    def copy(self) -> "Scene":
        arrays = {name: value.copy() for name, value in vars(self).items()
                  if isinstance(value, np.ndarray)}
        return replace(self, **arrays, walls=self.walls and self.walls.copy(), original=None)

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


@dataclass
class Recipe:
    """All that it takes to build a region again."""

    free: list[Scene]
    obstacles: list[Scene] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)  # By the name of each C setter.
    frame: Reals | None = None
    ends: Reals | None = None
    earlier: tuple["Recipe", ...] = ()  # Each makes the free space of the next, in place of `free`.

    def is_plain_polygon(self) -> bool:
        if len(self.free) != 1 or self.obstacles or self.settings:
            return False
        scene = self.free[0]
        return (scene.vertices is not None and scene.boxes is None
                and not (scene.merges or scene.walls or scene.systems))

    def copy(self) -> "Recipe":
        return Recipe([scene.copy() for scene in self.free],
                      [scene.copy() for scene in self.obstacles], self.settings,
                      None if self.frame is None else self.frame.copy(),
                      None if self.ends is None else self.ends.copy(), self.earlier)

    def build(self, base: Handle | None = None) -> Handle:
        """`base` is what the earlier recipes make, where the caller still has it."""
        for recipe in self.earlier if base is None else ():
            base = recipe.build(base)
        builder = make(_api.rlink_builder_create, _api.rlink_builder_free)
        if base is not None:
            call(_api.rlink_add_region, builder, base)
        shapes = [add_scene(builder, scene, _api.RLINK_FREE_SPACE) for scene in self.free]
        shapes += [add_scene(builder, scene, _api.RLINK_OBSTACLE) for scene in self.obstacles]
        for name, value in self.settings.items():
            call(getattr(_api, f"rlink_set_build_{name}"), builder, value)
        if self.frame is not None:
            call(_api.rlink_set_build_frame, builder, address(self.frame))
        if self.ends is not None:
            call(_api.rlink_add_ends, builder, address(self.ends), len(self.ends))
        return make(_api.rlink_build_region, _api.rlink_region_free, builder)


def add_scene(builder: Handle, scene: Scene, role: int) -> list[Any]:
    """Returns the shapes that the builder now refers to."""
    if scene.original is not None:
        call(_api.rlink_add_scene, builder, scene.original, role)
        return []
    for system in scene.systems:
        call(_api.rlink_add_crs, builder, text("the coordinate system", system))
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
    if scene.points is not None and role == _api.RLINK_OBSTACLE:
        call(_api.rlink_add_boxes, builder, address(scene.points), len(scene.points), role)
    return [shape, scene.walls and add_scene(builder, scene.walls, _api.RLINK_OBSTACLE)]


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
