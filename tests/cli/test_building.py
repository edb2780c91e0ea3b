"""Regions built from obstacles, with a clearance, at an angle, snapped or rasterized."""
import math
import unittest

from harness import EXAMPLES, CommandTest


class Building(CommandTest):
    def assert_near(self, found, expected):
        self.assertEqual(len(found), len(expected))
        for point, wanted in zip(found, expected):
            self.assertLess(math.dist(point, wanted), 1e-9, found)

    def test_boxes_merge(self):
        self.assert_answer("info boxes.csv", parts=1, area=5, vertices=6)

    def test_several_files_of_obstacles(self):
        self.write("room.wkt", "POLYGON ((-5 -5, 5 -5, 5 5, -5 5))")
        self.write("more.wkt", "POLYGON ((2 1, 5 1, 5 3, 2 3))")
        self.assert_answer("info room.wkt --obstacles boxes.csv", holes=1, area=95)
        self.assert_answer("info room.wkt --obstacles boxes.csv --obstacles more.wkt", holes=0,
                           area=90)
        self.assert_refused("info room.wkt --obstacles missing.csv", "missing.csv")

    def test_the_open_plane_holds_every_end(self):
        self.assert_answer("path boxes.csv --as-obstacles --from -90,0.25 --to 90,0.25", turns=2,
                           length=180.5)
        self.write("far.txt", "-90 0.5 90 0.5\n0 70 0 -70\n")
        self.assert_answer("query boxes.csv far.txt --as-obstacles", links=[3, 1])
        self.assert_answer("path boxes.csv --as-obstacles --frame -9,0,9,2 --from -1,1 --to 4,1",
                           links=None)

    def test_clearance(self):
        self.assert_answer("path frame.wkt --clearance 1 --from -2,0 --to 2,0", length=8)
        self.assert_answer("info frame.wkt --clearance 0.5", area=16, clearance=0.5)
        self.assert_refused("path frame.wkt --clearance 1 --from -1.25,0 --to 2,0", "0.25")
        self.assert_refused("info frame.wkt --clearance 2", "clearance")
        self.assertIn(">clearance<", self.rlink("info frame.wkt --clearance 1 --svg -").stdout)

    def test_lines(self):
        self.write("wall.wkt", "LINESTRING (0 1, 0 3)")
        self.assert_answer("path frame.wkt --obstacles wall.wkt --clearance 0.5 --from -2,2 "
                           "--to 2,2", links=3, length=11)
        self.assert_refused("info frame.wkt --obstacles wall.wkt", "--clearance")
        self.assert_refused("info frame.wkt --obstacles wall.wkt", "obstacles of wall.wkt: wall 0")
        self.assert_refused("info wall.wkt", "--as-obstacles")
        self.write("both.wkt", self.read("frame.wkt") + "\n" + self.read("wall.wkt"))
        self.assert_refused("info both.wkt", "--lines walls")

    def test_a_turned_plan_keeps_its_coordinates(self):
        self.assert_refused("info turned.wkt", "--rotate")
        turned = "turned.wkt --rotate auto"
        self.assertAlmostEqual(self.ask(f"info {turned}")["rotation"],
                               math.degrees(math.atan(0.75)))
        self.assert_near(self.ask(f"path {turned} --from 0,0 --to 4,3")["path"], [[0, 0], [4, 3]])
        self.write("walls.txt", "0 0 4 3\n0 0 1 7\n-0.6 0.8 3.4 3.8\n")
        self.assert_answer(f"query {turned} walls.txt", links=[1, 2, 1])
        distances = self.ask(f"distances {turned} --from 0,0")
        links = {(round(x, 6), round(y, 6)): count
                 for (x, y), count in zip(distances["vertices"], distances["links"])}
        self.assertEqual([links[0, 0], links[4, 3], links[-3, 4], links[1, 7]], [0, 1, 1, 2])
        ends = self.ask(f"diameter {turned}")
        start, end = (",".join(map(repr, ends[key])) for key in ("from", "to"))
        self.assert_answer(f"path {turned} --from {start} --to {end}", links=ends["diameter"])

    def test_a_robot_map_with_a_yaw(self):
        self.write("wall.pgm", "P2\n3 2\n255\n255 0 255\n255 255 255\n")
        self.write("map.yaml", f"image: wall.pgm\nresolution: 1\norigin: [10, 0, {math.pi / 2}]\n"
                               "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n")
        self.assert_near(self.ask("path map.yaml --from 8.5,0.5 --to 8.4,2.6")["path"],
                         [[8.5, 0.5], [9.5, 0.5], [9.5, 2.5], [8.5, 2.5]])
        self.assert_answer("distances map.yaml --from 8.5,0.5", grid=[[0, None, 3], [1, 2, 2]])

    def test_snapping_says_how_far(self):
        self.write("lean.wkt", "POLYGON ((0 0, 8 0, 8 5, 0.25 5))")
        self.assertRegex(self.rlink("info lean.wkt --snap 0.5").stderr, r"moved .* 0\.(25|125)\n")
        self.assertLessEqual(self.ask("info lean.wkt --snap 0.5")["snap_distance"], 0.25)
        self.assert_answer("info lean.wkt --raster 1", area=35)

    def test_text_hides_the_rounding_of_cells(self):
        text = self.rlink("path --from -8.5,-4.5 --to 8.5,4.5", EXAMPLES / "robot-map.yaml").stdout
        self.assertNotRegex(text, r"\.\d{4}")


if __name__ == "__main__":
    unittest.main()
