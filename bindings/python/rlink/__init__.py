"""Rectilinear link distance: the fewest axis-parallel segments between points of a region.

>>> region = Region([(0, 0), (6, 0), (6, 4), (4, 4), (4, 2), (2, 2), (2, 4), (0, 4)])
>>> region.path((1, 4), (5, 4)).links
3

Calls release the GIL and stop at Ctrl-C. Any number of threads can share a region.
"""
from . import _api, prim, step
from ._calls import (Cancelled, Error, FileError, InputError, InputWarning, OutOfMemory,
                     OutsideError, TooLarge, Unsupported, settings)
from .answers import (NO_PATH, NOT_INSIDE, Answer, Bounds, Center, Cut, Depths, Diameter, Distances,
                      Eccentricity, Histogram, Intervals, Matrix, Partition, Path, Routes, Zone)
from .meter import Cost, Meter, Recording, Schedule, Stage
from .queries import CostField, DistanceMap, Index, hops
from .region import Region

__version__: str = _api.rlink_version().decode()

__all__ = [
    "NOT_INSIDE", "NO_PATH", "Answer", "Bounds", "Cancelled", "Center", "Cost", "CostField", "Cut",
    "Depths", "Diameter", "Matrix",
    "DistanceMap", "Distances", "Eccentricity", "Error", "FileError", "Histogram", "Index",
    "InputError", "InputWarning", "Intervals", "Meter", "OutOfMemory", "OutsideError", "Partition",
    "Path", "Recording", "Region", "Routes", "Schedule", "Stage", "TooLarge", "Unsupported", "Zone",
    "hops", "prim", "settings", "step",
]
