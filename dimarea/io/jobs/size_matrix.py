"""A user's matrix of correlations or covariances, put in the order of the sizes."""

import re

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Part
from dimarea.errors import InputError, listing, located
from dimarea.io.jobs.section import Section
from dimarea.io.tables.matrices import read_matrix
from dimarea.io.tables.shape_words import PART_WORDS
from dimarea.io.text.headings import words
from dimarea.io.text.numbers import split_value
from dimarea.io.text.units import LENGTH, conversion, is_unit
from dimarea.uncertainty.components import correlation_factor, covariance_factor

_NEAR = 0.1e-3  # a label may be the nominal height of one that was logged as reached
_LETTERS = {
    "p": "piston",
    "r": "piston",
    "d": "piston",
    "c": "cylinder",
    "b": "cylinder",
    "R": "cylinder",
    "D": "cylinder",
}


def matrix_factor(section: Section, key: str, parts: list[Part]) -> Array:
    """L of the matrix L Lᵀ, with a row for each size: the piston's first, heights ascending."""
    role = key.removesuffix("_matrix")
    unit = section.text("unit") if role == "covariance" else ""
    matrix, labels, origin = read_matrix(section.inputs, section.content[key], section.key(key), role, unit)
    counts = [len(part.sizes.heights) for part in parts]
    if len(matrix) != sum(counts):
        wanted = " and ".join(f"{n} for the {part.name}" for n, part in zip(counts, parts, strict=True))
        section.fail(key, f"the matrix has {len(matrix)} rows, but needs one for each height: {wanted}.")
    with located(origin):
        names = labels or [f"row {i + 1}" for i in range(len(matrix))]
        factor = (covariance_factor if role == "covariance" else correlation_factor)(matrix, names)
        owners = _owners(names, parts)
        order = []
        for part in parts:
            rows = np.flatnonzero(owners == part.name)
            order.append(rows[_matched([names[i] for i in rows], part, section, origin, bool(labels))])
    return np.asarray(factor[np.concatenate(order)])


def _owners(labels: list[str], parts: list[Part]) -> Array:
    """The part of each row: as its label says, or else the piston's rows first."""
    in_order = np.repeat([part.name for part in parts], [len(part.sizes.heights) for part in parts])
    named = [next((PART_WORDS[w.lower()] for w in words(label) if w.lower() in PART_WORDS), "") for label in labels]
    if not any(named) and len(parts) == 2:
        letters = [
            next((_LETTERS.get(w) or _LETTERS.get(w.lower(), "") for w in words(label)[:1]), "") for label in labels
        ]
        named = letters if sorted(letters) == sorted(in_order) else named
    if not any(named):
        return in_order
    if len(parts) == 1:
        named = [name or parts[0].name for name in named]
    if sorted(named) != sorted(in_order):
        wanted = " and ".join(f"{len(part.sizes.heights)} for the {part.name}" for part in parts)
        raise InputError(f"the labels do not name the parts that the component is `on`. It needs rows: {wanted}.")
    return np.array(named)


def _number(label: str) -> tuple[float, float]:
    """A label's number, and that as a height: in mm, unless the label has a unit. NaN if there is none."""
    start = re.search(r"(?:(?<![A-Za-z])[-−])?[0-9]", label)
    number, rest = split_value(label[start.start() :]) if start else (None, "")
    if number is None:
        return np.nan, np.nan
    unit = next((conversion(word, LENGTH) for word in re.findall(r"[^\W\d_]+", rest) if is_unit(word)), None)
    return number.value, number.value * (unit[0] if unit else 1e-3)


def _matched(labels: list[str], part: Part, section: Section, origin: str, labelled: bool) -> Array:
    """For each of the part's sizes, the index of its label."""
    sizes = part.sizes
    in_table = np.argsort(np.argsort(sizes.rows, kind="stable"))
    if not labelled:
        return in_table
    numbers, labelled_heights = np.array([_number(label) for label in labels]).T
    heights = sizes.heights if part.mirror is None else part.mirror - sizes.heights
    # Sizes at one height, in several directions, take that height's labels in the order of the table.
    by_height, by_label = np.lexsort((in_table, heights)), np.argsort(labelled_heights, kind="stable")
    steps = np.diff(np.unique(heights))
    near, apart = min(_NEAR, steps.min(initial=1.0) / 3), labelled_heights[by_label] - heights[by_height]
    off = ~(np.abs(apart) <= near)
    if part.mirror is None and np.all(np.abs(apart - float(part.offset)) <= near):  # labels with the offset added
        off[:] = False
    if not off.any():
        return np.asarray(by_label[np.argsort(by_height)])
    if np.all(np.diff(np.sort(numbers)) == 1):  # they count the table's rows
        return np.asarray(np.argsort(numbers)[in_table])
    if np.isnan(numbers).all():
        section.inputs.warnings.append(
            f"{origin}: the labels {listing(labels, 3)} are no heights, so the matrix is taken in the order of the "
            f"{part.name}'s table. If its order is another, u is wrong. Label it with the heights in mm."
        )
        return in_table
    strays = [
        label
        for label, height in zip(labels, labelled_heights, strict=True)
        if not np.abs(heights - height).min() <= _NEAR
    ]
    raise InputError(
        f"the label(s) {listing(strays or [labels[i] for i in by_label[off]], 3)} do not match the {part.name}'s "
        "heights "
        f"({listing(f'{h * 1e3:g}' for h in np.sort(heights))} mm). Label each row with its height in mm, as in "
        f"'{part.name} 5'."
    )
