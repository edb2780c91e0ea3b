"""scripts/bench from end to end, on small sizes. Usage: test_report.py PATH-OF-RLINK-BENCH"""

import csv
import html
import json
import math
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = sys.argv.pop(1) if len(sys.argv) > 1 else str(ROOT / "build" / "rlink-bench")
BENCH = [str(ROOT / "scripts" / "bench"), "--program", PROGRAM]

sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "bench"))
from report import analysis, bounds, growth, machine, plan, results, table, verdicts  # noqa: E402


def bench(*flags, **options):
    return subprocess.run([*BENCH, *map(str, flags)], capture_output=True, text=True, **options)


def rows_of(folder, name="runs"):
    with open(Path(folder, f"{name}.csv"), newline="") as file:
        return list(csv.DictReader(file))


def table_rows(folder, section=""):
    page = Path(folder, "report.html").read_text(encoding="utf-8")
    if section:
        page = page.split(f'<h2 id="{section}"')[1].split("<h2")[0]
    return [html.unescape(re.sub(r"(<[^>]*>)+", "|", row)).strip("|").split("|")
            for row in re.findall(r"<tr>.*?</tr>", page)]


def verdicts_in(folder):
    return {(row["name"], row["claim"]): row["verdict"] for row in rows_of(folder, "verdicts")}


def sections_of(folder):
    return re.findall('<h2 id="(.*?)"', Path(folder, "report.html").read_text(encoding="utf-8"))


def facts_in(folder):
    return {row["key"]: row["value"] for row in rows_of(folder, "machine")}


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.home = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.folder = cls.home / "first run"
        cls.done = bench("--algorithms", "list-rank", "--runs", 1,
                         "--sizes", "2^10,2^14", "--threads", "2,999", "--out", cls.folder)
        assert cls.done.returncode == 0, cls.done.stderr

    def time_scan(self, name, *flags, **options):
        """One quick run, without a page."""
        return bench("--algorithms", "scan", "--sections", "scaling", "--sizes", 1000, "--runs", 1,
                     "--no-page", "--out", self.home / name, *flags, **options)

    def old_folder(self, release, name):
        return shutil.copytree(Path(__file__).parent / f"release-{release}", self.home / name)

    def test_the_planted_factors_fail_and_true_bounds_hold(self):
        found = verdicts_in(self.folder)
        for name, claim in (("planted-log", "work"), ("planted-hidden-log", "work"),
                            ("planted-span", "span"), ("planted-hidden-span", "span")):
            self.assertEqual(found[name, claim], "fails", name)
        for claim in (("list-rank", "work"), ("planted-log", "span"), ("planted-span", "work")):
            self.assertEqual(found[claim], "holds", claim)
        self.assertRegex(self.done.stdout, r"list-rank +work +n +holds")

    def test_prefix_doubling_and_radix_passes_do_not_hold_a_factor_too_low(self):
        for name in ("planted-doubling", "planted-radix"):
            self.assertNotEqual(verdicts_in(self.folder)[name, "work"], "holds")

    @unittest.skipUnless(Path(PROGRAM + "-trace").exists(), "needs the tracer")
    def test_false_models_and_races_fail(self):
        found = {row["name"]: f"{row['verdict']}: {row['reason']}"
                 for row in rows_of(self.folder, "verdicts") if row["claim"] == "model"}
        self.assertEqual(found["list-rank"], "holds: EREW")
        self.assertRegex(found["planted-shared-word"], "fails: CREW: 1,024 read .*copy_first")
        self.assertRegex(found["planted-stack-table"], "fails: CREW: .*look_up")
        self.assertRegex(found["planted-flag"], "fails: common CRCW: 1,024 write .*raise_if_down")
        self.assertRegex(found["planted-race"], "fails: .* races in .*tally")
        self.assertIn("rlink_rank_lists", table_rows(self.folder, "primitives-in-use")[1][2])

    def test_check_puts_the_verdicts_in_the_exit_status(self):
        folder = self.old_folder("1.1.0", "checked")
        check = "--redraw", folder, "--no-page", "--check"
        self.assertEqual(bench(*check).returncode, 1)  # Most families are missing.
        runs = (folder / "runs.csv").read_text().splitlines(keepends=True)
        (folder / "runs.csv").write_text("".join(row for row in runs if ",index," not in row))
        for bound, status in (("n", 0), ("sqrt n", 1)):
            (folder / "benchmarks.csv").write_text(
                "name,about,n,families,work,span,theorem,takes_region,is_auxiliary\n"
                f"list-rank,,1,random,{bound},,,False,False\n")
            self.assertEqual(bench(*check).returncode, status)

    def test_a_schedule_has_its_error_its_span_and_its_timeline(self):
        (found,) = analysis.predictions(results.Results(self.folder))
        self.assertLessEqual({1, 2, 256}, set(found.run.schedules))
        self.assertIn(f"{found.error:+.0%}",
                      table_rows(self.folder, "a-schedule-for-p-processors")[1])
        self.assertGreater(sum(part.seconds for part in found.run.span_parts.values()), 0)
        self.assertIn("total_block", subprocess.check_output(
            [PROGRAM, "reduce", "--n", "2^21", "--runs", "1", "--schedule", "64"], text=True))
        timeline = json.loads((self.folder / plan.timeline_of(found.job)).read_text())
        end = max(event["ts"] + event["dur"] for event in timeline["traceEvents"] if "dur" in event)
        self.assertAlmostEqual(end / found.run.schedules[256] / 1e6, 1, delta=0.05)

    def test_findings_come_first_and_controls_last(self):
        found = sections_of(self.folder)
        self.assertEqual((found[0], found[-1]), ("findings", "controls"))

    def test_each_size_is_timed_and_plotted_as_svg_and_pdf(self):
        self.assertEqual([row[1] for row in table_rows(self.folder, "scaling")[1:]],
                         ["2¹⁰", "2¹⁴"])
        plot = self.folder / "figures" / "scaling-list-rank-random.svg"
        for text in ("n = 2¹⁴", "time, ms", "efficiency"):
            self.assertIn(text, plot.read_text(encoding="utf-8"))
        self.assertEqual(plot.with_suffix(".pdf").read_bytes()[:4], b"%PDF")

    def test_threads_past_the_allowed_cpus_are_known_as_such(self):
        cpu = min(os.sched_getaffinity(0))
        self.time_scan("one cpu", preexec_fn=lambda: os.sched_setaffinity(0, {cpu}))
        self.assertEqual(facts_in(self.home / "one cpu")["cores"], "1")
        self.assertEqual({row["threads"] for row in rows_of(self.home / "one cpu")}, {"1"})

    def test_the_users_places_and_binding_are_kept(self):
        places = f"{{{min(os.sched_getaffinity(0))}}}"
        self.time_scan("placed", env=os.environ | {"OMP_PLACES": places, "OMP_PROC_BIND": "spread"})
        facts = facts_in(self.home / "placed")
        self.assertEqual((facts["places"], facts["cores"]), (places, "1"))
        self.assertEqual({row["binding"] for row in rows_of(self.home / "placed")}, {"spread"})

    def test_the_executor_is_recorded_and_the_pool_runs_unbound(self):
        self.assertEqual(facts_in(self.folder)["executor"], "openmp")
        self.assertEqual(self.time_scan("pool", "--executor", "pool").returncode, 0)
        self.assertEqual(facts_in(self.home / "pool")["executor"], "pool")
        self.assertEqual({row["binding"] for row in rows_of(self.home / "pool")}, {"none"})

    def test_a_rebuilt_program_cannot_add_to_a_folder(self):
        program = Path(shutil.copy(PROGRAM, self.home / "rebuilt-bench"))
        for status in (0, 0):
            self.assertEqual(self.time_scan("rebuilt", "--program", program).returncode, status)
        with program.open("ab") as file:
            file.write(b"changed")
        done = self.time_scan("rebuilt", "--program", program)
        self.assertEqual(done.returncode, 2)
        self.assertIn("holds results with program", done.stderr)

    def test_a_missing_matplotlib_is_reported_before_any_run(self):
        done = subprocess.run([sys.executable, "-B", "-S", "-m", "report", "--program", PROGRAM,
                               "--out", self.home / "undrawn"], cwd=ROOT / "bench",
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("needs matplotlib", done.stderr)
        self.assertFalse((self.home / "undrawn").exists())

    def test_the_table_has_every_family_and_size_with_the_worst_first(self):
        done = bench("--algorithms", "list-rank", "--sections", "table", "--sizes", "1000,10000",
                     "--runs", 1, "--no-page", "--out", self.home / "table")
        rows = rows_of(self.home / "table", "table")
        self.assertEqual(len(rows), 2 * len(machine.list_benchmarks(PROGRAM)["list-rank"]
                                            .families.split()))
        shortfalls = [float(row["shortfall"]) for row in rows]
        self.assertEqual(shortfalls, sorted(shortfalls, reverse=True))
        for row in rows:
            self.assertGreater(float(row["ratio"]), 0)
            if row["n"] == "10000":
                self.assertAlmostEqual(float(row["work_growth"]), 10, delta=5)
                self.assertGreaterEqual(float(row["work_over_span"]), 1)
        self.assertIn("Fastest peer", done.stdout)

    def test_a_ratio_gives_the_threads_that_each_side_had(self):
        row = next(row for row in table_rows(self.folder, "rivals") if row[2] == "serial")
        self.assertLess(int(row[3].split()[0]), 999)
        self.assertEqual(row[4], "1")
        self.assertTrue(all(float(ratio) > 0 for ratio in row[7:10]))
        self.assertIn("999 (more than cores)", table_rows(self.folder, "scaling")[1])

    def test_the_commit_and_the_load_are_recorded(self):
        facts = dict(row for row in table_rows(self.folder, "the-machine") if len(row) == 2)
        self.assertRegex(facts["Commit"], "[0-9a-f]{12}|not in a git checkout")
        self.assertGreaterEqual(float(facts["Load average at the start"]), 0)

    def test_one_thread_count_gives_no_efficiency_and_no_plot(self):
        folder = self.home / "one thread"
        done = bench("--algorithms", "list-rank", "--sections", "scaling,bounds", "--runs", 1,
                     "--sizes", "2^10", "--threads", 1, "--out", folder)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual([path.name for path in folder.glob("figures/*")], [])
        self.assertEqual(sections_of(folder),
                         ["findings", "scaling", "work-and-span", "the-machine", "controls"])
        self.assertEqual(analysis.scalings(results.Results(folder))[0].weak, {})

    def test_folders_of_earlier_releases_redraw_and_are_not_added_to(self):
        for release, team in (("1.0.0", "2"), ("1.1.0", "1")):
            folder = self.old_folder(release, f"redrawn {release}")
            before = (folder / "runs.csv").read_bytes()
            self.assertEqual(bench("--redraw", folder).returncode, 0)
            self.assertIn(["list-rank (random)", "2¹⁴", "serial", team, "1"],
                          [row[:5] for row in table_rows(folder, "rivals")])
            self.assertEqual(verdicts_in(folder)["planted-log", "work"], "fails")
            self.assertTrue((folder / "figures" / "scaling-index-random.svg").exists())
            self.assertIn("work-over-span", sections_of(folder))
            self.assertEqual(bench("--algorithms", "list-rank", "--out", folder).returncode, 2)
            self.assertEqual((folder / "runs.csv").read_bytes(), before)

    def test_folders_of_all_releases_compare(self):
        folders = [self.old_folder("1.0.0", "1.0"), self.old_folder("1.1.0", "1.1"), self.folder]
        out = self.home / "compared"
        done = bench("--compare", *folders, "--out", out)
        self.assertEqual(done.returncode, 0, done.stderr)
        row = next(row for row in table_rows(out, "times")
                   if row[:3] == ["list-rank (random)", "2¹⁴", "1"])
        first, second, third, *ratios = map(float, row[3:])
        self.assertEqual(first, 0.796)
        for ratio, time_taken in zip(ratios, (second, third), strict=True):
            self.assertAlmostEqual(ratio * time_taken / first, 1, delta=0.02)
        self.assertEqual(bench("--compare", *folders, "--out", self.folder).returncode, 2)

    def test_a_rival_reports_its_own_runs_and_first_call(self):
        answer = json.loads(subprocess.check_output(
            [PROGRAM, "list-rank", "--n", "1000", "--runs", "2", "--threads", "2", "--json"]))
        serial = answer["rivals"]["serial"]
        self.assertEqual((serial["runs"], serial["threads"], answer["team"]), (2, 1, 1))
        self.assertGreater(serial["first_seconds"], 0)

    @unittest.skipUnless(shutil.which("valgrind"), "needs valgrind")
    def test_instructions_follow_counted_work(self):
        self.assertIn("steady", [row[-1] for row in table_rows(self.folder)])

    def test_the_csv_files_alone_give_the_same_page(self):
        copy = self.home / "copy"
        shutil.copytree(self.folder, copy, ignore=shutil.ignore_patterns("*.html", "figures"))
        self.assertEqual(bench("--redraw", copy).returncode, 0)
        self.assertEqual((copy / "report.html").read_bytes(),
                         (self.folder / "report.html").read_bytes())

    @unittest.skipUnless(shutil.which("chromium"), "needs chromium")
    def test_a_browser_shows_every_plot_from_the_page_alone(self):
        probe = ("<script>onload = () => document.title = 'widths ' + "
                 "[...document.images].map(image => image.naturalWidth).join(' ')</script>")
        page = self.home / "alone.html"
        page.write_bytes((self.folder / "report.html").read_bytes() + probe.encode())
        shown = subprocess.run(
            ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--dump-dom",
             "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
             f"--user-data-dir={self.home / 'profile'}", page.as_uri()],
            capture_output=True, text=True, timeout=300).stdout
        widths = re.search(r"<title>widths ([\d ]+)<", shown)[1].split()
        self.assertEqual(len(widths), len(list(self.folder.glob("figures/*.svg"))))
        self.assertNotIn("0", widths)

    def test_unknown_names_list_the_known_ones(self):
        for flag, known in (("--algorithms", "list-rank"), ("--families", "maze"),
                            ("--sections", "bounds")):
            done = bench(flag, "nonsense", "--out", self.home / "unused")
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr, f"'nonsense'; choose from .*{known}")
        done = subprocess.run([PROGRAM, "nonsense"], capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("list-rank", done.stderr)

    def test_a_family_that_a_job_cannot_take_is_skipped_and_not_failed(self):
        done = subprocess.run([PROGRAM, "partition", "--family", "city", "--n", "100"],
                              capture_output=True)
        self.assertEqual(done.returncode, 4)

    def test_a_size_that_cannot_fit_is_skipped_and_named(self):
        folder = self.home / "huge"
        done = bench("--algorithms", "list-rank", "--sections", "rivals", "--sizes", "2^44",
                     "--threads", 1, "--out", folder)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn(["skipped: does not fit in memory", "time", "2⁴⁴"],
                      [row[:3] for row in table_rows(folder)])

    def test_an_interrupt_keeps_finished_rows(self):
        folder = self.home / "interrupted"
        with subprocess.Popen([*BENCH, "--algorithms", "lca-build", "--sections", "bounds", "--out",
                               folder], stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as child:
            while child.poll() is None and not ((folder / "runs.csv").exists() and rows_of(folder)):
                time.sleep(0.02)
            child.send_signal(signal.SIGTERM)
        self.assertEqual(child.returncode, 130)
        self.assertEqual({row["status"] for row in rows_of(folder)}, {"ok"})
        self.assertIn("planted-log", [row[0] for row in table_rows(folder)])


def verdict_on(ratio, powers=range(10, 17)):
    return growth.judge_growth([(1 << log, ratio(log)) for log in powers]).verdict


def runs_with(phase_span):
    """Runs whose span is mostly 1000 log n, with a phase that takes `phase_span(log n)` more."""
    return [results.Outcome(n=1 << power, span=1000 * power + phase_span(power),
                            phases={"small": results.Cost(span=phase_span(power))})
            for power in range(10, 23, 2)]


class Verdicts(unittest.TestCase):
    def check(self, phase_span, families=("a",)):
        return verdicts.check_bound("log n", "span", families, {"a": runs_with(phase_span)})

    def test_a_hidden_factor_fails_behind_any_lower_term(self):
        for ratio in (lambda log: 30 + log, lambda log: 1000 + log, lambda log: log * log,
                      lambda log: log + 30 + 500 / log, math.log2, math.sqrt, lambda log: 2**log,
                      lambda log: 1000 + 2**log / 1000, lambda log: 30 + log + 5000 / 2**log):
            self.assertEqual(verdict_on(ratio), "fails", ratio(10))

    def test_lower_terms_alone_hold_even_where_the_ratio_rises(self):
        for ratio in (lambda log: 7, lambda log: 1 - 8 / log, lambda log: 2 - (log + 2) / 2**log,
                      lambda log: 3 - (2 * math.log2(log) + 1) / log, lambda log: 1 / log,
                      lambda log: 2 + 3 / log + 40 / log**2 + 500 / 2**log):
            self.assertEqual(verdict_on(ratio), "holds", ratio(10))

    def test_the_sawtooth_of_a_wide_tree_is_a_lower_term(self):
        def depth(log):
            return math.ceil(log / 5) / log
        self.assertEqual(verdict_on(depth, range(10, 22)), "holds")
        self.assertEqual(verdict_on(lambda log: depth(log) + log / 500, range(10, 22)), "fails")

    def test_uneven_counts_seldom_mislead(self):
        noise, powers = random.Random(1), range(10, 21)
        for scatter in (0.005, 0.03):
            false, true = ([verdict_on(lambda log: ratio(log) * noise.gauss(1, scatter), powers)
                            for _ in range(200)] for ratio in (lambda log: 30 + log, lambda log: 1))
            self.assertLessEqual(false.count("holds"), 2)
            self.assertGreaterEqual(true.count("holds"), 180)
            self.assertNotIn("fails", true)

    def test_too_few_or_uneven_sizes_name_one_that_would_tell(self):
        few = growth.judge_growth([(1 << log, 1) for log in (10, 11, 12)])
        self.assertEqual((few.verdict, few.size_to_tell), ("cannot tell", 1 << 14))
        curve = [(1 << log, 1 + 0.1 * (log % 2)) for log in range(10, 40)]
        uneven = growth.judge_growth(curve[:6])
        self.assertEqual(uneven.verdict, "cannot tell")
        enough = [point for point in curve if point[0] <= uneven.size_to_tell]
        self.assertEqual(growth.judge_growth(enough).verdict, "holds")

    def test_a_small_phase_fails_the_whole(self):
        self.assertEqual(self.check(lambda log: 3 * log).verdict, "holds")
        failed = self.check(lambda log: log * log)
        self.assertEqual((failed.verdict, failed.objection.place), ("fails", "small, a"))

    def test_a_bound_does_not_hold_while_a_family_is_missing(self):
        check = self.check(lambda log: log, ["a", "b"])
        self.assertEqual((check.verdict, check.reason), ("cannot tell", "fewer than 5 sizes of b"))

    def test_a_model_may_allow_a_rule_or_a_few_readers(self):
        held = results.Results(Path(__file__).parent / "release-1.1.0")
        for claim, seen, verdict in (
                ("EREW, 8 readers", dict(model="CREW", readers=8), "holds"),
                ("EREW, 8 readers", dict(model="CREW", readers=9), "fails"),
                ("EREW, 8 readers", dict(model="CRCW", writers=2), "fails"),
                ("arbitrary CRCW", dict(model="CRCW", write_rule="common"), "holds"),
                ("common CRCW", dict(model="CRCW", write_rule="arbitrary"), "fails"),
                ("", dict(model="CRCW", races=1), "fails")):
            held.benchmarks["a"] = results.Benchmark("a", "", 1, "", "", "", "", False, False,
                                                     claim)
            for n in (1 << log for log in range(8, 14)):
                held.outcomes[results.Job("trace", "a", "", n)] = results.Outcome(n=n, **seen)
            self.assertEqual(verdicts.model_check(held, "a").verdict, verdict, (claim, seen))

    def test_readers_that_grow_do_not_hold_below_their_limit(self):
        held = results.Results(ROOT / "no such folder")
        held.benchmarks["a"] = results.Benchmark("a", "", 1, "", "", "", "", False, False,
                                                 "EREW, 8 readers")
        for log in range(8, 19):
            held.outcomes[results.Job("trace", "a", "", 1 << log)] = results.Outcome(
                n=1 << log, model="CREW", readers=log // 2)
            self.assertEqual(verdicts.model_check(held, "a").verdict,
                             "cannot tell" if log < 18 else "fails")

    def test_one_stair_does_not_hold_until_a_second_is_ruled_out(self):
        for bits, lower, first in ((10, 0, 11), (10, 3, 11), (11, 0, 12), (8, 0, 17)):
            for last in range(max(first, 14), 23):
                self.assertNotEqual(verdict_on(lambda log: lower + math.ceil(log / bits),
                                               range(10, last + 1)), "holds", (bits, lower, last))
        self.assertEqual(verdict_on(lambda log: 1 + (log > 10), range(10, 22)), "holds")

    def test_a_second_size_comes_from_the_figures(self):
        runs = {"": [results.Outcome(n=1 << log, work=log << log, figures=f"m={log << log} other=1")
                     for log in range(10, 17)]}
        self.assertEqual(verdicts.check_bound("n + m", "work", [""], runs).verdict, "holds")
        self.assertEqual(verdicts.check_bound("n", "work", [""], runs).verdict, "fails")
        self.assertRaisesRegex(bounds.BadBound, "bench_figure", verdicts.check_bound, "n + k",
                               "work", [""], runs)

    def test_bounds_have_logarithms_roots_and_sums(self):
        for bound, value in (("1", 1), ("n^2 n log^2 n", 2**52 * 16), ("n log log n", 1 << 18),
                             ("sqrt n + log² n", 512), ("√n", 256), ("n^(1/4)", 16), ("n^0.5", 256),
                             ("(n + m) log n", 16 * 65539), ("n / log n", 4096), ("log(n^2)", 32)):
            self.assertEqual(bounds.value_of(bound, 1 << 16, {"m": 3}), value, bound)
        for bound in ("nlogn", "n +", "(n", "n)", "O(n)", "log", "n - 1", "log* n"):
            self.assertRaises(bounds.BadBound, bounds.value_of, bound, 8)


class Analysis(unittest.TestCase):
    def test_every_benchmark_is_timed_and_every_family_counted_before_large_runs(self):
        chosen = [item for item in machine.list_benchmarks(PROGRAM).values()
                  if not item.is_auxiliary]
        timing, counting, _ = plan.stages(
            plan.Request(chosen, [], [], [], [1, 2], ["scaling", "bounds"], True))
        first = timing.jobs[:2 * len(chosen)]
        self.assertEqual({job.name for job in first}, {item.name for item in chosen})
        self.assertLessEqual(max(job.size for job in first), 1 << 18)
        sizes = [job.size for job in counting.jobs]
        self.assertEqual(sizes, sorted(sizes, key=lambda size: size > 1 << 14))

    def test_an_open_verdict_gets_a_larger_size_of_its_worst_family(self):
        held = results.Results(ROOT / "no such folder")
        chosen = results.Benchmark("a", "", 1, "even uneven", "n", "", "", False, False)
        held.benchmarks["a"] = chosen
        for log in range(10, 16):
            for family, ratio in (("even", 1), ("uneven", 10 + log % 2)):
                held.outcomes[results.Job("count", "a", family, 1 << log)] = results.Outcome(
                    n=1 << log, work=ratio << log)
        request = plan.Request([chosen], [], [], [], [1], ["bounds"], True)
        self.assertEqual(plan.further_jobs(request, "count", held, only_open=True),
                         [results.Job("count", "a", "uneven", 1 << 16)])

    def test_a_busy_machine_is_named(self):
        held = results.Results(Path(__file__).parent / "release-1.0.0")
        self.assertEqual(analysis.load_warning(held), "")
        next(iter(held.finished("time", "index").values())).other_load = 1.5
        self.assertRegex(analysis.load_warning(held), "was busy: in 1 of .* 1.5 cores")

    def test_a_cliff_outranks_a_slow_row(self):
        linear = machine.list_benchmarks(PROGRAM)["scan"]
        cliff, slow = (table.ranked(linear, table.Row("scan", "", 10**6, "C", 1, "", *figures))
                       for figures in ((2, 100, 190, 200), (0.45, 100, 10, 30)))
        self.assertEqual((cliff.weakest, cliff.shortfall), ("growth", 9.5))
        self.assertEqual((slow.weakest, slow.shortfall), ("ratio", 2))

    def test_an_uncounted_logarithm_drifts(self):
        self.assertGreater(analysis.drift([(1 << 10, 10.0), (1 << 16, 16.0)]), analysis.MOST_DRIFT)


if __name__ == "__main__":
    unittest.main()
