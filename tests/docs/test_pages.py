"""Every command and example in the README, docs/ and the man page works as written.

$RLINK_BUILD names a finished build. Each page runs in a scratch copy of the examples:

- An `sh` block must exit with status 0.
- In a `console` block each "$ " line must print the lines after it, where "..." stands for any.
- A `c` block with a main() must compile without warnings, and exit with status 0.
"""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["RLINK_BUILD"]).resolve()
PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]
BUILD_AND_RUN_EXAMPLE = """
cc -std=c11 -Wall -Wextra -Werror -Iinclude example.c -o example -Lbuild/lib -lrlink-io -lrlink
./example"""


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Pages(unittest.TestCase):
    def enter_copy(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        for name in "include", "docs", "tests":
            (self.folder / name).symlink_to(ROOT / name)
        (self.folder / "build").symlink_to(BUILD)
        (self.folder / "scripts").mkdir()
        for script in (ROOT / "scripts").iterdir():
            (self.folder / "scripts" / script.name).symlink_to(script)
        # This test is a step of scripts/test, which must not start itself again.
        stand_in = self.folder / "scripts" / "test"
        stand_in.unlink()
        stand_in.write_text(f'#!/bin/sh\nexec "{ROOT}/scripts/test" --list "$@"\n')
        stand_in.chmod(0o755)

    def shell(self, script):
        environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}",
                       "LD_LIBRARY_PATH": str(BUILD / "lib")}
        run = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=self.folder, text=True,
                             env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                             stderr=subprocess.STDOUT, timeout=300)
        return run.returncode, run.stdout

    def assert_runs(self, script):
        status, output = self.shell(script)
        self.assertEqual(status, 0, f"\n{script}\n{output}")

    def assert_session(self, session):
        for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
            pattern = "".join(r"(.*\n)*" if line.strip() == "..." else re.escape(line)
                              for line in shown.splitlines(True))
            status, output = self.shell(command)
            self.assertTrue(re.fullmatch(pattern, output), f"\n$ {command}\n{output}")
            self.assertEqual(status != 0, shown.startswith("rlink: ") and "warning" not in shown)

    def test_pages(self):
        for page in PAGES:
            self.enter_copy()
            for language, text in re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(),
                                             re.M | re.S):
                with self.subTest(page=page.name, block=text.splitlines()[0]):
                    self.assertTrue(language, "name the block's language, or else `text`")
                    if language == "sh":
                        self.assert_runs(text)
                    elif language == "console":
                        self.assert_session(text)
                    elif language == "c" and "main(" in text:
                        (self.folder / "example.c").write_text(text)
                        self.assert_runs(BUILD_AND_RUN_EXAMPLE)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"^```.*?^```$", "", page.read_text(), flags=re.M | re.S)
            for path, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                self.assertTrue(not anchor or anchor in anchors(target), f"{page.name}: {anchor}")

    def test_man_page(self):
        self.enter_copy()
        self.assertEqual(self.shell("man --warnings -l docs/rlink.1 >/dev/null"), (0, ""))
        examples = re.findall(r"^\.EX\n(.*?)^\.EE$", (ROOT / "docs/rlink.1").read_text(),
                              re.M | re.S)
        self.assertTrue(examples)
        for example in examples:
            self.assert_runs(example.replace("\\-", "-"))


if __name__ == "__main__":
    unittest.main()
