"""Input that could change the answer is used or refused, with the flag that settles it."""
import json
import subprocess
import unittest

from harness import CommandTest

ROOM = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))"
ACROSS = "--from 1,5 --to 9,5"


class Doubts(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("room.wkt", ROOM)

    def test_lines_and_walls(self):
        self.write("plan.wkt", f"{ROOM}\nLINESTRING (5 0, 5 8)")
        self.assert_refused(f"path plan.wkt {ACROSS}", "--lines skip")
        self.assert_answer(f"path plan.wkt {ACROSS} --lines walls --clearance 0.5", length=15)
        self.write("plan.csv", "kind,x1,y1,x2,y2\nfloor,0,0,10,10\nrack,2,0,3,6\nlift,6,4,7,10\n")
        self.assert_answer(f"path plan.csv {ACROSS} --walls kind=rack --walls kind=lift", links=5)

    def test_each_input_has_its_own_flags(self):
        self.write("floor.txt", "hall 10 10 0 0\n")
        self.write("racks.txt", "4,0,6,8\n")
        self.write("trips.txt", "5 1 5 9\n")
        self.assert_refused("info room.wkt --obstacles racks.txt", "--format-of-obstacles boxes")
        self.assert_answer(
            "query floor.txt trips.txt --format boxes --columns x=4,y=5,width=2,height=3 --routes "
            "--obstacles racks.txt --format-of-obstacles boxes --columns-of-points 2,1,4,3",
            lengths=[14])
        self.assert_answer("info room.wkt --obstacles racks.txt --columns x=1,y=2,width=3,height=4",
                           area=52)
        self.rlink("info room.wkt --format-of-obstacles boxes", status=2)
        self.rlink("query room.wkt trips.txt --invert-of-points", status=2)

    def test_weights_need_the_vertices_of_the_file(self):
        self.write("weights.txt", "1\n2\n3\n4\n")
        self.rlink("cut room.wkt --weights weights.txt")
        for flags in "--merge", "--clearance 1", "--raster 1":
            self.assert_refused(f"cut room.wkt --weights weights.txt {flags}", "building changes")
        self.assert_refused("cut boxes.csv --weights weights.txt", "building changes")

    def test_output_declares_the_coordinate_system(self):
        self.write("utm.wkt", f"SRID=32633;{ROOM}")
        self.assert_answer(f"path utm.wkt {ACROSS}", crs="EPSG:32633")
        for name in "back.wkt", "back.geojson":
            self.rlink(f"info utm.wkt -o {name}")
            self.assert_answer(f"info {name}", crs="EPSG:32633")
        self.rlink(f"path utm.wkt {ACROSS} -o route.geojson")
        self.assertEqual(json.loads(self.read("route.geojson"))["crs"]["properties"]["name"],
                         "urn:ogc:def:crs:EPSG::32633")
        self.assertIn("UTM zone 33N", subprocess.check_output(
            ["ogrinfo", "-so", "-al", "route.geojson"], cwd=self.folder, text=True))

    def test_names_come_back_as_typed(self):
        names = ["棚１２－３", '5""x', "€"]
        table = "name,x1,y1,x2,y2\n" + "".join(f"{name},1,1,2,2\n" for name in names)
        (self.folder / "trips.csv").write_bytes(table.encode())
        self.assert_answer("query room.wkt trips.csv", names=names)
        (self.folder / "trips.csv").write_bytes(table.encode("shift_jis", "ignore"))
        self.assertEqual(self.ask("query room.wkt trips.csv --encoding SHIFT_JIS")["names"][0][:3],
                         "棚１２")


if __name__ == "__main__":
    unittest.main()
