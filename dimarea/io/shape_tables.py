"""Tables of size and form: which column is what, and for which part."""

from dataclasses import dataclass, replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.parts import Readings
from dimarea.dimensional.traces import Trace
from dimarea.errors import InputError, listing, located
from dimarea.io.headings import Heading, heading, words
from dimarea.io.table import Table
from dimarea.io.units import ANGLE, LENGTH, conversion, is_unit


def _meanings(**spellings: str) -> dict[str, str]:
    return {word: meaning for meaning, listed in spellings.items() for word in listed.split()}


_PARTS = _meanings(piston="piston pistons", cylinder="cylinder cylinders cyl bore")
_KINDS = _meanings(
    radius="radius radii r",
    diameter="diameter diameters dia diam d ø ⌀ ∅",
    roundness="roundness",
    straightness="straightness",
    angle="angle phi φ theta θ azimuth angular direction orientation",
    height="height heights z x position pos level depth",
)
_DEVIATION = {"deviation", "deviations", "dev", "δ", "∆", "delta"}
# Words that make a column something other than a reading of the part.
_NOT_DATA = {
    "mean", "average", "avg", "median", "sd", "std", "stdev", "stddev", "standard", "sigma", "σ", "s", "u", "unc",
    "uncertainty", "error", "min", "max", "minimum", "maximum", "range", "spread", "gap", "clearance", "difference",
    "diff", "nominal", "nom", "tolerance", "tol", "count", "probe", "stylus", "ball", "tip", "sum",
}  # fmt: skip
_COUNTERS = {"reading", "readings", "run", "repeat", "rep", "series", "measurement", "meas", "no", "nr", "trial"}
_IDLE = {"of", "the", "measured", "actual", "value", "axial", "vertical", "h", "l", "deg", *_COUNTERS}

_MEASURES = ("radius", "diameter", "roundness", "straightness", "deviation", "height")
ROLES = (*_MEASURES, "angle", "part", *(f"{p} {m}" for p in ("piston", "cylinder") for m in _MEASURES))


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
    if column.name in ("part", "component", "element", "item", "object", "unit", "units"):
        return Column("unit" if column.name.startswith("unit") else "part")
    parts = {_PARTS[word] for word in every if word in _PARTS}
    symbols = {word for word in cased if word in ("r", "R", "d", "D")}
    kinds = {_KINDS[word] for word in every if word in _KINDS}
    if _NOT_DATA & set(every) or len(parts) > 1 or len(symbols) > 1:
        return None
    numbers = [word for word in every if word[0].isdigit() and float(word) < 1000]
    deviation = bool(_DEVIATION & set(every))
    if kinds == {"angle", "height"} or (
        kinds == {"height"} and is_unit(column.unit) and conversion(column.unit, ANGLE)
    ):
        kinds = {"angle"}
    if len(kinds) > 1:
        # A measure outranks a place or direction that qualifies it, as in "diameter X".
        kinds = kinds & {"roundness", "straightness"} or kinds & {"radius", "diameter"}
    extra = [w for w in every if w not in (*_PARTS, *_DEVIATION, *_IDLE, *numbers) and _KINDS.get(w) not in kinds]
    if not kinds and not extra and (parts or deviation or numbers):
        kinds = {"size"}
    if len(kinds) != 1:
        return None
    hint = "" if not symbols else "piston" if symbols.pop().islower() else "cylinder"
    return Column(kinds.pop(), "".join(parts), hint, deviation, " ".join(numbers), tuple(extra))


def vocabulary(column: Heading) -> str | None:
    found = classify(column)
    return found.role if found else None


def columns_of(table: Table) -> dict[int, Column]:
    """Every column that can be placed. A role that the job names is taken from the job alone."""
    found = {}
    named = [classify(heading(role)) for role in table.options.columns]
    for i, column in enumerate(table.headings):
        role = table.options.named(column)
        placed = classify(heading(role) if role else column)
        if placed and role:
            own = classify(column)
            if own and {own.kind, placed.kind} == {"radius", "diameter"} and not own.hint:
                raise InputError(f"{table.place(i)}: the header says {own.kind}, the job {placed.kind}. Correct one.")
            found[i] = replace(placed, number=str(i), deviation=placed.deviation or bool(own and own.deviation))
        elif placed and not any(n and _group(n) == _group(placed) and n.part in ("", placed.part) for n in named):
            found[i] = placed
    return found


def _group(column: Column) -> str:
    return "size" if column.kind in ("radius", "diameter") else column.kind


def _for_part(columns: dict[int, Column], part: str) -> dict[int, Column]:
    """A column that names the part; else r or d beside R or D; else those that name no part."""
    own = {i: c for i, c in columns.items() if c.part == part}
    free = {i: c for i, c in columns.items() if not c.part}
    if own:
        return own
    if len({c.hint for c in free.values()} - {""}) == 2:
        return {i: c for i, c in free.items() if c.hint == part}
    return free


def _single(table: Table, kind: str, part: str) -> int | None:
    found = list(_for_part({i: c for i, c in columns_of(table).items() if c.kind == kind}, part))
    # Beside "z (mm)", a "position" without a unit merely counts the points.
    found = [i for i in found if table.headings[i].unit] or found
    return table.only(kind, found) if found else None


def _missing(table: Table, what: str, example: str, role: str) -> InputError:
    return InputError(
        f"{table.origin}, row {table.grid.header[0]}: no column of {what} among {table.names()}. Name it like "
        f'\'{example}\', or in a job: {{ file = "…", columns = {{ {role} = "its header" }} }}.'
    )


def holds_both_parts(table: Table) -> bool:
    columns = columns_of(table).values()
    marked = {c.part or c.hint for c in columns if _group(c) == "size"}
    return marked >= {"piston", "cylinder"} or any(c.kind == "part" for c in columns)


def _readings(table: Table, part: str, chosen: list[int], role: str, with_angle: bool) -> Readings:
    """Every filled cell of the chosen columns, with its height, in the order of the rows."""
    height = _single(table, "height", part)
    if height is None:
        raise _missing(table, "heights", "height (mm)", "height")
    angle = _single(table, "angle", part) if with_angle else None
    by_part, by_unit = _single(table, "part", part), _single(table, "unit", part)
    labels = [i for i in (by_part, by_unit) if i is not None]
    table = table.data([height, *chosen, *([] if angle is None else [angle])], labels, key=height)
    if by_unit is not None:
        table = _with_unit_column(table, by_unit, chosen)
    columns = [table.numbers(i, role, LENGTH, required=False) for i in chosen]
    values = np.column_stack(columns) if len(columns) > 1 else columns[0][:, None]
    filled = ~np.isnan(values)
    if by_part is not None:
        filled &= _rows_of_part(table, by_part, part)[:, None]
    if not filled.any():
        raise InputError(f"{table.place(chosen[0])}: there is no value for the {part}. Fill the column in.")
    whole = len(chosen) == 1 and filled.all()  # the usual case, which needs no copies
    row = slice(None) if whole else np.nonzero(filled)[0]
    places = []
    for column, name, kind in ((height, "height", LENGTH), (angle, "angle", ANGLE)):
        found = None if column is None else table.numbers(column, name, kind, required=False)[row]
        if column is not None and found is not None and np.isnan(found).any():
            number = table.rows[row][np.argmax(np.isnan(found))]
            raise InputError(f"{table.place(column, number)}: the {name} is missing. Fill it in, or remove the row.")
        places.append(found)
    assert places[0] is not None
    if by_part is None and not whole and (empty := table.rows[~filled.any(axis=1)]).size:
        table.reading.notes[f"no {role} in row(s) {listing(empty[:7])}"] = None
    return Readings(places[0], columns[0] if whole else values[filled], table.origin, table.rows[row], places[1])


def _with_unit_column(table: Table, column: int, chosen: list[int]) -> Table:
    stated = set(table.texts(column, "unit")) - {""}
    if len(stated | {table.headings[i].unit for i in chosen} - {""}) > 1:
        raise InputError(f"{table.place(column)}: the units differ between rows, or from the header. Use one unit.")
    return replace(table, options=replace(table.options, unit=table.options.unit or next(iter(stated), None)))


def _rows_of_part(table: Table, column: int, part: str) -> Array:
    cells = table.texts(column, "part")
    named = {cell: {_PARTS[w.lower()] for w in words(cell) if w.lower() in _PARTS} for cell in set(cells)}
    if len(named) == 1 and not any(named.values()):
        return np.ones(len(cells), dtype=bool)  # a serial number or the like
    for row, cell in zip(table.rows, cells, strict=True):
        if len(named[cell]) != 1:
            raise InputError(f"{table.place(column, row)}: '{cell}' names no part. Write piston or cylinder.")
    return np.array([part in named[cell] for cell in cells])


def _repeats(table: Table, columns: dict[int, Column], role: str) -> list[int]:
    """Several columns are repeats only if they differ by a number alone."""
    alike = {replace(column, number="") for column in columns.values()}
    numbers = {column.number for column in columns.values()} - {""}
    if len(alike) > 1 or len(numbers) < len(columns):
        table.only(role, list(columns))
    return list(columns)


def read_sizes(
    table: Table, part: str, stated: str | None, nominal: float | None = None, named: bool = True
) -> Readings:
    """The part's radii. `stated` is what the job's key says, radius or diameter; `nominal` is of that kind.

    `named` is false where the part is only assumed, and should not be reported as read.
    """
    sizes = {i: c for i, c in columns_of(table).items() if _group(c) == "size"}
    columns = _for_part(sizes, part)
    if not columns and sizes:
        other = next(iter(sizes))
        raise InputError(
            f"{table.place(other)}: this column is the {sizes[other].part}'s, and none is the {part}'s. "
            "Are the files swapped, or is a column missing?"
        )
    if not columns:
        raise _missing(table, f"the {part}'s readings", f"{part} {stated or 'radius'} (mm)", stated or "radius")
    # The key picks between radii and diameters, and full sizes go before deviations unless a nominal is given.
    columns = {i: c for i, c in columns.items() if c.deviation == (nominal is not None)} or columns
    if any(c.kind != "size" for c in columns.values()):
        columns = {i: c for i, c in columns.items() if c.kind != "size" or c.number}
    columns = {i: c for i, c in columns.items() if c.kind in (stated, "size")} if stated and any(
        c.kind == stated for c in columns.values()
    ) else columns  # fmt: skip
    chosen = _repeats(table, columns, f"{part}'s size")
    first = columns[chosen[0]]
    kind = stated if first.kind == "size" else first.kind
    with located(table.place(chosen[0])):
        if kind is None:
            raise InputError(f"is this a radius or a diameter? Say which, as in '{part} diameter (mm)'.")
        if stated and kind != stated:
            keys = {"radius": "radii", "diameter": "diameters"}
            raise InputError(f"the header says {kind} but the job's key is `{keys[stated]}`. Use `{keys[kind]}`.")
        if first.deviation and nominal is None:
            raise InputError(
                f'these are deviations. In a job, give the {part}\'s `nominal` {kind}, such as "35.33 mm".'
            )
    role = (
        f"{first.part or (part if first.hint and named else '')} {kind}{' deviation' * (nominal is not None)}".strip()
    )
    readings = _readings(table, part, chosen, role, with_angle=True)
    values = readings.values
    if nominal is not None:
        worst = np.argmax(np.abs(values))
        if abs(values[worst]) > 0.05 * nominal:
            raise InputError(
                f"{readings.place(worst)}: {values[worst] * 1e3:g} mm is too large for a deviation from `nominal`. "
                "Remove that key if the table holds full sizes, or check the unit."
            )
        values = values + nominal
    return replace(readings, values=values / 2 if kind == "diameter" else values)


def read_form(table: Table, part: str, kind: str) -> Readings | list[Trace]:
    """Roundness or straightness: traces if the table has angles, else one number a height."""
    every = columns_of(table)
    columns = _for_part({i: c for i, c in every.items() if c.kind == kind}, part)
    columns = columns or _for_part({i: c for i, c in every.items() if c.kind == "size" or c.deviation}, part)
    columns = {i: c for i, c in columns.items() if c.kind in (kind, "size", "radius")}
    if not columns:
        raise _missing(table, f"the {part}'s {kind}", f"{kind} (um)", kind)
    chosen = table.only(f"{part}'s {kind}", list(columns))
    readings = _readings(table, part, [chosen], f"{columns[chosen].part} {kind}".strip(), with_angle=True)
    if readings.angles is None:
        return readings
    at, along = (readings.heights, readings.angles) if kind == "roundness" else (readings.angles, readings.heights)
    order = slice(None) if np.all(at[1:] >= at[:-1]) else np.argsort(at, kind="stable")
    at, along, values = at[order], along[order], readings.values[order]
    bounds = np.concatenate([[0], np.flatnonzero(np.diff(at) > 1e-9) + 1, [len(at)]])
    if len(bounds) > 200:
        raise InputError(
            f"{table.origin}: this would be {len(bounds) - 1} {kind} traces. Give all points of one trace the same "
            f"{'height' if kind == 'roundness' else 'angle'}, and check that the two kinds are not swapped."
        )
    pieces = map(slice, bounds[:-1], bounds[1:])
    return [Trace(kind, float(at[piece.start]), along[piece], values[piece], table.origin) for piece in pieces]
