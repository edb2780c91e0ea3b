"""The synchronous step, counting one's own steps, and schedules."""
import json
import pathlib
import tempfile
import unittest

import numpy as np
import rlink
from numpy.testing import assert_array_equal
from rlink import prim
from rlink.meter import Recording
from rlink.step import Machine


class Steps(unittest.TestCase):
    def test_the_scan_in_place(self):
        for a in np.arange(64), np.arange(64, dtype="f4"), np.arange(128, dtype="i2")[::-2]:
            expected, pram = np.cumsum(a), Machine("CREW")
            with rlink.Meter() as meter:
                for distance in 1, 2, 4, 8, 16, 32:
                    i = np.arange(distance, 64)
                    with pram.step(i) as step:
                        step.write(a, i, step.read(a, i - distance) + step.read(a, i))
            assert_array_equal(a, expected)
            self.assertEqual((pram.model, pram.readers, pram.writers), ("CREW", 2, 1))
            self.assertEqual((pram.work, pram.span), (6 * 64 - 63, 6))
            self.assertEqual((meter.work, meter.span), (pram.work, pram.span))

    def test_a_step_cannot_hide_a_loop(self):
        with self.assertRaisesRegex(rlink.InputError, "constant time"), Machine().step(1) as step:
            sum(step.read(np.arange(64), i) for i in range(64))

    def test_each_rule(self):
        for rule, values, expected, needed in [
                ("common", [4, 4, 9], 4, "common"), ("priority", [5, 4, 9], 4, "priority"),
                ("priority", [4, 4, 9], 4, "common"), ("sum", [5, -4, 9], 1, "combining"),
                ("min", [5, -4, 9], -4, "combining"), ("max", [5, -4, 9], 5, "combining")]:
            a, pram = np.full(2, 100, np.int32), Machine()
            with pram.step([7, 3, 1], rule) as step:
                step.write(a, 0, values, where=[True, True, False])
                self.assertEqual(a[0], 100)
            assert_array_equal(a, [expected, 100])
            self.assertEqual((pram.model, pram.write_rule, pram.writers), ("CRCW", needed, 2))

    def test_two_views_of_one_array_meet(self):
        a, pram = np.arange(4), Machine()
        with pram.step(2) as step:
            assert_array_equal(step.read(a, 3, where=[1, 0]), [3, 0])
            step.read(a[::-1], 0, where=[0, 1])
        self.assertEqual(pram.model, "CREW")

    def test_a_bad_step_changes_nothing(self):
        a = np.zeros(4, np.uint8)
        frozen = np.broadcast_to(a, 4)
        for model, rule, act, message in [
                ("CRCW", "exclusive", lambda s: s.write(a, [0, 2, 2], 1), "2 both write item 2"),
                ("CRCW", "common", lambda s: s.write(a, 1, [1, 1, 2]), "1 and 2 write different"),
                ("CREW", "common", lambda s: s.write(a, 1, 1), "not CREW"),
                ("EREW", "common", lambda s: s.read(a, [0, 1, 0]), "0 and 2 both read item 0"),
                ("CRCW", "common", lambda s: s.read(a, [0, -1, 0]), "processor 1 uses position -1"),
                ("CRCW", "common", lambda s: s.write(a, 4, 1), "there are 4 items"),
                ("CRCW", "common", lambda s: s.write(a, 0, 256), "does not fit"),
                ("CRCW", "common", lambda s: s.write(a, [0, 1], 1), "3 processors"),
                ("CRCW", "common", lambda s: s.write(frozen, 0, 1), "read-only")]:
            pram = Machine(model)
            with self.assertRaisesRegex(rlink.InputError, message), pram.step(3, rule) as step:
                step.write(a, 3, 9, where=[True, False, False])
                act(step)
            self.assertEqual((a.any(), pram.span), (False, 0))
        self.assertRaises(rlink.Unsupported, step.read, a, 0)
        with self.assertRaises(rlink.InputError), Machine().step([1, 1]):
            pass

    def test_counting_the_callers_own_steps(self):
        with rlink.Meter() as meter, meter.phase("mine"):
            meter.count(3, processors=100)
            meter.count(5)
        self.assertEqual((meter.phases["mine"].work, meter.span), (305, 8))

    def test_a_schedule_and_its_timeline(self):
        items = np.random.default_rng(1).random(1 << 18)
        with rlink.settings(threads=4), Recording() as recording:
            assert_array_equal(prim.sort(items), np.sort(items))
        alone, shared = recording.replay(1, 0), recording.replay(4, 0)
        self.assertAlmostEqual(alone.seconds, alone.work_seconds)
        self.assertLess(shared.seconds, alone.seconds)
        self.assertAlmostEqual(sum(stage.span_seconds for stage in shared.stages),
                               shared.span_seconds)
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "timeline.json")
            shared.write_timeline(path)
            events = json.loads(path.read_text())["traceEvents"]
        self.assertEqual({event["tid"] for event in events if event["ph"] == "X"}, {1, 2, 3, 4})
