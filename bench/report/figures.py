"""The plots."""

import io
import math
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, Sequence

import matplotlib  # type: ignore
from matplotlib import ticker
from matplotlib.figure import Figure  # type: ignore

from .analysis import Contest, Prediction, Scaling, main_phases
from .growth import Curve
from .results import Outcome
from .text import bound_text, size_text, superscript
from .verdicts import PLANTED, WHOLE, BoundCheck

# Okabe and Ito's colors, which stay apart with any color vision. Markers do so in gray.
COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999",
          "#7b5b00"]
MARKERS = "os^Dv<>PX"
GUIDE = {"color": "#888888", "linestyle": ":", "linewidth": 1}

matplotlib.rcParams.update({
    "svg.fonttype": "none", "svg.hashsalt": "rlink", "pdf.fonttype": 42, "text.parse_math": False,
    "font.size": 9, "axes.titlesize": 10,
    "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"], "axes.titlelocation": "left",
    "axes.spines.top": False, "axes.spines.right": False, "axes.grid": True,
    "axes.axisbelow": True, "grid.color": "#e8e8e8", "legend.frameon": False,
    "legend.fontsize": 8, "lines.markersize": 4, "lines.linewidth": 1.3})


def save(stem: Path, plot: Callable[..., Any], *arguments: object) -> str:
    """Writes the plot as SVG and as PDF, and returns the SVG."""
    figure, text = plot(*arguments), io.StringIO()
    figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    figure.savefig(stem.with_suffix(".pdf"), metadata={"CreationDate": None, "Creator": None})
    stem.with_suffix(".svg").write_text(text.getvalue(), encoding="utf-8")
    return text.getvalue()


def new_figure(panels: int, right: float, height: float = 2.9,
               title: str = "") -> tuple[Any, list[Any]]:
    figure = Figure(figsize=(10, height))
    figure.subplots_adjust(left=0.07, right=right, top=1 - (0.6 if title else 0.35) / height,
                           bottom=0.5 / height, wspace=0.3)
    if title:
        figure.suptitle(title, x=0.07, ha="left", fontweight="bold")
    return figure, list(figure.subplots(1, panels, squeeze=False)[0])


def draw(axes: Any, curve: Curve, index: int, label: str, **style: Any) -> None:
    axes.plot([x for x, _ in curve], [y for _, y in curve], label=label,
              **{"color": COLORS[index % 9], "marker": MARKERS[index % 9]} | style)


def set_log_axis(axes: Any, label: str, ticks: dict[int, str]) -> None:
    axes.set_xscale("log", base=2)
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.xaxis.set_minor_locator(ticker.NullLocator())
    axes.set_xlabel(label)


def set_size_axis(axes: Any, curves: Iterable[Curve]) -> None:
    powers = {round(math.log2(n)) for curve in curves for n, _ in curve}
    set_log_axis(axes, "n", {1 << power: "2" + superscript(power) for power in sorted(powers)})
    axes.set_ylim(0, 1.1 * axes.get_ylim()[1])


def legend_beside(axes: Any) -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1))


def set_log_values(axes: Any) -> None:
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    steps = (1, 1.5, 2, 3, 5, 7) if high < 8 * low else (1, 2, 5) if high < 200 * low else (1,)
    axes.yaxis.set_major_locator(ticker.LogLocator(subs=steps))
    axes.yaxis.set_major_formatter(ticker.FormatStrFormatter("%g"))
    axes.yaxis.set_minor_locator(ticker.NullLocator())


def set_thread_axis(axes: Any, counts: Sequence[int], cores: int) -> None:
    set_log_axis(axes, "threads" + " (* more than cores)" * (counts[-1] > cores),
                 {p: f"{p}{'*' * (p > cores)}" for p in counts})


def draw_scaling(panels: Sequence[Any], rows: Mapping[str, dict[int, Outcome]]) -> None:
    """Time, speed-up and efficiency. Both axes of the first two are logarithmic."""
    time, speedup, efficiency = panels[:3]
    for index, (label, row) in enumerate(rows.items()):
        if not row:
            continue
        alone = row[1].seconds
        draw(time, [(p, 1e3 * run.seconds) for p, run in row.items()], index, label)
        time.fill_between(list(row), [1e3 * run.seconds for run in row.values()],
                          [1e3 * run.worst_seconds for run in row.values()],
                          color=COLORS[index % 9], alpha=0.15, linewidth=0)
        time.plot(list(row), [1e3 * alone / p for p in row], **GUIDE)
        draw(speedup, [(p, alone / run.seconds) for p, run in row.items()], index, label)
        draw(efficiency, [(p, alone / run.seconds / p) for p, run in row.items()], index, label)
    counts = sorted({p for row in rows.values() for p in row})
    speedup.plot(counts, counts, **GUIDE)
    efficiency.axhline(1, label="ideal", **GUIDE)
    time.set_title("time, ms")
    speedup.set_title("speed-up over 1 thread")
    efficiency.set_title("efficiency")


def finish_scaling(panels: Sequence[Any], counts: Sequence[int], cores: int) -> None:
    for index, axes in enumerate(panels):
        set_thread_axis(axes, counts, cores)
        if index == 2:
            axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
        else:
            set_log_values(axes)


def scaling_figure(scaling: Scaling, cores: int) -> Any:
    paths = main_phases(scaling.alone)
    figure, panels = new_figure(3 + bool(paths), 0.84 if paths else 0.7, 3.3,
                                f"{scaling.label}, n = {size_text(scaling.alone.n)}")
    names = {binding: "not bound" if binding == "none" else binding for binding in scaling.strong}
    draw_scaling(panels, {names[binding]: row for binding, row in scaling.strong.items()
                          if len(row) > 1})
    for index, (binding, row) in enumerate(scaling.weak.items()):
        draw(panels[2], [(p, row[1].seconds / run.seconds) for p, run in row.items()], index,
             f"weak, {names[binding]}", linestyle="--", fillstyle="none")
    name, seconds = scaling.best_sequential
    line = panels[0].axhline(1e3 * seconds, color="black", linewidth=0.8)
    handles, labels = panels[2].get_legend_handles_labels()
    figure.subplots_adjust(bottom=0.24)
    figure.legend([*handles, line], [*labels, f"best sequential ({name})"], loc="lower left",
                  bbox_to_anchor=(0.06, 0), ncols=6)
    for index, path in enumerate(paths):
        draw(panels[3], [(p, scaling.alone.phases[path].seconds / run.phases[path].seconds)
                         for p, run in scaling.main.items() if path in run.phases],
             index + 2, path[-22:])
    if paths:
        panels[3].plot(list(scaling.main), list(scaling.main), **GUIDE)
        panels[3].set_title("speed-up by phase")
        legend_beside(panels[3])
    finish_scaling(panels, list(scaling.main), cores)
    return figure


def comparison_figure(by_folder: dict[str, Scaling], folders: Sequence[str], cores: int) -> Any:
    first = next(iter(by_folder.values()))
    figure, panels = new_figure(3, 0.78, 3.1, f"{first.label}, n = {size_text(first.alone.n)}")
    draw_scaling(panels, {label: by_folder[label].main if label in by_folder else {}
                          for label in folders})
    legend_beside(panels[2])
    finish_scaling(panels, sorted({p for item in by_folder.values() for p in item.main}), cores)
    return figure


def over(bound: str) -> str:
    return "" if bound == "1" else " / n" if bound == "n" else f" / ({bound_text(bound)})"


def bounds_figure(name: str, checks: dict[str, BoundCheck]) -> Any:
    """The whole call on each family, and also any phase that fails."""
    figure, panels = new_figure(len(checks), right=0.87 if len(checks) > 1 else 0.42)
    for axes, (measure, check) in zip(panels, checks.items()):
        curves = list(check.curves[WHOLE].values())
        for index, (family, curve) in enumerate(check.curves[WHOLE].items()):
            draw(axes, curve, index, family or name)
        if check.objection and check.objection.phase != WHOLE:
            curves.append(check.objection.curve)
            draw(axes, curves[-1], 6, "", linestyle="--", marker="")
            axes.annotate(check.objection.place, curves[-1][-1], xytext=(0, 4), ha="right",
                          textcoords="offset points", fontsize=8)
        axes.set_title(f"{name}: {measure}{over(check.bound)}")
        set_size_axis(axes, curves)
    legend_beside(panels[-1])
    return figure


def meter_figure(curves: dict[str, Curve], limit: float) -> Any:
    figure, (axes,) = new_figure(1, right=0.7)
    relative = {label: [(n, value / curve[0][1]) for n, value in curve]
                for label, curve in curves.items()}
    farthest = sorted(relative, key=lambda label: -abs(math.log(relative[label][-1][1])))
    for index, label in enumerate(farthest):
        if index < 6:
            draw(axes, relative[label], index, label)
        else:
            draw(axes, relative[label], 7, "the others" if index == 6 else "", marker="", zorder=1,
                 linewidth=0.5)
    for level in (limit, 1 / limit):
        axes.axhline(level, **GUIDE)
    axes.set_title("Instructions per counted step, relative to the smallest size")
    set_size_axis(axes, relative.values())
    legend_beside(axes)
    return figure


def prediction_figure(predictions: Sequence[Prediction], names: Sequence[str]) -> Any:
    figure, (axes,) = new_figure(1, right=0.65, height=3.8)
    named = sorted(predictions, key=lambda item: item.job.name not in names)[:7]
    for item in predictions:
        if item in named:
            draw(axes, item.speedups, named.index(item),
                 f"{item.label}, n = {size_text(item.run.n)}", linestyle="--")
        else:
            draw(axes, item.speedups, 7, "", marker="", linewidth=0.5, linestyle="--", zorder=1)
    counts = sorted({p for item in predictions for p in item.run.schedules})
    axes.plot(counts, counts, label="ideal", **GUIDE)
    axes.set(title="A prediction, not a measurement: it leaves out memory bandwidth",
             ylabel="predicted speed-up")
    set_log_values(axes)
    set_log_axis(axes, "processors", {p: str(p) for p in counts})
    legend_beside(axes)
    return figure


def rivals_figure(contests: Sequence[Contest]) -> Any:
    figure, (axes,) = new_figure(1, right=0.94, height=1.5 + 0.22 * len(contests))
    figure.subplots_adjust(left=0.42, bottom=0.7 / figure.get_figheight())
    ordered = sorted(contests, key=lambda item: item.ratio)
    shown = []
    for place, item in enumerate(ordered):
        ratios = [item.ratio, item.first_ratio, item.ratio_on_one_thread]
        shown += [ratio for ratio in ratios if ratio]
        axes.barh(place, item.ratio - 1, left=1, height=0.7, color=COLORS[5 - (item.ratio < 1)])
        axes.annotate(f"{item.ratio:,.{max(0, 2 - int(math.log10(item.ratio)))}f}×",
                      (max(1, *filter(None, ratios)), place), xytext=(6, 0),
                      textcoords="offset points", va="center")
    for label, marker, marks in (
            ("first call against first call", "o", [item.first_ratio for item in ordered]),
            ("one thread against one", "x", [item.ratio_on_one_thread for item in ordered])):
        if any(marks):
            axes.plot([mark or math.nan for mark in marks], range(len(marks)), marker,
                      color="black", fillstyle="none", label=label)
            figure.legends = []
            figure.legend(loc="lower center", bbox_to_anchor=(0.68, 0), ncols=2)
    axes.set_yticks(range(len(ordered)), [
        f"{item.scaling.label}, n = {size_text(item.scaling.alone.n)}, on {item.scaling.team}; "
        f"{item.name} on {item.rival.rival_threads}" for item in ordered])
    axes.set(xscale="log", ylim=(-0.7, len(ordered) - 0.3),
             xlim=(min(0.9 * min(shown), 0.9), max(1.5 * max(shown), 2)),
             title="Times as fast as each rival: best run against best, on so many threads")
    axes.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if max(shown) < 500 else (1,)))
    axes.xaxis.set_major_formatter(ticker.FormatStrFormatter("%g"))
    axes.xaxis.set_minor_locator(ticker.NullLocator())
    axes.axvline(1, color="black", linewidth=0.8)
    axes.grid(axis="y", visible=False)
    return figure


def summary_figure(checks: dict[str, dict[str, BoundCheck]]) -> Any:
    """Each benchmark's worst family at each size, beside the controls that hide a factor."""
    figure, panels = new_figure(2, right=0.78, height=3.2)
    legend: dict[str, Any] = {}
    for axes, measure in zip(panels, ("work", "span")):
        curves = []
        for index, (name, by_measure) in enumerate(checks.items()):
            is_control = name in PLANTED
            if measure not in by_measure or is_control and PLANTED[name] != measure:
                continue
            curve = by_measure[measure].worst_case.curve
            curves.append([(n, value / (curve[0][1] or 1)) for n, value in curve])
            if is_control:
                is_hidden = "hidden" in name
                draw(axes, curves[-1], 7, "planted (30 + log n)" if is_hidden else "planted log n",
                     linestyle=":" if is_hidden else "--", marker="")
            else:
                draw(axes, curves[-1], index, name)
        axes.set_title(f"{measure.title()} / its bound, on the worst family")
        set_size_axis(axes, curves)
        legend |= {label: handle for handle, label in zip(*axes.get_legend_handles_labels())}
    panels[0].set_ylabel("relative to the smallest size")
    panels[1].legend(legend.values(), legend, loc="upper left", bbox_to_anchor=(1.02, 1))
    return figure
