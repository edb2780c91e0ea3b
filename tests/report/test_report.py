"""scripts/bench from end to end, on small sizes. Usage: test_report.py PATH-OF-RLINK-BENCH"""

import csv
import html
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
from report import analysis, results  # noqa: E402


def bench(*flags):
    return subprocess.run([*BENCH, *map(str, flags)], capture_output=True, text=True)


def rows_of(folder):
    with open(Path(folder, "runs.csv"), newline="") as file:
        return list(csv.DictReader(file))


def table_rows(folder):
    page = Path(folder, "report.html").read_text(encoding="utf-8")
    return [html.unescape(re.sub(r"(<[^>]*>)+", "|", row)).strip("|").split("|")
            for row in re.findall(r"<tr>.*?</tr>", page)]


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.home = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.folder = cls.home / "first run"
        done = bench("--algorithms", "list-rank", "--families", "random", "--runs", 1,
                     "--sizes", "2^10,2^12,2^14", "--threads", "2,999", "--out", cls.folder)
        assert done.returncode == 0, done.stderr

    def test_the_planted_factor_fails_and_list_ranking_holds(self):
        verdicts = {row[0]: [word for word in row if word in ("holds", "fails")]
                    for row in table_rows(self.folder)}
        self.assertEqual(verdicts["planted-log"], ["fails", "holds"])
        self.assertEqual(verdicts["list-rank"], ["holds", "holds"])

    def test_rivals_are_shown_and_too_many_threads_are_marked(self):
        self.assertIn(["serial", "999 (more than cores)"],
                      [row[2:4] for row in table_rows(self.folder)])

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


class Analysis(unittest.TestCase):
    def test_bounds_are_read_as_products(self):
        self.assertEqual(results.value_of("n^2 n log^2 n", 8), 512 * 9)
        self.assertEqual(results.value_of("1", 8), 1)
        self.assertRaises(results.UsageError, results.value_of, "n + k", 8)

    def test_an_uncounted_logarithm_drifts(self):
        self.assertGreater(analysis.drift([(1 << 10, 10.0), (1 << 16, 16.0)]), analysis.MOST_DRIFT)


if __name__ == "__main__":
    unittest.main()
