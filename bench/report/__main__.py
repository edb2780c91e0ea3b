"""The command line of scripts/bench, which is installed as rlink-report."""

import argparse
import importlib.util
import math
import os
import re
import shlex
import signal
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Iterable, Sequence

from . import analysis, machine, measure, plan, table, verdicts
from .bounds import BadBound
from .results import Benchmark, Results, UsageError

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
         help="such as 2^10,2^14,2^18; each is timed, and counted")
    flag("--threads", type=counts, default=[], metavar="COUNTS",
         help="default: powers of two, and all cores")
    flag("--sections", type=names, default=[], metavar="NAMES",
         help=f"any of {', '.join(plan.SECTIONS)}, and {plan.TABLE} for the table of everything "
              "(default: all but that, or bounds,trace with --check)")
    flag("--check", action="store_true", help="exit with status 1 unless every claim holds")
    flag("--no-page", action="store_true", help="write only the CSV files")
    flag("--runs", type=count, default=3, help="timed runs of each case (default: 3)")
    flag("--minutes", type=float, default=8,
         help="time limit for measuring, or 0 for none (default: 8)")
    flag("--out", type=Path, metavar="FOLDER",
         help=f"default: a new folder in {'build/' * (name == IN_CHECKOUT)}reports; rows that are "
              "already there are kept")
    flag("--redraw", type=Path, metavar="FOLDER", help="only draw the report from the CSV files")
    flag("--compare", type=Path, nargs="+", default=[], metavar="FOLDER",
         help="only draw one report that compares these folders with the first, in --out")
    flag("--executor", choices=["openmp", "pool"], help="whose threads run (default: openmp)")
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
                 facts: dict[str, str]) -> plan.Request:
    require_known("algorithm", flags.algorithms, known)
    require_known("section", flags.sections, [*plan.SECTIONS, plan.TABLE])
    chosen = [known[name] for name in flags.algorithms] or [
        item for item in known.values()
        if not item.is_auxiliary or item.through != "C" and plan.TABLE in flags.sections]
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
    sections = flags.sections or (["bounds", "trace"] if flags.check else plan.SECTIONS)
    if flags.check and not {"bounds", "trace"} & set(sections):
        raise UsageError("--check needs the section bounds or trace")
    cores = int(facts["cores"])
    threads = flags.threads or [cores, *(1 << power for power in range(cores.bit_length()))]
    return plan.Request(chosen, flags.families, flags.files, flags.sizes, sorted({1, *threads}),
                        sections, flags.minutes > 0,
                        [known[name] for name in verdicts.PLANTED if name in known],
                        facts["bindings"].split(), cores)


def can_draw() -> bool:
    return importlib.util.find_spec("matplotlib") is not None


def conclude(results: Results, flags: argparse.Namespace) -> int:
    """Gives the verdicts and draws the page. Returns the exit status."""
    if rows := table.rows_of(results):
        table.publish(results, rows)
    found = verdicts.all_verdicts(results)
    if found:
        verdicts.publish(results, found)
    if not flags.no_page:
        from .sections import write_report  # Only drawing needs matplotlib.
        print("Drawing the report", file=sys.stderr)
        print(write_report(results, found))
    has_claims = any(not item.is_control for item in found)
    if flags.check and not has_claims:
        print("No claim was judged", file=sys.stderr)
    return int(flags.check and (not has_claims or bool(verdicts.objections(found))))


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
    outcomes = runner.results.outcomes.items()
    for job, outcome in outcomes:
        if outcome.status == "failed":
            print(f"{job.name} {job.input} {job.size} failed: {outcome.note}", file=sys.stderr)
    tally = Counter(outcome.status for _, outcome in outcomes)
    print(f"{tally['ok']} runs done, {tally['failed']} failed, {tally['memory']} skipped for "
          f"memory and {tally['time']} for time", file=sys.stderr)
    if warning := analysis.load_warning(runner.results):
        print(warning, file=sys.stderr)
    if errors := analysis.error_text(analysis.predictions(runner.results)):
        print(errors)
    return 1 if tally["failed"] else 0


def read_folder(folder: Path) -> Results:
    results = Results(folder)
    if not results.machine:
        raise UsageError(f"{folder} holds no machine.csv")
    return results


def compare(flags: argparse.Namespace, out: Path) -> int:
    if len(flags.compare) < 2 or flags.check or flags.no_page or flags.redraw:
        raise UsageError("--compare takes two folders or more, and no flag but --out")
    if Results(out).machine:
        raise UsageError(f"{out} holds results, whose report would be lost; choose another --out")
    from .comparison import write_comparison
    print(write_comparison([read_folder(folder) for folder in flags.compare], out))
    return 0


def run(name: str, flags: argparse.Namespace) -> int:
    if not (flags.no_page or flags.list or can_draw()):
        raise UsageError("drawing needs matplotlib; install it, or measure with --no-page and "
                         "draw elsewhere with --redraw")
    reports = BUILD / "reports" if name == IN_CHECKOUT else Path("reports")
    out = flags.out or reports / time.strftime("%Y-%m-%d-%H%M%S")
    if flags.compare:
        return compare(flags, out)
    if flags.redraw:
        return conclude(read_folder(flags.redraw), flags)
    if flags.executor:
        os.environ["RLINK_EXECUTOR"] = flags.executor
    if not flags.program:
        raise UsageError("name a program that is linked with rlink-bench in --program")
    known = machine.list_benchmarks(flags.program)
    if name == IN_CHECKOUT and plan.TABLE in flags.sections and (
            not flags.algorithms or set(flags.algorithms) - set(known)):
        known |= machine.list_python_benchmarks()
    if flags.list:
        for item in known.values():
            print(f"{item.name:22} {item.about}" + f" ({item.families})" * bool(item.families))
        return 0
    facts = machine.describe(flags.program)
    if flags.executor not in (None, facts["executor"]):
        raise UsageError(f"{flags.program} cannot use the executor {flags.executor}")
    if facts["missing_rivals"]:
        print(f"Rivals that are not installed: {facts['missing_rivals']}", file=sys.stderr)
    request = make_request(flags, known, facts)
    results = Results(out)
    results.describe(facts | {"runs": str(flags.runs), "command": shlex.join([name, *sys.argv[1:]]),
                              "sections": " ".join(request.sections),
                              "timed_sizes": " ".join(map(str, flags.sizes))},
                     [*request.benchmarks, *request.controls])
    runner = measure.Runner(flags.program, results, flags.runs, 60 * flags.minutes or math.inf)
    status = run_stages(runner, plan.stages(request))
    return max(status, conclude(results, flags))


def main(name: str = IN_CHECKOUT) -> int:
    try:
        return run(name, parse_flags(name))
    except (UsageError, BadBound, OSError) as error:
        print(f"{name}: {error}", file=sys.stderr)
        return 1 if isinstance(error, OSError) else 2


if __name__ == "__main__":
    sys.exit(main())
