"""Runs the command that $RLINK names, in a scratch folder that holds a few small inputs."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

RLINK = os.path.abspath(os.environ["RLINK"])
EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "data"

U_VERTICES = [[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]]
INPUTS = {
    "u.wkt": "POLYGON ((0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3, 0 0))",
    "frame.wkt": "POLYGON ((-3 -3, 3 -3, 3 3, -3 3), (-1 -1, 1 -1, 1 1, -1 1))",
    "two.wkt": "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9)),"
               "((20 0, 23 0, 23 3, 22 3, 22 1, 21 1, 21 3, 20 3)))",
    "grid.txt": ".#.#.\n.#.##\n...##\n",
    "pairs.txt": "0 0 2 0\n0 0 0 2\n",
    "points.csv": "name,x,y\nleft,0,0\nright,2,0\n",
    "boxes.csv": "x1,y1,x2,y2\n0,0,2,1\n1,0,3,2\n",
    "turned.wkt": "POLYGON ((0 0, 4 3, 1 7, -3 4, 0 0), (0 2.5, 0.8 3.1, 0.2 3.9, -0.6 3.3))",
    "wires.txt": "0 0 4 0\n1 0 1 3\n0 3 5 3\n9 9 9 10\n",
}

# One use of each command on each kind of input that it takes.
USES = [
    "info u.wkt", "info two.wkt", "info frame.wkt", "info grid.txt",
    "path u.wkt --from 0,3 --to 3,3", "path u.wkt --from 0,3 --to 0,3",
    "path two.wkt --from 0,0 --to 20,0", "path grid.txt --from 0,0 --to 2,0",
    "distances u.wkt --from 0.5,2", "distances two.wkt --from 0,0,0,1",
    "distances grid.txt --from 0,0", "query u.wkt pairs.txt", "query grid.txt pairs.txt",
    "partition u.wkt --from 0,3,1,3", "intervals u.wkt --from 0,2,1,2",
    "eccentricity frame.wkt --from 0,2", "diameter u.wkt", "diameter grid.txt",
    "center u.wkt", "center frame.wkt", "center grid.txt", "cut frame.wkt",
    "hops wires.txt --from 0", "generate city 60",
    "path frame.wkt --from 0,2 --from -3,-3,-2,-2 --to 2,0 --heading +x --end-heading -y",
    "matrix grid.txt points.csv", "matrix u.wkt points.csv points.csv --turn-cost 1",
    "depth u.wkt", "depth grid.txt", "depth u.wkt --at points.csv",
    "distances frame.wkt --from 0,2 --turn-cost 1", "distances grid.txt --from 0,0 --turn-cost 1",
    "distances frame.wkt --from 0,2 --from -3,-3,-2,-2", "info frame.wkt --clearance 0.5",
    "path boxes.csv --as-obstacles --from -1,0 --to 4,1 --clearance 0.25",
    "path frame.wkt --from 0,1 --to 9,0 --clearance 0.5 --stubs --nearest --via -2,0 --centered",
    "center turned.wkt --rotate auto", "distances turned.wkt --rotate auto --from 0,1",
]


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        for name, text in INPUTS.items():
            self.write(name, text)

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def read(self, name):
        return (self.folder / name).read_text()

    def new_files(self):
        return sorted({path.name for path in self.folder.iterdir()} - INPUTS.keys())

    def rlink(self, line, *words, status=0, **options):
        options = {"stdout": subprocess.PIPE, "input": "", **options}
        run = subprocess.run([RLINK, *line.split(), *words], cwd=self.folder, text=True,
                             errors="replace", stderr=subprocess.PIPE, timeout=120, **options)
        self.assertEqual(run.returncode, status, f"rlink {line}: {run.stderr}")
        return run

    def ask(self, line, *words, **options):
        return json.loads(self.rlink(line, "--json", *words, **options).stdout)

    def assert_answer(self, line, **expected):
        answer = self.ask(line)
        self.assertEqual({key: answer[key] for key in expected}, expected, line)
        return answer

    def assert_refused(self, line, words, **options):
        run = self.rlink(line, status=1, **options)
        self.assertRegex(run.stderr, r"\Arlink: [^\n]+\n\Z")
        self.assertIn(words, run.stderr)
        self.assertFalse(run.stdout)
