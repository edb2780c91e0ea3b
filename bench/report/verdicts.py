"""Whether the counts keep a benchmark's bounds and its model."""

import math
import re
from dataclasses import asdict, dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Iterable, Sequence

from .bounds import value_of
from .growth import FAILS, FEWEST_SIZES, HOLDS, UNDECIDED, Curve, Growth, judge_growth
from .results import Benchmark, Outcome, Results, UsageError
from .text import power_text, print_columns

MODELS = ("EREW", "CREW", "CRCW")
# A CRCW PRAM with one of these rules can run those before it.
WRITE_RULES = ("common", "arbitrary", "priority", "combining")
CLAIMABLE_MODELS = (*MODELS[:2], *(f"{rule} CRCW" for rule in WRITE_RULES), "CRCW")
# The tracer cannot tell a buffer for each worker from a race, so such code is given no verdict.
NO_MODEL = "none"
# The whole call, among the phases.
WHOLE = ""
# The claim that each control makes falsely. The others of a control are true.
PLANTED = {"planted-log": "work", "planted-hidden-log": "work", "planted-doubling": "work",
           "planted-radix": "work", "planted-span": "span", "planted-hidden-span": "span",
           "planted-shared-word": "model", "planted-stack-table": "model", "planted-flag": "model",
           "planted-race": "model"}


@dataclass(frozen=True)
class Verdict:
    """A row of verdicts.csv."""

    name: str
    claim: str  # work, span, traced work, traced span or model.
    bound: str
    verdict: str
    reason: str
    largest_n: int
    size_to_tell: int = 0
    is_control: bool = False


def all_verdicts(results: Results) -> list[Verdict]:
    """The controls come last."""
    ordered = sorted(results.benchmarks.values(), key=lambda item: item.is_control)
    return [verdict for item in ordered for kind in ("count", "trace")
            for verdict in verdicts_on(results, kind, item)]


def verdicts_on(results: Results, kind: str, benchmark: Benchmark) -> list[Verdict]:
    """A benchmark whose runs all failed, or were all skipped, is undecided and not absent."""
    asked = [outcome for job, outcome in results.outcomes.items()
             if (job.kind, job.name) == (kind, benchmark.name)]
    is_counted = any(outcome.status != "unsupported" for outcome in asked)
    largest = max((outcome.n for outcome in asked), default=0)
    found = [Verdict(benchmark.name, "traced " * (kind == "trace") + measure, check.bound,
                     check.verdict, check.reason, largest, check.size_to_tell, benchmark.is_control)
             for measure, check in bound_checks(results, kind, benchmark.name).items()
             if is_counted]
    if kind == "trace" and asked and benchmark.model != NO_MODEL:
        model = model_check(results, benchmark.name)
        if benchmark.model or model.verdict == FAILS:
            found.append(Verdict(benchmark.name, "model", benchmark.model or "no race",
                                 model.verdict, model.reason, largest, 0, benchmark.is_control))
    return found


def misjudged_controls(verdicts: Iterable[Verdict]) -> list[Verdict]:
    return [item for item in verdicts
            if item.is_control and item.verdict == HOLDS and PLANTED.get(item.name) == item.claim]


def objections(verdicts: Sequence[Verdict]) -> list[Verdict]:
    """The claims that do not hold, those that fail first."""
    return sorted((item for item in verdicts if not item.is_control and item.verdict != HOLDS),
                  key=lambda item: item.verdict != FAILS)


def summary_of(verdicts: Sequence[Verdict]) -> str:
    claims = [item.verdict for item in verdicts if not item.is_control]
    text = (f"Of {len(claims)} claims, {claims.count(HOLDS)} hold, {claims.count(FAILS)} fail and "
            f"{claims.count(UNDECIDED)} cannot be told at these sizes.")
    if passed := misjudged_controls(verdicts):
        text += (" These sizes are not to be trusted, since a false claim holds: "
                 f"{', '.join(item.name for item in passed)}.")
    return text


def publish(results: Results, verdicts: Sequence[Verdict]) -> None:
    """Writes verdicts.csv, and prints the same, with the objections last, where they are seen."""
    results.write("verdicts", [asdict(item) for item in verdicts], "w")
    upheld = [item for item in verdicts if not item.is_control and item.verdict == HOLDS]
    print_columns([(item.name, item.claim, item.bound, item.verdict, item.reason)
                   for item in upheld + objections(verdicts)[::-1]])
    print(summary_of(verdicts))


@dataclass(frozen=True)
class Finding:
    phase: str
    family: str
    curve: Curve
    growth: Growth

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.phase, self.family)))


@lru_cache(maxsize=None)
def growth_of(curve: tuple[tuple[int, float], ...]) -> Growth:
    return judge_growth(list(curve))


@dataclass(frozen=True)
class BoundCheck:
    """A bound is about the worst input, so the greatest ratio at each size can uphold it.

    Any one phase on any one family can still refute it, or put it in doubt.
    """

    bound: str
    families: list[str]  # That the bound is claimed for.
    curves: dict[str, dict[str, Curve]]  # Of the count divided by the bound, by phase and family.

    @cached_property
    def findings(self) -> list[Finding]:
        return [Finding(phase, family, curve, growth_of(tuple(curve)))
                for phase, by_family in self.curves.items() for family, curve in by_family.items()]

    @cached_property
    def worst_case(self) -> Finding:
        """The greatest ratio at each size that all families share, named by the last one's family.

        If that leaves the verdict open, the family's own curve takes over once it is longer.
        """
        whole = self.curves.get(WHOLE, {})
        by_size = [{power_text(n): (ratio, n, family) for n, ratio in curve}
                   for family, curve in whole.items()]
        worst = [max(points[size] for points in by_size) for size in (by_size[0] if whole else ())
                 if all(size in points for points in by_size)]
        curve, family = [(n, ratio) for ratio, n, _ in worst], worst[-1][2] if worst else ""
        if worst and growth_of(tuple(curve)).verdict != HOLDS and len(whole[family]) > len(curve):
            curve = whole[family]
        return Finding(WHOLE, family, curve, growth_of(tuple(curve)))

    @property
    def telling_family(self) -> str | None:
        """The family whose next size would do most to settle an open verdict.

        A refutation that rests on the last size alone is open too, since a tooth may end there.
        """
        found = self.objection
        if not found:
            return None
        verdicts = found.growth.verdict, growth_of(tuple(found.curve[:-1])).verdict
        return None if verdicts == (FAILS, FAILS) else found.family

    @property
    def unjudged(self) -> list[str]:
        whole = self.curves.get(WHOLE, {})
        return [family for family in self.families if len(whole.get(family, ())) < FEWEST_SIZES]

    @cached_property
    def objection(self) -> Finding | None:
        refuting = [item for item in self.findings if item.growth.verdict == FAILS]
        suspect = [item for item in self.findings if item.growth.is_suspect]
        if refuting or suspect:
            return max(refuting or suspect, key=lambda item: item.growth.rate)
        is_each_upheld = self.findings and all(
            item.growth.verdict == HOLDS for item in self.findings if item.phase == WHOLE)
        is_upheld = is_each_upheld or self.worst_case.growth.verdict == HOLDS
        return None if is_upheld else self.worst_case

    @property
    def verdict(self) -> str:
        if self.objection:
            return self.objection.growth.verdict
        return UNDECIDED if self.unjudged else HOLDS

    @property
    def size_to_tell(self) -> int:
        return self.objection.growth.size_to_tell if self.objection else 0

    @property
    def reason(self) -> str:
        found = self.objection or self.worst_case
        is_doubt = self.verdict == FAILS or found.growth.is_suspect
        if not is_doubt and self.unjudged:
            return f"fewer than {FEWEST_SIZES} sizes" + (
                f" of {', '.join(self.unjudged)}" if any(self.unjudged) else "")
        if not found.curve:
            return "the families share no size"
        (first, low), (last, high) = found.curve[0], found.curve[-1]
        place = f"{found.place}: " if found.place and self.objection else ""
        text = (f"{place}{low:.4g} to {high:.4g} times the bound "
                f"from {power_text(first)} to {power_text(last)}")
        if self.verdict == FAILS:
            return text + f", with a factor that adds {found.growth.rate:.2%} for each doubling"
        if self.verdict == HOLDS:
            return text
        return text + (f"; about {power_text(self.size_to_tell)} would tell"
                       if self.size_to_tell < 1 << 40 else "; too uneven for any size to tell")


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
            value = value_of(bound, outcome.n, outcome.second_sizes) or 1
            for phase, cost in [(WHOLE, outcome), *outcome.phases.items()]:
                curves.setdefault(phase, {}).setdefault(family, []).append(
                    (outcome.n, getattr(cost, measure) / value))
    return BoundCheck(bound, list(families), curves)


def claimed_families(benchmark: Benchmark) -> list[str]:
    return benchmark.families.split() or [""]


def bound_checks(results: Results, kind: str, name: str) -> dict[str, BoundCheck]:
    """By measure, from the meter's runs or from the tracer's."""
    benchmark, runs = results.benchmarks[name], curves_of(results, kind, name)
    return {measure: check_bound(bound, measure, claimed_families(benchmark), runs)
            for measure, bound in (("work", benchmark.work), ("span", benchmark.span)) if bound}


@dataclass(frozen=True)
class ModelCheck:
    verdict: str
    reason: str
    runs: Sequence[Outcome]
    telling_family: str | None = None


def parse_model(claim: str) -> tuple[str, float]:
    """A constant number of readers can take turns, so "EREW, 8 readers" allows that many."""
    if match := re.fullmatch(r"EREW, (\d+) readers", claim):
        return "CREW", int(match[1])
    if claim in ("", NO_MODEL):
        return "CRCW", math.inf
    if claim not in CLAIMABLE_MODELS:
        raise UsageError(f"the model '{claim}' is none of {', '.join(CLAIMABLE_MODELS)}, and not "
                         "like 'EREW, 8 readers'")
    return claim, math.inf


def model_of(run: Outcome) -> str:
    return f"{run.write_rule} CRCW" if run.write_rule in WRITE_RULES else run.model


def model_check(results: Results, name: str) -> ModelCheck:
    benchmark, by_family = results.benchmarks[name], curves_of(results, "trace", name)
    runs = [outcome for outcomes in by_family.values() for outcome in outcomes]
    if not runs:
        return ModelCheck(UNDECIDED, "no run was traced", runs)
    racing = max(runs, key=lambda run: run.races)
    if racing.races:
        place = f" in {racing.racing_loop}" * bool(racing.racing_loop)
        return ModelCheck(FAILS, f"{racing.races:,} races{place}", runs)
    rank_of = CLAIMABLE_MODELS.index
    worst = max(runs, key=lambda run: (rank_of(model_of(run)), run.writers, run.readers))
    count, verb = (worst.writers, "write") if worst.writers > 1 else (worst.readers, "read")
    reason = model_of(worst) + f": {count:,} {verb} one word in {worst.loop}" * (count > 1)
    claimed, most_readers = parse_model(benchmark.model)
    if rank_of(model_of(worst)) > rank_of(claimed) or worst.readers > most_readers:
        return ModelCheck(FAILS, reason, runs)
    if missing := [family for family in claimed_families(benchmark) if family not in by_family]:
        return ModelCheck(UNDECIDED, f"{reason}, but not traced on {', '.join(missing)}", runs)
    if most_readers < math.inf:
        return check_readers(by_family, reason, runs)
    return ModelCheck(HOLDS, reason, runs)


def check_readers(by_family: dict[str, list[Outcome]], reason: str,
                  runs: Sequence[Outcome]) -> ModelCheck:
    """Readers can take turns only if their number does not grow with n."""
    if min(map(len, by_family.values())) < FEWEST_SIZES:
        return ModelCheck(UNDECIDED, f"{reason}, but at fewer than {FEWEST_SIZES} sizes", runs)
    most = max(run.readers for run in runs)
    first, family = min((run.n, family) for family, own in by_family.items() for run in own
                        if run.readers == most)
    if 2 * sum(run.n < first for run in by_family[family]) < len(by_family[family]):
        return ModelCheck(HOLDS, reason, runs)
    return ModelCheck(UNDECIDED, f"{reason}, but the readers still grew at {power_text(first)}",
                      runs, family)
