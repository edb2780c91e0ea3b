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
                   rlink.Region(CELLS).distances((0, 0)), u.map(side).path((3, 3))]
        del u, self.u
        with tempfile.TemporaryDirectory() as folder:
            for answer in answers:
                with self.subTest(type(answer).__name__):
                    self.assertTrue(ElementTree.fromstring(answer._repr_svg_()).tag.endswith("svg"))
                    answer.save(Path(folder) / "answer.json")
                    self.assertTrue(json.loads((Path(folder) / "answer.json").read_text()))
                    self.assertEqual(repr(pickle.loads(pickle.dumps(answer))), repr(answer))

    def test_the_meter(self):
        with rlink.settings(engine="pram", threads=2), rlink.Meter() as meter:
            with meter.phase("mine"):
                rlink.Region.generate("maze", 1 << 14).diameter()
        self.assertGreater(meter.work, 20 * meter.phases["mine/solve"].span)
        with rlink.settings(engine="sequential"), rlink.Meter() as meter:
            rlink.prim.scan(np.arange(1000))
        self.assertTrue(meter.work == meter.span >= 1000)
