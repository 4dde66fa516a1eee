"""Numbers as people type them. pint is never given one: it reads "17,6663" as 176663."""

import re
from functools import lru_cache
from typing import NamedTuple

MISSING = frozenset({"", "-", "--", "---", "no data", "n/a", "n.a.", "na", "nan", "#n/a", "none", "null"})

_TIDY = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\u2007\t\n\r", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\x1a", "")
    | {"’": "'", "\u3000": " "}
    | {chr(0xFF00 + i): chr(0x20 + i) for i in range(1, 95)}  # full-width forms
)
_PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:([.,])[0-9]*)?|([.,])[0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(
    r"([+-]?)([0-9]{1,3}(?:([ '.,])[0-9]{3})(?:\3[0-9]{3})*|[0-9]+)"
    r"(?:([.,])((?:[0-9]{3} )*[0-9]+))?(?: ?[eE]([+-]?[0-9]{1,3}))?"
)
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_LONGEST = 64


class Number(NamedTuple):
    value: float
    mark: str  # the decimal mark that the spelling shows, if any
    doubtful: bool  # as in 1,234, where the mark may group thousands


def tidy(cell: str) -> str:
    """A cell without stray spaces, look-alike signs, or Excel's wrappers for numbers kept as text."""
    if not (cell.isascii() and cell.isprintable()):
        cell = cell.translate(_TIDY)
    cell = cell.strip()
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1].strip()
    return cell[1:] if cell[:1] == "'" and cell[1:].lstrip("+-")[:1].isdigit() else cell


@lru_cache(maxsize=256)  # the reader looks at a cell several times
def parse(text: str) -> Number | None:
    """The number in tidy text, or None."""
    if len(text) > _LONGEST:
        return None
    if plain := _PLAIN.fullmatch(text):
        number = Number(float(text.replace(",", ".")), plain[1] or plain[2] or "", bool(_THOUSANDS.fullmatch(text)))
    elif (grouped := _GROUPED.fullmatch(text)) and (not grouped[3] or grouped[3] != grouped[4]):
        sign, whole, group, mark, fraction, exponent = grouped.groups("")
        digits = f"{sign}{whole.replace(group, '')}.{fraction.replace(' ', '')}e{exponent or 0}"
        number = Number(float(digits), mark or {".": ",", ",": "."}.get(group, ""), False)
    else:
        return None
    return number if abs(number.value) < 1e30 else None


def split_value(text: str) -> tuple[Number | None, str]:
    """A typed value such as "0,5 µm" or "4.5e-6 /°C" as its number and its unit."""
    text = tidy(text)
    leading = re.match(r"[+-]?[0-9.,']*[0-9](?: [0-9][0-9.,]*(?![0-9.,]*\s*/))*\.?(?: ?[eE][+-]?[0-9]+)?", text)
    return (parse(leading[0]), text[leading.end() :].strip()) if leading else (None, text)


def split_figure(text: str) -> tuple[float | None, str]:
    """The number and unit of a flag such as "5 nm". The number is None if it is missing, negative or ambiguous."""
    number, unit = split_value(text)
    if number is None or number.value < 0 or (number.doubtful and number.mark == ","):
        return None, unit
    return number.value, unit
