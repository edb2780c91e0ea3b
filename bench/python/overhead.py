"""What the installed Python package adds to a call, and its primitives beside NumPy's.

usage: python3 bench/python/overhead.py

The C side is the library's own clock, from the meter, around the same call.
"""
import ctypes
import time
import timeit
from collections.abc import Callable

import numpy as np
import rlink
from rlink import _api, _calls

RUNS = 7


def best_seconds(job: Callable[[], object], calls: int = 1) -> float:
    return min(timeit.repeat(job, number=calls, repeat=RUNS)) / calls


def over_c(job: Callable[[], object], phase: str) -> float:
    ratios = []
    for _ in range(RUNS):
        with rlink.Meter() as meter:
            start = time.perf_counter()
            result = job()
            seconds = time.perf_counter() - start
        del result
        ratios.append(seconds / meter.phases[phase].seconds)
    return float(np.median(ratios))


def small_call_micros() -> float:
    region = rlink.Region([(0, 0), (6, 0), (6, 4), (4, 4), (4, 2), (2, 2), (2, 4), (0, 4)])
    start, end, path = _api.rlink_point(1, 4), _api.rlink_point(5, 4), ctypes.c_void_p()
    with rlink.Meter() as meter:
        for _ in range(10000):
            _calls.call(_api.rlink_find_path, region._handle, start, end, ctypes.byref(path))
            _api.rlink_path_free(path)
    in_c = meter.phases["solve"].seconds / 10000
    return 1e6 * (best_seconds(lambda: region.path((1, 4), (5, 4)), 10000) - in_c)


def main() -> None:
    random = np.random.default_rng(1)
    maze = rlink.Region.generate("maze", 1 << 22)
    starts, ends = maze.vertices[random.integers(len(maze.vertices), size=(2, 1 << 20))]
    maze.index()
    print(f"prepare, over C: {over_c(lambda: rlink.Region(maze.vertices), 'prepare'):.3f}")
    print(f"queries, over C: {over_c(lambda: maze.query(starts, ends), 'solve'):.3f}")
    print(f"a small path takes {small_call_micros():.1f} microseconds more than in C")

    items, keys = random.integers(1000, size=1 << 24), random.integers(1 << 62, size=1 << 22)
    for name, own, numpy in [
            ("scan", lambda: rlink.prim.scan(items), lambda: np.cumsum(items)),
            ("stable sort", lambda: rlink.prim.sort(keys), lambda: np.sort(keys, kind="stable"))]:
        print(f"{name}: {best_seconds(numpy) / best_seconds(own):.1f} times as fast as NumPy")


if __name__ == "__main__":
    with rlink.settings(threads=2):
        main()
