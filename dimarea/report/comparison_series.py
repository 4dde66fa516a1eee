"""One artefact's entries, arranged by laboratory, loop and pressure."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from dimarea.arrays import Array
from dimarea.comparison.artefact import Pressure
from dimarea.comparison.equivalence import Equivalence, normalised
from dimarea.report.rounding import decimals, fixed, unit_text


def rounded(sizes: Array, sign: str = "") -> Callable[[float], str]:
    """To two digits of the smallest of these sizes that is not next to zero. One vast size costs the rest nothing."""
    usable = np.abs(sizes[np.abs(sizes) > 0])
    places = decimals(max(usable.min(), np.median(usable) / 1e3)) if len(usable) else 2
    return lambda value: (sign if value > 0 else "") + fixed(value, places)


def bracketed(unit: str) -> str:
    return f" ({unit_text(unit)})" if unit_text(unit) else ""


def discrepant(result: Equivalence) -> Array:
    return np.asarray((np.abs(normalised(result.reference.d, result.reference.u_d)) > 1) & ~result.inconclusive)


def unsupported(result: Equivalence) -> Array:
    return np.array([verdict is False for verdict in result.supported])


@dataclass(frozen=True)
class Series:
    results: tuple[Equivalence, ...]

    @property
    def name(self) -> str:
        return self.results[0].artefact.name

    @property
    def tested(self) -> bool:
        """Whether the results have uncertainties."""
        return self.results[0].reference.test is not None

    @cached_property
    def pressures(self) -> list[Pressure]:
        given = {p.pascals: p for result in self.results if (p := result.artefact.pressure)}
        return [given[pascals] for pascals in sorted(given)]

    @cached_property
    def axis(self) -> Array:
        """The pressures, all in the unit of the highest."""
        top = self.pressures[-1]
        return np.array(
            [p.value if p.unit == top.unit else p.pascals * top.value / top.pascals for p in self.pressures]
        )

    @property
    def pressure_heading(self) -> str:
        return f"pressure ({self.pressures[-1].unit})"

    @cached_property
    def loops(self) -> list[str]:
        return list(dict.fromkeys(result.loop for result in self.results))

    @cached_property
    def participants(self) -> list[tuple[str, str]]:
        """Each laboratory with its loop, loop by loop."""
        pairs = dict.fromkeys((lab, result.loop) for result in self.results for lab in result.artefact.labs)
        return sorted(pairs, key=lambda pair: self.loops.index(pair[1]))

    @cached_property
    def in_ppm(self) -> bool:
        return all(abs(r.per_million) * np.abs(r.reference.d).max() < 1e4 for r in self.results)

    @property
    def unit(self) -> str:
        """That in which differences are shown."""
        return "ppm" if self.in_ppm else unit_text(self.results[0].artefact.unit)

    @property
    def in_unit(self) -> str:
        return bracketed(self.unit)

    def scale(self, result: Equivalence) -> float:
        return abs(result.per_million) if self.in_ppm else 1.0

    def column(self, result: Equivalence) -> int:
        pressure = result.artefact.pressure
        return [p.pascals for p in self.pressures].index(pressure.pascals) if pressure else 0

    def grid(self, of: Callable[[Equivalence], Any]) -> Array:
        """A row for each participant and a column for each pressure, with NaN in the gaps."""
        rows = {pair: i for i, pair in enumerate(self.participants)}
        grid = np.full((len(rows), max(len(self.pressures), 1)), np.nan)
        for result in self.results:
            grid[[rows[lab, result.loop] for lab in result.artefact.labs], self.column(result)] = of(result)
        return grid

    def along(self, of: Callable[[Equivalence], float], loop: str | None = None) -> Array:
        """A figure at each pressure: that of one loop, or else of the first that has the pressure."""
        figures = np.full(max(len(self.pressures), 1), np.nan)
        for result in reversed(self.results):
            if loop in (None, result.loop):
                figures[self.column(result)] = of(result)
        return figures
