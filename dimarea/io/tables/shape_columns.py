"""What each column of a table of size or form holds, going by its header."""

import re
from dataclasses import dataclass, replace

from dimarea.errors import InputError
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import Heading, heading, words
from dimarea.io.text.units import ANGLE, conversion, is_unit


def _meanings(**spellings: str) -> dict[str, str]:
    return {word: meaning for meaning, listed in spellings.items() for word in listed.split()}


PART_WORDS = _meanings(piston="piston pistons", cylinder="cylinder cylinders cyl bore")
_KINDS = _meanings(
    radius="radius radii r",
    diameter="diameter diameters dia diam d ø ⌀ ∅",
    roundness="roundness",
    straightness="straightness",
    angle="angle phi φ theta θ azimuth angular direction orientation",
    height="height heights z x position pos level depth distance",
)
DEVIATION_WORDS = {"deviation", "deviations", "dev", "δ", "∆", "delta"}
# Words that make a column something other than a reading of the part.
_NOT_DATA = {
    "mean",
    "average",
    "avg",
    "median",
    "sd",
    "std",
    "stdev",
    "stddev",
    "standard",
    "sigma",
    "σ",
    "s",
    "u",
    "unc",
    "uncertainty",
    "error",
    "min",
    "max",
    "minimum",
    "maximum",
    "range",
    "spread",
    "gap",
    "clearance",
    "difference",
    "diff",
    "nominal",
    "nom",
    "tolerance",
    "tol",
    "count",
    "probe",
    "stylus",
    "ball",
    "tip",
    "sum",
    "half",
    "semi",
    "double",
    "twice",
}
_COUNTERS = {"reading", "readings", "run", "repeat", "rep", "series", "measurement", "meas", "no", "nr", "trial"}
_IDLE = {"of", "the", "measured", "actual", "value", "axial", "vertical", "h", "l", "deg", "from", "mm", *_COUNTERS}

_LABELS = _meanings(part="part component element item object", unit="unit units", serial="serial sn artefact")
_LABELS |= dict.fromkeys(("serial no", "serial number", "s n"), "serial")
_LABELS |= dict.fromkeys(("run", "run no", "run nr", "run number", "series", "cycle"), "run")
_TWO_RADII = re.compile(r"(?<![0-9A-Za-z.])2\s*[*·x×]?\s*[rR](?![A-Za-z])")
_SCALED = re.compile(r"(?:(?<![A-Za-z])x|[×*/])\s*2(?![0-9])")
TEMPERATURE = re.compile(r"([0-9]+(?:[.,][0-9]+)?)\s*(?:[°º]\s*|deg\s*)C")

_MEASURES = ("radius", "diameter", "roundness", "straightness", "deviation", "height")
ROLES = (*_MEASURES, "angle", "part", "run", *(f"{p} {m}" for p in ("piston", "cylinder") for m in _MEASURES))


@dataclass(frozen=True)
class Column:
    """`kind` is "size" if the header does not say radius or diameter. `hint` is the part by letter case."""

    kind: str
    part: str = ""
    hint: str = ""
    deviation: bool = False
    number: str = ""
    extra: tuple[str, ...] = ()

    @property
    def role(self) -> str:
        return f"{self.part} {self.kind}".strip()


def classify(column: Heading) -> Column | None:
    cased = (*column.words, *words(column.aside))
    every = [word.lower() for word in cased]
    if kind := _LABELS.get(column.name):
        return Column(kind)
    parts = {PART_WORDS[word] for word in every if word in PART_WORDS}
    symbols = {word for word in cased if word in ("r", "R", "d", "D")}
    kinds = {_KINDS[word] for word in every if word in _KINDS}
    if DEVIATION_WORDS & set(every):
        every = [word for word in every if word not in ("nominal", "nom")]
    if _NOT_DATA & set(every) or len(parts) > 1 or len(symbols) > 1 or _SCALED.search(column.label):
        return None
    if kinds == {"radius"} and _TWO_RADII.search(column.label):
        kinds, every = {"diameter"}, [word for word in every if word not in ("2", "r", "x")]
    elif parts and not kinds and column.unit and {"od", "id"} & set(every):
        kinds, every = {"diameter"}, [word for word in every if word not in ("od", "id")]
    temperature = TEMPERATURE.search(column.label)
    numbers = [word for word in every if word[0].isdigit() and float(word) < 1000]
    deviation = bool(DEVIATION_WORDS & set(every))
    if kinds == {"angle", "height"} or (
        kinds == {"height"} and is_unit(column.unit) and conversion(column.unit, ANGLE)
    ):
        kinds = {"angle"}
    if len(kinds) > 1:
        # A measure outranks a place or direction that qualifies it, as in "diameter X".
        kinds = kinds & {"roundness", "straightness"} or kinds & {"radius", "diameter"}
    extra = [
        w for w in every if w not in (*PART_WORDS, *DEVIATION_WORDS, *_IDLE, *numbers) and _KINDS.get(w) not in kinds
    ]
    if temperature:
        extra.append(temperature[0])  # sizes at two temperatures are no repeats
    if not kinds and not extra and (parts or deviation or numbers or {"actual", "measured"} & set(every)):
        kinds = {"size"}
    if len(kinds) != 1:
        return None
    hint = "" if not symbols else "piston" if symbols.pop().islower() else "cylinder"
    return Column(kinds.pop(), "".join(parts), hint, deviation, " ".join(numbers), tuple(extra))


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
            own = classify(column)
            if own and {own.kind, placed.kind} == {"radius", "diameter"} and not own.hint:
                raise InputError(f"{table.place(i)}: the header says {own.kind}, the job {placed.kind}. Correct one.")
            columns[i] = replace(placed, number=str(i), deviation=placed.deviation or bool(own and own.deviation))
        elif placed and not any(n and group(n) == group(placed) and n.part in ("", placed.part) for n in named):
            columns[i] = placed
    return columns


def group(column: Column) -> str:
    return "size" if column.kind in ("radius", "diameter") else column.kind
