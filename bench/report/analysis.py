"""From rows to curves, verdicts and predictions."""

import math
import statistics
from dataclasses import dataclass
from pathlib import Path

from .plan import WIDE_THREADS, weak_size
from .results import FORK, Benchmark, Outcome, Results, value_of

# Growth like this power of log n, or faster, counts as a missed bound.
MOST_LOG_POWER = 0.5
MOST_DRIFT = 1.5
# These rivals do the same job as rlink. Others, such as memcpy, only set a scale.
PEERS = {"sequential", "serial", "tbb", "gnu-parallel", "vqsort", "sparse-table", "boost-polygon",
         "grid-bfs", "igraph"}

Curve = list[tuple[int, float]]


def is_peer(name: str, rival: str) -> bool:
    return rival in PEERS or (name, rival) == ("read-wkt", "geos")


def label_of(name: str, source: str) -> str:
    return f"{name} ({Path(source).name})" if source else name


@dataclass(frozen=True)
class Scaling:
    label: str
    name: str
    input: str
    alone: Outcome
    strong: dict[str, dict[int, Outcome]]  # By binding and threads.
    weak: dict[str, dict[int, Outcome]]

    @property
    def most_threads(self) -> int:
        return max(self.strong["close"])

    @property
    def widest(self) -> Outcome:
        return self.strong["close"][self.most_threads]

    @property
    def best_sequential(self) -> tuple[str, float]:
        peers = [pair for pair in self.alone.rivals.items() if is_peer(self.name, pair[0])]
        return min([("auto", self.alone.seconds), *peers], key=lambda pair: pair[1])


def scalings(results: Results) -> list[Scaling]:
    found = []
    for name, benchmark in results.benchmarks.items():
        runs = results.finished("time", name) if name != FORK else {}
        for source in dict.fromkeys(job.input for job in runs):
            rows = {(job.size, job.threads, job.binding): outcome
                    for job, outcome in runs.items() if job.input == source}
            sizes = [size for size, threads, _ in rows if threads == 1]
            if not sizes:
                continue
            counts = sorted({threads for _, threads, _ in rows})
            strong: dict[str, dict[int, Outcome]] = {"close": {}, "spread": {}}
            weak: dict[str, dict[int, Outcome]] = {"close": {}, "spread": {}}
            for binding in strong:
                for threads in counts:
                    place = threads, binding if threads > 1 else "close"
                    smaller = weak_size(benchmark, max(sizes), threads, counts[-1])
                    if (max(sizes), *place) in rows:
                        strong[binding][threads] = rows[(max(sizes), *place)]
                    if (smaller, *place) in rows:
                        weak[binding][threads] = rows[(smaller, *place)]
            found.append(Scaling(label_of(name, source), name, source, strong["close"][1], strong,
                                 {binding: row for binding, row in weak.items() if 1 in row}))
    return found


def main_phases(outcome: Outcome, most: int = 6) -> list[str]:
    """The longest phases that have none inside them."""
    leaves = [path for path in outcome.phases
              if not any(other.startswith(path + "/") for other in outcome.phases)]
    return sorted(leaves, key=lambda path: -outcome.phases[path].seconds)[:most]


def log_power(curve: Curve) -> float | None:
    """The k for which the curve grows most like log^k n, if its sizes are enough to tell."""
    points = [(n, value) for n, value in curve if value > 0 and n > 2]
    if len(points) < 3 or points[-1][0] < 12 * points[0][0]:
        return None
    return statistics.linear_regression([math.log(math.log(n)) for n, _ in points],
                                        [math.log(value) for _, value in points]).slope


@dataclass(frozen=True)
class BoundCheck:
    bound: str
    curves: dict[str, Curve]  # Of the count divided by the bound, by family.

    @property
    def worst(self) -> tuple[float, str] | None:
        return max(((power, family) for family, curve in self.curves.items()
                    if (power := log_power(curve)) is not None), default=None)

    @property
    def holds(self) -> bool | None:
        return None if self.worst is None else self.worst[0] < MOST_LOG_POWER


def curves_of(results: Results, kind: str, name: str) -> dict[str, list[Outcome]]:
    curves: dict[str, list[Outcome]] = {}
    for job, outcome in results.finished(kind, name).items():
        curves.setdefault(Path(job.input).name, []).append(outcome)
    order = results.benchmarks[name].families.split() + list(curves)
    return {family: sorted(curves[family], key=lambda outcome: outcome.n)
            for family in order if family in curves}


def bound_checks(results: Results, benchmark: Benchmark) -> dict[str, BoundCheck]:
    curves = curves_of(results, "count", benchmark.name)
    return {measure: BoundCheck(bound, {
        family: [(row.n, getattr(row, measure) / value_of(bound, row.n)) for row in rows]
        for family, rows in curves.items()})
        for measure, bound in (("work", benchmark.work), ("span", benchmark.span))
        if bound and curves}


def meter_curves(results: Results) -> dict[str, Curve]:
    return {label_of(name, family): [(row.n, row.instructions / max(row.work, 1)) for row in rows]
            for name in results.benchmarks
            for family, rows in curves_of(results, "instructions", name).items()}


def drift(curve: Curve) -> float:
    return max(value for _, value in curve) / min(value for _, value in curve)


def fork_cost(results: Results) -> tuple[int, float] | None:
    """The most threads, within the cores, at which a fork was timed, and its seconds."""
    return max(((job.threads, outcome.seconds / outcome.n)
                for job, outcome in results.finished("time", FORK).items()
                if job.threads <= int(results.machine["cores"])), default=None)


@dataclass(frozen=True)
class Prediction:
    label: str
    counted: Outcome
    speedups: Curve

    @property
    def narrowest_phase(self) -> tuple[float, str] | None:
        """Phases with under a hundredth of the work are left out."""
        return min(((cost.work / cost.span, path) for path, cost in self.counted.phases.items()
                    if cost.span and 100 * cost.work >= self.counted.work), default=None)


def predictions(results: Results) -> list[Prediction]:
    fork = fork_cost(results)
    found = []
    for scaling in scalings(results):
        for job, wide in results.finished("wide", scaling.name).items():
            if fork is None or job.input != scaling.input or not scaling.alone.work * wide.span:
                continue
            step = scaling.alone.seconds / scaling.alone.work
            # Blocks for many threads may add work, which one thread would not have done.
            alone = step * (wide.work if results.benchmarks[job.name].is_quadratic else
                            min(wide.work, scaling.alone.work * wide.n / scaling.alone.n))
            cores = [1 << power for power in range(1, WIDE_THREADS.bit_length())]
            found.append(Prediction(scaling.label, wide, [
                (p, alone / (step * ((wide.work - wide.span) / p + wide.span)
                             + wide.loops * fork[1] * math.log(p) / math.log(fork[0])))
                for p in cores]))
    return found


def rival_ratios(results: Results) -> list[tuple[Scaling, str, float]]:
    return [(scaling, rival, seconds / scaling.widest.seconds) for scaling in scalings(results)
            for rival, seconds in scaling.widest.rivals.items() if rival != "sequential"]
