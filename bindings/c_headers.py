"""The declarations of the public headers, from which each binding makes its own form of them."""
import os
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pycparser import CParser, c_ast, c_generator  # type: ignore[import]

FOLDER = Path(__file__).resolve().parents[1] / "include" / "rlink"
FILE_HEADERS = {"io.h", "read.h", "write.h"}
INLINE_HEADERS = {"executor_openmp.h"}  # Code for the caller's own compiler.

# The system's headers are full of extensions, so the parser gets empty ones and these names.
SYSTEM_HEADERS = ["stdbool.h", "stddef.h", "stdint.h", "stdio.h"]
SYSTEM_TYPES = "bool size_t uint8_t int32_t uint32_t int64_t uint64_t FILE".split()


@dataclass
class Declaration:
    kind: str
    stars: str
    name: str
    length: str  # Of an array, or "".
    text: str


@dataclass
class Function:
    result: Declaration
    arguments: list[Declaration]


@dataclass
class Headers:
    names: list[str]
    enums: set[str]
    constants: dict[str, int]
    structs: dict[str, list[Declaration]]
    functions: list[Function]


def read_headers(with_files: bool) -> Headers:
    left_out = INLINE_HEADERS | (set() if with_files else FILE_HEADERS)
    names = [path.relative_to(FOLDER).as_posix() for path in sorted(FOLDER.rglob("*.h"))
             if path.name not in left_out]
    headers = Headers(names, set(), {}, {}, [])
    for node in CParser().parse(preprocessed(names)).ext:
        if isinstance(node, c_ast.Typedef):
            add_type(headers, node.name, node.type.type)
        elif isinstance(node, c_ast.Decl) and isinstance(node.type, c_ast.FuncDecl):
            arguments = [declaration(each) for each in node.type.args.params if each.name]
            headers.functions.append(Function(declaration(node), arguments))
    return headers


def preprocessed(names: list[str]) -> str:
    source = "".join([*(f"typedef int {name};\n" for name in SYSTEM_TYPES),
                      *(f"#include <rlink/{name}>\n" for name in names)])
    with tempfile.TemporaryDirectory() as system:
        for name in SYSTEM_HEADERS:
            Path(system, name).touch()
        command = [*shlex.split(os.environ.get("CC", "cc")), "-E", "-P", "-undef", "-nostdinc",
                   f"-I{system}", f"-I{FOLDER.parent}", "-"]
        return subprocess.check_output(command, input=source, text=True)


def add_type(headers: Headers, name: str, definition: Any) -> None:
    if isinstance(definition, c_ast.Enum):
        headers.enums.add(name)
        headers.constants |= {each.name: int(each.value.value)
                              for each in definition.values.enumerators}
    elif isinstance(definition, c_ast.Struct) and definition.decls:
        headers.structs[name] = [declaration(field) for field in definition.decls]


def declaration(node: Any) -> Declaration:
    """That of a field or an argument, or of a function's result."""
    inner, stars, length = node.type, "", ""
    while not isinstance(inner, c_ast.TypeDecl):
        stars += "*" * isinstance(inner, c_ast.PtrDecl)
        length = inner.dim.value if isinstance(inner, c_ast.ArrayDecl) else length
        inner = inner.type
    kind = inner.type.name if isinstance(inner.type, c_ast.Struct) else " ".join(inner.type.names)
    return Declaration(kind, stars, node.name, length, c_generator.CGenerator().visit(node))
