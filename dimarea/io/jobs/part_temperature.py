"""The temperature at which a part's sizes hold, from the job's key, a column, a header or a title."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from dimarea.dimensional.measured.parts import Readings
from dimarea.errors import InputError
from dimarea.gases import ZERO_CELSIUS
from dimarea.io.jobs.keys.common import LABORATORY
from dimarea.io.tables import shape_titles
from dimarea.io.tables.shape_columns import Column, columns_of, distinct_cells, group, is_temperature, of_kind
from dimarea.io.tables.table import Table
from dimarea.uncertainty.uncertain import Uncertain, exact

_SAME = 0.005  # K. This moves the area of a steel unit by 0.1 ppm.
_CARBIDE, _STEEL = 4.5, 11.0  # typical expansions in 10⁻⁶/K, only to show an effect's size
_MEND = "If the sizes are already corrected, say so in their header, as in 'diameter at 20 °C (mm)'."


class AtTemperature(NamedTuple):
    """Readings that all hold at one temperature. None is the reference temperature."""

    readings: Readings
    temperature: Uncertain | None
    in_header: bool


def at_one_temperature(
    table: Table, part: str, readings: Readings, stated: Uncertain | None, expansion: Uncertain | None, reference: float
) -> AtTemperature:
    columns = columns_of(table)
    sizes = {i: c for i, c in columns.items() if i in table.reading.used and group(c) == "size"}
    sizes = {i: c for i, c in sizes.items() if (c.part or c.hint) == part} or sizes
    if any(c.corrected or c.temperature is not None for c in sizes.values()):
        _check_header(table, sizes, stated, reference)
        return AtTemperature(readings, stated, stated is None)
    if readings.temperatures is None:
        if stated is None:
            _warn_of_others(table, part, reference)
        return AtTemperature(readings, stated, False)
    (column,) = of_kind(columns, "temperature", part)
    t = readings.temperatures
    readable = (t > LABORATORY.low) & (t < LABORATORY.high)
    left_out = f"{table.origin}: the column '{table.headings[column].label}' was left out"
    if not distinct_cells(table, column):
        return AtTemperature(readings, stated, False)
    if expansion is None:
        if not readable.any() or np.abs(t[readable] - reference).max() > _SAME:
            effect = _effect(float(t[readable].mean()), reference) if readable.any() else ""
            table.reading.warn(f"{left_out}, as it needs the {part}'s `expansion` in a job. {effect}{_MEND}")
        return AtTemperature(readings, None, False)
    if stated is None and _seem_corrected(table, sizes, reference):
        if readable.any() and np.abs(t[readable] - reference).max() > _SAME:
            table.reading.warn(
                f"{left_out}, as the table suggests that its sizes are corrected. It would change A0 by "
                f"{float(expansion) * (reference - t[readable].mean()) * 1e6:+.2g} ppm. To use it, give its mean as "
                f"the {part}'s `temperature`. {_MEND}"
            )
        return AtTemperature(readings, None, False)
    if not readable.all():
        if stated is None:
            raise InputError(
                f"{table.place(column, readings.rows[np.argmin(readable)])}: this is no temperature of a laboratory. "
                "Give every reading one, with its unit in the header, or state the part's `temperature` in the job."
            )
        table.reading.warn(f"{left_out}, as not every reading has one. The job's `temperature` was used for all.")
        return AtTemperature(readings, stated, False)
    mean = float(t[0] + np.mean(t - t[0]))
    if stated is not None and not t.min() - 10 * _SAME <= float(stated) <= t.max() + 10 * _SAME:
        table.reading.warn(
            f"{left_out}, as the job's `temperature` of {_celsius(float(stated))} is not among its values. They would "
            f"change A0 by {float(expansion) * (float(stated) - mean) * 1e6:+.2g} ppm. Remove the wrong one."
        )
        return AtTemperature(readings, stated, False)
    table.reading.used[column] = "temperature", table.unit(column, "temperature")
    # Each size goes to the mean temperature. The model takes it from there, with the errors of the job's keys.
    stretch = (1 + float(expansion) * (mean - reference)) / (1 + float(expansion) * (t - reference))
    temperature = exact(mean) if stated is None else stated + exact(mean - float(stated))
    return AtTemperature(replace(readings, values=readings.values * stretch), temperature, False)


def _seem_corrected(table: Table, sizes: dict[int, Column], reference: float) -> bool:
    """Going by a title, or by a name such as d20."""
    numbers = {column.number for column in sizes.values()}
    return numbers == {f"{reference - ZERO_CELSIUS:g}"} or shape_titles.say_corrected(table, reference)


def _celsius(kelvin: float) -> str:
    return f"{kelvin - ZERO_CELSIUS:.4g} °C"


def _effect(temperature: float, reference: float) -> str:
    carbide, steel = (f"{each * (reference - temperature):+.2g} ppm" for each in (_CARBIDE, _STEEL))
    return f"Correcting from {_celsius(temperature)} would change A0 by {carbide} for carbide, or {steel} for steel. "


def _check_header(table: Table, sizes: dict[int, Column], stated: Uncertain | None, reference: float) -> None:
    for i, column in sizes.items():
        held = reference if column.temperature is None else column.temperature
        if stated is None and abs(held - reference) > 1e-6:
            raise InputError(
                f"{table.place(i)}: these sizes are not at the reference temperature. In a job, give the part's "
                "`temperature` and `expansion`, or set `reference_temperature`."
            )
        if stated is not None and abs(held - float(stated)) > _SAME:
            table.reading.warn(
                f"{table.place(i)}: the header says that these sizes hold at {_celsius(held)}, but they were corrected "
                f"from the job's `temperature` of {_celsius(float(stated))}. If the header is right, correct or "
                "remove that key."
            )


def _warn_of_others(table: Table, part: str, reference: float) -> None:
    """A temperature in a title, or in a column that is not clearly the part's."""
    mend = f"If the {part} was measured at that temperature, give its `temperature` and `expansion` in a job. {_MEND}"
    titles = shape_titles.temperatures(table)
    if titles and min(abs(each - reference) for each in titles) > _SAME:
        table.reading.warn(
            f"{table.origin}: the temperature in a title or footnote had no effect. "
            f"{_effect(titles[0], reference)}{mend}"
        )
    columns = columns_of(table)
    for i, column in enumerate(table.headings):
        own = i not in columns or columns[i].part in ("", part)
        if own and is_temperature(column) and distinct_cells(table, i):
            table.reading.warn(f"{table.origin}: the column '{column.label}' was left out. {mend}")
