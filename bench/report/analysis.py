"""From rows to curves of scaling, ratios and predictions."""

import math
from dataclasses import dataclass
from pathlib import Path

from .plan import WIDE_THREADS, weak_size
from .results import FORK, Outcome, Results, Rival
from .verdicts import Curve, curves_of

MOST_DRIFT = 1.5
# A timing is suspect if other processes took this share of the cores.
BUSY_SHARE = 0.1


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
    def team(self) -> int:
        return self.widest.team or self.most_threads

    @property
    def best_sequential(self) -> tuple[str, float]:
        peers = [(name, rival.seconds) for name, rival in self.alone.rivals.items()
                 if not rival.is_yardstick]
        return min([("auto", self.alone.seconds), *peers], key=lambda pair: pair[1])


def scalings(results: Results) -> list[Scaling]:
    found = []
    for name, benchmark in results.benchmarks.items():
        runs = results.finished("time", name) if name != FORK else {}
        for source in dict.fromkeys(job.input for job in runs):
            rows = {(job.size, job.threads, job.binding): outcome
                    for job, outcome in runs.items() if job.input == source}
            counts = sorted({threads for _, threads, _ in rows})
            sizes = [size for size, threads, _ in rows if threads == 1]
            if not sizes:
                continue
            # The time limit may have come between the two runs of the largest size.
            sizes = [size for size in sizes if (size, counts[-1], "close") in rows] or sizes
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
                                 {binding: row for binding, row in weak.items()
                                  if 1 in row and len(row) > 1}))
    return found


def main_phases(outcome: Outcome, most: int = 6) -> list[str]:
    """The longest phases that have none inside them."""
    leaves = [path for path in outcome.phases
              if not any(other.startswith(path + "/") for other in outcome.phases)]
    return sorted(leaves, key=lambda path: -outcome.phases[path].seconds)[:most]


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


@dataclass(frozen=True)
class Contest:
    """rlink on all threads beside one rival."""

    scaling: Scaling
    name: str
    rival: Rival

    @property
    def ratio(self) -> float:
        return self.rival.seconds / self.scaling.widest.seconds

    @property
    def first_ratio(self) -> float | None:
        own = self.scaling.widest.first_seconds
        return self.rival.first_seconds / own if own else None

    @property
    def ratio_on_one_thread(self) -> float | None:
        rival = self.scaling.alone.rivals.get(self.name)
        return rival.seconds / self.scaling.alone.seconds if rival else None


def contests(results: Results) -> list[Contest]:
    return [Contest(scaling, name, rival) for scaling in scalings(results)
            for name, rival in scaling.widest.rivals.items() if name != "sequential"]


def load_warning(results: Results) -> str:
    loads = [outcome.other_load for job, outcome in results.outcomes.items()
             if (job.kind, outcome.status) == ("time", "ok")]
    busy = [load for load in loads if load > BUSY_SHARE * int(results.machine["cores"])]
    if not busy:
        return ""
    return (f"The machine was busy: in {len(busy)} of {len(loads)} timed runs, other processes "
            f"took over {BUSY_SHARE:.0%} of the cores, and at worst {max(busy):.1f} cores. Those "
            "times are not to be trusted. Counts of work and span are unaffected.")
