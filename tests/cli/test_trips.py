"""Matrices, cost fields and depths."""
import json
import unittest

from harness import CommandTest


class Trips(CommandTest):
    def test_a_matrix(self):
        self.assert_answer("matrix grid.txt points.csv", links=[[0, 3], [3, 0]],
                           start_names=["left", "right"])
        self.write("ends.txt", "0 2\n1 0\n4 0\n")
        line = "matrix grid.txt points.csv ends.txt --heading +x"
        self.assert_answer(line, turns=[[1, None, None], [2, None, None]],
                           lengths=[[2, None, None], [4, None, None]], end_names=["", "", ""])
        run = self.rlink(line, "--output-format", "csv")
        self.assertIn("2 of 6 entries have a point outside", run.stderr)
        self.assertEqual(run.stdout.splitlines()[::4],
                         ["start,end,links,turns,length,start_name,end_name", "1,0,2,2,4,right,"])
        self.assertEqual(self.rlink("matrix grid.txt ends.txt -q").stdout, "0 # -\n# # #\n- # 0\n")

    def test_the_open_plane_holds_the_points(self):
        self.write("far.txt", "-50 1\n50 1\n")
        self.assert_answer("matrix boxes.csv far.txt --as-obstacles --routes",
                           lengths=[[0, 102], [102, 0]])
        self.assert_refused("depth boxes.csv --as-obstacles", "--frame")

    def test_moved_ends_of_a_matrix(self):
        self.write("out.txt", "5 2\n0 0\n")
        self.assert_answer("matrix u.wkt points.csv out.txt --nearest", lengths=[[5, 0], [3, 2]],
                           start_moved=[[0, 0], [0, 0]], end_moved=[[2, 0], [2, 0]])

    def test_a_matrix_as_lines(self):
        text = self.rlink("matrix grid.txt points.csv --output-format geojson").stdout
        entry = json.loads(text)["features"][1]
        self.assertEqual((entry["geometry"]["coordinates"], entry["properties"]["links"]),
                         ([[0, 0], [2, 0]], 3))

    def test_costs(self):
        self.assert_answer("distances u.wkt --from 0,3 --turn-cost 10",
                           costs=[3, 16, 27, 26, 14, 13, 1, 0], lengths=[3, 6, 7, 6, 4, 3, 1, 0])
        line = "distances grid.txt --from 0,0 --turn-cost 0.5 --heading +x"
        self.assertEqual(self.ask(line)["costs"][0], [0, None, 7.5, None, None])
        self.assertEqual(self.rlink(line, "--output-format", "csv").stdout.splitlines()[:3],
                         ["x,y,links,cost", "0,0,0,0", "2,0,3,7.5"])
        self.rlink("distances u.wkt --from 0,3 --heading +x", status=2)

    def test_depths(self):
        self.write("corner.txt", "..\n.#\n")
        self.assert_answer("depth corner.txt", depths=[[2 / 3, 1], [1, None]], least=2 / 3,
                           point=[0, 0])
        self.write("at.txt", "1 1\n1 0\n0 1\n")
        self.assert_answer("depth corner.txt --at at.txt", depths=[None, 1, 1], least=1,
                           point=[1, 0])
        self.assertIn("1 of 3 points", self.rlink("depth corner.txt --at at.txt").stderr)
        self.assert_answer("depth grid.txt --part 4,0", least=0, point=[4, 0])
        features = json.loads(self.rlink("depth u.wkt --output-format geojson --role box").stdout)
        self.assertEqual([each["properties"]["depth"] for each in features["features"]],
                         self.ask("depth u.wkt")["depths"])


if __name__ == "__main__":
    unittest.main()
