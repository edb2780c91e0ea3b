"""The primitives, beside NumPy and plain Python."""
import unittest

import numpy as np
import rlink
from numpy.testing import assert_array_equal
from rlink import prim

PARENTS = [-1, 0, 0, 1, 1, -1]


class Primitives(unittest.TestCase):
    def test_arrays_of_every_type_and_layout(self):
        numbers = np.random.default_rng(1).integers(0, 100, 70000)
        for kind in "i4", "u4", "i8", "u8", "f4", "f8", ">i8", "u1":
            for items in numbers.astype(kind), numbers.astype(kind)[::-3]:
                items.flags.writeable = False
                assert_array_equal(prim.scan(items), np.cumsum(items))
                assert_array_equal(prim.scan(items, "max"), np.maximum.accumulate(items))
                self.assertEqual(prim.reduce(items, "min"), items.min())
                assert_array_equal(prim.sort(items, descending=True), np.sort(items)[::-1])
                assert_array_equal(prim.argsort(items), np.argsort(items, kind="stable"))
                assert_array_equal(prim.pack(items, items > 50), items[items > 50])

    def test_a_scan_in_place(self):
        items = np.arange(5)
        self.assertIs(prim.scan(items, exclusive=True, starts=[1, 0, 0, 1, 0], out=items), items)
        assert_array_equal(items, [0, 0, 1, 0, 3])
        prim.scan(items[:-1], out=items[1:])
        assert_array_equal(items, [0, 0, 0, 1, 1])

    def test_sums_of_32_bit_integers_do_not_wrap(self):
        for kind, most in (np.int32, 2**31 - 1), (np.uint32, 2**32 - 1), (np.int32, -2**31):
            items = np.full(3, most, kind)
            sums = [most, 2 * most, 3 * most]
            self.assertEqual(prim.reduce(items), sums[2])
            assert_array_equal(prim.scan(items), sums)
            assert_array_equal(prim.reduce_by_key([0, 0, 0], items, 1), sums[2:])
            assert_array_equal(prim.fold_lists([1, 2, -1], items), sums)
            assert_array_equal(prim.fold_paths([-1, 0, 1], items), sums)
            assert_array_equal(prim.fold_subtrees([1, 2, -1], items), sums)
            self.assertEqual(prim.scan(items, "max").dtype, kind)
            self.assertRaises(rlink.InputError, prim.scan, items, out=items)
            assert_array_equal(items, [most] * 3)
        small = np.arange(4, dtype=np.int32)
        self.assertIs(prim.scan(small, out=small), small)
        assert_array_equal(small, [0, 1, 3, 6])

    def test_moving_and_grouping(self):
        table = np.arange(6.0).reshape(3, 2)
        assert_array_equal(prim.gather(table, [2, -1]), [[4, 5], [0, 0]])
        assert_array_equal(prim.scatter([7, 8, 9], [1, 1, 2], 3, conflicts="last"), [0, 8, 9])
        assert_array_equal(prim.merge([1, 4], [2, 3]), [1, 2, 3, 4])
        assert_array_equal(prim.count_by_key([2, 0, 2], 3), [1, 0, 2])
        assert_array_equal(prim.reduce_by_key([1, 0, 1], [1.5, 2, 3], 2), [2, 4.5])
        assert_array_equal(prim.nearest_smaller([3, 1, 2, 2], side="right"), [1, -1, -1, -1])
        assert_array_equal(prim.match_parentheses(b"(a())"), [4, -1, 3, 2, 0])
        assert_array_equal(prim.RangeMinima([3, 1, 2, 2]).find([0, 2], [3, 3]), [1, 2])

    def test_lists_trees_and_graphs(self):
        assert_array_equal(prim.rank_lists([2, -1, 1]), [[0, 2, 1], [0, 0, 0]])
        assert_array_equal(prim.rank_cycles([2, 1, 0]), [[0, 0, 1], [0, 1, 0]])
        assert_array_equal(prim.fold_lists([2, -1, 1], [1, 10, 100]), [1, 111, 101])
        assert_array_equal(prim.find_roots(PARENTS), [[0, 0, 0, 0, 0, 5], [0, 1, 1, 2, 2, 0]])
        assert_array_equal(prim.jump_pointers(PARENTS), [0, 0, 0, 0, 0, 5])
        assert_array_equal(prim.tour_forest(PARENTS).preorder, [0, 1, 4, 2, 3, 5])
        assert_array_equal(prim.fold_paths(PARENTS, range(6)), [0, 1, 2, 4, 5, 5])
        assert_array_equal(prim.fold_subtrees(PARENTS, range(6), "max"), [4, 4, 2, 3, 4, 5])
        assert_array_equal(prim.CommonAncestors(PARENTS).find([3, 3, 3], [4, 2, 5]), [1, 0, -1])
        assert_array_equal(prim.LevelAncestors(PARENTS).find([4, 2], [1, 2]), [1, -1])
        assert_array_equal(prim.root_forest([(0, 1), (1, 2)], 3, root=2), [1, 2, -1])
        edges = [(3, 1), (1, 2), (2, 3)]
        assert_array_equal(prim.connected_components(edges, 4), [0, 1, 1, 1])
        assert_array_equal(prim.spanning_forest(edges, 4), [True, True, False])

    def test_bad_input(self):
        frozen = np.arange(3)
        frozen.flags.writeable = False
        for attempt in [
                lambda: prim.sort([1, np.nan]), lambda: prim.scan([[1, 2]]),
                lambda: prim.scan([1], "product"), lambda: prim.scan(frozen, out=frozen),
                lambda: prim.scan([1, 2], out=np.zeros(1, int)), lambda: prim.pack([1, 2], [True]),
                lambda: prim.scan([1, 2], out=np.zeros(4, int)[::2]),
                lambda: prim.gather([1], [2**32]), lambda: prim.gather([1], [-2]),
                lambda: prim.gather([1], [1]), lambda: prim.find_roots([1, 0]),
                lambda: prim.fold_paths([-1], [1, 2]), lambda: prim.root_forest([0, 1, 2], 3),
                lambda: prim.RangeMinima([1]).find([0], [0, 0]), lambda: prim.count_by_key([3], 3)]:
            self.assertRaises(rlink.InputError, attempt)
        for attempt in [lambda: prim.sort(["a"]), lambda: prim.scan([1j]),
                        lambda: prim.find_roots([0.5]), lambda: prim.pack([None], [True]),
                        lambda: prim.merge([1], [1.0]), lambda: prim.match_parentheses("()")]:
            self.assertRaises(TypeError, attempt)
