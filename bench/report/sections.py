"""The report on one folder of results: its findings first, and its controls last."""

import statistics
from collections import defaultdict
from dataclasses import astuple
from pathlib import Path
from typing import Sequence

from . import analysis, figures, table, verdicts
from .growth import FEWEST_SIZES, HOLDS, MARGIN
from .page import Page, link, marked
from .plan import HEADLINERS, TABLE, WIDE_THREADS, timeline_of
from .results import Job, Results
from .text import bound_text, number_text, size_text
from .verdicts import Verdict


def write_report(results: Results, judged: Sequence[Verdict]) -> Path:
    page = Page(results.folder, "rlink: scaling, work and span")
    add_findings(page, results, judged)
    if is_asked(results, TABLE):
        add_table(page, results)
    if is_asked(results, "scaling"):
        add_scaling(page, results)
    if is_asked(results, "rivals"):
        add_rivals(page, results)
    add_bounds(page, results, judged)
    add_trace(page, results, judged)
    if is_asked(results, "prediction"):
        add_prediction(page, results)
        add_parallelism(page, results)
    add_omissions(page, results)
    page.section("The machine")
    page.table([], machine_facts(results).items())
    page.verbatim(results.machine["topology"])
    add_meter(page, results)
    add_controls(page, results, judged)
    return page.write()


def is_asked(results: Results, section: str) -> bool:
    """A folder that does not say shows all that it holds."""
    return section in results.machine.get("sections", section).split()


def threads_text(results: Results, threads: int) -> str:
    return f"{threads}" + " (more than cores)" * (threads > int(results.machine["cores"]))


def ends_of(values: Sequence[tuple[float, str]]) -> str:
    low, high = (f"{number_text(value)} for {label}" for value, label in (min(values), max(values)))
    return low if len(values) == 1 else (
        f"from {low} to {high}, with a geometric mean of "
        f"{number_text(statistics.geometric_mean(value for value, _ in values))}")


def add_findings(page: Page, results: Results, judged: Sequence[Verdict]) -> None:
    page.section("Findings")
    page.warn(analysis.load_warning(results))
    if judged:
        page.say(verdicts.summary_of(judged))
    if rows := table.rows_of(results):
        page.say(table.summary_of(rows))
    largest = [item for item in analysis.scalings(results) if item.is_largest]
    most = max((item.most_threads for item in largest), default=1)
    if most > 1 and is_asked(results, "scaling"):
        speedups = [(item.speedup, item.label) for item in largest if item.most_threads == most]
        page.say(f"Speed-up on {threads_text(results, most)} threads: {ends_of(speedups)}.")
    ratios = {item.scaling.label: (item.ratio, f"{item.scaling.label} beside {item.name}")
              for item in sorted(analysis.contests(results), key=lambda item: -item.ratio)
              if item.scaling.is_largest and not item.rival.is_yardstick}
    if ratios and is_asked(results, "rivals"):
        page.say(f"Times as fast as the fastest peer: {ends_of(list(ratios.values()))}.")
    page.say(analysis.error_text(analysis.predictions(results)))
    if missing := [run.status for run in results.outcomes.values() if run.status != "ok"]:
        page.say(f"{len(missing)} of {len(results.outcomes)} runs were left out, of which "
                 f"{missing.count('failed')} failed.")
    page.table(["Benchmark", "Claim", "Bound", "Verdict", "Why"],
               [(item.name, *verdict_cells(item)) for item in verdicts.objections(judged)])


def add_table(page: Page, results: Results) -> None:
    if rows := table.rows_of(results):
        page.section(
            "Everything, the worst first",
            "The ratio is the fastest peer's time over rlink's. Work over span is counted on "
            f"{WIDE_THREADS} threads, at the largest size. Growth is from the size before, scaled "
            "to a factor of 10. The shortfall is how many times the weakest of the three misses "
            f"its mark: a ratio of {table.LEAST_RATIO} ({table.LEAST_RATIO_IF_SMALL} below "
            f"{table.SMALL:,} items), a work over span of {table.LEAST_PARALLELISM}, or a growth "
            f"of {10 * table.MOST_GROWTH} (more for quadratic algorithms).")
        page.table(table.HEADINGS, map(astuple, rows))


def add_scaling(page: Page, results: Results) -> None:
    found = analysis.scalings(results)
    if not found:
        return
    page.section(
        "Scaling",
        f"Times are the best of {results.machine['runs']} runs on the auto engine, and a band "
        "reaches to the worst. The best sequential code is the fastest on one thread of the "
        "sequential engine, the auto engine and the rivals that do the same job. Weak scaling "
        "gives each thread the same share of the input (of its square, for quadratic algorithms). "
        "The team is the most threads that a loop really had. A first call finds no memory ready. "
        "Phases are timed in one more run, under the meter.")
    names = [f"scaling {item.label}" + f" {item.size}" * (not item.is_largest) for item in found]
    rows = []
    for name, item in zip(names, found):
        most, widest = item.most_threads, item.widest
        spread = item.strong.get("spread", {}).get(most)
        weak = item.weak.get(next(iter(item.strong)), {})
        rows.append((link(item.label, name) if most > 1 else item.label, widest.n,
                     threads_text(results, most), str(widest.team or ""),
                     1e9 * widest.seconds / widest.n,
                     100 * (widest.worst_seconds / widest.seconds - 1),
                     widest.first_seconds / widest.seconds or None,
                     item.speedup if most > 1 else None, item.speedup / most if most > 1 else None,
                     item.alone.seconds / spread.seconds if spread and most > 1 else None,
                     item.best_sequential[1] / widest.seconds, item.best_sequential[0],
                     weak[1].seconds / weak[most].seconds if most in weak else None,
                     round(widest.scratch_bytes / widest.n, 1)))
    page.table(["Benchmark", "n", "Threads", "Team", "ns per item", "Worst run, % longer",
                "First call over best", "Speed-up", "Efficiency", "Speed-up, spread",
                "Over best sequential", "Best sequential", "Weak efficiency",
                "Scratch bytes per item"], rows)
    for name, item in zip(names, found):
        if item.most_threads > 1:
            page.figure(name, figures.scaling_figure, item, int(results.machine["cores"]))


def add_rivals(page: Page, results: Results) -> None:
    found = analysis.contests(results)
    if not found:
        return
    page.section(
        "Rivals",
        "Each rival ran in turns with rlink, on the same input and in the same process. A ratio is "
        "its time divided by rlink's. In the best run rlink reuses its scratch memory, while most "
        "rivals allocate, so the first calls are compared too. A slow rival gets fewer runs. A "
        "yardstick, such as memcpy, does another job and only sets a scale, so it is not plotted. "
        "A rival that is not installed is left out.")
    if peers := [item for item in found if not item.rival.is_yardstick]:
        page.figure("rivals plot", figures.rivals_figure, peers)
    page.table(["Benchmark", "n", "Rival", "rlink's threads", "Rival's threads", "rlink, ms",
                "Rival, ms", "Ratio of best runs", "Ratio of first calls",
                "Ratio, one thread against one", "Rival's runs", "Note"], [
        (item.scaling.label, item.scaling.widest.n,
         item.name + " (yardstick)" * item.rival.is_yardstick,
         threads_text(results, item.scaling.team), threads_text(results, item.rival.rival_threads),
         1e3 * item.scaling.widest.seconds, 1e3 * item.rival.seconds, item.ratio, item.first_ratio,
         item.ratio_on_one_thread, item.rival.runs or None, item.rival.note) for item in found])


def verdict_cells(item: Verdict) -> tuple[str, ...]:
    return item.claim, bound_text(item.bound), marked(item.verdict), item.reason


def plottable(results: Results, names: Sequence[str]) -> dict[str, dict[str, verdicts.BoundCheck]]:
    checks = {name: verdicts.bound_checks(results, "count", name) for name in names}
    return {name: found for name, found in checks.items()
            if any(len(item.curve) > 2 for check in found.values() for item in check.findings)}


def add_bounds(page: Page, results: Results, judged: Sequence[Verdict]) -> None:
    own = [item for item in judged if item.claim in ("work", "span") and not item.is_control]
    if not own:
        return
    page.section(
        "Work and span",
        "Both are counted on the pram engine, where the steps run. Each count over its bound is "
        "fitted to c + d log n, with lower terms. The bound fails if the counts of any phase on "
        f"any family need a d above 0. It holds if every family has {FEWEST_SIZES} sizes, none "
        f"raises a doubt, and the worst rules out a factor of ({MARGIN} + log n). Exact counts "
        "show far smaller factors. Uneven counts can hide those, and one behind a falling lower "
        "term. A verdict is evidence on these inputs, and no proof.")
    plotted = plottable(results, [item.name for item in own])
    page.table(["Benchmark", "Source of the bound", "Claim", "Bound", "Verdict", "Why"], [
        (link(item.name, f"bounds {item.name}") if item.name in plotted else item.name,
         results.benchmarks[item.name].theorem, *verdict_cells(item)) for item in own])
    if shown := [name for name in HEADLINERS if name in plotted] or list(plotted)[:7]:
        page.figure("summary", figures.summary_figure, plottable(results, shown + [
            name for name in results.benchmarks
            if name in verdicts.PLANTED and name.endswith(("-log", "-span"))]))
    for name, checks in plotted.items():
        page.figure(f"bounds {name}", figures.bounds_figure, name, checks)


def add_trace(page: Page, results: Results, judged: Sequence[Verdict]) -> None:
    models = {name: model for name, item in results.benchmarks.items()
              if not item.is_control and (model := verdicts.model_check(results, name)).runs}
    if not models:
        return
    page.section(
        "Traced counts and the model",
        "The tracer counts every load and store on the pram engine, with each iteration as one "
        "processor, and trusts no loop's own count. Its counts are judged as the meter's are. A "
        "model fails if any run needs a stronger one, or has a race.")
    page.table(["Benchmark", "In the paper", "Claim", "Bound", "Verdict", "Why"], [
        (item.name, results.benchmarks[item.name].paper, *verdict_cells(item)) for item in judged
        if item.claim not in ("work", "span") and not item.is_control])
    page.section("Primitives in use", "What each traced run called, on any family.")
    page.table(["Benchmark", "Model", "Primitives"], [
        (name, "Not judged: it keeps buffers for each worker, which the tracer takes for races"
         if results.benchmarks[name].model == verdicts.NO_MODEL else model.reason,
         ", ".join(sorted({word for run in model.runs for word in run.primitives.split()}))
         or "only the parallel loop") for name, model in models.items()])


def add_prediction(page: Page, results: Results) -> None:
    found = analysis.predictions(results)
    if not found:
        return
    page.section(
        "A schedule for p processors",
        "This is a prediction. One thread runs the loops and blocks that p threads would share, "
        "and times each. They are then replayed on p processors. A fork costs what was measured on "
        "the real threads, and more as log p grows; with one core it is left out. Memory bandwidth "
        "and shared caches are left out too: every block takes as long as it did alone. The error "
        "is the predicted time over the measured one, less 1.")
    page.figure("prediction", figures.prediction_figure, found, HEADLINERS)
    shown = 2, 16, 64, WIDE_THREADS
    page.table(["Benchmark", "n", "Real threads", "Measured, ms", "Predicted, ms", "Error",
                "Fork, µs", *(f"Speed-up on {count}" for count in shown),
                "Timeline, for Perfetto"], [
        (item.label, item.run.n, item.job.threads, 1e3 * item.run.seconds,
         1e3 * item.run.schedules[item.job.threads], f"{item.error:+.0%}",
         1e6 * item.run.fork_seconds or None, *map(dict(item.speedups).get, shown),
         str(timeline_of(item.job))) for item in found])
    page.say("The loops that make up most of the span, with the blocks for the most processors:")
    rows = []
    for item in found:
        parts = item.run.span_parts
        total = sum(part.seconds for part in parts.values())
        rows += [(item.label, " ".join(filter(None, place)), str(part.runs), 1e3 * part.seconds,
                  f"{part.seconds / total:.0%}") for place, part in
                 sorted(parts.items(), key=lambda pair: -pair[1].seconds)[:5] if total]
    page.table(["Benchmark", "Loop", "Runs", "ms", "Share of the span"], rows)


def add_parallelism(page: Page, results: Results) -> None:
    rows = [(analysis.label_of(job.name, job.input), run.n, run.work / run.span,
             *(analysis.narrowest_phase(run) or (None, None)), str(run.loops))
            for job, run in results.outcomes.items() if job.kind == "wide" and run.span]
    if rows:
        page.section("Work over span", f"Counted on the auto engine with {WIDE_THREADS} threads. "
                                       "No number of processors gives a greater speed-up.")
        page.table(["Benchmark", "n", "Work / span", "Least in a phase", "That phase", "Loops"],
                   rows)


def add_omissions(page: Page, results: Results) -> None:
    reasons = {"failed": "failed", "memory": "skipped: does not fit in memory",
               "unsupported": "skipped", "time": "skipped for time"}
    groups: dict[tuple[str, str, int, str], list[Job]] = defaultdict(list)
    for job, outcome in results.outcomes.items():
        if outcome.status != "ok":
            groups[outcome.status, job.kind, job.size, outcome.note].append(job)
    if groups:
        page.section("Left out", "Running the same command with this folder as --out makes up "
                                 "these runs. --minutes 0 lifts the time limit.")
        page.table(["Why", "Measurement", "n", "Detail", "Runs", "Benchmarks"], [
            (reasons[status], kind, size or "file", note, str(len(jobs)),
             ", ".join(dict.fromkeys(job.name for job in jobs)))
            for (status, kind, size, note), jobs in sorted(groups.items())])


def machine_facts(results: Results) -> dict[str, str]:
    machine = defaultdict(lambda: "not recorded", {"places": "cores", "bindings": "close spread"}
                          | results.machine)
    return {
        "Processor": f"{machine['processor']}, NUMA nodes: {machine['numa_nodes']}",
        "Usable cores": machine["cores"],
        "CPUs of the process": machine["cpus"],
        "Memory": f"{int(machine['memory_bytes']) / 2**30:.1f} GiB",
        "System": machine["system"],
        "Library": f"rlink {machine['version']}, {machine['build']} build",
        "Commit": machine["commit"],
        "Program's SHA-256": machine["program"],
        "Compiler": machine["compiler"],
        "Vector instructions": machine["vectors"],
        "Executor": machine["executor"],
        "Binding": "none" if machine["bindings"] == "none" else
                   f"OMP_PLACES={machine['places']}, with OMP_PROC_BIND=" +
                   ", and beside it ".join(machine["bindings"].split()),
        "Rivals not installed": machine["missing_rivals"] or "none",
        "Load average at the start": machine["load"],
        "Measured": f"{machine['date']}, by {machine['command']}"}


def add_meter(page: Page, results: Results) -> None:
    curves = analysis.meter_curves(results)
    if not curves:
        return
    page.section(
        "A check on the meter",
        "Callgrind counts the instructions of one call on the pram engine, with the meter off. "
        f"Per counted step they should stay within {analysis.MOST_DRIFT} times across sizes. If "
        "they rise, some loop is not counted.")
    if plotted := {label: curve for label, curve in curves.items() if len(curve) > 1}:
        page.figure("meter", figures.meter_figure, plotted, analysis.MOST_DRIFT)
    page.table(["Benchmark", "Sizes", "Instructions per step", "Drift", "Verdict"], [
        (label, "; ".join(size_text(n) for n, _ in curve),
         "; ".join(f"{value:.1f}" for _, value in curve), analysis.drift(curve),
         marked("too few sizes" if len(curve) < 2 else
                "steady" if analysis.drift(curve) <= analysis.MOST_DRIFT else "drifts",
                "steady", "drifts")) for label, curve in curves.items()])


def add_controls(page: Page, results: Results, judged: Sequence[Verdict]) -> None:
    planted = [item for item in judged if verdicts.PLANTED.get(item.name) == item.claim]
    if planted:
        page.section("Controls", "Each of these claims is false on purpose, and none may hold.")
        page.table(["Control", "What it does", "Claim", "Bound", "Verdict", "Why"], [
            (item.name, results.benchmarks[item.name].about, item.claim, bound_text(item.bound),
             marked(item.verdict, good="", bad=HOLDS), item.reason) for item in planted])
