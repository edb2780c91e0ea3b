"""Which runs to make, and in what order, so that a time limit costs only the largest."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import Callable, Collection, Sequence

from .growth import FEWEST_SIZES
from .results import Benchmark, Job, Results
from .text import slug
from .verdicts import PLANTED, bound_checks, model_check, parse_model

SECTIONS = ("scaling", "bounds", "trace", "meter", "prediction", "rivals")
# It takes longer than all the others together, so it runs only if it is asked for.
TABLE = "table"
# The kinds of run that have the machine to themselves.
TIMED = ("time", TABLE, "schedule")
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
    has_time_limit: bool
    controls: Sequence[Benchmark] = ()
    bindings: Sequence[str] = ("close", "spread")  # Of the timed runs, the main one first.
    cores: int = 1


@dataclass(frozen=True)
class Stage:
    title: str
    jobs: Sequence[Job]
    share: float  # Of the time limit, by which this stage and those before it must end.
    is_timed: bool = False  # If not, its jobs can run side by side.
    contests: Collection[Job] = ()  # The jobs in which rivals take part.
    further: Callable[[Results], list[Job]] | None = None  # More jobs, for as long as time allows.


@dataclass(frozen=True)
class Reach:
    """The sizes at which one kind of run counts, as powers of two."""

    first: range
    first_if_quadratic: range
    last: int
    # Under a time limit, sizes double until a run takes this many steps. Steps and not seconds, so
    # that every machine gives the same verdict.
    steps: int
    steps_if_open: int
    steps_to_make_an_item: int


REACH = {"count": Reach(range(10, 17), range(8, 13), 22, 1 << 24, 1 << 27, 64),
         "trace": Reach(range(8, 14), range(6, 11), 18, 1 << 22, 1 << 27, 512)}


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


def timed_sizes(request: Request, benchmark: Benchmark) -> Sequence[int]:
    """By default a fraction of the benchmark's own size on two threads, and more on more."""
    return request.sizes or [max(1, benchmark.n * min(max(*request.threads, 2), 32)
                                 // (8 if benchmark.takes_region else 16))]


def weak_size(benchmark: Benchmark, size: int, threads: int, most_threads: int) -> int:
    """The size at which `threads` have as much work each as `most_threads` have at `size`."""
    share = threads / most_threads
    return max(1, round(size * (math.sqrt(share) if benchmark.is_quadratic else share)))


def contests(request: Request) -> list[Job]:
    """Under a time limit, every benchmark first runs at a small size, so that none goes untimed."""
    shrinks = (64, 1) if request.has_time_limit and not request.sizes else (1,)
    return [Job("time", benchmark.name, source, size, threads, request.bindings[0])
            for shrink in shrinks for benchmark in request.benchmarks
            for source, size in cases(request, benchmark, [
                weak_size(benchmark, size, 1, shrink) for size in timed_sizes(request, benchmark)])
            for threads in (1, max(request.threads))]


def timing_jobs(request: Request) -> list[Job]:
    most = max(request.threads)
    return contests(request) + [
        Job("time", benchmark.name, source, each, threads, binding)
        for benchmark in request.benchmarks if "scaling" in request.sections
        for source, size in cases(request, benchmark, timed_sizes(request, benchmark))
        for threads in request.threads for binding in request.bindings[:threads]
        for each in (size, size and weak_size(benchmark, size, threads, most))]


def judged(request: Request, kind: str) -> list[tuple[Request, Benchmark]]:
    """The controls have no families, and run whichever families or files were asked for."""
    plain = replace(request, families=[], files=[])
    return [(plain, item) for item in request.controls
            if (PLANTED[item.name] == "model") == (kind == "trace")] + [
        (request, item) for item in request.benchmarks
        if item.work or item.span or kind == "trace" and item.model]


def first_sizes(request: Request, kind: str, benchmark: Benchmark) -> list[int]:
    reach = REACH[kind]
    sizes = [size for size in request.sizes if kind == "count" or size <= 1 << reach.last]
    if not benchmark.work and not benchmark.span and parse_model(benchmark.model)[1] == math.inf:
        return sizes[:1] or [1 << reach.first[0]]
    if not sizes:
        return [1 << power for power in
                (reach.first_if_quadratic if benchmark.is_quadratic else reach.first)]
    between = [sizes[0] << power for power in range(64) if 3 * sizes[0] << power <= 2 * sizes[-1]]
    return sorted({*sizes, *between}) if len(sizes) < FEWEST_SIZES + 2 else sizes


def counting_jobs(request: Request, kind: str) -> list[Job]:
    """Every family gets enough sizes for a verdict before any gets more."""
    ranked = []
    for asked, benchmark in judged(request, kind):
        sizes = first_sizes(request, kind, benchmark)
        ranked += [(max(sizes.index(size) if size else 0, FEWEST_SIZES - 1),
                    Job(kind, benchmark.name, source, size))
                   for source, size in cases(asked, benchmark, sizes, every_family=True)]
    return [job for _, job in sorted(ranked, key=lambda pair: pair[0])]


def further_jobs(request: Request, kind: str, results: Results, only_open: bool) -> list[Job]:
    """One more size where a verdict is open, or else for the families that have the fewest."""
    reach = REACH[kind]
    leeway = 1 if request.has_time_limit else 64
    urgent: list[Job] = []
    others: list[Job] = []
    for asked, benchmark in judged(request, kind):
        checks = bound_checks(results, kind, benchmark.name).values()
        telling = {check.telling_family for check in checks}
        if kind == "trace":
            telling.add(model_check(results, benchmark.name).telling_family)
        done = results.finished(kind, benchmark.name)
        last = {job.input: job for job in sorted(done, key=lambda job: job.size)
                if job.input in inputs_of(asked, benchmark, every_family=True)}
        for family, job in last.items():
            steps = max(reach.steps_to_make_an_item * job.size, done[job].work) / leeway
            larger = replace(job, size=2 * job.size)
            if job.size >= 1 << reach.last or larger in results.outcomes:
                continue
            if family in telling:
                urgent += [larger] * (steps <= reach.steps_if_open)
            elif checks and job.size == min(other.size for other in last.values()):
                others += [larger] * (steps <= reach.steps and not benchmark.is_control)
    return urgent if urgent or only_open else others


def counting_stages(request: Request, kind: str, title: str, share: float) -> tuple[Stage, Stage]:
    """The first reaches verdicts. The second tries them on larger sizes, if time is left."""
    first, second = (None if request.sizes else partial(further_jobs, request, kind,
                                                        only_open=only_open)
                     for only_open in (True, False))
    return (Stage(title, counting_jobs(request, kind), share, further=first),
            Stage(f"{title} at larger sizes", [], 0.2, further=second))


def instruction_jobs(request: Request) -> list[Job]:
    jobs = []
    for benchmark in request.benchmarks:
        powers = (8, 10, 12) if benchmark.is_quadratic else (12, 14, 16)
        sizes = [size for size in request.sizes if size <= 1 << 18] or [1 << p for p in powers]
        jobs += [Job("instructions", benchmark.name, source, size)
                 for source, size in cases(request, benchmark, sizes) if benchmark.work and size]
    return jobs


def schedule_jobs(request: Request) -> list[Job]:
    """Each is also timed, on the most threads that have a core each, which shows its error."""
    threads = max(count for count in request.threads if count <= request.cores)
    return [Job("schedule", benchmark.name, source, size, threads, request.bindings[0])
            for benchmark in request.benchmarks if benchmark.through == "C"
            for source, size in cases(request, benchmark, timed_sizes(request, benchmark)[-1:])]


def processors_of(job: Job) -> list[int]:
    return sorted({1, 2, 16, 64, WIDE_THREADS, job.threads})


def timeline_of(job: Job) -> Path:
    """Where in the folder of results the timeline for the most processors goes."""
    return Path("timelines", slug(f"{job.name} {Path(job.input).name} {job.size}") + ".json")


def table_sizes(request: Request, benchmark: Benchmark) -> Sequence[int]:
    large = benchmark.n // 4 if benchmark.n > 1 << 16 else benchmark.n
    return request.sizes or sorted({min(1000, large), max(1, large // 10), large})


def table_jobs(request: Request) -> list[Job]:
    """Every benchmark gets one family, from the small size up, before any gets two."""
    ranked = []
    for benchmark in request.benchmarks:
        sizes = table_sizes(request, benchmark)
        for place, (source, size) in enumerate(cases(request, benchmark, sizes, every_family=True)):
            rank = divmod(place, len(sizes))
            ranked.append((rank, Job(TABLE, benchmark.name, source, size, max(request.threads),
                                     request.bindings[0])))
            if size in (0, sizes[-1]) and benchmark.through == "C":
                ranked.append((rank, Job("wide", benchmark.name, source, size, WIDE_THREADS)))
    return [job for _, job in sorted(ranked, key=lambda pair: pair[0])]


def stages(request: Request) -> list[Stage]:
    everything = table_jobs(replace(request, benchmarks=in_fair_order(request.benchmarks)))
    request = replace(request, benchmarks=in_fair_order(
        [item for item in request.benchmarks if item.through != "Python"]))
    counting, more_counting = counting_stages(request, "count", "counting work and span", 2)
    tracing, more_tracing = counting_stages(request, "trace", "tracing", 4)
    candidates = [
        ({"scaling", "rivals"},
         Stage("timing", timing_jobs(request), 5, True, set(contests(request)))),
        ({TABLE}, Stage("timing every family", everything, 8, True)),
        ({"bounds"}, counting),
        ({"trace"}, tracing),
        ({"meter"}, Stage("counting instructions", instruction_jobs(request), 1)),
        ({"prediction"}, Stage("recording schedules", schedule_jobs(request), 2, True)),
        ({"bounds"}, more_counting),
        ({"trace"}, more_tracing)]
    chosen = [stage for sections, stage in candidates if sections & set(request.sections)]
    weights = [stage.share for stage in chosen]
    return [replace(stage, jobs=list(dict.fromkeys(stage.jobs)),
                    share=sum(weights[:i + 1]) / sum(weights)) for i, stage in enumerate(chosen)]
