"""Sizes, bounds and tables as text."""

import re
from typing import Sequence


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def size_text(n: int) -> str:
    is_power = n >= 512 and n & (n - 1) == 0
    return "2" + superscript(n.bit_length() - 1) if is_power else f"{n:,}"


def power_text(n: int) -> str:
    """The nearest power of two, as --sizes takes it."""
    return f"2^{(n + n // 2).bit_length() - 1}"


def number_text(value: float | None) -> str:
    return "" if value is None else f"{value:{',.0f' if abs(value) >= 99.95 else '#.3g'}}"


def bound_text(bound: str) -> str:
    raised = re.sub(r"\^(\d+)(?![\d.])", lambda match: superscript(int(match[1])), bound)
    return raised.replace(" ", "\N{NO-BREAK SPACE}")


def slug(text: str) -> str:
    return re.sub(r"[\W_]+", "-", text.lower()).strip("-")


def print_columns(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
