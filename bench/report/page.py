"""The HTML report, which needs no other file."""

import base64
import math
import re
from collections import defaultdict
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from html import escape
from pathlib import Path
from typing import Callable, Iterable, Sequence

from . import analysis, figures, verdicts
from .plan import HEADLINERS, WIDE_THREADS
from .results import PLANTED, Benchmark, Job, Results

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 72em;
       margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2.2em; border-bottom: 1px solid #ccc } p { max-width: 48em }
nav a { margin-right: 1.2em } a { color: #0060a0 } img { width: 100%; break-inside: avoid }
.table, pre { overflow-x: auto } pre { background: #f6f6f6; padding: .8em; font-size: 13px }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: .2em .7em; text-align: left; border-bottom: 1px solid #e4e4e4 }
th { vertical-align: bottom; border-color: #888 } td.number { text-align: right }
.good { color: #00704f } .bad { color: #b03a00; font-weight: bold }
"""


class Markup(str):
    """Text that is already HTML."""


def verdict(holds: bool | None, good: str = "holds", bad: str = "fails") -> Markup:
    if holds is None:
        return Markup("too few sizes")
    return Markup(f'<span class="good">{good}</span>' if holds else
                  f'<span class="bad">{bad}</span>')


def size_text(n: int) -> str:
    is_power = n >= 256 and n & (n - 1) == 0
    return "2" + figures.superscript(n.bit_length() - 1) if is_power else f"{n:,}"


def bound_text(bound: str) -> str:
    return bound.replace("^2", "²").replace("^3", "³").replace(" ", "\N{NO-BREAK SPACE}")


def cell(value: object) -> str:
    if value is None:
        return "<td></td>"
    if isinstance(value, float):
        return f'<td class="number">{value:{",.0f" if abs(value) >= 100 else "#.3g"}}</td>'
    if isinstance(value, int):
        return f'<td class="number">{size_text(value)}</td>'
    return f"<td>{value if isinstance(value, Markup) else escape(str(value))}</td>"


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")


def link(text: str, figure: str) -> Markup:
    return Markup(f'<a href="#{slug(figure)}">{escape(text)}</a>')


class Page:
    def __init__(self, results: Results, pool: Executor) -> None:
        self.results, self.pool = results, pool
        self.cores = int(results.machine["cores"])
        self.parts: list[str | tuple[str, Future[str]]] = []
        self.titles: list[str] = []

    def section(self, title: str, *paragraphs: str) -> None:
        self.titles.append(title)
        self.parts.append(f'<h2 id="{slug(title)}">{escape(title)}</h2>')
        self.parts += [f"<p>{escape(text)}</p>" for text in paragraphs]

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        body = "\n".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
        head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
        self.parts.append(f'<div class="table"><table><tr>{head}</tr>{body}</table></div>'
                          if body else "<p><em>Not measured in this run.</em></p>")

    def figure(self, name: str, plot: Callable[..., str], *arguments: object) -> None:
        self.parts.append((name, self.pool.submit(plot, *arguments)))

    def warn(self, text: str) -> None:
        self.parts += [f'<p class="bad">{escape(text)}</p>'] if text else []

    def threads_text(self, threads: int) -> str:
        return f"{threads} (more than cores)" if threads > self.cores else str(threads)

    def embed(self, name: str, svg: str) -> str:
        (self.results.folder / "figures" / f"{slug(name)}.svg").write_text(svg, encoding="utf-8")
        return (f'<img id="{slug(name)}" alt="Plot: {escape(name)}" '
                f'src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}">')

    def html(self) -> str:
        (self.results.folder / "figures").mkdir(exist_ok=True)
        body = "\n".join(part if isinstance(part, str) else self.embed(part[0], part[1].result())
                         for part in self.parts)
        title = "rlink: scaling, work and span"
        return (f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
                f'<meta name="viewport" content="width=device-width, initial-scale=1">'
                f"<title>{title}</title><style>{STYLE}</style></head><body><h1>{title}</h1>"
                f"<nav>{' '.join(link(text, text) for text in self.titles)}</nav>\n{body}\n"
                f"</body></html>\n")


def add_machine(page: Page) -> None:
    machine = page.results.machine
    page.section("The machine")
    page.warn(analysis.load_warning(page.results))
    page.table([], [
        ("Processor", f"{machine['processor']}, {machine['cores']} usable cores, "
                      f"NUMA nodes: {machine['numa_nodes']}"),
        ("Memory", f"{int(machine['memory_bytes']) / 2**30:.1f} GiB"),
        ("System", machine["system"]),
        ("Library", f"rlink {machine['version']}, {machine['build']} build"),
        ("Commit", machine.get("commit", "not recorded")),
        ("Load average at the start", machine.get("load", "not recorded")),
        ("Compiler", machine["compiler"]),
        ("Rivals not installed", machine.get("missing_rivals", "not recorded") or "none"),
        ("Vector instructions", machine["vectors"]),
        ("Binding", "OMP_PLACES=cores, with OMP_PROC_BIND=close unless spread is named"),
        ("Measured", f"{machine['date']}, by {machine['command']}")])
    page.parts.append(f"<pre>{escape(machine['topology'] or 'lstopo is not installed.')}</pre>")


def add_scaling(page: Page) -> None:
    page.section(
        "Scaling",
        f"Times are the best of {page.results.machine['runs']} runs on the auto engine, and a band "
        "reaches to the worst. The best sequential code is the fastest on one thread of the "
        "sequential engine, the auto engine and the rivals that do the same job. Weak scaling "
        "gives each thread the same share of the input (of its square, for quadratic algorithms). "
        "The team is the most threads that a loop really had. A first call finds no memory ready. "
        "Phases are timed in one more run, under the meter. Dotted lines are ideal.")
    found = analysis.scalings(page.results)
    rows = []
    for item in found:
        most, widest = item.most_threads, item.widest
        spread, weak = item.strong["spread"].get(most), item.weak.get("close", {})
        label = link(item.label, f"scaling {item.label}") if most > 1 else item.label
        rows.append((label, widest.n, page.threads_text(most), str(widest.team or ""),
                     1e9 * widest.seconds / widest.n,
                     100 * (widest.worst_seconds / widest.seconds - 1),
                     widest.first_seconds / widest.seconds or None,
                     item.alone.seconds / widest.seconds if most > 1 else None,
                     item.alone.seconds / spread.seconds if spread and most > 1 else None,
                     item.best_sequential[1] / widest.seconds, item.best_sequential[0],
                     weak[1].seconds / weak[most].seconds if most in weak else None,
                     round(widest.scratch_bytes / widest.n, 1)))
    page.table(["Benchmark", "n", "Threads", "Team", "ns per item", "Worst run, % longer",
                "First call over best", "Speed-up, close", "Speed-up, spread",
                "Over best sequential", "Best sequential", "Weak efficiency",
                "Scratch bytes per item"], rows)
    for item in found:
        if item.most_threads > 1:
            page.figure(f"scaling {item.label}", figures.scaling_figure, item, page.cores)


def reach_of(check: verdicts.BoundCheck) -> str:
    ends = [curve[-1][0] for curve in check.curves[verdicts.WHOLE].values()]
    return " to ".join(dict.fromkeys(size_text(1 << round(math.log2(n)))
                                     for n in (min(ends), max(ends))))


def judgement(check: verdicts.BoundCheck | None) -> list[object]:
    """The bound, the worst power of log n and where it is, and the verdict."""
    if not check:
        return ["none claimed", None, None]
    if not check.worst:
        return [bound_text(check.bound), None, verdict(None)]
    doubt = (f"not judged on {', '.join(check.unjudged)}" if check.unjudged else
             "too uneven to tell")
    return [bound_text(check.bound), f"{check.worst.power:+.2f} {check.worst.place}",
            doubt if check.holds is None else verdict(check.holds)]


def add_bounds(page: Page) -> None:
    page.section(
        "Work and span",
        "Both are counted on the pram engine, where the steps run. A count divided by its bound "
        "should stay level or fall as n grows. Each such curve, of the whole call and of each "
        "phase, on each family, is fitted to a power of log n. The bound holds if every family "
        f"was judged and no power reaches {verdicts.MOST_LOG_POWER}. It fails if one does, and is "
        "over twice its standard error. The planted rows are controls, with an extra factor of "
        "log n, on which they must fail.",
        "The fit tells a bound from one that is greater by a factor of log n. It cannot see a "
        f"factor of log log n, which from 2¹⁰ to 2²² fits a power of {verdicts.LOG_LOG_POWER:.2f}, "
        "nor a term that grows faster but is still small beside the rest of its phase. A verdict "
        "is evidence on these inputs, and no proof.")
    names = sorted(page.results.benchmarks, key=lambda name: name not in PLANTED.values())
    checks = {name: found for name in names
              if (found := verdicts.bound_checks(page.results, "count", name))}
    plotted = {name: found for name, found in checks.items() if found["work"].worst}
    page.table(["Benchmark", "Source of the bounds", "Families reach about", "Work", "Worst power",
                "Verdict", "Span", "Worst power", "Verdict"], [
        (link(name, f"bounds {name}") if name in plotted else name,
         page.results.benchmarks[name].theorem, reach_of(found["work"]),
         *judgement(found["work"]), *judgement(found.get("span")))
        for name, found in checks.items()])
    others = [name for name in plotted if name not in PLANTED.values()]
    if shown := [name for name in HEADLINERS if name in plotted] or others[:7]:
        page.figure("summary", figures.summary_figure, {
            name: plotted[name] for name in [*shown, *PLANTED.values()] if name in plotted})
    for name, found in plotted.items():
        page.figure(f"bounds {name}", figures.bounds_figure, name, found)


def traced_cells(check: verdicts.BoundCheck | None) -> list[object]:
    if not check:
        return [None, None]
    most = max(curve[-1][1] for curve in check.curves[verdicts.WHOLE].values())
    times = "" if check.bound == "1" else f" {check.bound}"
    _, worst, outcome = judgement(check)
    return [bound_text(f"{most:,.{int(most < 10)}f}{times}"),
            Markup(f"{outcome}: {escape(str(worst))}") if check.holds is False else outcome]


def model_cells(benchmark: Benchmark, model: verdicts.ModelCheck) -> list[object]:
    is_unjudged = model.holds is None and benchmark.model
    return [model.worst.model, f"{model.readers:,}", f"{model.writers:,}", model.worst.loop,
            f"not judged on {', '.join(model.unjudged)}" if is_unjudged else
            "none claimed" if model.holds is None else
            verdict(model.holds, bad=f"is not {benchmark.model}")]


def add_trace(page: Page) -> None:
    page.section(
        "Traced counts and the model",
        "The tracer counts every load and store on the pram engine, with each iteration as one "
        "processor, and trusts no loop's own count. The figures are those of the worst family at "
        "its largest size, and are judged as above. Readers and writers are the most iterations of "
        "one loop that read, or wrote, one word. A loop's few words of arguments count as a "
        "broadcast.")
    models = {name: model for name in page.results.benchmarks
              if (model := verdicts.model_check(page.results, name))}
    rows = []
    for name, model in models.items():
        benchmark = page.results.benchmarks[name]
        checks = verdicts.bound_checks(page.results, "trace", name)
        rows.append((name, benchmark.paper, reach_of(checks["work"]), *traced_cells(checks["work"]),
                     *traced_cells(checks.get("span")), *model_cells(benchmark, model)))
    page.table(["Benchmark", "In the paper", "Families reach about",
                "Traced work", "Verdict", "Traced span", "Verdict", "Model", "Readers", "Writers",
                "The loop behind it", "Verdict"], rows)
    if models:
        page.section("Primitives in use",
                     "The functions of the layer of primitives that each traced run called from "
                     "outside that layer, on any family.")
        page.table(["Benchmark", "Primitives"], [
            (name, ", ".join(model.primitives) or "only the parallel loop")
            for name, model in models.items()])


def add_meter(page: Page) -> None:
    page.section(
        "A check on the meter",
        "Callgrind counts the instructions of one call on the pram engine, with the meter off. "
        f"Per counted step they should stay within {analysis.MOST_DRIFT} times across sizes. If "
        "they rise, some loop is not counted.")
    curves = analysis.meter_curves(page.results)
    if plotted := {label: curve for label, curve in curves.items() if len(curve) > 1}:
        page.figure("meter", figures.meter_figure, plotted, analysis.MOST_DRIFT)
    page.table(["Benchmark", "Sizes", "Instructions per step", "Drift", "Verdict"], [
        (label, "; ".join(size_text(n) for n, _ in curve),
         "; ".join(f"{value:.1f}" for _, value in curve), analysis.drift(curve),
         verdict(analysis.drift(curve) <= analysis.MOST_DRIFT if len(curve) > 1 else None,
                 "steady", "drifts")) for label, curve in curves.items()])


def add_prediction(page: Page) -> None:
    fork = analysis.fork_cost(page.results)
    page.section(
        "A prediction",
        "This is a prediction, not a measurement, and memory bandwidth will cap it: the model "
        "lets every core run as fast as one does alone.",
        "By Brent's bound, p cores take at most t ((W − S) / p + S) + L f(p). The work W, "
        "the span S and "
        f"the loops L are counted on the auto engine with {WIDE_THREADS} threads, and t is the "
        "time of a step on one thread. " + (
            f"A fork and join took {1e6 * fork[1]:.2f} µs on {fork[0]} threads, and f(p) is "
            "assumed to grow from there as log p." if fork else
            "The cost f of a fork can only be measured with two cores or more."))
    found = analysis.predictions(page.results)
    if found:
        page.figure("prediction", figures.prediction_figure, found, HEADLINERS)
    page.table(["Benchmark", "n", "Work / span", "Least in a phase", "That phase", "Loops",
                "Predicted speed-up on 16", "on 64", "on 256"], [
        (item.label, item.counted.n, item.counted.work / item.counted.span,
         *(item.narrowest_phase or ("", "")), str(item.counted.loops),
         *(dict(item.speedups)[p] for p in (16, 64, 256))) for item in found])


def add_rivals(page: Page) -> None:
    page.section(
        "Rivals",
        "Each rival ran in turns with rlink, on the same input and in the same process. A ratio is "
        "its time divided by rlink's. In the best run rlink reuses its scratch memory, while most "
        "rivals allocate, so the first calls are compared too. A slow rival gets fewer runs. A "
        "yardstick, such as memcpy, does another job and only sets a scale, so it is not plotted. "
        "A rival that is not installed is left out.")
    found = analysis.contests(page.results)
    if peers := [item for item in found if not item.rival.is_yardstick]:
        page.figure("rivals plot", figures.rivals_figure, peers)
    page.table(["Benchmark", "n", "Rival", "rlink's threads", "Rival's threads", "rlink, ms",
                "Rival, ms", "Ratio of best runs", "Ratio of first calls",
                "Ratio, one thread against one", "Rival's runs", "Note"], [
        (item.scaling.label, item.scaling.widest.n,
         item.name + " (yardstick)" * item.rival.is_yardstick, page.threads_text(item.scaling.team),
         page.threads_text(item.rival.rival_threads), 1e3 * item.scaling.widest.seconds,
         1e3 * item.rival.seconds, item.ratio, item.first_ratio, item.ratio_on_one_thread,
         item.rival.runs or None, item.rival.note) for item in found])


def add_omissions(page: Page) -> None:
    reasons = {"failed": "failed", "memory": "skipped: does not fit in memory",
               "unsupported": "skipped", "time": "skipped for time"}
    groups: dict[tuple[str, str, int, str], list[Job]] = defaultdict(list)
    for job, outcome in page.results.outcomes.items():
        if outcome.status != "ok":
            groups[outcome.status, job.kind, job.size, outcome.note].append(job)
    if groups:
        page.section("Left out", "Running the same command with this folder as --out makes up "
                                 "these runs. --minutes 0 lifts the time limit.")
        page.table(["Why", "Measurement", "n", "Detail", "Runs", "Benchmarks"], [
            (reasons[status], kind, size or "file", note, str(len(jobs)),
             ", ".join(dict.fromkeys(job.name for job in jobs)))
            for (status, kind, size, note), jobs in sorted(groups.items())])


def write_report(results: Results) -> Path:
    with ProcessPoolExecutor(2) as pool:
        page = Page(results, pool)
        for add in (add_machine, add_scaling, add_bounds, add_trace, add_meter, add_prediction,
                    add_rivals, add_omissions):
            add(page)
        path = results.folder / "report.html"
        path.write_text(page.html(), encoding="utf-8")
    return path
