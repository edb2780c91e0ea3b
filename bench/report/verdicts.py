"""Whether the counts keep a benchmark's bounds and its model."""

import math
import statistics
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Iterable

from .plan import FEWEST_SIZES
from .results import MODELS, Outcome, Results, value_of

# Growth like this power of log n, or faster, counts as a missed bound.
MOST_LOG_POWER = 0.5
# The whole call, among the phases.
WHOLE = ""

Curve = list[tuple[int, float]]


def log_power(curve: Curve) -> tuple[float, float] | None:
    """The k for which the curve grows most like log^k n, and its standard error."""
    points = [(n, value) for n, value in curve if value > 0 and n > 2]
    if len(points) < FEWEST_SIZES or points[-1][0] < 12 * points[0][0]:
        return None
    xs, ys = [math.log(math.log(n)) for n, _ in points], [math.log(value) for _, value in points]
    slope, intercept = statistics.linear_regression(xs, ys)
    misfit = sum((y - slope * x - intercept) ** 2 for x, y in zip(xs, ys)) / (len(xs) - 2)
    return slope, math.sqrt(misfit / (len(xs) * statistics.pvariance(xs)))


# How a factor of log log n looks to the fit, from 2^10 to 2^22.
LOG_LOG_POWER = math.log(math.log(22) / math.log(10)) / math.log(22 / 10)


@dataclass(frozen=True)
class Fit:
    power: float
    error: float
    phase: str
    family: str
    curve: Curve

    @property
    def refutes(self) -> bool:
        """A curve that jumps up and down may fit a high power by chance."""
        return self.power >= MOST_LOG_POWER and self.power > 2 * self.error

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.phase, self.family)))


@dataclass(frozen=True)
class BoundCheck:
    bound: str
    families: list[str]  # That the bound is claimed for.
    curves: dict[str, dict[str, Curve]]  # Of the count divided by the bound, by phase and family.

    @cached_property
    def fits(self) -> list[Fit]:
        return [Fit(*found, phase, family, curve) for phase, by_family in self.curves.items()
                for family, curve in by_family.items() if (found := log_power(curve))]

    @property
    def worst(self) -> Fit | None:
        return max(self.fits, key=lambda fit: (fit.refutes, fit.power)) if self.fits else None

    @property
    def unjudged(self) -> list[str]:
        judged = {fit.family for fit in self.fits if fit.phase == WHOLE}
        return [family for family in self.families if family not in judged]

    @property
    def holds(self) -> bool | None:
        """One phase on one family can refute a bound, but only all families can uphold it."""
        if self.worst and self.worst.refutes:
            return False
        is_level = self.worst and self.worst.power < MOST_LOG_POWER
        return True if is_level and not self.unjudged else None


def curves_of(results: Results, kind: str, name: str) -> dict[str, list[Outcome]]:
    curves: dict[str, list[Outcome]] = {}
    for job, outcome in results.finished(kind, name).items():
        curves.setdefault(Path(job.input).name, []).append(outcome)
    order = results.benchmarks[name].families.split() + list(curves)
    return {family: sorted(curves[family], key=lambda outcome: outcome.n)
            for family in order if family in curves}


def check_bound(bound: str, measure: str, families: Iterable[str],
                runs: dict[str, list[Outcome]]) -> BoundCheck:
    curves: dict[str, dict[str, Curve]] = {}
    for family, outcomes in runs.items():
        for outcome in outcomes:
            for phase, cost in [(WHOLE, outcome), *outcome.phases.items()]:
                curves.setdefault(phase, {}).setdefault(family, []).append(
                    (outcome.n, getattr(cost, measure) / value_of(bound, outcome.n)))
    return BoundCheck(bound, list(families), curves)


def bound_checks(results: Results, kind: str, name: str) -> dict[str, BoundCheck]:
    """By measure, from the meter's runs or from the tracer's."""
    benchmark, runs = results.benchmarks[name], curves_of(results, kind, name)
    return {measure: check_bound(bound, measure, benchmark.families.split(), runs)
            for measure, bound in (("work", benchmark.work), ("span", benchmark.span))
            if bound and runs}


@dataclass(frozen=True)
class ModelCheck:
    worst: Outcome
    readers: int
    writers: int
    primitives: list[str]
    unjudged: list[str]
    holds: bool | None


def model_check(results: Results, name: str) -> ModelCheck | None:
    benchmark, by_family = results.benchmarks[name], curves_of(results, "trace", name)
    runs = [outcome for outcomes in by_family.values() for outcome in outcomes]
    if not runs:
        return None
    worst = max(runs, key=lambda run: (MODELS.index(run.model), run.writers, run.readers))
    unjudged = [family for family in benchmark.families.split() if family not in by_family]
    holds = None
    if benchmark.model:
        is_kept = MODELS.index(worst.model) <= MODELS.index(benchmark.model)
        holds = None if is_kept and unjudged else is_kept
    return ModelCheck(worst, max(run.readers for run in runs), max(run.writers for run in runs),
                      sorted({word for run in runs for word in run.primitives.split()}), unjudged,
                      holds)
