"""A column's header, split into words and a unit."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from dimarea.io.text.units import is_unit

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_WORD = re.compile(r"[Øø⌀∅Δ∆σ]|[A-Z]?[a-zß-öù-ÿ]+|[A-ZÀ-Ö]+(?![a-z])|[0-9]+(?:\.[0-9]+)?|[^\W\d_]+")


@dataclass(frozen=True)
class Heading:
    """`aside` is a closing bracket that is not known to be a unit, as in "value (mol/L)"."""

    label: str
    words: tuple[str, ...]
    unit: str = ""
    aside: str = ""

    @property
    def name(self) -> str:
        return " ".join(self.words).lower()


# What a kind of table makes of a column: the name of its role, or None.
Vocabulary = Callable[[Heading], str | None]


def words(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(text))


@lru_cache(maxsize=4096)
def heading(label: str) -> Heading:
    text = label.lstrip("# ")[:200]
    groups = list(_BRACKETS.finditer(text))
    for group in reversed(groups):
        unit = re.sub(r"(?i)^in\s+", "", group[1].strip())
        if is_unit(unit) or unit == "C":
            return Heading(label, words(f"{text[: group.start()]} {text[group.end() :]}"), unit)
    for split in [*re.finditer(r"(?i)[\s_]in[\s_]+", text), *re.finditer(r"\s*[\s_/,]\s*", text)]:
        unit = text[split.end() :].replace("_", " ")
        if split.start() and is_unit(unit):
            return Heading(label, words(text[: split.start()]), unit)
    if groups and groups[-1].start() and groups[-1].end() == len(text):
        return Heading(label, words(text[: groups[-1].start()]), aside=groups[-1][1].strip())
    return Heading(label, words(text))
