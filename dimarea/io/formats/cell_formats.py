"""What a cell's number format adds to its number: a percentage, a unit, a scale or other text."""

import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from dimarea.errors import InputError
from dimarea.io.text.numbers import tidy
from dimarea.io.text.units import Kind, conversion, is_unit

UNCALCULATED = "=formula without a saved value"

_TOKEN = re.compile(r'(?is)"[^"]*"?|\[[^\]]*\]|[\\_*].|general|e[+-][0#?]+|[0#?]/[0-9#?]+|.')
_CONDITION = re.compile(r"(<=|>=|<>|!=|<|>|=)\s*([+-]?[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?)")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}


@dataclass(frozen=True)
class Format:
    """A sheet shows the stored number divided by `divisor`, or as a percentage, with the `literal` text."""

    literal: str = ""
    percent: bool = False
    divisor: float = 1.0
    digits: bool = True  # whether the number is shown at all


Section = tuple[str, Format]  # a condition such as ">=0", or none, and the format of the numbers that meet it


class Formatted(NamedTuple):
    value: float
    format: Format


Cell = str | Formatted


def cell_text(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, int | float | np.number):
        number = float(value)
        if number != number:
            return ""
        # A stored number has no doubtful decimal mark, and must not look as if it had.
        text = str(int(number)) if number.is_integer() and abs(number) < 1e15 else repr(number)
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    return "" if value is None or value is pd.NA else tidy(str(value))


@lru_cache(maxsize=256)
def excel_sections(code: str) -> tuple[Section, ...]:
    """An Excel format code, such as `0.0" ppm";-0.0" ppm"`."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code or "General"):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    parts = [tokens for tokens in parts[:3] if "@" not in tokens]
    usual = ((), ("",), (">=0", ""), (">0", "<0", ""))[len(parts)]
    return tuple(map(_excel_section, parts, usual))


def _excel_section(tokens: list[str], condition: str) -> Section:
    literal, percents, commas, digits = "", 0, 0, False
    for token in tokens:
        if token[0] in "0#?" or token.lower() == "general" or token[:2].lower() in ("e+", "e-"):
            digits, commas = True, 0  # a comma between digits only groups them
        elif token == ",":
            commas += digits
        elif token == "%":
            percents += 1
        elif token.startswith("[$"):
            literal += token[2:-1].partition("-")[0]
        elif token.startswith("[") and len(token) > 1:
            condition = token[1:-1] if _CONDITION.fullmatch(token[1:-1]) else condition
        elif token[0] not in "_*" and token != ".":  # padding and the decimal mark say nothing
            literal += token[1:] if token[0] == "\\" else token.strip('"')
    return condition, Format(literal + "%" * (percents - 1), percents > 0, 1000.0 ** min(commas, 9), digits)


def formatted(value: object, sections: Sequence[Section]) -> Cell:
    """Plain text, unless the value is a number whose format adds something to it."""
    if isinstance(value, bool) or not isinstance(value, int | float) or value != value:
        return cell_text(value)
    form = next((form for condition, form in sections if _meets(value, condition)), Format())
    if value == 0 and not form.digits and not form.literal.strip(" -–"):
        form = sections[0][1]  # a zero that is shown as a dash has the unit of the other numbers
    if form.literal:
        literal = " ".join(tidy(form.literal).split()).strip("±+()[] " + "-" * (value <= 0))
        form = Format(literal.removeprefix("+/-").removeprefix("/-").strip(), form.percent, form.divisor, form.digits)
    return cell_text(value) if form == _PLAIN else Formatted(float(value), form)


_PLAIN = Format()


def _meets(value: float, condition: str) -> bool:
    test = _CONDITION.fullmatch(condition)
    return not test or bool(_TESTS.get(test[1], operator.ne)(value, float(test[2])))


def stored_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else cell_text(cell.value)


def read_cell(cell: Formatted, label: str, unit: str, takes_units: bool = True) -> tuple[str, str]:
    """The text of a cell under a header with this label and unit, and what that text leaves unaccounted for."""
    value, form = cell
    literal, scaled = form.literal, form.divisor != 1
    text = cell_text(value * 100) + "%" if form.percent else cell_text(value)
    if not form.digits:
        return text, f"shows '{literal}' in place of the number" if literal else "hides the number"
    # After a scale, K and m stand for thousands and millions. Under °C, ° is no angle.
    no_unit = (scaled and literal in ("K", "m")) or (literal in ("°", "º") and _ratio("K", unit) is not None)
    if takes_units and not form.percent and not no_unit and is_unit(literal):
        if _ratio(literal, unit) == form.divisor:
            return text, ""
        return f"{cell_text(value / form.divisor)}{'' if literal in ('%', '°') else ' '}{literal}", ""
    if scaled:
        return text, f"shows the number divided by {form.divisor:g}"
    repeats_header = re.search(rf"(?<![^\W\d]){re.escape(literal)}(?![^\W\d])", label) and literal != "-"
    return text, f"adds '{literal}' to the number" if literal and not (repeats_header or no_unit) else ""


@lru_cache(maxsize=256)
def _ratio(unit: str, other: str) -> float | None:
    """How many of the other unit make this one, if they are of one kind. Two temperature scales make 0."""
    try:
        own, base = (conversion(each, Kind("", other, "")) if other else None for each in (unit, other))
    except InputError:
        return None
    return float(f"{own[0] / base[0]:.12g}") * (own[1] == base[1]) if own and base else None
