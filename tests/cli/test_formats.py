"""Other people's parsers read every format of every answer."""
import csv
import io
import json
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from harness import EXAMPLES, INPUTS, USES, CommandTest

SVG = "{http://www.w3.org/2000/svg}"


def signed_area(ring):
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(ring, ring[1:])) / 2


class Data(CommandTest):
    def printed(self, line, kind):
        return self.rlink(line, "--output-format", kind).stdout

    @unittest.skipUnless(shutil.which("ogrinfo"), "needs GDAL")
    def test_gdal_finds_the_same_valid_geometry_in_geojson_wkt_and_csv(self):
        layers, counts = {}, {}
        for number, line in enumerate(USES):
            self.rlink(line, "--output", f"g{number}.geojson")
            layers[f"g{number}"] = f"g{number}.geojson"
            features = json.loads(self.read(f"g{number}.geojson"))["features"]
            counts[f"g{number}"] = sum(feature["geometry"] is not None for feature in features)
            # GDAL reads WKT as a column of a table.
            self.write(f"w{number}.csv", f'id,WKT\n1,"{self.printed(line, "wkt").strip()}"\n')
            layers[f"w{number}"] = f"w{number}.csv"
            counts[f"w{number}"] = int(counts[f"g{number}"] > 0)
        # Blocked cells that meet at corners make a traced ring touch itself.
        self.write("corners.txt", "#.....\n.#..#.\n...#..\n.#..#.\n#.#...\n.#....\n")
        for name, grid in ("corners", "corners.txt"), ("robot", EXAMPLES / "robot-map.yaml"):
            self.rlink(f"info --output {name}.geojson", grid)
            layers[name], counts[name] = f"{name}.geojson", 1
        self.rlink("partition u.wkt --from 0,3,1,3 --output rings.csv")
        layers["rings"], counts["rings"] = "rings.csv", 3

        # One run opens them all, as GDAL is slow to start.
        self.write("all.vrt", "<OGRVRTDataSource>" + "".join(
            f'<OGRVRTLayer name="{name}"><SrcDataSource>{file}</SrcDataSource></OGRVRTLayer>'
            for name, file in layers.items()) + "</OGRVRTDataSource>")
        query = " UNION ALL ".join(
            f"SELECT '{name}' AS name, COUNT(*) AS valid FROM {name} WHERE ST_IsValid(geometry) = 1"
            for name in layers)
        run = subprocess.run(["ogrinfo", "-q", "all.vrt", "-dialect", "sqlite", "-sql", query],
                             cwd=self.folder, capture_output=True, text=True, check=True)
        self.assertNotIn("ERROR", run.stderr)
        found = re.findall(r"name \(String\) = (\w+)\s+valid \(Integer\) = (\d+)", run.stdout)
        self.assertEqual({name: int(count) for name, count in found}, counts)

    def test_tables_are_rectangular_and_numeric(self):
        for line in USES:
            header, *rows = csv.reader(io.StringIO(self.printed(line, "csv")))
            self.assertEqual(len(set(header)), len(header), line)
            for row in rows:
                self.assertEqual(len(row), len(header), line)
                for heading, value in zip(header, row):
                    self.assertRegex(value, "^POLYGON" if heading == "WKT" else
                                     "^(left|right)$" if heading.endswith("name") else
                                     r"^(-?[\d.]+(e-\d+)?|true|false|)$", line)

    def test_cells_and_pairs_as_tables(self):
        cells = self.printed("distances grid.txt --from 0,0", "csv").splitlines()
        self.assertEqual(cells[:4], ["x,y,links", "0,0,0", "2,0,3", "4,0,"])
        self.assertEqual(self.printed("query grid.txt pairs.txt", "csv"),
                         "from_x,from_y,to_x,to_y,links\n0,0,2,0,3\n0,0,0,2,1\n")

    def test_geojson_winds_as_its_standard_asks(self):
        self.write("cw.wkt", "POLYGON ((0 0, 0 0, 0 5, 5 5, 5 0), (1 1, 2 1, 2 2, 1 2))")
        feature, = json.loads(self.printed("info cw.wkt", "geojson"))["features"]
        self.assertEqual(list(map(signed_area, feature["geometry"]["coordinates"])), [25, -1])

    def test_regions_read_back(self):
        for name in "frame.wkt", "two.wkt":
            for kind in "wkt", "geojson":
                self.assertEqual(self.ask("info -", input=self.printed(f"info {name}", kind)),
                                 self.ask(f"info {name}"))
        facts = [self.ask("info -", input=self.printed("generate scatter 200", kind))
                 for kind in ("text", "json", "csv")]
        self.assertEqual(facts[1:], facts[:2])

    def test_the_outline_of_a_grid_reads_back(self):
        self.write("frames.txt", "...#...\n.#.#.#.\n...#...\n")
        for kind in "wkt", "geojson":
            facts = self.ask("info -", input=self.printed("info frames.txt", kind))
            self.assertEqual((facts["parts"], facts["holes"], facts["area"]), (2, 2, 16))

    def test_numbers_read_back_exactly(self):
        low, high = [-1.7976931348623157e308, 5e-324], [0.1 + 0.2, 1e22]
        ring = [low, [high[0], low[1]], high, [low[0], high[1]]]
        self.write("wide.json", json.dumps([ring]))
        answer = self.ask("distances wide.json --svg wide.svg --from {},{}".format(*low))
        self.assertEqual(answer["vertices"], ring)
        self.assertIn("not to scale", self.read("wide.svg"))

    def test_long_answers_are_alike_on_any_threads(self):
        self.rlink("generate maze 40000 --output maze.wkt")
        source = "{},{}".format(*self.read("maze.wkt")[10:80].split(",")[0].split())
        line = f"distances maze.wkt --from {source}"
        answer = self.ask(line, "--threads", "3")
        self.assertEqual(answer, self.ask(line, "--threads", "1"))
        rows = self.rlink(line).stdout.splitlines()[1:]
        self.assertEqual([int(row.split()[2]) for row in rows], answer["links"])

    def test_a_saved_answer_leaves_a_summary(self):
        self.assertEqual(self.rlink("distances u.wkt --from 0,3 -o a --output-format json").stdout,
                         "8 vertices, up to 3 links away\nfrom 0,3\n")
        self.assertEqual(json.loads(self.read("a"))["links"][0], 1)
        self.assert_refused("center u.wkt --approximate -o b.wkt", "no geometry")
        self.assertEqual(self.new_files(), ["a"])

    def test_one_role_makes_a_shapefile(self):
        def roles(line):
            return {feature["properties"]["role"]
                    for feature in json.loads(self.printed(line, "geojson"))["features"]}

        self.assertEqual(roles("distances u.wkt --from 0,3"), {"vertex", "source", "zone"})
        self.assertEqual(roles("distances u.wkt --from 0,3 --role vertex"), {"vertex"})
        self.assertEqual(roles("distances grid.txt --from 0,0"), {"zone"})
        self.assertEqual(roles("distances grid.txt --from 0,0 --role cell"), {"cell"})
        self.assertNotIn("POINT", self.printed("distances u.wkt --from 0,3 --role zone", "wkt"))
        self.assertRegex(self.printed("center u.wkt --role farthest", "wkt"), r"^POINT \(\d \d\)$")
        self.assert_refused("distances u.wkt --from 0,3 --role cell -o a.geojson",
                            "this answer has zone, vertex, source")
        self.assertEqual(self.new_files(), [])


class Pictures(CommandTest):
    def draw(self, line, *words):
        return ElementTree.fromstring(self.rlink(line, *words, "--svg", "-").stdout)

    def test_every_answer_has_one(self):
        for line in USES + ["diameter u.wkt --approximate"]:
            picture = self.draw(line)
            self.assertTrue(list(picture.iter(f"{SVG}path")), line)
            if not line.startswith("generate"):
                headline = self.rlink(line, "--output-format", "summary").stdout.splitlines()[0]
                self.assertEqual(picture.findtext(f"{SVG}title"), headline)

    def assert_links_shown(self, line, expected):
        """`expected` holds the legend's label for places given as shares of the region's bounds."""
        picture = self.draw(line)
        legend = list(picture[-1])
        labels = {swatch.get("fill"): label.text for swatch, label in zip(legend, legend[1:])
                  if swatch.tag == f"{SVG}rect"}
        ground = picture.find(f"{SVG}g/{SVG}rect")
        left, top, width, height = (int(ground.get(key)) for key in ("x", "y", "width", "height"))
        shown = {}
        for path in picture.find(f"{SVG}g/{SVG}g"):
            for box in re.findall(r"M(\d+) (\d+)h(-?\d+)v(-?\d+)", path.get("d")):
                x, y, across, down = map(int, box)
                for right, below in expected:
                    if (0 < (left + right * width - x) / across < 1
                            and 0 < (top + below * height - y) / down < 1):
                        shown[right, below] = labels[path.get("fill")]
        self.assertEqual(shown, expected, line)

    def test_colors_match_the_legend(self):
        self.assert_links_shown("partition u.wkt --from 0,3,1,3",
                                {(0.2, 0.2): "1", (0.5, 0.8): "2", (0.8, 0.2): "3"})
        self.assert_links_shown("distances frame.wkt --from 0,-2",
                                {(0.5, 0.75): "1", (0.1, 0.1): "2", (0.5, 0.1): "3"})
        self.assert_links_shown("distances grid.txt --from 0,0",
                                {(0.1, 0.5): "1", (0.3, 0.8): "2", (0.5, 0.2): "3",
                                 (0.9, 0.2): "no path"})

    def strokes(self, line, color):
        """The figures of one ink, as points in a plan that is 3 wide and high."""
        picture = self.draw(line)
        ground = picture.find(f"{SVG}g/{SVG}rect")
        left, top, size = (int(ground.get(key)) for key in ("x", "y", "width"))
        found = []
        for path in picture.iterfind(f"{SVG}g[1]/{SVG}path[@stroke='{color}']"):
            for move, a, b in re.findall(r"([Mhvl])(-?\d+) ?(-?\d*)", path.get("d")):
                if move == "M":
                    found.append([])
                    x, y = 0, 0
                x += 0 if move == "v" else int(a)
                y += int(a) if move == "v" else int(b or 0)
                found[-1].append((round(3 * (x - left - 1000) / (size - 2000), 2),
                                  round(3 - 3 * (y - top - 1000) / (size - 2000), 2)))
        return found

    def test_the_intervals_of_a_vertex_and_its_paths(self):
        self.write("l.wkt", "POLYGON ((0 0, 3 0, 3 1, 2 1, 2 3, 1 3, 1 1, 0 1))")
        line = "intervals l.wkt --from 0,0.5,1,0.5 --vertex 4"
        self.assertEqual(self.strokes(line, "#c084fc"), [[(1, 0.5), (2, 0.5)]])
        self.assertEqual(self.strokes(line, "#e5352b"), [[(2, 3), (2, 0.5)]])
        self.assertEqual(self.strokes(line, "#a21caf"), [[(2, 3), (1.5, 3), (1.5, 0.5)]])
        self.assert_refused(f"{line}0 --svg -", "no vertex 40 among 8")

    def test_the_windows_and_tree_of_a_partition(self):
        line = "partition u.wkt --from 0,3,1,3"
        self.assertEqual(sorted(map(sorted, self.strokes(line, "#2563eb"))),
                         [[(1, 0), (1, 1)], [(2, 1), (3, 1)]])
        self.assertIn([(2.5, 2), (2.5, 1), (2, 0.5)], self.strokes(line, "#111827"))

    def test_the_eaves_of_a_path(self):
        line = "path u.wkt --from 0,3 --to 3,3 --eaves"
        self.assertEqual(list(map(sorted, self.strokes(line, "#c084fc"))), [[(1, 1), (2, 1)]])
        self.assertEqual(list(map(sorted, self.strokes(line, "#2563eb"))), [[(0, 1), (3, 1)]])
        self.assertIn({(0, 0), (3, 0), (0, 1), (3, 1)},
                      [set(ring) - {(1, 0), (2, 0)} for ring in self.strokes(line, "#3b5bdb")])
        self.assert_refused("path frame.wkt --from 0,2 --to 0,-2 --eaves --svg -", "simple")

    def test_the_path_from_the_center(self):
        center = self.ask("center u.wkt")
        path, = self.strokes("center u.wkt", "#e5352b")
        self.assertEqual((len(path) - 1, list(path[0]), list(path[-1])),
                         (center["radius"], center["point"], center["farthest"]))

    def test_print_is_gray(self):
        for line in USES:
            drawing = self.draw(line, "--style", "print").find(f"{SVG}g")
            for color in re.findall(r'"#([0-9a-f]{6})"', ElementTree.tostring(drawing, "unicode")):
                self.assertEqual(color, color[:2] * 3, line)

    def test_heat_matches_the_legend(self):
        self.write("row.txt", "." * 20 + "\n")
        picture = self.draw("distances row.txt --from 0,0 --turn-cost 0")
        swatches = [each.get("fill") for each in picture[-1].iter(f"{SVG}rect")]
        painted = sorted((int(path.get("d")[1:].split()[0]), path.get("fill"))
                         for path in picture.find(f"{SVG}g/{SVG}g"))
        self.assertEqual([color for _, color in painted], swatches)
        self.assertEqual([each.text for each in picture[-1].iter(f"{SVG}text")][:3],
                         ["cost", "0", "1"])

    def test_a_name_stays_text(self):
        name = "<script>&amp;\"é' ]]>.wkt"
        self.write(name, INPUTS["u.wkt"])
        self.assertIn(name, "".join(self.draw("info", name).itertext()))

    def test_a_huge_region_makes_a_bounded_file(self):
        self.rlink("generate random 450000 --svg huge.svg --output /dev/null --output-format wkt")
        self.assertLess(len(self.read("huge.svg")), 5e6)
        self.assertTrue(list(ElementTree.fromstring(self.read("huge.svg")).iter(f"{SVG}path")))


if __name__ == "__main__":
    unittest.main()
