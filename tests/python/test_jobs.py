"""Every kind of input, and every job, from the installed package."""
import json
import math
import pickle
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import rlink
from numpy.testing import assert_array_equal
from shapely.geometry import LineString, Point, Polygon, box, shape

U = [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]
SHELL, HOLE = [(-3, -3), (3, -3), (3, 3), (-3, 3)], [(-1, -1), (1, -1), (1, 1), (-1, 1)]
CELLS = np.array([[1, 0, 1], [1, 0, 1], [1, 1, 1]], bool)


class Inputs(unittest.TestCase):
    def test_every_form_of_one_region(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "frame.wkt"
            file.write_text(Polygon(SHELL, [HOLE]).wkt)
            sides = np.array([(-3, -3, 3, -1), (-3, 1, 3, 3), (-3, -3, -1, 3), (1, -3, 3, 3)])
            regions = [
                rlink.Region([SHELL, HOLE]), rlink.Region(np.array([SHELL, HOLE])),
                rlink.Region(Polygon(SHELL, [HOLE])), rlink.Region(file), rlink.Region(str(file)),
                rlink.Region(Polygon(SHELL, [HOLE]).__geo_interface__),
                rlink.Region(file.read_bytes()), rlink.Region.read(file, format="wkt"),
                rlink.Region(sides), rlink.Region([box(*side) for side in sides], merge=True),
                rlink.Region(SHELL, obstacles=[HOLE]),
                rlink.Region(SHELL, obstacles=(-1, -1, 1, 1)),
                rlink.Region(SHELL, obstacles=[box(-1, -1, 0.5, 1), (0, -1, 1, 1)]),
                rlink.Region(obstacles=Polygon(HOLE), frame=(-3, -3, 3, 3))]
        for number, region in enumerate(regions + [pickle.loads(pickle.dumps(r)) for r in regions]):
            with self.subTest(number):
                self.assertEqual((region.area, region.holes, region.parts, region.bounds),
                                 (32, 1, 1, (-3, -3, 3, 3)))
                self.assertTrue(shape(region).equals(Polygon(SHELL, [HOLE])))

    def test_a_grid_is_copied_for_pickling(self):
        cells = CELLS.copy()
        region = rlink.Region(cells, origin=(10, 0), step=(2, -2))
        cells[:] = True
        for same in region, pickle.loads(pickle.dumps(region)):
            assert_array_equal(same.distances((10, 0)).links, [[0, -2, 3], [1, -2, 3], [1, 2, 2]])
        self.assertEqual(shape(region).area, 28)

    def test_building(self):
        wall = LineString([(0, -3), (0, 2)])
        region = rlink.Region(SHELL, obstacles=wall, clearance=0.5)
        self.assertEqual(pickle.loads(pickle.dumps(region)).path((-2, 0), (2, 0)).length, 9)
        plane = rlink.Region(obstacles=[HOLE], ends=[(-50, 0), (50, 0)])
        self.assertEqual(plane.path((-50, 0), (50, 0)).length, 102)
        turned = rlink.Region([(0, 0), (4, 3), (1, 7), (-3, 4)], rotate="auto")
        self.assertAlmostEqual(turned.rotation, math.degrees(math.atan(0.75)))
        self.assertEqual(turned.path((0, 0), (4, 3)).links, 1)
        leaning = [(0, 0), (8, 0), (8, 5), (0.25, 5)]
        self.assertGreater(rlink.Region(leaning, snap=0.5).snap_distance, 0)
        self.assertEqual(rlink.Region(leaning, raster=1).area, 35)


class Jobs(unittest.TestCase):
    def setUp(self):
        self.u, self.frame = rlink.Region(U), rlink.Region([SHELL, HOLE])

    def test_paths(self):
        path = self.u.path((0, 3), Point(3, 3))
        self.assertEqual((path.links, path.turns, path.length), (3, 2, 7))
        assert_array_equal(path.points, [(0, 3), (0, 1), (3, 1), (3, 3)])
        self.assertEqual(shape(path).length, 7)
        self.assertEqual(shape(self.u.path(np.zeros(2), [0, 0])), Point(0, 0))
        self.assertEqual(self.u.path((0, 3), (3, 3), heading="+y", turn_cost=2).turns, 4)
        nearest = self.frame.path([(-2, 0), (2, 0)], [(-3, -3), (1.5, 2, 3, 3)])
        self.assertEqual((nearest.start, nearest.end, nearest.length), (1, 1, 2))
        none = rlink.Region([(0, 0, 1, 1), (2, 0, 3, 1)]).path((0, 0), (3, 1))
        self.assertEqual((bool(none), none.links, none.length), (False, None, math.inf))

    def test_batches(self):
        starts, ends = [(0, 3), (0, 0), (9, 9)], [(3, 3), (3, 0), (0, 0)]
        assert_array_equal(self.u.query(starts, ends), [3, 1, rlink.NOT_INSIDE])
        routes = self.u.routes(starts, ends, end_heading="+x")
        assert_array_equal(routes.turns, [3, 0, rlink.NOT_INSIDE])
        assert_array_equal(routes[1].points, [(0, 0), (3, 0)])
        self.assertFalse(routes[-1])
        assert_array_equal(self.u.index().vertex_links([7, 0], [2, 1]), [3, 1])
        self.assertEqual(self.u.index().path((0, 3), (3, 3)).length, 7)
        self.assertEqual(len(self.u.routes([], [])), 0)
        assert_array_equal(self.u.locate([(1.5, 2), (0, 0)]), [rlink.NOT_INSIDE, 0])

    def test_distances(self):
        found = self.u.distances((0, 3))
        assert_array_equal(found.links, [1, 2, 3, 3, 2, 2, 1, 0])
        assert_array_equal(found.lengths, [3, 6, 7, 6, 4, 3, 1, 0])
        assert_array_equal(self.u.distances([(0, 3), (3, 3)]).links, [1, 1, 0, 1, 2, 2, 1, 0])
        from_corner = self.u.map((0, 3, 0.5, 3))
        assert_array_equal(from_corner.links([(2.5, 2), (0.25, 0)]), [3, 1])
        self.assertEqual(from_corner.path((2.5, 2)).links, 3)
        self.assertEqual({zone.links: shape(zone).area for zone in from_corner.zones()},
                         {1: 1.5, 2: 3.5, 3: 2})

    def test_the_other_jobs(self):
        histograms = self.u.partition((0, 3, 1, 3)).histograms
        self.assertEqual(sorted((h.links, shape(h).area) for h in histograms),
                         [(1, 3), (2, 2), (3, 2)])
        self.assertEqual(self.u.intervals((0, 2, 1, 2)).covering_radii, (3, 1))
        self.assertEqual(self.u.eccentricity((0, 3)).links, 3)
        diameter, center = self.frame.diameter(part=(2, 2)), self.u.center()
        self.assertEqual((diameter.links, diameter.path.links, center.radius), (3, 3, 2))
        self.assertEqual(self.u.path(center.point, center.farthest).links, 2)
        for bounds, value in (self.frame.diameter_bounds(), 3), (self.u.radius_bounds(), 2):
            self.assertTrue(bounds.low <= value <= bounds.high)
        self.assertLessEqual(max(self.u.cut(np.full(8, 2)).weights), 12)
        assert_array_equal(rlink.hops([(0, 0, 4, 0), (1, 0, 1, 3), (9, 9, 9, 10)], 0), [0, 1, -1])

    def test_every_answer_draws_saves_and_pickles(self):
        u, side = self.u, (0, 3, 1, 3)
        answers = [u, u.path((0, 3), (3, 3)), u.path(side, (3, 3)), u.routes([(0, 3)], [(3, 3)]),
                   u.distances((0, 3)), u.distances([side]), u.partition(side), u.intervals(side),
                   u.eccentricity((0, 3)), u.diameter(), u.center(), u.radius_bounds(), u.cut(),
                   rlink.Region(CELLS).distances((0, 0)), u.map(side).path((3, 3)),
                   u.matrix(U), u.matrix(U, U[:2], turn_cost=1), u.depth(), u.depth(U),
                   u.distances((0, 3), turn_cost=1), u.field(side, 1).path((3, 3)),
                   u.routes([(0, 3)], [(4, 3)], heading=["+x"], nearest=True)[0],
                   u.routes([(0, 3)], [(4, 3)])[0], u.path((0, 3), (3, 3), via=(2, 0))]
        del u, self.u
        with tempfile.TemporaryDirectory() as folder:
            for answer in answers:
                with self.subTest(type(answer).__name__):
                    self.assertTrue(ElementTree.fromstring(answer._repr_svg_()).tag.endswith("svg"))
                    answer.save(Path(folder) / "answer.json")
                    self.assertTrue(json.loads((Path(folder) / "answer.json").read_text()))
                    self.assertEqual(repr(pickle.loads(pickle.dumps(answer))), repr(answer))

    def test_maps_and_fields_save_themselves(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "answer.json"
            self.u.map((0, 3)).save(file)
            self.assertEqual(json.loads(file.read_text())["links"], [1, 2, 3, 3, 2, 2, 1, 0])
            self.u.field((0, 3), 10).save(file)
            self.assertEqual(json.loads(file.read_text())["costs"], [3, 16, 27, 26, 14, 13, 1, 0])
            self.u.map((0, 3)).save(file, "geojson", role="zone")
            self.assertEqual(len(json.loads(file.read_text())["features"]), 2)

    def test_many_trips(self):
        points = [(-2, 0), (2, 0), (0, 0)]
        plain = self.frame.matrix(points, points[:2], turn_cost=1)
        assert_array_equal(plain.turns, [[0, 2], [2, 0], [rlink.NOT_INSIDE] * 2])
        index = self.frame.index(links=True, turn_cost=1)
        self.assertIs(self.frame.index(turn_cost=1), index)
        self.assertGreater(index.nbytes, 0)
        assert_array_equal(index.matrix(points, points[:2], turn_cost=1).lengths, plain.lengths)
        assert_array_equal(self.frame.matrix(points[:2]).links, [[0, 3], [3, 0]])
        self.assertEqual(self.frame.path(*points[:2], turn_cost=1, heading="+x").turns, 3)
        assert_array_equal(self.frame.field(points[0], 1).costs(points), [0, 8, np.nan])
        corner = rlink.Region(np.array([[1, 1], [1, 0]], bool))
        assert_array_equal(corner.depth().depths, [[2 / 3, 1], [1, np.nan]])
        self.assertEqual(corner.depth([(1, 1), (1, 0), (0, 0)]).point, (0, 0))
        assert_array_equal(corner.distances((1, 0), turn_cost=5).costs, [[1, 0], [7, np.nan]])

    def test_ends_and_stops(self):
        nodes = rlink.Region(obstacles=[(0, 0, 2, 2), (8, 4, 10, 6)], frame=(-5, -5, 15, 15),
                             clearance=1)
        self.assertRaisesRegex(rlink.OutsideError, "`stubs`", nodes.path, (2, 1), (8, 5))
        assert_array_equal(nodes.path((2, 1), (8, 5), stubs=True, centered=True).points,
                           [(2, 1), (5, 1), (5, 5), (8, 5)])
        self.assertEqual(self.u.path((0, 0), (1, 0), via=[Point(3, 0)]).turns, 2)
        self.assertEqual(self.u.path((0, 3), (5, 2), nearest=True).moved, (0, 2))
        assert_array_equal(self.u.nearest([(5, 2), (1, 0)]), [(3, 2), (1, 0)])
        routes = self.u.routes([(0, 0)] * 3, [(3, 0)] * 3, heading=np.array(["-x", "", "+y"]))
        assert_array_equal(routes.turns, [2, 0, 1])
        room = rlink.Region((0, 0, 10, 10))
        nets = room.routes([(2, 5), (5, 2)], [(8, 5), (5, 8)], apart=1)
        assert_array_equal(nets.lengths, [6, 14])

    def test_a_region_less_more_obstacles(self):
        region = rlink.Region((0, 0, 10, 10), clearance=1)
        less = region.without(LineString([(5, 0), (5, 6)])).without((9, 9, 10, 10), clearance=2)
        again = rlink.Region(less, obstacles=(0, 0, 1, 1))
        del region, less
        for same in again, pickle.loads(pickle.dumps(again)):
            self.assertEqual((same.area, same.path((2, 5), (8, 5)).length), (44, 10))

    def test_the_default_frame_changes_no_answer(self):
        ends, wall = [(1, 1), (9, 1)], (3, -20, 7, 30)
        nets = [(1, -5), (-3, 0)], [(1, 5), (3, 0)]
        plane = rlink.Region(obstacles=(4, 0, 6, 4), ends=ends + nets[0] + nets[1])
        self.assertRaisesRegex(rlink.Unsupported, "margin", plane.without, wall)
        self.assertRaisesRegex(rlink.Unsupported, "margin", plane.routes, *nets, apart=2)
        self.assertRaisesRegex(rlink.Unsupported, "frame", plane.depth)
        wide = rlink.Region(obstacles=(4, 0, 6, 4), ends=ends, margin=30)
        self.assertEqual(wide.without(wall).path(*ends).length, 50)
        assert_array_equal(wide.routes(*nets, apart=2).lengths, [10, 20])

    def test_the_meter(self):
        with rlink.settings(engine="pram", threads=2), rlink.Meter() as meter:
            with meter.phase("mine"):
                rlink.Region.generate("maze", 1 << 14).diameter()
        self.assertGreater(meter.work, 20 * meter.phases["mine/solve"].span)
        with rlink.settings(engine="sequential"), rlink.Meter() as meter:
            rlink.prim.scan(np.arange(1000))
        self.assertTrue(meter.work == meter.span >= 1000)
