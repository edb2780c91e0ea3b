"""Calling the C library: a context for each thread, its settings, and its errors and warnings."""
import ctypes
import operator
import os
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal, NoReturn

from . import _api


class Error(Exception):
    """A call failed. The message is the library's."""


class InputError(Error, ValueError):
    """An argument or the data is wrong, such as edges that cross."""


class OutsideError(InputError):
    """A point, box or segment is not in the region."""


class Unsupported(Error):
    """This kind of region or file does not allow the job."""


class TooLarge(Error):
    """A size is past a stated limit."""


class OutOfMemory(Error, MemoryError):
    """The job needs more than the machine, or the memory limit, has."""


class Cancelled(Error):
    """Ctrl-C stopped the call, and the program's own handler raised nothing."""


class FileError(Error, OSError):
    """A file cannot be read or written."""


class InputWarning(UserWarning):
    """Something is odd, but cannot change the answer."""


ERRORS = {
    _api.RLINK_INVALID_ARGUMENT: InputError, _api.RLINK_INVALID_INPUT: InputError,
    _api.RLINK_OUTSIDE: OutsideError, _api.RLINK_UNSUPPORTED: Unsupported,
    _api.RLINK_TOO_LARGE: TooLarge, _api.RLINK_OUT_OF_MEMORY: OutOfMemory,
    _api.RLINK_CANCELLED: Cancelled, _api.RLINK_IO_ERROR: FileError,
}
ENGINES = {"auto": _api.RLINK_ENGINE_AUTO, "pram": _api.RLINK_ENGINE_PRAM,
           "sequential": _api.RLINK_ENGINE_SEQUENTIAL}
WARNING_HANDLER = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_char_p)


class Handle(ctypes.c_void_p):
    """Owns one result of the library. It is made before the call, so an interrupt leaks nothing."""

    __slots__ = ("free",)

    def __init__(self, free: Any) -> None:
        self.free = free

    def __del__(self) -> None:
        self.free(self.value)

    def __reduce__(self) -> NoReturn:
        raise TypeError("this object cannot be copied or pickled, but its region can")


class Context:
    """A context may serve only one thread, so each thread makes its own."""

    def __init__(self) -> None:
        self.handle = Handle(_api.rlink_context_free)
        if _api.rlink_context_create(ctypes.byref(self.handle)):
            raise OutOfMemory("out of memory")
        self.address = self.handle.value
        self.settings: dict[str, int] = {"threads": 0, "engine": 0, "memory_limit": 0}
        self.is_metered = False
        heard: list[bytes] = []
        self.warnings = heard
        self.handler = WARNING_HANDLER(lambda _, message: heard.append(message))
        _api.rlink_set_warning_handler(self.address, self.handler, None)


class PerThread(threading.local):
    def __init__(self) -> None:
        self.context = Context()


def note_main_thread() -> None:
    _api.library.set_main_thread(ctypes.c_ulong(threading.main_thread().ident or 0))


thread = PerThread()
note_main_thread()
os.register_at_fork(after_in_child=note_main_thread)


def warn(message: str) -> None:
    """Warns in the name of the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


def call(function: Any, *arguments: Any) -> None:
    """Calls a function that takes a context first, and raises or warns as the library says."""
    context = thread.context
    status = function(context.address, *arguments)
    if status or context.warnings:
        message = _api.rlink_error_message(context.address).decode(errors="replace")
        heard = context.warnings.copy()
        context.warnings.clear()
        for warning in heard:
            warn(warning.decode(errors="replace"))
        if status:
            raise ERRORS.get(status, Error)(message)


def make(function: Any, free: Any, *arguments: Any) -> Handle:
    """Calls a function whose last argument receives a result."""
    result = Handle(free)
    call(function, *arguments, ctypes.byref(result))
    return result


def choice(name: str, value: Any, choices: dict[Any, int]) -> int:
    if value not in choices:
        raise InputError(f"{name} is {value!r}, but must be one of {list(choices)}")
    return choices[value]


def whole(name: str, value: int, bits: int = 32) -> int:
    """ctypes would wrap a number that does not fit."""
    number = operator.index(value)
    if not 0 <= number < (1 << bits) - 1:
        raise InputError(f"{name} is {value}, which is out of range")
    return number


def text(name: str, value: "str | os.PathLike[str]") -> bytes:
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise InputError(f"{name} holds a null character")
    return encoded


def apply(values: dict[str, int]) -> None:
    for name, value in values.items():
        call(getattr(_api, f"rlink_set_{name}"), value)
        thread.context.settings[name] = value


@contextmanager
def settings(*, threads: int | None = None,
             engine: Literal["auto", "pram", "sequential"] | None = None,
             memory_limit: int | None = None) -> Iterator[None]:
    """Sets how this thread's calls run within a `with` block, and then frees their scratch memory.

    0 threads means `OMP_NUM_THREADS` or else the usable cores. The memory limit is in bytes, and 0
    means the machine's. What is None stays as it is.
    """
    before = thread.context.settings.copy()
    try:
        if threads is not None:
            apply({"threads": whole("threads", threads)})
        if engine is not None:
            apply({"engine": choice("engine", engine, ENGINES)})
        if memory_limit is not None:
            apply({"memory_limit": whole("memory_limit", memory_limit, 64)})
        yield
    finally:
        apply(before)
        call(_api.rlink_release_scratch)
