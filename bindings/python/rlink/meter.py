"""The meter, which counts the work and span of the calls that run under it."""
import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count, takewhile

from . import _api
from ._calls import Context, Unsupported, call, text, thread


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

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        """Counts the calls of an inner `with` block under `name` as well."""
        self._own_context()
        call(_api.rlink_begin_phase, text("name", name))
        try:
            yield
        finally:
            call(_api.rlink_end_phase)
