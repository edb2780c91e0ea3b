"""Errors, warnings, lifetimes, threads, processes and Ctrl-C."""
import copy
import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import rlink
from numpy.testing import assert_array_equal

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


def diameter_of(region):
    return region.diameter()


class Habits(unittest.TestCase):
    def test_errors_carry_the_message(self):
        square = rlink.Region(SQUARE)
        for error, words, attempt in [
                (rlink.OutsideError, "the end (9, 9)", lambda: square.path((1, 1), (9, 9))),
                (rlink.InputError, "finite", lambda: square.path((1, 1), (np.nan, 1))),
                (rlink.InputError, "finite", lambda: rlink.Region(SQUARE + [(0, np.nan)])),
                (rlink.InputError, "slanted", lambda: rlink.Region(SQUARE[:3])),
                (rlink.InputError, "(4, 3)", lambda: rlink.Region(np.zeros((4, 3)))),
                (rlink.InputError, "empty", lambda: rlink.Region([])),
                (rlink.InputError, "frame", lambda: rlink.Region(obstacles=[SQUARE])),
                (rlink.InputError, "grid", lambda: rlink.Region(SQUARE, step=(2, 2))),
                (rlink.InputError, "clearance", lambda: rlink.Region(SQUARE, clearance=np.nan)),
                (rlink.InputError, "turn cost", lambda: square.path((1, 1), (2, 2), turn_cost=-1)),
                (rlink.InputError, "heading", lambda: square.path((1, 1), (2, 2), heading="up")),
                (rlink.InputError, "start", lambda: square.path((1,), (2, 2))),
                (rlink.InputError, "start", lambda: square.path((1, 2, 3), (2, 2))),
                (rlink.InputError, "2 ends", lambda: square.query([(1, 1)], [(1, 1), (2, 2)])),
                (rlink.InputError, "weights", lambda: square.cut([1])),
                (rlink.InputError, "null", lambda: rlink.Region("a\0b")),
                (rlink.FileError, "missing.wkt", lambda: rlink.Region("missing.wkt")),
                (rlink.Unsupported, "grid", lambda: rlink.Region(np.ones((2, 2), bool)).partition(
                    (0, 0, 1, 0))),
                (TypeError, "starts", lambda: square.query([("a", "b")], [(1, 1)])),
                (TypeError, "pickled", lambda: copy.deepcopy(square.index())),
                (TypeError, "never changes", lambda: square.__init__(SQUARE))]:
            with self.subTest(words), self.assertRaises(error) as raised:
                attempt()
            self.assertIn(words, str(raised.exception))
        with rlink.settings(memory_limit=1000), self.assertRaises(MemoryError):
            rlink.Region.generate("maze", 10000)
        self.assertEqual(square.path((1, 1), (2, 2)).links, 2)

    def test_warnings_name_the_callers_line(self):
        with self.assertWarnsRegex(rlink.InputWarning, "line 3") as warned:
            rlink.Region(b"x,y\n0,0\n# 2,0\n4,0\n4,4\n0,4\n")
        self.assertEqual(warned.filename, __file__)

    def test_what_release_1_1_pickled_still_opens(self):
        file = Path(__file__).with_name("release-1.1.0.pickle")
        regions, answers = pickle.loads(file.read_bytes())
        self.assertEqual({name: round(region.area, 9) for name, region in regions.items()},
                         {"polygon": 7, "grid": 20, "obstacles": 69, "plane": 18, "turned": 25,
                          "lines left out": 64, "boxes": 5})
        self.assertEqual((answers["path"].length, answers["routes"][0].turns,
                          answers["diameter"].path.links, answers["center"].radius,
                          answers["bounds"].high, answers["intervals"].covering_radii),
                         (7, 2, 3, 2, 3, (3, 0)))
        assert_array_equal(answers["distances"].lengths, [3, 6, 7, 6, 4, 3, 1, 0])
        for stored in *regions.values(), *answers.values():
            self.assertEqual(repr(pickle.loads(pickle.dumps(stored))), repr(stored))

    def test_any_layout_of_an_array(self):
        wide = np.zeros((4, 4), ">f4")
        wide[:, ::2] = SQUARE
        wide.flags.writeable = False
        for ring in wide[:, ::2], np.asfortranarray(SQUARE), np.array(SQUARE)[::-1]:
            self.assertEqual(rlink.Region(ring).area, 16)
            assert_array_equal(rlink.Region(ring).query(ring, ring[::-1]), [1, 1, 1, 1])
        self.assertRaises(ValueError, rlink.Region(SQUARE).vertices.fill, 0)

    def test_results_keep_what_they_need_alive(self):
        region = rlink.Region.generate("city", 20000)
        points = region.vertices[::500]
        expected = region.query(points, points[::-1])
        index, from_first = region.index(), region.map(points[0])
        del region
        gc.collect()
        rlink.Region.generate("city", 20000, seed=2)
        assert_array_equal(index.links(points, points[::-1]), expected)
        self.assertEqual(from_first.links(points[-1:])[0], expected[0])

    def test_threads_and_processes_share_a_region(self):
        region = rlink.Region.generate("scatter", 5000)
        points = region.vertices[::50]
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(lambda _: region.routes(points, points[::-1]).links, range(8)))
        assert_array_equal(found, [region.query(points, points[::-1])] * 8)
        for method in "fork", "spawn":
            with multiprocessing.get_context(method).Pool(1) as pool:
                assert_array_equal(pool.apply(diameter_of, [region]).path.points,
                                   region.diameter().path.points)

    def test_the_process_is_left_as_it_was(self):
        # The worker would hang if the call had started the threads of an OpenMP runtime.
        script = """if True:
            import ctypes, multiprocessing, os, numpy
            before = os.sched_getaffinity(0)
            import rlink
            def job(_=None):
                with rlink.settings(threads=2):
                    return rlink.Region.generate("maze", 1 << 16).diameter().links
            links = job()
            assert os.sched_getaffinity(0) == before
            maps = open("/proc/self/maps").read()
            assert "libgomp" not in maps and "libomp" not in maps
            ctypes.CDLL("libgomp.so.1", ctypes.RTLD_GLOBAL)
            assert job() == links
            with multiprocessing.get_context("fork").Pool(1) as pool:
                assert pool.map_async(job, [0]).get(60) == [links]"""
        subprocess.run([sys.executable, "-c", script], check=True,
                       env={**os.environ, "OMP_PROC_BIND": "true"})

    def test_a_meter_belongs_to_its_thread(self):
        with rlink.Meter() as meter, ThreadPoolExecutor(1) as pool:
            self.assertRaises(rlink.Unsupported, pool.submit(meter.__enter__).result)
            self.assertRaises(rlink.Unsupported, rlink.Meter().__enter__)
            pool.submit(rlink.Region, SQUARE).result()
        self.assertEqual(meter.work, 0)

    def test_ctrl_c_stops_a_call(self):
        # The timer's thread can send the signal only if the call has released the GIL. A handler
        # that raises nothing shows that the call itself ended early.
        region = rlink.Region.generate("city", 1 << 18)
        for handler, error in ((signal.default_int_handler, KeyboardInterrupt),
                               (lambda *_: None, rlink.Cancelled)):
            self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, handler))
            threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
            with self.assertRaises(error):
                while True:
                    region.center()
            self.assertEqual(region.path(region.vertices[0], region.vertices[1]).links, 1)
