"""Whether a count, divided by its bound, stays bounded.

The ratio is fitted to c + d log n, with the lower terms that the bound allows, and the question
is whether d can be 0. Exact counts leave no misfit, so they show even a very small d.
"""

import math
import statistics
from dataclasses import dataclass
from itertools import combinations
from typing import Callable, Sequence

HOLDS, FAILS, UNDECIDED = "holds", "fails", "cannot tell"
# Fewer sizes cannot tell a lower term from a hidden factor.
FEWEST_SIZES = 5
# A bound holds only if the counts rule out the factor (MARGIN + log n).
MARGIN = 40
# Growth below this share for each doubling of n is put down to lower terms that are not listed.
LEAST_GROWTH = 2e-4
# How likely a growth must be, beside the best fit, to remain possible. One curve among thousands
# can refute a bound, so that takes far stronger evidence. So does a second try on the later sizes.
TO_UPHOLD, TO_UPHOLD_LATE, TO_SUSPECT, TO_REFUTE = 0.06, 0.015, 0.02, 1e-4

# What a ratio may hold beside its constant, as functions of log n.
LOWER_TERMS: Sequence[Callable[[float], float]] = (
    lambda log: 1 / log, lambda log: 1 / log**2, lambda log: math.log2(log) / log,
    lambda log: 2**-log, lambda log: log * 2**-log, lambda log: 2**(-log / 2))

Curve = list[tuple[int, float]]
Vector = list[float]


@dataclass(frozen=True)
class Growth:
    """Growth is d over the ratio at the largest size: the share that a doubling of n adds."""

    verdict: str
    rate: float = 0
    is_suspect: bool = False  # It is undecided, but the ratio clearly rises.
    size_to_tell: int = 0  # An estimate of the size that would decide it.


def judge_growth(ratios: Curve) -> Growth:
    points = [(math.log2(n), ratio) for n, ratio in dict(ratios).items() if n > 2 and ratio > 0]
    if len(points) < 3:
        first = ratios[0][0] if ratios else 1 << 10
        return Growth(UNDECIDED, size_to_tell=1 << first.bit_length() + FEWEST_SIZES - 2)
    found = judge_all_or_late(points)
    # Rounds that come once in every k doublings, as in a radix sort, first show as one stair. No
    # k exceeds log n at the stair, so only a level run longer than that rules out a second.
    stair = last_stair(points)
    if found.verdict != FAILS and points[-1][0] < 2 * stair + 0.5:
        return Growth(UNDECIDED, found.rate, True, 1 << round(2 * stair + 1))
    return found


def last_stair(points: Sequence[tuple[float, float]]) -> float:
    """log n before the last sudden rise that the ratio has kept, or 0 if there is none."""
    ratios = [ratio for _, ratio in points]
    steps = [after - before for before, after in zip(ratios, ratios[1:])]
    scatter = statistics.median([abs(step) for step in steps])
    for i, step in reversed(list(enumerate(steps))):
        log = points[i][0]
        is_sudden = step > 8 * scatter and sum(
            other > step / 4 for other in steps[max(i - 1, 0):i + 2]) == 1
        is_kept = min(ratios[i + 1:]) > max(ratios[:i + 1]) + step / 2
        # A low stair stays within the margin if it recurs. And one more round at most doubles a
        # count, so a much higher one is a change of method.
        matters = log / (MARGIN + log) / 2 < step / ratios[i] < 1.25
        if is_sudden and is_kept and matters:
            return log
    return 0


def judge_all_or_late(points: Sequence[tuple[float, float]]) -> Growth:
    """Small sizes may take another path, so if all leave it open, the larger ones may decide."""
    whole = judge_points(points, TO_UPHOLD)
    tail = points[-max(FEWEST_SIZES, 2 * len(points) // 3):]
    if whole.verdict == UNDECIDED and len(tail) < len(points):
        late = judge_points(tail, TO_UPHOLD_LATE)
        may_uphold = len(tail) > FEWEST_SIZES or not whole.is_suspect or is_flat(tail)
        if late.verdict == FAILS or late.verdict == HOLDS and may_uphold:
            return late
    if whole.verdict == UNDECIDED and len(points) == FEWEST_SIZES and falls_steeply(points[1:]):
        return Growth(HOLDS)
    return whole


def falls_steeply(points: Sequence[tuple[float, float]]) -> bool:
    """More steeply than the flank of a sawtooth would."""
    line = fit_line([log for log, _ in points], [math.log(ratio) for _, ratio in points])
    return slopes_allowed([line], TO_UPHOLD)[1] < -0.05


def is_flat(points: Sequence[tuple[float, float]]) -> bool:
    ratios = [ratio for _, ratio in points]
    return max(ratios) < 1.02 * min(ratios)


def judge_points(points: Sequence[tuple[float, float]], to_uphold: float) -> Growth:
    logs, ratios = [log for log, _ in points], [ratio / points[-1][1] for _, ratio in points]
    trend, fits = fit_line(logs, ratios), fit_with_lower_terms(logs, ratios)
    rate, limit = min(fits, key=lambda fit: fit.misfit).slope, 1 / (MARGIN + logs[-1])
    may_be_steep = slopes_allowed(fits, TO_UPHOLD)[1] >= limit
    if trend.slope > 0 and ratios[-1] > ratios[len(ratios) // 2]:
        is_refuted = slopes_allowed(fits, TO_REFUTE)[0] > LEAST_GROWTH
    else:
        # Lower terms dominate here, and those that are not listed can pass for a little growth.
        is_refuted = slopes_allowed(fits, TO_REFUTE**2)[0] > limit / 4
    if is_refuted:
        return Growth(FAILS, rate)
    # A line fits a power of n too badly to refute anything, but it fits the power's logarithm.
    power = fit_line(logs, [math.log2(ratio) for ratio in ratios])
    steepening = steps_steepening(logs, ratios)
    if may_be_steep and slopes_allowed([power], TO_SUSPECT)[0] > 0.2 or steepening >= 6:
        return Growth(FAILS, (ratios[-1] / ratios[-2]) ** (1 / (logs[-1] - logs[-2])) - 1)

    has_factor = steepening >= 4 or (
        trend.slope > -2 * limit and slopes_allowed(fits, TO_SUSPECT)[0] > limit / 3)
    is_level = slopes_allowed([trend], to_uphold)[1] < limit
    # A ratio that rises must bend clearly to be upheld, since a bend is easily fitted to noise.
    bends = slopes_allowed(fits, to_uphold**2)[1] < limit
    is_enough = len(logs) >= FEWEST_SIZES and logs[-1] - logs[0] > FEWEST_SIZES - 1.5
    if is_enough and not has_factor and (is_level or bends):
        return Growth(HOLDS, trend.slope if is_level else rate)
    rises = may_be_steep and slopes_allowed([trend], TO_SUSPECT)[0] > limit / 2
    return Growth(UNDECIDED, trend.slope, has_factor or rises,
                  size_to_tell(logs, trend, fits, limit))


def steps_steepening(logs: Vector, ratios: Vector) -> int:
    """How many of the last steps rise, each more steeply than the one before. No limit does so."""
    slopes = [(ratios[i] - ratios[i - 1]) / (logs[i] - logs[i - 1]) for i in range(1, len(logs))]
    steps = 1
    while steps < len(slopes) and slopes[-steps] > 1.03 * slopes[-steps - 1] > 1e-9:
        steps += 1
    return steps


@dataclass(frozen=True)
class Fit:
    """Least squares. Any other slope adds `stiffness` times its squared distance to `misfit`."""

    slope: float
    misfit: float
    stiffness: float
    freedom: int  # The points less the coefficients.


def fit_with_lower_terms(logs: Vector, ratios: Vector) -> list[Fit]:
    """The fits with the first lower term, or any one, or any two, or a sawtooth.

    A wider choice is taken only if it explains most of what the narrower one leaves.
    """
    if len(logs) < 4:
        return [fit_line(logs, ratios)]
    terms = [[term(log) for log in logs] for term in LOWER_TERMS]
    fits = [fit_line(logs, ratios, terms[:1])]
    for count in (1, 2) if len(logs) > 5 else (1,):
        wider = [fit_line(logs, ratios, chosen) for chosen in combinations(terms, count)]
        if 5**count * min(fit.misfit for fit in wider) < min(fit.misfit for fit in fits):
            fits = wider
    # A tree of fan-in 2^k gains a level every k doublings, so its depth has a term of that period.
    for period in range(2, len(logs) - 4):
        teeth = [[(round(log) % period == place) / log for log in logs] for place in range(period)]
        fit = fit_line(logs, ratios, teeth)
        if 100 * fit.misfit < min(other.misfit for other in fits):
            return [fit]
    return fits


def fit_line(xs: Vector, ys: Vector, terms: Sequence[Vector] = ()) -> Fit:
    """Projects a constant and `terms` out of both sides, by Gram and Schmidt's method."""
    columns = [[1.0] * len(xs), *terms, xs, ys]
    while len(columns) > 2:
        columns = [without(columns[0], column) for column in columns[1:]]
    x, y = columns
    rest, rounding = without(x, y), 1e-20
    return Fit(dot(x, y) / (dot(x, x) + rounding), dot(rest, rest) + rounding,
               dot(x, x) + rounding, len(xs) - len(terms) - 2)


def dot(a: Vector, b: Vector) -> float:
    return sum(x * y for x, y in zip(a, b))


def without(direction: Vector, vector: Vector) -> Vector:
    share = dot(direction, vector) / (dot(direction, direction) or 1)
    return [y - share * x for x, y in zip(direction, vector)]


def slopes_allowed(fits: Sequence[Fit], likelihood: float) -> tuple[float, float]:
    """The least and greatest slope at which some fit is this likely beside the best one."""
    most = min(fit.misfit for fit in fits) * likelihood ** (-2 / fits[0].freedom)
    ends = [fit.slope + side * math.sqrt((most - fit.misfit) / fit.stiffness)
            for fit in fits if fit.misfit <= most for side in (-1, 1)]
    return min(ends), max(ends)


def size_to_tell(logs: Vector, trend: Fit, fits: Sequence[Fit], limit: float) -> int:
    """The first size at which the same scatter would no longer hide the answer."""
    noise = math.sqrt(min(fit.misfit / fit.freedom for fit in fits))
    more = list(logs)
    while len(more) == len(logs) or more[-1] < 60:
        more.append(more[-1] + 1)
        if len(more) < FEWEST_SIZES:
            continue
        # A rising ratio is settled only by how it bends.
        if trend.slope < limit:
            line, gap = fit_line(more, more), limit - trend.slope
        else:
            line, gap = fit_line(more, more, [[1 / log for log in more]]), trend.slope / 2
        if 3 * noise < gap * math.sqrt(line.stiffness):
            break
    return 1 << round(more[-1])
