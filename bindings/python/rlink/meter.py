"""The meter, which counts the work and span of calls, and recordings, which time their loops."""
import ctypes
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count, takewhile

from . import _api
from ._calls import Context, Handle, Unsupported, call, make, text, thread, whole


@dataclass(frozen=True)
class Cost:
    work: int = 0
    """The steps that ran."""
    span: int = 0
    """The steps in sequence, where a parallel loop takes its longest iteration."""
    loops: int = 0
    seconds: float = 0


def cost_at(path: bytes) -> Cost:
    cost = _api.rlink_cost()
    call(_api.rlink_get_cost, path, ctypes.byref(cost))
    return Cost(cost.work, cost.span, cost.loops, cost.seconds)


class Meter:
    """Counts this thread's calls within a `with` block. Its figures are there after the block.

    >>> with settings(engine="pram"), Meter() as meter:
    ...     prim.scan(items)
    >>> meter.work, meter.span
    """

    def __init__(self) -> None:
        self.total = Cost()
        self.phases: dict[str, Cost] = {}
        """By path, such as "prepare/sweep"."""
        self._context: Context | None = None

    @property
    def work(self) -> int:
        return self.total.work

    @property
    def span(self) -> int:
        return self.total.span

    def __enter__(self) -> "Meter":
        if thread.context.is_metered or self._context:
            raise Unsupported("a meter is running already: give its parts a phase each")
        call(_api.rlink_set_meter, True)
        self._context = thread.context
        self._context.is_metered = True
        return self

    def _own_context(self) -> Context:
        if self._context is not thread.context:
            raise Unsupported("the meter is not running on this thread")
        return thread.context

    def __exit__(self, *_: object) -> None:
        context = self._own_context()
        context.is_metered, self._context = False, None
        call(_api.rlink_set_meter, False)
        self.total = cost_at(b"")
        paths = takewhile(bool, (_api.rlink_phase_path(context.address, i) for i in count()))
        self.phases = {path.decode(errors="replace"): cost_at(path) for path in paths}

    def count(self, steps: int = 1, *, processors: int = 1) -> None:
        """Counts the caller's own code, as `steps` on each of `processors`, side by side."""
        self._own_context()
        call(_api.rlink_count_parallel_steps, whole("processors", processors, 64),
             whole("steps", steps, 64))

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        """Counts the calls of an inner `with` block under `name` as well."""
        self._own_context()
        call(_api.rlink_begin_phase, text("name", name))
        try:
            yield
        finally:
            call(_api.rlink_end_phase)


@dataclass(frozen=True)
class Stage:
    """A loop, summed over its runs, or the sequential code before it."""

    name: str
    runs: int
    blocks: int
    work_seconds: float
    span_seconds: float
    """Its share of the span."""
    seconds: float
    """Its share of the predicted time."""


class Schedule:
    """A recording, replayed on some processors. It leaves out memory bandwidth."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        found = _api.rlink_schedule.from_address(handle.value)
        self.seconds: float = found.seconds
        self.work_seconds: float = found.work_seconds
        self.span_seconds: float = found.span_seconds
        stages = (_api.rlink_stage * found.stage_count).from_address(found.stages)
        self.stages = [Stage(each.name.decode(errors="replace"), each.runs, each.blocks,
                             each.work_seconds, each.span_seconds, each.seconds)
                       for each in stages]
        """The greatest share of the span comes first."""

    def write_timeline(self, path: "str | os.PathLike[str]") -> None:
        """Writes a trace that Perfetto opens."""
        call(_api.rlink_write_timeline, self._handle, text("path", path))


class Recording:
    """Times this thread's calls within a `with` block, and runs all their blocks on this thread.

    >>> with settings(threads=8), Recording() as recording:
    ...     prim.sort(items)
    >>> recording.replay(8).seconds
    """

    def __init__(self) -> None:
        self._handle: Handle | None = None

    def __enter__(self) -> "Recording":
        call(_api.rlink_start_recording)
        return self

    def __exit__(self, *_: object) -> None:
        self._handle = make(_api.rlink_finish_recording, _api.rlink_recording_free)

    def replay(self, processors: int, fork_seconds: float | None = None) -> Schedule:
        """Unless it is given, the cost of a fork is measured, on the threads that are set now."""
        if self._handle is None:
            raise Unsupported("a recording can be replayed only after its with block")
        cost = ctypes.c_double(fork_seconds or 0)
        if fork_seconds is None:
            call(_api.rlink_measure_fork, ctypes.byref(cost))
        return Schedule(make(_api.rlink_replay, _api.rlink_schedule_free, self._handle,
                             whole("processors", processors), cost.value))
