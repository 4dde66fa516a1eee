"""The circles that a measuring machine reports, and the choice of one part's among them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.points import AXES
from dimarea.errors import InputError, listing
from dimarea.io.formats.axis import heights_on_axis
from dimarea.io.formats.grid import Grid
from dimarea.io.formats.options import Options
from dimarea.io.text.numbers import parse
from dimarea.io.text.units import LENGTH, conversion


class ChoiceNeeded(InputError):
    """A sound export that holds more than one part, or may."""


@dataclass(frozen=True)
class Circle:
    """Numbers stay as the file spells them. A diameter or roundness that the row does not report is None."""

    row: int
    id: str
    centre: tuple[str, ...]
    diameter: str | None = None
    roundness: str | None = None
    unit: str = ""
    normal: tuple[str, ...] = ()
    feature: str = ""  # where one circle has several rows, the name that they share
    side: str = ""  # the file's own word for inner or outer
    run: str = ""
    serial: str = ""
    doubt: str = ""  # why it may not be what it seems
    fault: str = ""  # why it cannot be used

    def value(self, wanted: str) -> str | None:
        return self.roundness if wanted == "roundness" else self.diameter


@dataclass(frozen=True)
class Export:
    """`others` describes whatever else the file holds."""

    form: str
    circles: tuple[Circle, ...]
    others: tuple[str, ...] = ()


def pattern_of(circle: Circle) -> str:
    """A pattern for the circles whose names differ from this one's by their numbers alone."""
    name = re.sub(r"[\[?]", "?", circle.feature or circle.id)
    return re.sub(r"[0-9]+(?:[.,][0-9]+)?", "*", name)


def circles_grid(export: Export, origin: str, options: Options, wanted: str) -> Grid:
    """Heights with the diameters or roundness (`wanted`) of the chosen circles."""
    offered = [circle for circle in export.circles if circle.value(wanted) is not None]
    selected = _selected(offered, export, origin, options.select, wanted)
    chosen = _each_once(selected, origin, wanted)
    _check_one_part(chosen, origin, wanted)
    unit = _unit(chosen, origin, options.unit)
    sizes = _numbers([circle.diameter or "" for circle in chosen if circle.diameter])
    if not np.isfinite(sizes).any():  # roundness has rows of its own
        sizes = _numbers([circle.diameter for circle in export.circles if circle.diameter])
    size = float(np.nanmedian(np.abs(sizes))) if np.isfinite(sizes).any() else 0.0
    heights, axis, warnings = _heights(chosen, size, origin, options.axis)
    if not options.select:
        _check_apart(chosen, _numbers(heights), size, origin)
    if not (unit or options.unit or options.units):
        raise InputError(f"{origin}: the unit is missing from the export. Give it with --unit or `unit` in a job.")
    if len(runs := dict.fromkeys(circle.run for circle in chosen)) > 1:
        warnings.append(
            f"{origin}: the results numbered {listing(runs)} were taken as repeats on one part. If they are of "
            "different parts, export each by itself."
        )
    for doubt in dict.fromkeys(circle.doubt for circle in chosen if circle.doubt):
        warnings.append(f"{origin}, {listing(repr(c.id) for c in chosen if c.doubt == doubt)}: {doubt}")
    other = "roundness" if wanted == "diameter" else "diameter"
    counts = {
        f"{wanted} value(s) with other ids": len(offered) - len(selected),
        "row(s) that list a circle again": len(selected) - len(chosen),
        f"{other} value(s), unless this file is also given for them": sum(bool(c.value(other)) for c in export.circles),
    }
    suffix = f" ({unit})" if unit else ""
    return Grid(
        f"{export.form}, ids {listing(dict.fromkeys(c.feature or c.id for c in chosen), 4)} along {axis}",
        [],
        (1, [f"height{suffix}", wanted + suffix]),
        [(circle.row, [height, circle.value(wanted) or ""]) for circle, height in zip(chosen, heights, strict=True)],
        notes=(*(f"{count} {what}" for what, count in counts.items() if count), *export.others),
        warnings=tuple((None, warning) for warning in warnings),
    )


def _numbers(cells: Sequence[str]) -> Array:
    return np.array([number.value if number else np.nan for number in map(parse, cells)])


def matching(circles: Sequence[Circle], pattern: str, wanted: str) -> list[Circle]:
    return [
        circle
        for circle in circles
        if circle.value(wanted) is not None
        and any(fnmatchcase(name.lower(), pattern.lower()) for name in (circle.id, circle.feature or circle.id))
    ]


def _selected(offered: list[Circle], export: Export, origin: str, select: str | None, wanted: str) -> list[Circle]:
    if not offered:
        held = f" It holds: {'; '.join(export.others)}." if export.others else ""
        raise InputError(f"{origin}: the {export.form} has no {wanted} of a measured circle.{held} Export circles.")
    ids = f"Its {wanted} ids are: {listing(dict.fromkeys(repr(circle.id) for circle in offered), 10)}."
    patterns = dict.fromkeys(map(pattern_of, offered))
    mend = f"Give `select` a pattern for one part's ids, with * for any text, such as '{next(iter(patterns))}'."
    if not select:
        if len(patterns) > 1:
            raise ChoiceNeeded(f"{origin}: the {export.form} may hold more than one part. {mend} {ids}")
        return offered
    chosen = matching(offered, select, wanted)
    if not chosen:
        raise InputError(f"{origin}: no {wanted} has an id that matches '{select}'. {mend} {ids}")
    return chosen


def _each_once(circles: list[Circle], origin: str, wanted: str) -> list[Circle]:
    """A circle that is listed once for each of its characteristics was measured once."""
    once: dict[object, Circle] = {}
    for circle in circles:
        once.setdefault((circle.run, circle.centre, circle.value(wanted)) if circle.feature else circle, circle)
    first: dict[object, Circle] = {}
    for circle in once.values():
        earlier = first.setdefault((circle.run, circle.feature), circle)
        if circle.feature and earlier.id != circle.id and earlier.value(wanted) != circle.value(wanted):
            raise ChoiceNeeded(
                f"{origin}, rows {earlier.row} and {circle.row}: '{earlier.id}' and '{circle.id}' are two evaluations "
                f"of one circle, and differ in {wanted}. Narrow `select` to the ids of one evaluation."
            )
    return [c for c in once.values() if not c.feature or c.id == first[c.run, c.feature].id]


def _check_one_part(circles: list[Circle], origin: str, wanted: str) -> None:
    for circle in circles:
        if circle.fault or not parse(circle.value(wanted) or ""):
            cause = circle.fault or f"there is no number for its {wanted}"
            raise InputError(f"{origin}, row {circle.row}, '{circle.id}': {cause}. Narrow `select`, or export again.")
    if len(sides := {circle.side: repr(circle.id) for circle in circles if circle.side}) > 1:
        raise ChoiceNeeded(
            f"{origin}: inner and outer circles are mixed ({listing(sides.values())}). Narrow `select` to one part."
        )
    if len({circle.serial for circle in circles}) > 1:
        raise InputError(f"{origin}: the circles were measured on different workpieces. Export the results of one.")


def _check_apart(circles: list[Circle], heights: Array, size: float, origin: str) -> None:
    """Unless the user chose them, two circles at one height may be a piston and its bore as well as repeats."""
    order = np.argsort(heights, kind="stable")
    for i in np.flatnonzero(np.diff(heights[order]) <= 0.01 * size):
        a, b = circles[order[i]], circles[order[i + 1]]
        if a.id != b.id:
            raise ChoiceNeeded(
                f"{origin}: '{a.id}' and '{b.id}' lie at one height. If they are of different parts, give `select` a "
                "pattern for one part's ids. If they are repeats, give it '*'."
            )


def _unit(circles: list[Circle], origin: str, given: str | None) -> str:
    units = {circle.unit for circle in circles} - {""}
    if len(units) > 1:
        raise InputError(f"{origin}: the chosen rows mix {listing(sorted(units))}. Export them in one unit.")
    unit = units.pop() if units else ""
    if unit and given and unit.lower() != given.lower() and conversion(unit, LENGTH) != conversion(given, LENGTH):
        raise InputError(f"{origin}: the export is in {unit}, but {given} was given. Remove `unit`.")
    return unit


def _heights(circles: list[Circle], size: float, origin: str, stated: str | None) -> tuple[list[str], str, list[str]]:
    """The heights as text, the letter of the axis, and warnings."""
    centres = np.array([_numbers(circle.centre) for circle in circles])
    normals = np.nan_to_num([_numbers(circle.normal or ("", "", "")) for circle in circles])
    stated = stated.upper() if stated else None
    warnings = []
    if np.isnan(centres).any():
        lacking = np.isnan(centres[:, AXES.index(stated)]) if stated else np.isnan(centres).any(axis=1)
        if lacking.any() or not stated:
            circle = circles[int(np.argmax(lacking))]
            raise InputError(
                f"{origin}, row {circle.row}, '{circle.id}': there is no number for its position"
                + (f" along {stated}. Narrow `select`," if stated else ". Name the `axis`, narrow `select`,")
                + " or export again."
            )
        return [circle.centre[AXES.index(stated)] for circle in circles], stated, []
    try:
        heights, axis = heights_on_axis(centres, size, origin, None, normals)
    except InputError as error:
        if not stated:
            raise
        heights, axis = centres[:, AXES.index(stated)], stated
        if normals.any():
            raise
        if np.ptp(centres, axis=0).max() > 0.01 * size:
            warnings.append(f"{error} Their {stated} coordinates were taken as heights.")
    if stated and stated != axis:
        # Circles that would overlap if they lay side by side are not those of neighbouring parts.
        if not normals.any() and (np.ptp(heights) < 0.1 * size or np.diff(np.sort(heights)).max() >= size):
            raise InputError(
                f"{origin}: `axis` is {stated}, but the centres lie along {axis}. If the circles are of one part, "
                "leave it out. Otherwise narrow `select`."
            )
        warnings.append(
            f"{origin}: `axis` is {stated}, but the circles lie along {axis}, so the heights were taken along {axis}. "
            "Correct it, or leave it out."
        )
    if np.array_equal(heights, centres[:, AXES.index(axis)]):
        return [circle.centre[AXES.index(axis)] for circle in circles], axis, warnings
    if stated == axis:
        warnings.append(
            f"{origin}: the part is tilted against {axis}, so its {axis} coordinates, which were taken as heights, "
            f"span {1 - np.ptp(centres[:, AXES.index(axis)]) / (np.ptp(heights) or 1):.2%} less than it does. Leave "
            "`axis` out to measure along the part."
        )
        return [circle.centre[AXES.index(axis)] for circle in circles], axis, warnings
    warnings.append(
        f"{origin}: the part is tilted against {axis}. Its heights were taken along its own axis, and run from "
        f"{heights.min():.6g} to {heights.max():.6g}. Check that the other part's heights have the same zero."
    )
    return [f"{height:.12e}" for height in heights], f"an axis near {axis}", warnings
