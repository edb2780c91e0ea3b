"""The command line of scripts/bench, which is installed as rlink-report."""

import argparse
import importlib.util
import math
import re
import shlex
import signal
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Iterable, Sequence

from . import analysis, measure, plan
from .results import FORK, PLANTED, Benchmark, Results, UsageError

IN_CHECKOUT = "scripts/bench"
BUILD = Path(__file__).resolve().parents[2] / "build"


def names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def count(text: str) -> int:
    match = re.fullmatch(r"(2\^)?([0-9]{1,15})", text)
    if not match or (int(match[2]) > 50 if match[1] else int(match[2]) == 0):
        raise argparse.ArgumentTypeError(f"'{text}' is no number such as 1000 or 2^20")
    return 1 << int(match[2]) if match[1] else int(match[2])


def counts(text: str) -> list[int]:
    return sorted({count(word) for word in names(text)})


def parse_flags(name: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=name, allow_abbrev=False,
        description="Measures scaling, work and span, and writes CSV files and an HTML report. "
                    "Lists are separated by commas.")
    flag = parser.add_argument
    flag("--algorithms", type=names, default=[], metavar="NAMES", help="default: all")
    flag("--families", type=names, default=[], metavar="NAMES",
         help="default: all for work and span, and the first for the rest")
    flag("--files", nargs="+", default=[], metavar="FILE", help="regions to measure on")
    flag("--sizes", type=counts, default=[], metavar="SIZES",
         help="such as 2^10,2^14,2^18; the largest is the one that is timed")
    flag("--threads", type=counts, default=[], metavar="COUNTS",
         help="default: powers of two, and all cores")
    flag("--sections", type=names, default=plan.SECTIONS, metavar="NAMES",
         help="any of " + ", ".join(plan.SECTIONS))
    flag("--runs", type=count, default=3, help="timed runs of each case (default: 3)")
    flag("--minutes", type=float, default=8,
         help="time limit for measuring, or 0 for none (default: 8)")
    flag("--out", type=Path, metavar="FOLDER",
         help=f"default: a new folder in {'build/' * (name == IN_CHECKOUT)}reports; rows that are "
              "already there are kept")
    flag("--redraw", type=Path, metavar="FOLDER", help="only draw the report from the CSV files")
    flag("--program", default=str(BUILD / "rlink-bench") * (name == IN_CHECKOUT), metavar="PATH",
         help="measure this program, and trace PATH-trace; install and build nothing")
    flag("--list", action="store_true", help="list the algorithms and their families")
    return parser.parse_args()


def require_known(what: str, asked: Iterable[str], known: Iterable[str]) -> None:
    choices = list(dict.fromkeys(known))
    for name in asked:
        if name not in choices:
            raise UsageError(f"there is no {what} '{name}'; choose from {', '.join(choices)}")


def make_request(flags: argparse.Namespace, known: dict[str, Benchmark],
                 cores: int) -> plan.Request:
    require_known("algorithm", flags.algorithms, known)
    require_known("section", flags.sections, plan.SECTIONS)
    chosen = [known[name] for name in flags.algorithms] or [
        item for item in known.values() if not item.is_auxiliary]
    require_known("family", flags.families, (
        family for item in chosen
        for family in item.families.split() + item.other_families.split()))
    for file in flags.files:
        if not Path(file).is_file():
            raise UsageError(f"there is no file '{file}'")
    if flags.files and not any(item.takes_region for item in chosen):
        raise UsageError("none of these algorithms takes a file")
    if max(flags.threads, default=1) > 4096 or flags.runs > 1000 or not flags.minutes >= 0:
        raise UsageError("--threads go up to 4096, --runs up to 1000, and --minutes from 0")
    threads = flags.threads or [cores, *(1 << power for power in range(cores.bit_length()))]
    return plan.Request(chosen, flags.families, flags.files, flags.sizes, sorted({1, *threads}),
                        flags.sections, flags.minutes > 0)


def draw(results: Results) -> None:
    if not importlib.util.find_spec("matplotlib"):
        raise UsageError(f"drawing needs matplotlib; then run --redraw {results.folder}")
    from .page import write_report  # Measuring should work where matplotlib is missing.
    print("Drawing the report", file=sys.stderr)
    print(write_report(results))


def run_stages(runner: measure.Runner, stages: Sequence[plan.Stage]) -> int:
    # A batch system warns with SIGTERM before it kills.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        for stage in stages:
            runner.run_stage(stage)
    except KeyboardInterrupt:
        print(f"\nInterrupted. To go on, add --out {runner.results.folder}", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
    outcomes = [(job, runner.results.outcomes[job]) for stage in stages for job in stage.jobs]
    for job, outcome in outcomes:
        if outcome.status == "failed":
            print(f"{job.name} {job.input} {job.size} failed: {outcome.note}", file=sys.stderr)
    tally = Counter(outcome.status for _, outcome in outcomes)
    print(f"{tally['ok']} runs done, {tally['failed']} failed, {tally['memory']} skipped for "
          f"memory and {tally['time']} for time", file=sys.stderr)
    if warning := analysis.load_warning(runner.results):
        print(warning, file=sys.stderr)
    return 1 if tally["failed"] else 0


def run(name: str, flags: argparse.Namespace) -> int:
    if flags.redraw:
        results = Results(flags.redraw)
        if not results.machine:
            raise UsageError(f"{flags.redraw} holds no machine.csv")
        draw(results)
        return 0
    if not flags.program:
        raise UsageError("name a program that is linked with rlink-bench in --program")
    known = measure.list_benchmarks(flags.program)
    if flags.list:
        for item in known.values():
            print(f"{item.name:22} {item.about}" + f" ({item.families})" * bool(item.families))
        return 0
    machine = measure.describe_machine(flags.program) | {
        "runs": str(flags.runs), "command": shlex.join([name, *sys.argv[1:]])}
    if machine["missing_rivals"]:
        print(f"Rivals that are not installed: {machine['missing_rivals']}", file=sys.stderr)
    request = make_request(flags, known, int(machine["cores"]))
    reports = BUILD / "reports" if name == IN_CHECKOUT else Path("reports")
    results = Results(flags.out or reports / time.strftime("%Y-%m-%d-%H%M%S"))
    controls = [known[control] for control in (*PLANTED.values(), FORK)]
    results.describe(machine, [*request.benchmarks, *controls])
    runner = measure.Runner(flags.program, results, flags.runs, 60 * flags.minutes or math.inf)
    status = run_stages(runner, plan.stages(request))
    draw(results)
    return status


def main(name: str = IN_CHECKOUT) -> int:
    try:
        return run(name, parse_flags(name))
    except (UsageError, OSError) as error:
        print(f"{name}: {error}", file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1


if __name__ == "__main__":
    sys.exit(main())
