"""Which runs to make, and in what order, so that a time limit costs only the largest."""

import math
from dataclasses import dataclass
from typing import Sequence

from .results import FORK, PLANTED, Benchmark, Job

SECTIONS = ("scaling", "bounds", "meter", "prediction", "rivals")
REGION_FAMILIES = "maze spiral staircase comb funnel random city scatter diagonal".split()
WIDE_THREADS = 256
HEADLINERS = ("path", "distances", "partition", "index", "diameter", "center", "list-rank")


@dataclass(frozen=True)
class Request:
    benchmarks: Sequence[Benchmark]
    families: Sequence[str]
    files: Sequence[str]
    sizes: Sequence[int]
    threads: Sequence[int]
    sections: Sequence[str]


@dataclass(frozen=True)
class Stage:
    title: str
    jobs: Sequence[Job]
    share: float  # Of the time limit, by which this stage and those before it must end.
    is_timed: bool = False  # If not, its jobs can run side by side.


def inputs_of(request: Request, benchmark: Benchmark, every_family: bool) -> list[str]:
    own = benchmark.families.split() or [""]
    if request.families:
        accepted = own + (REGION_FAMILIES if benchmark.takes_region else [])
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


def timing_jobs(request: Request) -> list[Job]:
    most = max(request.threads)
    first: list[Job] = []
    rest: list[Job] = []
    for benchmark in request.benchmarks:
        for source, size in cases(request, benchmark, [timed_size(request, benchmark)]):
            first += [Job("time", benchmark.name, source, size, threads, "close")
                      for threads in (1, most)]
            for threads in request.threads if "scaling" in request.sections else []:
                sizes = [size, weak_size(benchmark, size, threads, most) if size else 0]
                rest += [Job("time", benchmark.name, source, each, threads, binding)
                         for binding in (("close", "spread") if threads > 1 else ("close",))
                         for each in sizes]
    return [Job("time", FORK, "", 1000, threads, "close") for threads in request.threads
            if threads > 1] + first + rest


def counting_jobs(request: Request, planted: Benchmark) -> list[Job]:
    ranked = []
    for benchmark in request.benchmarks:
        powers = range(10, 15 if benchmark.is_quadratic else 23, 2)
        sizes = sorted(request.sizes) or [1 << power for power in powers]
        first_family = inputs_of(request, benchmark, every_family=False)
        for source, size in cases(request, benchmark, sizes, True) if benchmark.work else []:
            # A first family, and above all a headliner's, gets to each size before the rest.
            lead = (3 if benchmark.name in HEADLINERS else 1) if source in first_family else 0
            rank = (sizes.index(size) if size else 0) - lead
            rank += benchmark.is_quadratic or not benchmark.takes_region
            ranked.append((rank, Job("count", benchmark.name, source, size)))
    sizes = list(request.sizes) or [1 << power for power in range(10, 23, 2)]
    return [Job("count", planted.name, "", size) for size in sizes] + [
        job for _, job in sorted(ranked, key=lambda pair: pair[0])]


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


def stages(request: Request, known: dict[str, Benchmark]) -> list[Stage]:
    wanted = set(request.sections)
    candidates = [
        ({"scaling", "rivals", "prediction"}, "timing", timing_jobs(request), 5.0),
        ({"prediction"}, f"counting on {WIDE_THREADS} threads", wide_jobs(request), 0.8),
        ({"meter"}, "counting instructions", instruction_jobs(request), 1.4),
        ({"bounds"}, "counting work and span", counting_jobs(request, known[PLANTED]), 2.8)]
    chosen = [(title, list(dict.fromkeys(jobs)), weight)
              for sections, title, jobs, weight in candidates if sections & wanted]
    weights = [weight for _, _, weight in chosen]
    return [Stage(title, jobs, sum(weights[:i + 1]) / sum(weights), title == "timing")
            for i, (title, jobs, _) in enumerate(chosen)]
