"""Bounds as a benchmark states them, such as "n log log n", "sqrt n" or "(n + m) log^2 n".

    sum      = product {"+" product}
    product  = factor {["*" | "/"] factor}
    factor   = ("log" | "sqrt") [exponent] factor | atom [exponent]
    exponent = "^" atom
    atom     = number | letter | "(" sum ")"
"""

import math
import re
from functools import cache
from typing import Mapping

SIGNS = {ord("²"): "^2", ord("³"): "^3", ord("√"): " sqrt ", ord("·"): "*"}
FUNCTIONS = {"log": lambda x: math.log2(max(x, 2)), "sqrt": math.sqrt}


class BadBound(ValueError):
    pass


def value_of(bound: str, n: float, sizes: Mapping[str, float] | None = None) -> float:
    """Letters other than n are looked up in `sizes`. Without `sizes`, each stands for n."""
    reader = Reader(bound, n, sizes)
    value = reader.sum()
    reader.expect("")
    return value


@cache
def words_of(bound: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+(?:\.\d+)?|[a-z]+|\S", bound.translate(SIGNS)))


class Reader:
    def __init__(self, bound: str, n: float, sizes: Mapping[str, float] | None) -> None:
        self.bound, self.n, self.sizes = bound, n, sizes
        self.words = ["", *reversed(words_of(bound))]

    def sum(self) -> float:
        value = self.product()
        while self.accept("+"):
            value += self.product()
        return value

    def product(self) -> float:
        value = self.factor()
        while self.words[-1] not in ("", "+", ")"):
            if self.accept("/"):
                value /= self.factor() or math.nan
            else:
                self.accept("*")
                value *= self.factor()
        return value

    def factor(self) -> float:
        if self.words[-1] not in FUNCTIONS:
            return math.pow(self.atom(), self.exponent())
        function, power = FUNCTIONS[self.words.pop()], self.exponent()
        return math.pow(function(self.factor()), power)

    def exponent(self) -> float:
        return self.atom() if self.accept("^") else 1

    def atom(self) -> float:
        if self.accept("("):
            value = self.sum()
            self.expect(")")
            return value
        word = self.words[-1]
        if not re.fullmatch(r"[a-z]|[0-9.]+", word):
            raise self.refusal()
        self.words.pop()
        if not word.isalpha():
            return float(word)
        if word == "n" or self.sizes is None:
            return self.n
        if word not in self.sizes:
            raise BadBound(f"the bound '{self.bound}' needs bench_figure(run, \"{word}\", ...)")
        return self.sizes[word]

    def accept(self, word: str) -> bool:
        if self.words[-1] != word:
            return False
        self.words.pop()
        return True

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.refusal()

    def refusal(self) -> BadBound:
        place = f"'{self.words[-1]}'" if self.words[-1] else "its end"
        return BadBound(f"the bound '{self.bound}' cannot be read at {place}; write it like "
                        "'n log log n', 'sqrt n' or '(n + m) log^2 n'")
