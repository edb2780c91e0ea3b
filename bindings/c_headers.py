"""The declarations of the public headers, from which each binding makes its own form of them."""
import re
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "include" / "rlink"
FILE_HEADERS = {"io.h", "read.h", "write.h"}
UNBOUND_HEADERS = {"bench.h"}


@dataclass
class Declaration:
    kind: str
    stars: str
    name: str  # With any array length, as in "weights[2]".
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


def declarations(text: str) -> list[Declaration]:
    """Those of one type, such as `const double *x, *y`."""
    match = re.fullmatch(r"(?:struct )?(\w+) (.+)", re.sub(r"\bconst ", "", text).strip())
    if not match:
        raise SystemExit(f"cannot translate '{text}'")
    names = [name.strip() for name in match[2].split(",")]
    return [Declaration(match[1], "*" * name.count("*"), name.lstrip("*"), text.strip())
            for name in names]


def add_header(name: str, texts: dict[str, str]) -> None:
    """Adds a header after those that it includes."""
    if name not in texts:
        text = (FOLDER / name).read_text()
        for included in re.findall(r"#include <rlink/(.*)>", text):
            add_header(included, texts)
        texts[name] = text


def read_headers(with_files: bool) -> Headers:
    texts: dict[str, str] = {}
    left_out = UNBOUND_HEADERS | (set() if with_files else FILE_HEADERS)
    for path in sorted(FOLDER.rglob("*.h")):
        if path.name not in left_out:
            add_header(path.relative_to(FOLDER).as_posix(), texts)
    source = " ".join(re.sub(r"(?m)//.*|^#(.*\\\n)*.*", "", "".join(texts.values())).split())
    return Headers(
        names=list(texts),
        enums=set(re.findall(r"typedef enum (\w+)", source)),
        constants={name: int(value) for name, value in re.findall(r"(RLINK_\w+) = (\d+)", source)},
        structs={name: [field for text in body.split(";")[:-1] for field in declarations(text)]
                 for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", source)},
        functions=[Function(declarations(head)[0],
                            [declarations(text)[0] for text in tail.split(",") if text != "void"])
                   for head, tail in re.findall(r"RLINK_API ([^(]+)\((.*?)\);", source)])
