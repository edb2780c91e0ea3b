"""The installed Python package as a program of benchmarks, for the table of everything.

It takes the flags that the report gives rlink-bench, and prints the same JSON. A primitive is
checked against NumPy, which is also its peer, and a job against the sequential engine.
"""
import argparse
import json
import time
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import rlink
from rlink import prim

# A call that is shorter than this is repeated.
SHORTEST_SAMPLE = 2e-3
KEYS = "random sorted few"
SIMPLE = "maze spiral random"
ANY_REGION = "maze spiral city scatter"

# Each is rlink's call and NumPy's, on an array of keys below its length.
PRIMITIVES: dict[str, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    "reduce": (prim.reduce, np.sum),
    "scan": (prim.scan, np.cumsum),
    "pack": (lambda keys: prim.pack(keys, keys & 1 == 0), lambda keys: keys[keys & 1 == 0]),
    "gather": (lambda keys: prim.gather(keys, keys), lambda keys: keys[keys]),
    "sort": (prim.sort, np.sort),
    "argsort": (prim.argsort, partial(np.argsort, kind="stable")),
    "count-by-key": (lambda keys: prim.count_by_key(keys, len(keys)),
                     lambda keys: np.bincount(keys, minlength=len(keys)))}

# Each has its families, and starts from a region and some of its vertices.
JOBS: dict[str, tuple[str, Callable[[rlink.Region, Any], Any]]] = {
    "prepare": (SIMPLE, lambda region, _: rlink.Region(region.vertices).area),
    "path": (ANY_REGION, lambda region, ends: region.path(ends[0], ends[1]).links),
    "distances": (ANY_REGION, lambda region, ends: region.distances(ends[0]).links),
    "eccentricity": (ANY_REGION, lambda region, ends: region.eccentricity(ends[0]).links),
    "query": (SIMPLE, lambda region, ends: region.query(ends, ends[::-1])),
    "diameter": (SIMPLE, lambda region, _: region.diameter().links),
    "center": (SIMPLE, lambda region, _: region.center().radius)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", nargs="?", choices=[item["name"] for item in listing()])
    parser.add_argument("--family")
    for flag, default in (("--n", 1000), ("--threads", 0), ("--runs", 5)):
        parser.add_argument(flag, type=int, default=default)
    for flag in ("--list", "--json"):
        parser.add_argument(flag, action="store_true")
    flags = parser.parse_args()
    if flags.list or not flags.name:
        print(json.dumps(listing()))
        return
    name = flags.name.removeprefix("python-")
    with rlink.settings(threads=flags.threads):
        run = run_primitive if name in PRIMITIVES else run_job
        print(json.dumps(run(name, flags.family, flags.n, flags.runs)))


def listing() -> list[dict[str, Any]]:
    families = dict.fromkeys(PRIMITIVES, KEYS) | {name: job[0] for name, job in JOBS.items()}
    return [{"name": f"python-{name}", "about": f"Calls {name} from Python", "through": "Python",
             "n": 1 << (24 if name in PRIMITIVES else 22), "families": text, "work": "", "span": "",
             "theorem": "", "takes_region": False, "is_auxiliary": True}
            for name, text in families.items()]


def run_primitive(name: str, family: str | None, n: int, runs: int) -> dict[str, Any]:
    keys = np.random.default_rng(1).integers(min(n, 16) if family == "few" else n, size=n)
    own, peer = (partial(call, np.sort(keys) if family == "sorted" else keys)
                 for call in PRIMITIVES[name])
    return measure(n, own, peer, runs, peer())


def run_job(name: str, family: str | None, n: int, runs: int) -> dict[str, Any]:
    region = rlink.Region.generate(family or "maze", n)
    count = len(region.vertices)
    ends = region.vertices[np.random.default_rng(1).integers(count, size=count // 4 + 2)]
    own = partial(JOBS[name][1], region, ends)
    with rlink.settings(engine="sequential"):
        expected = own()
    return measure(count, own, None, runs, expected)


def measure(n: int, own: Callable[[], Any], peer: Callable[[], Any] | None, runs: int,
            expected: Any) -> dict[str, Any]:
    start = time.perf_counter()
    is_right = np.array_equal(own(), expected)
    first = time.perf_counter() - start
    if not is_right:
        raise SystemExit("the results differ")
    turns = [(sample(own), sample(peer) if peer else 0) for _ in range(runs)]
    times, peer_times = map(sorted, zip(*turns))
    with rlink.Meter() as meter:
        own()
    return {"n": n, "seconds": times[0], "median_seconds": times[runs // 2],
            "worst_seconds": times[-1], "first_seconds": first, "team": 0, "scratch_bytes": 0,
            "cost": {"seconds": times[0], "work": meter.work, "span": meter.span, "loops": 0},
            "phases": {}, "figures": {}, "baselines": {"numpy": peer_times[0]} if peer else {},
            "rivals": {"numpy": {"first_seconds": 0, "threads": 1, "runs": runs,
                                 "is_yardstick": False, "note": ""}} if peer else {}}


def sample(call: Callable[[], Any]) -> float:
    calls = 1
    while (seconds := timeit.timeit(call, number=calls)) < SHORTEST_SAMPLE:
        calls *= 4
    return seconds / calls


if __name__ == "__main__":
    main()
