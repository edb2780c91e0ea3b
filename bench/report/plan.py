"""Which runs to make, and in what order, so that a time limit costs only the largest."""

import math
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Collection, Sequence

from .results import FORK, PLANTED, Benchmark, Job

SECTIONS = ("scaling", "bounds", "trace", "meter", "prediction", "rivals")
WIDE_THREADS = 256
# A verdict needs this many sizes.
FEWEST_SIZES = 3
HEADLINERS = ("path", "distances", "partition", "index", "diameter", "center", "list-rank")


@dataclass(frozen=True)
class Request:
    benchmarks: Sequence[Benchmark]
    families: Sequence[str]
    files: Sequence[str]
    sizes: Sequence[int]
    threads: Sequence[int]
    sections: Sequence[str]
    has_time_limit: bool


@dataclass(frozen=True)
class Stage:
    title: str
    jobs: Sequence[Job]
    share: float  # Of the time limit, by which this stage and those before it must end.
    is_timed: bool = False  # If not, its jobs can run side by side.
    contests: Collection[Job] = ()  # The jobs in which rivals take part.


def in_fair_order(benchmarks: Sequence[Benchmark]) -> list[Benchmark]:
    """The headliners, and then primitives and algorithms on regions by turns."""
    rest = [item for item in benchmarks if item.name not in HEADLINERS]
    pairs = zip_longest([item for item in rest if not item.takes_region],
                        [item for item in rest if item.takes_region])
    return [item for item in benchmarks if item.name in HEADLINERS] + [
        item for pair in pairs for item in pair if item]


def inputs_of(request: Request, benchmark: Benchmark, every_family: bool) -> list[str]:
    own = benchmark.families.split() or [""]
    if request.families:
        accepted = own + benchmark.other_families.split()
        return [family for family in request.families if family in accepted]
    return [] if request.files else own if every_family else own[:1]


def cases(request: Request, benchmark: Benchmark, sizes: Sequence[int],
          every_family: bool = False) -> list[tuple[str, int]]:
    return [(family, size) for family in inputs_of(request, benchmark, every_family)
            for size in sizes] + [(file, 0) for file in request.files if benchmark.takes_region]


def timed_size(request: Request, benchmark: Benchmark) -> int:
    """By default a fraction of the benchmark's own size on two threads, and more on more."""
    if request.sizes:
        return max(request.sizes)
    return max(1, benchmark.n * min(max(*request.threads, 2), 32)
               // (8 if benchmark.takes_region else 16))


def weak_size(benchmark: Benchmark, size: int, threads: int, most_threads: int) -> int:
    """The size at which `threads` have as much work each as `most_threads` have at `size`."""
    share = threads / most_threads
    return max(1, round(size * (math.sqrt(share) if benchmark.is_quadratic else share)))


def contests(request: Request) -> list[Job]:
    """Under a time limit, every benchmark first runs at a small size, so that none goes untimed."""
    shrinks = (64, 1) if request.has_time_limit and not request.sizes else (1,)
    jobs = []
    for shrink in shrinks:
        for benchmark in request.benchmarks:
            size = weak_size(benchmark, timed_size(request, benchmark), 1, shrink)
            jobs += [Job("time", benchmark.name, source, each, threads, "close")
                     for source, each in cases(request, benchmark, [size])
                     for threads in (1, max(request.threads))]
    return jobs


def timing_jobs(request: Request) -> list[Job]:
    most = max(request.threads)
    curves: list[Job] = []
    for benchmark in request.benchmarks if "scaling" in request.sections else []:
        for source, size in cases(request, benchmark, [timed_size(request, benchmark)]):
            curves += [Job("time", benchmark.name, source, each, threads, binding)
                       for threads in request.threads
                       for binding in (("close", "spread") if threads > 1 else ("close",))
                       for each in (size, size and weak_size(benchmark, size, threads, most))]
    return [Job("time", FORK, "", 1000, threads, "close") for threads in request.threads
            if threads > 1] + contests(request) + curves


def counting_jobs(request: Request, kind: str, largest_power: int) -> list[Job]:
    """Every family gets enough sizes for a verdict before any gets more."""
    ranked = []
    for benchmark in request.benchmarks:
        powers = range(10, 15 if benchmark.is_quadratic else largest_power + 1, 2)
        sizes = sorted(request.sizes) or [1 << power for power in powers]
        first_family = inputs_of(request, benchmark, every_family=False)
        for source, size in cases(request, benchmark, sizes, True) if benchmark.work else []:
            step = sizes.index(size) if size else 0
            lead = (2 if benchmark.name in HEADLINERS else 1) if source in first_family else 0
            rank = step >= FEWEST_SIZES, step - lead + benchmark.is_quadratic
            ranked.append((rank, Job(kind, benchmark.name, source, size)))
    return [job for _, job in sorted(ranked, key=lambda pair: pair[0])]


def control_jobs(request: Request) -> list[Job]:
    sizes = list(request.sizes) or [1 << power for power in range(10, 23, 2)]
    return [Job("count", name, "", size) for name in PLANTED.values() for size in sizes]


def tracing_jobs(request: Request) -> list[Job]:
    """A traced run is about a hundred times as slow, so the sizes are small."""
    sizes = [size for size in request.sizes if size <= 1 << 18]
    return counting_jobs(replace(request, sizes=sizes), "trace", 14)


def instruction_jobs(request: Request) -> list[Job]:
    jobs = []
    for benchmark in request.benchmarks:
        powers = (8, 10, 12) if benchmark.is_quadratic else (12, 14, 16)
        sizes = [size for size in request.sizes if size <= 1 << 18] or [1 << p for p in powers]
        jobs += [Job("instructions", benchmark.name, source, size)
                 for source, size in cases(request, benchmark, sizes) if benchmark.work and size]
    return jobs


def wide_jobs(request: Request) -> list[Job]:
    return [Job("wide", benchmark.name, source, size, WIDE_THREADS)
            for benchmark in request.benchmarks if benchmark.work
            for source, size in cases(request, benchmark,
                                      [max(request.sizes, default=min(benchmark.n, 1 << 22))])]


def stages(request: Request) -> list[Stage]:
    request = replace(request, benchmarks=in_fair_order(request.benchmarks))
    candidates = [
        ({"scaling", "rivals", "prediction"}, "timing", timing_jobs(request), 4.2),
        ({"bounds"}, "counting work and span",
         control_jobs(request) + counting_jobs(request, "count", 22), 2.4),
        ({"trace"}, "tracing", tracing_jobs(request), 1.6),
        ({"meter"}, "counting instructions", instruction_jobs(request), 1.0),
        ({"prediction"}, f"counting on {WIDE_THREADS} threads", wide_jobs(request), 0.8)]
    chosen = [(title, list(dict.fromkeys(jobs)), weight)
              for sections, title, jobs, weight in candidates if sections & set(request.sections)]
    weights = [weight for _, _, weight in chosen]
    return [Stage(title, jobs, sum(weights[:i + 1]) / sum(weights), title == "timing",
                  set(contests(request))) for i, (title, jobs, _) in enumerate(chosen)]
