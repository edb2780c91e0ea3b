"""One report on several folders of results, as of two commits, machines or executors."""

from pathlib import Path
from typing import Sequence

from . import analysis, figures, verdicts
from .page import Page, marked
from .plan import TABLE
from .results import FORK, Outcome, Results
from .sections import ends_of, machine_facts
from .text import bound_text, size_text

Case = tuple[str, str, int, int]  # Benchmark, input, size and threads.
MAIN_FACTS = ("Processor", "Usable cores", "Library", "Commit", "Compiler", "Executor", "Binding")


def write_comparison(folders: Sequence[Results], out: Path) -> Path:
    named = dict(zip(labels_of(folders), folders))
    page = Page(out, "rlink: a comparison")
    times = {label: times_of(results) for label, results in named.items()}
    add_findings(page, named, times)
    add_times(page, named, times)
    add_counts(page, named)
    add_verdicts(page, named)
    page.section("The folders")
    facts = [machine_facts(results) for results in folders]
    page.table(["", *named], [(key, *(each[key] for each in facts)) for key in facts[0]])
    return page.write()


def labels_of(folders: Sequence[Results]) -> list[str]:
    names = [results.folder.resolve().name for results in folders]
    return [name if names.count(name) == 1 else f"{name} ({place})"
            for place, name in enumerate(names, 1)]


def times_of(results: Results) -> dict[Case, Outcome]:
    main = results.machine.get("bindings", "close").split()[0]
    return {(job.name, job.input, job.size, job.threads): run for kind in (TABLE, "time")
            for job, run in results.outcomes.items()
            if (job.kind, job.binding, run.status) == (kind, main, "ok") and job.name != FORK}


def case_text(case: Case, n: int) -> str:
    name, source, _, threads = case
    return (f"{analysis.label_of(name, source)} at n = {size_text(n)} on {threads} "
            f"thread{'s' * (threads > 1)}")


def add_findings(page: Page, named: dict[str, Results],
                 times: dict[str, dict[Case, Outcome]]) -> None:
    page.section("Findings")
    (first, base), *others = times.items()
    known = machine_facts(named[first])
    for label, runs in others:
        ratios = [(base[case].seconds / run.seconds, case_text(case, run.n))
                  for case, run in runs.items() if case in base]
        page.say(f"Times as fast in {label} as in {first}: {ends_of(ratios)}." if ratios else
                 f"{label} and {first} timed no benchmark at the same size on the same threads.")
        facts = machine_facts(named[label])
        page.table(["", first, label], [
            (key, known[key], facts[key]) for key in MAIN_FACTS if known[key] != facts[key]])
    for label, results in named.items():
        if judged := verdicts.all_verdicts(results):
            page.say(f"{label}: {verdicts.summary_of(judged)}")
        if warning := analysis.load_warning(results):
            page.warn(f"{label}: {warning}")


def add_times(page: Page, named: dict[str, Results], times: dict[str, dict[Case, Outcome]]) -> None:
    cases = {case: run.n for runs in times.values() for case, run in runs.items()}
    cases = {case: n for case, n in cases.items()
             if sum(case in runs for runs in times.values()) > 1} or cases
    if not cases:
        return
    (first, base), *others = times.items()
    page.section("Times", f"The best run of each. A ratio above 1 is faster than in {first}. A "
                          "star marks more threads than one of the machines had cores.")
    cores = min(int(results.machine["cores"]) for results in named.values())
    page.table(["Benchmark", "n", "Threads", *(f"{label}, ms" for label in times),
                *(f"Ratio of {label}" for label, _ in others)], [
        (analysis.label_of(*case[:2]), n, f"{case[3]}{'*' * (case[3] > cores)}",
         *(1e3 * runs[case].seconds if case in runs else None for runs in times.values()),
         *(base[case].seconds / runs[case].seconds if case in runs and case in base else None
           for _, runs in others)) for case, n in sorted(cases.items())])
    curves: dict[str, dict[str, analysis.Scaling]] = {}
    for label, results in named.items():
        for item in analysis.scalings(results):
            curves.setdefault(f"scaling {item.label} {item.size}", {})[label] = item
    for name, by_folder in curves.items():
        if len(by_folder) > 1 and any(item.most_threads > 1 for item in by_folder.values()):
            page.figure(name, figures.comparison_figure, by_folder, list(named), cores)


def add_counts(page: Page, named: dict[str, Results]) -> None:
    counts = [{job: run for job, run in results.outcomes.items()
               if (job.kind, run.status) == ("count", "ok") and job.name not in verdicts.PLANTED}
              for results in named.values()]
    shared = sorted((job for job in counts[0] if all(job in runs for runs in counts)),
                    key=lambda job: (job.name, job.input, job.size))
    if largest := {(job.name, job.input): job for job in shared}:
        page.section("Work and span", "On the pram engine, at the largest size that all counted.")
        page.table(["Benchmark", "n", *(f"Work per item in {label}" for label in named),
                    *(f"Span in {label}" for label in named)], [
            (analysis.label_of(*key), counts[0][job].n,
             *(runs[job].work / runs[job].n for runs in counts),
             *(float(runs[job].span) for runs in counts)) for key, job in largest.items()])


def add_verdicts(page: Page, named: dict[str, Results]) -> None:
    judged = [{(item.name, item.claim): item for item in verdicts.all_verdicts(results)
               if not item.is_control} for results in named.values()]
    if claims := dict.fromkeys(claim for found in judged for claim in found):
        page.section("Verdicts", "Every folder is judged by this release's rules.")
        page.table(["Benchmark", "Claim", *(text for label in named
                                            for text in (f"Bound in {label}", "Verdict"))], [
            (*claim, *(cell for found in judged for cell in (
                (bound_text(found[claim].bound), marked(found[claim].verdict))
                if claim in found else (None, None)))) for claim in claims])
