"""An HTML page of tables and plots, which needs no other file."""

import base64
from concurrent.futures import Future, ProcessPoolExecutor
from html import escape
from pathlib import Path
from typing import Any, Callable, Iterable, Sequence

from . import figures
from .growth import FAILS, HOLDS
from .text import number_text, size_text, slug

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 72em;
       margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2.2em; border-bottom: 1px solid #ccc } p { max-width: 48em }
nav a { margin-right: 1.2em } a { color: #0060a0 }
img { width: 100%; margin-top: 1.2em; break-inside: avoid } td.word { white-space: nowrap }
.table, pre { overflow-x: auto } pre { background: #f6f6f6; padding: .8em; font-size: 13px }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: .2em .7em; text-align: left; border-bottom: 1px solid #e4e4e4 }
th { vertical-align: bottom; border-color: #888 } td.number { text-align: right }
.good { color: #00704f } .bad { color: #b03a00; font-weight: bold }
"""


class Markup(str):
    """Text that is already HTML."""


def marked(verdict: str, good: str = HOLDS, bad: str = FAILS) -> Markup:
    kind = {good: "good", bad: "bad"}.get(verdict)
    return Markup(f'<span class="{kind}">{escape(verdict)}</span>' if kind else escape(verdict))


def link(text: str, figure: str) -> Markup:
    return Markup(f'<a href="#{slug(figure)}">{escape(text)}</a>')


def cell(value: object) -> str:
    if value is None:
        return "<td></td>"
    if isinstance(value, float):
        return f'<td class="number">{number_text(value)}</td>'
    if isinstance(value, int):
        return f'<td class="number">{size_text(value)}</td>'
    text = value if isinstance(value, Markup) else escape(str(value))
    return f'<td class="word">{text}</td>' if len(text) < 16 else f"<td>{text}</td>"


class Page:
    def __init__(self, folder: Path, title: str) -> None:
        self.folder, self.title = folder, title
        self.parts: list[str | tuple[str, Future[str]]] = []
        self.titles: list[str] = []
        self.pool = ProcessPoolExecutor(2)
        (folder / "figures").mkdir(parents=True, exist_ok=True)

    def section(self, title: str, *paragraphs: str) -> None:
        self.titles.append(title)
        self.parts.append(f'<h2 id="{slug(title)}">{escape(title)}</h2>')
        self.say(*paragraphs)

    def say(self, *paragraphs: str) -> None:
        self.parts += [f"<p>{escape(text)}</p>" for text in paragraphs if text]

    def warn(self, text: str) -> None:
        self.parts += [f'<p class="bad">{escape(text)}</p>'] if text else []

    def verbatim(self, text: str) -> None:
        self.parts += [f"<pre>{escape(text)}</pre>"] if text else []

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        body = "\n".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
        head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
        if body:
            self.parts.append(f'<div class="table"><table><tr>{head}</tr>{body}</table></div>')

    def figure(self, name: str, plot: Callable[..., Any], *arguments: object) -> None:
        self.parts.append((name, self.pool.submit(
            figures.save, self.folder / "figures" / slug(name), plot, *arguments)))

    def write(self) -> Path:
        with self.pool:
            body = "\n".join(part if isinstance(part, str) else image(part[0], part[1].result())
                             for part in self.parts)
        path = self.folder / "report.html"
        path.write_text(
            f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
            f'<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{self.title}</title><style>{STYLE}</style></head><body><h1>{self.title}</h1>"
            f"<nav>{' '.join(link(text, text) for text in self.titles)}</nav>\n{body}\n"
            f"</body></html>\n", encoding="utf-8")
        return path


def image(name: str, svg: str) -> str:
    return (f'<img id="{slug(name)}" alt="Plot: {escape(name)}" '
            f'src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}">')
