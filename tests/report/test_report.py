"""scripts/bench from end to end, on small sizes. Usage: test_report.py PATH-OF-RLINK-BENCH"""

import csv
import html
import json
import math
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
from report import analysis, measure, plan, results, verdicts  # noqa: E402


def bench(*flags):
    return subprocess.run([*BENCH, *map(str, flags)], capture_output=True, text=True)


def rows_of(folder):
    with open(Path(folder, "runs.csv"), newline="") as file:
        return list(csv.DictReader(file))


def table_rows(folder, section=""):
    page = Path(folder, "report.html").read_text(encoding="utf-8")
    if section:
        page = page.split(f'<h2 id="{section}"')[1].split("<h2")[0]
    return [html.unescape(re.sub(r"(<[^>]*>)+", "|", row)).strip("|").split("|")
            for row in re.findall(r"<tr>.*?</tr>", page)]


def verdicts_in(folder, section):
    return {row[0]: [word for word in row if word in ("holds", "fails")]
            for row in table_rows(folder, section)}


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.home = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.folder = cls.home / "first run"
        done = bench("--algorithms", "list-rank", "--runs", 1,
                     "--sizes", "2^10,2^12,2^14", "--threads", "2,999", "--out", cls.folder)
        assert done.returncode == 0, done.stderr

    def test_the_planted_factors_fail_and_list_ranking_holds(self):
        found = verdicts_in(self.folder, "work-and-span")
        self.assertEqual(found["planted-log"], ["fails", "holds"])
        self.assertEqual(found["planted-span"], ["holds", "fails"])
        self.assertEqual(found["list-rank"], ["holds", "holds"])

    @unittest.skipUnless(Path(PROGRAM + "-trace").exists(), "needs the tracer")
    def test_traced_runs_give_the_model_and_the_primitives(self):
        _, row = table_rows(self.folder, "traced-counts-and-the-model")
        self.assertEqual(len(set(row) & set(results.MODELS)), 1)
        self.assertEqual(verdicts_in(self.folder, "traced-counts-and-the-model")["list-rank"][:2],
                         ["holds", "holds"])
        self.assertIn("list", table_rows(self.folder, "primitives-in-use")[1][1])

    def test_a_ratio_gives_the_threads_that_each_side_had(self):
        _, row = table_rows(self.folder, "rivals")
        self.assertEqual(row[2], "serial")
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
        self.assertEqual([path.name for path in folder.glob("figures/*")], ["rivals-plot.svg"])
        self.assertEqual(analysis.scalings(results.Results(folder))[0].weak, {})

    def test_a_folder_of_the_first_release_redraws_and_is_not_added_to(self):
        folder = self.home / "old"
        shutil.copytree(Path(__file__).parent / "release-1.0.0", folder)
        self.assertEqual(bench("--redraw", folder).returncode, 0)
        self.assertIn(["list-rank (random)", "2¹⁴", "serial", "2", "1"],
                      [row[:5] for row in table_rows(folder, "rivals")])
        self.assertEqual(verdicts_in(folder, "work-and-span")["planted-log"], ["fails", "holds"])
        self.assertTrue((folder / "figures" / "scaling-index-random.svg").exists())
        self.assertEqual(bench("--algorithms", "list-rank", "--out", folder).returncode, 2)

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


def runs_with(phase_span):
    """Runs whose span is mostly 1000 log n, with a phase that takes `phase_span(log n)` more."""
    return [results.Outcome(n=1 << power, span=1000 * power + phase_span(power),
                            phases={"small": results.Cost(span=phase_span(power))})
            for power in range(10, 23, 2)]


class Verdicts(unittest.TestCase):
    def check(self, phase_span, families=("a",)):
        return verdicts.check_bound("log n", "span", families, {"a": runs_with(phase_span)})

    def test_a_small_phase_fails_the_whole(self):
        self.assertIs(self.check(lambda log: 3 * log).holds, True)
        failed = self.check(lambda log: log * log)
        self.assertEqual((failed.holds, failed.worst.place), (False, "small, a"))

    def test_a_bound_does_not_hold_while_a_family_is_missing(self):
        check = self.check(lambda log: log, ["a", "b"])
        self.assertEqual((check.holds, check.unjudged), (None, ["b"]))

    def test_a_curve_that_jumps_gets_no_verdict(self):
        self.assertIsNone(self.check(lambda log: log * (4 if log in (12, 18, 22) else 1)).holds)

    def test_a_factor_of_log_log_n_is_not_seen(self):
        check = self.check(lambda log: log * math.log2(log))
        self.assertIs(check.holds, True)
        self.assertAlmostEqual(check.worst.power, verdicts.LOG_LOG_POWER, 2)


class Analysis(unittest.TestCase):
    def test_every_benchmark_is_timed_and_every_family_counted_before_large_runs(self):
        chosen = [item for item in measure.list_benchmarks(PROGRAM).values()
                  if not item.is_auxiliary]
        timing, counting = plan.stages(
            plan.Request(chosen, [], [], [], [1, 2], ["scaling", "bounds"], True))
        first = timing.jobs[1:1 + 2 * len(chosen)]
        self.assertEqual({job.name for job in first}, {item.name for item in chosen})
        self.assertLessEqual(max(job.size for job in first), 1 << 18)
        sizes = [job.size for job in counting.jobs if job.name not in results.PLANTED.values()]
        self.assertEqual(sizes, sorted(sizes, key=lambda size: size > 1 << 14))

    def test_a_busy_machine_is_named(self):
        held = results.Results(Path(__file__).parent / "release-1.0.0")
        self.assertEqual(analysis.load_warning(held), "")
        next(iter(held.finished("time", "index").values())).other_load = 1.5
        self.assertRegex(analysis.load_warning(held), "was busy: in 1 of .* 1.5 cores")

    def test_bounds_are_read_as_products(self):
        self.assertEqual(results.value_of("n^2 n log^2 n", 8), 512 * 9)
        self.assertEqual(results.value_of("1", 8), 1)
        self.assertRaises(results.UsageError, results.value_of, "n + k", 8)

    def test_an_uncounted_logarithm_drifts(self):
        self.assertGreater(analysis.drift([(1 << 10, 10.0), (1 << 16, 16.0)]), analysis.MOST_DRIFT)


if __name__ == "__main__":
    unittest.main()
