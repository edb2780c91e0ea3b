#!/usr/bin/env python3
"""Print c_api.inc, the Fortran form of the core library's headers.

usage: bindings/fortran/generate.py > bindings/fortran/c_api.inc
"""
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

HEADERS = ["context", "prim/arrays", "prim/trees", "region", "distance", "partition", "extremes"]
PLAIN_TYPES = {
    "bool": "logical(c_bool)",
    "char": "character(kind=c_char)",
    "double": "real(c_double)",
    "size_t": "integer(c_size_t)",
    "uint8_t": "integer(c_int8_t)",
    "uint32_t": "integer(c_int32_t)",
    "uint64_t": "integer(c_int64_t)",
    "unsigned": "integer(c_int)",
}
# An array of these is passed as an array of doubles.
COORDINATE_TYPES = {"rlink_point", "rlink_segment"}
DECLARATION = re.compile(r"(?:const )?(?:struct )?(\w+) (\**)(.+)")

Declaration = tuple[str, str, str]  # The type, its stars, and the names.


def parse(text: str) -> Declaration:
    match = DECLARATION.fullmatch(text.strip())
    if not match:
        raise SystemExit(f"cannot translate '{text}'")
    return match[1], match[2], match[3]


def wrapped(depth: int, statement: str) -> str:
    indent = "    " * depth
    lines = textwrap.wrap(statement, 98, initial_indent=indent, subsequent_indent=indent + " " * 8)
    return " &\n".join(lines)


def value_type(name: str, stars: str, enums: set[str]) -> str:
    if stars:
        return "type(c_funptr)" if name.endswith("_fn") else "type(c_ptr)"
    return "integer(c_int)" if name in enums else PLAIN_TYPES.get(name, f"type(c_{name})")


def argument(declaration: Declaration, enums: set[str]) -> str:
    kind, stars, name = declaration
    if stars == "**" or (stars and kind == "rlink_cost"):
        return f"{value_type(kind, stars[1:], enums)} :: {name}"
    if stars and kind == "void" and name != "user":
        return f"type(*), optional :: {name}(*)"
    if stars and (kind in PLAIN_TYPES or kind in COORDINATE_TYPES):
        return f"{PLAIN_TYPES.get(kind, 'real(c_double)')}, optional :: {name}(*)"
    return f"{value_type(kind, stars, enums)}, value :: {name}"


def types(source: str, enums: set[str]) -> Iterator[str]:
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", source):
        yield f"type, bind(c) :: c_{name}"
        for kind, stars, names in map(parse, body.split(";")[:-1]):
            fields = names.replace("[", "(").replace("]", ")")
            yield f"    {value_type(kind, stars, enums)} :: {fields}"
        yield "end type\n"


def interfaces(source: str, enums: set[str]) -> Iterator[str]:
    for head, tail in re.findall(r"RLINK_API ([^(]+)\((.*?)\);", source):
        kind, stars, name = parse(head)
        arguments = [parse(text) for text in tail.split(",") if text != "void"]
        unit = "subroutine" if kind == "void" else "function"
        names = ", ".join(declaration[2] for declaration in arguments)
        yield wrapped(1, f'{unit} c_{name}({names}) bind(c, name="{name}")')
        yield "        import"
        for declaration in arguments:
            yield wrapped(2, argument(declaration, enums))
        if kind != "void":
            yield wrapped(2, f"{value_type(kind, stars, enums)} :: c_{name}")
        yield f"    end {unit}"


def main() -> None:
    folder = Path(__file__).resolve().parents[2] / "include" / "rlink"
    text = "".join((folder / f"{name}.h").read_text() for name in HEADERS)
    source = " ".join(re.sub(r"(?m)//.*|^#.*", "", text).split())
    enums = set(re.findall(r"typedef enum (\w+)", source))
    print("! Made from the C headers by generate.py. Do not edit.\n")
    for name, value in re.findall(r"(RLINK_\w+) = (\d+)", source):
        print(f"integer(c_int), parameter :: {name} = {value}")
    print("", *types(source, enums), "interface", *interfaces(source, enums), sep="\n")
    print("end interface")


if __name__ == "__main__":
    main()
