"""The table of everything: each benchmark on each family and size, the worst first."""

import math
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Sequence

from .bounds import value_of
from .plan import TABLE, WIDE_THREADS
from .results import Benchmark, Job, Outcome, Results
from .text import number_text, print_columns

# The three figures are ranked together by how far each is from its mark.
LEAST_RATIO = 0.9
LEAST_RATIO_IF_SMALL, SMALL = 0.7, 100_000
LEAST_PARALLELISM = 32
# Times what the bound allows, or what linear growth would.
MOST_GROWTH = 2
ROWS_PRINTED = 40
HEADINGS = ("Benchmark", "Input", "n", "Through", "ns per item", "Fastest peer", "Ratio",
            "Work / span", "Work at 10 n", "Time at 10 n", "Weakest in", "Shortfall")


@dataclass(frozen=True)
class Row:
    """A row of table.csv."""

    name: str
    input: str
    n: int
    through: str
    nanoseconds_per_item: float
    peer: str
    ratio: float | None  # The peer's time over rlink's.
    work_over_span: float | None
    work_growth: float | None  # From a tenth of the size.
    time_growth: float | None
    weakest: str = ""
    shortfall: float = 0  # Above 1, that figure misses its mark.


def rows_of(results: Results) -> list[Row]:
    rows = []
    for benchmark in results.benchmarks.values():
        runs = results.finished(TABLE, benchmark.name)
        smaller: dict[str, Outcome] = {}
        for job in sorted(runs, key=lambda job: job.size):
            wide = results.outcomes.get(Job("wide", job.name, job.input, job.size, WIDE_THREADS))
            rows.append(ranked(benchmark, row_of(benchmark, job, runs[job], wide,
                                                 smaller.get(job.input))))
            smaller[job.input] = runs[job]
    return sorted(rows, key=lambda row: -row.shortfall)


def row_of(benchmark: Benchmark, job: Job, run: Outcome, wide: Outcome | None,
           smaller: Outcome | None) -> Row:
    seconds, peer = min(((rival.seconds, name) for name, rival in run.rivals.items()
                         if not rival.is_yardstick), default=(0, ""))

    def growth(measure: str) -> float | None:
        if not smaller or run.n < 2 * smaller.n or not getattr(smaller, measure):
            return None
        return math.pow(getattr(run, measure) / getattr(smaller, measure),
                        1 / math.log10(run.n / smaller.n))

    return Row(job.name, Path(job.input).name, run.n, benchmark.through, 1e9 * run.seconds / run.n,
               peer, seconds / run.seconds or None,
               wide.work / wide.span if wide and wide.span else None, growth("work"),
               growth("seconds"))


def ranked(benchmark: Benchmark, row: Row) -> Row:
    """Time also grows as the input leaves the cache, so it counts only where work is unknown."""
    bound = benchmark.work if benchmark.is_quadratic else "n"
    allowed = MOST_GROWTH * value_of(bound, 10 * row.n) / value_of(bound, row.n)
    least_ratio = LEAST_RATIO_IF_SMALL if row.n < SMALL else LEAST_RATIO
    shortfall, weakest = max((least_ratio / (row.ratio or math.inf), "ratio"),
                             (LEAST_PARALLELISM / (row.work_over_span or math.inf), "work / span"),
                             ((row.work_growth or row.time_growth or 0) / allowed, "growth"))
    return replace(row, weakest=weakest if shortfall else "", shortfall=shortfall)


def mean_ratio(rows: Sequence[Row]) -> float | None:
    """The geometric mean, over the largest size of each input that has a peer."""
    largest = {(row.name, row.input): row.ratio for row in sorted(rows, key=lambda row: row.n)}
    logs = [math.log(ratio) for ratio in largest.values() if ratio]
    return math.exp(sum(logs) / len(logs)) if logs else None


def summary_of(rows: Sequence[Row]) -> str:
    mean = mean_ratio(rows)
    return (f"{sum(row.shortfall > 1 for row in rows)} of {len(rows)} rows miss a mark." +
            (f" At the largest sizes, the geometric mean of the ratios to the fastest peer is "
             f"{mean:.2f}." if mean else ""))


def publish(results: Results, rows: Sequence[Row]) -> None:
    results.write("table", [asdict(row) for row in rows], "w")
    print_columns([HEADINGS, *([f"{cell:,}" if isinstance(cell, int) else
                                cell if isinstance(cell, str) else number_text(cell)
                                for cell in asdict(row).values()] for row in rows[:ROWS_PRINTED])])
    print(summary_of(rows), f"All are in {results.folder / 'table.csv'}.")
