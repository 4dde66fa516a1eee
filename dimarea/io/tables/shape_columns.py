"""What each column of a table of size or form holds, going by its header."""

import math
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from string import digits

import numpy as np

from dimarea.errors import InputError
from dimarea.io.formats.grid import is_comment
from dimarea.io.tables import shape_words as known
from dimarea.io.tables.shape_words import KINDS, PART_WORDS, plain, stems
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import Heading, heading, words
from dimarea.io.text.numbers import MISSING
from dimarea.io.text.units import ANGLE, LENGTH, TEMPERATURE, Kind, conversion, is_unit

_TWO_RADII = re.compile(r"(?<![0-9A-Za-z.])2\s*[*·x×]?\s*[rR](?![A-Za-z])")
_SCALED = re.compile(r"(?:(?<![A-Za-z])x|[×*/])\s*2(?![0-9])")
_ELIDED = re.compile(r"\b[dl]['’](?=\w)")  # the d of "hauteur d'engagement" is no diameter
AXIS_ANGLES = {"x": 0.0, "y": math.pi / 2}

_MEASURES = ("radius", "diameter", "roundness", "straightness", "deviation", "height", "temperature")
ROLES = (*_MEASURES, "angle", "part", "run", *(f"{p} {m}" for p in ("piston", "cylinder") for m in _MEASURES))


@dataclass(frozen=True)
class Column:
    """`kind` is "size" if the header does not say radius or diameter. `hint` is the part by letter case.

    `number` tells runs apart. `angle`, `height` and `temperature` are those that the header states, in SI, and
    `understood` holds their text. `extra` holds the words that mean nothing to us.
    """

    kind: str
    part: str = ""
    hint: str = ""
    deviation: bool = False
    number: str = ""
    extra: tuple[str, ...] = ()
    angle: float | None = None
    height: float | None = None
    temperature: float | None = None
    corrected: bool = False
    understood: tuple[str, ...] = field(default=(), compare=False)

    @property
    def role(self) -> str:
        return f"{self.part} {self.kind}".strip()


def in_si(value: float, unit: str, kind: Kind) -> float | None:
    found = conversion(unit, kind) if is_unit(unit) else None
    return value * found[0] + found[1] if found else None


def _stated(column: Heading, every: list[str]) -> Column:
    """The place and the temperature that a header states. A length is a height only where the header says so."""
    found: dict[str, float] = {}
    understood = []
    for value, unit, text in column.stated:
        is_height = any(KINDS.get(word) == "height" or word == "h" for word in every)
        is_height |= bool(re.search(rf"(?:@|\b(?:at|bei|à|bij))[\s_]*{re.escape(text)}", column.label))
        for name, kind in (("temperature", TEMPERATURE), ("angle", ANGLE), ("height", LENGTH)):
            if (si := in_si(value, unit, kind)) is not None and name not in found and (is_height or name != "height"):
                found[name] = si
                understood.append(text)
                break
    angle, height, temperature = (found.get(name) for name in ("angle", "height", "temperature"))
    return Column("", angle=angle, height=height, temperature=temperature, understood=tuple(understood))


def header_words(column: Heading) -> list[str]:
    return [stem for word in _cased_words(column) for stem in stems(word)]


def _cased_words(column: Heading) -> list[str]:
    cased = [*column.words, *words(column.aside)]
    for elided in _ELIDED.findall(column.label):
        if elided[0] in cased:
            cased.remove(elided[0])
    return cased


def is_temperature(column: Heading) -> bool:
    if column.unit:
        return column.unit == "C" or in_si(0, column.unit, TEMPERATURE) is not None
    return any(word in known.TEMPERATURE and word.startswith("temp") for word in header_words(column))


@lru_cache(1024)  # every key of a job asks again about the same headers
def classify(column: Heading) -> Column | None:
    every = header_words(column)
    if kind := known.LABELS.get(plain(column.name)):
        return Column(kind)
    parts = {PART_WORDS[word] for word in every if word in PART_WORDS}
    if is_temperature(column):
        # The air's temperature, or the scale's, is not the part's.
        own = all(word in known.TEMPERATURE | known.IDLE or word in PART_WORDS or word == "part" for word in every)
        return Column("temperature", "".join(parts)) if own and len(parts) < 2 else None
    symbols = {word for word in _cased_words(column) if word in ("r", "R", "d", "D")}
    deviation = bool(known.DEVIATION & set(every))
    if deviation:
        every = ["sd" if word in ("type", "tipo") else word for word in every if word not in known.NOMINAL]
    if known.NOT_DATA & set(every) or len(parts) > 1 or len(symbols) > 1 or _SCALED.search(column.label):
        return None
    stated = _stated(column, every)
    if stated.height is not None:
        every = [word for word in every if KINDS.get(word) != "height"]
    if stated.angle is not None:
        every = [word for word in every if KINDS.get(word) != "angle"]
    kinds, every = _kinds(column, every, bool(parts))
    axes = [word for word in every if word in AXIS_ANGLES]
    if kinds in ({"radius"}, {"diameter"}) and len(axes) == 1 and stated.angle is None:
        stated = replace(stated, angle=AXIS_ANGLES[axes[0]])
        every = [word for word in every if word not in axes and KINDS.get(word) != "angle"]
    numbers = [word for word in every if word in known.WAYS or (word[0] in digits and float(word) < 1000)]
    placed = {*PART_WORDS, *known.DEVIATION, *known.IDLE, *known.CORRECTED, *numbers}
    extra = [word for word in every if word not in placed and KINDS.get(word) not in kinds]
    at_place = stated.angle is not None or stated.height is not None
    if not kinds and not extra and (parts or deviation or numbers or at_place or known.MEASURED & set(every)):
        kinds = {"size"}
    if len(kinds) != 1:
        return None
    return replace(
        stated,
        kind=kinds.pop(),
        part="".join(parts),
        hint="" if not symbols else "piston" if symbols.pop().islower() else "cylinder",
        deviation=deviation,
        number=" ".join(known.WAYS.get(word, word) for word in numbers),
        extra=tuple(extra),
        corrected=bool(known.CORRECTED & set(every)),
    )


def _kinds(column: Heading, every: list[str], of_part: bool) -> tuple[set[str], list[str]]:
    """What the words say that the column holds, and the words without those that only spell it in another way."""
    kinds = {KINDS[word] for word in every if word in KINDS}
    if kinds - {"height"} == {"radius"} and _TWO_RADII.search(column.label):
        return {"diameter"}, [word for word in every if word not in ("2", "r", "x")]
    if of_part and not kinds and column.unit and {"od", "id"} & set(every):
        return {"diameter"}, [word for word in every if word not in ("od", "id")]
    if kinds == {"angle", "height"} or (kinds == {"height"} and in_si(0, column.unit, ANGLE) is not None):
        return {"angle"}, [word for word in every if word not in KINDS]
    if len(kinds) > 1:
        # A measure outranks a place or direction that qualifies it, as in "diameter X".
        kinds = kinds & {"roundness", "straightness"} or kinds & {"radius", "diameter"}
    return kinds, every


def vocabulary(column: Heading) -> str | None:
    classified = classify(column)
    return classified.role if classified else None


def columns_of(table: Table) -> dict[int, Column]:
    """Every column that can be placed. A role that the job names is taken from the job alone."""
    columns = {}
    named = [classify(heading(role)) for role in table.options.columns]
    for i, column in enumerate(table.headings):
        role = table.options.named(column)
        placed = classify(heading(role) if role else column)
        if placed and role:
            columns[i] = _as_named(table, i, placed)
        elif placed and not any(n and group(n) == group(placed) and n.part in ("", placed.part) for n in named):
            columns[i] = _by_cells(table, i, placed) if placed.kind == "angle" else placed
    names = [column.name for column in table.headings]
    if all(names.count(axis) == 1 for axis in "xyz") and not any(n and n.kind == "height" for n in named):
        columns |= {names.index(axis): Column(axis) for axis in "xyz"}
    return columns


def _as_named(table: Table, column: int, placed: Column) -> Column:
    """The job gives the role. A place or temperature in the header still holds."""
    label = table.headings[column]
    own = classify(label)
    if own and {own.kind, placed.kind} == {"radius", "diameter"} and not own.hint:
        raise InputError(
            f"{table.place(column)}: the header says {own.kind}, the job {placed.kind}. If the header is right, write "
            f"`{own.kind}` under `columns`, with the key `{'radii' if own.kind == 'radius' else 'diameters'}`."
        )
    stated = own or _stated(label, header_words(label))
    deviation = placed.deviation or stated.deviation
    return replace(
        stated, kind=placed.kind, part=placed.part, hint="", deviation=deviation, number=f"#{column}", extra=()
    )


def distinct_cells(table: Table, column: int) -> set[str]:
    """The different cells of a column. A long stretch of plain numbers counts by its extremes."""
    cells = {plain(cells[column]) for _, cells in table.grid.rows if column < len(cells) and not is_comment(cells)}
    for piece in table.grid.bulk[column] if table.grid.bulk else []:
        cells |= {f"{extreme.reduce(piece):g}" for extreme in (np.fmin, np.fmax) if len(piece)}
    return {cell for cell in cells if cell not in MISSING}


def _by_cells(table: Table, column: int, placed: Column) -> Column:
    """A direction may be an angle, X and Y, or the way that the probe went."""
    cells = distinct_cells(table, column)
    if not cells:
        return Column("empty")
    if cells <= set(known.WAYS):
        return Column("way")
    return replace(placed, number="axes") if cells <= set(AXIS_ANGLES) else placed


def group(column: Column) -> str:
    return "size" if column.kind in ("radius", "diameter") else column.kind


def for_part(columns: dict[int, Column], part: str) -> dict[int, Column]:
    """A column that names the part; else r or d beside R or D; else those that name no part."""
    own = {i: c for i, c in columns.items() if c.part == part}
    free = {i: c for i, c in columns.items() if not c.part}
    if own:
        return own
    if len({c.hint for c in free.values()} - {""}) == 2:
        return {i: c for i, c in free.items() if c.hint == part}
    return free


def of_kind(columns: dict[int, Column], kind: str, part: str) -> list[int]:
    return list(for_part({i: c for i, c in columns.items() if c.kind == kind}, part))
