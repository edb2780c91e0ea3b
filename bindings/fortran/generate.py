#!/usr/bin/env python3
"""Print c_api.inc, the Fortran form of the core library's headers.

usage: bindings/fortran/generate.py > bindings/fortran/c_api.inc
"""
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from c_headers import Declaration, Headers, read_headers  # noqa: E402

PLAIN_TYPES = {
    "bool": "logical(c_bool)",
    "char": "character(kind=c_char)",
    "double": "real(c_double)",
    "int": "integer(c_int)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "size_t": "integer(c_size_t)",
    "uint8_t": "integer(c_int8_t)",
    "uint32_t": "integer(c_int32_t)",
    "uint64_t": "integer(c_int64_t)",
    "unsigned": "integer(c_int)",
}
# An array of these is passed as an array of doubles.
COORDINATE_TYPES = {"rlink_point", "rlink_segment", "rlink_box"}


def wrapped(depth: int, statement: str) -> str:
    indent = "    " * depth
    lines = textwrap.wrap(statement, 98, initial_indent=indent, subsequent_indent=indent + " " * 8)
    return " &\n".join(lines)


def value_type(name: str, stars: str, enums: set[str]) -> str:
    if stars:
        return "type(c_funptr)" if name.endswith("_fn") else "type(c_ptr)"
    return "integer(c_int)" if name in enums else PLAIN_TYPES.get(name, f"type(c_{name})")


def argument(declaration: Declaration, enums: set[str]) -> str:
    kind, stars, name = declaration.kind, declaration.stars, declaration.name
    if stars == "**" or (stars and kind == "rlink_cost"):
        return f"{value_type(kind, stars[1:], enums)} :: {name}"
    if stars and kind == "void" and not name.endswith("user"):
        return f"type(*), optional :: {name}(*)"
    if stars and (kind in PLAIN_TYPES or kind in COORDINATE_TYPES):
        return f"{PLAIN_TYPES.get(kind, 'real(c_double)')}, optional :: {name}(*)"
    return f"{value_type(kind, stars, enums)}, value :: {name}"


def types(headers: Headers) -> Iterator[str]:
    for name, fields in headers.structs.items():
        yield f"type, bind(c) :: c_{name}"
        for field in fields:
            label = f"{field.name}({field.length})" if field.length else field.name
            yield f"    {value_type(field.kind, field.stars, headers.enums)} :: {label}"
        yield "end type\n"


def interfaces(headers: Headers) -> Iterator[str]:
    for function in headers.functions:
        result, name = function.result, function.result.name
        unit = "subroutine" if result.kind == "void" else "function"
        names = ", ".join(declaration.name for declaration in function.arguments)
        yield wrapped(1, f'{unit} c_{name}({names}) bind(c, name="{name}")')
        yield "        import"
        for declaration in function.arguments:
            yield wrapped(2, argument(declaration, headers.enums))
        if result.kind != "void":
            yield wrapped(2, f"{value_type(result.kind, result.stars, headers.enums)} :: c_{name}")
        yield f"    end {unit}"


def main() -> None:
    headers = read_headers(with_files=False)
    print("! Made from the C headers by generate.py. Do not edit.\n")
    for name, value in headers.constants.items():
        print(f"integer(c_int), parameter :: {name} = {value}")
    print("", *types(headers), "interface", *interfaces(headers), "end interface", sep="\n")


if __name__ == "__main__":
    main()
