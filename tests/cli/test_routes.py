"""Turn costs, headings, several ends, batches and their names, and the zones of distances."""
import csv
import io
import json
import unittest

from harness import CommandTest

# Along the walls there are few turns, and down the steps a short way.
DETOUR = """\
..........
.########.
..#######.
#..######.
##..#####.
###.......
"""


def area(polygon):
    return sum(x0 * y1 - x1 * y0 for ring in polygon
               for (x0, y0), (x1, y1) in zip(ring, ring[1:])) / 2


class Routes(CommandTest):
    def test_the_shortest_of_the_fewest_turns(self):
        for y, side in (0.5, 1), (-0.5, -1):
            self.assert_answer(f"path frame.wkt --from -2,{y} --to 2,{y}", turns=2, length=5,
                               path=[[-2, y], [-2, side], [2, side], [2, y]])

    def test_a_turn_cost(self):
        self.write("detour.txt", DETOUR)
        trip = "path detour.txt --from 0,1 --to 4,5"
        self.assert_answer(trip, turns=3, length=20)
        self.assert_answer(f"{trip} --turn-cost 0", turns=7, length=8)
        self.assert_answer(f"{trip} --turn-cost 2.5", turns=7, length=8)
        self.assert_answer(f"{trip} --turn-cost 3", turns=3, length=20)

    def test_headings(self):
        trip = "path frame.wkt --from -2,2 --to 2,2"
        self.assert_answer(f"{trip} --heading +x", turns=0, links=1)
        self.assert_answer(f"{trip} --heading -x --end-heading +y", turns=3, links=1)

    def test_several_ends_and_boxes(self):
        self.assert_answer("path frame.wkt --from -2,0 --from 2,0 --to -3,-3 --to 3,3,1.5,2",
                           turns=0, length=2, start=1, end=1, path=[[2, 0], [2, 2]])
        self.assert_answer("path two.wkt --from 1,1 --from 2,2 --to 20,0", turns=None, start=None)
        self.assert_refused("path frame.wkt --from 2,2 --to -0.5,-0.5,0.5,0.5", "-0.5")
        self.assert_answer("distances u.wkt --from 0,3 --from 3,3", links=[1, 1, 0, 1, 2, 2, 1, 0])

    def test_wrong_usage_is_named(self):
        trip = "path u.wkt --from 0,0 --to 1,1"
        for flags, words in [("--turn-cost -1", "--turn-cost"), ("--turn-cost inf", "--turn-cost"),
                             ("--heading north", "heading 'north'"), ("--routes", "--routes"),
                             ("--clearance -1", "--clearance"), ("--frame 0,0,9,9", "--frame")]:
            self.assertIn(words, self.rlink(f"{trip} {flags}", status=2).stderr)


class Batches(CommandTest):
    NAMES = ['a "b", c', "é\\", "same", "out"]

    def setUp(self):
        super().setUp()
        self.write("named.csv", 'id,x1,y1,x2,y2\n"a ""b"", c",20,3,23,3\né\\,0,0,20,0\n'
                                "same,1,1,1,1\nout,0,0,15,0\n")
        self.around = [[20, 3], [20, 1], [23, 1], [23, 3]]

    def test_routes_and_names_in_json(self):
        self.assert_answer("query two.wkt named.csv --routes", names=self.NAMES,
                           links=[3, None, 0, None], turns=[2, None, 0, None],
                           lengths=[7, None, 0, None], paths=[self.around, None, [[1, 1]], None])
        self.assertEqual(list(self.ask("query two.wkt named.csv")), ["links", "names"])
        self.assert_answer("query two.wkt named.csv --heading +y", turns=[4, None, 0, None])

    def test_geometry_holds_the_real_routes(self):
        printed = self.rlink("query two.wkt named.csv --output-format geojson").stdout
        features = json.loads(printed)["features"]
        self.assertEqual([feature["properties"]["id"] for feature in features], self.NAMES)
        self.assertEqual([feature["geometry"] and feature["geometry"]["coordinates"]
                          for feature in features], [self.around, None, [1, 1], None])
        lines = ["LINESTRING (20 3, 20 1, 23 1, 23 3)", "LINESTRING EMPTY", "POINT (1 1)",
                 "LINESTRING EMPTY"]
        self.assertEqual(self.rlink("query two.wkt named.csv --output-format wkt").stdout,
                         "GEOMETRYCOLLECTION (" + ",\n".join(lines) + ")\n")
        table = self.rlink("query two.wkt named.csv --routes --output-format csv").stdout
        self.assertEqual([(row["id"], row["WKT"]) for row in csv.DictReader(io.StringIO(table))],
                         list(zip(self.NAMES, lines)))

    def test_a_scenario_for_another_map(self):
        self.write("s.scen", "version 1\n0\tgrid.txt\t5\t3\t0\t0\t2\t0\t6\n")
        self.assert_answer("query grid.txt s.scen", links=[3])
        self.write("s.scen", "version 1\n0\tgrid.txt\t8\t3\t0\t0\t2\t0\t6\n")
        self.assert_refused("query grid.txt s.scen", "size 8 x 3")


class Zones(CommandTest):
    def areas(self, line):
        features = json.loads(self.rlink(line, "--output-format", "geojson").stdout)["features"]
        zones = {feature["properties"]["links"]: feature["geometry"] for feature in features
                 if feature["properties"]["role"] == "zone"}
        return {links: sum(map(area, zone["coordinates"] if zone["type"] == "MultiPolygon"
                               else [zone["coordinates"]])) for links, zone in zones.items()}

    def test_areas(self):
        self.assertEqual(self.areas("distances u.wkt --from 0.5,2"), {2: 5, 3: 2})
        self.assertEqual(self.areas("distances u.wkt --from 0,3,0.5,3"), {1: 1.5, 2: 3.5, 3: 2})
        self.assertEqual(self.areas("distances frame.wkt --from 0,2"), {2: 28, 3: 4})
        self.assertEqual(self.areas("distances grid.txt --from 0,0"), {0: 1, 1: 2, 2: 2, 3: 2})
        self.assertEqual(self.areas("distances frame.wkt --from 0,2 --from -3,-3,-2,-2"),
                         {0: 1, 1: 10, 2: 21})


class Stops(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("nodes.csv", "x1,y1,x2,y2\n0,0,2,2\n8,4,10,6\n")

    def test_ports(self):
        line = "path nodes.csv --as-obstacles --clearance 1 --from 2,1 --to 8,5"
        self.assert_refused(line, "--stubs")
        self.assert_answer(f"{line} --stubs --centered", path=[[2, 1], [5, 1], [5, 5], [8, 5]])

    def test_the_open_plane_holds_the_waypoints(self):
        self.assert_answer("path nodes.csv --as-obstacles --from 3,0 --to 3,2 --via 3,-50",
                           turns=2, length=102)

    def test_an_end_that_is_moved(self):
        self.assert_refused("path u.wkt --from 0,3 --to 5,2", "--nearest")
        line = "path u.wkt --from 0,3 --to 5,2 --nearest"
        self.assert_answer(line, length=6, start_moved=0, end_moved=2)
        self.assertIn("to 3,2 (moved by 2)", self.rlink(line).stdout)
        self.write("trips.txt", "0 3 5 2\n-1 0 1 0\n")
        self.assertIn("--nearest", self.rlink("query u.wkt trips.txt").stderr)
        self.assert_answer("query u.wkt trips.txt --nearest", start_moved=[0, 1], end_moved=[2, 0])

    def test_headings_for_each_pair(self):
        self.write("trips.csv", "x1,y1,x2,y2,heading\n0,0,3,0,-x\n0,0,3,0,\n0,0,3,0,+y\n")
        self.assert_answer("query u.wkt trips.csv", turns=[2, 0, 1])
        self.assert_answer("query u.wkt trips.csv --end-heading +y", turns=[3, 1, 2])
        self.assert_refused("query u.wkt trips.csv --heading +x", "column of headings")

    def test_routes_that_keep_apart(self):
        self.write("room.wkt", "POLYGON ((0 0, 10 0, 10 10, 0 10))")
        self.write("nets.txt", "2 5 8 5\n5 2 5 8\n")
        self.assert_answer("query room.wkt nets.txt --apart 1", lengths=[6, 14])
        self.write("nets.txt", "-9 -20 -9 20\n-14 0 -4 0\n")
        self.assert_answer("query nodes.csv nets.txt --as-obstacles --apart 3", lengths=[40, 56])

    def test_a_waypoint_in_another_part(self):
        run = self.rlink("path two.wkt --from 0,0 --to 1,0 --via 20,0")
        self.assertIn("not all in one part with the waypoints", run.stdout)


if __name__ == "__main__":
    unittest.main()
