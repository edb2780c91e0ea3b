"""What the jobs return. Each answer can be saved in any of the command's formats, and drawn.

Arrays of counts hold NO_PATH between different parts, and NOT_INSIDE for a point outside.
"""
import json
import operator
import os
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _api
from ._arrays import Indices, Point, Reals
from ._calls import Handle, Unsupported, call, choice, make, text, whole

NO_PATH = -1
NOT_INSIDE = -2
STYLES = {"color": _api.RLINK_STYLE_COLOR, "print": _api.RLINK_STYLE_PRINT}


class Answer:
    """Something that the library's writers know."""

    _write: Callable[[Handle], None] | None = None
    _write_one: Callable[[Handle, int, "Path"], None] | None = None  # For one route of a batch.

    def save(self, path: "str | os.PathLike[str]", format: str | None = None, *,
             style: Literal["color", "print"] = "color", role: str | None = None,
             vertex: int | None = None) -> None:
        """Writes text, json, csv, geojson, wkt or svg. By default the suffix tells which.

        A picture in the style "print" is black and gray. `role` keeps GeoJSON and WKT to such
        features as "zone". `vertex` picks whose intervals are drawn.
        """
        write = self._write
        if write is None:
            raise Unsupported("this answer has no region to be written on, as after pickling")
        writer = make(_api.rlink_file_writer_create, _api.rlink_writer_free, text("path", path),
                      None if format is None else text("format", format))
        call(_api.rlink_set_write_style, writer, choice("style", style, STYLES))
        if role is not None:
            call(_api.rlink_set_write_role, writer, text("role", role))
        if vertex is not None:
            call(_api.rlink_set_write_vertex, writer, whole("vertex", vertex, 64))
        write(writer)

    def _document(self, format: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "answer")
            self.save(path, format)
            with open(path, encoding="utf-8") as file:
                return file.read()

    def _repr_svg_(self) -> str | None:
        return None if self._write is None else self._document("svg")

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The GeoJSON features that the command would write."""
        features: dict[str, Any] = json.loads(self._document("geojson"))
        return features

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_write")}


def geo_line(points: Reals) -> dict[str, Any]:
    if len(points) == 1:
        return {"type": "Point", "coordinates": points[0].tolist()}
    return {"type": "LineString", "coordinates": points.tolist()}


@dataclass(eq=False)
class Path(Answer):
    """A route. Where there is none it is false, has no points, and its counts are None."""

    links: int | None
    turns: int | None
    length: float
    points: Reals
    start: int | None = 0
    """Which of several starts it uses."""
    end: int | None = 0
    moved: tuple[float, float] = (0, 0)
    """How far `nearest` moved the start and the end."""

    def __bool__(self) -> bool:
        return self.links is not None

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return geo_line(self.points)


@dataclass(eq=False)
class Routes(Answer):
    """A batch of routes. Route i has the points from `offsets[i]` to before `offsets[i + 1]`."""

    links: Indices
    turns: Indices
    lengths: Reals
    offsets: NDArray[np.intp]
    points: Reals
    moved: Reals | None = None
    """With `nearest`, a row for each pair: how far its start and its end were moved."""

    def __len__(self) -> int:
        return len(self.links)

    def __getitem__(self, pair: int) -> Path:
        pair = range(len(self))[operator.index(pair)]
        points = self.points[self.offsets[pair]:self.offsets[pair + 1]]
        if len(points) == 0:
            path = Path(None, None, float("inf"), points, None, None)
        else:
            path = Path(int(self.links[pair]), int(self.turns[pair]), float(self.lengths[pair]),
                        points)
        if self.moved is not None:
            path.moved = float(self.moved[pair, 0]), float(self.moved[pair, 1])
        if self._write_one is not None:
            write_one, values = self._write_one, replace(path)
            path._write = lambda writer: write_one(writer, pair, values)
        return path


@dataclass(eq=False)
class Matrix(Answer):
    """A row for each start and a column for each end. Without routes it has only the links."""

    links: Indices
    turns: Indices | None
    lengths: Reals | None
    moved: Reals | None = None
    """With `nearest`, for each entry how far its start and its end were moved."""


@dataclass(eq=False)
class Depths(Answer):
    """The mean link distance from each place to all points of its part. It is NaN outside."""

    least: float
    point: Point | None
    """A place whose depth is `least`."""
    depths: Reals
    """Of each point that was asked for, or else of each cell by row and column, or of each box."""
    boxes: Reals | None = None
    """Rows of two opposite corners, which tile a region that is no grid."""


@dataclass(eq=False)
class Zone:
    """The area that is `links` from the source."""

    links: int
    __geo_interface__: dict[str, Any]


@dataclass(eq=False)
class Distances(Answer):
    """The links to each vertex of the region, or on a grid to each cell, by row and column."""

    links: Indices
    lengths: Reals | None
    """The shortest lengths, from a point in a simple polygon."""
    costs: Reals | None = None
    """With a turn cost, those of the best routes: inf with no route, and NaN where blocked."""


@dataclass(eq=False)
class Histogram:
    links: int
    parent: int | None
    """The histogram that it is entered from."""
    base: Reals
    ring: Reals

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "Polygon", "coordinates": [self.ring.tolist()]}


@dataclass(eq=False)
class Partition(Answer):
    histograms: list[Histogram]


@dataclass(eq=False)
class Intervals(Answer):
    """By vertex, the links to `chord`, where that many arrive on it, and where one more does."""

    chord: Reals
    covering_radii: tuple[int, int]
    links: Indices
    fast: Reals
    slow: Reals


@dataclass(eq=False)
class Eccentricity(Answer):
    links: int
    farthest: Point


@dataclass(eq=False)
class Diameter(Answer):
    links: int
    path: Path
    """Between two points that are that far apart."""
    searches: int
    parts: int | None = None
    """How many the region has. The answer is about one of them."""


@dataclass(eq=False)
class Center(Answer):
    radius: int
    point: Point
    farthest: Point
    """A point that is `radius` links from `point`."""
    boxes: Reals
    """Rows of two opposite corners. Their union is the center."""
    central_diagonal: Reals | None
    covering_radii: tuple[int, int] | None
    searches: int
    parts: int | None = None
    """How many the region has. The answer is about one of them."""


@dataclass(eq=False)
class Bounds(Answer):
    low: int
    high: int
    parts: int | None = None
    """How many the region has. The answer is about one of them."""


@dataclass(eq=False)
class Cut(Answer):
    segments: Reals
    weights: tuple[float, float]
