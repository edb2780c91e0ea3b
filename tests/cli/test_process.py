"""The command as a process: full disks, closed pipes, terminals and signals."""
import json
import os
import pty
import re
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import EXAMPLES, RLINK, CommandTest


class Process(CommandTest):
    def start(self, line, **options):
        def heed_ctrl_c():
            signal.signal(signal.SIGINT, signal.SIG_DFL)

        child = subprocess.Popen([RLINK, *line.split()], cwd=self.folder, preexec_fn=heed_ctrl_c,
                                 **{"stdout": subprocess.DEVNULL, **options})
        self.addCleanup(child.__exit__, None, None, None)
        self.addCleanup(child.kill)
        return child

    def test_a_full_disk(self):
        for line in "--help", "info u.wkt", "generate maze 1e5":
            with open("/dev/full", "w") as full:
                self.assert_refused(line, "cannot write standard output: No space", stdout=full)

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for line in "info u.wkt", "generate maze 1e5":
            self.assert_refused(line, "Broken pipe", stdout=writer)

    def test_a_file_that_does_not_fit_leaves_the_old_one(self):
        def limit_files():
            # LLVM's OpenMP runtime makes a file of 1,024 bytes as it starts.
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        self.write("old.wkt", "old")
        for size in 300, 100000:
            self.assert_refused(f"generate maze {size} -o old.wkt", "cannot write old.wkt",
                                preexec_fn=limit_files)
            self.assertEqual((self.read("old.wkt"), self.new_files()), ("old", ["old.wkt"]))

    def test_a_header_that_claims_too_much_under_a_cap_of_200_megabytes(self):
        def limit_memory():
            resource.setrlimit(resource.RLIMIT_AS, (200 * 10**6, 200 * 10**6))

        if b"__asan_init" in Path(RLINK).read_bytes():
            self.skipTest("the sanitizer reserves more than the cap")
        for text in ("400000000 0 0 1 0", "P5 60000 60000 255\n.",
                     "type octile\nheight 60000\nwidth 60000\nmap\n."):
            self.assert_refused("info -", "file ends", input=text, preexec_fn=limit_memory)
        self.assert_refused("generate maze 1e8 --threads 2", "memory", preexec_fn=limit_memory)

    def test_a_bad_destination_is_refused_before_the_work(self):
        self.assert_refused("info missing.wkt --svg no/a.svg", "cannot write no/a.svg")

    def test_the_image_of_a_map_is_never_replaced(self):
        image = "P2 2 1 255 255 255\n"
        self.write("m.pgm", image)
        self.write("m.yaml", "image: m.pgm\nresolution: 1\norigin: [0, 0, 0]\n"
                             "free_thresh: 0.2\noccupied_thresh: 0.6\n")
        for flags in "--svg m.pgm", "-o m.pgm --output-format wkt":
            run = self.rlink(f"info m.yaml {flags}", status=2)
            self.assertIn("would replace the input m.pgm", run.stderr)
        self.rlink("info grid.txt --obstacles m.yaml --svg m.pgm", status=2)
        self.assertEqual(self.read("m.pgm"), image)
        bitmap = (EXAMPLES.parents[1] / "tests/fuzz/seeds/bmp/bits.bmp").read_bytes()
        (self.folder / "m.bmp").write_bytes(bitmap)
        self.write("b.yaml", self.read("m.yaml").replace("m.pgm", "m.bmp"))
        self.rlink("info b.yaml --svg m.bmp", status=2)
        self.assertEqual((self.folder / "m.bmp").read_bytes(), bitmap)

    def test_a_redirected_descriptor_is_continued(self):
        outline = self.rlink("info u.wkt --output-format wkt").stdout
        for name, redirect in ("/dev/stdout", 1), ("log", 1), ("/dev/stderr", 2), ("/dev/fd/5", 5):
            self.write("log", "before\n")
            subprocess.run(f'"{RLINK}" info u.wkt --output-format wkt -o {name} {redirect}>>log',
                           shell=True, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
            self.assertEqual(self.read("log"), "before\n" + outline, name)

    def test_no_output_replaces_an_input_or_another_output(self):
        with open(self.folder / "u.wkt") as region:
            run = self.rlink("info - -o u.wkt", status=2, stdin=region, input=None)
        self.assertIn("replace the input", run.stderr)
        self.rlink("info u.wkt --obstacles two.wkt -o two.wkt", status=2)
        (self.folder / "link.svg").symlink_to("a.svg")
        for other in "./a.svg", str(self.folder / "a.svg"), "link.svg":
            run = self.rlink("info u.wkt -o a.svg --svg", other, status=2)
            self.assertIn("both name", run.stderr)
        self.assertEqual(self.new_files(), ["link.svg"])

    def test_a_time_limit_gives_the_bounds_so_far(self):
        self.rlink("generate city 2^16 -o city.wkt")
        for command in "diameter", "center":
            run = self.rlink(f"{command} city.wkt --json --time-limit 1e-6", status=3)
            self.assertIn("bounds so far", run.stderr)
            self.assertEqual(list(json.loads(run.stdout)), ["low", "high", "parts"])
        self.write("old.json", "an earlier answer")
        run = self.rlink("center city.wkt -q --time-limit 1e-6 -o old.json --svg new.svg", status=3)
        self.assertIn("it is at least", run.stderr)
        self.assertEqual(self.read("old.json"), "an earlier answer")
        self.assertEqual(self.new_files(), ["city.wkt", "old.json"])
        self.assert_answer("diameter frame.wkt --time-limit 100", diameter=3)

    def test_ctrl_c_prints_the_bounds_that_progress_shows(self):
        self.rlink("generate city 2^18 -o city.wkt")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        child = self.start("center city.wkt --json --threads 1", stdout=subprocess.PIPE,
                           stderr=terminal, env={**os.environ, "TERM": "xterm"})
        os.close(terminal)
        shown = b""
        while not (bounds := re.search(rb"(\d+) to (\d+) links", shown)):
            shown += os.read(screen, 4096)
        child.send_signal(signal.SIGINT)
        found = json.load(child.stdout)
        self.assertEqual(child.wait(), -signal.SIGINT)
        self.assertTrue(int(bounds[1]) <= found["low"] <= found["high"] <= int(bounds[2]), found)

    def test_a_refusal_in_a_grid_quotes_the_point_as_given(self):
        self.assert_refused("path grid.txt --from 0,0 --to 4.5,0.25", "(4.5, 0.25) is outside")
        self.assert_refused("distances grid.txt --from 0.75,0",
                            "source (0.75, 0) is outside the free area: the cell in column 1")

    def test_names_are_no_formulas_and_steer_no_terminal(self):
        names = ["=1+1", "@x", "-2+3", "-5", "a;=1", "\x1b[2J", "\x9b2J"]
        self.write("named.csv", "name,x1,y1,x2,y2\n" + "".join(f'"{n}",0,0,1,0\n' for n in names))
        self.assertEqual(self.ask("query u.wkt named.csv")["names"], names)
        table = self.rlink("query u.wkt named.csv --output-format csv").stdout
        self.assertEqual([row.split(",")[-1] for row in table.splitlines()[1:6]],
                         ['"\'=1+1"', '"\'@x"', '"\'-2+3"', "-5", '"a;=1"'])
        self.write("\x1b\x9b.wkt", self.read("u.wkt"))
        shown = [self.rlink("query \x1b\x9b.wkt named.csv --output-format", format).stdout
                 for format in ("text", "json", "csv", "geojson", "svg")]
        shown += [self.rlink("info", "no\x1b\x9b.wkt", status=1).stderr]
        for text in shown:
            self.assertNotRegex(text, "[\x1b\x9b]")

    def test_a_refusal_leaves_no_file(self):
        self.assert_refused("path u.wkt --from 9,9 --to 0,0 --svg a.svg -o a.csv", "9")
        self.assertEqual(self.new_files(), [])

    def test_ctrl_c_while_reading(self):
        child = self.start("info -", stdin=subprocess.PIPE)
        # More than a pipe holds, so the command has begun to read when this returns.
        child.stdin.write(b" " * 2**21)
        child.stdin.flush()
        child.send_signal(signal.SIGINT)
        self.assertEqual(child.wait(60), -signal.SIGINT)

    def test_ctrl_c_while_writing_leaves_no_draft(self):
        child = self.start("generate spiral 1e6 --threads 1 --output a.csv")
        while not self.new_files() and child.poll() is None:
            time.sleep(0.001)
        child.send_signal(signal.SIGINT)
        self.assertIn(child.wait(60), (-signal.SIGINT, 0))
        # On a busy machine the command may have finished first.
        self.assertIn(self.new_files(), ([], ["a.csv"]))
        self.assertTrue(not self.new_files() or self.read("a.csv").count("\n") > 900000)

    def progress_of_a_stalled_write(self, flags):
        os.mkfifo(self.folder / "slow")
        screen, terminal = pty.openpty()
        child = self.start(f"generate spiral 2e5 --threads 1 -o slow --output-format wkt {flags}",
                           stderr=terminal, env={**os.environ, "TERM": "xterm"})
        with open(self.folder / "slow", "rb") as slow:
            slow.read(1)
            time.sleep(0.6)
            slow.read()
        self.assertEqual(child.wait(60), 0)
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        os.close(terminal)
        os.close(screen)
        return shown[:-1].decode()

    def test_progress_is_shown_on_a_terminal_and_erased(self):
        self.assertRegex(self.progress_of_a_stalled_write(""),
                         r"write \[[# ]+\] +\d+% .*\r\033\[K\Z")

    def test_quiet_shows_none(self):
        self.assertEqual(self.progress_of_a_stalled_write("--quiet"), "")


if __name__ == "__main__":
    unittest.main()
