"""From rows to curves of scaling, ratios and predictions."""

import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from .growth import Curve
from .plan import TIMED, weak_size
from .results import FORK, Job, Outcome, Results, Rival
from .verdicts import curves_of

MOST_DRIFT = 1.5
# A timing is suspect if other processes took this share of the cores.
BUSY_SHARE = 0.1


def label_of(name: str, source: str) -> str:
    return f"{name} ({Path(source).name})" if source else name


@dataclass(frozen=True)
class Scaling:
    """One benchmark on one input of one size."""

    name: str
    input: str
    size: int
    strong: dict[str, dict[int, Outcome]]  # By binding, the main one first, and by threads.
    weak: dict[str, dict[int, Outcome]]
    is_largest: bool

    @property
    def label(self) -> str:
        return label_of(self.name, self.input)

    @property
    def main(self) -> dict[int, Outcome]:
        return next(iter(self.strong.values()))

    @property
    def alone(self) -> Outcome:
        return self.main[1]

    @property
    def most_threads(self) -> int:
        return max(self.main)

    @property
    def widest(self) -> Outcome:
        return self.main[self.most_threads]

    @property
    def speedup(self) -> float:
        return self.alone.seconds / self.widest.seconds

    @property
    def team(self) -> int:
        return self.widest.team or self.most_threads

    @property
    def best_sequential(self) -> tuple[str, float]:
        peers = [(name, rival.seconds) for name, rival in self.alone.rivals.items()
                 if not rival.is_yardstick]
        return min([("auto", self.alone.seconds), *peers], key=lambda pair: pair[1])


def scalings(results: Results) -> list[Scaling]:
    """At each size that was asked for, or else at the largest that was timed."""
    asked = set(map(int, results.machine.get("timed_sizes", "").split()))
    found = []
    for name in results.benchmarks:
        runs = results.finished("time", name) if name != FORK else {}
        for source in dict.fromkeys(job.input for job in runs):
            own = [job for job in runs if job.input == source]
            most = max(job.threads for job in own)
            alone = {job.size for job in own if job.threads == 1}
            # The time limit may have come between the two runs of the largest size.
            sizes = alone & {job.size for job in own if job.threads == most} or alone
            found += [scaling_at(results, name, source, size, size == max(sizes))
                      for size in sorted(sizes) if size in asked or size == max(sizes)]
    return found


def scaling_at(results: Results, name: str, source: str, size: int, is_largest: bool) -> Scaling:
    runs = {job: run for job, run in results.finished("time", name).items() if job.input == source}
    bindings = results.machine.get("bindings", "close spread").split()
    counts = sorted({job.threads for job in runs})

    def curves(is_weak: bool) -> dict[str, dict[int, Outcome]]:
        sizes = [weak_size(results.benchmarks[name], size, threads, counts[-1]) if is_weak else size
                 for threads in counts]
        return {binding: {threads: runs[job] for threads, each in zip(counts, sizes)
                          if (job := Job("time", name, source, each, threads,
                                         binding if threads > 1 else bindings[0])) in runs}
                for binding in bindings}

    return Scaling(name, source, size, curves(False),
                   {binding: row for binding, row in curves(True).items()
                    if 1 in row and len(row) > 1}, is_largest)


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


@dataclass(frozen=True)
class Prediction:
    """The schedules of one input, and the time that it took on real threads."""

    job: Job
    run: Outcome

    @property
    def label(self) -> str:
        return label_of(self.job.name, self.job.input)

    @property
    def speedups(self) -> Curve:
        return [(count, self.run.schedules[1] / seconds)
                for count, seconds in self.run.schedules.items()]

    @property
    def error(self) -> float:
        return self.run.schedules[self.job.threads] / self.run.seconds - 1


def predictions(results: Results) -> list[Prediction]:
    return [Prediction(job, run) for job, run in results.outcomes.items() if run.schedules]


def error_text(found: Sequence[Prediction]) -> str:
    errors = [abs(item.error) for item in found if item.job.threads > 1]
    return (f"From a run on one thread, the schedules miss the time on {found[0].job.threads} by "
            f"{statistics.median(errors):.0%} in the median and {max(errors):.0%} at worst. "
            f"{sum(error <= 0.15 for error in errors)} of {len(errors)} are within 15%."
            if errors else "")


def narrowest_phase(run: Outcome) -> tuple[float, str] | None:
    """The least work over span. Phases with under a hundredth of the work are left out."""
    return min(((cost.work / cost.span, path) for path, cost in run.phases.items()
                if cost.span and 100 * cost.work >= run.work), default=None)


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
             if job.kind in TIMED and outcome.status == "ok"]
    busy = [load for load in loads if load > BUSY_SHARE * int(results.machine["cores"])]
    if not busy:
        return ""
    return (f"The machine was busy: in {len(busy)} of {len(loads)} timed runs, other processes "
            f"took over {BUSY_SHARE:.0%} of the cores, and at worst {max(busy):.1f} cores. Those "
            "times are not to be trusted. Counts of work and span are unaffected.")
