"""Sizes that were saved as a spreadsheet showed them, with too few digits."""

import numpy as np

from dimarea.dimensional.measured.parts import Readings

_COARSE = 0.04  # of the gap
_FEWEST_HEIGHTS = 5  # a few round numbers show no step


def coarse_steps(readings: Readings, gap: float, part: str) -> list[str]:
    """A warning if the radii move in steps that are coarse beside the gap."""
    radii = readings.values[:: max(1, len(readings.values) // 1000)]
    if gap <= 0 or np.ptp(radii) == 0 or len(np.unique(readings.heights[:1000])) < _FEWEST_HEIGHTS:
        return []
    step = float(np.gcd.reduce(np.round(radii * 1e12).astype(np.int64))) * 1e-12
    if step < _COARSE * gap:
        return []
    what, shown = ("diameters", 2 * step) if readings.across else ("radii", step)
    return [
        f"{readings.origin}: the {part}'s {what} are in steps of {shown * 1e9:.4g} nm, which is coarse beside the gap "
        f"of {gap * 1e9:.0f} nm. Rounding can move A0 by up to {step / 2 / radii.mean() * 1e6:.2g} ppm. Save the table "
        "with all its digits, or state a component named resolution."
    ]
