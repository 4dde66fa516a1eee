"""A straightness table without angles only checks the sizes. It must not hold form that they miss."""

import numpy as np

from dimarea.dimensional.measured.parts import Part
from dimarea.dimensional.surface.link_checks import NOTICEABLE
from dimarea.errors import InputError

_SAME_HEIGHT = 1e-4
_FEWEST_POINTS = 8  # of a trace, beside those at the sizes' heights
_LARGEST_EFFECT = 0.5e-6  # of A0


def unused_form(part: Part) -> list[str]:
    """Ask for the angle of what is plainly a trace, or warn of its values between the sizes."""
    table, heights = part.straightness, np.unique(part.sizes.heights)
    if table is None or len(heights) < 2 or any(not trace.closed for trace in part.traces):
        return []
    z, index, count = np.unique(table.heights, return_inverse=True, return_counts=True)
    y = np.bincount(index, table.values) / count
    knots = np.unique(np.clip(heights, z[0], z[-1]))
    missed = y - np.interp(z, knots, np.interp(knots, z, y))
    after = np.clip(np.searchsorted(heights, z), 1, len(heights) - 1)
    between = (z - heights[after - 1] > _SAME_HEIGHT) & (heights[after] - z > _SAME_HEIGHT)
    if not between.any() or (largest := float(np.abs(missed[between]).max())) < NOTICEABLE:
        return []
    # A0 follows the mean radius, so noise and waves between dense sizes count for little.
    effect = abs(float(missed[(z >= heights[0]) & (z <= heights[-1])].mean())) / float(part.sizes.values[0])
    found = (
        f"{table.origin}: the {part.name}'s straightness shows up to {largest * 1e9:.0f} nm of form between its sizes, "
        f"which would move A0 by about {effect * 1e6:.2g} ppm. Without an angle it cannot be used as a trace"
    )
    mend = "Add a column `angle (deg)` with the angle at which it was traced."
    if between.sum() >= max(_FEWEST_POINTS, len(heights)) and effect > _LARGEST_EFFECT:
        raise InputError(f"{found}. {mend}")
    return [f"{found}, and was left out. {mend}"] if largest > 4 * NOTICEABLE or effect > _LARGEST_EFFECT / 5 else []
