#!/usr/bin/env python3
"""Write the ctypes form of the public headers, and the C wrappers that let Ctrl-C stop a call.

usage: declare.py API.py WRAPPERS.c
"""
import keyword
import sys
from collections.abc import Iterator
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from c_headers import Declaration, Function, Headers, read_headers  # noqa: E402

# Watching for Ctrl-C takes three system calls, so a call that must be short can use `.brief`.
STOPPABLE = """
def stoppable(name, brief):
    function = type(brief)(("stoppable_" + name, library))
    function.brief = brief
    return function
"""


def ctype(item: Declaration, headers: Headers) -> str:
    if item.stars:
        return "c.c_char_p" if (item.kind, item.stars) == ("char", "*") else "c.c_void_p"
    if item.kind in headers.structs:
        return item.kind
    if item.kind in headers.enums:
        return "c.c_int"
    plain = {"void": "None", "size_t": "c.c_size_t", "unsigned": "c.c_uint"}
    return plain.get(item.kind, "c.c_" + item.kind.removesuffix("_t"))


def can_be_stopped(function: Function) -> bool:
    first = function.arguments[0].text if function.arguments else ""
    return function.result.kind == "rlink_status" and first == "rlink_context *context"


def python(headers: Headers) -> Iterator[str]:
    yield "import ctypes as c\nfrom pathlib import Path\n"
    yield 'library = c.CDLL(str(Path(__file__).with_name("librlink-python.so")))'
    yield STOPPABLE
    for name, value in headers.constants.items():
        yield f"{name} = {value}"
    for name, fields in headers.structs.items():
        yield f"\nclass {name}(c.Structure):\n    _fields_ = ["
        for field in fields:
            label, length = field.name + "_" * keyword.iskeyword(field.name), field.length
            yield f'        ("{label}", {ctype(field, headers)}{length and " * " + length}),'
        yield "    ]\n"
    for function in headers.functions:
        name = function.result.name
        types = ", ".join(ctype(each, headers) for each in (function.result, *function.arguments))
        yield f'{name} = c.CFUNCTYPE({types})(("{name}", library))'
        if can_be_stopped(function):
            yield f'{name} = stoppable("{name}", {name})'


def wrappers(headers: Headers) -> Iterator[str]:
    yield from (f"#include <rlink/{name}>" for name in headers.names)
    yield '#include "interrupt.h"'
    for function in filter(can_be_stopped, headers.functions):
        name, arguments = function.result.name, function.arguments
        yield f"RLINK_API rlink_status stoppable_{name}({', '.join(a.text for a in arguments)}) {{"
        yield "    bool is_watched = watch_for_interrupt(context);"
        yield f"    rlink_status status = {name}({', '.join(a.name for a in arguments)});"
        yield "    return is_watched ? stop_watching(context, status) : status;\n}"


def main() -> None:
    headers = read_headers(with_files=True)
    Path(sys.argv[1]).write_text("\n".join(python(headers)) + "\n")
    Path(sys.argv[2]).write_text("\n".join(wrappers(headers)) + "\n")


if __name__ == "__main__":
    main()
