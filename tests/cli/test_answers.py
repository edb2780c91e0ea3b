"""Each command's answer and refusals, on inputs small enough to work out on paper."""
import unittest

from harness import EXAMPLES, INPUTS, U_VERTICES, USES, CommandTest


class Polygons(CommandTest):
    def test_info(self):
        self.assert_answer("info u.wkt", vertices=8, holes=0, parts=1, area=7,
                           bounds=[0, 0, 3, 3], simple=True)
        self.assert_answer("info frame.wkt", holes=1, area=32, simple=False)
        self.assertEqual(self.ask("info -", input=INPUTS["two.wkt"])["parts"], 2)

    def test_path(self):
        for engine in "auto", "pram", "sequential":
            self.assert_answer(f"path u.wkt --from 0.1,3 --to 3,2.5 --engine {engine} --threads 3",
                               links=3, path=[[0.1, 3], [0.1, 1], [3, 1], [3, 2.5]])
        self.assert_answer("path --to=-2,-.5 frame.wkt --from -2,1/4", links=1, length=0.75)
        self.assert_answer("path u.wkt --from 1,1 --to 1,1", links=0, length=0, path=[[1, 1]])

    def test_no_path_is_an_answer(self):
        line = "path two.wkt --from 0,0 --to 20,0"
        self.assert_answer(line, links=None, length=None, path=None)
        self.assertIn("No path", self.rlink(line).stdout)

    def test_distances(self):
        self.assert_answer("distances u.wkt --from 0,3", vertices=U_VERTICES,
                           links=[1, 2, 3, 3, 2, 2, 1, 0], lengths=[3, 6, 7, 6, 4, 3, 1, 0])
        answer = self.assert_answer("distances u.wkt --from 0,3,1,3",
                                    links=[1, 2, 3, 3, 2, 1, 0, 0])
        self.assertNotIn("lengths", answer)
        self.assertEqual(self.ask("distances two.wkt --from 0,0")["links"][2:5], [2, 1, None])
        table = self.rlink("distances u.wkt --from 0,3").stdout.splitlines()
        self.assertEqual(table[:2], ["x  y  links  length", "0  0      1       3"])
        self.assertEqual(len(table), 9)

    def test_query(self):
        run = self.rlink("query u.wkt - --json", input="0 3 3 3\n1.5 2 0 0\n0 0 3 0\n")
        self.assertIn('"links": [3,null,1]', run.stdout)
        self.assertRegex(run.stderr, "warning: 1 of 3 pairs .* pair 1")
        self.assertFalse(self.rlink("query u.wkt - --quiet", input="1.5 2 0 0\n").stderr)
        self.assert_refused("query u.wkt -", "line 2", input="0 0 1 1\n0 0 one 1\n")

    def test_columns_go_to_the_table_that_they_fit(self):
        self.write("u.csv", "".join(f"{x},{y}\n" for x, y in U_VERTICES))
        self.write("trips.csv", "id,a,b,c,d\n7,0,3,3,3\n")
        self.assert_answer("query u.csv trips.csv --columns a,b,c,d", links=[3])

    def test_partition(self):
        histograms = self.ask("partition u.wkt --from 0,3,1,3")["histograms"]
        by_links = {histogram["links"]: histogram for histogram in histograms}
        self.assertEqual(sorted(by_links), [1, 2, 3])
        self.assertIsNone(by_links[1]["parent"])
        self.assertEqual(histograms[by_links[3]["parent"]], by_links[2])
        self.assertCountEqual(by_links[3]["base"], [[2, 1], [3, 1]])
        *ring, last = by_links[3]["ring"]
        self.assertEqual(last, ring[0])
        self.assertCountEqual(ring, [[2, 1], [3, 1], [3, 3], [2, 3]])

    def test_intervals(self):
        answer = self.assert_answer("intervals u.wkt --from 0.25,2,0.5,2", chord=[[0, 2], [1, 2]],
                                    covering_radii=[3, 1], vertices=U_VERTICES,
                                    links=[1, 2, 3, 3, 2, 1, 1, 1])
        self.assertEqual((answer["fast"][0], answer["slow"][0]), ([0, 0], [0, 1]))

    def test_farthest_points(self):
        self.assert_answer("eccentricity u.wkt --from 0,3", eccentricity=3)
        answer = self.assert_answer("diameter u.wkt", diameter=3, parts=1)
        self.assertEqual(answer["path"][::3], [answer["from"], answer["to"]])
        answer = self.assert_answer("center u.wkt", radius=2, parts=1)
        self.assertEqual(sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in answer["boxes"]), 3)
        self.assertEqual(len(answer["central_diagonal"]), 2)
        self.assertNotIn("central_diagonal", self.ask("center frame.wkt"))
        for command, exact in ("diameter", 3), ("center", 2):
            bounds = self.ask(f"{command} u.wkt --approximate")
            self.assertTrue(bounds["low"] <= exact <= bounds["high"] <= bounds["low"] + 2)

    def test_part(self):
        self.assert_answer("diameter two.wkt", diameter=2, parts=2)
        self.assert_answer("diameter two.wkt --part 20,0", diameter=3)
        self.assertGreaterEqual(self.ask("center two.wkt --part 20,0")["point"][0], 20)
        self.assert_refused("center two.wkt --part 15,0", "15,0")

    def test_cut(self):
        answer = self.ask("cut u.wkt")
        self.assertEqual(len(answer["segments"]), 1)
        self.assertLessEqual(max(answer["weights"]), 6)
        weights = self.ask("cut u.wkt --weights -", input="0\n0\n0\n0\n0\n0\n100\n100\n")["weights"]
        self.assertTrue(set(weights) <= {0, 100})
        self.assert_refused("cut u.wkt --weights -", "8", input="1\n2\n")

    def test_hops(self):
        self.assert_answer("hops wires.txt --from 2", hops=[2, 1, 0, None])
        self.assert_refused("hops wires.txt --from 4", "4")

    def test_generate(self):
        first = self.rlink("generate maze 2^10").stdout
        self.assertAlmostEqual(self.ask("info -", input=first)["vertices"], 1024, delta=102)
        self.assertEqual(self.rlink("generate maze 1024 --seed 1").stdout, first)
        self.assertNotEqual(self.rlink("generate maze 1024 --seed 2").stdout, first)
        self.assert_refused("generate maze 1e12", "limit")

    def test_feature(self):
        self.write("both.wkt", f"GEOMETRYCOLLECTION ({INPUTS['u.wkt']}, {INPUTS['frame.wkt']})")
        self.assert_answer("info both.wkt --feature 1", area=32)

    def test_refusals(self):
        self.assert_refused("info missing.wkt", "missing.wkt")
        self.assert_refused("info -", "standard input")
        self.assert_refused("info -", "standard input", input="POLYGON ((0 0, 1 0, 1")
        self.assert_refused("info -", "slanted", input="POLYGON ((0 0, 2 0, 2 2))")
        self.assert_refused("info u.wkt --format png", "u.wkt")
        self.assert_refused("path u.wkt --from 1.5,2 --to 0,0", "1.5")
        self.assert_refused("distances u.wkt --from 0,0,1,1", "slanted")
        self.assert_refused("partition frame.wkt --from 3,0,3,1", "simple polygon")
        self.assert_refused("generate maze 1e6 --memory-limit 1M", "memory")
        self.assertEqual(self.rlink("info", "two\nlines\033", status=1).stderr.count("\n"), 1)


class Grids(CommandTest):
    def test_every_command(self):
        self.assert_answer("info grid.txt", parts=2, area=8, width=5, height=3)
        self.assert_answer("info grid.txt --invert", area=7)
        self.assert_answer("path grid.txt --from 0.2,0 --to 2,0",
                           path=[[0, 0], [0, 2], [2, 2], [2, 0]])
        self.assert_answer("distances grid.txt --from 0,0", vertices=[], links=[], grid=[
            [0, None, 3, None, None], [1, None, 3, None, None], [1, 2, 2, None, None]])
        self.assertEqual(self.rlink("distances grid.txt --from 0,0").stdout,
                         "0 # 3 # -\n1 # 3 # #\n1 2 2 # #\n")
        self.assert_answer("query grid.txt pairs.txt", links=[3, 1])
        self.assert_answer("eccentricity grid.txt --from 0,0", eccentricity=3)
        self.assert_answer("diameter grid.txt", diameter=3, parts=2)
        self.assert_answer("center grid.txt", radius=2)
        self.assertIn("segments", self.ask("cut grid.txt"))
        self.assert_refused("path grid.txt --from 1,0 --to 0,0", "1")

    def test_threshold(self):
        self.write("gray.pgm", "P2 3 1 255 255 100 0\n")
        self.assert_answer("info gray.pgm", area=1)
        self.assert_answer("info gray.pgm --threshold 0.25", area=2)

    def test_robot_map(self):
        robot_map = EXAMPLES / "robot-map.yaml"
        known = self.ask("info", robot_map)
        self.assertEqual(known["step"], [0.05, -0.05])
        self.assertGreater(self.ask("info --free-unknown", robot_map)["area"], known["area"])


class Meter(CommandTest):
    def test_phases(self):
        answer = self.ask("path u.wkt --from 0,3 --to 3,3 --time --cost")
        self.assertEqual(list(answer["seconds"]), ["read", "prepare", "solve"])
        self.assertTrue(all(seconds > 0 for seconds in answer["seconds"].values()))
        self.assertEqual(answer["cost"]["index"], {"work": 0, "span": 0})
        answer = self.ask("query u.wkt pairs.txt --time --cost")
        self.assertEqual(list(answer["seconds"]), ["read", "prepare", "index", "solve"])
        for phase in "prepare", "index", "solve":
            self.assertTrue(0 < answer["cost"][phase]["span"] <= answer["cost"][phase]["work"])

    def test_every_answer_has_a_cost(self):
        for line in USES:
            if not line.startswith(("info", "generate")) and "0,3 --to 0,3" not in line:
                self.assertGreater(self.ask(line, "--cost")["cost"]["solve"]["work"], 0, line)

    def test_a_picture_adds_no_cost(self):
        line = "distances frame.wkt --from 2,2 --cost"
        self.assertEqual(self.ask(line)["cost"], self.ask(line, "--svg", "a.svg")["cost"])

    def test_data_stays_clean(self):
        self.assertRegex(self.rlink("info u.wkt --time").stdout, r"\nprepare +0\.\d{6}\n")
        for line in "generate maze 50", "info u.wkt --output-format csv":
            run = self.rlink(line, "--time")
            self.assertEqual(run.stdout, self.rlink(line).stdout)
            self.assertIn("seconds", run.stderr)


if __name__ == "__main__":
    unittest.main()
