"""The one grammar of a column's header: words, a unit, a factor, k, and stated values, in any order."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from dimarea.io.text.units import is_unit

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_WORD = re.compile(r"[Øø⌀∅Δ∆σ↑↓]|[A-ZÀ-Ö]?[a-zß-öù-ÿ]+|[A-ZÀ-ÖÙ-Ý]+(?![a-z])|[0-9]+(?:\.[0-9]+)?|[^\W\d_]+")
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_K = re.compile(rf"(?<![^\W_])[kK]\s*=\s*({_NUMBER})")
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹−–", "-+0123456789--")
_FACTOR = re.compile(
    r"(?P<sign>[×*·/]\s*|(?<![^\W\d_])x\s*|(?<![^\W_])(?<![.\-]))"
    r"(?:1?[eE](?=[-−+])|1[eE]|10\s*(?:\^|\*\*)\s*|10(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])|10(?=[-−–](?:[3-9]|1[0-5])(?![0-9])))"
    r"(?P<exponent>[-−–+⁻]?[0-9⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})(?![0-9]|[.,][0-9]|\s*[°º](?!\s*C))"
)
# A power of ten that is written out, as in "x1000", "/ 10 nm" or "in 0,001 mm". People mean it either way round.
_WRITTEN_OUT = re.compile(
    r"(?:[×*·]|(?<![^\W\d_])x|(?<![0-9.,])1\s*/|(?<![0-9])/|(?<![^\W_])(?:in|en)\s)\s*(?:10+|0[.,]0*1)"
    r"(?![0-9]|[.,][0-9]|\s*(?:[°º^]|deg|[-–/]\s*[0-9]))"
)
_STATED = re.compile(
    r"(?P<lead>[=@]\s*|\b(?:at|bei|à|bij)[\s_]+)?(?<![0-9.,^*])"
    rf"(?P<value>(?:(?<![^\W_])[-−+])?{_NUMBER})(?:\s*[°º]?\s*[-–/]\s*(?P<opposite>{_NUMBER}))?(?P<space>[\s_]*)"
    r"(?P<unit>(?:[°º]|deg)\s*[CF]|[°º%]|[^\W\d_]+(?![/^]))(?![^\W_])"
)


class Stated(NamedTuple):
    """A value in a header, such as the 20 °C of "diameter at 20 °C (mm)"."""

    value: float
    unit: str
    text: str


@dataclass(frozen=True)
class Heading:
    """A cell stands for its number times `factor` times `unit`. The factor is NaN if it can be read two ways.

    `aside` is a closing bracket that is not known to be a unit, as in "value (mol/L)". `remarks` holds it, and
    whatever else the grammar found no place for.
    """

    label: str
    words: tuple[str, ...]
    unit: str = ""
    aside: str = ""
    factor: float = 1.0
    k: float | None = None
    stated: tuple[Stated, ...] = ()
    remarks: tuple[str, ...] = ()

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
    ks, factors = list(_K.finditer(text)), list(_FACTOR.finditer(text))
    text, written_out = _WRITTEN_OUT.subn(" ", _FACTOR.sub(" ", _K.sub(" ", text)))
    text, stated = _without_stated(text)
    parsed = _words_and_unit(label, _tidied(text) if ks or factors or written_out or stated else text)
    factor = _factor(factors[0], parsed.unit or parsed.aside) if factors else 1.0
    return replace(
        parsed,
        unit=parsed.unit or ("1" if (factors or written_out) and not parsed.aside else ""),
        factor=factor if len(factors) < 2 and not written_out else math.nan,
        k=_number(ks[0][1]) if ks else None,
        stated=stated,
        remarks=(*parsed.remarks, *(k[0] for k in ks[1:])),
    )


def _number(text: str) -> float:
    return float(text.replace(",", ".").replace("−", "-"))


def _factor(match: re.Match[str], unit: str) -> float:
    """Some write "u × 10⁶" for cells that were multiplied by it, and others for cells that are to be."""
    exponent = int(match["exponent"].translate(_RAISED))
    before = match.string[: match.start()]
    in_brackets = sum(map(before.count, "([{")) > sum(map(before.count, ")]}"))
    doubtful = exponent > 0 and not match["sign"].startswith("/") and not (in_brackets and unit)
    # "u / 1e-6" counts in millionths, but "(mm / 1e3)" divides its unit.
    divides = match["sign"].startswith("/") and in_brackets and is_unit(re.split(r"[(\[{,;]", before)[-1].strip())
    return math.nan if divides or doubtful else float(f"1e{exponent}")


def _without_stated(text: str) -> tuple[str, tuple[Stated, ...]]:
    """In "diameter 2 mm" the 2 counts the run and mm is the column's unit, so that is no stated value."""
    stated: list[Stated] = []
    for match in reversed(list(_STATED.finditer(text))):
        value, unit = _number(match["value"]), match["unit"]
        if not is_unit(unit) or unit.lower() == "in":
            continue
        # A diameter is named by both of its ends, as in 90-270°.
        if match["opposite"] and abs(_number(match["opposite"]) - value) != 180:
            continue
        rest = f"{text[: match.start()]} {text[match.end() :]}"
        counts = bool(match["space"]) and value in range(1, 10)
        certain = match["lead"] or not match.start() or (unit[0] in "°º%d" and not counts)
        if certain or _words_and_unit("", _tidied(rest)).unit:
            stated.insert(0, Stated(value, unit, text[match.start("value") : match.end()]))
            text = rest
    return text, tuple(stated)


def _tidied(text: str) -> str:
    """Without the commas and brackets that held only what has been taken out."""
    text = re.sub(r"[,;](?=\s*[,;])", "", text)
    text = re.sub(r"(?<=[(\[{])[\s,;*·]+|[\s,;/]+(?=[)\]}])", "", text)
    return re.sub(r"[(\[{][)\]}]", "", text).strip(" ,;/_")


def _in_brackets(text: str) -> str:
    unit = re.sub(r"(?i)^(?:in|en)\s+", "", text.strip())
    return unit if is_unit(unit) or unit == "C" else ""


def _words_and_unit(label: str, text: str) -> Heading:
    groups = list(_BRACKETS.finditer(text))
    pieces = [piece for group in groups for piece in re.split("[,;]", group[1]) if _in_brackets(piece)]
    if pieces:
        unit = _in_brackets(pieces[-1])
        rest = _BRACKETS.sub(
            lambda g: " ".join(["", *(p for p in re.split("[,;]", g[1]) if p not in pieces), ""]), text
        )
        return Heading(label, words(rest), unit, remarks=tuple(p.strip() for p in pieces if _in_brackets(p) != unit))
    for split in [*re.finditer(r"(?i)[\s_](?:in|en)[\s_]+", text), *re.finditer(r"\s*[\s_/,]\s*", text)]:
        unit = text[split.end() :].replace("_", " ")
        if split.start() and is_unit(unit):
            return Heading(label, words(text[: split.start()]), unit)
    if groups and groups[-1].start() and groups[-1].end() == len(text):
        aside = groups[-1][1].strip()
        return Heading(label, words(text[: groups[-1].start()]), aside=aside, remarks=(aside,) if aside else ())
    return Heading(label, words(text))
