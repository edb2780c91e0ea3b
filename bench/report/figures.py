"""The plots, as SVG text."""

import io
import math
from typing import Any, Iterable, Sequence

import matplotlib  # type: ignore
from matplotlib import ticker
from matplotlib.figure import Figure  # type: ignore

from .analysis import BoundCheck, Curve, Prediction, Scaling, main_phases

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


def scaling_figure(scaling: Scaling, cores: int) -> str:
    figure, (strong, weak, phases) = new_figure(3, right=0.83)
    counts = sorted(scaling.strong["close"])
    for axes, rows in ((strong, scaling.strong), (weak, scaling.weak)):
        for index, (binding, row) in enumerate(rows.items()):
            base = scaling.best_sequential[1] if axes is strong else row[1].seconds
            draw(axes, [(p, base / run.seconds) for p, run in row.items()], index, binding)
            axes.fill_between(list(row), [base / run.worst_seconds for run in row.values()],
                              [base / run.seconds for run in row.values()], color=COLORS[index],
                              alpha=0.15, linewidth=0)
    for index, path in enumerate(main_phases(scaling.alone)):
        draw(phases, [(p, scaling.alone.phases[path].seconds / run.phases[path].seconds)
                      for p, run in scaling.strong["close"].items() if path in run.phases],
             index + 2, path[-22:])
    if not scaling.alone.phases:
        draw(phases, [(p, scaling.alone.seconds / run.seconds)
                      for p, run in scaling.strong["close"].items()], 2, "whole call")

    strong.set(title=f"{scaling.label}: strong", ylabel="speed-up over best sequential")
    weak.set(title="weak", ylabel="efficiency")
    phases.set(title="by phase", ylabel="speed-up over 1 thread")
    strong.legend(loc="upper left")
    legend_beside(phases)
    for axes in (strong, weak, phases):
        axes.plot(counts, [1 if axes is weak else p for p in counts], **GUIDE)
        set_log_axis(axes, "threads" + " (* more than cores)" * (counts[-1] > cores),
                     {p: f"{p}{'*' * (p > cores)}" for p in counts})
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    return svg_of(figure)


def over(bound: str) -> str:
    bound = bound.replace("^2", "²")
    return "" if bound == "1" else " / n" if bound == "n" else f" / ({bound})"


def bounds_figure(name: str, checks: dict[str, BoundCheck]) -> str:
    figure, panels = new_figure(len(checks), right=0.87 if len(checks) > 1 else 0.42)
    for axes, (measure, check) in zip(panels, checks.items()):
        for index, (family, curve) in enumerate(check.curves.items()):
            draw(axes, curve, index, family or name)
        axes.set_title(f"{name}: {measure}{over(check.bound)}")
        set_size_axis(axes, check.curves.values())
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


def rivals_figure(ratios: Sequence[tuple[str, float]], threads: int) -> str:
    figure, (axes,) = new_figure(1, right=0.94, height=1.2 + 0.22 * len(ratios))
    figure.subplots_adjust(left=0.34)
    ordered = sorted(ratios, key=lambda pair: pair[1])
    for place, (_, ratio) in enumerate(ordered):
        axes.barh(place, ratio - 1, left=1, height=0.7, color=COLORS[ratio < 1])
        axes.annotate(f"{ratio:.3g}×", (max(ratio, 1), place), xytext=(4, 0),
                      textcoords="offset points", va="center")
    axes.set_yticks(range(len(ordered)), [label for label, _ in ordered])
    axes.set(xscale="log", ylim=(-0.7, len(ordered) - 0.3),
             xlim=(min(0.9 * ordered[0][1], 0.9), max(1.3 * ordered[-1][1], 2)),
             title=f"Times as fast as each rival, with {threads} thread{'s' * (threads > 1)}")
    axes.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(ticker.FormatStrFormatter("%g"))
    axes.xaxis.set_minor_locator(ticker.NullLocator())
    axes.axvline(1, color="black", linewidth=0.8)
    axes.grid(axis="y", visible=False)
    return svg_of(figure)


def summary_figure(checks: dict[str, dict[str, BoundCheck]], planted: str) -> str:
    """Each algorithm's fastest-growing family, beside the planted failure."""
    figure, panels = new_figure(2, right=0.8, height=3.2)
    for axes, measure in zip(panels, ("work", "span")):
        curves = []
        for index, (name, by_measure) in enumerate(checks.items()):
            check = by_measure.get(measure)
            if check and check.worst and not (name == planted and measure == "span"):
                curve = check.curves[check.worst[1]]
                curves.append([(n, value / curve[0][1]) for n, value in curve])
                if name == planted:
                    draw(axes, curves[-1], 7, "planted extra log n", linestyle="--", marker="")
                else:
                    draw(axes, curves[-1], index, name)
        axes.set_title(f"Counted {measure} / its bound, worst family")
        set_size_axis(axes, curves)
        axes.set_ylim(0, max(2.4, axes.get_ylim()[1]))
    panels[0].set_ylabel("relative to the smallest size")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="upper left",
                  bbox_to_anchor=(0.81, 0.9))
    return svg_of(figure)
