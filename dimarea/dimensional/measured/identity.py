"""Errors that are born of measurements take their identity from the numbers measured, and from nothing else.

Changing a digest would uncouple new results from saved ones.
"""

import hashlib
import re
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.measured.parts import Part
from dimarea.uncertainty.sources import Source


def _steps(values: Array | float) -> Array:
    """Whole picometres. The odd threshold lies on no decimal number, so a change of unit cannot cross it."""
    return np.asarray(np.floor(np.asarray(values) * 1e12 + 0.3183098861837907).astype(np.int64))


def digest(part: Part) -> str:
    """The same for the same sizes and traces, in any unit, layout and order of rows."""
    heights, radii = (
        _steps(part.sizes.heights if part.mirror is None else part.mirror - part.sizes.heights),
        _steps(part.sizes.values),
    )
    order = slice(None) if np.all(np.diff(heights) > 0) else np.lexsort((radii, heights))
    numbers = hashlib.sha256(heights[order].tobytes() + radii[order].tobytes())
    for kind, count, total in sorted(
        (t.kind, len(t.deviations), int(_steps(np.abs(t.deviations)).sum())) for t in part.traces
    ):
        numbers.update(f"{kind} {count} {total}".encode())
    return numbers.hexdigest()[:16]


def born_of(source: Source, *digests: str) -> Source:
    """A calculation's own error, as one that every job on these measurements shares."""
    return replace(source, aliases=(f"#{'+'.join(digests)}{source.id[1:]}", *source.aliases))


def named_by_part(source: Source) -> bool:
    """Whether this is an error that version 0.1.0 named by a part's `id`."""
    return bool(re.fullmatch(r"[^#].*/(piston|cylinder) (repeatability|roundness)", source.id))


def former_id(saved_id: str, table_hash: str) -> str:
    return f"#{table_hash[:16]}/{saved_id}"
