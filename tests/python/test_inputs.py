"""Python's own geometries, and input that is doubtful."""
import math
import pickle
import unittest
from types import MappingProxyType

import numpy as np
import rlink
from shapely.geometry import GeometryCollection, LinearRing, LineString, Point, Polygon, box

ROOM = [(0, 0), (10, 0), (10, 10), (0, 10)]
WALL = [(4, 0), (6, 0), (6, 8), (4, 8)]


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **members):
    return {"type": "FeatureCollection", "features": features, **members}


def system(code):
    return {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}


class Inputs(unittest.TestCase):
    def assert_length(self, region, length):
        for same in region, pickle.loads(pickle.dumps(region)):
            self.assertEqual(same.path((1, 5), (9, 5)).length, length)

    def test_every_form_of_one_obstacle(self):
        wall = Polygon(WALL)
        for number, obstacles in enumerate([
                feature(wall, height=math.nan), collection(feature(wall), feature(None)),
                MappingProxyType(feature(MappingProxyType(wall.__geo_interface__))),
                LinearRing(WALL), [Polygon(), wall, GeometryCollection(), None],
                [(0, 0, 1, 1), WALL], [np.array(WALL), (0, 0, 1, 1), box(8, 0, 9, 1)],
                Polygon([(x, y, 3) for x, y in WALL]), (each for each in [wall]),
                [[WALL], np.array([(0, 0, 1, 1)])], np.array([WALL, WALL], float),
                np.array([wall, Polygon()], object)]):
            with self.subTest(number):
                self.assert_length(rlink.Region(LinearRing(ROOM), obstacles=obstacles), 14)

    def test_nothing_as_obstacles(self):
        for obstacles in None, [], Polygon(), GeometryCollection(), collection(), np.empty((0, 4)):
            self.assertEqual(rlink.Region(ROOM, obstacles=obstacles).area, 100)

    def test_points_among_obstacles(self):
        for post in (Point(5, 5), [box(1, 1, 2, 2), Point(5, 5)], [(1, 1, 2, 2), (5, 5)],
                     b"GEOMETRYCOLLECTION (POLYGON ((1 1, 2 1, 2 2, 1 2)), POINT (5 5))"):
            self.assert_length(rlink.Region(ROOM, obstacles=post, clearance=0.5), 9)
            self.assertRaisesRegex(rlink.InputError, "clearance", rlink.Region, ROOM,
                                   obstacles=post)

    def test_a_point_with_z_and_m_is_a_point(self):
        start = {"type": "Point", "coordinates": (1, 5, 9, 9)}
        self.assertEqual(rlink.Region(ROOM).path(start, Point(9, 5, 2)).length, 8)

    def test_lines_among_polygons(self):
        both = GeometryCollection([Polygon(ROOM), LineString([(5, 0), (5, 8)])])
        for shape in both, both.wkt.encode():
            self.assertRaisesRegex(rlink.InputError, "lines=skip", rlink.Region, shape)
            self.assert_length(rlink.Region(shape, lines="skip"), 8)
            self.assert_length(rlink.Region(shape, lines="walls", clearance=0.5), 15)

    def test_walls_that_a_property_marks(self):
        plan = collection(feature(Polygon(ROOM), kind="floor"), feature(Polygon(WALL), kind="Wall"))
        self.assertRaisesRegex(rlink.InputError, "walls=kind=Wall", rlink.Region, plan, merge=True)
        self.assertRaisesRegex(rlink.InputError, "kind=door", rlink.Region, plan, walls="kind=door")
        self.assert_length(rlink.Region(plan, walls="kind=Wall"), 14)
        self.assert_length(rlink.Region(plan, walls="none", merge=True), 8)

    def test_rings_that_could_be_holes(self):
        self.assertRaisesRegex(rlink.InputError, "holes", rlink.Region, [ROOM, WALL, (0, 0, 1, 1)])

    def test_a_mask(self):
        mask = np.array([[1, 1, 1], [1, 0, 1]], bool)
        region = rlink.Region(np.ones((2, 3), bool), obstacles=mask, origin=(5, 0), step=(2, 2))
        self.assertEqual((region.origin, region.step), ((5, 0), (2, 2)))
        self.assertEqual(pickle.loads(pickle.dumps(region)).path((5, 2), (9, 2)).links, 3)

    def test_coordinate_systems(self):
        room = collection(feature(Polygon(ROOM)), crs=system(32633))
        region = pickle.loads(pickle.dumps(rlink.Region(room)))
        self.assertEqual(region.crs, "EPSG:32633")
        self.assertEqual(region.center().__geo_interface__["crs"], system(32633))
        self.assertRaisesRegex(rlink.InputError, "4326", rlink.Region, room,
                               obstacles=collection(feature(Polygon(WALL)), crs=system(4326)))
        self.assertRaisesRegex(rlink.InputError, "degrees", rlink.Region,
                               collection(feature(Polygon(ROOM)), crs=system(4326)), clearance=1)

    def test_an_answer_about_one_part_counts_them(self):
        two = rlink.Region([(0, 0, 1, 1), (2, 0, 4, 1)])
        self.assertEqual((two.diameter().parts, two.center().parts, two.radius_bounds().parts),
                         (2, 2, 2))
