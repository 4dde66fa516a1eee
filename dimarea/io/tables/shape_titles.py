"""What the lines above a table of size or form say: where it was measured, in what unit, and how warm."""

import re
from itertools import takewhile

from dimarea.errors import InputError
from dimarea.io.tables import shape_words as known
from dimarea.io.tables.shape_columns import in_si
from dimarea.io.tables.shape_words import KINDS, plain, stems
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import words
from dimarea.io.text.numbers import parse
from dimarea.io.text.units import ANGLE, LENGTH, TEMPERATURE, Kind

_VALUE = re.compile(
    r"(?P<word>[^\W\d_]+|@)?[\s=:]*(?<![0-9.,])(?P<number>[-−+]?[0-9]+(?:[.,][0-9]+)?)\s*"
    r"(?P<unit>(?:[°º]|deg)\s*[CF]\b|[°º]|[^\W\d_]+)"
)
_AT = ("at", "@", "bei", "a", "bij", "op")
_NOT = {"not", "nicht", "non", "niet", "sin"}
_UNIT = re.compile(r"(?:\b(?:in|en)\s+|[(\[])([^\W\d_]+)\b(?!\s*[/×*·x]\s*[0-9])")  # but not "in µm/10"


def _titles(table: Table, footnotes: bool = False) -> list[str]:
    """In a file with commas, a title's decimal comma has split it in two."""
    below = takewhile(lambda row: sum(map(bool, map(parse, row[1]))) < 2, reversed(table.grid.rows))
    lines = [*table.grid.above, *(below if footnotes else ())]
    between = "," if table.grid.form.endswith("commas") else " "
    titles = [between.join(filter(None, cells))[:500] for _, cells in lines]
    return [re.sub(r"(?<![0-9]),|,(?![0-9])", " ", title) for title in titles]


def _stems(title: str) -> set[str]:
    return {stem for word in words(title) for stem in stems(word)}


def forms(table: Table) -> list[str]:
    """Roundness or straightness, if the titles name them."""
    meant = {KINDS.get(stem) for title in _titles(table) for stem in _stems(title)}
    return [kind for kind in ("roundness", "straightness") if kind in meant]


def _values(table: Table, kind: Kind, footnotes: bool = False) -> list[tuple[str, float]]:
    """Each value of this kind, with the word before it."""
    found = []
    for match in (match for title in _titles(table, footnotes) for match in _VALUE.finditer(title)):
        value = in_si(float(match["number"].replace(",", ".").replace("−", "-")), match["unit"], kind)
        if value is not None and match["unit"] != "in":
            found.append((plain(match["word"] or ""), value))
    return found


def place(table: Table, name: str, needed: bool) -> float | None:
    """The one height or angle in the titles. Unless the table is useless without it, it must be called by name."""
    values = _values(table, LENGTH if name == "height" else ANGLE)
    found = {value for word, value in values if KINDS.get(word) == name or (word, name) == ("h", "height")}
    if needed and not found:
        found = {value for word, value in values if name == "angle" or word in _AT}
    if len(found) > 1 and needed:
        raise InputError(
            f"{table.origin}: the lines above the header state more than one {name}. Give the right one in the job, "
            f'as in {{ file = "…", {name} = "…" }}.'
        )
    return found.pop() if len(found) == 1 else None


def unit(table: Table, of_deviations: bool = False) -> str:
    """The unit of a title such as "deviations in um". If `of_deviations`, titles that speak of sizes do not count."""
    found = set()
    for title in _titles(table):
        every = _stems(title)
        meant = {KINDS.get(word) for word in every}
        if of_deviations and meant & {"radius", "diameter"}:
            continue
        if (every & known.DEVIATION or meant - {None, "height", "angle"}) and "height" not in meant:
            found |= {text for text in _UNIT.findall(title) if in_si(0, text, LENGTH) is not None}
    return found.pop() if len(found) == 1 else ""


def temperatures(table: Table) -> list[float]:
    return [value for _, value in _values(table, TEMPERATURE, footnotes=True) if 273 < value < 323]


def say_corrected(table: Table, reference: float) -> bool:
    """Whether a title or footnote says "corrected", or "at 20 °C" if that is the reference temperature."""
    said = map(_stems, _titles(table, footnotes=True))
    values = _values(table, TEMPERATURE, footnotes=True)
    return any(every & known.CORRECTED and not every & _NOT for every in said) or any(
        word in (*_AT, "to", "auf") and abs(value - reference) < 1e-6 for word, value in values
    )
