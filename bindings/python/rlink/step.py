"""The synchronous step of a PRAM on NumPy arrays: all reads come before all writes.

>>> pram, distance = Machine(), 1
>>> while distance < len(a):
...     i = np.arange(distance, len(a))
...     with pram.step(i) as step:
...         step.write(a, i, step.read(a, i - distance) + step.read(a, i))
...     distance *= 2
>>> pram.model, pram.work, pram.span

The verdict covers only what goes through `read` and `write`.
"""
import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _api
from ._arrays import address, numbers
from ._calls import InputError, Unsupported, call, choice, whole
from .prim import _OPERATIONS, _TYPES, Array

Model = Literal["EREW", "CREW", "CRCW"]
Rule = Literal["exclusive", "common", "arbitrary", "priority", "sum", "min", "max"]

_MODELS = {"EREW": _api.RLINK_EREW, "CREW": _api.RLINK_CREW, "CRCW": _api.RLINK_CRCW}
_RULES = {"exclusive": _api.RLINK_WRITE_EXCLUSIVE, "common": _api.RLINK_WRITE_COMMON,
          "arbitrary": _api.RLINK_WRITE_ARBITRARY, "priority": _api.RLINK_WRITE_PRIORITY,
          **dict.fromkeys(_OPERATIONS, _api.RLINK_WRITE_COMBINING)}
_MOST_ACCESSES = 16
_ACCESS = np.dtype([("word", np.uintp), ("value", np.uint64), ("processor", np.uint32),
                    ("size", np.uint32)], align=True)


class Step:
    """The reads and writes of one step. Each takes one position or value for each processor, or one
    for all. A processor for which `where` is false takes no part."""

    def __init__(self, processors: NDArray[np.int64]) -> None:
        self.processors = processors
        """Their numbers."""
        self._reads: list[Array] = []
        self._writes: list[Array] = []
        self._read: list[Array] = []  # The arrays, whose addresses must stay their own.
        self._written: list[Array] = []
        self._is_open = True

    def read(self, array: Array, positions: ArrayLike, *, where: ArrayLike = True) -> Array:
        """The items at `positions`, as they were when the step began, and 0 where none is read."""
        active, places, accesses = self._accesses(array, positions, where)
        self._reads.append(accesses)
        self._read.append(array)
        values = np.zeros(len(active), array.dtype)
        values[active] = array[places]
        return values

    def write(self, array: Array, positions: ArrayLike, values: ArrayLike, *,
              where: ArrayLike = True) -> None:
        """Stores `values` at `positions` when the step ends."""
        active, _, accesses = self._accesses(array, positions, where)
        if not array.flags.writeable:
            raise InputError("the array is read-only")
        given = self._for_each("values", values, "biuf")[active]
        with np.errstate(invalid="ignore"):
            items = given.astype(array.dtype)
        if array.dtype.kind != "f" and not np.array_equal(items, given):
            raise InputError(f"a value does not fit the array, which holds {array.dtype}")
        padded = np.zeros((len(items), 8 // array.itemsize), array.dtype)
        padded[:, 0] = items
        accesses["value"] = padded.view(np.uint64)[:, 0]
        self._writes.append(accesses)
        self._written.append(array)

    def _for_each(self, name: str, values: ArrayLike, kinds: str) -> Array:
        array = numbers(name, values, kinds)
        if array.shape not in ((), self.processors.shape):
            raise InputError(f"{name} has the shape {array.shape}, but there are "
                             f"{len(self.processors)} processors")
        return np.broadcast_to(array, self.processors.shape)

    def _accesses(self, array: Array, positions: ArrayLike,
                  where: ArrayLike) -> tuple[Array, Array, Array]:
        if not self._is_open:
            raise Unsupported("the step has ended")
        if len(self._reads) + len(self._writes) == _MOST_ACCESSES:
            raise InputError(f"a step takes constant time, so it has at most {_MOST_ACCESSES} "
                             "reads and writes")
        if not isinstance(array, np.ndarray) or array.ndim != 1:
            raise TypeError("memory must be a NumPy array of one dimension")
        if numbers("array", array, "biuf").itemsize > 8 or not array.dtype.isnative:
            raise TypeError(f"array cannot hold values of type {array.dtype}")
        active = self._for_each("where", where, "biu").astype(bool)
        places = self._for_each("positions", positions, "iu")[active]
        owners = self.processors[active]
        outside = np.flatnonzero((places < 0) | (places >= len(array)))
        if len(outside) > 0:
            raise InputError(f"processor {owners[outside[0]]} uses position {places[outside[0]]}, "
                             f"but there are {len(array)} items")
        places = places.astype(np.intp)
        accesses = np.zeros(len(places), _ACCESS)
        accesses["word"] = (address(array) or 0) + places * array.strides[0]
        accesses["processor"], accesses["size"] = owners, array.itemsize
        return active, places, accesses

    def _combiner(self, rule: Rule) -> Any:
        kinds = {array.dtype.newbyteorder("=") for array in self._written} or {np.dtype("i8")}
        if len(kinds) > 1 or not kinds <= set(_TYPES):
            raise TypeError(f"a step with the rule {rule} must write one type, of 32 or 64 bits")
        return _api.rlink_combiner(_TYPES[kinds.pop()], _OPERATIONS[rule])

    def _apply(self, model: int, rule: Rule) -> Any:
        reads, writes = (np.concatenate([np.zeros(0, _ACCESS), *each])
                         for each in (self._reads, self._writes))
        verdict = _api.rlink_verdict()
        try:
            call(_api.rlink_apply_step, model, _RULES[rule],
                 self._combiner(rule) if rule in _OPERATIONS else None, None, address(reads),
                 len(reads), address(writes), len(writes), ctypes.byref(verdict))
        except InputError as error:
            raise InputError(self._with_position(str(error))) from None
        return verdict

    def _with_position(self, message: str) -> str:
        """An address means little in Python."""
        start, _, rest = message.partition("the word at ")
        for array in self._written + self._read if rest else []:
            place, left = divmod(int(rest.split()[0], 16) - (address(array) or 0),
                                 array.strides[0] or 1)
            if left == 0 and 0 <= place < len(array):
                return " ".join([f"{start}item {place} of an array", *rest.split()[1:]])
        return message


class Machine:
    """A PRAM that refuses any step that `model` does not allow, and sums up those that ran."""

    def __init__(self, model: Model = "CRCW") -> None:
        self._demand = choice("model", model, _MODELS)
        self._model = self._rule = 0
        self.work = 0
        """One for each processor of each step."""
        self.span = 0
        """The steps."""
        self.readers = 0
        """The most processors of one step that read one word."""
        self.writers = 0

    @property
    def model(self) -> str:
        """The weakest PRAM that allows the steps so far: "EREW", "CREW" or "CRCW"."""
        return str(_api.rlink_model_name(self._model).decode())

    @property
    def write_rule(self) -> str:
        """The weakest rule that they need, from "exclusive" and "common" to "combining"."""
        return str(_api.rlink_write_rule_name(self._rule).decode())

    @contextmanager
    def step(self, processors: ArrayLike, rule: Rule = "exclusive") -> Iterator[Step]:
        """One step of so many processors, or of those with these numbers, in a `with` block.

        The writes are made at its end. Under "priority" the least number wins, and "sum", "min" and
        "max" combine the values written. A step that breaks its rule or the model raises
        InputError and changes nothing. A running Meter counts the step too.
        """
        choice("rule", rule, _RULES)
        step = Step(_numbers_of(processors))
        try:
            yield step
        finally:
            step._is_open = False
        verdict = step._apply(self._demand, rule)
        call(_api.rlink_count_parallel_steps, len(step.processors), 1)
        self.work += len(step.processors)
        self.span += len(step.processors) > 0
        self._model = max(self._model, verdict.model)
        self._rule = max(self._rule, verdict.write_rule)
        self.readers = max(self.readers, verdict.readers)
        self.writers = max(self.writers, verdict.writers)


def _numbers_of(processors: ArrayLike) -> NDArray[np.int64]:
    given = numbers("processors", processors, "iu")
    if given.ndim == 0:
        return np.arange(whole("processors", int(given), 31), dtype=np.int64)
    is_in_range = np.all((given >= 0) & (given < 2**31))
    if given.ndim > 1 or not is_in_range or len(np.unique(given)) < len(given):
        raise InputError("processors must be a count, or distinct numbers from 0 to 2**31 - 1")
    return given.astype(np.int64)
