"""The plots, as SVG text."""

import io
import math
from typing import Any, Iterable, Sequence

import matplotlib  # type: ignore
from matplotlib import ticker
from matplotlib.figure import Figure  # type: ignore

from .analysis import Contest, Prediction, Scaling, main_phases
from .results import PLANTED, Outcome
from .verdicts import WHOLE, BoundCheck, Curve

# Okabe and Ito's colors, which stay apart with any color vision. Markers do so in gray.
COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999",
          "#7b5b00"]
MARKERS = "os^Dv<>PX"
GUIDE = {"color": "#888888", "linestyle": ":", "linewidth": 1}

matplotlib.rcParams.update({
    "svg.fonttype": "none", "svg.hashsalt": "rlink", "font.size": 9, "axes.titlesize": 10,
    "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"], "axes.titlelocation": "left",
    "axes.spines.top": False, "axes.spines.right": False, "axes.grid": True,
    "axes.axisbelow": True, "grid.color": "#e8e8e8", "legend.frameon": False,
    "legend.fontsize": 8, "lines.markersize": 4, "lines.linewidth": 1.3})


def new_figure(panels: int, right: float, height: float = 2.9) -> tuple[Any, list[Any]]:
    figure = Figure(figsize=(10, height))
    figure.subplots_adjust(left=0.07, right=right, top=1 - 0.35 / height, bottom=0.5 / height,
                           wspace=0.3)
    return figure, list(figure.subplots(1, panels, squeeze=False)[0])


def svg_of(figure: Any) -> str:
    text = io.StringIO()
    figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    return text.getvalue()


def draw(axes: Any, curve: Curve, index: int, label: str, **style: Any) -> None:
    axes.plot([x for x, _ in curve], [y for _, y in curve], label=label,
              **{"color": COLORS[index % 9], "marker": MARKERS[index % 9]} | style)


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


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


def draw_speedups(axes: Any, rows: dict[str, dict[int, Outcome]], base: float | None) -> None:
    """Over `base` seconds, or else over each row's own time on one thread."""
    for index, (binding, row) in enumerate(rows.items()):
        seconds = base or row[1].seconds
        if len(row) > 1:
            draw(axes, [(p, seconds / run.seconds) for p, run in row.items()], index, binding)
            axes.fill_between(list(row), [seconds / run.worst_seconds for run in row.values()],
                              [seconds / run.seconds for run in row.values()], color=COLORS[index],
                              alpha=0.15, linewidth=0)


def scaling_figure(scaling: Scaling, cores: int) -> str:
    """A panel for which nothing was measured is left out."""
    paths = main_phases(scaling.alone)
    count = 1 + bool(scaling.weak) + bool(paths)
    figure, panels = new_figure(count, right=(0.28, 0.56, 0.83)[count - 1])
    counts = sorted(scaling.strong["close"])
    strong, weak, phases = panels[0], panels[1] if scaling.weak else None, panels[-1]
    draw_speedups(strong, scaling.strong, scaling.best_sequential[1])
    strong.set(title=f"{scaling.label}: strong", ylabel="speed-up over best sequential")
    strong.legend(loc="upper left")
    if weak:
        draw_speedups(weak, scaling.weak, None)
        weak.set(title="weak", ylabel="efficiency")
    for index, path in enumerate(paths):
        draw(phases, [(p, scaling.alone.phases[path].seconds / run.phases[path].seconds)
                      for p, run in scaling.strong["close"].items() if path in run.phases],
             index + 2, path[-22:])
    if paths:
        phases.set(title="by phase", ylabel="speed-up over 1 thread")
        legend_beside(phases)
    for axes in panels:
        axes.plot(counts, [1 if axes is weak else p for p in counts], **GUIDE)
        set_log_axis(axes, "threads" + " (* more than cores)" * (counts[-1] > cores),
                     {p: f"{p}{'*' * (p > cores)}" for p in counts})
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    return svg_of(figure)


def over(bound: str) -> str:
    bound = bound.replace("^2", "²")
    return "" if bound == "1" else " / n" if bound == "n" else f" / ({bound})"


def bounds_figure(name: str, checks: dict[str, BoundCheck]) -> str:
    """The whole call on each family, and also any phase that fails."""
    figure, panels = new_figure(len(checks), right=0.87 if len(checks) > 1 else 0.42)
    for axes, (measure, check) in zip(panels, checks.items()):
        curves = list(check.curves[WHOLE].values())
        for index, (family, curve) in enumerate(check.curves[WHOLE].items()):
            draw(axes, curve, index, family or name)
        if check.worst and check.holds is False and check.worst.phase != WHOLE:
            curves.append(check.worst.curve)
            draw(axes, curves[-1], 6, "", linestyle="--", marker="")
            axes.annotate(check.worst.place, curves[-1][-1], xytext=(0, 4), ha="right",
                          textcoords="offset points", fontsize=8)
        axes.set_title(f"{name}: {measure}{over(check.bound)}")
        set_size_axis(axes, curves)
    legend_beside(panels[-1])
    return svg_of(figure)


def meter_figure(curves: dict[str, Curve], limit: float) -> str:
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
    return svg_of(figure)


def prediction_figure(predictions: Sequence[Prediction], names: Sequence[str]) -> str:
    figure, (axes,) = new_figure(1, right=0.7, height=3.8)
    named = [item for item in predictions if item.label.split()[0] in names][:7] or predictions[:7]
    for item in predictions:
        if item in named:
            draw(axes, item.speedups, named.index(item), item.label, linestyle="--")
        else:
            draw(axes, item.speedups, 7, "", marker="", linewidth=0.5, linestyle="--", zorder=1)
    cores = [p for p, _ in predictions[0].speedups]
    axes.plot(cores, cores, label="ideal", **GUIDE)
    axes.set(title="A prediction, not a measurement: memory bandwidth will cap it",
             ylabel="predicted speed-up")
    axes.set_yscale("log", base=2)
    axes.yaxis.set_major_formatter(ticker.FormatStrFormatter("%g"))
    set_log_axis(axes, "cores", {p: str(p) for p in cores})
    legend_beside(axes)
    return svg_of(figure)


def rivals_figure(contests: Sequence[Contest]) -> str:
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
        f"{item.scaling.label} on {item.scaling.team}, {item.name} on {item.rival.rival_threads}"
        for item in ordered])
    axes.set(xscale="log", ylim=(-0.7, len(ordered) - 0.3),
             xlim=(min(0.9 * min(shown), 0.9), max(1.5 * max(shown), 2)),
             title="Times as fast as each rival: best run against best, on so many threads")
    axes.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if max(shown) < 500 else (1,)))
    axes.xaxis.set_major_formatter(ticker.FormatStrFormatter("%g"))
    axes.xaxis.set_minor_locator(ticker.NullLocator())
    axes.axvline(1, color="black", linewidth=0.8)
    axes.grid(axis="y", visible=False)
    return svg_of(figure)


def summary_figure(checks: dict[str, dict[str, BoundCheck]]) -> str:
    """Each algorithm's fastest-growing phase and family, beside the planted failure."""
    measures = [measure for measure in PLANTED
                if any(measure in found and found[measure].worst for found in checks.values())]
    figure, panels = new_figure(len(measures), right=0.4 * len(measures), height=3.2)
    for axes, measure in zip(panels, measures):
        curves = []
        for index, (name, by_measure) in enumerate(checks.items()):
            worst = by_measure[measure].worst if measure in by_measure else None
            if worst and (name == PLANTED[measure] or name not in PLANTED.values()):
                curves.append([(n, value / worst.curve[0][1]) for n, value in worst.curve])
                if name == PLANTED[measure]:
                    draw(axes, curves[-1], 7, "planted extra log n", linestyle="--", marker="")
                else:
                    draw(axes, curves[-1], index, name)
        axes.set_title(f"{measure.title()} / its bound, worst phase and family")
        set_size_axis(axes, curves)
        axes.set_ylim(0, max(2.4, axes.get_ylim()[1]))
    panels[0].set_ylabel("relative to the smallest size")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="upper left",
                  bbox_to_anchor=(0.01 + 0.4 * len(measures), 0.9))
    return svg_of(figure)
